"""Patches gathered into the roofs that an engineer would name, without what merely stands on them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Plane
from bimloads.geometry.outlines import is_wider, linked, share_inside
from bimloads.geometry.tolerances import COPLANAR_ANGLE
from bimloads.survey.envelope.parts.borders import OPEN, borders
from bimloads.survey.envelope.parts.roof_planes import Joint, Patch, area_in_plan, joints, merged, plan_of
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    DORMER_SHARE,
    FALL_RANGE,
    FLAT_PITCH,
    FLAT_TOP,
    LAYER_STEP,
    LONGEST_OVERHANG,
    NEAR_BUILDING,
    SAME_PLANE,
    SAME_TIER,
    SEAM,
    SMALLEST_CANOPY,
    SMOOTH_FOLD,
    WIDEST_GUTTER,
)

_WITHIN_HOST = 0.87
"""A dormer has this share of its plan within the span of the slope that it sits on."""
_NO_HIP = 0.83
"""The cosine between the ways that two facets of one curve face is larger."""
_SMALL_GABLE = 0.11
"""A gable without cheeks, whose valleys run down to the eaves, is a dormer up to this share of its slope."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """The patches of one roof."""

    patches: tuple[Patch, ...]
    host: "Sheet | None" = None
    """The roof on which a dormer sits."""
    hidden: bool = False
    """It is a terrace that lies wholly under a higher roof, so it closes a room without being a roof."""

    @cached_property
    def plan(self) -> BaseGeometry:
        """What it covers."""
        return plan_of(self.patches)

    @cached_property
    def z_range(self) -> tuple[float, float]:
        """Lowest and highest z."""
        return min(p.z_range[0] for p in self.patches), max(p.z_range[1] for p in self.patches)

    @property
    def is_flat(self) -> bool:
        """Whether no part of it is pitched."""
        return all(patch.is_flat for patch in self.patches)


def gathered(patches: Sequence[Patch]) -> list[Sheet]:
    """Patches that run on without a step, apart from a flat roof at the foot of a slope."""
    seams = ((j.first, j.second) for j in joints(patches) if j.is_seam and not _at_foot(patches, j))
    return [Sheet(tuple(patches[index] for index in group)) for group in linked(len(patches), seams)]


def roof_sheets(patches: Sequence[Patch]) -> list[Sheet]:
    """The roofs: dormers apart from their slopes, and the teeth of a sawtooth together."""
    wholes = (whole for sheet in gathered(patches) for whole in _with_flat_top_apart(sheet))
    sheets = [part for whole in wholes for part in _with_dormers_apart(whole)]
    hosts = {sheet.host for sheet in sheets}
    slopes = [(patch, sheet) for sheet in sheets if sheet.host is None for patch in sheet.patches if not patch.is_flat]
    seated = {
        sheet: next((host for slope, host in slopes if host is not sheet and _sits_on(sheet, slope)), None)
        for sheet in sheets
        if sheet.host is None and sheet not in hosts
    }
    return with_teeth_joined(
        [replace(s, host=seated[s]) if seated.get(s) and not seated.get(seated[s] or s) else s for s in sheets]
    )


def _sits_on(sheet: Sheet, slope: Patch) -> bool:
    """Whether a roof of its own is a dormer all the same: it stands in a slope, and no higher than that."""
    if sheet.z_range[1] > slope.z_range[1] + SAME_TIER or not sheet.plan.dwithin(slope.plan, NEAR_BUILDING):
        return False
    return all(patch.height_over(slope) > 0 for patch in sheet.patches) and _is_dormer(sheet, slope)


def smoothed(patches: Sequence[Patch]) -> list[Patch]:
    """Layers, panels, drainage falls and cappings laid into the plane of the surface that they belong to."""
    patches = list(patches)
    found = joints(patches)
    curved = _facets(patches, found)
    flat = [patch.is_flat and index not in curved for index, patch in enumerate(patches)]
    falls = ((j.first, j.second) for j in found if flat[j.first] and flat[j.second] and _is_layer(patches, j))
    for group in linked(len(patches), falls):
        if len(group) > 1 and (level := _one_level([patches[index] for index in group])):
            for index in group:
                patches[index] = replace(patches[index], plane=level)
    neighbours = defaultdict(list)
    for joint in found:
        neighbours[joint.first].append(joint.second)
        neighbours[joint.second].append(joint.first)
    order = sorted(range(len(patches)), key=lambda index: -round(patches[index].plan.area, 2))
    rank = {index: place for place, index in enumerate(order)}
    for index in (index for index in order if index not in curved):
        larger = sorted((other for other in neighbours[index] if rank[other] < rank[index]), key=rank.__getitem__)
        if host := next((patches[other] for other in larger if _lies_in(patches[index], patches[other])), None):
            patches[index] = replace(patches[index], plane=host.plane)
    return merged(patches)


def _is_layer(patches: Sequence[Patch], joint: Joint) -> bool:
    """Whether two flat neighbours are layers or falls of one roof. A step between two broad roofs stays."""
    pair = patches[joint.first], patches[joint.second]
    return joint.is_seam or (joint.step < LAYER_STEP and not all(is_wider(p.plan, LONGEST_OVERHANG) for p in pair))


def _facets(patches: Sequence[Patch], found: Sequence[Joint]) -> set[int]:
    """The patches that are facets of a curve: in a row of exact, gentle folds that together turn it."""
    folds = [
        (joint.first, joint.second)
        for joint in found
        if joint.step < SEAM / 5
        and COPLANAR_ANGLE < patches[joint.first].angle_to(patches[joint.second]) < SMOOTH_FOLD
        and _slope_alike(patches[joint.first], patches[joint.second])
    ]
    rows = (group for group in linked(len(patches), folds) if len(group) > 3)
    return {i for row in rows if np.ptp([patches[index].pitch for index in row]) > FLAT_PITCH for i in row}


def _slope_alike(first: Patch, second: Patch) -> bool:
    """False across a hip."""
    steepness = np.hypot(*first.gradient) * np.hypot(*second.gradient)
    return first.is_flat or second.is_flat or bool(abs(first.gradient @ second.gradient) > steepness * _NO_HIP)


def _one_level(patches: Sequence[Patch]) -> Plane | None:
    """The plane of the patch that is most of a flat roof, or else its mean level; None if it falls too far."""
    largest, area = max(patches, key=lambda patch: patch.plan.area), area_in_plan(patches)
    middles = [sum(patch.z_range) / 2 for patch in patches]
    mean = float(np.average(middles, weights=[patch.plan.area for patch in patches]))
    if np.ptp([patch.z_range for patch in patches]) > FALL_RANGE:
        return None
    is_level = largest.z_range[0] == largest.z_range[1]
    return largest.plane if is_level and largest.plan.area > area / 2 else Plane.level(round(mean, 4))


def _lies_in(patch: Patch, host: Patch) -> bool:
    corners = shapely.get_coordinates(patch.plan)
    apart = np.abs(patch.plane.z_at(corners) - host.plane.z_at(corners)).max() * host.plane.normal[2]
    scrap = patch.plan.area < host.plan.area / 3 and (
        patch.plan.area < min(SMALLEST_CANOPY, host.plan.area / 20) or not is_wider(patch.plan, DECK_WIDTH)
    )
    return bool(apart < (LAYER_STEP if scrap else SEAM) and (scrap or patch.angle_to(host) < SAME_PLANE))


def _at_foot(patches: Sequence[Patch], joint: Joint) -> bool:
    flat, slope = sorted((patches[joint.first], patches[joint.second]), key=lambda patch: patch.pitch)
    return (
        flat.is_flat
        and slope.pitch > 2 * FLAT_PITCH
        and slope.height_over(flat) > 0
        and not _is_flat_dormer(flat, slope)
        and is_wider(flat.plan, WIDEST_GUTTER)
    )


def _is_flat_dormer(flat: Patch, slope: Patch) -> bool:
    return share_inside(flat.plan, slope.plan.convex_hull) > _WITHIN_HOST


def _with_flat_top_apart(sheet: Sheet) -> list[Sheet]:
    """A mostly flat roof apart from the slopes that adjoin it, unless these fall away from it as a trimmed edge."""
    flat, sloping = ([patch for patch in sheet.patches if patch.is_flat == is_flat] for is_flat in (True, False))
    top = max(flat, key=lambda patch: patch.plan.area, default=None)
    if not top or not sloping or top.plan.area < FLAT_TOP * area_in_plan(sheet.patches):
        return [sheet]
    one_sided = all(patch.gradient @ sloping[0].gradient > 0 and _slope_alike(patch, sloping[0]) for patch in sloping)
    if not one_sided and all(patch.z_range[1] < top.z_range[1] + SEAM for patch in sloping):
        return [sheet]
    return [*gathered(flat), *gathered(sloping)]


def _with_dormers_apart(sheet: Sheet) -> list[Sheet]:
    left, dormers = list(sheet.patches), []
    for host in sorted(sheet.patches, key=lambda patch: -round(patch.plan.area, 2)):
        if host.is_flat or host not in left:
            continue
        span = host.plan.convex_hull
        if span.area - host.plan.area < SMALLEST_CANOPY:
            continue
        upon = [p for p in left if p is not host and share_inside(p.plan, span) > 1 / 2 and p.height_over(host) > 0]
        for group in linked(len(upon), ((joint.first, joint.second) for joint in joints(upon))):
            dormer = Sheet(tuple(upon[index] for index in group))
            if _is_dormer(dormer, host):
                dormers.append(dormer)
                left = [patch for patch in left if patch not in dormer.patches]
    main = Sheet(tuple(left))
    return [main, *(replace(dormer, host=main) for dormer in dormers)]


def _is_dormer(dormer: Sheet, host: Patch) -> bool:
    span = host.plan.convex_hull
    share = dormer.plan.area / span.area
    if share > DORMER_SHARE or share_inside(dormer.plan, span) < _WITHIN_HOST:
        return False
    parts = [host, *dormer.patches]
    edges = [b for b in borders([part.plan for part in parts]) if b.own > 0 and b.other <= 0]
    cheeks = sum(
        edge.length
        for edge in edges
        if edge.other != OPEN and (parts[edge.own].plane.z_at(edge.ends) - host.plane.z_at(edge.ends)).max() > 2 * SEAM
    )
    return share < _SMALL_GABLE or cheeks > sum(edge.length for edge in edges) / 5


def with_teeth_joined(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The sheets, with the teeth of each sawtooth as one."""
    hosts = {sheet.host for sheet in sheets}
    teeth = [s for s in sheets if len(s.patches) == 1 and not s.is_flat and s.host is None and s not in hosts]
    pairs = [
        (joint.first, joint.second)
        for joint in joints([sheet.patches[0] for sheet in teeth], NEAR_BUILDING)
        if _are_teeth(teeth[joint.first].patches[0], teeth[joint.second].patches[0])
    ]
    joined = [Sheet(tuple(teeth[index].patches[0] for index in group)) for group in linked(len(teeth), pairs)]
    return [*(sheet for sheet in sheets if sheet not in teeth), *joined]


def _are_teeth(first: Patch, second: Patch) -> bool:
    """Like slopes at one height, of which one lies downhill of the other."""
    uphill = first.gradient / np.hypot(*first.gradient)
    a, b = (shapely.get_coordinates(patch.plan) @ uphill for patch in (first, second))
    in_a_row = min(a.max(), b.max()) - max(a.min(), b.min()) < min(np.ptp(a), np.ptp(b)) / 2
    level = min(abs(first.z_range[end] - second.z_range[end]) for end in (0, 1)) < SAME_TIER
    return bool(in_a_row and level and first.angle_to(second) < 2 * FLAT_PITCH)
