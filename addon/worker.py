"""The process that surveys or calculates, so that Blender stays responsive and cancelling is immediate.

Its argument is a folder with `job` and `model.ifc`. It appends to `progress` there, and leaves `answer`.
"""

import json
import pickle
import sys
from pathlib import Path


def work(folder: Path) -> None:
    """Do the job in a folder. It answers with a result and its backdrop, an inspection, or why it refuses."""
    job = json.loads((folder / "job").read_text(encoding="utf-8"))
    sys.path[:] = job["path"]
    import bimloads

    with (folder / "progress").open("a", encoding="utf-8") as log:

        def progress(step: str, share: float) -> None:
            print(json.dumps([step, share]), file=log, flush=True)

        answer: object
        try:
            task = bimloads.calculate_with_backdrop if job["calculate"] else bimloads.inspect_model
            answer = task(folder / job["model"], bimloads.parse_project(job["project"]), progress=progress)
        except bimloads.InputError as error:
            answer = str(error)
    (folder / "answer").write_bytes(pickle.dumps(answer))


if __name__ == "__main__":
    work(Path(sys.argv[1]))
