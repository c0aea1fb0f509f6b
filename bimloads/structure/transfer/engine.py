"""The transfer of single loads onto one structure."""

import math
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from bimloads.geometry import Array, Face, Plane, Vec3, vec3
from bimloads.structure.model import Structure
from bimloads.structure.transfer.areas import Areas
from bimloads.structure.transfer.layer import Layer
from bimloads.structure.transfer.lines import spread_line
from bimloads.structure.transfer.shares import Spread
from bimloads.structure.transfer.skeleton import Skeleton
from bimloads.structure.transfer.tiles import Tiles
from bimloads.structure.transfer.tolerances import STEEP, Reach

_UP = np.array([0.0, 0.0, 1.0])


class Transfer:
    """Values are scalars, however the load acts. The loads of a plane share their work, so keep the object."""

    def __init__(self, structure: Structure, reach: Reach | None = None) -> None:
        self.structure, self.reach = structure, reach or Reach()
        self._skeleton = Skeleton(structure)
        self._planes: dict[Hashable, Areas] = {}
        self._tilings: dict[Hashable, Tiles] = {}
        self._even: dict[tuple[Face, Vec3 | None], Spread] = {}

    def face(self, face: Face, value: float = 1.0, gradient: Vec3 | None = None, span: Vec3 | None = None) -> Spread:
        """A load per true area, which is value + gradient · (p - the centroid) at p. Members lie against the normal.

        With `span`, the face spans that way only, and the members that run the same way take none of it.
        """
        even = value == 1 and gradient is None
        if even and (face, span) in self._even:
            return self._even[face, span]
        areas = self._plane(np.array(face.centroid), np.array(face.normal), span)
        spread, total = areas.spread(face, value, gradient), value * face.area
        if not spread.shares and not spread.lost:
            spread = self.point(face.centroid, total)
        spread = _exactly(spread, total)
        if even:
            self._even[face, span] = spread
        return spread

    def line(self, start: Vec3, end: Vec3, value: float = 1.0) -> Spread:
        """A weight per true length. An upright line stands on its foot."""
        a, b, length = np.array(start), np.array(end), math.dist(start, end)
        if abs(end[2] - start[2]) >= length * math.sin(math.radians(STEEP - 1)):
            return self.point(min(start, end, key=lambda point: point[2]), value * length)
        normal = _UP - (b - a) * (end[2] - start[2]) / length**2
        return spread_line(self._plane(a, normal / np.linalg.norm(normal), None).layer, a, b, value * length)

    def point(self, point: Vec3, value: float = 1.0) -> Spread:
        """A weight."""
        at = np.array(point)
        return spread_line(self._plane(at, _UP, None).layer, at, at, value)

    def expect(self, face: Face, span: Vec3 | None = None) -> None:
        """Tell of a face before any is loaded. That changes no load, and saves time on a large structure."""
        self._plane(np.array(face.centroid), np.array(face.normal), span).expected.append(face)

    def layer(self, face: Face) -> Layer:
        """The members that the plane of a face sees."""
        return self._plane(np.array(face.centroid), np.array(face.normal), None).layer

    def _plane(self, point: Array, normal: Array, span: Vec3 | None) -> Areas:
        centre = self._skeleton.centre
        offset = float((point - centre) @ normal)
        key = (*normal.round(5).tolist(), round(offset, 3), span)
        if key not in self._planes:
            plane = Plane(vec3(centre + offset * normal), vec3(normal / np.linalg.norm(normal)))
            self._planes[key] = Areas(Layer(self._skeleton, plane, self.reach, span), self._tilings)
        return self._planes[key]


def _exactly(spread: Spread, total: float) -> Spread:
    """Gives back what rounding and the dropping of slivers took."""
    parts = [*spread.shares, *spread.lost]
    sizes = [part.size for part in parts]
    missing, gross = total - sum(sizes), sum(map(abs, sizes))
    if abs(missing) <= 1e-13 * gross or not gross:
        return spread
    largest = max(range(len(parts)), key=lambda index: abs(sizes[index]))
    if abs(missing) < 1e-6 * abs(sizes[largest]):
        fixed = [*parts[:largest], parts[largest].times(1 + missing / sizes[largest]), *parts[largest + 1 :]]
    else:
        fixed = [p.times(1 + math.copysign(1, size) * missing / gross) for p, size in zip(parts, sizes, strict=True)]
    return replace(spread, shares=tuple(fixed[: len(spread.shares)]), lost=tuple(fixed[len(spread.shares) :]))
