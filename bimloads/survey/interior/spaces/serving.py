"""Which rooms a corridor, stair, balcony or sanitary room serves, and who may walk there."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from bimloads.building.interior import Access, Use
from bimloads.geometry.outlines import linked
from bimloads.survey.interior.spaces.dwellings import Links
from bimloads.survey.interior.spaces.kinds import MINOR, OCCUPIED, OPEN_TO_ALL, SERVING
from bimloads.survey.interior.spaces.purpose import Purpose, leading
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.spaces.verdict import Verdict
from bimloads.survey.interior.tolerances import LARGEST_HOME_ROOM

_WAYS = ("circulation", "stair")
Served = Sequence[tuple[Room, Verdict]]


def serving(
    known: Mapping[Room, Verdict], links: Links, purpose: Purpose, storey_use: Callable[[Room], Use]
) -> Iterator[tuple[Room, Verdict]]:
    """Corridors and stairs that open into each other serve the heaviest occupancy that any of them opens into."""
    ways = [room for room, verdict in known.items() if verdict.use in _WAYS]
    index = {room: number for number, room in enumerate(ways)}
    pairs = [(index[room], index[other]) for room in ways for other in links.get(room, ()) if other in index]
    reached: dict[Room, list[Room]] = {}
    for group in linked(len(ways), pairs):
        rooms = [other for number in group for other in links.get(ways[number], ())]
        rooms = [room for room in dict.fromkeys(rooms) if known[room].use not in (*SERVING, "not_a_floor")]
        reached |= {ways[number]: rooms for number in group}
    for room, verdict in known.items():
        if verdict.use in SERVING:
            beside = [other for other in links.get(room, ()) if known[other].use in OCCUPIED]
            beyond = [other for way in links.get(room, ()) for other in reached.get(way, ())]
            served = [(other, known[other]) for other in reached.get(room) or beside or beyond]
            use = _occupancy(verdict, served)
            if use is None:
                storey = storey_use(room)
                driven = storey == "garage" and room.reading.kind == "ramp"
                use = storey if storey in OCCUPIED or driven else purpose.use
            access = room.given.access if room.given else None
            yield room, replace(verdict, served=use, access=access or _access(verdict, use, served, purpose))


def _occupancy(verdict: Verdict, rooms: Served) -> Use | None:
    areas: dict[Use, float] = defaultdict(float)
    sure = [pair for pair in rooms if not pair[1].assumed and pair[1].use in OCCUPIED]
    for other, its in sure or rooms:
        areas[its.use] += other.area
    large = {its.use for other, its in sure or rooms if other.area > LARGEST_HOME_ROOM}
    least = MINOR * sum(areas.get(use, 0.0) for use in OCCUPIED)
    occupied = [use for use in OCCUPIED if use in areas and (use in large or areas[use] >= least)]
    if not occupied:
        return None
    return leading({use: areas[use] for use in occupied}) if verdict.use == "sanitary" else occupied[-1]


def _access(verdict: Verdict, use: Use, rooms: Served, purpose: Purpose) -> Access:
    """The ways of a public building are public, as are those that lead to guests, patients or pupils."""
    if use in OPEN_TO_ALL:
        return "public"
    private = any(its.access == "private" for _, its in rooms)
    if verdict.use in _WAYS and verdict.access != "private":
        visited = sum(r.area for r, its in rooms if r.kind.visited or its.detail in ("hotel_room", "ward", "classroom"))
        if visited > MINOR * sum(room.area for room, its in rooms if its.use in OCCUPIED):
            return "public"
        if purpose.public and not (private and use == "residential"):
            return "public"
    if verdict.use == "balcony" and private:
        return "private"
    return "common" if use == "residential" and verdict.access == "public" else verdict.access
