"""What a building is. Frozen data: `model` as read from the file, and the rest as surveyed."""
