"""Every geometric tolerance, with its reason. Metres, square metres and degrees."""

SLIVER_AREA = 1e-6
"""Clipping leaves pieces of this size through rounding alone; they are no part of any face."""

SAME_POINT_DECIMALS = 4
"""Corners that agree to a tenth of a millimetre are the same corner, so load cases share their surfaces."""

LEVEL_NORMAL = 1e-9
"""A unit normal whose horizontal part is shorter than this is vertical: the face has no downhill direction."""

STOREY_BELOW_LEVEL = 0.5
"""A slab's top may lie this far below its storey's level, which exporters put at the finished floor."""
