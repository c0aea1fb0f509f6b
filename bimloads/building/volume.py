"""The space that bodies take up, to tell what is indoors from what the weather reaches."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body
from bimloads.geometry import Array, Face, Plane, Vec2, polygons, vec3
from bimloads.geometry.outlines import area_of, grown, union
from bimloads.geometry.tolerances import HAIRLINE

DEEP = Plane.level(-10_000.0)
"""Below any building."""


@dataclass(frozen=True, eq=False)
class Prism:
    """The space over a plan between two planes."""

    plan: BaseGeometry
    bottom: Plane
    top: Plane
    name: str | None = None
    """Of a room's prism: the id of the roof that closes it."""

    @classmethod
    def under(cls, face: Face, depth: float, rise: float = 0.0) -> "Prism":
        """From a depth below a face that is not upright to a height above it."""
        bottom, top = (Plane(vec3(np.add(face.plane.origin, (0, 0, dz))), face.normal) for dz in (-depth, rise))
        return cls(area_of(face.plan), bottom, top)


class Prisms:
    """Prisms, to look up by place."""

    def __init__(self, prisms: Iterable[Prism]) -> None:
        self.all = [prism for prism in prisms if not prism.plan.is_empty]
        self._tree = shapely.STRtree([prism.plan for prism in self.all])
        self._bounds = shapely.bounds(self._tree.geometries).tolist()

    def widened(self, reach: float) -> "Prisms":
        """Each with a larger plan."""
        return Prisms(Prism(grown(prism.plan, reach), prism.bottom, prism.top) for prism in self.all)

    def near(self, shape: BaseGeometry) -> list[Prism]:
        """Those that meet a shape in plan."""
        return [self.all[index] for index in np.sort(self._tree.query(shape, "intersects"))]

    def hold(self, points: Array, slack: float = 0.0) -> NDArray[np.bool_]:
        """Which points (n, 3) lie in any of them, or no further than `slack` above or below one."""
        held = np.zeros(len(points), dtype=bool)
        x, y = points[:, 0].copy(), points[:, 1].copy()
        for prism, (left, south, right, north) in zip(self.all, self._bounds, strict=True):
            near = np.flatnonzero(~held & (x >= left) & (x <= right) & (y >= south) & (y <= north))
            if not len(near):
                continue
            xy, z = points[near, :2], points[near, 2]
            near = near[(z > prism.bottom.z_at(xy) - slack) & (z < prism.top.z_at(xy) + slack)]
            shapely.prepare(prism.plan)
            held[near] = shapely.intersects_xy(prism.plan, x[near], y[near])
        return held

    def section(self, plane: Plane, span: Vec2, offset: float = 0.0) -> BaseGeometry:
        """What an upright plane cuts of them between two values of u, when it is moved along its normal; in (u, z)."""
        ends = plane.to_space([(span[0], 0.0), (span[1], 0.0)])[:, :2] + offset * np.array(plane.normal[:2])
        line, shapes = shapely.LineString(ends), []
        for prism in self.near(line):
            for part in shapely.get_parts(line.intersection(prism.plan)):
                if part.length > HAIRLINE:
                    xy = shapely.get_coordinates(part)[[0, -1]]
                    u = (xy - plane.origin[:2]) @ plane.axes[0, :2]
                    # Neighbouring prisms must leave no crack between them.
                    u += np.sign(u - u[::-1]) * HAIRLINE / 20
                    bottoms = prism.bottom.z_at(xy)
                    tops = np.maximum(prism.top.z_at(xy), bottoms + HAIRLINE)
                    shapes.append(shapely.Polygon(np.column_stack([[*u, *u[::-1]], [*bottoms, *tops[::-1]]])))
        return union(shapes)


class Volume:
    """The rooms of some bodies: all that lies under their tops, but for the air under soffits and in recesses."""

    def __init__(self, bodies: Sequence[Body]) -> None:
        self.plan = union(tier.outline for body in bodies if body.facades for tier in body.tiers)
        self.rooms = Prisms(prism for body in bodies if body.facades for prism in _rooms(body))
        self.air = Prisms(prism for body in bodies for prism in _air(body))
        self._reaches: dict[float, tuple[Prisms, Prisms]] = {}

    def holds(self, points: Array, reach: float = 0.0, slack: float = 0.0) -> NDArray[np.bool_]:
        """Which points (n, 3) are indoors, or within `reach` of it in plan and `slack` in height."""
        if reach not in self._reaches:
            air = (Prism(self._clear_of_walls(prism.plan, reach), prism.bottom, prism.top) for prism in self.air.all)
            self._reaches[reach] = self.rooms.widened(reach), Prisms(air)
        rooms, clear = self._reaches[reach]
        return rooms.hold(points, slack) & ~clear.hold(points, -slack)

    def section(self, plane: Plane, span: Vec2, offset: float = 0.0) -> BaseGeometry:
        """What is indoors on an upright plane, as `Prisms.section` draws it."""
        return area_of(self.rooms.section(plane, span, offset).difference(self.air.section(plane, span, offset)))

    def plan_at(self, z: float) -> BaseGeometry:
        """What the façades enclose at a height, by the middle of each roof face."""
        return area_of(_plan_at(self.rooms, z).difference(_plan_at(self.air, z)))

    @cached_property
    def _outdoors(self) -> BaseGeometry:
        return area_of(grown(self.plan.envelope, 10.0).difference(self.plan))

    def _clear_of_walls(self, plan: BaseGeometry, reach: float) -> BaseGeometry:
        round_it = area_of(self._outdoors.intersection(grown(plan, 3 * reach)))
        return grown(union([grown(plan, 5 * HAIRLINE), round_it]), -reach + 5 * HAIRLINE) if reach else plan


def _plan_at(prisms: Prisms, z: float) -> BaseGeometry:
    def spans(prism: Prism) -> bool:
        middle = shapely.get_coordinates(prism.plan.centroid)[0]
        return bool(prism.bottom.z_at(middle) < z < prism.top.z_at(middle))

    return union(prism.plan for prism in prisms.all if spans(prism))


def _rooms(body: Body) -> Iterator[Prism]:
    hidden = [Prism(area_of(part.face.plan), DEEP, part.face.plane) for part in body.sheltered if not part.canopy]
    yield from hidden
    indoors = union(tier.outline for tier in body.tiers)
    indoors = area_of(indoors.difference(union(prism.plan for prism in hidden)))
    for roof in body.roofs:
        for part in roof.faces if roof.role != "canopy" else ():
            for plan in polygons(area_of(part.face.plan).intersection(indoors), HAIRLINE):
                yield Prism(plan, DEEP, part.face.plane, roof.id)


def _air(body: Body) -> Iterator[Prism]:
    for soffit in (soffit for soffit in body.soffits if not soffit.overhang):
        yield Prism(area_of(soffit.face.plan), DEEP, soffit.face.plane)
    for recess in body.recesses:
        yield Prism(area_of(recess.floor.face.plan), recess.floor.face.plane, recess.ceiling.face.plane)
