"""One name on most rooms: a program's default, or a room that was copied and never renamed."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bimloads.survey.interior.spaces.kinds import KINDS, OCCUPIED
from bimloads.survey.interior.spaces.names import Reading
from bimloads.survey.interior.spaces.purpose import Named, Size
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.text import fold, say

_FEWEST = 3
_OF_THE_FLOORS = 0.41
"""No house or office gives this share of its floors to plant, stores, corridors or shafts that have one name."""


def without_repeated_name(rooms: Sequence[Room], named: Named | None, size: Size) -> list[Room]:
    """The rooms with that name set aside, where it tells of no occupancy and the building shows one.

    A large building that shows no other use may well be all stores or plant, and keeps the name.
    """
    namesakes: dict[str, list[Room]] = defaultdict(list)
    for room in filter(_is_suspect, rooms):
        namesakes[fold(re.sub(r"[\d\W_]+", " ", room.name))].append(room)
    most = max(namesakes.values(), key=len, default=[])
    if len(most) < max(_FEWEST, len(rooms) // 2 + 1) or sum(r.area for r in most) < _OF_THE_FLOORS * size.floor_area:
        return list(rooms)
    lived_in = any(room.kind.home == "sign" and room.reading.sure for room in rooms)
    if not (KINDS[named.kind].use in OCCUPIED if named else size.of_a_house or lived_in):
        return list(rooms)
    evidence = say('"{name}" is the name of most rooms, so it does not tell the use', name=most[0].name)
    unnamed = {room: replace(room, reading=Reading("room", False, evidence, repeated=room.kind.use)) for room in most}
    return [unnamed.get(room, room) for room in rooms]


def _is_suspect(room: Room) -> bool:
    """Parking bays and gross areas are rightly named alike, and so are the rooms of any occupancy."""
    reading, kind = room.reading, room.kind
    rightly = kind.use in (None, "garage", *OCCUPIED) or kind.home == "never" or reading.kind in ("gross", "garden")
    return not (rightly or room.given or reading.declared or reading.kind in ("cellar", "attic"))
