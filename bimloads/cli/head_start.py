"""Loading the parser of the arguments takes a tenth of a second, in which a second core can be reading the model."""

import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bimloads.ifc.ahead import Opened

_started: dict[Path, "Path | Opened"] = {}


@contextmanager
def head_start(arguments: Sequence[str]) -> Iterator[None]:
    """Start on the model of a usual call, a command and MODEL before any options. The guess decides nothing."""
    command, model, following = [*arguments, "-", "-", "-"][:3]
    is_usual = (
        command in ("run", "apply", "takedown") and following.startswith("-") and not {"-h", "--help"} & {*arguments}
    )
    if not is_usual or not os.path.isfile(model):  # noqa: PTH113  (which never raises)
        yield
        return
    with being_read(Path(model)) as _started[Path(model)]:
        try:
            yield
        finally:
            _started.clear()


def being_read(model: Path) -> AbstractContextManager["Path | Opened"]:
    """The model as `read_ahead` gives it, whether or not it has had a head start. A stored result is not read."""
    from bimloads.ifc.ahead import read_ahead

    if model in _started or model.suffix.lower() == ".json":
        return nullcontext(_started.get(model, model))
    return read_ahead(model)
