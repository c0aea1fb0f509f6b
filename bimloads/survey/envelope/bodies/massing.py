"""Which roofs close which rooms, and which body each belongs to."""

from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Obstacle
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, linked_shapes, tidy, union, without_gaps
from bimloads.survey.envelope.bodies.drafting import Massing
from bimloads.survey.envelope.bodies.tiers import find_undersides
from bimloads.survey.envelope.ground.footprints import Plot, nearest_plot
from bimloads.survey.envelope.ground.ground_level import Site
from bimloads.survey.envelope.parts.roof_planes import Patch, area_in_plan, merged, plan_of, seen_from_above
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.roofs.canopies import Supports, with_long_overhangs_apart
from bimloads.survey.envelope.roofs.clutter import without_clutter
from bimloads.survey.envelope.roofs.grouping import Sheet, gathered, roof_sheets, smoothed
from bimloads.survey.envelope.roofs.over_rooms import lids, projections
from bimloads.survey.envelope.roofs.sheltered import sheltered_canopies
from bimloads.survey.envelope.roofs.under_eaves import room_tops
from bimloads.survey.envelope.tolerances import NEAR_BUILDING, ROOM_HEIGHT, TOUCHING, WALL_GAP, WIDEST_EAVES

_Tops = dict[Sheet, list[Patch]]


def find_massings(
    elements: Sequence[Element], plots: Sequence[Plot], walls: Walls, decks: Sequence[Patch], site: Site
) -> tuple[list[Massing], list[Obstacle]]:
    """The bodies, and the decks that are only clutter on their roofs."""
    by_id = {element.id: element for element in elements}
    sky = seen_from_above(decks)
    settled = {element.id for element in elements if element.given_role == "roof"}
    over_rooms = [patch for plot in plots for patch in lids(plot, sky, walls, settled)]
    indoors = plan_of(over_rooms)
    supports = Supports(by_id, site, plots, indoors, decks)
    skin = merged([*over_rooms, *projections(sky, over_rooms, supports.lowest_ground)])
    kept = [sheet for sheet in gathered(skin) if _lies_over(sheet, indoors) or supports.is_canopy(sheet)]
    skin, clutter = without_clutter([patch for sheet in kept for patch in sheet.patches], indoors)
    levels = [level for plot in plots for level in plot.levels]
    tops = room_tops(roof_sheets(smoothed(skin)), indoors, levels, walls, decks)
    tops = {
        sheet: rooms
        for sheet, rooms in tops.items()
        if rooms or _lies_over(sheet, indoors) or supports.is_canopy(sheet)
    }
    plans = sorted(linked_shapes(polygons(indoors), NEAR_BUILDING), key=lambda plan: -round(plan.area, 1))
    shares, canopies = _shared_out(tops, plans, _unroofed(tops, sky))
    massings = []
    for plan, share in zip(plans, shares, strict=True):
        plot = nearest_plot(plots, plan.point_on_surface())
        nearest = [sheet for sheet in canopies if _is_nearest(sheet, plan, plans)]
        bracketed = [sheet for sheet in nearest if supports.hangs_on(sheet, plan)]
        hanging = _hanging_on(union([plan, *(sheet.plan for sheet in (*share, *bracketed))]), nearest)
        canopies = [sheet for sheet in canopies if sheet not in hanging]
        if share:
            undersides = find_undersides(plot, site, decks, by_id)
            massings.append(Massing(plot.ground, share | {sheet: [] for sheet in hanging}, undersides))
    while canopies:
        group = _hanging_on(canopies[0].plan, canopies)
        canopies = [sheet for sheet in canopies[1:] if sheet not in group]
        if group:
            massings.append(Massing(supports.ground_under(group), {sheet: [] for sheet in group}))
    return _with_sheltered(massings, decks, supports), clutter


def _with_sheltered(massings: Sequence[Massing], decks: Sequence[Patch], supports: Supports) -> list[Massing]:
    """Each sheltered canopy goes to the nearest body."""
    if not massings:
        return []
    roofs = [sheet for massing in massings for sheet in massing.tops]
    rooms = [patch for massing in massings for patches in massing.tops.values() for patch in patches]
    found = sheltered_canopies(decks, roofs, rooms, supports)
    homes = [min(massings, key=lambda massing: round(massing.plan.distance(patch.plan), 2)) for patch in found]
    return [replace(m, sheltered=[p for p, home in zip(found, homes, strict=True) if home is m]) for m in massings]


def _lies_over(sheet: Sheet, indoors: BaseGeometry) -> bool:
    return bool(sheet.plan.intersection(indoors).area > NEAR_BUILDING * TOUCHING)


def _hanging_on(shape: BaseGeometry, canopies: Sequence[Sheet]) -> list[Sheet]:
    """The canopies that touch a shape, or touch one that does."""
    found: list[Sheet] = []
    while more := [sheet for sheet in canopies if sheet not in found and sheet.plan.dwithin(shape, NEAR_BUILDING)]:
        found += more
        shape = union(sheet.plan for sheet in more)
    return found


def _unroofed(tops: _Tops, sky: Sequence[Patch]) -> BaseGeometry:
    """The margins of covered terraces, too narrow to be roofs, over which a higher roof was merely run on."""
    margins: list[BaseGeometry] = []
    for terrace in (sheet for sheet in tops if sheet.hidden):
        above = union(patch.plan for patch in sky if patch.z_range[1] > terrace.z_range[1] + ROOM_HEIGHT)
        margins += (
            tidy(terrace.plan.difference(without_gaps(above, WALL_GAP))) if above.intersects(terrace.plan) else []
        )
    return union(margins)


def _is_nearest(sheet: Sheet, plan: BaseGeometry, plans: Sequence[BaseGeometry]) -> bool:
    return bool(sheet.plan.distance(plan) < min(sheet.plan.distance(other) for other in plans) + NEAR_BUILDING)


def _shared_out(tops: _Tops, plans: Sequence[BaseGeometry], unroofed: BaseGeometry) -> tuple[list[_Tops], list[Sheet]]:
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
        own = own if sheet.hidden else [piece for patch in own for piece in patch.outside(unroofed)]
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
