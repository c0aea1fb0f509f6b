"""How far a load may travel, and the tolerances of the transfer. Metres and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reach:
    """How far from a load its member may lie."""

    depth: float = 1.5
    """Behind the loaded face: more than a build-up and half a girder, less than a storey. Half of it in front."""
    overhang: float = 3.0
    """Beyond the outermost members: eaves, parapets and balconies."""
    sideways: float = 10.0
    """Within the face, between members: half of the longest span of a deck or a gable wall."""


FRONT = 2.0
"""A member in front of a face counts as this many times as far away as one behind it."""

STEEP = 60.5
"""A flatter face hands its load straight down, which keeps the moment of a weight; a steeper one along its normal."""

PARALLEL = 15.5
"""A plate within this angle of a face lies behind it; lines within it run the same way."""

ACROSS = 50.5
"""A bar at a greater angle to a face does not run along it, and can only prop it at a point."""

SAME_LINE = 0.26
"""Seen from the load, members this close together lie one behind the other, and a load this close stands on them."""

SAME_DEPTH = 0.1
"""Members whose depths differ by less lie side by side, as the two beams at a joint do."""

TOUCHING = 0.02
"""Lines this close are the same line, drawn twice."""

LEAST_PROP = 0.6
"""A column or wall props a floor only if it goes on this far below it. Otherwise it stands on that floor."""

SECTION_DEPTH = 0.5
"""A plate that passes through a face takes the load on its edge, if that is no farther away than this."""

SITE_SPACING = 0.5
"""Tributary areas are drawn from points this far apart along each member, which puts borders right to about 1 cm."""

SITE_INSET = 0.005
"""The first of those points lies this far from the member's end, so that members which meet have none in common."""

USUAL_TRAVEL = 2.0
"""More than half a storey. Members are first looked for this near to the loaded faces, which only saves time."""

SHORTEST_RUN = 0.05
"""No piece of a line load is shorter, unless its member is."""

LINE_STEP = 0.1
"""A line load is shared out in steps of this length."""

PROFILE_ERROR = 0.02
"""A line load is straightened where that changes it by less than this share of its peak. Its force stays."""

STRIP_STEP = 0.125
"""On a plate, a varying load becomes even strips that differ by at most this share of its peak."""

LEAST_AREA = 1e-5
"""In m². Smaller pieces come from rounding, and their load goes to the others."""
