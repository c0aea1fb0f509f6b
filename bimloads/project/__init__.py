"""The project file: its keys, reading it, and writing it."""
