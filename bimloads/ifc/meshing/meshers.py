"""The two meshers. Each returns triangles in metres for the products of an extract that it can mesh."""

from typing import Any

import ifclite_geom
import numpy as np

from bimloads.geometry import Array
from bimloads.ifc.meshing.extract import Extract
from bimloads.ifc.tolerances import CLOSED_SHARE

BEYOND_IFCLITE = (
    *("IFCCRANERAIL", "IFCELLIPSEPROFILEDEF", "IFCTRAPEZIUM", "IFCZSHAPE"),
    *("IFCRECTANGULARPYRAMID", "IFCRIGHTCIRCULAR", "IFCSECTIONED", "IFCSWEPTDISKSOLIDPOLYGONAL"),
    *("IFCCURVEBOUNDED", "IFCDIRECTRIXDERIVED", "IFCFIXEDREFERENCESWEPT", "IFCSURFACECURVESWEPT"),
)
"""Beginnings of the classes that ifclite leaves out of a body or an opening without a word, or gets wrong."""


def ifclite(extract: Extract, *, coarse: bool = False) -> dict[int, Array]:
    """Fast, and tried first. A coarse mesh has a quarter of the segments on each curve."""
    try:
        found = ifclite_geom.geometry_data_buffers(extract.text, "lowest" if coarse else None, set(extract.numbers))
    except BaseException as error:
        # A Rust panic is no Exception, and its class cannot be imported.
        if isinstance(error, RuntimeError) or type(error).__name__ == "PanicException":
            return {}
        raise
    return {
        number: np.frombuffer(mesh["vertices"], "<f8").reshape(-1, 3)[
            np.frombuffer(mesh["faces"], "<u4").reshape(-1, 3)
        ]
        for number, mesh in found["elements"].items()
    }


def open_shell(extract: Extract) -> dict[int, Array]:
    """Slow to import and to run, but it knows every kind of geometry."""
    import ifcopenshell.geom

    file = ifcopenshell.file.from_string(extract.text.decode("ascii", "ignore"))
    settings, found = ifcopenshell.geom.settings(), {}
    settings.set("reorient-shells", True)
    for number in extract.numbers:
        try:
            shape: Any = ifcopenshell.geom.create_shape(settings, file.by_id(number))
        except RuntimeError:
            continue
        mesh = shape.geometry
        found[number] = _outwards(np.array(mesh.verts, float).reshape(-1, 3)[np.array(mesh.faces, int).reshape(-1, 3)])
    return found


def _outwards(triangles: Array) -> Array:
    """IfcOpenShell turns blocks and mirrored solids inside out."""
    if not len(triangles):
        return triangles
    near = triangles - triangles[0, 0]
    areas = np.cross(near[:, 1] - near[:, 0], near[:, 2] - near[:, 0])
    closed = np.linalg.norm(areas.sum(axis=0)) < CLOSED_SHARE * np.linalg.norm(areas, axis=1).sum()
    return triangles[:, ::-1] if closed and (areas * near[:, 0]).sum() < 0 else triangles
