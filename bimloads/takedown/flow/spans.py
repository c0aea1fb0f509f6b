"""How slabs span: one way where the user says so, and from what stands on them to what holds them."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from bimloads.geometry import Array, Face, Vec3
from bimloads.geometry.outlines import area_of
from bimloads.takedown import tolerances as tol
from bimloads.takedown.frame.decks import Decks
from bimloads.takedown.frame.members import Mask, Members


class Spans:
    """The decks that span one way, from their directions in degrees by GlobalId."""

    def __init__(self, decks: Decks, angles: Mapping[str, float]) -> None:
        self._given = [
            (face, plan, (math.cos(math.radians(angles[key])), math.sin(math.radians(angles[key])), 0.0))
            for face, plan, key in zip(decks.faces, decks.plans, decks.owners, strict=True)
            if key in angles
        ]

    def at(self, points: Array) -> Array:
        """The direction in plan of the span under each point (x, y, z); zero where none is given."""
        found = np.zeros((len(points), 2))
        for face, plan, span in self._given:
            level = np.abs(face.plane.z_at(points[:, :2]) - points[:, 2]) < tol.EMBEDDED
            found[level & shapely.intersects_xy(plan, points[:, 0], points[:, 1])] = span[:2]
        return found

    def split(self, face: Face) -> Iterator[tuple[Face, Vec3 | None]]:
        """A loaded face in parts, each with the span of the deck that it lies on."""
        rest = whole = area_of(face.plan) if self._given else None
        for deck, plan, span in self._given:
            if rest is not None and not (common := area_of(rest.intersection(plan))).is_empty:
                middle = shapely.get_coordinates(common.centroid)[0]
                if abs(deck.plane.z_at(middle) - face.plane.z_at(middle)) < tol.THROUGH_FLOOR:
                    yield from ((part, span) for part in face.plane.faces_over(common))
                    rest = area_of(rest.difference(plan))
        parts = [face] if rest is None or rest is whole else face.plane.faces_over(rest)
        yield from ((part, None) for part in parts)


def onto_slab(members: Members, held: Mask, points: Array, spans: Array) -> list[list[tuple[int, float, float]]]:
    """Where a slab hands the load of a column or wall that stands on it: members, their stations and their shares.

    The nearest member and the nearest on the other side share it by the lever rule. A one-way slab takes no member
    that runs along its span.
    """
    z = points[:, 2:]
    under = np.where(members.is_beam, tol.BESIDE, -tol.EMBEDDED)
    near = np.flatnonzero(held & (members.heads > z.min() - tol.REACH.depth) & (members.feet < z.max() + under))
    if not len(near):
        return [[] for _ in points]
    stations = np.clip(members.station_of(near, points[:, None, :2]), 0, members.lengths[near])
    offsets = members.point_at(near, stations) - points[:, None, :2]
    bottoms, tops = members.heights_at(near, stations)
    distances = np.linalg.norm(offsets, axis=2)
    fits = (tops > z - tol.REACH.depth) & (bottoms < z + under[near]) & (distances < tol.REACH.sideways)
    fits &= np.abs(spans @ members.directions[near].T) < math.cos(math.radians(2 * tol.PARALLEL))
    distances[~fits] = np.inf
    found = []
    for own, towards, at in zip(distances, offsets, stations, strict=True):
        shares = _by_lever(own, towards) if np.isfinite(own.min()) else own[:0]
        found.append([(int(near[i]), float(at[i]), float(shares[i])) for i in np.flatnonzero(shares)])
    return found


def _by_lever(distances: Array, offsets: Array) -> Array:
    nearest = distances < distances.min() + tol.TIE
    side = offsets[nearest].mean(axis=0)
    one_sided = np.linalg.norm(side) > max(distances.min() / 2, tol.TIE)
    limit = math.cos(math.radians(tol.OPPOSITE)) * np.linalg.norm(side) * np.linalg.norm(offsets, axis=1)
    opposite = (offsets @ side < limit) & np.isfinite(distances)
    if not one_sided or not opposite.any():
        return np.asarray(nearest / nearest.sum())
    far = distances[opposite].min()
    opposite &= distances < far + tol.TIE
    share = far / (far + distances.min())
    return np.asarray(share * nearest / nearest.sum() + (1 - share) * opposite / opposite.sum())
