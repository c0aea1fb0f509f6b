"""Outlines for a structural model whose slabs stand on columns, with no façades."""

from collections.abc import Sequence
from dataclasses import replace

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.outlines import (
    area_of,
    filled,
    is_wider,
    share_inside,
    union,
    without_fins,
)
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.tolerances import (
    FIN_WIDTH,
    LARGEST_CARPORT,
    ROOM_WIDTH,
    SECTION_HEIGHT,
    SMALLEST_ROOF,
)

_BARE_FRAME = 0.34
"""Where walls enclose less of the slabs' area on every storey, they are cores and the façades are not modelled."""


def with_bare_frames(levels: list[Level], decks: Sequence[Patch]) -> list[Level]:
    """Where slabs are stacked with hardly any walls between them, the slabs give the outline."""
    floors = [
        filled(union(deck.plan for deck in level.floor(decks)))
        if is_wider(area_of(level.cover.difference(level.outline)), ROOM_WIDTH)
        else Polygon()
        for level in levels
    ]
    stacked = [
        without_fins(area_of(level.cover.intersection(floor)), ROOM_WIDTH)
        for level, floor in zip(levels, floors, strict=True)
    ]
    walled = union(level.outline for level in levels)
    largest = max((part.area for part in polygons(walled)), default=0.0)
    frames = union(
        part
        for part in polygons(union(stacked), SMALLEST_ROOF)
        if share_inside(part, walled) < _BARE_FRAME
        and part.area > largest
        and not _is_carport(part, levels, stacked, decks)
    )
    if frames.is_empty:
        return levels
    lowest = next(level.floor_z for level, plan in zip(levels, stacked, strict=True) if plan.intersects(frames))
    # Columns under the lowest slab are a storey, unless that slab is at or below the zero level: then they are piles.
    start = lowest if lowest < SECTION_HEIGHT else -SECTION_HEIGHT
    plan = filled(frames, 4 * SMALLEST_ROOF)
    return [
        replace(
            level,
            outline=without_fins(
                union([level.outline, filled(level.cover, 4 * SMALLEST_ROOF).intersection(plan)]), FIN_WIDTH
            ),
        )
        if level.floor_z >= start
        else level
        for level in levels
    ]


def _is_carport(
    plan: Polygon, levels: Sequence[Level], stacked: Sequence[BaseGeometry], decks: Sequence[Patch]
) -> bool:
    """Whether a place between slabs is one small storey under a real roof."""
    storeys = [level for level, part in zip(levels, stacked, strict=True) if share_inside(plan, part) > _BARE_FRAME]
    roofed = all(deck.elements for deck in decks)
    return roofed and plan.area < LARGEST_CARPORT and all(level is levels[0] for level in storeys)
