"""Where members meet, which of the two rests on the other, and where they stand on a deck or the ground."""

import math
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import shapely

from bimloads.geometry import Array
from bimloads.geometry.mesh import Indices
from bimloads.takedown import tolerances as tol
from bimloads.takedown.frame.decks import Decks, Ground
from bimloads.takedown.frame.members import Mask, Members

Footings = dict[int, list[tuple[float, float | None]]]
"""By member, the stations that stand on a deck, with its level, or on the ground, with None."""


@dataclass(frozen=True)
class Contacts:
    """Each row says that a `giver` could hand load to a `taker`, at a station of each."""

    giver: Indices
    at: Array
    taker: Indices
    onto: Array
    rests: Mask
    """False where the two merely touch. Such a contact serves only a member that rests on nothing."""

    def only(self, chosen: Mask | Indices) -> Self:
        """Some of the rows."""
        return type(self)(*(getattr(self, field.name)[chosen] for field in fields(self)))


def find_contacts(members: Members) -> Contacts:
    """Members that cross or end on each other meet at a point; those that lie along each other, at every probe."""
    rows = [np.concatenate(pair) for pair in zip(_at_points(members), _along(members), strict=True)]
    giver, at, taker, onto = rows
    bottom, top = members.heights_at(giver, at)
    its_bottom, its_top = members.heights_at(taker, onto)
    beam, on_beam = members.is_beam[giver], members.is_beam[taker]
    lower = its_bottom < bottom - tol.TIE
    stands = ~beam & lower & (its_top > bottom - tol.THROUGH_FLOOR) & (its_top < bottom + tol.EMBEDDED)
    seated = beam & ~on_beam & lower & (its_top > bottom - tol.SEAT)
    touch = (its_top > bottom - tol.BESIDE) & (its_bottom < top + tol.TIE)
    framed = (
        _at_end(members, giver, at, taker) & ~_at_end(members, taker, onto, giver) & ~_parallel(members, giver, taker)
    )
    lies_on = beam & on_beam & touch & (framed | (bottom > (its_bottom + its_top) / 2))
    leans = touch & (beam | np.where(on_beam, its_top < bottom + tol.EMBEDDED, its_bottom < top - tol.EMBEDDED))
    rests = stands | seated | lies_on
    return Contacts(giver, at, taker, onto, rests).only(rests | leans)


def _parallel(members: Members, one: Indices, other: Indices) -> Mask:
    cosines = np.abs((members.directions[one] * members.directions[other]).sum(axis=1))
    return np.asarray((cosines > math.cos(math.radians(tol.PARALLEL))) & ~members.is_column[[one, other]].any(axis=0))


def _at_end(members: Members, index: Indices, stations: Array, other: Indices) -> Mask:
    return np.asarray(np.minimum(stations, members.lengths[index] - stations) < members.widths[other] / 2 + tol.BESIDE)


def _may_meet(members: Members, giver: Indices, taker: Indices) -> Mask:
    below = members.heads[taker] > members.feet[giver] - tol.THROUGH_FLOOR
    return np.asarray((giver != taker) & below & (members.feet[taker] < members.heads[giver] + tol.TIE))


def _at_points(members: Members) -> tuple[Indices, Array, Indices, Array]:
    """A station may lie beyond the giver's end, so that a beam spans between the centres of its supports."""
    shapes = np.where(members.is_column, np.asarray(shapely.points(members.starts)), members.shapes)
    giver, taker = members.tree.query(
        shapes, "dwithin", members.widths / 2 + members.widths.max(initial=0) / 2 + tol.BESIDE
    )
    keep = _may_meet(members, giver, taker)
    giver, taker = giver[keep], taker[keep]
    ends = shapely.get_coordinates(shapely.shortest_line(shapes[giver], members.shapes[taker])).reshape(-1, 2, 2)
    keep = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) < members.widths[[giver, taker]].mean(axis=0) + tol.BESIDE
    at, onto = members.station_of(giver, ends[:, 1]), members.station_of(taker, ends[:, 0])
    spans = np.sort([members.station_of(giver, points[taker]) for points in (members.starts, members.ends)], axis=0)
    overlap = np.minimum(spans[1], members.lengths[giver]) - np.maximum(spans[0], 0)
    parallel = _parallel(members, giver, taker)
    keep &= ~parallel | (overlap < tol.STEP)
    at = np.where(members.is_column[giver], 0.0, at)
    return giver[keep], at[keep], taker[keep], onto[keep]


def _along(members: Members) -> tuple[Indices, Array, Indices, Array]:
    owner, stations = members.probes
    probe, taker, onto, distance = members.near(members.point_at(owner, stations), tol.EMBEDDED)
    giver = owner[probe]
    keep = _may_meet(members, giver, taker) & _parallel(members, giver, taker)
    keep &= (onto > 0) & (onto < members.lengths[taker])
    keep &= distance < members.widths[[giver, taker]].mean(axis=0) + tol.BESIDE
    return giver[keep], stations[probe[keep]], taker[keep], onto[keep]


def find_footings(members: Members, decks: Decks, ground: Ground) -> Footings:
    """A beam has a footing only where it lies on top of a slab, or on the ground."""
    owner, stations = members.probes
    points = np.c_[members.point_at(owner, stations), members.heights_at(owner, stations)[0]]
    beam = members.is_beam[owner]
    levels = np.full(len(points), np.nan)
    levels[~beam] = decks.under(points[~beam], tol.EMBEDDED)
    lying = points[beam]
    probe, deck, z = decks.between(lying, lying[:, 2] - tol.BESIDE, lying[:, 2] + tol.TIE, 0.0)
    levels[np.flatnonzero(beam)[probe[decks.is_slab[deck]]]] = z[decks.is_slab[deck]]
    founded = ground.bears(points)
    found: Footings = {}
    for row in np.flatnonzero(founded | ~np.isnan(levels)).tolist():
        level = None if founded[row] else float(levels[row])
        found.setdefault(int(owner[row]), []).append((float(stations[row]), level))
    return found
