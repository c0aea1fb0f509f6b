"""The units that loads are written in: the file's own, or ones that we declare."""

from dataclasses import dataclass

import numpy as np

from bimloads.building.findings import Finding
from bimloads.ifc.analysis.change import Edit
from bimloads.ifc.scan import Mask
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.source import Source
from bimloads.ifc.units import PROJECT_UNITS, declared_unit, project_scale
from bimloads.text import say

_KILO = 1000.0
_KINDS = (("FORCE", "SINGLEFORCE", ()), ("LINEARFORCE", "LINEARFORCE", (-1,)), ("PLANARFORCE", "PLANARFORCE", (-2,)))
"""The name of the unit and the measure, the name of the load, and the powers of the metre."""


@dataclass(frozen=True)
class Scales:
    """What 1 m, 1 kN, 1 kN/m and 1 kN/m² are in the file's units."""

    length: float
    force: float
    linear: float
    planar: float


def declare_units(source: Source, removed: Mask, sheet: Sheet) -> tuple[Scales, list[Edit], list[Finding]]:
    """Add the force units that the project lacks.

    They are kilonewtons and metres, unless the file already holds such values. Those mean newtons and metres for as
    long as no unit is declared, and must go on doing so.
    """
    scales, added, findings = [], [], []
    for kind, load, powers in _KINDS:
        if declared_unit(source, f"{kind}UNIT"):
            scales.append(_KILO / project_scale(source, f"{kind}UNIT"))
            continue
        loads = source.records.family(f"IFCSTRUCTURALLOAD{load}") & ~removed
        in_use = loads.any() or source.records.mention(f"IFC{kind}MEASURE")
        added.append(_unit(sheet, kind, powers, "$" if in_use else ".KILO.", source.schema))
        scales.append(_KILO if in_use else 1.0)
        if loads.any():
            message = say("The file held loads without a unit. It now declares newtons and metres: check those loads.")
            findings = [Finding("warning", message, kind="loads_without_unit")]
    if not declared_unit(source, "LINEARMOMENTUNIT"):
        added.append(_moment_unit(source, removed, sheet))
    edits = [_assigned(source, sheet, added)] if added else []
    return Scales(1 / project_scale(source, "LENGTHUNIT"), *scales), edits, findings


def _moment_unit(source: Source, removed: Mask, sheet: Sheet) -> str:
    """We write no moments, but a line load has room for them, and Bonsai shows no loads without their unit."""
    records = source.records
    loads = records.at(np.flatnonzero(records.family("IFCSTRUCTURALLOADLINEARFORCE") & ~removed))
    in_use = any(load.real(n) for load in loads for n in (4, 5, 6)) or records.mention("IFCLINEARMOMENTMEASURE")
    return _unit(sheet, "LINEARMOMENT", (1, -1), "$" if in_use else ".KILO.", source.schema)


def _unit(sheet: Sheet, kind: str, powers: tuple[int, ...], prefix: str, schema: str) -> str:
    newton = sheet.add(f"IFCSIUNIT(*,.FORCEUNIT.,{prefix},.NEWTON.)")
    if not powers:
        return newton
    metre = sheet.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
    factors = [(newton, 1), *((metre, power) for power in powers)]
    elements = [sheet.add(f"IFCDERIVEDUNITELEMENT({unit},{n})") for unit, n in factors]
    name = ",$" if schema == "IFC4X3" else ""
    return sheet.add(f"IFCDERIVEDUNIT({listed(elements)},.{kind}UNIT.,${name})")


def _assigned(source: Source, sheet: Sheet, units: list[str]) -> Edit:
    if assignment := source.project.one(PROJECT_UNITS):
        return Edit(assignment, 0, listed([*(f"#{number}" for number in assignment.numbers(0)), *units]))
    return Edit(source.project, PROJECT_UNITS, sheet.add(f"IFCUNITASSIGNMENT({listed(units)})"))
