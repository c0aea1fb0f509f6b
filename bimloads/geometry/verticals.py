"""Where vertical lines meet a mesh."""

import numpy as np
import shapely

from bimloads.geometry.mesh import Indices, area_vectors, extremes
from bimloads.geometry.tolerances import NULL_TRIANGLE_AREA
from bimloads.geometry.vectors import Array, counted_off

_SURELY_BESIDE = 1e-9
"""In m². Twice the area between a point and an edge; under this, rounding may have changed its sign."""


def heights_at(triangles: Array, points: Array) -> tuple[Array, Indices]:
    """Every z at which the vertical through a point in plan meets the mesh, and the index of that point."""
    (west, east), (south, north) = extremes(triangles[:, :, 0]), extremes(triangles[:, :, 1])
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    near = triangles[(east >= left) & (north >= bottom) & (west <= right) & (south <= top)]
    outlines = shapely.STRtree(np.asarray(shapely.linestrings(near[:, :, :2])))
    point, triangle = outlines.query(np.asarray(shapely.points(points)))
    return _met(near, points, triangle, point)


def heights_on_grid(triangles: Array, xs: Array, ys: Array) -> tuple[Array, Indices]:
    """The same for the points of a grid with ascending ticks. They are numbered along x, row by row."""
    (west, east), (south, north) = extremes(triangles[:, :, 0]), extremes(triangles[:, :, 1])
    first_column, first_row = xs.searchsorted(west), ys.searchsorted(south)
    columns = xs.searchsorted(east, "right") - first_column
    counts = columns * (ys.searchsorted(north, "right") - first_row)
    near = np.flatnonzero(counts)
    triangle, place = counted_off(counts[near])
    own = near[triangle]
    row, column = np.divmod(place, columns[own])
    points = np.column_stack([np.tile(xs, len(ys)), np.repeat(ys, len(xs))])
    return _met(triangles[near], points, triangle, (first_row[own] + row) * len(xs) + first_column[own] + column)


def _met(triangles: Array, points: Array, triangle: Indices, point: Indices) -> tuple[Array, Indices]:
    """Of some pairs, those whose point lies in or on their triangle. GEOS, slow but exact, decides near an edge."""
    vectors = area_vectors(triangles)
    lying = np.abs(vectors[triangle, 2]) > NULL_TRIANGLE_AREA
    triangle, point = triangle[lying], point[lying]
    x, y = (triangles[:, :, axis].T.take(triangle, axis=1) - points[point, axis] for axis in (0, 1))
    inside = ((x * y[[1, 2, 0]] - y * x[[1, 2, 0]]) * np.sign(vectors[triangle, 2])).min(axis=0)
    met, close = inside > 0, np.flatnonzero(np.abs(inside) < _SURELY_BESIDE)
    met[close] = shapely.intersects_xy(shapely.polygons(triangles[triangle[close], :, :2]), points[point[close]])
    hit, point = triangle[met], point[met]
    offsets = points[point] - triangles[hit, 0, :2]
    return triangles[hit, 0, 2] - np.einsum("ij,ij->i", offsets, vectors[hit, :2]) / vectors[hit, 2], point
