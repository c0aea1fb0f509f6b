"""From the forces at the members' bearings to the entries of the take-down."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from bimloads.building.model import Element, Storey
from bimloads.geometry import Array, Frame, Vec2, vec2, vec3
from bimloads.loads.envelopes import extremes_of
from bimloads.loads.result import LoadModel
from bimloads.loads.storeys import StoreyReduction
from bimloads.loads.summarise import DECIMALS
from bimloads.takedown import tolerances as tol
from bimloads.takedown.flow.carrying import Carried
from bimloads.takedown.flow.paths import AIR, GROUND, Bearing, Paths
from bimloads.takedown.flow.sources import AREA, Columns
from bimloads.takedown.frame.members import Member, Members
from bimloads.takedown.result import Range, Rest, Support

_LEAST_AREA = 0.5
"""In m². A ground beam that carries less has little but its own weight."""


@dataclass(eq=False)
class _Entry:
    """Bearings of one element in one storey, all founded or none."""

    first: int
    storey: str | None
    founded: bool
    forces: Array
    lines: list[Array] = field(default_factory=list)
    rests: Counter[Rest] = field(default_factory=Counter)


def _is_wall(member: Member) -> bool:
    """A ground beam counts as a wall, and the foot of a rafter or an arch as a column."""
    return member.kind == "wall" or (member.kind == "beam" and bool(np.ptp(member.bottoms) < tol.PLINTH))


def storey_at(storeys: Sequence[Storey], z: float) -> str | None:
    """The storey that a height lies in; the lowest for what lies below all."""
    return next((storey.id for storey in reversed(storeys) if storey.z <= z), storeys[0].id if storeys else None)


def storey_of(storeys: Sequence[Storey], member: Member) -> str | None:
    """That in which a column or wall stands."""
    return storey_at(storeys, member.foot + min(tol.LEAST_STOREY, (member.head - member.foot) / 2))


def in_world(frame: Frame, points: Array) -> tuple[Vec2, ...]:
    """Points in plan, to a tenth of a millimetre."""
    return tuple(map(vec2, frame.to_world(points).round(4) + 0.0))


def by_case(forces: Array, columns: Columns) -> dict[str, float]:
    """The cases' columns of a row."""
    values = (forces.round(DECIMALS) + 0.0).tolist()
    return {case: values[column] for case, column in columns.of_case.items()}


def supports_of(
    paths: Paths,
    carried: Carried,
    columns: Columns,
    result: LoadModel,
    reduction: StoreyReduction,
    elements: Mapping[str, Element],
    frame: Frame,
) -> Iterator[Support]:
    """Columns, then walls, by their marks and from the top down."""
    members = paths.members
    entries = _entries(paths, carried, result.building.storeys)
    marks = _marks(paths, entries)
    entries.sort(key=lambda entry: (marks[entry], -members.feet[entry.first]))
    forces = np.array([entry.forces for entry in entries]).reshape(-1, columns.count)
    effects = {case: forces[:, column] for case, column in columns.of_case.items()}
    reduced = {case: reduction.reduced(case, *columns.parts(forces, case)) for case in columns.of_reduced}
    full = _ranges(result, effects, {}, len(entries))
    less = _ranges(result, effects, reduced, len(entries)) if reduced else full
    for row, entry in enumerate(entries):
        member, lines = members.all[entry.first], np.array(entry.lines)
        lengths = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
        is_wall = _is_wall(member)
        middle = np.average(lines.mean(axis=1), axis=0, weights=lengths + 1e-9)
        if not is_wall:
            middle = np.array(member.start if member.bottoms[0] <= member.bottoms[-1] else member.end)
        yield Support(
            element=member.elements[0],
            name=elements[member.elements[0]].name,
            kind="wall" if is_wall else "column",
            mark="".join(map(str, marks[entry])),
            storey=entry.storey,
            foot=vec3((*in_world(frame, middle[None])[0], round(member.foot, 4) + 0.0)),
            area=round(float(entry.forces[AREA]), 3) + 0.0,
            founded=entry.founded,
            rests_on=entry.rests.most_common(1)[0][0],
            width=round(member.width, 3),
            length=round(float(lengths.sum()), 3) if is_wall else None,
            lines=tuple((a, b) for a, b in (in_world(frame, line) for line in lines)) if is_wall else None,
            loads=by_case(entry.forces, columns),
            reduced={case: round(float(values[row]), DECIMALS) + 0.0 for case, values in reduced.items()},
            extremes=full[row],
            reduced_extremes=less[row],
        )


def is_listed(paths: Paths, carried: Carried, index: int) -> bool:
    """Whether a member is among the supports. A beam or strut is where it brings floor or roof to the ground."""
    founded = [bearing.founded for bearing in paths.bearings[index]]
    return paths.members.all[index].is_support or bool(carried.at_bearings[index][founded, AREA].sum() > _LEAST_AREA)


def _entries(paths: Paths, carried: Carried, storeys: Sequence[Storey]) -> list[_Entry]:
    """Pieces of a wall that hand load to each other are entries of their own, so that none counts it twice."""
    members = paths.members
    found: dict[object, _Entry] = {}
    for index, bearings in paths.bearings.items():
        if not is_listed(paths, carried, index):
            continue
        member = members.all[index]
        storey = storey_of(storeys, member)
        takers = (members.all[taker] for bearing in bearings for taker, _, _ in bearing.targets if taker >= 0)
        on_itself = any(other.elements == member.elements and storey_of(storeys, other) == storey for other in takers)
        alone = member.kind != "wall" or on_itself
        stations = np.array([bearing.station for bearing in bearings])
        borders = members.point_at(index, np.array([0.0, *(stations[1:] + stations[:-1]) / 2, np.inf]))
        last = None
        for number, (bearing, forces) in enumerate(zip(bearings, carried.at_bearings[index], strict=True)):
            if not (member.is_support or bearing.founded):
                last = None
                continue
            key = (index if alone else member.elements, storey, bearing.founded)
            entry = found.get(key) or found.setdefault(key, _Entry(index, storey, bearing.founded, 0 * forces))
            entry.forces += forces
            entry.rests[_rest(bearing, members)] += round(1000 * float(np.abs(forces).sum())) + 1
            if entry is last:
                entry.lines[-1][1] = borders[number + 1]
            else:
                entry.lines.append(borders[number : number + 2].copy())
            last = entry
    return list(found.values())


def _rest(bearing: Bearing, members: Members) -> Rest:
    taker = bearing.targets[0][0]
    if taker in (GROUND, AIR):
        return "ground" if taker == GROUND else "nothing"
    return members.all[taker].kind if bearing.slab is None else "slab"


def _marks(paths: Paths, entries: Sequence[_Entry]) -> dict[_Entry, tuple[str, int]]:
    """Numbered row by row in plan, walls storey by storey. A column takes the mark of the one that it stands on."""
    members = paths.members
    lowest: dict[int, int] = {}
    continued: set[int] = set()
    for entry in entries:
        below = paths.bearings[entry.first][0].targets[0][0]
        stacked = (
            members.is_column[entry.first] and entry.rests["column"] and below in lowest and below not in continued
        )
        lowest[entry.first] = lowest[below] if stacked else entry.first
        continued |= {below} if stacked else set()
    groups: dict[object, list[_Entry]] = defaultdict(list)
    for entry in entries:
        groups[lowest[entry.first] if members.is_column[entry.first] else entry].append(entry)

    def place(own: list[_Entry]) -> tuple[float, ...]:
        x, y = np.mean(own[0].lines, axis=(0, 1))
        level = 0 if members.is_column[own[0].first] else round(members.feet[own[0].first])
        return level, round(y / tol.STEP + 0.123), x

    count: Counter[str] = Counter()
    marks: dict[_Entry, tuple[str, int]] = {}
    for own in sorted(groups.values(), key=place):
        count[letter := "W" if _is_wall(members.all[own[0].first]) else "C"] += 1
        marks |= dict.fromkeys(own, (letter, count[letter]))
    return marks


def _ranges(
    result: LoadModel, effects: Mapping[str, Array], reduced: Mapping[str, Array], count: int
) -> list[dict[str, Range]]:
    found: list[dict[str, Range]] = [{} for _ in range(count)]
    for kind in dict.fromkeys(row.kind for row in result.envelope_combinations):
        rows = [row for row in result.envelope_combinations if row.kind == kind]
        both = np.array([extremes_of(row, StoreyReduction.effects_in(row, effects, reduced)) for row in rows])
        least, greatest = both[:, 0].round(3) + 0.0, both[:, 1].round(3) + 0.0
        for own, (low, high) in enumerate(zip(least.argmin(axis=0), greatest.argmax(axis=0), strict=True)):
            found[own][kind] = Range(float(least[low, own]), rows[low].id, float(greatest[high, own]), rows[high].id)
    return found
