"""Where an element's weight bears: over faces, along lines or at a point."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Plane, Vec3, polygons, vec3
from bimloads.geometry.mesh import areas_of, centres_of, footprint, joined, normals_and_areas, plane_groups, upward
from bimloads.geometry.outlines import sides
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.survey.interior.tolerances import FACET_ANGLE, FACET_GAP, LEDGE, LEVEL_PITCH, NEAR_LEVEL, PARTITION
from bimloads.survey.interior.volumes import Solid, settled
from bimloads.survey.interior.weights.overlaps import lids_of
from bimloads.survey.interior.weights.shapes import Shape

Line = tuple[Vec3, Vec3]
_MINOR = 0.02
"""Faces with a smaller share of the largest one's area are edges and rebates; the others carry their weight."""
_STRIPS, _SHORTEST_STRIP = 8, 0.613
"""A wall of uneven height bears in up to so many lengths, none shorter than this."""
_UNEVEN = 0.213
"""It does so if the weights of two of them differ by this share of their mean."""
_CELL = 1.513
"""A railing that bends bears at one point for each square of this size, or for each eighth of its extent."""


def top_sides(triangles: Array, shape: Shape | None = None) -> tuple[Face, ...]:
    """The upper faces of a slab or roof. A plane one is a single face, whatever its ribs, rebates and cores."""
    tops = upward(settled(triangles))
    normals, sizes = normals_and_areas(tops)
    level = normals[:, 2] > math.cos(math.radians(LEVEL_PITCH))
    if sizes[level].sum() > sizes.sum() / 2 and np.ptp(tops[level, :, 2]) < NEAR_LEVEL:
        seen = tops[level] if sizes[~level].sum() < _MINOR * sizes.sum() else tops
        return tuple(Plane.level(float(tops[level, :, 2].max())).faces(joined(seen[:, :, :2])))
    groups = plane_groups(tops, FACET_ANGLE, FACET_GAP)
    if len(groups) > 1 and shape and shape.is_flat and shape.thickness < LEDGE and not shape.is_upright:
        normal = shape.axes[0] * np.sign(shape.axes[0, 2])
        plane = Plane(vec3(shape.middle + normal * shape.thickness / 2), vec3(normal))
        return tuple(plane.faces_over(joined(tops[:, :, :2])))
    least = _MINOR * max((sizes[group].sum() for _, group in groups), default=0.0)
    kept = [(plane, group) for plane, group in groups if sizes[group].sum() >= least]
    return tuple(face for plane, group in kept for face in plane.faces_over(joined(tops[group, :, :2])))


def plan_at(triangles: Array, z: float) -> tuple[Face, ...]:
    """The convex outline of a mesh, on a level."""
    return tuple(Plane.level(z).faces(_hull(triangles)))


def _hull(triangles: Array) -> BaseGeometry:
    return shapely.LineString(triangles.reshape(-1, 3)[:, :2]).convex_hull


def foot_lines(triangles: Array, bounds: Array, shape: Shape, *, straight: bool = False) -> tuple[Line, ...]:
    """The middle of a wall's foot: one line, or several where the wall bends."""
    (west, south, z), (east, north, _) = bounds.tolist()
    if min(east - west, north - south) < PARTITION:
        x, y = (west + east) / 2, (south + north) / 2
        along_x = east - west > north - south - HAIRLINE
        return (((west, y, z), (east, y, z)) if along_x else ((x, south, z), (x, north, z)),)
    box = shapely.oriented_envelope(_hull(triangles))
    runs: list[Array] = []
    if not straight and not (shape.is_upright and shape.thickness < LEDGE) and 4 * box.area / box.length > PARTITION:
        plan = footprint(settled(triangles))
        runs = _runs(plan) if plan.area < box.area / 2 else []
    runs = runs or [_long_axis(shapely.get_coordinates(box))]
    return tuple((vec3((*start, z)), vec3((*end, z))) for start, end in runs)


def by_height(triangles: Array, solid: Solid, lines: tuple[Line, ...]) -> tuple[tuple[Line, ...], tuple[float, ...]]:
    """The foot of a straight wall whose top slopes or steps, in lengths with their shares of the volume.

    Any other wall keeps its lines and has no shares, so its windows and doors do not cut up its load.
    """
    count = min(_STRIPS, 2 * int(math.dist(*lines[0]) / _SHORTEST_STRIP / 2))
    if len(lines) > 1 or not count or not solid.volume:
        return lines, ()
    start, end = np.array(lines[0])
    direction = (end - start)[:2] / math.dist(start, end)
    corners = triangles.reshape(-1, 3)
    highest = corners[corners[:, 2] > corners[:, 2].max() - LEDGE / 2, :2] @ direction
    if np.ptp(highest) > math.dist(start, end) - PARTITION or not (lids := lids_of(triangles, solid.volume)):
        return lines, ()
    points = np.linspace(start, end, count + 1)
    before = lids.volumes_before(
        direction, np.append(points[1:-1, :2] @ direction, corners[:, :2].dot(direction).max() + 1)
    )
    shares = np.maximum(np.diff(before, prepend=0.0), 0.0) / before[-1]
    if np.ptp(shares) < _UNEVEN / count:
        return lines, ()
    strips = [
        ((vec3(a), vec3(b)), float(share))
        for a, b, share in zip(points, points[1:], shares, strict=False)
        if share > HAIRLINE / 100
    ]
    return tuple(line for line, _ in strips), tuple(share for _, share in strips)


def scattered(triangles: Array) -> list[tuple[Vec3, float]]:
    """Points along the foot of something that bends, each with its share of the surface."""
    areas, centres = areas_of(triangles), centres_of(triangles)
    cell = max(_CELL, float(np.ptp(centres[:, :2], axis=0).max()) / _STRIPS)
    cells = np.floor((centres[:, :2] - centres[:, :2].min(axis=0) + HAIRLINE) / cell).astype(np.intp) @ (1, 2 * _STRIPS)
    return [
        (vec3((*np.average(centres[own, :2], axis=0, weights=areas[own]), triangles[own, :, 2].min())), share)
        for own in (cells == one for one in np.unique(cells))
        if (share := float(areas[own].sum() / areas.sum())) > 0
    ]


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
    centres, areas = centres_of(triangles), areas_of(triangles)
    centre = areas @ centres / areas.sum()
    spokes = np.concatenate([triangles - centre, 3 * (centres - centre)[:, None]], axis=1)
    direction = np.linalg.eigh(np.einsum("n,nki,nkj->ij", areas, spokes, spokes))[1][:, 2]
    along = (triangles.reshape(-1, 3) - centre) @ direction
    start, end = sorted((vec3(centre + along.min() * direction), vec3(centre + along.max() * direction)))
    return start, end
