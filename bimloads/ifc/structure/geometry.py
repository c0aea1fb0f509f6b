"""The topology of structural items, as points in the file's length unit."""

import re
from typing import cast

import numpy as np

from bimloads.geometry import Array
from bimloads.ifc.placements import Placements
from bimloads.ifc.products import REPRESENTATION
from bimloads.ifc.records import Record, Records
from bimloads.structure.shapes import around

_REFERENCE = re.compile(rb"'[^']*'|#(\d+)")


class BrokenError(Exception):
    """A record lacks what it must have."""


class Shapes:
    """Reads vertices, edges and faces. `straightened` counts the curves that were taken as their chords."""

    def __init__(self, records: Records, placements: Placements) -> None:
        self._records, self._placements = records, placements
        self._vertices: dict[Record, list[float]] = {}
        self.straightened = 0

    def items(self, product: Record) -> list[Record]:
        """Those of its topology representation."""
        if len(shapes := product.all(REPRESENTATION)) < len(product.numbers(REPRESENTATION)):
            raise BrokenError
        held = [view for shape in shapes for view in self._named(shape, 1) if view.kind == "IFCTOPOLOGYREPRESENTATION"]
        return [item for item in self._named(held[0], 1) if "CONTEXT" not in item.kind] if held else []

    def vertex(self, vertex: Record) -> list[float]:
        """A vertex or a point."""
        if vertex not in self._vertices:
            point = self._named(vertex, 1)[0] if vertex.kind == "IFCVERTEXPOINT" else vertex
            if point.kind != "IFCCARTESIANPOINT" or len(coordinates := point.reals(0)) < 2:
                raise BrokenError
            self._vertices[vertex] = [*coordinates, 0.0][:3]
        return self._vertices[vertex]

    def edge(self, edge: Record) -> list[list[float]]:
        """Points from its start to its end."""
        if edge.kind == "IFCORIENTEDEDGE":
            inner = self._named(edge, 1)[-1]
            if inner.kind == edge.kind:
                raise BrokenError
            return self.edge(inner)[:: -1 if b".F." in edge.written else 1]
        if edge.kind not in ("IFCEDGE", "IFCEDGECURVE", "IFCSUBEDGE"):
            raise BrokenError
        ends = [self.vertex(vertex) for vertex in self._named(edge, 2)[:2]]
        curve = edge.one(2) if edge.kind == "IFCEDGECURVE" else None
        return self._along(curve, ends, forwards=edge.text(3) != "F") if curve else ends

    def face(self, face: Record) -> list[Array]:
        """The outline, and then the holes."""
        bounds = [bound for bound in self._named(face, 1) if bound.kind.endswith("BOUND")]
        rings = [(bound.kind == "IFCFACEOUTERBOUND", self._loop(self._named(bound, 1)[0])) for bound in bounds]
        if len(rings) > 1:
            rings.sort(key=lambda ring: (not ring[0], -float(np.ptp(ring[1], axis=0).sum())))
        elif not rings:
            raise BrokenError
        return [ring for _, ring in rings]

    def _named(self, record: Record, least: int) -> list[Record]:
        """All that a record refers to, in order. Most of the topology needs no parsing beyond that."""
        found = [self._records.get(int(number)) for number in _REFERENCE.findall(record.written) if number]
        if len(found) < least or None in found:
            raise BrokenError
        return cast("list[Record]", found)

    def _loop(self, loop: Record) -> Array:
        if loop.kind == "IFCPOLYLOOP":
            return np.array([self.vertex(point) for point in self._named(loop, 1)])
        edges = [self.edge(edge) for edge in self._named(loop, 1)]
        for index, edge in enumerate(edges):  # Not every exporter minds the orientation.
            following = edges[(index + 1) % len(edges)]
            if edge[-1] not in (following[0], following[-1]) and edge[0] in (following[0], following[-1]):
                edge.reverse()
        return np.array([point for edge in edges for point in edge[:-1]])

    def _along(self, curve: Record, ends: list[list[float]], *, forwards: bool) -> list[list[float]]:
        if curve.kind == "IFCTRIMMEDCURVE" and (basis := curve.one(0)):
            curve, forwards = basis, forwards == (curve.text(3) != "F")
        if curve.kind == "IFCCIRCLE" and (axes := curve.one(0)):
            matrix = self._placements.axes(axes)
            if not np.isfinite(matrix).all():
                raise BrokenError
            centre, normal = matrix[:3, 3] / self._placements.length, matrix[:3, 2] * (1 if forwards else -1)
            return [ends[0], *around(centre, normal, *np.array(ends))[1:-1].tolist(), ends[1]]
        if curve.kind == "IFCPOLYLINE":
            return [ends[0], *[self.vertex(point) for point in curve.all(0)][:: 1 if forwards else -1][1:-1], ends[1]]
        self.straightened += curve.kind != "IFCLINE"
        return ends
