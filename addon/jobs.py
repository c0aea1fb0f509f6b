"""Starting the worker process, following it, and taking its answer."""

import json
import pickle
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import bpy

from . import adapter, form
from .guard import Refusal, guarded
from .state import Session, fingerprint, start_session

POLL_INTERVAL = 0.1


@dataclass
class Job:
    """A survey or calculation under way."""

    folder: TemporaryDirectory[str]
    process: subprocess.Popen[bytes]
    session: Session
    """What the answer will belong to."""
    step: str = "Starting"
    share: float = 0.0


_running: list[Job] = []


def running() -> Job | None:
    """The job under way."""
    return _running[0] if _running else None


def start(context: Any, *, calculate: bool) -> None:
    """Survey or calculate the model as it is now."""
    project, text = form.project(context.scene), adapter.model().to_string()
    scratch = TemporaryDirectory(prefix="bimloads-", ignore_cleanup_errors=True)
    folder, name = Path(scratch.name), f"{(adapter.model_path() or Path('model')).stem}.ifc"
    job = {"path": sys.path, "calculate": calculate, "model": name, "project": project.as_dict()}
    (folder / "job").write_text(json.dumps(job), encoding="utf-8")
    (folder / name).write_text(text, encoding="utf-8")
    (folder / "progress").touch()
    with (folder / "errors").open("wb") as errors:
        process = subprocess.Popen(
            [sys.executable, "-I", Path(__file__).with_name("worker.py"), folder],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    basis = Session(
        adapter.model_id() or "",
        project=context.scene.bimloads.project,
        revisions={adapter.revision()},
        fingerprints={fingerprint(text)},
    )
    _running.append(Job(scratch, process, basis))
    bpy.app.timers.register(poll, first_interval=POLL_INTERVAL, persistent=True)


def poll() -> float | None:
    """Follow the job. As Blender's timers ask, it gives the seconds until the next call, or None at the end."""
    if (job := running()) is None:
        return None
    form.redraw(bpy.context)
    if job.process.poll() is None:
        if lines := Path(job.folder.name, "progress").read_text(encoding="utf-8").split("\n")[:-1]:
            job.step, job.share = json.loads(lines[-1])
        return POLL_INTERVAL
    guarded(bpy.context, lambda: _finish(job))
    _running.clear()
    job.folder.cleanup()
    return None


def cancel() -> None:
    """End the job. The last result stays."""
    if bpy.app.timers.is_registered(poll):
        bpy.app.timers.unregister(poll)
    if job := running():
        _running.clear()
        job.process.kill()
        job.process.wait()
        job.folder.cleanup()


unregister = cancel


def _finish(job: Job) -> None:
    folder, new = Path(job.folder.name), job.session
    if job.process.returncode:
        said = (folder / "errors").read_text(encoding="utf-8", errors="replace").strip().rpartition("\n")[2]
        raise RuntimeError(said or f"the calculation ended with status {job.process.returncode}")
    answer = pickle.loads((folder / "answer").read_bytes())
    if isinstance(answer, str):
        raise Refusal(answer)
    if adapter.model_id() != new.model:
        raise Refusal("Another model was opened meanwhile. Start again.")
    if isinstance(answer, tuple):
        new.result, new.backdrop = answer
    found = new.result or answer
    new.building, new.findings = found.building, found.findings
    start_session(bpy.context, new)
