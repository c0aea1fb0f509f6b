"""The only package that knows IFC: reading, meshing and writing loads."""
