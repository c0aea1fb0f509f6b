"""Storeys for a model that has none."""

from collections import defaultdict
from collections.abc import Sequence

from bimloads.building.model import Storey
from bimloads.survey.interior.tolerances import LOWEST_STOREY
from bimloads.survey.interior.walkable import Surface
from bimloads.text import say


def storeys_of(surfaces: Sequence[Surface], ground_z: float) -> list[Storey]:
    """The ground, and each level of floors that is a storey away from the larger ones. Lowest first."""
    areas: dict[float, float] = defaultdict(float)
    for surface in surfaces:
        areas[round(surface.z + 1.3e-4, 2)] += surface.plan.area if surface.kind == "floor" else 0.0
    storeys = [Storey("ground", say("Ground"), ground_z)]
    for z in sorted(areas, key=lambda z: (-round(areas[z], 1), z)):
        if areas[z] and all(abs(z - storey.z) > LOWEST_STOREY for storey in storeys):
            storeys.append(Storey(f"z{z:+.2f}", say("Level {z:+.2f}", z=z), z))
    return sorted(storeys, key=lambda storey: storey.z)
