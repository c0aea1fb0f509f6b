"""Stage 5: the volumes between ground and roofs, with their façades, openings and soffits."""
