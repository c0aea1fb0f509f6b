"""Which decks lie indoors, even where the model has no walls round them, and which are only ceilings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding, Stake
from bimloads.building.fixes import entries
from bimloads.geometry.outlines import area_of, grown, is_wider, share_inside, union, without_fins
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import WALKED_ROLES, Stack, Surface, ids_under, stacked
from bimloads.text import say


@dataclass(frozen=True)
class Split:
    """The parts of decks that are floors, and those outdoors that are no roof."""

    indoors: list[Surface]
    outdoors: list[Surface]
    findings: list[Finding]


def split(decks: Sequence[Surface], shell: Shell, rooms: Sequence[Room], access: Access) -> Split:
    """Part the decks at the outer walls."""
    indoor_rooms = Stack((r, r.plan, r.z, r.z) for r in rooms if r.is_floor and r.kind.use != "balcony")
    above, indoors, outdoors = stacked(decks), [], []
    for deck in decks:
        rest = area_of(deck.plan.difference(shell.roofed(deck.plane, deck.plan)))
        within = _within(deck, shell, indoor_rooms, above)
        outdoors += deck.over(without_fins(rest.difference(within), tol.LEDGE))
        indoors += [part for part in deck.over(rest.intersection(within)) if is_wider(part.plan, tol.PARTITION)]
    lofts = [part for part in indoors if _is_low_loft(part, shell, access)]
    indoors = [part for part in indoors if part not in lofts]
    walled = stacked(indoors)
    storeys = {part: _open_storey(part, walled, above, shell, access) for part in outdoors}
    unwalled = [floor for part, plan in storeys.items() for floor in part.over(plan)]
    outdoors = [
        rest
        for part, plan in storeys.items()
        for rest in ([part] if plan.is_empty else part.over(without_fins(part.plan.difference(plan), tol.LEDGE)))
    ]
    return Split([*indoors, *unwalled], outdoors, [*_of_lofts(lofts, shell), *_of_open_storeys(unwalled)])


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


def _is_low_loft(part: Surface, shell: Shell, access: Access) -> bool:
    """Whether people can stand only along its ridge, and nothing shows that it is used all the same."""
    if access.given([part]) in WALKED_ROLES:
        return False
    if shell.headroom(part.plane, part.plan) < tol.HEADROOM * 1.2:
        return True
    low = shell.lower_than(tol.STANDING, part.z, part.plan)
    if low.area < part.plan.area / 2 or is_wider(area_of(part.plan.difference(low)), tol.LOFT_ROOM):
        return False
    raised = part.z > shell.ground_at(part.plan) + tol.LOWEST_STOREY
    return raised and not access.stood_on(part.plan, part.z, tol.NEAR_LEVEL)


def _open_storey(
    part: Surface, walled: Stack[Surface], decks: Stack[Surface], shell: Shell, access: Access
) -> BaseGeometry:
    """The plan of a storey with no walls: under cover, and too deep for a balcony or with no floor to belong to.

    On the ground only an upper floor is such a cover, since paving lies under many a canopy.
    """
    plan, z, nothing = part.plan, part.z, shapely.Polygon()
    if part.kind != "floor" or not is_wider(plan, tol.RAFT) or access.share_called("roof", [part]) > 0.5:
        return nothing
    above = decks.near(plan, z + tol.LOWEST_STOREY, math.inf)
    covers: list[BaseGeometry]
    if z > shell.ground_at(plan) + tol.LOWEST_STOREY:
        covers = [deck.plan for deck in above]
        covers += [area_of(face.plan) for face in shell.roofs_over(plan) if face.z_range[1] > z + tol.STANDING]
    else:
        covers = [area_of(deck.plan.difference(shell.roofed(deck.plane, deck.plan))) for deck in above]
    covered = area_of(plan.intersection(union(covers)))
    beside = walled.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.PARTITION)
    if not is_wider(covered, tol.DEEPEST_BALCONY if beside else tol.RAFT) or access.given([part]) == "balcony":
        return nothing
    return plan if share_inside(plan, covered) > 0.9 else without_fins(covered, tol.RAFT)


def _of_lofts(lofts: Sequence[Surface], shell: Shell) -> Iterator[Finding]:
    """What is at stake grows with the part that is high enough to store things in."""
    if lofts := [loft for loft in lofts if is_wider(loft.plan, tol.RAFT)]:
        message = say(
            "{area:.1f} m² under a low roof are taken for a ceiling, with no imposed load. If the loft "
            'is used, give its slab role = "floor" under [[elements]].',
            area=sum(loft.plan.area for loft in lofts),
        )
        usable = sum(loft.plan.area - shell.lower_than(tol.STOOPING, loft.z, loft.plan).area for loft in lofts)
        ids, stake = ids_under(lofts), Stake(usable) if usable > tol.CRUMB else None
        yield Finding(
            "info", message, ids, "low_loft", "imposed", fix=entries("elements", ids, role="floor"), stake=stake
        )


def _of_open_storeys(floors: Sequence[Surface]) -> Iterator[Finding]:
    if floors:
        message = say(
            "{area:.1f} m² of slabs under cover have no walls round them, and are loaded as floors.",
            area=sum(floor.plan.area for floor in floors),
        )
        yield Finding("info", message, ids_under(floors), "floor_without_walls", "imposed")
