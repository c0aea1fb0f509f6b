"""What the bodies have claimed already, and the ground: the wind finds nothing further there."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body
from bimloads.building.model import Element
from bimloads.building.volume import DEEP, Prism, Prisms, Volume
from bimloads.geometry import Array, Plane, Vec2
from bimloads.geometry.outlines import area_of, grown, union
from bimloads.geometry.verticals import heights_at
from bimloads.survey.envelope.exposed.tolerances import LOWEST_SCREEN, ROOF_DEPTH, SKIN

_MOST_SAMPLES = 61
"""So many triangles of a fine mesh tell whether it is indoors."""
_GROUND_STATIONS = 9
"""The terrain is read at so many places along a wall."""


class Claimed:
    """The rooms, obstacles and roofs of the bodies, and the ground round them."""

    def __init__(self, bodies: Sequence[Body], terrain: Sequence[Element], skin: float = SKIN) -> None:
        """What keeps within `skin` of a room or an obstacle is part of it."""
        self._skin = skin
        self.bodies, self._volume = bodies, Volume(bodies)
        roofs = [roof for body in bodies for roof in body.roofs]
        self.parapets = [parapet.face for roof in roofs for parapet in roof.parapets]
        self._obstacles = Prisms(
            Prism(obstacle.outline, DEEP, Plane.level(max(face.z_range[1] for face in obstacle.faces)))
            for roof in roofs
            for obstacle in roof.obstacles
            if obstacle.faces
        )
        tops = [*(part for roof in roofs for part in roof.faces), *(part for body in bodies for part in body.sheltered)]
        self._tops = [part.face for part in tops]
        self._terrain = np.concatenate([e.triangles for e in terrain]) if terrain else np.empty((0, 3, 3))
        self.plans = np.array([_plan_of(body) for body in bodies], dtype=object)

    def nearest(self, shapes: Sequence[BaseGeometry] | NDArray[np.object_]) -> NDArray[np.intp]:
        """The index of the body that is nearest to each shape in plan."""
        gaps = shapely.distance(np.asarray(shapes, dtype=object)[:, None], self.plans[None])
        return np.asarray(gaps.round(3).argmin(axis=1))

    def ground_at(self, xy: Array) -> Array:
        """The terrain at some points in plan, but never less than the nearest body's ground."""
        levels = np.array([body.ground_z for body in self.bodies])[self.nearest(np.asarray(shapely.points(xy)))]
        if len(self._terrain) and len(xy):
            heights, point = heights_at(self._terrain, xy)
            np.maximum.at(levels, point, heights)
        return np.asarray(levels)

    def holds(self, points: Array, slack: float = LOWEST_SCREEN) -> NDArray[np.bool_]:
        """Which points (n, 3) lie in a room, in its skin, in an obstacle or below every body's ground.

        So does one that is no more than `slack` too high for that.
        """
        buried = points[:, 2] < min(body.ground_z for body in self.bodies) + slack
        indoors = self._volume.holds(points, self._skin, slack)
        return np.asarray(buried | indoors | self._round_obstacles.hold(points, slack))

    def in_the_open(self, elements: Sequence[Element]) -> list[Element]:
        """Those of which some part may be."""
        shown = self.shows([element.triangles for element in elements])
        return [element for element, seen in zip(elements, shown, strict=True) if seen]

    def shows(self, meshes: Sequence[Array]) -> NDArray[np.bool_]:
        """Which meshes have a corner, or the middle of a triangle, that is not held."""
        if not meshes:
            return np.zeros(0, dtype=bool)
        some = [mesh[:: 1 + len(mesh) // _MOST_SAMPLES] for mesh in meshes]
        triangles, owners = np.concatenate(some), np.repeat(np.arange(len(some)), [len(mesh) for mesh in some])
        points = np.concatenate([triangles, triangles.mean(axis=1, keepdims=True)], axis=1)
        free = ~self.holds(points.reshape(-1, 3)).reshape(-1, 4).all(axis=1)
        return np.asarray(np.bincount(owners, free, len(meshes)) > 0)

    def section(self, plane: Plane, shape: BaseGeometry, depths: Vec2) -> BaseGeometry:
        """What is held of a shape on an upright plane, whose back and front lie at some depths."""
        left, bottom, right, _ = shape.bounds
        span = left - SKIN, right + SKIN
        offsets = (depths[0] - self._skin, sum(depths) / 2, depths[1] + self._skin)
        cuts = [solid.section(plane, span, offset) for solid in (self._volume, self._obstacles) for offset in offsets]
        u = np.linspace(left, right, _GROUND_STATIONS)
        xy = plane.to_space(np.column_stack([u, 0 * u]))[:, :2]
        # A retaining wall has earth on one side, and so stands free only above that.
        beside = SKIN * np.array(plane.normal[:2])
        ground = self.ground_at(np.concatenate([xy - beside, xy + beside])).reshape(2, -1).max(axis=0)
        low = min(bottom, ground.min()) - 1
        earth = [(span[0], low), (span[0], ground[0]), *zip(u, ground, strict=True), (span[1], ground[-1])]
        return union([*cuts, shapely.Polygon([*earth, (span[1], low)])])

    def is_fascia(self, plane: Plane, shape: BaseGeometry) -> bool:
        """Whether a shape on an upright plane lies within the depth of the roofs and canopies."""
        points = shapely.get_coordinates(shapely.segmentize(shape, ROOF_DEPTH / 2))
        return bool(self.roofing.hold(plane.to_space(points)).all())

    @cached_property
    def roofing(self) -> Prisms:
        """The depth of the roofs and canopies."""
        return Prisms(Prism.under(face, ROOF_DEPTH, LOWEST_SCREEN) for face in self._tops).widened(SKIN)

    @cached_property
    def _round_obstacles(self) -> Prisms:
        return self._obstacles.widened(self._skin)


def _plan_of(body: Body) -> BaseGeometry:
    """All that it covers, canopies included."""
    roofs = (area_of(part.face.plan) for roof in body.roofs for part in roof.faces)
    return grown(union([*(tier.outline for tier in body.tiers), *roofs]), LOWEST_SCREEN / 10)
