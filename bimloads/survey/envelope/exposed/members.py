"""Columns, beams, masts and trusses that stand in the open."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from bimloads.building.envelope import Lattice, Member, Screen
from bimloads.building.model import Element
from bimloads.building.volume import Prism, Prisms
from bimloads.geometry import Array, Face, Plane, Vec2, vec2, vec3
from bimloads.geometry.mesh import area_vectors, centres_of, is_closed, joined
from bimloads.geometry.outlines import forwards, tidy, union
from bimloads.geometry.tolerances import STEEPEST_ROOF
from bimloads.survey.envelope.exposed.claimed import Claimed
from bimloads.survey.envelope.exposed.tolerances import (
    SHORTEST_MEMBER,
    SKIN,
    SLENDER,
    SMALLEST_LATTICE,
    THINNEST_MEMBER,
    WIDEST_MEMBER,
)

_FRAMING = ("column", "beam", "member")
_STATIONS = 48
"""A member is tried at so many places along it."""


class _Spread:
    """The principal axes of a mesh, from the shortest to the longest, and its extent along each."""

    def __init__(self, triangles: Array) -> None:
        self.triangles, weights = triangles, np.linalg.norm(area_vectors(triangles), axis=1)
        self.centre = weights @ centres_of(triangles) / (weights.sum() or 1.0)
        corners = triangles - self.centre
        # The second moment of the surface, which does not depend on how it is cut into triangles.
        points = np.concatenate([corners, corners.sum(axis=1, keepdims=True)], axis=1)
        self.axes = np.linalg.eigh(np.einsum("i,ijk,ijl->kl", weights, points, points))[1].T
        self.axes[2] *= np.sign(self.axes[2] @ (0.3, 0.5, 0.8))
        stations = corners.reshape(-1, 3) @ self.axes.T
        self.thickness, self.width, self.length = np.ptp(stations, axis=0).tolist()
        self.ends = self.centre + np.outer((stations[:, 2].min(), stations[:, 2].max()), self.axes[2])

    @property
    def is_upright(self) -> bool:
        """Whether it lies in one upright plane."""
        return bool(self.thickness < WIDEST_MEMBER and abs(self.axes[0, 2]) < math.cos(math.radians(STEEPEST_ROOF)))


class Frames:
    """Finds what lies in no room, roof, parapet or screen. Each thing comes with the index of its body."""

    def __init__(self, claimed: Claimed, screens: Sequence[Screen]) -> None:
        self._claimed = claimed
        self._walls = Prisms(map(_round, [*claimed.parapets, *(screen.face for screen in screens)]))

    def of(self, elements: Sequence[Element]) -> Iterator[tuple[int, Member | Lattice]]:
        """Bars, and trusses in one plane. What is broad in another way becomes one bar of the same area."""
        bars = []
        for element in self._claimed.in_the_open(elements):
            spread = _Spread(element.triangles)
            if element.role not in _FRAMING and spread.length < SLENDER * spread.width:
                continue
            if spread.width < WIDEST_MEMBER:
                bars.append((element, spread))
            elif spread.is_upright:
                yield from self._lattices(element, spread)
            elif (free := ~self._hidden(centres_of(element.triangles), framing=True)).any():
                bars.append((element, _Spread(element.triangles[free])))
        yield from self._bars([bar for bar in bars if bar[1].length > SHORTEST_MEMBER])

    def _hidden(self, points: Array, *, framing: bool = False) -> NDArray[np.bool_]:
        held = self._claimed.holds(points, slack=0.0) | self._walls.hold(points)
        held[~held] = points[~held, 2] < self._claimed.ground_at(points[~held, :2])
        return held | self._claimed.roofing.hold(points) if framing else held

    def _owner(self, point: Array | Sequence[float]) -> int:
        return int(self._claimed.nearest([shapely.Point(point[:2])])[0])

    def _bars(self, bars: Sequence[tuple[Element, _Spread]]) -> Iterator[tuple[int, Member]]:
        ends = np.array([spread.ends for _, spread in bars]).reshape(-1, 2, 3)
        shares = (np.arange(_STATIONS) + 0.5) / _STATIONS
        points = (ends[:, :1] + shares[None, :, None] * (ends[:, 1:] - ends[:, :1])).reshape(-1, 3)
        held = self._hidden(points).reshape(-1, _STATIONS)
        in_a_roof = (held | self._claimed.roofing.hold(points).reshape(-1, _STATIONS)).all(axis=1)
        for index in np.flatnonzero(~in_a_roof).tolist():
            (element, spread), (start, end) = bars[index], ends[index]
            owner = self._owner(spread.centre)
            widths = _widths(spread, self._claimed.bodies[owner].axis, closed=is_closed(element.triangles))
            changes = np.flatnonzero(np.diff([True, *held[index], True])) / _STATIONS
            for first, last in start + changes.reshape(-1, 2, 1) * (end - start):
                if np.linalg.norm(last - first) > SHORTEST_MEMBER and max(widths) > THINNEST_MEMBER:
                    yield owner, Member(vec3(first), vec3(last), widths, (element.id,))

    def _lattices(self, element: Element, spread: _Spread) -> Iterator[tuple[int, Lattice]]:
        normal = (*forwards(spread.axes[0, :2] / np.hypot(*spread.axes[0, :2])), 0.0)
        plane, facing = Plane(vec3((*spread.centre[:2], 0.0)), normal), area_vectors(spread.triangles) @ normal
        shown = facing > 0 if is_closed(spread.triangles) else facing != 0
        shape = joined(plane.to_plane(spread.triangles[shown]))
        if shape.is_empty:
            return
        span = shape.bounds[0] - SKIN, shape.bounds[2] + SKIN
        cuts = [prisms.section(plane, span) for prisms in (self._claimed.roofing, self._walls)]
        hidden = union([self._claimed.section(plane, shape, (0.0, 0.0)), *cuts])
        for part in tidy(shape.difference(hidden), THINNEST_MEMBER / 4):
            if part.area > SMALLEST_LATTICE:
                yield self._owner(spread.centre), Lattice(Face(plane, part), (element.id,))


def _round(face: Face) -> Prism:
    low, high = face.z_range
    return Prism(shapely.LineString(face.outline[:, :2]).convex_hull.buffer(SKIN), Plane.level(low), Plane.level(high))


def _widths(spread: _Spread, axis: Vec2, *, closed: bool) -> Vec2:
    """The area that it shows to the part of each wind that crosses it, over its length."""
    along, vectors, widths = spread.axes[2], area_vectors(spread.triangles), []
    for wind in np.array([(axis[0], axis[1], 0.0), (-axis[1], axis[0], 0.0)]):
        across = wind - (wind @ along) * along
        if (size := np.linalg.norm(across)) < THINNEST_MEMBER:
            widths.append(0.0)
            continue
        shown = np.abs(vectors @ across).sum() / size / (2 if closed else 1)
        # The inside of a hollow section shows nothing.
        outer = np.ptp(spread.triangles.reshape(-1, 3) @ np.cross(along, across / size))
        widths.append(round(float(min(shown / spread.length, outer)), 4))
    return vec2(widths)
