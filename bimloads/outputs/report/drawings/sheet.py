"""One drawing to scale: filled polygons with labels, lines, arrows and text."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Vec2, polygons, vec2
from bimloads.outputs.report.drawings.view import Piece, Ramp

LETTER_WIDTH, LINE_HEIGHT = 1.5, 2.9
"""Of labels, in mm, at the font size that report.css gives them."""

_LEADERS = [(reach * math.cos(turn), reach * math.sin(turn)) for reach in (4.5, 8) for turn in np.arange(0.8, 7, 0.785)]
"""Where a label is tried, in mm from its polygon, when it does not fit inside."""

_REPEAT = 9.0
"""In mm. A label is not written again this near to itself."""

Box = tuple[float, float, float, float]
"""Least x, least y, greatest x, greatest y."""


class Margins(NamedTuple):
    """Room round the subject of a drawing, in mm."""

    left: float
    top: float
    right: float = 1.0
    bottom: float = 1.0


class Shape(NamedTuple):
    """A filled SVG path."""

    path: str
    fill: str | Ramp
    assumed: bool


class Text(NamedTuple):
    """Text centred on a point of the paper."""

    x: float
    y: float
    text: str
    style: str
    turned: bool = False


def bounds(shapes: Sequence[BaseGeometry]) -> Box:
    """The box round some shapes; a point if they are all empty."""
    if shapely.is_empty(shapes).all():
        return 0.0, 0.0, 0.0, 0.0
    left, bottom, right, top = shapely.total_bounds(shapes).tolist()
    return left, bottom, right, top


def fitting_scale(box: Box, width: float, height: float) -> float:
    """Millimetres of paper per metre at which a box fits this much paper."""
    return 1 / max((box[2] - box[0]) / width, (box[3] - box[1]) / height, 1 / width)


class Sheet:
    """A drawing that is being made. Paper coordinates are in mm from the top left corner."""

    def __init__(self, box: Box, scale: float, margins: Margins, caption: str = "") -> None:
        self.box, self.scale, self.margins, self.caption = box, scale, margins, caption
        self.width = margins.left + (box[2] - box[0]) * scale + margins.right
        self.height = margins.top + (box[3] - box[1]) * scale + margins.bottom
        self.shapes: list[Shape] = []
        self.lines: dict[str, list[str]] = {}
        self.texts: list[Text] = []
        self._taken: list[Box] = []

    @cached_property
    def frame(self) -> Box:
        """The subject's box on the paper."""
        left, top, _, _ = self.margins
        return (
            left,
            top,
            left + (self.box[2] - self.box[0]) * self.scale,
            top + (self.box[3] - self.box[1]) * self.scale,
        )

    def extend_to(self, x: float, y: float) -> None:
        """Enlarge the paper to hold a point."""
        self.width, self.height = max(self.width, x), max(self.height, y)

    def paper(self, points: ArrayLike) -> Array:
        """Points of the view on the paper."""
        offsets = np.asarray(points, dtype=float) - (self.box[0], self.box[3])
        return np.asarray(offsets * (self.scale, -self.scale) + self.margins[:2])

    def fill(self, pieces: Sequence[Piece]) -> None:
        """Draw polygons, each over those before it."""
        for piece, path in zip(pieces, self._paths([piece.shape for piece in pieces]), strict=True):
            fill = piece.fill
            if isinstance(fill, Ramp):
                fill = Ramp(vec2(self.paper(fill.start).round(2)), vec2(self.paper(fill.end).round(2)), fill.colours)
            self.shapes.append(Shape(path, fill, piece.assumed))

    def outline(self, shapes: Sequence[BaseGeometry], style: str) -> None:
        """Draw the edges of shapes."""
        self.lines.setdefault(style, []).extend(self._paths(shapes))

    def line(self, points: Iterable[Sequence[float]], style: str) -> None:
        """Draw a line through points of the paper."""
        self.lines.setdefault(style, []).append("M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points))

    def text(self, x: float, y: float, text: str, style: str = "note", turned: bool = False) -> None:
        """Write at a point of the paper."""
        self.texts.append(Text(round(float(x), 1), round(float(y), 1), text, style, turned))

    def arrow(self, centre: Vec2, towards: Vec2, length: float, style: str) -> None:
        """An arrow about a point of the paper, along a unit vector of the view."""
        (x, y), dx, dy = centre, towards[0] * length / 2, -towards[1] * length / 2
        head = ((1, 0), (0.3, 0.28), (0.3, 0), (-1, 0), (0.3, 0), (0.3, -0.28), (1, 0))
        self.line(((x + along * dx - across * dy, y + along * dy + across * dx) for along, across in head), style)

    def pointer(self, centre: Vec2, towards: Vec2, name: str) -> None:
        """A thin arrow with a letter at its tip: north, or an axis."""
        self.arrow(centre, towards, 6, "pointer")
        self.text(centre[0] + 5 * towards[0], centre[1] - 5 * towards[1], name)

    def label(self, pieces: Sequence[Piece]) -> None:
        """Label each polygon that has room, and with a leader line any whose label would otherwise be missing."""
        named = sorted((p for p in pieces if p.label and not p.shape.is_empty), key=lambda p: -p.shape.area)
        if not named:
            return
        circles = shapely.maximum_inscribed_circle([piece.shape for piece in named], 0.5 / self.scale)
        centres = shapely.get_coordinates(circles)[::2]
        middles = shapely.get_coordinates(shapely.centroid([piece.shape for piece in named]))
        shown: dict[str, list[list[float]]] = {}
        cramped = []
        for piece, middle, centre in zip(named, middles.tolist(), centres.tolist(), strict=True):
            if any(math.dist(centre, other) * self.scale < _REPEAT for other in shown.get(piece.label, ())):
                continue
            if any(self._put_inside(piece.shape, text, (middle, centre)) for text in (piece.label, piece.short_label)):
                shown.setdefault(piece.label, []).append(centre)
            else:
                cramped.append((piece, middle if shapely.contains_xy(piece.shape, *middle) else centre))
        for piece, centre in cramped:
            if piece.label not in shown and self._put_beside(piece.short_label or piece.label, self.paper(centre)):
                shown[piece.label] = []

    def _put_inside(self, shape: BaseGeometry, text: str, centres: Iterable[list[float]]) -> bool:
        width, height = (size / self.scale for size in _half_size(text))
        left, bottom, right, top = shape.bounds
        if not text or right - left < 2 * width or top - bottom < 2 * height:
            return False
        for x, y in centres:
            corners = (x - width, x + width, x, x), (y, y, y - height, y + height)
            if shapely.contains_xy(shape, *corners).all() and self.put(text, *self.paper((x, y))):
                return True
        return False

    def _put_beside(self, text: str, point: Array) -> bool:
        x, y = vec2(point)
        left, top, right, bottom = self.frame
        outwards = sorted(_LEADERS, key=lambda d: left < x + d[0] < right and top < y + d[1] < bottom)
        for dx, dy in outwards:
            if y + dy < bottom and x + dx < right and self.put(text, x + dx, y + dy):
                reach = 1 - 1.6 / math.hypot(dx, dy)
                self.line([(x, y), (x + reach * dx, y + reach * dy)], "leader")
                self.line([(x, y), (x, y)], "dot")
                return True
        return False

    def put(self, text: str, x: float, y: float) -> bool:
        """Write a label at a point of the paper, unless another is in the way."""
        width, height = _half_size(text)
        left, top, right, bottom = x - width, y - height, x + width, y + height
        if left < 0 or top < 0 or any(a < right and left < c and b < bottom and top < d for a, b, c, d in self._taken):
            return False
        self._taken.append((left, top, right, bottom))
        rows = text.split("\n")
        for index, row in enumerate(rows):
            self.text(x, y + (index - (len(rows) - 1) / 2) * LINE_HEIGHT, row, "label minor" if index else "label")
        return True

    def _paths(self, shapes: Sequence[BaseGeometry]) -> list[str]:
        parts = [(index, part) for index, shape in enumerate(shapes) for part in polygons(shape, 0.0)]
        paths = [""] * len(shapes)
        if parts:
            rings, owners = shapely.get_rings([part for _, part in parts], return_index=True)
            corners = self.paper(shapely.get_coordinates(rings)).round(1).ravel().tolist()
            ends = 2 * np.cumsum(shapely.get_num_coordinates(rings))
            for owner, start, end in zip(owners.tolist(), [0, *ends[:-1].tolist()], ends.tolist(), strict=True):
                paths[parts[owner][0]] += f"M{' '.join(map(str, corners[start : end - 2]))}Z"
        return paths


def _half_size(text: str) -> Vec2:
    rows = text.split("\n")
    return max(map(len, rows)) * LETTER_WIDTH / 2 + 0.1, len(rows) * LINE_HEIGHT / 2 - 0.2
