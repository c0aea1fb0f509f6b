"""A load along a line or at a point, put on what it stands on."""

import math
from itertools import pairwise

import numpy as np
import shapely

from bimloads.geometry import Array, vec3
from bimloads.structure.model import Member
from bimloads.structure.transfer.layer import Carriers, Indices, Layer, cost
from bimloads.structure.transfer.shares import OnLine, OnPoint, Share, Spread
from bimloads.structure.transfer.tolerances import LINE_STEP, PARALLEL, SAME_DEPTH, SAME_LINE, SHORTEST_RUN

_LOST = -1
"""In place of a carrier's index. Plates count on downwards from -2."""

_MOST_STEPS = 400
"""A longer line takes longer steps."""


def spread_line(layer: Layer, start: Array, end: Array, total: float) -> Spread:
    """A force spread evenly between two points of the layer's plane, which may be the same point."""
    count = min(_MOST_STEPS, 2 * math.ceil(math.dist(start, end) / LINE_STEP / 2 - 1e-6)) or 1
    borders = start + np.linspace(0, 1, count + 1)[:, None] * (end - start)
    seen = layer.see(borders)
    targets = _targets(layer, (seen[:-1] + seen[1:]) / 2, seen[-1] - seen[0])
    shares: list[Share] = []
    lost: list[Share] = []
    for a, b in pairwise([0, *(np.flatnonzero(np.diff(targets)) + 1).tolist(), count]):
        target, force = int(targets[a]), total * (b - a) / count
        if target >= 0:
            shares += _on_carrier(layer, target, seen[[a, b]], force)
        elif target == _LOST:
            lost.append(_even(None, borders[a], borders[b], force))
        else:
            plate = layer.plates[0][-2 - target]
            p, q = layer.onto(plate, seen[[a, b]])
            shares.append(_even(plate, p, q, force))
    return Spread(tuple(shares), tuple(lost))


def _targets(layer: Layer, points: Array, run: Array) -> Indices:
    """A carrier right under the load comes first, then a plate, then the nearest carrier."""
    targets, least = np.full(len(points), _LOST), np.full(len(points), np.inf)
    plates, tree = layer.plates
    for index in sorted(tree.query(shapely.multipoints(points)).tolist()):
        costs = cost(layer.depth(layer.onto(plates[index], points)))
        better = shapely.intersects_xy(tree.geometries[index], points[:, 0], points[:, 1]) & (costs < least)
        targets[better], least[better] = -2 - index, costs[better]
    carriers = layer.carriers
    near, fractions, distances, costs = _nearby(carriers, points, SAME_LINE)
    if len(near):
        under = (distances < SAME_LINE) & (costs < least[:, None] + SAME_LINE + SAME_DEPTH)
        if length := float(np.linalg.norm(run)):
            along = np.abs(carriers.directions[near] @ run) > length * math.cos(math.radians(PARALLEL))
            under &= along & (fractions >= 0) & (fractions <= 1)
        best = np.where(under, np.hypot(distances, costs), np.inf).round(6).argmin(axis=1)
        targets = np.where(under.any(axis=1), near[best], targets)
    free = np.flatnonzero(targets == _LOST)
    free = free[shapely.intersects_xy(layer.bounds, points[free, 0], points[free, 1])] if len(free) else free
    if len(free):
        near, _, distances, costs = _nearby(carriers, points[free], layer.reach.sideways)
        if len(near):
            best = np.hypot(distances, costs).round(6).argmin(axis=1)
            targets[free] = np.where(distances[np.arange(len(free)), best] <= layer.reach.sideways, near[best], _LOST)
    return targets


def _nearby(carriers: Carriers, points: Array, limit: float) -> tuple[Indices, Array, Array, Array]:
    """The carriers about some points, and for each pair the fraction along, the distance and the cost."""
    low, high = points.min(axis=0) - limit, points.max(axis=0) + limit
    near = np.flatnonzero(((carriers.seen.min(axis=1) <= high) & (carriers.seen.max(axis=1) >= low)).all(axis=1))
    fractions, distances = carriers.nearest(near[None, :], points[:, None])
    return near, fractions, distances, carriers.cost_at(near[None, :], fractions)


def _on_carrier(layer: Layer, index: int, seen: Array, force: float) -> list[Share]:
    carriers = layer.carriers
    member, (start, end) = carriers.members[index], carriers.ends[index]
    a, b = sorted(carriers.nearest(np.array(index), seen)[0].tolist())
    low, high = min(max(a, 0.0), 1.0), min(max(b, 0.0), 1.0)
    p, q = start + low * (end - start), start + high * (end - start)
    if math.dist(p, q) < SHORTEST_RUN:
        return [_even(member, p, q, force)]
    past = [(start, low - a), (end, b - high)]
    past = [(at, part / (b - a)) for at, part in past if part * carriers.lengths[index] > LINE_STEP]
    inside = _even(member, p, q, force * (1 - sum(part for _, part in past)))
    return [inside, *(OnPoint(member, vec3(at), force * part) for at, part in past)]


def _even(member: Member | None, start: Array, end: Array, force: float) -> Share:
    length = math.dist(start, end)
    if length < SHORTEST_RUN:
        return OnPoint(member, vec3((start + end) / 2), force)
    return OnLine(member, vec3(start), vec3(end), (force / length, force / length))
