"""Each load onto the members under it, onto the ground, or into the list of what hangs in the air."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from bimloads.geometry import Array, Face, Plane, Vec3, polygons, vec3
from bimloads.geometry.mesh import Indices
from bimloads.geometry.outlines import area_of
from bimloads.structure.transfer import OnArea, OnLine, OnPoint, Share, Spread, Transfer
from bimloads.takedown import tolerances as tol
from bimloads.takedown.flow.paths import AIR, GROUND
from bimloads.takedown.flow.sources import AREA, Source
from bimloads.takedown.flow.spans import Spans
from bimloads.takedown.frame.decks import Decks, Ground, is_deck
from bimloads.takedown.frame.members import Mask, Members, best_of_each, divided

_FALLS = -3
"""In place of a member's index: a part of a line load that the transfer is to place."""

_FINE_STEP = 0.1
"""Line loads on members are cut this fine, which puts their reactions right to a part in a thousand."""


class Landing:
    """`points` tells where the sources end up. A pitched roof passes over the `covered` members, if it can."""

    def __init__(
        self,
        members: Members,
        held: Mask,
        covered: Mask,
        decks: Decks,
        ground: Ground,
        spans: Spans,
        sources: Sequence[Source],
    ) -> None:
        self._members, self._held, self._decks, self._ground, self._spans = members, held, decks, ground, spans
        self._transfer = Transfer(members.structure(held), tol.REACH)
        self._pitched = Transfer(members.structure(held & ~covered), tol.REACH) if covered.any() else self._transfer
        self._rows: list[tuple[float, ...]] = []
        """A source, a member, two ends (x, y, z), a share of the source, and how it leans to the second end."""
        self._levels: list[float] = []
        self.areas: list[tuple[int, Polygon, float]] = []
        """The parts of floors and roofs in plan, with the member that takes each, and their level."""
        self.far: dict[int, float] = defaultdict(float)
        """By source, the share that lies in a tributary area which reaches a long way."""
        self._own: dict[str, list[int]] = defaultdict(list)
        for index in np.flatnonzero(held).tolist():
            for element in members.all[index].elements:
                self._own[element].append(index)
        lines = []
        for number in sorted(range(len(sources)), key=lambda i: -sources[i].forces[AREA]):
            source = sources[number]
            if source.face and is_deck(source.face):
                self._face(number, source, source.face)
            elif source.line is not None and (pieces := self._own.get(source.weight_of or "")):
                self._own_weight(number, source.line, pieces)
            else:
                lines.append((number, _lower_edge(source.face) if source.face else source.line))
        self._lines([number for number, _ in lines], np.array([line for _, line in lines]).reshape(-1, 2, 3))

    def points(self) -> tuple[Indices, Indices, Array, Array]:
        """Sources, members, places and shares. The shares of each source add up to 1."""
        rows = np.array(self._rows).reshape(-1, 10)
        lengths = np.linalg.norm(rows[:, 5:7] - rows[:, 2:4], axis=1) * (rows[:, 1] >= 0)
        row, fractions = divided(lengths, _FINE_STEP)
        places = rows[row, 2:5] + fractions[:, None] * (rows[row, 5:8] - rows[row, 2:5])
        shares = (rows[row, 8] + rows[row, 9] * (2 * fractions - 1)) / np.bincount(row)[row]
        source = rows[row, 0].astype(int)
        return source, rows[row, 1].astype(int), places, shares / np.bincount(source, shares)[source]

    def _face(self, number: int, source: Source, whole: Face) -> None:
        count = len(self._rows)
        given = not self._ground.given.isdisjoint(source.elements)
        for part, lies in [(whole, True)] if given else self._on_ground(whole):
            for face, span in self._spans.split(part) if not lies else [(part, None)]:
                slope = np.array(source.slope or (0.0, 0.0, 0.0))
                share = (1 + slope @ np.subtract(face.centroid, whole.centroid)) * face.area / whole.area
                if lies or (source.elements and self._decks.loose.issuperset(source.elements)):
                    self._astray(number, source, OnArea(None, face, share / face.area), GROUND if lies else AIR)
                else:
                    self._on_members(number, source, face, span, share, slope / whole.area)
        if not sum(row[8] for row in self._rows[count:]):
            self._add(number, AIR, OnPoint(None, whole.centroid, 1.0), 1.0)

    def _on_ground(self, face: Face) -> Iterator[tuple[Face, bool]]:
        """The face in parts, and whether each lies on the ground."""
        x, y, _ = face.inner_point
        z = face.z_range[1]
        if not self._ground.is_low(point := np.array([(x, y, z)]))[0]:
            yield face, bool(self._ground.given and self._ground.bears(point)[0])
            return
        plan, hollow = area_of(face.plan), self._ground.hollow(z)
        if not hollow.intersects(plan) or hollow.contains(plan):
            yield face, not hollow.intersects(plan)
            return
        yield from ((part, False) for part in face.plane.faces_over(area_of(plan.intersection(hollow))))
        yield from ((part, True) for part in face.plane.faces_over(area_of(plan.difference(hollow))))

    def _on_members(
        self, number: int, source: Source, face: Face, span: Vec3 | None, share: float, slope: Array
    ) -> None:
        """`slope` is the change of the share per m² along a metre."""
        seen, low, high = face, *face.z_range
        if high - low < tol.SAME_LEVEL and face.pitch < tol.PARALLEL:
            seen = Face(Plane.level(self._level((low + high) / 2)), face.plan)
            slope = (slope - slope[2] / face.normal[2] * np.array(face.normal)) * face.area / seen.area
        load = seen, share / seen.area, vec3(slope) if slope.any() else None, span
        is_pitched = seen is face
        spread = (self._pitched if is_pitched else self._transfer).face(*load)
        if spread.lost and is_pitched:
            spread = self._transfer.face(*load)
        self._take(number, source, spread)
        for tributary in spread.tributaries:
            if tributary.travel > tol.LONG_WAY and span is None:
                self.far[number] += tributary.size
            if source.forces[AREA]:
                self.areas.append((int(tributary.member.id), tributary.face.plan, low))

    def _level(self, z: float) -> float:
        """A level near z that has been used before, so that its tributary areas serve again."""
        if not self._levels or abs((near := min(self._levels, key=lambda level: abs(level - z))) - z) > tol.SAME_LEVEL:
            self._levels.append(near := z)
        return near

    def _take(self, number: int, source: Source | None, spread: Spread) -> None:
        for share in spread.shares:
            self._add(number, int(share.member.id) if share.member else AIR, share, share.size)
        for share in spread.lost:
            low = self._ground.is_low(np.array([_ends(share)[0]]))[0]
            self._astray(number, source, share, GROUND if low else AIR)

    def _astray(self, number: int, source: Source | None, share: Share, where: int) -> None:
        self._add(number, where, share, share.size)
        if where == AIR and isinstance(share, OnArea) and source and source.forces[AREA]:
            self.areas += [(AIR, plan, share.face.z_range[0]) for plan in polygons(area_of(share.face.plan))]

    def _add(self, number: int, member: int, share: Share, size: float) -> None:
        lean = 0.0
        if isinstance(share, OnLine) and (total := sum(share.values)):
            lean = size * (share.values[1] - share.values[0]) / total
        start, end = _ends(share)
        self._rows.append((number, member, *start, *end, size, lean))

    def _own_weight(self, number: int, line: Array, pieces: list[int]) -> None:
        """Onto the piece of its element that it lies in. The storeys of a tall one share it by their heights."""
        members, own, middle = self._members, np.array(pieces), line.mean(axis=0)
        shares = {pieces[0]: 1.0}
        if len(own) > 1:
            stations = members.station_of(own, middle[:2])
            bottoms, tops = members.heights_at(own, stations)
            distances = np.linalg.norm(members.point_at(own, stations) - middle[:2], axis=1)
            piece = int((distances + np.maximum(np.maximum(bottoms - middle[2], middle[2] - tops), 0)).argmin())
            near, shares = members.is_column[own] | (distances < distances[piece] + tol.BESIDE), {}
            while True:
                shares[pieces[piece]] = max(float(tops[piece] - bottoms[piece]), 1e-9)
                if not len(above := np.flatnonzero(near & (members.feet[own] == members.heads[own[piece]]))):
                    break
                piece = int(above[distances[above].argmin()])
        self._rows += [(number, i, *line[0], *line[1], h / sum(shares.values()), 0.0) for i, h in shares.items()]

    def _lines(self, numbers: list[int], lines: Array) -> None:
        """Windows and cladding go to the bearing wall that they are in. All else drops onto the deck under it."""
        owner, fractions = divided(np.linalg.norm(lines[:, 1, :2] - lines[:, 0, :2], axis=1))
        points = lines[owner, 0] + fractions[:, None] * (lines[owner, 1] - lines[owner, 0])
        levels = self._decks.under(points, np.inf)
        feet = np.c_[points[:, :2], np.where(np.isnan(levels), points[:, 2], levels)]
        targets = np.where(self._ground.bears(feet), GROUND, _FALLS)
        point, wall = self._in_walls(points, lines[owner, 1, :2] - lines[owner, 0, :2])
        targets[point] = wall
        feet[:, 2] = np.where(targets == _FALLS, feet[:, 2], 0.0)
        breaks = (np.diff(owner) != 0) | (np.diff(targets) != 0) | (np.abs(np.diff(feet[:, 2])) > tol.SAME_LEVEL)
        counts = np.bincount(owner)
        for a, b in pairwise([0, *(np.flatnonzero(breaks) + 1).tolist(), len(points)] if len(points) else []):
            (start, end), number, count = lines[owner[a]], numbers[owner[a]], counts[owner[a]]
            p, q = (start + f * (end - start) for f in (fractions[a] - 0.5 / count, fractions[b - 1] + 0.5 / count))
            share = (b - a) / count
            if targets[a] != _FALLS:
                self._rows.append((number, targets[a], *p, *q, share, 0.0))
                continue
            p[2] = q[2] = self._level(float(feet[a:b, 2].mean()))
            if (length := float(np.linalg.norm(q - p))) > tol.STEP:
                self._take(number, None, self._transfer.line(vec3(p), vec3(q), share / length))
            else:
                self._take(number, None, self._transfer.point(vec3((p + q) / 2), share))

    def _in_walls(self, points: Array, runs: Array) -> tuple[Indices, Indices]:
        """The points that lie in a bearing wall or on its face or top, with that wall. A line must run along it."""
        members = self._members
        point, wall, stations, distances = members.near(points, 2 * tol.BESIDE)
        bottoms, tops = members.heights_at(wall, stations)
        z, run = points[point, 2], runs[point]
        along = np.abs((run * members.directions[wall]).sum(axis=1))
        keep = members.is_wall[wall] & self._held[wall] & (z > bottoms - tol.SEAT) & (z < tops + tol.SEAT)
        keep &= along >= np.linalg.norm(run, axis=1) * np.cos(np.radians(tol.PARALLEL))
        point, wall, scores = point[keep], wall[keep], (distances + (z > tops - tol.SEAT))[keep]
        best = best_of_each(point, scores)
        return point[best], wall[best]


def _ends(share: Share) -> tuple[Vec3, Vec3]:
    if isinstance(share, OnLine):
        return share.start, share.end
    point = share.face.centroid if isinstance(share, OnArea) else share.point
    return point, point


def _lower_edge(face: Face) -> Array:
    left, bottom, right, _ = shapely.bounds(face.polygon)
    return face.plane.to_space([(left, bottom), (right, bottom)])
