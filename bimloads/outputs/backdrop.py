"""The architect's model as triangles, to draw together with the loads."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from bimloads.building.model import Model
from bimloads.geometry import Array
from bimloads.loads.result import LoadModel

REACH = 1.0
"""What lies further from the surveyed building than this many times its size is not drawn: a wing that the survey
missed is nearer, and a stray object would shrink the picture."""

GRIDS = (0.02, 0.04, 0.08, 0.16)
"""In m. Fine meshes are snapped to these in turn, which merges their small triangles and leaves no holes."""

FINE = 60
"""A mesh with fewer triangles is never snapped. A wall with a window has fewer; a handle or a ribbed sheet has more."""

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
        return np.bincount(self.owners, _areas(self.triangles), len(self.elements)).astype(float)

    def only(self, kept: NDArray[np.bool_]) -> "Backdrop":
        """With some of its triangles."""
        return replace(self, triangles=self.triangles[kept], owners=self.owners[kept])

    def thinned(self, most: int) -> "Backdrop":
        """With no more triangles than this. Fine meshes are coarsened first; then the smallest triangles go."""
        thin = self
        for grid in GRIDS:
            if len(thin.owners) > most:
                thin = thin._snapped(grid)
        if len(thin.owners) <= most:
            return thin
        kept = np.zeros(len(thin.owners), dtype=bool)
        kept[np.argsort(-_areas(thin.triangles), kind="stable")[:most]] = True
        return thin.only(kept)

    def _snapped(self, grid: float) -> "Backdrop":
        """Only meshes in which many triangles are no larger than a few cells, as the others would gain nothing."""
        areas = _areas(self.triangles)
        small = np.bincount(self.owners, areas < (2 * grid) ** 2, len(self.elements))
        chosen = (small >= FINE)[self.owners]
        triangles = self.triangles.copy()
        triangles[chosen] = np.round(triangles[chosen] / grid) * grid
        areas[chosen] = _areas(triangles[chosen])
        return replace(self, triangles=triangles).only(~chosen | (areas > grid**2 / 4))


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
    low, high = whole.triangles.min(axis=1), whole.triangles.max(axis=1)
    return whole.only(((high > corners.min(axis=0) - reach) & (low < corners.max(axis=0) + reach)).all(axis=1))


def outermost(triangles: Array) -> Array:
    """The corners that reach furthest in 26 directions: enough for a camera to keep all in view."""
    corners = triangles.reshape(-1, 3)
    ways = [way for way in product((-1.0, 0.0, 1.0), repeat=3) if any(way) and len(corners)]
    return corners[np.array([(corners @ way).argmax() for way in ways], dtype=np.intp)]


def _areas(triangles: Array) -> Array:
    sides = triangles[:, 1:] - triangles[:, :1]
    return np.asarray(np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2)
