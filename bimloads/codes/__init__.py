"""The design codes, and the layout of loads that they share."""
