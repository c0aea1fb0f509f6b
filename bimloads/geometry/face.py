"""Plane polygons in 3D."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry.outlines import rings, tidy
from bimloads.geometry.plan import half_plane, polygons
from bimloads.geometry.tolerances import CLEARANCE, LEVEL_NORMAL
from bimloads.geometry.vectors import Array, Vec2, Vec3, vec3


@dataclass(frozen=True)
class Plane:
    """A plane with right-handed axes: u is level and v runs up the slope. On a level plane u is x.

    On a wall seen from outside, u runs to the right and v is the height above `origin`.
    """

    origin: Vec3
    normal: Vec3

    @classmethod
    def level(cls, z: float) -> Self:
        """The upward plane at a height; its (u, v) are (x, y)."""
        return cls((0.0, 0.0, z), (0.0, 0.0, 1.0))

    @classmethod
    def upright(cls, start: Vec2, end: Vec2) -> Self:
        """The wall plane that faces to the right of start -> end; u is the distance from `start` and v is z."""
        length = math.dist(start, end)
        return cls((start[0], start[1], 0.0), ((end[1] - start[1]) / length, (start[0] - end[0]) / length, 0.0))

    @property
    def is_level(self) -> bool:
        """Whether it is so exactly."""
        return self.normal[0] == self.normal[1] == 0

    @cached_property
    def axes(self) -> Array:
        """The unit vectors u and v, as rows."""
        x, y, z = self.normal
        run = math.hypot(x, y)
        ux, uy = (-y / run, x / run) if run > LEVEL_NORMAL else (1.0, 0.0)
        return np.array([[ux, uy, 0.0], [-z * uy, z * ux, x * uy - y * ux]])

    @cached_property
    def _origin(self) -> Array:
        """numpy takes longer to read a tuple than to do these small sums."""
        return np.array(self.origin, dtype=float)

    @cached_property
    def _lean(self) -> Array:
        return np.array(self.normal[:2], dtype=float)

    def to_space(self, uv: ArrayLike) -> Array:
        """Points (u, v) of the plane as (x, y, z)."""
        return np.asarray(np.asarray(uv, dtype=float) @ self.axes + self._origin)

    def to_plane(self, points: ArrayLike) -> Array:
        """Points (x, y, z) projected onto the plane, as (u, v)."""
        return np.asarray((np.asarray(points, dtype=float) - self._origin) @ self.axes.T)

    def z_at(self, xy: ArrayLike) -> Array:
        """Heights of a plane that is not upright, above points in plan."""
        if self.is_level:
            heights = np.empty(np.asarray(xy).shape[:-1])
            heights.fill(self.origin[2])
            return heights
        offsets = np.asarray(xy, dtype=float) - self._origin[:2]
        return np.asarray(self.origin[2] - offsets @ self._lean / self.normal[2])

    def above(self, xy: Array) -> Array:
        """The points of a plane that is not upright above some (n, 2) in plan, as (u, v)."""
        points = np.empty((len(xy), 3))
        points[:, :2], points[:, 2] = xy, self.z_at(xy)
        return self.to_plane(points)

    def faces(self, shape: BaseGeometry) -> list["Face"]:
        """A shape drawn in (u, v), as faces. Spikes and cracks that rounding would make cross themselves are gone."""
        return [Face(self, piece) for polygon in polygons(shape) for piece in _with_clearance(polygon)]

    def faces_over(self, plan: BaseGeometry) -> list["Face"]:
        """A shape drawn in plan, projected vertically onto a plane that is not upright."""
        lifted = shapely.transform(plan, self.above)
        return self.faces(lifted if lifted.is_valid else shapely.make_valid(lifted))


@dataclass(frozen=True, eq=False)
class Face:
    """A polygon, holes allowed, drawn in the (u, v) of a plane."""

    plane: Plane
    polygon: Polygon

    @classmethod
    def from_points(cls, outline: ArrayLike, holes: Sequence[ArrayLike] = (), normal: Vec3 | None = None) -> Self:
        """The face through corners in space. Without a normal, it faces the side from which they run anticlockwise."""
        corners = np.asarray(outline, dtype=float)
        if normal is None:
            spokes = corners - corners[0]
            turn = np.cross(spokes, np.roll(spokes, -1, axis=0)).sum(axis=0)
            normal = vec3(turn / np.linalg.norm(turn))
        plane = Plane(vec3(corners[0]), normal)
        return cls(plane, Polygon(plane.to_plane(corners), [plane.to_plane(hole) for hole in holes]))

    @property
    def normal(self) -> Vec3:
        """Unit normal: outwards or up."""
        return self.plane.normal

    @cached_property
    def area(self) -> float:
        """True area, holes taken off."""
        return self.polygon.area

    @property
    def plan_area(self) -> float:
        """Area seen from above."""
        return self.area * abs(self.normal[2])

    @property
    def pitch(self) -> float:
        """Slope from the horizontal, 0 to 90."""
        return math.degrees(math.atan2(math.hypot(*self.normal[:2]), abs(self.normal[2])))

    @property
    def facing(self) -> Vec2:
        """Unit vector in plan: downhill on a roof, outwards on a wall, and zero on a level face."""
        x, y, _ = self.normal
        run = math.hypot(x, y)
        return (x / run, y / run) if run > LEVEL_NORMAL else (0.0, 0.0)

    @cached_property
    def centroid(self) -> Vec3:
        """Centre of area."""
        return vec3(self.plane.to_space(shapely.get_coordinates(self.polygon.centroid)[0]))

    @cached_property
    def inner_point(self) -> Vec3:
        """A point that is surely on the face, which the centroid of an L or a ring is not."""
        return vec3(self.plane.to_space(shapely.get_coordinates(self.polygon.point_on_surface())[0]))

    @cached_property
    def _rings(self) -> list[Array]:
        return rings(self.polygon)

    @cached_property
    def outline(self) -> Array:
        """Corners (n, 3), anticlockwise about the normal, the first not repeated."""
        return self.plane.to_space(self._rings[0])

    @property
    def holes(self) -> list[Array]:
        """Corners of each hole, clockwise about the normal."""
        return [self.plane.to_space(ring) for ring in self._rings[1:]]

    @cached_property
    def z_range(self) -> Vec2:
        """Lowest and highest z."""
        heights = self.outline[:, 2].tolist()
        return min(heights), max(heights)

    @cached_property
    def plan(self) -> Polygon:
        """A face that is not upright, seen from above."""
        return shapely.transform(self.polygon, lambda uv: self.plane.to_space(uv)[:, :2])

    @cached_property
    def second_moment(self) -> Array:
        """The 3 x 3 integral of r r' over the face, with r measured from the centroid, in m⁴."""
        centre = self.plane.to_plane(self.centroid)
        moment = np.zeros((2, 2))
        for ring in self._rings:
            a = ring - centre
            b = np.concatenate([a[1:], a[:1]])
            weight = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])[:, None] / 24
            moment += sum((weight * p).T @ p for p in (a, b, a + b))
        return np.asarray(self.plane.axes.T @ moment @ self.plane.axes)

    def clip(self, region: BaseGeometry) -> list["Face"]:
        """The parts inside a region drawn in this face's (u, v)."""
        return self.plane.faces(self.polygon.intersection(region))

    def clip_plan(self, region: BaseGeometry) -> list["Face"]:
        """The parts of a face that is not upright which lie over a region drawn in plan."""
        return self.plane.faces_over(shapely.make_valid(self.plan).intersection(region))

    def between(self, bottom: float, top: float) -> list["Face"]:
        """The parts above one height, up to and including another. Either may be infinite."""
        low, high = self.z_range
        if low > bottom and high <= top:
            return [self]
        if high <= bottom or low >= top:
            return []
        left, _, right, _ = self.polygon.bounds
        v = [(z - self.plane.origin[2]) / self.plane.axes[1, 2] for z in (max(bottom, low - 1), min(top, high + 1))]
        return self.clip(shapely.box(left - 1, v[0], right + 1, v[1]))

    def without_holes(self) -> list["Face"]:
        """The face cut into pieces that have no holes."""
        if not self.polygon.interiors:
            return [self]
        u, v = shapely.get_coordinates(Polygon(self.polygon.interiors[0]).point_on_surface())[0]
        halves = (part for side in (1.0, -1.0) for part in self.clip(half_plane((u, v), (side, 0.0))))
        return [piece for half in halves for piece in half.without_holes()]

    def triangles(self) -> Array:
        """Triangles (n, 3, 3) that tile the face, anticlockwise about the normal."""
        pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(shapely.make_valid(self.polygon)))
        return self.plane.to_space(shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3])


def _with_clearance(polygon: Polygon) -> list[Polygon]:
    """Tidying takes off hairlines, and snapping then parts what hangs together at a point."""
    if polygon.minimum_clearance > CLEARANCE:
        return [polygon]
    snapped = (
        piece if piece.minimum_clearance > CLEARANCE else shapely.set_precision(piece, CLEARANCE / 2)
        for piece in tidy(polygon, CLEARANCE)
    )
    return [part for piece in snapped for part in polygons(shapely.set_precision(piece, 0))]
