"""Which columns name the rows of which sheet."""

import re
from collections.abc import Iterator

from bimloads.saf.tables import Row, Table, Tables

NODES, EDGES = "StructuralPointConnection", "StructuralCurveEdge"
BARS, RIBS, PLATES = "StructuralCurveMember", "StructuralCurveMemberRib", "StructuralSurfaceMember"
OPENINGS, REGIONS = "StructuralSurfaceMemberOpening", "StructuralSurfaceMemberRegion"
GROUPS, CASES, COMBINATIONS = "StructuralLoadGroup", "StructuralLoadCase", "StructuralLoadCombination"
ON_POINTS, ON_LINES, ON_AREAS = (f"Structural{kind}Action" for kind in ("Point", "Curve", "Surface"))
MATERIALS = "StructuralMaterial"

_TARGETS = {
    **dict.fromkeys(("node", "nodes", "internalnodes", "referencenode", "beginnode", "endnode"), NODES),
    **dict.fromkeys(("member", "referencemember"), BARS),
    **dict.fromkeys(("loadcase", "loadcasename"), CASES),
    "2dmember": PLATES,
    "2dmemberregion": REGIONS,
    "2dmemberopening": OPENINGS,
    "internaledge": EDGES,
    "loadgroup": GROUPS,
    "crosssection": "StructuralCrossSection",
    "material": MATERIALS,
}
_LISTS = ("nodes", "internalnodes")


def object_tables(tables: Tables) -> list[Table]:
    """The sheets of named objects. Results, shapes and the engineer's own sheets are not looked at."""
    titles = (title for title in tables.book.sheets if re.match(r"(?i)\s*(structural(?!proxy)|relconnects)", title))
    for kind in (NODES, EDGES, REGIONS, GROUPS, CASES, COMBINATIONS, ON_POINTS, ON_LINES, ON_AREAS):
        _ = tables[kind]  # So that these bear their proper names, however the workbook spells them.
    return [tables[title] for title in titles]


def references(row: Row) -> Iterator[tuple[str, str]]:
    """The sheet and the name of all that a row refers to."""
    for key, column in row.table.columns.items():
        if column in row.cells and (target := _TARGETS.get(key.rstrip("0123456789"))):
            yield from ((target, name) for name in (row.names(key) if key in _LISTS else [row.cells[column]]))


def check_references(tables: Tables) -> None:
    """Refuse a workbook in which a row of the engineer's names something that is not there."""
    for table in object_tables(tables):
        for row in table.theirs:
            for target, name in references(row):
                if name not in tables[target].by_name and not (target == BARS and name in tables[RIBS].by_name):
                    raise row.fault(f'refers to "{name[:60]}", which the sheet {target} does not have')
