"""Stage 4: the roofs and canopies, their shapes and edges, and what stands on them."""
