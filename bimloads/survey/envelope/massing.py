"""Which roofs close which rooms, and which body each belongs to."""

from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Obstacle
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, linked, linked_shapes, union
from bimloads.survey.envelope.bodies import Massing
from bimloads.survey.envelope.canopies import Supports, with_long_overhangs_apart
from bimloads.survey.envelope.clutter import without_clutter
from bimloads.survey.envelope.ground import Ground, Site
from bimloads.survey.envelope.patches import Patch, area_in_plan, merged, plan_of, seen_from_above
from bimloads.survey.envelope.plots import Plot
from bimloads.survey.envelope.sheets import Sheet, gathered, roof_sheets, smoothed
from bimloads.survey.envelope.shelter import room_tops
from bimloads.survey.envelope.skin import lids, projections
from bimloads.survey.envelope.solid import find_undersides
from bimloads.survey.envelope.tolerances import NEAR_BUILDING, SMALLEST_CANOPY, WIDEST_EAVES
from bimloads.survey.envelope.walls import Walls

_Tops = dict[Sheet, list[Patch]]


def find_massings(
    elements: Sequence[Element], plots: Sequence[Plot], walls: Walls, decks: Sequence[Patch], site: Site
) -> tuple[list[Massing], list[Obstacle]]:
    """The bodies, and the decks that are only clutter on their roofs."""
    by_id = {element.id: element for element in elements}
    supports, sky = Supports(elements, site, by_id), seen_from_above(decks)
    over_rooms = [patch for plot in plots for patch in lids(plot, sky, walls)]
    indoors = plan_of(over_rooms)
    lowest = min((plot.ground.z for plot in plots), default=min(float(e.bounds[0, 2]) for e in elements))

    def plot_at(shape: BaseGeometry) -> Plot:
        return min(plots, key=lambda plot: plot.footprint.distance(shape))

    def stays(sheet: Sheet) -> bool:
        covers = sheet.plan.intersection(indoors).area > SMALLEST_CANOPY / 100
        return covers or supports.is_canopy(sheet, indoors, plot_at(sheet.plan).ground if plots else Ground(lowest, ""))

    skin = merged([*over_rooms, *projections(sky, over_rooms, lowest)])
    skin, clutter = without_clutter(
        [patch for sheet in gathered(skin) if stays(sheet) for patch in sheet.patches], indoors
    )
    levels = [level for plot in plots for level in plot.levels]
    tops = room_tops(roof_sheets(smoothed(skin)), indoors, levels, walls, decks)
    plans = sorted(linked_shapes(polygons(indoors), NEAR_BUILDING), key=lambda plan: -round(plan.area, 1))
    shares, canopies = _shared_out({sheet: rooms for sheet, rooms in tops.items() if rooms or stays(sheet)}, plans)
    massings = []
    for plan, share in zip(plans, shares, strict=True):
        plot = plot_at(plan.point_on_surface())
        reach = union([plan, *(sheet.plan for sheet in share)])
        while hanging := [
            sheet for sheet in canopies if sheet.plan.dwithin(reach, NEAR_BUILDING) and _is_nearest(sheet, plan, plans)
        ]:
            share |= {sheet: [] for sheet in hanging}
            canopies = [sheet for sheet in canopies if sheet not in hanging]
            reach = union(sheet.plan for sheet in hanging)
        massings.append(Massing(plot.ground, share, find_undersides(plot, site, decks, by_id)))
    pairs = (
        (i, j)
        for i, a in enumerate(canopies)
        for j, b in enumerate(canopies[:i])
        if a.plan.dwithin(b.plan, NEAR_BUILDING)
    )
    for group in linked(len(canopies), pairs):
        sheets = [canopies[index] for index in group]
        plan, top = union(sheet.plan for sheet in sheets), max(sheet.z_range[1] for sheet in sheets)
        feet = [foot for sheet in sheets if (foot := supports.foot(sheet, indoors)) is not None]
        ground = site.under_canopy(plan, min(feet, default=lowest), top, plot_at(plan).ground if plots else None)
        massings.append(Massing(ground, {sheet: [] for sheet in sheets}))
    return massings, clutter


def _is_nearest(sheet: Sheet, plan: BaseGeometry, plans: Sequence[BaseGeometry]) -> bool:
    return bool(sheet.plan.distance(plan) < min(sheet.plan.distance(other) for other in plans) + NEAR_BUILDING)


def _shared_out(tops: _Tops, plans: Sequence[BaseGeometry]) -> tuple[list[_Tops], list[Sheet]]:
    """The roofs of each body, and the canopies. A roof over several bodies is divided between them."""
    shares: list[_Tops] = [{} for _ in plans]
    canopies: list[Sheet] = []
    became: dict[tuple[Sheet | None, int], Sheet] = {}
    for sheet, patches in sorted(tops.items(), key=lambda item: item[0].host is not None):
        if not patches:
            canopies.append(replace(sheet, host=None))
            continue
        own, apart = with_long_overhangs_apart(sheet, union(patch.plan for patch in patches))
        canopies += apart
        rooms = [[p for p in patches if plan.intersects(p.plan.point_on_surface())] for plan in plans]
        served = [index for index in range(len(plans)) if rooms[index]]
        for index in reversed(served):
            others = union(plans[other] for other in served if other < index)
            mine, own = _divided(own, plans[index], others)
            if area_in_plan(mine):
                became[sheet, index] = Sheet(tuple(mine), became.get((sheet.host, index)), sheet.hidden)
                shares[index][became[sheet, index]] = rooms[index]
    return shares, canopies


def _divided(patches: Sequence[Patch], plan: BaseGeometry, others: BaseGeometry) -> tuple[list[Patch], list[Patch]]:
    """The patches over and round a plan, and the rest, which is left to larger bodies if there are any."""
    if others.is_empty:
        return list(patches), []
    zone = area_of(grown(plan, WIDEST_EAVES).difference(grown(others, min(WIDEST_EAVES, plan.distance(others) / 2))))
    rest = [piece for patch in patches for piece in patch.outside(zone)]
    return [piece for patch in patches for piece in patch.inside(zone)], rest
