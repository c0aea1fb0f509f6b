"""Floors that the model leaves out, and that neither spaces nor beams show."""

import math
from collections.abc import Iterator, Sequence

from bimloads.building.findings import Finding
from bimloads.geometry.outlines import area_of, is_wider, share_inside, union, without_fins
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.kinds import HOLES
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import Surface, ids_under, level_over, stacked
from bimloads.text import say

_USUAL_SLAB = 5.0
"""In kN/m²: 0.2 m of concrete. It only sizes a finding."""


def ground_floors(floors: Sequence[Surface], rooms: Sequence[Room], shell: Shell) -> Iterator[Surface]:
    """A ground floor for a body that has none, and for a wing or porch that has no floor at any height.

    Under a canopy, only if it has upper floors or the model has none.
    A small gap that rises through the storeys is a shaft.
    """
    stack = stacked(floors)
    holes = [
        room.plan for room in rooms if room.reading.kind in (*HOLES, "garden") or (room.given and not room.is_floor)
    ]
    for body in shell.bodies:
        low = [tier.outline for tier in body.tiers if tier.bottom_z < body.ground_z + tol.LOWEST_STOREY]
        plan = union(low or [body.tiers[0].outline])
        upper = union(
            floor.plan
            for floor in stack.near(plan, body.ground_z + tol.LOWEST_STOREY, math.inf)
            if floor.kind == "floor"
        )
        if floors and not body.facades and share_inside(plan, upper) < 0.5:
            continue
        highest = body.ground_z + body.ground_rise + tol.LOWEST_STOREY
        there = union(floor.plan for floor in stack.near(plan, -math.inf, highest))
        if share_inside(plan, there) < 0.1:
            yield from level_over(body.ground_z, plan.difference(there), ())
        elif is_wider(area_of(plan.difference(there)), tol.PORCH):
            taken = union([*(floor.plan for floor in stack.near(plan, -math.inf, math.inf)), *holes])
            for gap in level_over(body.ground_z, without_fins(area_of(plan.difference(taken)), tol.PORCH), ()):
                if shell.headroom(gap.plane, gap.plan.buffer(-tol.LANDING)) < tol.TALLEST_HOME_STOREY:
                    yield gap
                else:
                    yield from gap.over(without_fins(gap.plan, tol.RAFT))


def bare_storeys(floors: Sequence[Surface], shell: Shell, access: Access) -> list[Surface]:
    """A floor within the outer walls of each upper storey whose doors or partitions stand on nothing."""
    found: list[Surface] = []
    for z in (storey.z for storey in shell.storeys):
        stack = stacked([*floors, *found])
        for part in level_over(z, shell.inside(z), ()):
            if z < shell.ground_at(part.plan) + tol.LOWEST_STOREY:
                continue
            there = union(f.plan for f in stack.near(part.plan, z - tol.LOWEST_STOREY, z + tol.LOWEST_STOREY))
            if share_inside(part.plan, there) < 0.1:
                plan = area_of(part.plan.difference(union([there, shell.lower_than(tol.HEADROOM, z, part.plan)])))
                high = area_of(plan.difference(shell.lower_than(tol.STANDING, z, plan)))
                standing = access.standing_at(plan, z) if is_wider(high, tol.RAFT) and there.is_empty else []
                found += level_over(z, plan, [(element.id, plan) for element in standing]) if standing else []
    return found


def missing_slabs(
    grids: Sequence[Surface], under_rooms: Sequence[Surface], storeys: Sequence[Surface], ground: Sequence[Surface]
) -> Iterator[Finding]:
    """These floors carry imposed load, but have no weight."""
    if grids:
        message = say(
            "{area:.1f} m² of beams have no slab. They are loaded as floors, but the floors' own weight is missing. "
            "Add the model that has the slabs, or their weight to finishes under [permanent].",
            area=_area(grids),
        )
        yield _weightless("beams_without_slab", message, grids)
    if under_rooms:
        message = say(
            "Spaces with no slab under them: {count}. Their plan is loaded, but the floor's own weight is missing. "
            "Add the model that has the slabs, or their weight to finishes under [permanent].",
            count=len(ids_under(under_rooms)),
        )
        yield _weightless("spaces_without_slab", message, under_rooms)
    if storeys:
        message = say(
            "{area:.1f} m² of upper storeys have doors or partitions but no slab. They are loaded within the outer "
            "walls, but have no weight. Add the model that has the slabs, or their weight to finishes under "
            "[permanent].",
            area=_area(storeys),
        )
        yield _weightless("storey_without_slab", message, storeys)
    if ground:
        message = say(
            "{area:.1f} m² within the outer walls have no ground floor. They are loaded, but have no weight.",
            area=_area(ground),
        )
        yield _weightless("no_ground_floor", message, ground)


def _area(surfaces: Sequence[Surface]) -> float:
    return sum(surface.plan.area for surface in surfaces)


def _weightless(kind: str, message: str, surfaces: Sequence[Surface]) -> Finding:
    return Finding("warning", message, ids_under(surfaces), kind, "permanent", size=_USUAL_SLAB * _area(surfaces))
