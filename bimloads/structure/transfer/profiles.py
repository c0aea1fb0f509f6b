"""The line load that a tributary area puts on its carrier."""

import math
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from bimloads.geometry import Array, vec3
from bimloads.structure.transfer.layer import Carriers
from bimloads.structure.transfer.shares import OnLine, OnPoint, Share
from bimloads.structure.transfer.tolerances import PROFILE_ERROR, SHORTEST_RUN

_GAUSS = np.array([0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)])
"""Two points that integrate a cubic exactly."""


def onto_carrier(carriers: Carriers, index: int, area: Polygon, density: Array) -> list[Share]:
    """The load `density · (1, u, v)` on an area, moved square onto a carrier. What lies past an end acts there."""
    member, (start, end), length = carriers.members[index], carriers.ends[index], float(carriers.lengths[index])
    if length == 0:
        return [OnPoint(member, vec3(start), integral(area, density))]
    origin, (x, y) = carriers.seen[index, 0], carriers.directions[index]
    turn = np.array([[x, -y], [y, x]])
    area = shapely.orient_polygons(area)
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(area)]
    edges = (np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]) - origin) @ turn
    local = np.array([density[0] + density[1:] @ origin, *(density[1:] @ turn)])
    stations = _stations(edges[:, 0, 0], length)
    forces, moments = _integrals(edges, local, np.array([-np.inf, *stations, np.inf]))
    least = 1e-9 * np.abs(forces).sum()
    stretch = length / math.dist(start, end)
    shares: list[Share] = [
        OnPoint(member, vec3(start + (end - start) * at / length), float(force))
        for at, force in ((stations[0], forces[0]), (stations[-1], forces[-1]))
        if abs(force) > least
    ]
    for a, b, first, last in _straightened(stations, forces[1:-1].tolist(), moments[1:-1].tolist()):
        if abs(first + last) * (b - a) > least:
            ends = (vec3(start + (end - start) * at / length) for at in (a, b))
            shares.append(OnLine(member, next(ends), next(ends), (first * stretch, last * stretch)))
    return shares


def integral(area: Polygon, density: Array) -> float:
    """The load `density · (1, u, v)` on an area."""
    if not density[1:].any():
        return float(density[0] * area.area)
    return float(area.area * (density[0] + density[1:] @ shapely.get_coordinates(area.centroid)[0]))


def _stations(corners: Array, length: float) -> list[float]:
    """Where the load may kink or jump."""
    inside = np.clip(corners, 0, length)
    inside[inside < SHORTEST_RUN / 2] = 0
    inside[inside > length - SHORTEST_RUN / 2] = length
    first, *others = np.unique(inside).tolist()
    stations = [first]
    for station in others:
        if station - stations[-1] >= SHORTEST_RUN:
            stations.append(station)
    if len(stations) > 1:
        stations[-1] = others[-1]
    return stations


def _integrals(edges: Array, density: Array, stations: Array) -> tuple[Array, Array]:
    """The force, and its moment about s = 0, between each station and the next. By Green's theorem, edge by edge."""
    edges = edges[edges[:, 0, 0] != edges[:, 1, 0]]
    (s0, t0), (s1, t1) = edges[:, 0].T[:, :, None, None], edges[:, 1].T[:, :, None, None]
    a, b = (np.clip(s, stations[:-1, None], stations[1:, None]) for s in (s0, s1))
    s = a + (b - a) * _GAUSS
    t = t0 + (t1 - t0) * np.clip((s - s0) / (s1 - s0), 0, 1)
    load = (a - b) / 2 * t * (density[0] + density[1] * s + density[2] * t / 2)
    return load.sum(axis=(0, 2)), (load * s).sum(axis=(0, 2))


def _straightened(
    stations: list[float], forces: list[float], moments: list[float]
) -> list[tuple[float, float, float, float]]:
    """As few trapezoids as follow the load, each with the force and the centre of what it stands for."""
    fine = [_trapezoid(a, b, f, m) for (a, b), f, m in zip(pairwise(stations), forces, moments, strict=True)]
    error = PROFILE_ERROR * max((abs(value) for run in fine for value in run[2:]), default=0.0)
    runs, first = fine[:1], 0
    for last in range(1, len(fine)):
        part = slice(first, last + 1)
        a, b, p, q = joined = _trapezoid(stations[first], stations[last + 1], sum(forces[part]), sum(moments[part]))
        slope = (q - p) / (b - a)
        if all(max(abs(p + slope * (c - a) - v), abs(p + slope * (d - a) - w)) <= error for c, d, v, w in fine[part]):
            runs[-1] = joined
        else:
            runs.append(fine[last])
            first = last
    return runs


def _trapezoid(a: float, b: float, force: float, moment: float) -> tuple[float, float, float, float]:
    """It never changes sign, which a load bunched at one end would ask for."""
    mean = force / (b - a)
    tilt = 6 * (moment - force * (a + b) / 2) / (b - a) ** 2
    tilt = 0.0 if abs(tilt) < 1e-7 * abs(mean) else max(-abs(mean), min(abs(mean), tilt))
    return a, b, mean - tilt, mean + tilt
