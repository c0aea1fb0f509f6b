"""What is too narrow or too low to be a roof or a parapet. It takes no load, so its size is told."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimloads.building.envelope import Body, Roof
from bimloads.building.findings import Finding, Stake
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, grown, union, without_fins
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.tolerances import (
    DECK_WIDTH,
    LOWEST_CANOPY,
    LOWEST_UPSTAND,
    SMALLEST_CANOPY,
    TOUCHING,
    WALL_JOG,
)
from bimloads.text import say

_BOTH_SIDES = 2.0
"""The wind acts on both sides of an upstand, and on one side of a façade."""


def trimmings(bodies: Sequence[Body], tops: Sequence[Patch], walls: Walls) -> Iterator[Finding]:
    """`tops` are the upward planes of the model's decks, however narrow."""
    yield from _ledges(bodies, tops)
    upstands = [found for body in bodies for roof in body.roofs for found in _low_upstands(roof, walls)]
    if (area := sum(part for _, part in upstands)) > SMALLEST_CANOPY:
        message = say(
            "Upstands lower than {height:.2f} m round the roofs get no wind: {area:.0f} m².",
            height=LOWEST_UPSTAND,
            area=area,
        )
        names = tuple(dict.fromkeys(name for name, _ in upstands))
        yield Finding("info", message, names, "low_upstands", "wind", stake=Stake(area, _BOTH_SIDES))


def _ledges(bodies: Sequence[Body], tops: Sequence[Patch]) -> Iterator[Finding]:
    faces = [part.face for body in bodies for roof in body.roofs for part in roof.faces]
    loaded = union(area_of(face.plan) for face in (*faces, *(p.face for body in bodies for p in body.sheltered)))
    lowest, beside = min(body.ground_z for body in bodies) + LOWEST_CANOPY, grown(loaded, DECK_WIDTH)
    shapely.prepare([loaded, beside])
    jutting = [t for t in tops if t.z_range[1] > lowest and beside.covers(t.plan) and not loaded.covers(t.plan)]
    bare = without_fins(area_of(union(top.plan for top in jutting).difference(loaded)), TOUCHING / 4)
    if bare.area > SMALLEST_CANOPY:
        message = say("Ledges, gutters and narrow eaves get no snow or wind: {area:.0f} m².", area=bare.area)
        names = ids_of(top for top in jutting if any(top.plan.intersects(part) for part in polygons(bare)))
        yield Finding("info", message, names, "ledges", "snow", stake=Stake(bare.area))


def _low_upstands(roof: Roof, walls: Walls) -> Iterator[tuple[str, float]]:
    """For each free edge of a flat roof without parapets: the wall that stands highest above it, and that area."""
    for edge in roof.edges if roof.shape == "flat" and not roof.parapets else ():
        line = shapely.LineString([edge.start[:2], edge.end[:2]])
        near = walls.tree.query(line.centroid, "dwithin", distance=WALL_JOG)
        if edge.kind == "eaves" and len(near):
            highest = near[np.argmax(walls.tops[near])]
            if 0 < (height := float(walls.tops[highest] - max(edge.start[2], edge.end[2]))) < LOWEST_UPSTAND:
                yield walls.elements[highest].id, height * line.length
