"""Names for points, vectors and arrays."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Array = NDArray[np.float64]


def vec2(values: Iterable[float]) -> Vec2:
    """The first two numbers, as plain floats."""
    x, y, *_ = values
    return float(x), float(y)


def vec3(values: Iterable[float]) -> Vec3:
    """Three numbers, as plain floats."""
    x, y, z = values
    return float(x), float(y), float(z)


def counted_off(counts: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """(i, k) for every k below each counts[i].

    >>> [part.tolist() for part in counted_off(np.array([2, 0, 1]))]
    [[0, 0, 2], [0, 1, 0]]
    """
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]
