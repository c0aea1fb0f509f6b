"""The level of the ground round a body, and what says so."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building import fixes
from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element, Storey
from bimloads.geometry import Array
from bimloads.geometry.outlines import filled, grown, sides
from bimloads.geometry.verticals import heights_at
from bimloads.survey.envelope.ground.signs import GroundSigns
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.tolerances import (
    GROUND_DISTANCES,
    LOWEST_CANOPY,
    ROOM_HEIGHT,
    SAME_GROUND,
    SECTION_HEIGHT,
)
from bimloads.text import say

_STATIONS = 96
"""The ground is read at about so many places round a body."""
_ENOUGH_STATIONS = 0.49
"""Terrain or paving must be found at this share of them to be the ground."""
_ALL_ROUND = 0.71
"""Paving above the lowest entrance must be found at this share of them, well away from the walls."""
_PAVING = ("terrain", "slab", "roof", "covering", "proxy")
_LOW_STATIONS = 0.1
"""Sloping ground is taken at the level that this share of the readings lies under, so a ramp does not decide."""
_STEP = 0.17
"""In m. The ground may lie about so far under a floor that every sign agrees on."""


@dataclass(frozen=True)
class Ground:
    """A ground level with its evidence."""

    z: float
    evidence: str
    is_assumed: bool = False
    fall: float = 0.0
    """How much higher the ground is on its high side, or could be by other signs."""
    doubt: float = 0.0
    """How far from `z` the ground could be."""


class Site:
    """All that the model tells of the ground."""

    def __init__(
        self, elements: Sequence[Element], storeys: Sequence[Storey], given: float | None, built: BaseGeometry
    ) -> None:
        """`built` is the plan of all buildings, whose floors are not each other's paving."""
        self._elements, self._given, self._built = elements, given, built
        self._signs = GroundSigns(elements, storeys)

    def ground(self, plan: BaseGeometry, levels: Sequence[Level], base: float, top: float) -> Ground:
        """The ground round a plan, with the levels that are enclosed in it, between its lowest and highest z."""
        if self._given is not None:
            return Ground(self._given, say("Given in the project file"))
        terrain = self._readings(("terrain",), plan, base - 3 * ROOM_HEIGHT, top - LOWEST_CANOPY)
        if len(terrain):
            return _surveyed(terrain, say("Terrain round the walls"))
        sign, rivals = self._signs.weighed(plan, levels, base)
        z = sign.z
        paving = self._readings(_PAVING, plan, base - ROOM_HEIGHT, z + SECTION_HEIGHT)
        if len(paving):
            found = _surveyed(paving, say("Paving or ground modelled round the walls"))
            if found.z < z + SAME_GROUND:
                return found
        # Ground that is not typed as terrain, above a basement that has windows or doors of its own.
        far = self._readings(_PAVING, plan, z, levels[-1].z if levels else z, GROUND_DISTANCES[2:3], _ALL_ROUND)
        if len(far):
            return _surveyed(far, say("Paving or ground modelled round the walls"))
        rises = [rival.z - z for rival in rivals]
        evidence = say("Assumed: {evidence_text}", evidence_text=sign.evidence)
        return Ground(z, evidence, True, max([0.0, *rises]), min(map(abs, rises), default=_STEP))

    def runs_on_into(self, plan: BaseGeometry, z: float, own: Collection[str]) -> bool:
        """Whether terrain or paving, other than some elements, lies about level with a height beside a plan."""
        edges = sides(shapely.segmentize(grown(plan, SAME_GROUND), SECTION_HEIGHT))
        points = edges.mean(axis=1)[~shapely.contains_xy(self._built, *edges.mean(axis=1).T)]
        meshes = [e.triangles for e in self._elements if e.role in _PAVING and e.id not in own and _may_be_ground(e, z)]
        if not meshes or not len(points):
            return False
        heights, point = heights_at(np.concatenate(meshes), points)
        return len(np.unique(point[np.abs(heights - z) < SAME_GROUND])) > len(points) / 5

    def terrain_under(self, plan: BaseGeometry, share: float = 0.5) -> float:
        """The height that a share of the terrain under a plan lies below; minus infinity where none is modelled."""
        if not len(self._terrain):
            return -np.inf
        points = shapely.get_coordinates([plan.point_on_surface(), shapely.segmentize(plan, plan.length / 23)])
        heights, point = heights_at(self._terrain, points)
        tops = np.full(len(points), -np.inf)
        np.maximum.at(tops, point, heights)
        return float(np.quantile(tops, share, method="lower"))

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
    evidence = say("{evidence_text}, on the low side", evidence_text=evidence)
    return Ground(round(low, 4), evidence, fall=high - low, doubt=middle - low)


def ground_findings(grounds: Sequence[tuple[Ground, float]]) -> Iterator[Finding]:
    """What is to be said of the ground at some bodies, each with the z of its top: one line for each kind of doubt."""
    assumed = [pair for pair in grounds if pair[0].is_assumed]
    if levels := sorted({round(ground.z, 2) + 0.0 for ground, _ in assumed}):
        message = say(
            "The model shows no terrain, so the ground is assumed at each body's entrance, from z = {low:.2f} to "
            "{high:.2f} m. Confirm it, or set ground_level under [site].",
            low=levels[0],
            high=levels[-1],
        )
        if len(levels) == 1:
            message = say(
                "The model shows no terrain, so the ground is assumed at z = {z:.2f} m. Confirm it, or set "
                "ground_level under [site].",
                z=levels[0],
            )
        yield _doubted("ground_assumed", message, assumed)
    if sloping := [pair for pair in grounds if pair[0].fall and not pair[0].is_assumed]:
        message = say(
            "The ground slopes from z = {low:.2f} to {high:.2f} m round the walls. Heights count from its low side; "
            "set ground_level under [site] for another level.",
            low=min(ground.z for ground, _ in sloping),
            high=max(ground.z + ground.fall for ground, _ in sloping),
        )
        yield _doubted("ground_slopes", message, sloping)


def _doubted(kind: str, message: str, grounds: Sequence[tuple[Ground, float]]) -> Finding:
    """The wind on a body goes with its height. The first body is the largest."""
    ground, top = grounds[0]
    stake = Stake(share=min(1.0, max(ground.doubt, _STEP) / max(top - ground.z, ROOM_HEIGHT)))
    fix = fixes.table("site", ground_level=round(ground.z, 2) + 0.0)
    return Finding("warning", message, kind=kind, action="wind", fix=fix, stake=stake)
