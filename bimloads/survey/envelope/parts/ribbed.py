"""A ribbed, corrugated or tiled sheet as the one plane that touches its crests."""

import numpy as np

from bimloads.geometry import Array, Plane, polygons, vec3
from bimloads.geometry.mesh import joined, normals_and_areas
from bimloads.geometry.outlines import is_wider, without_gaps
from bimloads.geometry.tolerances import COPLANAR_ANGLE, COPLANAR_GAP
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import DECK_JOINT, DECK_WIDTH, RIB_DEPTH, WIDEST_PAN

_PARALLEL = np.cos(np.radians(COPLANAR_ANGLE))
_MOST_TRIALS = 6
"""So many of the largest facets are tried as the plane of a sheet."""


def facet_widths(triangles: Array) -> Array:
    """The height of each triangle over its longest side."""
    longest = np.linalg.norm(triangles - np.roll(triangles, 1, axis=1), axis=2).max(axis=1)
    return np.asarray(2 * normals_and_areas(triangles)[1] / np.maximum(longest, COPLANAR_GAP))


def as_sheet(triangles: Array, top: Array) -> Array | None:
    """An element's upward triangles `top`, redrawn in the plane of their crests; None if they are no ribs."""
    normals, areas = normals_and_areas(top)
    corners, mean = top.reshape(-1, 3), areas @ normals
    # A sheet that starts in a trough and ends on a crest leans on average, but its pans do not.
    trials = np.vstack([normals[np.argsort(-areas)[:_MOST_TRIALS]], mean / np.linalg.norm(mean)])
    depths = np.ptp(corners @ trials.T, axis=0)
    normal = trials[np.argmin(depths)]
    if not COPLANAR_GAP < depths.min() < RIB_DEPTH or areas[facet_widths(top) > WIDEST_PAN].sum() > areas.sum() / 2:
        return None
    hull = hulls([triangles])[0]
    # Without pans, only many facets over some width are waves, and not a small gable or a moulding.
    has_pans = areas[normals @ normal > _PARALLEL].sum() > 0.53 * areas.sum()
    if not (has_pans or (len(top) > 2 * _MOST_TRIALS and is_wider(hull, DECK_WIDTH))):
        return None
    if mean[2] < 0.8 * hull.area or not is_wider(hull, max(DECK_JOINT, 3 * depths.min())):
        return None
    plane = Plane(vec3(normal * (corners @ normal).max()), vec3(normal))
    plan = hull if mean[2] > 0.97 * hull.area else without_gaps(joined(top[:, :, :2]), DECK_JOINT)
    faces = [face for part in polygons(plan) for face in plane.faces_over(part)]
    return np.concatenate([face.triangles() for face in faces]) if faces else None
