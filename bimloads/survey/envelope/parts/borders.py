"""The edges of shapes that tile a plan, each with what lies beyond it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array
from bimloads.geometry.outlines import sides
from bimloads.survey.envelope.tolerances import TOUCHING

OPEN = -1
"""In place of a neighbour's index: nothing lies there."""
_FACING = -0.97
"""Edges face each other when the cosine between their directions is below this."""


@dataclass(frozen=True, eq=False)
class Border:
    """A straight stretch of a shape's edge, with that shape on its left and one neighbour, or none, on its right."""

    own: int
    other: int
    ends: Array
    """Start and end, shape (2, 2)."""

    @cached_property
    def length(self) -> float:
        """In m."""
        return float(np.hypot(*(self.ends[1] - self.ends[0])))

    @cached_property
    def along(self) -> Array:
        """Unit vector from start to end."""
        return np.asarray((self.ends[1] - self.ends[0]) / self.length)

    @property
    def outwards(self) -> Array:
        """Unit vector away from its own shape."""
        return np.array([self.along[1], -self.along[0]])


def borders(plans: Sequence[BaseGeometry], reach: float = TOUCHING) -> list[Border]:
    """Every edge of every shape, in order, cut where its neighbour changes. The nearest within `reach` counts."""
    if not plans:
        return []
    outlines = [sides(plan) for plan in plans]
    edges, owners = np.concatenate(outlines), np.repeat(np.arange(len(plans)), [len(o) for o in outlines])
    spans = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*spans.T)
    along = spans / lengths[:, None]
    lines = np.asarray(shapely.linestrings(edges))
    own, other = shapely.STRtree(lines).query(lines, "dwithin", distance=reach)
    facing = (owners[own] != owners[other]) & (np.einsum("ij,ij->i", along[own], along[other]) < _FACING)
    own, other = own[facing], other[facing]
    offsets = edges[other, ::-1] - edges[own, :1]
    stretches = np.clip(np.einsum("ijk,ik->ij", offsets, along[own]), 0, lengths[own, None])
    middles = edges[own, 0] + stretches.mean(axis=1)[:, None] * along[own]
    gaps = np.asarray(shapely.distance(shapely.points(middles), lines[other]))
    beside: dict[int, list[tuple[float, float, int]]] = {}
    for k in np.argsort(gaps):
        if gaps[k] < reach and stretches[k, 1] > stretches[k, 0]:
            beside.setdefault(int(own[k]), []).append((stretches[k, 0], stretches[k, 1], int(owners[other[k]])))
    return [
        Border(int(owners[index]), neighbour, edge[0] + np.outer((start, end), along[index]))
        for index, edge in enumerate(edges)
        for start, end, neighbour in _cut(float(lengths[index]), beside.get(index, []))
    ]


def _cut(length: float, beside: Sequence[tuple[float, float, int]]) -> Iterator[tuple[float, float, int]]:
    """Stretches from 0 to `length`, each with the first neighbour that lies along it."""
    cuts = [0.0]
    for cut in sorted(end for stretch in beside for end in stretch[:2]):
        if cuts[-1] + TOUCHING < cut < length - TOUCHING:
            cuts.append(cut)
    start, current = 0.0, None
    for near, far in zip(cuts, [*cuts[1:], length], strict=True):
        neighbour = next((index for low, high, index in beside if low < (near + far) / 2 < high), OPEN)
        if current is not None and neighbour != current:
            yield start, near, current
            start = near
        current = neighbour
    yield start, length, OPEN if current is None else current
