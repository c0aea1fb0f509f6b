"""Balconies under other balconies. The sky does not see them, so they are no roofs, but the wind reaches them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from bimloads.building.envelope import Body, Roof, RoofFace
from bimloads.building.interior import Floor
from bimloads.codes.wind.tolerances import LEAST_BALCONY, LEAST_STEP, LOGGIA, ON_OUTLINE
from bimloads.geometry.outlines import is_wider


def with_balconies(body: Body, floors: Sequence[Floor]) -> Body:
    """The body with a canopy for each balcony that juts from it and is not yet among its roofs."""
    found = [roof for floor in floors if floor.kind == "balcony" for roof in _as_canopy(floor, body)]
    return replace(body, roofs=(*body.roofs, *found)) if found else body


def _as_canopy(floor: Floor, body: Body) -> Iterator[Roof]:
    plan, z = floor.face.plan, floor.face.centroid[2]
    beside = [
        index
        for index, tier in enumerate(body.tiers)
        if tier.bottom_z - LEAST_STEP < z < tier.top_z and tier.outline.dwithin(plan, ON_OUTLINE)
    ]
    if not beside or z < body.ground_z + LEAST_BALCONY:
        return
    walls = shapely.union_all([body.tiers[i].outline for i in beside if body.tiers[i].bottom_z < z + LEAST_STEP])
    if plan.boundary.intersection(walls.buffer(ON_OUTLINE)).length > LOGGIA * plan.length:
        return
    rooms = [tier.outline for tier in body.tiers if tier.bottom_z < z - LEAST_STEP < tier.top_z]
    roofs = [p.face.plan for roof in body.roofs for p in roof.faces if abs(p.face.centroid[2] - z) < LEAST_STEP]
    parts = floor.face.clip_plan(plan.difference(shapely.union_all([*rooms, *roofs])))
    if faces := tuple(RoofFace(part, floor.elements) for part in parts if is_wider(part.polygon, LEAST_STEP)):
        yield Roof("", "canopy", "flat", faces, beside[-1], body.axis, (0.0,), accessible=True)
