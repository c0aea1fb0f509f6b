"""The size of a file's units."""

import math

from bimloads.errors import InputError
from bimloads.ifc import limits
from bimloads.ifc.records import Record
from bimloads.ifc.source import Source

PROJECT_UNITS = 8
"""Position of IfcProject.UnitsInContext."""

_PREFIXES = {
    **{"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1, "": 0},
    **{"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18},
}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def declared_unit(source: Source, unit_type: str) -> Record | None:
    """The project's unit of a type such as LENGTHUNIT."""
    assignment = source.project.one(PROJECT_UNITS)
    return next((unit for unit in (assignment.all(0) if assignment else ()) if unit.text(1) == unit_type), None)


def project_scale(source: Source, unit_type: str) -> float:
    """The project's unit in metres, kilograms and newtons, which also stand in where it declares none."""
    unit = declared_unit(source, unit_type)
    size = scale(unit) if unit else 1.0
    if size is None:
        raise InputError(f"{source.name} does not say how large its {unit_type} is. Export the model in metric units.")
    return size


def scale(unit: Record) -> float | None:
    """Any unit in metres, kilograms and newtons; None if its definition is incomplete or circular."""
    try:
        size = _size(unit, [limits.PART_DEPTH])
    except (OverflowError, ZeroDivisionError):
        return None
    return size if 0 < size < math.inf else None


def _size(unit: Record | None, steps_left: list[int]) -> float:
    steps_left[0] -= 1
    if unit is None or steps_left[0] < 0:
        return math.nan
    if unit.kind == "IFCSIUNIT":
        prefix, name = unit.text(2), unit.text(3)
        return math.pow(10, _PREFIXES.get(prefix, math.nan) * _POWERS.get(name, 1) - 3 * (name == "GRAM"))
    if unit.kind.startswith("IFCCONVERSIONBASEDUNIT") and (measure := unit.one(3)):
        return abs(measure.real(0) or math.nan) * _size(measure.one(1), steps_left)
    if unit.kind == "IFCDERIVEDUNIT" and (elements := unit.all(0)):
        return math.prod(float(_size(element.one(0), steps_left) ** (element.real(1) or 0)) for element in elements)
    return math.nan
