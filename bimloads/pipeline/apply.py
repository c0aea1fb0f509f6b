"""From a building and an engineer's analysis model on disk to the same model with our loads on it."""

import io
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from bimloads.beside import Beside, catch_up, has_second_core, put_off
from bimloads.building.findings import Finding
from bimloads.errors import InputError
from bimloads.files import read_file, stem_of, write_file
from bimloads.geometry import Vec3
from bimloads.ifc import limits
from bimloads.ifc.ahead import Opened
from bimloads.loads.findings import ranked, with_findings
from bimloads.loads.result import LoadModel
from bimloads.outputs.applied import page_template, render_applied, view_json
from bimloads.outputs.json_file import read_result
from bimloads.pipeline.calculate import audit_findings, check_site, load_building, read_and_survey
from bimloads.pipeline.sources import ModelFile, path_of
from bimloads.progress import Progress, silent, within
from bimloads.project.schema import Project
from bimloads.structure.apply.model import AnalysisModel, CaseBalance, Placed, Unplaced
from bimloads.structure.apply.place import place

_Writer = Callable[[Placed], tuple[bytes, list[Finding]]]
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
"""How both an .xls file and an encrypted workbook begin."""


@dataclass(frozen=True, kw_only=True)
class Applied:
    """What `apply_loads` did. Forces are in the analysis model's axes, with z up."""

    result: LoadModel
    files: tuple[Path, ...]
    """The loaded model, and the page."""
    shift: Vec3
    turn: float
    balances: tuple[CaseBalance, ...]
    unplaced: tuple[Unplaced, ...]
    findings: tuple[Finding, ...]
    """About the transfer; those about the loads are in `result`."""


def apply_loads(
    model: LoadModel | ModelFile,
    to: Path | str,
    project: Project | None = None,
    *,
    code: str | None = None,
    out: Path | str = "out",
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> Applied:
    """Write `<stem>.loaded.xlsx` or `<stem>.loaded.ifc`, and `<stem>.loaded.html`, after the analysis model `to`.

    `model` is an IFC model, a stored result or a result. For the last two, only [apply] and the kinds under
    [combinations] are taken from the project.
    """
    project, path = project or Project(), Path(to)
    progress("Reading the analysis model", 0.0)
    suffix, reader = _reader(path, project)
    opened = cache(reader)
    written, page = (Path(out) / f"{stem_of(path)}.loaded{ending}" for ending in (suffix, ".html"))
    _check_closed(written, "so it cannot be replaced. Close it")
    given = (path, model, *with_models, *project.building.models)
    inputs = [path_of(file) for file in given if isinstance(file, Path | str | Opened)]
    if {written.resolve(), page.resolve()} & {file.resolve() for file in inputs}:
        raise InputError(f"The output {written} would replace one of the models. Choose another output folder.")
    if isinstance(model, LoadModel) or (isinstance(model, Path | str) and Path(model).suffix.lower() == ".json"):
        if code or with_models:
            raise InputError("A result is finished. For another code or further files, give the IFC model.")
        catch_up()
        result = _of_kinds(model if isinstance(model, LoadModel) else read_result(model), project)
        analysis, write = opened()
        placed = place(result, analysis, project.apply, within(progress, 0.1, 0.8))
    else:
        put_off(partial(check_site, project, code), *([opened, page_template] if has_second_core() else []))
        surveyed = read_and_survey(model, project, within(progress, 0.1, 0.4), [opened], with_models=with_models)
        catch_up()
        analysis, write = opened()
        loaded = load_building(surveyed.building, project, code, within(progress, 0.4, 0.5))
        with Beside(partial(audit_findings, loaded, surveyed, project)) as auditing:
            placed = place(loaded, analysis, project.apply, within(progress, 0.5, 0.8))
            result = with_findings(loaded, auditing.result())
    progress("Writing the loaded model", 0.8)
    with Beside(partial(view_json, result, placed)) as viewing:
        content, findings = write(placed)
        view = viewing.result([page_template])
    placed = replace(placed, findings=ranked([*placed.findings, *findings]))
    text = render_applied(result, placed, written.name, view)
    return Applied(
        result=result,
        files=(write_file(written, content), write_file(page, text)),
        shift=placed.alignment.shift,
        turn=placed.alignment.turn,
        balances=placed.balances,
        unplaced=placed.unplaced,
        findings=placed.findings,
    )


def _reader(path: Path, project: Project) -> tuple[str, Callable[[], tuple[AnalysisModel, _Writer]]]:
    """The ending of the output, and what reads the file. Its content tells the format."""
    if path.name.startswith("~$"):
        raise InputError(f"{path} only marks a workbook as open in Excel. Close that, and give {path.name[2:]}.")
    data = read_file(path, limits.FILE_SIZE)
    if data.startswith(_OLD_OR_LOCKED):
        raise InputError(f"{path} is an .xls workbook, or has a password. Save it as .xlsx without one.")
    if _is_workbook(data, path):
        _check_closed(path, "so it may have changes that are not saved. Save and close it")
        return ".xlsm" if path.suffix.lower() == ".xlsm" else ".xlsx", partial(_as_saf, data, path.name)
    if path.suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods", ".csv") and b"ISO-10303-21" not in data[:1000]:
        raise InputError(f"{path} is {'no xlsx workbook' if data else 'empty'}. Export the analysis model as SAF.")
    return ".ifc", partial(_as_ifc, data, path.name, project.apply.model)


def _as_saf(data: bytes, name: str) -> tuple[AnalysisModel, _Writer]:
    from bimloads.saf.read import read_saf
    from bimloads.saf.write import loaded_saf

    saf = read_saf(data, name)
    return saf.analysis, partial(loaded_saf, saf)


def _as_ifc(data: bytes, name: str, chosen: str | None) -> tuple[AnalysisModel, _Writer]:
    from bimloads.ifc.source import source_from_bytes
    from bimloads.ifc.structure.read import read_analysis
    from bimloads.ifc.structure.write import loaded_ifc

    ifc = read_analysis(source_from_bytes(data, name), name, chosen)
    return ifc.analysis, partial(loaded_ifc, ifc)


def _is_workbook(data: bytes, path: Path) -> bool:
    if not data.startswith(b"PK"):
        return False
    with suppress(zipfile.BadZipFile, ValueError, OSError, RuntimeError), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return not any(name.lower().endswith((".ifc", ".ifcxml")) for name in archive.namelist())
    return ".ifc" not in path.name.lower()


def _check_closed(path: Path, consequence: str) -> None:
    """A spreadsheet keeps a small file beside each workbook that it has open."""
    for name, program in ((f"~${path.name}", "Excel"), (f".~lock.{path.name}#", "LibreOffice")):
        with suppress(OSError):
            if path.exists() and path.with_name(name).exists():
                raise InputError(f"{path} is open in {program}, {consequence}. If it is not open, delete {name}.")


def _of_kinds(result: LoadModel, project: Project) -> LoadModel:
    if not (kinds := project.combinations.kinds):
        return result
    listed = tuple(row for row in result.combinations if row.kind in kinds)
    if result.combinations and not listed:
        held = ", ".join(dict.fromkeys(row.kind for row in result.combinations))
        raise InputError(f"kinds under [combinations] leaves no combination of this result. Choose from {held}.")
    envelopes = tuple(row for row in result.envelope_combinations if row.kind in kinds)
    return replace(result, combinations=listed, envelope_combinations=envelopes)
