"""A load on a face, shared out among plates and carriers."""

import math
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Vec3, half_plane, polygons, vec2
from bimloads.geometry.outlines import area_of
from bimloads.structure.model import Plate
from bimloads.structure.transfer.layer import Indices, Layer, cost
from bimloads.structure.transfer.profiles import integral, onto_carrier
from bimloads.structure.transfer.shares import OnArea, Share, Spread, Tributary
from bimloads.structure.transfer.tiles import tiles
from bimloads.structure.transfer.tolerances import LEAST_AREA, STRIP_STEP

_pieces = partial(polygons, least_area=LEAST_AREA)


class Areas:
    """The loads on the faces of one plane."""

    def __init__(self, layer: Layer) -> None:
        self.layer = layer

    @cached_property
    def _tiles(self) -> tuple[Indices, shapely.STRtree]:
        owners, parts = tiles(self.layer.carriers, self.layer.bounds)
        return owners, shapely.STRtree(parts)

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
        carried, lost = self._on_carriers(rest)
        for index, area, travel in carried:
            member = layer.carriers.members[index]
            tributaries.append(Tributary(member, Face(layer.plane, area), integral(area, density), travel))
            shares += onto_carrier(layer.carriers, index, area, density)
        left = [OnArea(None, Face(layer.plane, area), integral(area, density) / area.area) for area in lost]
        return Spread(tuple(shares), tuple(left), tuple(tributaries))

    def _on_plates(self, shape: BaseGeometry) -> tuple[list[tuple[Plate, Polygon]], BaseGeometry]:
        plates, tree = self.layer.plates
        overlaps = []
        for index in sorted(tree.query(shape, "intersects").tolist()):
            common = area_of(shape.intersection(tree.geometries[index]))
            if not common.is_empty:
                behind = self.layer.onto(plates[index], shapely.get_coordinates(common.centroid)[0])
                overlaps.append((round(float(cost(self.layer.depth(behind))), 4), index))
        covered = []
        for _, index in sorted(overlaps):
            covered += [(plates[index], area) for area in _pieces(shape.intersection(tree.geometries[index]))]
            shape = area_of(shape.difference(tree.geometries[index]))
        return covered, shape

    def _on_plate(self, plate: Plate, area: Polygon, density: Array) -> OnArea:
        plane = plate.face.plane
        face = Face(plane, shapely.transform(area, lambda uv: plane.to_plane(self.layer.onto(plate, uv))))
        return OnArea(plate, face, integral(area, density) / face.area)

    def _on_carriers(self, shape: BaseGeometry) -> tuple[list[tuple[int, Polygon, float]], list[Polygon]]:
        if not _pieces(shape):
            return [], []
        bounds, carriers, limit = self.layer.bounds, self.layer.carriers, self.layer.reach.sideways
        lost = []
        if not bounds.covers(shape):
            lost, shape = _pieces(shape.difference(bounds)), area_of(shape.intersection(bounds))
        if shape.is_empty:
            return [], lost
        owners, tree = self._tiles
        hit = np.sort(tree.query(shape))
        carried = []
        for index, common in zip(owners[hit].tolist(), shapely.intersection(tree.geometries[hit], shape), strict=True):
            for area in _pieces(common):
                travel = float(carriers.nearest(np.array(index), shapely.get_coordinates(area))[1].max())
                if travel <= limit:
                    carried.append((index, area, travel))
                else:
                    near = carriers.shapes[index].buffer(limit, quad_segs=4)
                    carried += [(index, part, limit) for part in _pieces(area.intersection(near))]
                    lost += _pieces(area.difference(near))
        return carried, lost


def _strips(area: Polygon, density: Array) -> Iterator[Polygon]:
    """The area cut along the contours of its load."""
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
