"""The values that go with a view: short labels for the model, and the tables that explain them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from bimloads.loads.result import LoadModel
from bimloads.loads.summary import FloorSummary
from bimloads.loads.superpose import Placed
from bimloads.outputs.palette import pressure_colours, to_hex, use_colour
from bimloads.outputs.scene.marks import GLYPH, is_pressure, value_range

MOST_ROWS = 40
"""With more rows than this, each zone gets one row with the range of its values."""

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
KINDS = ("wall", "roof", "parapet", "canopy", "soffit", "floor", "slab", "friction", "line", "point")
SYMBOLS = {"mu": "μ"}


@dataclass(frozen=True)
class Table:
    """Rows of text, each with a colour. The first `words` columns are aligned left, and the numbers right."""

    heads: Sequence[str]
    rows: Sequence[tuple[str, Sequence[str]]]
    words: int = 2


@dataclass(frozen=True)
class Row:
    """The loads that share a label."""

    label: str
    kind: str
    loads: Sequence[Placed]


def kind_of(placed: Placed) -> str:
    """What a load lies on."""
    load, surface = placed
    return surface.kind if surface else "line" if load.line else "point"


def unit_of(placed: Placed) -> str:
    """The unit of a load's value."""
    return {"line": "kN/m", "point": "kN"}.get(kind_of(placed), "kN/m²")


def span(values: Iterable[float], sign: str = "+") -> str:
    """One value, or the range of several.

    >>> span([0.501, 0.499]), span([-1.2, 0.3]), span([])
    ('+0.50', '−1.20 … +0.30', '')
    """
    ordered = sorted(round(value, 2) + 0.0 for value in values)
    ends = dict.fromkeys(f"{value:{sign}.2f}" for value in ordered[:1] + ordered[-1:])
    return " … ".join(ends).replace("-", "−")


def zone_rows(loads: Sequence[Placed]) -> tuple[list[Row], list[str]]:
    """The rows of a table, and each load's label: its zone, numbered where that has several values, and with an
    asterisk where it rests on an assumption."""
    exact = [_row_key(placed, tuple(round(value, 2) for value in value_range(placed))) for placed in loads]
    keys = exact if len(set(exact)) <= MOST_ROWS else [_row_key(placed, ()) for placed in loads]
    members = defaultdict(list)
    for key, placed in zip(keys, loads, strict=True):
        members[key].append(placed)
    namesakes = Counter((zone, assumed) for _, zone, assumed, _ in members)
    numbers: Counter[tuple[str, bool]] = Counter()
    rows = {}
    for key in sorted(members):
        kind, zone, assumed, _ = key
        numbers[zone, assumed] += 1
        number = str(numbers[zone, assumed]).translate(SUBSCRIPTS) if namesakes[zone, assumed] > 1 else ""
        rows[key] = Row(zone + number + "*" * assumed, KINDS[kind], members[key])
    return list(rows.values()), [rows[key].label for key in keys]


def zone_table(
    rows: Sequence[Row], limit: float, terms: Sequence[str], others: Mapping[str, list[float]] | None = None
) -> Table:
    """Each row's terms and value; with `others`, the values of each surface in other cases, also their range."""
    terms = [term for term in terms if any(term in load.terms for row in rows for load, _ in row.loads)]
    lines = []
    for row in rows:
        values = [value for placed in row.loads for value in value_range(placed)]
        colour = to_hex(pressure_colours(max(values, key=abs), limit)) if is_pressure(row.loads[0]) else GLYPH
        unit = unit_of(row.loads[0])
        cells = [row.label, row.kind if unit == "kN/m²" else f"{row.kind}, {unit}"]
        cells += [span((load.terms[term] for load, _ in row.loads if term in load.terms), "") for term in terms]
        cells.append(span(values))
        if others is not None:
            cells.append(span(value for load, _ in row.loads for value in others.get(load.surface or "", values)))
        lines.append((colour, cells))
    heads = ["Zone", "On", *(SYMBOLS.get(term, term) for term in terms), "Load"]
    return Table(heads if others is None else [*heads, "All cases"], lines)


def use_table(result: LoadModel, floors: Sequence[FloorSummary]) -> Table:
    """The uses of some floors, with their areas and the imposed loads that lie on those uses in their storeys."""
    storeys = {floor.storey for floor in floors}
    imposed = defaultdict(list)
    for load in (load for case in result.cases if case.action == "imposed" for load in case.loads):
        surface = result.surface_by_id.get(load.surface or "")
        if surface and surface.storey in storeys:
            imposed[load.use].append(load)
    lines = []
    for use in sorted({floor.use for floor in floors}):
        area = sum(floor.area for floor in floors if floor.use == use)
        zones = ", ".join(sorted({load.zone for load in imposed[use]}))
        cells = [use.replace("_", " "), zones, f"{area:,.1f}", span((load.value for load in imposed[use]), "")]
        lines.append((use_colour(use), cells))
    return Table(["Use", "Category", "m²", "kN/m²"], lines)


def _row_key(placed: Placed, values: tuple[float, ...]) -> tuple[int, str, bool, tuple[float, ...]]:
    return KINDS.index(kind_of(placed)), placed[0].zone, placed[0].basis == "assumption", values
