"""Which way the camera looks."""

import math
from collections.abc import Sequence

import numpy as np

from bimloads.geometry import Vec2
from bimloads.loads.superpose import Placed
from bimloads.outputs.scene.site import Site

ELEVATION = 33
ASKEW = 38
"""The camera stands this many degrees beside an axis of the building, to see two of its sides."""

PAGE = 1.4
"""A view's width over its height."""

NORTH_BONUS = 0.15
"""North is up in a plan, unless turning it makes the plan larger by more than about this share."""


def turned(direction: Vec2, degrees: float) -> Vec2:
    """A direction in plan, turned anticlockwise."""
    (x, y), cos, sin = direction, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return x * cos - y * sin, x * sin + y * cos


def plan_up(site: Site) -> Vec2:
    """Up the page in a plan, square to the building."""
    corners = site.corners[:, :2]

    def merit(up: Vec2) -> float:
        extent = max(np.ptp(corners @ up), np.ptp(corners @ turned(up, 90)) / PAGE)
        return float((1 + NORTH_BONUS * np.dot(up, site.building.north)) / extent)

    return max((turned(site.axis, angle) for angle in (90, 270, 0, 180)), key=merit)


def from_upwind(site: Site, wind: Vec2) -> Vec2:
    """The corner view that shows the walls which the wind strikes."""
    square = max((turned(site.axis, angle) for angle in (0, 90, 180, 270)), key=lambda axis: np.dot(axis, wind))
    clockwise = round(float(np.dot(turned(square, 90), wind)), 2) < 0
    return turned(square, -ASKEW if clockwise else ASKEW)


def towards_heaviest(site: Site, loads: Sequence[Placed]) -> Vec2:
    """The corner view that has the heaviest loads in front."""
    views = [turned(plan_up(site), angle) for angle in (ASKEW, -ASKEW, 180 + ASKEW, 180 - ASKEW)]
    spread = [(load.value, surface) for load, surface in loads if surface]
    least = min((value for value, _ in spread), default=0.0)
    side = np.zeros(3)
    for value, surface in spread:
        side += (value - least) ** 2 * surface.area * (surface.centroid - site.origin) / site.size
    return min(views, key=lambda view: round(float(side[:2] @ view), 3))
