"""What the building as a whole is used for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from bimloads.building.interior import Use
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS, OCCUPIED, SERVING
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.tolerances import LARGEST_HOUSE, TALLEST_HOME_STOREY
from bimloads.survey.interior.walkable import Surface
from bimloads.survey.interior.words.lexicon import Reader, lexicon
from bimloads.text import say

_TELLING = 0.15
"""Rooms with a smaller share of the floor area do not tell the use of the whole."""
_ANCILLARY = 0.2
"""Stores, plant rooms and garages come with every use, so their area counts this much."""
_BEDS = ("hotel_room", "ward")


@dataclass(frozen=True)
class Purpose:
    """The use of the building, and how we know."""

    use: Use
    evidence: str
    given: bool = False
    guessed: bool = False
    beds: str | None = None
    """The kind of room that a bedroom is in a hotel or a hospital."""


def find_purpose(rooms: Sequence[Room], hints: Sequence[str], given: Use | None, *, house_sized: bool) -> Purpose:
    """From the project file, else the rooms, else the building's name, else its size."""
    real = [room for room in rooms if room.is_floor]
    named = _named(hints)
    lodgings = [room.reading.kind for room in real if room.reading.kind in _BEDS]
    beds = named[0] if named and named[0] in _BEDS else lodgings[0] if len(lodgings) > 2 else None
    if given:
        return Purpose(given, say("Set in the project file"), given=True, beds=beds)
    homely = named[0] == "dwelling" if named else house_sized
    areas = _areas(real, homely=homely)
    total = sum(room.area or 1.0 for room in real if room.kind.use not in SERVING)
    if areas and (
        sum(areas.values()) > _TELLING * total or (not named and max(areas, key=areas.__getitem__) in OCCUPIED)
    ):
        return Purpose(leading(areas), say("Most of its rooms have this use"), beds=beds)
    if named:
        return Purpose(KINDS[named[0]].use or "office", say('Name "{name}"', name=named[1]), beds=beds)
    if homely and sum(room.reading.sure and room.kind.use in SERVING for room in real) < 3:
        return Purpose("residential", say("A guess: it is the size of a house"), guessed=True)
    return Purpose("office", say("A guess: nothing tells its use, and it does not look like a house"), guessed=True)


def is_house_sized(decks: Sequence[Surface], shell: Shell) -> bool:
    """Whether the floors are small, and the top storey is lower than a hall."""
    floors = [deck for deck in decks if deck.kind == "floor"]
    eaves = max((tier.eaves_z for body in shell.bodies for tier in body.tiers), default=0.0)
    top = max((floor.z for floor in floors), default=eaves)
    return sum(floor.plan.area for floor in floors) < LARGEST_HOUSE and eaves - top < TALLEST_HOME_STOREY


def leading(areas: dict[Use, float]) -> Use:
    """The use with the most area; of equals, the heavier."""
    return max(areas, key=lambda use: (round(areas[use], 1), BY_LOAD.index(use)))


def _named(hints: Sequence[str]) -> tuple[str, str] | None:
    """The kind of building that a name tells, with that name. "House" is in many names, so any other word wins."""
    reader = Reader(lexicon("buildings"), hints)
    found = [(hit.meaning, hint) for hint in hints for hit in reader.hits(hint) if hit.sure]
    return min(found, key=lambda pair: pair[0] == "dwelling", default=None)


def _areas(rooms: Sequence[Room], *, homely: bool) -> dict[Use, float]:
    """The area of each use. With bedrooms or living rooms about, kitchens and bathrooms count as dwellings."""
    homes = {room.kind.home for room in rooms}
    lived_in = "sign" in homes or (homely and "hint" in homes and "never" not in homes)
    areas: dict[Use, float] = defaultdict(float)
    for room in rooms:
        use, area = room.given.use if room.given else room.kind.use, room.area or 1.0
        if lived_in and room.kind.home == "hint" and not room.given:
            areas["residential"] += area if "never" not in homes else area / 2
        elif use and use not in SERVING and (room.given or (room.reading.sure and room.kind.settled)):
            main = use in OCCUPIED or room.kind.home == "never"
            areas[use] += area if main else _ANCILLARY * area
    return areas
