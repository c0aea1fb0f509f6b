"""Our cases and combinations beside the engineer's own."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.errors import InputError
from bimloads.loads.result import Case, Combination, EnvelopeCombination, LoadModel
from bimloads.structure.apply.model import AnalysisModel, Cases, OwnCase
from bimloads.structure.apply.options import ApplyOptions
from bimloads.text import fold, printable, say

SELF_WEIGHT = "G-self"
"""The id of the case for the members' own weight."""

_Row = TypeVar("_Row", Combination, EnvelopeCombination)


def cases_for(
    result: LoadModel, analysis: AnalysisModel, options: ApplyOptions, left_out: Mapping[str, float]
) -> tuple[Cases, list[Finding]]:
    """The members' own weight takes the factors of the case that it came out of."""
    theirs = {fold(case.name): case for case in analysis.cases}
    own = _self_weight_case(analysis, options)
    names = {case.id: theirs[fold(case.id)].name for case in result.cases if _is_borrowed(case, theirs)}
    key = next((case for case, name in names.items() if own and name == own.name), None)
    if key is None:
        key = _free(SELF_WEIGHT, map(fold, result.case_by_id))
        result = _with_self_weight(result, key, left_out)
        names |= {key: own.name} if own else {}
    borrowed, taken = frozenset(names), {*theirs, *(fold(case.id) for case in result.cases)}
    renamed = {c.id: _free(c.id, taken) for c in result.cases if c.id not in borrowed and fold(c.id) in theirs}
    names = {case.id: case.id for case in result.cases} | names | renamed
    short = options.combinations == "envelope" and analysis.envelopes and bool(result.envelope_combinations)
    rows = _named(result.envelope_combinations, analysis) if short else _named(result.combinations, analysis)
    cases = Cases(result=result, combinations=rows, self_weight=key, names=names, borrowed=borrowed)
    findings = [*_about_self_weight(own, names[key], analysis), *_about_names(cases, renamed, analysis)]
    if options.combinations == "envelope" and not short and rows:
        message = say(
            "All {count} combinations are written, since only SAF 2.1.0 and later has envelope combinations and only a "
            "new result holds them. For fewer, choose kinds under [combinations].",
            count=len(rows),
        )
        findings.append(Finding("info", message, kind="full_list"))
    return cases, findings


def _is_borrowed(case: Case, theirs: Mapping[str, OwnCase]) -> bool:
    """An empty case, such as one under [[actions]], stands for the engineer's case of that name."""
    return not case.loads and fold(case.id) in theirs


def _self_weight_case(analysis: AnalysisModel, options: ApplyOptions) -> OwnCase | None:
    if options.self_weight_case is None:
        return next((case for case in analysis.cases if case.self_weight), None)
    for case in analysis.cases:
        if fold(case.name) == fold(options.self_weight_case):
            return case
    names = ", ".join(printable(case.name) for case in analysis.cases[:20]) or "none"
    raise InputError(
        f'{analysis.name} has no load case "{options.self_weight_case}", which self_weight_case under [apply] names. '
        f"Its cases are: {names}."
    )


def _with_self_weight(result: LoadModel, key: str, left_out: Mapping[str, float]) -> LoadModel:
    permanent = [case for case in result.cases if case.action == "permanent" and case.psi is None]
    if not permanent:
        raise InputError("This result has no self-weight case to take the factors from. Run bimloads on the model.")
    like = max(permanent, key=lambda case: left_out.get(case.id, 0.0))

    def added(factors: dict[str, float]) -> dict[str, float]:
        return {key: factors[like.id], **factors} if like.id in factors else factors

    case = replace(
        like, id=key, name=say("Self-weight of the members"), resultant=(0.0, 0.0, 0.0), storeys=(), loads=()
    )
    return replace(
        result,
        cases=(case, *result.cases),
        combinations=tuple(replace(row, factors=added(row.factors)) for row in result.combinations),
        envelope_combinations=tuple(replace(row, always=added(row.always)) for row in result.envelope_combinations),
    )


def _named(rows: tuple[_Row, ...], analysis: AnalysisModel) -> tuple[_Row, ...]:
    taken = set(map(fold, analysis.combinations))
    return tuple(replace(row, id=_free(row.id, taken)) if taken and fold(row.id) in taken else row for row in rows)


def _free(name: str, taken: Iterable[str]) -> str:
    """The name, with an ending if one of these folded names is the same."""
    used = set(taken)
    while fold(name) in used:
        name += "-BL"
    return name


def _about_self_weight(own: OwnCase | None, name: str, analysis: AnalysisModel) -> Iterable[Finding]:
    if own is None:
        message = say(
            "The analysis model has no self-weight case, so {case} was added, and is in every combination. Check that "
            "your program fills it with the weight of the members.",
            case=name,
        )
        yield Finding("info", message, kind="self_weight_added", action="permanent")
    elif own.loaded:
        message = say(
            "The self-weight case {case} also holds loads of your own. It is in every combination, so remove those "
            "that stand for cladding or finishes: ours hold them too.",
            case=name,
        )
        yield Finding("warning", message, kind="self_weight_has_loads", action="permanent")
    if others := [case.name for case in analysis.cases if case.self_weight and case is not own]:
        message = say(
            "More than one case holds the self-weight. {case} is in our combinations, and these are not: {names}.",
            case=name,
            names=", ".join(others),
        )
        fix = fixes.table("apply", self_weight_case=name)
        yield Finding("warning", message, kind="several_self_weights", action="permanent", fix=fix)


def _about_names(cases: Cases, renamed: Mapping[str, str], analysis: AnalysisModel) -> Iterable[Finding]:
    if renamed:
        message = say(
            "The analysis model has cases with the names of ours, which are therefore called {names}.",
            names=", ".join(renamed.values()),
        )
        yield Finding("warning", message, kind="cases_renamed")
    used = {cases.names[case] for case in cases.borrowed}
    if unused := [case.name for case in analysis.cases if case.name not in used and not case.self_weight]:
        message = say(
            "Your own cases stay as they are, and are in none of our combinations: {names}. To combine one, give its "
            "name under [[actions]].",
            names=", ".join(unused[:12]) + ", …" * (len(unused) > 12),
        )
        yield Finding("info", message, kind="own_cases_apart")
