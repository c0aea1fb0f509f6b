"""The line load that a tributary area puts on its carrier."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import shapely
from shapely import Polygon

from bimloads.geometry import Array, Vec2, Vec3
from bimloads.structure.model import Member
from bimloads.structure.transfer.shares import OnLine, OnPoint, Share
from bimloads.structure.transfer.tolerances import PROFILE_ERROR, SHORTEST_RUN

Rings = tuple[tuple[Vec2, ...], ...]
"""An area as (s, t), along a carrier and to its left. Each ring is closed, and has the area on its left."""

_Trapezoid = tuple[float, float, float, float]
"""From, to, and the value at each."""


def onto_carrier(member: Member, ends: Sequence[Vec3], length: float, rings: Rings, density: Vec3) -> list[Share]:
    """The load `density · (1, s, t)` on an area, moved square onto a carrier. What lies past an end acts there."""
    (x, y, z), (p, q, r) = ends
    stretch = length / math.dist(*ends)

    def at(station: float) -> Vec3:
        t = station / length
        return x + t * (p - x), y + t * (q - y), z + t * (r - z)

    forces, runs = _profile(rings, density, length)
    shares: list[Share] = [OnPoint(member, at(station), force) for station, force in forces]
    return shares + [OnLine(member, at(a), at(b), (first * stretch, last * stretch)) for a, b, first, last in runs]


def integral(area: Polygon, density: Array) -> float:
    """The load `density · (1, u, v)` on an area."""
    if not density[1:].any():
        return float(density[0] * area.area)
    return float(area.area * (density[0] + density[1:] @ shapely.get_coordinates(area.centroid)[0]))


@lru_cache(maxsize=4096)
def _profile(rings: Rings, density: Vec3, length: float) -> tuple[list[Vec2], list[_Trapezoid]]:
    """Bays repeat, in plan and from storey to storey."""
    stations = _stations([s for ring in rings for s, _ in ring], length)
    forces, moments = _integrals(rings, density, stations)
    least = 1e-9 * sum(map(abs, forces))
    past = [(at, force) for at, force in ((stations[0], forces[0]), (stations[-1], forces[-1])) if abs(force) > least]
    runs = _unbroken(_straightened(stations, forces[1:-1], moments[1:-1]))
    return past, [(a, b, first, last) for a, b, first, last in runs if abs(first + last) * (b - a) > least]


def _stations(corners: Sequence[float], length: float) -> list[float]:
    """Where the load may kink or jump."""
    margin = SHORTEST_RUN / 2
    first, *others = sorted({0.0 if s < margin else length if s > length - margin else s for s in corners})
    stations = [first]
    for station in others:
        if station - stations[-1] >= SHORTEST_RUN:
            stations.append(station)
    if len(stations) > 1:
        stations[-1] = others[-1]
    return stations


def _integrals(rings: Rings, density: Vec3, stations: list[float]) -> tuple[list[float], list[float]]:
    """The force, and its moment about s = 0, before, between and after the stations.

    By Green's theorem, edge by edge. Simpson's rule is exact there.
    """
    even, per_s, per_t = density
    forces, moments = [0.0] * (len(stations) + 1), [0.0] * (len(stations) + 1)
    for (s0, t0), (s1, t1) in (edge for ring in rings for edge in pairwise(ring)):
        a, end, sign = (s0, s1, -1 / 6) if s0 < s1 else (s1, s0, 1 / 6)
        index = bisect_right(stations, a)
        while a < end:
            b = min(end, stations[index]) if index < len(stations) else end
            for s, weight in ((a, sign), ((a + b) / 2, 4 * sign), (b, sign)):
                t = t0 + (t1 - t0) * (s - s0) / (s1 - s0)
                load = weight * (b - a) * t * (even + per_s * s + per_t * t / 2)
                forces[index] += load
                moments[index] += load * s
            a, index = b, index + 1
    return forces, moments


def _unbroken(runs: list[_Trapezoid]) -> list[_Trapezoid]:
    """The small steps that fitting leaves between runs are closed, and the force stays."""
    step = PROFILE_ERROR * max((abs(value) for run in runs for value in run[2:]), default=0.0)
    values = [[first, last] for _, _, first, last in runs]
    for before, after in pairwise(values):
        if abs(before[1] - after[0]) < step and before[1] * after[0] > 0:
            before[1] = after[0] = (before[1] + after[0]) / 2
    old = sum((b - a) * (first + last) for a, b, first, last in runs)
    new = sum((run[1] - run[0]) * sum(pair) for run, pair in zip(runs, values, strict=True))
    if abs(new - old) >= PROFILE_ERROR * abs(old):
        return runs
    return [(run[0], run[1], p * old / new, q * old / new) for run, (p, q) in zip(runs, values, strict=True)]


def _straightened(stations: list[float], forces: list[float], moments: list[float]) -> list[_Trapezoid]:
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


def _trapezoid(a: float, b: float, force: float, moment: float) -> _Trapezoid:
    """It never changes sign, which a load bunched at one end would ask for."""
    mean = force / (b - a)
    tilt = 6 * (moment - force * (a + b) / 2) / (b - a) ** 2
    tilt = 0.0 if abs(tilt) < 1e-7 * abs(mean) else max(-abs(mean), min(abs(mean), tilt))
    return a, b, mean - tilt, mean + tilt
