"""An xlsx file as its parts and as cells of text. The parts are kept, so that it can be written back whole."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from bimloads.errors import InputError

UNPACKED_SIZE = 500 * 2**20
"""The limit in bytes of all parts together. A model of 20,000 members with our loads takes a fifth of it."""

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_AGAIN = "Export it again from the analysis program."
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")

Cells = dict[int, str]
"""The text of a row's cells that are not empty, by column from 0."""


@dataclass(frozen=True)
class Workbook:
    """The content of the archive."""

    name: str
    parts: dict[str, bytes]

    @cached_property
    def main(self) -> str:
        """The part that lists the sheets."""
        found = [path for kind, path in self.links("").values() if kind == "officeDocument" and path in self.parts]
        if not found or _local(self.tree(found[0])) != "workbook":
            raise InputError(f"{self.name} is an archive, but no xlsx workbook. Give a SAF or IFC analysis model.")
        return found[0]

    @cached_property
    def sheets(self) -> dict[str, str]:
        """The part of each sheet, by its name."""
        links = self.links(self.main)
        return {
            sheet.get("name", ""): links[value][1]
            for sheet in self.tree(self.main).iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id") and value in links
        }

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of each relationship that a part has, by its id."""
        if links_of(part) not in self.parts:
            return {}
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", posixpath.dirname(part), link.get("Target", ""))).lstrip("/"),
            )
            for link in self.tree(links_of(part))
        }

    def tree(self, part: str) -> Element:
        """A small part, parsed."""
        return list(self._elements(part))[-1]

    def rows(self, part: str) -> dict[int, Cells]:
        """The rows of a sheet that are not empty, by their numbers. A formula gives its stored value."""
        rows, number = {}, 0
        try:
            for row in self._elements(part):
                if row.tag.endswith("}row"):
                    number = int(row.get("r") or number + 1)
                    if cells := self._cells(row):
                        rows[number] = cells
                    row.clear()
        except InputError:
            raise
        except (ValueError, IndexError) as error:
            raise InputError(f"{self.name} is damaged at row {number} of {part}. {_AGAIN}") from error
        return rows

    def _cells(self, row: Element) -> Cells:
        cells, column = {}, -1
        for cell in row:
            place, kind = cell.get("r"), cell.get("t", "n")
            column = column_number(place.rstrip("0123456789")) if place else column + 1
            text = ""
            for child in cell:
                if child.tag.endswith("}is"):
                    text = _text(child)
                elif child.tag.endswith("}v") and child.text:
                    text = self._strings[int(child.text)] if kind == "s" else child.text
            if text := (text.removesuffix(".0") if kind == "n" else text.strip()):
                cells[column] = text
        return cells

    @cached_property
    def _strings(self) -> list[str]:
        parts = [path for kind, path in self.links(self.main).values() if kind == "sharedStrings"]
        return [_text(item) for item in self.tree(parts[0])] if parts else []

    def _elements(self, part: str) -> Iterator[Element]:
        if part not in self.parts:
            raise InputError(f"{self.name} is damaged: its part {part} is missing. {_AGAIN}")
        data = self.parts[part]
        if b"<!DOCTYPE" in data or b"\0" in data[:4]:
            raise InputError(f"{self.name} has XML in {part} that no spreadsheet writes. {_AGAIN}")
        try:
            yield from (element for _, element in ElementTree.iterparse(io.BytesIO(data)))
        except (ElementTree.ParseError, LookupError) as error:
            raise InputError(f"{self.name} is damaged in {part}: {error}. {_AGAIN}") from error


def open_workbook(data: bytes, name: str) -> Workbook:
    """Unpack a file, within the limit."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if sum(entry.file_size for entry in entries) > UNPACKED_SIZE:
                raise InputError(
                    f"{name} unpacks to more than the limit of {UNPACKED_SIZE / 2**20:,.0f} MB. Export the model "
                    "without its results."
                )
            if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
                raise InputError(f"{name} is packed by a method that xlsx does not allow. {_AGAIN}")
            return Workbook(name, {entry.filename: archive.open(entry).read(entry.file_size + 1) for entry in entries})
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name} is a workbook that is damaged or cut short. Copy or export it again.") from error


def links_of(part: str) -> str:
    """The part that holds a part's relationships."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


@cache
def column_number(letters: str) -> int:
    """From 0.

    >>> column_number("A"), column_number("AB")
    (0, 27)
    """
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is no column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def column_letters(number: int) -> str:
    """The reverse.

    >>> column_letters(27)
    'AB'
    """
    return (column_letters(number // 26 - 1) if number > 25 else "") + chr(65 + number % 26)


def _local(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _text(item: Element) -> str:
    """Of plain or formatted text, without its phonetic hints."""
    text = "".join(piece.text or "" for run in item if not run.tag.endswith("}rPh") for piece in run.iter())
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
