"""Loggias: places that a storey's walls leave outside, although the façades run on in front of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Facade, Recess, RoofFace
from bimloads.building.model import Element
from bimloads.building.volume import Volume
from bimloads.geometry import Array, Face, Plane, vec2
from bimloads.geometry.mesh import heights_at
from bimloads.geometry.outlines import area_of, grown, is_wider, sides, tidy, union, without_fins
from bimloads.survey.envelope.exposed.tolerances import SHALLOWEST_RECESS, SKIN
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.tolerances import ROOM_HEIGHT, SECTION_HEIGHT, TOUCHING

_LYING = ("slab", "roof", "covering", "proxy", "plate")
_WALLED = 0.57
"""A side with wall over this share of it is closed."""


class Recesses:
    """Finds the recesses of bodies. What looks like one but has no floor, ceiling or back stays `flush`."""

    def __init__(self, elements: Sequence[Element], walls: Walls, levels: Sequence[Level]) -> None:
        self._lying = [element for element in elements if element.role in _LYING]
        self._bounds = np.array([element.bounds for element in self._lying]).reshape(-1, 2, 3)
        self._walls, self._levels = walls, levels
        self.flush: list[Face] = []
        """The floors, or the places for them."""

    def of(self, body: Body) -> Body:
        """The body with its recesses."""
        volume, found = Volume([body]), list[Recess]()
        for level in (level for level in self._levels if body.facades and level.z > body.ground_z):
            enclosed = area_of(volume.plan_at(level.z).intersection(volume.plan_at(level.floor_z + ROOM_HEIGHT)))
            if level.outline.is_empty or not level.outline.intersects(enclosed):
                continue
            for place in tidy(without_fins(area_of(enclosed.difference(level.outline)), SHALLOWEST_RECESS)):
                if not any(_reaches(recess, place, level.z) for recess in found):
                    found += self._recess(place, level, body)
        return replace(body, recesses=tuple(found))

    def _recess(self, place: Polygon, level: Level, body: Body) -> Iterator[Recess]:
        edges = [ends for ends in sides(place) if np.hypot(*(ends[1] - ends[0])) > TOUCHING]
        hosts = [_facade_along(ends, level.z, body) for ends in edges]
        head = (level.floor_z + SECTION_HEIGHT + SKIN / 2, level.floor_z + ROOM_HEIGHT)
        fronts = [_upright(ends, *head) for ends, host in zip(edges, hosts, strict=True) if host]
        if not fronts or self._walled(fronts)[0] > _WALLED:
            return
        floor, ceiling = self._deck(place, level.z, below=True), self._deck(place, level.z, below=False)
        backs = [ends[::-1] for ends, host in zip(edges, hosts, strict=True) if not host]
        if not (floor and ceiling and backs) or self._walled([_upright(ends, *head) for ends in backs])[0] < _WALLED:
            if is_wider(place, 2 * SHALLOWEST_RECESS) and not any(host.assumed for host in hosts if host):
                self.flush.append(Face(Plane.level(level.floor_z), place))
            return
        low, high = max(floor.face.centroid[2], body.ground_z), ceiling.face.centroid[2]
        tier = next(host.tier for host in hosts if host)
        faces = [_upright(ends, low, high) for ends in backs]
        names = [self._walled([face])[1] for face in faces]
        yield Recess(
            replace(floor, face=Face(Plane.level(low), place)),
            ceiling,
            tuple(Facade(face, tier, own, assumed=not own) for face, own in zip(faces, names, strict=True)),
            tuple(_upright(ends, low, high) for ends, host in zip(edges, hosts, strict=True) if host),
        )

    def _walled(self, faces: Sequence[Face]) -> tuple[float, tuple[str, ...]]:
        """The share of some upright faces that walls stand in, and their ids."""
        area, names = 0.0, list[str]()
        for face in faces:
            indices, boxes = self._walls.in_plane(face, SKIN)
            area += union(boxes).intersection(face.polygon).area
            names += (self._walls.elements[index].id for index in indices)
        return area / sum(face.area for face in faces), tuple(names)

    def _deck(self, place: Polygon, z: float, *, below: bool) -> RoofFace | None:
        """The nearest surface under or over a height in the middle of a place, as a level face over all of it."""
        inner = grown(place, -SHALLOWEST_RECESS / 3)
        point = shapely.get_coordinates((place if inner.is_empty else inner).point_on_surface())
        near = ((self._bounds[:, 0, :2] <= point) & (self._bounds[:, 1, :2] >= point)).all(axis=1)
        elements = [self._lying[index] for index in np.flatnonzero(near)]
        met = [(round(float(h), 4), e.id) for e in elements for h in heights_at(e.triangles, point)[0]]
        if below:
            met = [(height, name) for height, name in met if height < z - SECTION_HEIGHT / 2]
        else:
            met = [(height, name) for height, name in met if height > z - SECTION_HEIGHT + ROOM_HEIGHT]
        if not met:
            return None
        height, name = max(met) if below else min(met)
        plane = Plane((0.0, 0.0, height), (0.0, 0.0, 1.0 if below else -1.0))
        return RoofFace(plane.faces_over(place)[0], (name,))


def _reaches(recess: Recess, place: BaseGeometry, z: float) -> bool:
    """Whether a recess that is more than a storey high holds a place already."""
    return z < recess.ceiling.face.centroid[2] and recess.floor.face.plan.intersection(place).area > place.area / 2


def _upright(ends: Array, bottom: float, top: float) -> Face:
    length = float(np.hypot(*(ends[1] - ends[0])))
    return Face(Plane.upright(vec2(ends[0]), vec2(ends[1])), shapely.box(0, bottom, length, top))


def _facade_along(ends: Array, z: float, body: Body) -> Facade | None:
    """The façade that an edge of a place lies in."""
    middle = np.array([*ends.mean(axis=0), z])
    normal = Plane.upright(vec2(ends[0]), vec2(ends[1])).normal
    for facade in body.facades:
        plane = facade.face.plane
        in_plane = np.dot(plane.normal, normal) > 0.99 and abs((middle - plane.origin) @ plane.normal) < TOUCHING
        if in_plane and facade.face.polygon.dwithin(shapely.Point(plane.to_plane(middle)), TOUCHING):
            return facade
    return None
