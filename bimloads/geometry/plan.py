"""Helpers for shapes in two dimensions."""

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry.tolerances import SLIVER_AREA
from bimloads.geometry.vectors import Vec2


def polygons(shape: BaseGeometry, least_area: float = SLIVER_AREA) -> list[Polygon]:
    """The polygons in any result of clipping, without its lines, points and slivers."""
    if isinstance(shape, Polygon):
        return [shape] if shape.area > least_area else []
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons(part, least_area)]


def half_plane(point: Vec2, towards: Vec2, reach: float = 5000.0) -> Polygon:
    """Everything within `reach` that lies beyond `point` in the unit direction `towards`."""
    (x, y), (dx, dy) = point, (towards[0] * reach, towards[1] * reach)
    return shapely.Polygon([(x - dy, y + dx), (x + dy, y - dx), (x + dy + dx, y - dx + dy), (x - dy + dx, y + dx + dy)])
