"""Which bare framing is a roof that lacks its skin, and which a pergola or an open frame."""

from collections.abc import Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, filled, grown, share_inside, union, without_gaps
from bimloads.survey.envelope.outlines.floor_levels import walled_levels
from bimloads.survey.envelope.parts.rafters import Framing
from bimloads.survey.envelope.parts.roof_planes import Patch, seen_from_above
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.tolerances import ROOM_HEIGHT, THICKEST_DECK, WALL_GAP, WALL_JOG, WIDEST_BAY

_BARE = 0.79
"""Level framing is the structure where it is at least this share of what decks cover; a pergola is less."""
_ROUND_A_BUILDING = (0.23, 0.87)
"""Level framing with closed rooms under this share of it stands round a building. With more, it stands on one."""


def framed_roofs(framing: Sequence[Framing], elements: Sequence[Element], decks: Sequence[Patch]) -> list[Patch]:
    """Pitched or close-laid framing, level framing between walls, and level framing that is most of the model."""
    given = {element.id for element in elements if element.given_role == "roof"}
    found = [f.surface for f in framing if f.surface.elements or given.intersection(f.elements)]
    level = [f for f in framing if f.surface not in found and f.surface.is_flat]
    found += _without_struts([f.surface for f in framing if f.surface not in found and f not in level], decks)
    if not level:
        return found
    walls = Walls(elements, decks)
    found += [f.surface for f in level if _lies_on_walls(f, walls)]
    free = [f.surface for f in level if f.surface not in found and _spans(f, walls)]
    plan = union(surface.plan for surface in free)
    lowest = float(np.quantile(walls.bottoms, 0.25, method="lower")) + ROOM_HEIGHT if len(walls.bottoms) else -np.inf
    if not free or plan.area < _BARE * union(deck.plan for deck in decks if deck.z_range[1] > lowest).area:
        return found
    rooms = union(lv.outline.intersection(lv.cover) for lv in walled_levels(elements, walls, decks))
    low, high = _ROUND_A_BUILDING
    open_frames = union(
        part for part in polygons(filled(plan)) if low < share_inside(part, rooms) < high and _holds(part, rooms)
    )
    return found + [surface for surface in free if share_inside(surface.plan, open_frames) < 1 / 2]


def _without_struts(slopes: Sequence[Patch], decks: Sequence[Patch]) -> list[Patch]:
    """Sloping bars that stand on a small part of a modelled roof are the stays of a screen, or racks."""
    sky = seen_from_above(decks) if slopes else []
    struts = []
    for part in polygons(grown(union(slope.plan for slope in slopes), WALL_JOG)):
        under = union(patch.plan for patch in sky if share_inside(part, patch.plan) > 1 / 10)
        if share_inside(part, under) > 1 / 2 and share_inside(under, part) < 1 / 2:
            struts.append(part)
    return [slope for slope in slopes if not any(part.intersects(slope.plan) for part in struts)]


def spanning(framing: Sequence[Framing], walls: Walls) -> list[Framing]:
    """The framing that crosses the open."""
    return [one for one in framing if _spans(one, walls)]


def _holds(frame: BaseGeometry, rooms: BaseGeometry) -> bool:
    return any(share_inside(building, frame) > _BARE for building in polygons(rooms))


def _carrying(surface: Patch, walls: Walls) -> BaseGeometry:
    low, high = surface.z_range
    near = walls.tree.query(surface.plan, "dwithin", distance=WALL_GAP)
    near = near[(walls.tops[near] > low - THICKEST_DECK) & (walls.bottoms[near] < high - ROOM_HEIGHT)]
    return union(walls.plans[near[~walls.is_post[near]]])


def _spans(framing: Framing, walls: Walls) -> bool:
    """Whether bars cross the open. Copings and ring beams lie along their walls."""
    free = area_of(framing.bars.difference(grown(_carrying(framing.surface, walls), WALL_JOG)))
    long = union(part for part in polygons(free) if part.length > 2 * ROOM_HEIGHT)
    return share_inside(framing.surface.plan, grown(long, WIDEST_BAY / 2)) > 1 / 2


def _lies_on_walls(framing: Framing, walls: Walls) -> bool:
    ring = filled(without_gaps(_carrying(framing.surface, walls), WALL_GAP))
    return share_inside(framing.surface.plan, ring) > 1 / 2 and _spans(framing, walls)
