"""One item that fails, crashes or hangs does not stop the others."""

import os
import threading

from bimloads.cli.processes import Failure, in_processes


def work(item):
    if item == "crash":
        os._exit(11)
    if item == "hang":
        threading.Event().wait()
    return 12 // item


def test_failures_and_crashes_are_reported_beside_the_answers():
    ends = dict(in_processes(work, [3, "crash", 0, 4], jobs=2, timeout=300))
    assert (ends[3], ends[4]) == (4, 3)
    assert ends["crash"] == Failure("crashed", "The process ended with status 11.")
    assert "ZeroDivisionError" in ends[0].detail


def test_a_hanging_item_is_ended_and_the_next_one_starts():
    ends = list(in_processes(work, ["hang", "hang"], jobs=1, timeout=0.2))
    assert [end.kind for _, end in ends] == ["timed out", "timed out"]
