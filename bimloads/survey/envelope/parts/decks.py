"""Every upward surface that could be a roof or a floor, judged by its shape."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from bimloads.building.model import Element
from bimloads.geometry import Array, Plane, vec3
from bimloads.geometry.mesh import (
    Indices,
    area_vectors,
    centres_of,
    joined,
    normals_and_areas,
    plane_groups,
    upward,
    volume,
)
from bimloads.geometry.outlines import filled, is_wider, linked, tidy, without_fins, without_gaps
from bimloads.geometry.tolerances import COPLANAR_ANGLE, COPLANAR_GAP
from bimloads.survey.envelope.parts.ceilings import ceilings_under_the_sky, is_ceiling
from bimloads.survey.envelope.parts.ribbed import as_sheet
from bimloads.survey.envelope.parts.roof_planes import Patch, area_in_plan, joints, plan_of
from bimloads.survey.envelope.parts.vaults import as_strips
from bimloads.survey.envelope.parts.walls import hulls, lies, thickness
from bimloads.survey.envelope.tolerances import (
    CLOSE_LAID,
    DECK_JOINT,
    DECK_WIDTH,
    NARROWEST_FACET,
    RIB_DEPTH,
    ROOM_HEIGHT,
    ROOM_WIDTH,
    SMALLEST_CANOPY,
    SMALLEST_ROOF,
    SMOOTH_FOLD,
    THICKEST_DECK,
    THICKEST_WALL,
)

_TRUSTED = ("slab", "roof", "covering", "plate", "curtain_wall")
_DOUBTED = ("beam", "member", "proxy", "window")
"""These are decks only where they are broad and plain."""
_LYING_BY_MISTAKE = ("wall", "footing")
"""These are decks where they are as large as a room, and lie rather than stand."""

_FINE_MESH = 60
"""A proxy with more upward triangles is examined for foliage."""
_PLAIN_PLANES = 12
"""A thick proxy with at most so many upward planes is a roof modelled as a solid."""
_MOST_PLANES = 64
"""The facets of a finer free-form surface are gathered into about so many planes."""
_SMALLEST_FACET = 0.0031
"""In m². A plane is not started from a smaller triangle: it is a rounded edge or a fixing."""


def find_decks(elements: Sequence[Element]) -> tuple[list[Patch], list[Patch]]:
    """The broad upward planes of slabs, roofs and the like, hidden or not; and these with the narrow ones."""
    feet = [element.bounds[0, 2] for element in elements if element.role in ("wall", "column")]
    lowest_roof = float(np.quantile(feet, 0.25, method="lower")) + ROOM_HEIGHT if feet else -np.inf
    tops = _decks([element for element in elements if _may_be_deck(element)], lowest_roof)
    decks = _broad(tops)
    return decks + _broad(_decks(ceilings_under_the_sky(elements, decks), lowest_roof)), tops


def _decks(elements: Sequence[Element], lowest_roof: float) -> list[Patch]:
    tops = [(e, top) for e in elements if len(top := _top(e, lowest_roof))]
    if not tops:
        return []
    triangles = np.concatenate([top for _, top in tops])
    owners = np.repeat(np.arange(len(tops)), [len(top) for _, top in tops])
    decks = []
    for plane, group in _planes(triangles):
        centres = centres_of(triangles[group, :, :2])
        whole = filled(without_gaps(joined(triangles[group, :, :2]), DECK_JOINT), SMALLEST_CANOPY)
        for plan in tidy(whole):
            inside = np.unique(owners[group[shapely.contains_xy(plan, *centres.T)]])
            decks += [Patch(plane, plan, tuple(tops[i][0].id for i in inside))] if len(inside) else []
    return decks


def _broad(patches: Sequence[Patch]) -> list[Patch]:
    """Without copings, gutters, ledges and cut ends; the narrow facets of a broad curved surface stay."""
    wide = [_is_broad(patch.plan) for patch in patches]
    if all(wide):
        return list(patches)
    facets = [patch for patch, is_wide in zip(patches, wide, strict=True) if not is_wide and patch.pitch > 0]
    near = [
        index
        for index, patch in enumerate(patches)
        if (wide[index] or patch.pitch > 0) and any(_may_meet(patch, facet) for facet in facets)
    ]
    smooth = (
        (near[joint.first], near[joint.second])
        for joint in joints([patches[index] for index in near])
        if joint.step < DECK_JOINT / 4
        and 0 < patches[near[joint.first]].angle_to(patches[near[joint.second]]) < SMOOTH_FOLD
    )
    kept = []
    for group in linked(len(patches), smooth):
        if any(wide[i] for i in group) or (len(group) > 1 and is_wider(plan_of(patches[i] for i in group), DECK_WIDTH)):
            is_edged = area_in_plan(patches[i] for i in group if wide[i]) > area_in_plan(patches[i] for i in group) / 2
            kept += [i for i in group if wide[i] or not is_edged or is_wider(patches[i].face.polygon, NARROWEST_FACET)]
    return [patches[index] for index in sorted(kept)]


def _is_broad(plan: Polygon) -> bool:
    """Whether most of it is wide; a coping is wide at its corners alone."""
    return 2 * plan.area > DECK_WIDTH * plan.length or without_fins(plan, DECK_WIDTH).area > plan.area / 2


def _may_meet(patch: Patch, other: Patch) -> bool:
    apart = max(patch.z_range[0], other.z_range[0]) - min(patch.z_range[1], other.z_range[1])
    return apart < DECK_JOINT and bool(patch.plan.dwithin(other.plan, DECK_JOINT))


def _may_be_deck(element: Element) -> bool:
    if element.role in _LYING_BY_MISTAKE and not element.given_role:
        return lies(element)
    if element.role in _DOUBTED and not element.given_role:
        length, width, height = element.bounds[1] - element.bounds[0]
        is_fitting = len(element.triangles) > 2 * _FINE_MESH and length * width < 4 * SMALLEST_ROOF
        if min(length, width) < DECK_WIDTH:
            return False
        return bool(not is_fitting or height < min(length, width) / 2 or _is_thin(element))
    return element.role in _TRUSTED and not is_ceiling(element)


def _is_thin(element: Element) -> bool:
    corners = element.triangles[:, 0]
    return bool(np.ptp(corners @ np.linalg.eigh(np.cov(corners.T))[1][:, 0]) < RIB_DEPTH)


def _top(element: Element, lowest_roof: float) -> Array:
    """The element's upward triangles, or none if it is no deck."""
    top = upward(element.triangles)
    if not len(top):
        return top
    if element.role == "member" and thickness(hulls([top]))[0] < THICKEST_WALL:  # A gutter or a channel.
        return top[:0]
    if len(top) > 2 and (sheet := as_sheet(element.triangles, top)) is not None:
        return sheet
    if element.role in _DOUBTED and not _is_deck_shaped(element, top, lowest_roof):
        return top[:0]
    strips = as_strips(top) if len(top) > 2 * _PLAIN_PLANES else None
    return top if strips is None else strips


def _is_deck_shaped(element: Element, top: Array, lowest_roof: float) -> bool:
    normals, areas = normals_and_areas(top)
    plan_area = float(areas @ normals[:, 2])
    size = element.bounds[1] - element.bounds[0]
    if plan_area < max(SMALLEST_CANOPY, DECK_WIDTH * min(size[0], size[1])):
        return False
    # Foliage and scattered parts face every way; a deck, even a curved one, is mostly top and bottom.
    if len(top) > _FINE_MESH and np.sort(areas)[-_FINE_MESH:].sum() < areas.sum() / 4 and size[2] > size[:2].min() / 2:
        return False
    if thickness(hulls([top]))[0] < DECK_WIDTH:
        return False
    if volume(element.triangles) < THICKEST_DECK * plan_area:
        return not _is_lattice(top, plan_area)
    base = area_vectors(element.triangles[np.ptp(element.triangles[:, :, 2], axis=1) < COPLANAR_GAP])
    # A solid roof has a level base on top of walls, unlike a coarse tree, a neighbour or a zoning volume.
    if np.abs(base[:, 2]).sum() < plan_area / 2 or element.bounds[0, 2] < lowest_roof:
        return False
    return plan_area > 3 * SMALLEST_ROOF and len(top) < _FINE_MESH and len(plane_groups(top)) <= _PLAIN_PLANES


def _is_lattice(top: Array, plan_area: float) -> bool:
    """Whether it is a frame in one piece: mostly holes."""
    if plan_area > CLOSE_LAID * hulls([top])[0].area:
        return False
    plan = joined(top[:, :, :2], way="quick")
    return bool(plan.area < CLOSE_LAID * filled(plan).area and not is_wider(plan, ROOM_WIDTH))


def _planes(triangles: Array) -> list[tuple[Plane, Indices]]:
    """Level triangles by height, and sloping ones by plane, more loosely if there would be too many."""
    normals, areas = normals_and_areas(triangles)
    is_level = normals[:, 2] > np.cos(np.radians(COPLANAR_ANGLE))
    level, sloping = np.flatnonzero(is_level), np.flatnonzero(~is_level & (areas > _SMALLEST_FACET / 10))
    layers = plane_groups(triangles[level], least_area=_SMALLEST_FACET)
    groups = [(_level_plane(triangles[level[group]]), level[group]) for _, group in layers]
    for looseness in (1, 6, 14, 28):
        angle, gap = COPLANAR_ANGLE * looseness, COPLANAR_GAP * looseness
        found = plane_groups(triangles[sloping], angle, gap, _SMALLEST_FACET, most=4 * _MOST_PLANES)
        facets = sum(areas[sloping[group]].sum() < SMALLEST_ROOF for _, group in found)
        if facets <= _MOST_PLANES and len(found) < 4 * _MOST_PLANES:
            break
    return groups + [
        (plane if looseness == 1 else _mean_plane(triangles[sloping[group]]), sloping[group]) for plane, group in found
    ]


def _level_plane(triangles: Array) -> Plane:
    """The plane of nearly level triangles: on the highest, which may be a membrane on a slab, unless they do fall."""
    heights = triangles[:, :, 2]
    return Plane.level(float(heights.max())) if np.ptp(heights) < 4 * COPLANAR_GAP else _mean_plane(triangles)


def _mean_plane(triangles: Array) -> Plane:
    vectors = area_vectors(triangles)
    normal, centre = vectors.sum(axis=0), np.average(centres_of(triangles), axis=0, weights=vectors[:, 2])
    return Plane(vec3(centre), vec3(normal / np.linalg.norm(normal)))
