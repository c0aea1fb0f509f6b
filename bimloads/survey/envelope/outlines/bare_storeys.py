"""Outlines for storeys whose slabs stand on columns, with no façades."""

from collections.abc import Sequence
from dataclasses import replace

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, filled, is_wider, share_inside, union, without_fins
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.columns import Columns
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    FIN_WIDTH,
    LARGEST_CARPORT,
    ROOM_WIDTH,
    SECTION_HEIGHT,
    SMALLEST_ROOF,
)

_BARE_FRAME = 0.34
"""Where walls enclose less of a slab on its storey and above, they are cores and the façades are not modelled."""


def with_bare_frames(levels: list[Level], decks: Sequence[Patch], columns: Columns) -> list[Level]:
    """Where slabs are stacked with hardly any walls between or above them, the slabs give the outline."""
    bare: list[BaseGeometry] = []
    walled: list[BaseGeometry] = []
    for level in reversed(levels):
        above = walled[0] if walled else Polygon()
        walled.insert(0, above if above.covers(level.outline) else union([above, level.outline]))
        bare.insert(0, union(p for p in _between_slabs(level, decks) if share_inside(p, walled[0]) < _BARE_FRAME))
    found = list(levels)
    for frame in polygons(union(bare), SMALLEST_ROOF):
        storeys = [index for index, plan in enumerate(bare) if share_inside(frame, plan) > _BARE_FRAME]
        if storeys and _is_building(frame, len(storeys), walled[storeys[0]], decks):
            lowest = levels[storeys[0]].floor_z
            on_walls = share_inside(frame, walled[0]) > _BARE_FRAME
            start = lowest if on_walls or (lowest < SECTION_HEIGHT and columns.are_piles(frame, lowest)) else None
            plan = filled(frame, 4 * SMALLEST_ROOF)
            found = [lv if start is not None and lv.floor_z < start else _closed(lv, plan) for lv in found]
    return found


def _between_slabs(level: Level, decks: Sequence[Patch]) -> list[Polygon]:
    """The places with a floor and a deck above, if the walls leave any of them open."""
    if not is_wider(area_of(level.cover.difference(level.outline)), ROOM_WIDTH):
        return []
    floor = filled(union(deck.plan for deck in level.floor(decks)))
    return polygons(without_fins(area_of(level.cover.intersection(floor)), ROOM_WIDTH), SMALLEST_ROOF)


def _is_building(plan: Polygon, storeys: int, walled: BaseGeometry, decks: Sequence[Patch]) -> bool:
    """Whether open storeys are more than a carport, a covered terrace or a stack of balconies."""
    largest = max((part.area for part in polygons(walled)), default=0.0)
    if storeys > 1:
        return plan.area > largest or (plan.area > LARGEST_CARPORT and is_wider(plan, 2 * DEEPEST_LOGGIA))
    is_roofed = all(deck.elements for deck in decks if share_inside(plan, deck.plan) > _BARE_FRAME)
    return plan.area > largest and not (is_roofed and plan.area < LARGEST_CARPORT)


def _closed(level: Level, plan: BaseGeometry) -> Level:
    added = area_of(filled(level.cover, 4 * SMALLEST_ROOF).intersection(plan))
    if added.is_empty:
        return level
    is_open = share_inside(added, level.outline) < _BARE_FRAME
    return replace(level, outline=without_fins(union([level.outline, added]), FIN_WIDTH), is_open=is_open)
