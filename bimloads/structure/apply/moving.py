"""A result's loads in the axes of an analysis model."""

from dataclasses import replace

import numpy as np

from bimloads.geometry import Vec3, vec3
from bimloads.loads.result import Load, LoadModel, Surface
from bimloads.structure.apply.model import Alignment


def moved(result: LoadModel, alignment: Alignment) -> LoadModel:
    """Only its surfaces, its loads and their resultants are moved."""
    if alignment == Alignment():
        return result
    frame = alignment.frame

    def places(points: tuple[Vec3, ...]) -> tuple[Vec3, ...]:
        return tuple(map(vec3, alignment.to_structure(np.array(points)).round(7)))

    def turned(vector: Vec3) -> Vec3:
        return vec3(frame.turn_to_local(vector).round(10) + 0.0)

    def surface(old: Surface) -> Surface:
        outline, holes, centroid = places(old.outline), tuple(map(places, old.holes)), places((old.centroid,))[0]
        return replace(old, outline=outline, holes=holes, normal=turned(old.normal), centroid=centroid)

    def load(old: Load) -> Load:
        ends = old.line and places(old.line)
        return replace(
            old,
            line=(ends[0], ends[1]) if ends else None,
            point=old.point and places((old.point,))[0],
            gradient=old.gradient and turned(old.gradient),
            force=turned(old.force),
        )

    cases = (replace(c, loads=tuple(map(load, c.loads)), resultant=turned(c.resultant)) for c in result.cases)
    return replace(result, surfaces=tuple(map(surface, result.surfaces)), cases=tuple(cases))
