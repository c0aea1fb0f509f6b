"""The sheets of SAF that say what acts together: groups, cases and combinations, each with its header."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from bimloads.loads.envelopes import is_permanent, load_groups
from bimloads.loads.result import Case, Combination, EnvelopeCombination, LoadModel

Rows = Iterator[Sequence[object]]

_ULS, _SLS, _ALS = "ULS (Ultimate Limit State)", "SLS (Serviceability Limit State)", "ALS (Accidental Limit State)"
_CATEGORIES = {
    "accidental": _ALS,
    "seismic": _ALS,
    "characteristic": _SLS,
    "frequent": _SLS,
    "quasi_permanent": _SLS,
}
_ACTIONS = {"snow": "Snow", "wind": "Wind", "temperature": "Temperature"}
_USES = {
    "Domestic": ("residential",),
    "Offices": ("office",),
    "Congregation": ("tables", "fixed_seats", "assembly", "sport", "crowd"),
    "Shopping": ("retail",),
    "Storage": ("storage", "industrial", "plant"),
    "Vehicle < 30kN": ("garage",),
    "Vehicle > 30kN": ("heavy_vehicles",),
    "Roofs": ("roof",),
}
_SAFEST_TYPE = "Storage"
"""For a variable case that fits no type of SAF: it has the largest psi factors."""


def group_rows(result: LoadModel) -> Rows:
    """StructuralLoadGroup."""
    yield "Name", "Load group type", "Relation", "Load type"
    for name, cases in load_groups(result).items():
        kind = _group_type(cases[0])
        relation = "Together" if kind == "Permanent" else "Exclusive"
        yield name, kind, relation, _variable_type(cases) if kind == "Variable" else None


def case_rows(result: LoadModel) -> Rows:
    """StructuralLoadCase."""
    yield "Name", "Description", "Action type", "Load group", "Load type", "Duration"
    for group, cases in load_groups(result).items():
        for case in cases:
            kind = _group_type(case)
            if kind == "Seismic":
                yield case.id, case.name, "Variable", group, "Seismic", "Instantaneous"
            elif kind == "Variable":
                duration = "Short" if case.action in _ACTIONS else "Medium"
                yield case.id, case.name, kind, group, _ACTIONS.get(case.action, "Static"), duration
            else:
                # "Self weight" makes the receiving program fill the case with a weight of its own.
                left_to_it = case.group == "permanent" and not case.loads
                yield case.id, case.name, kind, group, "Self weight" if left_to_it else "Others", None


def combination_rows(combinations: Sequence[Combination | EnvelopeCombination]) -> Rows:
    """StructuralLoadCombination. SAF gives an accidental combination no type, so such an envelope is ultimate."""
    most = max((len(combination.factors) for combination in combinations), default=0)
    terms = (f"{column} {n + 1}" for n in range(most) for column in ("Load factor", "Multiplier", "Load case name"))
    yield "Name", "Description", "Category", "Type", *terms
    for combination in combinations:
        category = _CATEGORIES.get(combination.kind, _ULS)
        kind: str | None = None if category == _ALS else "Linear"
        if isinstance(combination, EnvelopeCombination):
            category, kind = _ULS if category == _ALS else category, "Envelope"
        cells = (cell for case, factor in combination.factors.items() for cell in (factor, 1, case))
        yield combination.id, f"{combination.kind}, {combination.clause}", category, kind, *cells


def _group_type(case: Case) -> str:
    if case.action == "seismic":
        return "Seismic"
    return "Accidental" if case.accidental else "Permanent" if is_permanent(case) else "Variable"


def _variable_type(cases: Iterable[Case]) -> str:
    types: Counter[str] = Counter()
    for case in cases:
        if case.action in _ACTIONS:
            return _ACTIONS[case.action]
        types.update(name for load in case.loads for name, uses in _USES.items() if load.use in uses)
    return types.most_common(1)[0][0] if types else _SAFEST_TYPE
