"""Columns, beams and masts that stand in the open."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimloads.building.envelope import Member, Screen
from bimloads.building.model import Element
from bimloads.building.volume import Prism, Prisms
from bimloads.geometry import Array, Face, Plane, Vec2, vec2, vec3
from bimloads.geometry.mesh import area_vectors, is_closed
from bimloads.survey.envelope.exposed.claimed import Claimed
from bimloads.survey.envelope.exposed.tolerances import SHORTEST_MEMBER, SKIN, SLENDER, THINNEST_MEMBER

_FRAMING = ("column", "beam", "member")
_STATIONS = 48
"""A member is tried at so many places along it."""


def find_members(
    elements: Sequence[Element], claimed: Claimed, screens: Sequence[Screen]
) -> Iterator[tuple[int, Member]]:
    """The stretches that lie in no room, roof, parapet or screen, each with the index of its body."""
    bars = [(element, ends) for element in claimed.in_the_open(elements) if (ends := _axis(element)) is not None]
    if not bars:
        return
    ends = np.array([ends for _, ends in bars])
    shares = (np.arange(_STATIONS) + 0.5) / _STATIONS
    points = (ends[:, :1] + shares[None, :, None] * (ends[:, 1:] - ends[:, :1])).reshape(-1, 3)
    walls = Prisms(map(_round, [*claimed.parapets, *(screen.face for screen in screens)]))
    held = claimed.holds(points, slack=0.0) | walls.hold(points)
    held[~held] = points[~held, 2] < claimed.ground_at(points[~held, :2])
    framing = (held | claimed.roofing.hold(points)).reshape(-1, _STATIONS).all(axis=1)
    owners = claimed.nearest(np.asarray(shapely.points(ends.mean(axis=1)[:, :2])))
    for index in np.flatnonzero(~framing):
        (element, (start, end)), owner = bars[index], int(owners[index])
        widths = _widths(element, end - start, claimed.bodies[owner].axis)
        changes = np.flatnonzero(np.diff([True, *held.reshape(-1, _STATIONS)[index], True])) / _STATIONS
        for first, last in start + changes.reshape(-1, 2, 1) * (end - start):
            if np.linalg.norm(last - first) > SHORTEST_MEMBER and max(widths) > THINNEST_MEMBER:
                yield owner, Member(vec3(first), vec3(last), widths, (element.id,))


def _round(face: Face) -> Prism:
    low, high = face.z_range
    return Prism(shapely.LineString(face.outline[:, :2]).convex_hull.buffer(SKIN), Plane.level(low), Plane.level(high))


def _axis(element: Element) -> Array | None:
    """The ends of its centre line; None for a thing that is neither framing nor slender."""
    triangles = element.triangles
    weights = np.linalg.norm(area_vectors(triangles), axis=1)
    if not weights.sum():
        return None
    centre = weights @ triangles.mean(axis=1) / weights.sum()
    corners = triangles - centre
    # The second moment of the surface, which does not depend on how it is cut into triangles.
    points = np.concatenate([corners, corners.sum(axis=1, keepdims=True)], axis=1)
    axes = np.linalg.eigh(np.einsum("i,ijk,ijl->kl", weights, points, points))[1].T
    _, width, length = np.ptp(corners.reshape(-1, 3) @ axes.T, axis=0)
    if length < SHORTEST_MEMBER or (element.role not in _FRAMING and length < SLENDER * width):
        return None
    along = axes[2] * np.sign(axes[2] @ (0.3, 0.5, 0.8))
    stations = corners.reshape(-1, 3) @ along
    return np.asarray(centre + np.outer((stations.min(), stations.max()), along))


def _widths(element: Element, span: Array, axis: Vec2) -> Vec2:
    """The area that it shows to the part of each wind that crosses it, over its length."""
    length = float(np.linalg.norm(span))
    along, vectors, widths = span / length, area_vectors(element.triangles), []
    for wind in np.array([(axis[0], axis[1], 0.0), (-axis[1], axis[0], 0.0)]):
        across = wind - (wind @ along) * along
        if (size := np.linalg.norm(across)) < THINNEST_MEMBER:
            widths.append(0.0)
            continue
        shown = np.abs(vectors @ across).sum() / size / (2 if is_closed(element.triangles) else 1)
        # The inside of a hollow section shows nothing.
        outer = np.ptp(element.triangles.reshape(-1, 3) @ np.cross(along, across / size))
        widths.append(round(float(min(shown / length, outer)), 4))
    return vec2(widths)
