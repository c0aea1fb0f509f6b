"""Canopies and balconies, or parts of them, that lie under something higher, so that the sky does not see them."""

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Plane, vec3
from bimloads.geometry.outlines import area_of, is_wider, tidy, union, without_fins
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.roofs.canopies import Supports
from bimloads.survey.envelope.roofs.grouping import Sheet, gathered
from bimloads.survey.envelope.tolerances import DECK_WIDTH, LOWEST_CANOPY, SEAM, THICKEST_DECK, TOUCHING


def sheltered_canopies(
    decks: Sequence[Patch], roofs: Sequence[Sheet], room_tops: Sequence[Patch], supports: Supports
) -> list[Patch]:
    """The outdoor decks with air above and beneath them that are not among the roofs' own patches."""
    seen = [patch for sheet in roofs for patch in sheet.patches]
    raised = [d for d in decks if d.elements and d.z_range[1] > supports.lowest_ground + LOWEST_CANOPY]
    outdoors = [piece for deck in raised for piece in _outdoors(deck, room_tops)]
    layers = [*seen, *outdoors]
    tree = shapely.STRtree([patch.plan for patch in layers])
    hidden = []
    for deck in outdoors:
        near = [(layers[index], index < len(seen)) for index in tree.query(deck.plan, "intersects")]
        taken = union(_lying_on(other, deck, -SEAM if is_roof else 0.0) for other, is_roof in near)
        hidden += deck.over(union(tidy(without_fins(area_of(deck.plan.difference(taken)), TOUCHING))))
    loaded = {patch.deck for patch in seen}
    return [
        patch
        for sheet in gathered(hidden)
        if any(patch.deck in loaded for patch in sheet.patches) or supports.is_canopy(sheet)
        for patch in sheet.patches
    ]


def _outdoors(deck: Patch, room_tops: Sequence[Patch]) -> list[Patch]:
    """The parts of a deck that lie beyond the rooms, or well above them."""
    near = [top for top in room_tops if top.plan.intersects(deck.plan)]
    inside = union(_raised(top, THICKEST_DECK).higher_than(deck) for top in near)
    return [piece for piece in deck.outside(inside) if is_wider(piece.plan, DECK_WIDTH)]


def _lying_on(other: Patch, deck: Patch, least: float) -> BaseGeometry:
    """Where another patch lies so little above a deck that the two are layers of one thing."""
    shared = area_of(other.plan.intersection(deck.plan))
    above = other.higher_than(_raised(deck, least), shared)
    return area_of(above.difference(other.higher_than(_raised(deck, THICKEST_DECK), shared)))


def _raised(patch: Patch, height: float) -> Patch:
    x, y, z = patch.plane.origin
    return replace(patch, plane=Plane(vec3((x, y, z + height)), patch.plane.normal))
