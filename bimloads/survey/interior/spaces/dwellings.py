"""Which rooms lie inside a dwelling, where an office, a store or a corridor is loaded as any other room."""

from collections import Counter
from collections.abc import Mapping, Sequence

from bimloads.survey.interior.spaces.kinds import KINDS
from bimloads.survey.interior.spaces.purpose import Purpose
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.tolerances import LARGEST_HOME_ROOM

Links = Mapping[Room, Sequence[Room]]


def is_house(levels: Sequence[Sequence[Room]], purpose: Purpose) -> bool:
    """Whether it is one home, or homes side by side, with no stair that several share."""
    if purpose.use != "residential" or purpose.beds or purpose.guessed:
        return False
    kinds = [Counter(room.reading.kind for room in level) for level in levels]
    homes = [max(count["kitchen"], count["dwelling"], count["living"] - 1) for count in kinds]
    stacked = sum(homes) > 2 and sum(map(bool, homes)) > 1
    tall = sum(any(room.kind.home == "sign" for room in level) for level in levels) > 4
    return not (stacked or tall or any(count["common_corridor"] + count["public_corridor"] for count in kinds))


def rooms_at_home(level: Sequence[Room], links: Links, purpose: Purpose, *, house: bool) -> set[Room]:
    """In a house, all that may be. Elsewhere, what can be reached from a bedroom or living room without going out."""
    rooms = [room for room in level if room.is_floor and room.kind.home in ("sign", "hint", "may")]
    foreign = sum(room.area for room in level if room.is_floor and room.kind.home == "never")
    if house and foreign <= 0.25 * sum(room.area for room in rooms):
        return {room for room in rooms if not (room.reading.declared and _has_own_load(room))}
    if purpose.beds:
        return set()
    found = {room for room in rooms if room.kind.home == "sign" or (room.within and KINDS[room.within].home == "sign")}
    domestic = sum(room.area for room in found) > 0.2 * sum(room.area for room in level if room.is_floor)
    if purpose.use == "residential" and not foreign:
        found |= {room for room in rooms if room.kind.home == "hint" and room.reading.kind != "laundry"}
    may_join = {room for room in rooms if _is_private(room, links) and (domestic or room.kind.home == "hint")}
    queue = list(found)
    while queue:
        joining = [room for room in links.get(queue.pop(), ()) if room in may_join and room not in found]
        found.update(joining)
        queue += joining
    return found


def _has_own_load(room: Room) -> bool:
    """A classification is stronger than context, where it gives a room more than a home's load."""
    return (
        room.kind.home == "may" and room.kind.use in ("office", "industrial", "sport") and room.area > LARGEST_HOME_ROOM
    )


def _is_private(room: Room, links: Links) -> bool:
    if room.kind.home == "hint":
        return True
    if room.kind.use == "circulation":
        return not any(other.reading.kind in ("stair", "lift") or other.kind.home == "never" for other in links[room])
    return room.area < LARGEST_HOME_ROOM
