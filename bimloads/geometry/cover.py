"""What many triangles in a plane cover."""

import math
from typing import Literal, cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry.vectors import Array, counted_off

Way = Literal["quick", "usual", "exact"]

_ONE_BY_ONE_UP_TO: dict[Way, float] = {"quick": 64, "usual": 2000, "exact": math.inf}
"""So few triangles take about as long either way. So many take a fifth of a second, and a model may have many such."""


def covered(triangles: Array, grid: float, *, way: Way = "usual") -> BaseGeometry:
    """The union of triangles (n, 3, 2), with its corners on a grid. They may overlap, and be wound either way.

    Beyond some number they are not joined one by one. The edges that neighbours share cancel, so the work grows with
    the outline and not with the mesh inside it. The shape then differs by hairlines, and its rings start elsewhere.
    That can move the corners of a load that lies on it, so the "quick" way is for shapes that are only measured.

    >>> row = [[(x, 0), (x + 1, 0), (x + 1, 1)] for x in range(50)] + [[(x, 0), (x, 1), (x + 1, 1)] for x in range(50)]
    >>> covered(np.array(row, dtype=float), 0.001, way="quick").equals(shapely.box(0, 0, 50, 1))
    True
    """
    if len(triangles) <= _ONE_BY_ONE_UP_TO[way]:
        return shapely.set_precision(shapely.union_all(shapely.polygons(triangles), grid_size=grid), 0)
    edges, counts = _unmatched_edges(triangles, round(1 / grid))
    if not len(edges):
        return shapely.Polygon()
    loose = cast(BaseGeometry, shapely.multilinestrings(edges))
    lines: BaseGeometry = shapely.line_merge(loose)
    if not lines.is_simple:
        lines = shapely.union_all(lines, grid_size=grid)
    cells = shapely.get_parts(shapely.polygonize([lines]))
    cells = cells[_depths(shapely.get_coordinates(shapely.point_on_surface(cells)), edges, counts) > 0]
    whole: BaseGeometry = cells[0] if len(cells) == 1 else shapely.coverage_union_all(cells)
    if not whole.is_valid:  # GEOS before 3.14 draws a hole that touches the outline as part of it.
        whole = shapely.make_valid(whole, method="structure", keep_collapsed=False)
    return shapely.set_precision(whole, 0)


def _unmatched_edges(triangles: Array, steps: int) -> tuple[Array, Array]:
    """Edges (m, 2, 2) that run towards +x, each with how many more triangles lie on its left than on its right."""
    corners = np.floor(triangles * steps + 0.5)
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    sense = np.repeat(np.sign(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]), 3)
    points, numbers = np.unique((corners[..., 0] + 1j * corners[..., 1]).ravel(), return_inverse=True)
    starts, ends = numbers, numbers.reshape(-1, 3)[:, [1, 2, 0]].ravel()
    keys, edge = np.unique(np.minimum(starts, ends) * len(points) + np.maximum(starts, ends), return_inverse=True)
    counts = np.bincount(edge, sense * np.sign(ends - starts))
    pairs = np.column_stack(np.divmod(keys[counts != 0], len(points)))
    return np.column_stack([points.real, points.imag])[pairs] / steps, counts[counts != 0].astype(float)


def _depths(points: Array, edges: Array, counts: Array) -> Array:
    """How many triangles lie on each point: the sum over the edges that pass beneath it."""
    order = np.argsort(points[:, 0])
    x, y = points[order].T
    (x0, y0), (x1, y1) = edges[:, 0].T, edges[:, 1].T
    first = np.searchsorted(x, x0)
    edge, place = counted_off(np.searchsorted(x, x1) - first)
    point = first[edge] + place
    beneath = (x[point] - x0[edge]) * (y1 - y0)[edge] < (y[point] - y0[edge]) * (x1 - x0)[edge]
    return np.bincount(order[point], counts[edge] * beneath, len(points)).astype(float)
