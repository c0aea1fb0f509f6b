"""What shows that people get onto a surface, and what shows that they do not."""

import math
import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element, GivenRole
from bimloads.geometry.outlines import area_of, grown, share_inside, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.names import RoomReader
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import WALKED_ROLES, Stack, Surface, box_of

_DECK = re.compile(r"(?<![a-z])deck(ing)?(?![a-z])", re.IGNORECASE)
"""In the name of a slab, this word tells how it is built: a metal roof deck is no place to sit."""
_UPRIGHT = ("wall", "curtain_wall", "plate", "proxy", "railing")


class Access:
    """The doors, railings, rooms and flights of a model, and what its elements are called."""

    def __init__(
        self, elements: Sequence[Element], rooms: Sequence[Room], flights: Sequence[Surface], shell: Shell
    ) -> None:
        self._elements, self._shell = {element.id: element for element in elements}, shell
        self._doors = _by_foot([e for e in elements if e.role == "door"])
        self._railings = _by_foot([e for e in elements if e.role == "railing"])
        self._rooms = Stack((room, room.plan, room.z, room.z) for room in rooms if room.area)
        self._heads = Stack((flight, flight.plan, flight.z_range[1], flight.z_range[1]) for flight in flights)
        self._reader = RoomReader([e.name for e in elements if e.role == "slab"])

    @cached_property
    def _glazed(self) -> Stack[Element]:
        """Windows and empty openings that are tall enough to walk through."""
        holes = (e for e in self._elements.values() if e.role == "window" or (e.role == "opening" and not e.filling))
        return _by_foot([e for e in holes if np.ptp(e.bounds[:, 2]) > tol.LOWEST_STOREY])

    @cached_property
    def _uprights(self) -> Stack[Element]:
        tall = (e for e in self._elements.values() if e.role in _UPRIGHT and np.ptp(e.bounds[:, 2]) > tol.NEAR_LEVEL)
        return Stack((e, shapely.Point(e.bounds.mean(axis=0)[:2]), e.bounds[0, 2], e.bounds[1, 2]) for e in tall)

    def makers(self, surfaces: Sequence[Surface]) -> list[Element]:
        """The elements that make some surfaces."""
        ids = dict.fromkeys(source for surface in surfaces for source, _ in surface.sources)
        return [self._elements[source] for source in ids if source in self._elements]

    def called(self, element: Element) -> str | None:
        """What the project file, or else an element's name or type, makes it: "balcony", "roof" or "ceiling"."""
        if element.given_role:
            return element.given_role
        words = self._reader.mentions(_DECK.sub(" ", element.name or element.type_name))
        typed = element.subtype == "roof" or "roof" in (element.role, element.parent_role)
        return next((kind for kind in ("roof", "ceiling", "balcony") if kind in words), "roof" if typed else None)

    def share_called(self, kind: str, surfaces: Sequence[Surface]) -> float:
        """How much of some surfaces is made of elements that are called so. What no element makes is roof."""
        plan, makers = union(surface.plan for surface in surfaces), self.makers(surfaces)
        if not makers:
            return float(kind == "roof")
        boxes = {element.id: box_of(element.bounds) for element in makers if self.called(element) == kind}
        own = (area_of(part & boxes[source]) for s in surfaces for source, part in s.sources if source in boxes)
        return share_inside(plan, union(own))

    def given(self, surfaces: Sequence[Surface]) -> GivenRole | None:
        """Whether the project file calls their elements floor, balcony or roof. Of several, people walk there."""
        roles = [e.given_role for e in self.makers(surfaces) if e.given_role in (*WALKED_ROLES, "roof")]
        return max(roles, key=lambda role: role in WALKED_ROLES, default=None)

    def declared(self, plan: BaseGeometry, z: float) -> bool | None:
        """Whether a space on it is one for people; None where none tells."""
        near = self._rooms.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL)
        rooms = [room for room in near if share_inside(room.plan, plan) > 0.5]
        if any(
            (r.is_floor and (r.given or (r.kind.use and r.reading.sure)))
            or (r.reading.kind == "garden" and not r.given)
            for r in rooms
        ):
            return True
        return False if any(room.given for room in rooms) else None

    def stood_on(self, plan: BaseGeometry, z: float, within: float) -> bool:
        """Whether a room lies on it, or a door or flight leads there, within some height of it."""
        low, high = z - within, z + within
        return bool(
            any(r.is_floor and share_inside(r.plan, plan) > 0.3 for r in self._rooms.near(plan, low, high))
            or self._doors.near(plan, low, high, tol.JOINT)
            or self._heads.near(plan, low, high, tol.TREAD)
        )

    def flights_to(self, plan: BaseGeometry, z: float) -> list[Surface]:
        """The flights that end at a surface."""
        return self._heads.near(plan, z - tol.LEDGE, z + tol.LEDGE, tol.JOINT * 2)

    def has_door(self, plan: BaseGeometry, z: float) -> bool:
        """Whether a door opens onto it."""
        return bool(self._doors.near(plan, z - tol.LEDGE, z + tol.NEAR_LEVEL, tol.REACH))

    def has_french_window(self, plan: BaseGeometry, z: float) -> bool:
        """Whether a window or an opening comes down to it. Sliding doors are often exported so."""
        return bool(self._glazed.near(plan, z - tol.LEDGE, z + tol.LEDGE, tol.REACH))

    def has_railing(self, plan: BaseGeometry, z: float) -> bool:
        """Whether a railing fences it."""
        railings = self._railings.near(grown(plan, -tol.JOINT), z - tol.LEDGE, z + tol.NEAR_LEVEL, tol.PROBE)
        corners = (railing.triangles[:: 1 + len(railing.triangles) // 50, 0, :2] for railing in railings)
        return any(shapely.dwithin(plan, shapely.points(own), tol.PROBE).mean() > 0.5 for own in corners)

    def shows_doors(self, plan: BaseGeometry, z: float) -> bool:
        """Whether the model has doors at this level, so that the lack of one means something."""
        return bool(self._doors.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, math.inf))

    def shelters_a_door(self, plan: BaseGeometry, z: float) -> bool:
        """Whether a door opens under it."""
        return bool(self._doors.near(plan, z - tol.TALLEST_HOME_STOREY, z - tol.LOWEST_STOREY, tol.REACH))

    def is_lid(self, plan: BaseGeometry, z: float) -> bool:
        """Whether it closes a box that hangs on the building: the sides reach up to it, and nothing stands on it."""
        building, ground = self._shell.inside(z - tol.HEADROOM), self._shell.ground_at(plan)
        near = self._uprights.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.LEDGE)
        spans = [e.bounds[:, 2] for e in near if not building.dwithin(box_of(e.bounds).centroid, tol.LEDGE)]
        sides = [low for low, _ in spans if ground + tol.NEAR_LEVEL < low < z - tol.LOWEST_STOREY]
        return len(sides) > 1 and all(high < z + tol.RAIL_HEIGHTS[0] for _, high in spans)

    def standing_at(self, plan: BaseGeometry, z: float) -> list[Element]:
        """The doors in a plan that start at a height, and the partitions well inside it that do."""
        walls = self._uprights.near(grown(plan, -tol.PORCH), z + tol.HEADROOM, z + tol.HEADROOM)
        partitions = [e for e in walls if e.role == "wall" and abs(e.bounds[0, 2] - z) < tol.LEDGE]
        doors = self._doors.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL, tol.REACH)
        return [*doors, *(partitions if partitions[1:] else ())]


def _by_foot(elements: Sequence[Element]) -> Stack[Element]:
    """Elements, to be found by their box in plan and the height of their foot."""
    return Stack((e, box_of(e.bounds), e.bounds[0, 2], e.bounds[0, 2]) for e in elements)
