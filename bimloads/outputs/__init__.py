"""Renderings of a `LoadModel`. Nothing here computes a load."""
