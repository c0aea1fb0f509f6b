"""Labels on the marks that can be seen, placed in pixels so that none hides another."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bimloads.geometry import Vec2
from bimloads.outputs.palette import INK
from bimloads.outputs.scene.ink import FAINT, fitted, font, plain, wrapped

Owners = NDArray[np.int64]
"""For each pixel, one more than the index of the mark seen there. Other numbers are the building and the sky."""

Box = tuple[float, float, float, float]

TYPE_SIZE = 15
NAME_SIZE = 14
COARSE = 2
"""Places for labels are sought on every second pixel."""
DEEP_ENOUGH = 20
ROOMY = 6
"""A mark holds a label where it has this many pixels all round."""
NARROW = 4
"""A zone's only label may lie on a strip with no more than this."""
SPECK = 40
"""A mark that shows fewer pixels than this gets no label."""
REPEAT_DISTANCE = 60
WIDEST_NAME = 190


@dataclass(frozen=True)
class Label:
    """Text in a box, about the pixel `anchor`. Where the box had to move aside, a line leads there."""

    text: str
    anchor: Vec2
    box: Box

    @property
    def centre(self) -> Vec2:
        """Of its box."""
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2


class _Spot(NamedTuple):
    text: str
    anchor: Vec2
    depth: int


def place_labels(owners: Owners, texts: Sequence[str], needed: Collection[str]) -> list[Label]:
    """Label each mark that has room, where most of it is seen. Each text gets its first label before any is repeated.

    A text that is `needed` and finds no room on its marks goes beside one.
    """
    spots = _spots(owners, texts)
    firsts = {spot.text: spot for spot in reversed(spots)}.values()
    labels: list[Label] = []
    for spot in sorted(firsts, key=lambda spot: -spot.depth):
        if spot.depth >= NARROW:
            _add(labels, spot, [spot.anchor], owners)
    for spot in firsts:
        if spot.text in needed and all(label.text != spot.text for label in labels):
            _add(labels, spot, _around(spot.anchor), owners)
    for spot in spots:
        near = (label for label in labels if math.dist(label.anchor, spot.anchor) < REPEAT_DISTANCE)
        if spot.depth >= ROOMY and all(label.text != spot.text for label in near):
            _add(labels, spot, [spot.anchor], owners)
    return labels


def place_names(owners: Owners, names: Sequence[str]) -> list[Label]:
    """Write each room's name within it, on two lines or cut short if need be."""
    labels: list[Label] = []
    for name, anchor, depth in _spots(owners, names):
        width = min(WIDEST_NAME, _free_width(owners, anchor))
        first, *rest = wrapped(name, width, NAME_SIZE) or [""]
        two_lines = rest and depth > NAME_SIZE
        lines = [first, fitted(" ".join(rest), width, NAME_SIZE)] if two_lines else [fitted(name, width, NAME_SIZE)]
        box = _box(anchor, (max(map(font(NAME_SIZE).getlength, lines)), len(lines) * (NAME_SIZE + 3)))
        legible = lines[0] == plain(name) or two_lines or len(lines[0]) > len("abc…")
        if depth > NAME_SIZE / 2 and legible and _is_free(box, labels, owners):
            labels.append(Label("\n".join(lines), anchor, box))
    return labels


def draw_labels(image: Image.Image, labels: Sequence[Label]) -> None:
    """Bold, on white plates."""
    draw = ImageDraw.Draw(image)
    for label in labels:
        if math.dist(label.centre, label.anchor) > 1:
            draw.line([label.anchor, label.centre], INK)
            draw.circle(label.anchor, 2.5, INK, "white")
    for label in labels:
        draw.rounded_rectangle(label.box, 4, "white", FAINT)
        draw.text(label.centre, plain(label.text), INK, font(TYPE_SIZE, True), anchor="mm")


def draw_names(image: Image.Image, labels: Sequence[Label]) -> None:
    """Light, straight on their rooms."""
    draw = ImageDraw.Draw(image)
    for label in labels:
        draw.text(label.centre, label.text, INK, font(NAME_SIZE), anchor="mm", align="center")


def _add(labels: list[Label], spot: _Spot, centres: Iterable[Vec2], owners: Owners) -> None:
    """Put a label at the first of some places that is free, if any is."""
    size = font(TYPE_SIZE, True).getlength(plain(spot.text)) + 7, TYPE_SIZE + 6
    boxes = (_box(centre, size) for centre in centres)
    if box := next((box for box in boxes if _is_free(box, labels, owners)), None):
        labels.append(Label(spot.text, spot.anchor, box))


def _spots(owners: Owners, texts: Sequence[str]) -> list[_Spot]:
    """For each mark that is seen and has a text, a pixel well inside it and how far inside. The roomiest come first."""
    owners = owners[::COARSE, ::COARSE]
    depth = _depths(owners, len(texts))
    rows, columns = np.nonzero(depth)
    marks, depths = owners[rows, columns] - 1, depth[rows, columns]
    deepest = np.zeros(len(texts), dtype=np.uint8)
    np.maximum.at(deepest, marks, depths)
    areas, best = np.bincount(marks, minlength=len(texts)) * COARSE**2, depths == deepest[marks]
    marks, pixels = marks[best], np.column_stack([columns[best], rows[best]]) * COARSE
    spots = []
    for mark in sorted(np.flatnonzero(areas >= SPECK).tolist(), key=lambda mark: (-int(deepest[mark]), -areas[mark])):
        own = pixels[marks == mark]
        x, y = own[np.square(own - own.mean(axis=0)).sum(axis=1).argmin()]
        spots.append(_Spot(texts[mark], (float(x), float(y)), int(deepest[mark]) * COARSE))
    return [spot for spot in spots if spot.text]


def _depths(owners: Owners, count: int) -> NDArray[np.uint8]:
    """How far each pixel lies inside its mark: 1 at the edge, and 0 on no mark."""
    marked = (owners > 0) & (owners <= count)
    depth, inside = marked.astype(np.uint8), np.zeros_like(marked)
    inside[1:-1, 1:-1] = marked[1:-1, 1:-1] & np.logical_and.reduce(_neighbours(owners) == owners[1:-1, 1:-1])
    for _ in range(DEEP_ENOUGH // COARSE - 1):
        depth += inside
        inside[1:-1, 1:-1] &= np.logical_and.reduce(_neighbours(inside))
    return depth


def _neighbours(grid: NDArray[np.generic]) -> NDArray[np.generic]:
    return np.stack([grid[:-2, 1:-1], grid[2:, 1:-1], grid[1:-1, :-2], grid[1:-1, 2:]])


def _free_width(owners: Owners, anchor: Vec2) -> float:
    """How wide a text centred on a pixel may be without leaving its mark."""
    x, row = int(anchor[0]), owners[int(anchor[1])]
    return float(2 * np.abs(np.flatnonzero(row != row[x]) - x).min(initial=len(row)) - 4)


def _around(anchor: Vec2) -> Iterator[Vec2]:
    """Places beside a pixel, nearest first."""
    for distance in (28, 44, 62, 84):
        for turn in np.radians([-90, -45, -135, 0, 180, 45, 135, 90]):
            yield anchor[0] + distance * math.cos(turn), anchor[1] + distance * math.sin(turn)


def _box(centre: Vec2, size: Vec2) -> Box:
    return centre[0] - size[0] / 2, centre[1] - size[1] / 2, centre[0] + size[0] / 2, centre[1] + size[1] / 2


def _is_free(box: Box, labels: Sequence[Label], owners: Owners) -> bool:
    """Whether a box is within the view, and clear of all labels and of the points that they lead to."""
    left, top, right, bottom = box
    apart = (
        right + 1 < other[0] or other[2] + 1 < left or bottom + 1 < other[1] or other[3] + 1 < top
        for label in labels
        for other in (label.box, label.anchor * 2)
    )
    return left >= 0 and top >= 0 and right < owners.shape[1] and bottom < owners.shape[0] and all(apart)
