"""A load-bearing structure as plain data, and the transfer of loads from the architect's faces onto it."""
