"""The free edges of a roof, and the bands that the wind sweeps from those that face it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Roof
from bimloads.codes.wind.flow import Flow
from bimloads.codes.wind.tolerances import (
    LEAST_STEP,
    LEAST_YARD,
    ON_OUTLINE,
    SAME_LEVEL,
    SQUARE,
    STRAIGHT,
    ZONE_GRID,
)
from bimloads.geometry import Array, Face, Vec2, polygons, vec2


@dataclass(frozen=True)
class Edge:
    """A straight stretch of a roof's outline in plan, with the roof on its left."""

    start: Vec2
    end: Vec2
    free: bool
    """Air lies beyond it, and no taller wall or further roof."""

    @property
    def outwards(self) -> Vec2:
        """Not of unit length."""
        return self.end[1] - self.start[1], self.start[0] - self.end[0]


Ring = tuple[Edge, ...]


@dataclass(frozen=True)
class Run:
    """Free windward edges that follow one another. `salient` holds (y, the sense in y that leads off the roof)."""

    edges: tuple[Edge, ...]
    salient: tuple[tuple[float, float], ...]


@dataclass(frozen=True, eq=False)
class Front:
    """Where one wind first meets a roof."""

    flow: Flow
    runs: tuple[Run, ...]
    _bands: dict[float, BaseGeometry] = field(default_factory=dict)

    @property
    def edges(self) -> list[Edge]:
        """Of all its runs."""
        return [edge for run in self.runs for edge in run.edges]

    def band(self, depth: float) -> BaseGeometry:
        """All that lies within a depth downwind of it."""
        if depth not in self._bands:
            self._bands[depth] = self._swept(self.edges, depth)
        return self._bands[depth]

    def corners(self, depth: float, width: float, sense: float = 0.0) -> BaseGeometry:
        """The part of the band within a width of each salient end; with a sense, of the ends on that side in y."""
        parts = [
            self._swept(run.edges, depth).intersection(self.flow.rectangle(-np.inf, np.inf, y - width, y + width))
            for run in self.runs
            for y, off in run.salient
            if off * sense >= 0
        ]
        return shapely.union_all([polygon for part in parts for polygon in polygons(part)], grid_size=ZONE_GRID)

    def _swept(self, edges: Iterable[Edge], depth: float) -> BaseGeometry:
        return swept([(edge.start, edge.end) for edge in edges], self.flow.towards, depth)


def swept(lines: Sequence[tuple[Vec2, Vec2]], towards: Vec2, depth: float) -> BaseGeometry:
    """What lines in plan pass over as they move by a depth. It starts a little early, to take in a ragged edge."""
    if not lines:
        return Polygon()
    ends, step = np.array(lines), np.array(towards)
    quads = shapely.polygons(np.concatenate([ends - STRAIGHT * step, ends[:, ::-1] + depth * step], axis=1))
    return shapely.union_all(quads[shapely.area(quads) > STRAIGHT**2], grid_size=ZONE_GRID)


def outline(faces: Sequence[Face], neighbours: Sequence[tuple[Face, float]] = ()) -> tuple[Ring, ...]:
    """The edges round some faces. A neighbour is a face, with how far above an edge it must lie to close it."""
    gap, plans = ON_OUTLINE / 2, [face.plan for face in faces]
    grown = shapely.union_all(shapely.buffer(plans, gap, join_style="mitre"))
    cover = shapely.orient_polygons(grown.buffer(-gap, join_style="mitre").simplify(STRAIGHT / 2))
    own, others = shapely.STRtree(plans), shapely.STRtree([face.plan for face, _ in neighbours])

    def edges(start: Array, end: Array) -> Iterator[Edge]:
        run = end - start
        length = float(np.linalg.norm(run))
        probe = LineString(np.array([start, end]) + np.array([run[1], -run[0]]) / length * ON_OUTLINE)
        closed = []
        for index in others.query(probe, predicate="intersects"):
            face, margin = neighbours[index]
            for part in shapely.get_parts(probe.intersection(face.plan.buffer(0))):
                if part.length > STRAIGHT:
                    shares = np.sort((shapely.get_coordinates(part) - start) @ run) / length**2
                    middle = start + run * shares.mean()
                    level = faces[own.nearest(shapely.Point(middle))].plane.z_at(middle)
                    if face.plane.z_at(middle) > level + margin:
                        closed.append((float(shares[0]), float(shares[-1])))
        for a, b, free in _stretches(closed, LEAST_STEP / length):
            yield Edge(vec2(start + a * run), vec2(start + b * run), free)

    rings = [
        ring
        for polygon in polygons(cover)
        for ring in (polygon.exterior, *(hole for hole in polygon.interiors if Polygon(hole).area > LEAST_YARD))
    ]
    return tuple(
        tuple(edge for pair in pairwise(shapely.get_coordinates(ring)) for edge in edges(*pair)) for ring in rings
    )


def neighbours_of(roof: Roof, body: Body) -> list[tuple[Face, float]]:
    """The faces of the other roofs. A canopy closes an edge only from above: the wind gets under one at its level."""
    return [
        (part.face, LEAST_STEP if other.role == "canopy" else -SAME_LEVEL)
        for other in body.roofs
        if other is not roof
        for part in other.faces
    ]


def front(rings: Sequence[Ring], flow: Flow) -> Front:
    """The free edges that look into a wind."""
    return Front(flow, tuple(run for ring in rings for run in _runs(ring, flow)))


def _stretches(closed: list[tuple[float, float]], least: float) -> Iterator[tuple[float, float, bool]]:
    """The shares 0 to 1 of an edge as free and closed stretches. Gaps under `least` beside closed ones are closed."""
    done = 0.0
    for start, end in sorted(closed):
        if start - done > least:
            yield done, start, True
            done = start
        end = 1.0 if 1 - end <= least else end
        if end > done:
            yield done, end, False
            done = end
    if done < 1:
        yield done, 1.0, True


def _runs(ring: Ring, flow: Flow) -> Iterator[Run]:
    windward = [edge.free and flow.incidence(edge.outwards) < 90 - SQUARE for edge in ring]
    first = windward.index(False)
    chain: list[int] = []
    for index in (step % len(ring) for step in range(first + 1, first + len(ring) + 1)):
        if windward[index]:
            chain.append(index)
        elif chain:
            edges = tuple(ring[i] for i in chain)
            (x0, y0), (x1, y1) = flow.xy([edges[0].start, edges[-1].end])
            before, after = ring[chain[0] - 1], ring[index]
            ends = (
                (y0, y0 - y1, before.free and flow.downwind(before.start) - x0 > LEAST_STEP),
                (y1, y1 - y0, after.free and flow.downwind(after.end) - x1 > LEAST_STEP),
            )
            yield Run(edges, tuple((float(y), float(np.sign(off))) for y, off, salient in ends if salient))
            chain = []
