"""Sharing a floor among its rooms, so that the strips under the walls are loaded too, and nothing twice."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.mesh import Indices
from bimloads.geometry.outlines import area_of, grown, tidy, union, without_fins
from bimloads.geometry.tolerances import HAIRLINE, SHARPEST_CORNER
from bimloads.survey.interior.tolerances import CRUMB, JOINT, LEDGE, PARTITION


def share_out(floor: Polygon, plans: Sequence[BaseGeometry]) -> tuple[list[BaseGeometry], list[Polygon]]:
    """Each plan's part of the floor, and the parts that are too wide to lie under a wall and belong to none.

    Where plans overlap, or a wall cannot be halved, the earlier plan wins.
    """
    if not plans:
        return [], [floor]
    cells = _disjoint(_clipped(plans, floor))
    bare = without_fins(_rest(floor, cells), PARTITION)
    free = area_of(floor.difference(bare))
    cells = _to_the_middle(cells, free)
    strips = _rest(free, cells)
    cells = _over_strips(cells, strips) if not strips.is_empty else cells
    shapes = _with_crumbs([*cells, *polygons(bare)], floor)
    return shapes[: len(cells)], [part for shape in shapes[len(cells) :] for part in polygons(shape, CRUMB)]


def _rest(whole: BaseGeometry, cells: Sequence[BaseGeometry]) -> BaseGeometry:
    return grown(grown(whole.difference(union(cells)), -HAIRLINE), HAIRLINE)


def _disjoint(shapes: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    cells = list(shapes)
    for later, earlier in _overlapping(cells).T.tolist():
        if earlier < later:
            cells[later] = without_fins(area_of(cells[later].difference(cells[earlier])), JOINT)
    return cells


def _overlapping(shapes: Sequence[BaseGeometry]) -> Indices:
    """The pairs that do more than touch, in both orders, as two rows."""
    cores = shapely.buffer(shapes, -HAIRLINE / 10, join_style="mitre")
    pairs: Indices = shapely.STRtree(cores).query(cores, "intersects")
    return pairs[:, pairs[0] != pairs[1]]


def _to_the_middle(cells: Sequence[BaseGeometry], free: BaseGeometry) -> list[BaseGeometry]:
    """Grow each cell by half the thinnest wall round it; a box side by side, unless that runs into another."""
    shapes = np.array(cells, dtype=object)
    tree = shapely.STRtree(shapes)
    first, second = tree.query(shapes, "dwithin", PARTITION)
    first, second = first[first != second], second[first != second]
    gaps = np.full(len(shapes), PARTITION)
    np.minimum.at(gaps, first, shapely.distance(shapes[first], shapes[second]))
    evenly = shapely.buffer(shapes, gaps / 2, join_style="mitre", mitre_limit=SHARPEST_CORNER / 6)
    boxes = np.flatnonzero(shapely.area(shapely.envelope(shapes)) - shapely.area(shapes) < HAIRLINE)
    boxes = boxes[~shapely.is_empty(shapes[boxes])]
    wider = evenly.copy()
    wider[boxes] = _wider_boxes(boxes, tree)
    if len(clashing := _overlapping(list(wider))[0]):
        wider[clashing] = evenly[clashing]
        wider[:] = _disjoint(list(wider))
    return [_holding(shape, cell) for shape, cell in zip(_clipped(list(wider), free), cells, strict=True)]


def _wider_boxes(boxes: Indices, tree: shapely.STRtree) -> list[Polygon]:
    """Move each side half way to the cell that it faces, or across the wall where it faces none."""
    shapes = tree.geometries[boxes]
    bounds = shapely.bounds(shapes).reshape(-1, 4)
    moved = bounds.copy()
    for side, sign in enumerate((-1, -1, 1, 1)):
        beyond = bounds + HAIRLINE * np.array([1, 1, -1, -1])
        beyond[:, side], beyond[:, (side + 2) % 4] = bounds[:, side] + sign * PARTITION, bounds[:, side]
        own, other = tree.query(shapely.box(*beyond.T), "intersects")
        own, other = own[boxes[own] != other], other[boxes[own] != other]
        reach = np.full(len(boxes), PARTITION)
        np.minimum.at(reach, own, shapely.distance(shapes[own], tree.geometries[other]) / 2)
        moved[:, side] += sign * reach
    return list(np.asarray(shapely.box(*moved.T)))


def _holding(shape: BaseGeometry, cell: BaseGeometry) -> BaseGeometry:
    """A grown cell without what it reached across a hole."""
    return shape if isinstance(shape, Polygon) else union(part for part in polygons(shape) if part.intersects(cell))


def _clipped(shapes: Sequence[BaseGeometry], region: BaseGeometry) -> list[BaseGeometry]:
    shapely.prepare(region)
    return [shape if region.covers(shape) else area_of(shape.intersection(region)) for shape in shapes]


def _over_strips(cells: Sequence[BaseGeometry], strips: BaseGeometry) -> list[BaseGeometry]:
    """Let each cell in turn take the strips along it, but no fingers of strip between its neighbours."""
    cells = list(cells)
    for index in np.flatnonzero(shapely.dwithin(strips, np.array(cells, dtype=object), 2 * HAIRLINE)).tolist():
        cell = cells[index]
        near = area_of(strips.intersection(grown(cell, PARTITION)))
        if not near.is_empty:
            body = without_fins(union([grown(cell, HAIRLINE), near]), PARTITION)
            gain = area_of(union(part for part in polygons(body) if part.intersects(cell)).intersection(near))
            if not gain.is_empty:
                cells[index] = union(tidy(union([cell, gain])))
                strips = area_of(strips.difference(gain))
    return cells


def _with_crumbs(shapes: Sequence[BaseGeometry], floor: Polygon) -> list[BaseGeometry]:
    """Give what is left to the shape that it shares most of its edge with; of near equals, to the earlier."""
    shapes = list(shapes)
    tree = shapely.STRtree(shapes)
    gains: dict[int, list[BaseGeometry]] = {}
    for crumb in polygons(_rest(floor, shapes)):
        rim = grown(crumb, LEDGE / 10)
        near = np.sort(tree.query(rim, "intersects"))
        if len(near):
            shared = shapely.area(shapely.intersection(tree.geometries[near], rim))
            gains.setdefault(int(near[np.argmax(shared >= 0.93 * shared.max())]), []).append(crumb)
    for index, crumbs in gains.items():
        shapes[index] = union(tidy(union([shapes[index], *crumbs])))
    return shapes
