"""What a `match` of the project file means among the products of a model."""

from collections.abc import Sequence

from bimloads.text import matches


def means(pattern: str, global_id: str, names: Sequence[str], classes: Sequence[str]) -> bool:
    """Whether a pattern is a product's GlobalId, fits one of its names, or names one of its classes.

    >>> means("ifcwall", "2O2F", ["W1"], ["IfcWallStandardCase", "IfcWall"]), means("*wall*", "2O2F", [], ["IfcWall"])
    (True, False)
    """
    return matches(pattern, global_id, *names, *(classes if pattern[:3].lower() == "ifc" else ()))
