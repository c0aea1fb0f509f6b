"""`bimloads takedown`."""

from pathlib import Path
from typing import TYPE_CHECKING

from bimloads.cli.commands import Assignments, CodeKey, Folder, Further, Model, ProjectFile, app
from bimloads.cli.head_start import being_read

if TYPE_CHECKING:
    from bimloads.takedown.result import Takedown

_HEAVIEST = 5
"""How many foundations the terminal lists."""


@app.command()
def takedown(
    model: Model,
    project: ProjectFile = None,
    further: Further = None,
    code: CodeKey = None,
    assignments: Assignments = None,
    out: Folder = Path("out"),
) -> None:
    """Follow the loads down to the foundations, by tributary areas. It is no stiffness analysis."""
    from bimloads.errors import InputError

    if model.suffix.lower() == ".json":
        raise InputError(f"{model} holds no columns or walls. Give the IFC model.")
    with being_read(model) as ahead:
        from bimloads.cli.inputs import project_for
        from bimloads.cli.summaries import show_files, show_findings
        from bimloads.cli.terminal import progress_bar
        from bimloads.files import stem_of
        from bimloads.outputs.takedown import write_takedown
        from bimloads.pipeline.takedown import take_down

        opened, settings = project_for(ahead, project, assignments, further)
        with progress_bar() as progress:
            done = take_down(opened, settings, code=code, progress=progress)
    files = write_takedown(done, out, stem_of(model))
    _show(done)
    show_findings(done.findings)
    show_files(files)


def _show(done: "Takedown") -> None:
    from bimloads.cli.terminal import show, show_table
    from bimloads.outputs.takedown.schedule import Schedule

    show(done.method)
    show()
    ends = done.foundations, done.ground, done.unsupported
    show_table(
        "Vertical load, kN",
        ("Case", "In all", "Foundations", "On the ground", "Unsupported"),
        (
            (case.id, *(f"{value:z,.1f}" for value in (case.vertical, *(end[case.id] for end in ends))))
            for case in done.cases
            if case.action != "wind" and case.vertical
        ),
        numbers=(1, 2, 3, 4),
    )
    schedule = Schedule(done)
    if heaviest := sorted(schedule.founded, key=lambda one: -schedule.design(one).greatest)[:_HEAVIEST]:
        show_table(
            f"The heaviest of {len(schedule.founded)} foundations",
            ("Mark", "Name", "Area, m²", f"{schedule.kind}, kN"),
            ((s.mark, s.name or s.element, f"{s.area:,.1f}", f"{schedule.design(s).greatest:z,.1f}") for s in heaviest),
            numbers=(2, 3),
        )
    if walls := {wall.element: wall.bearing for wall in done.walls}:
        show(f"{sum(walls.values())} of {len(walls)} walls are taken as bearing. The page says which, and why.")
        show()
