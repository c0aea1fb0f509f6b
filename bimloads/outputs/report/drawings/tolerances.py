"""Tolerances of the drawings. They decide what is legible, never a value."""

SQUARE_EDGE = 0.02
"""An edge that strays less than this from a drawing's axis, per unit of length, runs along it and gets a dimension."""

SAME_TICK_DECIMALS = 2
"""Edges that agree to a centimetre share one dimension tick."""

LEAST_TICK_GAP = 1.3
"""In mm of paper. Closer ticks cannot be told apart, so the one of the shorter edge is left out."""

LEAST_TICK_EDGE = 2.0
"""In mm of paper. Shorter edges get no dimension."""

SAME_WALL_DEPTH = 0.05
"""In m. Zones whose planes lie this close belong to one wall."""

HIDDEN_SHARE = 0.35
"""A wall with more than this share behind nearer walls moves to an elevation of its own."""

CRACK = 0.005
"""In m. Faces that lie within twice this of one another touch."""

COVERED_SHARE = 0.02
"""A polygon that overlaps less of another than this is only its neighbour."""

SAME_VALUE_DECIMALS = 3
"""Loads that agree to 1 N/m² share a row of a table."""

UPRIGHT_NORMAL = 0.1
"""A surface whose normal rises less than this is drawn in elevation, and any other in plan."""
