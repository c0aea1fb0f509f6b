"""The tolerances of matching an analysis model with a building. Metres and degrees."""

INSIDE_FACE = 0.35
"""A column's or wall's centre lies up to this far from the architect's face or axis."""

BESIDE_AXIS = 0.6
"""A beam is often modelled in the plane of its slab, up to this far from its own axis."""

ABOVE_SLAB = 0.15
"""A slab's plate lies as a rule no farther than this outside it. At the finished floor, it may be INSIDE_FACE above."""

THINNEST = 0.3
"""An element with less than this share of a plate's section is not that plate. Cores and windows leave more."""

STOREY = 3.0
"""A taller plate may stand for the walls of several storeys."""

PROBE = 0.9
"""A wall or column is looked for this far above its foot: above a kerb or a beam, below any storey's top."""

SAME_WAY = 12.0
"""An element and a member within this angle run the same way."""

UPRIGHT = 60.5
"""A steeper bar or plate is a column or a wall."""

PIER = 1.5
"""A shorter wall may have been modelled as a column."""

OTHER_WEIGHT = 0.15
"""Plates whose weight differs from the architect's by a greater share are reported."""

NEAR_GROUND = 0.6
"""What lies no higher than this above the ground, or above the structure's base, can bear on the ground."""

OUTSIDE = 1.5
"""A member this far outside the building's plan is no part of it."""

LEAST_INSIDE = 0.6
"""With a smaller share of its members in the building, a structure lies elsewhere."""

NEARLY_ALL = 0.95
"""With a smaller share, it is reported."""

LONGEST_MEMBER = 2000.0
"""A longer one has a stray node, and its tributary area would exhaust the memory."""

OTHER_SIZE = 4.0
"""Two plans whose sizes differ by less may be of one building: balconies and eaves are in one and not the other."""

BETTER_FIT = 0.1
"""A structure is moved only if its members then lie this much closer to the building, on average."""

SAME_FIT = 0.03
"""Places whose fits differ by less cannot be told apart."""

SAME_STATION = 0.02
"""Loads on a member that begin or end closer together than this do so at one point."""

ON_EDGE = 0.004
"""A line this close to a plate's edge lies on it."""

FOOTPRINT = 0.2
"""A force on a plate is spread along this length, since a plate has no node there."""

LOAD_DECIMALS = 7
NO_LOAD = 1e-7
"""In kN, kN/m or kN/m²: what rounding leaves."""

LONG_WAY = 6.1
"""Load that travels farther within its face, half of a 12 m bay, is reported."""
