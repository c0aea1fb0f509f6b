"""The tolerances of the take-down, each with its reason. Metres and degrees; odd figures, so that no model hits one."""

from bimloads.structure.transfer import Reach

REACH = Reach(depth=1.51, overhang=4.03, sideways=25.0)
"""An architect's model often lacks the trusses and beams that let a deck span far. Long ways are reported."""

LONG_WAY = 7.6
"""A deck that hands its load farther than this spans over 15 m, which few do without beams."""

STEP = 0.5
"""Walls and beams are tried for what lies under them at points this far apart."""

BESIDE = 0.113
"""Members this far apart in plan still meet: modellers leave joints, plaster and connections out."""

SEAT = 0.353
"""A beam rests on a column or wall that ends this far below it, as on a pad or a plate that is not modelled."""

THROUGH_FLOOR = 1.03
"""A column or wall stands on one that ends this far below its foot, with a floor and its beams between them."""

EMBEDDED = 0.603
"""A foot may lie this deep in what it stands on. What goes on higher than that passes beside it."""

FLOOR_EDGE = 0.413
"""Façades hang this far outside the edge of the floor that carries them."""

PARALLEL = 15.5
"""Members within this angle in plan lie along each other."""

STEEPEST_BEAM = 65.5
"""A steeper bar is a column."""

STEEPEST_DECK = 60.4
"""A steeper face stands on its lower edge, as a wall does."""

LEAST_STOREY = 1.03
"""A column or wall is divided at each storey level that it passes by this much both ways."""

SHORTEST_COLUMN = 1.53
"""A shorter post that the model does not call a column is a strut of a truss. It carries, but is not listed."""

THINNEST_COLUMN = 0.053
"""A thinner post is a mullion, a baluster or a hanger, and only a load."""

SHORTEST_MEMBER = 0.253
"""A shorter beam or a lower wall is a bracket or a kerb, and only a load."""

SAME_LEVEL = 0.353
"""A slab, its finishes and their falls lie within this height, and share their tributary areas."""

PLINTH = 1.03
"""The lowest floor lies on the ground, or on fill, if it is no higher above it than this."""

CELLAR = 1.73
"""A floor with another this far below it, or with walls that go down so far, is suspended whatever its level."""

HEAD_GAP = 0.453
"""A wall that ends this close under a deck reaches it."""

THINNEST_CONCRETE = 0.093
"""Thinner walls are skins and linings, whatever they are made of."""

THINNEST_MASONRY = 0.133
"""Inner walls up to 12.5 cm are built as partitions."""

BAY_REACH = 5.73
"""Every point of a frame with bays of up to 8 m lies this close to a column."""

USUAL_HALF_SPAN = 4.63
"""A floor rests on a light wall if nothing else bears this close to it."""

USUAL_CANTILEVER = 2.53
"""So does one that would project farther than this beyond all that bears."""

TIE = 0.023
"""Members whose distances from a load differ by less share it equally."""

OPPOSITE = 120.5
"""Seen from a load on a slab, a member at a greater angle from the nearest one lies on its other side."""
