"""The Structural Analysis Format 2.2.0: load groups, cases, linear combinations and free loads, in a workbook."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell

from bimloads.files import replacing
from bimloads.loads.result import Case, LoadModel
from bimloads.outputs.exports.saf_loads import free_loads
from bimloads.text import printable

_NATIONAL_CODES = {"en-pt": "EC-NP-EN (Portuguese NA)", "sia": "SIA 26x", "nbr": "NBR"}
_ULS, _SLS, _ALS = "ULS (Ultimate Limit State)", "SLS (Serviceability Limit State)", "ALS (Accidental Limit State)"
_CATEGORIES = {
    "accidental": _ALS,
    "seismic": _ALS,
    "characteristic": _SLS,
    "frequent": _SLS,
    "quasi_permanent": _SLS,
}
_ACTIONS = {"snow": "Snow", "wind": "Wind", "temperature": "Temperature"}
_USES = {
    "Domestic": ("residential",),
    "Offices": ("office",),
    "Congregation": ("tables", "fixed_seats", "assembly", "sport", "crowd"),
    "Shopping": ("retail",),
    "Storage": ("storage", "industrial", "plant"),
    "Vehicle < 30kN": ("garage",),
    "Vehicle > 30kN": ("heavy_vehicles",),
    "Roofs": ("roof",),
}
_SAFEST_TYPE = "Storage"
"""For a variable case that fits no type of SAF: it has the largest psi factors."""


def write_saf(result: LoadModel, path: Path) -> Path:
    """Write the loads of a result, with no structural members."""
    groups = _groups(result)
    sheets: dict[str, Iterable[Sequence[object]]] = {
        "Project": [("Name", result.building.name), ("Description", f"Loads under {result.code_title}")],
        "Model": _model(result),
        "StructuralLoadGroup": _group_rows(result, groups),
        "StructuralLoadCase": _case_rows(groups),
        "StructuralLoadCombination": _combination_rows(result),
        **free_loads(result),
    }
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([_cell(sheet, value) for value in row])
    with replacing(path) as scratch:
        book.save(scratch)
    return path


def _cell(sheet: Any, value: Any) -> Any:
    """Text stays text, where openpyxl would make a formula or an error value of it."""
    if not isinstance(value, str) or (value.isprintable() and not value.startswith(("=", "#"))):
        return value
    cell = WriteOnlyCell(sheet, printable(value))
    cell.data_type = "s"
    return cell


def _model(result: LoadModel) -> list[Sequence[object]]:
    return [
        ("Name", result.building.name),
        ("Source application", "bimloads"),
        ("SAF Version", "2.2.0"),
        ("Ignored groups", "StructuralElements; SupportsAndHinges; Results"),
        ("Global coordinate system", "Z vertical"),
        ("LCS of cross-section", "ZYX"),
        ("System of units", "Metric"),
        ("National code", _NATIONAL_CODES.get(result.code, "EC-Standard-EN")),
    ]


def _group_type(case: Case) -> str:
    if case.action == "seismic":
        return "Seismic"
    return "Accidental" if case.accidental else "Permanent" if case.psi is None else "Variable"


def _groups(result: LoadModel) -> dict[str, list[Case]]:
    """A group has one load type, so the imposed action is split by category."""
    groups = defaultdict(list)
    for case in result.cases:
        groups[f"{case.group} {case.category}" if case.action == "imposed" else case.group].append(case)
    return groups


def _group_rows(result: LoadModel, groups: dict[str, list[Case]]) -> Iterator[Sequence[object]]:
    yield "Name", "Load group type", "Relation", "Load type"
    for name, cases in groups.items():
        kind, ids = _group_type(cases[0]), {case.id for case in cases}
        together = any(len(ids & combination.factors.keys()) > 1 for combination in result.combinations)
        relation = "Standard" if kind == "Permanent" or together else "Exclusive"
        yield name, kind, relation, _variable_type(cases) if kind == "Variable" else None


def _variable_type(cases: Iterable[Case]) -> str:
    types: Counter[str] = Counter()
    for case in cases:
        if case.action in _ACTIONS:
            return _ACTIONS[case.action]
        types.update(name for load in case.loads for name, uses in _USES.items() if load.use in uses)
    return types.most_common(1)[0][0] if types else _SAFEST_TYPE


def _case_rows(groups: dict[str, list[Case]]) -> Iterator[Sequence[object]]:
    yield "Name", "Description", "Action type", "Load group", "Load type", "Duration"
    for group, cases in groups.items():
        for case in cases:
            kind = _group_type(case)
            if kind == "Seismic":
                yield case.id, case.name, "Variable", group, "Seismic", "Instantaneous"
            elif kind == "Variable":
                duration = "Short" if case.action in _ACTIONS else "Medium"
                yield case.id, case.name, kind, group, _ACTIONS.get(case.action, "Static"), duration
            else:
                # "Self weight" would make the receiving program add a weight of its own.
                yield case.id, case.name, kind, group, "Others", None


def _combination_rows(result: LoadModel) -> Iterator[Sequence[object]]:
    most = max((len(combination.factors) for combination in result.combinations), default=0)
    terms = (f"{column} {n + 1}" for n in range(most) for column in ("Load factor", "Multiplier", "Load case name"))
    yield "Name", "Description", "Category", "Type", *terms
    for combination in result.combinations:
        cells = (cell for case, factor in combination.factors.items() for cell in (factor, 1, case))
        description = f"{combination.kind}, {combination.clause}"
        yield combination.id, description, _CATEGORIES.get(combination.kind, _ULS), "Linear", *cells
