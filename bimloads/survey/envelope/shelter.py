"""Where the outside air reaches in between a roof and a lower one: under eaves, balconies and canopies."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, is_wider, share_inside, tidy, union, without_fins, without_gaps
from bimloads.survey.envelope.borders import OPEN, borders
from bimloads.survey.envelope.levels import Level
from bimloads.survey.envelope.patches import Patch, plan_of, run_on
from bimloads.survey.envelope.sheets import Sheet
from bimloads.survey.envelope.straighten import aligned
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    FIN_WIDTH,
    LOWEST_CANOPY,
    LOWEST_UPSTAND,
    ROOM_HEIGHT,
    SEAM,
    SECTION_HEIGHT,
    SMALLEST_OVERHANG,
    TOUCHING,
    WALL_GAP,
    WALL_JOG,
    WALL_REACH,
    WIDEST_EAVES,
)
from bimloads.survey.envelope.walls import Walls

_FLOORED = 0.73
"""The lower roof must run on under this share of a wide place for the place to be outdoors."""


def room_tops(
    sheets: Sequence[Sheet], indoors: BaseGeometry, levels: Sequence[Level], walls: Walls, decks: Sequence[Patch]
) -> dict[Sheet, list[Patch]]:
    """For each sheet, the patches where it is the top of the enclosed space. Together they tile what is indoors."""
    tops = {sheet: [piece for patch in sheet.patches for piece in patch.inside(indoors)] for sheet in sheets}
    for sheet in sorted(sheets, key=lambda sheet: -round(sheet.z_range[1], 3)):
        lower, foot = _lower_neighbours(sheet, tops)
        if not lower:
            continue
        region = union(tidy(union(patch.plan for patch in tops[sheet])))
        outlines = [level.outline for level in levels if level.z > foot and level.floor_z < sheet.z_range[1]]
        solid = _solid(region, outlines, walls, foot, sheet.z_range[1])
        places = polygons(without_fins(area_of(region.difference(solid)), SMALLEST_OVERHANG))
        airy = union(place for place in places if _is_outdoors(place, sheet, list(lower), decks))
        if airy.is_empty:
            continue
        closed = aligned(without_fins(area_of(region.difference(airy)), FIN_WIDTH), [indoors, *outlines])
        beneath, _ = run_on(list(lower), union(tidy(region.difference(closed))))
        taken = union(patch.plan for patch in beneath)
        tops[sheet] = [piece for p in tops[sheet] for piece in p.outside(taken)]
        for patch in beneath:
            tops[next(owner for source, owner in lower.items() if source.plane == patch.plane)].append(patch)
    for sheet in sheets:
        for terrace in _covered_terraces(tops[sheet], levels, decks):
            tops[sheet] = [part for patch in tops[sheet] for part in patch.outside(terrace.plan)]
            tops[Sheet((terrace,), hidden=True)] = [terrace]
    return tops


def _covered_terraces(tops: Sequence[Patch], levels: Sequence[Level], decks: Sequence[Patch]) -> list[Patch]:
    """Shallow places under a roof that have a floor with headroom, and that no storey encloses from there up."""
    left, found = plan_of(tops), []
    enclosed: BaseGeometry = shapely.Polygon()
    from_here_up = []
    for level in sorted((lv for lv in levels if lv.outline.intersects(left)), key=lambda level: -level.floor_z):
        enclosed = enclosed if enclosed.covers(level.outline) else union([enclosed, level.outline])
        from_here_up.append((level.floor_z, enclosed))
    for floor_z, enclosed in reversed(from_here_up):
        for place in tidy(left.difference(enclosed)) if not enclosed.covers(left) else ():
            above = [piece for patch in tops for piece in patch.inside(place)]
            if (
                not is_wider(place, WALL_JOG)
                or is_wider(place, DEEPEST_LOGGIA)
                or not place.dwithin(enclosed, TOUCHING)
            ):
                continue
            near = [
                d
                for d in decks
                if d.is_flat and abs(d.z_range[1] - floor_z) < SECTION_HEIGHT and d.plan.intersects(place)
            ]
            floor = max(near, key=lambda deck: round(deck.plan.intersection(place).area, 1), default=None)
            if not floor or not above or share_inside(place, grown(floor.plan, WALL_REACH)) < _FLOORED:
                continue
            if min(patch.z_range[0] for patch in above) > floor.z_range[1] + ROOM_HEIGHT:
                found += floor.over(place)
                left = area_of(left.difference(place))
    return found


def _lower_neighbours(sheet: Sheet, tops: dict[Sheet, list[Patch]]) -> tuple[dict[Patch, Sheet], float]:
    """The patches of other sheets at the foot of a step from this one, and the height that they mostly reach there."""
    if not tops[sheet]:
        return {}, 0.0
    near = [
        (patch, other)
        for other, patches in tops.items()
        if other is sheet or (other.z_range[0] < sheet.z_range[1] and other.plan.dwithin(sheet.plan, WIDEST_EAVES))
        for patch in patches
    ]
    lower, feet = {}, defaultdict(list)
    for border in borders([patch.plan for patch, _ in near]):
        (patch, owner), (beyond, other) = near[border.own], near[border.other]
        if owner is sheet and border.other != OPEN and other is not sheet:
            heights = beyond.plane.z_at(border.ends)
            if (patch.plane.z_at(border.ends) - heights).mean() > SEAM:
                lower[beyond] = other
                feet[other].append(float(heights.max()))
    return lower, min((max(heights) for heights in feet.values()), default=0.0)


def _solid(
    region: BaseGeometry, outlines: Sequence[BaseGeometry], walls: Walls, foot: float, top: float
) -> BaseGeometry:
    """The storeys and the walls that rise between two heights in a region."""
    storeys = union(outlines)
    near = walls.tree.query(region, "intersects")
    near = near[(walls.tops[near] > foot + LOWEST_UPSTAND) & (walls.bottoms[near] < top) & ~walls.is_post[near]]
    apart = near[~shapely.covers(grown(storeys, WALL_JOG), walls.plans[near])] if not storeys.is_empty else near
    return without_gaps(union([storeys, *walls.plans[apart]]), WALL_GAP)


def _is_outdoors(place: BaseGeometry, sheet: Sheet, lower: Sequence[Patch], decks: Sequence[Patch]) -> bool:
    beside = [patch for patch in lower if patch.plan.dwithin(place, TOUCHING)]
    if not beside:
        return False
    corners = [shapely.get_coordinates(patch.plan.intersection(place)) for patch in sheet.patches]
    heights = np.concatenate([patch.plane.z_at(xy) for patch, xy in zip(sheet.patches, corners, strict=True)])
    clear = heights.min() - min(patch.z_range[0] for patch in beside) > LOWEST_CANOPY
    if not is_wider(place, WIDEST_EAVES):
        return bool(clear or share_inside(sheet.plan, place) < 1 / 2)
    level_with = [d.plan for d in decks if any(abs(d.z_range[1] - p.z_range[1]) < 2 * SEAM for p in beside)]
    return bool(clear and share_inside(place, union(level_with)) > _FLOORED)
