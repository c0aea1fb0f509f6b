"""Outlines with few, straight edges that lie in the planes of the real walls, the same on every storey."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, polygons
from bimloads.geometry.outlines import area_of, rings, sides, tidy, union
from bimloads.geometry.tolerances import COPLANAR_GAP, HAIRLINE, PLAN_GRID
from bimloads.survey.envelope.tolerances import CURVE_SAG, PARALLEL, SHORTEST_FACADE, WALL_GAP, WALL_JOG

_PARALLEL = math.cos(math.radians(PARALLEL))
_SQUARE = 2e-4
"""An edge whose direction is this close to an axis, in radians, is off it by the rounding of the mesher alone."""


def straightened(outlines: Sequence[BaseGeometry], fixed: Array | None = None) -> list[BaseGeometry]:
    """The outlines of a building's storeys without small jogs, in themselves or from one to the next.

    Edges that are `fixed` do not move, and draw the others to them.
    """
    fixed = np.empty((0, 2, 2)) if fixed is None else fixed
    parts = [(index, part) for index, outline in enumerate(outlines) for part in polygons(outline)]
    loops = [
        [_main_edges(ring) for ring in rings(shapely.simplify(shapely.normalize(part), COPLANAR_GAP))]
        for _, part in parts
    ]
    if not loops:
        return list(outlines)
    every = [edges for part in loops for edges in part]
    snapped = iter(
        np.split(_snapped(np.concatenate([*every, fixed]), len(fixed)), np.cumsum([len(edges) for edges in every]))
    )
    results: list[list[BaseGeometry]] = [[] for _ in outlines]
    for (index, part), edges in zip(parts, loops, strict=True):
        shell, *holes = (_polygon(next(snapped)) for _ in edges)
        shape = area_of(shell.difference(union(holes)))
        faithful = shape.symmetric_difference(part).area < WALL_JOG * part.length and shape.area > part.area / 2
        results[index] += [shape] if faithful else tidy(shapely.simplify(part, CURVE_SAG))
    return [union(shapes) for shapes in results]


def aligned(shape: BaseGeometry, guides: Sequence[BaseGeometry]) -> BaseGeometry:
    """A shape without small jogs, its edges moved onto those of finished outlines that they run close to."""
    return straightened([shape], np.concatenate([sides(guide) for guide in guides]))[0]


def _main_edges(ring: Array) -> Array:
    """The long edges of a ring, and chords for its curves; the details of corners are left out."""
    long = np.flatnonzero(np.hypot(*(np.roll(ring, -1, axis=0) - ring).T) > SHORTEST_FACADE)
    if not len(long):
        first = np.lexsort(np.round(ring, 3).T[::-1])[0]
        return _chords(np.concatenate([ring[first:], ring[: first + 1]]))
    twice, edges = np.concatenate([ring, ring]), []
    for start, following in zip(long, [*long[1:], long[0] + len(ring)], strict=True):
        edges.append(twice[None, start : start + 2])
        run = twice[start + 1 : following + 1]
        if len(run) > 2 and math.hypot(*np.ptp(run, axis=0)) > WALL_GAP:
            edges.append(_chords(run))
    return np.concatenate(edges)


def _chords(run: Array) -> Array:
    corners = shapely.get_coordinates(shapely.simplify(shapely.LineString(run), CURVE_SAG))
    chords = np.stack([corners[:-1], corners[1:]], axis=1)
    return np.asarray(chords[np.hypot(*(chords[:, 1] - chords[:, 0]).T) > WALL_JOG])


def _snapped(edges: Array, fixed: int) -> Array:
    """Each edge moved onto the plane that most of the wall beside, above and below it lies in, or of the last few."""
    spans = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*spans.T)
    along = spans / lengths[:, None]
    along = np.where(np.abs(along).min(axis=1, keepdims=True) < _SQUARE, np.round(along), along)
    normals, middles = along[:, ::-1] * (1, -1), edges.mean(axis=1)
    offsets = np.einsum("ij,ij->i", middles, normals)
    keys = np.round(np.column_stack([normals, offsets]) / COPLANAR_GAP)
    plane = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    weights = np.bincount(plane, lengths)[plane]
    weights[len(edges) - fixed :] += lengths.sum()
    left, moved = np.lexsort((-np.round(offsets, 3), -np.round(lengths, 2), -np.round(weights, 2))), edges.copy()
    while len(left):
        seed = left[0]
        offset = round(offsets[seed] / PLAN_GRID) * PLAN_GRID if 0 in normals[seed] else offsets[seed]
        apart = edges[left] @ normals[seed] - offset
        close = (along[left] @ along[seed] > _PARALLEL) & (np.abs(apart).max(axis=1) < WALL_JOG)
        close[0] = True
        close[close] = _in_a_row(edges[left[close]] @ along[seed])
        moved[left[close]] -= apart[close][..., None] * normals[seed]
        left = left[~close]
    return moved


def _in_a_row(stretches: Array) -> Array:
    """Which stretches (from, to) of a line are joined to the first by an unbroken row of them."""
    order = np.argsort(stretches[:, 0])
    reached = np.maximum.accumulate(stretches[order, 1])
    rows = np.empty(len(order))
    rows[order] = np.concatenate([[0], np.cumsum(stretches[order[1:], 0] > reached[:-1] + 2 * WALL_GAP)])
    return np.asarray(rows == rows[0])


def _polygon(edges: Array) -> BaseGeometry:
    corners = [
        c for edge, following in zip(edges, np.roll(edges, -1, axis=0), strict=True) for c in _join(edge, following)
    ]
    if len(corners) < 3:
        return Polygon()
    shape = shapely.make_valid(Polygon(corners), method="structure", keep_collapsed=False)
    return area_of(shapely.simplify(union(tidy(shape)), HAIRLINE))


def _join(edge: Array, following: Array) -> list[Array]:
    """The corners between two edges: where their lines cross, or a square step if they are parallel."""
    first, second = edge[1] - edge[0], following[1] - following[0]
    first, second = first / np.hypot(*first), second / np.hypot(*second)
    gap = following[0] - edge[1]
    if abs(first @ second) > _PARALLEL:
        shift = first * (gap @ first) / 2
        return [edge[1] + shift, following[0] - shift]
    reach = (gap[0] * second[1] - gap[1] * second[0]) / (first[0] * second[1] - first[1] * second[0])
    crossing = edge[1] + reach * first
    near = max(abs(reach), float(np.hypot(*(crossing - following[0])))) < WALL_GAP + WALL_JOG
    return [crossing] if near else [edge[1], following[0]]
