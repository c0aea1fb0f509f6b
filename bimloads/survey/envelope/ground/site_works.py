"""Site works: the elements that are no part of any body."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body
from bimloads.building.model import Element
from bimloads.geometry import Array
from bimloads.geometry.mesh import footprint
from bimloads.geometry.outlines import area_of, filled, grown, union
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import (
    LOWEST_CANOPY,
    NEAR_BUILDING,
    SAME_GROUND,
    SMALLEST_BODY,
    THICKEST_WALL,
    WIDEST_EAVES,
)

_LYING = ("slab", "roof", "covering")
_STRUCTURE = ("slab", "roof", "beam", "column", "member", "stair", "ramp", "railing", "plate", "footing", "chimney")
_MOST_LINKS = 12
"""An outside stair or a gallery is followed through so many elements from the building."""


def find_outside(elements: Sequence[Element], bodies: Sequence[Body], footprints: BaseGeometry) -> frozenset[str]:
    """Terrain, planting, paving, garden walls and whatever else neither lies in a body nor hangs on one."""
    solid = [e for e in elements if e.role not in ("terrain", "space", "opening")]
    named = _named(bodies)
    roofed = union(area_of(part.face.plan) for body in bodies for roof in body.roofs for part in roof.faces)
    within, sheltered = (
        grown(footprints, NEAR_BUILDING),
        grown(filled(union([roofed, footprints]), 4 * SMALLEST_BODY), NEAR_BUILDING),
    )
    shapely.prepare([within, sheltered])
    bounds = np.array([element.bounds for element in solid]).reshape(-1, 2, 3)
    inside = shapely.covers(within, shapely.box(*bounds[:, 0, :2].T, *bounds[:, 1, :2].T))
    doubtful = [e for e, sure in zip(solid, inside, strict=True) if not sure and e.id not in named]
    plans = shapely.buffer(hulls([element.triangles for element in doubtful]), NEAR_BUILDING / 10, quad_segs=1)
    grounds = _ground_levels(plans, bodies)
    belongs = np.array(
        [_belongs(e, plan, z, footprints, sheltered) for e, plan, z in zip(doubtful, plans, grounds, strict=True)], bool
    )
    belongs = _with_attached(doubtful, plans, grounds, belongs, sheltered)
    site = {e.id for e, kept in zip(doubtful, belongs, strict=True) if not kept}
    site |= {element.id for element in elements if element.role == "terrain"}
    return frozenset(site | {e.id for e in elements if e.host in site and e.id not in named})


def _named(bodies: Sequence[Body]) -> set[str]:
    roofs = [roof for body in bodies for roof in body.roofs]
    parts = [part for roof in roofs for group in (roof.faces, roof.parapets, roof.obstacles) for part in group]
    named = {name for part in parts for name in part.elements}
    for body in bodies:
        named.update(name for facade in body.facades for name in facade.elements)
        named.update(opening.element for facade in body.facades for opening in facade.openings)
        named.update(name for soffit in body.soffits for name in soffit.elements)
    return named


def _ground_levels(plans: np.typing.NDArray[np.object_], bodies: Sequence[Body]) -> Array:
    outlines = np.array([union(tier.outline for tier in body.tiers) for body in bodies], dtype=object)
    nearest = shapely.distance(plans[:, None], outlines[None]).argmin(axis=1)
    return np.array([bodies[index].ground_z for index in nearest])


def _belongs(
    element: Element, plan: BaseGeometry, ground_z: float, indoors: BaseGeometry, sheltered: BaseGeometry
) -> bool:
    if not sheltered.dwithin(plan, THICKEST_WALL):
        return False
    if element.role in _LYING and element.bounds[1, 2] < ground_z + SAME_GROUND:
        floor = footprint(element.triangles, way="quick").intersection(grown(indoors, -NEAR_BUILDING)).area
        return bool(floor > min(SMALLEST_BODY, plan.area / 3))
    if element.role == "footing":
        return True
    if element.role in (*_LYING, "wall") and plan.intersection(indoors).area > max(SMALLEST_BODY, plan.area / 10):
        return True
    return bool(plan.intersection(sheltered).area > plan.area * 0.53)


def _with_attached(
    elements: Sequence[Element],
    plans: np.typing.NDArray[np.object_],
    grounds: Array,
    belongs: np.typing.NDArray[np.bool_],
    within: BaseGeometry,
) -> np.typing.NDArray[np.bool_]:
    """With the raised structure that hangs on the building or on other such structure: stairs, galleries, pergolas."""
    if not len(elements):
        return belongs
    low, high = np.array([element.bounds[:, 2] for element in elements]).T
    least = np.where([element.role in ("stair", "ramp", "slab") for element in elements], SAME_GROUND, LOWEST_CANOPY)
    raised = (high > grounds + least) & np.array([element.role in _STRUCTURE for element in elements])
    raised &= (shapely.area(plans) < within.area) | shapely.covers(grown(within, 2 * WIDEST_EAVES), plans)
    raised |= low > grounds + LOWEST_CANOPY
    first, second = shapely.STRtree(plans).query(plans, "dwithin", distance=NEAR_BUILDING)
    linked = (
        raised[first]
        & raised[second]
        & (low[first] < high[second] + NEAR_BUILDING)
        & (low[second] < high[first] + NEAR_BUILDING)
    )
    first, second = first[linked], second[linked]
    belongs = belongs | (raised & shapely.intersects(within, plans))
    for _ in range(_MOST_LINKS):
        belongs[second[belongs[first]]] = True
    return np.asarray(belongs)
