"""Spaces that belong to one storey and are drawn on another."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element
from bimloads.geometry.outlines import area_of, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.rooms import plan_of
from bimloads.survey.interior.walkable import Stack
from bimloads.text import say

_BETTER = 0.11
"""Spaces are moved only if that brings this share of their area onto floors that had no space."""
Moves = Mapping[Element, float]


def on_their_storeys(
    spaces: Sequence[Element], slabs: Stack[BaseGeometry], shell: Shell
) -> tuple[list[Element], list[Finding]]:
    """Either the drawing or the storey may be wrong, so the way holds in which the spaces cover more of the floors.

    All that are off are tried at once, since each may lie in another's place; then those of one offset at a time.
    """
    levels = {storey.id: storey.z for storey in shell.storeys}
    drawn = [space for space in spaces if len(space.triangles)]
    offsets = {space: levels[space.storey] - float(space.bounds[0, 2]) for space in drawn if space.storey in levels}
    groups: dict[tuple[str | None, int], dict[Element, float]] = defaultdict(dict)
    for space, offset in offsets.items():
        if abs(offset) > tol.LOWEST_STOREY:
            groups[space.storey, round(offset / tol.NEAR_LEVEL)][space] = offset
    if not groups:
        return list(spaces), []
    plans = {space: plan_of(space) for space in drawn}
    covered = partial(_covered, cache(partial(_on_floors, slabs, shell)))

    def gain(moves: Moves, before: Moves) -> float:
        moved = sum(plans[space].area for space in moves)
        change = covered(plans, {**before, **moves}) - covered(plans, before)
        return change / moved if moved else -1.0

    every = {space: offset for group in groups.values() for space, offset in group.items()}
    moves, doubtful = every if gain(every, {}) > _BETTER else {}, []
    for group in groups.values():
        others = {space: offset for space, offset in moves.items() if space not in group}
        change = gain(group, others)
        if change > _BETTER:
            moves = {**others, **group}
        elif change < -_BETTER:
            moves = others
        elif group.keys() - moves.keys() and covered({space: plans[space] for space in group}, group):
            doubtful += list(group)
    placed = [replace(s, triangles=s.triangles + np.array([0, 0, moves[s]])) if s in moves else s for s in spaces]
    return placed, list(_findings({s: plans[s] for s in moves}, {s: plans[s] for s in doubtful}))


def _covered(on_floors: Callable[..., float], plans: Mapping[Element, BaseGeometry], moves: Moves) -> float:
    """The area of indoor floor that has a space on it."""
    levels: dict[float, list[BaseGeometry]] = defaultdict(list)
    for space, plan in plans.items():
        z = float(space.bounds[0, 2]) + moves.get(space, 0.0)
        levels[next((level for level in levels if abs(level - z) < tol.NEAR_LEVEL), z)].append(plan)
    return sum(on_floors(z, *own) for z, own in levels.items())


def _on_floors(slabs: Stack[BaseGeometry], shell: Shell, z: float, *plans: BaseGeometry) -> float:
    plan = area_of(union(plans).intersection(shell.inside(z)))
    return plan.intersection(union(slabs.near(plan, z - tol.NEAR_LEVEL, z + tol.NEAR_LEVEL))).area


def _findings(moved: Mapping[Element, BaseGeometry], left: Mapping[Element, BaseGeometry]) -> Iterator[Finding]:
    if moved:
        message = say(
            "Spaces drawn off their own storey: {count}. They fit the floors better on it, and are loaded there. "
            "Mend their height in the model.",
            count=len(moved),
        )
        yield _finding("spaces_moved", message, moved)
    if left:
        message = say(
            "Spaces that belong to one storey and are drawn on another: {count}. They are loaded where they are drawn. "
            "If that is wrong, mend the model or give the use under [[storeys]].",
            count=len(left),
        )
        yield _finding("spaces_off_storey", message, left)


def _finding(kind: str, message: str, plans: Mapping[Element, BaseGeometry]) -> Finding:
    stake = Stake(sum(plan.area for plan in plans.values()), 0.5)
    return Finding("warning", message, tuple(space.id for space in plans), kind, "imposed", stake=stake)
