"""The use of each space: the project file, then what the space says of itself, then its context."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bimloads.building.interior import Access, Space, Use
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.survey.corrections import StoreyCorrection
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.declarations import flagged
from bimloads.survey.interior.spaces.dwellings import Links, is_house, rooms_at_home
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS, OCCUPIED, OPEN_TO_ALL, SERVING
from bimloads.survey.interior.spaces.names import RoomReader
from bimloads.survey.interior.spaces.purpose import Purpose, leading
from bimloads.survey.interior.spaces.rooms import Room, levels, neighbours
from bimloads.survey.interior.spaces.serving import serving
from bimloads.survey.interior.spaces.verdict import Verdict
from bimloads.text import say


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
        self._shell, self.purpose = shell, purpose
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
        purpose, areas = self.purpose, self._areas.get(storey)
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
        private = use == "residential" and not self.purpose.beds
        access: Access = "private" if private else "public" if use in OPEN_TO_ALL else "common"
        return Verdict(use, evidence, assumed, None, access, self.purpose.use if use in SERVING else None)

    def _settle(self, level: Sequence[Room], links: Links) -> None:
        home = rooms_at_home(level, links, self.purpose, house=self.house)
        known = {room: verdict for room in level if (verdict := self._own(room, at_home=room in home))}
        if len(home) == 1 and self.purpose.use != "residential":
            known |= {room: replace(known[room], assumed=True) for room in home if room in known and not room.given}
        for room, verdict in known.items():
            if verdict.use not in (*SERVING, "not_a_floor", "roof") and not verdict.assumed:
                main = verdict.use in OCCUPIED or room.kind.home == "never" or verdict.use == "garage"
                if main or room.area > tol.LARGE_ROOM:
                    self._areas[self.storey_of(room)][verdict.use] += room.area
        known |= {room: self._from_context(room) for room in level if room not in known}
        self.rooms |= known | dict(
            serving(known, links, self.purpose, lambda r: self.of_storey(self.storey_of(r)).serves)
        )

    def _own(self, room: Room, *, at_home: bool) -> Verdict | None:
        """The use of a room that tells its own."""
        reading, kind, given = room.reading, room.kind, room.given
        if given:
            plain = self._plain(given.use, say("Set in the project file"), assumed=False)
            detail = given.detail or (kind.detail if kind.use == given.use else None)
            return replace(plain, detail=detail, access=given.access or ("private" if at_home else plain.access))
        vague = not reading.sure or (kind.use is None and kind.home != "hint")
        unsettled = (vague and not reading.seen) or not (kind.settled or at_home)
        if unsettled and room.is_floor and self._given.get(self.storey_of(room) or ""):
            return None
        if at_home and not (vague and self.purpose.given):
            evidence = reading.evidence
            if kind.home != "sign":
                evidence = say("{evidence_text}, in a dwelling", evidence_text=evidence or _unread(room))
            detail = kind.detail if kind.detail in ("kitchen", "laundry", "attic") else None
            return Verdict("residential", evidence, vague, detail, "private")
        if kind.use is None or self._is_out_of_place(room):
            return None
        if reading.kind == "hall" and room.area > tol.LARGE_ROOM:
            kind = replace(kind, settled=False, public=True)
        if reading.kind in ("bedroom", "guest_room") and self.purpose.beds:
            kind = KINDS[self.purpose.beds]
        public = kind.public or flagged(room.element, "PubliclyAccessible")
        access: Access = "private" if self.house and not public else "public" if public else "common"
        return Verdict(kind.use or "residential", reading.evidence, vague or not kind.settled, kind.detail, access)

    def _is_out_of_place(self, room: Room) -> bool:
        """Whether the building shows that a word has not its usual sense: a school's playroom, a factory's hall."""
        if room.reading.kind == "domestic":
            return self.purpose.use != "residential"
        return (
            room.reading.kind in ("hall", "large_hall")
            and self.purpose.use in ("industrial", "storage")
            and room.area > tol.LARGE_ROOM
        )

    def _from_context(self, room: Room) -> Verdict:
        storey = self.of_storey(self.storey_of(room))
        if room.within and storey.assumed and (use := KINDS[room.within].use) and use not in SERVING:
            storey = self._plain(use, say("The use of the space round it"), assumed=True)
        elif self.purpose.beds and storey.use == "residential":
            storey = replace(storey, detail=KINDS[self.purpose.beds].detail)
        evidence = say("{evidence_text}. {source_text}", evidence_text=_unread(room), source_text=storey.evidence)
        return replace(storey, evidence=evidence)

    def spaces(self) -> tuple[Space, ...]:
        """Every space, in the model's order."""
        return tuple(
            Space(
                element=room.element.id,
                name=room.name,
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


def _unread(room: Room) -> str:
    if room.reading.repeated and not room.reading.seen:
        return room.reading.evidence
    return say('"{name}" does not tell the use', name=room.name) if room.name else say("It has no name")
