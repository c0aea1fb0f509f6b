"""The loads of a result on the members of an engineer's analysis model, whatever its file format."""
