"""Values in STEP text (ISO 10303-21), read and written."""

import math
import re
from typing import NamedTuple, TypeAlias

from bimloads.text import printable

LABEL_LENGTH = 255


class Ref(int):
    """The number of another record."""


class Word(str):
    """A value of an enumeration, without its dots. T and F are true and false."""


class Typed(NamedTuple):
    """A value that names its type, such as IFCLABEL('a')."""

    type: str
    value: "Value"


Value: TypeAlias = "Ref | Word | Typed | str | int | float | list[Value] | None"

_VALUE = re.compile(rb"[^\s(),']+|[()]|'[^']*(?:''[^']*)*'|(?<=[(,]),")
_VALUE_OR_COMMA = re.compile(_VALUE.pattern + b"|,")
_DOLLAR, _QUOTE, _OPEN, _CLOSE, _HASH, _DOT = b"$'()#."
_ESCAPE = re.compile(
    r"\\\\|\\X2\\((?:[0-9A-F]{4})*)(?:00)?\\X0\\|\\X4\\((?:[0-9A-F]{8})*)\\X0\\|\\X\\([0-9A-F]{2})|\\S\\(.)|\\P([A-I])\\",
    re.IGNORECASE,
)
"""Vectorworks puts a byte-order mark before each letter and a zero byte after it."""

_BEYOND_ASCII = re.compile("([\x80-\uffff]+)|([\U00010000-\U0010ffff]+)")


def parse(text: bytes) -> list[Value]:
    """The values in a pair of brackets. What is unset, left out, derived or unreadable is None.

    >>> parse(b"(#4,'it''s',.T.,(1,2.5),$,IFCLABEL('a'))")
    [4, "it's", 'T', [1, 2.5], None, Typed(type='IFCLABEL', value='a')]
    """
    values: list[Value] = []
    enclosing: list[tuple[list[Value], str]] = []
    type_name = ""
    for token in _VALUE.findall(text):
        first = token[0]
        if first == _DOLLAR:
            values.append(None)
        elif first == _QUOTE:
            values.append(decode(token[1:-1]))
        elif first == _OPEN:
            enclosing.append((values, type_name))
            values, type_name = [], ""
        elif first == _CLOSE:
            inner, (values, name) = values, enclosing.pop()
            if not enclosing:
                return inner
            values.append(Typed(name, inner[0] if inner else None) if name else inner)
            type_name = ""
        elif first in b"Ii":
            type_name = token.decode("latin-1").upper()
        else:
            values.append(_simple(token, first))
    return values


def _simple(token: bytes, first: int) -> Value:
    try:
        if first == _HASH:
            return Ref(token[1:])
        if first == _DOT and token[-1] == _DOT:
            return Word(token[1:-1].decode("latin-1").upper())
        return int(token) if _DOT not in token and len(token) < 19 and token.lstrip(b"+-").isdigit() else float(token)
    except ValueError:
        return None


def spans(text: bytes) -> list[tuple[int, int]]:
    """Where each of the values in a pair of brackets starts and ends.

    >>> spans(b"(#4,(1,2))")
    [(1, 3), (4, 9)]
    """
    found, depth, start = [], 0, 1
    for token in _VALUE_OR_COMMA.finditer(text):
        if depth == 1 and token[0] in (b",", b")"):
            found.append((start, token.start()))
            start = token.end()
        depth += (token[0] == b"(") - (token[0] == b")")
    return found


def decode(raw: bytes) -> str:
    r"""The text between a string's quotes. Raw letters are UTF-8 if they can be, else Windows-1252.

    >>> decode(rb"B\X2\00FC\X0\ro"), decode(rb"B\S\|ro"), decode("Büro".encode()), decode(b"B\xfcro")
    ('Büro', 'Büro', 'Büro', 'Büro')
    """
    raw = raw.translate(None, b"\r\n").replace(b"''", b"'")
    try:
        text = raw.decode()
    except UnicodeDecodeError:
        text = raw.decode("cp1252", "replace")
    return _unescaped(text) if "\\" in text else text


def _unescaped(text: str) -> str:
    page = "iso8859-1"

    def letters(escape: re.Match[str]) -> str:
        nonlocal page
        two_bytes, four_bytes, one_byte, shifted, new_page = escape.groups()
        if new_page:
            page = f"iso8859-{ord(new_page.upper()) - ord('@')}"
            return ""
        if shifted:
            return bytes([ord(shifted) & 0xFF | 0x80]).decode(page, "replace")
        if escape[0] == "\\\\":
            return "\\"
        encoding = "utf-16-be" if two_bytes else "utf-32-be" if four_bytes else "latin-1"
        return bytes.fromhex(two_bytes or four_bytes or one_byte or "").decode(encoding, "replace").lstrip("\ufeff")

    return _ESCAPE.sub(letters, text)


def string(text: str) -> str:
    r"""Any text as a STEP string on one line of ASCII.

    >>> print(string("');\nBüro"))
    '''); B\X2\00FC\X0\ro'
    """
    plain = printable(text).replace("\\", "\\\\").replace("'", "''")
    return f"'{plain if plain.isascii() else _BEYOND_ASCII.sub(_escaped, plain)}'"


def _escaped(letters: re.Match[str]) -> str:
    width, encoding = (2, "utf-16-be") if letters[1] else (4, "utf-32-be")
    return f"\\X{width}\\{letters[0].encode(encoding).hex().upper()}\\X0\\"


def label(text: str) -> str:
    """A string cut to the length that IFC allows for names."""
    return string(text[:LABEL_LENGTH])


def real(number: float) -> str:
    """A number to twelve digits, with the point that STEP requires.

    >>> real(2), real(-0.0), real(1.5e-7), real(1e20)
    ('2.', '0.', '1.5E-07', '1.E+20')
    """
    text = f"{number + 0.0:.12G}"
    if "." in text:
        return text
    if not math.isfinite(number):
        raise ArithmeticError(f"{number} cannot be written to IFC")
    return text.replace("E", ".E") if "E" in text else text + "."
