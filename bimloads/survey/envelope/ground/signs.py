"""Where the ground is when the model shows none: what doors, windows, columns and names tell."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element, Storey
from bimloads.geometry import Array
from bimloads.geometry.outlines import union
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.columns import Columns
from bimloads.survey.envelope.tolerances import (
    LEVEL_SPACING,
    LONGEST_OVERHANG,
    OPENING_REACH,
    ROOM_HEIGHT,
    SAME_GROUND,
    SECTION_HEIGHT,
    WALL_JOG,
)
from bimloads.text import fold, say

_GLAZED = 0.047
"""A storey with windows in more than this share of its outer walls is above ground."""

_GROUND_STOREY = re.compile(
    r"\b(ground|erdgeschoss|eg|terreo|res[- ]do[- ]chao|r/c|rez|rdc|planta baja|piano terra|begane grond"
    r"|(piso|level|nivel|niveau|ebene|piano|planta) 0+)\b"
)
_BURIED_STOREY = re.compile(
    r"\b(basement|cellar|keller\w*|untergeschoss|\d?ug\d?|cave|subsolo|sous[- ]sol|sotano|(semi)?interrato|kelder"
    r"|foundations?|footings?|fundament\w*|fundac\w+|fondations?)\b|(^|\s)-\d"
)


@dataclass(frozen=True)
class Sign:
    """A level that something shows to be at or above the ground."""

    kind: Literal["door", "windows", "feet", "name", "zero", "floor"]
    z: float
    evidence: str


class GroundSigns:
    """Reads the signs of one model."""

    def __init__(self, elements: Sequence[Element], storeys: Sequence[Storey]) -> None:
        self._storeys, self._columns = sorted(storeys, key=lambda storey: storey.z), Columns(elements)
        self._doors, self._windows = (
            np.array([e.bounds for e in elements if e.role in roles]).reshape(-1, 2, 3)
            for roles in (("door",), ("window", "plate", "curtain_wall"))
        )

    def weighed(self, plan: BaseGeometry, levels: Sequence[Level], base: float) -> tuple[Sign, list[Sign]]:
        """The lowest sign that no better one outweighs, and those that tell another level. Too low is on the safe side.

        A door in a storey without windows may open onto a ramp or a stair down, and z = 0 is only a habit.
        """
        floors = [level.floor_z for level in levels] or [base]
        signs = [*self._openings(plan, levels), *self._feet(plan, levels), *self._named(floors)]
        signs += [Sign("zero", z, say("the floor at the model's zero level")) for z in floors if abs(z) < SAME_GROUND]
        sound = [sign for sign in signs if not _is_outweighed(sign, signs)]
        lowest = min(sign.z for sign in sound) if sound else floors[0]
        chosen = next((s for s in sound if s.z < lowest + SAME_GROUND), Sign("floor", lowest, say("the lowest floor")))
        if not sound and len(floors) > 2:
            signs.append(Sign("floor", floors[1], ""))
        telling = (s for s in signs if s.z < chosen.z or s.kind not in ("door", "windows") or chosen.kind == "zero")
        return chosen, [sign for sign in telling if abs(sign.z - chosen.z) > SAME_GROUND]

    def _openings(self, plan: BaseGeometry, levels: Sequence[Level]) -> Iterator[Sign]:
        """The outer doors up to the lowest storey with windows, and those windows."""
        for level in levels:
            edge = union([level.outline.intersection(plan)]).boundary
            doors, windows = (_in_outer_walls(bounds, level, edge) for bounds in (self._doors, self._windows))
            if len(doors):
                sill = float(doors[:, 0, 2].min())
                z = level.floor_z if abs(sill - level.floor_z) < SAME_GROUND else sill
                yield Sign("door", z, say("the floor of the lowest outer door"))
            size = windows[:, 1] - windows[:, 0]
            if np.hypot(size[:, 0], size[:, 1]) @ size[:, 2] > _GLAZED * edge.length * 2 * SECTION_HEIGHT:
                yield Sign("windows", level.floor_z, say("the lowest floor with windows"))
                return

    def _feet(self, plan: BaseGeometry, levels: Sequence[Level]) -> Iterator[Sign]:
        """Where the columns that stand in the open, on no storey, come down."""
        columns, evidence = self._columns, say("the feet of the columns")
        if levels and levels[0].is_open:
            yield Sign("feet", levels[0].floor_z, evidence)
            return
        free = shapely.dwithin(columns.points, plan, LONGEST_OVERHANG) & columns.is_lowest
        for level in levels:
            on = free & (columns.feet > level.floor_z - LEVEL_SPACING)
            if level is not levels[0]:  # Beside a basement, the columns of the floor above it have their own footings.
                on &= ~columns.is_founded | (columns.feet > level.z)
            free[on] = ~shapely.dwithin(columns.points[on], level.outline, WALL_JOG)
        if levels and abs(levels[0].floor_z) < SECTION_HEIGHT and columns.are_piles(plan, levels[0].floor_z):
            free &= columns.feet > levels[0].floor_z - ROOM_HEIGHT
        if free.any():
            foot = float(np.quantile(columns.feet[free], 0.5, method="lower"))
            # Columns go on down to their footings, a little under the floor beside them.
            floors = (level.floor_z for level in levels if -SAME_GROUND < level.floor_z - foot < ROOM_HEIGHT)
            yield Sign("feet", next(floors, round(foot, 4) + 0.0), evidence)

    def _named(self, floors: Sequence[float]) -> Iterator[Sign]:
        """The floor of the storey that is called the ground storey, or of the first above those called basements."""
        buried = [bool(_BURIED_STOREY.search(fold(storey.name))) for storey in self._storeys]
        for index, storey in enumerate(self._storeys):
            floor = min(floors, key=lambda z: abs(z - storey.z))
            is_ground = _GROUND_STOREY.search(fold(storey.name)) or (index and all(buried[:index]))
            if is_ground and not buried[index] and abs(floor - storey.z) < SAME_GROUND:
                yield Sign("name", floor, say('the floor of storey "{storey}"', storey=storey.name))
                return


def _is_outweighed(sign: Sign, signs: Sequence[Sign]) -> bool:
    beside = {other.kind for other in signs if abs(other.z - sign.z) < SAME_GROUND}
    above = [other for other in signs if other.z > sign.z + ROOM_HEIGHT]
    kinds = {other.kind for other in above}
    if sign.kind not in ("door", "zero") or beside & {"windows", "feet", "name"}:
        return False
    if sign.kind == "zero":
        return bool(kinds & {"feet", "name"} or ({"door", "windows"} <= kinds and "door" not in beside))
    at_zero = {other.kind for zero in above if zero.kind == "zero" for other in above if abs(other.z) < SAME_GROUND}
    return bool(kinds & {"feet", "name"} or at_zero & {"door", "windows"})


def _in_outer_walls(bounds: Array, level: Level, edge: BaseGeometry) -> Array:
    """The bounds of the doors or windows of one level that lie on its outline."""
    bounds = bounds[np.abs(bounds[:, 0, 2] - level.floor_z - SAME_GROUND) < SECTION_HEIGHT]
    return np.asarray(bounds[shapely.dwithin(shapely.points(bounds.mean(axis=1)[:, :2]), edge, OPENING_REACH)])
