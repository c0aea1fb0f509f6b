"""The tops of slabs, each place once: finishes merge with their slab, and what lies close under another is gone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Plane
from bimloads.geometry.outlines import area_of, grown, is_wider, share_inside, tidy, union, without_fins
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.upper_faces import Top
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.walkable import Stack, Surface, height_over, stacked


def find_decks(tops: Sequence[Top], slopes: Sequence[Surface], shell: Shell) -> list[Surface]:
    """Level floors, and the slabs that slope like a ramp. Roofs are still among them.

    A sloping roof hides no floor, since a loft runs out to the eaves.
    """
    decks = [deck for level in _levels(tops) for deck in _merged(level)]
    undersides = {top.element.id: _underside(top) for top in tops}
    roofs = [slope for slope in slopes if share_inside(slope.plan, shell.roofed(slope.plane, slope.plan)) > 0.5]
    found = _uncovered([*decks, *(slope for slope in slopes if slope not in roofs)], undersides)
    return [deck for deck in (*found, *roofs) if is_wider(deck.plan, tol.LEDGE)]


def _underside(top: Top) -> float:
    """The box of an element of another class may take in its walls or posts as well."""
    low = float(top.element.bounds[0, 2])
    return low if top.element.role in ("slab", "roof", "footing") or top.z - low < tol.HEADROOM else top.z


def _levels(tops: Sequence[Top]) -> Iterator[list[Top]]:
    """The tops gathered round the heights that have the most area."""
    by_height: dict[float, list[Top]] = defaultdict(list)
    for top in tops:
        by_height[_millimetres(top.z)].append(top)
    for z in sorted(by_height, key=lambda z: (-round(sum(top.plan.area for top in by_height[z]), 1), -z)):
        if z in by_height:
            yield [top for near in sorted(by_height) if abs(near - z) < tol.SAME_LEVEL for top in by_height.pop(near)]


def _millimetres(z: float) -> float:
    return round(z + 1.3e-4, 3)


def _merged(level: Sequence[Top]) -> Iterator[Surface]:
    """Each connected part of a level lies at the height that has most of its area: the slab's, not its finishes'."""
    tops = Stack((top, top.plan, 0.0, 0.0) for top in level)
    for plan in tidy(grown(union(grown(top.plan, tol.JOINT / 2) for top in level), -tol.JOINT / 2)):
        members = tops.near(plan, 0.0, 0.0)
        areas: dict[float, float] = defaultdict(float)
        for top in members:
            areas[_millimetres(top.z)] += top.plan.area
        if members and (any(top.grade == "slab" for top in members) or is_wider(plan, tol.RAFT)):
            z = max(areas, key=lambda z: (round(areas[z], 1), z))
            members.sort(key=lambda top: abs(_millimetres(top.z) - z))
            yield Surface(Plane.level(z), plan, "floor", tuple((top.element.id, top.plan) for top in members))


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
    depth = min(upper.z - undersides.get(upper.sources[0][0], upper.z), 2 * tol.HEADROOM)
    least, most = upper.z_range[0] - lower.z_range[1], upper.z_range[1] - lower.z_range[0]
    if most < -tol.JOINT or least > max(depth + tol.HEADROOM, 0.0) + tol.JOINT:  # Which spares cutting their plans.
        return False
    overlap = upper.plan.intersection(lower.plan)
    if overlap.area < tol.CRUMB:
        return False
    height = height_over(upper, lower, overlap)
    return wins_a_tie if abs(height) < tol.JOINT / 10 else height > 0 and height - depth < tol.HEADROOM


def _with_strips(surface: Surface, strips: Sequence[tuple[Surface, BaseGeometry]]) -> list[Surface]:
    if not strips:
        return [surface]
    sources = (*surface.sources, *(source for lower in dict.fromkeys(s for s, _ in strips) for source in lower.sources))
    return replace(surface, sources=sources).over(union([surface.plan, *(strip for _, strip in strips)]))
