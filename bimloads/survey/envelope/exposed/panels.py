"""The upright planes of elements, and those of them that make one sheet of wall."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, Plane, polygons, vec3
from bimloads.geometry.mesh import centres_of, joined, normals_and_areas
from bimloads.geometry.outlines import forwards, union, without_gaps
from bimloads.geometry.tolerances import STEEPEST_ROOF
from bimloads.survey.envelope.exposed.tolerances import FACET_ANGLE, FACET_GAP, FINE_MESH, MOST_PLANES, SMALLEST_FACET
from bimloads.survey.envelope.tolerances import DECK_JOINT, THICKEST_WALL

_PARALLEL = math.cos(math.radians(FACET_ANGLE))
_ONE_CURVE = math.cos(math.radians(2 * FACET_ANGLE))


@dataclass(frozen=True, eq=False)
class Panel:
    """The triangles of an element that lie in one upright plane, whichever way they face."""

    element: Element
    triangles: Array
    normal: Array
    """In plan."""
    area: float
    """Of the side that has more."""

    @cached_property
    def box(self) -> Array:
        """The four corners in plan of the rectangle round it."""
        axes = np.array([self.normal, (-self.normal[1], self.normal[0])])
        own = self.triangles[..., :2].reshape(-1, 2) @ axes.T
        (a, b), (c, d) = own.min(axis=0), own.max(axis=0)
        return np.asarray(np.array([(a, b), (a, d), (c, b), (c, d)]) @ axes)

    def on(self, plane: Plane) -> BaseGeometry:
        """Its outline, seen square to a plane."""
        flat = plane.to_plane(self.triangles)
        if len(flat) > FINE_MESH and self.element.role != "wall":
            return shapely.MultiPoint(flat.reshape(-1, 2)).convex_hull
        return joined(flat)


@dataclass(frozen=True, eq=False)
class Sheet:
    """Panels that lie side by side or one behind the other: both sides of a wall, its leaves, the panes of glazing."""

    plane: Plane
    shape: BaseGeometry
    panels: Sequence[tuple[Panel, BaseGeometry]]
    """Each with its outline on the plane."""

    def within(self, shape: BaseGeometry) -> "Sheet":
        """The part in a shape on its plane."""
        return Sheet(self.plane, shape, [p for p in self.panels if p[1].intersection(shape).area > SMALLEST_FACET / 10])

    @cached_property
    def depths(self) -> tuple[float, float]:
        """Of its back and its front, along the plane's normal."""
        middles = np.array([panel.box.mean(axis=0) for panel, _ in self.panels])
        offsets = (middles - self.plane.origin[:2]) @ self.plane.normal[:2]
        return float(offsets.min()), float(offsets.max())

    @property
    def elements(self) -> tuple[str, ...]:
        """Their ids."""
        return tuple(sorted({panel.element.id for panel, _ in self.panels}))

    @property
    def solidity(self) -> float:
        """The share of it that is closed."""
        seen = union(outline for _, outline in self.panels).intersection(self.shape).area
        closed = sum(min(p.area / o.area, 1.0) * o.intersection(self.shape).area for p, o in self.panels)
        return float(min(seen, closed) / self.shape.area)


def upright_panels(element: Element) -> Iterator[Panel]:
    """An element's upright planes, the one with the largest triangle first."""
    normals, areas = normals_and_areas(element.triangles)
    order = np.argsort(-areas.round(4), kind="stable")
    left = order[(np.abs(normals[order, 2]) < math.cos(math.radians(STEEPEST_ROOF))) & normals[order].any(axis=1)]
    middles = centres_of(element.triangles)
    for _ in range(MOST_PLANES):
        if not len(left) or areas[left[0]] < SMALLEST_FACET:
            return
        normal = normals[left[0]]
        cosines = normals[left] @ normal
        inside = (np.abs(cosines) > _ONE_CURVE) & (np.abs((middles[left] - middles[left[0]]) @ normal) < FACET_GAP)
        shown = areas[left[inside]] * cosines[inside]
        mean = shown @ normals[left[inside], :2]
        area = max(shown[shown > 0].sum(), -shown[shown < 0].sum())
        yield Panel(element, element.triangles[left[inside]], np.array(forwards(mean / np.hypot(*mean))), float(area))
        left = left[~inside]


def sheets_of(panels: Sequence[Panel]) -> Iterator[Sheet]:
    """The connected sheets that panels make, from the largest panel down."""
    panels = sorted(panels, key=lambda panel: (-round(panel.area, 2), *panel.box.mean(axis=0).round(2)))
    normals, boxes = np.array([p.normal for p in panels]), np.array([p.box for p in panels])
    left = np.arange(len(panels))
    while len(left):
        normal, middle = normals[left[0]], boxes[left[0]].mean(axis=0)
        plane = Plane(vec3((*middle, 0.0)), vec3((*normal, 0.0)))
        close = np.abs((boxes[left] - middle) @ normal).max(axis=1) < THICKEST_WALL
        close &= np.abs(normals[left] @ normal) > _PARALLEL
        close[0] = True
        drawn = [(panels[index], panels[index].on(plane)) for index in left[close]]
        drawn = [(panel, outline) for panel, outline in drawn if outline.area]
        tree = shapely.STRtree([outline for _, outline in drawn])
        for part in polygons(without_gaps(union(tree.geometries), DECK_JOINT)):
            yield Sheet(plane, part, [drawn[index] for index in np.sort(tree.query(part, "intersects"))])
        left = left[~close]
