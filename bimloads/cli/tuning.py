"""Settings of the whole process that suit a short run. A library may not make them for its host."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_MALLOC = {"MALLOC_TRIM_THRESHOLD_": (-1, 2**27), "MALLOC_MMAP_THRESHOLD_": (-3, 2**25)}
"""By glibc's variable: the number of its option in `mallopt`, and a size in bytes."""


def tune_process() -> None:
    """None of this changes a result."""
    gc.set_threshold(2_000_000)  # A model is millions of small objects without cycles: looking for them costs 15 %.
    sys.setswitchinterval(0.0005)  # A thread that feeds a mesher needs the interpreter often, and only for a moment.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Our matrices are tiny, and idle threads spin.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # Looking for them reads every installed package.
    if sys.platform == "linux":
        _reuse_freed_memory()


@contextmanager
def prompt_end() -> Iterator[None]:
    """If the block exits with a status, the process tidies up as ever, but does not free its objects one by one."""
    statuses: list[int] = []

    @atexit.register  # Before those of the block, and so it is called after them.
    def end() -> None:
        with suppress(OSError, ValueError, AttributeError):  # Python then reports a broken stream in its usual way.
            sys.stdout.flush()
            sys.stderr.flush()
            for status in statuses:
                os._exit(status)

    try:
        yield
    except SystemExit as ending:
        statuses += [ending.code] if isinstance(ending.code, int) else []
        raise


def _reuse_freed_memory() -> None:
    """glibc hands each large array back to the system, and faulting it in again takes longer than the sums on it."""
    for variable, (option, size) in _MALLOC.items():
        if variable not in os.environ:
            os.environ[variable] = str(size)  # For the helper processes.
            with suppress(ImportError, OSError, AttributeError):
                import ctypes

                ctypes.CDLL(None).mallopt(option, size)
