"""Indoors and out: which surfaces are floors, balconies or terraces, and which roofs people walk on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Roof
from bimloads.building.findings import Finding
from bimloads.building.model import Element
from bimloads.geometry import Plane, polygons
from bimloads.geometry.outlines import area_of, grown, is_wider, linked, share_inside, union, without_fins
from bimloads.survey.corrections import RoofCorrection
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.names import RoomReader
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import Stack, Surface, box_of, stacked
from bimloads.text import matches, say


@dataclass(frozen=True)
class Outdoors:
    """The balconies and terraces, and the bodies with their accessible roofs marked."""

    surfaces: list[Surface]
    bodies: tuple[Body, ...]
    findings: list[Finding]


@dataclass(frozen=True)
class _Patch:
    """A flat roof, or an outdoor surface that the sky does not see."""

    surfaces: Sequence[Surface]
    plan: BaseGeometry
    z: float
    roof: Roof | None = None


def split(decks: Sequence[Surface], shell: Shell, rooms: Sequence[Room]) -> tuple[list[Surface], list[Surface]]:
    """The parts of decks that lie indoors, and those outdoors that are no roof."""
    indoor_rooms = Stack((r, r.plan, r.z, r.z) for r in rooms if r.is_floor and r.kind.use != "balcony")
    above, indoors, outdoors = stacked(decks), [], []
    for deck in decks:
        rest = area_of(deck.plan.difference(shell.roofed(deck.plane, deck.plan)))
        within = _within(deck, shell, indoor_rooms, above)
        outdoors += deck.over(without_fins(rest.difference(within), tol.LEDGE))
        indoors += [
            part
            for part in deck.over(rest.intersection(within))
            if is_wider(part.plan, tol.PARTITION) and shell.headroom(part.plane, part.plan) > tol.HEADROOM * 1.2
        ]
    return indoors, outdoors


def _within(deck: Surface, shell: Shell, rooms: Stack[Room], decks: Stack[Surface]) -> BaseGeometry:
    """The plan that is indoors at a deck's height. Rooms and basements may reach beyond the façades."""
    walls, ground = shell.inside(deck.z), shell.ground_at(deck.plan)
    shapely.prepare(walls)
    if walls.covers(deck.plan):
        return walls
    low = deck.z < ground + tol.NEAR_LEVEL
    near = [r.plan for r in rooms.near(deck.plan, deck.z - tol.NEAR_LEVEL, deck.z + tol.NEAR_LEVEL)]
    beyond = [plan for plan in near if not walls.covers(plan) and (low or share_inside(plan, walls) > 0.5)]
    roofs = decks.near(deck.plan, deck.z + tol.LOWEST_STOREY, ground + tol.NEAR_LEVEL) if low else []
    return union([walls, *(grown(plan, tol.LEDGE) for plan in beyond), *(roof.plan for roof in roofs)])


class Access:
    """What shows that people get onto an outdoor surface."""

    def __init__(self, elements: Sequence[Element], rooms: Sequence[Room], flights: Sequence[Surface]) -> None:
        self._elements = {element.id: element for element in elements}
        self._doors = _by_foot([e for e in elements if e.role == "door"])
        self._railings = _by_foot([e for e in elements if e.role == "railing"])
        self._rooms = Stack((room, room.plan, room.z, room.z) for room in rooms if room.area)
        self._heads = Stack((flight, flight.plan, flight.z_range[1], flight.z_range[1]) for flight in flights)
        self._reader = RoomReader([e.name for e in elements if e.role == "slab"])

    def names(self, surfaces: Sequence[Surface]) -> set[str]:
        """The ids and names that the project file may call these surfaces by."""
        elements = (self._elements.get(source) for surface in surfaces for source, _ in surface.sources)
        return {name for e in elements if e for name in (e.name, e.type_name)}

    def declared(self, plan: BaseGeometry, z: float, surfaces: Sequence[Surface]) -> bool | None:
        """What a space on it or the name of its slab says; None where neither tells."""
        near = self._rooms.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL)
        rooms = [room for room in near if share_inside(room.plan, plan) > 0.5]
        if any(
            (r.is_floor and (r.given or (r.kind.use and r.reading.sure)))
            or (r.reading.kind == "garden" and not r.given)
            for r in rooms
        ):
            return True
        if any(room.given for room in rooms):
            return False
        elements = (self._elements.get(source) for surface in surfaces for source, _ in surface.sources)
        named = [box_of(e.bounds) for e in elements if e and self._reader.name(e.name).kind == "balcony"]
        return True if named and share_inside(plan, union(named)) > 0.7 else None

    def underside(self, surfaces: Sequence[Surface]) -> float:
        """The lowest z of the elements that make some surfaces."""
        elements = (self._elements.get(source) for surface in surfaces for source, _ in surface.sources)
        return min((float(e.bounds[0, 2]) for e in elements if e), default=math.inf)

    def reached(self, plan: BaseGeometry, z: float, *, beside_a_wall: bool) -> bool:
        """Whether a door or stair leads onto it. A railing counts beside a wall, but not on the top roof."""
        low, high = z - tol.LEDGE, z + tol.NEAR_LEVEL
        doors = self._doors.near(plan, low, high, tol.REACH)
        railings = self._railings.near(grown(plan, -tol.JOINT), low, high, tol.PROBE) if beside_a_wall else []
        guarded = any(self._fences(railing, plan) for railing in railings)
        if doors or guarded:
            return True
        return bool(self._heads.near(plan, low, z + tol.LEDGE, tol.JOINT * 2) and not beside_a_wall)

    @staticmethod
    def _fences(railing: Element, plan: BaseGeometry) -> bool:
        points = shapely.points(railing.triangles[:: 1 + len(railing.triangles) // 50, 0, :2])
        return bool(shapely.dwithin(plan, points, tol.PROBE).mean() > 0.5)


def _by_foot(elements: Sequence[Element]) -> Stack[Element]:
    """Elements, to be found by their box in plan and the height of their foot."""
    return Stack((e, box_of(e.bounds), e.bounds[0, 2], e.bounds[0, 2]) for e in elements)


def find_outdoors(
    sheltered: Sequence[Surface],
    indoors: Sequence[Surface],
    shell: Shell,
    access: Access,
    corrections: Sequence[RoofCorrection],
) -> Outdoors:
    """Settle each connected outdoor level as a whole, since a balcony runs on under the one above it."""
    roofs = [roof for body in shell.bodies for roof in body.roofs]
    given = {roof.id: _given(roof, corrections, access) for roof in roofs}
    patches = [_Patch([surface], surface.plan, surface.z) for surface in sheltered]
    patches += [_roof_patch(roof) for roof in roofs if given[roof.id] or _is_flat(roof)]
    floors = stacked(indoors)
    surfaces: list[Surface] = []
    guessed: list[Surface] = []
    accessible: set[str] = set()
    for group in _groups(patches, given):
        ids = [patch.roof.id for patch in group if patch.roof]
        whole = _Patch(
            [surface for patch in group for surface in patch.surfaces],
            union(patch.plan for patch in group),
            max(group, key=lambda patch: round(patch.plan.area, 2)).z,
            next((patch.roof for patch in group if patch.roof), None),
        )
        stated = next((given[roof] for roof in ids if given[roof] is not None), None)
        stated = access.declared(whole.plan, whole.z, whole.surfaces) if stated is None else stated
        found = [] if stated is False else _walked_on(whole, floors, shell, access, stated=bool(stated))
        surfaces += found
        accessible.update(ids if found else ())
        guessed += [s for s in found if not stated and (s.assumed or (ids and s.kind == "terrace"))]
    bodies = tuple(
        replace(body, roofs=tuple(replace(roof, accessible=roof.id in accessible) for roof in body.roofs))
        for body in shell.bodies
    )
    return Outdoors(surfaces, bodies, list(_confirm(guessed)))


def _walked_on(patch: _Patch, floors: Stack[Surface], shell: Shell, access: Access, *, stated: bool) -> list[Surface]:
    """The patch as a terrace, or as a balcony if it has air beneath it or is a loggia.

    Nothing if it is paving, or nobody gets there.
    """
    plan, z = patch.plan, patch.z
    height = z - shell.ground_at(plan)
    beneath = union(floor.plan for floor in floors.near(plan, -math.inf, z - tol.LOWEST_STOREY))
    over_floors = share_inside(plan, beneath) > 0.5
    if height < tol.SAME_LEVEL and not (patch.roof or over_floors):
        return []
    beside = bool(floors.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.PARTITION))
    reached = stated or access.reached(plan, z, beside_a_wall=beside)
    roomy = is_wider(plan, tol.PARTITION) and shell.headroom(Plane.level(z), plan) > tol.LOWEST_STOREY
    likely = over_floors if height < tol.NEAR_LEVEL else not patch.roof and beside and roomy
    if not (reached or likely):
        return []
    on_rooms = share_inside(plan, shell.inside(z - tol.LOWEST_STOREY)) > 0.5
    over_rooms = on_rooms or over_floors if height < tol.LOWEST_STOREY else on_rooms and patch.roof is not None
    grounded = access.underside(patch.surfaces) < z - height + tol.SAME_LEVEL
    whole = replace(patch.surfaces[0], kind="terrace" if over_rooms or grounded else "balcony", assumed=not reached)
    return _flattened(whole, patch.surfaces, plan, z)


def _given(roof: Roof, corrections: Sequence[RoofCorrection], access: Access) -> bool | None:
    entries = [entry for entry in corrections if entry.accessible is not None]
    ids = {roof.id, *(element for part in roof.faces for element in part.elements)}
    names = access.names(_roof_patch(roof).surfaces) if entries else set()
    found = [entry for entry in entries if entry.match in ids or matches(entry.match, roof.id, roof.id, *names)]
    return found[-1].accessible if found else None


def _is_flat(roof: Roof) -> bool:
    steep = sum(part.face.plan_area for part in roof.faces if part.face.pitch > tol.STEEPEST_TERRACE)
    return steep < 0.2 * sum(part.face.plan_area for part in roof.faces)


def _roof_patch(roof: Roof) -> _Patch:
    surfaces = [
        Surface(part.face.plane, plan, "terrace", tuple((element, plan) for element in part.elements))
        for part in roof.faces
        for plan in polygons(area_of(part.face.plan))
    ]
    largest = max(roof.faces, key=lambda part: round(part.face.area, 2))
    return _Patch(surfaces, union(surface.plan for surface in surfaces), largest.face.centroid[2], roof)


def _groups(patches: Sequence[_Patch], given: dict[str, bool | None]) -> list[list[_Patch]]:
    """Patches that adjoin at one level. Roofs that the project file settles stay apart from other roofs."""
    patches = [patch for patch in patches if patch.surfaces]
    stack = Stack((index, patch.plan, patch.z, patch.z) for index, patch in enumerate(patches))
    pairs = [
        (index, other)
        for index, patch in enumerate(patches)
        for other in stack.near(patch.plan, patch.z - tol.SAME_LEVEL, patch.z + tol.SAME_LEVEL, tol.JOINT)
        if not (patch.roof and (roof := patches[other].roof) and given[patch.roof.id] != given[roof.id])
    ]
    return [[patches[index] for index in group] for group in linked(len(patches), pairs)]


def _flattened(whole: Surface, parts: Sequence[Surface], plan: BaseGeometry, z: float) -> list[Surface]:
    """One level surface, unless its faces stray too far from that level."""
    if max(abs(height - z) for part in parts for height in part.z_range) > tol.OFF_FLIGHT:
        return [replace(part, kind=whole.kind, assumed=whole.assumed) for part in parts]
    sources = tuple(source for part in parts for source in part.sources)
    return replace(whole, plane=Plane.level(round(z, 4)), sources=sources).over(plan)


def _confirm(surfaces: Sequence[Surface]) -> Iterator[Finding]:
    if surfaces:
        message = say(
            "{area:.0f} m² of roofs and outdoor slabs look accessible, and are loaded as terraces or balconies. Where "
            "they serve for maintenance only, set accessible = false under [[roofs]].",
            area=sum(surface.plan.area for surface in surfaces),
        )
        elements = (element for surface in surfaces for element in surface.elements_under(surface.plan))
        yield Finding("warning", message, tuple(dict.fromkeys(elements)))
