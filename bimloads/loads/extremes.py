"""Storey forces over the combinations: their envelope, and the combinations that govern it."""

from collections.abc import Iterator, Sequence
from typing import get_args

import numpy as np

from bimloads.geometry import Array
from bimloads.loads.result import Case, Combination, Extreme, Quantity
from bimloads.loads.summarise import DECIMALS
from bimloads.text import say

_TIE_DECIMALS = 3
"""Totals that agree to a newton are equal, so that rounding noise never decides which combination is named."""


def envelope(cases: Sequence[Case], combinations: Sequence[Combination]) -> tuple[Extreme, ...]:
    """The least and greatest of each storey force within each kind of combination."""
    extremes = []
    for of_kind, _, totals in _by_kind(cases, combinations):
        tied = totals.round(_TIE_DECIMALS)
        least, greatest = tied.argmin(axis=0), tied.argmax(axis=0)
        for s, storey in enumerate(_storeys(cases)):
            for q, quantity in enumerate(get_args(Quantity)):
                low, high = (
                    (round(float(totals[i, s, q]), DECIMALS) + 0.0, of_kind[i].id)
                    for i in (least[s, q], greatest[s, q])
                )
                extremes.append(Extreme(of_kind[0].kind, storey, quantity, *low, *high))
    return tuple(extremes)


def governing(cases: Sequence[Case], combinations: Sequence[Combination]) -> tuple[tuple[Combination, ...], str]:
    """A short list that keeps the whole envelope and every case at its largest factor; and that rule in words."""
    kept = {name for extreme in envelope(cases, combinations) for name in (extreme.least_in, extreme.greatest_in)}
    for of_kind, factors, totals in _by_kind(cases, combinations):
        vertical = totals[:, 0, 0].round(_TIE_DECIMALS)
        for column in factors.T[factors.any(axis=0)]:
            strongest = np.flatnonzero(column == column.max())
            kept.update(of_kind[strongest[pick(vertical[strongest])]].id for pick in (np.argmin, np.argmax))
    rule = say(
        "{kept} of {count} combinations are listed. Within each kind: those that give the least or the greatest of a "
        "storey force, and for each case, the lightest and the heaviest of those that give it its largest factor. "
        "A single member may be governed by one that is left out.",
        kept=len(kept),
        count=len(combinations),
    )
    return tuple(combination for combination in combinations if combination.id in kept), rule


def _storeys(cases: Sequence[Case]) -> list[str]:
    return next(([row.storey for row in case.storeys] for case in cases if case.storeys), [])


def _by_kind(
    cases: Sequence[Case], combinations: Sequence[Combination]
) -> Iterator[tuple[list[Combination], Array, Array]]:
    """Each kind's combinations, their factors (combination, case) and their totals (combination, storey, quantity)."""
    forces = np.zeros((len(cases), len(_storeys(cases)), len(get_args(Quantity))))
    for i, case in enumerate(cases):
        if case.storeys:
            forces[i] = [(row.vertical, *row.shear, *row.overturning, row.torsion) for row in case.storeys]
    column = {case.id: i for i, case in enumerate(cases)}
    for kind in dict.fromkeys(combination.kind for combination in combinations):
        of_kind = [combination for combination in combinations if combination.kind == kind]
        factors = np.zeros((len(of_kind), len(cases)))
        for row, combination in enumerate(of_kind):
            for case_id, factor in combination.factors.items():
                factors[row, column[case_id]] = factor
        yield of_kind, factors, np.tensordot(factors, forces, axes=1)
