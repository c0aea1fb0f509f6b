"""Undersides take the pressure on the wall below them."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.codes.wind.rules import Patch, Zone
from bimloads.codes.wind.tiling import tile_in_plan
from bimloads.codes.wind.tolerances import LEAST_STEP, ON_OUTLINE
from bimloads.codes.wind.walls import foot
from bimloads.geometry import Face, polygons


class WallPatches:
    """The zoned walls of a body, to look up by place."""

    def __init__(self, walls: Sequence[Patch]) -> None:
        self._walls = walls
        self._lines = np.asarray(shapely.linestrings([foot(wall.face) for wall in walls]))
        self._bottoms, self._tops = np.array([wall.face.z_range for wall in walls]).T

    def under(self, soffit: Face) -> list[tuple[Face, Zone]]:
        """The pieces of a soffit with the zone of the wall that each lies in front of. Corners take the worse."""
        plan, near = soffit.plan.buffer(0), self._near(soffit)
        corners = shapely.points(shapely.get_coordinates(plan))
        reach = float(shapely.distance(corners, shapely.multilinestrings(self._lines[near])).max()) + ON_OUTLINE
        near.sort(key=lambda index: -max(map(abs, self._walls[index].zone.c_pe)))
        zones = [self._walls[index].zone for index in near]
        zones = [next(other for other in zones if _same(other, zone)) for zone in zones]
        fronts = shapely.buffer(self._lines[near], reach, cap_style="flat")
        claims: list[tuple[BaseGeometry | None, Zone]] = list(zip(fronts, zones, strict=True))
        for corner in polygons(plan.difference(shapely.union_all(fronts))):
            gaps = shapely.distance(self._lines[near], corner)
            claims.append((corner.buffer(ON_OUTLINE), zones[int(np.argmax(gaps < gaps.min() + ON_OUTLINE / 10))]))
        return tile_in_plan(soffit, [*claims, (None, zones[0])])

    def _near(self, soffit: Face) -> list[int]:
        """The walls that reach up to a soffit; without any, those that rise from it, or else the nearest."""
        low, high = soffit.z_range
        gaps = shapely.distance(self._lines, soffit.plan)
        rise = np.maximum(np.maximum(self._bottoms - high, low - self._tops), 0)
        touching = (gaps < ON_OUTLINE) & (rise < LEAST_STEP)
        below = touching & (self._bottoms < high - LEAST_STEP)
        distance = np.hypot(gaps, rise)
        chosen = below if below.any() else touching if touching.any() else distance < distance.min() + ON_OUTLINE
        return [int(index) for index in np.flatnonzero(chosen)]


def _same(one: Zone, other: Zone) -> bool:
    return (one.name, one.c_pe, one.z, one.basis) == (other.name, other.c_pe, other.z, other.basis)
