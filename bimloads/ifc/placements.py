"""Where products stand, in double precision."""

import math
from collections.abc import Sequence

import numpy as np

from bimloads.errors import InputError
from bimloads.geometry import Array
from bimloads.ifc import limits
from bimloads.ifc.products import PLACEMENT
from bimloads.ifc.records import Record
from bimloads.ifc.source import Source
from bimloads.ifc.units import project_scale

_UNKNOWN = np.full((4, 4), np.nan)
_PARALLEL = 1e-9


class Placements:
    """Matrices from a product's own axes to the world's, in metres."""

    def __init__(self, source: Source) -> None:
        self._source, self.length = source, project_scale(source, "LENGTHUNIT")
        self._known: dict[int, tuple[Array, int]] = {}
        self._axes_known: dict[int, Array] = {}
        self._grids = {
            axis: grid for grid in source.records.of("IFCGRID") for place in (7, 8, 9) for axis in grid.numbers(place)
        }

    def of(self, product: Record, position: int = PLACEMENT) -> Array | None:
        """None where the placement is incomplete, or follows a curve and gives no plain position."""
        chain: list[tuple[int, Array]] = []
        number = next(iter(product.numbers(position)), None)
        while number is not None and number not in self._known and len(chain) <= limits.REFERENCE_DEPTH:
            step, parent = self._step(self._source.records.get(number))
            chain.append((number, step))
            number = parent
        matrix, depth = self._known.get(number or 0) or (np.eye(4), 0)
        if depth + len(chain) > limits.REFERENCE_DEPTH:
            problem = "is placed relative to itself, in a cycle"
            if len(dict(chain)) == len(chain):
                problem = f"has placements nested deeper than the limit of {limits.REFERENCE_DEPTH}"
            raise InputError(f"{self._source.name}: element #{product.number} {problem}. Export the model again.")
        for level, (placement, step) in enumerate(reversed(chain), depth + 1):
            matrix = matrix @ step
            self._known[placement] = matrix, level
        return matrix if math.isfinite(matrix.sum()) else None

    def _step(self, placement: Record | None) -> tuple[Array, int | None]:
        """A placement within its parent, and that parent."""
        if placement is None:
            return _UNKNOWN, None
        if placement.kind == "IFCGRIDPLACEMENT":
            return self._on_grid(placement)
        axes = placement.one(2 if placement.kind == "IFCLINEARPLACEMENT" else 1)
        return self.axes(axes) if axes else _UNKNOWN, next(iter(placement.numbers(0)), None)

    def axes(self, axes: Record) -> Array:
        """The matrix of an IfcAxis2Placement."""
        if axes.number not in self._axes_known:
            flat = axes.kind == "IFCAXIS2PLACEMENT2D"
            z = None if flat else _vector(axes.one(1))
            origin = _vector(axes.one(0))
            self._axes_known[axes.number] = self._matrix(origin, z, _vector(axes.one(1 if flat else 2)))
        return self._axes_known[axes.number]

    def operator(self, operator: Record) -> Array:
        """The matrix of an IfcCartesianTransformationOperator."""
        matrix = self._matrix(_vector(operator.one(2)), _vector(operator.one(4)), _vector(operator.one(0)))
        size = operator.real(3) or 1.0
        sizes = [operator.real(position) or size for position in (5, 6)]
        mirrored = np.dot(matrix[:3, 1], _vector(operator.one(1)) or matrix[:3, 1]) < 0
        return matrix * [size, -sizes[0] if mirrored else sizes[0], sizes[1], 1.0]

    def _matrix(self, origin: list[float] | None, z: list[float] | None, x: list[float] | None) -> Array:
        """x is the part of the given direction that is square to z."""
        if origin is None:
            return _UNKNOWN
        z = _unit(z or [0, 0, 0]) or [0.0, 0.0, 1.0]
        guesses = (_unit(x or [0, 0, 0]) or [1, 0, 0], [1, 0, 0], [0, 1, 0])
        y = next(found for guess in guesses if (found := _unit(_cross(z, guess))))
        rows = zip(_cross(y, z), y, z, (value * self.length for value in origin), strict=True)
        return np.array([*rows, (0, 0, 0, 1)], float)

    def _on_grid(self, placement: Record) -> tuple[Array, int | None]:
        first = 1 if self._source.schema == "IFC4X3" else 0
        crossing, towards = placement.one(first), placement.one(first + 1)
        grid = self._grids.get(next(iter(crossing.numbers(0)), 0)) if crossing else None
        origin = _crossing(crossing) if crossing else None
        if grid is None or origin is None:
            return _UNKNOWN, None
        x = _vector(towards)
        if towards and towards.kind == "IFCVIRTUALGRIDINTERSECTION" and (other := _crossing(towards)):
            x = [other[0] - origin[0], other[1] - origin[1], 0.0]
        return self._matrix(origin, None, x), next(iter(grid.numbers(PLACEMENT)), None)


def moved(points: Array, matrix: Array) -> Array:
    """Points, or triangles, after a placement."""
    corners: Array = points.reshape(-1, 3) @ matrix[:3, :3].T.copy()  # A transposed view is slow to multiply by.
    corners += matrix[:3, 3]
    return corners.reshape(points.shape)


def _crossing(intersection: Record) -> list[float] | None:
    """Where two straight grid axes cross, each moved to its left by its offset."""
    offsets, lines = [*intersection.reals(1), 0.0, 0.0, 0.0], []
    for axis, offset in zip(intersection.all(0), offsets, strict=False):
        curve = axis.one(1)
        ends = [_vector(point) for point in curve.all(0)] if curve and curve.kind == "IFCPOLYLINE" else []
        if curve and curve.kind == "IFCINDEXEDPOLYCURVE" and (points := curve.one(0)):
            ends = [[*point, 0.0] for point in points.rows_of_reals(0) if len(point) > 1]
        if len(ends) != 2 or not ends[0] or not ends[1]:
            return None
        start, end = ends[:: -1 if axis.text(2) == "F" else 1]
        if start and end and (left := _unit([start[1] - end[1], end[0] - start[0], 0.0])):
            lines.append((left[0], left[1], left[0] * start[0] + left[1] * start[1] + offset))
    if len(lines) != 2 or abs((meeting := _cross([*lines[0]], [*lines[1]]))[2]) < _PARALLEL:
        return None
    return [-meeting[0] / meeting[2], -meeting[1] / meeting[2], offsets[2]]


def _vector(record: Record | None) -> list[float] | None:
    return [*values, 0.0][:3] if record and len(values := record.reals(0)) > 1 else None


def _unit(vector: Sequence[float]) -> list[float] | None:
    size = math.hypot(*vector)
    return [part / size for part in vector] if _PARALLEL < size < math.inf else None


def _cross(a: list[float], b: Sequence[float]) -> list[float]:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
