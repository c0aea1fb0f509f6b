"""What the building as a whole is used for."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bimloads.building.interior import Use
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS, MINOR, OCCUPIED, SERVING
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.tolerances import LARGEST_HOUSE, TALLEST_HOME_STOREY
from bimloads.survey.interior.walkable import Surface
from bimloads.survey.interior.words.lexicon import Reader, lexicon
from bimloads.text import say

_TELLING = 0.15
"""Rooms with a smaller share of the floor area do not tell the use of the whole."""
_ANCILLARY = 0.2
"""Stores, plant rooms and garages come with every use, so their area counts this much."""
_CORNER = 0.37
"""Stores, plant rooms and garages with a lesser share of the floors serve some other use."""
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
    public: bool = False
    """A hotel, hospital, school or other building whose corridors and stairs are open to all."""


@dataclass(frozen=True)
class Named:
    """The kind of building that a name tells."""

    kind: str
    name: str


@dataclass(frozen=True)
class Size:
    """How large a building is."""

    floor_area: float
    of_a_house: bool


def find_purpose(rooms: Sequence[Room], named: Named | None, given: Use | None, size: Size) -> Purpose:
    """From the project file, else the rooms, else the building's name, else its size."""
    real = [room for room in rooms if room.is_floor]
    purpose = Purpose(given, say("Set in the project file"), given=True) if given else _shown(real, named, size)
    beds = named.kind if named and named.kind in _BEDS else _lodgings(real)
    return replace(purpose, beds=beds, public=_is_public(real, named, purpose.use, beds))


def _shown(rooms: Sequence[Room], named: Named | None, size: Size) -> Purpose:
    homely = named.kind == "dwelling" if named else size.of_a_house
    areas = _areas(rooms, size.floor_area, homely=homely)
    total = sum(room.area or 1.0 for room in rooms if room.kind.use not in SERVING and not room.reading.repeated)
    if areas and (
        sum(areas.values()) > _TELLING * total or (not named and max(areas, key=areas.__getitem__) in OCCUPIED)
    ):
        return Purpose(leading(areas), say("Most of its rooms have this use"))
    if named:
        return Purpose(KINDS[named.kind].use or "office", say('Name "{name}"', name=named.name))
    if homely and sum(room.reading.sure and room.kind.use in SERVING for room in rooms) < 3:
        return Purpose("residential", say("A guess: it is the size of a house"), guessed=True)
    return Purpose("office", say("A guess: nothing tells its use, and it does not look like a house"), guessed=True)


def _lodgings(rooms: Sequence[Room]) -> str | None:
    """What its bedrooms are, if it lodges strangers. A home has a guest room or two, and more rooms of its own."""
    kinds = Counter(room.reading.kind for room in rooms)
    if sum(kinds[kind] for kind in _BEDS) > 2:
        return max(_BEDS, key=kinds.__getitem__)
    return "hotel_room" if kinds["guest_room"] > max(2, kinds["bedroom"] + kinds["living"]) else None


def _is_public(rooms: Sequence[Room], named: Named | None, use: Use, beds: str | None) -> bool:
    """By its name, unless its rooms are homes; or by the share of its rooms that strangers come to."""
    if use == "residential":
        return beds is not None
    if named and (KINDS[named.kind].visited or KINDS[named.kind].use in ("assembly", "sport")):
        return True
    visited = [room for room in rooms if room.kind.visited or (beds and room.reading.kind == "guest_room")]
    occupied = sum(room.area or 1.0 for room in rooms if room.kind.use in OCCUPIED)
    return len(visited) > 2 and sum(room.area or 1.0 for room in visited) > MINOR * occupied


def size_of(decks: Sequence[Surface], shell: Shell) -> Size:
    """A house has small floors, and a top storey that is lower than a hall."""
    floors = [deck for deck in decks if deck.kind == "floor"]
    eaves = max((tier.eaves_z for body in shell.bodies for tier in body.tiers), default=0.0)
    top, area = max((floor.z for floor in floors), default=eaves), sum(floor.plan.area for floor in floors)
    return Size(area, area < LARGEST_HOUSE and eaves - top < TALLEST_HOME_STOREY)


def leading(areas: dict[Use, float]) -> Use:
    """The use with the most area; of equals, the heavier."""
    return max(areas, key=lambda use: (round(areas[use], 1), BY_LOAD.index(use)))


def named_as(hints: Sequence[str]) -> Named | None:
    """What the names of the project and its buildings tell. "House" is in many names, so any other word wins."""
    reader = Reader(lexicon("buildings"), hints)
    found = [Named(hit.meaning, hint) for hint in hints for hit in reader.hits(hint) if hit.sure]
    return min(found, key=lambda named: named.kind == "dwelling", default=None)


def _areas(rooms: Sequence[Room], floor_area: float, *, homely: bool) -> dict[Use, float]:
    """The area of each use. With bedrooms or living rooms about, kitchens and bathrooms count as dwellings.

    A plant room or garage that is only a corner of the floors tells nothing, even if it is the only space.
    """
    homes = {room.kind.home for room in rooms}
    lived_in = "sign" in homes or (homely and "hint" in homes and "never" not in homes)
    areas: dict[Use, float] = defaultdict(float)
    ancillary: dict[Use, float] = defaultdict(float)
    for room in rooms:
        use, area = room.given.use if room.given else room.kind.use, room.area or 1.0
        if lived_in and room.kind.home == "hint" and not room.given:
            areas["residential"] += area if "never" not in homes else area / 2
        elif use and use not in SERVING and (room.given or (room.reading.sure and room.kind.settled)):
            main = use in OCCUPIED or room.kind.home == "never"
            (areas if main else ancillary)[use] += area
    for use, area in ancillary.items():
        if use in areas or area > _CORNER * floor_area:
            areas[use] += _ANCILLARY * area
    return areas
