"""What the engineer should know about the uses: which are guesses, and how to settle them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from bimloads.building.findings import Finding, Stake
from bimloads.building.fixes import MOST_ENTRIES, entries, table
from bimloads.building.interior import Floor, Use
from bimloads.survey.interior.spaces.rooms import Room, patterns
from bimloads.survey.interior.spaces.uses import Uses
from bimloads.text import say

_GUESS = 0.5
"""The share of its load that a wrong guess usually misses: from a home to an office, or from an office to a hall."""
_NARROW_GUESS = 0.1
"""The same in a house, where nearly every room has one load, and for a room that shows what it is."""
_HEAVY = ("plant", "storage", "industrial")
_HEAVIER_BY = 2.5
"""A store's load less a home's or an office's, as a multiple of the latter."""


def doubts(uses: Uses, floors: Sequence[Floor]) -> Iterator[Finding]:
    """If the building's own use is a guess, so is all that follows from it, and one finding tells of both."""
    guessed = [room for room, verdict in uses.rooms.items() if verdict.assumed and room.is_floor and room.area]
    bare = [floor for floor in floors if floor.kind == "floor" and floor.assumed and not floor.space]
    if renamed := [room for room in guessed if room.reading.repeated in _HEAVY]:
        yield _renamed(uses, renamed)
        guessed = [room for room in guessed if room.reading.repeated not in _HEAVY]
    if uses.purpose.guessed:
        yield from _building(uses, [floor for floor in floors if floor.assumed])
        guessed = [room for room in guessed if room.kind.use and not room.reading.seen]
    elif bare:
        yield _bare(uses, bare)
    if guessed:
        yield _spaces(uses, guessed)
    if unloaded := [room.element.id for room, verdict in uses.rooms.items() if verdict.use == "not_a_floor"]:
        message = say(
            "Spaces that are gross areas, voids, shafts or gardens, not loaded: {count}.", count=len(unloaded)
        )
        yield Finding("info", message, tuple(unloaded), "space_not_a_floor", "imposed")
    yield from _unplaced(uses, bare)


def _building(uses: Uses, floors: Sequence[Floor]) -> Iterator[Finding]:
    use = uses.purpose.use
    message = say("Nothing tells the building's use, so it is taken as {use}. Set use under [building].", use=use)
    if floors:
        fix, stake = table("building", use=use), Stake(_area(floors), _GUESS)
        yield Finding("warning", message, _elements(floors), "building_use_guessed", "imposed", fix=fix, stake=stake)


def _bare(uses: Uses, floors: Sequence[Floor]) -> Finding:
    message = say(
        "{area:.1f} m² of floor lie in no space, and take the use of their storey or building ({uses}). "
        "Confirm it under [[storeys]] or [building].",
        area=_area(floors),
        uses=", ".join(sorted({floor.serves for floor in floors})),
    )
    stake = Stake(_area(floors), _NARROW_GUESS if uses.house else _GUESS)
    fix = _by_storey(uses, floors)
    return Finding("warning", message, _elements(floors), "floor_in_no_space", "imposed", fix=fix, stake=stake)


def _by_storey(uses: Uses, floors: Sequence[Floor]) -> str:
    """The lines that confirm the use of floors in no space."""
    storeys = {floor.storey or "": floor.serves for floor in floors}
    if "" in storeys or set(storeys.values()) == {uses.purpose.use}:
        return table("building", use=uses.purpose.use)
    return _lines("storeys", storeys)


def _spaces(uses: Uses, rooms: Sequence[Room]) -> Finding:
    at_stake = {r: r.area * (_NARROW_GUESS if uses.house or r.reading.seen else _GUESS) for r in rooms}
    rooms = sorted(rooms, key=lambda room: -round(at_stake[room], 1))
    names = list(dict.fromkeys(room.name[:30] for room in rooms if room.name))
    message = say(
        "Spaces whose use is a guess: {count} ({examples}). Confirm them under [[spaces]].",
        count=len(rooms),
        examples=", ".join([*names[:3], "…"] if names[3:] else names) or "-",
    )
    ids, area = tuple(room.element.id for room in rooms), sum(room.area for room in rooms)
    stake = Stake(area, sum(at_stake.values()) / area)
    return Finding("warning", message, ids, "space_use_guessed", "imposed", fix=_by_space(uses, rooms), stake=stake)


def _renamed(uses: Uses, rooms: Sequence[Room]) -> Finding:
    message = say(
        '{count} of {total} spaces are named "{name}", which does not fit the building, so they are not loaded as '
        "{use}. Confirm their uses under [[spaces]].",
        count=len(rooms),
        total=len(uses.rooms),
        name=rooms[0].name[:30],
        use=rooms[0].reading.repeated,
    )
    ids, stake = tuple(room.element.id for room in rooms), Stake(sum(room.area for room in rooms), _HEAVIER_BY)
    return Finding("warning", message, ids, "repeated_name", "imposed", fix=_by_space(uses, rooms), stake=stake)


def _by_space(uses: Uses, rooms: Sequence[Room]) -> str:
    """The lines that confirm the uses of some rooms."""
    by_use: dict[Use, list[Room]] = defaultdict(list)
    for room in rooms:
        by_use[uses.rooms[room].use].append(room)
    called = {r: name for own in by_use.values() for r, name in zip(own, patterns(own, list(uses.rooms)), strict=True)}
    return _lines("spaces", {called[room]: uses.rooms[room].use for room in rooms})


def _lines(name: str, uses: Mapping[str, Use]) -> str:
    return "\n\n".join(entries(name, [match], use=use) for match, use in list(uses.items())[:MOST_ENTRIES])


def _unplaced(uses: Uses, bare: Sequence[Floor]) -> Iterator[Finding]:
    """A space with no geometry matters where its use differs from that of the floors in no space."""
    rooms = [room for room in uses.rooms if not room.area and room.is_floor]
    taken = {floor.serves for floor in bare}
    if lost := [room for room in rooms if bare and uses.rooms[room].serves not in taken]:
        message = say(
            "Spaces without geometry: {count}. Their use cannot be placed on a floor; set it under [[storeys]].",
            count=len(lost),
        )
        ids, stake = tuple(room.element.id for room in lost), Stake(_area(bare), len(lost) / len(rooms))
        storeys = {room.element.storey: uses.rooms[room].serves for room in lost if room.element.storey}
        fix = _lines("storeys", storeys)
        yield Finding("warning", message, ids, "space_without_geometry", "imposed", fix=fix or None, stake=stake)


def _area(floors: Sequence[Floor]) -> float:
    return sum(floor.face.plan_area for floor in floors)


def _elements(floors: Sequence[Floor]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(element for floor in floors for element in floor.elements))
