"""Whether a model has the size of a building. A wrong length unit would give plausible, wrong loads."""

from collections.abc import Sequence

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Model
from bimloads.errors import InputError
from bimloads.ifc.source import Source
from bimloads.ifc.tolerances import DOOR_HEIGHTS, LARGEST_ELEMENT, SMALLEST_BUILDING, TALLEST_WALL
from bimloads.ifc.units import declared_unit
from bimloads.text import say

_NO_BUILDING = ("opening", "terrain", "plant")
_SAMPLE = 101
"""So many elements, evenly spread, are enough for a median."""


def require_building(files: Sequence[Model]) -> None:
    """Refuse files that hold no building between them, and one that adds nothing to the others."""
    if any(_solid(file.elements) for file in files):
        files = [file for file in files if not file.left_out and not any(len(e.triangles) for e in file.elements)]
    if files and any(left.fate == "demolished" for left in files[0].left_out):
        raise InputError(f"All of {files[0].name} is marked for demolition. Export the model with its new work.")
    if files:
        raise InputError(
            f"{files[0].name} has no building geometry: no wall, slab, roof or space with a 3D body. "
            "Export the architectural model, or the structural one with its solids."
        )


def _solid(elements: Sequence[Element]) -> list[Element]:
    return [element for element in elements if len(element.triangles) and element.role not in _NO_BUILDING]


def check_size(source: Source, elements: Sequence[Element]) -> list[Finding]:
    """Refuse a project of an impossible size, and warn of a doubtful one."""
    if not (solid := _solid(elements)):
        return []
    if problem := _impossible(solid):
        raise InputError(
            f"{source.name} has an implausible size: {problem}. "
            "Its length unit is probably wrong; correct it and export the model again."
        )
    findings = []
    if declared_unit(source, "LENGTHUNIT") is None:
        findings.append(
            Finding("warning", say("The model declares no length unit, so metres are assumed."), kind="length_unit")
        )
    door = _typical_height(solid, "door")
    if door is not None and not DOOR_HEIGHTS[0] <= door <= DOOR_HEIGHTS[1]:
        message = say("The model's doors are typically {height:.2f} m high. Check its length unit.", height=door)
        findings.append(Finding("warning", message, kind="length_unit"))
    return findings


def _impossible(solid: Sequence[Element]) -> str | None:
    """Medians are used, so that one stray element refuses nothing."""
    sizes = np.array([np.ptp(element.bounds, axis=0).max() for element in _sample(solid)])
    if sizes.max() < SMALLEST_BUILDING:
        across = np.ptp(np.concatenate([element.bounds for element in solid]), axis=0).max()
        if across < SMALLEST_BUILDING:
            return f"the whole model is {across:.3g} m across"
    if (typical := sorted(sizes)[(len(sizes) - 1) // 2]) > LARGEST_ELEMENT:
        return f"a typical element is {typical:,.0f} m long"
    wall = _typical_height(solid, "wall")
    return f"a typical wall is {wall:,.0f} m high" if wall and wall > TALLEST_WALL else None


def _typical_height(elements: Sequence[Element], role: str) -> float | None:
    heights = sorted(float(np.ptp(e.bounds[:, 2])) for e in _sample([e for e in elements if e.role == role]))
    return heights[len(heights) // 2] if heights else None


def _sample(elements: Sequence[Element]) -> Sequence[Element]:
    return elements[:: 1 + len(elements) // _SAMPLE]
