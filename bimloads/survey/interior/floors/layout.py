"""From surfaces and rooms to floors with a use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding, Stake
from bimloads.building.interior import Floor, Use
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, is_wider, share_inside, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.sharing import share_out
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.clues import Clues
from bimloads.survey.interior.spaces.kinds import BY_LOAD, HOLES, OCCUPIED, SERVING
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.spaces.uses import Uses
from bimloads.survey.interior.spaces.verdict import Verdict
from bimloads.survey.interior.walkable import Stack, Surface, stacked
from bimloads.text import say

_COVERED = 0.9
"""A void drawn over this share of a room is the air above it, and no hole in its floor."""


def by_place(floors: Sequence[Floor]) -> Stack[Floor]:
    """Floors, to be found by place."""
    return Stack((floor, floor.face.plan, *floor.face.z_range) for floor in floors)


class Layout:
    """Lays the uses of rooms on surfaces."""

    def __init__(self, uses: Uses, shell: Shell, clues: Clues) -> None:
        self._uses, self._shell, self._clues = uses, shell, clues
        self._rooms = Stack((room, room.plan, room.z, room.top) for room in uses.rooms if room.area)
        self._unloaded = 0.0

    def floors(self, surfaces: Sequence[Surface]) -> list[Floor]:
        """Indoor floors first, since balconies and stairs take their use from those they adjoin."""
        flights = stacked([surface for surface in surfaces if surface.kind == "stair"])
        floors = [floor for s in surfaces if s.kind == "floor" for floor in self._indoors(s, flights)]
        indoors = by_place(floors)
        floors += [floor for s in surfaces if s.kind in ("balcony", "terrace") for floor in self._outdoors(s, indoors)]
        level = by_place(floors)
        ways = sorted((s for s in surfaces if s.kind in ("stair", "ramp")), key=lambda s: -round(s.z, 3))
        joined = stacked(ways)
        verdicts: dict[Surface, Verdict] = {}
        for way in ways:
            near = joined.near(way.plan, way.z, way.z_range[1] + tol.OFF_FLIGHT, tol.REACH)
            above = [verdicts[other] for other in near if other in verdicts]
            verdicts[way], room = self._way(way, level, above)
            floors += self._pieces(way, way.plan, verdicts[way], room)
        return sorted(floors, key=lambda floor: round(floor.face.z_range[0], 2))

    def findings(self) -> Iterator[Finding]:
        """One line for the floors that the project file leaves unloaded."""
        if self._unloaded > tol.CRUMB:
            message = say(
                "{area:.1f} m² of indoor floor carry no imposed load or finishes, because the project file gives them "
                "the use roof or not_a_floor. If people can get there, give them another use.",
                area=self._unloaded,
            )
            stake = Stake(self._unloaded, unloaded=True)
            yield Finding("warning", message, kind="floor_left_unloaded", action="imposed", stake=stake)

    def _shares(self, surface: Surface) -> Iterator[tuple[BaseGeometry, Room | None]]:
        """Rooms that stand on it come before taller ones that it runs through; then the heavier, then the smaller."""
        low, high = surface.z_range
        near = self._rooms.near(surface.plan, low + tol.JOINT - tol.SAME_LEVEL, high + tol.HEADROOM)
        standing = {room for room in near if room.z > low - tol.HEADROOM}
        rooms = [room for room in near if room.is_floor and (room in standing or room.top > high + tol.HEADROOM)]
        rooms.sort(key=lambda room: (room not in standing, *self._precedence(room)))
        holes = union(room.plan for room in near if room in standing and _is_hole(room))
        if not holes.is_empty:
            under_holes = (r.plan for r in rooms if r in standing and share_inside(r.plan, holes) > _COVERED)
            holes = area_of(holes.difference(union(under_holes)))
        for part in surface.without(holes):
            on_it = [room for room in rooms if _lies_on(room, part.plan)]
            cells, bare = share_out(part.plan, [room.plan for room in on_it])
            yield from zip(cells, on_it, strict=True)
            yield from ((plan, None) for plan in bare if is_wider(plan, tol.LEDGE))

    def _precedence(self, room: Room) -> tuple[bool, bool, int, float]:
        verdict = self._uses.rooms[room]
        return room.given is None, room.kind.use is None, -BY_LOAD.index(verdict.use), round(room.area, 2)

    def _indoors(self, surface: Surface, flights: Stack[Surface]) -> Iterator[Floor]:
        near = self._rooms.near(surface.plan, surface.z - tol.SAME_LEVEL, surface.z + tol.HEADROOM)
        as_roof = (r.plan for r in near if r.given and r.given.use == "roof" and r.z > surface.z - tol.HEADROOM)
        self._unloaded += sum(surface.plan.intersection(plan).area for plan in as_roof)
        for plan, room in self._shares(surface):
            if room:
                verdict = self._uses.rooms[room]
                own = replace(surface, kind="balcony") if verdict.use == "balcony" else surface
                yield from self._pieces(own, plan, verdict, room)
                continue
            verdict = self._uses.of_storey(self._shell.storey_at(surface.z))
            ends = flights.near(plan, surface.z - tol.LEDGE, surface.z + tol.LEDGE, tol.TREAD)
            if plan.area < tol.SMALL_ROOM and (ends or self._is_half_landing(surface)):
                yield from self._pieces(replace(surface, kind="stair"), plan, self._as_way(verdict, "stair"), None)
            elif verdict.use in OCCUPIED and self._is_corridor(plan, surface):
                yield from self._pieces(surface, plan, self._as_way(verdict, "circulation"), None)
            else:
                self._unloaded += plan.area if verdict.use in ("not_a_floor", "roof") else 0.0
                yield from self._pieces(surface, plan, verdict, None)

    def _is_half_landing(self, surface: Surface) -> bool:
        """A small slab by itself, between two storeys. Structural models often have these and no flights."""
        offsets = [surface.z - storey.z for storey in self._shell.storeys]
        between = min(offsets) < 0 < max(offsets) and min(map(abs, offsets)) > tol.NEAR_LEVEL
        return between and surface.plan.area < tol.SMALL_ROOM

    def _is_corridor(self, plan: BaseGeometry, surface: Surface) -> bool:
        """Whether floor in no space is the way between rooms, in a building where that has a load of its own."""
        between = self._rooms.near(plan, surface.z, surface.z + tol.HEADROOM, tol.PARTITION)
        return not self._uses.house and len(between) > 2 and self._clues.is_corridor(plan, surface.z)

    def _outdoors(self, surface: Surface, indoors: Stack[Floor]) -> Iterator[Floor]:
        for plan, room in self._shares(surface):
            if plan.is_empty:
                continue
            own = self._uses.rooms[room] if room else None
            if room and own and (room.given or (room.kind.use and own.use != "balcony" and own.access != "private")):
                yield from self._pieces(surface, plan, own, room)
                continue
            beside = indoors.near(plan, surface.z - tol.NEAR_LEVEL, surface.z + tol.NEAR_LEVEL, tol.PARTITION)
            verdict = self._heaviest([_verdict(floor) for floor in beside], surface)
            use: Use = "balcony" if surface.kind == "balcony" else verdict.serves
            yield from self._pieces(surface, plan, replace(verdict, use=use, served=verdict.serves), room)

    def _way(self, way: Surface, floors: Stack[Floor], above: Sequence[Verdict]) -> tuple[Verdict, Room | None]:
        """A stair or ramp serves the floor that it leads up to, and all that the flights above it serve."""
        low, high = way.z_range
        around = [
            r for r in self._rooms.near(way.plan, low, high) if r.is_floor and share_inside(way.plan, r.plan) > 0.5
        ]
        room = min(around, key=lambda room: (room.z > way.z, round(room.area, 2)), default=None)
        own = self._uses.rooms[room] if room else None
        ends = [
            _verdict(f) for z in (high, low) for f in floors.near(way.plan, z - tol.LEDGE, z + tol.LEDGE, tol.TREAD)
        ]
        if way.kind == "ramp" and is_wider(way.plan, tol.CAR_WIDTH):
            driven = [v for v in (*filter(None, [own]), *ends, *above) if v.serves in ("garage", "heavy_vehicles")]
            if driven:
                verdict = max(driven, key=lambda verdict: BY_LOAD.index(verdict.serves))
                return replace(verdict, use=verdict.serves), room
        if (
            room
            and own
            and own.use not in SERVING
            and (room.given or (way.kind == "ramp" and own.use in ("storage", "industrial")))
        ):
            return own, room
        heads = [_verdict(floor) for floor in floors.near(way.plan, high - tol.LEDGE, high + tol.LEDGE, tol.TREAD)]
        heads = [verdict for verdict in heads if verdict.use in SERVING] or heads
        stairwell = [own] if own and own.use in SERVING else []
        served = [*above, *stairwell, *([] if stairwell else heads)] or ends
        return self._as_way(self._heaviest(served, way), "stair" if way.kind == "stair" else "circulation"), room

    def _as_way(self, served: Verdict, use: Use) -> Verdict:
        access = "common" if served.access == "private" and not self._uses.house else served.access
        access = "public" if self._uses.purpose.public and served.access != "private" else access
        return replace(served, use=use, served=served.serves, detail=None, access=access)

    def _heaviest(self, verdicts: Sequence[Verdict], surface: Surface) -> Verdict:
        """Of the uses by people, the heaviest. People do not bring the load of a store or plant room with them."""
        occupied = [verdict for verdict in verdicts if verdict.serves in OCCUPIED]
        if not occupied:
            storey = self._uses.of_storey(self._shell.storey_at(surface.z_range[0]))
            return replace(storey, detail=None) if storey.serves in OCCUPIED else self._uses.of_storey(None)
        access = ("private", "common", "public")
        heaviest = max(occupied, key=lambda v: (OCCUPIED.index(v.serves), not v.assumed, access.index(v.access)))
        return replace(heaviest, detail=None)

    def _pieces(self, surface: Surface, plan: BaseGeometry, verdict: Verdict, room: Room | None) -> list[Floor]:
        if verdict.use in ("not_a_floor", "roof"):
            return []
        level = surface.plane.normal[2] == 1.0 and surface.plane.origin[:2] == (0.0, 0.0)
        return [
            Floor(
                face=face,
                kind=surface.kind,
                use=verdict.use,
                serves=verdict.serves,
                elements=surface.elements_under(part),
                detail=verdict.detail,
                access=verdict.access,
                assumed=verdict.assumed or surface.assumed,
                space=room.element.id if room else None,
                storey=self._shell.storey_at(surface.z_range[0]),
            )
            for part in polygons(plan, tol.CRUMB / 10)
            for face in (surface.plane.faces(part) if level else surface.plane.faces_over(part))
        ]


def _lies_on(room: Room, plan: BaseGeometry) -> bool:
    """Whether more of a room than its rim is over a floor."""
    shapely.prepare(plan)
    if plan.covers(room.plan):
        return True
    overlap = room.plan.intersection(plan)
    return overlap.area > 0.5 * min(room.area, plan.area) or is_wider(overlap, tol.LEDGE)


def _is_hole(room: Room) -> bool:
    return not room.is_floor and (room.reading.kind != "gross" if room.given else room.reading.kind in HOLES)


def _verdict(floor: Floor) -> Verdict:
    return Verdict(floor.use, "", floor.assumed, floor.detail, floor.access, floor.serves)
