"""Pictures of the loads, and the window to review them in. Importing this loads no graphics library."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from bimloads.errors import InputError
from bimloads.files import write_file
from bimloads.loads.result import LoadModel
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.scene.process import NO_DISPLAY, Job, run_job

OURS = ("wind-from-*.png", "snow-*.png", "uses-*.png", "findings.png")


def write_pictures(result: LoadModel, folder: Path | str, backdrop: Backdrop | None = None) -> list[Path]:
    """Draw the wind, the snow, the uses and what is doubted, in place of an earlier run's pictures.

    `backdrop` holds the model's meshes; without it the surveyed building is drawn.
    Raises InputError, with what to install, where there is no OpenGL.
    """
    folder = Path(folder)
    remove_pictures(folder)
    try:
        with TemporaryDirectory(prefix="bimloads-") as scratch:
            run_job(Job(result, backdrop, folder=Path(scratch)))
            return [write_file(folder / path.name, path.read_bytes()) for path in sorted(Path(scratch).glob("*.png"))]
    except OSError as error:
        raise InputError(f"Cannot write the pictures: {error}. Free some space or choose another folder.") from error


def remove_pictures(folder: Path) -> None:
    """Pictures of earlier loads must not outlive them, even if no new ones are drawn."""
    try:
        for stale in [path for pattern in OURS for path in folder.glob(pattern)]:
            stale.unlink()
    except OSError as error:
        raise InputError(f"Cannot remove the earlier pictures: {error}. Choose another folder.") from error


def show(result: LoadModel, case: str | None = None, backdrop: Backdrop | None = None) -> None:
    """Open the window on a case or combination, by default the first wind case, and return when it is closed."""
    if case is not None:
        placed_loads(result, case)
    if not result.cases:
        raise InputError("The result has no load case to show. Check its warnings.")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        raise InputError(NO_DISPLAY)
    run_job(Job(result, backdrop, case=case))
