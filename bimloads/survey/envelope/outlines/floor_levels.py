"""The floor levels of a model, each with what covers it and what it encloses."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry.outlines import (
    union,
    without_gaps,
)
from bimloads.survey.envelope.outlines.bare_storeys import with_bare_frames
from bimloads.survey.envelope.outlines.enclosure import Signs, enclosed
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.outlines.straighten import straightened
from bimloads.survey.envelope.parts.columns import Columns
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.tolerances import (
    LEVEL_SPACING,
    ROOM_HEIGHT,
    SECTION_HEIGHT,
    SMALLEST_BODY,
    TOUCHING,
    WALL_JOG,
)

_TALLEST_STOREY = 4.7
"""A little floor between two large ones that are closer than this, in m, is a landing."""
_POST_VOTE = 0.2
"""The foot of a column counts for a floor level as much as this area of floor does, in m²."""


def find_levels(elements: Sequence[Element], walls: Walls, decks: Sequence[Patch]) -> list[Level]:
    """The levels from the bottom up, basements included; their outline is empty where nothing is enclosed."""
    found = with_bare_frames(walled_levels(elements, walls, decks), decks, Columns(elements))
    outlines = straightened([level.outline for level in found])
    return [replace(level, outline=outline) for level, outline in zip(found, outlines, strict=True)]


def walled_levels(elements: Sequence[Element], walls: Walls, decks: Sequence[Patch]) -> list[Level]:
    """The levels with what their walls enclose, as drawn."""
    levels = _covered(_floor_heights(walls, decks), decks)
    signs = Signs(elements, levels[0].cover.area if levels else 0.0)
    found: list[Level] = []
    for level in levels:
        below = next((lower.outline for lower in reversed(found) if not lower.outline.is_empty), Polygon())
        found.append(enclosed(level, level.floor(decks), walls, signs, below))
    return found


def _floor_heights(walls: Walls, decks: Sequence[Patch]) -> list[float]:
    """Heights where much floor lies or much wall begins, no two close together, and without stair landings."""
    votes = [(d.z_range[1], d.plan.area) for d in decks if d.is_flat and d.plan.area > SMALLEST_BODY]
    tall = (walls.tops - walls.bottoms > SECTION_HEIGHT) & ~walls.is_post
    votes += zip(walls.bottoms[tall], shapely.length(walls.plans[tall]) / 4, strict=True)
    posts = (walls.tops - walls.bottoms > ROOM_HEIGHT) & walls.is_post
    votes += ((z, _POST_VOTE) for z in walls.bottoms[posts])
    if not votes:
        return []
    heights, index = np.unique(np.round([z for z, _ in votes], 4), return_inverse=True)
    weights = np.round(np.bincount(index, [weight for _, weight in votes]), 1)
    chosen: dict[float, float] = {}
    for k in np.argsort(-weights, kind="stable"):
        z = float(heights[k])
        below = max((other for other in chosen if other < z), default=-np.inf)
        above = min((other for other in chosen if other > z), default=np.inf)
        is_landing = above - below < _TALLEST_STOREY and weights[k] < min(chosen[below], chosen[above]) / 7
        if z - below > SECTION_HEIGHT - TOUCHING * 2 and above - z > LEVEL_SPACING and not is_landing:
            chosen[z] = float(weights[k])
    return sorted(chosen)


def _covered(heights: Sequence[float], decks: Sequence[Patch]) -> list[Level]:
    levels, left = [], list(decks)
    shade: BaseGeometry = Polygon()
    for floor_z in reversed(heights):
        z = floor_z + SECTION_HEIGHT
        above = [deck.plan for deck in left if deck.z_range[0] > z and not shade.covers(deck.plan)]
        if above:
            shade = without_gaps(union([shade, *above]), WALL_JOG)
            shapely.prepare(shade)
        left = [deck for deck in left if deck.z_range[0] <= z]
        sloping = [deck.higher_than(floor_z) for deck in left if deck.z_range[1] > z]
        levels.append(Level(floor_z, without_gaps(union([shade, *sloping]), WALL_JOG) if sloping else shade))
    return levels[::-1]
