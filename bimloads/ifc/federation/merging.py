"""Several files that lie on each other as one model, in which what they share counts once."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from bimloads.building.findings import Finding
from bimloads.building.model import Element, LeftOut, Model
from bimloads.geometry.mesh import volume
from bimloads.ifc.federation.joining import ids_of, joined, renamed
from bimloads.ifc.federation.precedence import by_precedence, structural_ones
from bimloads.ifc.federation.twins import global_id, twins
from bimloads.ifc.sorting import fate_of
from bimloads.ifc.tolerances import SAME_SHARE
from bimloads.text import say

_ARCHITECTS = ("space", "opening", "door", "window")
"""Of these, the structural model has at best a rough copy."""


def federated(files: Sequence[Model]) -> Model:
    """The first file's products keep their ids. Another file's get "~2" where their GlobalId is taken."""
    if len(files) == 1:
        return files[0]
    order, structural = by_precedence(files), structural_ones(files)
    models = [
        replace(model, elements=tuple(replace(e, structural=True) for e in model.elements))
        if place in structural
        else model
        for place, model in enumerate(_told_apart(files))
    ]
    model, successors = _without_twins(joined(models, order[::-1]), [models[place] for place in order])
    model = _without_repeats(_without_demolished(model))
    elsewhere = frozenset(element.id for element in model.elements) - ids_of(files[0])
    findings = _findings(model, files, structural, successors)
    further = tuple(file.name for file in files[1:])
    return replace(model, further=further, elsewhere=elsewhere, findings=(*model.findings, *findings))


def _told_apart(files: Sequence[Model]) -> list[Model]:
    """A whole with no body is the same whole in every file, each of which may hold some of its parts."""
    taken: set[str] = set()
    wholes: set[str] = set()
    models = []
    for file in files:
        own, shared, names = ids_of(file), wholes & {whole.id for whole in file.wholes}, {}
        clashing, taken = sorted(own & taken - shared), taken | own
        for key in clashing:
            names[key] = next(new for number in count(2) if (new := f"{global_id(key)}~{number}") not in taken)
            taken.add(names[key])
        models.append(renamed(file, names))
        wholes |= {whole.id for whole in models[-1].wholes}
    return models


def _without_twins(model: Model, by_rank: Sequence[Model]) -> tuple[Model, list[str]]:
    """Also gives the elements that were in several files."""
    now = {element.id: element for element in model.elements}
    files = {element.id: file.name for file in by_rank for element in file.elements}
    kept: dict[str, Element] = {}
    winners: dict[str, str] = {}
    for file in by_rank:
        own = [now[element.id] for element in file.elements]
        pairs = twins(list(kept.values()), own)
        kept |= {element.id: element for element in own}
        for one, two in pairs:
            if one.id in kept and not _is_core(one, two):
                winner, loser = (two, kept[one.id]) if _is_better(two, one) else (kept[one.id], two)
                del kept[loser.id]
                kept[winner.id] = _completed(winner, loser)
                winners[loser.id] = winner.id
    for key in reversed(winners):
        winners[key] = winners.get(winners[key], winners[key])
    # The one that stays goes by the plain GlobalId, which the project file and the first file know it by.
    plain = {winner: loser for loser, winner in winners.items() if global_id(winner) == loser}
    names = {loser: plain.get(winner, winner) for loser, winner in winners.items()} | plain
    elements = tuple(kept[element.id] for element in model.elements if element.id in kept)
    dropped = (
        replace(now[loser], id=winner if plain.get(winner) == loser else loser).left_out(
            "duplicate", say("The same element is in {file}", file=files[winner])
        )
        for loser, winner in winners.items()
    )
    model = renamed(replace(model, elements=elements), names)
    shared = [names[loser] for loser in winners if now[loser].role != "opening"]
    return replace(model, left_out=(*model.left_out, *dropped)), list(dict.fromkeys(shared))


def _is_better(later: Element, earlier: Element) -> bool:
    """Whether the element of the less structural file stays all the same."""
    return later.role in _ARCHITECTS and (len(later.triangles) > 0 or not len(earlier.triangles))


def _is_core(structural: Element, other: Element) -> bool:
    """A structural export may be only the core of a layered element. Both stay, and what they share weighs once."""
    has_more = len(other.layers) > max(len(structural.layers), 1)
    return has_more and volume(other.triangles) > (1 + SAME_SHARE) * volume(structural.triangles)


def _completed(winner: Element, loser: Element) -> Element:
    """With what only its twin tells."""
    return replace(
        winner,
        role=loser.role if winner.role == "proxy" else winner.role,
        subtype=winner.subtype or loser.subtype,
        layers=winner.layers or loser.layers,
        host=winner.host or loser.host,
        filling=winner.filling or loser.filling,
        parent=winner.parent or loser.parent,
        parent_role=winner.parent_role if winner.parent else loser.parent_role,
        storey=winner.storey or loser.storey,
    )


def _without_demolished(model: Model) -> Model:
    """What one file marks for demolition is gone from all."""
    marked = {global_id(left.element) for left in model.left_out if left.fate == "demolished"}
    gone = [element for element in model.elements if global_id(element.id) in marked]
    left_out = (*model.left_out, *(element.left_out(*fate_of("demolished")) for element in gone))
    elements = tuple(element for element in model.elements if global_id(element.id) not in marked)
    return replace(model, elements=elements, left_out=left_out)


def _without_repeats(model: Model) -> Model:
    """What is left out of several files is listed as such once, and a shape need be readable in one file only."""
    seen = {global_id(element.id) for element in model.elements}
    left_out: list[LeftOut] = []
    for left in model.left_out:
        is_repeat = left.fate != "duplicate" and global_id(left.element) in seen
        left_out.append(replace(left, fate="duplicate", reason=say("It is in several files")) if is_repeat else left)
        seen |= {global_id(left.element)} - {""}
    repeats = {left.element for left in left_out if left.fate == "duplicate"}
    fittings = {fitting.element: fitting for fitting in model.fittings if fitting.element not in repeats}
    return replace(model, left_out=tuple(left_out), fittings=tuple(fittings.values()))


def _findings(model: Model, files: Sequence[Model], structural: set[int], shared: Sequence[str]) -> list[Finding]:
    findings = []
    if structural:
        names = ", ".join(files[place].name for place in sorted(structural))
        message = say("Taken as the structural model, which wins where files overlap: {names}.", names=names)
        findings.append(Finding("info", message, kind="structural_model"))
    if shared:
        message = say("Elements that are in several files, and count once: {count}.", count=len(shared))
        findings.append(Finding("info", message, tuple(shared), kind="shared_elements"))
    if apart := _moved(model, files):
        message = say(
            "Elements that have one GlobalId in two files but lie apart, and count twice: {count}. "
            "If they were moved, list the outdated ones under ignore.",
            count=len(apart),
        )
        ids = tuple(one for key in apart for one in (global_id(key), key))
        findings.append(Finding("warning", message, ids, kind="moved_elements", action="permanent"))
    return findings


def _moved(model: Model, files: Sequence[Model]) -> list[str]:
    """The elements that got a new id because one of their kind, somewhere else, has theirs."""
    now = {element.id: element for element in model.elements if element.role != "opening"}
    renumbered = sorted(now.keys() - {element.id for file in files for element in file.elements})
    pairs = ((now.get(global_id(key)), now[key]) for key in renumbered)
    return [two.id for one, two in pairs if one and one.role == two.role and not twins([one], [two])]
