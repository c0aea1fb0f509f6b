"""A derivation as the rows of a table. Values that are only read from one clause share a row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from bimloads.loads.result import LoadModel, Step

ACTIONS = ("permanent", "imposed", "snow", "wind")
"""Those with a chapter of their own. Other derivations go with the combinations."""

_BRACKETED = re.compile(r"\([^()]*\)")


class Working(NamedTuple):
    """The rows of one subject, or of several that come out alike."""

    subjects: list[str]
    rows: list[list[list[Step]]]
    """Each row holds one or more quantities, and each quantity its one or more values."""


def workings(result: LoadModel) -> dict[str, list[Working]]:
    """By chapter, with the subjects in the order of their first step."""
    found: dict[str, dict[str, list[Step]]] = {chapter: {} for chapter in (*ACTIONS, "other")}
    for step in result.derivation:
        found.get(step.action, found["other"]).setdefault(step.subject, []).append(step)
    listed = {("q_k", "", "", item.q_k, item.clause) for item in result.imposed}
    found["imposed"] = {  # Less those that only repeat a row of the table of categories.
        subject: steps
        for subject, steps in found["imposed"].items()
        if not {(s.symbol, s.formula, s.numbers, s.value, s.clause) for s in steps} <= listed
    }
    return {chapter: _merged(subjects) for chapter, subjects in found.items()}


def _merged(subjects: Mapping[str, Sequence[Step]]) -> list[Working]:
    alike: dict[tuple[Step, ...], list[str]] = {}
    for subject, steps in subjects.items():
        alike.setdefault(tuple(replace(step, subject="") for step in steps), []).append(subject)
    return [Working(names, list(_rows(steps))) for steps, names in alike.items()]


def is_condition(side: str) -> bool:
    """Whether a step's formula or numbers state a relation, and so cannot follow an equals sign.

    >>> is_condition("h = 9 < 15"), is_condition("μ_1(α ≤ 30°)"), is_condition("25 h + 14; h ≥ 10")
    (True, False, False)
    """
    outer, removed = side.partition(";")[0], 1
    while removed:
        outer, removed = _BRACKETED.subn("", outer)
    return any(relation in outer for relation in "=<>≤≥")


def _rows(steps: Sequence[Step]) -> Iterator[list[list[Step]]]:
    for (worked, _, _), run in groupby(
        steps, lambda step: (bool(step.formula or step.numbers), step.clause, step.basis)
    ):
        if worked:
            yield from ([[step]] for step in run)
        else:
            yield [list(values) for _, values in groupby(run, lambda step: (step.name, step.symbol, step.unit))]
