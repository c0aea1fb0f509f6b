"""What is drawn flat over a view: labels on the marks that can be seen, the wind arrow and north."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bimloads.geometry import Array, Vec2
from bimloads.outputs.palette import INK
from bimloads.outputs.scene.ink import FAINT, fitted, font

Owners = NDArray[np.int64]
"""See `Stage.visible_marks`."""

Box = tuple[float, float, float, float]

SKY = 2**24 - 1
WIND = "#0b7a75"
TYPE_SIZE = 15
DEEP_ENOUGH = 16
ROOMY = 8
"""A label is repeated only on marks that have this many pixels round it."""
REPEAT_DISTANCE = 70
WIDEST_LABEL = 170
ARROW_LENGTH = 90
ARROW = np.array([(0, 0), (-0.42, 0.3), (-0.42, 0.11), (-1, 0.11), (-1, -0.11), (-0.42, -0.11), (-0.42, -0.3)])
"""Along and across; its tip is at the origin."""
SMOOTHING = 3


@dataclass(frozen=True)
class Label:
    """Text in a box, about the pixel `anchor`. Where the box had to move aside, a line leads there."""

    text: str
    anchor: Vec2
    box: Box


def place_labels(owners: Owners, texts: Sequence[str], leaders: bool = True) -> list[Label]:
    """Label each mark where most of it is seen. Labels never overlap, and each text that is seen gets one first.

    Without `leaders`, a text that does not fit on its mark is shortened or left out.
    """
    spots = [(texts[index], anchor, depth) for index, anchor, depth in _spots(owners, len(texts)) if texts[index]]
    firsts = {text: (text, anchor, depth) for text, anchor, depth in reversed(spots)}
    labels: list[Label] = []
    for text, anchor, depth in firsts.values() if leaders else ():
        size = _size(text)
        boxes = (_box(centre, size) for centre in _around(anchor, aside=depth < ROOMY / 2))
        if box := next((box for box in boxes if _is_free(box, labels, owners.shape)), None):
            labels.append(Label(text, anchor, box))
    for text, anchor, depth in spots:
        shown = text if leaders else fitted(text, min(WIDEST_LABEL, _free_width(owners, anchor)), TYPE_SIZE - 2)
        box = _box(anchor, _size(shown, leaders))
        repeated = any(other.text == shown and math.dist(other.anchor, anchor) < REPEAT_DISTANCE for other in labels)
        legible = shown == text or len(shown) > len("abc…")
        if depth >= ROOMY and legible and not (repeated and leaders) and _is_free(box, labels, owners.shape):
            labels.append(Label(shown, anchor, box))
    return labels


def draw_labels(image: Image.Image, labels: Sequence[Label], bold: bool = True) -> None:
    """Bold labels on white plates, or light ones straight on their marks."""
    draw = ImageDraw.Draw(image)
    centres = [((label.box[0] + label.box[2]) / 2, (label.box[1] + label.box[3]) / 2) for label in labels]
    for label, centre in zip(labels, centres, strict=True):
        if math.dist(centre, label.anchor) > 1:
            draw.line([label.anchor, centre], INK)
            draw.circle(label.anchor, 2.5, INK, "white")
    for label, centre in zip(labels, centres, strict=True):
        if bold:
            draw.rounded_rectangle(label.box, 4, "white", FAINT)
        draw.text(centre, label.text, INK, font(TYPE_SIZE if bold else TYPE_SIZE - 2, bold), anchor="mm")


def draw_wind(image: Image.Image, owners: Owners, axes: Array, direction: Vec2) -> None:
    """An arrow that lies level and points at the building from upwind, just clear of its silhouette."""
    along, across = _on_screen(direction, axes), _on_screen((-direction[1], direction[0]), axes)
    rows, columns = np.nonzero(owners[::4, ::4] != SKY)
    if not len(rows) or np.linalg.norm(along) < 0.1:
        return
    heading = along / np.linalg.norm(along)
    pixels = np.column_stack([columns, rows]) * 4.0
    offsets = pixels - pixels.mean(axis=0)
    in_line = np.abs(offsets @ (-heading[1], heading[0])) < ARROW_LENGTH / 4
    tip = pixels.mean(axis=0) + heading * ((offsets[in_line] @ heading).min(initial=0.0) - 10)
    outline = tip + ARROW @ np.array([heading, across]) * ARROW_LENGTH
    edge = TYPE_SIZE * 1.5
    outline += np.maximum(edge - outline.min(axis=0), 0) + np.minimum(
        np.subtract(owners.shape[::-1], edge) - outline.max(axis=0), 0
    )
    _polygon(image, outline, WIND)
    below = heading[1] < -0.05
    y = outline[:, 1].max() + 2 if below else outline[:, 1].min() - 2
    ImageDraw.Draw(image).text(
        (outline[3:5, 0].mean(), y), "wind", WIND, font(TYPE_SIZE, True), "ma" if below else "md"
    )


def draw_north(image: Image.Image, centre: Vec2, axes: Array, north: Vec2, known: bool) -> None:
    """A level compass. A north that the model does not give has a question mark."""
    radius = 26
    basis = np.array([_on_screen(north, axes), _on_screen((-north[1], north[0]), axes)]) * radius
    turns = np.linspace(0, 2 * math.pi, 48)
    _polygon(image, centre + np.column_stack([np.cos(turns), np.sin(turns)]) @ basis, "#e6e8ec")
    _polygon(image, centre + np.array([(1, 0), (-0.7, 0.42), (-0.35, 0), (-0.7, -0.42)]) @ basis, INK)
    x, y = centre + basis[0] * (1 + 14 / max(float(np.linalg.norm(basis[0])), 1.0))
    ImageDraw.Draw(image).text((x, y), "N" if known else "N?", INK, font(TYPE_SIZE, True), anchor="mm")


def _on_screen(direction: Vec2, axes: Array) -> Array:
    return np.asarray(axes[:2, :2] @ direction * (1, -1))


def _polygon(image: Image.Image, outline: Array, colour: str) -> None:
    """A filled polygon with smooth edges."""
    corner = np.floor(outline.min(axis=0))
    width, height = (np.ceil(outline.max(axis=0) - corner) + 1).astype(int) * SMOOTHING
    mask = Image.new("L", (width, height))
    ImageDraw.Draw(mask).polygon([(x, y) for x, y in (outline - corner) * SMOOTHING], 255)
    ImageDraw.Draw(image).bitmap((int(corner[0]), int(corner[1])), mask.reduce(SMOOTHING), colour)


def _spots(owners: Owners, count: int) -> list[tuple[int, Vec2, int]]:
    """For each mark that is seen: its index, a pixel well inside it, and how far inside. The roomiest come first."""
    middle, depth = owners[1:-1, 1:-1], np.zeros(owners.shape, dtype=np.uint8)
    inside = (middle > 0) & (middle <= count)
    for neighbour in _neighbours(owners):
        inside &= neighbour == middle
    for _ in range(DEEP_ENOUGH):
        depth[1:-1, 1:-1] += inside
        inside = inside & np.logical_and.reduce(_neighbours(np.pad(inside, 1)))
    rows, columns = np.nonzero(depth)
    marks, depths = owners[rows, columns] - 1, depth[rows, columns]
    deepest = np.zeros(count, dtype=np.uint8)
    np.maximum.at(deepest, marks, depths)
    areas, best = np.bincount(marks, minlength=count), depths == deepest[marks]
    marks, pixels = marks[best], np.column_stack([columns[best], rows[best]])
    spots = []
    for mark in sorted(np.flatnonzero(areas), key=lambda mark: (-int(deepest[mark]), -areas[mark])):
        own = pixels[marks == mark]
        x, y = own[np.square(own - own.mean(axis=0)).sum(axis=1).argmin()]
        spots.append((int(mark), (float(x), float(y)), int(deepest[mark])))
    return spots


def _neighbours(grid: NDArray[np.generic]) -> list[NDArray[np.generic]]:
    return [grid[:-2, 1:-1], grid[2:, 1:-1], grid[1:-1, :-2], grid[1:-1, 2:]]


def _free_width(owners: Owners, anchor: Vec2) -> float:
    """How wide a text centred on a pixel may be without leaving its mark."""
    x, row = int(anchor[0]), owners[int(anchor[1])]
    return float(2 * np.abs(np.flatnonzero(row != row[x]) - x).min(initial=len(row)) - 4)


def _around(anchor: Vec2, aside: bool) -> Iterator[Vec2]:
    """Places for a label, nearest first. One that would hide its whole mark starts beside it."""
    if not aside:
        yield anchor
    for distance in (28, 44, 62, 84):
        for turn in np.radians([-90, -45, -135, 0, 180, 45, 135, 90]):
            yield anchor[0] + distance * math.cos(turn), anchor[1] + distance * math.sin(turn)


def _size(text: str, bold: bool = True) -> Vec2:
    return font(TYPE_SIZE if bold else TYPE_SIZE - 2, bold).getlength(text) + 7, TYPE_SIZE + 4


def _box(centre: Vec2, size: Vec2) -> Box:
    return centre[0] - size[0] / 2, centre[1] - size[1] / 2, centre[0] + size[0] / 2, centre[1] + size[1] / 2


def _is_free(box: Box, labels: Sequence[Label], shape: tuple[int, ...]) -> bool:
    left, top, right, bottom = box
    apart = (
        right + 1 < other[0] or other[2] + 1 < left or bottom + 1 < other[1] or other[3] + 1 < top
        for label in labels
        for other in (label.box, label.anchor * 2)
    )
    return left >= 0 and top >= 0 and right < shape[1] and bottom < shape[0] and all(apart)
