"""The main job: from a model on disk to the output files."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from bimloads.beside import catch_up, put_off
from bimloads.errors import InputError
from bimloads.files import stem_of
from bimloads.ifc.ahead import Opened
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop, backdrop_of
from bimloads.outputs.scene import Painters
from bimloads.pipeline.calculate import check_site, load_and_audit, load_building, read_and_survey
from bimloads.pipeline.sources import ModelFile, as_used, further_files, path_of
from bimloads.progress import Progress, silent, within
from bimloads.project.schema import Project
from bimloads.project.stored import to_store

if TYPE_CHECKING:
    from bimloads.pipeline.writing import Writer


@dataclass(frozen=True)
class Run:
    """A result and the files that were written of it."""

    result: LoadModel
    files: tuple[Path, ...]
    missing: str | None = None
    """Why the pictures could not be drawn, and what to install."""


def calculate_with_backdrop(
    model: ModelFile,
    project: Project,
    *,
    code: str | None = None,
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> tuple[LoadModel, Backdrop]:
    """Like `calculate`, and with the model's meshes for `write_report` to draw. Writes nothing."""
    check_site(project, code)
    surveyed = read_and_survey(model, project, within(progress, 0.0, 0.8), with_models=with_models)
    result = load_and_audit(surveyed, project, code, within(progress, 0.8, 1.0))
    return result, backdrop_of(surveyed.model, result)


def run(
    model: Path | str | Opened,
    project: Project,
    *,
    code: str | None = None,
    out: Path | str = "out",
    pictures: bool = True,
    lang: str = "en",
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> Run:
    """Write `<stem>.loads.ifc`, `<stem>.loads.json`, `<stem>.report.html` and `<stem>.pictures/` into `out`."""
    with Painters(pictures) as painters:
        done, backdrop = run_to_report(model, project, code, out, lang, with_models, progress)
        return with_pictures(done, backdrop, painters, progress) if pictures else done


def with_pictures(done: Run, backdrop: Backdrop, painters: Painters, progress: Progress = silent) -> Run:
    """The rest of a run, after its report."""
    progress("Drawing the pictures", 0.8)
    folder = done.files[-1].with_name(done.files[-1].name.removesuffix("report.html") + "pictures")
    try:
        return Run(done.result, (*done.files, *painters.draw(done.result, folder, backdrop)))
    except InputError as error:
        return Run(done.result, done.files, str(error))


def run_to_report(
    model: Path | str | Opened,
    project: Project,
    code: str | None,
    out: Path | str,
    lang: str,
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> tuple[Run, Backdrop]:
    """A run as far as its report, which is the last of its files, and the meshes for its pictures."""
    folder, stem = Path(out), stem_of(path_of(model))
    further, written = further_files(project, with_models), folder / f"{stem}.loads.ifc"
    if any(not isinstance(file, bytes) and path_of(file).resolve() == written.resolve() for file in further):
        raise InputError(f"The output {written} would replace one of the models. Choose another output folder.")

    @cache
    def writer() -> "Writer":
        from bimloads.pipeline.writing import Writer  # The survey can start without its libraries.

        return Writer(folder, stem, lang, model.source if isinstance(model, Opened) else None)

    put_off(writer, partial(check_site, project, code))
    surveyed = read_and_survey(model, project, within(progress, 0.0, 0.5), with_models=with_models)
    catch_up()
    loaded = load_building(surveyed.building, project, code, within(progress, 0.5, 0.6))
    progress("Auditing the result, and writing it", 0.6)
    settings = to_store(as_used(project, loaded.code, path_of(model), further))
    result, backdrop = writer().write(loaded, surveyed, project, settings)
    return Run(result, writer().files), backdrop
