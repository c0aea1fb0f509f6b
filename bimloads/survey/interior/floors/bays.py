"""Floors cut into structural bays, on a grid through the columns, beams and bearing walls."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import Polygon

from bimloads.building.findings import Finding
from bimloads.building.interior import Floor
from bimloads.building.model import Element
from bimloads.geometry import Face, Vec3, vec3
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.shell import Shell
from bimloads.text import say

_COLUMN = 4.0
"""A column counts for as much as this length of wall, in m."""
_FAR = 1e4


def in_bays(floors: Sequence[Floor], elements: Sequence[Element], shell: Shell) -> tuple[list[Floor], Finding]:
    """One grid serves all storeys, so that the pattern of one lies over that of the next. Stairs stay whole."""
    xs, ys = (_grid_lines(elements, axis, shell.plan.bounds[axis::2]) for axis in (0, 1))
    columns, rows = (list(enumerate(pairwise([-_FAR, *lines, _FAR]))) for lines in (xs, ys))
    cells = [((i, j), shapely.box(x[0], y[0], x[1], y[1])) for (i, x), (j, y) in product(columns, rows)]
    tree = shapely.STRtree([cell for _, cell in cells])
    cut = []
    for floor in floors:
        if floor.kind == "stair":
            cut.append(replace(floor, bay=cells[tree.query(floor.face.plan.centroid).min()][0]))
            continue
        for bay, cell in (cells[index] for index in np.sort(tree.query(floor.face.plan))):
            faces = floor.face.clip_plan(cell)
            cut += [
                replace(floor, face=face, bay=bay, free_edges=tuple(_edges_of(face, floor, cell))) for face in faces
            ]
    message = say(
        "Alternate bays follow a grid of {columns} x {rows}, drawn through the columns, beams and thicker walls. Check "
        "that it matches the spans.",
        columns=len(columns),
        rows=len(rows),
    )
    return cut, Finding("warning", message, kind="bay_grid", action="imposed")


def _grid_lines(elements: Sequence[Element], axis: int, extent: Sequence[float]) -> list[float]:
    """The best supported lines first, each a bay away from the others and from the outer walls."""
    support: dict[float, float] = {}
    for element in elements:
        size = element.bounds[1] - element.bounds[0]
        across, along = size[axis], size[1 - axis]
        runs = element.role in ("wall", "beam") and tol.BEARING_WALL < across < tol.PARTITION and along > tol.LEAST_BAY
        if runs or element.role == "column":
            place = round(float(element.bounds[:, axis].mean()) + 1.3e-4, 2)
            support[place] = support.get(place, 0.0) + (along if runs else _COLUMN)
    lines: list[float] = []
    for place in sorted(support, key=lambda place: (-round(support[place], 1), place)):
        if extent[0] < place < extent[1] and all(abs(place - line) > tol.LEAST_BAY for line in (*lines, *extent)):
            lines.append(place)
    return sorted(lines)


def _edges_of(face: Face, floor: Floor, cell: Polygon) -> Iterator[tuple[Vec3, Vec3]]:
    """The parts of a floor's free edges that bound its piece in a cell of the grid."""
    for start, end in floor.free_edges:
        part = shapely.LineString([start[:2], end[:2]]).intersection(cell)
        if part.length > tol.JOINT and face.plan.dwithin(part.centroid, tol.JOINT):
            a, b = sorted(shapely.get_coordinates(part)[[0, -1]].tolist(), key=lambda p: math.dist(p, start[:2]))
            yield vec3((*a, float(face.plane.z_at(a)))), vec3((*b, float(face.plane.z_at(b))))
