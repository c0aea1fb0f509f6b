"""The pieces of load along one line, added up for all cases at once."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import accumulate, pairwise

import numpy as np

from bimloads.geometry import Array, Vec3
from bimloads.structure.apply.model import Run, Track
from bimloads.structure.apply.tolerances import FOOTPRINT, LOAD_DECIMALS, SAME_STATION
from bimloads.structure.model import Bar, Member

Piece = tuple[float, float, float, float, float, Array]
"""From, to, the shape of the load at each, its size, and the force (cases, 3) that a size of 1 stands for."""

_Loads = tuple[dict[str, list[Run]], dict[str, list[tuple[float, Vec3]]]]

_NONE = (0.0, 0.0, 0.0)
_SAME_VALUE = 1e-4
"""Runs that continue each other to this share of their load are one."""


class Tracks:
    """Members that are alike and carry the same, as on typical storeys, share the work."""

    def __init__(self, cases: Sequence[str]) -> None:
        self._cases = cases
        self._known: dict[Hashable, _Loads] = {}

    def of(self, member: Member, points: Sequence[Vec3], pieces: Sequence[Piece]) -> Track:
        """Pieces with equal forces must have them in the same array."""
        along = [0.0, *accumulate(round(math.dist(a, b), 9) for a, b in pairwise(points))]
        is_bar, shapes = isinstance(member, Bar), np.array([piece[:5] for piece in pieces]).round(7) + 0.0
        key = is_bar, along[-1], shapes.tobytes(), *[id(piece[5]) for piece in pieces]
        if key not in self._known:
            self._known[key] = _added(along[-1], pieces, self._cases, is_bar=is_bar)
        return Track(member, tuple(points), np.array(along), *self._known[key])


def _added(length: float, pieces: Sequence[Piece], cases: Sequence[str], *, is_bar: bool) -> _Loads:
    """Ends that all but meet are drawn together, and each piece keeps its force."""
    if not is_bar:
        pieces = [_widened(piece, length) for piece in pieces]
    stations = [0.0]
    for place in sorted({round(place, 5) for piece in pieces for place in piece[:2]}):
        if place - stations[-1] >= SAME_STATION and length - place >= SAME_STATION:
            stations.append(place)
    stations.append(length)
    middles = [(a + b) / 2 for a, b in pairwise(stations)]
    lines = []
    forces: dict[int, Array] = defaultdict(lambda: np.zeros((len(cases), 3)))
    for a, b, first, last, size, weight in pieces:
        low, high = bisect_right(middles, a), bisect_right(middles, b)
        if low == high and not is_bar:
            low, high = (low, low + 1) if low < len(middles) else (low - 1, low)
        if low == high or not first + last:
            forces[low] += size * weight
        else:
            scale = 2 * size / (first + last) / (stations[high] - stations[low])
            lines.append((stations[low], stations[high], first * scale, last * scale, weight))
    at_points: dict[str, list[tuple[float, Vec3]]] = defaultdict(list)
    for index, total in sorted(forces.items()):
        for case, (x, y, z) in zip(cases, _clean(total).tolist(), strict=True):
            if x or y or z:
                at_points[case].append((stations[index], (x, y, z)))
    return _runs(stations, lines, cases), dict(at_points)


def _widened(piece: Piece, length: float) -> Piece:
    a, b, *_, size, weight = piece
    if b - a >= 2 * SAME_STATION:
        return piece
    start = max(0.0, min((a + b - FOOTPRINT) / 2, length - FOOTPRINT))
    return start, min(length, start + FOOTPRINT), 1.0, 1.0, size, weight


def _runs(
    stations: list[float], lines: list[tuple[float, float, float, float, Array]], cases: Sequence[str]
) -> dict[str, list[Run]]:
    if not lines:
        return {}
    a, b, first, last = np.array([line[:4] for line in lines]).T
    weights = np.array([line[4] for line in lines]).reshape(len(lines), -1)
    places = np.array(stations)[:, None]
    values, covers = first + (last - first) * (places - a) / (b - a), (places[:-1] >= a) & (places[1:] <= b)
    loads = _clean((np.array([values[:-1], values[1:]]) * covers) @ weights).reshape(2, len(covers), -1, 3)
    peaks = np.abs(loads).max(axis=(0, 1, 3))
    acting = peaks.nonzero()[0]
    left, right = loads = loads[:, :, acting]
    widths = (places[1:] - places[:-1])[:, :, None]
    slopes = (right - left) / widths
    change = np.abs(left[1:] - right[:-1]) + np.abs(slopes[1:] - slopes[:-1]) * np.minimum(widths[1:], widths[:-1])
    breaks = np.ones((len(acting), len(stations)), dtype=bool)
    breaks[:, 1:-1] = (change.max(axis=2) > _SAME_VALUE * peaks[acting]).T
    (case, low), high = breaks[:, :-1].nonzero(), breaks[:, 1:].nonzero()[1] + 1
    starts, ends = (zip(*side.T.tolist(), strict=True) for side in (left[low, case], right[high - 1, case]))
    runs: dict[str, list[Run]] = {cases[index]: [] for index in acting.tolist()}
    for index, begin, stop, start, end in zip(
        acting[case].tolist(), low.tolist(), high.tolist(), starts, ends, strict=True
    ):
        if start != _NONE or end != _NONE:
            runs[cases[index]].append((stations[begin], stations[stop], start, end))
    return runs


def _clean(values: Array) -> Array:
    return np.asarray(values.round(LOAD_DECIMALS) + 0.0)
