"""The volume that solids share, from their triangles alone.

A solid is the sum of the prisms under its upper faces, less those under its lower ones. So the volume that two share
is a signed sum, over their pairs of triangles, of the volume between the two where they overlap in plan. That is exact
at any angle, and needs neither welded corners nor the upright faces.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimloads.geometry import Array, Plane
from bimloads.geometry.mesh import Indices, area_vectors, extremes, footprint
from bimloads.geometry.tolerances import NULL_TRIANGLE_AREA
from bimloads.geometry.vectors import counted_off
from bimloads.survey.interior.weights.shapes import Shape
from bimloads.survey.interior.weights.tolerances import LEAST_SHARED, SAME_PLACE

_BATCH = 200_000
"""Pairs of triangles that are held at once. Two meshes with more between them are matched through a tree."""
_EFFORT, _NEIGHBOURS = 5e6, 100
"""No more pairs of triangles than the first are tried for each m³ that could be shared; a tree finds about the second
for each triangle. So finely meshed handles and pipes, which could share some litres, cost no time."""
_PLAIN = 600
"""A mesh of more triangles is no prism."""
_SOUND = 0.053
"""The share by which the prisms under a mesh's faces may miss its volume."""


@dataclass(frozen=True)
class Lids:
    """The faces of a solid that are not upright, each anticlockwise from above."""

    triangles: Array
    signs: Array
    """1 for an upper face and -1 for a lower one; less where the mesh repeats its faces."""
    areas: Array
    """In plan."""

    def volumes_before(self, direction: Array, stations: Array) -> Array:
        """The volume on the near side of each upright plane, square to a direction in plan."""
        along, heights = self.triangles[:, :, :2] @ direction, self.triangles[:, :, 2]
        count = len(along)
        before = (stations[:, None, None] - along).reshape(-1, 3)
        values = np.stack([before, np.tile(heights - heights.min(), (len(stations), 1))], axis=2)
        found = _integrals(values, np.tile(self.signs * self.areas, len(stations)))
        return np.asarray(found.reshape(-1, count).sum(axis=1))


def lids_of(triangles: Array, volume: float) -> Lids | None:
    """Those of a mesh, or of the prism on its plan where the mesh is unsound and that has its volume; else None."""
    if (found := _own_lids(triangles, volume)) or len(triangles) > _PLAIN:
        return found
    plan, low, high = footprint(triangles, way="quick"), triangles[:, :, 2].min(), triangles[:, :, 2].max()
    tops = [face.triangles() for face in Plane.level(float(high)).faces(plan)]
    if not tops or abs(plan.area * (high - low) - volume) > 3 * _SOUND * volume:
        return None
    top = np.concatenate(tops)
    return _own_lids(np.concatenate([top, top[:, ::-1] - (0.0, 0.0, high - low)]), plan.area * (high - low))


def _own_lids(triangles: Array, volume: float) -> Lids | None:
    rise = area_vectors(triangles)[:, 2]
    lying = np.abs(rise) > NULL_TRIANGLE_AREA
    triangles, rise = triangles[lying], rise[lying]
    if not len(rise) or volume <= 0:
        return None
    heights = triangles[:, :, 2].sum(axis=1) / 3
    times = float(rise @ (heights - heights.min())) / volume
    leak = abs(rise.sum()) * np.ptp(heights) / volume
    if round(times) == 0 or abs(times - round(times)) > _SOUND or leak > _SOUND:
        return None
    turned = np.where(rise[:, None, None] > 0, triangles, triangles[:, ::-1])
    return Lids(turned, np.sign(rise) / round(times), np.abs(rise))


Known = dict[tuple[int, int], float]
"""What pairs of meshes were found to share, by the `id` of each. Whoever keeps this must keep the meshes."""


def shared_volumes(
    meshes: Sequence[Array], volumes: Sequence[float], shapes: Sequence[Shape], bounds: Array, known: Known
) -> dict[tuple[int, int], float]:
    """The volume of each pair (i < j) that shares some. A mesh that is too unsound to tell shares none."""
    first, second = _near(bounds, shapes, np.array(volumes), np.array([len(mesh) for mesh in meshes]))
    low, high = np.maximum(bounds[first, 0], bounds[second, 0]), np.minimum(bounds[first, 1], bounds[second, 1])
    found = np.prod(high - low, axis=1)
    is_box = np.abs(np.prod(bounds[:, 1] - bounds[:, 0], axis=1) - volumes) < 1e-5 * np.array(volumes)
    hard = np.flatnonzero(~(is_box[first] & is_box[second]))
    pairs = [(id(meshes[i]), id(meshes[j])) for i, j in zip(first.tolist(), second.tolist(), strict=True)]
    new = np.array([index for index in hard.tolist() if pairs[index] not in known], np.intp)
    lids = {i: lids_of(meshes[i], volumes[i]) for i in np.union1d(first[new], second[new]).tolist()}
    sound = {i: own for i, own in lids.items() if own}
    new = new[np.isin(first[new], list(sound)) & np.isin(second[new], list(sound))]
    if len(new):
        between = _between(sound, first[new], second[new], np.concatenate([low[new, :2], high[new, :2]], axis=1))
        known.update(zip([pairs[index] for index in new], between.tolist(), strict=True))
    found[hard] = [known.setdefault(pairs[index], 0.0) for index in hard]
    return {
        (i, j): min(volume, volumes[i], volumes[j])
        for i, j, volume in zip(first.tolist(), second.tolist(), found.tolist(), strict=True)
        if volume > LEAST_SHARED / 10
    }


def _near(bounds: Array, shapes: Sequence[Shape], volumes: Array, counts: Indices) -> tuple[Indices, Indices]:
    """The pairs whose boxes overlap, both those along x, y and z and their own."""
    inner = bounds[:, :, :2] + np.array([[1], [-1]]) * SAME_PLACE / 2
    plans = shapely.box(*inner.reshape(-1, 4).T)
    first, second = shapely.STRtree(plans).query(plans)
    sizes = np.minimum(bounds[first, 1], bounds[second, 1]) - np.maximum(bounds[first, 0], bounds[second, 0])
    most = np.minimum(sizes.prod(axis=1), np.minimum(volumes[first], volumes[second]))
    near = (first < second) & (sizes.min(axis=1) > SAME_PLACE) & (most > LEAST_SHARED)
    near &= most * _EFFORT > np.minimum(
        counts[first] * counts[second], _BATCH + _NEIGHBOURS * (counts[first] + counts[second])
    )
    first, second = first[near], second[near]
    axes, middles = np.array([shape.axes for shape in shapes]), np.array([shape.middle for shape in shapes])
    spokes = axes * np.array([(shape.thickness, shape.width, shape.length) for shape in shapes])[:, :, None] / 2
    directions = np.concatenate([axes[first], axes[second]], axis=1)
    reach = np.abs(directions @ np.concatenate([spokes[first], spokes[second]], axis=1).transpose(0, 2, 1)).sum(axis=2)
    apart = np.abs(np.einsum("nij,nj->ni", directions, middles[first] - middles[second]))
    near = (reach - apart).min(axis=1, initial=np.inf) > SAME_PLACE
    return first[near], second[near]


def _between(lids: dict[int, Lids], first: Indices, second: Indices, windows: Array) -> Array:
    """The volume that each pair shares. `windows` are the boxes in plan, (x0, y0, x1, y1), that hold it."""
    triangles = np.concatenate([own.triangles for own in lids.values()])
    signs, areas = (np.concatenate([getattr(own, name) for own in lids.values()]) for name in ("signs", "areas"))
    low, high = extremes(triangles)
    boxes = np.concatenate([low[:, :2], high[:, :2]], axis=1)
    counts = np.zeros(max(lids) + 1, dtype=np.intp)
    counts[list(lids)] = [len(own.signs) for own in lids.values()]
    starts = np.cumsum(counts) - counts

    def within(owners: Indices) -> tuple[Indices, Indices]:
        pair, place = counted_off(counts[owners])
        own = starts[owners][pair] + place
        seen = _meet(boxes[own], windows[pair])
        return own[seen], np.bincount(pair[seen], minlength=len(owners))

    found = np.zeros(len(first))
    for pair, a, b in _matched(*within(first), *within(second), boxes):
        over = high[a, 2] > low[b, 2]
        pair, a, b = pair[over], a[over], b[over]
        over = _meet(boxes[a], boxes[b])
        pair, a, b = pair[over], a[over], b[over]
        volumes = _integrals(_above(triangles[a], triangles[b], areas[b]), areas[a])
        found -= np.bincount(pair, signs[a] * signs[b] * volumes, minlength=len(first))
    return found


def _meet(a: Array, b: Array) -> np.typing.NDArray[np.bool_]:
    return np.asarray((a[:, 0] < b[:, 2]) & (b[:, 0] < a[:, 2]) & (a[:, 1] < b[:, 3]) & (b[:, 1] < a[:, 3]))


def _matched(
    a: Indices, a_counts: Indices, b: Indices, b_counts: Indices, boxes: Array
) -> Iterator[tuple[Indices, Indices, Indices]]:
    """Batches of (pair, a triangle of its first solid, one of its second), with all that could meet in plan."""
    a_starts, b_starts, sizes = np.cumsum(a_counts) - a_counts, np.cumsum(b_counts) - b_counts, a_counts * b_counts
    small = np.flatnonzero(sizes <= _BATCH)
    for batch in np.split(small, np.flatnonzero(np.diff(np.cumsum(sizes[small]) // _BATCH)) + 1):
        group, place = counted_off(sizes[batch])
        pair = batch[group]
        yield pair, a[a_starts[pair] + place // b_counts[pair]], b[b_starts[pair] + place % b_counts[pair]]
    for large in np.flatnonzero(sizes > _BATCH):
        own, other = a[a_starts[large] :][: a_counts[large]], b[b_starts[large] :][: b_counts[large]]
        hits = shapely.STRtree(np.asarray(shapely.box(*boxes[other].T))).query(shapely.box(*boxes[own].T))
        for start in range(0, hits.shape[1], _BATCH):
            i, j = hits[:, start : start + _BATCH]
            yield np.full(len(i), large), own[i], other[j]


def _above(upper: Array, lower: Array, lower_areas: Array) -> Array:
    """At each corner of the upper triangles: how far inside each side of the lower one it lies, and how far above."""
    (x, y, z), (xs, ys, zs) = upper.T.copy(), lower.T.copy()  # Long rows are several times quicker than short ones.
    shares = [
        ((xs[start] - x) * (ys[end] - y) - (ys[start] - y) * (xs[end] - x)) / (2 * lower_areas)
        for start, end in ((1, 2), (2, 0), (0, 1))
    ]
    gaps = z - zs[0] - (shares[1] * (zs[1] - zs[0]) + shares[2] * (zs[2] - zs[0]))
    return np.array([*shares, gaps]).T


def _integrals(values: Array, areas: Array) -> Array:
    """Over each triangle, the integral of the last of some linear functions, where all of them are positive.

    `values` has the shape (triangles, corners, functions).

    >>> _integrals(np.array([[[1.0, 3.0], [-1.0, 3.0], [-1.0, 3.0]]]), np.array([2.0])).tolist()
    [1.5]
    """
    count, source = len(areas), np.flatnonzero((extremes(values)[1] > 0).all(axis=1))
    values, areas = values[source], areas[source]
    for left in range(values.shape[2], 0, -1):
        inside = values[:, :, 0] > 0
        corners = inside[:, 0].astype(np.intp) + inside[:, 1] + inside[:, 2]
        whole, cut = np.flatnonzero(corners == 3), np.flatnonzero((corners == 1) | (corners == 2))
        tip = corners[cut] == 1
        lone = np.argmax(inside[cut] == tip[:, None], axis=1)
        p, q, r = (values[cut, (lone + step) % 3] for step in range(3))
        s, t = p[:, 0] / (p[:, 0] - q[:, 0]), p[:, 0] / (p[:, 0] - r[:, 0])
        on_q, on_r = p + s[:, None] * (q - p), p + t[:, None] * (r - p)
        parts = [
            np.stack(part, axis=1)[kept]
            for part, kept in (((p, on_q, on_r), tip), ((on_q, q, r), ~tip), ((on_q, r, on_r), ~tip))
        ]
        values = np.concatenate([values[whole], *parts])[:, :, min(left - 1, 1) :]
        size = areas[cut]
        areas = np.concatenate([areas[whole], (size * s * t)[tip], (size * (1 - s))[~tip], (size * s * (1 - t))[~tip]])
        source = source[np.concatenate([whole, cut[tip], cut[~tip], cut[~tip]])]
    return np.bincount(source, areas * values[:, :, 0].sum(axis=1) / 3, minlength=count).astype(float)
