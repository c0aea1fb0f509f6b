"""A surface for where the model has no roof, read from the tops of the walls."""

from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Plane, Vec2
from bimloads.geometry.outlines import filled, grown, main_direction, sides
from bimloads.geometry.verticals import heights_at
from bimloads.survey.envelope.parts.roof_planes import Patch, along_profile
from bimloads.survey.envelope.parts.walls import Walls, hulls
from bimloads.survey.envelope.tolerances import GABLE_RISE, LAYER_STEP, ROOM_HEIGHT, WALL_JOG, WALL_REACH

_STATIONS = 61
_DEPTHS = (-0.043, 0.043, 0.143, 0.29, 0.47)
"""The tops are read this far inside the outline, to meet walls of any thickness."""
_GOOD_FIT = 0.83
"""A pitched roof must rest on this share of the walls round it."""
_MOST_SLOPES = 4


def assumed_roof(region: BaseGeometry, walls: Walls, floor_z: float) -> list[Patch]:
    """Pitched between gable walls; otherwise flat at the height that most of the walls reach."""
    stations, corners = _wall_tops(region, walls, floor_z)
    if pitched := _between_gables(region, stations, corners):
        return pitched
    near = np.intersect1d(
        walls.tree.query(region, "dwithin", distance=WALL_REACH), np.flatnonzero(walls.tops > floor_z)
    )
    tops = stations[:, 2] if len(stations) else walls.tops[near]
    z = float(np.quantile(tops, 0.5, method="higher")) if len(tops) else floor_z
    return Patch(Plane.level(max(z, floor_z + ROOM_HEIGHT)), shapely.Polygon()).over(region)


def gabled_roof(region: BaseGeometry, walls: Walls, floor_z: float, roofed: BaseGeometry) -> list[Patch]:
    """The roof that gable walls round a floor call for; nothing if there are none.

    Walls that stand in what is `roofed` higher up carry their own roof, and call for no other.
    """
    near = walls.tree.query(region, "dwithin", distance=WALL_REACH)
    if not (walls.tops[near] > floor_z + GABLE_RISE).any():
        return []
    taken = grown(roofed, WALL_REACH)
    stations, corners = (
        points[~shapely.contains_xy(taken, *points[:, :2].T)]
        for points in _wall_tops(region, walls, floor_z - ROOM_HEIGHT)
    )
    return _between_gables(region, stations, corners)


def _wall_tops(region: BaseGeometry, walls: Walls, above: float) -> tuple[Array, Array]:
    """The highest point of wall at stations round a region, and the corners of those walls."""
    outer = filled(region)
    near = walls.tree.query(outer.boundary, "dwithin", distance=WALL_REACH)
    near = near[(walls.tops[near] > above) & ~walls.is_post[near]]
    if not len(near):
        return np.empty((0, 3)), np.empty((0, 3))
    triangles = np.concatenate([walls.elements[index].triangles for index in near])
    edges = sides(shapely.segmentize(outer, outer.length / _STATIONS))
    spans, middles = edges[:, 1] - edges[:, 0], edges.mean(axis=1)
    inwards = spans[:, ::-1] * (-1, 1) / np.hypot(*spans.T)[:, None]
    heights, point = heights_at(triangles, (middles + np.multiply.outer(_DEPTHS, inwards)).reshape(-1, 2))
    tops = np.full(len(edges), -np.inf)
    np.maximum.at(tops, point % len(edges), heights)
    corners = triangles.reshape(-1, 3)
    on_edge = shapely.contains_xy(grown(outer, WALL_JOG).difference(grown(outer, -WALL_REACH)), *corners[:, :2].T)
    return np.column_stack([middles, tops])[tops > above], corners[on_edge]


def _between_gables(region: BaseGeometry, stations: Array, corners: Array) -> list[Patch]:
    if not len(stations) or not len(corners) or np.ptp(stations[:, 2]) < GABLE_RISE:
        return []
    x, y = main_direction(region)
    for across in ((-y, x), (x, y)):
        profile = _upper_hull(corners, across)
        if not 2 <= len(profile) <= _MOST_SLOPES + 1:
            continue
        heights = np.interp(stations[:, :2] @ across, *profile.T)
        fits, (low, high) = np.abs(heights - stations[:, 2]) < WALL_REACH, np.sort(profile[:, 1])[[0, -1]]
        # A high wall and a low one opposite fit a slope too, but only a gable rises from one to the other.
        gable = fits[np.abs(heights - (low + high) / 2) < (high - low) / 3]
        if fits.mean() > _GOOD_FIT and high - low > GABLE_RISE and len(gable) and gable.mean() > 1 / 2:
            return along_profile(region, across, profile)
    return []


def _upper_hull(corners: Array, across: Vec2) -> Array:
    """The line (distance, z) that a cloth laid over the corners would take, without its steep ends."""
    hull = hulls([np.column_stack([corners[:, :2] @ across, corners[:, 2]])])[0]
    tops = [edge[::-1] for edge in sides(hull) if edge[0, 0] - edge[1, 0] > abs(edge[0, 1] - edge[1, 1]) / 3]
    if not tops:
        return np.empty((0, 2))
    line = shapely.simplify(shapely.LineString(np.unique(np.concatenate(tops), axis=0)), LAYER_STEP)
    points = shapely.get_coordinates(line)
    return points if all(b[0] - a[0] > WALL_JOG for a, b in pairwise(points)) else points[:0]
