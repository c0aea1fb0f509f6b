"""Windows, doors and empty holes in the façades."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Facade, Opening
from bimloads.building.model import Element
from bimloads.geometry import Array, Face, vec3
from bimloads.geometry.outlines import grown
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    OPENING_REACH,
    SECTION_HEIGHT,
    SMALLEST_OPENING,
    TOUCHING,
    WALL_REACH,
)

_Kind = Literal["window", "door", "void"]
_SAME_HOLE = 0.47
"""Openings that share this much of the smaller one's area are one hole through several leaves of a wall."""


class Openings:
    """Everything in a model that may be an opening in a façade."""

    def __init__(self, elements: Sequence[Element], levels: Sequence[Level]) -> None:
        self._by_id = {element.id: element for element in elements}
        holes = {e.filling: e for e in elements if e.role == "opening" and e.filling}
        self._all: list[tuple[Element, _Kind, Element]] = [
            (e, e.role, holes.get(e.id, e)) for e in elements if e.role == "window" or e.role == "door"
        ]
        self._all += [(e, "void", e) for e in elements if e.role == "opening" and e.filling not in self._by_id]
        self._centres = np.array([element.bounds.mean(axis=0) for element, _, _ in self._all]).reshape(-1, 3)
        self._reach = np.where(_on_outlines(self._centres, levels), DEEPEST_LOGGIA, OPENING_REACH)
        self._panes = np.array([e.bounds.mean(axis=0) for e in elements if e.role in ("plate", "curtain_wall")])

    def placed(self, facades: Sequence[Facade]) -> list[Facade]:
        """The façades with their openings; each opening is in the nearest façade that it lies along."""
        claims: dict[int, tuple[float, int, shapely.Polygon]] = {}
        for index, facade in enumerate(facades):
            ahead = (self._centres - facade.face.plane.origin) @ facade.face.normal
            depths, near = np.abs(ahead), np.flatnonzero((ahead < OPENING_REACH) & (ahead > -self._reach))
            near = near[shapely.contains_xy(facade.face.polygon, *facade.face.plane.to_plane(self._centres[near]).T)]
            for k in near.tolist():
                if (k not in claims or depths[k] < claims[k][0]) and (shape := self._shape(k, facade)):
                    claims[k] = (float(depths[k]), index, shape)
        found = defaultdict(list)
        for k, (_, index, shape) in sorted(claims.items()):
            found[index].append((k, shape))
        return [replace(f, openings=self._distinct(found[index], f.face)) for index, f in enumerate(facades)]

    def _shape(self, index: int, facade: Facade) -> shapely.Polygon | None:
        """The hole as it is seen on a façade; None if it lies across it, or is a niche."""
        element, kind, hole = self._all[index]
        plane = facade.face.plane
        seen, depth = _seen(element, facade.face), _depth(element, facade.face)
        if kind == "void":
            host = self._by_id.get(element.host or "")
            if host is None or host.id not in facade.elements:
                return None
            if np.ptp(depth) < min(float(np.ptp(_depth(host, facade.face))), WALL_REACH) - TOUCHING:
                return None
        elif np.ptp(depth) > max(2 * np.ptp(plane.to_plane(element.triangles.reshape(-1, 3))[:, 0]), OPENING_REACH):
            return None
        if hole is not element and (cut := _seen(hole, facade.face)).area < 2 * seen.area:
            seen = cut
        return seen if isinstance(seen, shapely.Polygon) and seen.area > SMALLEST_OPENING else None

    def _kind(self, index: int, seen: shapely.Polygon, face: Face) -> _Kind:
        """A hole with loose panes in it is a window."""
        kind = self._all[index][1]
        if kind != "void" or not len(self._panes):
            return kind
        near = self._panes[np.abs((self._panes - face.plane.origin) @ face.normal) < OPENING_REACH]
        return "window" if shapely.contains_xy(grown(seen, -TOUCHING), *face.plane.to_plane(near).T).any() else kind

    def _distinct(self, found: Sequence[tuple[int, shapely.Polygon]], face: Face) -> tuple[Opening, ...]:
        """Each hole once; a door or window comes before the bare hole in another leaf of its wall."""
        if not found:
            return ()
        shapes = np.array([shape for _, shape in found], dtype=object)
        later, earlier = shapely.STRtree(shapes).query(shapes, "intersects")
        later, earlier = later[later > earlier], earlier[later > earlier]
        common = shapely.area(shapely.intersection(shapes[later], shapes[earlier]))
        twice = set(later[common > _SAME_HOLE * np.minimum(*shapely.area([shapes[later], shapes[earlier]]))].tolist())
        centres = face.plane.to_space(shapely.get_coordinates(shapely.centroid(shapes)))
        return tuple(
            Opening(self._all[k][0].id, self._kind(k, shape, face), shape.area, vec3(centres[place]))
            for place, (k, shape) in enumerate(found)
            if place not in twice
        )


def _seen(element: Element, face: Face) -> BaseGeometry:
    return shapely.LineString(face.plane.to_plane(element.triangles.reshape(-1, 3))).convex_hull


def _depth(element: Element, face: Face) -> Array:
    return np.asarray((element.triangles.reshape(-1, 3) - face.plane.origin) @ face.normal)


def _on_outlines(centres: Array, levels: Sequence[Level]) -> np.typing.NDArray[np.bool_]:
    """Which points lie in the outer walls of their own level, be that at the back of a loggia."""
    outer = np.zeros(len(centres), dtype=bool)
    for level in levels:
        near = np.flatnonzero(np.abs(centres[:, 2] - level.z) < SECTION_HEIGHT)
        outer[near] |= shapely.dwithin(shapely.points(centres[near, :2]), level.outline.boundary, WALL_REACH)
    return outer
