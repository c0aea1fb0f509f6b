"""Pieces of plane over a shape in plan, and how they meet."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Plane, Vec2, half_plane, polygons, vec2, vec3
from bimloads.geometry.outlines import area_of, grown, linked, tidy, union, without_fins
from bimloads.geometry.tolerances import COPLANAR_ANGLE, COPLANAR_GAP, LEVEL_NORMAL
from bimloads.survey.envelope.tolerances import DECK_JOINT, FLAT_PITCH, SEAM, THICKEST_WALL, TOUCHING

_SHORTEST_JOINT = 4.7 * TOUCHING
"""Faces that meet at a corner alone are near each other for less than this."""


@dataclass(frozen=True, eq=False)
class Patch:
    """One connected piece of an upward plane."""

    plane: Plane
    plan: Polygon
    elements: tuple[str, ...] = ()
    """Empty where the survey assumed it."""
    deck: int = -1
    """Index of the whole surface, hidden parts included, that it was cut from."""

    @cached_property
    def z_range(self) -> tuple[float, float]:
        """Lowest and highest z."""
        heights = self.plane.z_at(shapely.get_coordinates(self.plan))
        return float(heights.min()), float(heights.max())

    @cached_property
    def pitch(self) -> float:
        """Slope from the horizontal."""
        return math.degrees(math.atan2(math.hypot(*self.plane.normal[:2]), self.plane.normal[2]))

    @property
    def is_flat(self) -> bool:
        """Whether it slopes no more than a flat roof does."""
        return self.pitch < FLAT_PITCH

    @cached_property
    def gradient(self) -> Array:
        """Rise per metre along x and y."""
        return np.asarray(-np.array(self.plane.normal[:2]) / self.plane.normal[2])

    def over(self, shape: BaseGeometry) -> list["Patch"]:
        """The same plane over other shapes."""
        return [replace(self, plan=plan) for plan in polygons(shape)]

    def inside(self, region: BaseGeometry) -> list["Patch"]:
        """Its parts in a region."""
        return [self] if region.contains(self.plan) else self.over(self.plan.intersection(region))

    def outside(self, region: BaseGeometry) -> list["Patch"]:
        """Its parts beyond a region, without slivers."""
        return self.over(union(tidy(self.plan.difference(region)))) if region.intersects(self.plan) else [self]

    def higher_than(self, other: "Patch | float", region: BaseGeometry | None = None) -> BaseGeometry:
        """The part of its plan, or of a region, where its plane lies above another patch's or above a level."""
        region = self.plan if region is None else region
        if region.is_empty:
            return region
        corners = shapely.get_coordinates(region)
        rise = self.plane.z_at(corners) - (other.plane.z_at(corners) if isinstance(other, Patch) else other)
        slope = self.gradient - (other.gradient if isinstance(other, Patch) else 0.0)
        steepness = math.hypot(*slope)
        if rise.max() <= LEVEL_NORMAL:
            return Polygon()
        if rise.min() >= 0 or steepness < LEVEL_NORMAL:
            return region
        crossing = corners[0] - slope * rise[0] / steepness**2
        return area_of(region.intersection(half_plane(vec2(crossing), vec2(slope / steepness), 2 * region.length)))

    @cached_property
    def face(self) -> Face:
        """The patch in space."""
        return Face(self.plane, shapely.transform(self.plan, self.plane.above))

    def height_over(self, other: "Patch") -> float:
        """How far its middle lies above another patch's plane."""
        middle = shapely.get_coordinates(self.plan.point_on_surface())
        return float((self.plane.z_at(middle) - other.plane.z_at(middle))[0])

    def angle_to(self, other: "Patch") -> float:
        """The angle between two planes."""
        return math.degrees(math.acos(min(1.0, float(np.dot(self.plane.normal, other.plane.normal)))))


@dataclass(frozen=True)
class Joint:
    """Where two patches are neighbours."""

    first: int
    second: int
    step: float
    """The least difference in height that holds along a stretch of the joint."""

    @property
    def is_seam(self) -> bool:
        """Whether one surface runs on across it."""
        return self.step < SEAM


def plan_of(patches: Iterable[Patch]) -> BaseGeometry:
    """What the patches cover together, without cracks between them."""
    return union(tidy(union(patch.plan for patch in patches)))


def in_plane_of(patch: Patch, others: Iterable[Patch]) -> BaseGeometry:
    """What those of some patches cover that lie in the plane of one."""
    return union(other.plan for other in others if other.plane == patch.plane)


def area_in_plan(patches: Iterable[Patch]) -> float:
    """Their summed area, seen from above."""
    return sum(patch.plan.area for patch in patches)


def ids_of(patches: Iterable[Patch]) -> tuple[str, ...]:
    """Their elements, each once."""
    return tuple(dict.fromkeys(element for patch in patches for element in patch.elements))


def joints(patches: Sequence[Patch], reach: float = TOUCHING) -> list[Joint]:
    """Each pair of neighbours, once."""
    if len(patches) < 2:
        return []
    plans = np.array([patch.plan for patch in patches], dtype=object)
    near = shapely.buffer(plans, reach, quad_segs=1)
    first, second = shapely.STRtree(plans).query(near, "intersects")
    first, second = first[first < second], second[first < second]
    parts, pair = shapely.get_parts(
        shapely.intersection(shapely.boundary(plans[second]), near[first]), return_index=True
    )
    corners, line = shapely.get_coordinates(parts, return_index=True)
    pair, gradients = pair[line], np.array([patch.gradient for patch in patches])
    origins = np.array([patch.plane.origin for patch in patches])
    one, other = (
        origins[k, 2] + ((corners - origins[k, :2]) * gradients[k]).sum(axis=1) for k in (first[pair], second[pair])
    )
    gaps, edges = np.abs(one - other), np.flatnonzero(line[1:] == line[:-1])
    steps, lengths = np.maximum(gaps[edges], gaps[edges + 1]), np.hypot(*(corners[edges + 1] - corners[edges]).T)
    found, so_far = {}, np.zeros(len(first)).tolist()
    for own, step, length in sorted(zip(pair[edges].tolist(), steps.tolist(), lengths.tolist(), strict=True)):
        so_far[own] += length
        if own not in found and so_far[own] >= _SHORTEST_JOINT * reach / TOUCHING:
            found[own] = Joint(int(first[own]), int(second[own]), step)
    return list(found.values())


def surfaces(patches: Sequence[Patch]) -> list[list[Patch]]:
    """The patches gathered into surfaces that run on without a step."""
    seams = ((joint.first, joint.second) for joint in joints(patches) if joint.is_seam)
    return [[patches[index] for index in group] for group in linked(len(patches), seams)]


def merged(patches: Iterable[Patch]) -> list[Patch]:
    """Touching pieces of one plane as one patch with a tidy outline."""
    planes: dict[tuple[Plane, bool], list[Patch]] = {}
    for patch in patches:
        planes.setdefault((patch.plane, bool(patch.elements)), []).append(patch)
    whole = []
    for group in planes.values():
        for plan in tidy(union(patch.plan for patch in group)):
            members = sorted((p for p in group if p.plan.intersects(plan)), key=lambda p: -p.plan.area)
            whole += [replace(first, plan=plan, elements=ids_of(members)) for first in members[:1]]
    return whole


def seen_from_above(patches: Sequence[Patch]) -> list[Patch]:
    """What the sky sees: the parts of the patches that have no other above them."""
    left: list[Patch] = []
    pending: list[Patch] = []
    shade: BaseGeometry = Polygon()
    # From the top down, most floors of a tall building are dismissed by one test against the shade of those above.
    for patch in sorted(patches, key=lambda p: -p.z_range[1]):
        above = [p for p in pending if p.z_range[0] >= patch.z_range[1]]
        if above:
            pending = [p for p in pending if p not in above]
            shade = union([shade, *(p.plan for p in above)])
            shapely.prepare(shade)
        if not shade.covers(patch.plan):
            pieces = patch.over(union(tidy(patch.plan.difference(shade)))) if shade.intersects(patch.plan) else [patch]
            left += pieces
            pending += [patch] if pieces else []
    return _uppermost(left)


def _uppermost(patches: Sequence[Patch]) -> list[Patch]:
    tree, seen = shapely.STRtree([patch.plan for patch in patches]), []
    for index, patch in enumerate(patches):
        others = [patches[i] for i in tree.query(patch.plan) if i != index]
        overlaps = shapely.intersection(patch.plan, np.array([other.plan for other in others], dtype=object))
        hidden = [
            other.higher_than(patch, area_of(overlap))
            for other, overlap in zip(others, overlaps, strict=True)
            if overlap.area > COPLANAR_GAP**2
        ]
        seen += patch.over(union(tidy(patch.plan.difference(union(hidden))))) if hidden else [patch]
    return seen


def along_profile(region: BaseGeometry, across: Vec2, profile: Array) -> list[Patch]:
    """Strips over a region that follow a line of points (distance across, z). The end strips run on."""
    patches, far = [], region.length + float(np.abs(region.bounds).max())
    for index, ((start, low), (end, high)) in enumerate(pairwise(profile)):
        normal = np.array([*(np.multiply(across, low - high)), end - start])
        plane = Plane(vec3((*np.multiply(across, start), low)), vec3(normal / np.linalg.norm(normal)))
        strip = region
        if index:
            strip = strip.intersection(half_plane(vec2(np.multiply(across, start)), across, 2 * far))
        if index < len(profile) - 2:
            strip = strip.intersection(half_plane(vec2(np.multiply(across, end)), (-across[0], -across[1]), 2 * far))
        patches += Patch(plane, Polygon()).over(strip)
    return patches


def run_on(patches: Sequence[Patch], gap: BaseGeometry) -> tuple[list[Patch], BaseGeometry]:
    """The patches beside a gap, run on until they fill it: the new pieces, and what they could not reach."""
    pieces: list[Patch] = []
    near = [patch for patch in patches if patch.plan.dwithin(gap, THICKEST_WALL)]
    reach = THICKEST_WALL
    while near and not gap.is_empty and reach < gap.length + 2 * THICKEST_WALL:
        more, gap = spread(merged([*near, *pieces]) if pieces else near, gap, reach)
        pieces += more
        reach *= 3
    return pieces, gap


def spread(patches: Sequence[Patch], gap: BaseGeometry, reach: float) -> tuple[list[Patch], BaseGeometry]:
    """The patches run on into a gap, as far as `reach`: the new pieces, and what is left of the gap.

    Ridges, hips and valleys go on straight. Across a step the higher surface comes first, because the wall is its own,
    but it does not creep along the walls beside a lower one.
    """
    near = surfaces([patch for patch in patches if patch.plan.dwithin(gap, reach)])
    near.sort(key=lambda surface: -round(max(patch.z_range[1] for patch in surface), 3))
    pieces = []
    for surface, is_modest in [*((surface, True) for surface in near[:-1]), *((s, False) for s in near[::-1])]:
        if gap.is_empty:
            break
        plan = union(patch.plan for patch in surface)
        zone = union(part for part in polygons(grown(plan, reach).intersection(gap)) if part.dwithin(plan, TOUCHING))
        if is_modest:
            zone = area_of(zone.intersection(without_fins(plan_of([*surface, *surface[0].over(zone)]), THICKEST_WALL)))
        won = _shared_out(surface, zone, reach) if not zone.is_empty else []
        pieces += won
        gap = union(tidy(gap.difference(union(piece.plan for piece in won)))) if won else gap
    return pieces, gap


def _shared_out(surface: Sequence[Patch], zone: BaseGeometry, reach: float) -> list[Patch]:
    """A zone beside a surface, divided between its patches along the lines in which their planes meet."""
    if len(surface) == 1:
        return surface[0].over(zone)
    claims = [area_of(grown(patch.plan, reach).intersection(zone)) for patch in surface]
    yielded: list[list[BaseGeometry]] = [[] for _ in surface]
    for joint in joints(surface, DECK_JOINT):
        first, second = surface[joint.first], surface[joint.second]
        if joint.step < 2 * SEAM and first.angle_to(second) > COPLANAR_ANGLE:
            convex = first.height_over(second) + second.height_over(first) < 0
            for index, own, other in ((joint.first, first, second), (joint.second, second, first)):
                upper, lower = (own, other) if convex else (other, own)
                beside = area_of(claims[index].intersection(grown(other.plan, 2 * reach)))
                yielded[index].append(upper.higher_than(lower, beside))
    pieces = []
    for index in sorted(range(len(surface)), key=lambda i: -round(surface[i].plan.area, 2)):
        won = area_of(area_of(claims[index].difference(union(yielded[index]))).intersection(zone))
        pieces += surface[index].over(won)
        zone = area_of(zone.difference(won))
    for part in tidy(zone):
        pieces += min(surface, key=lambda patch: patch.plan.distance(part.point_on_surface())).over(part)
    return pieces
