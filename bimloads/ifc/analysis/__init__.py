"""A result as an IFC structural analysis model, and the changes that put it into a file."""
