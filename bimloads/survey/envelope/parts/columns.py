"""Where columns stand, and whether those under a floor are piles or a storey of stilts."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array
from bimloads.survey.envelope.tolerances import ROOM_HEIGHT, SAME_GROUND, THICKEST_DECK, TOWER_HEIGHT, WALL_JOG


class Columns:
    """The columns that are a storey high or more."""

    def __init__(self, elements: Sequence[Element]) -> None:
        bounds = _bounds(elements, "column")
        bounds = bounds[bounds[:, 1, 2] - bounds[:, 0, 2] > ROOM_HEIGHT]
        self.feet, self.heads = bounds[:, 0, 2], bounds[:, 1, 2]
        self._xy = bounds.mean(axis=1)[:, :2]
        self.points = np.asarray(shapely.points(self._xy))
        self._footings = _bounds(elements, "footing")
        self._bases, self._stairs = _bounds(elements, "footing", "slab"), _bounds(elements, "stair", "ramp")

    @cached_property
    def is_lowest(self) -> NDArray[np.bool_]:
        """Which have no other column beneath them."""
        own, other = shapely.STRtree(self.points).query(self.points, "dwithin", distance=WALL_JOG)
        return ~np.isin(np.arange(len(self.feet)), own[self.feet[other] < self.feet[own] - ROOM_HEIGHT])

    @cached_property
    def is_founded(self) -> NDArray[np.bool_]:
        """Which stand on a footing, directly or through a pedestal."""
        low, high, xy = self._footings[:, 0], self._footings[:, 1], self._xy[:, None]
        over = ((xy > low[:, :2]) & (xy < high[:, :2])).all(axis=2)
        return np.asarray((over & (np.abs(self.feet[:, None] - high[:, 2]) < ROOM_HEIGHT)).any(axis=1))

    def are_piles(self, plan: BaseGeometry, floor_z: float) -> bool:
        """Whether nothing shows the columns under a floor to stand in the air: no footings or paving at their feet, no
        stair down to them, and no columns that carry them on above."""
        near = shapely.dwithin(self.points, plan, WALL_JOG)
        under = np.flatnonzero(near & (self.feet < floor_z - ROOM_HEIGHT))
        if not len(under):
            return True
        foot, xy = float(np.median(self.feet[under])), self._xy[under, None]
        if (np.abs(self._stairs[:, 0, 2] - foot) < THICKEST_DECK).any():
            return False
        bases = self._bases[np.abs(self._bases[:, 1, 2] - foot) < SAME_GROUND]
        based = ((xy > bases[:, 0, :2]) & (xy < bases[:, 1, :2])).all(axis=2).any(axis=1)
        above = self._xy[near & (self.heads > floor_z + ROOM_HEIGHT)]
        go_on = (np.linalg.norm(xy - above, axis=2) < WALL_JOG).any(axis=1) & (floor_z - foot < TOWER_HEIGHT)
        return bool((based | go_on).mean() < 1 / 2)


def _bounds(elements: Sequence[Element], *roles: str) -> Array:
    return np.array([element.bounds for element in elements if element.role in roles]).reshape(-1, 2, 3)
