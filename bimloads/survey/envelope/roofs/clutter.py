"""Skylights, plant, panels and pits: what interrupts a roof without being one."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Obstacle
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, is_wider, share_inside, union
from bimloads.survey.envelope.parts.borders import OPEN, borders
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, merged, run_on
from bimloads.survey.envelope.roofs.grouping import Sheet, gathered, with_teeth_joined
from bimloads.survey.envelope.tolerances import (
    CLUTTER_SHARE,
    DECK_WIDTH,
    FIN_WIDTH,
    LOWEST_UPSTAND,
    SMALLEST_CANOPY,
    SMALLEST_ROOF,
    TALLEST_CLUTTER,
    TOUCHING,
)

_SURROUNDED = 0.69
"""Something with roofs along this share of its edge lies within them."""


def without_clutter(patches: Sequence[Patch], indoors: BaseGeometry) -> tuple[list[Patch], list[Obstacle]]:
    """The patches with the roofs run on beneath the clutter, and the clutter that stands above them."""
    sheets = with_teeth_joined(gathered(patches))
    contacts: list[dict[int, float]] = [defaultdict(float) for _ in sheets]
    for border in borders([sheet.plan for sheet in sheets]):
        contacts[border.own][border.other] += border.length
    clutter = [
        sheet
        for index, sheet in enumerate(sheets)
        if sheet.plan.intersects(indoors)
        and _is_clutter(sheet, {sheets[i]: length for i, length in contacts[index].items() if i != OPEN})
    ]
    kept = [patch for sheet in sheets if sheet not in clutter for patch in sheet.patches]
    obstacles = []
    for place in polygons(union(sheet.plan for sheet in clutter)):
        standing = [sheet for sheet in clutter if sheet.plan.intersects(place)]
        rim = grown(union(patch.plan for patch in kept if patch.plan.dwithin(place, TOUCHING)), TOUCHING)
        hole = place if place.boundary.difference(rim).length < TOUCHING else area_of(place.intersection(indoors))
        top = max(sheet.z_range[1] for sheet in standing)
        beneath, left = run_on([patch for patch in kept if patch.z_range[0] < top + TALLEST_CLUTTER], hole)
        more, left = run_on([*kept, *beneath], left)
        beneath += more
        kept += [*beneath, *(piece for sheet in standing for p in sheet.patches for piece in p.inside(left))]
        for sheet in standing:
            if beneath and (height := _rise(sheet, beneath)) > LOWEST_UPSTAND and is_wider(sheet.plan, DECK_WIDTH):
                obstacles += [Obstacle(plan, height, ids_of(sheet.patches)) for plan in polygons(sheet.plan)]
    return merged(kept), obstacles


def _is_clutter(sheet: Sheet, contacts: dict[Sheet, float]) -> bool:
    area = sheet.plan.area
    hosts = [other for other in contacts if other.plan.area > area]
    if not hosts:
        return False
    if area < SMALLEST_CANOPY or not is_wider(sheet.plan, DECK_WIDTH):
        return True
    rise = _rise(sheet, [patch for host in hosts for patch in host.patches if patch.plan.dwithin(sheet.plan, TOUCHING)])
    surrounded = sum(contacts.values()) > _SURROUNDED * sheet.plan.length
    if area > CLUTTER_SHARE * sum(host.plan.area for host in hosts):
        return False
    if area < SMALLEST_ROOF or not is_wider(sheet.plan, FIN_WIDTH):
        within = share_inside(sheet.plan, union(host.plan for host in hosts).convex_hull) > _SURROUNDED
        return surrounded or (within and rise > 0)
    beneath = sum(length for other, length in contacts.items() if other.z_range[0] < sheet.z_range[1])
    return beneath > _SURROUNDED * sheet.plan.length and 0 < rise < TALLEST_CLUTTER


def _rise(sheet: Sheet, beneath: Sequence[Patch]) -> float:
    """How far a sheet stands above the lowest of the planes round it, where it does so most."""
    if not beneath:
        return 0.0
    rises = []
    for patch in sheet.patches:
        corners = shapely.get_coordinates(patch.plan)
        nearest = np.argmin([shapely.distance(shapely.points(corners), other.plan) for other in beneath], axis=0)
        bases = np.array([other.plane.z_at(corners) for other in beneath])[nearest, np.arange(len(corners))]
        rises.append(float((patch.plane.z_at(corners) - bases).max()))
    return max(rises)
