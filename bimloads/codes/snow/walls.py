"""Finding and measuring the faces that snow drifts against: steps, parapets and obstacles."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

import numpy as np
import shapely

from bimloads.building.envelope import Obstacle, Parapet, Roof, RoofEdge
from bimloads.codes.snow.roofscape import Line, Roofscape, Span, parapet_line, unbroken
from bimloads.codes.snow.rules import Wall
from bimloads.codes.snow.tolerances import JOINED, NEAR_FLAT_PITCH, SAME_CORNER
from bimloads.codes.snow.valleys import is_tooth
from bimloads.geometry import Vec2

STATIONS = (0.1, 0.3, 0.5, 0.7, 0.9)
"""Shares of a wall's length at which the roofs beside it are measured. The largest width counts for all of it."""


@dataclass(frozen=True)
class Run:
    """A straight run of wall, with the roof that it stands on to its left."""

    line: Line
    heights: Vec2
    """At its start and its end."""
    wall: Wall


def find_runs(scape: Roofscape, roof: Roof) -> list[Run]:
    """Every face on or beside a roof that snow could drift against."""
    runs = [
        *(_step(scape, roof, edge) for edge in roof.edges if edge.kind == "step" and not is_tooth(roof, edge)),
        *(_parapet(scape, roof, parapet) for parapet in roof.parapets),
        *(run for obstacle in roof.obstacles for run in _obstacle(scape, roof, obstacle)),
    ]
    return [run for run in runs if run]


def is_covered(run: Run) -> bool:
    """False for a chimney or dormer on a pitched roof, for which no code gives a drift."""
    return run.wall.kind != "obstacle" or run.wall.slope.pitch <= NEAR_FLAT_PITCH


def _run(scape: Roofscape, roof: Roof, line: Line, heights: Vec2) -> Run | None:
    """The run as a parapet, or None if the roof does not lie in front of it."""
    if line.length <= SAME_CORNER or max(heights) <= 0:
        return None
    sections = [
        spans
        for station in STATIONS
        if (spans := list(unbroken(_on(roof, scape.section(line.at(station), line.left)))))
    ]
    if not sections:
        return None
    width = max(spans[-1].end for spans in sections)
    slope = min((spans[0].side.slope for spans in sections), key=lambda slope: slope.pitch)
    return Run(line, heights, Wall("parapet", max(heights), width, 0.0, (), slope))


def _on(roof: Roof, spans: list[Span]) -> list[Span]:
    return [span for span in spans if span.side.slope.roof is roof]


def _step(scape: Roofscape, roof: Roof, edge: RoofEdge) -> Run | None:
    line = Line.between(edge.start, edge.end)
    if not (run := _run(scape, roof, line, edge.rise)):
        return None
    foot = min(edge.start[2], edge.end[2])
    sections = [_taller(scape.section(line.at(station), -line.left), foot) for station in STATIONS]
    upper = scape.roofs.get(edge.upper or "")
    wall = replace(
        run.wall,
        kind="obstacle" if upper and upper.role == "dormer" else "step",
        upper_width=max((spans[-1].end for spans in sections if spans), default=0.0),
        sliding=max((_sliding(spans, line) for spans in sections), key=lambda slopes: sum(b for _, b in slopes)),
    )
    return replace(run, wall=wall)


def _taller(spans: list[Span], foot: float) -> list[Span]:
    """The roofs behind a step, as far as they stand above its foot."""
    higher = [span for span in spans if max(span.start_z, span.end_z) > foot + SAME_CORNER]
    return list(unbroken(higher))


def _sliding(spans: list[Span], line: Line) -> tuple[Vec2, ...]:
    """Pitch and width of the upper slopes that shed their snow over the step."""
    joined = unbroken(spans, spans[0].start_z) if spans else ()
    shedding = takewhile(lambda span: span.side.falls_towards(line.left) and not span.side.slope.retained, joined)
    return tuple((span.side.slope.pitch, span.end - span.start) for span in shedding)


def _parapet(scape: Roofscape, roof: Roof, parapet: Parapet) -> Run | None:
    line = parapet_line(parapet.face.outline, parapet.face.facing)
    inside = _on(roof, scape.section(line.at(0.5), line.left)) if line.length > SAME_CORNER else []
    if inside and inside[0].start <= JOINED:
        line = Line(*line.band(inside[0].start, 0.0)[:2])
    return _run(scape, roof, line, (parapet.height, parapet.height))


def _obstacle(scape: Roofscape, roof: Roof, obstacle: Obstacle) -> Iterator[Run]:
    """The four sides of the smallest rectangle round it."""
    box = shapely.orient_polygons(shapely.oriented_envelope(obstacle.outline), exterior_cw=True)
    corners = shapely.get_coordinates(box)
    for start, end in pairwise(corners):
        line = Line(start, end)
        if run := _run(scape, roof, line, (obstacle.height, obstacle.height)):
            depth = float(np.ptp(corners @ line.left))
            yield replace(run, wall=replace(run.wall, kind="obstacle", upper_width=depth))
