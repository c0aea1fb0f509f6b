"""Indoors and out: which surfaces are floors, balconies or terraces, and which roofs people walk on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Roof
from bimloads.building.findings import Finding
from bimloads.geometry import Plane, polygons
from bimloads.geometry.outlines import area_of, is_wider, linked, share_inside, union, without_fins
from bimloads.survey.corrections import RoofCorrection
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.floors.outdoor_doubts import Doubt, Reason, outdoor_findings
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.walkable import WALKED_ROLES, FloorKind, Stack, Surface, stacked
from bimloads.text import matches

_PENTHOUSE = 0.23
"""A small floor with a lesser share of the roof's area is a stair head or a plant room, and no reason for a terrace."""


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
    roofs: tuple[Roof, ...] = ()


@dataclass(frozen=True)
class _Outcome:
    """What became of a patch: its floors, if any, and the reason that the engineer should hear of."""

    patch: _Patch
    surfaces: list[Surface]
    reason: Reason | None = None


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
    floors, decks = stacked(indoors), stacked([*indoors, *sheltered])
    outcomes = []
    for group in _groups(patches, given):
        whole = _Patch(
            [surface for patch in group for surface in patch.surfaces],
            union(patch.plan for patch in group),
            max(group, key=lambda patch: round(patch.plan.area, 2)).z,
            tuple(roof for patch in group for roof in patch.roofs),
        )
        stated = next((given[roof.id] for roof in whole.roofs if given[roof.id] is not None), None)
        stated = True if stated is None and access.given(whole.surfaces) in WALKED_ROLES else stated
        if stated is not False:
            outcomes.append(_settled(whole, floors, decks, shell, access, stated=bool(stated)))
    accessible = {roof.id for outcome in outcomes if outcome.surfaces for roof in outcome.patch.roofs}
    bodies = tuple(
        replace(body, roofs=tuple(replace(roof, accessible=roof.id in accessible) for roof in body.roofs))
        for body in shell.bodies
    )
    doubts = [
        Doubt(o.reason, o.surfaces or o.patch.surfaces, [r.id for r in o.patch.roofs]) for o in outcomes if o.reason
    ]
    return Outdoors([s for outcome in outcomes for s in outcome.surfaces], bodies, list(outdoor_findings(doubts)))


def _settled(
    patch: _Patch, floors: Stack[Surface], decks: Stack[Surface], shell: Shell, access: Access, *, stated: bool
) -> _Outcome:
    """The patch as a terrace, or as a balcony if it has air beneath it or is a loggia; or as no floor."""
    plan, z = patch.plan, patch.z
    height = z - shell.ground_at(plan)
    beneath = union(floor.plan for floor in floors.near(plan, -math.inf, z - tol.LOWEST_STOREY))
    over_floors = share_inside(plan, beneath) > 0.5
    beside = floors.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.PARTITION)
    if height < tol.SAME_LEVEL and not (patch.roofs or over_floors or stated):
        return _Outcome(patch, _porches(patch, beside, decks, shell, access))
    on_rooms = share_inside(plan, shell.inside(z - tol.LOWEST_STOREY)) > 0.5
    over_rooms = on_rooms or over_floors if height < tol.LOWEST_STOREY else on_rooms and bool(patch.roofs)
    declared = stated or access.declared(plan, z)
    reason: Reason | None = None
    if declared is None and _is_reached(patch, access, beside=bool(beside), over_rooms=over_rooms):
        reason = "reached" if patch.roofs and over_rooms else None
    elif declared is None and height < tol.NEAR_LEVEL and over_floors:
        reason = "assumed"
    elif declared is None:
        walked, reason = _unreached(patch, shell, access, beside, over_rooms=over_rooms)
        if not walked:
            return _Outcome(patch, [], reason)
    elif not declared:
        return _Outcome(patch, [])
    underside = min((float(e.bounds[0, 2]) for e in access.makers(patch.surfaces)), default=math.inf)
    grounded = underside < z - height + tol.SAME_LEVEL
    kind: FloorKind = "terrace" if over_rooms or grounded else "balcony"
    whole = replace(patch.surfaces[0], kind=kind, assumed=reason == "assumed")
    return _Outcome(patch, _flattened(whole, patch.surfaces, plan, z), reason)


def _is_reached(patch: _Patch, access: Access, *, beside: bool, over_rooms: bool) -> bool:
    """A railing round the top roof is for maintenance, and a flight that ends beside a lower roof is indoors."""
    plan, z = patch.plan, patch.z
    return bool(
        access.has_door(plan, z)
        or (beside and access.has_railing(plan, z))
        or (not (beside and over_rooms) and access.flights_to(plan, z))
    )


def _unreached(
    patch: _Patch, shell: Shell, access: Access, beside: Sequence[Surface], *, over_rooms: bool
) -> tuple[bool, Reason | None]:
    """With no door, railing or stair, what continues a floor is walked on unless something shows that it is not."""
    plan, z, surfaces = patch.plan, patch.z, patch.surfaces
    named = access.share_called("balcony", surfaces) > 0.7
    if named and over_rooms:
        return True, None if beside else "assumed"
    steep = sum(s.plan.area for s in surfaces if s.plane.normal[2] < math.cos(math.radians(tol.STEEPEST_TERRACE)))
    cramped = 0.0 if patch.roofs else shell.lower_than(tol.LOWEST_STOREY, z, plan).area
    if not (beside and is_wider(plan, tol.LEDGE if named else tol.LANDING)) or max(steep, cramped) > plan.area / 2:
        return False, None
    if not any(abs(floor.z - z) < tol.OFF_FLIGHT for floor in beside) or not (named or is_wider(plan, tol.WALKWAY)):
        return False, "closed"
    if access.has_french_window(plan, z):
        return True, None if named else "assumed"
    guarded = any(parapet.height > tol.NEAR_LEVEL for roof in patch.roofs for parapet in roof.parapets)
    roof, doors_tell = access.share_called("roof", surfaces) > 0.5 and not guarded, access.shows_doors(plan, z)
    if over_rooms:
        penthouse = sum(floor.plan.area for floor in beside) < min(tol.LARGE_ROOM, _PENTHOUSE * plan.area)
        return (False, "closed") if roof or doors_tell or penthouse else (True, "assumed")
    if roof or access.is_lid(plan, z):
        return False, "closed"
    if named:
        return True, None
    return (False, "cover") if doors_tell and access.shelters_a_door(plan, z) else (True, "assumed")


def _porches(
    patch: _Patch, beside: Sequence[Surface], decks: Stack[Surface], shell: Shell, access: Access
) -> list[Surface]:
    """Of a slab on the ground beside a floor: all of a small one that steps lead up to, else what is under cover."""
    if not beside:
        return []
    plan, z = patch.plan, patch.z
    climbed = any(flight.z_range[0] < z - tol.SAME_LEVEL for flight in access.flights_to(plan, z))
    if not (climbed and plan.area < tol.LARGEST_HOME_ROOM):
        covers = [area_of(face.plan) for face in shell.roofs_over(plan) if face.z_range[1] > z + tol.STANDING]
        covers += [deck.plan for deck in decks.near(plan, z + tol.LOWEST_STOREY, math.inf)]
        covered, rooms = without_fins(plan.intersection(union(covers)), tol.PORCH), union(f.plan for f in beside)
        plan = union(part for part in polygons(covered) if part.dwithin(rooms, tol.PARTITION))
    return [part for s in patch.surfaces for part in replace(s, kind="terrace").over(s.plan.intersection(plan))]


def _given(roof: Roof, corrections: Sequence[RoofCorrection], access: Access) -> bool | None:
    entries = [entry for entry in corrections if entry.accessible is not None]
    ids = {roof.id, *(element for part in roof.faces for element in part.elements)}
    surfaces = _roof_patch(roof).surfaces
    names = {name for element in access.makers(surfaces) for name in (element.name, element.type_name)}
    found = [entry for entry in entries if entry.match in ids or matches(entry.match, roof.id, roof.id, *names)]
    if found:
        return found[-1].accessible
    role = access.given(surfaces)
    return None if role is None else role in WALKED_ROLES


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
    return _Patch(surfaces, union(surface.plan for surface in surfaces), largest.face.centroid[2], (roof,))


def _groups(patches: Sequence[_Patch], given: dict[str, bool | None]) -> list[list[_Patch]]:
    """Patches that adjoin at one level. Roofs that the project file settles stay apart from other roofs."""
    patches = [patch for patch in patches if patch.surfaces]
    stack = Stack((index, patch.plan, patch.z, patch.z) for index, patch in enumerate(patches))
    pairs = [
        (index, other)
        for index, patch in enumerate(patches)
        for other in stack.near(patch.plan, patch.z - tol.SAME_LEVEL, patch.z + tol.SAME_LEVEL, tol.JOINT)
        if len({given[roof.id] for roof in (*patch.roofs, *patches[other].roofs)}) < 2
    ]
    return [[patches[index] for index in group] for group in linked(len(patches), pairs)]


def _flattened(whole: Surface, parts: Sequence[Surface], plan: BaseGeometry, z: float) -> list[Surface]:
    """One level surface, unless its faces stray too far from that level."""
    if max(abs(height - z) for part in parts for height in part.z_range) > tol.OFF_FLIGHT:
        return [replace(part, kind=whole.kind, assumed=whole.assumed) for part in parts]
    sources = tuple(source for part in parts for source in part.sources)
    return replace(whole, plane=Plane.level(round(z, 4)), sources=sources).over(plan)
