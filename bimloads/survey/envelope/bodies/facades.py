"""The upright sides of a body's cells that meet the outside air, with the elements that stand in them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon

from bimloads.building.envelope import Facade
from bimloads.geometry import Array, Face, Plane, polygons, vec2
from bimloads.geometry.outlines import area_of, tidy, union, without_fins
from bimloads.survey.envelope.bodies.tiers import Cell, Tiers
from bimloads.survey.envelope.parts.borders import OPEN, Border, borders
from bimloads.survey.envelope.parts.walls import Walls, from_its_corner
from bimloads.survey.envelope.tolerances import (
    PARALLEL,
    ROOM_HEIGHT,
    SEAM,
    SHALLOW_RECESS,
    SMALLEST_GAP,
    TOUCHING,
    WALL_REACH,
)

_IN_LINE = np.cos(np.radians(PARALLEL))
_BARE_SHARE = 0.19
_MOST_GAPS = 3
"""A façade with a smaller bare share, or with more bare parts, is a wall with loggias and stays in one piece."""


def find_facades(cells: Sequence[Cell], tiers: Tiers, walls: Walls) -> list[Facade]:
    """One façade for each connected piece of a plane that belongs to one tier."""
    facades = []
    exposed = [b for b in borders([cell.top.plan for cell in cells]) if b.other == OPEN or _differ(cells, b)]
    for line in _in_lines(exposed):
        plane = Plane.upright(vec2(line[0].ends[0]), vec2(line[0].ends[1]))
        shapes = defaultdict(list)
        for border in line:
            for tier, shape in _exposed(border, cells, tiers, plane):
                shapes[tier].append(shape)
        for tier, parts in sorted(shapes.items()):
            whole = shapely.buffer(parts, TOUCHING / 4, join_style="mitre", mitre_limit=50)
            for polygon in tidy(union(whole).buffer(-TOUCHING / 4, join_style="mitre", mitre_limit=50)):
                width = polygon.bounds[2] - polygon.bounds[0]
                if width > TOUCHING and polygon.area > width * SEAM / 2:
                    facades += _with_elements(Face(plane, polygon), tier, walls)
    return facades


def _differ(cells: Sequence[Cell], border: Border) -> bool:
    own, other = cells[border.own], cells[border.other]
    return own.bottom < other.bottom or _step(own, other, border.ends) > SEAM


def _step(own: Cell, other: Cell, ends: Array) -> float:
    return float((own.top.plane.z_at(ends) - other.top.plane.z_at(ends)).max())


def _in_lines(edges: Sequence[Border]) -> Iterator[list[Border]]:
    """Borders that lie in one line and face the same way, the longest first."""
    edges = sorted(edges, key=lambda border: -round(border.length, 3))
    ends, along = np.array([b.ends for b in edges]), np.array([b.along for b in edges])
    left = np.arange(len(edges))
    while len(left):
        seed = edges[left[0]]
        apart = np.abs((ends[left] - seed.ends[0]) @ seed.outwards).max(axis=1)
        close = (apart < TOUCHING / 2) & (along[left] @ seed.along > _IN_LINE)
        yield [edges[index] for index in left[close]]
        left = left[~close]


def _exposed(border: Border, cells: Sequence[Cell], tiers: Tiers, plane: Plane) -> Iterator[tuple[int, Polygon]]:
    """What a cell shows above and below its neighbour, in the (u, z) of a plane, with the tier that it rises to."""
    own = cells[border.own]
    u = (border.ends - plane.origin[:2]) @ plane.axes[0, :2]
    side = _side(u, own.bottom, own.top.plane.z_at(border.ends))
    if border.other == OPEN:
        yield tiers.of(own), side
        return
    other = cells[border.other]
    if _step(own, other, border.ends) > SEAM:
        hidden = _side(u, own.bottom - 1, other.top.plane.z_at(border.ends))
        yield from ((tiers.of(own), part) for part in polygons(side.difference(hidden)))
    if own.bottom < other.bottom:
        under = side.intersection(shapely.box(u[0], own.bottom, u[1], other.bottom))
        yield from ((tiers.of(own, other.bottom), part) for part in polygons(under))


def _side(u: Array, bottom: float, tops: Array) -> Polygon:
    deep = min(bottom, tops.min()) - 1
    whole = Polygon([(u[0], deep), (u[1], deep), (u[1], tops[1]), (u[0], tops[0])])
    return next(iter(polygons(whole.intersection(shapely.box(u[0], bottom, u[1], tops.max() + 1)))), Polygon())


def _with_elements(face: Face, tier: int, walls: Walls) -> list[Facade]:
    """The face as a façade; as several where the model leaves a large part of it bare."""
    for depth in (WALL_REACH, SHALLOW_RECESS):
        indices, boxes = walls.in_plane(face, depth)
        indices, boxes = indices[~walls.is_post[indices]], boxes[~walls.is_post[indices]]
        bare = without_fins(area_of(face.polygon.difference(union(boxes))), ROOM_HEIGHT)
        if len(indices) and bare.area < _BARE_SHARE * face.area:
            break
    gaps, standing = polygons(bare, SMALLEST_GAP), [face.polygon]
    if 0 < len(gaps) <= _MOST_GAPS and bare.area > _BARE_SHARE * face.area:
        standing = tidy(without_fins(area_of(face.polygon.difference(union(gaps))), 2 * WALL_REACH))
    facades = []
    for polygon in standing:
        elements = tuple(walls.elements[index].id for index in indices[shapely.intersects(polygon, boxes)])
        facades.append(Facade(from_its_corner(Face(face.plane, polygon)), tier, elements))
    assumed = tidy(face.polygon.difference(union(standing)))
    return facades + [Facade(from_its_corner(Face(face.plane, polygon)), tier, (), assumed=True) for polygon in assumed]
