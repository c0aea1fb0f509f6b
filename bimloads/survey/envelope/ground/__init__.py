"""Stage 3: the footprints, the ground round them, and the site works."""
