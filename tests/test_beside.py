"""Work on a second core."""

import os
import select
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import bimloads
from bimloads import beside
from bimloads.beside import Beside
from bimloads.ifc.ahead import read_ahead
from tests.support.needs import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    with beside.second_core():
        yield


def test_the_library_does_not_fork_nor_work_ahead():
    with Beside(os.getpid) as work:
        assert work.result([pytest.fail]) == os.getpid()


@pytest.mark.parametrize("missing", ["memfd_create", "eventfd"])
def test_a_python_that_lacks_a_system_call_works_in_turn(monkeypatch, missing):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    monkeypatch.delattr(os, missing)
    with beside.second_core(), Beside(os.getpid) as work:
        assert work.result() == os.getpid()


@pytest.mark.usefixtures("two_cores")
def test_the_answer_comes_from_another_process():
    with Beside(os.getpid) as work:
        assert work.result() != os.getpid()


@pytest.mark.usefixtures("two_cores")
def test_shared_objects_come_back_as_themselves():
    kept, copied = Exception("kept"), Exception("copied")
    with Beside(lambda: (kept, copied), [kept]) as work:
        first, second = work.result()
    assert (first is kept, second is copied, second.args) == (True, False, ("copied",))


@pytest.mark.usefixtures("two_cores")
def test_an_error_is_raised_here():
    with Beside(lambda: bimloads.parse_project({"code": "xx"})) as work, pytest.raises(bimloads.InputError, match="xx"):
        work.result()


@pytest.mark.usefixtures("two_cores")
def test_work_whose_copy_is_killed_is_done_here():
    here = os.getpid()
    with Beside(lambda: "done" if os.getpid() == here else os.kill(os.getpid(), signal.SIGKILL)) as work:
        assert work.result() == "done"


@pytest.mark.usefixtures("two_cores")
def test_work_that_is_not_waited_for_is_ended():
    with Beside(signal.pause) as work:
        child = work._child
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)


@pytest.mark.usefixtures("two_cores")
def test_work_waits_for_the_one_that_it_comes_after(tmp_path):
    (gate, opener), trace = os.pipe(), tmp_path / "trace"
    with (
        Beside(lambda: trace.write_bytes(os.read(gate, 1))) as first,
        Beside(trace.read_bytes, after=first) as second,
    ):
        assert not second._has_ended(0.05)
        os.write(opener, b"x")
        assert (second.result(), first.result()) == (b"x", 1)
    os.close(gate)
    os.close(opener)


@pytest.mark.usefixtures("two_cores")
def test_work_that_comes_after_takes_the_core_of_one_who_waits():
    gate, opener = os.pipe()
    with (
        Beside(lambda: select.select([gate], [], [], 30)[0]) as first,
        Beside(lambda: os.write(opener, b"x"), after=first) as second,
    ):
        assert (first.result(), second.result()) == ([gate], 1)
    os.close(gate)
    os.close(opener)


def test_no_copy_outlives_the_command(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    with beside.second_core(), Beside(os.getpid) as work:
        child = work.result()
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)


def test_the_library_puts_nothing_off():
    done = []
    beside.put_off(lambda: done.append(1))
    assert done == [1]


@pytest.mark.usefixtures("two_cores")
def test_what_is_put_off_is_done_once_and_in_order_while_waiting_or_afterwards():
    (gate, opener), done = os.pipe(), []
    with Beside(lambda: os.read(gate, 1)) as work:
        beside.put_off(lambda: (done.append(1), os.write(opener, b"x"), work._has_ended(None)), lambda: done.append(2))
        assert done == []
        work.result()
    assert done == [1]
    beside.catch_up()
    beside.catch_up()
    assert done == [1, 2]
    os.close(gate)
    os.close(opener)


@pytest.mark.usefixtures("two_cores")
def test_a_process_with_threads_does_not_mesh_in_a_copy():
    model = ROOT / "samples" / "house.ifc"
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        with read_ahead(model) as opened:
            assert opened == model
