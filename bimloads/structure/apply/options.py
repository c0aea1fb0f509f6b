"""The table [apply] of the project file."""

from typing import Literal

from pydantic import field_validator

from bimloads.settings import Settings, setting
from bimloads.structure.transfer.tolerances import Reach


class ApplyOptions(Settings):
    """How `apply` puts the loads on an analysis model."""

    shift: tuple[float, ...] = setting(
        "x, y and z of the analysis model's origin in the architect's model; found when left out", (), unit="m"
    )
    turn: float | None = setting(
        "Of the analysis model's x axis, anticlockwise from the architect's; found when left out",
        None,
        unit="°",
        ge=-360,
        le=360,
    )
    depth: float = setting("How far behind a loaded face its members may lie", Reach.depth, unit="m", gt=0, le=10)
    overhang: float = setting(
        "How far beyond the outermost members a load may lie", Reach.overhang, unit="m", gt=0, le=30
    )
    span: Literal["auto", "two_way", "x", "y"] = setting(
        "How floors and roofs span where the analysis model has only bars under them, in its own axes", "auto"
    )
    bracing: tuple[str, ...] = setting("Bars that take no load: names or name patterns", ())
    bearing: tuple[str, ...] = setting("Bars that take load though they look like bracing: names or name patterns", ())
    on_ground: bool = setting("Confirms that the lowest floor and walls bear on the ground, not on members", False)
    self_weight_case: str | None = setting("The analysis model's own self-weight case; found when left out", None)
    model: str | None = setting("The name of the analysis model, in an IFC file that holds several", None)
    combinations: Literal["envelope", "full"] = setting("The few envelope combinations, or the full list", "envelope")

    @field_validator("shift")
    @classmethod
    def _is_a_point(cls, shift: tuple[float, ...]) -> tuple[float, ...]:
        if len(shift) not in (0, 3) or any(abs(part) > 1e8 for part in shift):
            raise ValueError("give three numbers in metres, such as [12.0, 0.0, -0.3]")
        return shift
