"""The building that the loads are drawn on, near the origin because OpenGL works in single precision."""

import math
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from bimloads.geometry import Array, Face, Vec2
from bimloads.loads.summary import BuildingSummary, Patch
from bimloads.outputs.scene.tolerances import FLOOR_DEPTH, SURROUNDINGS

Look = Literal["solid", "clad", "outline"]
"""Of the building: grey; grey under zones that cover it, with its edges showing on them; or its edges alone."""

MOST_TRIANGLES = 150_000
"""Beyond this the smallest triangles (handles, balusters, bolts) are left out, to stay quick without a GPU."""


def face_of(patch: Patch) -> Face:
    """A patch's geometry."""
    return Face.from_points(patch.outline, patch.holes, patch.normal)


class Site:
    """A building's size, local origin and grey triangles."""

    def __init__(self, building: BuildingSummary, backdrop: Array | None) -> None:
        self.building, self._backdrop = building, backdrop
        self._patches = [facade.patch for body in building.bodies for facade in body.facades]
        self._patches += [patch for body in building.bodies for roof in body.roofs for patch in roof.patches]
        self._patches += [floor.patch for floor in building.floors]
        corners = np.array([corner for patch in self._patches for corner in patch.outline])
        self.origin: Array = (corners.min(axis=0) + corners.max(axis=0)) / 2
        self.corners: Array = corners - self.origin
        """Of the façades, roofs and floors; local coordinates."""
        self.size = float(np.linalg.norm(np.ptp(corners, axis=0)))
        self.axis: Vec2 = building.bodies[0].axis if building.bodies else (1.0, 0.0)
        self.above_ground: Vec2 = (min((body.ground_z for body in building.bodies), default=-math.inf), math.inf)

    @cached_property
    def triangles(self) -> Array:
        """The model where it was given, and otherwise the surveyed surfaces; local coordinates."""
        if self._backdrop is not None and len(near := self._near(self._backdrop)):
            return near - self.origin
        return np.concatenate([face_of(patch).triangles() for patch in self._patches]) - self.origin

    @cached_property
    def corners_above_ground(self) -> Array:
        """The corners, with those of the basements raised to the ground."""
        return np.maximum(self.corners, (-math.inf, -math.inf, self.above_ground[0] - self.origin[2]))

    def heights(self, storey: str) -> Vec2:
        """The world heights between which a storey lies."""
        levels = {level.id: level.z for level in self.building.storeys}
        own = levels[storey]
        bottom = own - FLOOR_DEPTH if own > min(levels.values()) else -math.inf
        return bottom, min((z - FLOOR_DEPTH for z in levels.values() if z > own + FLOOR_DEPTH), default=math.inf)

    def _near(self, triangles: Array) -> Array:
        hulls = [shapely.MultiPoint(np.array(patch.outline)[:, :2]).convex_hull for patch in self._patches]
        plan = shapely.union_all(shapely.buffer(hulls, SURROUNDINGS, quad_segs=1))
        shapely.prepare(plan)
        triangles = triangles[shapely.contains_xy(plan, triangles[..., 0], triangles[..., 1]).all(axis=1)]
        if len(triangles) <= MOST_TRIANGLES:
            return triangles
        areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
        return triangles[np.argpartition(-areas, MOST_TRIANGLES)[:MOST_TRIANGLES]]
