"""Pictures of yes and no: their broad parts, their connected parts and their outlines."""

from itertools import pairwise

import numpy as np

from bimloads.audit.seeing.rays import Indices, Mask, ranges
from bimloads.geometry import Array


def broad(mask: Mask, size: int) -> Mask:
    """The parts in which a square of `size` cells fits.

    >>> broad(np.array([[1, 1, 1], [1, 1, 0]], bool), 2).astype(int).tolist()
    [[1, 1, 0], [1, 1, 0]]
    """
    if min(mask.shape) < size:
        return np.zeros_like(mask)
    corners = ~_any_within(~mask, size)
    return _any_within(np.pad(corners, size - 1), size) if corners.any() else np.zeros_like(mask)


def grown(mask: Mask, by: int) -> Mask:
    """With all cells that are no more than `by` rows and columns away."""
    return _any_within(np.pad(mask, by), 2 * by + 1)


def bridged(mask: Mask, by: int) -> Indices:
    """With gaps up to twice `by` closed: for each cell, the number of a near one among those marked, or -1.

    >>> bridged(np.array([[1, 0, 0, 1, 0, 0, 0]], bool), 1).tolist()
    [[0, 0, 1, 1, -1, -1, -1]]
    """
    near = np.pad(np.where(mask, np.cumsum(mask).reshape(mask.shape) - 1, -1), by + 1, constant_values=-1)
    for _ in range(by):
        for lines in (near, near.T):
            before = lines.copy()
            lines[1:] = np.where(lines[1:] < 0, before[:-1], lines[1:])
            lines[:-1] = np.where(lines[:-1] < 0, before[1:], lines[:-1])
    return np.where(grown(near < 0, by), -1, near)[by + 1 : -by - 1, by + 1 : -by - 1]


def _any_within(mask: Mask, size: int) -> Mask:
    for _ in range(2):
        count = len(mask) - size + 1
        found = mask[:count].copy()
        for shift in range(1, size):
            found |= mask[shift : shift + count]
        mask = found.T
    return mask


def joined_to(mask: Mask, seeds: Mask) -> Mask:
    """The connected parts of a mask that hold a seed."""
    row, start, stop = _runs(mask)
    part = list(range(len(row)))

    def root(run: int) -> int:
        while part[run] != run:
            part[run] = run = part[part[run]]
        return run

    for lower, upper in zip(*(side.tolist() for side in _touching(row, start, stop)), strict=True):
        part[root(upper)] = root(lower)
    parts = np.repeat(np.array([root(run) for run in range(len(row))], dtype=np.intp), stop - start)
    kept = np.zeros_like(mask)
    kept[mask] = np.isin(parts, parts[seeds[mask]])
    return kept


def outlines(mask: Mask) -> list[Array]:
    """Polygons without holes that cover the mask, as corners (column, row) of its cells. Stairs become straight edges.

    >>> outlines(np.ones((2, 3), bool))[0].tolist()
    [[3.0, 0.0], [3.0, 2.0], [0.0, 2.0], [0.0, 0.0]]
    """
    row, start, stop = _runs(mask)
    lower, upper = _touching(row, start, stop)
    alone = (np.bincount(lower)[lower] == 1) & (np.bincount(upper)[upper] == 1)
    following = dict(zip(lower[alone].tolist(), upper[alone].tolist(), strict=True))
    found = []
    for first in sorted(set(range(len(row))) - set(following.values())):
        strip = [first]
        while strip[-1] in following:
            strip.append(following[strip[-1]])
        rows = np.column_stack([row[strip], row[strip] + 1]).ravel()
        right, left = (np.column_stack([np.repeat(side[strip], 2), rows]).astype(float) for side in (stop, start))
        found.append(np.vstack([_straightened(right), _straightened(left)[::-1]]))
    return found


def _runs(mask: Mask) -> tuple[Indices, Indices, Indices]:
    row, column = np.nonzero(np.diff(mask, axis=1, prepend=False, append=False))
    return row[::2], column[::2], column[1::2]


def _touching(row: Indices, start: Indices, stop: Indices) -> tuple[Indices, Indices]:
    """Pairs of a run and one in the next row that shares a column with it."""
    width = stop.max(initial=0) + 1
    first = np.searchsorted(row * width + stop, (row + 1) * width + start, side="right")
    return ranges(first, np.searchsorted(row * width + start, (row + 1) * width + stop))


def _straightened(line: Array) -> Array:
    """Without the corners that lie within a cell of the line between the others."""
    kept, open_ends = [0, len(line) - 1], [(0, len(line) - 1)]
    while open_ends:
        first, last = open_ends.pop()
        (du, dv), offsets = line[last] - line[first], line[first : last + 1] - line[first]
        away = np.abs(offsets[:, 0] * dv - offsets[:, 1] * du)
        if away.max() > 1.2 * np.hypot(du, dv):
            kept.append(first + int(away.argmax()))
            open_ends += pairwise((first, kept[-1], last))
    return line[sorted(kept)]
