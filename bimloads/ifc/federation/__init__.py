"""Several files of one building, and several projects in one file, made one model."""
