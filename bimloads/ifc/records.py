"""The records of a file, each parsed when it is first asked for, and the graph of their references."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from bimloads.ifc.scan import DamagedError, Mask, Rows, Scan
from bimloads.ifc.syntax import Ref, Typed, Value, parse

_DENSE = 4
"""With fewer numbers than this for each record, a table of them all is small, and quicker than a search."""


class Record:
    """One entity. Attributes go by position; one that is missing or of the wrong kind reads as unset."""

    __slots__ = ("_records", "_values", "kind", "number", "row")

    def __init__(self, records: "Records", row: int, number: int, kind: str) -> None:
        self._records = records
        self._values: list[Value] | None = None
        self.row, self.number = row, number
        self.kind = kind
        """Its class, in capitals."""

    @property
    def written(self) -> bytes:
        """Its attributes as the file has them."""
        return self._records.values_text(self.row)

    @property
    def values(self) -> list[Value]:
        """All attributes."""
        if self._values is None:
            self._values = parse(self.written)
        return self._values

    def value(self, position: int) -> Value:
        """An attribute, without the name of its type."""
        values = self._values or self.values
        value = values[position] if position < len(values) else None
        return value.value if type(value) is Typed else value

    def text(self, position: int) -> str:
        """A string or an enumeration's value."""
        value = self.value(position)
        return str(value) if isinstance(value, str) else ""

    def real(self, position: int) -> float | None:
        """A finite number."""
        return _finite(self.value(position))

    def reals(self, position: int) -> list[float]:
        """A list of finite numbers."""
        return [number for value in self._list(position) if (number := _finite(value)) is not None]

    def rows_of_reals(self, position: int) -> list[list[float]]:
        """A list of lists of finite numbers."""
        rows = (row for row in self._list(position) if isinstance(row, list))
        return [[number for value in row if (number := _finite(value)) is not None] for row in rows]

    def numbers(self, position: int) -> list[int]:
        """The numbers of the records that an attribute names, whether it holds one or a list."""
        return [value for value in self._list(position) if isinstance(value, Ref)]

    def all(self, position: int) -> list["Record"]:
        """The records that an attribute names."""
        return [record for number in self.numbers(position) if (record := self._records.get(number))]

    def one(self, position: int) -> "Record | None":
        """The first of them."""
        value = self.value(position)
        if isinstance(value, list):
            return next(iter(self.all(position)), None)
        return self._records.get(value) if isinstance(value, Ref) else None

    def _list(self, position: int) -> list[Value]:
        value = self.value(position)
        return value if isinstance(value, list) else [value]


def _finite(value: Value) -> float | None:
    if type(value) is float:
        return value if math.isfinite(value) else None
    return float(value) if type(value) is int else None


class Records:
    """Looks records up by number or class. Sets of records are masks or arrays over the rows of the scan."""

    def __init__(self, scan: Scan) -> None:
        self.scan = scan
        self._order = np.argsort(scan.numbers, kind="stable")
        self._sorted = scan.numbers[self._order]
        self._by_number: dict[int, Record] = {}
        self._mentioned: dict[str, bool] = {}
        # Single items are several times quicker to take from a view than from an array.
        self._order_view, self._sorted_view, self._class_view = (
            self._order.data,
            self._sorted.data,
            scan.class_rows.data,
        )
        self._bracket_view, self._end_view = scan.brackets.data, scan.ends.data
        if len(twice := self._order[1:][np.diff(self._sorted) == 0]):
            raise DamagedError(f"record #{scan.numbers[twice[0]]} is defined twice", int(scan.starts[twice[0]]))

    def __len__(self) -> int:
        return len(self._order)

    def get(self, number: int) -> Record | None:
        """The record of a number, if the file has it."""
        record = self._by_number.get(number)
        if record is None:
            place = bisect_left(self._sorted_view, number)
            if place < len(self._sorted_view) and self._sorted_view[place] == number:
                return self._record(self._order_view[place], number)
        return record

    def at(self, rows: Rows) -> Iterator[Record]:
        """The records in some rows."""
        for row, number in zip(rows.tolist(), self.scan.numbers[rows].tolist(), strict=True):
            yield self._by_number.get(number) or self._record(row, number)

    def _record(self, row: int, number: int) -> Record:
        """There is one object for each record, whichever thread asks first."""
        return self._by_number.setdefault(number, Record(self, row, number, self.scan.classes[self._class_view[row]]))

    def values_text(self, row: int) -> bytes:
        """A record from its first bracket on."""
        return self.scan.plain[self._bracket_view[row] : self._end_view[row]]

    def of(self, *classes: str) -> list[Record]:
        """The records of exactly these classes, in the file's order."""
        return list(self.at(np.flatnonzero(self.is_a(classes))))

    def is_a(self, classes: Iterable[str]) -> Mask:
        """Which records are of exactly these classes."""
        wanted = set(classes)
        return np.array([name in wanted for name in self.scan.classes], bool)[self.scan.class_rows]

    def family(self, *prefixes: str) -> Mask:
        """Which records are of a class whose name begins in one of these ways."""
        return self.is_a(name for name in self.scan.classes if name.startswith(prefixes))

    def mention(self, text: str) -> bool:
        """Whether some text is anywhere in the file."""
        if text not in self._mentioned:
            self._mentioned[text] = text.encode() in self.scan.plain
        return self._mentioned[text]

    def containing(self, text: bytes) -> Mask:
        """Which records have some text in them."""
        places = [match.start() for match in re.finditer(re.escape(text), self.scan.plain)]
        found = np.zeros(len(self) + 1, bool)
        found[self.scan.starts.searchsorted(places, "right")] = True
        return found[1:]

    def mask(self, records: Iterable[Record]) -> Mask:
        """Some records as a mask."""
        chosen = np.zeros(len(self), bool)
        chosen[[record.row for record in records]] = True
        return chosen

    @cached_property
    def targets(self) -> Rows:
        """For each reference of the scan, the row that it names, or -1 if the file has no such record."""
        if len(self) and (highest := int(self._sorted[-1])) < _DENSE * len(self):
            rows = np.full(highest + 2, -1)
            rows[self.scan.numbers] = np.arange(len(self))
            return rows.take(self.scan.referred, mode="clip")
        places = np.minimum(self._sorted.searchsorted(self.scan.referred), len(self) - 1)
        return np.where(self._sorted[places] == self.scan.referred, self._order[places], -1)

    @cached_property
    def _first_references(self) -> Rows:
        return np.concatenate([[0], np.bincount(self.scan.referrers, minlength=len(self)).cumsum()])

    def references_of(self, rows: Rows) -> Rows:
        """The references that some rows hold, as indices into `targets`."""
        first = self._first_references[rows]
        counts = self._first_references[rows + 1] - first
        return np.asarray(np.repeat(first - (counts.cumsum() - counts), counts) + np.arange(counts.sum()))

    def referring_to(self, chosen: Mask) -> Mask:
        """Which records name a chosen one."""
        found = np.zeros(len(self), bool)
        found[self.scan.referrers[np.append(chosen, False)[self.targets]]] = True
        return found

    def distinct(self, rows: Rows) -> Rows:
        """Each row once. Far quicker than sorting."""
        slots, places = np.empty(len(self), np.intp), np.arange(len(rows))
        slots[rows] = places
        return np.asarray(rows[slots[rows] == places])

    def reachable(self, start: Mask, through: Mask | None = None) -> Mask:
        """The starting records and all that they refer to, directly or not, staying among `through`."""
        unseen = np.append(~start if through is None else through & ~start, False)
        found, rows = start.copy(), np.flatnonzero(start)
        while len(rows):
            rows = self.targets[self.references_of(rows)]
            rows = self.distinct(rows[unseen[rows]])
            unseen[rows], found[rows] = False, True
        return found

    def leading_to(self, chosen: Mask, through: Mask) -> Mask:
        """The chosen records and all that refer to them, directly or not, staying among `through`."""
        found = latest = chosen & through
        while latest.any():
            latest = self.referring_to(latest) & through & ~found
            found = found | latest
        return found

    def text(self, chosen: Mask) -> bytes:
        """The chosen records as the file has them, without comments."""
        edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
        runs = zip(self.scan.starts[edges[::2]].tolist(), self.scan.ends[edges[1::2] - 1].tolist(), strict=True)
        return b"\n".join([self.scan.plain[start:end] for start, end in runs])
