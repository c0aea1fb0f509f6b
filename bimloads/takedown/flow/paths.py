"""The load path: the points at which each member is held, and where each of those hands its load."""

import heapq
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from bimloads.geometry import Array
from bimloads.geometry.mesh import Indices
from bimloads.takedown import tolerances as tol
from bimloads.takedown.flow.spans import Spans, onto_slab
from bimloads.takedown.frame.contacts import Contacts, Footings
from bimloads.takedown.frame.decks import Ground
from bimloads.takedown.frame.members import Mask, Members

GROUND, AIR = -1, -2
"""In place of a member's index."""

_ON_SLAB = -3

Target = tuple[int, float, float]
"""A member, the station on it, and its share."""


@dataclass
class Bearing:
    """A point at which a member is held."""

    station: float
    targets: list[Target] = field(default_factory=list)
    slab: float | None = None
    """The level of the slab that it stands on, if its targets are what holds that slab."""

    @property
    def founded(self) -> bool:
        """Whether its load ends in the ground."""
        return self.targets[0][0] == GROUND


class Paths:
    """Members are settled from the ground up, and rest only on settled ones. So no load goes round in a circle.

    A beam or strut that finds no rest is no member. A column or wall that finds none hangs in the air.
    """

    def __init__(
        self, members: Members, active: Mask, contacts: Contacts, footings: Footings, ground: Ground, spans: Spans
    ) -> None:
        self.members, self._spans, self._ground = members, spans, ground
        self.bearings: dict[int, list[Bearing]] = {}
        """By member, each after all that it rests on."""
        self.held = np.zeros(len(members), dtype=bool)
        self._contacts: dict[int, list[tuple[float, int, float, bool]]] = defaultdict(list)
        self._givers: dict[int, set[int]] = defaultdict(set)
        own = contacts.only(active[contacts.giver] & active[contacts.taker])
        for giver, *row in zip(*(c.tolist() for c in (own.giver, own.at, own.taker, own.onto, own.rests)), strict=True):
            self._contacts[giver].append(tuple(row))
            self._givers[row[1]].add(giver)
        self._footing = footings
        self._settle_all(np.flatnonzero(active).tolist())

    def _settle_all(self, pending: list[int]) -> None:
        queue = [(*rank, index) for index in pending if (rank := self._rank(index))]
        heapq.heapify(queue)
        while queue:
            index = heapq.heappop(queue)[-1]
            if not self.held[index] and (bearings := self._bearings(index)):
                self.bearings[index], self.held[index] = bearings, True
                for giver in self._givers[index]:
                    if not self.held[giver] and (rank := self._rank(giver)):
                        heapq.heappush(queue, (*rank, giver))

    def _rank(self, index: int) -> tuple[int, float] | None:
        """When its turn comes: at once if all that it rests on is settled, and otherwise by its level."""
        contacts, level = self._contacts[index], float(self.members.bottoms[index].max())
        settled = [self.held[taker] for _, taker, _, rests in contacts if rests]
        footing = self._footing.get(index, ())
        if any(slab is not None for _, slab in footing):
            return 1, level + tol.EMBEDDED
        if all(settled) and (settled or footing):
            return 0, level
        if any(settled) or footing:
            return 1, level
        if any(self.held[taker] for _, taker, _, _ in contacts):
            return 1, level + tol.SEAT
        if not self.members.all[index].is_support:
            return None
        return (2, level) if contacts else (0, level)

    def _bearings(self, index: int) -> list[Bearing]:
        members = self.members
        touching = [row for row in self._contacts[index] if self.held[row[1]]]
        rests = [(at, self._preference(taker), taker, onto) for at, taker, onto, resting in touching if resting]
        rests += [(at, 2, GROUND, 0.0) if z is None else (at, 4, _ON_SLAB, z) for at, z in self._footing.get(index, ())]
        bearings = self._through_slabs(index, _gathered(rests))
        bearings = bearings or _gathered(
            [(at, self._preference(taker), taker, onto) for at, taker, onto, _ in touching]
        )
        if bearings or not members.all[index].is_support:
            return bearings
        return [Bearing(members.lengths[index] / 2 * members.is_wall[index], [(AIR, 0.0, 1.0)])]

    def _preference(self, taker: int) -> int:
        """The ground is 2, so a wall on a ground beam is founded, and a slab is 4."""
        return 0 if self.members.is_column[taker] else 1 if self.members.is_wall[taker] else 3

    def _through_slabs(self, index: int, bearings: list[Bearing]) -> list[Bearing]:
        standing = [bearing for bearing in bearings if bearing.targets[0][0] == _ON_SLAB]
        if standing:
            stations, levels = np.array([(bearing.station, bearing.targets[0][1]) for bearing in standing]).T
            points = np.c_[self.members.point_at(index, stations), levels]
            found = onto_slab(self.members, self.held, points, self._spans.at(points))
            for bearing, point, targets in zip(standing, points, found, strict=True):
                bearing.slab, bearing.targets = float(point[2]), targets
                if not targets and self._ground.is_low(point[None])[0]:
                    bearing.slab, bearing.targets = None, [(GROUND, 0.0, 1.0)]
        return [bearing for bearing in bearings if bearing.targets]


def _gathered(rests: list[tuple[float, int, int, float]]) -> list[Bearing]:
    """From (station, preference, taker, its station). Of what lies at one place, the most direct way down is taken."""
    groups: list[list[tuple[float, int, int, float]]] = []
    for rest in sorted(rests):
        if groups and rest[0] - groups[-1][0][0] < tol.STEP / 2 - tol.TIE:
            groups[-1].append(rest)
        else:
            groups.append([rest])
    bearings = []
    for group in groups:
        best = min(preference for _, preference, _, _ in group)
        kept = [rest for rest in group if rest[1] == best]
        takers = {taker: onto for _, _, taker, onto in (kept[:1] if kept[0][2] < 0 else kept)}
        station = sum(rest[0] for rest in kept) / len(kept)
        bearings.append(Bearing(station, [(taker, onto, 1 / len(takers)) for taker, onto in takers.items()]))
    return bearings


def lever(bearings: Array, stations: Array) -> tuple[Indices, Array]:
    """For loads at stations: the bearing before each, and the share of the one after. An overhang is the last one's."""
    place = np.interp(stations, bearings, np.arange(len(bearings)))
    before = np.minimum(place.astype(int), max(len(bearings) - 2, 0))
    return before, place - before
