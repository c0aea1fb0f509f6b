"""What a `match` of the project file means among the products of a model."""

from collections.abc import Sequence
from functools import lru_cache

from bimloads.text import matches


def means(pattern: str, global_id: str, names: Sequence[str], classes: Sequence[str]) -> bool:
    """Whether a pattern is a product's GlobalId, fits one of its names, or names one of its classes.

    >>> means("ifcwall", "2O2F", ["W1"], ["IfcWallStandardCase", "IfcWall"]), means("*wall*", "2O2F", [], ["IfcWall"])
    (True, False)
    """
    words = (*names, *classes) if pattern[:3].lower() == "ifc" else names
    return pattern == global_id or any(_fits(pattern, word) for word in words)


@lru_cache(maxsize=4096)
def _fits(pattern: str, word: str) -> bool:
    """Thousands of products share a few classes and type names."""
    return matches(pattern, "", word)
