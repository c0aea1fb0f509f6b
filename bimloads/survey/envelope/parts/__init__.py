"""Stage 1: the decks and walls among the elements, judged by their shape."""
