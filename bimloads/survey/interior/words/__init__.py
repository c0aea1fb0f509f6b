"""The vocabulary of rooms, buildings and materials, and how it is found in names."""
