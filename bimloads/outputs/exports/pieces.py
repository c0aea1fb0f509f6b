"""A loaded face as polygons that a mesher can take: with no holes, and none of them a sliver."""

import numpy as np
import shapely
from shapely import Polygon

from bimloads.geometry import Array, Face
from bimloads.geometry.plan import half_plane

LEAST_WIDTH = 0.05
"""In m. Analysis programs merge points that are a few centimetres apart, so a narrower polygon collapses there."""

LEAST_AREA = 0.01
"""In m². So does a smaller one."""


def is_sliver(face: Face) -> bool:
    """Whether a face is too small or, on average, too narrow to be a loaded polygon."""
    return face.area < LEAST_AREA or 2 * face.area / face.polygon.length < LEAST_WIDTH


def pieces_of(face: Face) -> list[Face]:
    """The face cut through its holes, each time in the direction that leaves the fewest slivers."""
    if not face.polygon.interiors:
        return [face]
    hole = max(map(Polygon, face.polygon.interiors), key=lambda polygon: round(polygon.area, 4))
    u, v = shapely.get_coordinates(hole.point_on_surface())[0]
    cuts = (
        [part for side in (1.0, -1.0) for part in face.clip(half_plane((u, v), (side * du, side * dv)))]
        for du, dv in ((1.0, 0.0), (0.0, 1.0))
    )
    best = min(cuts, key=lambda parts: sum(map(is_sliver, parts)))
    return [piece for part in best for piece in pieces_of(part)]


def middle_line(face: Face) -> Array:
    """The ends (2, 3) of the line that has the centroid, the direction and the spread of a narrow face."""
    spreads, directions = np.linalg.eigh(face.second_moment)
    direction = directions[:, 2] * np.sign(directions[np.abs(directions[:, 2]).round(6).argmax(), 2])
    half = direction * np.sqrt(3 * max(spreads[2], 0.0) / face.area)
    return np.array([face.centroid - half, face.centroid + half])
