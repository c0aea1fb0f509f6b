"""One wind direction, and each tier of a body as that wind meets it.

x runs downwind along one of the body's axes and y across it. Heights count from the body's ground.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from bimloads.building.envelope import Body, Roof, Tier
from bimloads.geometry import Array, Vec2
from bimloads.layout.wind.tolerances import FAR, LEAST_HEIGHT, MINOR_TIER, RECTANGLE_FILL, SIZE_DECIMALS


@dataclass(frozen=True)
class Flow:
    """A wind direction, as seen from one body."""

    towards: Vec2
    """The body's axis that the wind blows along: x."""
    across: Vec2
    """y. A skew wind comes from the side where y is least; otherwise that side is the wind's right hand."""
    skew: float = 0.0
    """How far the true wind is turned from x towards y: 0, or one of the code's `skews`."""
    bearing: float = 0.0
    """Where the case's wind comes from, clockwise from north."""

    def xy(self, points: ArrayLike) -> Array:
        """Points in plan or in space, as (x, y) from the origin of the building's frame."""
        return np.asarray(np.asarray(points, dtype=float)[..., :2] @ np.array([self.towards, self.across]).T)

    def rectangle(self, x0: float, x1: float, y0: float, y1: float) -> Polygon:
        """The part of the plan between limits in x and y, which may be infinite."""
        x0, x1, y0, y1 = (min(max(limit, -FAR), FAR) for limit in (x0, x1, y0, y1))
        return Polygon(np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]) @ np.array([self.towards, self.across]))

    def downwind(self, direction: Vec2) -> float:
        """The part of a direction in plan that points along x."""
        return direction[0] * self.towards[0] + direction[1] * self.towards[1]

    def sideways(self, direction: Vec2) -> float:
        """The part of a direction in plan that points along y."""
        return direction[0] * self.across[0] + direction[1] * self.across[1]

    def incidence(self, outwards: Vec2) -> float:
        """0 for a face that looks into the wind, 90 for one along it and 180 for one that looks downwind."""
        return math.degrees(math.atan2(abs(self.sideways(outwards)), -self.downwind(outwards)))


@dataclass(frozen=True, eq=False)
class Block:
    """A tier in one wind: the box that a standard would draw round it. Sizes are in m."""

    body: Body
    index: int
    flow: Flow

    @property
    def tier(self) -> Tier:
        """As surveyed."""
        return self.body.tiers[self.index]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least x and y, then greatest x and y, of its outline."""
        xy = self.flow.xy(shapely.get_coordinates(self.tier.outline))
        return float(xy[:, 0].min()), float(xy[:, 1].min()), float(xy[:, 0].max()), float(xy[:, 1].max())

    @property
    def b(self) -> float:
        """Width across the wind."""
        return _size(self.bounds[3] - self.bounds[1])

    @property
    def d(self) -> float:
        """Depth along the wind."""
        return _size(self.bounds[2] - self.bounds[0])

    @property
    def h(self) -> float:
        """Height of its roof's top, without parapets."""
        return self.height_of(self.tier.top_z)

    @property
    def eaves(self) -> float:
        """Height of its roof's lowest edge."""
        return self.height_of(self.tier.eaves_z)

    def height_of(self, z: float) -> float:
        """A level of the model as a height above the ground."""
        return _size(z - self.body.ground_z)

    @cached_property
    def roof(self) -> Roof | None:
        """The largest roof that closes it; None for a tier that lies wholly under a wider one."""
        own = [roof for roof in self.body.roofs if roof.tier == self.index and roof.role in ("main", "secondary")]
        own = [roof for roof in own if not roof.covered or any(edge.kind != "step" for edge in roof.edges)]
        return max(own, key=lambda roof: sum(part.face.plan_area for part in roof.faces), default=None)

    @property
    def along_ridge(self) -> bool:
        """Whether x runs along its ridge or eaves; with a flat roof, along its longer side."""
        if self.roof is None or self.roof.shape == "flat":
            return self.d > self.b if self.d != self.b else self.runs_along(self.body.axis)
        return self.runs_along(self.roof.axis)

    def runs_along(self, axis: Vec2) -> bool:
        """Whether x lies nearer to an axis than y does."""
        return abs(self.flow.downwind(axis)) > abs(self.flow.sideways(axis))

    @cached_property
    def plain(self) -> bool:
        """Whether it is the lone rectangular block that the standards draw."""
        own = self.tier.outline
        others = [tier for tier in self.body.tiers if tier is not self.tier]
        if any(tier.top_z > self.tier.top_z and tier.outline.area > MINOR_TIER * own.area for tier in others):
            return False
        changes = (min(other.outline.area, abs(other.outline.area - own.area)) for other in others)
        return own.area >= RECTANGLE_FILL * self.b * self.d and all(c < MINOR_TIER * own.area for c in changes)

    def rectangle(
        self, x0: float = -math.inf, x1: float = math.inf, y0: float = -math.inf, y1: float = math.inf
    ) -> Polygon:
        """A region in plan, measured from its windward face and its near side. Leave outer limits open, for eaves."""
        x, y, _, _ = self.bounds
        return self.flow.rectangle(x + x0, x + x1, y + y0, y + y1)


def main_block(blocks: tuple[Block, ...]) -> Block:
    """The tier that governs a body's response: the tower on a podium, but not the lift head on a roof."""
    return max(blocks, key=lambda block: round(block.tier.outline.area * block.h**2, 1))


def _size(length: float) -> float:
    return max(round(length, SIZE_DECIMALS), LEAST_HEIGHT)
