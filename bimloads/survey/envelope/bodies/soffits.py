"""The undersides of overhangs and of storeys that jut out."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Soffit
from bimloads.building.model import Element
from bimloads.geometry import Plane, vec3
from bimloads.geometry.outlines import tidy
from bimloads.geometry.verticals import heights_at
from bimloads.survey.envelope.bodies.tiers import Cell, Tiers, Underside
from bimloads.survey.envelope.parts.roof_planes import Patch, in_plane_of
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import THICKEST_DECK, TOUCHING


def under_overhangs(sheet: Sheet, over_rooms: Sequence[Patch], tier: int, by_id: Mapping[str, Element]) -> list[Soffit]:
    """The undersides of a roof where no room lies directly beneath it."""
    soffits = []
    for patch in sheet.patches:
        for plan in tidy(patch.plan.difference(in_plane_of(patch, over_rooms)), TOUCHING / 4):
            origin = np.subtract(patch.plane.origin, (0.0, 0.0, _depth(patch, plan, by_id)))
            plane = Plane(vec3(origin), vec3(-np.array(patch.plane.normal) + 0.0))
            soffits += [Soffit(face, tier, patch.elements, overhang=True) for face in plane.faces_over(plan)]
    return soffits


def under_rooms(undersides: Sequence[Underside], cells: Sequence[Cell], tiers: Tiers) -> list[Soffit]:
    """The undersides of the cells that do not reach the ground."""
    soffits = []
    for underside in undersides:
        above = [
            c for c in cells if c.bottom == underside.z and underside.plan.intersects(c.top.plan.point_on_surface())
        ]
        if above:
            plane = Plane((0.0, 0.0, underside.z), (0.0, 0.0, -1.0))
            tier = tiers.of(max(above, key=lambda cell: cell.top.plan.area), underside.z + THICKEST_DECK)
            for plan in tidy(shapely.union_all([cell.top.plan for cell in above])):
                soffits += [Soffit(face, tier, underside.elements, overhang=False) for face in plane.faces_over(plan)]
    return soffits


def _depth(patch: Patch, plan: BaseGeometry, by_id: Mapping[str, Element]) -> float:
    """The roof's thickness, measured plumb."""
    if not patch.elements:
        return 0.0
    point = shapely.get_coordinates(plan.point_on_surface())
    heights, _ = heights_at(np.concatenate([by_id[name].triangles for name in patch.elements]), point)
    depths = patch.plane.z_at(point) - heights
    return round(float(depths[depths < THICKEST_DECK].max(initial=0.0)), 4)
