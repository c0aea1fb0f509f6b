"""Work on a second core, in a forked copy of the process.

Only the command line turns this on, since a library must not fork its host, and only on Linux, where forking is safe.
Everywhere else the same work is done in turn, with the same result.
"""

import os
import pickle
import select
import signal
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain
from typing import IO, Any, Generic, Self, TypeVar

from bimloads.errors import InputError

T = TypeVar("T")

_forking = False
_put_off: deque[Callable[[], object]] = deque()
_ending: list[int] = []
"""Copies that have answered. Giving back their memory takes a while, so they are waited for only at the last."""


@contextmanager
def second_core() -> Iterator[None]:
    """Use it within this block, where there is one."""
    global _forking
    # A Python that was built for an old C library lacks these.
    can_fork = sys.platform == "linux" and hasattr(os, "memfd_create") and hasattr(os, "eventfd")
    _forking = can_fork and len(os.sched_getaffinity(0)) > 1
    try:
        yield
    finally:
        _forking = False
        _put_off.clear()
        while _ending:
            with suppress(ChildProcessError):
                os.waitpid(_ending.pop(), 0)


def has_second_core() -> bool:
    """Whether work is done beside, and not in turn."""
    return _forking


def put_off(*jobs: Callable[[], object]) -> None:
    """Have short jobs done while some answer is awaited, or else by `catch_up`. Without a second core, do them now."""
    for job in jobs:
        if _forking:
            _put_off.append(job)
        else:
            job()


def jobs_put_off() -> Iterator[Callable[[], object]]:
    """Each stays on the list until it is called."""
    while _put_off:
        yield _do_next


def _do_next() -> None:
    """After an error, the rest is not done, as it would not be in turn."""
    try:
        _put_off.popleft()()
    except Exception:
        _put_off.clear()
        raise


def catch_up() -> None:
    """Do all that is still put off."""
    for job in jobs_put_off():
        job()


@contextmanager
def earlier_errors_first() -> Iterator[None]:
    """An input error in the block gives way to one from a check that was put off before it."""
    try:
        yield
    except InputError:
        catch_up()
        raise


class Beside(Generic[T]):
    """Work that starts with a `with` block.

    It must print nothing, change nothing but a scratch file, and return what can be pickled.
    If the copy fails in any way, the work is done here after all, so that an error is raised where it belongs.
    An answer holds copies of what it refers to, but for the objects given as `shared`.
    Work that comes `after` another starts when that ends or is waited for: a third busy process would slow this one.
    """

    def __init__(
        self, work: Callable[[], T], shared: Iterable[object] = (), after: "Beside[Any] | None" = None
    ) -> None:
        self._work, self._after, self._shared = work, after, {id(thing): thing for thing in shared}
        self._child: int | None = None
        self._answer: IO[bytes] | None = None
        self._bell: IO[bytes] | None = None
        """A pipe that gives a byte once the answer is whole, and closes without one if the copy fails."""
        self._waited_for: IO[bytes] | None = None
        """A counter that can be read once this process has nothing else to do."""

    def __enter__(self) -> Self:
        if _forking:
            with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                self._answer = os.fdopen(os.memfd_create("answer"), "w+b")
                self._waited_for = os.fdopen(os.eventfd(0), "wb", 0)
                heard, rung = os.pipe()
                self._bell = os.fdopen(heard, "rb", 0)
                with os.fdopen(rung, "wb", 0) as bell:
                    self._child = os.fork() or self._work_and_end(self._answer, bell)
        return self

    def __exit__(self, *_: object) -> None:
        self.cancel()

    def cancel(self) -> None:
        """End the copy, if it still runs."""
        if self._child:
            os.kill(self._child, signal.SIGKILL)
            os.waitpid(self._child, 0)
        for file in filter(None, (self._answer, self._bell, self._waited_for)):
            file.close()
        self._child = self._answer = self._bell = self._waited_for = None

    def result(self, meanwhile: Iterable[Callable[[], object]] = (), patience: float = 0.0) -> T:
        """The answer. As much of `meanwhile` is done as fits in before it comes, which may be nothing.

        What was put off follows, but only after `patience` seconds: the work may keep both cores busy by itself.
        """
        if self._child and self._answer and self._bell and self._waited_for:
            pause: Callable[[], object] = partial(self._has_ended, patience)
            for work in chain(meanwhile, [pause], jobs_put_off()):
                if self._has_ended(0):
                    break
                work()
            os.eventfd_write(self._waited_for.fileno(), 1)
            if self._bell.read(1):
                _ending.append(self._child)
                self._child = None
                self._answer.seek(0)
                answer: T = _Reader(self._answer, self._shared).load()
                self.cancel()
                return answer
            self.cancel()
        return self._work()

    def _has_ended(self, seconds: float | None) -> bool:
        """Whether the copy has answered or failed, after waiting at most so long for that."""
        return self._bell is None or _any_ready([self._bell], seconds)

    def _work_and_end(self, answer: IO[bytes], bell: IO[bytes]) -> int:
        global _forking
        _forking = False
        try:
            if (after := self._after) and after._bell and after._waited_for:
                _any_ready([after._bell, after._waited_for], None)
            _Writer(answer, self._shared).dump(self._work())
            answer.flush()
            bell.write(b"!")
            os._exit(0)
        finally:
            os._exit(1)


def _any_ready(files: Iterable[IO[bytes]], seconds: float | None) -> bool:
    listening = select.poll()
    for file in files:
        listening.register(file, select.POLLIN)
    return bool(listening.poll(None if seconds is None else 1000 * seconds))


class _Writer(pickle.Pickler):
    """A forked copy has each object at the same address."""

    def __init__(self, file: IO[bytes], shared: Mapping[int, object]) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)
        self._shared = shared

    def reducer_override(self, thing: object) -> Any:
        return (_shared_at, (id(thing),)) if id(thing) in self._shared else NotImplemented


class _Reader(pickle.Unpickler):
    def __init__(self, file: IO[bytes], shared: Mapping[int, object]) -> None:
        super().__init__(file)
        self._shared = shared

    def find_class(self, module: str, name: str) -> Any:
        return self._shared.__getitem__ if module == __name__ else super().find_class(module, name)


def _shared_at(address: int) -> object:
    """Only a name in the pickle, for which the reader puts its own table."""
    raise LookupError(address)
