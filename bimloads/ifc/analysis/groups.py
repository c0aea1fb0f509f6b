"""Load cases and their factored combinations."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.syntax import label, real, string
from bimloads.loads.result import Case, Combination

_SOURCES = {
    "permanent": "DEAD_LOAD_G",
    "imposed": "LIVE_LOAD_Q",
    "snow": "SNOW_S",
    "wind": "WIND_W",
    "temperature": "TEMPERATURE_T",
    "seismic": "EARTHQUAKE_E",
    "settlement": "SETTLEMENT_U",
    "shrinkage": "SHRINKAGE",
    "prestress": "PRESTRESSING_P",
    "fire": "FIRE",
}
_PURPOSES = {
    **dict.fromkeys(("characteristic", "frequent", "quasi_permanent"), "SLS"),
    **dict.fromkeys(("accidental", "seismic"), "ALS"),
}
_UNSPECIFIED = ".NOTDEFINED.,.NOTDEFINED."


class Groups:
    """Writes cases and combinations. IFC2X3 has no class for a case and no factor on a relationship."""

    def __init__(self, sheet: Sheet, *, old: bool) -> None:
        self._sheet, self._old = sheet, old
        self._factored: dict[tuple[float, tuple[str, ...]], str] = {}

    def case(self, case: Case, actions: Sequence[str], *, self_weight: bool = False) -> str:
        """A case, holding one load group with the actions. With `self_weight`, the receiver adds its members'."""
        action = f".{_action_type(case)}.,.{_SOURCES.get(case.action, 'NOTDEFINED')}."
        names = f"{label(case.id)},{string(case.name)},$"
        values, key = f"{names},.LOAD_CASE.,{action},1.,$", f"case/{case.id}"
        if self._old:
            written = self._sheet.rooted("IFCSTRUCTURALLOADGROUP", key, values)
        else:
            written = self._sheet.rooted("IFCSTRUCTURALLOADCASE", key, f"{values},(0.,0.,{-int(self_weight)}.)")
        if actions:
            self.assign(key, [self._group(f"loads/{case.id}", f"{names},.LOAD_GROUP.,{action},1.,$", actions)], written)
        elif self._old:  # No group may be empty there, and the case must exist to take its factors.
            note = self._sheet.rooted("IFCANNOTATION", key, "'Loads to be added by the engineer',$,$,$,$")
            self.assign(key, [note], written)
        return written

    def combination(self, combination: Combination, cases: Mapping[str, str]) -> str:
        """A combination of the written cases, which are given by id."""
        by_factor = defaultdict(list)
        for case_id, factor in combination.factors.items():
            by_factor[factor].append(case_id)
        key, names = f"combination/{combination.id}", f"{label(combination.id)},{string(combination.name)},$"
        values = f"{names},.LOAD_COMBINATION.,{_UNSPECIFIED},1.,'{_PURPOSES.get(combination.kind, 'ULS')}'"
        if self._old:
            return self._group(key, values, [self._with_factor(f, tuple(ids), cases) for f, ids in by_factor.items()])
        written = self._sheet.rooted("IFCSTRUCTURALLOADGROUP", key, values)
        for factor, ids in by_factor.items():
            related = listed([cases[case_id] for case_id in ids])
            self._sheet.relate("IFCRELASSIGNSTOGROUPBYFACTOR", key, f"{related},$,{written},{real(factor)}")
        return written

    def assign(self, key: str, objects: Sequence[str], group: str) -> None:
        """Put objects into a group."""
        if objects:
            self._sheet.relate("IFCRELASSIGNSTOGROUP", key, f"{listed(objects)},$,{group}")

    def _group(self, key: str, values: str, objects: Sequence[str]) -> str:
        group = self._sheet.rooted("IFCSTRUCTURALLOADGROUP", key, values)
        self.assign(key, objects, group)
        return group

    def _with_factor(self, factor: float, ids: tuple[str, ...], cases: Mapping[str, str]) -> str:
        if (factor, ids) not in self._factored:
            name = f"{factor:g} x ({' + '.join(ids)})"
            values = f"{label(name)},$,$,.LOAD_COMBINATION_GROUP.,{_UNSPECIFIED},{real(factor)},$"
            self._factored[factor, ids] = self._group(f"factor/{name}", values, [cases[case_id] for case_id in ids])
        return self._factored[factor, ids]


def _action_type(case: Case) -> str:
    if case.accidental or case.action in ("accidental", "seismic"):
        return "EXTRAORDINARY_A"
    return "VARIABLE_Q" if case.psi or case.action in ("imposed", "snow", "wind") else "PERMANENT_G"
