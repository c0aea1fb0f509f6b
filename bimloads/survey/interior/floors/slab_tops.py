"""The tops of slabs, each place once: finishes merge with their slab, and what lies close under another is gone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Plane, polygons
from bimloads.geometry.mesh import joined, normals_and_areas, plane_groups, upward
from bimloads.geometry.outlines import area_of, grown, is_wider, tidy, union, without_fins
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.volumes import settled
from bimloads.survey.interior.walkable import FloorKind, Stack, Surface, height_over, stacked

_WIDTHS = {"slab": 0.0, "roof": 0.0, "beam": tol.LANDING, "plate": tol.LANDING, "footing": tol.RAFT, "proxy": tol.RAFT}
"""What may be a floor, and how wide it must be for that."""


@dataclass(frozen=True, eq=False)
class _Top:
    """A level upper face of an element."""

    element: str
    plan: BaseGeometry
    z: float
    underside: float
    is_slab: bool


def is_landing(element: Element) -> bool:
    """Whether the model calls a slab a part of a stair or ramp."""
    return element.role == "slab" and (element.subtype == "landing" or element.parent_role in ("stair", "ramp"))


def find_decks(elements: Sequence[Element]) -> list[Surface]:
    """Level floors, and the slabs that slope like a ramp. Roofs are still among them."""
    tops, slopes = [], []
    for element in filter(_may_be_floor, elements):
        for plane, plan, low, high in _upper_faces(element):
            if plane.normal[2] > math.cos(math.radians(tol.LEVEL_PITCH)) and high - low < tol.NEAR_LEVEL:
                tops.append(_Top(element.id, plan, (low + high) / 2, float(element.bounds[0, 2]), not _width(element)))
            else:
                kind: FloorKind = "floor" if plane.normal[2] > math.cos(math.radians(tol.LEVEL_PITCH)) else "ramp"
                slopes += [Surface(plane, part, kind, ((element.id, plan),)) for part in polygons(plan, tol.CRUMB)]
    decks = [deck for level in _levels(tops) for deck in _merged(level)]
    undersides = {top.element: top.underside for top in tops}
    return [deck for deck in _uncovered([*decks, *slopes], undersides) if is_wider(deck.plan, tol.LEDGE)]


def _width(element: Element) -> float | None:
    if element.role == "covering":
        return 0.0 if element.subtype == "flooring" else None
    return _WIDTHS.get(element.parent_role or "proxy" if element.role == "proxy" else element.role)


def _may_be_floor(element: Element) -> bool:
    width = _width(element)
    if width is None or is_landing(element) or element.parent_role in ("curtain_wall", "window", "door", "stair"):
        return False
    x, y, height = element.bounds[1] - element.bounds[0]
    return bool(min(x, y) > max(width, tol.TREAD) and (not width or element.role == "footing" or height < tol.HEADROOM))


def _upper_faces(element: Element) -> Iterator[tuple[Plane, BaseGeometry, float, float]]:
    """Each with its plan and its lowest and highest z."""
    tops, width = upward(settled(element.triangles), tol.STEEPEST_RAMP), _width(element)
    areas = normals_and_areas(tops)[1]
    for plane, group in plane_groups(tops, least_area=tol.CRUMB / 10):
        if areas[group].sum() > max(tol.CRUMB, (width or 0.0) ** 2):
            plan, heights = joined(tops[group, :, :2]), tops[group, :, 2]
            if not width or is_wider(plan, width):
                yield plane, plan, float(np.min(heights)), float(np.max(heights))


def _levels(tops: Sequence[_Top]) -> Iterator[list[_Top]]:
    """The tops gathered round the heights that have the most area."""
    by_height: dict[float, list[_Top]] = defaultdict(list)
    for top in tops:
        by_height[_millimetres(top.z)].append(top)
    for z in sorted(by_height, key=lambda z: (-round(sum(top.plan.area for top in by_height[z]), 1), -z)):
        if z in by_height:
            yield [top for near in sorted(by_height) if abs(near - z) < tol.SAME_LEVEL for top in by_height.pop(near)]


def _millimetres(z: float) -> float:
    return round(z + 1.3e-4, 3)


def _merged(level: Sequence[_Top]) -> Iterator[Surface]:
    """Each connected part of a level lies at the height that has most of its area: the slab's, not its finishes'."""
    tops = Stack((top, top.plan, 0.0, 0.0) for top in level)
    for plan in tidy(grown(union(grown(top.plan, tol.JOINT / 2) for top in level), -tol.JOINT / 2)):
        members = tops.near(plan, 0.0, 0.0)
        areas: dict[float, float] = defaultdict(float)
        for top in members:
            areas[_millimetres(top.z)] += top.plan.area
        if members and (any(top.is_slab for top in members) or is_wider(plan, tol.RAFT)):
            z = max(areas, key=lambda z: (round(areas[z], 1), z))
            members.sort(key=lambda top: abs(_millimetres(top.z) - z))
            yield Surface(Plane.level(z), plan, "floor", tuple((top.element, top.plan) for top in members))


def _uncovered(surfaces: Sequence[Surface], undersides: dict[str, float]) -> list[Surface]:
    """Take away what has no headroom. The strips that then remain, under walls, go to the floor above them."""
    stack, kept = stacked(surfaces), []
    strips: dict[Surface, list[tuple[Surface, BaseGeometry]]] = defaultdict(list)
    order = {surface: index for index, surface in enumerate(surfaces)}
    for surface in surfaces:
        low, high = surface.z_range
        covers = [
            other
            for other in stack.near(surface.plan, low - tol.JOINT, high + 3 * tol.HEADROOM)
            if other is not surface and _hides(other, surface, undersides, order[other] < order[surface])
        ]
        if not covers:
            kept.append(surface)
            continue
        rest = area_of(surface.plan.difference(union(other.plan for other in covers)))
        wide = without_fins(rest, tol.PARTITION)
        kept += surface.over(wide)
        for strip in tidy(rest.difference(wide)):
            close = [o for o in covers if o.z - surface.z < tol.NEAR_LEVEL and o.plan.dwithin(strip, tol.JOINT)]
            if close:
                strips[max(close, key=lambda other: other.plan.area)].append((surface, strip))
    return [part for surface in kept for part in _with_strips(surface, strips.get(surface, []))]


def _hides(upper: Surface, lower: Surface, undersides: dict[str, float], wins_a_tie: bool) -> bool:
    if upper.plan.intersection(lower.plan).area < tol.CRUMB:
        return False
    height = height_over(upper, lower)
    if abs(height) < tol.JOINT / 10:
        return wins_a_tie
    depth = upper.z - undersides.get(upper.sources[0][0], upper.z)
    return height > 0 and height - min(depth, 2 * tol.HEADROOM) < tol.HEADROOM


def _with_strips(surface: Surface, strips: Sequence[tuple[Surface, BaseGeometry]]) -> list[Surface]:
    if not strips:
        return [surface]
    sources = (*surface.sources, *(source for lower in dict.fromkeys(s for s, _ in strips) for source in lower.sources))
    return replace(surface, sources=sources).over(union([surface.plan, *(strip for _, strip in strips)]))
