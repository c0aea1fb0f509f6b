"""The level of the ground round a body, and what says so."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Storey
from bimloads.geometry import Array
from bimloads.geometry.mesh import heights_at
from bimloads.geometry.outlines import filled, sides, union
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.tolerances import (
    GROUND_DISTANCES,
    LOWEST_CANOPY,
    OPENING_REACH,
    ROOM_HEIGHT,
    SAME_GROUND,
    SECTION_HEIGHT,
    WALL_JOG,
)
from bimloads.text import fold, say

_STATIONS = 96
"""The ground is read at about so many places round a body."""
_ENOUGH_STATIONS = 0.49
"""Terrain or paving must be found at this share of them to be the ground."""
_ALL_ROUND = 0.71
"""Paving above the lowest entrance must be found at this share of them, well away from the walls."""
_PAVING = ("terrain", "slab", "roof", "covering", "proxy")
_LOW_STATIONS = 0.1
"""Sloping ground is taken at the level that this share of the readings lies under, so a ramp does not decide."""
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
class Ground:
    """A ground level with its evidence."""

    z: float
    evidence: str
    finding: Finding | None = None
    fall: float = 0.0
    """How much higher the ground is on its high side."""


class Site:
    """All that the model tells of the ground."""

    def __init__(
        self, elements: Sequence[Element], storeys: Sequence[Storey], given: float | None, built: BaseGeometry
    ) -> None:
        """`built` is the plan of all buildings, whose floors are not each other's paving."""
        self._elements, self._storeys, self._given, self._built = elements, storeys, given, built

    def ground(self, plan: BaseGeometry, levels: Sequence[Level], base: float, top: float) -> Ground:
        """The ground round a plan, with the levels that are enclosed in it, between its lowest and highest z."""
        if self._given is not None:
            return Ground(self._given, say("Given in the project file"))
        terrain = self._readings(("terrain",), plan, base - 3 * ROOM_HEIGHT, top - LOWEST_CANOPY)
        if len(terrain):
            return _surveyed(terrain, say("Terrain round the walls"))
        z, evidence = self._entrance(plan, levels, base)
        paving = self._readings(_PAVING, plan, base - ROOM_HEIGHT, z + SECTION_HEIGHT)
        if len(paving):
            found = _surveyed(paving, say("Paving or ground modelled round the walls"))
            if found.z < z + SAME_GROUND:
                return found
        # Ground that is not typed as terrain, above a basement that has windows or doors of its own.
        far = self._readings(_PAVING, plan, z, levels[-1].z if levels else z, GROUND_DISTANCES[2:3], _ALL_ROUND)
        if len(far):
            return _surveyed(far, say("Paving or ground modelled round the walls"))
        message = say(
            "The model shows no terrain, so the ground is assumed at z = {z:.2f} m ({evidence_text}). "
            "Confirm it, or set ground_level under [site].",
            z=round(z, 2) + 0.0,
            evidence_text=evidence,
        )
        return Ground(z, say("Assumed: {evidence_text}", evidence_text=evidence), Finding("warning", message))

    def terrain_under(self, plan: BaseGeometry) -> float:
        """The usual height of the terrain under a plan; minus infinity where none is modelled."""
        if not len(self._terrain):
            return -np.inf
        points = shapely.get_coordinates([plan.point_on_surface(), plan.convex_hull])
        heights, point = heights_at(self._terrain, points)
        tops = np.full(len(points), -np.inf)
        np.maximum.at(tops, point, heights)
        return float(np.quantile(tops, 0.5, method="lower"))

    @cached_property
    def _terrain(self) -> Array:
        meshes = [e.triangles for e in self._elements if e.role == "terrain" and _may_be_ground(e, np.inf)]
        return np.concatenate(meshes) if meshes else np.empty((0, 3, 3))

    def _readings(
        self,
        roles: Sequence[str],
        plan: BaseGeometry,
        lowest: float,
        highest: float,
        distances: Sequence[float] = GROUND_DISTANCES,
        enough: float = _ENOUGH_STATIONS,
    ) -> Array:
        """The height of some kinds of surface at stations round a plan; none if too few stations have any."""
        outer = filled(plan)
        edges = sides(shapely.segmentize(outer, outer.length / _STATIONS * 1.013))
        spans = edges[:, 1] - edges[:, 0]
        outwards = spans[:, ::-1] * (1, -1) / np.hypot(*spans.T)[:, None]
        points = (edges.mean(axis=1) + np.multiply.outer(distances, outwards)).reshape(-1, 2)
        meshes = [e.triangles for e in self._elements if e.role in roles and _may_be_ground(e, highest)]
        if not meshes:
            return np.empty(0)
        heights, point = heights_at(np.concatenate(meshes), points)
        valid = (heights > lowest) & (heights < highest) & ~shapely.contains_xy(outer, *points[point].T)
        valid &= ~shapely.contains_xy(self._built, *points[point].T)
        readings = np.full(len(edges), -np.inf)
        np.maximum.at(readings, point[valid] % len(edges), heights[valid])
        found = np.isfinite(readings)
        return readings[found] if found.mean() > enough else np.empty(0)

    def _entrance(self, plan: BaseGeometry, levels: Sequence[Level], base: float) -> tuple[float, str]:
        """The lowest floor that anything shows to be above ground. A floor too low makes the building taller."""
        signs = []
        for level in levels:
            edge = union([level.outline.intersection(plan)]).boundary
            doors, windows = (self._in_outer_walls(role, level, edge) for role in ("door", "window"))
            if len(doors):
                sill = float(doors[:, 0, 2].min())
                near_floor = abs(sill - level.floor_z) < SAME_GROUND
                signs.append((level.floor_z if near_floor else sill, say("the floor of the lowest outer door")))
            size = windows[:, 1] - windows[:, 0]
            if np.hypot(size[:, 0], size[:, 1]) @ size[:, 2] > _GLAZED * edge.length * 2 * SECTION_HEIGHT:
                signs.append((level.floor_z, say("the lowest floor with windows")))
            if signs:
                break
        floors = [level.floor_z for level in levels] or [base]
        signs += self._named(floors)
        signs += [(z, say("the floor at the model's zero level")) for z in floors if abs(z) < SAME_GROUND]
        if floors[0] > ROOM_HEIGHT and any(plan.dwithin(stilt, WALL_JOG) for stilt in self._stilts):
            signs.append((0.0, say("the foot of the columns at the model's zero level")))
        if not signs:
            return floors[0], say("the lowest floor")
        lowest = min(z for z, _ in signs)
        return next(sign for sign in signs if sign[0] < lowest + SAME_GROUND)

    def _named(self, floors: Sequence[float]) -> list[tuple[float, str]]:
        """The floor of the storey that is called the ground storey, or of the first above those called basements."""
        storeys = sorted(self._storeys, key=lambda storey: storey.z)
        buried = [bool(_BURIED_STOREY.search(fold(storey.name))) for storey in storeys]
        for index, storey in enumerate(storeys):
            floor = min(floors, key=lambda z: abs(z - storey.z))
            is_ground = _GROUND_STOREY.search(fold(storey.name)) or (index and all(buried[:index]))
            if is_ground and not buried[index] and abs(floor - storey.z) < SAME_GROUND:
                return [(floor, say('the floor of storey "{storey}"', storey=storey.name))]
        return []

    @cached_property
    def _fillings(self) -> dict[str, Array]:
        roles = {"door": ("door",), "window": ("window", "plate", "curtain_wall")}
        return {
            kind: np.array([e.bounds for e in self._elements if e.role in roles[kind]]).reshape(-1, 2, 3)
            for kind in roles
        }

    @cached_property
    def _stilts(self) -> list[shapely.Point]:
        """The columns that stand at the zero level."""
        columns = (e for e in self._elements if e.role == "column" and abs(e.bounds[0, 2]) < SAME_GROUND)
        return [shapely.Point(column.bounds.mean(axis=0)[:2]) for column in columns]

    def _in_outer_walls(self, kind: str, level: Level, edge: BaseGeometry) -> Array:
        """The bounds of the doors or windows of one level that lie on its outline."""
        bounds = self._fillings[kind]
        bounds = bounds[np.abs(bounds[:, 0, 2] - level.floor_z - SAME_GROUND) < SECTION_HEIGHT]
        return np.asarray(bounds[shapely.dwithin(shapely.points(bounds.mean(axis=1)[:, :2]), edge, OPENING_REACH)])


def _may_be_ground(element: Element, highest: float) -> bool:
    """Ground is wider than it is high, which trees and cars are not."""
    size = element.bounds[1] - element.bounds[0]
    slender = 1.0 if element.role == "terrain" else 2.9
    return bool(element.bounds[0, 2] < highest and size[:2].min() > slender * size[2])


def _surveyed(readings: Array, evidence: str) -> Ground:
    low, middle, high = (
        float(z) for z in np.quantile(readings, [_LOW_STATIONS, 0.5, 1 - _LOW_STATIONS], method="lower")
    )
    if high - low < SAME_GROUND:
        return Ground(round(middle, 4) + 0.0, evidence)
    message = say(
        "The ground slopes from z = {low:.2f} to {high:.2f} m round the walls. Heights count from its low side; "
        "set ground_level under [site] for another level.",
        low=low,
        high=high,
    )
    return Ground(
        round(low, 4),
        say("{evidence_text}, on the low side", evidence_text=evidence),
        Finding("info", message),
        high - low,
    )


def ground_findings(grounds: Sequence[Ground]) -> list[Finding]:
    """What is to be said of the ground at some bodies, in one line for each kind of doubt."""
    assumed, sloping = (
        list(dict.fromkeys(ground for ground in grounds if ground.finding and ground.finding.level == level))
        for level in ("warning", "info")
    )
    findings = [group[0].finding for group in (assumed, sloping) if len(group) == 1 and group[0].finding]
    if len(assumed) > 1:
        message = say(
            "The model shows no terrain, so the ground is assumed at each body's entrance, from z = {low:.2f} to "
            "{high:.2f} m. Confirm it, or set ground_level under [site].",
            low=min(ground.z for ground in assumed),
            high=max(ground.z for ground in assumed),
        )
        findings.append(Finding("warning", message))
    if len(sloping) > 1:
        message = say("The ground slopes round several bodies. Heights count from the low side of each.")
        findings.append(Finding("info", message))
    return findings
