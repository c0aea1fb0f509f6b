"""The shape of a roof, from the way that its faces slope and meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from bimloads.building.envelope import RoofEdge, RoofShape, Trim
from bimloads.geometry import Array, Vec2
from bimloads.geometry.outlines import forwards
from bimloads.survey.envelope.parts.roof_planes import Patch, area_in_plan, plan_of
from bimloads.survey.envelope.tolerances import FLAT_TOP, MINOR_SLOPE, SAME_FACING, SAME_PITCH, SEAM, SMOOTH_FOLD

_SAME_WAY = math.cos(math.radians(SAME_FACING))
_VAULT_FACETS = 5
_MOST_HIPS = 8
"""A roof that faces more ways is a cone or a dome."""
_TOOTH = 2.3
"""The spans of a sawtooth are this many times wider on one side of the ridge than on the other."""
_GABLED = 0.13
"""Intersecting hipped roofs have verges along less than this share of their free edges."""


@dataclass(frozen=True)
class Form:
    """What `Roof` tells of its shape."""

    shape: RoofShape
    axis: Vec2
    pitches: tuple[float, ...]
    trim: Trim | None = None


def find_form(patches: Sequence[Patch], edges: Sequence[RoofEdge], body_axis: Vec2) -> Form:
    """The form of a roof. Slopes that are a minor part of it, such as small half hips, do not count."""
    area = area_in_plan(patches)
    flat, sloping = [p for p in patches if p.is_flat], [p for p in patches if not p.is_flat]
    if area_in_plan(flat) > FLAT_TOP * area and not _is_arc(patches):
        trim = _trim(flat, sloping)
        if trim or area_in_plan(sloping) < 3 * MINOR_SLOPE * area:
            return Form("flat", body_axis, _pitches(flat), trim)
    ways = _facings(sloping)
    ways = [way for way in ways if area_in_plan(way) > MINOR_SLOPE * area] or ways
    main = [patch for way in ways for patch in way]
    uphill = _uphill(max(ways[0], key=lambda patch: round(patch.plan.area, 2)))
    axis = forwards((-uphill[1], uphill[0]))
    if area_in_plan(main) < (1 - 4 * MINOR_SLOPE) * area_in_plan(sloping) or len(ways) > _MOST_HIPS:
        return Form("complex", body_axis, _pitches(sloping))
    if all(abs(_uphill(patch) @ uphill) > _SAME_WAY for patch in main):
        shape = _extruded(main, flat, uphill, edges)
        pitches = _pitches([*main, *flat] if shape == "vault" else main)
        return Form(shape, axis, tuple(-pitch for pitch in pitches) if shape == "troughed" else pitches)
    return Form(_intersecting(edges), _ridge_direction(edges) or axis, _pitches(main))


def _uphill(patch: Patch) -> Array:
    return np.asarray(patch.gradient / np.hypot(*patch.gradient))


def _facings(sloping: Sequence[Patch]) -> list[list[Patch]]:
    """The slopes by the way that they face, the largest group first."""
    ways: list[list[Patch]] = []
    for patch in sorted(sloping, key=lambda patch: -round(patch.plan.area, 2)):
        way = next((way for way in ways if _uphill(way[0]) @ _uphill(patch) > _SAME_WAY), None)
        if way is None:
            ways.append(way := [])
        way.append(patch)
    return sorted(ways, key=lambda way: -round(area_in_plan(way), 2))


def _pitches(patches: Sequence[Patch]) -> tuple[float, ...]:
    groups: list[list[Patch]] = []
    for patch in sorted(patches, key=lambda patch: patch.pitch):
        if not groups or patch.pitch - groups[-1][0].pitch > SAME_PITCH:
            groups.append([])
        groups[-1].append(patch)
    least = min(MINOR_SLOPE * area_in_plan(patches), *([max(area_in_plan(group) for group in groups)]))
    main = [max(group, key=lambda p: p.plan.area) for group in groups if area_in_plan(group) >= least]
    return tuple(round(patch.pitch, 2) for patch in main)


def _is_arc(patches: Sequence[Patch]) -> bool:
    """Whether the flat part is only the crown of a shallow vault."""
    return max(patch.plan.area for patch in patches) < area_in_plan(patches) / 3 and _is_curved(patches)


def _is_curved(patches: Sequence[Patch]) -> bool:
    """Whether the pitch changes by small steps across the roof, over the crown too."""
    largest = max(patches, key=lambda patch: patch.pitch)
    if largest.is_flat:
        return False
    signed = sorted({round(math.degrees(math.atan(patch.gradient @ _uphill(largest)))) for patch in patches})
    return len(signed) >= _VAULT_FACETS and bool(np.diff(signed).max() < 1.3 * SMOOTH_FOLD)


def _extruded(main: Sequence[Patch], flat: Sequence[Patch], across: Array, edges: Sequence[RoofEdge]) -> RoofShape:
    """The shape of a roof that has one section all along."""
    ordered = sorted(main, key=lambda patch: float(shapely.get_coordinates(patch.plan.centroid)[0] @ across))
    runs = [
        (up, area_in_plan(run)) for up, run in groupby(ordered, key=lambda patch: bool(patch.gradient @ across > 0))
    ]
    if len(runs) == 1:
        teeth = any(e.kind == "high" for e in edges) and sum(p.z_range[0] < main[0].z_range[1] - SEAM for p in main) > 1
        stepped = any(edge.kind == "step" and max(edge.rise) > SEAM for edge in edges)
        if _is_curved([*main, *flat]) and flat:
            return "vault"
        return "sawtooth" if teeth and stepped and _overlap_in_height(main) else "monopitch"
    if len(runs) == 2:
        if not runs[0][0]:
            return "troughed"
        return "vault" if _is_curved([*main, *flat]) else "duopitch"
    rising, falling = (sum(area for up, area in runs if up == way) for way in (True, False))
    if len(runs) > 3 and max(rising, falling) > _TOOTH * min(rising, falling):
        return "sawtooth"
    level = any(e.kind in ("valley", "fold", "step") for e in edges)
    return "multispan" if level else "complex"


def _overlap_in_height(patches: Sequence[Patch]) -> bool:
    """Whether separate parallel planes cover the same heights, as teeth do and the facets of one slope do not."""
    planes = {patch.plane: patch.z_range for patch in patches}
    return len(planes) > 1 and max(low for low, _ in planes.values()) < min(high for _, high in planes.values()) - SEAM


def _length(edges: Sequence[RoofEdge], *kinds: str) -> float:
    return sum(math.dist(edge.start[:2], edge.end[:2]) for edge in edges if edge.kind in kinds)


def _intersecting(edges: Sequence[RoofEdge]) -> RoofShape:
    hips, valleys = _length(edges, "hip"), _length(edges, "valley")
    gabled = _length(edges, "verge", "high") > _GABLED * _length(edges, "eaves", "verge", "high")
    return "hipped" if hips > valleys and (valleys < hips / 5 or not gabled) else "complex"


def _ridge_direction(edges: Sequence[RoofEdge]) -> Vec2 | None:
    ridges = [np.subtract(edge.end[:2], edge.start[:2]) for edge in edges if edge.kind == "ridge"]
    if not ridges:
        return None
    longest = max(ridges, key=lambda ridge: (round(float(np.hypot(*ridge)), 2), round(abs(ridge[0]), 2)))
    return forwards(longest / np.hypot(*longest))


def _trim(flat: Sequence[Patch], sloping: Sequence[Patch]) -> Trim | None:
    """The edge that falls away from a flat top, if that is what the slopes are."""
    top = max(flat, key=lambda patch: patch.plan.area)
    if not sloping or any(patch.z_range[1] > top.z_range[1] + SEAM for patch in sloping):
        return None
    plan = plan_of(flat)
    widths = []
    for way in _facings(sloping):
        corners, uphill = shapely.get_coordinates([patch.plan for patch in way]), _uphill(way[0])
        depths = [np.ptp(shapely.get_coordinates(patch.plan) @ uphill) for patch in way]
        reach = shapely.distance(shapely.points(corners), plan).max()
        widths.append((area_in_plan(way), float(min(sum(depths), np.ptp(corners @ uphill), reach))))
    width = round(max(widths)[1], 4)
    pitches = {round(patch.pitch / (2 * SAME_PITCH)) for patch in _facings(sloping)[0]}
    if len(pitches) > 2:
        drop = top.z_range[1] - min(patch.z_range[0] for patch in sloping)
        return Trim("curved", width, round(math.degrees(math.atan2(drop, width)), 2))
    return Trim("mansard", width, round(max(sloping, key=lambda patch: patch.plan.area).pitch, 2))
