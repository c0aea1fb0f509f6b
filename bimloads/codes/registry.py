"""The codes that bimloads has."""

from collections.abc import Iterator
from importlib import import_module
from typing import Any

from bimloads.codes.code import Code
from bimloads.errors import InputError
from bimloads.text import fold

PACKAGES = ("eurocode", "rsaeep", "sia", "nbr")
"""Each has a tuple `CODES`, and is imported only when one of them is looked for."""


def all_codes() -> Iterator[Code[Any]]:
    """Every code, national annexes included."""
    for package in PACKAGES:
        yield from import_module(f"bimloads.codes.{package}").CODES


def find_code(key: str) -> Code[Any]:
    """The code with this key, in any case."""
    for code in all_codes():
        if code.key == fold(key).replace("_", "-"):
            return code
    raise InputError(f'There is no code "{key}". Choose one of {", ".join(code.key for code in all_codes())}.')
