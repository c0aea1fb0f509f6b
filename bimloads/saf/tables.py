"""The sheets of SAF as tables, read as people and spreadsheets leave them, and which of their rows are ours."""

import hashlib
import math
import re
from dataclasses import dataclass, field
from functools import cache, cached_property

from bimloads.errors import InputError
from bimloads.saf.workbook import Cells, Workbook
from bimloads.text import printable

MARK = "bimloads"
"""How the names of our rows begin. Cases and combinations have it in their description."""

_ID_MARK = "b1a10ad5-"
_UNIT = re.compile(r"\[(.*?)\]")
_COMMA = re.compile(r"[-+]?\d*,\d+([eE][-+]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


@cache
def key_of(header: str) -> str:
    """A header or a word without its unit, case, spaces and punctuation.

    >>> key_of(" Coordinate X [m]"), key_of("2D member")
    ('coordinatex', '2dmember')
    """
    return "".join(letter for letter in _UNIT.sub("", header).casefold() if letter.isalnum())


def unit_of(header: str) -> str:
    """What a header has in brackets, or nothing."""
    found = _UNIT.search(header)
    return found[1].casefold().replace(" ", "").replace("²", "2").replace("³", "3").replace("^", "") if found else ""


def id_of(sheet: str, name: str) -> str:
    """The Id of one of our rows, which is the same in every run."""
    digits = hashlib.blake2b(f"{sheet}/{name}".encode(errors="replace"), digest_size=11).hexdigest()
    return f"{_ID_MARK}{digits[:4]}-8{digits[4:7]}-8{digits[7:10]}-{digits[10:]}"


@dataclass(frozen=True, eq=False)
class Row:
    """One object."""

    table: "Table"
    number: int
    cells: Cells

    def __getitem__(self, header: str) -> str:
        return self.cells.get(self.table.columns.get(key_of(header), -1), "")

    @cached_property
    def name(self) -> str:
        """By which others refer to it."""
        return self["Name"]

    @cached_property
    def is_ours(self) -> bool:
        """A copy of one of our rows under another name is the engineer's."""
        if self.name.startswith((f"{MARK} ", f"{MARK}-")):
            return True
        if self["Id"].lower().startswith(_ID_MARK):
            return self["Id"].lower() == id_of(self.table.kind, self.name)
        return self["Description"].startswith(f"{MARK}: ")

    def names(self, header: str) -> list[str]:
        """A list in a cell."""
        return [name for part in self[header].split(";") if (name := part.strip())]

    def maybe(self, header: str) -> float | None:
        """A number, if the cell holds one that can be read in only one way."""
        text = "".join(self[header].replace("−", "-").split()).lstrip("'")
        if _COMMA.fullmatch(text) and (self.table.has_decimal_commas or not _MAYBE_THOUSANDS.fullmatch(text)):
            text = text.replace(",", ".")
        try:
            number = float(text)
        except ValueError:
            return None
        return number if math.isfinite(number) and "_" not in text else None

    def fault(self, problem: str, way_out: str = "Correct it, or export the model again.") -> InputError:
        """An error that tells where."""
        where = f"{self.table.book}, sheet {self.table.title}, row {self.number}"
        return InputError(printable(f"{where}: {self.name[:60] or 'it'} {problem}. {way_out}"))


@dataclass(eq=False)
class Table:
    """One sheet; it may be missing from the workbook."""

    book: str
    kind: str
    """The sheet's name as the specification spells it."""
    title: str
    cells: dict[int, Cells] = field(default_factory=dict)

    @cached_property
    def header_row(self) -> int:
        """The first row with a cell "Name", so that a title may stand above it."""
        found = next((n for n, cells in self.cells.items() if "name" in map(key_of, cells.values())), None)
        if found is None and self.cells:
            raise InputError(f"{self.book}: the sheet {self.title} has no column Name. Export the model again.")
        return found or 1

    @cached_property
    def headers(self) -> Cells:
        """As they are spelled."""
        return self.cells.get(self.header_row, {})

    @cached_property
    def columns(self) -> dict[str, int]:
        """By the key of each header."""
        return {key_of(header): column for column, header in reversed(self.headers.items())}

    @cached_property
    def rows(self) -> list[Row]:
        """Those with a name, ours included. A row of one cell is a remark, and one that repeats the header is none."""
        found = (
            Row(self, n, cells) for n, cells in self.cells.items() if n > self.header_row and cells != self.headers
        )
        return [row for row in found if row.name and len(row.cells) > 1]

    @cached_property
    def theirs(self) -> list[Row]:
        """The engineer's."""
        return [row for row in self.rows if not row.is_ours]

    @cached_property
    def by_name(self) -> dict[str, Row]:
        """All rows. A name may not stand for two different things."""
        found: dict[str, Row] = {}
        for row in self.rows:
            if (first := found.setdefault(row.name, row)).cells != row.cells:
                raise row.fault(f"is also the name in row {first.number}", "Give each its own name.")
        return found

    @cached_property
    def has_decimal_commas(self) -> bool:
        """Whether some number shows that a comma marks decimals."""
        texts = (text for cells in self.cells.values() for text in cells.values())
        return any(_COMMA.fullmatch(text) and not _MAYBE_THOUSANDS.fullmatch(text) for text in texts)


class Tables:
    """The sheets of a workbook, each read when it is first asked for."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self._titles = {key_of(title): title for title in reversed(book.sheets)}
        self._read: dict[str, Table] = {}

    def __contains__(self, kind: str) -> bool:
        return key_of(kind) in self._titles

    def __getitem__(self, kind: str) -> Table:
        if (key := key_of(kind)) not in self._read:
            title = self._titles.get(key)
            cells = self.book.rows(self.book.sheets[title]) if title else {}
            self._read[key] = Table(self.book.name, kind, title or kind, cells)
        return self._read[key]
