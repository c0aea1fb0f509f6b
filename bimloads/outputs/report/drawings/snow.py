"""Snow of one case: its values on the roof plan, and a section through the deepest snow."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, vec2
from bimloads.loads.result import Load, Surface
from bimloads.loads.summary import BodySummary
from bimloads.outputs.report.drawings.common import Board, load_colour
from bimloads.outputs.report.drawings.dimensions import dimension
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.view import MINOR_KINDS, Piece, Ramp, View
from bimloads.outputs.report.rows import LoadRow, value_range

_PLAN, _SMALL_PLAN = (130, 56), (72, 36)
"""The paper for a plan, in mm. A small one has its section beside it."""

_FEW_ZONES = 5
"""Up to this many different labels, a small plan is legible."""

_DIAGRAM_HEIGHT = 11.0
"""Of the greatest snow load of all cases, in mm."""


class _Zone(NamedTuple):
    number: int
    load: Load
    surface: Surface


def snow_sheets(board: Board, rows: Sequence[LoadRow], limit: float) -> Iterator[Sheet]:
    """Plan and section of each body. `limit` is the greatest value of all snow cases."""
    zones = [_Zone(row.number, load, surface) for row in rows for load, surface in row.placed if surface]
    zones.sort(key=lambda zone: zone.surface.centroid[2])
    lines = [load.line for row in rows for load, _ in row.placed if load.line]
    for body in board.bodies.values():
        if not (own := [zone for zone in zones if board.body_of(zone.surface) is body]):
            continue
        view = View.plan(body)
        shapes = view.shapes(zone.surface for zone in own)
        pieces = [_piece(board, view, zone, shape, limit) for zone, shape in zip(own, shapes, strict=True)]
        paper = _SMALL_PLAN if len({piece.label for piece in pieces}) <= _FEW_ZONES else _PLAN
        caption = board.titled(body, board.language.say("Roof plan, in kN/m²"))
        plan = board.plan(body, pieces, board.scale(body, *paper), caption)
        for line in lines:
            if shapely.dwithin(shapely.box(*plan.box), shapely.LineString(view.points(line)), 1.0):
                plan.line(plan.paper(view.points(line)), "load")
        yield plan
        yield from _section(board, body, plan, own, shapes, limit, paper[0] - 2)


def _piece(board: Board, view: View, zone: _Zone, shape: BaseGeometry, limit: float) -> Piece:
    low, high = value_range(zone.load, zone.surface)
    colours = tuple(load_colour(low + (high - low) * third / 3, limit) for third in range(4))
    fill: str | Ramp = colours[0]
    if colours[0] != colours[-1]:
        corners, slope = view.points(zone.surface.outline), _slope(view, zone)
        start = corners[(corners @ slope).argmin()]
        fill = Ramp(vec2(start), vec2(start + slope * (high - low) / (slope @ slope)), colours)
    values = "–".join(dict.fromkeys(board.language.number(end) for end in (low, high)))
    minor = zone.surface.kind in MINOR_KINDS
    return Piece(shape, fill, f"{zone.number}\n{values}", zone.load.basis == "assumption", str(zone.number), minor)


def _slope(view: View, zone: _Zone) -> Array:
    """How a load grows per metre of plan."""
    gradient, normal = np.array(zone.load.gradient or (0.0, 0.0, 0.0)), np.array(zone.surface.normal)
    return np.asarray(view.points(gradient - gradient[2] * normal / normal[2])[0])


def _section(
    board: Board,
    body: BodySummary,
    plan: Sheet,
    zones: Sequence[_Zone],
    shapes: Sequence[BaseGeometry],
    limit: float,
    width: float,
) -> Iterator[Sheet]:
    view = View.plan(body)
    centre, along = _cut(view, zones, shapes)
    reach = float(np.hypot(plan.box[2] - plan.box[0], plan.box[3] - plan.box[1]))
    crossings = shapely.intersection(shapes, shapely.LineString([centre - reach * along, centre + reach * along]))
    spans = [
        (zone, _profile(view, zone, shapely.get_coordinates(part)[[0, -1]], centre, along))
        for zone, crossing in zip(zones, crossings, strict=True)
        for part in shapely.get_parts(crossing)
        if part.length * plan.scale > 0.1
    ]
    if not spans:
        return
    stations = [station for _, profile in spans for station in profile[:, 0]]
    ends = plan.paper([centre + min(stations) * along, centre + max(stations) * along])
    plan.line(ends, "cut")
    plan.text(*vec2(ends[0] - 2 * along * (1, -1)), "S")
    yield _diagram(board, spans, limit, width, board.titled(body, board.language.say("Section S, in kN/m²")))


def _cut(view: View, zones: Sequence[_Zone], shapes: Sequence[BaseGeometry]) -> tuple[Array, Array]:
    """A point and a direction: through the deepest snow, up its drift or else across its slope."""
    weights = [(round(value_range(zone.load, zone.surface)[1], 2), zone.surface.area) for zone in zones]
    deepest = weights.index(max(weights))
    choices = (_slope(view, zones[deepest]), view.points([zones[deepest].surface.normal])[0], np.array([1.0, 0.0]))
    along = next(choice / size for choice in choices if (size := np.hypot(*choice)) > 0.01)
    beside_label = np.array([-along[1], along[0]])
    corners = shapely.get_coordinates(shapes[deepest])
    if not len(corners):
        return view.points([zones[deepest].surface.centroid])[0], along
    centre = shapely.get_coordinates(shapes[deepest].point_on_surface())[0]
    shifted = centre + beside_label * np.ptp(corners @ beside_label) / 4
    keeps_depth = len(corners) == 5 and shapely.contains_xy(shapes[deepest], *shifted)
    return shifted if keeps_depth else centre, along if tuple(along.round(3)) > (0, 0) else -along


def _profile(view: View, zone: _Zone, ends: Array, centre: Array, along: Array) -> Array:
    """Station, level and value at the two ends of a zone's stretch of the section, as rows."""
    normal = zone.surface.normal
    offsets = ends - view.points([zone.surface.centroid])[0]
    levels = zone.surface.centroid[2] - offsets @ view.points([normal])[0] / normal[2]
    rows = np.column_stack([(ends - centre) @ along, levels, zone.load.value + offsets @ _slope(view, zone)])
    return rows[rows[:, 0].argsort()]


def _diagram(board: Board, spans: Sequence[tuple[_Zone, Array]], limit: float, width: float, caption: str) -> Sheet:
    """The load as a diagram that stands on the roof."""
    roof = [shapely.LineString(profile[:, :2]) for _, profile in spans]
    scale = fitting_scale(bounds(roof), width, 25)
    rise = _DIAGRAM_HEIGHT / scale / (limit or 1.0)
    tops = [profile[:, :2] + np.outer(profile[:, 2], (0, rise)) for _, profile in spans]
    blocks = [shapely.Polygon([*profile[:, :2], *top[::-1]]) for (_, profile), top in zip(spans, tops, strict=True)]
    sheet = Sheet(bounds([*roof, *blocks]), scale, Margins(5, 5, 5), caption)
    sheet.fill(
        [Piece(b, "#dbe7f3", assumed=z.load.basis == "assumption") for (z, _), b in zip(spans, blocks, strict=True)]
    )
    figures: list[tuple[float, str, list[float]]] = []
    for (_, profile), top in zip(spans, tops, strict=True):
        sheet.line(sheet.paper(profile[:, :2]), "heavy")
        texts = [board.language.number(value) for value in profile[:, 2]]
        places = [top.mean(axis=0)] if texts[0] == texts[1] else top
        figures += zip(profile[:, 2].tolist(), texts, sheet.paper(places).tolist(), strict=False)
    for _, text, (x, y) in sorted(figures, reverse=True):
        sheet.put(text, x, y - 2)
    dimension(sheet, blocks, board.language.number, axes=(0,))
    return sheet
