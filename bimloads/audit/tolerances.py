"""The audit's tolerances, in m unless they say otherwise. It has none in common with the survey.

The figures are odd so that no round dimension lands on one.
"""

# The rays

FINEST_STEP = 0.1327
"""Between rays. It gives the area of a house's wall to a few per cent."""

MOST_HITS = 150_000
"""About so many hits are made at most. On a large building the step grows to keep to it."""

BESIDE = 31.0
"""The audit looks no further from the loaded surfaces."""

MARGIN = 1.0
"""The rays cover this much more than the building, so that there is air round it."""

# What an element is

LEAK = 0.01
"""A mesh is closed if its faces cancel to this share of their area."""

FILM = 0.0002
"""A mesh that is thinner on average is a surface drawn twice, and no solid."""

FLAT_SHARE = 0.63
"""Of a surface. A square bar has half of it facing one way, and a board twice as wide as thick two thirds."""

THIN_WALL = 0.027
"""On average. A bar with thinner walls is a steel section."""

PLANK = 0.43
"""A narrower flat thing is a beam or a board, and a wider one a panel."""

LARGE_FACET = 0.23
"""In m². Walls and slabs are meshed with larger triangles; leaves, cars and machines with smaller ones."""

FINE_MESH = 3_001
"""Triangles. A truss has fewer, and a tree more."""

HAIR = 0.001
"""Faces this close are the same face."""

THICKEST = 0.57
"""On average. What is thicker is a block, such as a neighbour or a tree's crown, and no wall or slab."""

TOUCH = 0.27
"""Things this close touch, or lie in one plane."""

MOST_LINKS = 8
"""An element is built onto the building through no more others than this."""

RAISED = 1.03
"""Above the ground. What is lower is paving, steps and kerbs."""

HEAD = 2.17
"""Above the ground. What is lower is garden walls, fences and bin stores."""

ABOVE_HEAD = 0.53
"""A wall in a garden counts once it rises this much higher still."""

# The skin

DEPTH = 0.83
"""Between a face of the model and its load. Walls, cladding, roofing and facets stay within it."""

BROAD = 0.87
"""A narrower difference is a frame, coping, fascia or flue."""

GAP = 2.07
"""A loaded surface may bridge a narrower hole: a shaft, a roof light, or the space between rafters."""

DOORWAY = 2.63
"""A façade may bridge a hole that is lower or narrower, such as a garage's door."""

RECESS = 3.13
"""A load this far behind or before a face stands in for that face's, as at a loggia or a bay."""

ROOF_LIGHT = 1.57
"""What rises no more above a loaded roof, as a roof light does, is part of that roof."""

SLOT = 1.31
"""The wind does not reach the sides of a narrower gap."""

ALONG_X = 1.013
"""A wall is seen along x if it faces x this many times more than y. So one at 45° is not on the border."""

UPRIGHT = 0.263
"""The z of a normal at about 75°. Steeper faces are seen from the side, and the others from above."""

SAME_SLOPE = 0.992
"""The cosine of about 7°. Drainage falls, and the strips that stand for a vault, differ less from their load."""

SNOW_SLIDES = 0.51
"""The z of a normal at about 60°. No code leaves snow on a steeper slope."""

MU = 0.8
"""The shape coefficient with which missing snow is sized. Missing wind is sized with a coefficient of 1."""

# Floors

LEVEL = 0.96
"""The z of a normal at about 16°. Nobody works on a steeper face."""

HEADROOM = 1.87
"""A person needs this to stand."""

FLOOR_DEPTH = 0.53
"""Between a level face and its imposed load: the finishes, or a raised floor."""

FRAMING_DEPTH = 1.33
"""A beam no further under a deck carries that deck. A deeper thing is a wall or a truss."""

SHALLOWEST_BEAM = 0.073
"""What is shallower is a plate, a rail or a batten."""

LONGEST_BEAM = 307.0
"""What is longer is a stray mesh."""

LONGEST_SPAN = 12.7
"""No floor spans further between two beams."""

SHAFT = 31.0
"""In m². A larger space that is no floor is a gross area, and excuses no slab from its load."""

USUAL_IMPOSED = 2.0
"""In kN/m². It sizes a floor's missing load where the result has no floor to tell it."""

# Weights

SAME_AMOUNT = 0.21
"""Two volumes or weights agree within this share. Cavities, voids and the exporters' rounding stay within it."""

ODD_FIGURES = 0.11
"""If more than this share of a file's volumes are not those of their meshes, none of them is believed."""

DENSEST = 121.0
"""In kN/m³. Lead is lighter."""

LEAST_WEIGHT = 1.03
"""In kN. A smaller difference is not told."""

CRUMB = 0.023
"""In kN. A lighter element, such as a bolt, need not be weighed."""

SAME_BOX = 0.013
"""Two elements whose boxes differ less are one, drawn twice."""

MOST_SHARING = 97
"""Along a ray, each solid is tried against this many that start within it: all the rafters in a long roof."""

LEAST_FACE = 2.03
"""In m². A smaller plate is a fitting, and may be as heavy as it likes."""

BROAD_FACE = 6.1
"""In m². A larger flat thing is no piece of furniture, and has a weight per area that can be judged."""

# What is painted

MOST_PLACES = 24
"""Outlines of one finding."""

LEAST_PLACE = 0.004
"""Of the largest outline's area. Smaller ones are crumbs."""
