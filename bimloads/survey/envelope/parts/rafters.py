"""The planes of rafters, trusses, joists and purlins that have no roof on them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, Plane, polygons
from bimloads.geometry.mesh import joined, plane_groups, upward
from bimloads.geometry.outlines import (
    area_of,
    filled,
    grown,
    is_wider,
    share_inside,
    tidy,
    union,
    without_fins,
    without_gaps,
)
from bimloads.geometry.tolerances import COPLANAR_GAP, HAIRLINE
from bimloads.survey.envelope.parts.ribbed import facet_widths
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, seen_from_above
from bimloads.survey.envelope.parts.walls import hulls, thickness
from bimloads.survey.envelope.tolerances import (
    CLOSE_LAID,
    DECK_WIDTH,
    FIN_WIDTH,
    ROOM_HEIGHT,
    SAME_PLANE,
    SEAM,
    SMALLEST_ROOF,
    TALLEST_CLUTTER,
    THICKEST_DECK,
    WIDEST_BAY,
)

_BARS = ("beam", "member", "proxy", "roof")
_NO_FRAMING = ("curtain_wall", "stair", "ramp", "railing")
_STEEPEST_RAFTER = 61.0
_FEWEST_BARS = 3
_MOST_PLANES = 200
_ON_A_DECK = 0.71
"""Kerbs span no more than this deck; a frame that reaches further beyond it stands round the building."""
_CONVEX = 0.91
"""Framing that fills this share of its hull is only ragged at the ends of its beams."""


@dataclass(frozen=True, eq=False)
class Framing:
    """Bars in one plane, and the surface that they span. It names its elements only if they lie close as boards do."""

    surface: Patch
    bars: BaseGeometry
    """Their tops, in plan."""
    elements: tuple[str, ...]


def bare_framing(elements: Sequence[Element], decks: Sequence[Patch]) -> list[Framing]:
    """The framing that no deck covers. Of a pitched roof's layers of bars, the uppermost stands for all."""
    standing = [element.bounds[0, 2] for element in elements if element.role in ("wall", "column")]
    if not standing:
        return []
    lowest, decked = float(np.quantile(standing, 0.25, method="lower")) + ROOM_HEIGHT, set(ids_of(decks))
    bars = [
        e
        for e in elements
        if e.role in _BARS
        and e.bounds[1, 2] > lowest
        and e.id not in decked
        and e.parent_role not in _NO_FRAMING
        and e.subtype != "vegetation"
        and np.hypot(*(e.bounds[1, :2] - e.bounds[0, :2])) > FIN_WIDTH
    ]
    tops = {bar.id: top for bar in _uncovered(bars, decks) if len(top := _top(bar, lowest))}
    found = _planes(tops) if tops else []
    pitched = _uppermost([framing for framing in found if not framing.surface.is_flat])
    level = (f for f in found if f.surface.is_flat and not _is_part_of(f.surface, pitched))
    return [*pitched, *(framing for framing in level if not _lies_on(framing.surface, decks))]


def _uncovered(bars: Sequence[Element], decks: Sequence[Patch]) -> Sequence[Element]:
    if not bars or not decks:
        return bars
    middles = np.array([element.bounds.mean(axis=0) for element in bars])
    bar, deck = shapely.STRtree([d.plan for d in decks]).query(
        shapely.points(middles[:, :2]), "dwithin", distance=DECK_WIDTH / 2
    )
    covered = set(bar[np.array([d.z_range[1] for d in decks])[deck] > middles[bar, 2]].tolist())
    return [element for index, element in enumerate(bars) if index not in covered]


def _top(bar: Element, lowest: float) -> Array:
    """Its long, narrow upward faces above a height. Machines have none, nor have shrubs above their foot."""
    top = upward(bar.triangles, _STEEPEST_RAFTER)
    top = top[top[:, :, 2].max(axis=1) > max(lowest, bar.bounds[0, 2] + COPLANAR_GAP)]
    lengths = np.linalg.norm(top - np.roll(top, 1, axis=1), axis=2).max(axis=1, initial=0.0)
    widths = facet_widths(top) if len(top) else lengths
    return np.asarray(top[(widths < FIN_WIDTH) & (lengths > np.maximum(DECK_WIDTH, 4 * widths))])


def _planes(tops: dict[str, Array]) -> list[Framing]:
    names, triangles = list(tops), np.concatenate(list(tops.values()))
    owners = np.repeat(np.arange(len(tops)), [len(top) for top in tops.values()])
    found = []
    for plane, group in plane_groups(triangles, SAME_PLANE, SEAM / 2, most=_MOST_PLANES):
        if thickness(hulls([triangles[group]]))[0] < FIN_WIDTH:
            continue
        members = np.unique(owners[group])
        pieces = [triangles[group[owners[group] == member]] for member in members]
        plans = hulls(pieces)
        for index in np.flatnonzero(thickness(plans) > DECK_WIDTH):
            plans[index] = joined(pieces[index][:, :, :2], way="quick")
        bars = union(plan for plan in plans if plan.area)
        for plan in _spanned(bars):
            own = shapely.intersects(plans, plan)
            if max(own.sum(), sum(1 + len(part.interiors) for p in plans[own] for part in polygons(p))) >= _FEWEST_BARS:
                inside = area_of(bars.intersection(plan))
                ids = tuple(names[member] for member in members[own])
                found.append(
                    Framing(Patch(plane, plan, ids if inside.area > CLOSE_LAID * plan.area else ()), inside, ids)
                )
    return found


def _spanned(bars: BaseGeometry) -> list[Polygon]:
    spanned = area_of(filled(without_gaps(bars, WIDEST_BAY)).intersection(bars.convex_hull))
    wide = (part for part in polygons(without_fins(spanned, DECK_WIDTH), SMALLEST_ROOF) if is_wider(part, FIN_WIDTH))
    whole = [_squared(plan) for plan in wide]
    return [part for plan in whole for part in tidy(shapely.simplify(plan, SEAM / 2))]


def _uppermost(pitched: Sequence[Framing]) -> list[Framing]:
    """Rafters rise into the plane of their purlins, and the webs of trusses are left out."""
    merged: list[Framing] = []
    for framing in sorted(pitched, key=lambda f: -round(f.surface.plan.area, 2)):
        own = framing.surface
        index = next((i for i, other in enumerate(merged) if _are_layers(own, other.surface)), None)
        if index is None:
            merged.append(framing)
            continue
        other = merged[index].surface
        plane: Plane = own.plane if own.height_over(other) > 0 else other.plane
        plan = max(tidy(union([own.plan, other.plan]), 5 * HAIRLINE), key=lambda part: part.area)
        plan = _squared(plan)
        bars, ids = union([framing.bars, merged[index].bars]), (*merged[index].elements, *framing.elements)
        merged[index] = Framing(Patch(plane, plan, ids_of([own, other])), bars, ids)
    merged = [replace(framing, surface=_up_to_ridges(framing.surface, merged)) for framing in merged]
    seen = seen_from_above([replace(framing.surface, deck=index) for index, framing in enumerate(merged)])
    return [
        framing
        for index, framing in enumerate(merged)
        if sum(patch.plan.area for patch in seen if patch.deck == index) > framing.surface.plan.area / 2
    ]


def _up_to_ridges(own: Patch, others: Sequence[Framing]) -> Patch:
    """A slope without the ends that reach over the slopes which it meets in a ridge or a hip."""
    plan = own.plan
    for other in (framing.surface for framing in others):
        falls_away = own.height_over(other) < -SEAM and other.height_over(own) < -SEAM
        if falls_away and own.plan.dwithin(other.plan, DECK_WIDTH):
            beyond = own.higher_than(other, area_of(plan.intersection(grown(other.plan, FIN_WIDTH))))
            if beyond.area < plan.area / 3:
                plan = max(tidy(plan.difference(beyond)), key=lambda part: part.area, default=plan)
    return replace(own, plan=plan)


def _are_layers(own: Patch, other: Patch) -> bool:
    near = own.angle_to(other) < SAME_PLANE and abs(own.height_over(other)) < THICKEST_DECK
    return near and share_inside(own.plan, other.plan) > 1 / 2


def _is_part_of(level: Patch, pitched: Sequence[Framing]) -> bool:
    """Whether level bars are the ties or the upright purlins of a pitched roof."""
    z = level.z_range[1]
    slopes = (f.surface for f in pitched)
    beside = union(s.plan for s in slopes if s.z_range[0] - THICKEST_DECK < z < s.z_range[1] + THICKEST_DECK)
    return share_inside(level.plan, beside) > 1 / 2


def _lies_on(level: Patch, decks: Sequence[Patch]) -> bool:
    """Whether level bars are the kerbs and upstands of a deck just beneath them."""
    beneath = (d.plan for d in decks if d.plan.intersects(level.plan) and 0 < level.height_over(d) < TALLEST_CLUTTER)
    return share_inside(level.plan, union(beneath)) > _ON_A_DECK


def _squared(plan: Polygon) -> Polygon:
    return polygons(plan.convex_hull)[0] if plan.area > _CONVEX * plan.convex_hull.area else plan
