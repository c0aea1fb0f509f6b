"""The vertical loads of a result, in the building's frame, with their forces in columns that are carried down alike."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array, Face, Frame, Vec3, vec3
from bimloads.loads.result import Load, LoadModel, Surface
from bimloads.loads.storeys import StoreyReduction

AREA = 0
"""The column that holds the plan area of floors and roofs. The cases follow it."""


@dataclass(eq=False)
class Source:
    """Loads of several cases that have one shape."""

    elements: tuple[str, ...]
    forces: Array
    """Downwards, in each column."""
    face: Face | None = None
    """Facing up, unless it is upright."""
    slope: Vec3 | None = None
    """Of a varying load: its change per metre, as a share of its mean."""
    line: Array | None = None
    """(2, 3). The two ends of a point load are the same."""
    weight_of: str | None = None
    """The element whose own weight it is, unless it lies on a face."""


class Columns:
    """The area, the cases, and for each reduced case what may not be reduced, its least sum, and each storey's part."""

    def __init__(self, result: LoadModel, reduction: StoreyReduction) -> None:
        self.of_case = {case.id: index for index, case in enumerate(result.cases, AREA + 1)}
        self.storeys = {storey.id: index for index, storey in enumerate(result.building.storeys)}
        self.block = 2 + len(self.storeys) + 1
        reduced = list(reduction.by_count)
        self.of_reduced = {case: len(self.of_case) + 1 + index * self.block for index, case in enumerate(reduced)}
        self.count = len(self.of_case) + 1 + len(reduced) * self.block

    def parts(self, forces: Array, case: str) -> tuple[Array, Array, Array]:
        """Of rows of forces: what may not be reduced, the least that the rest comes to, and the rest by storey."""
        first = self.of_reduced[case]
        return forces[:, first], forces[:, first + 1], forces[:, first + 2 : first + self.block]


def sources_of(result: LoadModel, frame: Frame, columns: Columns, reduction: StoreyReduction) -> list[Source]:
    """Even loads on one surface, line or point are one source."""
    found: dict[Hashable, Source] = {}
    for case in result.cases:
        least: Sequence[float | None] = reduction.by_load.get(case.id, ())
        for number, load in enumerate(case.loads):
            if not (force := -load.force[2]):
                continue
            surface = result.surface_by_id[load.surface] if load.surface else None
            slope = vec3(np.divide(load.gradient, load.value).round(6)) if load.gradient and load.value else None
            own = case.action == "permanent" and surface is None
            key = (load.surface, slope) if surface else (load.line, load.point, load.elements, own)
            if key not in found:
                found[key] = _source(load, surface, slope, frame, np.zeros(columns.count), own_weight=own)
            forces = found[key].forces
            forces[columns.of_case[case.id]] += force
            if case.action == "imposed" and surface:
                forces[AREA] = surface.area * abs(surface.normal[2])
            if least:
                first, factor = columns.of_reduced[case.id], least[number]
                storey = columns.storeys.get((surface or load).storey or "", len(columns.storeys))
                forces[first if factor is None else first + 2 + storey] += force
                forces[first + 1] += (factor or 0.0) * force
    return list(found.values())


def _source(
    load: Load, surface: Surface | None, slope: Vec3 | None, frame: Frame, forces: Array, *, own_weight: bool
) -> Source:
    if surface is None:
        line = frame.to_local(np.array(load.line or (load.point, load.point)))
        return Source(
            load.elements or (),
            forces,
            line=line,
            weight_of=next(iter(load.elements or ()), None) if own_weight else None,
        )
    normal = frame.turn_to_local(surface.normal) * (-1 if surface.normal[2] < 0 else 1)
    holes = [frame.to_local(hole) for hole in surface.holes]
    face = Face.from_points(frame.to_local(surface.outline), holes, vec3(normal / np.linalg.norm(normal)))
    return Source(surface.elements, forces, face, slope and vec3(frame.turn_to_local(slope)))
