"""CSV tables: UTF-8 with a byte-order mark, commas and decimal points."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from bimloads.files import write_file
from bimloads.loads.result import Combination, EnvelopeCombination, LoadModel
from bimloads.loads.superpose import placed_loads
from bimloads.text import printable

Rows = Iterator[Sequence[object]]


def write_tables(
    result: LoadModel, combinations: Sequence[Combination | EnvelopeCombination], folder: Path, stem: str
) -> list[Path]:
    """Write the loads, the storey forces, the combination matrix and the spaces."""
    tables = {
        "loads": _loads(result),
        "storeys": _storey_forces(result),
        "combinations": _combinations(result, combinations),
        "spaces": _spaces(result),
    }
    return [write_file(folder / f"{stem}.{name}.csv", as_csv(rows)) for name, rows in tables.items()]


def as_csv(rows: Rows) -> bytes:
    """The content of a CSV file."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _storey_names(result: LoadModel) -> dict[str | None, str]:
    return {storey.id: storey.name for storey in result.building.storeys}


def _loads(result: LoadModel) -> Rows:
    yield (
        *("case", "action", "type", "surface", "kind", "storey", "zone", "value", "unit", "acts", "area"),
        *("Fx", "Fy", "Fz", "gradient", "basis", "clause", "terms", "note", "elements", "points", "holes"),
    )
    storeys = _storey_names(result)
    for case in result.cases:
        for load, surface in placed_loads(result, case.id):
            shape, unit = ("surface", "kN/m2") if surface else ("line", "kN/m") if load.line else ("point", "kN")
            points = surface.outline if surface else load.line or [load.point]
            yield (
                *(case.id, case.action, shape, load.surface, surface and surface.kind),
                *(
                    storeys.get((surface or load).storey),
                    load.zone,
                    load.value,
                    unit,
                    load.acts,
                    surface and surface.area,
                ),
                *load.force,
                _points([load.gradient]),
                load.basis,
                load.clause,
                " ".join(f"{name}={value:g}" for name, value in load.terms.items()),
                load.note,
                " ".join((surface or load).elements or ()),
                _points(points),
                " | ".join(map(_points, surface.holes if surface else ())),
            )


def _points(points: Sequence[Sequence[float] | None]) -> str:
    return " ".join(f"({' '.join(map(str, point))})" for point in points if point)


def _storey_forces(result: LoadModel) -> Rows:
    yield "case", "storey", "z", "vertical", "shear_x", "shear_y", "overturning_x", "overturning_y", "torsion"
    storeys = _storey_names(result)
    for case in result.cases:
        for row in case.storeys:
            yield case.id, storeys[row.storey], row.z, row.vertical, *row.shear, *row.overturning, row.torsion


def _combinations(result: LoadModel, combinations: Sequence[Combination | EnvelopeCombination]) -> Rows:
    """The factors of an envelope combination are not to be added up, so its name says what acts together."""
    named = any(isinstance(combination, EnvelopeCombination) for combination in combinations)
    yield "combination", "kind", "clause", *["envelope of"] * named, *result.case_by_id
    for combination in combinations:
        factors = combination.factors
        cells = (factors.get(case, 0) for case in result.case_by_id)
        yield combination.id, combination.kind, combination.clause, *[combination.name] * named, *cells


def _spaces(result: LoadModel) -> Rows:
    yield "element", "name", "storey", "area", "use", "assumed", "evidence"
    storeys = _storey_names(result)
    for space in result.building.spaces:
        assumed = str(space.assumed).lower()
        yield space.element, space.name, storeys.get(space.storey), space.area, space.use, assumed, space.evidence
