"""The architect's model as triangles, to draw together with the loads."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from bimloads.building.model import Model
from bimloads.geometry import Array
from bimloads.geometry.mesh import areas_of, extremes
from bimloads.loads.result import LoadModel

REACH = 1.0
"""What lies further from the surveyed building than this many times its size is not drawn: a wing that the survey
missed is nearer, and a stray object would shrink the picture."""

GRIDS = (0.02, 0.04, 0.08, 0.16)
"""In m. Fine meshes are snapped to these in turn, which merges their small triangles and leaves no holes."""

FINE = 60
"""A mesh with fewer triangles is never snapped. A wall with a window has fewer; a handle or a ribbed sheet has more."""

_AT_ONCE = 10_000
"""Triangles that are snapped at a time: few enough to stay in the processor's cache."""

_AIR = ("space", "opening")
_ASIDE = ("site", "ignored", "demolished", "furniture")


@dataclass(frozen=True)
class Drawn:
    """An element of a backdrop."""

    id: str
    aside: bool = False
    """It is taken as no part of the building, so it must hide no load."""
    glazed: bool = False


@dataclass(frozen=True, eq=False)
class Backdrop:
    """The meshes of a model, in world coordinates."""

    elements: tuple[Drawn, ...]
    triangles: Array
    """Shape (n, 3, 3), element by element."""
    owners: NDArray[np.intp]
    """For each triangle, the index of its element."""

    @property
    def aside(self) -> NDArray[np.bool_]:
        """For each triangle, whether its element is no part of the building."""
        return np.array([element.aside for element in self.elements], dtype=bool)[self.owners]

    @property
    def areas(self) -> Array:
        """Of each element's faces, in m²."""
        return np.bincount(self.owners, areas_of(self.triangles), len(self.elements)).astype(float)

    def only(self, kept: NDArray[np.bool_]) -> "Backdrop":
        """With some of its triangles."""
        return replace(self, triangles=self.triangles.compress(kept, axis=0), owners=self.owners[kept])

    def thinned(self, most: int) -> "Backdrop":
        """With no more triangles than this. Fine meshes are coarsened first; then the smallest triangles go."""
        if len(self.owners) <= most:
            return self
        areas, triangles, kept = areas_of(self.triangles), self.triangles.copy(), np.ones(len(self.owners), dtype=bool)
        for grid in GRIDS:
            if kept.sum() > most:
                # Only meshes in which many triangles are no larger than a few cells, as the others would gain nothing.
                small = np.bincount(self.owners, kept & (areas < (2 * grid) ** 2), len(self.elements))
                chosen = np.flatnonzero(kept & (small >= FINE)[self.owners])
                for some in np.array_split(chosen, 1 + len(chosen) // _AT_ONCE):
                    triangles[some] = snapped = np.round(triangles.take(some, axis=0) / grid) * grid
                    areas[some] = areas_of(snapped)
                kept[chosen] = areas[chosen] > grid**2 / 4
        if kept.sum() > most:
            kept[np.argsort(np.where(kept, -areas, np.inf), kind="stable")[most:]] = False
        return replace(self, triangles=triangles).only(kept)


def backdrop_of(model: Model, result: LoadModel) -> Backdrop:
    """The solid elements of the model that a result came from."""
    fates = {entry.element: entry.fate for entry in result.account}
    solid = [element for element in model.elements if element.role not in _AIR and len(element.triangles)]
    whole = Backdrop(
        tuple(
            Drawn(
                element.id,
                aside=element.role == "terrain" or fates.get(element.id) in _ASIDE,
                glazed=element.role == "window" or (element.role, element.parent_role) == ("plate", "curtain_wall"),
            )
            for element in solid
        ),
        np.concatenate([np.empty((0, 3, 3)), *(element.triangles for element in solid)]),
        np.repeat(np.arange(len(solid)), [len(element.triangles) for element in solid]),
    )
    corners = np.array([corner for surface in result.surfaces for corner in surface.outline]).reshape(-1, 3)
    if not len(corners):
        return whole
    reach = REACH * np.linalg.norm(np.ptp(corners, axis=0))
    first, last = corners.min(axis=0) - reach, corners.max(axis=0) + reach
    for axis in range(3):
        along = whole.triangles[:, :, axis]
        if along.min(initial=np.inf) <= first[axis] or along.max(initial=-np.inf) >= last[axis]:
            low, high = extremes(along)
            whole = whole.only((high > first[axis]) & (low < last[axis]))
    return whole


def outermost(triangles: Array) -> Array:
    """The corners that reach furthest in 26 directions: enough for a camera to keep all in view."""
    corners = triangles.reshape(-1, 3)
    rows, ways = corners.T.copy(), [way for way in product((-1.0, 0.0, 1.0), repeat=3) if any(way) and len(corners)]
    return corners[np.array([(way @ rows).argmax() for way in ways], dtype=np.intp)]
