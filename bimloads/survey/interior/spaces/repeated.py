"""One name on most rooms: a program's default, or a room that was copied and never renamed."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bimloads.building.findings import Finding, Stake
from bimloads.building.fixes import entries
from bimloads.survey.interior.spaces.kinds import KINDS, OCCUPIED
from bimloads.survey.interior.spaces.names import Reading
from bimloads.survey.interior.spaces.purpose import Named, Size
from bimloads.survey.interior.spaces.rooms import Room, patterns
from bimloads.text import fold, say

_FEWEST = 3
_OF_THE_FLOORS = 0.41
"""No house or office gives this share of its floors to plant, stores, corridors or shafts that have one name."""
_HEAVY = ("plant", "storage", "industrial")
_HEAVIER_BY = 2.5
"""A store's load less a home's or an office's, as a multiple of the latter."""


def without_repeated_name(rooms: Sequence[Room], named: Named | None, size: Size) -> tuple[list[Room], list[Finding]]:
    """The rooms with that name set aside, where it tells of no occupancy and the building shows one.

    A large building that shows no other use may well be all stores or plant, and keeps the name.
    """
    namesakes: dict[str, list[Room]] = defaultdict(list)
    for room in filter(_is_suspect, rooms):
        namesakes[fold(re.sub(r"[\d\W_]+", " ", room.name))].append(room)
    most = max(namesakes.values(), key=len, default=[])
    area, others = sum(room.area for room in most), [room for room in rooms if room not in most]
    if len(most) < max(_FEWEST, len(others) + 1) or area < _OF_THE_FLOORS * size.floor_area:
        return list(rooms), []
    if not (KINDS[named.kind].use in OCCUPIED if named else size.of_a_house or _is_lived_in(others)):
        return list(rooms), []
    name, use = most[0].name, most[0].kind.use
    evidence = say('"{name}" is the name of most rooms, so it does not tell the use', name=name)
    unnamed = {room: replace(room, reading=Reading("room", False, evidence, repeated=True)) for room in most}
    findings = []
    if use in _HEAVY:
        message = say(
            '{count} of {total} spaces are named "{name}", which does not fit the building, so they are not loaded as '
            "{use}. Give their uses under [[spaces]].",
            count=len(most),
            total=len(rooms),
            name=name[:30],
            use=use,
        )
        ids, fix = tuple(room.element.id for room in most), entries("spaces", patterns(most, rooms), use=use)
        stake = Stake(area, _HEAVIER_BY)
        findings = [Finding("warning", message, ids, "repeated_name", "imposed", fix=fix, stake=stake)]
    return [unnamed.get(room, room) for room in rooms], findings


def _is_suspect(room: Room) -> bool:
    """Parking bays and gross areas are rightly named alike, and so are the rooms of any occupancy."""
    reading, kind = room.reading, room.kind
    rightly = kind.use in (None, "garage", *OCCUPIED) or kind.home == "never" or reading.kind in ("gross", "garden")
    return not (rightly or room.given or reading.declared or reading.kind in ("cellar", "attic"))


def _is_lived_in(rooms: Sequence[Room]) -> bool:
    return any(room.kind.home == "sign" and room.reading.sure for room in rooms)
