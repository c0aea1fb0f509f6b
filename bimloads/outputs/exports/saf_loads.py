"""The sheets of free loads in SAF. Every load is given by its global components, per true area or length."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from bimloads.geometry import Array, Face
from bimloads.loads.result import Load, LoadModel, Surface
from bimloads.loads.summarise import DECIMALS, FINE_DECIMALS
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.exports.pieces import is_sliver, middle_line, pieces_of

_Cells = tuple[str, tuple[object, ...]]
"""A sheet, and what a row of it holds after the common columns."""

_COMMON = ("Name", "Load case", "Type", "Direction", "Coordinate system")
_PLACE = ("Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]")
_SURFACES, _LINES, _POINTS = (f"Structural{kind}ActionFree" for kind in ("Surface", "Curve", "Point"))
_HEADERS = {
    _SURFACES: (*_COMMON, "Distribution", "q [kN/m2]", *_PLACE, "Edges", "Location"),
    _LINES: (*_COMMON, "Distribution", "Value 1 [kN/m]", *_PLACE, "Segments", "Location"),
    _POINTS: (*_COMMON, "Value [kN]", *_PLACE),
}
_TYPES = {"wind": "Wind", "snow": "Snow"}
_NO_COMPONENT = 1e-6
"""Of a unit vector: what rounding leaves along an axis that the load is square to."""
_SHORTEST_LINE = 0.2
"""In m. A shorter sliver is a point."""


def free_loads(result: LoadModel) -> dict[str, list[Sequence[object]]]:
    """Header and rows of each sheet that has loads."""
    sheets: dict[str, list[Sequence[object]]] = {name: [header] for name, header in _HEADERS.items()}
    pieces = cache(lambda surface: pieces_of(result.surface_by_id[surface].face))
    for case in result.cases:
        for number, (load, surface) in enumerate(placed_loads(result, case.id), 1):
            for axis, component in _components(load, surface):
                name = f"{case.id} {number} {axis}"
                common = case.id, _TYPES.get(case.action, "Standard"), axis, "Global"
                if surface:
                    for part, face in enumerate(pieces(surface.id), 1):
                        sheet, cells = (_on_sliver if is_sliver(face) else _on_face)(load, surface, face, component)
                        sheets[sheet].append((f"{name}{part}", *common, *cells))
                else:
                    value = component * load.value
                    sheet, cells = _on_line(value, load.line) if load.line else _at_point(value, load.point or ())
                    sheets[sheet].append((name, *common, *cells))
    return {name: rows for name, rows in sheets.items() if len(rows) > 1}


def _components(load: Load, surface: Surface | None) -> Iterator[tuple[str, float]]:
    if load.value or load.gradient:
        unit = zip("XYZ", load.unit_force(surface), strict=True)
        yield from ((axis, component) for axis, component in unit if abs(component) > _NO_COMPONENT)


def _on_face(load: Load, surface: Surface, face: Face, component: float) -> _Cells:
    corners = face.outline
    distribution: tuple[str, object] = "Uniform", round(component * load.value, FINE_DECIMALS)
    if load.gradient:
        values = component * load.values_at(surface, corners)
        distribution = "DirectionXY", "; ".join(f"C{i + 1}:{values[i]:z.{DECIMALS}f}" for i in _wide_triangle(corners))
    edges = "; ".join(["Line"] * len(corners))
    return _SURFACES, (*distribution, *_lists([*corners, corners[0]]), edges, "Length")


def _on_sliver(load: Load, surface: Surface, face: Face, component: float) -> _Cells:
    """The same force at the same place, along a line or at a point."""
    force = component * float(load.values_at(surface, np.array(face.centroid))) * face.area
    ends = middle_line(face).round(DECIMALS)
    if (length := float(np.linalg.norm(ends[1] - ends[0]))) < _SHORTEST_LINE:
        return _at_point(force, face.centroid)
    return _on_line(force / length, ends)


def _on_line(value: float, ends: Iterable[Iterable[float]]) -> _Cells:
    return _LINES, ("Uniform", round(value, FINE_DECIMALS), *_lists(ends), "Line", "Length")


def _at_point(value: float, point: Iterable[float]) -> _Cells:
    return _POINTS, (round(value, FINE_DECIMALS), *(round(coordinate, DECIMALS) + 0.0 for coordinate in point))


def _wide_triangle(corners: Array) -> list[int]:
    """Three corners far from one line, which fix a sloping load well."""
    spokes = corners - corners[0]
    far = int(np.linalg.norm(spokes, axis=1).argmax())
    return sorted([0, far, int(np.linalg.norm(np.cross(spokes, spokes[far]), axis=1).argmax())])


def _lists(points: Iterable[Iterable[float]]) -> list[str]:
    return ["; ".join(f"{value:z.{DECIMALS}f}" for value in axis) for axis in zip(*points, strict=True)]
