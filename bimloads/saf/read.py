"""From a SAF workbook to an analysis model."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bimloads.building.findings import Finding
from bimloads.errors import InputError
from bimloads.geometry import Array, Vec3, vec3
from bimloads.saf import references as sheet
from bimloads.saf.conventions import Conventions, conventions_of
from bimloads.saf.tables import Row, Tables, key_of
from bimloads.saf.workbook import open_workbook
from bimloads.structure import shapes
from bimloads.structure.apply.model import AnalysisModel, OwnCase
from bimloads.structure.model import Bar, Plate, Structure, Support
from bimloads.text import say

COORDINATES = tuple(f"Coordinate {axis} [m]" for axis in "XYZ")
_FARTHEST = 1e8
"""In m: beyond any map's coordinates."""
_GRAVITY = 9.80665
_STEPS = {"line": 1, "polyline": 1, "circulararc": 2, "parabolicarc": 2, "bezier": 3}
"""The nodes that each kind of segment adds."""


@dataclass(frozen=True)
class Side:
    """An edge of a plate or of one of its openings, which a load can name."""

    opening: str | None
    number: int
    points: Array


@dataclass(frozen=True)
class SafModel:
    """A workbook, with what the writer must know of it."""

    tables: Tables
    conventions: Conventions
    analysis: AnalysisModel
    sides: dict[str, list[Side]]
    regions: dict[str, list[tuple[str, Array]]]
    """The name and the outline of the engineer's regions. Both by plate."""


def read_saf(data: bytes, name: str) -> SafModel:
    """The content of an xlsx file."""
    tables = Tables(open_workbook(data, name))
    conventions = conventions_of(tables)
    sheet.check_references(tables)
    nodes = _nodes(tables, conventions)
    bars = [_bar(row, nodes, rib=kind == sheet.RIBS) for kind in (sheet.BARS, sheet.RIBS) for row in _all(tables, kind)]
    sides: dict[str, list[Side]] = defaultdict(list)
    holes, regions = defaultdict(list), defaultdict(list)
    for row in tables[sheet.OPENINGS].rows:
        edges = _curves(row, nodes, "Edges")
        sides[row["2D Member"]] += [Side(row.name, number, edge) for number, edge in enumerate(edges, 1)]
        holes[row["2D Member"]].append(_ring(edges))
    for row in tables[sheet.REGIONS].theirs:
        regions[row["2D Member"]].append((row.name, _ring(_curves(row, nodes, "Edges"))))
    plates, weights = [], {}
    for row in _all(tables, sheet.PLATES):
        edges = _curves(row, nodes, "Edges")
        sides[row.name][:0] = [Side(None, number, edge) for number, edge in enumerate(edges, 1)]
        if not (faces := shapes.faces_within(_ring(edges), holes[row.name])):
            raise row.fault("has an outline that encloses no area")
        thickness = (row.maybe("Thickness") or 0.0) * conventions.size("mm") / 1000 or None
        plates += [Plate(row.name, face, row.name, thickness) for face in faces]
        material = tables[sheet.MATERIALS].by_name.get(row["Material"])
        if thickness and material and (density := material.maybe("Unit mass")) and row.name not in regions:
            weights[row.name] = thickness * density * conventions.size("kg/m3") * _GRAVITY / 1000
    if not bars and not plates:
        raise InputError(f"{name} holds no members to put loads on. Export the whole analysis model.")
    supports = [row for row in tables["StructuralPointSupport"].rows if row["Node"]]
    held = tuple(Support(row.name, (nodes[row["Node"]],)) for row in supports)
    own_nodes = {row.name: nodes[row.name] for row in tables[sheet.NODES].theirs}
    analysis = AnalysisModel(
        name=name,
        structure=Structure(tuple(bars), tuple(plates), held, own_nodes),
        cases=_cases(tables),
        combinations=tuple(row.name for row in tables[sheet.COMBINATIONS].theirs),
        weights=weights,
        envelopes=conventions.version >= (2, 1),
        findings=_findings(conventions),
    )
    return SafModel(tables, conventions, analysis, sides, regions)


def _all(tables: Tables, kind: str) -> list[Row]:
    return list(tables[kind].by_name.values())


def _nodes(tables: Tables, conventions: Conventions) -> dict[str, Vec3]:
    table, places = tables[sheet.NODES], []
    for header in COORDINATES:
        conventions.check(table, header)
        if table.rows and key_of(header) not in table.columns:
            raise InputError(f"{table.book}: the sheet {table.title} has no column {header}. Export the model again.")
    for row in table.by_name.values():
        for header in COORDINATES:
            if (value := row.maybe(header)) is None or abs(value) > _FARTHEST:
                problem = f'has "{row[header][:30]}"' if row[header] else "has no value"
                raise row.fault(f"{problem} as its {header[:12]}", "Give a number with a decimal point.")
            places.append(value)
    points = np.array(places).reshape(-1, 3) @ conventions.axes.T * conventions.size("m")
    return dict(zip(table.by_name, map(vec3, points.round(9) + 0.0), strict=True))


def _bar(row: Row, nodes: dict[str, Vec3], *, rib: bool) -> Bar:
    """A rib takes its load from its plate."""
    curves = _curves(row, nodes, "Segments")
    points = tuple(map(vec3, np.vstack([_ring(curves), curves[-1][-1:]])))
    if all(math.dist(points[0], point) < 1e-6 for point in points):
        raise row.fault("has no length")
    kind, behaviour = key_of(row["Type"]), key_of(row["Behaviour in analysis"] or row["Behavior in analysis"])
    bracing = "bracing" in kind or kind == "trussdiagonal" or behaviour == "tensiononly"
    return Bar(row.name, points, row.name, carries=not (rib or bracing))


def _ring(curves: list[Array]) -> Array:
    return np.concatenate([curve[:-1] for curve in curves])


def _curves(row: Row, nodes: dict[str, Vec3], column: str) -> list[Array]:
    """Points along each segment of a bar, or each edge of an outline."""
    names = row.names("Nodes") or [name for name in (row["Begin node"], row["End node"]) if name]
    if len(names) < 2:
        raise row.fault("names fewer than two nodes")
    points, kinds = np.array([nodes[name] for name in names]), [key_of(kind) for kind in row.names(column)]
    if kinds == ["circleby3points"] and len(points) == 3:
        return [shapes.arc(*points, closed=True)]
    if kinds == ["circleandpoint"]:
        if len(points) != 2 or abs(points[1, 2] - points[0, 2]) > shapes.WARP:
            raise row.fault("is a circle whose plane is not told", "Give it by three points.")
        return [shapes.around(points[0], np.array([0.0, 0.0, 1.0]), points[1], points[1])]
    if column == "Edges" and names[0] != names[-1]:
        points = np.vstack([points, points[:1]])
    if all(_STEPS.get(kind) == 1 for kind in kinds):
        kinds = ["line"] * (len(points) - 1)
    steps = [int(n[1]) - 1 if (n := re.fullmatch(r"spline(\d{1,4})", kind)) else _STEPS.get(kind, 0) for kind in kinds]
    if kinds.count("spline") == 1:
        steps[kinds.index("spline")] = len(points) - 1 - sum(steps)
    if min(steps) < 1 or sum(steps) != len(points) - 1:
        raise row.fault(f'has the {column} "{row[column][:80]}", which do not fit its {len(names)} nodes')
    borders = pairwise(np.cumsum([0, *steps]).tolist())
    return [_curve(kind, points[first : last + 1]) for kind, (first, last) in zip(kinds, borders, strict=True)]


def _curve(kind: str, points: Array) -> Array:
    """A spline is taken as straight between its nodes."""
    if kind == "circulararc":
        return shapes.arc(*points)
    if kind not in ("parabolicarc", "bezier"):
        return points
    if kind == "parabolicarc":
        points = np.array([points[0], 2 * points[1] - (points[0] + points[2]) / 2, points[2]])
    t, degree = np.linspace(0, 1, 25)[:, None], len(points) - 1
    return np.asarray(sum(math.comb(degree, n) * t**n * (1 - t) ** (degree - n) * p for n, p in enumerate(points)))


def _cases(tables: Tables) -> tuple[OwnCase, ...]:
    loaded = {row["Load case"] for table in sheet.object_tables(tables) for row in table.theirs}
    return tuple(
        OwnCase(row.name, key_of(row["Load type"]) == "selfweight", row.name in loaded)
        for row in tables[sheet.CASES].theirs
    )


def _findings(conventions: Conventions) -> tuple[Finding, ...]:
    if not conventions.ignores_loads:
        return ()
    message = say(
        "The sheet Model lists loads under Ignored groups or Ignored objects, so an update would skip ours. "
        "Remove them from that list before you import the file."
    )
    return (Finding("warning", message, kind="loads_ignored"),)
