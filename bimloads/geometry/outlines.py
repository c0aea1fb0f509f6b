"""Growing, shrinking and tidying shapes in plan. Corners stay sharp, so straight edges come back where they were."""

from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry.plan import polygons
from bimloads.geometry.repeats import recalled
from bimloads.geometry.tolerances import HAIRLINE, NOISE_GRID, PLAN_GRID, SHARPEST_CORNER, SLIVER_AREA
from bimloads.geometry.vectors import Array, Vec2

_NOTHING = shapely.MultiPolygon()


def area_of(shape: BaseGeometry) -> BaseGeometry:
    """The valid, two-dimensional part of any shape."""
    return _as_one(polygons(shape if shape.is_valid else shapely.make_valid(shape)))


def _as_one(parts: Sequence[Polygon]) -> BaseGeometry:
    return parts[0] if len(parts) == 1 else shapely.multipolygons(parts) if parts else _NOTHING


def union(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    """Everything that any of the shapes covers."""
    parts = list(shapes)
    if len(parts) < 2:
        return area_of(parts[0]) if parts else _NOTHING
    array = np.fromiter(parts, object, len(parts))
    return recalled(b"".join(shapely.to_wkb(array)), "union", partial(_snapped_union, array))


def _snapped_union(shapes: NDArray[np.object_]) -> BaseGeometry:
    """Without a grid, edges that all but coincide can make GEOS drop whole polygons, and leave cracks of no width."""
    return area_of(shapely.set_precision(shapely.union_all(shapes, grid_size=NOISE_GRID), 0))


def grown(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """The shape with every edge moved outwards; inwards for a negative distance."""
    if shape.is_empty:
        return _NOTHING
    return area_of(shape.buffer(distance, cap_style="square", join_style="mitre", mitre_limit=SHARPEST_CORNER))


def without_gaps(shape: BaseGeometry, width: float) -> BaseGeometry:
    """The shape with its slots and holes closed where they are narrower than `width`."""
    if isinstance(shape, Polygon) and shape.convex_hull.area - shape.area < SLIVER_AREA:
        return shape
    return union([grown(grown(shape, width / 2), -width / 2), shape])


def without_fins(shape: BaseGeometry, width: float) -> BaseGeometry:
    """The parts of the shape that are wider than `width`."""
    core = grown(shapely.simplify(shape, PLAN_GRID), -width / 2)
    return core if core.is_empty else area_of(grown(core, width / 2).intersection(area_of(shape)))


def is_wider(shape: BaseGeometry, width: float) -> bool:
    """Whether some part of the shape is wider than `width`."""
    return shape.area > width**2 / 2 and not shape.buffer(-width / 2, quad_segs=2).is_empty


def filled(shape: BaseGeometry, largest_hole: float = np.inf) -> BaseGeometry:
    """The shape without its holes, up to an area."""
    return union(
        Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area > largest_hole])
        for part in polygons(shape)
    )


def tidy(shape: BaseGeometry, hairline: float = HAIRLINE) -> list[Polygon]:
    """The polygons of a shape without the cracks, spikes and needless corners that clipping leaves.

    Parts that meet in a point come apart.
    """
    if shape.is_empty:
        return []
    if isinstance(shape, Polygon) and shape.minimum_clearance > 5 * hairline and shape.is_valid:
        return polygons(_on_grid(shapely.simplify(shape, hairline)), least_area=hairline)
    return polygons(recalled(shape.wkb, hairline, partial(_without_cracks, shape, hairline)), 0.0)


def _without_cracks(shape: BaseGeometry, hairline: float) -> BaseGeometry:
    # Growing a crack of no width would bevel the corner that it ends in.
    sealed = shapely.set_precision(shapely.set_precision(area_of(shape), NOISE_GRID), 0)
    cores = polygons(grown(grown(sealed, hairline), -2 * hairline))
    whole = (area_of(_on_grid(shapely.simplify(grown(core, hairline), hairline))) for core in cores)
    return _as_one([polygon for part in whole for polygon in polygons(part, least_area=hairline)])


def _on_grid(shape: BaseGeometry) -> BaseGeometry:
    return shapely.transform(shape, lambda xy: np.rint(xy / NOISE_GRID) / round(1 / NOISE_GRID))


def rings(polygon: Polygon) -> list[Array]:
    """The corners of the outline and of each hole, the first not repeated, with the inside on the left."""
    oriented = shapely.orient_polygons(polygon)
    loops = shapely.get_rings(oriented) if shapely.get_num_interior_rings(oriented) else [oriented]
    return [shapely.get_coordinates(ring)[:-1] for ring in loops]


def sides(shape: BaseGeometry) -> Array:
    """Every edge of a shape as (start, end), shape (n, 2, 2), with the inside on the left."""
    loops = [
        np.hstack([ring, np.concatenate([ring[1:], ring[:1]])]) for part in polygons(shape) for ring in rings(part)
    ]
    edges = np.concatenate(loops).reshape(-1, 2, 2) if loops else np.empty((0, 2, 2))
    return np.asarray(edges[(edges[:, 0] != edges[:, 1]).any(axis=1)])


def share_inside(shape: BaseGeometry, region: BaseGeometry) -> float:
    """How much of a shape's area lies in a region, from 0 to 1."""
    return shape.intersection(region).area / shape.area if shape.area else 0.0


def linked(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The indices below `count`, gathered into the groups that the pairs connect, in order of their first member."""
    leader = list(range(count))

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = leader[leader[index]]
            index = leader[index]
        return index

    for first, second in pairs:
        leader[find(first)] = find(second)
    groups: dict[int, list[int]] = {}
    for index in range(count):
        groups.setdefault(find(index), []).append(index)
    return list(groups.values())


def linked_shapes(shapes: Sequence[Polygon], distance: float) -> list[BaseGeometry]:
    """The shapes gathered into groups whose members come within a distance of each other."""
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", distance=distance).T if shapes else ()
    return [union(shapes[index] for index in group) for group in linked(len(shapes), pairs)]


def forwards(direction: Iterable[float]) -> Vec2:
    """Of a unit vector and its opposite, the one that points more along +x, or else along +y."""
    x, y = (round(float(part), 9) for part in direction)
    if min(abs(x), abs(y)) < PLAN_GRID:
        x, y = round(x), round(y)
    sign = 1.0 if (x if abs(x) > HAIRLINE else y) > 0 else -1.0
    return sign * x + 0.0, sign * y + 0.0


def main_direction(shape: BaseGeometry) -> Vec2:
    """The direction that the greatest length of a shape's edges is parallel or square to."""
    spans = np.diff(sides(shape), axis=1)[:, 0]
    lengths = np.hypot(*spans.T)
    along = spans / lengths[:, None]
    cosines = np.abs(along @ along.T)
    votes = (np.minimum(cosines, np.sqrt(np.maximum(1 - cosines**2, 0))) < 5 * HAIRLINE) @ lengths
    return forwards(along[np.lexsort((np.round(np.abs(along[:, 0]), 4), np.round(lengths, 2), np.round(votes, 2)))[-1]])


def smallest_rectangle(shape: BaseGeometry) -> tuple[Vec2, float, float]:
    """Direction, length and width of the rectangle round a shape: along its edges, unless another is much smaller."""
    corners = shapely.get_coordinates(shape)

    def measured(direction: Vec2) -> tuple[Vec2, float, float]:
        ways = sorted((direction, forwards((-direction[1], direction[0]))), key=lambda way: -abs(way[0]))
        sizes = [round(float(np.ptp(corners @ way)), 4) for way in ways]
        return (ways[1], sizes[1], sizes[0]) if sizes[1] > sizes[0] + HAIRLINE else (ways[0], max(sizes), min(sizes))

    along_edges, least = measured(main_direction(shape)), shapely.oriented_envelope(shape)
    return measured(main_direction(least)) if least.area < 0.71 * along_edges[1] * along_edges[2] else along_edges
