"""The sheets of free loads in SAF. Every load is given by its global components, per true area or length."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from bimloads.geometry import Array, Face
from bimloads.loads.result import Load, LoadModel, Surface
from bimloads.loads.summarise import DECIMALS, FINE_DECIMALS
from bimloads.loads.superpose import placed_loads

_COMMON = ("Name", "Load case", "Type", "Direction", "Coordinate system")
_PLACE = ("Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]")
_HEADERS = {
    "StructuralSurfaceActionFree": (
        *(*_COMMON, "Distribution", "q [kN/m2]", *_PLACE, "Edges", "Location", "Validity", "Local Z direction"),
    ),
    "StructuralCurveActionFree": (*_COMMON, "Distribution", "Value 1 [kN/m]", *_PLACE, "Segments", "Location"),
    "StructuralPointActionFree": (*_COMMON, "Value [kN]", *_PLACE),
}
_TYPES = {"wind": "Wind", "snow": "Snow"}
_NO_COMPONENT = 1e-6
"""Of a unit vector: what rounding leaves along an axis that the load is square to."""


def free_loads(result: LoadModel) -> dict[str, list[Sequence[object]]]:
    """Header and rows of each sheet that has loads."""
    sheets: dict[str, list[Sequence[object]]] = {name: [header] for name, header in _HEADERS.items()}
    surfaces, lines, points = sheets.values()
    pieces = cache(lambda surface: result.surface_by_id[surface].face.without_holes())
    for case in result.cases:
        for number, (load, surface) in enumerate(placed_loads(result, case.id), 1):
            for axis, component in _components(load, surface):
                name, common = (
                    f"{case.id} {number} {axis}",
                    (case.id, _TYPES.get(case.action, "Standard"), axis, "Global"),
                )
                value = round(component * load.value, FINE_DECIMALS)
                if surface:
                    for part, face in enumerate(pieces(surface.id), 1):
                        surfaces.append((f"{name}{part}", *common, *_on_face(load, surface, face, component)))
                elif load.line:
                    lines.append((name, *common, "Uniform", value, *_lists(load.line), "Line", "Length"))
                elif load.point:
                    points.append((name, *common, value, *load.point))
    return {name: rows for name, rows in sheets.items() if len(rows) > 1}


def _components(load: Load, surface: Surface | None) -> Iterator[tuple[str, float]]:
    if load.value or load.gradient:
        unit = zip("XYZ", load.unit_force(surface), strict=True)
        yield from ((axis, component) for axis, component in unit if abs(component) > _NO_COMPONENT)


def _on_face(load: Load, surface: Surface, face: Face, component: float) -> tuple[object, ...]:
    corners = face.outline
    distribution: tuple[str, object] = "Uniform", round(component * load.value, FINE_DECIMALS)
    if load.gradient:
        values = component * load.values_at(surface, corners)
        distribution = "DirectionXY", "; ".join(f"C{i + 1}:{values[i]:z.{DECIMALS}f}" for i in _wide_triangle(corners))
    edges = "; ".join(["Line"] * len(corners))
    return *distribution, *_lists([*corners, corners[0]]), edges, "Length", "Z zero", "Positive"


def _wide_triangle(corners: Array) -> list[int]:
    """Three corners far from one line, which fix a sloping load well."""
    spokes = corners - corners[0]
    far = int(np.linalg.norm(spokes, axis=1).argmax())
    return sorted([0, far, int(np.linalg.norm(np.cross(spokes, spokes[far]), axis=1).argmax())])


def _lists(points: Iterable[Iterable[float]]) -> list[str]:
    return ["; ".join(f"{value:z.{DECIMALS}f}" for value in axis) for axis in zip(*points, strict=True)]
