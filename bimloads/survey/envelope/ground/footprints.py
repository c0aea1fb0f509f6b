"""What stands on the ground: each connected footprint with its ground level and its levels above that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, linked_shapes, share_inside, union
from bimloads.survey.envelope.ground.ground_level import Ground, Site
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.tolerances import (
    LEVEL_SPACING,
    LOWEST_CANOPY,
    NEAR_BUILDING,
    ROOM_HEIGHT,
    SECTION_HEIGHT,
    TOUCHING,
)


@dataclass(frozen=True, eq=False)
class Plot:
    """A connected footprint, basements included."""

    footprint: BaseGeometry
    ground: Ground
    levels: tuple[Level, ...]
    """Those above the ground that enclose something here, from the bottom up."""

    @cached_property
    def plan(self) -> BaseGeometry:
        """What is enclosed above the ground."""
        return union(level.outline for level in self.levels)


def find_plots(levels: Sequence[Level], decks: Sequence[Patch], site: Site) -> list[Plot]:
    """One plot for each group of outlines that touch."""
    plots = []
    for footprint in linked_shapes(polygons(union(level.outline for level in levels)), NEAR_BUILDING):
        own = [
            replace(
                level,
                outline=union(part for part in polygons(level.outline) if part.intersects(footprint)),
                roofless=area_of(level.roofless.intersection(footprint)),
            )
            for level in levels
        ]
        enclosed = [level for level in own if not level.outline.is_empty]
        floors = [deck for deck in decks if deck.is_flat and deck.plan.intersects(footprint)]
        ground = site.ground(
            footprint,
            [_on_own_floor(level, floors) for level in enclosed],
            enclosed[0].floor_z,
            enclosed[-1].floor_z + 2 * ROOM_HEIGHT,
        )
        ceilings = [*(level.floor_z for level in own[1:]), -np.inf]
        above = [
            level
            for level, ceiling in zip(own, ceilings, strict=True)
            if not level.outline.is_empty
            and (level.z > ground.z or ceiling > ground.z + LOWEST_CANOPY or level is enclosed[-1])
        ]
        plots.append(Plot(footprint, ground, tuple(above)))
    return plots


def nearest_plot(plots: Sequence[Plot], shape: BaseGeometry) -> Plot:
    """Of one or more plots, the one that a shape lies in or closest to."""
    return min(plots, key=lambda plot: plot.footprint.distance(shape))


def _on_own_floor(level: Level, floors: Sequence[Patch]) -> Level:
    """The level at the height of this building's own floor; another building may have set the one that they share."""
    near = [f for f in floors if -LEVEL_SPACING < f.z_range[1] - level.floor_z < SECTION_HEIGHT]
    if any(abs(floor.z_range[1] - level.floor_z) < TOUCHING for floor in near):
        return level
    heights = [floor.z_range[1] for floor in near if share_inside(level.outline, floor.plan) > 1 / 2]
    return replace(level, floor_z=round(max(heights), 4)) if heights else level
