"""Stage 2: what the walls enclose at each floor."""
