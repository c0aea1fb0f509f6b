"""Stage 3: what each element weighs, and where that bears."""
