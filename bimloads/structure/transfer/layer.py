"""The structure as one loaded plane sees it: the plates behind it, and the lines and points that can carry it."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Plane, Vec3, half_plane, vec2
from bimloads.geometry.outlines import area_of, union
from bimloads.structure.model import Member, Plate
from bimloads.structure.transfer.skeleton import Skeleton
from bimloads.structure.transfer.tolerances import (
    ACROSS,
    FRONT,
    LEAST_PROP,
    PARALLEL,
    SAME_LINE,
    SECTION_DEPTH,
    STEEP,
    TOUCHING,
    Reach,
)

Indices = NDArray[np.intp]
Shapes = NDArray[np.object_]
_Found = tuple[Array, Indices, Array]
"""Ends (n, 2, 3), their members, and a depth to add to each."""


@dataclass(frozen=True, eq=False)
class Carriers:
    """Straight pieces of members within reach of a plane. A prop is a piece of no length."""

    members: list[Member]
    ends: Array
    """(n, 2, 3), on the members."""
    seen: Array
    """(n, 2, 2), in the plane."""
    costs: Array
    """(n, 2): how far each end counts as lying from the plane."""

    @cached_property
    def shapes(self) -> Shapes:
        """As lines and points in the plane."""
        lines, points = np.asarray(shapely.linestrings(self.seen)), np.asarray(shapely.points(self.seen[:, 0]))
        return np.where(self.lengths > 0, lines, points)

    @cached_property
    def lengths(self) -> Array:
        """In the plane."""
        return np.asarray(np.linalg.norm(self.seen[:, 1] - self.seen[:, 0], axis=1))

    @cached_property
    def directions(self) -> Array:
        """Unit vectors in the plane; zero for a prop."""
        return np.asarray((self.seen[:, 1] - self.seen[:, 0]) / np.maximum(self.lengths, 1e-12)[:, None])

    def nearest(self, index: Indices, points: Array) -> tuple[Array, Array]:
        """For pairs of a carrier and a point: how far along it lies, from 0 to 1 and beyond, and how far off."""
        start, way, length = self.seen[index, 0], self.directions[index], self.lengths[index]
        x, y = points[..., 0] - start[..., 0], points[..., 1] - start[..., 1]
        along = x * way[..., 0] + y * way[..., 1]
        foot = np.minimum(np.maximum(along, 0), length)
        x, y = x - foot * way[..., 0], y - foot * way[..., 1]
        return along / np.maximum(length, 1e-12), np.sqrt(x * x + y * y)

    def cost_at(self, index: Indices, fractions: Array) -> Array:
        """The cost part of the way along."""
        return np.asarray(self.costs[index, 0] + fractions.clip(0, 1) * np.diff(self.costs)[index, 0])


class Layer:
    """With `span`, only the lines that cross that direction carry."""

    def __init__(self, skeleton: Skeleton, plane: Plane, reach: Reach, span: Vec3 | None = None) -> None:
        self.plane, self.reach, self._skeleton, self._span = plane, reach, skeleton, span
        self._normal = np.array(plane.normal)
        self.flat = abs(plane.normal[2]) > math.cos(math.radians(STEEP))
        self._behind = np.array([0.0, 0.0, -math.copysign(1, plane.normal[2])]) if self.flat else -self._normal
        self._per_metre = self._normal / (self._behind @ self._normal)
        self._window = (-reach.depth / FRONT, reach.depth)
        self._depths = self.depth(skeleton.ends)
        low, high = np.full((2, len(skeleton.members)), [[np.inf], [-np.inf]])
        np.minimum.at(low, skeleton.owner, self._depths.min(axis=1))
        np.maximum.at(high, skeleton.owner, self._depths.max(axis=1))
        first = skeleton.first_plate
        self._parallel = np.zeros(len(skeleton.members), dtype=bool)
        self._parallel[first:] = np.abs(skeleton.normals @ self._normal) > math.cos(math.radians(PARALLEL))
        self._near = (low < self._window[1]) & (high > self._window[0])
        self._cut = (low < -TOUCHING) & (high > TOUCHING) & ~self._parallel
        self._cut[:first] = False

    def depth(self, points: Array) -> Array:
        """How far points lie behind the plane."""
        return np.asarray((points - self.plane.origin) @ self._per_metre)

    def see(self, points: Array) -> Array:
        """Points in space as (u, v) of the plane."""
        return self.plane.to_plane(points - self.depth(points)[..., None] * self._behind)

    def onto(self, plate: Plate, seen: Array) -> Array:
        """The points of a plate's plane that lie behind points (u, v)."""
        points, plane = self.plane.to_space(seen), plate.face.plane
        steps = (plane.origin - points) @ plane.normal / (self._behind @ plane.normal)
        return np.asarray(points + steps[..., None] * self._behind)

    def shape_of(self, face: Face) -> BaseGeometry:
        """A face as the plane sees it."""
        return area_of(shapely.transform(face.polygon, lambda uv: self.see(face.plane.to_space(uv)).round(9) + 0.0))

    @cached_property
    def plates(self) -> tuple[list[Plate], shapely.STRtree]:
        """The plates behind the plane, and an index of their parts within reach."""
        first = self._skeleton.first_plate
        plates = [self._skeleton.plates[index - first] for index in np.flatnonzero(self._parallel & self._near)]
        return plates, shapely.STRtree([self._within_reach(plate) for plate in plates])

    @cached_property
    def covered(self) -> BaseGeometry:
        """What the plates cover together."""
        return _together(tuple(self.plates[1].geometries))

    def _within_reach(self, plate: Plate) -> BaseGeometry:
        shape, depths = self.shape_of(plate.face), self.depth(plate.face.outline)
        if depths.min() >= self._window[0] and depths.max() <= self._window[1]:
            return shape
        start = shapely.get_coordinates(shape)[0]
        here, *beside = self.depth(self.onto(plate, start + np.array([[0, 0], [1, 0], [0, 1]])))
        slope = np.array(beside) - here
        steepness = float(np.linalg.norm(slope))
        for limit, side in zip(self._window, (1, -1), strict=True):
            if (side * (depths - limit)).min() < 0 and steepness > 0:
                border = start + slope * (limit - here) / steepness**2
                shape = shape.intersection(half_plane(vec2(border), vec2(side * slope / steepness)))
        return area_of(shape)

    @cached_property
    def carriers(self) -> Carriers:
        """Bars and plates' edges that run along the plane, plates that pass through it, and bars that prop it."""
        found = [self._lines(), self._sections(), self._props()]
        ends, owner, extra = (np.concatenate(column) for column in zip(*found, strict=True))
        depths = self.depth(ends)
        costs = cost(depths) + extra[:, None]
        carriers = Carriers([self._skeleton.members[index] for index in owner], ends, self.see(ends), costs)
        keep = np.ones(len(ends), dtype=bool)
        if self._span is not None:
            span = np.diff(self.see(np.array([self.plane.origin, np.add(self.plane.origin, self._span)])), axis=0)[0]
            keep = np.abs(carriers.directions @ span) <= math.cos(math.radians(2 * PARALLEL)) * np.linalg.norm(span)
        props, lines = np.flatnonzero(carriers.lengths == 0), np.flatnonzero(keep & (carriers.lengths > 0))
        if len(props) and len(lines):
            tree = shapely.STRtree(carriers.shapes[lines])
            keep[props[tree.query(carriers.shapes[props], "dwithin", SAME_LINE)[0]]] = False
        members = [member for member, kept in zip(carriers.members, keep, strict=True) if kept]
        return Carriers(members, ends[keep], carriers.seen[keep], costs[keep])

    def _along(self) -> NDArray[np.bool_]:
        slant = np.abs(self._skeleton.directions @ self._behind)
        steep = np.abs(self._skeleton.directions @ self._normal) > math.sin(math.radians(ACROSS))
        return np.asarray(~steep & (slant < math.cos(math.radians(PARALLEL))))

    def _lines(self) -> _Found:
        skeleton, (front, back) = self._skeleton, self._window
        chosen = self._along() & (self._depths.min(axis=1) < back) & (self._depths.max(axis=1) > front)
        ends, depths, owner = skeleton.ends[chosen], self._depths[chosen], skeleton.owner[chosen]
        rise = np.diff(depths)
        moved = np.divide(np.clip(depths, front, back) - depths, rise, out=np.zeros_like(depths), where=rise != 0)
        ends = ends + moved[:, :, None] * np.diff(ends, axis=1)
        edge = owner >= skeleton.first_plate
        keep = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) > TOUCHING
        if self.flat:
            upright = np.zeros(len(skeleton.members), dtype=bool)
            upright[skeleton.first_plate :] = np.abs(skeleton.normals[:, 2]) < math.cos(math.radians(STEEP))
            keep &= ~upright[owner] | (ends[:, :, 2].max(axis=1) - skeleton.lowest[owner] > TOUCHING)
        return ends[keep], owner[keep], edge[keep] * TOUCHING

    def _sections(self) -> _Found:
        skeleton = self._skeleton
        crossing = self._cut[skeleton.owner] & ((self._depths[:, 0] > 0) != (self._depths[:, 1] > 0))
        ends, depths, owner = skeleton.ends[crossing], self._depths[crossing], skeleton.owner[crossing]
        points = ends[:, 0] - depths[:, :1] / np.diff(depths) * (ends[:, 1] - ends[:, 0])
        along = np.cross(skeleton.normals[owner - skeleton.first_plate], self._normal)
        order = np.lexsort((((points - skeleton.centre) * along).sum(axis=1), owner))
        ends, owner = points[order].reshape(-1, 2, 3), owner[order][::2]
        keep = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) > TOUCHING
        if self.flat:
            keep &= ends[:, :, 2].max(axis=1) - skeleton.lowest[owner] > LEAST_PROP
        return ends[keep], owner[keep], np.full(keep.sum(), SECTION_DEPTH)

    def _props(self) -> _Found:
        skeleton = self._skeleton
        chosen = ~self._along() & (skeleton.owner < skeleton.first_plate) & self._near[skeleton.owner]
        ends, depths, owner = skeleton.ends[chosen], self._depths[chosen], skeleton.owner[chosen]
        rise = np.diff(depths)
        fractions = np.clip(np.divide(-depths[:, :1], rise, out=np.zeros_like(rise), where=rise != 0), 0, 1)
        points = ends[:, 0] + fractions * (ends[:, 1] - ends[:, 0])
        depth = self.depth(points)
        keep = (depth > self._window[0]) & (depth < self._window[1])
        if self.flat:
            head = np.isclose(points[:, 2], ends[:, :, 2].max(axis=1), rtol=0, atol=TOUCHING)
            keep &= head | (points[:, 2] - skeleton.lowest[owner] > LEAST_PROP)
        return np.stack([points[keep]] * 2, axis=1), owner[keep], np.zeros(keep.sum())

    @cached_property
    def bounds(self) -> BaseGeometry:
        """Where a load may lie and still be carried. A pitched roof may span from eaves to eaves."""
        pitched = self.flat and abs(self._normal[2]) < math.cos(math.radians(1))
        seen = self.see(self._skeleton.ends) if pitched else self.carriers.seen
        if not len(self.carriers.seen):
            return shapely.Polygon()
        hull = shapely.LineString(seen.reshape(-1, 2)).convex_hull
        return hull.buffer(self.reach.overhang, cap_style="square", join_style="mitre", mitre_limit=2)


_together = lru_cache(maxsize=8)(union)


def cost(depths: Array) -> Array:
    """How far away members at these depths count as lying."""
    return np.where(depths < 0, -FRONT * depths, depths)
