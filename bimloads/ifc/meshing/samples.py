"""A few points of a body, found without meshing it: enough to tell roughly where a product is."""

import re
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from bimloads.geometry import Array, Vec3, vec3
from bimloads.ifc import limits
from bimloads.ifc.meshing.shapes import body_of
from bimloads.ifc.placements import Placements, moved
from bimloads.ifc.products import REPRESENTATION
from bimloads.ifc.records import Record, Records
from bimloads.ifc.syntax import parse

_Item = TypeVar("_Item")
_FEW = 6
_DEPTH = 10
"""Of records: from a solid through its faces and edges to its corners, or through a few mappings."""

_REFERENCE = re.compile(rb"#(\d{1,10})")
_COORDINATES = re.compile(rb"\([^()]+\)")
_NONE: Array = np.zeros((0, 3))
_WITHOUT_POINTS = ("IFCDIRECTION", "IFCINDEXEDPOLYGONALFACE", "IFCINDEXEDPOLYGONALFACEWITHVOIDS", "IFCVECTOR")


class Sampler:
    """Shapes that products share are sampled once."""

    def __init__(self, records: Records, placements: Placements) -> None:
        self._records, self._placements = records, placements
        self._known: dict[Record, Array] = {}

    def points(self, product: Record) -> Array:
        """In the world, shape (n, 3). None at all for a product with no body or no place."""
        body, matrix = body_of(product), self._placements.of(product)
        if body is None or matrix is None:
            return _NONE
        items = [item for number in _spread(body.items) if (item := self._records.get(number))]
        with np.errstate(all="ignore"):
            found = moved(self._of_all(items, 0), matrix)
        return np.asarray(found[(np.abs(found) < limits.COORDINATE).all(axis=1)])

    def foot(self, product: Record) -> Vec3 | None:
        """The middle of the bottom of its bounding box, or else of its points."""
        definition, matrix, points = product.one(REPRESENTATION), self._placements.of(product), self.points(product)
        for item in (item for shown in (definition.all(2) if definition else ()) for item in shown.all(3)):
            if item.kind == "IFCBOUNDINGBOX" and matrix is not None and len(corner := self._within([item])):
                size = np.array([item.real(position) or 0.0 for position in (1, 2, 3)]) * self._placements.length
                points = moved(np.array([corner[0], corner[0] + size]), matrix)
        if not len(points):
            return None
        low, high = points.min(axis=0), points.max(axis=0)
        return vec3((*(low + high)[:2] / 2, low[2]))

    def _of_all(self, items: Sequence[Record], depth: int) -> Array:
        found = [self._of(item, depth + 1) for item in _spread(items)]
        points = np.concatenate([_NONE, *found])
        return points[:: 1 + len(points) // _FEW**2]

    def _of(self, item: Record, depth: int) -> Array:
        if item not in self._known and depth < _DEPTH:
            self._known[item] = _NONE
            self._known[item] = self._sampled(item, depth)
        return self._known.get(item, _NONE)

    def _sampled(self, item: Record, depth: int) -> Array:
        placements = self._placements
        if item.kind == "IFCMAPPEDITEM":
            points, operator = self._of_all(item.all(0), depth), item.one(1)
            return moved(points, placements.operator(operator)) if operator else points
        if item.kind == "IFCREPRESENTATIONMAP":
            shown, origin = item.one(1), item.one(0)
            points = self._of_all(shown.all(3) if shown else (), depth)
            return moved(points, placements.axes(origin)) if origin else points
        if item.kind.startswith(("IFCBOOLEAN", "IFCCSGSOLID")):
            return self._of_all(item.all(0 if item.kind == "IFCCSGSOLID" else 1), depth)
        if item.kind.startswith(("IFCEXTRUDEDAREASOLID", "IFCREVOLVEDAREASOLID")):
            return self._swept(item)
        return self._within([item])

    def _swept(self, solid: Record) -> Array:
        """Points of its profile, at both ends if it is straight."""
        points, position, direction = self._within(solid.all(0)), solid.one(1), solid.one(2)
        points = points if len(points) else np.zeros((1, 3))
        along = np.array(direction.reals(0) if direction and direction.kind == "IFCDIRECTION" else [])
        if len(along) == 3 and (size := np.linalg.norm(along)):
            points = np.concatenate([points, points + along / size * (solid.real(3) or 0.0) * self._placements.length])
        return moved(points, self._placements.axes(position)) if position else points

    def _within(self, level: Sequence[Record]) -> Array:
        """Points that some records lead to, following only a few references at each step."""
        found: list[list[float]] = []
        for _ in range(_DEPTH):
            numbers: list[bytes] = []
            for record in level:
                if record.kind == "IFCCARTESIANPOINT":
                    found.append(record.reals(0))
                elif record.kind.startswith("IFCCARTESIANPOINTLIST"):
                    rows = map(parse, _spread(_COORDINATES.findall(record.written), 2 * _FEW))
                    found += [[float(value) for value in row if isinstance(value, int | float)] for row in rows]
                else:
                    numbers += _REFERENCE.findall(record.written)
            named = (self._records.get(int(number)) for number in _spread(numbers))
            if not (level := [record for record in named if record and record.kind not in _WITHOUT_POINTS]):
                break
        points = [[*point, 0.0][:3] for point in found if len(point) > 1]
        return np.asarray(np.array(points, float).reshape(-1, 3) * self._placements.length)


def _spread(items: Sequence[_Item], count: int = _FEW) -> Sequence[_Item]:
    """The first, the last and some evenly between."""
    last = len(items) - 1
    return items if last < count else [items[step * last // (count - 1)] for step in range(count)]
