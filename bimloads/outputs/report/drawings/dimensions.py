"""Chains of dimensions, below a drawing and to its right."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Vec2
from bimloads.outputs.report.drawings.sheet import Sheet
from bimloads.outputs.report.drawings.tolerances import (
    LEAST_TICK_EDGE,
    LEAST_TICK_GAP,
    SAME_TICK_DECIMALS,
    SQUARE_EDGE,
)

_CHAIN, _TOTAL = 4.0, 9.6
"""The distances of a chain and of its total from the subject, in mm."""

_DIGIT_WIDTH = 1.2
"""In mm, at the font size that report.css gives dimensions."""


def dimension(
    sheet: Sheet, shapes: Sequence[BaseGeometry], show: Callable[[float], str], axes: Sequence[int] = (0, 1)
) -> None:
    """Dimension the edges that are square to the drawing, longest first, as far as the figures stay legible."""
    for axis in axes:
        ticks = _ticks(sheet, shapes, axis)
        places = sorted(ticks)
        if len(places) < 2:
            continue
        for place, reach in ticks.items():
            sheet.line([_at(sheet, axis, place, -reach * sheet.scale), _at(sheet, axis, place, _CHAIN)], "witness")
        _chain(sheet, axis, places, _CHAIN, show)
        if len(places) > 2:
            _chain(sheet, axis, [places[0], places[-1]], _TOTAL, show)
        sheet.extend_to(*_at(sheet, axis, places[0], 1 + (_TOTAL if len(places) > 2 else _CHAIN)))


def _ticks(sheet: Sheet, shapes: Sequence[BaseGeometry], axis: int) -> dict[float, float]:
    """Places along an axis, each with the distance in m from the chain's side of the drawing to its nearest edge."""
    corners, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(shapes)), return_index=True)
    if not len(corners):
        return {}
    inwards = corners[:, 1] - sheet.box[1] if axis == 0 else sheet.box[2] - corners[:, 0]
    along = corners[:, axis]
    length = np.abs(np.diff(inwards))
    square = np.flatnonzero((np.diff(ring) == 0) & (np.abs(np.diff(along)) < SQUARE_EDGE * length))
    found: dict[float, tuple[float, float, float]] = {}
    edges = np.column_stack([along[square], length[square], np.minimum(inwards[square], inwards[square + 1])])
    for at, size, nearest in edges.tolist():
        key = round(at, SAME_TICK_DECIMALS)
        total, place, reach = found.get(key, (0.0, at, nearest))
        found[key] = total + size, place, min(reach, nearest)
    ticks = {}
    for end in (along.min(), along.max()):
        ticks[float(end)] = float(inwards[np.abs(along - end) < 10**-SAME_TICK_DECIMALS].min())
    for total, place, reach in sorted(found.values(), reverse=True):
        if total * sheet.scale < LEAST_TICK_EDGE:
            break
        clear = all(abs(place - other) * sheet.scale >= LEAST_TICK_GAP for other in ticks)
        if clear and _rows(sheet, sorted([*ticks, place])) is not None:
            ticks[place] = reach
    return ticks


def _rows(sheet: Sheet, places: list[float]) -> list[int] | None:
    """The side of the chain on which each figure is written, or None if some figure has room on neither."""
    ends, rows = [-np.inf, -np.inf], []
    for start, end in pairwise(places):
        middle, half = (start + end) / 2 * sheet.scale, len(f"{end - start:.2f}") * _DIGIT_WIDTH / 2
        row = next((row for row in (0, 1) if middle - half >= ends[row]), None)
        if row is None:
            return None
        ends[row] = middle + half
        rows.append(row)
    return rows


def _chain(sheet: Sheet, axis: int, places: list[float], offset: float, show: Callable[[float], str]) -> None:
    sheet.line([_at(sheet, axis, place, offset) for place in (places[0], places[-1])], "dimension")
    for place in places:
        x, y = _at(sheet, axis, place, offset)
        sheet.line([(x - 0.6, y + 0.6), (x + 0.6, y - 0.6)], "dimension")
    for (start, end), row in zip(pairwise(places), _rows(sheet, places) or [0], strict=True):
        x, y = _at(sheet, axis, (start + end) / 2, offset + (1.7 if row else -1.5))
        sheet.text(x, y, show(end - start), "figure", turned=axis == 1)


def _at(sheet: Sheet, axis: int, place: float, offset: float) -> Vec2:
    """The point of the paper at a place along an axis of the view, `offset` mm outside the subject."""
    left, top, right, bottom = sheet.frame
    if axis == 0:
        return left + (place - sheet.box[0]) * sheet.scale, bottom + offset
    return right + offset, top + (sheet.box[3] - place) * sheet.scale
