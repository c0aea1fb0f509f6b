"""Backdrops made of boxes."""

from itertools import product

import numpy as np

from bimloads.outputs.backdrop import Backdrop, Drawn

_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def box_triangles(low, high):
    corners = np.array(list(product(*zip(low, high, strict=True))), dtype=float)
    return corners[[half for a, b, c, d in _SIDES for half in ((a, b, c), (a, c, d))]]


def meshes(triangles):
    """From each element's triangles, by its id."""
    owners = np.repeat(np.arange(len(triangles)), [len(own) for own in triangles.values()])
    return Backdrop(tuple(map(Drawn, triangles)), np.concatenate(list(triangles.values())), owners)


def boxes(corners, shift=(0, 0, 0)):
    """From each element's lowest and highest corner, by its id."""
    return meshes({name: box_triangles(*box) + shift for name, box in corners.items()})
