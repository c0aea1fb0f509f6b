"""The project file's word on roofs."""

from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Roof
from bimloads.building.findings import Finding
from bimloads.building.model import Element
from bimloads.geometry.outlines import area_of, tidy, union, without_fins, without_gaps
from bimloads.survey.corrections import RoofCorrection
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.outlines.straighten import straightened
from bimloads.survey.envelope.tolerances import FIN_WIDTH, SECTION_HEIGHT, WALL_GAP
from bimloads.text import fold, matches, say


def with_corrections(
    bodies: Sequence[Body], corrections: Sequence[RoofCorrection], elements: Sequence[Element]
) -> tuple[tuple[Body, ...], list[Finding]]:
    """The bodies with each roof's shape, accessibility and snow guards as the last entry that matches it says."""
    roofs = {roof.id: roof for body in bodies for roof in body.roofs}
    findings = []
    for correction in corrections:
        found = _matching(correction.match, list(roofs.values()), elements)
        roofs |= {roof.id: _corrected(roof, correction) for roof in found}
        if not found and correction.enclosed is None:
            findings.append(_unmatched(correction, list(roofs)))
        elif found and correction.shape:
            message = say(
                "Roof {roof} is taken as {shape}, as the project file asks.",
                roof=", ".join(roof.id for roof in found),
                shape=correction.shape,
            )
            findings.append(Finding("info", message, kind="roof_corrected"))
    return tuple(replace(body, roofs=tuple(roofs[roof.id] for roof in body.roofs)) for body in bodies), findings


def corrected_levels(
    levels: Sequence[Level], bodies: Sequence[Body], corrections: Sequence[RoofCorrection], elements: Sequence[Element]
) -> tuple[list[Level], set[str], list[Finding]]:
    """The levels with the place under a roof walled in, or opened, from the ground up, as `enclosed` asks.

    `bodies` are those found without these corrections, so their ids are the ones that the engineer has seen. The ids
    of the roofs concerned come back too.
    """
    levels, settled, findings = list(levels), set(), []
    roofs = [roof for body in bodies for roof in body.roofs]
    grounds = {roof.id: body.ground_z for body in bodies for roof in body.roofs}
    for correction in (correction for correction in corrections if correction.enclosed is not None):
        found = _matching(correction.match, roofs, elements)
        for roof in found:
            levels = _with_enclosure(levels, roof, grounds[roof.id], bool(correction.enclosed))
            settled.add(roof.id)
        names = ", ".join(roof.id for roof in found)
        closed = say("The space under {roof} is taken as enclosed, as the project file asks.", roof=names)
        opened = say("The space under {roof} is taken as open, as the project file asks.", roof=names)
        findings.append(
            Finding("info", closed if correction.enclosed else opened, kind="roof_corrected")
            if found
            else _unmatched(correction, list(grounds))
        )
    outlines = straightened([level.outline for level in levels])
    return [replace(level, outline=outline) for level, outline in zip(levels, outlines, strict=True)], settled, findings


def _with_enclosure(levels: Sequence[Level], roof: Roof, ground_z: float, enclosed: bool) -> list[Level]:
    plan = union(tidy(union(area_of(part.face.plan) for part in roof.faces)))
    if enclosed and not any(ground_z < level.z < ground_z + 2 * SECTION_HEIGHT for level in levels):
        levels = sorted([*levels, Level(ground_z, plan)], key=lambda level: level.floor_z)

    def changed(outline: BaseGeometry) -> BaseGeometry:
        if enclosed:
            return without_gaps(union([outline, plan]), WALL_GAP)
        return without_fins(area_of(outline.difference(plan)), FIN_WIDTH)

    return [replace(lv, outline=changed(lv.outline)) if ground_z < lv.z < roof.top_z else lv for lv in levels]


def _matching(pattern: str, roofs: Sequence[Roof], elements: Sequence[Element]) -> list[Roof]:
    """The roof of that id; or else those whose id fits, or that have an element whose GlobalId or name does."""
    named = {e.id for e in elements if pattern == e.parent or matches(pattern, e.id, e.name, e.type_name)}
    return [roof for roof in roofs if fold(pattern) == fold(roof.id)] or [
        roof
        for roof in roofs
        if matches(pattern, roof.id, roof.id) or any(named.intersection(part.elements) for part in roof.faces)
    ]


def _unmatched(correction: RoofCorrection, ids: Sequence[str]) -> Finding:
    message = say(
        'roofs: "{pattern}" matches no roof. Give one of {ids}, or the GlobalId or name of one of its elements.',
        pattern=correction.match,
        ids=", ".join(ids),
    )
    return Finding("warning", message, kind="unmatched_entry")


def _corrected(roof: Roof, correction: RoofCorrection) -> Roof:
    if correction.shape:
        sign = -1 if correction.shape == "troughed" else 1
        pitches = tuple(sign * abs(pitch) for pitch in roof.pitches)
        roof = replace(
            roof, shape=correction.shape, pitches=pitches, trim=roof.trim if correction.shape == "flat" else None
        )
    if correction.snow_guards is not None:
        roof = replace(roof, snow_guards=correction.snow_guards)
    return roof if correction.accessible is None else replace(roof, accessible=correction.accessible)
