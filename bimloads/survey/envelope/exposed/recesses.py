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
from bimloads.geometry import Array, Face, Plane, polygons, vec2
from bimloads.geometry.outlines import area_of, grown, is_wider, sides, tidy, union, without_fins
from bimloads.geometry.verticals import heights_at
from bimloads.survey.envelope.exposed.tolerances import SHALLOWEST_RECESS, SKIN
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.tolerances import DEEPEST_LOGGIA, ROOM_HEIGHT, SECTION_HEIGHT, SMALLEST_GAP, TOUCHING

_LYING = ("slab", "roof", "covering", "proxy", "plate")
_WALLED = 0.57
"""A side with wall over this share of it is closed."""


class Recesses:
    """Finds the recesses of bodies. A place that is too deep, or has no floor, ceiling or back, is none."""

    def __init__(self, elements: Sequence[Element], walls: Walls, levels: Sequence[Level]) -> None:
        self._lying = [element for element in elements if element.role in _LYING]
        self._bounds = np.array([element.bounds for element in self._lying]).reshape(-1, 2, 3)
        self._walls, self._levels = walls, levels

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
        return replace(body, recesses=tuple(found), facades=tuple(_settled(facade, found) for facade in body.facades))

    def unwalled(self, body: Body) -> Iterator[tuple[Face, Facade]]:
        """The storey-high parts of façades that have no wall, yet are neither assumed nor the mouth of a recess."""
        for facade in (facade for facade in body.facades if not facade.assumed and facade.face.area > SMALLEST_GAP):
            indices, boxes = self._walls.in_plane(facade.face, SHALLOWEST_RECESS)
            closed = [*boxes[~self._walls.is_post[indices]], *(mouth for mouth, _ in _mouths_in(facade, body.recesses))]
            bare = without_fins(area_of(facade.face.polygon.difference(union(closed))), ROOM_HEIGHT)
            yield from ((Face(facade.face.plane, part), facade) for part in polygons(bare, SMALLEST_GAP))

    def _recess(self, place: Polygon, level: Level, body: Body) -> Iterator[Recess]:
        edges = [ends for ends in sides(place) if np.hypot(*(ends[1] - ends[0])) > TOUCHING]
        hosts = [_facade_along(ends, level.z, body) for ends in edges]
        head = (level.floor_z + SECTION_HEIGHT + SKIN / 2, level.floor_z + ROOM_HEIGHT)
        fronts = [_upright(ends, *head) for ends, host in zip(edges, hosts, strict=True) if host]
        if not fronts or self._walled(fronts)[0] > _WALLED:
            return
        floor, ceiling = self._deck(place, level.z, below=True), self._deck(place, level.z, below=False)
        backs = [ends[::-1] for ends, host in zip(edges, hosts, strict=True) if not host]
        walled = backs and self._walled([_upright(ends, *head) for ends in backs])[0] > _WALLED
        if not (floor and ceiling and walled) or is_wider(place, DEEPEST_LOGGIA):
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


def _mouths_in(facade: Facade, recesses: Sequence[Recess]) -> Iterator[tuple[Polygon, Recess]]:
    """The outlines of the mouths that open through a façade, on its plane."""
    plane = facade.face.plane
    for recess in recesses:
        for mouth in recess.mouths:
            if np.abs((mouth.outline - plane.origin) @ plane.normal).max() < TOUCHING:
                outline = Polygon(plane.to_plane(mouth.outline))
                yield from [(outline, recess)] if outline.intersects(facade.face.polygon) else ()


def _settled(facade: Facade, recesses: Sequence[Recess]) -> Facade:
    """A façade is not assumed where it is only the mouth of some recesses."""
    mouths = list(_mouths_in(facade, recesses)) if facade.assumed else []
    if union(mouth for mouth, _ in mouths).intersection(facade.face.polygon).area < _WALLED * facade.face.area:
        return facade
    names = (name for _, recess in mouths for name in (*recess.floor.elements, *recess.ceiling.elements))
    return replace(facade, assumed=False, elements=tuple(dict.fromkeys(names)))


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
