"""The lines of a project file that a finding offers as its fix."""

from collections.abc import Iterable

import tomlkit

MOST_ENTRIES = 12
"""A fix shows no more entries than this. The finding names all of its elements."""


def table(name: str, **keys: object) -> str:
    """One table.

    >>> print(table("site", ground_level=-0.15))
    [site]
    ground_level = -0.15
    """
    return tomlkit.dumps({name: keys}).strip()


def entries(name: str, matches: Iterable[str], **keys: object) -> str:
    """An entry with the same keys for each thing to match.

    >>> print(entries("roofs", ["R2"], enclosed=False))
    [[roofs]]
    match = "R2"
    enclosed = false
    """
    chosen = list(dict.fromkeys(matches))[:MOST_ENTRIES]
    return tomlkit.dumps({name: [{"match": match, **keys} for match in chosen]}).strip()
