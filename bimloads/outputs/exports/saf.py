"""The Structural Analysis Format 2.2.0: load groups, cases, combinations and free loads, in a workbook."""

import uuid
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell

from bimloads.files import replacing
from bimloads.loads.result import Combination, EnvelopeCombination, LoadModel
from bimloads.outputs.exports.saf_cases import Rows, case_rows, combination_rows, group_rows
from bimloads.outputs.exports.saf_loads import free_loads
from bimloads.text import printable

_NATIONAL_CODES = {"en-pt": "EC-NP-EN (Portuguese NA)", "sia": "SIA 26x", "nbr": "NBR"}
_NAMESPACE = uuid.UUID("6b1d10ad-5af0-4c2e-9d3b-1f7a0c64e8d5")
_IDENTITY = ("Load case", "Direction", "Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]")
"""What makes a load the same load in a later run, whatever its value and its number."""


def write_saf(result: LoadModel, combinations: Sequence[Combination | EnvelopeCombination], path: Path) -> Path:
    """Write the loads of a result, with no structural members."""
    objects: dict[str, Iterable[Sequence[object]]] = {
        "StructuralLoadGroup": group_rows(result),
        "StructuralLoadCase": case_rows(result),
        "StructuralLoadCombination": combination_rows(combinations),
        **free_loads(result),
    }
    sheets: dict[str, Iterable[Sequence[object]]] = {
        "Project": [("Name", result.building.name), ("Description", f"Loads under {result.code_title}")],
        "Model": _model(result),
        **{name: _with_ids(name, rows) for name, rows in objects.items()},
    }
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([_cell(sheet, value) for value in row])
    with replacing(path) as scratch:
        book.save(scratch)
    return path


def _with_ids(sheet: str, rows: Iterable[Sequence[object]]) -> Rows:
    """With an Id in the last column, by which a program updates an object instead of adding it again."""
    header, *others = rows
    columns = [index for index, name in enumerate(header) if name in _IDENTITY] or [header.index("Name")]
    seen: Counter[str] = Counter()
    yield *header, "Id"
    for row in others:
        key = printable("/".join([sheet, *(str(row[index]) for index in columns)]))
        seen[key] += 1
        yield *row, *[None] * (len(header) - len(row)), str(uuid.uuid5(_NAMESPACE, f"{key}/{seen[key]}"))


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
        ("Ignored groups", "StructuralElements;SupportsAndHinges;Results"),
        ("Global coordinate system", "Z vertical"),
        ("LCS of cross-section", "ZYX"),
        ("System of units", "Metric"),
        ("National code", _NATIONAL_CODES.get(result.code, "EC-Standard-EN")),
    ]
