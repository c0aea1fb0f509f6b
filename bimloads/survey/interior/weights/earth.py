"""Where the site and the building meet: what lies on its roofs, and the slab that runs out as paving."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.interior import Floor
from bimloads.building.model import Element
from bimloads.geometry import Array, Face, polygons
from bimloads.geometry.mesh import footprint, heights_at
from bimloads.geometry.outlines import area_of, union, without_fins
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.tolerances import CRUMB, HEADROOM, NEAR_LEVEL
from bimloads.survey.interior.weights.items import Item
from bimloads.survey.interior.weights.tolerances import APART, RESTING, WIDEST_RIM

_PROBES = 17
"""Along each side of the grid that gauges the depth of earth."""


class Ground:
    """What the building carries of the site, and what the ground carries of the model."""

    def __init__(self, shell: Shell, floors: Sequence[Floor]) -> None:
        self._shell, self._floors = shell, floors
        self._roofs = [p.face for body in shell.bodies for roof in body.roofs for p in roof.faces if not p.assumed]
        raised = [
            f.face for f in floors if f.kind != "stair" and f.face.z_range[0] > shell.ground_at(f.face.plan) + HEADROOM
        ]
        self._carriers = [*self._roofs, *raised]
        self._tree = shapely.STRtree([area_of(face.plan) for face in self._carriers])

    def carries(self, element: Element) -> bool:
        """Whether most of it rests on roofs or raised floors."""
        low, box = element.bounds[0, 2], shapely.box(*element.bounds[:, :2].ravel())
        under = [self._carriers[index] for index in self._tree.query(box, "intersects")]
        under = [face for face in under if face.z_range[0] - RESTING < low < face.z_range[1] + RESTING]
        if not under:
            return False
        plan = footprint(element.triangles)
        return bool(plan.intersection(union(area_of(face.plan) for face in under)).area > 0.83 * plan.area > 0)

    def cover(self, element: Element) -> list[tuple[Face, float]]:
        """The parts of roofs that lie under the ground, each with the volume of earth on it."""
        plan = shapely.box(*element.bounds[:, :2].ravel())
        found = []
        for face in (self._roofs[i] for i in np.sort(self._tree.query(plan, "intersects")) if i < len(self._roofs)):
            if face.z_range[0] < element.bounds[1, 2] - APART:
                found += _buried(face, element.triangles)
        return found

    @cached_property
    def _built(self) -> BaseGeometry:
        """All that is built over or walked on."""
        beyond = [face.plan for face in (*self._roofs, *(floor.face for floor in self._floors))]
        return union([self._shell.plan, *(area_of(plan) for plan in beyond if not self._shell.plan.covers(plan))])

    def without_paving(self, item: Item) -> float:
        """Cut a slab on the ground back to the building and its rim. Returns the area that is taken off."""
        element, (mass, _) = item.element, item.places[0]
        given = element.given_role or element.given_total is not None
        if given or mass.kind not in ("slab", "finish") or not mass.faces or len(item.places) > 1:
            return 0.0
        plan = union(area_of(face.plan) for face in mass.faces)
        if min(face.z_range[0] for face in mass.faces) > self._shell.ground_at(plan) + NEAR_LEVEL or self._built.covers(
            plan
        ):
            return 0.0
        beyond = area_of(plan.difference(self._built))
        paving = [p for p in polygons(beyond) if not without_fins(p, WIDEST_RIM).is_empty or p.area > plan.area / 2]
        if not paving:
            return 0.0
        within = area_of(plan.difference(union(paving)))
        faces = tuple(part for face in mass.faces for part in face.clip_plan(within) if part.area > CRUMB)
        item.kept = sum(face.area for face in faces) / item.area
        item.places = [(replace(mass, faces=faces), 1.0)] if faces else item.places
        return (1 - item.kept) * item.area


def _buried(face: Face, terrain: Array) -> list[tuple[Face, float]]:
    """Earth reaches from the roof up to the top of the terrain."""
    above = terrain[terrain[:, :, 2].max(axis=1) > face.z_range[0] + APART]
    found = []
    for part in face.clip_plan(footprint(above)):
        west, south, east, north = part.plan.bounds
        steps = (np.arange(_PROBES) + 0.5) / _PROBES
        grid = np.stack(np.meshgrid(west + steps * (east - west), south + steps * (north - south)), -1).reshape(-1, 2)
        points = np.vstack([grid[shapely.contains_xy(part.plan, *grid.T)], part.inner_point[:2]])
        heights, probe = heights_at(terrain, points)
        top = np.full(len(points), -np.inf)
        np.maximum.at(top, probe, heights)
        depth = float(np.maximum(top - face.plane.z_at(points), 0.0).mean())
        found += [(part, depth * part.plan_area)] if depth > APART and part.area > CRUMB else []
    return found
