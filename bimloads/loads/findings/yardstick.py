"""What the size of a doubt is measured with: the loads of one action, by element and by storey."""

import math
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

import numpy as np

from bimloads.geometry import Array, Vec3
from bimloads.geometry.tolerances import STOREY_BELOW_LEVEL
from bimloads.loads.result import Case, Load, LoadModel

LEAST_TOTAL = 0.1
"""No storey's total counts as less than this share of the action's largest, across or down. Otherwise a storey that
holds only a chimney, or the shear of a canopy, would make every doubt look large."""


class Yardstick:
    """One action of a result. Its forces by storey have the shape (storeys, 2): across, and up or down, in kN."""

    def __init__(self, result: LoadModel, action: str) -> None:
        self._result = result
        self._cuts = np.array([storey.z for storey in result.building.storeys[1:]])
        self._states = _states([c for c in result.cases if c.action == action and c.loads and not c.accidental], action)
        self.totals: Array = np.max([self._nothing(), *map(self._by_storey, self._states)], axis=0)
        """The most that each storey itself takes. Snow and uplift belong to no floor, so theirs counts from the top."""
        if action in ("snow", "wind"):
            self.totals[:, 1] = np.cumsum(self.totals[::-1, 1])[::-1]

    @property
    def whole(self) -> float:
        """All of the action: its largest total across or down."""
        sums = (np.sum([case.resultant for case in state], axis=0) for state in self._states)
        return float(max((max(math.hypot(x, y), abs(z)) for x, y, z in sums), default=0.0))

    @cached_property
    def per_area(self) -> float:
        """The mean in kN/m² over what it loads, in its heaviest case. Floors tell it for imposed load, not roofs."""
        means = [0.0]
        for state in self._states:
            spread = [
                (load, self._result.surface_by_id[load.surface])
                for case in state
                for load in case.loads
                if load.surface and load.value and load.acts != "along"
            ]
            spread = [(load, surface) for load, surface in spread if load.use != "roof"] or spread
            if area := sum(surface.area for _, surface in spread):
                means.append(sum(abs(load.value) * surface.area for load, surface in spread) / area)
        return max(means)

    def on(self, elements: Collection[str]) -> tuple[float, Array]:
        """The load on these elements in the case that loads them most, whichever way it points, and where it acts."""
        wanted = set(elements)
        surfaces = {surface.id for surface in self._result.surfaces if not wanted.isdisjoint(surface.elements)}
        found = (
            [
                load
                for case in state
                for load in case.loads
                if load.surface in surfaces or (load.elements and not wanted.isdisjoint(load.elements))
            ]
            for state in self._states
        )
        loads = max(found, key=_gross, default=[])
        return _gross(loads), self._spread((self._corners(load), load.force) for load in loads)

    def at(self, places: Iterable[Sequence[Vec3]]) -> Array:
        """Where an even pressure on these outlines would act."""
        outlines = [np.array(place) - (*place[0][:2], 0.0) for place in places if place]
        return self._spread((o, np.cross(o, np.roll(o, -1, axis=0)).sum(axis=0) / 2) for o in outlines)

    def moves(self, size: float, where: Array | None) -> float:
        """The largest share of a storey's total that `size` is. With no place known, it all falls on a usual storey."""
        if not self.totals.any():
            return math.inf
        totals = np.maximum(self.totals, LEAST_TOTAL * self.totals.max())
        if where is None or not where.any():
            usual = [np.average(own, weights=own) for own in self.totals.T if own.max() >= totals.min() and own.any()]
            return size / max(float(min(usual)), float(totals.min()))
        return float((size * where / np.hypot(*where.T).sum() / totals).max())

    def _nothing(self) -> Array:
        return np.zeros((len(self._cuts) + 1, 2))

    def _by_storey(self, state: Sequence[Case]) -> Array:
        above = np.zeros((len(self._cuts) + 2, 3))
        for case in state:
            rows = [(*forces.shear, -forces.vertical) for forces in case.storeys] or [case.resultant]
            above[: len(rows)] += rows
        own = above[:-1] - above[1:]
        return np.column_stack([np.hypot(own[:, 0], own[:, 1]), np.abs(own[:, 2])])

    def _corners(self, load: Load) -> Array:
        return np.array(self._result.surface_by_id[load.surface].outline if load.surface else load.line or [load.point])

    def _spread(self, forces: Iterable[tuple[Array, Vec3 | Array]]) -> Array:
        """Each force shared among the storeys that its corners span."""
        where = self._nothing()
        for corners, (x, y, z) in forces:
            low, high = corners[:, 2].min(), corners[:, 2].max()
            if high - low > STOREY_BELOW_LEVEL:
                shares = np.diff([low, *np.clip(self._cuts, low, high), high]) / (high - low)
                where += np.outer(shares, (math.hypot(x, y), abs(z)))
            else:
                where[np.searchsorted(self._cuts, low + STOREY_BELOW_LEVEL, side="right")] += math.hypot(x, y), abs(z)
        return where


def _states(cases: Sequence[Case], action: str) -> list[list[Case]]:
    """The sets of cases that act together. Of the imposed cases of one category, the heaviest is the full one."""
    if action == "permanent":
        return [list(cases)] if cases else []
    if action == "imposed":
        heaviest = {case.category: case for case in sorted(cases, key=lambda case: -case.resultant[2])}
        return [list(heaviest.values())] if cases else []
    return [[case] for case in cases]


def _gross(loads: Iterable[Load]) -> float:
    return sum(math.hypot(*load.force) for load in loads)
