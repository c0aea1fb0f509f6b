"""Hits that a check doubts: their area, their owners and outlines to paint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Hits, Z
from bimloads.audit.seeing.scene import Scene
from bimloads.building.model import Element
from bimloads.geometry import Array, Vec3, vec3


@dataclass(frozen=True, eq=False)
class Spots:
    """Hits along one axis, each of which stands for the surface round it."""

    axis: int
    hits: Hits

    def areas(self, scene: Scene) -> Array:
        """In m²: the true area of walls, and the plan area of what is seen from above."""
        slant = np.ones(len(self.hits)) if self.axis == Z else np.abs(self.hits.normal(self.axis))
        return np.asarray(scene.grid.step**2 / slant)


def broad_spots(scene: Scene, axis: int, hits: Hits, width: float = tol.BROAD) -> Spots:
    """Those that lie in a patch that is at least so wide both ways."""
    return Spots(axis, hits[scene.broad(axis, hits.ray, width)])


def area_of(scene: Scene, spots: Sequence[Spots]) -> float:
    """In m²."""
    return sum(float(some.areas(scene).sum()) for some in spots)


def owners_of(scene: Scene, spots: Sequence[Spots]) -> list[int]:
    """The one with the most area first."""
    owners = np.concatenate([some.hits.owner for some in spots])
    areas = np.bincount(owners, np.concatenate([some.areas(scene) for some in spots]))
    return list(np.argsort(-areas.round(6), kind="stable")[: np.count_nonzero(areas)].tolist())


def elements_of(scene: Scene, spots: Sequence[Spots]) -> list[Element]:
    """The elements that hits on the model lie on, the one with the most area first."""
    return [scene.solids.elements[owner] for owner in owners_of(scene, spots)]


def named_by(scene: Scene, spots: Sequence[Spots]) -> tuple[str, ...]:
    """The elements that the surfaces name, on which hits on the loads lie."""
    surfaces = (scene.laid.surfaces[owner] for owner in owners_of(scene, spots))
    return tuple(dict.fromkeys(element for surface in surfaces for element in surface.elements))


def places_of(scene: Scene, spots: Sequence[Spots]) -> tuple[tuple[Vec3, ...], ...]:
    """The largest plane outlines round them, in world coordinates."""
    found = sorted((outline for some in spots for outline in _outlines(scene, some)), key=lambda one: -one[0])
    kept = [corners for cells, corners in found[: tol.MOST_PLACES] if cells >= tol.LEAST_PLACE * found[0][0]]
    return tuple(tuple(map(vec3, scene.frame.to_world(corners).round(3) + 0.0)) for corners in kept)


def _outlines(scene: Scene, spots: Spots) -> Iterator[tuple[float, Array]]:
    """Plane by plane, the commonest first: each outline's number of cells, and its corners."""
    grid, axis, hits = scene.grid, spots.axis, spots.hits
    across = [other for other in range(3) if other != axis]
    for _ in range(tol.MOST_PLACES):
        if not len(hits):
            return
        points, normals = grid.points(axis, hits.ray, hits.depth), hits.normal() * np.sign(hits.normal(axis))
        offsets = (normals * points).sum(axis=0)
        planes = np.array([1.0, 32.0, 1024.0]) @ np.round(normals * 15) + 32768.0 * np.round(offsets / tol.TOUCH)
        _, firsts, counts = np.unique(planes, return_index=True, return_counts=True)
        normal, offset = normals[:, firsts[counts.argmax()]], offsets[firsts[counts.argmax()]]
        on = np.abs(normal @ points - offset) < tol.TOUCH
        for outline in masks.outlines(scene.mask(axis, hits.ray[on])):
            corners = np.zeros((len(outline), 3))
            for other, cells in zip(across, outline.astype(int).T, strict=True):
                # The far side of the last cell need not be the near side of the next, where the grid has a gap.
                far = cells == cells.max()
                corners[:, other] = grid.ticks[other][cells - far] + grid.step * (far - 0.5)
            corners[:, axis] = (offset - corners @ normal) / normal[axis]
            (u, v), (next_u, next_v) = outline.T, np.roll(outline, -1, axis=0).T
            yield abs(float(u @ next_v - v @ next_u)) / 2, corners
        hits = hits[~on]
