"""Volumes of meshes as exporters write them: inside out, doubled, open, or wound at random."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array
from bimloads.geometry.mesh import Indices, area_vectors, centres_of, normals_and_areas
from bimloads.geometry.tolerances import HAIRLINE, PLAN_GRID
from bimloads.geometry.verticals import heights_on_grid
from bimloads.survey.interior.tolerances import LEAK

_RAYS = 24
"""Along each side of the grid that gauges a mesh which is not closed."""
_INTRICATE = 2000
"""A mesh of more triangles is bars and mouldings, too fine for rays. Its three volumes need only roughly agree."""
_UPRIGHT = 0.013
"""A face whose normal rises by less is upright."""
_MIX = np.array([0x9E3779B1, 0x85EBCA77C2B2AE63, 0x27D4EB2F165667C5, 0x165667B19E3779F9], dtype=np.uint64)
"""Large odd factors that hash a triangle's centre, and the side it faces, into one number."""
_SKEW = np.array([0.7548, 0.5698, 0.3247])
"""A direction that no face of a building is parallel to."""


@dataclass(frozen=True)
class Solid:
    """The size of a mesh."""

    volume: float
    """Zero for a bare surface."""
    surface: float
    """The area of all its faces."""
    closed: bool
    """False where the volume is an estimate."""

    @property
    def thickness(self) -> float:
        """That of a plate with the same volume and surface."""
        return 2 * self.volume / self.surface if self.surface else 0.0


def settled(triangles: Array) -> Array:
    """Without the noise of placing a model, which would otherwise choose between equal triangles or heights."""
    return np.round(triangles + 1.3e-7, 6)


def measure(meshes: Sequence[Array]) -> list[Solid]:
    """The size of each mesh, none of them empty.

    By the divergence theorem, the faces of a closed mesh give the same volume along x, y and z. Where only two
    agree, faces square to the third axis are missing. Any other mesh is gauged with rays.
    """
    if not meshes:
        return []
    counts = np.array([len(mesh) for mesh in meshes])
    starts, owner = np.cumsum(counts) - counts, np.repeat(np.arange(len(meshes)), counts)
    triangles = np.concatenate(meshes)
    vectors, centres = area_vectors(triangles), centres_of(triangles)
    centres -= (np.add.reduceat(centres, starts) / counts[:, None])[owner]
    vectors[_repeats(owner, centres, vectors)] = 0.0
    surfaces = np.add.reduceat(np.sqrt(np.einsum("ij,ij->i", vectors, vectors)), starts)
    gaps = np.linalg.norm(np.add.reduceat(vectors, starts), axis=1)
    low, middle, high = np.sort(np.abs(np.add.reduceat(vectors * centres, starts)), axis=1).T
    solid = middle > surfaces * PLAN_GRID / 2
    closed = solid & (high - low <= LEAK * middle) & (gaps <= LEAK * surfaces)
    two_agree = solid & (np.minimum(high - middle, middle - low) <= 4 * LEAK * middle) & (gaps <= surfaces / 2)
    two_agree |= solid & (counts > _INTRICATE) & (gaps <= surfaces / 10) & (low > middle / 2)
    return [
        Solid(float(middle[i]), float(surfaces[i]), bool(closed[i]))
        if closed[i] or (two_agree[i] and _is_wound_one_way(mesh))
        else _gauged(mesh)
        for i, mesh in enumerate(meshes)
    ]


def _is_wound_one_way(triangles: Array) -> bool:
    """Whether neighbouring triangles run along their shared edge in opposite directions, with few exceptions."""
    corners = _hashed(triangles)
    starts, ends = corners.ravel(), np.roll(corners, -1, axis=1).ravel()
    _, edge = np.unique(np.minimum(starts, ends) * _MIX[0] + np.maximum(starts, ends), return_inverse=True)
    balance = np.bincount(edge, np.where(starts < ends, 1.0, -1.0))
    return bool((np.abs(balance) > 1).mean() < 4 * LEAK)


def _repeats(owner: Indices, centres: Array, vectors: Array) -> np.typing.NDArray[np.bool_]:
    """Which triangles repeat an earlier one of their mesh, facing the same way."""
    keys = (2 * owner + (vectors @ _SKEW > 0)).astype(np.uint64) * _MIX[0] + _hashed(centres)
    ordered, repeated = np.sort(keys), np.zeros(len(keys), dtype=bool)
    if (ordered[1:] == ordered[:-1]).any():
        repeated[:] = True
        repeated[np.unique(keys, return_index=True)[1]] = False
    return repeated


def _hashed(points: Array) -> np.typing.NDArray[np.uint64]:
    """One number for each point, the same for those in one cell of the grid."""
    x, y, z = (np.rint(points[..., a] / PLAN_GRID + _SKEW[a]).astype(np.int64).view(np.uint64) for a in range(3))
    return np.asarray(x * _MIX[1] + y * _MIX[2] + z * _MIX[3])


def _gauged(triangles: Array) -> Solid:
    """The volume that rays find along one of the mesh's own axes: the one along which the fewest escape."""
    _, first = np.unique(_hashed(centres_of(triangles)), return_index=True)
    triangles = triangles[np.sort(first)]
    normals, areas = normals_and_areas(triangles)
    if not areas[np.abs(normals[:, 2]) < _UPRIGHT].any() and _along_z(triangles)[0] < 0.5:
        return Solid(0.0, float(areas.sum()), False)  # Folded or curved, with neither rim nor underside.
    weights = areas * (1 + np.abs(normals) @ _SKEW / 10)
    turned = triangles.reshape(-1, 3) @ np.linalg.eigh((normals * weights[:, None]).T @ normals)[1]
    _, volume = max(_along_z(np.roll(turned, shift, axis=1).reshape(-1, 3, 3)) for shift in range(3))
    return Solid(volume, float(areas.sum()), False)


def _along_z(triangles: Array) -> tuple[float, float]:
    """The share of the rays that leave the mesh as often as they enter it, and the volume between."""
    x, y = triangles[:, :, 0].ravel(), triangles[:, :, 1].ravel()
    low = np.array([x.min(), y.min()])
    size = np.array([x.max(), y.max()]) - low
    if size.min() < HAIRLINE:
        return 0.0, 0.0
    heights, ray = heights_on_grid(triangles, *(low[:, None] + size[:, None] * ((np.arange(_RAYS) + 0.5) / _RAYS)))
    order = np.lexsort((heights, ray))
    heights, ray = heights[order], ray[order]
    distinct = (np.diff(ray, prepend=-1) > 0) | (np.diff(heights, prepend=0.0) > PLAN_GRID)
    heights, ray = heights[distinct], ray[distinct]
    entering = (np.arange(len(ray)) - np.searchsorted(ray, ray)) % 2 == 0
    inside = np.diff(heights)[entering[:-1] & (np.diff(ray) == 0)]
    hits = np.bincount(ray, minlength=1)
    paired = float(np.mean(hits[hits > 0] % 2 == 0)) if len(ray) else 0.0
    return round(paired, 2), float(inside.sum() * size.prod() / _RAYS**2)
