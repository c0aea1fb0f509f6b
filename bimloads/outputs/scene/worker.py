"""The drawing process: it reads one pickled job from the process that started it."""

import pickle
import sys

from bimloads.errors import InputError
from bimloads.files import write_file
from bimloads.outputs.scene.process import NO_OPENGL, REFUSED, WORKING, Job


def work(job: Job) -> None:
    """Draw the pictures, or run the window."""
    try:
        from bimloads.outputs.scene.stage import Stage
    except ImportError as error:
        raise InputError(f"{NO_OPENGL} ({error})") from error
    from bimloads.outputs.scene.pictures import VIEW_SIZE, pictures
    from bimloads.outputs.scene.review import Review
    from bimloads.outputs.scene.site import Site
    from bimloads.outputs.scene.window import WINDOW_SIZE, Window

    stage = Stage(VIEW_SIZE if job.folder else WINDOW_SIZE, off_screen=job.folder is not None)
    print(WORKING, flush=True)
    site = Site(job.result.building, job.backdrop)
    if job.folder:
        for name, png in pictures(job.result, site, stage):
            write_file(job.folder / name, png)
    else:
        Window(Review(job.result, site, job.case), stage).run()
    stage.plotter.close()


if __name__ == "__main__":
    try:
        work(pickle.load(sys.stdin.buffer))
    except InputError as refusal:
        print(" ".join(str(refusal).split()))
        sys.exit(REFUSED)
