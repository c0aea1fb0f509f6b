"""Sentences that end up in a result, and matching of names that people type."""

import unicodedata
from fnmatch import fnmatchcase


def say(template: str, /, **values: object) -> str:
    """An English sentence or name that the report can translate.

    The template must be a literal: it is the key in the report's message catalogues. A value whose name ends in
    `_text` is itself the result of `say`, and is translated too. All other values are shown as they are.

    >>> say("Roof {roof} slopes {pitch:.0f}°.", roof="R1", pitch=17.2)
    'Roof R1 slopes 17°.'
    """
    return template.format(**values)


def fold(text: str) -> str:
    """The text without case, accents or surplus spaces.

    >>> fold("  Bragança ")
    'braganca'
    """
    if text.isascii():
        return " ".join(text.lower().split())
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def matches(pattern: str, global_id: str, *names: str) -> bool:
    """Whether a `match` of the project file means this thing: its GlobalId, or a name with `*` and `?` wildcards.

    >>> matches("escritorio*", "2O2Fr$t4X7Zf8NOew3FLKr", "Escritório 2")
    True
    """
    glob = fold(pattern).replace("[", "[[]")
    return pattern == global_id or any(fnmatchcase(fold(name), glob) for name in names if name)


def printable(text: str) -> str:
    """The text on one line, with a space for each character that could steer a terminal or reorder what it shows.

    >>> printable("Sala\\x1b[2J\\n1")
    'Sala [2J 1'
    """
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)
