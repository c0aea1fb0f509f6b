"""A frame turned and shifted in plan."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bimloads.geometry.vectors import Array, Vec2


@dataclass(frozen=True)
class Frame:
    """Local axes whose origin lies at `origin` in the world, turned anticlockwise by `angle`. z is the world's z."""

    origin: Vec2 = (0.0, 0.0)
    angle: float = 0.0

    @cached_property
    def _axes(self) -> Array:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])

    def to_world(self, points: ArrayLike) -> Array:
        """Local points, of shape (..., 2) or (..., 3), in the world."""
        turned = self.turn_to_world(points)
        turned[..., 0] += self.origin[0]
        turned[..., 1] += self.origin[1]
        return turned

    def to_local(self, points: ArrayLike) -> Array:
        """World points, of shape (..., 2) or (..., 3), in this frame."""
        shifted = np.array(points, dtype=float)
        shifted[..., 0] -= self.origin[0]
        shifted[..., 1] -= self.origin[1]
        return self.turn_to_local(shifted)

    @cached_property
    def _back(self) -> Array:
        return self._axes.T.copy()  # Multiplying by a transposed view is several times slower.

    def turn_to_world(self, vectors: ArrayLike) -> Array:
        """Local directions or forces in the world's axes."""
        return _turned(vectors, self._axes)

    def turn_to_local(self, vectors: ArrayLike) -> Array:
        """World directions or forces in this frame's axes."""
        return _turned(vectors, self._back)


def _turned(vectors: ArrayLike, axes: Array) -> Array:
    array = np.asarray(vectors, dtype=float)
    size = array.shape[-1]
    return np.asarray(array.reshape(-1, size) @ axes[:size, :size]).reshape(array.shape)
