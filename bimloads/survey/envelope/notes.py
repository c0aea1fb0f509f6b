"""What the engineer should know about the envelope that was found."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
import shapely

from bimloads.building.envelope import Body
from bimloads.building.findings import Finding
from bimloads.geometry.outlines import area_of, filled, union, without_fins
from bimloads.survey.envelope.ground.footprints import Plot
from bimloads.survey.envelope.tolerances import FIN_WIDTH, LARGEST_LEAK, ROOM_HEIGHT, SMALLEST_ROOF, WALL_JOG
from bimloads.text import say


def notes(
    bodies: Sequence[Body], plots: Sequence[Plot], outside: frozenset[str], settled: Collection[str]
) -> Iterator[Finding]:
    """One line for each kind of assumption. The project file has `settled` whether some roofs are enclosed."""
    yield from _assumed_surfaces(bodies, settled)
    yield from _doubtful_roofs(bodies, settled)
    yield from _unloaded_roofs(bodies, plots)
    yield from _leaks(bodies)
    yield from _aloft(bodies)
    if outside:
        message = say("Elements taken as terrain, planting or site works, and not loaded: {count}.", count=len(outside))
        yield Finding("info", message, tuple(sorted(outside)))


def _assumed_surfaces(bodies: Sequence[Body], settled: Collection[str]) -> Iterator[Finding]:
    roofs = [roof for body in bodies for roof in body.roofs]
    if area := sum(part.face.area for roof in roofs for part in roof.faces if part.assumed):
        message = say(
            "The model has no roof over {area:.0f} m² ({roofs}). A surface on the walls or beams stands in; "
            "model the roof to get its real loads.",
            area=area,
            roofs=", ".join(roof.id for roof in roofs if any(part.assumed for part in roof.faces)),
        )
        yield Finding("warning", message)
    confirmed = union(area_of(part.face.plan) for roof in roofs if roof.id in settled for part in roof.faces)
    gaps = [
        (body.id, facade.face.area)
        for body in bodies
        for facade in body.facades
        if facade.assumed and not confirmed.dwithin(shapely.Point(facade.face.inner_point[:2]), WALL_JOG)
    ]
    if gaps:
        message = say(
            "The model has no wall in {area:.0f} m² of the façades of {bodies}. They are taken as closed; "
            "if a roof stands open on columns, set enclosed = false for it under [[roofs]].",
            area=sum(area for _, area in gaps),
            bodies=", ".join(dict.fromkeys(name for name, _ in gaps)),
        )
        yield Finding("warning", message)


def _doubtful_roofs(bodies: Sequence[Body], settled: Collection[str]) -> Iterator[Finding]:
    if free := [body.roofs[0].id for body in bodies if not body.facades and body.roofs[0].id not in settled]:
        message = say(
            "No walls enclose {roofs}: taken as a free-standing canopy. "
            "If it is the roof of a closed building, set enclosed = true for it under [[roofs]].",
            roofs=", ".join(free),
        )
        yield Finding("warning", message)
    tall = {
        roof.id: parapets
        for body in bodies
        for roof in body.roofs
        if (parapets := [p for p in roof.parapets if p.height > ROOM_HEIGHT and p.face.area > SMALLEST_ROOF])
    }
    if tall:
        message = say(
            "Walls as high as a storey stand round {roofs} and are taken as parapets. "
            "Check that no roof is missing above them.",
            roofs=", ".join(tall),
        )
        yield Finding(
            "warning", message, tuple(dict.fromkeys(e for ps in tall.values() for p in ps for e in p.elements))
        )


def _unloaded_roofs(bodies: Sequence[Body], plots: Sequence[Plot]) -> Iterator[Finding]:
    above = filled(union(tier.outline for body in bodies for tier in body.tiers), SMALLEST_ROOF)
    buried = without_fins(area_of(union(plot.footprint for plot in plots).difference(above)), FIN_WIDTH)
    if buried.area > SMALLEST_ROOF:
        message = say(
            "{area:.0f} m² of basement lie beyond the walls above ground. No earth or wind is put on their roof, "
            "and snow only where it is a terrace.",
            area=buried.area,
        )
        yield Finding("warning", message)


def _aloft(bodies: Sequence[Body]) -> Iterator[Finding]:
    if clear := [body for body in bodies if body.tiers[0].bottom_z > body.ground_z]:
        message = say(
            "{bodies} stands clear of the ground, by up to {height:.1f} m, and nothing beneath it gets wind. "
            "If it is not on stilts, correct ground_level under [site].",
            bodies=", ".join(body.id for body in clear),
            height=max(body.tiers[0].bottom_z - body.ground_z for body in clear),
        )
        yield Finding("warning", message)


def _leaks(bodies: Sequence[Body]) -> Iterator[Finding]:
    """The survey's check on itself: a uniform pressure on a closed body only presses it onto its footprint."""
    leaking = []
    for body in (body for body in bodies if body.facades):
        tops = [part for roof in body.roofs if roof.role != "canopy" for part in roof.faces]
        tops += [part for part in body.sheltered if not part.canopy]
        faces = [part.face for group in (body.facades, tops, body.soffits) for part in group]
        vectors = np.array([face.area * np.array(face.normal) for face in faces])
        footprint = sum(tier.outline.area for tier in body.tiers if tier.bottom_z == body.ground_z)
        if (np.abs(vectors.sum(axis=0) - (0, 0, footprint)) > LARGEST_LEAK * np.abs(vectors).sum(axis=0)).any():
            leaking.append(body.id)
    if leaking:
        message = say(
            "The surfaces found for {bodies} do not quite close it, so its wind forces may be wrong. "
            "Check them in the pictures.",
            bodies=", ".join(leaking),
        )
        yield Finding("warning", message)
