"""The tolerances of spaces, floors and weights, with their reasons. Metres, square metres and degrees.

Thresholds are odd figures, so that no round dimension of a model lies on one and lets rounding decide.
"""

# Heights
SAME_LEVEL = 0.263
"""Surfaces this close in height are one floor: a slab with its screed and finishes, or a sunken bathroom."""
NEAR_LEVEL = 0.763
"""A room, a door or the ground this close to a floor's height is at that floor: raised floors, kerbs, thresholds."""
HEADROOM = 1.013
"""Nobody walks where the next slab, flight or flat roof is closer than this overhead."""
LOWEST_STOREY = 1.713
"""Two floors of a building lie at least this far apart."""
STOOPING = 1.513
"""Under a roof whose top is lower than this, a loft is hardly used even for storage."""
STANDING = 2.013
"""From a floor to the top of the roof, where there is 1.8 m to stand in."""
THRESHOLD = 0.133
"""A door, room or storey this close to a surface's height stands on that very surface."""
THICKEST_CEILING = 0.123
"""A thicker element carries more than itself."""
TALLEST_HOME_STOREY = 4.513
"""A top storey that is higher at its eaves is a hall."""

# Slopes
LEVEL_PITCH = 2.3
"""A drainage fall of up to 4 % is a level floor; ramps start at 5 %."""
STEEPEST_TERRACE = 5.1
"""A steeper roof is not flat."""
STEEPEST_RAMP = 15.3
"""Car ramps reach 25 %."""
STEEPEST_FLIGHT = 61.0
"""Anything steeper is a ladder."""
PITCHED = 10.3
"""A roof of unknown material that is steeper than this is taken for timber."""

# Widths in plan
JOINT = 0.063
"""Joints between planks and slabs, up to this width, are walked over."""
LEDGE = 0.343
"""A strip narrower than this is the top of a wall, a kerb or a cornice. The least French balcony is wider."""
PARTITION = 0.713
"""A strip between rooms, up to this width, lies under a wall. A corridor is wider."""
TREAD = 0.113
"""Treads are deeper than this; handrails and strings are narrower."""
LANDING = 0.613
"""A tread that is this wide both ways is a landing, and a beam this wide is a floor plank."""
WALKWAY = 0.913
"""With nothing to show that people get there, a narrower surface is a cornice, a sunshade or the top of a wall."""
PORCH = 1.313
"""Paving under cover that is wider than this is a porch. A narrower strip only lies under the eaves."""
LOFT_ROOM = 3.113
"""A loft with standing height over a lesser width holds no room."""
DEEPEST_BALCONY = 7.13
"""A covered slab that is wider than this is a storey with no walls."""
WIDEST_BAY = 12.63
"""A wider gap between beams is an atrium or a hall, unless all the bays are as wide."""
WIDEST_JOISTS = 3.83
"""Beams closer than this carry a floor even where they cross a hole in a slab."""
RAFT = 2.513
"""A footing or an untyped element is a floor only where it is wider than this, which no furniture is."""
CAR_WIDTH = 2.313
"""A narrower ramp takes no cars."""
WIDEST_CORRIDOR = 3.613
"""A wider space is a room or a hall, however long. Two hospital beds pass in less."""
REACH = 0.413
"""A door, railing or flight this close to a floor in plan belongs to it."""
PROBE = 0.213
"""How far beyond a floor's edge we look for another floor or for the building."""
SHORTEST_EDGE = 0.253
"""A shorter free edge or barrier is a notch."""
LEAST_BAY = 2.413
"""Lines of support that are closer than this count as one."""
BEARING_WALL = 0.143
"""A thinner wall is a partition and bounds no bay."""
CRUMB = 0.053
"""Area of the least piece of floor."""
SMALL_ROOM = 15.3
"""Area up to which a floor with no space, at the end of a flight, is a landing."""
LARGEST_SHAFT = 30.3
"""Area above which a space on a slab is hardly a lift or shaft, whatever its name."""
LARGEST_STAIRWELL = 45.3
"""Area above which a room is no stair, unless flights fill it."""
LARGEST_HOME_ROOM = 60.3
"""Area above which an office, store or workshop is no room of a flat."""
LARGE_ROOM = 120.3
"""Area above which a "hall" is no mere passage, and a store tells the use of its storey."""
LARGEST_HOUSE = 703.0
"""Floor area up to which a building that tells nothing of its use is taken for a house."""

# Flights and barriers
OFF_FLIGHT = 0.413
"""No corner of a tread lies further above or below the plane that stands for its flight."""
RAIL_HEIGHTS = (0.513, 1.613)
"""A rail that people lean on lies between these heights above the floor."""
USUAL_BARRIER = 1.1
"""The height taken at a free edge where no railing is modelled."""

# Weights
LEAK = 0.013
"""The share by which a mesh's volume may differ between the three axes, and the mesh still count as closed."""
FACET_ANGLE = 5.3
"""Facets of a curved roof within this angle carry its weight as one face."""
FACET_GAP = 0.113
"""Or within this distance of one plane."""
