"""What the engineer should know about a result."""

from dataclasses import dataclass
from typing import Literal

from bimloads.geometry import Vec3

Basis = Literal["code", "assumption", "user"]
"""Where a value comes from: the standard covers the case, we extended it, or the project file set it."""


@dataclass(frozen=True)
class Stake:
    """What hangs on a doubt, told by a stage that knows no loads. It becomes the finding's size once there are some."""

    area: float | None = None
    """In m², at the action's usual load per area. Without it: the action's load on the finding's elements, or all of
    it if the finding names none."""
    share: float = 1.0
    """Of that load: the part that could change."""
    unloaded: bool = False
    """A surface is left with no load, which is a warning however small."""


@dataclass(frozen=True)
class Finding:
    """One short line for one kind of matter, however many elements (GlobalIds) it concerns.

    A warning is something that the engineer must confirm; information needs no action.
    """

    level: Literal["info", "warning"]
    message: str
    elements: tuple[str, ...] = ()
    kind: str | None = None
    """A stable word in lower case with underscores, for programs. Results of the first release have none."""
    action: str | None = None
    """The action that it affects most: permanent, imposed, snow or wind."""
    size: float | None = None
    """An estimate of the characteristic load that hangs on it, in kN; None where that cannot be told.

    A size or a stake decides the level, either way. So a note of something that is settled has neither."""
    fix: str | None = None
    """Lines for the project file that would settle it."""
    places: tuple[tuple[Vec3, ...], ...] | None = None
    """Outlines of plane pieces to paint, in world coordinates."""
    stake: Stake | None = None
    """Only on its way to a result."""
