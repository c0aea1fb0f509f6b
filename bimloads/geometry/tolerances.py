"""Every geometric tolerance, with its reason. Metres, square metres and degrees."""

SLIVER_AREA = 1e-6
"""Clipping leaves pieces of this size through rounding alone; they are no part of any face."""

CLEARANCE = 2e-5
"""No corner of a face lies closer than this to another corner or edge, so rounding to a micrometre keeps it valid."""

SAME_POINT_DECIMALS = 4
"""Corners that agree to a tenth of a millimetre are the same corner, so load cases share their surfaces."""

LEVEL_NORMAL = 1e-9
"""A unit normal whose horizontal part is shorter than this is vertical: the face has no downhill direction."""

STOREY_BELOW_LEVEL = 0.5
"""A slab's top may lie this far below its storey's level, which exporters put at the finished floor."""

PLAN_GRID = 1e-4
"""Triangles are joined in plan on this grid. It closes the cracks that meshers leave and is far below any building
dimension."""

NOISE_GRID = 1e-6
"""Corners that should be one point differ by far less than this after moving and turning a model."""

NULL_TRIANGLE_AREA = 1e-9
"""A smaller triangle has no normal worth the name."""

COPLANAR_ANGLE = 0.53
"""Triangles whose normals differ by less may share a plane. Well under the least drainage fall of 1 in 80."""

COPLANAR_GAP = 0.0113
"""Triangles this close to a plane lie in it. An odd figure, so that no modelled layer is exactly this thick."""

STEEPEST_ROOF = 80.5
"""A steeper face is a wall. The steepest pitch in any table of wind coefficients is 75 degrees."""

HAIRLINE = 0.002
"""Cracks and spikes up to twice this width come from rounding, and are tidied away."""

SHARPEST_CORNER = 12.0
"""A corner of a grown shape stays sharp up to this many times the distance, which is an angle of about 10 degrees."""
