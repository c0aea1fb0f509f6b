"""Reading files within a limit, and writing them so that a failure never leaves half of one."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bimloads.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which takes the place of `path` once the block has succeeded."""
    scratch = path.with_name(f".partial-{os.getpid()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        flush_to_disk(scratch)
        scratch.replace(path)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. Free some space or choose another output folder."
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def flush_to_disk(path: Path) -> None:
    """Wait until a file would outlast a power cut."""
    with path.open("rb+") as written:
        os.fsync(written.fileno())


def write_file(path: Path, content: bytes | str) -> Path:
    """Write a whole file atomically; text goes as UTF-8."""
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read_file(path: Path, limit: int) -> bytes:
    """The bytes of a file that may hold at most `limit` of them."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size  # 0 for a pipe.
            content = file.read((size or limit) + 1) if size <= limit else None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check the path.") from error
    if content is None or len(content) > limit:
        raise InputError(
            f"{path} is larger than the limit of {limit / 2**20:,.0f} MB. Check that it is the right file."
        )
    return content


def holds(path: Path, content: bytes) -> bool:
    """Whether a file is there with exactly this content."""
    try:
        return path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False


def stem_of(path: Path) -> str:
    """The name of a model or a stored result without its endings.

    >>> stem_of(Path("Casa v1.2.IFC.gz")), stem_of(Path("house.loads.json"))
    ('Casa v1.2', 'house')
    """
    return re.sub(r"(?i)(\.ifc\.(gz|zip)|\.loads\.json|\.[^.]+)$", "", path.name) or path.name
