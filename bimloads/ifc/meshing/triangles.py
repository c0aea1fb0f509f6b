"""Choose the mesher and the fineness for each shape."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Literal

import numpy as np

from bimloads.geometry import Array
from bimloads.ifc.meshing import meshers
from bimloads.ifc.meshing.centre_lines import CENTRE_LINE, section_of
from bimloads.ifc.meshing.extract import Extract, extract, items_of
from bimloads.ifc.meshing.guard import check_geometry
from bimloads.ifc.meshing.shapes import Shape
from bimloads.ifc.meshing.twins import first_alike
from bimloads.ifc.scan import Mask
from bimloads.ifc.source import Source
from bimloads.ifc.tolerances import FAR_FROM_OWN_ORIGIN, VOID_MARGIN
from bimloads.ifc.units import project_scale

Detail = Literal["fine", "fine_if_plain", "coarse"]

NOTHING: Array = np.zeros((0, 3, 3))
_OVERDUE: Array = np.zeros((0, 3, 3))
"""Stands for the triangles of a shape that could not be cut in time, so that no other mesher tries."""

_GOLDEN = (math.sqrt(5) - 1) / 2
"""Its multiples, less their whole parts, lie evenly however many are taken."""

_PLAIN_TRIANGLES = 200
"""A shape with no more than this may be a round column, and is cheap to mesh again finely."""


Meshed = tuple[dict[Shape, Array], set[Shape]]
"""Triangles in each shape's own axes; none for one that its openings cut away. What cannot be meshed is missing.

And the shapes that are left whole, because cutting their openings took too long.
"""


def mesh(source: Source, shapes: Mapping[Shape, Detail]) -> Meshed:
    """Mesh some shapes."""
    return ready_to_mesh(source, shapes)()


def ready_to_mesh(source: Source, shapes: Mapping[Shape, Detail]) -> Callable[[], Meshed]:
    """Do the part of `mesh` that keeps Python busy. The rest mostly waits for a mesher, and suits a thread."""
    records = source.records
    items = items_of(records, shapes)
    geometry = records.reachable(items)
    check_geometry(source, items, geometry)
    incomplete = np.zeros(len(records), bool)
    incomplete[records.scan.referrers[records.targets < 0]] = True
    for profile in records.at(np.flatnonzero(geometry & records.is_a([CENTRE_LINE]))):
        incomplete[profile.row] |= section_of(profile, project_scale(source, "PLANEANGLEUNIT")) is None
    original = first_alike(records, _avoiding(source, shapes, incomplete, geometry), shapes)
    distinct = list(dict.fromkeys(original.values()))
    simple = _avoiding(source, distinct, records.family(*meshers.BEYOND_IFCLITE), geometry)
    simple = [shape for shape in simple if all(math.hypot(*cut.axes[0]) < FAR_FROM_OWN_ORIGIN for cut in shape.cuts)]
    exact = {original[shape] for shape in original if shapes[shape] == "fine"}
    rough = _ready_for_ifclite(source, [shape for shape in simple if shape not in exact], coarse=True)
    fine = _ready_for_ifclite(source, [shape for shape in simple if shape in exact])
    return partial(_meshed, source, shapes, original, simple, rough, fine)


def _meshed(
    source: Source,
    shapes: Mapping[Shape, Detail],
    original: Mapping[Shape, Shape],
    simple: Sequence[Shape],
    rough: Callable[[], dict[Shape, Array]],
    fine: Callable[[], dict[Shape, Array]],
) -> Meshed:
    with ThreadPoolExecutor(1) as beside:
        roughly = beside.submit(rough)
        found = fine() | roughly.result()
    plain = [s for s in roughly.result() if shapes[s] == "fine_if_plain" and 0 < len(found[s]) <= _PLAIN_TRIANGLES]
    found |= {shape: finer for shape, finer in _by_ifclite(source, plain).items() if finer is not _OVERDUE}
    found |= dict.fromkeys(_cut_away(source, [shape for shape in simple if shape.cuts and shape not in found]), NOTHING)
    if left := [shape for shape in dict.fromkeys(original.values()) if shape not in found]:
        small_file = _extract(source, left)
        found |= _by_shape(left, small_file, meshers.open_shell(small_file))
    meshes = {shape: found[twin] for shape, twin in original.items() if twin in found}
    if overdue := [shape for shape, triangles in meshes.items() if triangles is _OVERDUE]:
        whole, _ = mesh(source, {Shape(shape.body): shapes[shape] for shape in overdue})
        meshes = {shape: triangles for shape, triangles in meshes.items() if triangles is not _OVERDUE}
        meshes |= {shape: whole[Shape(shape.body)] for shape in overdue if Shape(shape.body) in whole}
    return meshes, set(overdue)


def _avoiding(source: Source, shapes: Iterable[Shape], unwanted: Mask, geometry: Mask) -> list[Shape]:
    """The shapes whose items are in the file and lead to no unwanted record."""
    tainted = source.records.leading_to(unwanted, geometry)

    def sound(number: int) -> bool:
        item = source.records.get(number)
        return item is not None and not tainted[item.row]

    return [shape for shape in shapes if all(map(sound, shape.items))]


def _extract(source: Source, shapes: Sequence[Shape]) -> Extract:
    return extract(source, shapes, source.records.reachable(items_of(source.records, shapes)))


def _by_shape(shapes: Sequence[Shape], small_file: Extract, meshes: meshers.Meshes) -> dict[Shape, Array]:
    found = ((shape, meshes.get(number, NOTHING)) for shape, number in zip(shapes, small_file.numbers, strict=True))
    return {
        shape: _OVERDUE if triangles is None else triangles
        for shape, triangles in found
        if triangles is None or (len(triangles) and np.isfinite(triangles).all())
    }


def _by_ifclite(source: Source, shapes: Sequence[Shape], *, coarse: bool = False) -> dict[Shape, Array]:
    return _ready_for_ifclite(source, shapes, coarse=coarse)()


def _ready_for_ifclite(
    source: Source, shapes: Sequence[Shape], *, coarse: bool = False
) -> Callable[[], dict[Shape, Array]]:
    shapes = _slow_ones_spread(source, shapes)
    return partial(_near_origin, source, shapes, _extract(source, shapes), coarse=coarse) if shapes else dict


def _slow_ones_spread(source: Source, shapes: Sequence[Shape]) -> list[Shape]:
    """Each of ifclite's threads takes a run of neighbours, so walls that stand together in a file leave one idle."""
    ranked = sorted(shapes, key=lambda shape: (len(shape.cuts), shape.is_clipped(source.records)))
    return [ranked[rank] for rank in np.argsort(np.arange(len(ranked)) * _GOLDEN % 1)]


def _near_origin(source: Source, shapes: Sequence[Shape], small_file: Extract, *, coarse: bool) -> dict[Shape, Array]:
    """ifclite works in single precision about one origin, so it is spared shapes drawn in map coordinates."""
    found = _by_shape(shapes, small_file, meshers.ifclite(small_file, coarse=coarse))
    overdue = {shape: triangles for shape, triangles in found.items() if triangles is _OVERDUE}
    near = [shape for shape, triangles in found.items() if shape not in overdue and not _is_far(triangles)]
    return found if len(near) + len(overdue) == len(found) else overdue | _by_ifclite(source, near, coarse=coarse)


def _is_far(triangles: Array) -> bool:
    if max(map(abs, triangles[0, 0].tolist())) < FAR_FROM_OWN_ORIGIN:
        return False
    return bool(np.abs(triangles).max(axis=2).min() > FAR_FROM_OWN_ORIGIN)


def _cut_away(source: Source, shapes: Sequence[Shape]) -> list[Shape]:
    """The shapes that lie wholly within one convex opening, as a wall does that a shop front replaces."""
    bodies = (body for shape in shapes for body in (shape.body, *(cut.body for cut in shape.cuts)))
    uncut = _by_ifclite(source, list(dict.fromkeys(map(Shape, bodies))))
    return [
        shape
        for shape in shapes
        if Shape(shape.body) in uncut
        and any(
            _encloses(uncut[Shape(cut.body)], cut.to_own_axes(uncut[Shape(shape.body)].reshape(-1, 3)))
            for cut in shape.cuts
            if Shape(cut.body) in uncut
        )
    ]


def _encloses(solid: Array, points: Array) -> bool:
    normals = np.cross(solid[:, 1] - solid[:, 0], solid[:, 2] - solid[:, 0])
    return all(
        ((points - corner) @ normal).max() <= VOID_MARGIN * np.linalg.norm(normal)
        for corner, normal in zip(solid[:, 0], normals, strict=True)
    )
