"""From a surveyed building to what a result tells of it."""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from bimloads.building.building import Building
from bimloads.building.envelope import Body, Facade, Roof
from bimloads.building.interior import Mass, Part, Space
from bimloads.geometry import Array, Face, Frame, Vec2, Vec3, vec2, vec3
from bimloads.loads.summary import (
    BodySummary,
    BuildingSummary,
    FacadeSummary,
    FloorSummary,
    MaterialSummary,
    OpeningSummary,
    Patch,
    RoofSummary,
    ScreenSummary,
    SpaceSummary,
)

DECIMALS = 6
"""Of lengths, areas and forces in a result: far below any meaning, and it keeps the files short."""

FINE_DECIMALS = 9
"""Of values, terms and unit vectors, which get multiplied by large areas."""


def summarise(building: Building) -> BuildingSummary:
    """The building in world coordinates."""
    frame = building.frame
    return BuildingSummary(
        name=building.name,
        north=world_direction(building.north, frame),
        north_known=building.north_known,
        use=building.use,
        use_evidence=building.use_evidence,
        storeys=building.storeys,
        bodies=tuple(_body(body, building) for body in building.bodies),
        spaces=tuple(_space(space) for space in building.spaces),
        floors=tuple(
            FloorSummary(f.kind, f.use, f.assumed, _short(f.face.area), world_patch(f.face, frame), f.space, f.storey)
            for f in building.floors
        ),
        materials=_materials(building.masses),
    )


def bearing(direction: Vec2, north: Vec2) -> float:
    """Compass bearing of a direction in plan: clockwise from north, from 0 up to 360.

    >>> bearing((1.0, 0.0), north=(0.0, 1.0))
    90.0
    """
    (x, y), (north_x, north_y) = direction, north
    return round(math.degrees(math.atan2(x * north_y - y * north_x, x * north_x + y * north_y)), 3) % 360


def world_patch(face: Face, frame: Frame) -> Patch:
    """A face of the building's frame in the world."""
    return Patch(
        world_points(face.outline, frame),
        tuple(world_points(hole, frame) for hole in face.holes),
        vec3(frame.turn_to_world(face.normal).round(FINE_DECIMALS) + 0.0),
    )


def world_points(points: Array | Iterable[Vec3], frame: Frame) -> tuple[Vec3, ...]:
    """Points of the building's frame in the world."""
    return tuple(map(tuple, (frame.to_world(np.asarray(points)).round(DECIMALS) + 0.0).tolist()))


def world_direction(direction: Vec2, frame: Frame) -> Vec2:
    """A unit vector of the building's frame in the world."""
    return vec2(frame.turn_to_world(direction).round(FINE_DECIMALS) + 0.0)


def _short(value: float) -> float:
    return round(float(value), DECIMALS) + 0.0


def _body(body: Body, building: Building) -> BodySummary:
    shape = body.roof_shape
    return BodySummary(
        id=body.id,
        length=_short(body.length),
        width=_short(body.width),
        axis=world_direction(body.axis, building.frame),
        ground_z=_short(body.ground_z),
        ground_evidence=body.ground_evidence,
        roof_z=_short(body.roof_z),
        roof_shape="duopitch" if shape == "troughed" else "multispan" if shape == "sawtooth" else shape,
        roof_pitches=tuple(map(_short, body.roof_pitches)),
        roofs=tuple(_roof(roof, building.frame) for roof in body.roofs),
        facades=tuple(_facade(facade, building) for facade in body.facades),
        screens=tuple(
            ScreenSummary(_short(s.face.area), s.solidity, s.elements, world_patch(s.face, building.frame))
            for s in body.screens
        ),
    )


def _roof(roof: Roof, frame: Frame) -> RoofSummary:
    return RoofSummary(
        id=roof.id,
        role=roof.role,
        shape=roof.shape,
        pitches=tuple(map(_short, roof.pitches)),
        top_z=_short(roof.top_z),
        plan_area=_short(sum(part.face.plan_area for part in roof.faces)),
        parapet_height=_short(max((parapet.height for parapet in roof.parapets), default=0.0)),
        accessible=roof.accessible,
        assumed=any(part.assumed for part in roof.faces),
        elements=tuple(dict.fromkeys(element for part in roof.faces for element in part.elements)),
        patches=tuple(world_patch(part.face, frame) for part in roof.faces),
    )


def _facade(facade: Facade, building: Building) -> FacadeSummary:
    return FacadeSummary(
        bearing=bearing(facade.face.facing, building.north),
        area=_short(facade.face.area),
        assumed=facade.assumed,
        openings=tuple(OpeningSummary(o.element, o.kind, _short(o.area)) for o in facade.openings),
        patch=world_patch(facade.face, building.frame),
    )


def _space(space: Space) -> SpaceSummary:
    return SpaceSummary(
        element=space.element,
        name=space.name,
        use=space.use,
        assumed=space.assumed,
        evidence=space.evidence,
        access=space.access,
        area=_short(sum(part.area for part in space.plan)),
        detail=space.detail,
        storey=space.storey,
    )


def _materials(masses: Iterable[Mass]) -> tuple[MaterialSummary, ...]:
    groups: dict[tuple[str, str, str, float | None], list[Part]] = defaultdict(list)
    for part in (part for mass in masses for part in mass.parts):
        groups[part.name, part.material, part.origin, None if part.is_weighed_whole else part.unit_weight].append(part)
    found = []
    for (name, material, origin, unit_weight), parts in groups.items():
        volume = sum(part.volume for part in parts)
        if parts[0].is_weighed_whole:
            unit_weight = _short(sum(part.volume * (part.unit_weight or 0.0) for part in parts) / volume)
        found.append(MaterialSummary(name, material, origin, _short(volume), unit_weight))
    return tuple(sorted(found, key=lambda summary: -summary.volume))
