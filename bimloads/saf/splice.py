"""Rows removed from and added to the sheets of a workbook. Every other row and part stays as it is."""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from bimloads.errors import InputError
from bimloads.saf.workbook import Workbook, column_letters, column_number, links_of

Value = str | float | None

_DATA = re.compile(r"<(\w+:|)sheetData\b[^>]*?(?:/>|>(.*)</\1sheetData>)", re.DOTALL)
_ROW = re.compile(r"<(\w+:|)row\b([^>]*?)(?:/>|>(.*?)</\1row>)", re.DOTALL)
_CELL = re.compile(r"<(\w+:|)c\b([^>]*?)(?:/>|>.*?</\1c>)", re.DOTALL)
_PLACE = re.compile(r"""(\sr=["'])([A-Za-z]*)(\d+)""")
_RANGE = re.compile(r"""(\sref=["'])([A-Z]+)(\d+):([A-Z]+)\d+""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MOST_ROWS = 2**20


@dataclass(frozen=True)
class SheetChange:
    """What changes in one sheet, which is added if the workbook lacks it."""

    title: str
    header_row: int
    kept: Collection[int]
    """The numbers of the rows with content that stay."""
    removed: Collection[int]
    headers: Mapping[int, str]
    """To add, by column."""
    columns: Sequence[int]
    """Of the values of each new row."""
    rows: Sequence[Sequence[Value]]


def spliced(book: Workbook, changes: Sequence[SheetChange]) -> bytes:
    """The changed workbook. Equal input gives equal bytes."""
    parts = dict(book.parts)
    close_gaps = not any(_FORMULA.search(parts.get(part, b"")) for part in book.sheets.values())
    for change in changes:
        part = book.sheets.get(change.title) or _add_sheet(book.main, parts, change.title)
        text, last = _changed(parts[part].decode(errors="surrogateescape"), change, close_gaps=close_gaps)
        if last > _MOST_ROWS:
            raise InputError(
                f"{change.title} would have {last:,} rows, more than a workbook holds. Load a part of the structure "
                "at a time, or use its IFC export."
            )
        parts[part] = text.encode(errors="surrogateescape")
        for kind, table in book.links(part).values():
            if kind == "table" and table in parts:
                grown = _grown(parts[table].decode(errors="surrogateescape"), change, last)
                parts[table] = grown.encode(errors="surrogateescape")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 2)
    return packed.getvalue()


def _changed(text: str, change: SheetChange, *, close_gaps: bool) -> tuple[str, int]:
    """The sheet and its last row. Rows move up into the gaps, unless a formula could refer to them."""
    data = _DATA.search(text)
    if data is None:
        raise InputError(f"The sheet {change.title} holds no cells. Delete it, or export the model again.")
    prefix, end = data[1], max(change.kept, default=0)
    rows, number, gone, last = [], 0, 0, 0
    for row in _ROW.finditer(data[2] or ""):
        number = int(place[3]) if (place := _PLACE.search(row[2])) else number + 1
        if number > end:
            break
        if number in change.removed:
            gone += close_gaps
            continue
        last = number - gone
        written = _with_headers(row, change) if number == change.header_row and change.headers else row[0]
        rows.append(_renumbered(written, last) if gone else written)
    if not change.kept:
        last = 1
        rows.append(_rows(prefix, 1, list(change.headers), [list(change.headers.values())]))
    rows.append(_rows(prefix, last + 1, change.columns, change.rows))
    last += len(change.rows)

    def wider(found: re.Match[str]) -> str:
        right = max([column_number(found[2] or "A"), *change.headers])
        return f'{found[1]}"A1:{column_letters(right)}{last}"'

    head = re.sub(r"""(dimension\s+ref=)["'][A-Z]+\d+(?::([A-Z]+)\d+)?["']""", wider, text[: data.start()])
    return f"{head}<{prefix}sheetData>{''.join(rows)}</{prefix}sheetData>{text[data.end() :]}", last


def _renumbered(row: str, number: int) -> str:
    return re.sub(r"<[^>]+>", lambda tag: _PLACE.sub(rf"\g<1>\g<2>{number}", tag[0]), row)


def _with_headers(row: re.Match[str], change: SheetChange) -> str:
    cells, column = [], -1
    for cell in _CELL.finditer(row[3] or ""):
        column = column_number(place[2]) if (place := _PLACE.search(cell[2])) else column + 1
        if column < min(change.headers):
            cells.append(cell[0])
    added = _rows(row[1], change.header_row, list(change.headers), [list(change.headers.values())])
    attributes = re.sub(r"""\sspans=["'][^"']*["']""", "", row[2])
    return f"<{row[1]}row{attributes}>{''.join(cells)}{added.partition('>')[2]}"


def _rows(x: str, first: int, columns: Sequence[int], rows: Sequence[Sequence[Value]]) -> str:
    """Text is written in its cell, so that it is never a formula and the shared strings stay as they are."""
    order = [
        (index, f'<{x}c r="{column_letters(columns[index])}')
        for index in sorted(range(len(columns)), key=columns.__getitem__)
    ]

    @cache
    def content(value: str | float) -> str:
        if isinstance(value, str):
            return f'" t="inlineStr"><{x}is><{x}t>{_escaped(value)}</{x}t></{x}is></{x}c>'
        return f'"><{x}v>{value + 0.0:.10g}</{x}v></{x}c>'

    written = []
    for number, row in enumerate(rows, first):
        cells = [f"{start}{number}{content(value)}" for index, start in order if (value := row[index]) is not None]
        written.append(f'<{x}row r="{number}">{"".join(cells)}</{x}row>')
    return "".join(written)


def _escaped(text: str) -> str:
    plain = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", plain)


def _grown(table: str, change: SheetChange, last: int) -> str:
    """Some programs read only what lies within a sheet's table."""
    found = _RANGE.search(table)
    if found is None or int(found[3]) != change.header_row:
        return table
    left, right = column_number(found[2]), column_number(found[4])
    if change.headers and right + 1 == min(change.headers):
        right, ids = max(change.headers), re.findall(r"""tableColumn\b[^>]*?\sid=["'](\d+)""", table)
        names = list(enumerate(change.headers.values(), max(map(int, ids), default=0) + 1))

        def added(end: re.Match[str]) -> str:
            return "".join(f'<{end[1]}tableColumn id="{n}" name="{_escaped(name)}"/>' for n, name in names) + end[0]

        table = re.sub(r"</(\w+:|)tableColumns>", added, table)
        table = re.sub(r"""(tableColumns\s+count=["'])\d+""", rf"\g<1>{right - left + 1}", table)
    extent = f"{found[2]}{found[3]}:{column_letters(right)}{max(last, change.header_row + 1)}"
    return _RANGE.sub(lambda old: old[1] + extent if old[0] == found[0] else old[0], table)


def _add_sheet(main: str, parts: dict[str, bytes], title: str) -> str:
    def insert(part: str, parent: str, child: str) -> None:
        closing = re.compile(rf"</(\w+:|){parent}>".encode())
        parts[part], done = closing.subn(lambda end: b"<" + end[1] + child.encode() + end[0], parts.get(part, b""), 1)
        if not done:
            raise InputError(f"The workbook's part {part} is damaged. Export the model again.")

    number = max(map(int, re.findall(rb"""sheetId=["'](\d+)""", parts[main])), default=0) + 1
    target = f"worksheets/bimloads{number}.xml"
    part = posixpath.join(posixpath.dirname(main), target)
    strict = re.search(rb"http://purl.oclc.org/ooxml/spreadsheetml/main", parts[main])
    space, links = (
        (strict[0].decode(), "http://purl.oclc.org/ooxml/officeDocument/relationships") if strict else (_MAIN, _LINKS)
    )
    parts[part] = f'<worksheet xmlns="{space}"><dimension ref="A1"/><sheetData/></worksheet>'.encode()
    insert(main, "sheets", f'sheet name="{title}" sheetId="{number}" xmlns:r="{links}" r:id="bimloads{number}"/>')
    link = f'Relationship Id="bimloads{number}" Type="{links}/worksheet" Target="{target}"/>'
    insert(links_of(main), "Relationships", link)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
    insert("[Content_Types].xml", "Types", f'Override PartName="/{part}" ContentType="{kind}"/>')
    return part
