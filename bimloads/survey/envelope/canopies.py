"""Roofs with open air beneath them, told from paving, plinths and ledges."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, is_wider, tidy, union, without_fins
from bimloads.survey.envelope.ground import Ground, Site
from bimloads.survey.envelope.patches import Patch, ids_of, plan_of
from bimloads.survey.envelope.sheets import Sheet, gathered
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    LONGEST_OVERHANG,
    LOWEST_CANOPY,
    NEAR_BUILDING,
    SECTION_HEIGHT,
    SMALLEST_CANOPY,
    SMALLEST_ROOF,
    THICKEST_DECK,
)


class Supports:
    """What tells a canopy from the ground: air beneath it, and something that holds it up."""

    def __init__(self, elements: Sequence[Element], site: Site, by_id: Mapping[str, Element]) -> None:
        roles = ("column", "wall", "member", "beam", "proxy")
        bounds = np.array([e.bounds for e in elements if e.role in roles]).reshape(-1, 2, 3)
        self._props = bounds[bounds[:, 1, 2] - bounds[:, 0, 2] > LOWEST_CANOPY]
        self._site, self._by_id = site, by_id

    def is_canopy(self, sheet: Sheet, buildings: BaseGeometry, ground: Ground) -> bool:
        """Whether a sheet over no room is a canopy or a balcony."""
        if sheet.plan.area < SMALLEST_CANOPY or not is_wider(sheet.plan, DECK_WIDTH):
            return False
        terrain = self._site.terrain_under(sheet.plan)
        ground_z = max(ground.z, terrain) if np.isfinite(terrain) else ground.z + ground.fall
        underside = max((self._by_id[name].bounds[0, 2] for name in ids_of(sheet.patches)), default=np.inf)
        if sheet.z_range[1] < ground_z + LOWEST_CANOPY:
            return False
        attached = sheet.plan.dwithin(buildings, NEAR_BUILDING)
        if sheet.is_flat and underside < ground_z + SECTION_HEIGHT / 2 and self.foot(sheet, buildings) is None:
            return False
        if attached and grown(buildings, LONGEST_OVERHANG).covers(sheet.plan):
            return True
        return (attached or sheet.plan.area > SMALLEST_ROOF) and self.foot(sheet, buildings) is not None

    def foot(self, sheet: Sheet, buildings: BaseGeometry) -> float | None:
        """The level on which the columns or walls under a sheet stand, outside the buildings; None without any."""
        low, high = sheet.z_range
        props = self._props[
            (self._props[:, 1, 2] > low - 2 * THICKEST_DECK) & (self._props[:, 0, 2] < high - LOWEST_CANOPY)
        ]
        centres = shapely.points(props.mean(axis=1)[:, :2])
        under = shapely.dwithin(centres, sheet.plan, NEAR_BUILDING) & ~shapely.dwithin(
            centres, buildings, NEAR_BUILDING
        )
        return float(np.median(props[under, 0, 2])) if under.any() else None


def with_long_overhangs_apart(sheet: Sheet, over_rooms: BaseGeometry) -> tuple[list[Patch], list[Sheet]]:
    """A roof's own patches, and as canopies the parts that reach too far beyond the rooms to be overhangs."""
    beyond = area_of(sheet.plan.difference(over_rooms))
    far = union(polygons(without_fins(beyond, LONGEST_OVERHANG), 4 * SMALLEST_ROOF))
    if far.is_empty or not (sheet.is_flat or far.area > sheet.plan.area / 2):
        return list(sheet.patches), []
    scraps = [part for part in tidy(sheet.plan.difference(far)) if part.intersection(over_rooms).area < SMALLEST_CANOPY]
    far = union(tidy(union([far, *scraps])))
    own = [piece for patch in sheet.patches for piece in patch.outside(far)]
    return own, gathered([piece for patch in sheet.patches for piece in patch.inside(far)]) if plan_of(own).area else []
