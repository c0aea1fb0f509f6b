"""What a mesh is shaped like, whichever way it lies: a plate, a bar or a lump; in one piece or several."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array
from bimloads.geometry.mesh import Indices, extremes, normals_and_areas
from bimloads.survey.interior.weights.tolerances import APART, NARROWEST_PANEL

_STEEP, _GENTLE = 0.2, 0.53
"""The upward part of the normal of the steepest roof, and of the steepest roof that a leaning wall is not taken for."""
_SAME_WAY = 0.99
"""The cosine of 8°. Plumb-cut edges pull a slab's mean normal aside by less, and the face's own then holds."""
_BIAS = 0.02
"""The weight of the largest triangle's normal, which settles the axes of a square bar."""


@dataclass(frozen=True)
class Shape:
    """The box round a mesh, along the mesh's own axes, and how its faces lie."""

    axes: Array
    """Unit vectors as rows: across its thickness, its width and its length."""
    middle: Array
    thickness: float
    width: float
    length: float
    face: float
    """The area that it shows across its thickness, if it is a solid."""
    lying: float
    """The area of the faces that could be a roof, both sides counted."""
    level: float
    """The area of the faces that slope under 58°."""
    standing: float
    """The area of the faces that are not `lying`."""

    @property
    def box(self) -> float:
        """The volume of the box."""
        return self.thickness * self.width * self.length

    @property
    def is_flat(self) -> bool:
        """Whether it is a plane plate or panel."""
        return self.width > max(NARROWEST_PANEL, 3.1 * self.thickness)

    @property
    def is_upright(self) -> bool:
        """Whether its thickness lies level, as a wall's does."""
        return bool(abs(self.axes[0, 2]) < _STEEP)


def shapes_of(meshes: Sequence[Array]) -> list[Shape]:
    """The shape of each mesh, none of them empty."""
    if not meshes:
        return []
    counts = np.array([len(mesh) for mesh in meshes])
    starts = np.cumsum(counts) - counts
    normals, areas = normals_and_areas(np.concatenate(meshes))
    axes = _axes(normals, areas, starts, counts)
    along = np.hstack([own @ mesh.reshape(-1, 3).T for own, mesh in zip(axes, meshes, strict=True)])
    low, high = (pick.reduceat(along, 3 * starts, axis=1).T for pick in (np.minimum, np.maximum))
    middles = np.einsum("ni,nij->nj", (low + high) / 2, axes)
    order = np.argsort((high - low).round(4), axis=1, kind="stable")
    sizes, axes = np.take_along_axis(high - low, order, axis=1), np.take_along_axis(axes, order[..., None], axis=1)
    rise = np.abs(normals[:, 2])
    shown = np.abs(np.einsum("ij,ij->i", normals, np.repeat(axes[:, 0], counts, axis=0))) / 2
    sums = np.add.reduceat(areas * np.array([shown, rise > _STEEP, rise > _GENTLE, rise <= _STEEP]), starts, axis=1).T
    sums[:, 0] = np.minimum(sums[:, 0], sizes[:, 1] * sizes[:, 2])
    return [Shape(axes[i], middles[i], *row) for i, row in enumerate(np.column_stack([sizes, sums]).tolist())]


def _axes(normals: Array, areas: Array, starts: Indices, counts: Indices) -> Array:
    """The direction that most of a mesh's area faces, that of the largest face square to it, and the third."""

    def best(scores: Array) -> Array:
        scores = scores.round(7)
        places = np.flatnonzero(scores == np.repeat(np.maximum.reduceat(scores, starts), counts))
        return np.asarray(normals[places[np.searchsorted(places, starts)]])

    def cosines(directions: Array) -> Array:
        return np.asarray(np.einsum("ij,ij->i", normals, np.repeat(directions, counts, axis=0)))

    rows = np.ascontiguousarray(normals.T)
    spread = np.add.reduceat((rows * areas)[:, None] * rows, starts, axis=2).transpose(2, 0, 1)
    largest = best(areas)
    spread += _BIAS * np.add.reduceat(areas, starts)[:, None, None] * largest[:, :, None] * largest[:, None]
    eigen = np.linalg.eigh(spread)[1]
    nearest = best(areas * _squared(cosines(eigen[:, :, 2]), 6))
    first = np.where(
        np.abs(np.einsum("ij,ij->i", nearest, eigen[:, :, 2]))[:, None] > _SAME_WAY, nearest, eigen[:, :, 2]
    )
    second = best(areas * _squared(1 - cosines(first) ** 2, 3))
    second = second - np.einsum("ij,ij->i", second, first)[:, None] * first
    for other in (np.cross(first, (0.0, 0.0, 1.0)), np.cross(first, (0.0, 1.0, 0.0))):  # For a plane surface.
        second = np.where(np.linalg.norm(second, axis=1, keepdims=True) < 0.1, other, second)
    second /= np.linalg.norm(second, axis=1, keepdims=True)
    return np.stack([first, second, np.cross(first, second)], axis=1)


def _squared(values: Array, times: int) -> Array:
    """Far quicker than the power that it comes to."""
    for _ in range(times):
        values = values * values
    return values


def pieces(triangles: Array, axes: Array) -> list[Array]:
    """A mesh split at every plane of air that runs right through it, square to x, y, z or one of its own axes."""
    low, high = extremes((triangles.reshape(-1, 3) @ np.concatenate([np.eye(3), axes]).T).reshape(-1, 3, 6))
    found, todo = [], [np.arange(len(triangles))]
    while todo:
        own = todo.pop()
        for axis in range(low.shape[1]):
            order = own[np.argsort(low[own, axis], kind="stable")]
            gaps = np.flatnonzero(low[order[1:], axis] > np.maximum.accumulate(high[order, axis])[:-1] + APART)
            if len(gaps):
                todo += np.split(order, gaps + 1)[::-1]
                break
        else:
            found.append(triangles[np.sort(own)])
    return found
