"""What counts as standing in the wind. Metres, square metres and degrees; the figures are odd on purpose."""

SKIN = 0.47
"""What keeps this close to a façade is its cladding, a pilaster or a sill, and shares its load."""

LOWEST_SCREEN = 0.187
"""A lower strip of wall above a roof is a kerb, or a wall that was drawn a little too high."""

ROOF_DEPTH = 0.63
"""What lies wholly within this depth under the top of a roof or canopy is its fascia or its framing."""

SMALLEST_FACET = 0.023
"""No plane of a screen is started from a smaller triangle: balusters and fittings have no larger ones."""

FACET_ANGLE = 11.3
"""Panels that differ by less in direction are parallel. Up to twice this, facets of one element share a plane."""

FACET_GAP = 0.117
"""The facets of a plane stray no further from it."""

MOST_PLANES = 97
"""Of one element. Its further facets are mouldings."""

FINE_MESH = 131
"""With more triangles, a plane of an element that is no wall is taken as its outline and the share that is closed."""

LEAST_SOLIDITY = 0.31
"""A more open screen is a railing or a fence of bars."""

GARDEN_WALL = 2.13
"""A lower wall that stands on the ground beside the building, and under no roof, is part of the garden."""

SHORTEST_MEMBER = 0.93
"""A shorter stretch of column or beam in the open is a bracket or a stub."""

THINNEST_MEMBER = 0.043
"""A thinner bar is a tie or a rail."""

WIDEST_MEMBER = 1.53
"""A broader piece of framing is a truss, a bent frame or several members in one element."""

SMALLEST_LATTICE = 0.19
"""A smaller piece of a truss in the open is the end of a chord."""

SLENDER = 4.3
"""A thing of any class that is so many times as long as it is wide is a member."""

LEAST_TILT = 2.3
"""A panel that is tilted less against its roof lies on it, and is loaded with it."""

SHALLOWEST_RECESS = 0.53
"""A shallower recess is a reveal. Snow and wind find no more room in it than on a sill."""
