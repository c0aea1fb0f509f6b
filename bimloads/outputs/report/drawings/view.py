"""Parallel views of the building, and the polygons that they show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Vec2, Vec3, vec2
from bimloads.geometry.outlines import area_of
from bimloads.loads.summary import BodySummary
from bimloads.outputs.report.drawings.tolerances import COVERED_SHARE, CRACK


class Outlined(Protocol):
    """A surface or a patch."""

    @property
    def outline(self) -> tuple[Vec3, ...]: ...
    @property
    def holes(self) -> tuple[tuple[Vec3, ...], ...]: ...


MINOR_KINDS = ("canopy", "sheltered", "screen", "plant", "frame")
"""The surfaces whose edges get no dimensions."""


@dataclass(frozen=True)
class View:
    """World points as (right, up) in metres."""

    right: Vec3
    up: Vec3

    @classmethod
    def plan(cls, body: BodySummary) -> Self:
        """From above, with the body's length across the page and the model's x pointing rightwards."""
        x, y = body.axis if (round(body.axis[0], 3), body.axis[1]) > (0.0, 0.0) else (-body.axis[0], -body.axis[1])
        return cls((x, y, 0.0), (-y, x, 0.0))

    @classmethod
    def elevation(cls, outwards: Vec2) -> Self:
        """From outside, onto the walls that face this way."""
        return cls((-outwards[1], outwards[0], 0.0), (0.0, 0.0, 1.0))

    def points(self, points: Sequence[Vec3] | Array) -> Array:
        """Points or vectors (n, 3) in the view."""
        return np.asarray(np.array(points, dtype=float).reshape(-1, 3) @ np.array([self.right, self.up]).T)

    def direction(self, vector: Vec2) -> Vec2:
        """A level direction in the view."""
        return vec2(self.points([(*vector, 0.0)])[0])

    def shapes(self, surfaces: Iterable[Outlined]) -> list[BaseGeometry]:
        """Each surface as a valid shape."""
        rings = [(index, ring) for index, item in enumerate(surfaces) for ring in (item.outline, *item.holes)]
        if not rings:
            return []
        corners = self.points([corner for _, ring in rings for corner in ring])
        closed = shapely.linearrings(corners, indices=np.repeat(np.arange(len(rings)), [len(r) for _, r in rings]))
        drawn = np.asarray(shapely.polygons(np.asarray(closed), indices=[index for index, _ in rings]))
        invalid = ~shapely.is_valid(drawn)
        drawn[invalid] = shapely.make_valid(drawn[invalid], method="structure", keep_collapsed=False)
        return list(drawn)


@dataclass(frozen=True)
class Ramp:
    """A fill that runs through evenly spaced colours, from one point of a view to another."""

    start: Vec2
    end: Vec2
    colours: tuple[str, ...]


@dataclass(frozen=True)
class Piece:
    """A polygon of a view, with how it is shown."""

    shape: BaseGeometry
    fill: str | Ramp
    label: str = ""
    assumed: bool = False
    short_label: str = ""
    """Stands in where the label does not fit."""
    minor: bool = False
    """A balcony or canopy, whose edges would cut up the dimensions of the roof's zones."""


def closed_union(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Shapes as one, without the cracks that rounding leaves between them."""
    grown = shapely.buffer(np.array(shapes, dtype=object), CRACK, join_style="mitre")
    return shapely.union_all(grown).buffer(-CRACK, join_style="mitre")


def uncovered(pieces: Sequence[Piece]) -> list[Piece]:
    """What can be seen of each piece, when each lies over those before it."""
    shapes = np.array([piece.shape for piece in pieces], dtype=object)
    under, over = shapely.STRtree(shapes).query(shapes)
    boxes = shapely.bounds(shapes).reshape(-1, 4)
    common = np.minimum(boxes[under, 2:], boxes[over, 2:]) - np.maximum(boxes[under, :2], boxes[over, :2])
    least = COVERED_SHARE * shapely.area(shapes)
    near = (under < over) & (common.prod(axis=1) > least[under])
    under, over = under[near], over[near]
    covers = shapely.area(shapely.intersection(shapes[under], shapes[over])) > least[under]
    seen = list(pieces)
    for index, cover in zip(under[covers].tolist(), shapes[over[covers]], strict=True):
        seen[index] = replace(seen[index], shape=area_of(seen[index].shape.difference(cover)))
    return seen
