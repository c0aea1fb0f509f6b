"""What each space stands on: a slab, a roof, a hole, the open ground, or a floor that the model leaves out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Plane
from bimloads.geometry.outlines import area_of, grown, is_wider, linked, share_inside, union, without_fins, without_gaps
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.kinds import HOLES
from bimloads.survey.interior.spaces.rooms import Room, levels
from bimloads.survey.interior.walkable import Stack, Surface, level_over, stacked
from bimloads.text import say

_CARRIED = 0.3
"""A room with less of its plan on a floor has none."""


def ground_rooms(
    rooms: Sequence[Room], floors: Sequence[Surface], flights: Sequence[Surface], shell: Shell
) -> tuple[list[Room], list[Surface]]:
    """The rooms as their place shows them, and the floors that stand in for the slabs that they lack."""
    on_floors, on_flights = stacked(floors), stacked(flights)
    changed: dict[Room, Room] = {}
    added: list[Surface] = []
    for level in levels(rooms):
        low, high = level[0].z - tol.HEADROOM, level[-1].z + tol.HEADROOM
        carried = {room: _carried(room, on_floors) for room in level}
        real = [room for room in level if room.is_floor]
        slabbed = sum(carried[room] * room.area for room in real) > 0.5 * sum(room.area for room in real)
        bare = []
        for room in level:
            seen = changed[room] = _seen(room, carried[room], slabbed, on_floors, on_flights, shell)
            if seen.is_floor and _lacks_slab(seen, carried[room], on_floors, on_flights, shell):
                bare.append(seen)
        if bare:
            plan = union(room.plan for room in bare)
            there = [
                *on_floors.near(plan, low, high, tol.PARTITION),
                *on_flights.near(plan, low - tol.HEADROOM, low + 1),
            ]
            holes = [room.plan for room in level if changed[room].reading.kind in HOLES]
            added += _stand_ins(bare, there, holes)
    return [changed.get(room, room) for room in rooms], added


def joined_up(floors: Sequence[Surface], added: Sequence[Surface]) -> list[Surface]:
    """A floor that stands in for a missing slab is one with the modelled floors that it continues."""
    every = [*floors, *added]
    stack = Stack((index, s.plan, *s.z_range) for index, s in enumerate(every) if s.kind == "floor")
    pairs = [
        (len(floors) + index, other)
        for index, surface in enumerate(added)
        for other in stack.near(surface.plan, surface.z - tol.SAME_LEVEL, surface.z + tol.SAME_LEVEL, HAIRLINE)
        if surface.sources
    ]
    found = []
    for first, *others in ([every[index] for index in group] for group in linked(len(every), pairs)):
        whole = replace(first, sources=tuple(source for s in (first, *others) for source in s.sources))
        found += whole.over(union(s.plan for s in (first, *others))) if others else [first]
    return found


def _carried(room: Room, floors: Stack[Surface]) -> float:
    """The share of its plan that has a floor."""
    near = floors.near(room.plan, room.z - tol.HEADROOM, room.z + tol.HEADROOM)
    if any(floor.plan.covers(room.plan) for floor in near):
        return 1.0
    return min(1.0, sum(share_inside(room.plan, floor.plan) for floor in near))


def _seen(
    room: Room, carried: float, slabbed: bool, floors: Stack[Surface], flights: Stack[Surface], shell: Shell
) -> Room:
    if room.reading.kind in HOLES and carried > 0.8 and room.area > tol.LARGEST_SHAFT:
        evidence = say("{evidence_text}, but it is large and has a floor", evidence_text=room.reading.evidence)
        return room.taken_as("corridor" if room.reading.kind == "lift" else room.reading.kind, evidence)
    if not room.is_floor and room.reading.kind != "roof":
        return room
    if room.reading.kind == "roof":
        indoors = [f for f in floors.near(room.plan, room.z - tol.HEADROOM, room.z + tol.HEADROOM) if f.kind == "floor"]
        under_roof = sum(share_inside(room.plan, floor.plan) for floor in indoors) > 0.5
        return room.taken_as("attic", say("It lies on a floor under the roof")) if under_roof else room
    vague = room.kind.use is None or not room.reading.sure
    if room.reading.seen and room.reading.kind == "stair":
        return room
    if carried > _CARRIED:
        return room
    if share_inside(room.plan, shell.roofed(Plane.level(room.z), room.plan)) > 0.5:
        return room.taken_as("roof", say("It lies on a roof, or close under one"))
    outside = share_inside(room.plan, shell.plan) < _CARRIED
    if outside and room.z < shell.ground_at(room.plan) + tol.NEAR_LEVEL and room.z > shell.ground_at(room.plan) - 1.5:
        if vague or room.kind.use == "balcony" or not room.plan.dwithin(shell.plan, tol.PARTITION):
            return room.taken_as("garden", say("It lies outside the building, on no floor"))
    elif not room.plan.dwithin(shell.plan, tol.RAFT) or shell.headroom(Plane.level(room.z), room.plan) < 0:
        return room.taken_as("garden", say("It lies outside the building, on no floor"))
    below = floors.near(room.plan.point_on_surface(), -math.inf, room.z - tol.HEADROOM)
    if below and slabbed and (vague or room.kind.rank < 2) and room.kind.use != "residential":
        return room.taken_as("void", say("It lies over a hole in the floor"))
    return room


def _stair_share(room: Room, flights: Stack[Surface]) -> float:
    near = flights.near(room.plan, room.z - tol.LOWEST_STOREY, room.z + tol.LOWEST_STOREY)
    stairs = [flight.plan for flight in near if flight.kind == "stair"]
    return share_inside(room.plan, union(stairs)) if stairs else 0.0


def _lacks_slab(room: Room, carried: float, floors: Stack[Surface], flights: Stack[Surface], shell: Shell) -> bool:
    """On the ground, any large gap is a missing slab. Higher up it is a hole, unless the room has hardly any floor."""
    if carried > 0.8:
        return False
    on_ground = room.z < shell.ground_at(room.plan) + tol.NEAR_LEVEL
    if on_ground and not floors.near(room.plan, -math.inf, room.z - tol.HEADROOM):
        return not flights.near(room.plan, -math.inf, room.z - tol.HEADROOM) or carried < _CARRIED
    squeezed = floors.near(room.plan.point_on_surface(), room.z - tol.LOWEST_STOREY, room.z + tol.LOWEST_STOREY)
    return (
        carried < _CARRIED and not (carried == 0 and squeezed) and (carried == 0 or _stair_share(room, flights) < 0.2)
    )


def _stand_ins(rooms: Sequence[Room], there: Sequence[Surface], holes: Sequence[BaseGeometry]) -> Iterator[Surface]:
    """The rooms' plans with the walls between them, level by level, less the floors and stairs that are there."""
    taken = union(surface.plan for surface in there)
    left = sorted(rooms, key=lambda room: -round(room.area, 2))
    while left:
        z = left[0].z
        same = [room for room in left if abs(room.z - z) < tol.SAME_LEVEL]
        left = [room for room in left if abs(room.z - z) >= tol.SAME_LEVEL]
        plans = union(room.plan for room in same)
        closed = area_of(without_gaps(union([plans, taken]), tol.PARTITION).intersection(grown(plans, tol.PARTITION)))
        plan = without_fins(area_of(closed.difference(union([taken, *holes]))), tol.TREAD)
        sources = tuple((room.element.id, room.plan) for room in same)
        for part in level_over(z, plan, sources):
            if is_wider(part.plan, tol.LEDGE):
                yield replace(part, sources=tuple(s for s in sources if s[1].intersects(part.plan)))
        taken = union([taken, plan])
