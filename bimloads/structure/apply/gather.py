"""All shares of all cases, added up member by member into as few loads as hold them."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from bimloads.geometry import Array, Face, Vec3, vec3
from bimloads.structure.apply.model import Patch, Track
from bimloads.structure.apply.tolerances import FOOTPRINT, LOAD_DECIMALS, ON_EDGE, SAME_STATION
from bimloads.structure.apply.tracks import Piece, Tracks
from bimloads.structure.model import Bar, Member, Plate
from bimloads.structure.transfer import Landed, OnArea, OnLine, OnPoint, Share, Spread

_Weighted = list[tuple[Share, Array]]
"""Shares, each with the force (cases, 3) that a value of 1 stands for."""


def gather(landed: Mapping[str, Sequence[Landed]]) -> tuple[tuple[Track, ...], tuple[Patch, ...]]:
    """The loads along lines and on areas."""
    cases = list(landed)
    weights: dict[Spread, Array] = defaultdict(lambda: np.zeros((len(cases), 3)))
    for index, items in enumerate(landed.values()):
        for item in items:
            weights[item.spread][index] += item.force
    on: dict[Member | None, _Weighted] = defaultdict(list)
    alike: dict[bytes, Array] = {}
    for spread, weight in weights.items():
        weight = alike.setdefault(weight.round(9).tobytes(), weight)
        for share in spread.shares:
            on[share.member].append((share, weight))
    tracks: list[Track] = []
    track_of = Tracks(cases).of
    patches: list[Patch] = []
    for member, shares in on.items():
        if isinstance(member, Bar):
            tracks.append(track_of(member, member.points, _pieces(member.points, member.stations, shares)))
        elif isinstance(member, Plate):
            patches += _patches(member, shares, cases)
            for ends, own in _lines(member, [pair for pair in shares if not isinstance(pair[0], OnArea)]):
                tracks.append(track_of(member, ends, _pieces(ends, np.array([0, math.dist(*ends)]), own)))
    return tuple(track for track in tracks if track.runs or track.forces), tuple(patches)


def _ends(share: Share) -> tuple[Vec3, Vec3]:
    assert not isinstance(share, OnArea)
    return (share.start, share.end) if isinstance(share, OnLine) else (share.point, share.point)


def _pieces(points: Sequence[Vec3], stations: Array, shares: _Weighted) -> list[Piece]:
    """The shares by their distances along a chain of points."""
    if len(points) == 2:
        (x, y, z), length = points[0], float(stations[1])
        i, j, k = ((end - start) / length for start, end in zip(*points, strict=True))
        places = [
            [min(max((p - x) * i + (q - y) * j + (r - z) * k, 0.0), length) for p, q, r in _ends(share)]
            for share, _ in shares
        ]
    else:
        places = _places(np.array(points), stations, np.array([_ends(share) for share, _ in shares]))
    pieces = []
    for (share, weight), (a, b) in zip(shares, places, strict=True):
        first, last = share.values if isinstance(share, OnLine) else (1.0, 1.0)
        pieces.append((a, b, first, last, share.size, weight) if a <= b else (b, a, last, first, share.size, weight))
    return pieces


def _places(chain: Array, stations: Array, ends: Array) -> list[list[float]]:
    """Of pairs of ends, each on the nearest link of a chain."""
    lengths = np.maximum(np.diff(stations), 1e-12)
    ways = np.diff(chain, axis=0) / lengths[:, None]
    offsets = ends[:, :, None] - chain[:-1]
    along = np.clip((offsets * ways).sum(axis=-1), 0, lengths)
    nearest = np.linalg.norm(offsets - along[..., None] * ways, axis=-1).sum(axis=1).argmin(axis=1)
    return list((along[np.arange(len(ends)), :, nearest] + stations[nearest, None]).tolist())


def _patches(plate: Plate, shares: _Weighted, cases: Sequence[str]) -> Iterator[Patch]:
    """Equal areas are one patch, and so are the parts that make up the whole plate under one load."""
    found: dict[Hashable, tuple[Face, Array]] = {}
    for share, weight in shares:
        if isinstance(share, OnArea):
            face, area = share.face, share.face.area
            whole = plate.face.area - area < ON_EDGE * SAME_STATION * plate.face.polygon.length
            key: Hashable = None if whole else (round(area, 5), *(round(side, 4) for side in face.polygon.bounds))
            known, total = found.get(key) or (plate.face if whole else face, np.zeros_like(weight))
            if key is not None and known is not face and not known.polygon.equals_exact(face.polygon, 1e-4):
                key, known, total = face, face, np.zeros_like(weight)
            found[key] = known, total + weight * (share.size / known.area)
    for face, total in found.values():
        if values := {
            case: (x, y, z)
            for case, (x, y, z) in zip(cases, total.round(LOAD_DECIMALS).tolist(), strict=True)
            if x or y or z
        }:
            yield Patch(plate, face, values)


def _lines(plate: Plate, shares: _Weighted) -> Iterator[tuple[tuple[Vec3, Vec3], _Weighted]]:
    """The sides of a plate, and the lines across it, that the shares lie on."""
    if not shares:
        return
    rings = (plate.face.outline, *plate.face.holes)
    sides = np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings])
    runs = sides[:, 1] - sides[:, 0]
    offsets = np.array([_ends(share) for share, _ in shares])[:, :, None] - sides[:, 0]
    along = np.clip((offsets * runs).sum(axis=-1) / np.maximum((runs * runs).sum(axis=1), 1e-18), 0, 1)
    misses = offsets - along[..., None] * runs
    misses = misses - (misses @ plate.face.normal)[..., None] * plate.face.normal
    distances = np.linalg.norm(misses, axis=-1).max(axis=1)
    on_side: dict[int, _Weighted] = defaultdict(list)
    across: dict[Hashable, _Weighted] = defaultdict(list)
    nearest = zip(distances.argmin(axis=1).tolist(), distances.min(axis=1).tolist(), strict=True)
    for (share, weight), (side, distance) in zip(shares, nearest, strict=True):
        if distance < (FOOTPRINT / 2 if isinstance(share, OnPoint) else ON_EDGE):
            on_side[side].append((share, weight))
        else:
            line = _footprint(plate, share) if isinstance(share, OnPoint) else share
            across[_line_key(plate, *_ends(line))].append((line, weight))
    for side, own in on_side.items():
        yield (vec3(sides[side, 0]), vec3(sides[side, 1])), own
    for own in across.values():
        yield from _joined(own)


def _footprint(plate: Plate, share: OnPoint) -> OnLine:
    half = plate.face.plane.axes[0] * FOOTPRINT / 2
    value = share.value / FOOTPRINT
    return OnLine(plate, vec3(share.point - half), vec3(share.point + half), (value, value))


def _line_key(plate: Plate, start: Vec3, end: Vec3) -> Hashable:
    (u, v), (p, q) = plate.face.plane.to_plane([start, end]).tolist()
    angle = (math.atan2(q - v, p - u) + 1e-3) % math.pi - 1e-3
    return round(angle, 4), round(v * math.cos(angle) - u * math.sin(angle), 3)


def _joined(shares: _Weighted) -> Iterator[tuple[tuple[Vec3, Vec3], _Weighted]]:
    """Shares on one line, in runs that touch."""
    ends = np.array([_ends(share) for share, _ in shares])
    way = (ends[0, 1] - ends[0, 0]) / math.dist(*ends[0])
    along = np.sort((ends - ends[0, 0]) @ way, axis=1)
    order = np.argsort(along[:, 0], kind="stable")
    reached = np.maximum.accumulate(along[order, 1])
    for group in np.split(order, np.flatnonzero(along[order[1:], 0] > reached[:-1] + SAME_STATION) + 1):
        start, end = (vec3(ends[0, 0] + way * station) for station in (along[group].min(), along[group].max()))
        yield (start, end), [shares[index] for index in group]
