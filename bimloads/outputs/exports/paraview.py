"""VTK for ParaView: a multiblock file with the building and one block for each load case."""

from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pyvista as pv

from bimloads.files import replacing, write_file
from bimloads.geometry import Array, Face
from bimloads.loads.result import LoadModel
from bimloads.loads.superpose import placed_loads
from bimloads.text import fold

_CELL_TYPES = {1: pv.CellType.VERTEX, 2: pv.CellType.LINE, 3: pv.CellType.TRIANGLE}


def write_vtk(result: LoadModel, folder: Path, stem: str) -> list[Path]:
    """Write `<stem>.loads.vtm`, and its blocks into `<stem>.loads/`."""
    root = ElementTree.Element("VTKFile", type="vtkMultiBlockDataSet", version="1.0")
    listing = ElementTree.SubElement(root, "vtkMultiBlockDataSet")
    files = []
    for index, (name, grid) in enumerate({"building": _building(result), **_cases(result)}.items()):
        relative = f"{stem}.loads/{index}.vtu"
        with replacing(folder / relative) as scratch:
            grid.save(scratch)
        ElementTree.SubElement(listing, "DataSet", index=str(index), name=name, file=relative)
        files.append(folder / relative)
    return [write_file(folder / f"{stem}.loads.vtm", ElementTree.tostring(root, "utf-8", xml_declaration=True)), *files]


def _building(result: LoadModel) -> pv.UnstructuredGrid:
    bodies = result.building.bodies
    patches = [
        *(facade.patch for body in bodies for facade in body.facades),
        *(patch for body in bodies for roof in body.roofs for patch in roof.patches),
        *(floor.patch for floor in result.building.floors),
    ]
    return _grid([Face.from_points(patch.outline, patch.holes, patch.normal).triangles() for patch in patches])


def _cases(result: LoadModel) -> dict[str, pv.UnstructuredGrid]:
    triangles = cache(lambda surface: result.surface_by_id[surface].face.triangles())
    grids = {}
    for case in (case for case in result.cases if case.loads):
        shapes, values = [], []
        data: dict[str, list[Any]] = defaultdict(list)
        for load, surface in placed_loads(result, case.id):
            cells = triangles(surface.id) if surface else np.array([load.line or [load.point]])
            shapes.append(cells)
            values.append(load.values_at(surface, cells) if surface else np.full(cells.shape[:2], load.value))
            data["direction"] += [load.unit_force(surface)] * len(cells)
            data["assumed"] += [int(load.basis == "assumption")] * len(cells)
            # VTK's string arrays hold ASCII only.
            data["zone"] += [load.zone if load.zone.isascii() else ascii(fold(load.zone))[1:-1]] * len(cells)
        grid = grids[case.id] = _grid(shapes)
        for name, column in data.items():
            grid.cell_data[name] = np.array(column)
        grid.point_data["value"] = np.concatenate([corner_values.ravel() for corner_values in values])
        grid.set_active_scalars("value")
    return grids


def _grid(shapes: list[Array]) -> pv.UnstructuredGrid:
    """Cells of one, two or three corners; each shape is an array (cells, corners, 3)."""
    sizes = np.concatenate([np.full(len(shape), shape.shape[1]) for shape in shapes])
    cells = np.insert(np.arange(sizes.sum()), np.cumsum(sizes) - sizes, sizes)
    points = np.concatenate([shape.reshape(-1, 3) for shape in shapes])
    return pv.UnstructuredGrid(cells, np.array([_CELL_TYPES[size] for size in sizes]), points)
