"""Loads gathered into the rows of a table, with their clauses as numbered references."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from bimloads.geometry import Vec2
from bimloads.loads.result import Load, Surface
from bimloads.loads.superpose import Placed
from bimloads.outputs.report.drawings.tolerances import SAME_VALUE_DECIMALS

MOST_ROWS = 16
"""A case with more distinct values than this is tabled by zone, with the range of each."""

UNITS = {"line": ("m", "kN/m"), "point": ("", "kN")}
"""Of extent and value, by kind of row. All other kinds are surfaces."""


def value_range(load: Load, surface: Surface | None) -> Vec2:
    """The least and the greatest value of a load."""
    if load.gradient is None or surface is None:
        return load.value, load.value
    values = load.values_at(surface, np.array(surface.outline))
    return float(values.min()), float(values.max())


def kind_of(load: Load, surface: Surface | None) -> str:
    """The kind of surface, or "line" or "point"."""
    return surface.kind if surface else "line" if load.line else "point"


def _extent(load: Load, surface: Surface | None) -> float:
    if surface:
        return surface.area * (abs(surface.normal[2]) if load.acts == "down_on_plan" else 1.0)
    return math.dist(*load.line) if load.line else 1.0


@dataclass
class LoadRow:
    """Loads of one kind and zone."""

    number: int
    kind: str
    placed: list[Placed] = field(default_factory=list)

    @property
    def first(self) -> Load:
        """One of them, for the zone and basis that they share."""
        return self.placed[0][0]

    @property
    def units(self) -> tuple[str, str]:
        """Of `extent` and of the values."""
        return UNITS.get(self.kind, ("m²", "kN/m²"))

    @property
    def extent(self) -> float:
        """The area that they act on, their length or their number."""
        return sum(_extent(load, surface) for load, surface in self.placed)

    @property
    def values(self) -> list[float]:
        """The ends of each one's range."""
        return [end for load, surface in self.placed for end in value_range(load, surface)]

    @property
    def vertical(self) -> float:
        """Their downward force in kN."""
        return -sum(load.force[2] for load, _ in self.placed)

    def term(self, name: str) -> list[float]:
        """The values of a term, where they have it."""
        return [load.terms[name] for load, _ in self.placed if name in load.terms]


def load_rows(placed: Sequence[Placed], *, detailed: bool = True) -> list[LoadRow]:
    """One row for each distinct value and note if `detailed` and there are few; else one for each zone."""
    rows: dict[Hashable, LoadRow] = {}
    for load, surface in placed:
        kind = kind_of(load, surface)
        ends = tuple(round(end, SAME_VALUE_DECIMALS) for end in value_range(load, surface)) if detailed else ()
        key = (kind, load.zone, load.basis, load.clause, ends, detailed and load.note)
        if key not in rows:
            rows[key] = LoadRow(len(rows) + 1, kind)
        rows[key].placed.append((load, surface))
    return load_rows(placed, detailed=False) if detailed and len(rows) > MOST_ROWS else list(rows.values())


class References:
    """Clauses and notes under a table, lettered in the order of their first use."""

    def __init__(self) -> None:
        self.marks: dict[tuple[str, str | None], str] = {}

    def of(self, loads: Iterable[Load]) -> str:
        """The marks of some loads."""
        keys = dict.fromkeys((load.clause, load.note) for load in loads)
        return ", ".join(self.marks.setdefault(key, _letters(len(self.marks))) for key in keys)


def _letters(index: int) -> str:
    """a, b, ... z, aa, ab, ...

    >>> _letters(0), _letters(26)
    ('a', 'aa')
    """
    more, last = divmod(index, 26)
    return (_letters(more - 1) if more else "") + chr(ord("a") + last)
