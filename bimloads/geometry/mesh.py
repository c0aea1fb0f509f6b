"""Triangle soups: arrays of shape (n, 3, 3) that need be neither closed nor consistently wound."""

import math
from functools import partial

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.geometry.cover import Way, covered
from bimloads.geometry.face import Plane
from bimloads.geometry.plan import polygons
from bimloads.geometry.repeats import recalled
from bimloads.geometry.tolerances import (
    COPLANAR_ANGLE,
    COPLANAR_GAP,
    NULL_TRIANGLE_AREA,
    PLAN_GRID,
    STEEPEST_ROOF,
)
from bimloads.geometry.vectors import Array, vec3

Indices = NDArray[np.intp]
_LEAK = 0.01


def area_vectors(triangles: Array) -> Array:
    """Each triangle's normal, as long as its area."""
    x, y, z, x1, y1, z1, x2, y2, z2 = triangles.reshape(-1, 9).T  # By columns, it is six times as quick.
    ax, ay, az, bx, by, bz = x1 - x, y1 - y, z1 - z, x2 - x, y2 - y, z2 - z
    vectors = np.empty((len(triangles), 3))
    vectors[:, 0], vectors[:, 1], vectors[:, 2] = ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx
    vectors /= 2
    return vectors


def centres_of(triangles: Array) -> Array:
    """The centroid of each triangle."""
    return np.asarray((triangles[:, 0] + triangles[:, 1] + triangles[:, 2]) / 3)


def extremes(values: Array) -> tuple[Array, Array]:
    """The least and the greatest of what is given for each triangle's three corners, along axis 1."""
    a, b, c = values[:, 0], values[:, 1], values[:, 2]
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)


def normals_and_areas(triangles: Array) -> tuple[Array, Array]:
    """Unit normals (n, 3) and areas (n,). A triangle without area has the normal zero."""
    vectors = area_vectors(triangles)
    areas = _lengths(vectors)
    return vectors / np.where(areas > NULL_TRIANGLE_AREA, areas, np.inf)[:, None], areas


def areas_of(triangles: Array) -> Array:
    """The area of each triangle."""
    return _lengths(area_vectors(triangles))


def _lengths(vectors: Array) -> Array:
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", vectors, vectors)))


def signed_volume(triangles: Array) -> float:
    """The volume of a closed mesh, negative when it is wound inside out."""
    return _enclosed(triangles, area_vectors(triangles))


def _enclosed(triangles: Array, vectors: Array) -> float:
    if not len(triangles):
        return 0.0
    centre = triangles[:, 0].sum(axis=0) / len(triangles)
    return float(np.einsum("ij,ij->", vectors, triangles[:, 0] - centre) / 3)


def volume(triangles: Array) -> float:
    """The volume of a closed mesh, whichever way it is wound."""
    return abs(signed_volume(triangles))


def is_closed(triangles: Array, leak: float = _LEAK) -> bool:
    """Whether the area vectors cancel, to a share `leak` of the area, as those of a consistently wound solid do."""
    vectors = area_vectors(triangles)
    return _cancel(vectors, _lengths(vectors), leak)


def _cancel(vectors: Array, areas: Array, leak: float) -> bool:
    return bool(math.hypot(*np.einsum("ij->j", vectors).tolist()) <= leak * areas.sum())


def upward(triangles: Array, steepest: float = STEEPEST_ROOF) -> Array:
    """The triangles that face up and slope less than `steepest`, wound anticlockwise from above.

    A solid that is inside out is turned first. Of an open or inconsistently wound mesh, every triangle counts.
    """
    vectors = area_vectors(triangles)
    areas, least = _lengths(vectors), math.cos(math.radians(steepest))
    rise = vectors[:, 2] / np.where(areas > NULL_TRIANGLE_AREA, areas, np.inf)
    if not _cancel(vectors, areas, _LEAK):
        return np.concatenate([triangles[rise > least], triangles[rise < -least, ::-1]])
    return triangles[rise < -least, ::-1] if _enclosed(triangles, vectors) < 0 else triangles[rise > least]


def downward(triangles: Array, steepest: float = STEEPEST_ROOF) -> Array:
    """The undersides of a mesh, as `upward` finds its top sides; these too are wound anticlockwise from above."""
    mirror = np.array([1.0, 1.0, -1.0])
    return np.asarray(upward(triangles[:, ::-1] * mirror, steepest) * mirror)


def footprint(triangles: Array, *, way: Way = "usual") -> BaseGeometry:
    """The mesh seen from above: a polygon, several, or an empty shape."""
    rise = area_vectors(triangles)[:, 2]
    up, down = rise > NULL_TRIANGLE_AREA, rise < -NULL_TRIANGLE_AREA
    # One side of a solid already covers its plan.
    seen = min(up, down, key=np.count_nonzero) if up.any() and down.any() and is_closed(triangles, 1e-6) else up | down
    return joined(triangles[seen, :, :2], way=way)


def joined(flat_triangles: Array, *, way: Way = "usual") -> BaseGeometry:
    """The union of triangles (n, 3, 2) in a plane, without the cracks and the corners on straight runs."""
    if not len(flat_triangles):
        return shapely.Polygon()
    return recalled(flat_triangles.tobytes(), ("joined", way), partial(_joined, flat_triangles, way))


def _joined(flat_triangles: Array, way: Way) -> BaseGeometry:
    parts = polygons(shapely.simplify(covered(flat_triangles, PLAN_GRID, way=way), 2 * PLAN_GRID))
    whole = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    return whole if whole.is_valid else shapely.make_valid(whole, method="structure", keep_collapsed=False)


def plane_groups(
    triangles: Array,
    angle: float = COPLANAR_ANGLE,
    gap: float = COPLANAR_GAP,
    least_area: float = 0.0,
    most: float = math.inf,
) -> list[tuple[Plane, Indices]]:
    """Triangles that share a plane and face the same way, as (plane, indices).

    Each plane is that of the largest triangle left. No group is started from a triangle under `least_area`, or once
    there are `most` of them.
    """
    normals, areas = normals_and_areas(triangles)
    left = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas > NULL_TRIANGLE_AREA)]
    centres, parallel = centres_of(triangles), math.cos(math.radians(angle))
    groups: list[tuple[Plane, Indices]] = []
    while len(left) and areas[left[0]] >= least_area and len(groups) < most:
        normal, origin = normals[left[0]], centres[left[0]]
        inside = (normals[left] @ normal > parallel) & (np.abs((centres[left] - origin) @ normal) < gap)
        groups.append((_plane(origin, normal), left[inside]))
        left = left[~inside]
    return groups


def _plane(origin: Array, normal: Array) -> Plane:
    """A plane that is level but for the rounding of a mesher is made exactly level."""
    if math.hypot(normal[0], normal[1]) < PLAN_GRID:
        return Plane((0.0, 0.0, float(origin[2])), (0.0, 0.0, math.copysign(1.0, normal[2])))
    return Plane(vec3(origin), vec3(normal))


def section(triangles: Array, z: float) -> tuple[Array, Indices]:
    """Where a level plane cuts the mesh: segments (m, 2, 2) in plan, and the index of each one's triangle."""
    above = triangles[:, :, 2] > z
    count = above.sum(axis=1)
    cut = np.flatnonzero((count == 1) | (count == 2))
    alone = np.argmax(above[cut] == (count[cut] == 1)[:, None], axis=1)
    tip = triangles[cut, alone][:, None]
    others = triangles[cut[:, None], (alone[:, None] + [1, 2]) % 3]
    share = (z - tip[..., 2]) / (others[..., 2] - tip[..., 2])
    return tip[..., :2] + share[..., None] * (others - tip)[..., :2], cut
