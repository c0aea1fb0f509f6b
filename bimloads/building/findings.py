"""What the engineer should know about a result."""

from dataclasses import dataclass
from typing import Literal

Basis = Literal["code", "assumption", "user"]
"""Where a value comes from: the standard covers the case, we extended it, or the project file set it."""


@dataclass(frozen=True)
class Finding:
    """One short line for one kind of matter, however many elements (GlobalIds) it concerns.

    A warning is something that the engineer must confirm; information needs no action.
    """

    level: Literal["info", "warning"]
    message: str
    elements: tuple[str, ...] = ()
