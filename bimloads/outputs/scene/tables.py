"""The values that go with a view: short labels for the model, and the tables that explain them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bimloads.loads.result import LoadModel
from bimloads.loads.summary import FloorSummary
from bimloads.loads.superpose import Placed
from bimloads.outputs.palette import pressure_colours, to_hex, use_colour
from bimloads.outputs.scene.marks import GLYPH, is_pressure, value_range

MOST_VALUES = 8
MOST_PEAKS = 3
"""A zone with more uniform values than the one, or more peaks of varying loads than the other, gets a single row."""

MOST_ROWS = 40
FIRST_TO_GIVE_WAY = (
    "friction",
    "line",
    "frame",
    "plant",
    "soffit",
    "sheltered",
    "screen",
    "parapet",
    "canopy",
    "wall",
    "roof",
)
"""With more rows than that, so do all the zones on these surfaces, one kind after another."""

PREFIXES = {"parapet": "p", "canopy": "c", "soffit": "u", "sheltered": "h", "screen": "s", "plant": "o", "frame": "m"}
"""They set these surfaces' zone letters apart from those of the walls and roofs."""

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
KINDS = (
    "wall",
    "roof",
    "parapet",
    "canopy",
    "soffit",
    "sheltered",
    "screen",
    "plant",
    "frame",
    "floor",
    "slab",
    "friction",
    "line",
    "point",
)
SYMBOLS = {"mu": "μ", "mu_peak": "μ peak"}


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


class _RowKey(NamedTuple):
    kind: int
    zone: str
    assumed: bool
    peak: float = 0.0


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
    """The rows of a table, and each load's label: its zone, numbered where that has several rows, and with an
    asterisk where it rests on an assumption."""
    keys = _row_keys(loads)
    members = defaultdict(list)
    for key, placed in zip(keys, loads, strict=True):
        members[key].append(placed)
    namesakes = Counter(key.zone for key in members)
    numbers: Counter[str] = Counter()
    rows = {}
    for key in sorted(members):
        numbers[key.zone] += 1
        number = str(numbers[key.zone]).translate(SUBSCRIPTS) if namesakes[key.zone] > 1 else ""
        rows[key] = Row(key.zone + number + "*" * key.assumed, KINDS[key.kind], members[key])
    return list(rows.values()), [rows[key].label for key in keys]


def zone_table(
    rows: Sequence[Row], limit: float, first: Sequence[str], others: Mapping[str, list[float]] | None = None
) -> Table:
    """Each row's terms and value; with `others`, the values of each surface in other cases, also their range.

    After the `first` terms come all others of the pressures, except factors that are 1 throughout.
    """
    found = [item for row in rows if is_pressure(row.loads[0]) for load, _ in row.loads for item in load.terms.items()]
    shown = dict.fromkeys(term for term, value in found if term in first or value != 1)
    terms = sorted(shown, key=lambda term: first.index(term) if term in first else len(first))
    lines, sign = [], "+" if any(load.acts == "normal" for row in rows for load, _ in row.loads) else ""
    for row in rows:
        values = [value for placed in row.loads for value in value_range(placed)]
        colour = to_hex(pressure_colours(max(values, key=abs), limit)) if is_pressure(row.loads[0]) else GLYPH
        unit = unit_of(row.loads[0])
        cells = [row.label, row.kind if unit == "kN/m²" else f"{row.kind}, {unit}"]
        cells += [span((load.terms[term] for load, _ in row.loads if term in load.terms), "") for term in terms]
        cells.append(span(values, sign))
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


def _row_keys(loads: Sequence[Placed]) -> list[_RowKey]:
    zones, exact, peaks, varying = [], [], defaultdict(set), set()
    for placed in loads:
        load, kind = placed[0], kind_of(placed)
        prefix = PREFIXES.get(kind, "") if load.acts == "normal" and load.zone[:1].isupper() else ""
        zone = _RowKey(KINDS.index(kind), prefix + load.zone, load.basis == "assumption")
        zones.append(zone)
        peak: float = max(value_range(placed), key=abs)
        exact.append(zone._replace(peak=round(peak, 2)))
        peaks[zone].add(exact[-1].peak)
        if load.gradient:
            varying.add(zone)
    few = {zone for zone, values in peaks.items() if len(values) <= (MOST_PEAKS if zone in varying else MOST_VALUES)}
    for kind in FIRST_TO_GIVE_WAY:
        if sum(len(values) if zone in few else 1 for zone, values in peaks.items()) > MOST_ROWS:
            few = {zone for zone in few if KINDS[zone.kind] != kind}
    return [key if zone in few else zone for zone, key in zip(zones, exact, strict=True)]
