"""Surfaces that people could walk on, before they have a use."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, Literal, Self, TypeVar

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Plane, polygons
from bimloads.geometry.outlines import area_of, tidy
from bimloads.survey.interior.tolerances import CRUMB

Item = TypeVar("Item")
FloorKind = Literal["floor", "stair", "ramp", "balcony", "terrace"]

WALKED_ROLES = ("floor", "balcony")
"""The roles by which the project file says that people walk on an element."""


@dataclass(frozen=True, eq=False)
class Surface:
    """One connected piece of a plane."""

    plane: Plane
    plan: Polygon
    kind: FloorKind
    sources: tuple[tuple[str, BaseGeometry], ...]
    """The elements that make it, each with its own plan."""
    assumed: bool = False
    """That people walk here is a guess."""

    @cached_property
    def z_range(self) -> tuple[float, float]:
        """Lowest and highest z."""
        heights = self.plane.z_at(shapely.get_coordinates(self.plan))
        return float(heights.min()), float(heights.max())

    @property
    def z(self) -> float:
        """Its middle height."""
        return sum(self.z_range) / 2

    def over(self, plan: BaseGeometry) -> list[Self]:
        """The same surface on another plan, in tidy pieces."""
        return [replace(self, plan=part) for part in tidy(plan) if part.area > CRUMB]

    def without(self, plan: BaseGeometry) -> list[Self]:
        """What is left beside a plan."""
        return self.over(self.plan.difference(plan)) if self.plan.intersects(plan) else [self]

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([plan for _, plan in self.sources])

    def elements_under(self, plan: BaseGeometry) -> tuple[str, ...]:
        """The elements that carry a part of it."""
        found = np.sort(self._tree.query(plan, "intersects")).tolist() if len(self.sources) > 1 else []
        carrying = [i for i in found if self.sources[i][1].intersection(plan).area > CRUMB] if found[1:] else found
        return tuple(dict.fromkeys(self.sources[i][0] for i in carrying or found or range(len(self.sources))))


class Stack(Generic[Item]):
    """Things with a plan and a range of heights, found by place in a time that hardly grows with the storeys."""

    def __init__(self, placed: Iterable[tuple[Item, BaseGeometry, float, float]]) -> None:
        rows = list(placed)
        self._items = [row[0] for row in rows]
        self._plans = np.array([row[1] for row in rows], dtype=object)
        self._low, self._high = (np.array([row[column] for row in rows], dtype=float) for column in (2, 3))

    def near(self, plan: BaseGeometry, low: float, high: float, distance: float = 0.0) -> list[Item]:
        """Those that reach between two heights, within a distance of a plan."""
        level = np.flatnonzero((self._high >= low) & (self._low <= high))
        if not len(level):
            return []
        plans = self._plans[level]
        shapely.prepare(plan)
        close = shapely.dwithin(plan, plans, distance) if distance else shapely.intersects(plan, plans)
        return [self._items[index] for index in level[close]]


def box_of(bounds: Array) -> BaseGeometry:
    """The plan of a box given by its lowest and highest corner."""
    return shapely.LineString(bounds[:, :2]).envelope


def level_over(z: float, plan: BaseGeometry, sources: Sequence[tuple[str, BaseGeometry]]) -> list[Surface]:
    """A level floor on a plan, in tidy pieces."""
    return Surface(Plane.level(round(z, 4)), Polygon(), "floor", tuple(sources)).over(plan)


def stacked(surfaces: Sequence[Surface]) -> Stack[Surface]:
    """Surfaces, to be found by place."""
    return Stack((surface, surface.plan, *surface.z_range) for surface in surfaces)


def ids_under(surfaces: Iterable[Surface]) -> tuple[str, ...]:
    """The elements that carry some surfaces."""
    return tuple(dict.fromkeys(element for surface in surfaces for element in surface.elements_under(surface.plan)))


def height_over(upper: Surface, lower: Surface, overlap: BaseGeometry | None = None) -> float:
    """How far one surface lies above another, in the middle of their overlap or where they are nearest."""
    overlap = area_of(upper.plan.intersection(lower.plan) if overlap is None else overlap)
    place = overlap.centroid if polygons(overlap) else shapely.shortest_line(upper.plan, lower.plan).centroid
    middle = shapely.get_coordinates(place)[0]
    return float(upper.plane.z_at(middle) - lower.plane.z_at(middle))
