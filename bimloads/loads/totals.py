"""Forces of drafted loads, and their totals by storey. In the building's frame."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from bimloads.building.building import Building
from bimloads.geometry import Array, Face, Vec2, Vec3, vec2, vec3
from bimloads.geometry.tolerances import STOREY_BELOW_LEVEL
from bimloads.loads.drafts import AreaLoad, DraftLoad, LineLoad
from bimloads.loads.result import StoreyForces
from bimloads.loads.summarise import DECIMALS

_Share = tuple[int, float, Vec3, Vec3]
"""A load's part in one storey: the storey's index, the part's size in kN, its first moment and its unit force."""


def unit_force(load: DraftLoad) -> Vec3:
    """The force of a value of 1 on a unit of true area or length."""
    if load.acts == "along" and load.along is not None:
        return load.along
    if load.acts == "down":
        return 0.0, 0.0, -1.0
    if isinstance(load, AreaLoad) and load.acts != "along":
        x, y, z = load.face.normal
        return (-x, -y, -z) if load.acts == "normal" else (0.0, 0.0, -abs(z))
    raise ValueError(f'A {type(load).__name__} with along={load.along} cannot act "{load.acts}"')


def force(load: DraftLoad) -> Vec3:
    """The resultant in kN."""
    size = load.value * _extent(load)
    x, y, z = unit_force(load)
    return size * x, size * y, size * z


def centre_in_plan(building: Building) -> Vec2:
    """The centroid of the largest body's widest tier."""
    centre = max((tier.outline for tier in building.bodies[0].tiers), key=lambda outline: outline.area).centroid
    return centre.x, centre.y


class StoreyTotals:
    """Adds up load cases by storey. Pressures are cut at each level; a weight counts where its centre lies."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._centre = centre_in_plan(building)
        self._cuts = [storey.z for storey in building.storeys[1:]]
        self._slices: dict[Face, list[tuple[int, Face]]] = {}

    def of(self, loads: Sequence[DraftLoad]) -> tuple[StoreyForces, ...]:
        """For each storey, the total of all that acts on its floor and above, in the world's axes."""
        storeys, frame = self._building.storeys, self._building.frame
        shares = [share for load in loads for share in self._shares(load)]
        if not shares or not storeys:
            return ()
        index, size, first_moment, unit = (np.array(column) for column in zip(*shares, strict=True))
        totals = np.zeros((len(storeys), 2, 3))
        np.add.at(totals, index, np.stack([size[:, None] * unit, np.cross(first_moment, unit)], axis=1))
        forces, moments = np.moveaxis(np.cumsum(totals[::-1], axis=0)[::-1], 1, 0)
        levels = [min(storeys[0].z, *(body.ground_z for body in self._building.bodies)), *self._cuts]
        moments = moments - np.cross([(*self._centre, z) for z in levels], forces)
        forces, moments = (frame.turn_to_world(vectors).round(DECIMALS) + 0.0 for vectors in (forces, moments))
        return tuple(
            StoreyForces(storey.id, z, 0.0 - float(f[2]), vec2(f), vec2(m), float(m[2]))
            for storey, z, f, m in zip(storeys, levels, forces, moments, strict=True)
        )

    def _shares(self, load: DraftLoad) -> Iterator[_Share]:
        unit = unit_force(load)
        if not isinstance(load, AreaLoad):
            x, y, z = _middle(load.start, load.end) if isinstance(load, LineLoad) else load.point
            size = load.value * _extent(load)
            yield self._storey_at(z), size, (size * x, size * y, size * z), unit
            return
        pressure = load.acts in ("normal", "along")
        for index, part in (
            self._sliced(load.face) if pressure else [(self._storey_at(load.face.centroid[2]), load.face)]
        ):
            if load.gradient is None:
                size, (x, y, z) = load.value * part.area, part.centroid
                yield index, size, (size * x, size * y, size * z), unit
            else:
                centroid: Array = np.array(part.centroid)
                size = float(load.value + (centroid - load.face.centroid) @ load.gradient) * part.area
                yield index, size, vec3(size * centroid + part.second_moment @ load.gradient), unit

    def _storey_at(self, z: float) -> int:
        return bisect_right(self._cuts, z + STOREY_BELOW_LEVEL)

    def _sliced(self, face: Face) -> list[tuple[int, Face]]:
        if face not in self._slices:
            if face.facing == (0.0, 0.0):
                self._slices[face] = [(self._storey_at(face.centroid[2]), face)]
            else:
                bands = enumerate(pairwise([-math.inf, *self._cuts, math.inf]))
                self._slices[face] = [(index, part) for index, band in bands for part in face.between(*band)]
        return self._slices[face]


def _extent(load: DraftLoad) -> float:
    if isinstance(load, AreaLoad):
        return load.face.area
    return math.dist(load.start, load.end) if isinstance(load, LineLoad) else 1.0


def _middle(start: Vec3, end: Vec3) -> Vec3:
    return vec3((a + b) / 2 for a, b in zip(start, end, strict=True))
