"""Finding the project and the result that a command's arguments mean."""

from collections.abc import Callable, Sequence
from pathlib import Path

from bimloads.cli.terminal import progress_bar, show
from bimloads.codes.registry import find_code
from bimloads.errors import InputError
from bimloads.files import stem_of, write_file
from bimloads.ifc.ahead import Opened
from bimloads.ifc.source import open_source
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.json_file import read_result
from bimloads.pipeline.calculate import inspect_model
from bimloads.pipeline.run import calculate_with_backdrop
from bimloads.pipeline.sources import path_of
from bimloads.pipeline.stored import HeldLoads, held_loads, stored_project
from bimloads.progress import Progress
from bimloads.project.file import naming_models, read_project, relative_to
from bimloads.project.form import change_project
from bimloads.project.schema import Project
from bimloads.project.stored import file_name
from bimloads.project.template import filled, template


def project_for(
    file: Path | Opened,
    given: Path | None,
    assignments: Sequence[str] | None,
    further: Sequence[Path] | None,
    tell: Callable[[str], None] = show,
    read: Callable[[Path], Project] = read_project,
) -> tuple[Path | Opened, Project]:
    """The model, opened if it had to be, and its project with --set and --with applied.

    That is the given file, else the one beside the model, else what the model stores, else an empty project.
    """
    model, opened = path_of(file), file if isinstance(file, Opened) else None
    if not model.exists():
        raise InputError(f"{model} does not exist. Check the path.")
    path, stored = given or _beside(model), False
    if given or path.exists():
        project = read(path)
        if not given:
            tell(f"Using the project file {path}.")
    elif model.suffix.lower() == ".json":
        project = Project()
    else:
        opened, stored = opened or Opened(model, open_source(model)), True
        project = _within(opened, tell)
    project = change_project(project, dict(map(_change, assignments))) if assignments else project
    names = {path.name for path in further or ()} if stored else set()
    models = [*(one for one in project.building.models if file_name(one) not in names), *map(str, further or ())]
    return opened or model, naming_models(project, models)


def _within(model: Opened, tell: Callable[[str], None]) -> Project:
    if (stored := stored_project(model)) is not None:
        others = [file_name(file) for file in stored.building.models]
        tell(f"Using the project stored in {model.path}" + (f", with {', '.join(others)}." if others else "."))
        return stored
    if (held := _readable_loads(model)) is None:
        return Project()
    project = held.recovered_project()
    keys = ", ".join(project.as_dict()) or "nothing"
    lines = [f"{model.path} holds loads, but not their project. Using what they state of it: {keys}.", *held.to_give]
    tell("\n".join([*lines, "`bimloads init` writes a project file with this, and with the uses that were loaded."]))
    return project


def _readable_loads(model: Opened) -> HeldLoads | None:
    """Damaged loads are no reason to stop, since a run replaces them."""
    try:
        return held_loads(model)
    except InputError:
        return None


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
    opened, settings = project_for(model, project, assignments, further)
    with progress_bar() as progress:
        return calculate_with_backdrop(opened, settings, code=code, progress=progress)


def start_project(model: Path, code: str, path: Path | None, further: Sequence[Path], progress: Progress) -> Path:
    """Write a new project file for a model. It takes over what the model stores, since it is read in place of that."""
    standard, path = find_code(code), path or _beside(model)
    if path.exists():
        raise InputError(f"{path} exists already, and is left as it is. Name a new file with --project.")
    opened = Opened(model, open_source(model))
    project = stored_project(opened)
    names = {file.name for file in further}
    files = [
        *(f for f in (project.building.models if project else ()) if file_name(f) not in names),
        *map(str, further),
    ]
    building = inspect_model(opened, with_models=files, progress=progress).building
    if project is None and (held := _readable_loads(opened)):
        project = held.recovered_project(building)
    models = [relative_to(path, file) for file in files]
    if project is None:
        return write_file(path, template(standard, building, models))
    settings = {**naming_models(project, models).as_dict(), "code": standard.key}
    return write_file(path, filled(template(standard, building), settings))


def _change(assignment: str) -> tuple[str, str]:
    path, equals, text = assignment.partition("=")
    if not equals:
        raise InputError(f'--set "{assignment}": write it as TABLE.KEY=VALUE, such as site.altitude=600.')
    return path, text


def _beside(model: Path) -> Path:
    return model.parent / f"{stem_of(model)}.toml"
