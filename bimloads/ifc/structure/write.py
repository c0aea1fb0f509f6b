"""The engineer's file with our cases, loads and combinations, in place of those of an earlier run."""

from dataclasses import replace

import numpy as np

from bimloads.building.findings import Finding
from bimloads.geometry import Array
from bimloads.ifc.analysis import properties
from bimloads.ifc.analysis.change import Change, Edit
from bimloads.ifc.analysis.earlier import earlier_records
from bimloads.ifc.analysis.force_units import declare_units
from bimloads.ifc.analysis.graph import new_sheet, relinked
from bimloads.ifc.analysis.groups import Groups
from bimloads.ifc.analysis.splice import spliced
from bimloads.ifc.analysis.topology import Topology
from bimloads.ifc.placements import Placements
from bimloads.ifc.products import PLACEMENT
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.structure.actions import Actions
from bimloads.ifc.structure.read import IfcModel
from bimloads.loads.result import Combination
from bimloads.structure.apply.model import Cases, Placed
from bimloads.text import say

_LOADED_BY, _SHARED_PLACEMENT = 7, 9


def loaded_ifc(model: IfcModel, placed: Placed) -> tuple[bytes, list[Finding]]:
    """Of the engineer's records, only the model's LoadedBy changes, and the units if it declares none for forces."""
    source, removed = model.source, earlier_records(model.source)
    sheet = new_sheet(source, removed)
    scales, edits, findings = declare_units(source, removed, sheet)
    if source.schema == "IFC2X3":
        sheet.history = f"#{[*model.record.numbers(1), *source.project.numbers(1), 0][0]}".replace("#0", "$")
    placement, matrix = _global_axes(model)
    actions = Actions(model, sheet, Topology(source, sheet, scales.length, within=placement), scales, matrix)
    for track in placed.tracks:
        actions.on_track(track)
    for patch in placed.patches:
        actions.on_patch(patch)
    top = _groups(model, placed.cases, sheet, actions.written)
    own = [f"#{group.number}" for group in model.record.all(_LOADED_BY) if not removed[group.row]]
    removed, repointed, lost = relinked(source.records, removed, sheet, but=model.record)
    edits += [*repointed, Edit(model.record, _LOADED_BY, listed([*own, *top]))]
    if source.schema == "IFC2X3" and placed.cases.self_weight not in placed.cases.borrowed:
        message = say(
            "IFC2X3 cannot mark a case as self-weight. Switch it on for {case} in your program, or name your own "
            "case with self_weight_case under [apply].",
            case=placed.cases.names[placed.cases.self_weight],
        )
        findings.append(Finding("warning", message, kind="self_weight_unmarked", action="permanent"))
    return spliced(source, Change(removed, tuple(edits), sheet, ())), [*findings, *lost]


def _global_axes(model: IfcModel) -> tuple[str, Array]:
    """The placement that all items share, and its matrix."""
    member, placements = next(iter(model.members.values())), Placements(model.source)
    if shared := model.record.one(_SHARED_PLACEMENT):
        matrix = placements.of(model.record, _SHARED_PLACEMENT)
    else:
        placed = {other.one(PLACEMENT): other for other in model.members.values()}
        matrices = [placements.of(other) for other in placed.values()]
        same = all(other is not None and np.allclose(other, np.asarray(matrices[0])) for other in matrices)
        shared, matrix = member.one(PLACEMENT), matrices[0] if same else None
    return ("$", np.eye(4)) if shared is None or matrix is None else (f"#{shared.number}", matrix)


def _groups(model: IfcModel, cases: Cases, sheet: Sheet, actions: dict[str, list[str]]) -> list[str]:
    """Writes the cases and combinations, and returns those that no other group holds."""
    groups, sets = Groups(sheet, old=model.source.schema == "IFC2X3"), properties.PropertySets()
    written = {case: f"#{model.cases[cases.names[case]].number}" for case in cases.borrowed}
    for case in cases.result.cases:
        if case.id not in cases.borrowed:
            named = replace(case, id=cases.names[case.id])
            written[case.id] = groups.case(named, actions[case.id], self_weight=case.id == cases.self_weight)
            sets.give(written[case.id], properties.of_case(case))
    top, combined = [], set(cases.borrowed)
    for combination in cases.combinations:
        assert isinstance(combination, Combination)
        top.append(groups.combination(combination, written))
        sets.give(top[-1], properties.of_combination(combination))
        combined.update(combination.factors)
    sets.write(sheet)
    return [*top, *(reference for case, reference in written.items() if case not in combined)]
