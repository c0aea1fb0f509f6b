"""`bimloads apply`."""

import math
from collections.abc import Sequence
from pathlib import Path

from bimloads.beside import earlier_errors_first
from bimloads.cli.inputs import project_for
from bimloads.cli.status import Status
from bimloads.cli.summaries import show_files, show_findings
from bimloads.cli.terminal import progress_bar, show, show_table
from bimloads.errors import InputError
from bimloads.geometry import Vec3
from bimloads.ifc.ahead import Opened
from bimloads.pipeline.apply import Applied, apply_loads
from bimloads.pipeline.sources import path_of
from bimloads.project.file import skim_project

_AFTERWARDS = ("apply.", "combinations.kinds")
"""The keys that can still change what is made of a stored result."""


def apply_to(
    model: Path | Opened,
    structure: Path,
    project: Path | None,
    further: Sequence[Path],
    code: str | None,
    assignments: Sequence[str],
    out: Path,
    *,
    strict: bool,
) -> Status:
    """Load an analysis model, and print each case's force before and after."""
    stored = path_of(model).suffix.lower() == ".json"
    if stored and (code or further or not all(key.strip().startswith(_AFTERWARDS) for key in assignments)):
        raise InputError(
            f"{model} is a finished result, so --set takes only apply.* and combinations.kinds. For other keys, "
            "--code or --with, give the IFC model."
        )
    with earlier_errors_first():
        opened, settings = project_for(model, project, assignments, further, read=skim_project)
        with progress_bar() as progress:
            done = apply_loads(opened, structure, settings, code=code, out=out, progress=progress)
    _show(done)
    warned = any(finding.level == "warning" for finding in (*done.findings, *done.result.findings))
    return Status.WARNINGS if strict and warned else Status.DONE


def _show(done: Applied) -> None:
    def parts(force: Vec3) -> list[str]:
        return [f"{part:z,.1f}" for part in force]

    rows = [
        [
            row.case,
            *parts(row.on_members),
            *(f"{math.hypot(*force):,.1f}" for force in (row.own_weight, row.on_ground, row.lost)),
            f"{row.lever:.2f}",
        ]
        for row in done.balances
    ]
    header = ("Case", "Fx", "Fy", "Fz", "Own weight", "On ground", "No member", "Moved, m")
    show_table("On the members, and what is not, in kN", header, rows, range(1, len(header)))
    if any(done.shift) or done.turn:
        show(f"The analysis model is turned by {done.turn:g}° and shifted by {done.shift} m.")
        show()
    show_findings([finding for finding in done.result.findings if finding.level == "warning"], " on the loads")
    show_findings(done.findings, " on the transfer")
    show_files(done.files)
