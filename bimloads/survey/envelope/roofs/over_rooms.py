"""What the sky sees of the buildings: a surface over every enclosed place, and what projects beyond the walls."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, filled, grown, is_wider, share_inside, tidy, union, without_fins
from bimloads.survey.envelope.ground.footprints import Plot
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, merged, plan_of, run_on, spread, surfaces
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.roofs.missing import assumed_roof, gabled_roof
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    FIN_WIDTH,
    LEVEL_SPACING,
    LOWEST_CANOPY,
    SAME_GROUND,
    SEAM,
    SMALLEST_BODY,
    SMALLEST_OVERHANG,
    SMALLEST_ROOF,
    THICKEST_WALL,
    TOUCHING,
    YARD_WIDTH,
)

_HEMMED_IN = 0.71
"""A gap with roof along this share of its edge is a hole in that roof."""


def lids(plot: Plot, sky: Sequence[Patch], walls: Walls, settled: Collection[str]) -> list[Patch]:
    """Patches that tile what a plot encloses above the ground, each over the highest level that is indoors there.

    `settled` are the elements that the project file calls roofs.
    """
    found: list[Patch] = []
    done: BaseGeometry = Polygon()
    for level in reversed(plot.levels):
        if done.covers(level.outline):
            continue
        region = union(tidy(level.outline.difference(done)))
        found += _lid(region, level, sky, found, walls, plot)
        done = union([done, level.outline])
    standing = [s for s in surfaces(merged(found)) if max(p.z_range[1] for p in s) > plot.ground.z + SAME_GROUND]
    return [patch for surface in standing for patch in _with_gables(surface, found, walls, settled)]


def projections(sky: Sequence[Patch], over_rooms: Sequence[Patch], ground_z: float) -> list[Patch]:
    """What the sky sees beyond the walls, above paving and steps: overhangs, and whatever may be a canopy."""
    plan, decks = plan_of(over_rooms), {patch.deck for patch in over_rooms}
    raised = [patch for patch in sky if patch.deck in decks or patch.z_range[1] > ground_z + LOWEST_CANOPY]
    pieces = [piece for patch in raised for piece in patch.outside(plan)]
    found = []
    for surface in surfaces(pieces):
        parts = polygons(without_fins(plan_of(surface), TOUCHING / 2))
        broad = union(part for part in parts if without_fins(part, SMALLEST_OVERHANG).area > SMALLEST_OVERHANG)
        found += [piece for patch in surface for piece in patch.inside(broad)]
    return found


def _lid(
    region: BaseGeometry, level: Level, sky: Sequence[Patch], higher: Sequence[Patch], walls: Walls, plot: Plot
) -> list[Patch]:
    """Patches that tile the region in which a level is the highest; `higher` are those of the levels above."""
    seen = surfaces([piece for patch in sky if patch.plan.intersects(region) for piece in patch.inside(region)])
    tall = {patch.deck for patch in sky if patch.z_range[1] > level.z}
    # A narrow piece counts if it is the edge of a roof that lies over other levels.
    beside = (patch for patch in sky if patch.deck in tall and patch.plan.intersects(region))
    roofing = (p for p in beside if share_inside(p.plan, plot.plan) > 1 / 2 and is_wider(p.plan, FIN_WIDTH))
    shared = {patch.deck for patch in (*higher, *roofing)}
    found = []
    for surface in seen:
        decks, plan = {patch.deck for patch in surface}, plan_of(surface)
        top = max(patch.z_range[1] for patch in surface)
        is_raised = top > max(plot.ground.z + SAME_GROUND, level.floor_z - LEVEL_SPACING)
        is_roof = bool(decks & tall) or (is_raised and _is_terrace(plan, level))
        if is_roof and is_wider(plan, SMALLEST_OVERHANG if decks & shared else DECK_WIDTH):
            found += surface
    for gap in tidy(region.difference(union(patch.plan for patch in found))):
        found += _closed(gap, level, found, higher, walls)
    return found


def _is_terrace(plan: BaseGeometry, level: Level) -> bool:
    """Whether a floor that the sky sees inside an outline is outdoors, rather than under a hole in the roof."""
    if not is_wider(plan, FIN_WIDTH) or share_inside(plan, level.roofless) > 1 / 2:
        return False
    return share_inside(plan, filled(level.cover)) < 1 / 2 and plan.dwithin(level.outline.boundary, THICKEST_WALL)


def _closed(gap: Polygon, level: Level, beside: Sequence[Patch], higher: Sequence[Patch], walls: Walls) -> list[Patch]:
    """Over walls and small holes the roofs run on. Over a wider gap the surface is assumed."""
    missing = without_fins(gap, YARD_WIDTH)
    if missing.area < SMALLEST_ROOF:
        # The eaves of a higher storey may be beside the gap too, but this level's own roofs come first.
        shared = {patch.deck for patch in higher}
        pieces, left = run_on([patch for patch in beside if patch.deck not in shared], gap)
        more, left = run_on([*higher, *beside, *pieces], left)
        alone = (patch for part in polygons(left, SMALLEST_BODY) for patch in assumed_roof(part, walls, level.floor_z))
        return [*pieces, *more, *alone]
    pieces, left = spread(beside, area_of(gap.difference(grown(missing, THICKEST_WALL))), THICKEST_WALL)
    rim = grown(union(patch.plan for patch in (*beside, *pieces)), TOUCHING)
    for place in polygons(union(tidy(gap.difference(union(piece.plan for piece in pieces))))):
        left = place
        if place.boundary.intersection(rim).length > _HEMMED_IN * place.length:
            more, left = run_on([*beside, *pieces], place)
            pieces += [replace(piece, elements=()) for piece in more]
        pieces += assumed_roof(left, walls, level.floor_z) if not left.is_empty else []
    return pieces


def _with_gables(surface: list[Patch], others: Sequence[Patch], walls: Walls, settled: Collection[str]) -> list[Patch]:
    """A flat surface between gable walls is the floor of an attic whose roof is not modelled."""
    names = ids_of(surface)
    if not all(patch.is_flat for patch in surface) or not names or any(name in settled for name in names):
        return surface
    plan = plan_of(surface)
    z = max(patch.z_range[1] for patch in surface)
    roofed = union(
        other.plan for other in others if other.z_range[1] > z + SEAM and other.plan.dwithin(plan, FIN_WIDTH)
    )
    pitched = gabled_roof(plan, walls, z, roofed) if share_inside(plan.convex_hull, plan) > _HEMMED_IN else []
    return pitched if pitched and min(patch.z_range[0] for patch in pitched) > z - THICKEST_WALL else surface
