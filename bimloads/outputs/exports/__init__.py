"""Files for other programs."""

from pathlib import Path

from bimloads.errors import InputError
from bimloads.loads.result import LoadModel


def export_result(result: LoadModel, file_format: str, folder: Path | str, stem: str) -> list[Path]:
    """Write a result as "saf", "csv" or "vtk" into a folder, in files whose names begin with `stem`."""
    if file_format == "saf":
        from bimloads.outputs.exports.saf import write_saf

        return [write_saf(result, Path(folder) / f"{stem}.saf.xlsx")]
    if file_format == "csv":
        from bimloads.outputs.exports.tables import write_tables

        return write_tables(result, Path(folder), stem)
    if file_format == "vtk":
        from bimloads.outputs.exports.paraview import write_vtk

        return write_vtk(result, Path(folder), stem)
    raise InputError(f'There is no export format "{file_format}". Choose saf, csv or vtk.')
