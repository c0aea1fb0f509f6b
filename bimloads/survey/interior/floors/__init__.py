"""Stage 2: what people walk on, and its edges."""
