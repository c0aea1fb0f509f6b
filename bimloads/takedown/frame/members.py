"""Columns, walls and beams as straight runs in plan, each with its top and its underside. In the building's frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from bimloads.geometry import Array, Face, Plane, Vec2, vec3
from bimloads.geometry.mesh import Indices
from bimloads.geometry.vectors import counted_off
from bimloads.structure.model import Bar, Plate, Structure
from bimloads.takedown.tolerances import STEP, TIE

Kind = Literal["column", "wall", "beam"]
Mask = NDArray[np.bool_]

STATIONS = np.linspace(0.0, 1.0, 33)
"""Where along a member its heights are kept. A gable's apex falls within a hand's breadth of one."""


@dataclass(frozen=True, eq=False)
class Member:
    """A beam, or what one storey has of a column or of a straight wall. A column runs from its foot to its head."""

    elements: tuple[str, ...]
    """Several for beams that are joined end to end."""
    kind: Kind
    start: Vec2
    end: Vec2
    width: float
    tops: Array
    bottoms: Array
    """z at the `STATIONS`."""
    is_strut: bool = False

    @property
    def is_support(self) -> bool:
        """Whether it is a wall, or a column worth the name."""
        return self.kind != "beam" and not self.is_strut

    @cached_property
    def foot(self) -> float:
        """Its lowest z."""
        return float(self.bottoms.min())

    @cached_property
    def head(self) -> float:
        """Its highest z."""
        return float(self.tops.max())


class Members:
    """Members as arrays, by their index. A station is a distance from the start, in plan."""

    def __init__(self, members: Sequence[Member]) -> None:
        self.all = list(members)
        self.starts = np.array([member.start for member in members]).reshape(-1, 2)
        self.ends = np.array([member.end for member in members]).reshape(-1, 2)
        self.widths = np.array([member.width for member in members])
        self.tops = np.array([member.tops for member in members]).reshape(-1, len(STATIONS))
        self.bottoms = np.array([member.bottoms for member in members]).reshape(-1, len(STATIONS))
        self.feet, self.heads = self.bottoms.min(axis=1), self.tops.max(axis=1)
        self.lengths = np.linalg.norm(self.ends - self.starts, axis=1)
        self.directions = (self.ends - self.starts) / np.maximum(self.lengths, 1e-9)[:, None]
        self.is_column, self.is_wall, self.is_beam = (
            np.array([member.kind == kind for member in members], dtype=bool) for kind in ("column", "wall", "beam")
        )
        lines = shapely.linestrings(np.stack([self.starts, self.ends], axis=1))
        self.shapes = np.where(self.lengths > 0, np.asarray(lines), np.asarray(shapely.points(self.starts)))
        self.tree = shapely.STRtree(self.shapes)

    def __len__(self) -> int:
        return len(self.all)

    def station_of(self, index: Indices | int, points: Array) -> Array:
        """Of points in plan, which may lie beyond the ends."""
        return np.asarray(((points - self.starts[index]) * self.directions[index]).sum(axis=-1))

    def point_at(self, index: Indices | int, stations: ArrayLike) -> Array:
        """In plan, and not beyond the ends."""
        along = np.clip(stations, 0, self.lengths[index])
        return np.asarray(self.starts[index] + along[..., None] * self.directions[index])

    def heights_at(self, index: Indices, stations: Array) -> tuple[Array, Array]:
        """The underside and the top."""
        place = np.clip(stations / np.maximum(self.lengths[index], 1e-9), 0, 1) * (len(STATIONS) - 1)
        low = np.minimum(place.astype(int), len(STATIONS) - 2)
        bottoms, tops = (
            z[index, low] + (place - low) * (z[index, low + 1] - z[index, low]) for z in (self.bottoms, self.tops)
        )
        return bottoms, tops

    @cached_property
    def probes(self) -> tuple[Indices, Array]:
        """Members and stations: the foot of each column, and the middles of equal lengths of the others."""
        owner, fractions = divided(np.where(self.is_column, 0.0, self.lengths))
        return owner, np.where(self.is_column[owner], 0.0, fractions * self.lengths[owner])

    def near(self, points: Array, margin: float) -> tuple[Indices, Indices, Array, Array]:
        """Each pair of a point and a member whose side is that close in plan, with the station and the distance."""
        if not len(self) or not len(points):
            return np.zeros(0, int), np.zeros(0, int), np.zeros(0), np.zeros(0)
        reach = self.widths / 2 + margin
        low, high = np.minimum(self.starts, self.ends), np.maximum(self.starts, self.ends)
        boxes = shapely.box(*(low - reach[:, None]).T, *(high + reach[:, None]).T)
        index, point = shapely.STRtree(np.asarray(shapely.points(points[:, :2]))).query(boxes)
        stations = self.station_of(index, points[point, :2])
        distances = np.linalg.norm(points[point, :2] - self.point_at(index, stations), axis=1)
        keep = distances <= reach[index]
        return point[keep], index[keep], stations[keep], distances[keep]

    def structure(self, chosen: Mask) -> Structure:
        """For the transfer. Each id is the member's index. Decks rest on the top of a beam, so its bar lies there."""
        bars, plates = [], []
        for index in np.flatnonzero(chosen).tolist():
            member = self.all[index]
            if member.kind == "column":
                bars.append(Bar(str(index), ((*member.start, member.foot), (*member.end, member.head))))
                continue
            top = np.column_stack([STATIONS * self.lengths[index], member.tops])
            top = top[[0, -1]] if _is_straight(member.tops) else _corners(top)
            if member.kind == "beam":
                bars.append(Bar(str(index), tuple(map(vec3, np.c_[self.point_at(index, top[:, 0]), top[:, 1]]))))
            else:
                top[:, 1] = np.maximum(top[:, 1], member.foot + TIE / 2)
                outline = shapely.Polygon([(0.0, member.foot), (self.lengths[index], member.foot), *top[::-1]])
                plates.append(Plate(str(index), Face(Plane.upright(member.start, member.end), outline)))
        return Structure(tuple(bars), tuple(plates))


def divided(lengths: Array, step: float = STEP) -> tuple[Indices, Array]:
    """Lengths cut into equal parts of at most a step: whose each part is, and where its middle lies from 0 to 1."""
    counts = np.maximum(np.ceil(lengths / step - 1e-6), 1).astype(int)
    owner, place = counted_off(counts)
    return owner, (place + 0.5) / counts[owner]


def best_of_each(groups: Indices, scores: Array) -> Indices:
    """The index of the lowest score in each group."""
    order = np.lexsort((scores, groups))
    return np.asarray(order[np.flatnonzero(np.diff(groups[order], prepend=-1))])


def _is_straight(heights: Array) -> bool:
    return bool(np.abs(heights - heights[0] - STATIONS * (heights[-1] - heights[0])).max() < TIE)


def _corners(line: Array) -> Array:
    return shapely.get_coordinates(shapely.simplify(shapely.LineString(line), 2 * TIE))
