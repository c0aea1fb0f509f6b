"""The wind chapter: for each direction, its zones with their values in every case."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from bimloads.geometry import Vec2
from bimloads.loads.result import Case, Load, Surface
from bimloads.outputs.palette import zone_colour
from bimloads.outputs.report.drawings.common import Board
from bimloads.outputs.report.drawings.sheet import Sheet
from bimloads.outputs.report.drawings.wind import Mark, wind_sheets

_KINDS = ("wall", "parapet", "screen", "roof", "sheltered", "canopy", "floor", "soffit", "plant", "frame", "friction")
"""The order of a table's rows."""

_DECIMALS = 2
"""Of the pressures in a table. Surfaces of a zone share a row if these agree."""

_ONE_PAGE_ROWS, _ONE_PAGE_SHEETS = 18, 6
"""Up to this many rows and drawings, a direction is kept to one page."""


@dataclass
class ZoneRow:
    """Surfaces of one zone that carry the same values."""

    loads: dict[str, Load]
    """Those of the first surface, by case."""
    surfaces: list[Surface] = field(default_factory=list)
    terms: set[tuple[str, float]] = field(default_factory=set)
    """The terms of all its surfaces in all cases."""
    sources: dict[tuple[str, str | None], Load] = field(default_factory=dict)
    """One load for each clause and note."""
    label: str = ""

    @property
    def kind(self) -> str:
        """Of its surfaces."""
        return self.surfaces[0].kind

    @property
    def zone(self) -> str:
        """The code's name for it."""
        return next(iter(self.loads.values())).zone

    @property
    def colour(self) -> str:
        """On the drawings."""
        return zone_colour(self.zone)

    @property
    def basis(self) -> str:
        """The least sure basis of its values."""
        bases = {load.basis for load in self.loads.values()}
        return next(basis for basis in ("assumption", "user", "code") if basis in bases)

    @property
    def area(self) -> float:
        """In m²."""
        return sum(surface.area for surface in self.surfaces)

    def term(self, name: str) -> list[float]:
        """The distinct values of a term over the cases, the least first."""
        return sorted({round(value, 3) for term, value in self.terms if term == name})

    def add(self, surface: Surface, loads: Iterable[Load]) -> None:
        """Take in a surface with its load in each case."""
        self.surfaces.append(surface)
        for load in loads:
            self.terms.update(load.terms.items())
            self.sources[load.clause, load.note] = load


@dataclass(frozen=True)
class Direction:
    """Cases of one wind direction that share their zones."""

    cases: list[Case]
    rows: list[ZoneRow]
    sheets: list[list[Sheet]]
    drawn_for: Case | None
    """A case of an earlier direction with the very same zones, which are then not drawn again."""

    @property
    def fits_a_page(self) -> bool:
        """Whether its drawings and its table can be printed together."""
        return len(self.rows) <= _ONE_PAGE_ROWS and sum(map(len, self.sheets)) <= _ONE_PAGE_SHEETS

    def term(self, name: str) -> list[float]:
        """The values of a term over all zones and cases."""
        return [value for row in self.rows for value in row.term(name)]

    def internal(self, case: Case) -> list[float]:
        """The distinct internal pressure coefficients on a case's walls and roofs."""
        loads = (row.loads[case.id] for row in self.rows if case.id in row.loads and row.kind in ("wall", "roof"))
        found = {round(load.terms["c_pi"], 3) for load in loads if "c_pi" in load.terms}
        return sorted(found - {0.0} or found)


def directions(board: Board) -> Iterator[Direction]:
    """Each direction's table and drawings, in the order of the cases."""
    drawn: dict[Hashable, Case] = {}
    for towards, cases in _layouts(board.result.cases):
        rows = _rows(board, cases)
        marks = {
            surface.id: Mark(row.label, row.colour, row.basis == "assumption")
            for row in reversed(rows)
            for surface in row.surfaces
            if row.kind != "friction"
        }
        first = drawn.setdefault(frozenset(marks.items()), cases[0])
        if first is cases[0]:
            yield Direction(cases, rows, wind_sheets(board, towards, marks), None)
        else:
            yield Direction(cases, rows, [], first)


def _layouts(cases: Sequence[Case]) -> list[tuple[Vec2, list[Case]]]:
    """Cases go together if they blow the same way, and the surfaces of one are all among those of the other."""
    found: list[tuple[Vec2, set[str], list[Case]]] = []
    for case in cases:
        if case.direction is None or not (own := {load.surface for load in case.loads if load.surface}):
            continue
        for towards, surfaces, members in found:
            if towards == case.direction and (own <= surfaces or surfaces <= own):
                surfaces |= own
                members.append(case)
                break
        else:
            found.append((case.direction, own, [case]))
    return [(towards, members) for towards, _, members in found]


def _rows(board: Board, cases: Sequence[Case]) -> list[ZoneRow]:
    by_surface: dict[tuple[str, str], dict[str, Load]] = {}
    for case in cases:
        for load in case.loads:
            if load.surface:
                by_surface.setdefault((load.surface, load.zone), {})[case.id] = load
    found: dict[Hashable, ZoneRow] = {}
    for (name, zone), loads in by_surface.items():
        surface = board.result.surface_by_id[name]
        values = tuple((case, round(x.value, _DECIMALS), x.basis) for case, x in loads.items())
        found.setdefault((surface.kind, zone, values), ZoneRow(loads)).add(surface, loads.values())
    rows = sorted(found.values(), key=_order)
    _label(board, rows)
    return rows


def _order(row: ZoneRow) -> tuple[int, str, list[float]]:
    return _KINDS.index(row.kind) if row.kind in _KINDS else len(_KINDS), row.zone, row.term("q_p")


def _label(board: Board, rows: Sequence[ZoneRow]) -> None:
    """A zone's name, numbered where it has several rows."""
    totals, counts = Counter(row.zone for row in rows), Counter[str]()
    for row in rows:
        counts[row.zone] += 1
        name = board.language.zone(row.zone)
        row.label = f"{name}·{counts[row.zone]}" if totals[row.zone] > 1 else name
