"""The project file's word on roofs."""

from collections.abc import Sequence
from dataclasses import replace

from bimloads.building.envelope import Body, Roof
from bimloads.building.findings import Finding
from bimloads.building.model import Element
from bimloads.survey.corrections import RoofCorrection
from bimloads.text import fold, matches, say


def with_corrections(
    bodies: Sequence[Body], corrections: Sequence[RoofCorrection], elements: Sequence[Element]
) -> tuple[tuple[Body, ...], list[Finding]]:
    """The bodies with each roof's shape, accessibility and snow guards as the last entry that matches it says."""
    roofs = {roof.id: roof for body in bodies for roof in body.roofs}
    findings = []
    for correction in corrections:
        pattern = correction.match
        named = {e.id for e in elements if pattern == e.parent or matches(pattern, e.id, e.name, e.type_name)}
        found = [roof for roof in roofs.values() if fold(pattern) == fold(roof.id)] or [
            roof
            for roof in roofs.values()
            if matches(pattern, roof.id, roof.id) or any(named.intersection(part.elements) for part in roof.faces)
        ]
        roofs |= {roof.id: _corrected(roof, correction) for roof in found}
        if not found:
            message = say(
                'roofs: "{pattern}" matches no roof. Give one of {ids}, or the GlobalId or name of one of its elements.',
                pattern=pattern,
                ids=", ".join(roofs),
            )
            findings.append(Finding("warning", message))
        elif correction.shape:
            message = say(
                "Roof {roof} is taken as {shape}, as the project file asks.",
                roof=", ".join(roof.id for roof in found),
                shape=correction.shape,
            )
            findings.append(Finding("info", message))
    return tuple(replace(body, roofs=tuple(roofs[roof.id] for roof in body.roofs)) for body in bodies), findings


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
