"""What stands bulky on a roof holds snow, whatever its class. Only what may stand there is meshed."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Model
from bimloads.geometry import Array
from bimloads.geometry.mesh import area_vectors, volume
from bimloads.geometry.verticals import heights_at
from bimloads.ifc import tolerances as tol
from bimloads.text import say

_COVERING = ("slab", "roof", "covering", "plate", "wall", "curtain_wall", "window", "proxy")
_STANDING = ("wall", "curtain_wall", "column")
_SAMPLES = 32


@dataclass(frozen=True)
class Doubtful:
    """The products of a model that are plant only if they stand on a roof."""

    points: Mapping[str, Array]
    """A few points of each piece of furniture and of the services."""
    meshed: Callable[[Collection[str]], list[Element]]
    """Gives some of those as plant."""
    panels: Collection[str]
    """Slabs, plates and the like that are named as solar panels."""


class Roofscape:
    """The highest surfaces of a building."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self._elements = [element for element in elements if len(element.triangles)]
        self._walled: dict[float, shapely.Geometry] = {}

    @cached_property
    def foot(self) -> float:
        """The level that the building stands on."""
        standing = [e for e in self._elements if e.role in _STANDING] or self._elements
        return min((float(element.bounds[0, 2]) for element in standing), default=0.0)

    @cached_property
    def _covers(self) -> Array:
        return _lying(e for e in self._elements if e.role in _COVERING and e.subtype != "vegetation")

    def rises(self, groups: Sequence[Array]) -> list[Array]:
        """For each group of points, the heights above the roof of those that are over or under one."""
        return self._over(self._covers, groups)

    def is_walled_in(self, points: Array) -> bool:
        """Whether walls rise above head height round some points, as in a room whose roof is not modelled."""
        head = round(float(points[:, 2].min()) + tol.LOWEST_ROOF, 1)
        if head not in self._walled:
            walls = [e for e in self._elements if e.role == "wall" and e.bounds[0, 2] < head < e.bounds[1, 2]]
            corners = np.concatenate([np.zeros((0, 3, 3)), *(wall.triangles for wall in walls)]).reshape(-1, 3)
            self._walled[head] = shapely.convex_hull(shapely.LineString(corners[:, :2]))
        return bool(shapely.contains_xy(self._walled[head], *points[:, :2].mean(axis=0)))

    def over_decks(self, groups: Sequence[Array]) -> list[Array]:
        """As `rises`, but only slabs and roofs count, since a roof is itself just above its ceiling."""
        return self._over(_lying(e for e in self._elements if e.role in ("slab", "roof")), groups)

    def _over(self, triangles: Array, groups: Sequence[Array]) -> list[Array]:
        points = np.concatenate(groups)
        tops = np.full(len(points), -np.inf)
        heights, index = heights_at(triangles, points[:, :2])
        np.maximum.at(tops, index, heights)
        rises = np.where(tops >= self.foot + tol.LOWEST_ROOF, points[:, 2] - tops, np.nan)
        return [rise[~np.isnan(rise)] for rise in np.split(rises, np.cumsum([len(group) for group in groups])[:-1])]


def with_rooftop_plant(model: Model, doubtful: Doubtful, roofs: Roofscape) -> Model:
    """The model with what stands on its roofs as plant."""
    model = _with_panels(model, doubtful.panels, roofs)
    if not doubtful.points:
        return model
    rises = zip(doubtful.points, roofs.rises(list(doubtful.points.values())), strict=True)
    outside = [key for key, rise in rises if len(rise) and rise.max() > -tol.SUNK]
    furniture = {left.element for left in model.left_out if left.fate == "furniture"}
    outside = [key for key in outside if not (key in furniture and roofs.is_walled_in(doubtful.points[key]))]
    if not (meshed := doubtful.meshed(outside) if outside else []):
        return model
    plant = {
        element.id: element
        for element, rise in zip(meshed, roofs.rises([_points(element) for element in meshed]), strict=True)
        if _stands(rise) and _is_bulky(element, float(rise.max()), furniture=element.id in furniture)
    }
    left_out = tuple(left for left in model.left_out if left.element not in plant)
    return replace(model, elements=(*model.elements, *plant.values()), left_out=left_out)


def _with_panels(model: Model, panels: Collection[str], roofs: Roofscape) -> Model:
    """Panels that are themselves the roof or the façade stay what they are."""
    thin = [e for e in model.elements if e.id in panels and _thickness(e.triangles) <= tol.THICKEST_PANEL]
    if not thin:
        return model
    found = {
        element.id: replace(element, role="plant", subtype="solar", parent_role=None)
        for element, rise in zip(thin, roofs.over_decks([_points(element) for element in thin]), strict=True)
        if _stands(rise) and rise.min() > -tol.SUNK and rise.max() < 2 * tol.TALLEST_STAND
    }
    message = say("Building elements on a roof taken as solar panels, by their names: {count}.", count=len(found))
    findings = [Finding("info", message, tuple(found), kind="solar_by_name")] if found else []
    elements = tuple(found.get(element.id, element) for element in model.elements)
    return replace(model, elements=elements, findings=(*model.findings, *findings))


def _stands(rises: Array) -> bool:
    return bool(len(rises) and rises.min() <= tol.TALLEST_STAND)


def _points(element: Element) -> Array:
    """Some of its corners, with the highest and the lowest."""
    corners = element.triangles.reshape(-1, 3)
    corners = corners[np.argsort(corners[:, 2], kind="stable")]
    return np.concatenate([corners[:: 1 + len(corners) // _SAMPLES], corners[-1:]])


def _is_bulky(element: Element, rise: float, *, furniture: bool) -> bool:
    """What rises above the roof, from the side that shows most of it. Each line of sight meets its surface twice."""
    if min(rise, np.ptp(element.bounds[:, 2])) < tol.LEAST_RISE:
        return False
    above = np.maximum(element.triangles, (-np.inf, -np.inf, element.bounds[1, 2] - rise))
    turns = np.radians(np.arange(0, 180, 5))
    views = np.array([np.cos(turns), np.sin(turns)])
    shown = np.abs(area_vectors(above)[:, :2] @ views).sum(axis=0) / 2
    x, y = views[:, shown.argmax()]
    outline = np.ptp(above[..., :2] @ (-y, x)) * np.ptp(above[..., 2])
    least = tol.BULKY_FURNITURE if furniture else tol.BULKY_SERVICES
    return bool(min(shown.max(), outline) >= least and shown.max() >= tol.BULKY_SHARE * outline)


def _thickness(triangles: Array) -> float:
    surface = float(np.linalg.norm(area_vectors(triangles), axis=1).sum())
    return 2 * volume(triangles) / surface if surface else 0.0


def _lying(elements: Iterable[Element]) -> Array:
    triangles = np.concatenate([np.zeros((0, 3, 3)), *(element.triangles for element in elements)])
    return np.asarray(triangles[np.abs(area_vectors(triangles)[:, 2]) > tol.LEAST_COVER])
