"""What the envelope and the storeys tell about a place: indoors or out, under which roof, on which storey."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body
from bimloads.building.model import Storey
from bimloads.geometry import Face, Plane, half_plane, vec2
from bimloads.geometry.outlines import area_of, union
from bimloads.geometry.tolerances import STOREY_BELOW_LEVEL
from bimloads.survey.interior.tolerances import HEADROOM, NEAR_LEVEL, STEEPEST_RAMP


class Shell:
    """The bodies of a model, as seen from inside."""

    def __init__(self, bodies: Sequence[Body], storeys: Sequence[Storey]) -> None:
        self.bodies = bodies
        self.storeys = sorted(storeys, key=lambda storey: storey.z)
        self._levels = [storey.z for storey in self.storeys]
        self._plans = [union(tier.outline for tier in body.tiers) for body in bodies]
        self.plan = union(self._plans)
        parts = [part for body in bodies for roof in body.roofs for part in roof.faces]
        self._roofs = [part.face for part in parts]
        self._tree = shapely.STRtree([area_of(face.plan) for face in self._roofs])
        self.roofing = frozenset(element for part in parts for element in part.elements)

    @cached_property
    def skin(self) -> frozenset[str]:
        """The elements that make the roofs and façades."""
        return self.roofing | {element for body in self.bodies for wall in body.facades for element in wall.elements}

    def storey_at(self, z: float) -> str | None:
        """The id of the storey that a floor at this height belongs to."""
        index = bisect_right(self._levels, z + STOREY_BELOW_LEVEL + 1e-3) - 1
        return self.storeys[max(index, 0)].id if self.storeys else None

    def ground_at(self, plan: BaseGeometry) -> float:
        """The ground level of the nearest body."""
        return self.bodies[int(np.argmin(shapely.distance(self._plans, plan)))].ground_z if self.bodies else 0.0

    def inside(self, z: float) -> BaseGeometry:
        """The plan within the outer walls of a floor at a height. On the ground, all that is built over."""
        return union(
            tier.outline
            for body in self.bodies
            for tier in body.tiers
            if z + HEADROOM < tier.top_z and (tier.bottom_z <= z + HEADROOM or z < body.ground_z + NEAR_LEVEL)
        )

    def roofs_over(self, plan: BaseGeometry) -> list[Face]:
        """The roof faces that meet a plan, at any height."""
        return [self._roofs[index] for index in np.sort(self._tree.query(plan, "intersects"))]

    def roofed(self, plane: Plane, plan: BaseGeometry) -> BaseGeometry:
        """The part of a surface that is a roof, or a layer of one: too close under a roof that runs with it."""
        return union(
            area_of(face.plan)
            for face in self.roofs_over(plan)
            if face.pitch < STEEPEST_RAMP and -NEAR_LEVEL < clearance(plane, plan, face) < HEADROOM
        )

    def lower_than(self, height: float, z: float, plan: BaseGeometry) -> BaseGeometry:
        """The part of a level surface over which the top of a roof is less than some height above it."""
        parts = []
        for face in (face for face in self.roofs_over(plan) if face.z_range[1] > z and face.z_range[0] < z + height):
            x, y, up = face.plane.normal
            part, run = area_of(face.plan), math.hypot(x, y)
            if face.z_range[1] > z + height and run > 1e-6:
                downhill = np.array([x, y]) / run
                contour = face.plane.origin[:2] - downhill * (z + height - face.plane.origin[2]) * up / run
                part = area_of(part.intersection(half_plane(vec2(contour), vec2(downhill))))
            parts.append(part)
        return area_of(union(parts).intersection(plan))

    def headroom(self, plane: Plane, plan: BaseGeometry) -> float:
        """The greatest height from a surface up to the top of the roof; infinite under none."""
        return max((clearance(plane, plan, face) for face in self.roofs_over(plan)), default=np.inf)


def clearance(plane: Plane, plan: BaseGeometry, face: Face) -> float:
    """The greatest height of a face above a surface, where the two overlap in plan."""
    corners = shapely.get_coordinates(area_of(face.plan).intersection(plan))
    return float((face.plane.z_at(corners) - plane.z_at(corners)).max()) if len(corners) else -np.inf
