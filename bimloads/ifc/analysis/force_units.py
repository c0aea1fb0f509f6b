"""The units that loads are written in: the file's own, or ones that we declare."""

from dataclasses import dataclass

from bimloads.building.findings import Finding
from bimloads.ifc.analysis.change import Edit
from bimloads.ifc.scan import Mask
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.source import Source
from bimloads.ifc.units import PROJECT_UNITS, declared_unit, project_scale
from bimloads.text import say

_KILO = 1000.0
_KINDS = (("FORCE", "SINGLEFORCE", 0), ("LINEARFORCE", "LINEARFORCE", -1), ("PLANARFORCE", "PLANARFORCE", -2))
"""The name of the unit and the measure, the name of the load, and the power of the metre."""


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
    for kind, load, power in _KINDS:
        if declared_unit(source, f"{kind}UNIT"):
            scales.append(_KILO / project_scale(source, f"{kind}UNIT"))
            continue
        loads = source.records.family(f"IFCSTRUCTURALLOAD{load}") & ~removed
        in_use = loads.any() or f"IFC{kind}MEASURE".encode() in source.records.scan.plain
        added.append(_unit(sheet, kind, power, "$" if in_use else ".KILO.", source.schema))
        scales.append(_KILO if in_use else 1.0)
        if loads.any():
            message = say("The file held loads without a unit. It now declares newtons and metres: check those loads.")
            findings = [Finding("warning", message, kind="loads_without_unit")]
    edits = [_assigned(source, sheet, added)] if added else []
    return Scales(1 / project_scale(source, "LENGTHUNIT"), *scales), edits, findings


def _unit(sheet: Sheet, kind: str, power: int, prefix: str, schema: str) -> str:
    newton = sheet.add(f"IFCSIUNIT(*,.FORCEUNIT.,{prefix},.NEWTON.)")
    if not power:
        return newton
    metre = sheet.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
    elements = [sheet.add(f"IFCDERIVEDUNITELEMENT({unit},{n})") for unit, n in ((newton, 1), (metre, power))]
    name = ",$" if schema == "IFC4X3" else ""
    return sheet.add(f"IFCDERIVEDUNIT({listed(elements)},.{kind}UNIT.,${name})")


def _assigned(source: Source, sheet: Sheet, units: list[str]) -> Edit:
    if assignment := source.project.one(PROJECT_UNITS):
        return Edit(assignment, 0, listed([*(f"#{number}" for number in assignment.numbers(0)), *units]))
    return Edit(source.project, PROJECT_UNITS, sheet.add(f"IFCUNITASSIGNMENT({listed(units)})"))
