"""Wind zones of one direction: the roof in plan, and the façades from each side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Vec2
from bimloads.loads.result import Surface
from bimloads.loads.summarise import bearing
from bimloads.loads.summary import BodySummary
from bimloads.outputs.report.drawings.common import Board, compass, lowest_first
from bimloads.outputs.report.drawings.dimensions import ROOM
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.tolerances import HIDDEN_SHARE, SAME_WALL_DEPTH, UPRIGHT_NORMAL
from bimloads.outputs.report.drawings.view import Piece, View, uncovered

MOST_LAYERS = 3
"""Elevations from one side: the walls in front, and twice those that they hide."""

_PLAN, _PAIRED_PLAN, _ELEVATION = (145, 66), (58, 58), (69, 44)
"""The paper for the subject of each drawing, in mm. Two of the last two fit side by side."""

_WIDE_ELEVATION, _SLENDER = (150, 30), 6
"""A body longer than this many times its height has its long sides across the whole page."""

_FACES_WIND = 0.5
"""Cosine from which a side is named windward or leeward."""


@dataclass(frozen=True)
class Mark:
    """How a zone is shown."""

    label: str
    colour: str
    assumed: bool


def wind_sheets(board: Board, direction: Vec2, marks: Mapping[str, Mark]) -> list[Sheet]:
    """The drawings of the surfaces whose ids are marked, body by body."""
    surfaces = [board.result.surface_by_id[name] for name in marks]
    sheets: list[Sheet] = []
    for body in board.bodies.values():
        own = [surface for surface in surfaces if board.body_of(surface) is body]
        sheets += _plans(board, body, own, direction, marks)
        walls = [surface for surface in own if abs(surface.normal[2]) < UPRIGHT_NORMAL]
        sheets += _elevations(board, body, walls, direction, marks)
    return sheets


def _pieces(view: View, surfaces: Sequence[Surface], marks: Mapping[str, Mark]) -> list[Piece]:
    shown = zip(view.shapes(surfaces), (marks[surface.id] for surface in surfaces), strict=True)
    return [Piece(shape, mark.colour, mark.label, mark.assumed) for shape, mark in shown]


def _plans(
    board: Board, body: BodySummary, surfaces: Sequence[Surface], direction: Vec2, marks: Mapping[str, Mark]
) -> Iterator[Sheet]:
    view, language = View.plan(body), board.language
    above = lowest_first(surface for surface in surfaces if surface.normal[2] >= UPRIGHT_NORMAL)
    below = lowest_first(surface for surface in surfaces if surface.normal[2] <= -UPRIGHT_NORMAL)
    scale = board.scale(body, *_PLAN)
    if below and (paired := board.scale(body, *_PAIRED_PLAN)) > scale / 2:
        scale = paired
    for shown, caption in ((above, language.say("Roof plan")), (below, language.say("Undersides, in plan"))):
        if shown:
            sheet = board.plan(body, _pieces(view, shown, marks), scale, board.titled(body, caption))
            board.wind(sheet, (7, max(sheet.height / 2, 18)), view.direction(direction))
            yield sheet


def _elevations(
    board: Board, body: BodySummary, walls: Sequence[Surface], direction: Vec2, marks: Mapping[str, Mark]
) -> Iterator[Sheet]:
    if not walls:
        return
    x, y = body.axis
    sides = [(x, y), (-x, -y), (-y, x), (y, -x)]
    sides.sort(key=lambda side: (-round(abs(_dot(side, direction)), 3), _dot(side, direction)))
    nearest = (np.array([wall.normal[:2] for wall in walls]) @ np.array(sides).T).round(6).argmax(axis=1)
    scale = _elevation_scale(board, body, sides)
    for index, side in enumerate(sides):
        view = View.elevation(side)
        facing = [wall for wall, choice in zip(walls, nearest, strict=True) if choice == index]
        across = view.direction(direction)[0]
        for depth, pieces in enumerate(_layers(view, side, facing, marks)):
            caption = board.titled(body, _caption(board, side, direction, hidden=depth > 0))
            sheet = board.sheet(board.silhouette(body, view), pieces, scale, Margins(4, 6, ROOM, ROOM), caption)
            if abs(across) > _FACES_WIND:
                upwind = sheet.frame[0] + 4 if across > 0 else sheet.frame[2] - 4
                sheet.arrow((upwind, 2), (float(np.sign(across)), 0.0), 8, "wind")
            yield sheet


def _elevation_scale(board: Board, body: BodySummary, sides: Sequence[Vec2]) -> float:
    boxes = [bounds([board.silhouette(body, View.elevation(side))]) for side in sides]
    slender = any(right - left > _SLENDER * (top - bottom) for left, bottom, right, top in boxes)
    fits = min(fitting_scale(box, *(_WIDE_ELEVATION if slender else _ELEVATION)) for box in boxes)
    return min(fits, board.scale(body, *_PLAN))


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
