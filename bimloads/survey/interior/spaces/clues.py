"""What a room shows of itself where its name tells nothing: a flight, sanitary fittings, or many doors."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element, Fitting
from bimloads.geometry.outlines import is_wider, share_inside, union, without_fins
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import Stack, Surface, stacked
from bimloads.text import say

_FILLED = 0.4
"""A room with this share of its plan in flights is a stair, however large."""
_HOLDS = 0.11
"""A straight flight with its landings has at least this share of its stairwell."""
_LONG = 3.7
"""A corridor is this many times as long as it is wide."""
_VERY_LONG = 7.3
"""No room is this many times as long as it is wide, so no doors need show that it is a corridor."""
_PER_DOOR = 3.1
"""In m². A room with less floor for each of four or more doors has no place for anything but walking."""
_PER_FITTING = 4.3
"""In m². A room with more floor for each fitting, and one to spare, has some other use as well."""


class Clues:
    """The flights, fittings and doors of a model."""

    def __init__(self, flights: Sequence[Surface], fittings: Sequence[Fitting], doors: Sequence[Element]) -> None:
        self._flights = stacked([flight for flight in flights if flight.kind == "stair"])
        self._fittings = Stack((f, shapely.Point(f.position[:2]), f.position[2], f.position[2]) for f in fittings)
        places = [(shapely.Point(door.bounds.mean(axis=0)[:2]), float(door.bounds[0, 2])) for door in doors]
        self._doors = Stack((place, place, z, z) for place, z in places)

    def told(self, room: Room) -> Room:
        """The room as its shape and contents show it, unless its name is sure."""
        if not (room.area and room.is_floor) or (room.kind.use and room.reading.sure):
            return room
        if self._is_stair(room):
            return room.seen_as("stair", say("A stair fills it"))
        if room.kind.use:
            return room
        if kind := self._sanitary(room):
            return room.seen_as(kind, say("It holds sanitary fittings"))
        if self.is_corridor(room.plan, room.z):
            return room.seen_as("corridor", say("It has the shape and the doors of a corridor"))
        return room

    def stair_share(self, room: Room) -> float:
        """How much of its plan has flights over or under it."""
        near = self._flights.near(room.plan, room.z - tol.LOWEST_STOREY, room.z + tol.LOWEST_STOREY)
        return share_inside(room.plan, union(flight.plan for flight in near)) if near else 0.0

    def _is_stair(self, room: Room) -> bool:
        """A hall or a living room with a stair in one corner is no stair, nor is a room with a few steps."""
        share = self.stair_share(room)
        if not _HOLDS < share <= _FILLED:
            return share > _FILLED
        near = self._flights.near(room.plan, room.z - tol.LOWEST_STOREY, room.z + tol.LOWEST_STOREY)
        heights = [z for flight in near if share_inside(flight.plan, room.plan) > 0.5 for z in flight.z_range]
        return room.area < tol.LARGEST_STAIRWELL and bool(heights) and max(heights) - min(heights) > tol.HEADROOM

    def _sanitary(self, room: Room) -> str | None:
        near = self._fittings.near(room.plan, room.z - tol.LEDGE, room.z + tol.LOWEST_STOREY + tol.LEDGE, tol.JOINT)
        kinds = [fitting.kind for fitting in near if fitting.kind not in ("sink", "other")]
        if room.area > _PER_FITTING * (len(kinds) + bool(set(kinds) - {"basin"})):
            return None
        return "bathroom" if "bath" in kinds else "toilet"

    def is_corridor(self, plan: BaseGeometry, z: float) -> bool:
        """Long and narrow with three doors or more, very long and narrow, or small with doors all round."""
        doors = len(self._doors.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.REACH))
        if doors > 3 and plan.area < _PER_DOOR * doors:
            return True
        half = plan.length / 2
        width = (half - max(half**2 - 4 * plan.area, 0.0) ** 0.5) / 2  # Of the rectangle with this area and perimeter.
        if width > tol.WIDEST_CORRIDOR or not is_wider(plan, tol.PARTITION):
            return False
        narrow = without_fins(plan, tol.WIDEST_CORRIDOR).area < plan.area / 2
        return narrow and plan.area > (_LONG if doors > 2 else _VERY_LONG) * width**2
