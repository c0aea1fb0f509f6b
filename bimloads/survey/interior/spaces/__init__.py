"""Stage 1: the spaces and their uses."""
