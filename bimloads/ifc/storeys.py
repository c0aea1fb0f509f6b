"""Storey levels. Exporters leave either the placement or the elevation at zero, so the geometry chooses."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import median_low

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Storey
from bimloads.ifc.placements import Placements
from bimloads.ifc.products import LONG_NAME, NAME, PLACEMENT
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.tolerances import STOREY_FIT
from bimloads.text import say

_ELEVATION = 9
_STANDING = ("wall", "column", "space")


def read_storeys(
    storeys: Mapping[str, Record], elements: Sequence[Element], placements: Placements, relations: Relations
) -> tuple[tuple[Storey, ...], list[Finding]]:
    """Lowest first. A storey with no level and nothing standing on it is left out."""
    feet: dict[str, list[float]] = defaultdict(list)
    for element in elements:
        if element.storey and element.role in _STANDING and len(element.triangles):
            feet[element.storey].append(float(element.triangles[:, :, 2].min()))

    def fitting(levels: Mapping[str, float]) -> list[str]:
        known = (key for key in feet if key in levels)
        return [
            key for key in known if min(feet[key]) - STOREY_FIT <= levels[key] <= median_low(feet[key]) + STOREY_FIT
        ]

    levels = max(
        _readings(storeys, placements, relations), key=lambda found: (len(fitting(found)), len(set(found.values())))
    )
    # One storey that does not fit among many that do holds elements of other storeys, and keeps its level.
    if 2 * len(fitting(levels)) <= len(feet) and feet:
        levels = {key: levels[key] for key in fitting(levels)}
    measured = {key: median_low(heights) for key, heights in feet.items() if key not in levels}
    found = [
        Storey(key, storeys[key].text(NAME) or storeys[key].text(LONG_NAME), round(z, 6) + 0.0)
        for key, z in (levels | measured).items()
    ]
    message = say("Storeys with no usable level, taken from their walls and rooms: {count}.", count=len(measured))
    findings = [Finding("info", message, tuple(measured), kind="storey_levels")] if measured else []
    return tuple(sorted(found, key=lambda storey: storey.z)), findings


def _readings(storeys: Mapping[str, Record], placements: Placements, relations: Relations) -> list[dict[str, float]]:
    """By placement, by elevation above the building's own level, and by elevation alone."""

    def z_of(product: Record | None) -> float | None:
        matrix = placements.of(product) if product and product.numbers(PLACEMENT) else None
        return None if matrix is None else float(matrix[2, 3])

    placed = {key: z for key, storey in storeys.items() if (z := z_of(storey)) is not None}
    stated = {key: z * placements.length for key, s in storeys.items() if (z := s.real(_ELEVATION)) is not None}
    raised = {key: z + (z_of(relations.whole.get(storeys[key].number)) or 0.0) for key, z in stated.items()}
    return [raised | placed, placed | raised, placed | stated]
