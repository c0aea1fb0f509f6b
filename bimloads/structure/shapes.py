"""Members from the curves and outlines that analysis models give."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Plane, polygons, vec3
from bimloads.geometry.outlines import area_of

ARC_STEP = 5.0
"""In degrees. Chords at this angle are 0.03 % shorter than their arc."""

WARP = 0.05
"""In m. An outline that keeps this close to a plane is flat."""

LEAST_PLATE = 1e-4
"""In m². A smaller outline encloses nothing."""


def arc(start: Array, middle: Array, end: Array, *, closed: bool = False) -> Array:
    """Points along the circle through three points: up to the third, or all the way round."""
    a, b = middle - start, end - start
    normal = np.cross(a, b)
    if normal @ normal <= 1e-12 * (a @ a) * (b @ b):
        return np.array([start, middle, end])
    centre = start + np.cross(a @ a * b - b @ b * a, normal) / (2 * normal @ normal)
    return around(centre, normal, start, start if closed else end)


def around(centre: Array, normal: Array, start: Array, end: Array) -> Array:
    """Points along a circle, anticlockwise about its normal. Equal ends give all of it."""
    x = start - centre
    y = np.cross(normal / np.linalg.norm(normal), x)
    sweep = math.atan2((end - centre) @ y, (end - centre) @ x) % math.tau
    sweep = math.tau if np.array_equal(start, end) else sweep
    angles = np.linspace(0, sweep, max(2, math.ceil(math.degrees(sweep) / ARC_STEP - 1e-6)) + 1)[1:-1, None]
    return np.vstack([start, centre + np.cos(angles) * x + np.sin(angles) * y, end])


def faces_within(outline: Array, holes: Sequence[Array] = ()) -> list[Face]:
    """One face for a flat outline, triangles for a curved one, and none if it encloses nothing."""
    outline = outline[np.abs(outline - outline[np.arange(-1, len(outline) - 1)]).max(axis=1) > 1e-9]
    if len(outline) < 3:
        return []
    spokes = outline - outline.sum(axis=0) / len(outline)
    normal = np.linalg.eigh(spokes.T @ spokes)[1][:, 0]
    if np.abs(spokes @ normal).max() > WARP:
        return _facets(outline)
    normal = normal.round(12) * math.copysign(1, next(part for part in normal[::-1] if abs(part) > 1e-6))
    plane = Plane(vec3(outline[0] - normal * (spokes[0] @ normal)), vec3(normal + 0.0))
    shape: BaseGeometry = shapely.Polygon(plane.to_plane(outline))
    shape = shape if shape.is_valid else area_of(shape)
    for hole in holes:
        if len(hole) > 2:
            shape = shape.difference(area_of(shapely.Polygon(plane.to_plane(hole))))
    return [Face(plane, polygon) for polygon in polygons(shape, LEAST_PLATE)]


def _facets(outline: Array) -> list[Face]:
    """A ladder of triangles from the sharpest corner on, each by the shorter rung. That follows a ruled surface."""
    sides = outline - np.roll(outline, 1, axis=0)
    sides /= np.linalg.norm(sides, axis=1, keepdims=True)
    ring = np.roll(outline, -int((sides * np.roll(sides, -1, axis=0)).sum(axis=1).round(6).argmin()), axis=0)
    triangles, left, right = [ring[[-1, 0, 1]]], 1, len(ring) - 1
    while right - left > 1:
        if math.dist(ring[left + 1], ring[right]) <= math.dist(ring[left], ring[right - 1]):
            triangles.append(ring[[right, left, left + 1]])
            left += 1
        else:
            triangles.append(ring[[right, left, right - 1]])
            right -= 1
    return [face for triangle in triangles for face in faces_within(triangle)]
