"""A plate's patches as regions. These are parts of the member, so those of all cases must not overlap."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from bimloads.geometry import Array, Face, polygons
from bimloads.geometry.outlines import area_of
from bimloads.structure.apply.model import Patch
from bimloads.structure.model import Plate

GRID = 1e-4
"""In m. Borders are snapped to it."""
NARROWEST = 0.05
"""In m. A narrower region would spoil the mesh, so its load goes to its neighbour."""
EVEN = 0.005
"""A load that varies by a smaller share over a plate is even."""
STRIP = 0.5
"""In m: the widest strip that one line load stands for."""


@dataclass(frozen=True, eq=False)
class Cell:
    """A part of a plate with its load (cases, 3) in kN/m²."""

    face: Face
    values: Array
    within: str | None = None
    """The engineer's region that it lies in."""


def cells_of(
    plate: Plate, patches: Sequence[Patch], cases: Sequence[str], own: Sequence[tuple[str, Array]]
) -> tuple[Array, list[Cell]]:
    """The load (cases, 3) of the cases that are even over the whole plate, and cells for the others."""
    loads = np.array([[patch.values.get(case, (0.0, 0.0, 0.0)) for case in cases] for patch in patches])
    shapes, whole = np.array([patch.face.polygon for patch in patches], dtype=object), plate.face.polygon
    totals = loads * shapely.area(shapes)[:, None, None]
    if all(patch.face is plate.face for patch in patches):
        return loads.sum(axis=0), []
    theirs = {name: area_of(Polygon(plate.face.plane.to_plane(outline))) for name, outline in own}
    borders = shapely.union_all(shapely.boundary([*shapes, whole, *theirs.values()]), grid_size=GRID)
    cells = shapely.set_precision(shapely.get_parts(shapely.polygonize(shapely.get_parts(borders))), 0)
    cells = cells[shapely.contains(whole, shapely.point_on_surface(cells))]
    if not len(cells):
        return totals.sum(axis=0) / whole.area, []
    inner, areas = shapely.point_on_surface(cells), shapely.area(cells)
    covers = shapely.contains(shapes[:, None], inner) * areas
    for index in np.flatnonzero(covers.sum(axis=1) == 0):
        covers[index, shapely.distance(shapes[index].centroid, cells).argmin()] = 1.0
    forces = np.einsum("pn,pck->nck", covers / covers.sum(axis=1, keepdims=True), totals)
    within = [next((name for name, shape in theirs.items() if shape.contains(point)), None) for point in inner]
    parts = _without_slivers(list(zip(cells, forces, within, strict=True)))
    values = np.array([force / shape.area for shape, force, _ in parts])
    mean = totals.sum(axis=0) / whole.area
    even = np.abs(values - mean).max(axis=(0, 2)) <= EVEN * np.abs(mean).max(axis=1)
    values[:, even] = 0.0
    alike: dict[tuple[str | None, bytes], list[int]] = defaultdict(list)
    for number, (_, _, name) in enumerate(parts):
        if values[number].any():
            alike[name, (values[number].round(3) + 0.0).tobytes()].append(number)
    found = []
    for (name, _), indices in alike.items():
        joined = polygons(shapely.simplify(shapely.union_all([parts[index][0] for index in indices]), GRID))
        faces = [Face(plate.face.plane, polygon) for polygon in joined]
        faces = [piece for face in faces for piece in face.without_holes()] if name is None else faces
        force = sum(values[index] * parts[index][0].area for index in indices)
        found += [Cell(face, np.asarray(force / sum(face.area for face in faces)), name) for face in faces]
    return mean * even[:, None], found


def _without_slivers(parts: list[tuple[Polygon, Array, str | None]]) -> list[tuple[Polygon, Array, str | None]]:
    """Each joins the neighbour with which it has the longest border, within the same region of the engineer's."""
    tree, heir = shapely.STRtree([shape for shape, _, _ in parts]), list(range(len(parts)))
    widths = 2 * shapely.area(tree.geometries) / shapely.length(tree.geometries)
    for index in np.argsort(widths, kind="stable")[: np.count_nonzero(widths < NARROWEST)].tolist():
        shape, force, name = parts[index]
        if 2 * shape.area / shape.length >= NARROWEST:
            continue
        near = set()
        for other in tree.query(shape).tolist():
            while heir[other] != other:
                other = heir[other]
            near.add(other)
        borders = {n: shape.intersection(parts[n][0]).length for n in sorted(near - {index}) if parts[n][2] == name}
        if borders and borders[best := max(borders, key=borders.__getitem__)] > 0:
            joined = shapely.union(parts[best][0], shape)
            if isinstance(joined, Polygon):
                parts[best], heir[index] = (joined, parts[best][1] + force, name), best
    return [part for index, part in enumerate(parts) if heir[index] == index]


def is_narrow(face: Face) -> bool:
    """Whether it is a sliver that no neighbour took in, or that was cut off to open a hole."""
    return bool(2 * face.area / face.polygon.length < NARROWEST / 2)


def strips_of(face: Face) -> Iterator[tuple[Array, float]]:
    """Lines across a face, each with the width that it stands for."""
    left, bottom, right, top = face.polygon.bounds
    across = int(right - left >= top - bottom)
    low, high = (left, bottom)[across], (right, top)[across]
    borders = np.linspace(low, high, int(np.ceil((high - low) / STRIP - 1e-6)) + 1).tolist()
    for a, b in pairwise(borders):
        band = shapely.box(left, a, right, b) if across else shapely.box(a, bottom, b, top)
        for piece in polygons(face.polygon.intersection(band)):
            u, v = shapely.get_coordinates(piece.centroid)[0]
            line = shapely.LineString([(left, v), (right, v)] if across else [(u, bottom), (u, top)])
            chords = [chord for chord in shapely.get_parts(piece.intersection(line)) if chord.length > 0]
            for chord in chords:
                ends = face.plane.to_space(shapely.get_coordinates(chord)[[0, -1]])
                yield ends, piece.area / sum(chord.length for chord in chords)
