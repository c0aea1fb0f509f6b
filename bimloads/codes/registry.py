"""The codes that bimloads has."""

from collections.abc import Iterator
from importlib import import_module
from typing import Any

from bimloads.codes.code import Code
from bimloads.codes.eurocode import annex_code, annex_folders
from bimloads.errors import InputError
from bimloads.text import fold

PACKAGES = ("rsaeep", "sia", "nbr", "ntc", "cte")
"""The codes beside the Eurocodes. Each is named by its key, has a tuple `CODES`, and is imported only when used."""


def code_keys() -> tuple[str, ...]:
    """The key of every code, without loading any."""
    return (*annex_folders(), *PACKAGES)


def all_codes() -> Iterator[Code[Any]]:
    """Every code, national annexes included."""
    return map(find_code, code_keys())


def known_key(key: str) -> str:
    """The key of a code as we spell it, without loading the code."""
    name = fold(key).replace("_", "-")
    if name not in code_keys():
        raise InputError(f'There is no code "{key}". Choose one of {", ".join(code_keys())}.')
    return name


def find_code(key: str) -> Code[Any]:
    """The code with this key, in any case."""
    name = known_key(key)
    if name in annex_folders():
        return annex_code(name)
    code: Code[Any] = import_module(f"bimloads.codes.{name}").CODES[0]
    return code
