"""Find the records of a STEP file and their references to each other, without parsing their values.

Whole-file array operations do this several times faster than a parser, and most records are never looked at again.
"""

import re
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from bimloads.ifc import limits

Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]
_Bytes = NDArray[np.uint8]

_END = b"END-ISO-10303-21"
_NAME_WIDTH = 64
_BLOCK = 2**19
"""Bytes that are searched at a time, so that they stay in the processor's cache."""
_MOST_SPELLINGS = 20_000
_DATA = re.compile(rb"ENDSEC\s*;\s*(?=DATA\s*[;(])")
_SECTION = re.compile(rb"\s*(ENDSEC|DATA\s*(\(.*\))?)?\s*", re.DOTALL)
_CLASS = re.compile(rb"\s*(!?\w*)\s*")


class DamagedError(Exception):
    """The text is not STEP at some place."""

    def __init__(self, problem: str, position: int) -> None:
        super().__init__(problem)
        self.position = position


class TruncatedError(Exception):
    """The text stops before its closing line."""


@dataclass(frozen=True)
class Scan:
    """One row for each record, in the file's order."""

    plain: bytes
    """The file with spaces for its comments, so positions are the same in both."""
    numbers: Rows
    starts: Rows
    """Of the #."""
    brackets: Rows
    """Of the bracket that opens the values."""
    ends: Rows
    """After the semicolon."""
    classes: list[str]
    class_rows: Rows
    """Each row's index into `classes`."""
    referrers: Rows
    """For each reference, in ascending order, the row that holds it."""
    referred: Rows
    """For each reference, the number that it names."""
    string_ends: Rows
    """For each string, in ascending order, the place of its closing apostrophe."""
    data_end: int
    """Where the last ENDSEC begins."""


def scan(data: bytes) -> Scan:
    """Index a file, under the first reading of its apostrophes that makes sense."""
    errors = []
    for text in _readings(data):
        try:
            return _scanned(_without_comments(text))
        except (DamagedError, TruncatedError) as error:
            errors.append(error)
    raise errors[0]


def _readings(data: bytes) -> Iterator[bytes]:
    yield data
    # The section sign may be written with a lone apostrophe.
    if b"\\S\\'" in data:
        yield data.replace(b"\\S\\'", b"\\S\\\xa7")
    # Some exporters copy a path or an author into the header without doubling its apostrophes.
    if header := _DATA.search(data):
        yield data[: header.end()].replace(b"'", b" ") + data[header.end() :]


def _without_comments(data: bytes) -> bytes:
    pieces, copied, outside = [], 0, 0
    text = np.frombuffer(data, np.uint8)
    slashes = _places(text[:-1], "/")
    for start in slashes[text[slashes + 1] == ord("*")].tolist():
        if start < outside:
            continue
        in_string = data.count(b"'", outside, start) % 2
        end = data.find(b"'", start) if in_string else data.find(b"*/", start + 2)
        if end < 0 and not in_string and data.find(_END) > start:
            raise DamagedError("a comment is not closed", start)
        outside = len(data) if end < 0 else end + (1 if in_string else 2)
        if not in_string:
            pieces += [memoryview(data)[copied:start], memoryview(b" " * (outside - start))]
            copied = outside
    return b"".join([*pieces, memoryview(data)[copied:]]) if pieces else data


def _scanned(plain: bytes) -> Scan:
    end = plain.rfind(_END)
    if end < 0:
        raise TruncatedError
    with ThreadPoolExecutor(1) as beside:  # numpy lets go of the interpreter.
        text = np.frombuffer(plain, np.uint8, end)
        quotes = _places(text, "'")
        bare = _without_strings(text, quotes, beside)
        round_brackets = beside.map(_places, (bare, bare), "()")
        semicolons, equals, hashes = (_places(bare, mark) for mark in ";=#")
        numbering = beside.submit(_numbers, bare, hashes)
        statements = np.searchsorted(semicolons, equals)
        data_end = _check_sections(bare[:end], semicolons, statements, equals)
        ends, after = semicolons[statements] + 1, semicolons[statements - 1] + 1
        own = np.searchsorted(hashes, equals) - 1
        _require(own == np.searchsorted(hashes, after), equals, "a record has no number")
        numbers, starts = numbering.result(), hashes[own]
        _require(numbers[own] > 0, starts, "a record has no number")
        opening, closing = round_brackets
        first = np.searchsorted(opening, equals)
        _require(np.append(opening, len(bare))[first] < ends, equals, "a record has no values")
        pairing = beside.submit(_check_brackets, opening, closing, first, equals, ends)
        brackets = opening[first]
        try:
            classes, class_rows = _classes(bare, equals + 1, brackets)
        finally:
            pairing.result()
    is_reference = np.arange(len(hashes)) > (own[0] if len(own) else len(hashes))
    is_reference[own] = False
    referrers = np.repeat(np.arange(len(own)), np.diff(own, append=len(hashes)) - 1)
    # A doubled apostrophe looks like the end of one string and the start of another.
    string_ends = quotes[1::2][np.diff(quotes, append=end + 2)[1::2] > 1]
    rows = plain, numbers[own], starts, brackets, ends, classes, class_rows
    return Scan(*rows, referrers, numbers[is_reference], string_ends, data_end)


def _without_strings(text: _Bytes, quotes: Rows, beside: Executor) -> _Bytes:
    """The text with zeros for its strings, and padded so that any window fits."""
    end = len(text)
    bare = np.zeros(end + _NAME_WIDTH, np.uint8)

    def fill(starts: range) -> None:
        for start in starts:
            stop = min(start + _BLOCK, end)
            first, last = quotes.searchsorted((start, stop))
            lengths = np.diff(quotes[first:last], prepend=start, append=stop)
            outside = np.repeat((~np.arange(first, last + 1) & 1).astype(np.uint8), lengths)
            np.multiply(text[start:stop], outside, out=bare[start:stop])

    blocks = range(0, end, _BLOCK)
    second_half = beside.submit(fill, blocks[len(blocks) // 2 :])
    fill(blocks[: len(blocks) // 2])
    second_half.result()
    return bare


def _places(text: _Bytes, mark: str) -> Rows:
    found, left = [np.empty(0, np.intp)], 1000 + len(text) // 3
    for start in range(0, len(text), _BLOCK):
        found.append(np.flatnonzero(text[start : start + _BLOCK] == ord(mark)) + start)
        if (left := left - len(found[-1])) < 0:
            raise DamagedError(f"the text is mostly {mark}", int(next(some[0] for some in found if len(some))))
    return np.concatenate(found)


def _require(holds: Mask, positions: Rows, problem: str) -> None:
    if not holds.all():
        raise DamagedError(problem, int(positions[holds.argmin()]))


def _check_sections(bare: _Bytes, semicolons: Rows, statements: Rows, equals: Rows) -> int:
    """Check that the header is followed by records and section marks alone, and return where the last mark is."""
    _require(np.diff(statements, append=len(semicolons) + 1) > 0, equals, "a record is not closed")
    _require(statements > 0, equals, "the header is missing")
    others = np.ones(len(semicolons) + 1, bool)
    others[statements] = False
    bounds = np.concatenate([[-1], semicolons, [len(bare)]])
    last, first_record = -1, statements[0] if len(statements) else len(semicolons) - 1
    for index in np.flatnonzero(others[first_record:]) + first_record:
        start = int(bounds[index]) + 1
        text = bare[start : bounds[index + 1]].tobytes()
        if not (mark := _SECTION.fullmatch(text)):
            raise DamagedError("this is not a record", start + len(text) - len(text.lstrip()))
        last = start + mark.start(1) if mark[1] == b"ENDSEC" else last
    if not others[-1] or last < (equals[-1] if len(equals) else 0):
        raise DamagedError("a record is not closed", int(equals[-1]) if len(equals) else 0)
    return last


def _numbers(bare: _Bytes, hashes: Rows) -> Rows:
    numbers, running = np.zeros(len(hashes), np.intp), np.ones(len(hashes), bool)
    for place in range(1, 13):
        digits = bare[place:][hashes] - np.uint8(ord("0"))
        running &= digits < 10
        if not running.any():
            break
        numbers *= running * np.uint8(9) + np.uint8(1)
        numbers += digits * running
    _require(numbers <= limits.RECORD_NUMBER, hashes, f"a record's number is over {limits.RECORD_NUMBER:,}")
    return numbers


def _check_brackets(opening: Rows, closing: Rows, first: Rows, equals: Rows, ends: Rows) -> None:
    """Check that they pair up. `first` is the index of the one that opens each record's values."""
    last, first_closing = np.searchsorted(opening, ends), np.searchsorted(closing, equals)
    _require(last - first == np.searchsorted(closing, ends) - first_closing, equals, "brackets do not pair up")
    if len(first):
        opened, closed = opening[first[0] : last[-1]], closing[first_closing[0] :][: last[-1] - first[0]]
        _require(opened[: len(closed)] < closed, closed, "brackets do not pair up")
        later = opened[limits.BRACKET_DEPTH :]
        problem = f"lists are nested deeper than the limit of {limits.BRACKET_DEPTH}"
        _require(closed[: len(later)] < later[: len(closed)], later, problem)


def _classes(bare: _Bytes, starts: Rows, ends: Rows) -> tuple[list[str], Rows]:
    """Class names, and which one each record has."""
    examples, class_rows = spellings(bare, starts, ends)
    if len(examples) > _MOST_SPELLINGS:
        raise DamagedError("the records are of no known classes", int(starts[0]))
    names = []
    for row in examples:
        if not (name := _CLASS.fullmatch(bare[starts[row] : ends[row]].tobytes())):
            raise DamagedError("a record has no class", int(starts[row]))
        names.append(name[1].decode().upper())
    return names, class_rows


def spellings(text: _Bytes, starts: Rows, ends: Rows) -> tuple[Rows, Rows]:
    """Of some stretches of a text, one for each spelling, and which spelling each has.

    They are told apart by a hash of their first 256 bytes, eight at a time. So the text must go on for seven more.

    >>> text = np.frombuffer(b"to or to       ", np.uint8)
    >>> examples, which = spellings(text, np.array([0, 3, 6]), np.array([2, 5, 8]))
    >>> examples[which].tolist()
    [2, 1, 2]
    """
    words = sliding_window_view(text, 8).view("<u8")[:, 0]
    masks = np.array([2 ** (8 * count) - 1 for count in range(9)], np.uint64)
    keys, rows = np.zeros(len(starts), np.uint64), np.arange(len(starts))
    for offset in range(0, 4 * _NAME_WIDTH, 8):
        places = starts[rows] + offset
        left = ends[rows] - places
        mixed = (keys[rows] ^ (words[places] & masks[np.minimum(left, 8)])) * np.uint64(0x9E3779B97F4A7C15)
        keys[rows] = mixed ^ (mixed >> np.uint64(29))
        rows = rows[left > 8]
    ordered = np.sort(keys)
    distinct = np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])
    which, examples = np.searchsorted(distinct, keys), np.zeros(len(distinct), np.intp)
    examples[which] = np.arange(len(keys))
    return examples, which
