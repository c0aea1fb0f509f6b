"""Roofs with open air beneath them, told from paving, plinths and ledges."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.mesh import volume
from bimloads.geometry.outlines import area_of, is_wider, tidy, union, without_fins
from bimloads.survey.envelope.ground.footprints import Plot, nearest_plot
from bimloads.survey.envelope.ground.ground_level import Ground, Site
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, plan_of
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.roofs.grouping import Sheet, gathered
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    LONGEST_OVERHANG,
    LOWEST_CANOPY,
    NEAR_BUILDING,
    SAME_GROUND,
    SECTION_HEIGHT,
    SMALLEST_CANOPY,
    SMALLEST_ROOF,
    THICKEST_DECK,
    WIDEST_EAVES,
)


class Supports:
    """What tells a canopy from the ground: air beneath it, and something that holds it up."""

    def __init__(
        self,
        by_id: Mapping[str, Element],
        site: Site,
        plots: Sequence[Plot],
        buildings: BaseGeometry,
        decks: Sequence[Patch],
    ) -> None:
        roles = ("column", "wall", "member", "beam", "proxy")
        bounds = np.array([e.bounds for e in by_id.values() if e.role in roles]).reshape(-1, 2, 3)
        self._props = bounds[bounds[:, 1, 2] - bounds[:, 0, 2] > LOWEST_CANOPY]
        self._site, self._by_id, self._plots, self._buildings = site, by_id, plots, buildings
        rails = np.array([e.bounds for e in by_id.values() if e.role == "railing"]).reshape(-1, 2, 3)
        self._rails, self._rail_feet = np.asarray(shapely.points(rails.mean(axis=1)[:, :2])), rails[:, 0, 2]
        self._decks = decks
        self.lowest_ground = min([plot.ground.z for plot in plots] or [float(e.bounds[0, 2]) for e in by_id.values()])

    def is_canopy(self, sheet: Sheet) -> bool:
        """Whether a sheet over no room is a canopy or a balcony: it is, unless something shows it to be the ground."""
        if sheet.plan.area < SMALLEST_CANOPY or not is_wider(sheet.plan, DECK_WIDTH):
            return False
        own = [self._by_id[name] for name in ids_of(sheet.patches)]
        if any(element.given_role in ("roof", "balcony") for element in own):
            return True
        if any(e.role == "proxy" and volume(e.triangles) > LOWEST_CANOPY * hulls([e.triangles])[0].area for e in own):
            return False
        # The part that the sky sees may be far from the wall, under wide eaves.
        whole = union([sheet.plan, *(self._decks[patch.deck].plan for patch in sheet.patches if patch.deck >= 0)])
        attached, is_propped = whole.dwithin(self._buildings, NEAR_BUILDING), self._foot(sheet) is not None
        # What holds a slab up need not be modelled, but a proxy in mid-air may be a tree or a symbol.
        is_held = is_propped or all(element.role != "proxy" for element in own)
        if not (attached or (is_held and (sheet.plan.area > SMALLEST_ROOF or self.hangs_on(sheet, self._buildings)))):
            return False
        return not self._is_paving(sheet, own, is_propped=is_propped)

    def hangs_on(self, sheet: Sheet, building: BaseGeometry) -> bool:
        """Whether a canopy without columns is near enough to a building to stand off it on brackets."""
        return bool(sheet.plan.dwithin(building, WIDEST_EAVES)) and self._foot(sheet) is None

    def _is_paving(self, sheet: Sheet, own: Sequence[Element], *, is_propped: bool) -> bool:
        ground = nearest_plot(self._plots, sheet.plan).ground if self._plots else Ground(self.lowest_ground, "")
        top, terrain = sheet.z_range[1], self._site.terrain_under(sheet.plan, 1 / 5 if is_propped else 1 / 2)
        under = max(ground.z, terrain)
        if top < under + LOWEST_CANOPY:
            return True
        if sheet.is_flat and own and all(e.bounds[0, 2] < under + SECTION_HEIGHT / 2 for e in own) and not is_propped:
            return True
        if top > ground.z + ground.fall + LOWEST_CANOPY or not sheet.is_flat:
            return False
        # The ground is, or could be, as high as this somewhere round the building.
        if np.isfinite(terrain):
            return not is_propped and self._site.runs_on_into(sheet.plan, top, [element.id for element in own])
        is_railed = shapely.dwithin(self._rails[np.abs(self._rail_feet - top) < SAME_GROUND], sheet.plan, NEAR_BUILDING)
        return not (ground.is_assumed and (is_propped or is_railed.any()))

    def ground_under(self, sheets: Sequence[Sheet]) -> Ground:
        """The ground at a free-standing canopy: that of a building nearby if the model shows none of its own."""
        plan, top = union(sheet.plan for sheet in sheets), max(sheet.z_range[1] for sheet in sheets)
        foot = min((z for sheet in sheets if (z := self._foot(sheet)) is not None), default=self.lowest_ground)
        ground = self._site.ground(plan, [], foot, top)
        if ground.is_assumed and self._plots:
            nearby = nearest_plot(self._plots, plan).ground
            return nearby if foot - SAME_GROUND < nearby.z < top - LOWEST_CANOPY else ground
        return ground

    def _foot(self, sheet: Sheet) -> float | None:
        """The level on which the columns or walls under a sheet stand, outside the buildings; None without any."""
        low, high = sheet.z_range
        bottoms, tops = self._props[:, :, 2].T
        props = self._props[(tops > low - 2 * THICKEST_DECK) & (bottoms < high - LOWEST_CANOPY)]
        centres = shapely.points(props.mean(axis=1)[:, :2])
        under = shapely.dwithin(centres, sheet.plan, NEAR_BUILDING)
        under &= ~shapely.dwithin(centres, self._buildings, NEAR_BUILDING)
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
