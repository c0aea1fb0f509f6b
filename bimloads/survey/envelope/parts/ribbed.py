"""A ribbed, corrugated or tiled sheet as the one plane that touches its crests."""

import numpy as np

from bimloads.geometry import Array, Plane, polygons, vec3
from bimloads.geometry.mesh import areas_of, joined, normals_and_areas
from bimloads.geometry.outlines import is_wider, sides, without_gaps
from bimloads.geometry.tolerances import COPLANAR_ANGLE, COPLANAR_GAP
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import DECK_JOINT, DECK_WIDTH, RIB_DEPTH, WIDEST_PAN

_PARALLEL = np.cos(np.radians(COPLANAR_ANGLE))
_PANS = 0.53
"""The pans and crests of a ribbed sheet are more than this share of it; the slopes of a gable are half each."""
_MOST_TRIALS = 6
"""So many of the largest facets are tried as the plane of a sheet."""


def facet_widths(triangles: Array) -> Array:
    """The height of each triangle over its longest side."""
    longest = np.linalg.norm(triangles - np.roll(triangles, 1, axis=1), axis=2).max(axis=1)
    return np.asarray(2 * areas_of(triangles) / np.maximum(longest, COPLANAR_GAP))


def as_sheet(triangles: Array, top: Array) -> Array | None:
    """An element's upward triangles `top`, redrawn in the plane of their crests; None if they are no ribs."""
    normals, areas = normals_and_areas(top)
    if areas[facet_widths(top) > WIDEST_PAN].sum() > areas.sum() / 2:
        return None
    corners, mean, seen = top.reshape(-1, 3), areas @ normals, areas * normals[:, 2]
    trials = normals[np.argsort(-seen)[:_MOST_TRIALS]]
    is_pan = seen @ (normals @ trials.T > _PARALLEL) > seen.sum() * _PANS
    normal = trials[np.argmax(is_pan)] if is_pan.any() else _over_crests(top, mean / np.linalg.norm(mean))
    depth = float(np.ptp(corners @ normal))
    if not COPLANAR_GAP < depth < RIB_DEPTH:
        return None
    hull = hulls([triangles])[0]
    # Without pans, only many facets over some width are waves, and not a small gable or a moulding.
    if not (is_pan.any() or (len(top) > 2 * _MOST_TRIALS and is_wider(hull, DECK_WIDTH))):
        return None
    if mean[2] < 0.8 * hull.area or not is_wider(hull, max(DECK_JOINT, 3 * depth)):
        return None
    plane = Plane(vec3(normal * (corners @ normal).max()), vec3(normal))
    plan = hull if mean[2] > 0.97 * hull.area else without_gaps(joined(top[:, :, :2]), DECK_JOINT)
    faces = [face for part in polygons(plan) for face in plane.faces_over(part)]
    return np.concatenate([face.triangles() for face in faces]) if faces else None


def _over_crests(top: Array, mean: Array) -> Array:
    """The normal of a board laid on the waves. Their mean leans where they start in a trough and end on a crest."""
    normals = normals_and_areas(top)[0]
    along = np.linalg.eigh(normals.T @ normals)[1][:, 0]
    across = np.cross(along, mean)
    if abs(along @ mean) > COPLANAR_GAP:
        return mean
    corners = top.reshape(-1, 3)
    section = sides(hulls([np.column_stack([corners @ across, corners @ mean])])[0])
    if not len(section):
        return mean
    run, rise = min(section[:, 1] - section[:, 0], key=lambda span: span[0])
    return np.asarray((rise * across - run * mean) / np.hypot(run, rise))
