"""One finding for any number of elements."""

from collections.abc import Callable, Iterable
from typing import Literal

from bimloads.building.findings import Finding


def counted(level: Literal["info", "warning"], ids: Iterable[str], message: Callable[[int], str]) -> list[Finding]:
    """A finding whose message is made from the number of elements; none if there are none."""
    elements = tuple(dict.fromkeys(ids))
    return [Finding(level, message(len(elements)), elements)] if elements else []
