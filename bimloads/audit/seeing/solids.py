"""The model's meshes in the audit's frame, and what can be measured of each."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing.rays import Grid, Indices, Mask, Polygons, X, Y, Z
from bimloads.building.model import Element
from bimloads.geometry import Array, Frame, Plane, vec3


class Solids:
    """Elements that have triangles. Each measure is an array with one entry for each; boxes have the shape (3, n)."""

    def __init__(self, elements: Sequence[Element], frame: Frame) -> None:
        self.elements = elements
        self.index = {element.id: number for number, element in enumerate(elements)}
        counts = np.array([len(element.triangles) for element in elements])
        self._firsts, self._owner = np.cumsum(counts) - counts, np.repeat(np.arange(len(elements)), counts)
        self._corners = _corners_in(frame, elements)
        """By corner, coordinate and triangle."""
        self._low, self._high = self._corners.min(axis=0), self._corners.max(axis=0)
        self.low: Array = np.minimum.reduceat(self._low, self._firsts, axis=1)
        self.high: Array = np.maximum.reduceat(self._high, self._firsts, axis=1)
        self._vectors = _half_cross(self._corners[1] - self._corners[0], self._corners[2] - self._corners[0])
        self._areas = np.sqrt(np.einsum("ij,ij->j", self._vectors, self._vectors))
        self._normals = self._vectors / np.maximum(self._areas, 1e-12)
        self.area = np.maximum(self._summed(self._areas), 1e-12)
        self._roles = np.array([element.role for element in elements])

    def __len__(self) -> int:
        return len(self.elements)

    def are(self, *roles: str) -> Mask:
        """Those that have one of these roles."""
        return np.isin(self._roles, roles)

    def named(self, ids: Collection[str]) -> Mask:
        """Those that have one of these GlobalIds."""
        chosen = np.zeros(len(self), dtype=bool)
        chosen[[self.index[name] for name in ids if name in self.index]] = True
        return chosen

    def given(self, *roles: str | None) -> Mask:
        """Those to which the project file gives one of these roles; None stands for no role."""
        return np.array([element.given_role in roles for element in self.elements])

    def parts_of(self, *roles: str) -> Mask:
        """Those that are part of a whole with one of these roles."""
        return np.array([element.parent_role in roles for element in self.elements])

    def of_subtype(self, *subtypes: str) -> Mask:
        """Those that have one of these predefined types."""
        return np.array([element.subtype in subtypes for element in self.elements])

    @cached_property
    def middle(self) -> Array:
        """The centre of each box."""
        return (self.low + self.high) / 2

    @cached_property
    def volume(self) -> Array:
        """In m³; 0 for a mesh that closes none."""
        return np.abs(self._signed_volume)

    @cached_property
    def sense(self) -> Array:
        """1 where the faces look outwards, -1 where they look inwards, and 0 for a mesh with no inside."""
        return np.sign(self._signed_volume)

    @cached_property
    def _signed_volume(self) -> Array:
        spokes = self._corners[0] - self.middle.take(self._owner, axis=1)
        volume = self._summed(np.einsum("ij,ij->j", self._vectors, spokes)) / 3
        closed = np.linalg.norm(self._summed(self._vectors), axis=0) <= tol.LEAK * self.area
        return np.where(closed & (np.abs(volume) > tol.FILM * self.area / 2), volume, 0.0)

    @cached_property
    def _main_face(self) -> tuple[Array, Array]:
        """The share of the surface that faces along its commonest direction, and that direction."""
        spread = np.empty((len(self), 3, 3))
        for i in range(3):
            for j in range(i + 1):
                spread[:, i, j] = spread[:, j, i] = self._summed(self._vectors[i] * self._normals[j]) / self.area
        shares, directions = np.linalg.eigh(spread)
        return shares[:, -1], directions[:, :, -1].T

    @property
    def normal(self) -> Array:
        """The direction, or its opposite, that most of each one faces."""
        return self._main_face[1]

    @cached_property
    def face(self) -> Array:
        """The area of one side of those that are flat, in m²."""
        return np.asarray(np.maximum(self._main_face[0] * self.area / np.where(self.volume > 0, 2, 1), 1e-12))

    @cached_property
    def flat(self) -> Mask:
        """Those that are shaped like a slab, a wall or a board."""
        return self._main_face[0] > tol.FLAT_SHARE

    @cached_property
    def built(self) -> Mask:
        """Those that are flat, or thin solids of large faces. Trees, cars, machines and most furniture are neither."""
        large = self._summed(self._areas * (self._areas > tol.LARGE_FACET)) > tol.FLAT_SHARE * self.area
        return np.asarray(self.flat | (large & (self.volume > 0) & (2 * self.volume < tol.THICKEST * self.area)))

    @cached_property
    def wide(self) -> Mask:
        """Those that are flat and no bars: panels and planks."""
        return np.asarray(self.flat & (self.face > tol.PLANK * np.linalg.norm(self.high - self.low, axis=0)))

    @cached_property
    def thin_walled(self) -> Mask:
        """Rolled and hollow sections."""
        return np.asarray((2 * self.volume < tol.THIN_WALL * self.area) & ~self.wide)

    @cached_property
    def slender(self) -> Mask:
        """Bars, and frames of bars: plain solids that are long, and narrow on average."""
        length = np.linalg.norm(self.high - self.low, axis=0)
        plain = np.diff(self._firsts, append=len(self._owner)) < tol.FINE_MESH
        return np.asarray(plain & (self.volume > 0) & (length > tol.SLOT) & (self.face < tol.DEPTH * length))

    def plan_axis(self, element: int) -> Array:
        """The two ends of an element along its longest direction in plan, of shape (2, 2)."""
        points = self._points(element)[:Z] - self.middle[:Z, element, None]
        (xx, xy), (_, yy) = points @ points.T
        angle = np.arctan2(2 * xy, xx - yy) / 2
        direction = np.array([np.cos(angle), np.sin(angle)])
        along = direction @ points
        return np.asarray(self.middle[:Z, element] + np.outer([along.min(), along.max()], direction))

    def outline(self, element: int) -> Array:
        """Corners (n, 3) round an element, on the top or side that it mostly faces with. Hollows are bridged."""
        thinnest = np.argmin((self.high[:, element] - self.low[:, element]) * (1.0, 1.01, 0.5))
        normal = self.normal[:, element] if self.flat[element] else np.eye(3)[thinnest]
        normal = normal * (1.0 if normal @ (0.011, 0.037, 1.0) > 0 else -1.0)
        axes, points = Plane((0.0, 0.0, 0.0), vec3(normal)).axes, self._points(element)
        flat, turn = axes @ points, (np.arange(24) + 0.3) * np.pi / 12
        furthest = (np.column_stack([np.cos(turn), np.sin(turn)]) @ flat).argmax(axis=1)
        corners = flat[:, furthest].T
        corners = corners[np.abs(corners - np.roll(corners, 1, axis=0)).max(axis=1) > 1e-6]
        return np.asarray(corners @ axes + normal * (normal @ points).max())

    def _points(self, element: int) -> Array:
        first = self._firsts[element]
        return np.hstack(list(self._corners[:, :, first : first + len(self.elements[element].triangles)]))

    def facets(self, chosen: Mask, grid: Grid) -> list[Polygons]:
        """For each axis, those triangles of the chosen elements that a ray along it could meet."""
        first = np.array([[ticks[0]] for ticks in grid.ticks])
        crossed = np.floor((self._low - first) / grid.step) != np.floor((self._high - first) / grid.step)
        wanted = chosen[self._owner]
        return [self._polygons(np.flatnonzero(wanted & crossed[a - 1] & crossed[a - 2])) for a in (X, Y, Z)]

    def _polygons(self, triangles: Indices) -> Polygons:
        corners, normals = self._corners.take(triangles, axis=2), self._normals.take(triangles, axis=1)
        return Polygons(
            starts=np.hstack(list(corners)),
            ends=np.hstack(list(corners[[1, 2, 0]])),
            polygon=np.tile(np.arange(len(triangles)), 3),
            normals=normals,
            offsets=np.einsum("ij,ij->j", normals, corners[0]),
            owners=self._owner[triangles],
        )

    def _summed(self, values: Array) -> Array:
        return np.add.reduceat(values, self._firsts, axis=-1)


def _corners_in(frame: Frame, elements: Sequence[Element]) -> Array:
    corners = np.empty((3, 3, sum(len(element.triangles) for element in elements)))
    np.concatenate([element.triangles.transpose(1, 2, 0) for element in elements], axis=2, out=corners)
    cos, sin = frame.turn_to_world((1, 0))
    for corner in corners:
        x, y = corner[X] - frame.origin[0], corner[Y] - frame.origin[1]
        corner[X], corner[Y] = x * cos + y * sin, y * cos - x * sin
    return corners


def _half_cross(a: Array, b: Array) -> Array:
    return np.array([(a[i] * b[j] - a[j] * b[i]) / 2 for i, j in ((Y, Z), (Z, X), (X, Y))])
