"""What the survey of the envelope takes as thin, small, near or flat. Metres, square metres and degrees.

The figures are odd on purpose: architects use round dimensions, and one that lands exactly on a limit would let
rounding decide, so that moving a model changed its loads.
"""

# Walls and their outline

THICKEST_WALL = 0.83
"""An element that is no thicker in plan is a straight piece of wall."""

LOWEST_PANEL = 0.93
"""A beam, covering or proxy is a wall panel by its shape when it is thin and at least this high and long."""

TALLEST_BALUSTRADE = 1.63
"""A lower wall with open air above it is a balustrade or a parapet, and encloses nothing."""

SECTION_HEIGHT = 1.07
"""Walls are cut this far above a floor: over plinths and upstands, under lintels and eaves."""

LEVEL_SPACING = 1.43
"""A floor less far below a larger one shares its section."""

WALL_GAP = 1.27
"""A narrower gap between walls is a doorway or a flaw, and a narrower slot takes no wind of its own."""

FIN_WIDTH = 1.03
"""A narrower part of an outline is a free wall, a pier or a chimney breast, and holds no room."""

ROOM_WIDTH = 2.43
"""A covered place that the walls leave open must be this wide to be a room, and not the shade of an overhang."""

YARD_WIDTH = 1.93
"""A narrower hole in the roofs is a shaft or a skylight; a wider one is a courtyard."""

ROOM_HEIGHT = 1.87
"""Lower walls enclose no storey, and people do not stand under a lower roof."""

SMALLEST_BODY = 2.9
"""A smaller enclosure is a cabinet or a shaft."""

WALL_JOG = 0.33
"""Parallel walls whose outer faces are this close are one façade: plinths, pilasters and cladding do not count."""

PARALLEL = 1.3
"""Walls whose directions differ by less are parallel."""

SHORTEST_FACADE = 0.87
"""Shorter edges of an outline are details of a corner, or the facets of a curve."""

CURVE_SAG = 0.117
"""A curved wall becomes straight façades that stray no further from it."""

WALL_REACH = 0.47
"""An element this close to a façade's plane is part of that façade."""

OPENING_REACH = 0.77
"""A window or door whose middle is this close to a façade's plane is an opening in it."""

SHALLOW_RECESS = 1.23
"""Where a façade has no wall in its plane, one this far behind it still closes it."""

SMALLEST_GAP = 3.9
"""A smaller bare part of a façade is taken for a flaw of the model and is not reported."""

LARGEST_LEAK = 0.047
"""The faces of a body, seen along any axis, cancel to within this share of their area, or a warning says so."""

SMALLEST_OPENING = 0.047
"""A smaller hole is a sleeve or a vent."""

# Roofs

FLAT_PITCH = 4.99
"""Roofs under 5 degrees are flat (EN 1991-1-4, 7.2.3(1)); one modelled at exactly 5 degrees is pitched."""

DECK_WIDTH = 0.53
"""A narrower surface is a beam, a coping, a gutter or a ledge."""

DECK_JOINT = 0.23
"""Gaps up to this width between the panels, planks or panes of one plane are joints."""

THICKEST_DECK = 0.97
"""A proxy that is thicker on average is a thing, such as a tree or a machine, unless it is a plain roof-sized solid."""

RIB_DEPTH = 0.27
"""Ribs, corrugations and tiles up to this depth are smoothed into one plane."""

WIDEST_PAN = 1.27
"""The flat between two ribs is no wider."""

THICKEST_LINING = 0.113
"""A level ceiling that is thicker could carry snow, and is the roof where nothing lies above it."""

CLOSE_LAID = 0.61
"""Bars that cover this share of what they span are a deck of boards or slats; fewer are framing."""

TOUCHING = 0.063
"""Roof faces this close in plan are neighbours."""

SEAM = 0.21
"""Neighbours whose heights differ by less along their joint are one surface; beyond it there is a step."""

LAYER_STEP = 0.31
"""Flat surfaces that differ by less in height are layers or falls of one flat roof."""

FALL_RANGE = 0.53
"""Drainage falls within this range of height become one level face."""

SMOOTH_FOLD = 23.3
"""Faces that meet at a smaller angle are facets of one curved surface."""

SMALLEST_OVERHANG = 0.127
"""A roof that projects less ends at the wall."""

WIDEST_EAVES = 2.57
"""Above a lower roof, an overhang up to this width is taken as open without further evidence."""

SMALLEST_ROOF = 6.3
"""Something smaller that stands on a roof is an obstacle, whatever its height; standing alone, it is no canopy."""

TALLEST_CLUTTER = 1.53
"""A rooflight or a housing that stands on a roof and rises less is an obstacle, not a storey."""

SMALLEST_CANOPY = 0.97
"""A smaller projection is a sill or a hood."""

LOWEST_CANOPY = 1.47
"""A surface outside the walls that is closer to the ground is paving, a plinth or steps."""

LOWEST_UPSTAND = 0.093
"""A parapet or an obstacle stands at least this far above the roof."""

SAME_TIER = 0.53
"""Roofs whose tops differ by less close the same tier."""

SAME_PITCH = 0.73
"""Pitches that differ by less are reported as one."""

SAME_FACING = 11.3
"""Slopes whose downhill directions differ by less face the same way."""

SAME_PLANE = 2.3
"""Neighbouring slopes whose normals differ by less, and that keep within a seam of each other, are one face."""

LEVEL_EDGE = 0.043
"""An edge that rises less per metre is level."""

WIDEST_GUTTER = 1.53
"""A narrower flat strip at the foot of a slope is its gutter; a wider one is a flat roof."""

LONGEST_OVERHANG = 5.13
"""A roof that reaches further beyond the walls is a canopy there. Columns this near a building tell its ground."""

GABLE_RISE = 1.13
"""Walls whose tops rise so much are gables, and give the shape of a missing roof."""

MINOR_SLOPE = 0.037
"""Slopes that face one way and cover less than this share of a roof do not decide its shape."""

DORMER_SHARE = 0.43
"""A dormer covers less than this share of the slope that it sits on."""

CLUTTER_SHARE = 0.37
"""Clutter covers less than this share of the roof round it."""

SMALLEST_OBSTACLE = 0.093
"""A more slender thing on a roof, such as a pipe or a mast, holds no snow."""

MAIN_ROOF_SHARE = 0.19
"""The main roof is the highest that covers this share of its body."""

TOWER_HEIGHT = 6.3
"""A smaller roof is the main one all the same if it stands this far above the largest."""

VAULT_SAG = 0.043
"""A vault becomes plane strips that stray no further from it, or as little further as keeps them few."""

DEEPEST_LOGGIA = 3.7
"""A covered terrace up to this depth is outdoors; a deeper one is a storey without its façade."""

WIDEST_BAY = 8.3
"""Bare beams that lie in one plane and no further apart are the framing of one roof."""

LARGEST_CARPORT = 211.0
"""A single roof on columns over a slab is a canopy up to this area; a larger one is a hall without its cladding."""

NARROWEST_FACET = 0.19
"""Narrower facets along the edge of a broad surface are a moulding or a gutter, not a curved roof."""

FLAT_TOP = 0.47
"""A roof whose flat top is more than this share of its plan is a flat roof with a trimmed edge."""

# Ground

GROUND_DISTANCES = (0.53, 3.1, 6.1, 9.7)
"""The ground is read this far from the walls. The highest reading counts, so light wells and ditches do not."""

SAME_GROUND = 0.47
"""Ground that varies by less round a body is level."""

NEAR_BUILDING = 0.37
"""What comes this close to a body touches it."""
