"""The planes of rafters, joists and purlins, for a structural model that has no roof on them."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.mesh import plane_groups, upward
from bimloads.geometry.outlines import area_of, filled, tidy, union, without_fins, without_gaps
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    ROOM_HEIGHT,
    ROOM_WIDTH,
    SAME_PLANE,
    SEAM,
    SMALLEST_ROOF,
    WIDEST_BAY,
)

_STEEPEST_RAFTER = 61.0
_FEWEST_MEMBERS = 3
_MOST_PLANES = 200
_CONVEX = 0.91
"""Framing that fills this share of its hull is only ragged at the ends of its beams."""
_BARE = 0.79
"""The framing counts where it is at least this share of what decks cover; a pergola beside a house is less."""


def bare_framing(elements: Sequence[Element], decks: Sequence[Patch]) -> list[Patch]:
    """Assumed decks on the beams that have nothing above them, if these are much of the model."""
    standing = [element.bounds[0, 2] for element in elements if element.role in ("wall", "column")]
    if not standing:
        return []
    lowest = float(np.quantile(standing, 0.25, method="lower")) + ROOM_HEIGHT
    beams = _uncovered([e for e in elements if e.role in ("beam", "member") and e.bounds[1, 2] > lowest], decks)
    if len(beams) < _FEWEST_MEMBERS:
        return []
    extent = np.ptp(np.concatenate([element.bounds[:, :2] for element in beams]), axis=0)
    least = max(SMALLEST_ROOF, _BARE * union(deck.plan for deck in decks if deck.z_range[1] > lowest).area)
    if extent.prod() < least:
        return []
    found = _planes(beams)
    return found if union(patch.plan for patch in found).area > least else []


def _uncovered(beams: Sequence[Element], decks: Sequence[Patch]) -> list[Element]:
    long = [
        e for e in beams if np.hypot(*np.ptp(e.bounds[:, :2], axis=0)) > ROOM_HEIGHT and e.parent_role != "curtain_wall"
    ]
    if not long or not decks:
        return long
    middles = np.array([element.bounds.mean(axis=0) for element in long])
    beam, deck = shapely.STRtree([d.plan for d in decks]).query(
        shapely.points(middles[:, :2]), "dwithin", distance=DECK_WIDTH
    )
    covered = set(beam[np.array([d.z_range[1] for d in decks])[deck] > middles[beam, 2]].tolist())
    return [element for index, element in enumerate(long) if index not in covered]


def _planes(beams: Sequence[Element]) -> list[Patch]:
    tops = [upward(beam.triangles, _STEEPEST_RAFTER) for beam in beams]
    triangles, owners = np.concatenate(tops), np.repeat(np.arange(len(tops)), [len(top) for top in tops])
    found = []
    for plane, group in plane_groups(triangles, SAME_PLANE, SEAM / 2, most=_MOST_PLANES):
        members = np.unique(owners[group])
        if len(members) >= _FEWEST_MEMBERS:
            bars = union(hulls([triangles[group[owners[group] == member]] for member in members]))
            spanned = area_of(filled(without_gaps(bars, WIDEST_BAY)).intersection(bars.convex_hull))
            plans = polygons(without_fins(spanned, ROOM_WIDTH), SMALLEST_ROOF)
            whole = [plan.convex_hull if plan.area > _CONVEX * plan.convex_hull.area else plan for plan in plans]
            found += [Patch(plane, part) for plan in whole for part in tidy(shapely.simplify(plan, SEAM))]
    return found
