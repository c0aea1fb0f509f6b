"""Which of several files is the structural model."""

import re
from collections.abc import Sequence

from bimloads.building.model import Model
from bimloads.text import fold

BEARING = ("wall", "slab", "roof", "beam", "column", "member", "plate", "footing")
ARCHITECTURAL = ("space", "door", "window", "covering", "railing", "curtain_wall")

_STRUCTURAL_NAME = re.compile(r"(?<![a-z])(e?stru[ckt]|estrut|tragwerk|statik|rohbau|constructie|(str|twp)(?![a-z]))")
_FEW = 0.02
"""Of a file's elements. A structural model may have a stray railing or room."""


def by_precedence(models: Sequence[Model]) -> list[int]:
    """The files' places, the most structural first.

    One that is named as structural goes first, then the one with the least of what only architects draw, then the last.
    """
    return sorted(range(len(models)), key=lambda place: (*_standing(models[place]), -place))


def structural_ones(models: Sequence[Model]) -> set[int]:
    """The first by precedence, and any that stand as high while others stand lower: steel beside concrete."""
    standings = [_standing(model) for model in models]
    first = by_precedence(models)[0]
    if standings[first][0]:
        return set()
    lowest = max(standing for standing in standings if not standing[0])
    return {first, *(place for place, standing in enumerate(standings) if standing == standings[first] < lowest)}


def _standing(model: Model) -> tuple[bool, bool, float]:
    bearing = sum(element.role in BEARING for element in model.elements)
    others = sum(element.role in ARCHITECTURAL for element in model.elements)
    others += sum(left.fate == "furniture" for left in model.left_out)
    return not bearing, not _STRUCTURAL_NAME.search(fold(model.name)), max(others / (bearing + others or 1), _FEW)
