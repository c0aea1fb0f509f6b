"""The tables of a take-down's page."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from bimloads.takedown.result import Range, Support, Takedown, Wall

_ALTERNATIVES = ("snow", "wind")
"""Actions with so many cases that a table shows only their least and their greatest."""


@dataclass(frozen=True)
class Heading:
    """A column of loads: one case, or the least or the greatest of several."""

    title: str
    cases: tuple[str, ...]
    greatest: bool = True

    def of(self, loads: Mapping[str, float]) -> float:
        """Its value."""
        return (max if self.greatest else min)(loads[case] for case in self.cases)


class Schedule:
    """Supports by storey and by mark, and the one kind of combination that plans and schedules show."""

    def __init__(self, takedown: Takedown) -> None:
        kinds = [row.kind for row in takedown.combinations]
        self.kind = "uls" if "uls" in kinds else next(iter(kinds), "")
        self.service = "characteristic" if "characteristic" in kinds and self.kind != "characteristic" else None
        self.names: dict[str | None, str] = {storey.id: storey.name for storey in reversed(takedown.storeys)}
        self.names[None] = "No storey"
        """From the top down."""
        self.by_storey: dict[str | None, list[Support]] = defaultdict(list)
        self.stacks: dict[str, dict[str | None, list[Support]]] = defaultdict(lambda: defaultdict(list))
        for support in takedown.supports:
            self.by_storey[support.storey].append(support)
            if support.kind == "column":
                self.stacks[support.mark][support.storey].append(support)
        self.column_storeys = [key for key in self.names if any(key in stack for stack in self.stacks.values())]
        self.founded = [support for support in takedown.supports if support.founded]
        self.reduced = [case for case in takedown.cases if any(_is_reduced(s, case.id) for s in takedown.supports)]
        self.headings = _headings(takedown)
        self.walls: dict[str, list[Wall]] = defaultdict(list)
        """By reason, those that bear first."""
        for wall in sorted(takedown.walls, key=lambda wall: (not wall.bearing, wall.why)):
            self.walls[wall.reason].append(wall)

    def design(self, support: Support) -> Range:
        """Its extremes in the kind that is shown, with the reduction for storeys."""
        return support.reduced_extremes[self.kind]


def _is_reduced(support: Support, case: str) -> bool:
    return support.reduced.get(case, support.loads[case]) < support.loads[case] - 0.01


def _headings(takedown: Takedown) -> list[Heading]:
    acting = [case for case in takedown.cases if any(abs(s.loads[case.id]) > 0.05 for s in takedown.supports)]
    headings = [Heading(case.id, (case.id,)) for case in acting if case.action not in _ALTERNATIVES]
    for action in _ALTERNATIVES:
        if cases := tuple(case.id for case in acting if case.action == action):
            headings += [Heading(f"{action} min", cases, greatest=False)] * (action == "wind")
            headings.append(Heading(f"{action} max", cases))
    return headings
