"""A load on a face, shared out among plates and carriers."""

import math
from collections.abc import Hashable, Iterator
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Vec2, Vec3, half_plane, polygons, vec2, vec3
from bimloads.geometry.outlines import area_of
from bimloads.structure.model import Plate
from bimloads.structure.transfer.layer import Indices, Layer, Shapes, cost
from bimloads.structure.transfer.profiles import integral, onto_carrier
from bimloads.structure.transfer.shares import OnArea, OnPoint, Share, Spread, Tributary
from bimloads.structure.transfer.tiles import Tiles, split, tiles
from bimloads.structure.transfer.tolerances import LEAST_AREA, STRIP_STEP, TOUCHING, USUAL_TRAVEL

_Carried = tuple[int, Polygon, list[Share], float]
"""A carrier, its tributary area, its shares, and how far the load travels."""

_pieces = partial(polygons, least_area=LEAST_AREA)


class Areas:
    """The loads on the faces of one plane."""

    def __init__(self, layer: Layer, tilings: dict[Hashable, Tiles]) -> None:
        self.layer, self._tilings = layer, tilings
        self.expected: list[Face] = []
        """Faces that will be loaded. Where they are a small part of the plane, only that part is tiled."""
        self._tiled: dict[BaseGeometry, Tiles] = {}

    @cached_property
    def _window(self) -> BaseGeometry:
        if not self.expected:
            return shapely.Polygon()
        seen = self.layer.see(np.concatenate([face.outline for face in self.expected]))
        (west, south), (east, north) = seen.min(axis=0) - USUAL_TRAVEL, seen.max(axis=0) + USUAL_TRAVEL
        return shapely.box(float(west), float(south), float(east), float(north))

    def _tiles(self, window: BaseGeometry) -> Tiles:
        if window not in self._tiled:
            self._tiled[window] = tiles(self.layer.carriers, window, self.layer.covered, self._tilings)
        return self._tiled[window]

    def _travels(self, owners: Indices, areas: Shapes) -> Array:
        """How far the farthest corner of each area lies from its carrier."""
        corners, part = shapely.get_coordinates(areas, return_index=True)
        travels = np.zeros(len(areas))
        np.maximum.at(travels, part, self.layer.carriers.nearest(owners[part], corners)[1])
        return travels

    def spread(self, face: Face, value: float, gradient: Vec3 | None) -> Spread:
        """The value at a point p of the face is value + gradient · (p - its centroid)."""
        layer = self.layer
        slope = layer.plane.axes @ (gradient or (0.0, 0.0, 0.0))
        density = np.array([value - slope @ layer.see(np.array(face.centroid)), *slope])
        shares: list[Share] = []
        tributaries: list[Tributary] = []
        covered, rest = self._on_plates(layer.shape_of(face))
        for plate, area in covered:
            tributaries.append(Tributary(plate, Face(layer.plane, area), integral(area, density)))
            shares += [self._on_plate(plate, strip, density) for strip in _strips(area, density)]
        owners, areas, travels, lost = self._on_carriers(rest)
        for index, area, own, travel in self._profiles(owners, areas, travels, density):
            size = sum(share.size for share in own)
            tributaries.append(Tributary(layer.carriers.members[index], Face(layer.plane, area), size, travel))
            shares += own
        left = [OnArea(None, Face(layer.plane, area), integral(area, density) / area.area) for area in lost]
        return Spread(tuple(shares), tuple(left), tuple(tributaries))

    def _on_plates(self, shape: BaseGeometry) -> tuple[list[tuple[Plate, Polygon]], BaseGeometry]:
        plates, tree = self.layer.plates
        hit = np.sort(tree.query(shape, "intersects"))
        if not len(hit):
            return [], shape
        hit, areas = split(hit, shapely.intersection(tree.geometries[hit], shape))
        covered_whole = len(hit) == 1 and areas[0].area > shape.area - LEAST_AREA
        rest = Polygon() if covered_whole else area_of(shape.difference(self.layer.covered))
        if shapely.area(areas).sum() + rest.area < shape.area + 10 * LEAST_AREA:  # No plate lies behind another.
            return [(plates[index], area) for index, area in zip(hit.tolist(), areas, strict=True)], rest
        centres = shapely.get_coordinates(shapely.centroid(areas))
        depths = np.array(
            [self.layer.depth(self.layer.onto(plates[n], at)) for n, at in zip(hit, centres, strict=True)]
        )
        covered = []
        for index in np.argsort(cost(depths).round(4), kind="stable"):
            covered += [(plates[hit[index]], area) for area in _pieces(shape.intersection(areas[index]))]
            shape = area_of(shape.difference(tree.geometries[hit[index]]))
        return covered, shape

    def _on_plate(self, plate: Plate, area: Polygon, density: Array) -> OnArea:
        plane = plate.face.plane
        face = Face(plane, shapely.transform(area, lambda uv: plane.to_plane(self.layer.onto(plate, uv))))
        return OnArea(plate, face, integral(area, density) / face.area)

    def _on_carriers(self, shape: BaseGeometry) -> tuple[Indices, Shapes, Array, list[Polygon]]:
        """The carriers with the parts of a shape that they take and how far these travel, and what is out of reach."""
        lost: list[Polygon] = []
        if shape.area > LEAST_AREA and not (bounds := self.layer.bounds).covers(shape):
            lost, shape = _pieces(shape.difference(bounds)), area_of(shape.intersection(bounds))
        if shape.area <= LEAST_AREA:
            return np.empty(0, np.intp), np.empty(0, object), np.empty(0), lost
        west, south, east, north = shape.bounds
        margin = USUAL_TRAVEL - TOUCHING
        if self._window.covers(shapely.box(west - margin, south - margin, east + margin, north + margin)):
            owners, areas = self._tiles(self._window).of(shape)
            if len(owners) and (travels := self._travels(owners, areas)).max() < USUAL_TRAVEL:
                return owners, areas, travels, lost  # Nothing outside the window is nearer.
        owners, areas = self._tiles(self.layer.bounds).of(shape)
        carriers, limit = self.layer.carriers, self.layer.reach.sideways
        travels = self._travels(owners, areas)
        if not (travels > limit).any():
            return owners, areas, travels, lost
        for index in np.flatnonzero(travels > limit):
            near = carriers.shapes[owners[index]].buffer(limit, quad_segs=4)
            lost += _pieces(areas[index].difference(near))
            areas[index] = areas[index].intersection(near)
        owners, areas = split(owners, areas)
        return owners, areas, self._travels(owners, areas), lost

    def _profiles(self, owners: Indices, areas: Shapes, travel: Array, density: Array) -> Iterator[_Carried]:
        if not len(owners):
            return
        carriers = self.layer.carriers
        rings, part = shapely.get_rings(shapely.orient_polygons(areas), return_index=True)
        corners, ring = shapely.get_coordinates(rings, return_index=True)
        origins, ways = carriers.seen[owners, 0], carriers.directions[owners]
        axes = np.stack([ways, ways[:, ::-1] * (-1, 1)], axis=1)
        local = np.einsum("nij,nj->ni", axes[part[ring]], corners - origins[part[ring]]).round(5)
        points, borders = (
            list(map(tuple, local.tolist())),
            np.flatnonzero(np.diff(ring, prepend=-1, append=-1)).tolist(),
        )
        outlines: list[list[tuple[Vec2, ...]]] = [[] for _ in areas]
        for owner, (first, last) in zip(part.tolist(), pairwise(borders), strict=True):
            outlines[owner].append(tuple(points[first:last]))
        densities = np.column_stack([density[0] + origins @ density[1:], axes @ density[1:]]).tolist()
        columns = owners.tolist(), carriers.ends[owners].tolist(), carriers.lengths[owners].tolist(), travel.tolist()
        for area, outline, (a, b, c), index, ends, length, far in zip(
            areas, outlines, densities, *columns, strict=True
        ):
            member = carriers.members[index]
            if length:
                yield index, area, onto_carrier(member, ends, length, tuple(outline), (a, b, c)), far
            else:
                yield index, area, [OnPoint(member, vec3(ends[0]), integral(area, density))], far


def _strips(area: Polygon, density: Array) -> Iterator[Polygon]:
    """The area cut along the contours of its load."""
    if not density[1:].any():
        yield area
        return
    values = density[0] + shapely.get_coordinates(area) @ density[1:]
    low, high = float(values.min()), float(values.max())
    count = math.ceil((high - low) / (STRIP_STEP * max(abs(low), abs(high))) - 1e-6) if high > low else 1
    if count <= 1:
        yield area
        return
    steepness = float(np.linalg.norm(density[1:]))
    uphill, lowest = density[1:] / steepness, shapely.get_coordinates(area)[values.argmin()]
    borders = np.linspace(0, (high - low) / steepness, count + 1) + np.array([-1, *[0] * (count - 1), 1])
    for a, b in pairwise(borders):
        above = area.intersection(half_plane(vec2(lowest + a * uphill), vec2(uphill)))
        yield from _pieces(above.intersection(half_plane(vec2(lowest + b * uphill), vec2(-uphill))))
