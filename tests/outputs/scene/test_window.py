"""`bimloads view` on a display of its own, driven by real keys and clicks. Its title tells what it shows."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from bimloads.errors import InputError
from bimloads.outputs.json_file import write_result
from bimloads.outputs.scene import show
from tests.support.hand_result import hand_result
from tests.support.needs import require

PATIENCE = 90
"""In seconds, for a busy machine to answer."""

MIDDLE = 505, 450
"""Of the view, where the middle of the building is put."""


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@pytest.fixture
def display(opengl):
    require(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb with xdotool")
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1400x860x24"]
    with running(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield {**os.environ, "DISPLAY": f":{server.stdout.readline().strip()}"}


class User:
    def __init__(self, environment, process):
        self.environment, self.process = environment, process

    def does(self, *words):
        command = ["xdotool", *map(str, words)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout.strip()

    def sees(self, wanted):
        deadline, title = time.monotonic() + PATIENCE, ""
        while title != f"bimloads | house | {wanted}" and time.monotonic() < deadline and self.process.poll() is None:
            time.sleep(0.2)
            title = self.does("search", "--name", "^bimloads", "getwindowname")
        assert title == f"bimloads | house | {wanted}"

    def clicks(self, x, y):
        self.does("mousemove", x, y, "click", 1)


def test_changing_case_and_picking_a_zone_in_a_stored_result(display, house, tmp_path):
    result, stored = house.result, write_result(house.result, tmp_path / "house.loads.json")
    first, second = [case for case in result.cases if case.bearing == 180][:2]

    def pick(case, zone):
        value = next(load.value for load in case.loads if load.zone == zone)
        return f"{case.id} | {zone}: {value:+.2f} kN/m2"

    command = [sys.executable, "-m", "bimloads", "view", stored, "--case", first.id]
    with running(command, env=display, stderr=subprocess.PIPE, text=True) as viewer:
        user = User(display, viewer)
        user.sees(first.id)
        user.clicks(250, 520)
        user.sees(pick(first, "D"))
        user.does("key", "Right")
        user.sees(second.id)
        user.clicks(250, 520)
        user.sees(pick(second, "D"))

        user.does("key", "t")
        user.sees(second.id)
        user.clicks(MIDDLE[0], MIDDLE[1] + 80)
        user.sees(pick(second, "H"))

        user.does("key", "g", "s", "minus", "1", "Return")
        user.sees("S-1")
        user.does("key", "g", "x", "y", "z", "Return")
        user.sees("S-1 | Not found")
        user.does("key", "c", "c", "Up")
        user.sees("Uses | Rés do chão")
        user.clicks(250, 520)
        user.sees("Uses | Rés do chão | garage")

        user.does("key", "a", "f")
        user.sees("Warnings")
        user.does("key", "shift+f")
        user.sees("Uses")

        user.does("key", "q")
        assert (viewer.wait(PATIENCE), viewer.stderr.read()) == (0, "")


def test_an_unknown_case_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="The nearest are ULS-1"):
        show(hand_result(), "ULS1")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_the_message_points_to_the_report(monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    with pytest.raises(InputError, match=r"no display.*report"):
        show(hand_result())
