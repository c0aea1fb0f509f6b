"""The building's own axes, so that where and how a model is placed changes nothing."""

import math
from collections.abc import Sequence

import numpy as np

from bimloads.building.model import Element
from bimloads.geometry import Array, Frame, vec2
from bimloads.geometry.mesh import centres_of, normals_and_areas

_WITNESSES = (("wall", "curtain_wall", "plate"), ("slab", "roof", "beam", "column", "space"))
"""Walls give the axes; failing them the structure; failing that, whatever there is."""
_UPRIGHT = 0.05
"""The largest vertical part of the unit normal of a face that still tells a direction in plan."""
_SAME_DIRECTION = 0.25
"""Faces within this many degrees of each other, or of a right angle, vote together."""
_TIE = 1e-4
"""Relative differences below this come from rounding, and must not decide between directions."""


def local_frame(elements: Sequence[Element]) -> Frame:
    """The frame with x and y along the dominant walls, and its origin at their lowest x and y.

    Of the four such frames, the one is taken whose x runs along the longer side, towards the greater area of wall. Only
    where the model is symmetrical does its placement decide.
    """
    triangles = _witnesses(elements)
    if not len(triangles):
        return Frame()
    near = Frame(vec2(triangles[0, 0]))
    triangles = near.to_local(triangles)
    normals, areas = normals_and_areas(triangles)
    angle = _dominant_angle(normals, areas)
    angle += _quarter_turn(Frame(angle=angle).to_local(triangles), areas)
    turned = Frame(near.origin, angle)
    corner = turned.turn_to_local(triangles).reshape(-1, 3).min(axis=0)
    return Frame(vec2(turned.to_world(corner)), angle)


def _witnesses(elements: Sequence[Element]) -> Array:
    meshed = [element for element in elements if len(element.triangles)]
    choices = ([e for e in meshed if e.role in roles] for roles in _WITNESSES)
    chosen = next((choice for choice in choices if choice), meshed)
    return np.concatenate([e.triangles for e in chosen]) if chosen else np.empty((0, 3, 3))


def _dominant_angle(normals: Array, areas: Array) -> float:
    """The direction, from -45 to 45 degrees, that the greatest area of upright faces is parallel or square to."""
    upright = (np.abs(normals[:, 2]) < _UPRIGHT) & normals.any(axis=1)
    if not upright.any():
        return 0.0
    angles = np.degrees(np.arctan2(normals[upright, 1], normals[upright, 0])) % 90
    order = np.argsort(angles)
    angles, weights = angles[order], areas[upright][order]
    round_twice = np.concatenate([angles - 90, angles, angles + 90])
    total = np.concatenate([[0.0], np.cumsum(np.tile(weights, 3))])
    first, last = np.searchsorted(round_twice, [angles - _SAME_DIRECTION, angles + _SAME_DIRECTION])
    best = int(np.argmax(total[last] - total[first]))
    middle = np.searchsorted(total, (total[first[best]] + total[last[best]]) / 2) - 1
    return round((float(round_twice[middle]) + 45) % 90 - 45, 7)


def _quarter_turn(triangles: Array, areas: Array) -> float:
    """The multiple of 90 degrees that brings x along the longer side and towards the heavier end."""
    corners = triangles.reshape(-1, 3)[:, :2]
    low, high = corners.min(axis=0), corners.max(axis=0)
    size = np.maximum(high - low, _TIE)
    lean = (areas @ (centres_of(triangles)[:, :2] - (low + high) / 2)) / max(areas.sum(), _TIE) / size.max()
    square = math.isclose(size[0], size[1], rel_tol=_TIE)
    across = abs(lean[1]) > abs(lean[0]) + _TIE if square else size[1] > size[0]
    along, sideways = (lean[1], -lean[0]) if across else lean
    backwards = (along if abs(along) > _TIE else sideways) < -_TIE
    return (90.0 if across else 0.0) + (180.0 if backwards else 0.0)
