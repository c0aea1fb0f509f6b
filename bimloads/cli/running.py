"""`bimloads run`, for one model or several."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bimloads.beside import earlier_errors_first
from bimloads.cli.inputs import project_for
from bimloads.cli.processes import Failure, in_processes
from bimloads.cli.status import Status
from bimloads.cli.summaries import show_folders, show_run
from bimloads.cli.terminal import explained, progress_bar, show_error, show_over_bar, show_table
from bimloads.errors import InputError
from bimloads.files import stem_of
from bimloads.ifc.ahead import Opened
from bimloads.outputs.scene import Painters
from bimloads.pipeline.run import Run, run_to_report, with_pictures
from bimloads.pipeline.sources import path_of
from bimloads.project.file import skim_project
from bimloads.project.schema import Project

_WORST_FIRST = (Status.OUR_FAULT, Status.BAD_INPUT, Status.WARNINGS, Status.DONE)


@dataclass(frozen=True)
class RunOptions:
    """The flags of `run`."""

    project: Path | None
    code: str | None
    assignments: tuple[str, ...]
    out: Path
    pictures: bool
    strict: bool
    lang: str
    further: tuple[Path, ...] = ()


@dataclass(frozen=True)
class _Outcome:
    status: Status
    word: str
    detail: str


def run_one(model: Path | Opened, options: RunOptions, painters: Painters) -> Status:
    """Run one model in this process. Its summary is printed first, so that the report can be read while it draws."""
    with earlier_errors_first():
        opened, project = project_for(model, options.project, options.assignments, options.further, read=skim_project)
        with progress_bar() as bar:
            done, backdrop = run_to_report(opened, project, options.code, options.out, options.lang, progress=bar)
    show_run(path_of(model), done)
    if options.pictures:
        with progress_bar() as progress:
            done = with_pictures(done, backdrop, painters, progress)
        show_folders(done.files)
    if done.missing:
        show_error(done.missing, "No pictures")
    return _status(done, options)


def run_several(models: Sequence[Path], options: RunOptions, jobs: int | None, timeout: float) -> Status:
    """Run each model in a process of its own, print what happened to each, and give the worst status."""
    _check_names(models, options.further, options.out)
    outcomes: dict[Path, _Outcome] = {}
    with progress_bar() as progress:
        progress(f"0 of {len(models)} models", 0.0)
        for model, end in in_processes(partial(_outcome, options), models, jobs or os.cpu_count() or 1, timeout):
            outcomes[model] = _Outcome(Status.OUR_FAULT, end.kind, end.detail) if isinstance(end, Failure) else end
            progress(f"{len(outcomes)} of {len(models)} models", len(outcomes) / len(models))
    rows = [(str(model), outcomes[model].word, outcomes[model].detail) for model in models]
    show_table(f"Outputs are in {options.out}", ("Model", "Outcome", "Detail"), rows)
    if failed := [str(model) for model in models if outcomes[model].word != "done"]:
        show_error(f"No result for {', '.join(failed)}. The table gives the cause.")
    return min((outcome.status for outcome in outcomes.values()), key=_WORST_FIRST.index)


def _run(model: Path | Opened, project: Project, options: RunOptions) -> Run:
    with Painters(options.pictures) as painters:
        done, backdrop = run_to_report(model, project, options.code, options.out, options.lang)
        if options.pictures:
            show_over_bar(f"Written: {done.files[-1]}")
            done = with_pictures(done, backdrop, painters)
    return done


def _warnings(done: Run) -> int:
    return sum(finding.level == "warning" for finding in done.result.findings)


def _status(done: Run, options: RunOptions) -> Status:
    return Status.WARNINGS if options.strict and (_warnings(done) or done.missing) else Status.DONE


def _outcome(options: RunOptions, model: Path) -> _Outcome:
    notes: list[str] = []
    try:
        done = _run(*project_for(model, options.project, options.assignments, options.further, notes.append), options)
    except InputError as error:
        return _Outcome(Status.BAD_INPUT, "refused", " ".join([explained(error), *notes]))
    result, body = done.result, done.result.building.bodies[0]
    detail = (
        f"{body.length:.1f} × {body.width:.1f} m, {body.roof_shape} roof; cases: {len(result.cases)}, "
        f"combinations: {len(result.combinations):,}, warnings: {_warnings(done)}."
    )
    return _Outcome(_status(done, options), "done", " ".join([detail, *notes, done.missing or ""]))


def _check_names(models: Sequence[Path], further: Sequence[Path], out: Path) -> None:
    """No model's outputs may replace another's, or another model."""
    by_stem: dict[str, Path] = {}
    inputs = {model.resolve() for model in (*models, *further)}
    for model in models:
        stem = stem_of(model)
        if stem.casefold() in by_stem:
            other = by_stem[stem.casefold()]
            raise InputError(f"{other} and {model} would write the same outputs. Rename one, or run them apart.")
        if (out / f"{stem}.loads.ifc").resolve() in inputs:
            raise InputError(f"The output of {model} would replace one of the models. Choose another --out.")
        by_stem[stem.casefold()] = model
