"""Bring a further file into the first one's coordinates, and refuse it if it does not lie on the building."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Model
from bimloads.errors import InputError
from bimloads.geometry import Array, Vec3, vec3
from bimloads.geometry.mesh import areas_of
from bimloads.ifc import tolerances as tol
from bimloads.ifc.equipment.rooftop import Doubtful
from bimloads.ifc.federation.precedence import BEARING
from bimloads.ifc.georeference import MapConversion
from bimloads.ifc.north import degrees
from bimloads.ifc.placements import moved
from bimloads.text import fold, say

_ENOUGH = 3
"""So many shared elements tell of the files, and fewer only of themselves."""

_FEW_CORNERS, _MANY_CORNERS = 0.05, 0.25
"""Shares of a file's corners: so few may meet the other's by chance, and so many only where the files fit."""

_OFF_GRID = 0.37
"""Of a cell, so that round coordinates lie inside one."""


@dataclass(frozen=True)
class _Fit:
    offset: Array
    """How far the further file seems to be from where it belongs, in m."""
    lies: bool
    doubtful: bool = False


def alignment(
    base: Model, other: Model, points: Sequence[Array], maps: tuple[MapConversion | None, MapConversion | None]
) -> tuple[Array, list[Finding]]:
    """The matrix that puts `other` on `base`. `points` tell where its products are that were not meshed."""
    fits = []
    for matrix in _candidates(*maps):
        fits.append(fit := _fit(base, placed(other, matrix), [moved(group, matrix) for group in points]))
        if fit.lies:
            return matrix, [*_doubts(base, other, fit), *_how(other, matrix, is_first_choice=len(fits) == 1, maps=maps)]
    x, y, z = offset = min(fits, key=lambda fit: float(np.linalg.norm(fit.offset))).offset.round(1) + 0.0
    raise InputError(
        f"{other.name} does not lie on {base.name}: it is {np.linalg.norm(offset):.1f} m away "
        f"(x {x:+.1f}, y {y:+.1f}, z {z:+.1f}). Export both with the same origin, or each with its map conversion."
    )


def placed(model: Model, matrix: Array) -> Model:
    """A model turned about z and moved."""
    if np.array_equal(matrix, np.eye(4)):
        return model
    turn = math.degrees(math.atan2(matrix[1, 0], matrix[0, 0]))
    return replace(
        model,
        elements=tuple(_placed(model.elements, matrix)),
        storeys=tuple(replace(storey, z=round(storey.z + float(matrix[2, 3]), 6)) for storey in model.storeys),
        north=None if model.north is None else degrees(model.north + turn),
        left_out=tuple(replace(left, place=left.place and _point(left.place, matrix)) for left in model.left_out),
        fittings=tuple(replace(fitting, position=_point(fitting.position, matrix)) for fitting in model.fittings),
    )


def placed_doubtful(doubtful: Doubtful, matrix: Array) -> Doubtful:
    """The same for what is not meshed yet."""
    points = {key: moved(group, matrix) for key, group in doubtful.points.items()}
    return Doubtful(points, lambda keys: _placed(doubtful.meshed(keys), matrix), doubtful.panels)


def _point(point: Vec3, matrix: Array) -> Vec3:
    return vec3(moved(np.array(point), matrix))


def _placed(elements: Sequence[Element], matrix: Array) -> list[Element]:
    return [replace(element, triangles=moved(element.triangles, matrix)) for element in elements]


def _candidates(first: MapConversion | None, second: MapConversion | None) -> Iterator[Array]:
    """Two map conversions are believed first. A lone one matters only if the other file is in map coordinates."""
    to_map = [[one.matrix(reading) if one else np.eye(4) for reading in (0, 1)] for one in (first, second)]
    by_map = [(np.linalg.inv(ours) @ theirs).round(9) + 0.0 for ours in to_map[0] for theirs in to_map[1]]
    ordered = [*by_map, np.eye(4)] if _both_set((first, second)) else [np.eye(4), *by_map]
    yield from {matrix.tobytes(): matrix for matrix in ordered}.values()


def _both_set(maps: Sequence[MapConversion | None]) -> bool:
    return all(one and (any(one.origin) or one.angle) for one in maps)


def _fit(base: Model, other: Model, points: Sequence[Array]) -> _Fit:
    """Elements that both have are the best witnesses. Without them, only the extents can tell."""
    if (offset := _offset_of_shared(base, other)) is not None:
        distance = np.linalg.norm(offset)
        return _Fit(offset, bool(distance <= tol.SHARED_APART), bool(distance > tol.SAME_PLACE))
    ours, theirs = _extent(base, ()), _extent(other, points)
    if ours is None or theirs is None:
        return _Fit(np.zeros(3), lies=True)
    ends = theirs - ours
    offset, overlap = ends.mean(axis=0), np.minimum(ours[1], theirs[1]) - np.maximum(ours[0], theirs[0])
    if np.linalg.norm(np.minimum(overlap, 0)) > tol.FILES_APART:
        return _Fit(offset, lies=False)
    # Wings meet at their ends. What overlaps, and stands out on one side as far as it falls short on the other, is off.
    shift = np.where(ends[0] * ends[1] > 0, np.abs(ends).min(axis=0), 0.0)[:2].max()
    if overlap.min() > tol.EXTENTS_DIFFER and shift > tol.EXTENTS_DIFFER:
        is_alike = np.abs(ends[1] - ends[0])[:2].max() <= 2 * tol.EXTENTS_DIFFER
        offset[2] = 0.0
        as_it_is, moved_back = _common_corners(base, other, np.zeros(3)), _common_corners(base, other, offset)
        if as_it_is <= max(moved_back, _MANY_CORNERS):
            is_off = is_alike and shift > tol.FILES_APART and as_it_is <= max(moved_back, _FEW_CORNERS)
            return _Fit(offset, lies=not is_off, doubtful=True)
    levels = {fold(storey.name): storey.z for storey in base.storeys if storey.name}
    steps = [storey.z - levels[name] for storey in other.storeys if (name := fold(storey.name)) in levels]
    is_off = len(steps) > 1 and min(map(abs, steps)) > tol.SAME_STOREY and np.ptp(steps) < tol.SAME_STOREY
    return _Fit(np.array([0, 0, median_low(steps)]), lies=True, doubtful=True) if is_off else _Fit(offset, lies=True)


def _offset_of_shared(base: Model, other: Model) -> Array | None:
    """The typical one of the elements that have the same GlobalId and size in both."""
    ours = {element.id: element for element in base.elements if len(element.triangles)}
    shared = [(ours[e.id], e) for e in other.elements if e.id in ours and len(e.triangles)]
    shared = shared[:: 1 + len(shared) // 200]
    offsets = [
        two.bounds.mean(axis=0) - one.bounds.mean(axis=0)
        for one, two in shared
        if math.isclose(*(areas_of(e.triangles).sum() for e in (one, two)), rel_tol=tol.SAME_SHARE)
    ]
    if not offsets:
        return None
    typical = sorted(offsets, key=np.linalg.norm)[(len(offsets) - 1) // 2]
    tells = len(offsets) >= max(_ENOUGH, len(shared) / 2) or np.linalg.norm(typical) <= tol.SAME_PLACE
    return np.asarray(typical) if tells else None


def _common_corners(base: Model, other: Model, offset: Array) -> float:
    """The share of the corners in plan, of the structure that has fewer, that both have once an offset is undone."""
    corners = []
    for model, shift in ((base, np.zeros(3)), (other, offset)):
        triangles = [np.zeros((0, 3, 3)), *(e.triangles for e in model.elements if e.role in BEARING)]
        cells = np.floor((np.concatenate(triangles) - shift)[..., :2] / tol.SAME_PLACE + _OFF_GRID)
        corners.append(np.unique(cells @ (1, 1j)))
    return len(np.intersect1d(corners[0], corners[1])) / (min(map(len, corners)) or 1)


def _extent(model: Model, points: Sequence[Array]) -> Array | None:
    """Of the structure if there is any, since terrain and marks at the origin reach far beyond the building."""
    meshed = [element for element in model.elements if len(element.triangles)]
    chosen = [e for e in meshed if e.role in BEARING] or [e for e in meshed if e.role != "terrain"] or meshed
    if not (groups := [element.bounds for element in chosen] or points):
        return None
    corners = np.concatenate(groups)
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _doubts(base: Model, other: Model, fit: _Fit) -> list[Finding]:
    message = say(
        "{other} seems to be {distance:.2f} m off {first}. Check in the 3D view that they lie on each other, "
        "and if not, export both with the same origin.",
        other=other.name,
        distance=float(np.linalg.norm(fit.offset)),
        first=base.name,
    )
    return [Finding("warning", message, kind="models_offset")] if fit.doubtful else []


def _how(other: Model, matrix: Array, *, is_first_choice: bool, maps: Sequence[MapConversion | None]) -> list[Finding]:
    if not np.array_equal(matrix, np.eye(4)):
        message = say("{other} was moved onto the first model by the map conversions.", other=other.name)
        return [Finding("info", message, kind="models_aligned")]
    message = say("The map conversion of {other} would put it off the first model, and was not used.", other=other.name)
    return [Finding("info", message, kind="models_aligned")] if _both_set(maps) and not is_first_choice else []
