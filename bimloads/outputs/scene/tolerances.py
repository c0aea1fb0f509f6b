"""The distances and angles that decide what is drawn. Metres and degrees."""

FLOOR_DEPTH = 0.5
"""A storey is cut out from this far under its level, so that it has its floor and not its ceiling."""

SECTION_HEIGHT = 1.2
"""A plan cuts the walls this far above the floor: through the windows and doors, as architects draw it."""

BEHIND_ZONES = 0.5
"""The building gives way to a zone that is this little behind it, as under gutters, sills and tiles."""

IN_FRONT = 0.0012
"""Lines come forward by this share of the building's size, about a pixel, or their own surface would hide them."""

SHARP_EDGE = 35.0
"""Where the building's faces meet at more than this, an edge is drawn. The facets of a round column meet at less."""

SEAM_GAP = 0.01
"""Edges of two pieces that lie this close are one edge. Pieces are clipped from the same faces, so it can be small."""

UNDER_ROOF = 0.1
"""The top of a façade that is this near to the surface of a roof over it would show through, and is not drawn."""

SEAM_ANGLE = 22.0
"""Pieces that meet at less than this read as one surface, as the strips of a vault do. A 15° roof's ridge does not."""
