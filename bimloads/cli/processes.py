"""Work in separate processes, so that one that crashes or hangs takes no other with it.

The pools of the standard library cannot do that: one crash breaks the pool, and a running task cannot be ended.
"""

import multiprocessing
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Literal, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Failure:
    """Why an item has no answer."""

    kind: Literal["failed", "crashed", "timed out"]
    detail: str


def in_processes(
    work: Callable[[Item], Answer], items: Iterable[Item], jobs: int, timeout: float
) -> Iterator[tuple[Item, Answer | Failure]]:
    """Each item with its answer, as they finish. At most `jobs` run at once, each for at most `timeout` seconds."""
    context = multiprocessing.get_context("spawn")
    waiting = deque(items)
    running: dict[Connection, tuple[Item, BaseProcess, float]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                receiver, sender = context.Pipe(duplex=False)
                child = context.Process(target=_answer, args=(work, waiting[0], sender))
                child.start()
                sender.close()
                running[receiver] = waiting.popleft(), child, time.monotonic() + timeout
            ready = wait(list(running), max(0.0, min(end for *_, end in running.values()) - time.monotonic()))
            for pipe, (item, process, end) in list(running.items()):
                if pipe in ready or time.monotonic() >= end:
                    answer = _collect(pipe, process, timeout)
                    del running[pipe]
                    yield item, answer
    finally:
        for pipe, (_, process, _) in running.items():
            _end(pipe, process)


def _answer(work: Callable[[Item], Answer], item: Item, pipe: Connection) -> None:
    try:
        pipe.send(work(item))
    except Exception as error:
        traceback.print_exc()
        pipe.send(Failure("failed", f"A fault in bimloads: {type(error).__name__}: {error}"))


def _collect(pipe: Connection, process: BaseProcess, timeout: float) -> Answer | Failure:
    try:
        answer: Answer | Failure = Failure("timed out", f"Not done after {timeout:g} s. Allow more with --timeout.")
        if pipe.poll():
            answer = pipe.recv()
    except (EOFError, OSError):
        process.join(timeout)
        answer = Failure("crashed", f"The process ended with status {process.exitcode}.")
    _end(pipe, process)
    return answer


def _end(pipe: Connection, process: BaseProcess) -> None:
    process.kill()
    process.join()
    pipe.close()
