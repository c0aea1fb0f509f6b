"""The engineer's workbook with our cases, loads and combinations, in place of those of an earlier run."""

from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from bimloads.building.findings import Finding
from bimloads.outputs.exports.saf_cases import case_rows, combination_rows, group_rows
from bimloads.saf import references as sheet
from bimloads.saf.loads import HEADERS, LoadRows
from bimloads.saf.read import SafModel
from bimloads.saf.splice import SheetChange, Value, spliced
from bimloads.saf.tables import MARK, Row, Table, id_of, key_of
from bimloads.structure.apply.model import Cases, Placed
from bimloads.text import printable, say

_Sheet = tuple[Sequence[str], Sequence[Sequence[Value]]]
"""Headers, and rows that begin with their name."""


def loaded_saf(model: SafModel, placed: Placed) -> tuple[bytes, list[Finding]]:
    """Our own output, loaded again, gives equal rows."""
    loads = LoadRows(model, placed)
    sheets: dict[str, _Sheet] = {
        **_case_sheets(placed.cases, model),
        **{k: (HEADERS[k], loads.rows[k]) for k in HEADERS},
    }
    needed = _still_needed(model, {kind: {row[0] for row in rows} for kind, (_, rows) in sheets.items()})
    changes = [_change(model, model.tables[kind], *content, needed) for kind, content in sheets.items()]
    findings = []
    if stale := [row.name for row in needed if row.table.kind == sheet.CASES]:
        message = say(
            "Your own loads or combinations use cases of an earlier run that no longer exist: {names}. They stay, "
            "but without our loads. Correct what uses them.",
            names=", ".join(sorted(stale)),
        )
        findings.append(Finding("warning", message, kind="stale_cases"))
    if loads.smeared:
        message = say(
            "SAF cannot load a part of a curved plate, so each case is spread evenly over these: {names}. Divide them "
            "into flat plates to keep the zones.",
            names=", ".join(list(loads.smeared)[:12]),
        )
        findings.append(Finding("warning", message, tuple(loads.smeared), kind="curved_plates"))
    return spliced(model.tables.book, [change for change in changes if change.rows or change.removed]), findings


def _case_sheets(cases: Cases, model: SafModel) -> dict[str, _Sheet]:
    """As in the export, under the names that the file gives the cases. Only one case is filled with self-weight."""
    case_header, listed = _parted(case_rows(cases.result))
    written = [
        (cases.names[str(name)], f"{MARK}: {told}", action, f"{MARK} {group}", kind, *rest)
        for name, told, action, group, given, *rest in listed
        if name not in cases.borrowed
        for kind in ["Self weight" if name == cases.self_weight else "Others" if given == "Self weight" else given]
    ]
    group_header, listed = _parted(group_rows(cases.result))
    groups = [(f"{MARK} {name}", *rest) for name, *rest in listed if any(f"{MARK} {name}" == row[3] for row in written)]
    header, listed = _parted(combination_rows(cases.combinations))
    combinations = []
    for name, told, category, kind, *terms in listed:
        terms[2::3] = [cases.names[str(case)] for case in terms[2::3]]
        kind = kind if model.analysis.envelopes else None
        combinations.append((name, f"{MARK}: {told}", category, kind, *terms, *[None] * (len(header) - 4 - len(terms))))
    return {
        sheet.GROUPS: (group_header, groups),
        sheet.CASES: (case_header, written),
        sheet.COMBINATIONS: (header, combinations),
    }


def _parted(rows: Iterable[Sequence[object]]) -> _Sheet:
    header, *others = rows
    return cast("_Sheet", (header, others))


def _still_needed(model: SafModel, written: Mapping[str, set[Value]]) -> set[Row]:
    """Rows of an earlier run that this one does not write again, though the engineer's rows refer to them."""
    needed: set[Row] = set()
    waiting = [row for table in sheet.object_tables(model.tables) for row in table.theirs]
    while waiting:
        for kind, name in sheet.references(waiting.pop()):
            row = model.tables[kind].by_name.get(name)
            if row and kind in written and row.is_ours and name not in written[kind] and row not in needed:
                needed.add(row)
                waiting.append(row)
    return needed


def _change(
    model: SafModel, table: Table, headers: Sequence[str], rows: Sequence[Sequence[Value]], needed: set[Row]
) -> SheetChange:
    """A column is added only if some row has a value for it."""
    removed = {row.number for row in table.rows if row.is_ours and row not in needed}
    used = [index for index in range(len(headers)) if any(row[index] is not None for row in rows)]
    free = max((column for cells in table.cells.values() for column in cells), default=-1) + 1
    added: dict[int, str] = {}
    columns = []
    for header in [*(headers[index] for index in used), "Id"] if rows else []:
        model.conventions.check(table, header)
        if (column := table.columns.get(key_of(header))) is None:
            column = free + len(added)
            added[column] = model.conventions.header(header)
        columns.append(column)
    if table.kind == sheet.CASES:
        rows = [(row[0], printable(str(row[1])), *row[2:]) for row in rows]
    values = [(*[row[index] for index in used], id_of(table.kind, str(row[0]))) for row in rows]
    return SheetChange(table.title, table.header_row, table.cells.keys() - removed, removed, added, columns, values)
