"""Parallel rays on a grid, and everything that they pass through."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bimloads.audit.tolerances import ALONG_X, FLOOR_DEPTH, TOUCH
from bimloads.geometry import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

X, Y, Z = 0, 1, 2
_ACROSS = {X: (Y, Z), Y: (X, Z), Z: (X, Y)}

_FAR = 60_000.0
"""In m. Depths are cut off here, so that a ray and a depth on it make one number to sort by."""


@dataclass(frozen=True, eq=False)
class Polygons:
    """Plane polygons, holes allowed, as loose edges."""

    starts: Array
    """Shape (3, edges), and so is `ends`."""
    ends: Array
    polygon: Indices
    """Of each edge."""
    normals: Array
    """Shape (3, polygons), of unit length."""
    offsets: Array
    """Each plane is normal · point = offset."""
    owners: Indices
    """The element or surface that each polygon is part of."""


@dataclass(frozen=True, eq=False)
class Hits:
    """Where rays meet surfaces, ray by ray and then by depth. Depth is the coordinate along the rays."""

    ray: Indices
    depth: Array
    owner: Indices
    polygon: Indices
    normals: Array
    """Of all the polygons, shape (3, polygons)."""

    def normal(self, axis: int | slice = slice(3)) -> Array:
        """One part of the normal at each hit; or all, of shape (3, hits)."""
        return self.normals[axis].take(self.polygon, axis=-1)

    def __len__(self) -> int:
        return len(self.ray)

    def __getitem__(self, chosen: Mask | Indices) -> "Hits":
        at = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return Hits(self.ray[at], self.depth[at], self.owner[at], self.polygon[at], self.normals)

    def of(self, owners: Mask) -> "Hits":
        """Those of some elements or surfaces."""
        return self[owners[self.owner]]

    @cached_property
    def _keys(self) -> Array:
        return key(self.ray, self.depth)

    def span(self, ray: Indices, low: ArrayLike, high: ArrayLike) -> tuple[Indices, Indices]:
        """For each ray, the first hit from one depth on, and the first from another on."""
        return np.searchsorted(self._keys, key(ray, low)), np.searchsorted(self._keys, key(ray, high))

    def between(self, ray: Indices, low: ArrayLike, high: ArrayLike) -> Mask:
        """For each ray, whether it has a hit between two depths."""
        following = np.append(self._keys, np.inf)[np.searchsorted(self._keys, key(ray, low))]
        return np.asarray(following < key(ray, high))

    def beside(self, others: "Hits", before: Array | float, after: Array | float) -> Mask:
        """For each of the others, whether one of these lies on its ray, so far before it or after it at most."""
        return self.between(others.ray, others.depth - before, others.depth + after)

    def facing(self, axis: int) -> "Hits":
        """Those on faces that look along a level axis more than along the other."""
        return self[((np.abs(self.normals[X]) > ALONG_X * np.abs(self.normals[Y])) == (axis == X))[self.polygon]]

    def distinct(self) -> "Hits":
        """The last of each set that lie on one another, as the layers of a floor or the zones of several winds do."""
        return self[(np.diff(self.ray, append=-1) != 0) | (np.diff(self.depth, append=0.0) > TOUCH)]

    def levels(self) -> list["Hits"]:
        """Hits from above, parted wherever a stretch of height has none; the lowest first."""
        heights = np.sort(self.depth)
        level = np.searchsorted(heights[1:][np.diff(heights) > FLOOR_DEPTH], self.depth, side="right")
        return [self[level == number] for number in np.unique(level)]

    def last(self) -> "Hits":
        """The last on each ray: seen from above, the top."""
        return self[np.diff(self.ray, append=-1) != 0]


@dataclass(frozen=True, eq=False)
class Grid:
    """Where the rays run. Along each axis they are `step` apart, but for gaps where there is nothing to see."""

    ticks: tuple[Array, Array, Array]
    step: float

    def shape(self, axis: int) -> tuple[int, int]:
        """Rows and columns of the rays along an axis. A ray's number counts row by row."""
        u, v = _ACROSS[axis]
        return len(self.ticks[v]), len(self.ticks[u])

    def picture(self, axis: int, ray: Indices, values: ArrayLike, empty: float) -> Array:
        """A value for each ray along an axis. Of several for one ray, the last holds."""
        picture = np.full(np.prod(self.shape(axis)), empty)
        picture[ray] = values
        return picture

    def points(self, axis: int, ray: Indices, depth: ArrayLike) -> Array:
        """Points on rays, of shape (3, n)."""
        u, v = _ACROSS[axis]
        row, column = np.divmod(ray, len(self.ticks[u]))
        points = np.empty((3, len(ray)))
        points[u], points[v], points[axis] = self.ticks[u][column], self.ticks[v][row], depth
        return points

    def nearest(self, axis: int, points: Array) -> Indices:
        """The rays that pass nearest to points of shape (3, n)."""
        column, row = (np.searchsorted((self.ticks[a][1:] + self.ticks[a][:-1]) / 2, points[a]) for a in _ACROSS[axis])
        return np.asarray(row * self.shape(axis)[1] + column)

    def pierce(self, axis: int, polygons: Polygons) -> Hits:
        """All hits along an axis. A ray through an edge that two polygons share meets one of them."""
        u, v = _ACROSS[axis]
        facing = np.abs(polygons.normals[axis]) > 1e-4
        edges = np.flatnonzero(facing[polygons.polygon])
        u0, v0, u1, v1 = (ends[a][edges] for ends in (polygons.starts, polygons.ends) for a in (u, v))
        rising = v0 < v1
        u0, u1, v0, v1 = np.where(rising, u0, u1), np.where(rising, u1, u0), np.minimum(v0, v1), np.maximum(v0, v1)
        edge, row = ranges(np.searchsorted(self.ticks[v], v0), np.searchsorted(self.ticks[v], v1))
        share = (self.ticks[v][row] - v0[edge]) / (v1 - v0)[edge]
        column = np.searchsorted(self.ticks[u], u0[edge] + share * (u1 - u0)[edge])
        rows, columns = self.shape(axis)
        # Sorted, the crossings of a polygon's edges with a row pair up: in, out, in, out.
        crossings = np.sort((polygons.polygon[edges[edge]].astype(np.int64) * rows + row) * (columns + 1) + column)
        lines, entered = np.divmod(crossings[::2], columns + 1)
        run, column = ranges(entered, crossings[1::2] - lines * (columns + 1))
        polygon, row = (part[run] for part in np.divmod(lines, rows))
        normals, ray = polygons.normals, row * columns + column
        across = normals[u][polygon] * self.ticks[u][column] + normals[v][polygon] * self.ticks[v][row]
        depth = (polygons.offsets[polygon] - across) / normals[axis][polygon]
        order = np.argsort(key(ray, depth), kind="stable")
        polygon = polygon[order]
        return Hits(ray[order], depth[order], polygons.owners[polygon], polygon, normals)


def numbers(chosen: Mask) -> list[int]:
    """The indices of those chosen."""
    return list(np.flatnonzero(chosen).tolist())


def key(ray: Indices, depth: ArrayLike) -> Array:
    """A number that sorts by ray and then by depth."""
    return np.asarray(ray * (2 * _FAR + 1) + np.clip(depth, -_FAR, _FAR))


def ranges(starts: Indices, stops: Indices) -> tuple[Indices, Indices]:
    """Each whole number of several ranges: the index of its range, and itself.

    >>> [part.tolist() for part in ranges(np.array([3, 9, 5]), np.array([5, 9, 6]))]
    [[0, 0, 2], [3, 4, 5]]
    """
    counts = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) + (starts - np.cumsum(counts) + counts)[which]
