"""The two kinds of solid that elements are made of. Metres; z is up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from shapely import Polygon
from shapely.geometry.polygon import orient

XY = tuple[float, float]
XYZ = tuple[float, float, float]
Outline = Sequence[XY]
Loop = Sequence[XYZ]


@dataclass(frozen=True)
class Prism:
    """An outline in plan, extruded upwards."""

    outline: Outline
    bottom: float
    top: float
    holes: Sequence[Outline] = ()


@dataclass(frozen=True)
class Mesh:
    """Plane faces, each anticlockwise seen from outside. They need not close a volume."""

    faces: Sequence[Loop]
    closed: bool = True

    @property
    def bottom(self) -> float:
        """Its lowest point."""
        return min(z for face in self.faces for _, _, z in face)


Solid = Prism | Mesh


def rectangle(x: float, y: float, length: float, width: float) -> list[XY]:
    """The rectangle with its lowest corner at (x, y), `length` along x and `width` along y."""
    return [(x, y), (x + length, y), (x + length, y + width), (x, y + width)]


def anticlockwise(outline: Outline) -> list[XY]:
    """The same outline, with its inside on the left."""
    return [(x, y) for x, y in orient(Polygon(outline)).exterior.coords[:-1]]


def strip(start: XY, end: XY, left: float, right: float) -> list[XY]:
    """The rectangle that reaches `left` and `right` of a line."""
    a, b, side = np.array(start), np.array(end), left_of(start, end)
    return [(x, y) for x, y in (a - right * side, b - right * side, b + left * side, a + left * side)]


def left_of(start: XY, end: XY) -> np.ndarray:
    """The unit vector to the left of a line."""
    side = np.array([start[1] - end[1], end[0] - start[0]])
    return np.asarray(side / np.linalg.norm(side))


def inset(outline: Outline, distance: float) -> list[XY]:
    """Each corner moved so that every edge lies `distance` further left."""
    corners = []
    for index, corner in enumerate(outline):
        before, after = left_of(outline[index - 1], corner), left_of(corner, outline[(index + 1) % len(outline)])
        x, y = corner + distance * (before + after) / (1 + before @ after)
        corners.append((float(x), float(y)))
    return corners


def normal_of(loop: Loop) -> np.ndarray:
    """The unit normal of a plane loop, by the right-hand rule."""
    points = np.array(loop, dtype=float) - loop[0]
    normal = np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0)
    return np.asarray(normal / np.linalg.norm(normal))


def height_on(loop: Loop, point: XY) -> float:
    """The z of a loop's plane over a point in plan."""
    (nx, ny, nz), (x, y, z) = normal_of(loop), loop[0]
    return float(z - (nx * (point[0] - x) + ny * (point[1] - y)) / nz)


def loft(front: Loop, back: Loop) -> Mesh:
    """The solid between two loops whose points pair up. Points that coincide are merged."""
    if normal_of(front) @ (np.mean(back, axis=0) - np.mean(front, axis=0)) > 0:
        front, back = front[::-1], back[::-1]
    pairs = [*zip(front, back, strict=True), (front[0], back[0])]
    sides = [(b, a, behind_a, behind_b) for (a, behind_a), (b, behind_b) in pairwise(pairs)]
    faces = [distinct(face) for face in (front, back[::-1], *sides)]
    return Mesh([face for face in faces if len(face) > 2])


def sweep(loop: Loop, by: XYZ) -> Mesh:
    """The solid that a plane loop sweeps when it is moved by a vector."""
    return loft(loop, [(x + by[0], y + by[1], z + by[2]) for x, y, z in loop])


def distinct(loop: Iterable[XYZ]) -> list[XYZ]:
    """The points of a loop, each once."""
    return list(dict.fromkeys((round(x, 9), round(y, 9), round(z, 9)) for x, y, z in loop))


def upright(start: XY, end: XY, profile: Sequence[XY]) -> list[XYZ]:
    """Points (distance along a line, z) in space."""
    along_y, along_x = left_of(start, end) * (-1, 1)
    return [(start[0] + s * along_x, start[1] + s * along_y, z) for s, z in profile]


def across(start: XY, end: XY, profile: Sequence[XY], width: float) -> Mesh:
    """A profile of points (distance along a line, z), given a width that is centred on the line."""
    right_start, right_end, _, _ = strip(start, end, width / 2, width / 2)
    x, y = left_of(start, end) * width
    return sweep(upright(right_start, right_end, profile), (x, y, 0.0))
