"""Spaces that are named as places in the open."""

from collections.abc import Sequence

from bimloads.building.model import Element
from bimloads.survey.interior.spaces.names import RoomReader

_OPEN_AIR = ("roof", "balcony", "patio", "garden")


def without_open_air(elements: Sequence[Element]) -> tuple[Element, ...]:
    """The elements less the spaces drawn on a roof or in a yard, which are no sign of a room."""
    names = {e.id: e.long_name or e.name for e in elements if e.role == "space"}
    reader = RoomReader(list(names.values()))
    return tuple(e for e in elements if e.id not in names or reader.name(names[e.id]).kind not in _OPEN_AIR)
