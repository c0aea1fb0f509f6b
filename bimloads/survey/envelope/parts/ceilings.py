"""Which of the coverings that the file calls ceilings are roofs all the same."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import grown, share_inside, union
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import DECK_JOINT, LAYER_STEP, THICKEST_LINING, WALL_GAP


def is_ceiling(element: Element) -> bool:
    """Whether the file calls it one."""
    return element.role == "covering" and element.subtype == "ceiling"


def ceilings_under_the_sky(elements: Sequence[Element], decks: Sequence[Patch]) -> list[Element]:
    """The ceilings that have no deck above them, other than thin level ones that hang between higher walls."""
    ceilings = [element for element in elements if is_ceiling(element)]
    if not ceilings:
        return []
    walls = [e for e in elements if e.role in ("wall", "curtain_wall", "plate")]
    tree, plans = shapely.STRtree([deck.plan for deck in decks]), hulls([e.triangles for e in ceilings])
    return [
        ceiling
        for ceiling, plan in zip(ceilings, plans, strict=True)
        if plan.area
        and not _is_covered(ceiling, plan, [decks[index] for index in tree.query(plan)])
        and not _hangs(ceiling, plan, walls)
    ]


def _is_covered(ceiling: Element, plan: BaseGeometry, decks: Sequence[Patch]) -> bool:
    middle = ceiling.triangles.reshape(-1, 3).mean(axis=0)
    above = [d for d in decks if min(d.z_range[1], d.plane.z_at(middle[:2])) > middle[2] - DECK_JOINT / 4]
    return sum(share_inside(plan, deck.plan) for deck in above) > 1 / 2 and (
        any(deck.plan.covers(plan) for deck in above) or share_inside(plan, union(d.plan for d in above)) > 1 / 2
    )


def _hangs(ceiling: Element, plan: BaseGeometry, walls: Sequence[Element]) -> bool:
    bottom, top = ceiling.bounds[:, 2]
    if top - bottom > THICKEST_LINING:
        return False
    higher = [wall.triangles for wall in walls if wall.bounds[0, 2] < top + LAYER_STEP < wall.bounds[1, 2]]
    rings = polygons(grown(union(np.asarray(shapely.buffer(hulls(higher), DECK_JOINT, quad_segs=1))), WALL_GAP))
    return any(share_inside(plan, grown(ring.convex_hull, -WALL_GAP)) > 1 / 2 for ring in rings)
