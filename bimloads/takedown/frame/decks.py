"""What a load or a foot can stand on: slabs, roofs and floors, and the ground."""

import math
from collections.abc import Collection, Mapping
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.building import Building
from bimloads.building.model import Element
from bimloads.geometry import Array, Face
from bimloads.geometry.mesh import Indices
from bimloads.geometry.outlines import area_of, grown, union, without_gaps
from bimloads.geometry.verticals import heights_at
from bimloads.takedown import tolerances as tol
from bimloads.takedown.frame.members import Mask, Members, best_of_each

_DECKS = ("slab", "roof", "stair")
_UNMODELLED_DEPTH = 0.3
"""Of a floor with no slab, and of a sloping deck."""


class Decks:
    """The upper faces of the slabs, roofs, stairs and floors, those that the survey assumes included."""

    def __init__(self, building: Building, elements: Mapping[str, Element]) -> None:
        self._building, self._elements = building, elements
        found = [(face, mass.element) for mass in building.masses if mass.kind in _DECKS for face in mass.faces]
        weighed = {key for _, key in found}
        roofs = (part for body in building.bodies for roof in body.roofs for part in roof.faces)
        found += [(part.face, "") for part in roofs if weighed.isdisjoint(part.elements)]
        found += [(floor.face, "") for floor in building.floors]
        found = [(face, key) for face, key in found if is_deck(face)]
        self.faces, self.owners = [face for face, _ in found], [key for _, key in found]
        self.plans = np.array([area_of(face.plan) for face in self.faces], dtype=object)
        self.ranges = np.array([face.z_range for face in self.faces]).reshape(-1, 2)
        self.is_slab = (np.ptp(self.ranges, axis=1) < tol.BESIDE) & np.array([bool(key) for key in self.owners], bool)
        depths = [float(np.ptp(elements[key].bounds[:, 2])) if key in elements else 0.0 for key in self.owners]
        self.depths = np.where(self.is_slab, np.minimum(depths, tol.THROUGH_FLOOR), _UNMODELLED_DEPTH)
        self._origins = np.array([face.plane.origin for face in self.faces]).reshape(-1, 3)
        normals = np.array([face.normal for face in self.faces]).reshape(-1, 3)
        self._slopes = -normals[:, :2] / normals[:, 2:]

    def between(self, points: Array, low: Array, high: Array, margin: float) -> tuple[Indices, Indices, Array]:
        """Each point with each deck within a margin in plan whose top there is between the point's two heights."""
        if not len(points) or not self.faces:
            return np.zeros(0, int), np.zeros(0, int), np.zeros(0)
        dots = np.asarray(shapely.points(points[:, :2]))
        boxes = shapely.box(*(shapely.bounds(self.plans) + margin * np.array([-1, -1, 1, 1])).T)
        deck, point = shapely.STRtree(dots).query(boxes)
        z = self._origins[deck, 2] + ((points[point, :2] - self._origins[deck, :2]) * self._slopes[deck]).sum(axis=1)
        z = np.clip(z, self.ranges[deck, 0], self.ranges[deck, 1])
        keep = (z >= low[point]) & (z <= high[point])
        point, deck, z = point[keep], deck[keep], z[keep]
        shapely.prepare(self.plans)
        keep = shapely.dwithin(self.plans[deck], dots[point], margin)
        return point[keep], deck[keep], z[keep]

    def under(self, points: Array, drop: Array | float) -> Array:
        """The level of the deck that each point (x, y, z) stands on or would fall onto within `drop`; NaN for none."""
        z = points[:, 2]
        point, _, levels = self.between(points, z - drop, z + tol.EMBEDDED, tol.FLOOR_EDGE)
        best = best_of_each(point, np.abs(levels - z[point]))
        found = np.full(len(points), np.nan)
        found[point[best]] = levels[best]
        return found

    @cached_property
    def loose(self) -> frozenset[str]:
        """Slabs and roofs that come near nothing that could hold them, nor near a deck that does."""
        kinds = {mass.element: mass.kind for mass in self._building.masses if mass.element in self._elements}
        keys = [key for key, kind in kinds.items() if kind in (*_DECKS, "wall", "column", "beam")]
        boxes = np.array([self._elements[key].bounds for key in keys]).reshape(-1, 2, 3)
        margin = np.array([tol.EMBEDDED, tol.EMBEDDED, tol.THROUGH_FLOOR])
        free = np.array([kinds[key] in _DECKS for key in keys], dtype=bool)
        held = np.flatnonzero(~free).tolist()
        while held and len(rest := np.flatnonzero(free)):
            low, high = boxes[held.pop()]
            touched = rest[((boxes[rest, 0] < high + margin) & (boxes[rest, 1] > low - margin)).all(axis=1)]
            free[touched] = False
            held += touched.tolist()
        return frozenset(key for key, is_free in zip(keys, free, strict=True) if is_free)


def is_deck(face: Face) -> bool:
    """Whether a face is flat enough for its load to go straight down."""
    return abs(face.normal[2]) > math.cos(math.radians(tol.STEEPEST_DECK))


class Ground:
    """Where the soil or a foundation takes a load. The elements that are `given` stand on one, says the user."""

    def __init__(
        self,
        building: Building,
        elements: Mapping[str, Element],
        decks: Decks,
        members: Members,
        given: Collection[str],
    ) -> None:
        self._decks, self._members = decks, members
        self.given = frozenset(given)
        bodies = [body for body in building.bodies if body.tiers]
        self._bodies = shapely.STRtree([union(tier.outline for tier in body.tiers) for body in bodies])
        lowest = min([*members.feet.tolist(), *decks.ranges[:, 0].tolist()], default=0.0)
        self._levels = np.maximum([body.ground_z for body in bodies or building.bodies], lowest)
        weighed = {mass.element for mass in building.masses}
        soil = [e.triangles for e in elements.values() if e.role == "terrain" and len(e.triangles)]
        self._terrain = np.concatenate(soil) if soil else None
        self._summit = max((float(mesh[:, :, 2].max()) for mesh in soil), default=-math.inf)
        footings = [e for e in elements.values() if e.role == "footing" and e.id not in weighed and len(e.triangles)]
        boxes = [footing.bounds for footing in footings]
        for key in self.given & elements.keys():
            low, high = elements[key].bounds
            boxes.append(np.array([low, high if key in decks.owners else (*high[:2], low[2])]))
        self._footings = np.array(boxes).reshape(-1, 2, 3)
        self._hollows: dict[float, BaseGeometry] = {}

    def levels(self, points: Array) -> Array:
        """The ground beside the nearest body, or the terrain where that is higher."""
        levels = np.full(len(points), self._levels[0])
        if len(self._bodies) > 1 and len(points):
            point, body = self._bodies.query_nearest(shapely.points(points[:, :2]), all_matches=False)
            levels[point] = self._levels[body]
        higher = np.flatnonzero((points[:, 2] > levels + tol.PLINTH) & (points[:, 2] < self._summit + tol.PLINTH))
        if self._terrain is not None and len(higher):
            heights, point = heights_at(self._terrain, points[higher, :2])
            np.maximum.at(levels, higher[point], heights)
        return levels

    def is_low(self, points: Array) -> Mask:
        """Whether points lie in the ground, or no higher than a plinth."""
        return np.asarray(points[:, 2] < self.levels(points) + tol.PLINTH)

    def bears(self, points: Array) -> Mask:
        """Whether points (x, y, z) lie on the soil or on a foundation."""
        found = self.is_low(points)
        levels = points[:, 2].round(1)
        for level in np.unique(levels[found]).tolist():
            own = np.flatnonzero(found & (levels == level))
            found[own] = ~shapely.intersects_xy(self.hollow(level), points[own, 0], points[own, 1])
        for low, high in self._footings:
            inside = (points > low - tol.BESIDE) & (points < high + np.array([tol.BESIDE, tol.BESIDE, tol.EMBEDDED]))
            found |= inside.all(axis=1)
        return found

    def hollow(self, z: float) -> BaseGeometry:
        """Where there is a cellar under a level: over lower floors or, with none modelled, between its walls."""
        z = round(z, 1)
        if z not in self._hollows:
            decks, members = self._decks, self._members
            shape = union(decks.plans[decks.ranges[:, 1] < z - tol.CELLAR])
            deep = ~members.is_beam & (members.feet < z - tol.CELLAR) & (members.heads > z - tol.THROUGH_FLOOR)
            if shape.is_empty and deep.any():
                shape = area_of(shapely.geometrycollections(members.shapes[deep]).convex_hull)
            self._hollows[z] = grown(without_gaps(shape, 2 * tol.FLOOR_EDGE), tol.BESIDE)
            shapely.prepare(self._hollows[z])
        return self._hollows[z]
