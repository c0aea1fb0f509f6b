"""A result, sorted the way the templates go through it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from bimloads.geometry import Vec3
from bimloads.loads.result import Case, Extreme, LoadModel
from bimloads.loads.summary import BodySummary, FacadeSummary, FloorSummary
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.report.account import total, totals_by_fate
from bimloads.outputs.report.combinations import overview
from bimloads.outputs.report.drawings.common import Board
from bimloads.outputs.report.drawings.sheet import Sheet
from bimloads.outputs.report.drawings.site import key_plan
from bimloads.outputs.report.drawings.snow import snow_sheets
from bimloads.outputs.report.language import Language
from bimloads.outputs.report.rows import LoadRow, load_rows
from bimloads.outputs.report.storeys import storey_groups
from bimloads.outputs.report.wind import directions
from bimloads.outputs.report.workings import ACTIONS, workings

_SECTOR = 15
"""Façades whose bearings round to the same multiple of this many degrees share a row."""


class TabledCase(NamedTuple):
    """A case with its table and drawings."""

    case: Case
    rows: list[LoadRow]
    sheets: Sequence[Sheet] = ()


def chapters(result: LoadModel, language: Language) -> dict[str, Any]:
    """The templates' variables."""
    board = Board(result, language)
    cases = {action: [case for case in result.cases if case.action == action] for action in ACTIONS}
    storey_names = {storey.id: storey.name for storey in result.building.storeys}
    envelope = _envelope(result.envelope, storey_names)
    return {
        "cases": cases,
        "assumed_cases": any(load.basis == "assumption" for case in result.cases for load in case.loads),
        "steps": workings(result),
        "s_k": _greatest_term([case for case in cases["snow"] if not case.accidental], "s_k"),
        "q_p": _greatest_term(cases["wind"], "q_p"),
        "totals": {action: _totals(cases[action]) for action in ACTIONS if cases[action]},
        "key_plan": key_plan(board),
        "facades": {body.id: _facades(body) for body in result.building.bodies},
        "storey_names": storey_names,
        "floor_areas": _floor_areas(result.building.floors),
        "element_names": {entry.element: entry.name for entry in result.account}
        | {space.element: space.name for space in result.building.spaces},
        "fates": totals_by_fate(result.account),
        "account_total": total("", result.account),
        "storey_groups": list(storey_groups(board)),
        "tabled": {action: _tabled(result, cases[action], detailed=False) for action in ("permanent", "imposed")},
        "snow": list(_snow(board, _tabled(result, cases["snow"], detailed=True))),
        "directions": list(directions(board)),
        "strongest_winds": _strongest_winds(cases["wind"]),
        "envelope": envelope,
        "base_envelope": [(language.word(kind, "combination"), rows[-1][1]) for kind, rows in envelope.items()],
        "overview": overview(result),
    }


def _tabled(result: LoadModel, cases: Sequence[Case], *, detailed: bool) -> list[TabledCase]:
    loaded = (case for case in cases if case.loads)
    return [TabledCase(case, load_rows(placed_loads(result, case.id), detailed=detailed)) for case in loaded]


def _snow(board: Board, tabled: Sequence[TabledCase]) -> Iterator[TabledCase]:
    on_roofs = (row for item in tabled for row in item.rows if row.kind not in ("line", "point"))
    limit = max((value for row in on_roofs for value in row.values), default=0.0)
    for item in tabled:
        yield item._replace(sheets=list(snow_sheets(board, item.rows, limit)))


def _greatest_term(cases: Sequence[Case], name: str) -> float | None:
    return max((load.terms[name] for case in cases for load in case.loads if name in load.terms), default=None)


def horizontal(force: Vec3) -> float:
    """The size of a force in plan."""
    return math.hypot(*force[:2])


def _shear(case: Case) -> float:
    return round(horizontal(case.resultant), 3)


def _totals(cases: Sequence[Case]) -> dict[str, Any]:
    """The cases of an action with the greatest downward, upward and horizontal resultant."""
    forces = {
        "down": [-case.resultant[2] for case in cases],
        "up": [case.resultant[2] for case in cases],
        "shear": [_shear(case) for case in cases],
    }
    return {name: (max(sizes), cases[sizes.index(max(sizes))].id) for name, sizes in forces.items()}


def _strongest_winds(cases: Sequence[Case]) -> list[Case]:
    """Of each direction, the case with the greatest base shear."""
    strongest: dict[object, Case] = {}
    for case in cases:
        if case.storeys and _shear(case) > _shear(strongest.setdefault(case.direction, case)):
            strongest[case.direction] = case
    return list(strongest.values())


def _facades(body: BodySummary) -> list[list[FacadeSummary]]:
    """By the way they face."""
    sectors: dict[int, list[FacadeSummary]] = {}
    for facade in sorted(body.facades, key=lambda facade: -facade.area):
        sectors.setdefault(round(facade.bearing / _SECTOR) * _SECTOR % 360, []).append(facade)
    return [sectors[bearing] for bearing in sorted(sectors)]


def _floor_areas(floors: Sequence[FloorSummary]) -> dict[str | None, float]:
    areas: dict[str | None, float] = {}
    for floor in floors:
        areas[floor.storey] = areas.get(floor.storey, 0.0) + floor.area
    return areas


def _envelope(extremes: Sequence[Extreme], names: Mapping[str, str]) -> dict[str, list[tuple[str, list[Extreme]]]]:
    """For each kind of combination, the name and the extremes of each storey, the highest first."""
    found: dict[str, dict[str, list[Extreme]]] = {}
    for extreme in extremes:
        found.setdefault(extreme.kind, {}).setdefault(extreme.storey, []).append(extreme)
    return {kind: [(names[storey], row) for storey, row in reversed(rows.items())] for kind, rows in found.items()}
