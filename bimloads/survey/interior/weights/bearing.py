"""Where an element's weight bears: over faces, along lines or at a point."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Plane, Vec3, polygons, vec3
from bimloads.geometry.mesh import footprint, joined, normals_and_areas, plane_groups, upward
from bimloads.geometry.outlines import sides
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.survey.interior.tolerances import FACET_ANGLE, FACET_GAP, LEDGE, LEVEL_PITCH, NEAR_LEVEL, PARTITION
from bimloads.survey.interior.volumes import settled

Line = tuple[Vec3, Vec3]
_MINOR = 0.02
"""Faces with a smaller share of the largest one's area are edges and rebates; the others carry their weight."""


def top_sides(triangles: Array) -> tuple[Face, ...]:
    """The upper faces of a slab or roof. A level one is a single face, whatever its ribs, rebates and cores."""
    tops = upward(settled(triangles))
    normals, sizes = normals_and_areas(tops)
    level = normals[:, 2] > math.cos(math.radians(LEVEL_PITCH))
    if sizes[level].sum() > sizes.sum() / 2 and np.ptp(tops[level, :, 2]) < NEAR_LEVEL:
        seen = tops[level] if sizes[~level].sum() < _MINOR * sizes.sum() else tops
        return tuple(Plane.level(float(tops[level, :, 2].max())).faces(joined(seen[:, :, :2])))
    groups = plane_groups(tops, FACET_ANGLE, FACET_GAP)
    least = _MINOR * max((sizes[group].sum() for _, group in groups), default=0.0)
    kept = [(plane, group) for plane, group in groups if sizes[group].sum() >= least]
    return tuple(face for plane, group in kept for face in plane.faces_over(joined(tops[group, :, :2])))


def plan_at(triangles: Array, z: float) -> tuple[Face, ...]:
    """The convex outline of a mesh, on a level."""
    return tuple(Plane.level(z).faces(_hull(triangles)))


def _hull(triangles: Array) -> BaseGeometry:
    return shapely.LineString(triangles.reshape(-1, 3)[:, :2]).convex_hull


def centre_lines(triangles: Array, bounds: Array) -> tuple[Line, ...]:
    """The middle of a wall's foot: one line, or several where the wall bends."""
    (west, south, z), (east, north, _) = bounds.tolist()
    if min(east - west, north - south) < PARTITION:
        x, y = (west + east) / 2, (south + north) / 2
        along_x = east - west > north - south - HAIRLINE
        return (((west, y, z), (east, y, z)) if along_x else ((x, south, z), (x, north, z)),)
    plan = footprint(settled(triangles))
    box = shapely.oriented_envelope(_hull(triangles))
    bent = plan.area < box.area / 2 and 4 * box.area / box.length > PARTITION
    runs = (_runs(plan) if bent else []) or [_long_axis(shapely.get_coordinates(box))]
    return tuple((vec3((*start, z)), vec3((*end, z))) for start, end in runs)


def _long_axis(corners: Array) -> Array:
    if len(corners) < 4:
        return corners[[0, -1]]
    a, b, c, d = corners[:4]
    return np.asarray(np.array([a + d, b + c] if np.linalg.norm(b - a) > np.linalg.norm(c - b) else [a + b, d + c]) / 2)


def _runs(plan: BaseGeometry) -> list[Array]:
    """Each long side of a thin shape, moved to its middle, where the side opposite has not already put a line."""
    if not polygons(plan):
        return []
    half = plan.area / plan.length
    edges = sides(shapely.simplify(plan, half / 2))
    lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
    runs: list[Array] = []
    taken: BaseGeometry = shapely.Polygon()
    for index in np.argsort(-lengths.round(3), kind="stable")[: np.count_nonzero(lengths > 3 * half)]:
        dx, dy = (edges[index, 1] - edges[index, 0]) / lengths[index]
        line = shapely.LineString(edges[index] + half * np.array([-dy, dx]))
        parts = [part for part in shapely.get_parts(line.difference(taken)) if part.length > min(LEDGE, 3 * half)]
        runs += [shapely.get_coordinates(part)[[0, -1]] for part in parts]
        taken = taken.union(line.buffer(1.5 * half, cap_style="square"))
    return runs


def bar_axis(triangles: Array, bounds: Array) -> Line:
    """The axis of a beam, brace or post, from end to end through its middle."""
    middle, size = (bounds[0] + bounds[1]) / 2, bounds[1] - bounds[0]
    if np.sort(size)[1] < PARTITION:
        reach = np.eye(3)[np.argmax(size + HAIRLINE * np.array([2, 1, 0]))] * size / 2
        return vec3(middle - reach), vec3(middle + reach)
    centres, areas = triangles.mean(axis=1), normals_and_areas(triangles)[1]
    centre = areas @ centres / areas.sum()
    spokes = np.concatenate([triangles - centre, 3 * (centres - centre)[:, None]], axis=1)
    direction = np.linalg.eigh(np.einsum("n,nki,nkj->ij", areas, spokes, spokes))[1][:, 2]
    along = (triangles.reshape(-1, 3) - centre) @ direction
    start, end = sorted((vec3(centre + along.min() * direction), vec3(centre + along.max() * direction)))
    return start, end
