"""The use of each space: the project file, then what the space says of itself, then its context."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from bimloads.building.findings import Finding
from bimloads.building.interior import Access, Detail, Space, Use
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import linked
from bimloads.survey.corrections import StoreyCorrection
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.notes import counted
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.declarations import flagged
from bimloads.survey.interior.spaces.dwellings import Links, is_house, rooms_at_home
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS, OCCUPIED, SERVING
from bimloads.survey.interior.spaces.names import RoomReader
from bimloads.survey.interior.spaces.purpose import Purpose, leading
from bimloads.survey.interior.spaces.rooms import Room, levels, neighbours
from bimloads.text import say

_OPEN_TO_ALL = ("retail", "assembly", "fixed_seats", "sport", "crowd")
_MINOR = 0.25
"""Small rooms with a lesser share of the area served, as an office's meeting rooms, do not set a corridor's load."""


@dataclass(frozen=True)
class Verdict:
    """A use, and how we came to it."""

    use: Use
    evidence: str
    assumed: bool = False
    detail: Detail | None = None
    access: Access = "common"
    served: Use | None = None

    @property
    def serves(self) -> Use:
        """The use of the rooms served, or else its own."""
        return self.served or self.use


class Uses:
    """The uses of one model's rooms and storeys."""

    def __init__(
        self,
        rooms: Sequence[Room],
        doors: Sequence[Element],
        shell: Shell,
        purpose: Purpose,
        entries: Entries[StoreyCorrection],
    ) -> None:
        self._shell, self._purpose = shell, purpose
        by_level = levels(rooms)
        self.house = is_house(by_level or [rooms], purpose)
        self._given = {storey.id: entries.last(storey.id, storey.name) for storey in shell.storeys}
        self._areas: dict[str | None, dict[Use, float]] = defaultdict(lambda: defaultdict(float))
        self._reader = RoomReader([storey.name for storey in shell.storeys])
        self.rooms: dict[Room, Verdict] = {}
        sills = [(float(door.bounds[0, 2]), door) for door in doors]
        for level in by_level:
            low, high = level[0].z - tol.NEAR_LEVEL, level[-1].z + tol.NEAR_LEVEL
            solid = [room for room in level if room.is_floor or room.reading.kind == "lift"]
            self._settle(level, neighbours(solid, [door for z, door in sills if low < z < high]))
        unplaced = [room for room in rooms if not room.area]
        self._settle(unplaced, {room: [] for room in unplaced})
        self.rooms = {room: self.rooms[room] for room in rooms}

    def storey_of(self, room: Room) -> str | None:
        """By the height of its floor, if it has one."""
        return self._shell.storey_at(room.z) if room.area else room.element.storey

    def of_storey(self, storey: str | None) -> Verdict:
        """The use of a floor that no space settles."""
        purpose, areas = self._purpose, self._areas.get(storey)
        if entry := self._given.get(storey or ""):
            return self._plain(entry.use, say("The storey's use, set in the project file"), assumed=False)
        usual = leading(areas) if areas else self._by_name(storey)
        if purpose.given and (usual is None or BY_LOAD.index(usual) <= BY_LOAD.index(purpose.use)):
            return self._plain(purpose.use, say("The building's use, set in the project file"), assumed=False)
        if usual:
            return self._plain(usual, say("The storey's main use"), assumed=True)
        return self._plain(purpose.use, say("The building's use"), assumed=True)

    def _by_name(self, storey: str | None) -> Use | None:
        name = next((s.name for s in self._shell.storeys if s.id == storey), "")
        reading = self._reader.name(name)
        kind = KINDS[reading.kind]
        telling = reading.sure and kind.settled and kind.use in (*OCCUPIED, "garage", "plant", "storage", "industrial")
        return kind.use if telling and not self.house else None

    def _plain(self, use: Use, evidence: str, *, assumed: bool) -> Verdict:
        private = use == "residential" and not self._purpose.beds
        access: Access = "private" if private else "public" if use in _OPEN_TO_ALL else "common"
        return Verdict(use, evidence, assumed, None, access, self._purpose.use if use in SERVING else None)

    def _settle(self, level: Sequence[Room], links: Links) -> None:
        home = rooms_at_home(level, links, self._purpose, house=self.house)
        known = {room: verdict for room in level if (verdict := self._own(room, at_home=room in home))}
        if len(home) == 1 and self._purpose.use != "residential":
            known |= {room: replace(known[room], assumed=True) for room in home if room in known and not room.given}
        for room, verdict in known.items():
            if verdict.use not in (*SERVING, "not_a_floor", "roof") and not verdict.assumed:
                main = verdict.use in OCCUPIED or room.kind.home == "never" or verdict.use == "garage"
                if main or room.area > tol.LARGE_ROOM:
                    self._areas[self.storey_of(room)][verdict.use] += room.area
        known |= {room: self._from_context(room) for room in level if room not in known}
        self.rooms |= known | dict(self._served(known, links))

    def _own(self, room: Room, *, at_home: bool) -> Verdict | None:
        """The use of a room that tells its own."""
        reading, kind, given = room.reading, room.kind, room.given
        if given:
            plain = self._plain(given.use, say("Set in the project file"), assumed=False)
            detail = given.detail or (kind.detail if kind.use == given.use else None)
            return replace(plain, detail=detail, access=given.access or ("private" if at_home else plain.access))
        vague = not reading.sure or (kind.use is None and kind.home != "hint")
        if (vague or not (kind.settled or at_home)) and room.is_floor and self._given.get(self.storey_of(room) or ""):
            return None
        if at_home and not (vague and self._purpose.given):
            evidence = reading.evidence
            if kind.home != "sign":
                evidence = say("{evidence_text}, in a dwelling", evidence_text=evidence or _unread(room))
            detail = kind.detail if kind.detail in ("kitchen", "laundry", "attic") else None
            return Verdict("residential", evidence, vague, detail, "private")
        if kind.use is None or self._is_out_of_place(room):
            return None
        if reading.kind == "hall" and room.area > tol.LARGE_ROOM:
            kind = replace(kind, settled=False, public=True)
        if reading.kind == "bedroom" and self._purpose.beds:
            kind = KINDS[self._purpose.beds]
        public = kind.public or flagged(room.element, "PubliclyAccessible")
        access: Access = "private" if self.house and not public else "public" if public else "common"
        return Verdict(kind.use or "residential", reading.evidence, vague or not kind.settled, kind.detail, access)

    def _is_out_of_place(self, room: Room) -> bool:
        """Whether the building shows that a word has not its usual sense: a school's playroom, a factory's hall."""
        if room.reading.kind == "domestic":
            return self._purpose.use != "residential"
        return (
            room.reading.kind in ("hall", "large_hall")
            and self._purpose.use in ("industrial", "storage")
            and room.area > tol.LARGE_ROOM
        )

    def _from_context(self, room: Room) -> Verdict:
        storey = self.of_storey(self.storey_of(room))
        if room.within and storey.assumed and (use := KINDS[room.within].use) and use not in SERVING:
            storey = self._plain(use, say("The use of the space round it"), assumed=True)
        elif self._purpose.beds and storey.use == "residential":
            storey = replace(storey, detail=KINDS[self._purpose.beds].detail)
        evidence = say("{evidence_text}. {source_text}", evidence_text=_unread(room), source_text=storey.evidence)
        return replace(storey, evidence=evidence)

    def _served(self, known: Mapping[Room, Verdict], links: Links) -> Iterator[tuple[Room, Verdict]]:
        """Corridors and stairs that open into each other serve the heaviest occupancy that any of them opens into."""
        ways = [room for room, verdict in known.items() if verdict.use in ("circulation", "stair")]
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
                yield room, self._serving(room, verdict, [(r, known[r]) for r in reached.get(room) or beside or beyond])

    def _serving(self, room: Room, verdict: Verdict, rooms: Sequence[tuple[Room, Verdict]]) -> Verdict:
        areas: dict[Use, float] = defaultdict(float)
        sure = [pair for pair in rooms if not pair[1].assumed and pair[1].use in OCCUPIED]
        for other, its in sure or rooms:
            areas[its.use] += other.area
        large = {its.use for other, its in sure or rooms if other.area > tol.LARGEST_HOME_ROOM}
        least = _MINOR * sum(areas.get(use, 0.0) for use in OCCUPIED)
        occupied = [use for use in OCCUPIED if use in areas and (use in large or areas[use] >= least)]
        if occupied:
            use = leading({use: areas[use] for use in occupied}) if verdict.use == "sanitary" else occupied[-1]
        else:
            storey = self.of_storey(self.storey_of(room)).serves
            driven = storey == "garage" and room.reading.kind == "ramp"
            use = storey if storey in OCCUPIED or driven else self._purpose.use
        access = verdict.access
        if not (room.given and room.given.access):
            if use in _OPEN_TO_ALL:
                access = "public"
            elif verdict.use == "balcony" and any(its.access == "private" for _, its in rooms):
                access = "private"
            elif use == "residential" and access == "public":
                access = "common"
        return replace(verdict, served=use, access=access)

    def spaces(self) -> tuple[Space, ...]:
        """Every space, in the model's order."""
        return tuple(
            Space(
                element=room.element.id,
                name=room.element.long_name or room.element.name,
                use=verdict.use,
                assumed=verdict.assumed,
                evidence=verdict.evidence,
                detail=verdict.detail,
                access=verdict.access,
                storey=self.storey_of(room),
                plan=tuple(polygons(room.plan)),
                z=room.z if room.area else None,
            )
            for room, verdict in self.rooms.items()
        )

    def findings(self) -> Iterator[Finding]:
        """One line for all guessed uses, and one for each kind of space that takes no load."""
        guessed = [room for room, verdict in self.rooms.items() if verdict.assumed]
        names = list(dict.fromkeys(filter(None, (room.element.long_name or room.element.name for room in guessed))))
        yield from counted(
            "warning",
            (room.element.id for room in guessed),
            lambda count: say(
                "Spaces whose use is a guess: {count} ({examples}). Confirm them under [[spaces]].",
                count=count,
                examples=", ".join([name[:30] for name in names[:3]] + ["…"] * (len(names) != len(names[:3]))) or "-",
            ),
        )
        yield from counted(
            "info",
            (room.element.id for room, verdict in self.rooms.items() if verdict.use == "not_a_floor"),
            lambda count: say(
                "Spaces that are gross areas, voids, shafts or gardens, not loaded: {count}.", count=count
            ),
        )
        yield from counted(
            "warning",
            (room.element.id for room in self.rooms if not room.area and room.is_floor),
            lambda count: say(
                "Spaces without geometry: {count}. Their use cannot be placed on a floor; set it under [[storeys]].",
                count=count,
            ),
        )


def _unread(room: Room) -> str:
    name = room.element.long_name or room.element.name
    return say('"{name}" does not tell the use', name=name) if name else say("It has no name")
