"""The stretches of rays that lie inside solids, and the volume that two solids share."""

from dataclasses import dataclass

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing.rays import Hits, Indices, X, Y, Z, key, ranges
from bimloads.audit.seeing.scene import Scene
from bimloads.geometry import Array


@dataclass(frozen=True, eq=False)
class Sharing:
    """Volumes by the rays, in m³. A thin thing is only measured well by those that cross it."""

    volume: Array
    """Of each element. Solids of one element that overlap, and faces that are drawn twice, count once."""
    first: Indices
    second: Indices
    shared: Array
    """Between each first element and its second."""


def sharing(scene: Scene) -> Sharing:
    """Measure all closed meshes."""
    count, cell = len(scene.solids), scene.grid.step**2
    closed = scene.solid & (scene.solids.volume > 0)
    owners, lengths, pairs, common = [], [], [], []
    for axis in (X, Y, Z):
        ray, owner, start, stop = _inside(scene.views[axis].model.of(closed), axis)
        owners.append(owner)
        lengths.append(stop - start)
        following = np.arange(len(ray)) + 1
        beyond = np.searchsorted(key(ray, start), key(ray, stop - tol.HAIR))
        one, other = ranges(following, np.minimum(beyond, following + tol.MOST_SHARING))
        pairs.append(np.minimum(owner[one], owner[other]) * count + np.maximum(owner[one], owner[other]))
        common.append(np.minimum(stop[one], stop[other]) - start[other])
    known = np.unique(np.concatenate(pairs))
    shared = _by_the_best_axis([np.searchsorted(known, some) for some in pairs], common, len(known))
    first, second = np.divmod(known, count)
    return Sharing(_by_the_best_axis(owners, lengths, count) * cell, first, second, shared * cell)


def _by_the_best_axis(things: list[Indices], lengths: list[Array], count: int) -> Array:
    """The sum of each thing's lengths, along the axis on which most rays meet it."""
    sums = np.array([np.bincount(some, weights, count) for some, weights in zip(things, lengths, strict=True)], float)
    best = np.argmax([np.bincount(some, minlength=count) for some in things], axis=0)
    return np.asarray(sums[best, np.arange(count)])


def _inside(hits: Hits, axis: int) -> tuple[Indices, Indices, Array, Array]:
    """The ray, owner, start and end of each stretch, by ray and start. A ray is inside while it has gone in through
    more faces than out, or the reverse."""
    short = np.min_scalar_type(hits.owner.max(initial=0))  # numpy sorts numbers of 16 bits by radix.
    order = np.argsort(hits.owner.astype(short), kind="stable")
    ray, owner, turns = hits.ray[order], hits.owner[order], np.sign(hits.normal(axis)[order])
    fresh = (np.diff(ray, prepend=-1) != 0) | (np.diff(owner, prepend=-1) != 0)
    group, total = np.cumsum(fresh) - 1, np.cumsum(turns)
    winding = total - (total - turns)[fresh][group]
    leaves = np.bincount(group, turns)[group] == 0
    ends = np.full(len(hits), -1)
    entered = np.flatnonzero((winding != 0) & leaves)
    ends[order[entered]] = order[entered + 1]
    starts = np.flatnonzero(ends >= 0)
    return hits.ray[starts], hits.owner[starts], hits.depth[starts], hits.depth[ends[starts]]
