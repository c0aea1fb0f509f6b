"""Make a change in the text of a file. Every byte outside the records concerned stays as it is."""

import re

import numpy as np

from bimloads.ifc.analysis.change import Change, Edit
from bimloads.ifc.scan import Scan
from bimloads.ifc.source import Source
from bimloads.ifc.syntax import spans

_LINE_END = re.compile(rb"\r\n|\n|\r|")
_SCHEMA_NAME = re.compile(rb"(?is)FILE_SCHEMA(?:[\s(]|/\*.*?\*/)*+'(\s*IFC[^']*)'")


def spliced(source: Source, change: Change) -> bytes:
    """The file with the new records before its last ENDSEC, in its own kind of line ending."""
    data, scan = source.data, source.records.scan
    newline = "\r\n" if b"\r\n" in data[: scan.starts[0]] else "\n"
    cuts = [*_removals(data, scan, change), *(_replacement(scan, edit) for edit in change.edits)]
    cuts.append((scan.data_end, scan.data_end, change.added.text(newline)))
    if source.older:  # It lacks classes that loads need, and few programs still open it.
        names = _SCHEMA_NAME.finditer(data, 0, int(scan.starts[0]))
        cuts += [(*name.span(1), source.schema.encode()) for name in names]
    pieces, copied = [], 0
    for start, end, text in sorted(cuts):
        pieces += [memoryview(data)[copied:start], memoryview(text)]
        copied = end
    return b"".join([*pieces, memoryview(data)[copied:]])


def _removals(data: bytes, scan: Scan, change: Change) -> list[tuple[int, int, bytes]]:
    """Runs of removed records, each with the end of its last line. A gap that could hold a comment ends a run."""
    rows = np.flatnonzero(change.removed)
    if not len(rows):
        return []
    starts, ends = scan.starts[rows], scan.ends[rows]
    breaks = np.flatnonzero(starts[1:] - ends[:-1] >= len(b"/**/"))
    runs = zip(starts[np.append(0, breaks + 1)].tolist(), ends[np.append(breaks, -1)].tolist(), strict=True)
    return [(start, line_end.end(), b"") for start, end in runs if (line_end := _LINE_END.match(data, end))]


def _replacement(scan: Scan, edit: Edit) -> tuple[int, int, bytes]:
    bracket = int(scan.brackets[edit.record.row])
    places = spans(scan.plain[bracket : scan.ends[edit.record.row]])
    start, end = places[edit.position] if edit.position < len(places) else (places[-1][1], places[-1][1])
    unset = ",$" * (edit.position - len(places)) + "," * (edit.position >= len(places))
    return bracket + start, bracket + end, (unset + edit.value).encode()
