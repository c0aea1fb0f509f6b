"""From drafted cases in the building's frame to the cases and surfaces of a result."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache, partial

import numpy as np

from bimloads.building.building import Building
from bimloads.geometry import Array, Face, Frame, Vec3, vec3
from bimloads.geometry.tolerances import SAME_POINT_DECIMALS
from bimloads.loads.combine import Action
from bimloads.loads.drafts import AreaLoad, DraftCase, DraftLoad, LineLoad, PointLoad
from bimloads.loads.result import Case, Load, StoreyForces, Surface
from bimloads.loads.summarise import DECIMALS, FINE_DECIMALS, bearing, world_direction, world_patch, world_points
from bimloads.loads.summary import Patch
from bimloads.loads.totals import StoreyTotals, force


def assemble(
    building: Building, drafts: Sequence[DraftCase], actions: Sequence[Action], measured: "Measured | None" = None
) -> tuple[tuple[Surface, ...], tuple[Case, ...]]:
    """The surfaces, each once, and the cases with their forces and storey totals."""
    measured = measured or Measured(building)
    surfaces = _Surfaces(building.frame, measured)
    members = {m.case: (action, m) for action in actions for arrangement in action.arrangements for m in arrangement}
    cases = []
    for draft in drafts:
        action, member = members[draft.id]
        forces = building.frame.turn_to_world(np.array([force(load) for load in draft.loads]).reshape(-1, 3))
        if not np.isfinite(forces).all():
            raise ArithmeticError(f"Case {draft.id} has a load that is not a number")
        rounded = map(tuple, (forces.round(DECIMALS) + 0.0).tolist())
        wind = draft.direction
        cases.append(
            Case(
                id=draft.id,
                name=draft.name,
                action=draft.action,
                accidental=draft.accidental,
                category=draft.category,
                group=action.name,
                psi=member.psi,
                may_be_absent=draft.may_be_absent or None,
                direction=wind and world_direction(wind, building.frame),
                bearing=None if wind is None else bearing((-wind[0], -wind[1]), building.north),
                resultant=_sum(forces),
                correlated_resultant=_correlated(draft.loads, forces),
                storeys=measured.storeys(draft),
                loads=tuple(_load(load, f, surfaces) for load, f in zip(draft.loads, rounded, strict=True)),
            )
        )
    return tuple(surfaces.by_shape.values()), tuple(cases)


class Measured:
    """What `assemble` works out of each case and each face by itself, and so can before all cases are known."""

    def __init__(self, building: Building) -> None:
        self._totals = StoreyTotals(building)
        self._storeys: dict[int, tuple[DraftCase, tuple[StoreyForces, ...]]] = {}
        self.shape, self.in_world = cache(_shape), cache(partial(_in_world, building.frame))

    def storeys(self, draft: DraftCase) -> tuple[StoreyForces, ...]:
        """The totals of a case."""
        if id(draft) not in self._storeys:
            self._storeys[id(draft)] = draft, self._totals.of(draft.loads)
        return self._storeys[id(draft)][1]

    def jobs_ahead(self, drafts: Sequence[DraftCase]) -> Iterator[Callable[[], object]]:
        """Short jobs whose answers are remembered. None has to be done."""
        yield from (partial(self.storeys, draft) for draft in drafts)
        faces = dict.fromkeys(load.face for draft in drafts for load in draft.loads if isinstance(load, AreaLoad))
        yield from (partial(job, face) for face in faces for job in (self.shape, self.in_world))


def _shape(face: Face) -> Hashable:
    corners = frozenset(map(tuple, face.outline.round(SAME_POINT_DECIMALS).tolist()))
    return corners, round(face.area, SAME_POINT_DECIMALS), *(round(n) for n in face.normal)


def _in_world(frame: Frame, face: Face) -> tuple[Patch, Vec3]:
    return world_patch(face, frame), world_points([face.centroid], frame)[0]


class _Surfaces:
    """Gives equal faces one surface, whichever case they come from."""

    def __init__(self, frame: Frame, measured: Measured) -> None:
        self.frame, self._measured = frame, measured
        self.by_shape: dict[Hashable, Surface] = {}
        self._by_object: dict[tuple[Face, Hashable], str] = {}

    def id_of(self, load: AreaLoad) -> str:
        face, role = load.face, (load.kind, load.elements, load.body, load.storey)
        if (face, role) not in self._by_object:
            shape = role, self._measured.shape(face)
            if shape not in self.by_shape:
                self.by_shape[shape] = self._surface(f"s{len(self.by_shape) + 1}", load)
            self._by_object[face, role] = self.by_shape[shape].id
        return self._by_object[face, role]

    def _surface(self, name: str, load: AreaLoad) -> Surface:
        patch, centroid = self._measured.in_world(load.face)
        return Surface(
            id=name,
            kind=load.kind,
            elements=load.elements,
            outline=patch.outline,
            holes=patch.holes,
            normal=patch.normal,
            area=round(load.face.area, DECIMALS),
            centroid=centroid,
            body=load.body,
            storey=load.storey,
        )


def _load(draft: DraftLoad, resultant: Vec3, surfaces: _Surfaces) -> Load:
    frame = surfaces.frame
    ends = world_points([draft.start, draft.end], frame) if isinstance(draft, LineLoad) else None
    area = draft if isinstance(draft, AreaLoad) else None
    return Load(
        surface=surfaces.id_of(area) if area else None,
        line=(ends[0], ends[1]) if ends else None,
        point=world_points([draft.point], frame)[0] if isinstance(draft, PointLoad) else None,
        elements=None if area else draft.elements,
        storey=None if area else draft.storey,
        zone=draft.zone,
        value=round(float(draft.value), FINE_DECIMALS) + 0.0,
        acts=draft.acts,
        gradient=_gradient(area, frame) if area else None,
        force=resultant,
        basis=draft.basis,
        clause=draft.clause,
        terms={name: round(float(value), FINE_DECIMALS) for name, value in draft.terms.items()},
        note=draft.note,
        use=draft.use,
    )


def _gradient(load: AreaLoad, frame: Frame) -> Vec3 | None:
    if load.gradient is None:
        return None
    gradient = frame.turn_to_world(load.gradient).round(FINE_DECIMALS) + 0.0
    return vec3(gradient) if gradient.any() else None


def _correlated(loads: Sequence[DraftLoad], forces: Array) -> Vec3 | None:
    factors = np.array([load.correlation if isinstance(load, AreaLoad) else 1.0 for load in loads])
    return _sum(factors[:, None] * forces) if (factors != 1).any() else None


def _sum(forces: Array) -> Vec3:
    return vec3(forces.sum(axis=0).round(DECIMALS) + 0.0)
