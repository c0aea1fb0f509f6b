"""Wind zones of one direction: the roof in plan, and the façades from each side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimloads.geometry import Vec2
from bimloads.loads.result import Surface
from bimloads.loads.summarise import bearing
from bimloads.loads.summary import BodySummary
from bimloads.outputs.report.drawings.common import Board, compass, lowest_first
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.tolerances import HIDDEN_SHARE, SAME_WALL_DEPTH, UPRIGHT_NORMAL
from bimloads.outputs.report.drawings.view import MINOR_KINDS, Piece, View, uncovered

MOST_LAYERS = 3
"""Elevations from one side: the walls in front, and twice those that they hide."""

_PLAN, _PAIRED_PLAN, _ELEVATION = (145, 54), (64, 54), (75, 36)
"""The paper for the subject of each drawing, in mm. Two of the last two fit side by side."""

_LARGE_PLAN, _MANY_ZONES = (150, 66), 22
"""For a body with more than this many different zones."""

_FOUR_ELEVATIONS, _WIDE_ELEVATION = 122, (160, 30)
"""The width that is left for all four sides in one row, and the paper for a side across the whole page."""

_LEGIBLE_SCALE = 1.1
"""In mm per m. Elevations with few zones share a row as long as they keep this scale."""

_FACES_WIND = 0.5
"""Cosine from which a side is named windward or leeward."""


@dataclass(frozen=True)
class Mark:
    """How a zone is shown."""

    label: str
    colour: str
    assumed: bool


def wind_sheets(board: Board, direction: Vec2, marks: Mapping[str, Mark]) -> list[list[Sheet]]:
    """The drawings of the surfaces whose ids are marked: of each body its plans, then its elevations."""
    surfaces = [board.result.surface_by_id[name] for name in marks]
    rows: list[list[Sheet]] = []
    for body in board.bodies.values():
        own = [surface for surface in surfaces if board.body_of(surface) is body]
        walls = [surface for surface in own if abs(surface.normal[2]) < UPRIGHT_NORMAL]
        large = len({marks[surface.id] for surface in own}) > _MANY_ZONES
        rows.append(list(_plans(board, body, own, direction, marks, large)))
        rows.append(list(_elevations(board, body, walls, direction, marks, large)))
    return [row for row in rows if row]


def _pieces(view: View, surfaces: Sequence[Surface], marks: Mapping[str, Mark]) -> list[Piece]:
    return [
        Piece(shape, mark.colour, mark.label, mark.assumed, minor=surface.kind in MINOR_KINDS)
        for surface, shape in zip(surfaces, view.shapes(surfaces), strict=True)
        for mark in [marks[surface.id]]
    ]


def _plans(
    board: Board,
    body: BodySummary,
    surfaces: Sequence[Surface],
    direction: Vec2,
    marks: Mapping[str, Mark],
    large: bool,
) -> Iterator[Sheet]:
    view, language = View.plan(body), board.language
    above = lowest_first(surface for surface in surfaces if surface.normal[2] >= UPRIGHT_NORMAL)
    below = lowest_first(surface for surface in surfaces if surface.normal[2] <= -UPRIGHT_NORMAL)
    scale = board.scale(body, *(_LARGE_PLAN if large else _PLAN))
    if below and not large and (paired := board.scale(body, *_PAIRED_PLAN)) > scale / 2:
        scale = paired
    for shown, caption in ((above, language.say("Roof plan")), (below, language.say("Undersides, in plan"))):
        if shown:
            sheet = board.plan(body, _pieces(view, shown, marks), scale, board.titled(body, caption))
            board.wind(sheet, (6, max(sheet.height / 2, 19)), view.direction(direction))
            yield sheet


def _elevations(
    board: Board, body: BodySummary, walls: Sequence[Surface], direction: Vec2, marks: Mapping[str, Mark], large: bool
) -> Iterator[Sheet]:
    if not walls:
        return
    x, y = body.axis
    sides = [(x, y), (-x, -y), (-y, x), (y, -x)]
    sides.sort(key=lambda side: (-round(abs(_dot(side, direction)), 3), _dot(side, direction)))
    nearest = (np.array([wall.normal[:2] for wall in walls]) @ np.array(sides).T).round(6).argmax(axis=1)
    scale = _elevation_scale(board, body, walls, sides, large)
    for index, side in enumerate(sides):
        view = View.elevation(side)
        facing = [wall for wall, choice in zip(walls, nearest, strict=True) if choice == index]
        across = view.direction(direction)[0]
        for depth, pieces in enumerate(_layers(view, side, facing, marks)):
            caption = board.titled(body, _caption(board, side, direction, hidden=depth > 0))
            sheet = board.sheet(board.silhouette(body, view), pieces, scale, Margins(2, 5), caption)
            if abs(across) > _FACES_WIND:
                upwind = sheet.frame[0] + 4 if across > 0 else sheet.frame[2] - 4
                sheet.arrow((upwind, 2), (float(np.sign(across)), 0.0), 8, "wind")
            yield sheet


def _elevation_scale(
    board: Board, body: BodySummary, walls: Sequence[Surface], sides: Sequence[Vec2], large: bool
) -> float:
    """The scale of the most compact arrangement that is legible."""
    corners = [corner for wall in walls for corner in wall.outline]
    seen = ((view, shapely.LineString(view.points(corners))) for view in map(View.elevation, sides))
    boxes = [bounds([board.silhouette(body, view), points]) for view, points in seen]
    paired, wide = (min(fitting_scale(box, *paper) for box in boxes) for paper in (_ELEVATION, _WIDE_ELEVATION))
    in_one_row = min(paired, _FOUR_ELEVATIONS / sum(right - left for left, _, right, _ in boxes))
    choices = [paired] if large else [in_one_row, paired]
    compact = next((scale for scale in choices if scale >= _LEGIBLE_SCALE * (2 if large else 1)), None)
    return min(compact or (wide if wide > 1.3 * paired else paired), board.scale(body, *_LARGE_PLAN))


def _layers(view: View, side: Vec2, walls: Sequence[Surface], marks: Mapping[str, Mark]) -> Iterator[list[Piece]]:
    """The walls that can be seen from a side, then those behind them."""
    ordered = sorted(walls, key=lambda wall: _dot(side, wall.centroid))
    depths = np.array([_dot(side, wall.centroid) for wall in ordered])
    planes = np.cumsum(np.diff(depths, prepend=depths[:1]) > SAME_WALL_DEPTH)
    pieces = _pieces(view, ordered, marks)
    for _ in range(MOST_LAYERS):
        if not pieces:
            return
        seen = uncovered(pieces)
        whole, left = (np.bincount(planes, [piece.shape.area for piece in part]) for part in (pieces, seen))
        hidden = (left < (1 - HIDDEN_SHARE) * whole)[planes]
        front = [piece for piece, behind in zip(pieces, hidden, strict=True) if not behind]
        yield uncovered(front) if hidden.any() else seen
        pieces, planes = [piece for piece, behind in zip(pieces, hidden, strict=True) if behind], planes[hidden]


def _caption(board: Board, side: Vec2, direction: Vec2, *, hidden: bool) -> str:
    language, exposure = board.language, _dot(side, direction)
    point = language.word(compass(bearing(side, board.result.building.north)), "compass")
    if exposure < -_FACES_WIND:
        caption = language.say("Windward, facing {point}", point=point)
    elif exposure > _FACES_WIND:
        caption = language.say("Leeward, facing {point}", point=point)
    else:
        caption = language.say("Side, facing {point}", point=point)
    return language.say("{side}: the walls behind", side=caption) if hidden else caption


def _dot(level: Vec2, other: Sequence[float]) -> float:
    return level[0] * other[0] + level[1] * other[1]
