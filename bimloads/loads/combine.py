"""The one combination engine. A code supplies `Action`s and `Rule`s; this module only enumerates."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Literal

from bimloads.errors import InputError
from bimloads.geometry import Vec3
from bimloads.loads.result import Combination

MOST_COMBINATIONS = 200_000
"""Tried before duplicates are dropped. A real building needs a few thousand."""

Role = Literal["permanent", "variable", "accidental", "seismic"]

_PREFIXES = {
    "accidental": "ACC",
    "characteristic": "CHR",
    "frequent": "FRQ",
    "quasi_permanent": "QP",
    "second_order": "SO",
}


@dataclass(frozen=True)
class Member:
    """A load case within an action, with what a rule needs to give it a factor."""

    case: str
    category: str
    psi: Vec3 | None = None
    """psi_0, psi_1 and psi_2 of a variable case."""


@dataclass(frozen=True)
class Action:
    """Cases that lead, accompany or are left out as one.

    One arrangement acts at a time: a wind direction, a snow pattern. The members of an arrangement act together.
    A permanent action has one arrangement, and is unfavourable or favourable as a whole.
    """

    name: str
    role: Role
    arrangements: tuple[tuple[Member, ...], ...]
    excludes: frozenset[str] = frozenset()
    """Names of actions that it never acts with."""


@dataclass(frozen=True, kw_only=True)
class Rule:
    """One expression of a code, as the total factor on each kind of case."""

    kind: str
    clause: str
    permanent: Callable[[Member], tuple[float, float]]
    """Unfavourable and favourable."""
    accompanying: Callable[[Member, Sequence[Member]], float]
    """Given the case and the members of the leading arrangement, if any."""
    leading: Callable[[Member], float] | None = None
    """None where no variable action leads."""
    leaders: frozenset[str] | None = None
    """Names of the only actions that may lead, one of which then must; None for all."""
    event: tuple[Role, Callable[[Action], float]] | None = None
    """Every combination holds one action of this role, with this factor."""
    events: frozenset[str] | None = None
    """Names of the only actions that may be the event; None for all of its role."""
    most_accompanying: int | None = None


_Choice = tuple[Action, dict[str, float]]


def combine(actions: Sequence[Action], rules: Iterable[Rule]) -> tuple[Combination, ...]:
    """Every combination of the actions under the rules, with no two alike within a kind.

    Each variable action leads in turn, and each other one accompanies it or is left out as favourable.
    """
    found: dict[str, dict[frozenset[tuple[str, float]], Combination]] = {}
    tried = 0
    for rule in rules:
        of_kind = found.setdefault(rule.kind, {})
        prefix = prefix_of(rule.kind)
        for leading, factors in _expand(actions, rule):
            tried += 1
            if tried > MOST_COMBINATIONS:
                raise InputError(
                    f"These actions give more than {MOST_COMBINATIONS:,} combinations. Put user-defined actions that "
                    "are alternatives in one group, or ask for fewer limit states or patterns."
                )
            key = frozenset(factors.items())
            if factors and key not in of_kind:
                name = " + ".join(f"{factor:g} {case}" for case, factor in factors.items())
                of_kind[key] = Combination(
                    f"{prefix}-{len(of_kind) + 1}", name, rule.kind, factors, rule.clause, leading
                )
    return tuple(combination for of_kind in found.values() for combination in of_kind.values())


def prefix_of(kind: str) -> str:
    """What the ids of a kind's combinations begin with."""
    return _PREFIXES.get(kind, kind.upper())


def _expand(actions: Sequence[Action], rule: Rule) -> Iterator[tuple[str | None, dict[str, float]]]:
    permanent = [permanent_states(action, rule) for action in actions if action.role == "permanent"]
    variable = [action for action in actions if action.role == "variable"]
    for event in event_states(actions, rule):
        for leading, choices in _variable_states([a for a in variable if compatible(a, (e for e, _ in event))], rule):
            transient = {case: factor for _, factors in (*event, *choices) for case, factor in factors.items()}
            for states in product(*permanent):
                yield leading, {case: factor for state in states for case, factor in state.items()} | transient


def permanent_states(action: Action, rule: Rule) -> list[dict[str, float]]:
    """The factors of a permanent action where it is unfavourable, and where favourable if those differ."""
    unfavourable, favourable = (
        factors_of((member, rule.permanent(member)[side]) for member in action.arrangements[0]) for side in (0, 1)
    )
    return [unfavourable] if unfavourable == favourable else [unfavourable, favourable]


def event_states(actions: Sequence[Action], rule: Rule) -> list[list[_Choice]]:
    """Each arrangement of each accidental or seismic action that the rule takes; one empty state if it takes none."""
    if rule.event is None:
        return [[]]
    role, factor = rule.event
    return [
        [(action, factors_of((member, factor(action)) for member in arrangement))]
        for action in actions
        if action.role == role and (rule.events is None or action.name in rule.events)
        for arrangement in action.arrangements
    ]


def _variable_states(actions: list[Action], rule: Rule) -> Iterator[tuple[str | None, list[_Choice]]]:
    if rule.leading is None:
        yield from ((None, choices) for choices in _accompanying(actions, (), rule))
        return
    if rule.leaders is None:
        yield None, []
    for leader in actions:
        if rule.leaders is not None and leader.name not in rule.leaders:
            continue
        for arrangement in leader.arrangements:
            lead = (leader, factors_of((member, rule.leading(member)) for member in arrangement))
            others = [action for action in actions if action is not leader and compatible(action, [leader])]
            yield from ((leader.name, [lead, *choices]) for choices in _accompanying(others, arrangement, rule))


def _accompanying(actions: list[Action], lead: Sequence[Member], rule: Rule) -> Iterator[list[_Choice]]:
    options = [
        [
            (action, factors)
            for arrangement in action.arrangements
            if (factors := factors_of((member, rule.accompanying(member, lead)) for member in arrangement))
        ]
        for action in actions
    ]
    options = [choices for choices in options if choices]
    most = len(options) if rule.most_accompanying is None else min(rule.most_accompanying, len(options))
    for count in range(most + 1):
        for present in combinations(options, count):
            firsts = [choices[0][0] for choices in present]
            if all(compatible(action, firsts[:i]) for i, action in enumerate(firsts)):
                yield from map(list, product(*present))


def compatible(action: Action, chosen: Iterable[Action]) -> bool:
    """Whether an action may act with all of those chosen."""
    return not any(other.name in action.excludes or action.name in other.excludes for other in chosen)


def factors_of(pairs: Iterable[tuple[Member, float]]) -> dict[str, float]:
    """Rounded, so that 1.5 x 0.7 is 1.05 and equal combinations are found equal; a zero leaves the case out."""
    return {member.case: round(factor, 6) for member, factor in pairs if round(factor, 6)}
