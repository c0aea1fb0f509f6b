"""Which way sheeting spans, where a pitched roof or a wall has only bars behind it."""

import math
from functools import cache

import numpy as np

from bimloads.geometry import Array, Face, Vec3, vec3
from bimloads.structure.apply.options import ApplyOptions
from bimloads.structure.model import Bar
from bimloads.structure.transfer import Transfer
from bimloads.structure.transfer.layer import Layer
from bimloads.structure.transfer.tolerances import PARALLEL, SAME_LINE, SECTION_DEPTH

_LEAST_PITCH = 1.9
"""In degrees. A flatter roof is a floor, which may be a slab that spans both ways."""
_PURLINS, _STRUTS = 0.5, 0.7
"""Level bars closer together than the first share of the frames' spacing are purlins. Farther apart than the second,
they are only the struts at the eaves and the ridge, and the purlins were not modelled."""


class Spans:
    """None stands for both ways."""

    def __init__(self, transfer: Transfer, options: ApplyOptions) -> None:
        self._transfer, self._given = transfer, options.span
        self._of_layer = cache(_of_sheeting)

    def of(self, face: Face) -> Vec3 | None:
        """The same for all faces of a plane."""
        layer = self._transfer.layer(face)
        if self._given == "two_way":
            return None
        if layer.flat and self._given != "auto":
            return None if layer.plates[0] else (1.0, 0.0, 0.0) if self._given == "x" else (0.0, 1.0, 0.0)
        return self._of_layer(layer) if face.pitch > _LEAST_PITCH else None


def _of_sheeting(layer: Layer) -> Vec3 | None:
    carriers = layer.carriers
    lines = carriers.lengths > 0
    if not lines.any():
        return None
    near = lines & (carriers.costs.max(axis=1) < carriers.costs[lines].max(axis=1).min() + SECTION_DEPTH)
    if not all(isinstance(member, Bar) for member, close in zip(carriers.members, near, strict=True) if close):
        return None
    level, rising = (near & (np.abs(carriers.directions[:, n]) > math.cos(math.radians(PARALLEL))) for n in (0, 1))
    frames, rails = _gaps(carriers.seen[rising, :, 0]), _gaps(carriers.seen[level, :, 1])
    if (
        len(frames)
        and len(rails) > 1
        and np.median(rails) < _PURLINS * np.median(frames)
        and _are_purlins(layer, rails)
    ):
        return vec3(layer.plane.axes[1])
    if len(frames) > 1 and (not len(rails) or (layer.flat and rails.min() > _STRUTS * np.median(frames))):
        return vec3(layer.plane.axes[0])
    return None


def _are_purlins(layer: Layer, gaps: Array) -> bool:
    """In a wall, rails a storey apart are the edge beams of floors."""
    return layer.flat or bool(np.median(gaps) < 2.4)


def _gaps(offsets: Array) -> Array:
    gaps = np.diff(np.sort(offsets.mean(axis=1)))
    return gaps[gaps > SAME_LINE]
