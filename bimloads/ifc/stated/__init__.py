"""What property sets and quantities state of elements."""
