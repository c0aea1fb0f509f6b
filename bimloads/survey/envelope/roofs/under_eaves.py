"""Where the outside air reaches in between a roof and a lower one: under eaves, balconies and canopies."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Plane, polygons
from bimloads.geometry.outlines import area_of, grown, is_wider, share_inside, tidy, union, without_fins, without_gaps
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.outlines.straighten import aligned
from bimloads.survey.envelope.parts.borders import OPEN, borders
from bimloads.survey.envelope.parts.roof_planes import Patch, merged, plan_of, run_on
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    FIN_WIDTH,
    LOWEST_CANOPY,
    LOWEST_UPSTAND,
    ROOM_HEIGHT,
    SEAM,
    SMALLEST_OVERHANG,
    TOUCHING,
    WALL_GAP,
    WALL_JOG,
    WALL_REACH,
    WIDEST_EAVES,
)

_FLOORED = 0.73
"""The lower roof must run on under this share of a wide place for the place to be outdoors."""


def room_tops(
    sheets: Sequence[Sheet], indoors: BaseGeometry, levels: Sequence[Level], walls: Walls, decks: Sequence[Patch]
) -> dict[Sheet, list[Patch]]:
    """For each sheet, the patches where it is the top of the enclosed space. Together they tile what is indoors."""
    parts = {sheet: _at_its_steps(sheet) for sheet in sheets}
    found = _room_tops([part for own in parts.values() for part in own], indoors, levels, walls, decks)
    tops = {sheet: [patch for part in own for patch in found[part]] for sheet, own in parts.items()}
    for sheet in sheets:
        for terrace in _covered_terraces(tops[sheet], levels, decks):
            tops[sheet] = [part for patch in tops[sheet] for part in patch.outside(terrace.plan)]
            tops[Sheet((terrace,), hidden=True)] = [terrace]
    return {sheet: merged(patches) for sheet, patches in tops.items()}


def _at_its_steps(sheet: Sheet) -> list[Sheet]:
    """Where roofs cross, one runs on from the other at a valley and yet overhangs it. Such faces are taken singly."""
    patches = sheet.patches
    stepped = {
        border.own
        for border in (borders([patch.plan for patch in patches]) if len(patches) > 2 else ())
        if border.other != OPEN
        and (patches[border.own].plane.z_at(border.ends) - patches[border.other].plane.z_at(border.ends)).max()
        > LOWEST_CANOPY
    }
    rest = tuple(patch for index, patch in enumerate(patches) if index not in stepped)
    return [Sheet(part) for part in (*((patches[index],) for index in sorted(stepped)), rest) if part]


def _room_tops(
    sheets: Sequence[Sheet], indoors: BaseGeometry, levels: Sequence[Level], walls: Walls, decks: Sequence[Patch]
) -> dict[Sheet, list[Patch]]:
    tops = {sheet: [piece for patch in sheet.patches for piece in patch.inside(indoors)] for sheet in sheets}
    for sheet in sorted(sheets, key=lambda sheet: -round(sheet.z_range[1], 3)):
        lower = _lower_neighbours(sheet, tops)
        region = plan_of(tops[sheet]) if lower else Polygon()
        airy, guides = [], [indoors]
        for patches, foot in lower.values():
            beside = union(patch.plan for patch in patches)
            between = (level.outline for level in levels if level.z > foot and level.floor_z < sheet.z_range[1])
            outlines = [outline for outline in between if share_inside(beside, outline) < 1 / 2]
            solid = _solid(region, union(outlines), walls, patches, sheet.z_range[1])
            places = polygons(without_fins(area_of(region.difference(solid)), SMALLEST_OVERHANG))
            airy += [_outdoors(place, sheet, patches, decks) for place in places]
            guides += outlines[:1]
        if union(airy).is_empty:
            continue
        closed = aligned(without_fins(area_of(region.difference(union(airy))), FIN_WIDTH), guides)
        owners = {patch: other for other, (patches, _) in lower.items() for patch in patches}
        beneath, _ = run_on(list(owners), union(tidy(region.difference(closed))))
        taken = union(patch.plan for patch in beneath)
        tops[sheet] = [piece for patch in tops[sheet] for piece in patch.outside(taken)]
        for patch in beneath:
            source = min(
                (own for own in owners if own.plane == patch.plane), key=lambda own: own.plan.distance(patch.plan)
            )
            tops[owners[source]].append(patch)
    return tops


def _covered_terraces(tops: Sequence[Patch], levels: Sequence[Level], decks: Sequence[Patch]) -> list[Patch]:
    """Shallow places under a roof, with headroom, that no storey encloses from some level up."""
    left, found = plan_of(tops), []
    enclosed: BaseGeometry = Polygon()
    from_here_up = []
    for level in sorted((lv for lv in levels if lv.outline.intersects(left)), key=lambda level: -level.floor_z):
        enclosed = enclosed if enclosed.covers(level.outline) else union([enclosed, level.outline])
        from_here_up.append((level, enclosed))
    for (below, _), (level, enclosed) in pairwise(reversed(from_here_up)):
        for place in tidy(left.difference(enclosed)) if not enclosed.covers(left) else ():
            if (
                not is_wider(place, WALL_JOG)
                or is_wider(place, DEEPEST_LOGGIA)
                or not place.dwithin(enclosed, TOUCHING)
            ):
                continue
            floor = _floor_of(place, [deck for deck in decks if below.z < deck.z_range[1] < level.z], level.floor_z)
            above = [piece.z_range[0] for patch in tops for piece in patch.inside(place)]
            if above and min(above) > max(floor.z_range[1], level.floor_z) + ROOM_HEIGHT:
                found.append(floor)
                left = area_of(left.difference(place))
    return found


def _floor_of(place: Polygon, decks: Sequence[Patch], z: float) -> Patch:
    """The highest deck under most of a place, over all of it; failing that an assumed one at a level."""
    under = [
        deck
        for deck in decks
        if deck.plan.intersects(place) and share_inside(place, grown(deck.plan, WALL_REACH)) > _FLOORED
    ]
    return replace(max(under, key=lambda deck: deck.z_range[1]), plan=place) if under else Patch(Plane.level(z), place)


def _lower_neighbours(sheet: Sheet, tops: dict[Sheet, list[Patch]]) -> dict[Sheet, tuple[list[Patch], float]]:
    """The sheets at the foot of a step from this one, each with its patches there and the height that they reach."""
    near = [
        (patch, other)
        for other, patches in tops.items()
        if other is not sheet and other.z_range[0] < sheet.z_range[1]
        for patch in patches
        if patch.plan.dwithin(sheet.plan, TOUCHING)
    ]
    if not near or not tops[sheet]:
        return {}
    near += [(patch, sheet) for patch in tops[sheet]]
    feet: dict[Sheet, dict[Patch, float]] = defaultdict(dict)
    for border in borders([patch.plan for patch, _ in near]):
        (patch, owner), (beyond, other) = near[border.own], near[border.other]
        if owner is sheet and border.other != OPEN and other is not sheet:
            heights = beyond.plane.z_at(border.ends)
            if (patch.plane.z_at(border.ends) - heights).mean() > SEAM:
                feet[other][beyond] = max(float(heights.max()), feet[other].get(beyond, -np.inf))
    return {other: (list(heights), max(heights.values())) for other, heights in feet.items()}


def _solid(
    region: BaseGeometry, storeys: BaseGeometry, walls: Walls, lower: Sequence[Patch], top: float
) -> BaseGeometry:
    """The storeys, and the walls in a region that rise above some lower patches."""
    near = walls.tree.query(grown(region, -TOUCHING), "intersects")
    near = near[
        (walls.tops[near] > min(p.z_range[0] for p in lower)) & (walls.bottoms[near] < top) & ~walls.is_post[near]
    ]
    near = near[~shapely.covers(grown(storeys, WALL_JOG), walls.plans[near])]
    rising = []
    for index in near:
        patch = min(lower, key=lambda patch: round(patch.plan.distance(walls.plans[index].centroid), 2))
        corners = walls.elements[index].triangles.reshape(-1, 3)
        if (corners[:, 2] > patch.plane.z_at(corners[:, :2]).clip(*patch.z_range) + LOWEST_UPSTAND).any():
            rising.append(walls.plans[index])
    return without_gaps(union([storeys, *rising]), WALL_GAP)


def _outdoors(place: BaseGeometry, sheet: Sheet, lower: Sequence[Patch], decks: Sequence[Patch]) -> BaseGeometry:
    """The part of an unwalled place under a sheet that is open to the air over some lower patches."""
    beside = [patch for patch in lower if patch.plan.dwithin(place, TOUCHING)]
    above = [piece for patch in sheet.patches for piece in patch.inside(place)]
    if not any(_stands_over(piece, patch) for piece in above for patch in beside):
        return Polygon()
    clear = min(patch.z_range[0] for patch in above) - min(patch.z_range[0] for patch in beside) > LOWEST_CANOPY
    if is_wider(place, WIDEST_EAVES):
        level_with = [d.plan for d in decks if any(abs(d.z_range[1] - p.z_range[1]) < 2 * SEAM for p in beside)]
        return place if clear and share_inside(place, union(level_with)) > _FLOORED else Polygon()
    if not clear and share_inside(sheet.plan, place) > 1 / 2:
        return Polygon()
    return area_of(place.intersection(grown(union(patch.plan for patch in beside), WIDEST_EAVES)))


def _stands_over(upper: Patch, lower: Patch) -> bool:
    """Whether there is a gap in height where two patches are neighbours."""
    corners = shapely.get_coordinates(upper.plan.intersection(grown(lower.plan, TOUCHING)))
    return bool((upper.plane.z_at(corners) - lower.plane.z_at(corners) > SEAM + TOUCHING).any())
