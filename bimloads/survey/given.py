"""The project file's word on single elements: what to ignore, what each one is, and what it weighs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.matching import means
from bimloads.building.model import Element, GivenRole, LeftOut, Model, Role
from bimloads.errors import InputError
from bimloads.geometry.mesh import areas_of, footprint, normals_and_areas
from bimloads.geometry.outlines import union
from bimloads.survey.corrections import Corrections, ElementCorrection
from bimloads.text import say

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
_CORNERS = np.array([(-1, -1, 0), (2, -1, 0), (-1, 2, 0), (0, 0, 2)]) * 0.02
_BLOCK = _CORNERS[[(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]]
"""A solid on the origin, too small to hold snow or catch wind."""


def as_given(model: Model, corrections: Corrections) -> Model:
    """The model as `ignore` and [[elements]] correct it, with a finding for what they did or failed to match."""
    model = _with_stand_ins(model, [entry.match for entry in corrections.elements if entry.total is not None])
    elements, findings = list(model.elements), []
    for entry in corrections.elements:
        found = _matched(entry.match, [e for e in elements if e.role not in _AIR], model.wholes)
        changed = {new.id: new for whole, parts in found.items() for new in _corrected(whole, parts, entry)}
        elements = [changed.get(element.id, element) for element in elements]
        findings += [] if found else [_unmatched(entry, model.left_out)]
    ignored: set[str] = set()
    for pattern in corrections.ignore:
        named = {part.id for parts in _matched(pattern, elements, model.wholes).values() for part in parts}
        ignored |= (named := named | {left.element for left in model.left_out if _means(pattern, left)})
        if not named:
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
    reason = say("The project file says so")
    left_out = [replace(e, fate="ignored", reason=reason) if e.element in ignored else e for e in model.left_out]
    left_out += [
        e.left_out("ignored" if e.id in ignored else "site", reason)
        for e in elements
        if e.id in gone and e.role not in _AIR
    ]
    return replace(
        model,
        elements=kept,
        findings=(*_unsettled(model.findings, gone), *findings),
        left_out=tuple(left_out),
        fittings=tuple(fitting for fitting in model.fittings if fitting.element not in gone),
    )


def _with_stand_ins(model: Model, patterns: Sequence[str]) -> Model:
    """A shape that cannot be read can still have a total, which bears on a small block in its place."""
    blocks = {
        left.element: Element(
            id=left.element,
            role="plant",
            triangles=_BLOCK + left.place,
            name=left.name,
            type_name=left.type_name,
            ifc_class=left.ifc_class,
            superclasses=left.superclasses,
        )
        for left in model.left_out
        if left.fate == "unknown" and left.place and any(_means(pattern, left) for pattern in patterns)
    }
    return replace(
        model,
        elements=(*model.elements, *blocks.values()),
        findings=_unsettled(model.findings, set(blocks)),
        left_out=tuple(left for left in model.left_out if left.element not in blocks),
    )


def _unsettled(findings: Sequence[Finding], settled: set[str]) -> tuple[Finding, ...]:
    return tuple(finding for finding in findings if not finding.elements or not settled >= set(finding.elements))


def _means(pattern: str, product: Element | LeftOut) -> bool:
    key = product.id if isinstance(product, Element) else product.element
    return means(pattern, key, (product.name, product.type_name), (product.ifc_class, *product.superclasses))


def _matched(pattern: str, elements: Sequence[Element], wholes: Sequence[Element]) -> dict[str, list[Element]]:
    """By the outermost element or whole that a pattern names: itself and its parts."""
    parents = {element.id: element.parent for element in (*wholes, *elements)}
    named = {pattern, *(element.id for element in (*wholes, *elements) if _means(pattern, element))}
    found: dict[str, list[Element]] = defaultdict(list)
    for element in elements:
        chain = [element.id]
        while (parent := parents.get(chain[-1])) and parent not in chain:
            chain.append(parent)
        if outermost := next((key for key in reversed(chain) if key in named), None):
            found[outermost].append(element)
    return found


def _with_attached(ids: set[str], elements: Sequence[Element]) -> set[str]:
    """With their parts, openings, doors and windows."""
    while ids and (attached := {e.id for e in elements if e.parent in ids or e.host in ids} - ids):
        ids = ids | attached
    return ids


def _corrected(whole: str, elements: Sequence[Element], entry: ElementCorrection) -> Iterator[Element]:
    """What is given for a whole is not given again for each part: they share a total, and layers a weight."""
    parts = [element for element in elements if element.id != whole]
    areas = {part.id: float(areas_of(part.triangles).sum()) for part in parts}
    layers = [part for part in parts if part.ifc_class == "IfcBuildingElementPart"]
    depth = _layers_deep(layers) if layers and entry.weight else 1.0
    for element in elements:
        changed = element
        if entry.role:
            role = _ROLES.get(entry.role, element.role)
            subtype = element.subtype if role == element.role == "plant" else ""
            changed = replace(changed, role=role, given_role=entry.role, subtype=subtype, parent_role=None)
        if entry.weight is not None:
            weight = entry.weight / (depth if element in layers else 1.0)
            changed = replace(changed, given_weight=weight, given_total=None)
        if entry.total is not None:
            share = areas[element.id] / (sum(areas.values()) or 1.0) if element.id in areas else 1.0
            changed = replace(changed, given_weight=None, given_total=entry.total * share)
        yield changed


def _layers_deep(layers: Sequence[Element]) -> float:
    """How many of them lie behind each other on average, seen square to their largest face."""
    normals, areas = normals_and_areas(np.concatenate([layer.triangles for layer in layers]))
    axes = np.linalg.eigh((normals * areas[:, None]).T @ normals)[1]
    outlines = [footprint((layer.triangles - layers[0].triangles[0, 0]) @ axes) for layer in layers]
    covered = union(outlines).area
    return sum(outline.area for outline in outlines) / covered if covered else 1.0


def _unmatched(entry: ElementCorrection, left_out: Sequence[LeftOut]) -> Finding:
    message = say(
        '[[elements]]: "{pattern}" matches nothing, so it has no effect. Give a GlobalId, a name or an IFC class.',
        pattern=entry.match,
    )
    if left := next((left for left in left_out if _means(entry.match, left)), None):
        message = say(
            '[[elements]]: "{pattern}" has no effect, as what it matches is left out. {reason_text}.',
            pattern=entry.match,
            reason_text=left.reason,
        )
    return Finding("warning", message, kind="unmatched_entry")
