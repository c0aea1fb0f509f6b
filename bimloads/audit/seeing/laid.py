"""What a result has laid where."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from bimloads.audit.seeing.rays import Mask, Polygons
from bimloads.audit.tolerances import MU
from bimloads.geometry import Array, Frame, Vec2
from bimloads.loads.result import Case, Load, LoadModel


class Laid:
    """The surfaces of a result in the audit's frame. Each mask or measure has one entry for each surface."""

    def __init__(self, result: LoadModel, frame: Frame) -> None:
        self.result, self.surfaces, self._frame = result, result.surfaces, frame
        self._index = {surface.id: number for number, surface in enumerate(self.surfaces)}
        self._kinds = np.array([surface.kind for surface in self.surfaces], dtype=str)
        self.winds: dict[Vec2, list[Case]] = defaultdict(list)
        """The wind cases of each direction."""
        for case in self.cases("wind"):
            if case.direction and not case.accidental:
                self.winds[case.direction].append(case)
        self.blown = [self.most(cases, lambda load: load.acts == "normal") > 0 for cases in self.winds.values()]
        """For each direction, the surfaces that its wind presses or sucks on."""
        self.wind: Mask = np.any([np.zeros(len(self.surfaces), dtype=bool), *self.blown], axis=0)
        self.always = self.are("wall", "roof")
        """The kinds that every wind loads."""
        self.open_frames = {name for surface in self.surfaces if surface.kind == "frame" for name in surface.elements}
        """The members that carry their wind along their axes, and not on their faces."""
        self.q_p, self.snow_load = self._term("wind", "q_p"), MU * self._term("snow", "s_k")
        """In kN/m², to size what is missing; 0 where the code or the site has no such action."""
        self.snow = self.most(self.cases("snow"), lambda load: True) > 0
        self.imposed = self.most(self.cases("imposed"), lambda load: True) > 0
        self.q = self.most(self.cases("imposed"), lambda load: load.value if load.use != "roof" else 0.0)
        """The imposed load of floors, in kN/m²."""
        self.floor = self.imposed & ((self.q > 0) | self.are("floor"))
        self.weights = [load for case in self.cases("permanent") for load in case.loads if "volume" in load.terms]
        """The loads that stand for the weight of elements."""

    def cases(self, action: str) -> list[Case]:
        """The cases of an action."""
        return [case for case in self.result.cases if case.action == action]

    def are(self, *kinds: str) -> Mask:
        """The surfaces of some kinds."""
        return np.isin(self._kinds, kinds)

    def most(self, cases: Iterable[Case], measure: Callable[[Load], float]) -> Array:
        """For each surface, the greatest measure of its loads in these cases, or 0."""
        most = [0.0] * len(self.surfaces)
        for case in cases:
            for load in case.loads:
                if load.surface and (value := measure(load)) > most[number := self._index[load.surface]]:
                    most[number] = value
        return np.array(most, dtype=float)

    def elements_of(self, load: Load) -> tuple[str, ...]:
        """The elements that a load names, itself or by its surface."""
        return self.surfaces[self._index[load.surface]].elements if load.surface else load.elements or ()

    def _term(self, action: str, name: str) -> float:
        """The greatest value of a term, such as q_p, in the loads of an action or else in its derivation; or 0."""
        first = [case for case in self.cases(action) if case.loads and not case.accidental][:1]
        values = [load.terms[name] for case in first for load in case.loads if name in load.terms]
        steps = (step.value for step in self.result.derivation if (step.action, step.symbol) == (action, name))
        return max(values or (steps if self.cases(action) else ()), default=0.0)

    @cached_property
    def polygons(self) -> Polygons:
        """All surfaces. Each one is its own owner."""
        rings = [(number, ring) for number, s in enumerate(self.surfaces) for ring in (s.outline, *s.holes)]
        counts = np.array([len(ring) for _, ring in rings], dtype=np.intp)
        starts = self._frame.to_local(np.reshape([point for _, ring in rings for point in ring], (-1, 3))).T
        following = np.arange(counts.sum()) + 1
        following[np.cumsum(counts) - 1] -= counts
        normals = self._frame.turn_to_local(np.reshape([s.normal for s in self.surfaces], (-1, 3))).T
        centroids = self._frame.to_local(np.reshape([s.centroid for s in self.surfaces], (-1, 3))).T
        polygon = np.repeat(np.array([number for number, _ in rings], dtype=np.intp), counts)
        offsets, owners = (normals * centroids).sum(axis=0), np.arange(len(self.surfaces))
        return Polygons(starts, starts[:, following], polygon, normals, offsets, owners)

    @cached_property
    def boxes(self) -> tuple[Array, Array]:
        """The lowest and the highest corner of each surface, each of shape (3, n)."""
        corners, firsts = self.polygons.starts, np.searchsorted(self.polygons.polygon, self.polygons.owners)
        return np.minimum.reduceat(corners, firsts, axis=1), np.maximum.reduceat(corners, firsts, axis=1)
