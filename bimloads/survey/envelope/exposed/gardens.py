"""Which of the walls beside a building are its own, and which belong to the garden."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np
import shapely

from bimloads.building import fixes
from bimloads.building.envelope import Screen
from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element
from bimloads.geometry.outlines import linked
from bimloads.survey.envelope.exposed.claimed import Claimed
from bimloads.survey.envelope.exposed.tolerances import GARDEN_WALL
from bimloads.survey.envelope.tolerances import NEAR_BUILDING, SAME_GROUND, WALL_GAP
from bimloads.text import say


def without_gardens(
    screens: Sequence[Screen], claimed: Claimed, outside: frozenset[str], by_id: Mapping[str, Element]
) -> tuple[list[Screen], list[Finding]]:
    """The screens that are the building's, and a finding on the others.

    A low wall on the ground is the garden's, unless it is under a roof. Of the walls that the survey left `outside`,
    those above head height are the building's if they touch it or one another, with room for a gate between.
    """
    if not screens:
        return [], []
    lines = np.array([shapely.LineString(screen.face.outline[:, :2]).convex_hull for screen in screens], dtype=object)
    middles, nearest = shapely.centroid(lines), claimed.nearest(lines)
    feet, tops = np.array([screen.face.z_range for screen in screens]).T
    ground, plans = claimed.ground_at(shapely.get_coordinates(middles)), claimed.plans[nearest]
    # Terrain is seldom dug out round a building, so a wall is as tall as it was drawn.
    drawn = [min(by_id[name].bounds[0, 2] for name in screen.elements) for screen in screens]
    bases = np.clip(drawn, np.array([body.ground_z for body in claimed.bodies])[nearest], ground)
    tall, gaps = tops - bases > GARDEN_WALL, shapely.distance(lines, plans)
    own = np.array([not outside.issuperset(screen.elements) for screen in screens])
    own &= tall | (feet > ground + SAME_GROUND) | shapely.dwithin(plans, middles, NEAR_BUILDING)
    own |= [any(by_id[name].given_role == "screen" for name in screen.elements) for screen in screens]
    first, second = shapely.STRtree(lines).query(lines, "dwithin", distance=WALL_GAP)
    chained = (own | tall)[first] & (own | tall)[second]
    for group in linked(len(screens), zip(first[chained], second[chained], strict=True)):
        own[group] |= (own[group] | (tall[group] & (gaps[group] < WALL_GAP))).any()
    attached = ~own & (gaps < NEAR_BUILDING)
    kept, touching, apart = (list(compress(screens, some)) for some in (own, attached, ~own & ~attached))
    return kept, list(_findings(touching, apart))


def _findings(touching: Sequence[Screen], apart: Sequence[Screen]) -> Iterator[Finding]:
    walls = [*touching, *apart]
    if (area := sum(screen.face.area for screen in walls)) >= 1:
        elements = tuple(dict.fromkeys(name for screen in walls for name in screen.elements))
        message = say(
            "{area:.0f} m² of garden and boundary walls get no wind: they are low, or stand apart from the building. "
            'To load one with it, give it role = "screen" under [[elements]].',
            area=area,
        )
        yield Finding(
            "warning" if touching else "info",
            message,
            elements,
            kind="garden_walls",
            action="wind",
            fix=fixes.entries("elements", elements, role="screen"),
            stake=Stake(sum(screen.face.area for screen in touching)) if touching else None,
        )
