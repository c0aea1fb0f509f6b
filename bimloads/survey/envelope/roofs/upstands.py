"""What rises above a roof: parapets along its edges, and obstacles within them."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Obstacle, Parapet, RoofEdge
from bimloads.building.model import Element
from bimloads.geometry import Array, Face, Plane, polygons, vec2
from bimloads.geometry.cover import covered
from bimloads.geometry.mesh import centres_of, extremes, volume
from bimloads.geometry.outlines import area_of, grown, linked, share_inside, tidy, union, without_gaps
from bimloads.geometry.tolerances import NOISE_GRID
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.parts.walls import Walls, from_its_corner, hulls
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import (
    LOWEST_UPSTAND,
    SHORTEST_FACADE,
    SMALLEST_OBSTACLE,
    TALLEST_CLUTTER,
    THICKEST_WALL,
    TOUCHING,
    WALL_JOG,
    WALL_REACH,
)

_AIRY = ("space", "opening", "terrain", "railing", "stair", "ramp", "footing", "door")
_PANES = ("plate", "curtain_wall")
_LONGEST_SIDE = 1.93
"""Walls that are no longer than this, in m, make a chimney or a housing."""
_SOLID_SIDE = 0.53
"""A parapet's elements fill this share of their outline on it; the bars of a railing do not."""
_BULKY = 0.27
"""A solid thing fills this share of the prism round it."""
_ON_THE_ROOF = 0.73
"""An obstacle has this share of its plan on the roof; a tree beside the building has not."""


class Upstands:
    """The elements that could stand above a roof."""

    def __init__(self, elements: Sequence[Element], roofing: frozenset[str], walls: Walls) -> None:
        self._elements = [e for e in elements if e.role not in _AIRY and e.parent_role != "railing"]
        self._elements = [element for element in self._elements if element.given_role != "screen"]
        self._bounds = np.array([element.bounds for element in self._elements]).reshape(-1, 2, 3)
        self._is_roofing = np.array([element.id in roofing for element in self._elements], dtype=bool)
        # These are screens, with a drift along each side, and not boxes.
        long = shapely.length(walls.plans) > 2 * _LONGEST_SIDE
        self._screens = {e.id for e, is_long in zip(walls.elements, long, strict=True) if is_long or e.role in _PANES}

    def parapets(self, sheet: Sheet, edges: Sequence[RoofEdge]) -> list[Parapet]:
        """The walls that stand above the free edges of a roof."""
        free = (edge for edge in edges if edge.kind in ("eaves", "verge", "high"))
        return [parapet for edge in free for parapet in self._along(edge, sheet.patches[edge.faces[0]])]

    def obstacles(self, sheet: Sheet, taken: frozenset[str]) -> list[Obstacle]:
        """Groups of touching elements that stand on a roof, other than those already `taken` for something else."""
        left, south, right, north = sheet.plan.bounds
        near = self._near(
            np.array([[left, south], [right, north]]), sheet.z_range[0], sheet.z_range[1] + TALLEST_CLUTTER
        )
        near = near[self._bounds[near, 1, 2] > _lowest_under(self._bounds[near], sheet) + LOWEST_UPSTAND]
        chosen = [self._elements[i] for i in near[~self._is_roofing[near]]]
        chosen = [element for element in chosen if element.id not in taken and element.id not in self._screens]
        plans = hulls([element.triangles for element in chosen])
        standing = [
            (element, plan, rises)
            for element, plan in zip(chosen, plans, strict=True)
            if (rises := _rises(element, plan, sheet)) and rises[1] > LOWEST_UPSTAND and _is_bulky(element, plan)
        ]
        plans = np.array([plan for _, plan, _ in standing], dtype=object)
        found = []
        for group in linked(len(plans), shapely.STRtree(plans).query(plans, "dwithin", distance=TOUCHING).T):
            outline = shapely.oriented_envelope(shapely.GeometryCollection(list(plans[group])))
            height = max(standing[index][2][1] for index in group)
            is_plant = any(standing[index][0].role in ("plant", "chimney") for index in group)
            rests = is_plant or min(standing[index][2][0] for index in group) < WALL_REACH
            if rests and height > 2 * LOWEST_UPSTAND and outline.area > SMALLEST_OBSTACLE:
                compact = outline.area < sheet.plan.area / 4
                shapes = (
                    polygons(outline)
                    if compact
                    else polygons(shapely.simplify(union(plans[group]), TOUCHING), SMALLEST_OBSTACLE)
                )
                shapes = [shape for shape in shapes if is_plant or shape.area < sheet.plan.area / 2]
                for shape in shapes:
                    ids = tuple(standing[index][0].id for index in group if plans[index].dwithin(shape, TOUCHING))
                    found.append(Obstacle(shape, round(height, 4), ids))
        return found

    def _near(self, corners: Array, above: float, below: float) -> np.typing.NDArray[np.intp]:
        """The elements whose bounds meet those of some corners, whose top is above and whose foot is below a height."""
        low, high = self._bounds[:, 0], self._bounds[:, 1]
        meets = (low[:, :2] < corners.max(axis=0) + WALL_REACH) & (high[:, :2] > corners.min(axis=0) - WALL_REACH)
        return np.flatnonzero(meets.all(axis=1) & (high[:, 2] > above + LOWEST_UPSTAND) & (low[:, 2] < below))

    def _along(self, edge: RoofEdge, patch: Patch) -> Iterator[Parapet]:
        ends = np.array([edge.start, edge.end])
        length = float(np.hypot(*(ends[1, :2] - ends[0, :2])))
        if length < WALL_JOG:
            return
        plane, (first, last) = Plane.upright(vec2(edge.start), vec2(edge.end)), ends[:, 2]
        near = self._near(ends[:, :2], min(first, last), max(first, last) + TALLEST_CLUTTER)
        near = (
            near[~self._is_roofing[near] | [patch.is_flat and self._elements[i].id in patch.elements for i in near]]
            if len(near)
            else near
        )
        # Heights count from the edge, so that a verge is treated as a level edge is.
        slope = (last - first) / length
        seen = [(self._elements[i].id, _elevation(self._elements[i], plane, patch)) for i in near]
        band = shapely.box(0, 0, length, 1000)
        seen = [(name, shape) for name, shape in seen if shape.intersection(band).area > LOWEST_UPSTAND * WALL_JOG]
        if not seen:
            return
        roof = shapely.box(0, -1, length, 0)
        whole = without_gaps(union([roof, *(shape for _, shape in seen)]), WALL_JOG)
        resting = union(Polygon(part.exterior) for part in polygons(whole) if part.intersects(roof))
        for part in _runs(area_of(resting.intersection(band)), length):
            width = part.bounds[2] - part.bounds[0]
            lifted = shapely.transform(part, lambda uv: uv + np.outer(first + slope * uv[:, 0], (0, 1)))
            ids = tuple(name for name, shape in seen if shape.intersects(part))
            yield Parapet(from_its_corner(Face(plane, lifted)), round(part.area / width, 4), ids)


def _elevation(element: Element, plane: Plane, roof: Patch) -> BaseGeometry:
    """What an element shows along an edge, as (distance, height above the roof)."""
    back, front = extremes(((element.triangles.reshape(-1, 3) - plane.origin) @ plane.normal).reshape(-1, 3))
    close = element.triangles[(back > -THICKEST_WALL) & (front < WALL_REACH)]
    if not len(close) or front.max() < -WALL_REACH:
        return Polygon()
    flat = plane.to_plane(close)
    on_edge = plane.to_space(flat)[..., :2]
    flat[..., 1] -= np.maximum(roof.plane.z_at(on_edge), roof.plane.z_at(close[..., :2]))
    a, b = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    areas = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
    above = (flat[..., 1].max(axis=1) > LOWEST_UPSTAND) & (areas > TOUCHING**2)
    if not above.any():
        return Polygon()
    shape = area_of(covered(flat[above], NOISE_GRID, way="quick"))
    return shape if element.role == "wall" or shape.area > _SOLID_SIDE * shape.convex_hull.area else Polygon()


def _runs(standing: BaseGeometry, length: float) -> Iterator[Polygon]:
    """The stretches of a parapet's elevation, each a rectangle unless its top really slopes or steps."""
    for part in tidy(standing):
        start, bottom, end, top = part.bounds
        if end - start < min(SHORTEST_FACADE, length - TOUCHING) or bottom > TOUCHING:
            continue
        if part.area < LOWEST_UPSTAND * (end - start):
            continue
        middle = part.intersection(shapely.box(start + (end - start) / 8, 0, end - (end - start) / 8, top))
        mean = middle.area / (end - start) * 4 / 3
        box = shapely.box(0 if start < WALL_REACH else start, 0, length if end > length - WALL_REACH else end, mean)
        inner = shapely.box(start + WALL_REACH, 0, end - WALL_REACH, top + 1)
        is_even = box.symmetric_difference(part).intersection(inner).area < (end - start) * max(TOUCHING, mean / 10)
        yield box if is_even else shapely.simplify(shapely.normalize(part), TOUCHING)


def _rises(element: Element, plan: Polygon, sheet: Sheet) -> tuple[float, float] | None:
    """The heights of an element's foot and top above a roof; None if it is not on the roof."""
    if not plan.area or share_inside(plan, sheet.plan) < _ON_THE_ROOF:
        return None
    # A thing that runs from edge to edge has no corner within the roof.
    corners = np.concatenate([element.triangles.reshape(-1, 3), centres_of(element.triangles)])
    rises = np.concatenate([_above(patch, corners) for patch in sheet.patches if patch.plan.intersects(plan)])
    return (float(rises.min()), float(rises.max())) if len(rises) else None


def _above(patch: Patch, corners: Array) -> Array:
    own = corners[shapely.contains_xy(grown(patch.plan, -TOUCHING / 8), corners[:, 0], corners[:, 1])]
    return np.asarray(own[:, 2] - patch.plane.z_at(own[:, :2]))


def _is_bulky(element: Element, plan: Polygon) -> bool:
    """A proxy may be anything; furniture, planting and open framing let the snow blow through."""
    if element.role not in ("proxy", "beam", "column", "member"):
        return True
    box = plan.area * float(np.ptp(element.bounds[:, 2]))
    return element.subtype != "vegetation" and volume(element.triangles) > _BULKY * box


def _lowest_under(bounds: Array, sheet: Sheet) -> Array:
    """For each box, a height that the roof over its plan does not go below; infinite if there is no roof over it."""
    boxes = shapely.box(*bounds[:, 0, :2].T, *bounds[:, 1, :2].T)
    corners = np.stack([bounds[:, x, 0] for x in (0, 0, 1, 1)], 1), np.stack([bounds[:, y, 1] for y in (0, 1, 0, 1)], 1)
    lowest = np.full(len(bounds), np.inf)
    for patch in sheet.patches:
        heights = np.maximum(patch.plane.z_at(np.stack(corners, axis=-1)).min(axis=1), patch.z_range[0])
        lowest = np.where(shapely.intersects(patch.plan, boxes), np.minimum(lowest, heights), lowest)
    return lowest
