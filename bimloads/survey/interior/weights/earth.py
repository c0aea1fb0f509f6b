"""Where the site and the building meet: what lies on its roofs, and the slab that runs out as paving."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.interior import Floor, Mass
from bimloads.building.model import Element, Layer
from bimloads.geometry import Array, Face
from bimloads.geometry.mesh import footprint
from bimloads.geometry.outlines import area_of, grown, union, without_fins
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.geometry.verticals import heights_at
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.tolerances import CRUMB, HEADROOM, LOWEST_STOREY, NEAR_LEVEL
from bimloads.survey.interior.volumes import Solid
from bimloads.survey.interior.weights.items import Item
from bimloads.survey.interior.weights.shapes import shapes_of
from bimloads.survey.interior.weights.tolerances import APART, RESTING, WIDEST_RIM

_MOST = 0.83
"""Of its plan: what rests on the building by this share is weighed whole."""
_PROBES = 17
"""Along each side of the grid that gauges the depth of earth."""


class Ground:
    """What the building carries of the site, and what the ground carries of the model."""

    def __init__(self, shell: Shell, floors: Sequence[Floor]) -> None:
        self._shell, self._floors = shell, floors
        self._roofs = [p.face for body in shell.bodies for roof in body.roofs for p in roof.faces if not p.assumed]
        raised = (
            f for f in floors if f.kind == "terrace" or f.face.z_range[0] > shell.ground_at(f.face.plan) + HEADROOM
        )
        self._carriers = [*self._roofs, *(floor.face for floor in raised if floor.kind != "stair")]
        self._tree = shapely.STRtree([area_of(face.plan) for face in self._carriers])

    def carries(self, element: Element) -> bool:
        """Whether most of it rests on roofs or raised floors or, well above the ground, is itself their top."""
        (low, high), box = element.bounds[:, 2], shapely.box(*element.bounds[:, :2].ravel())
        under = [self._carriers[index] for index in self._tree.query(box, "intersects")]
        top = high if under and low > self._shell.ground_at(box) + HEADROOM else low
        under = [face for face in under if face.z_range[0] < top + RESTING and low < face.z_range[1] + RESTING]
        if not under:
            return False
        plan = footprint(element.triangles, way="quick")
        return bool(plan.intersection(union(area_of(face.plan) for face in under)).area > _MOST * plan.area > 0)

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
        top = max(face.z_range[1] for face in mass.faces)
        if top > self._shell.ground_at(plan) + NEAR_LEVEL or self._built.covers(plan):
            return 0.0
        beyond = area_of(plan.difference(self._built))
        paving = beyond if beyond.area > plan.area / 2 else without_fins(beyond, WIDEST_RIM)
        if paving.is_empty:
            return 0.0
        within = area_of(plan.difference(grown(paving, HAIRLINE / 100)))
        faces = tuple(part for face in mass.faces for part in face.clip_plan(within) if part.area > CRUMB)
        item.kept = sum(face.area for face in faces) / item.area
        item.places = [(replace(mass, faces=faces), 1.0)] if faces else item.places
        return (1 - item.kept) * item.area


def earth_cover(terrains: Sequence[Element], items: Sequence[Item], shell: Shell) -> list[Item]:
    """The parts of terrains that lie over the roofs of rooms, without parts yet. Over each roof, the deepest counts."""
    tops = [face for item in items if item.kind in ("slab", "roof") for mass, _ in item.places for face in mass.faces]
    if not terrains or not tops:
        return []
    plans = np.array([area_of(face.plan) for face in tops], dtype=object)
    tree, heights = shapely.STRtree(plans), np.array([face.centroid[2] for face in tops])
    covers: dict[Element, list[tuple[Face, float]]] = defaultdict(list)
    for index in np.flatnonzero(heights < max(terrain.bounds[1, 2] for terrain in terrains) - APART):
        higher = [area_of(f.plan) for f in shell.roofs_over(plans[index]) if f.z_range[0] > heights[index] + HEADROOM]
        if sum(shapely.area(shapely.intersection(higher, plans[index]))) > plans[index].area - WIDEST_RIM**2:
            continue
        near = tree.query(plans[index], "intersects")
        if not len(below := near[heights[near] < heights[index] - LOWEST_STOREY]):
            continue
        above = near[(heights[near] > heights[index]) | ((heights[near] == heights[index]) & (near < index))]
        roof = without_fins(area_of(union(plans[below]).difference(union(plans[above]))), WIDEST_RIM)
        for face in tops[index].clip_plan(roof):
            found = {terrain: _buried(face, terrain.triangles) for terrain in terrains}
            deepest = max(found, key=lambda terrain: sum(volume for _, volume in found[terrain]))
            covers[deepest] += found[deepest]
    return [_as_item(terrain, cover, shell) for terrain, cover in covers.items() if cover]


def _as_item(terrain: Element, cover: Sequence[tuple[Face, float]], shell: Shell) -> Item:
    total, area = sum(volume for _, volume in cover), sum(face.area for face, _ in cover)
    places = [
        (Mass(terrain.id, "finish", (), (face,), storey=shell.storey_at(face.z_range[0])), volume / total)
        for face, volume in cover
    ]
    soil = replace(terrain, role="terrain", layers=(Layer("", "soil"),), net_weight=None)
    return Item(
        soil, Solid(total, 2 * area, True), shapes_of([terrain.triangles])[0], places, total, area, False, False
    )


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
