"""The project file's word on single elements: what to ignore, what each one is, and what it weighs."""

from collections.abc import Sequence
from dataclasses import replace

from bimloads.building.findings import Finding
from bimloads.building.model import Element, GivenRole, LeftOut, Model, Role
from bimloads.errors import InputError
from bimloads.survey.corrections import Corrections, ElementCorrection
from bimloads.text import matches, say

_ROLES: dict[GivenRole, Role] = {
    "roof": "roof",
    "floor": "slab",
    "balcony": "slab",
    "wall": "wall",
    "screen": "wall",
    "beam": "beam",
    "column": "column",
    "plant": "plant",
}
_AIR = ("space", "opening")


def as_given(model: Model, corrections: Corrections) -> Model:
    """The model as `ignore` and [[elements]] correct it, with a finding for what they did or failed to match."""
    elements, findings = list(model.elements), list(model.findings)
    for entry in corrections.elements:
        found = _matched(entry.match, [e for e in elements if e.role not in _AIR], by_class=True)
        elements = [_corrected(e, entry) if e.id in found and e.role not in _AIR else e for e in elements]
        findings += [] if found else [_unmatched(entry)]
    ignored: set[str] = set()
    for pattern in corrections.ignore:
        ignored |= (found := _matched(pattern, elements))
        if not found:
            message = say('ignore: "{pattern}" matches no element. Give a GlobalId or a name.', pattern=pattern)
            findings.append(Finding("warning", message, kind="unmatched_entry"))
    ignored = _with_attached(ignored, elements)
    gone = _with_attached({e.id for e in elements if e.given_role == "site"}, elements) | ignored
    kept = tuple(element for element in elements if element.id not in gone)
    if gone and not any(len(element.triangles) for element in kept):
        raise InputError("Nothing is left of the model. Narrow the patterns of ignore and of [[elements]].")
    if ignored:
        message = say("Elements ignored, as the project file asks: {count}.", count=len(ignored))
        findings.append(Finding("info", message, tuple(sorted(ignored)), kind="ignored_elements"))
    left_out = (
        LeftOut(e.id, "ignored" if e.id in ignored else "site", say("The project file says so"), e.name, e.ifc_class)
        for e in elements
        if e.id in gone and e.role not in _AIR
    )
    return replace(model, elements=kept, findings=tuple(findings), left_out=(*model.left_out, *left_out))


def _matched(pattern: str, elements: Sequence[Element], *, by_class: bool = False) -> set[str]:
    """The elements that a pattern names, and the parts of those."""
    found = {
        e.id
        for e in elements
        if pattern == e.parent or matches(pattern, e.id, e.name, e.type_name, e.ifc_class if by_class else "")
    }
    while parts := {e.id for e in elements if e.parent in found} - found:
        found |= parts
    return found


def _with_attached(ids: set[str], elements: Sequence[Element]) -> set[str]:
    """With their parts, openings, doors and windows."""
    while ids and (attached := {e.id for e in elements if e.parent in ids or e.host in ids} - ids):
        ids = ids | attached
    return ids


def _corrected(element: Element, entry: ElementCorrection) -> Element:
    if entry.role:
        role = _ROLES.get(entry.role, element.role)
        element = replace(element, role=role, given_role=entry.role, subtype="", parent_role=None)
    if entry.weight is not None or entry.total is not None:
        element = replace(element, given_weight=entry.weight, given_total=entry.total)
    return element


def _unmatched(entry: ElementCorrection) -> Finding:
    message = say(
        '[[elements]]: "{pattern}" matches nothing, so it has no effect. Give a GlobalId, a name or an IFC class.',
        pattern=entry.match,
    )
    return Finding("warning", message, kind="unmatched_entry")
