"""Drawing happens in a process of its own, because VTK crashes instead of raising when it finds no OpenGL."""

import os
import pickle
import subprocess
import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from bimloads.errors import InputError
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop

WORKING = "bimloads: OpenGL works"
"""What the drawing process prints once it has rendered a first frame."""

REFUSED = 2
"""Its exit status for an InputError, whose message is the last line of its output."""

PICTURES_TIMEOUT = 600
"""In seconds: some fifty times what a large model takes."""

NO_DISPLAY = (
    "There is no display to open the window on. Use a desktop session or `ssh -X`, "
    "or open the 3D view in the report that `bimloads run` writes."
)
NO_OPENGL = (
    "Nothing can be drawn, because OpenGL is not available. On Debian or Ubuntu, install it with "
    "`sudo apt install libegl1 libegl-mesa0 libgl1 libgl1-mesa-dri`; elsewhere install Mesa or your graphics driver."
)


@dataclass(frozen=True)
class Job:
    """Pictures into `folder`, or without one the window on `case`."""

    result: LoadModel
    backdrop: Backdrop | None
    folder: Path | None = None
    case: str | None = None


def run_job(job: Job) -> None:
    """Do a job and wait for it."""
    if find_spec("pyvista") is None:
        raise InputError("Drawing needs pyvista. Install it with `pip install pyvista`.")
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"}
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "bimloads.outputs.scene.worker"],
            input=pickle.dumps(job),
            capture_output=True,
            env=environment,
            timeout=PICTURES_TIMEOUT if job.folder else None,
        )
    except subprocess.TimeoutExpired as error:
        raise InputError(f"The pictures were not drawn within {PICTURES_TIMEOUT} s. Use --no-pictures.") from error
    said, complaints = (stream.decode(errors="replace").strip() for stream in (done.stdout, done.stderr))
    if done.returncode == 0:
        return
    if done.returncode == REFUSED and said:
        raise InputError(said.splitlines()[-1])
    if "Traceback (most recent call last)" in complaints:
        raise RuntimeError(f"Drawing failed:\n{complaints}")
    if WORKING not in said:
        raise InputError(NO_OPENGL)
    raise InputError(f"The graphics driver stopped with status {done.returncode}. Update it, or free some memory.")
