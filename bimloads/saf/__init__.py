"""An engineer's analysis model in the Structural Analysis Format: read, and written back with our loads."""
