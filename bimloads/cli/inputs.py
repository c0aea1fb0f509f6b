"""Finding the project and the result that a command's arguments mean."""

from collections.abc import Sequence
from pathlib import Path

from bimloads.cli.terminal import progress_bar
from bimloads.codes.registry import find_code
from bimloads.errors import InputError
from bimloads.files import stem_of, write_file
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.json_file import read_result
from bimloads.pipeline.calculate import inspect_model
from bimloads.pipeline.run import calculate_file
from bimloads.progress import Progress
from bimloads.project.file import naming_models, read_project, relative_to
from bimloads.project.form import change_project
from bimloads.project.schema import Project
from bimloads.project.template import template


def project_for(
    model: Path, given: Path | None, assignments: Sequence[str] | None, further: Sequence[Path] | None
) -> Project:
    """The given project file, else the one beside the model, else an empty project; with --set and --with applied."""
    if not model.exists():
        raise InputError(f"{model} does not exist. Check the path.")
    path = given or _beside(model)
    project = read_project(path) if given or path.exists() else Project()
    project = change_project(project, dict(map(_change, assignments))) if assignments else project
    return naming_models(project, [*project.building.models, *map(str, further or ())])


def result_for(
    model: Path,
    project: Path | None,
    code: str | None,
    assignments: Sequence[str] | None,
    further: Sequence[Path] | None,
) -> tuple[LoadModel, Backdrop | None]:
    """A stored result; or a model's, with its triangles."""
    if model.suffix.lower() == ".json":
        if project or code or assignments or further:
            raise InputError(
                f"{model} is a finished result. For --project, --code, --set or --with, give the IFC model."
            )
        return read_result(model), None
    with progress_bar() as progress:
        calculated = calculate_file(model, project_for(model, project, assignments, further), code, progress)
    return calculated.result, calculated.backdrop


def start_project(model: Path, code: str, path: Path | None, further: Sequence[Path], progress: Progress) -> Path:
    """Write a new project file for a model."""
    standard, path = find_code(code), path or _beside(model)
    if path.exists():
        raise InputError(f"{path} exists already, and is left as it is. Name a new file with --project.")
    building = inspect_model(model, with_models=further, progress=progress).building
    return write_file(path, template(standard, building, [relative_to(path, file) for file in further]))


def _change(assignment: str) -> tuple[str, str]:
    path, equals, text = assignment.partition("=")
    if not equals:
        raise InputError(f'--set "{assignment}": write it as TABLE.KEY=VALUE, such as site.altitude=600.')
    return path, text


def _beside(model: Path) -> Path:
    return model.parent / f"{stem_of(model)}.toml"
