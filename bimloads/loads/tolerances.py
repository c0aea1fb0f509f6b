"""Tolerances of superposition."""

SAME_LAYER_DISTANCE = 0.25
"""Loads on parallel faces this close, such as a slab and the finish on it, are added up when a combination is drawn."""

SAME_LAYER_COSINE = 0.9999
"""Such faces are parallel when their normals agree to about a degree."""

OVERLAY_GRID = 1e-4
"""Their edges are snapped to this grid, so that edges shared by two cases leave no slivers."""
