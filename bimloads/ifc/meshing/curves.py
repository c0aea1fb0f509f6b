"""Plane curves as points, in the file's own length unit: outlines of rooms, and centre lines of thin sections."""

import math

import numpy as np

from bimloads.geometry import Array
from bimloads.ifc import limits
from bimloads.ifc.records import Record
from bimloads.ifc.syntax import Ref, Typed, Value

_STEP = math.radians(7.5)
"""Of an arc. Its chords are then a thousandth shorter than it."""
_DEPTH = 3
"""Of composite curves within each other."""


class UnknownCurveError(Exception):
    """A curve is incomplete, or of a kind that is not read."""


def curve_points(curve: Record | None, radian: float) -> Array:
    """Shape (n, 3), from start to end. `radian` is the size of the file's unit of angle."""
    try:
        with np.errstate(all="raise", under="ignore"):
            points = _along(curve, radian, 0)
    except (FloatingPointError, OverflowError) as error:
        raise UnknownCurveError from error
    if not np.abs(points).max() < limits.COORDINATE:
        raise UnknownCurveError
    return points


def _along(curve: Record | None, radian: float, depth: int) -> Array:
    if curve is None or depth > _DEPTH:
        raise UnknownCurveError
    if curve.kind == "IFCPOLYLINE":
        return _points([point.reals(0) for point in curve.all(0)])
    if curve.kind == "IFCINDEXEDPOLYCURVE":
        return _indexed(curve)
    if curve.kind in ("IFCCIRCLE", "IFCELLIPSE"):
        return _on_conic(curve, _angles(0.0, math.tau))
    if curve.kind == "IFCTRIMMEDCURVE" and (basis := curve.one(0)):
        return _trimmed(curve, basis, radian)
    if curve.kind in ("IFCCOMPOSITECURVE", "IFC2DCOMPOSITECURVE") and (segments := curve.all(0)):
        pieces = [_along(s.one(2), radian, depth + 1)[:: -1 if s.text(1) == "F" else 1] for s in segments]
        return np.concatenate(pieces)
    raise UnknownCurveError


def _points(rows: list[list[float]]) -> Array:
    if not rows or min(map(len, rows)) < 2:
        raise UnknownCurveError
    return np.array([[*row, 0.0][:3] for row in rows])


def _vector(record: Record | None, default: list[float] | None = None) -> Array:
    return np.asarray(_points([record.reals(0) if record else default or []])[0])


def _angles(start: float, sweep: float) -> Array:
    return np.linspace(start, start + sweep, 2 + int(abs(sweep) / _STEP))


def _indexed(curve: Record) -> Array:
    listed, segments = curve.one(0), curve.value(1)
    points = _points(listed.rows_of_reals(0) if listed else [])
    if not segments or not isinstance(segments, list):
        return points
    pieces = []
    for segment in segments:
        if not isinstance(segment, Typed) or not isinstance(segment.value, list):
            raise UnknownCurveError
        places = [place - 1 for place in segment.value if isinstance(place, int) and 0 < place <= len(points)]
        if not places or len(places) < len(segment.value):
            raise UnknownCurveError
        pieces.append(_arc(points[places]) if segment.type == "IFCARCINDEX" and len(places) == 3 else points[places])
    return np.concatenate(pieces)


def _arc(points: Array) -> Array:
    """Through three points."""
    start, middle, end = (complex(x, y) for x, y, _ in points)
    if start == end or abs((ratio := (middle - start) / (end - start)).imag) < 1e-9:
        return points
    centre = start + (end - start) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    sweep = float(np.angle((end - centre) / (start - centre))) % math.tau - (math.tau if ratio.imag > 0 else 0.0)
    arc = centre + (start - centre) * np.exp(1j * _angles(0.0, sweep))
    return np.column_stack([arc.real, arc.imag, np.full(len(arc), points[0, 2])])


def _conic_axes(conic: Record) -> tuple[Array, Array]:
    """Its centre, and its two semi-axes as rows."""
    position, first = conic.one(0), conic.real(1)
    if position is None or not first:
        raise UnknownCurveError
    flat = position.kind == "IFCAXIS2PLACEMENT2D"
    x, z = _vector(position.one(1 if flat else 2), [1, 0]), _vector(None if flat else position.one(1), [0, 0, 1])
    if not (across := np.cross(z, x)).any():
        raise UnknownCurveError
    axes = [x / np.linalg.norm(x) * first, across / np.linalg.norm(across) * (conic.real(2) or first)]
    return _vector(position.one(0)), np.array(axes)


def _on_conic(conic: Record, angles: Array) -> Array:
    centre, axes = _conic_axes(conic)
    return np.asarray(centre + np.column_stack([np.cos(angles), np.sin(angles)]) @ axes)


def _trimmed(curve: Record, basis: Record, radian: float) -> Array:
    trims = [_trim(curve, position) for position in (1, 2)]
    if basis.kind == "IFCLINE" and (vector := basis.one(1)):
        along = _vector(vector.one(0))
        along *= (vector.real(1) or 0.0) / (np.linalg.norm(along) or 1.0)
        return np.array([_vector(basis.one(0)) + along * at if isinstance(at, float) else at for at in trims])
    if basis.kind not in ("IFCCIRCLE", "IFCELLIPSE"):
        raise UnknownCurveError
    centre, axes = _conic_axes(basis)
    start, end = (
        at * radian if isinstance(at, float) else math.atan2(*(axes @ (at - centre) / (axes**2).sum(axis=1))[::-1])
        for at in trims
    )
    sense = -1 if curve.text(3) == "F" else 1
    return _on_conic(basis, _angles(start, sense * ((sense * (end - start)) % math.tau or math.tau)))


def _trim(curve: Record, position: int) -> Array | float:
    """A point, or else a parameter."""
    given: Value = curve.value(position)
    if isinstance(given, list) and any(isinstance(value, Ref) for value in given):
        return _vector(curve.one(position))
    for value in given if isinstance(given, list) else ():
        if isinstance(value, Typed) and isinstance(value.value, int | float) and math.isfinite(value.value):
            return float(value.value)
    raise UnknownCurveError
