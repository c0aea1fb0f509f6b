"""A case or combination as coloured triangles, for programs that draw it themselves."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from bimloads.errors import InputError
from bimloads.geometry import Array, Vec2, Vec3, vec3
from bimloads.loads.result import LoadModel
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.palette import PRESSURE, rgb
from bimloads.outputs.scene.marks import Mark, is_pressure
from bimloads.outputs.scene.review import Review
from bimloads.outputs.scene.site import Site

CENTRAL_ROOM = 0.75
"""A label lies on the centroid if that has this share of the room that the roomiest point has."""


@dataclass(frozen=True)
class Label:
    """A few letters to lay on a surface. A star ends those of an assumption."""

    text: str
    point: Vec3
    normal: Vec3
    room: float
    """From the point to the surface's nearest edge."""


@dataclass(frozen=True, eq=False)
class Sketch:
    """What the viewer draws, in the model's coordinates. Colours are sRGB, from 0 to 1."""

    heading: tuple[str, ...]
    triangles: Array
    """Shape (n, 3, 3), anticlockwise as seen from outside."""
    colours: Array
    """Shape (n, 3): one for each triangle."""
    lines: Array
    """Shape (m, 2, 3): the borders of the zones."""
    labels: tuple[Label, ...]
    legend: tuple[tuple[Vec3, str], ...]
    """Colours with what they stand for."""
    wind: Vec2 | None
    """The unit vector that the wind blows towards."""
    describe: Callable[[int, Vec3], list[str]]
    """From a triangle's index and a point on it to a few lines about its load: value, terms, clause and elements."""


def sketch_loads(result: LoadModel, name: str, storey: str | None = None) -> Sketch:
    """The case or combination with the id `name`, on the whole building or on the storey with that id."""
    if not placed_loads(result, name):
        raise InputError(f'"{name}" has no loads to draw: it takes part in the combinations by name only.')
    review = Review(result, Site(result.building, None), name)
    review.storey = next((level for level in result.building.storeys if level.id == storey), None)
    if storey is not None and review.storey is None:
        raise InputError(f'There is no storey "{storey}". Give the id of one of the result\'s storeys.')
    marks = review.marks()
    owners = [mark for mark in marks for _ in mark.triangles]
    return Sketch(
        heading=tuple(review.heading()[:3]),
        triangles=np.concatenate([np.empty((0, 3, 3)), *(mark.triangles for mark in marks)]),
        colours=np.concatenate([np.empty((0, 3)), *(mark.colours.mean(axis=1) for mark in marks)]),
        lines=np.concatenate([np.empty((0, 2, 3)), *(mark.border for mark in marks)]),
        labels=tuple(filter(None, map(_label, marks))),
        legend=_legend(review),
        wind=review.wind,
        describe=lambda triangle, point: review.describe(owners[triangle], np.array(point)),
    )


def _label(mark: Mark) -> Label | None:
    surface = mark.subject[1] if isinstance(mark.subject, tuple) else None
    if surface is None or not mark.label:
        return None
    polygon = surface.face.polygon
    radius = shapely.maximum_inscribed_circle(polygon.buffer(0))
    # Along a strip every point has the same room, and the middle reads best.
    central = polygon.contains(polygon.centroid.buffer(CENTRAL_ROOM * radius.length))
    point = surface.face.plane.to_space((polygon.centroid if central else radius).coords[0])
    return Label(mark.label, vec3(point), surface.normal, radius.length)


def _legend(review: Review) -> tuple[tuple[Vec3, str], ...]:
    steps = zip(reversed(PRESSURE), np.linspace(review.limit, -review.limit, len(PRESSURE)), strict=True)
    scale = [(rgb(colour), f"{round(value, 2) + 0.0:+.2f} kN/m²") for colour, value in steps]
    glyphs = [(rgb(colour), text) for colour, (text,) in review.legend().rows if colour]
    return (*scale, *glyphs) if any(map(is_pressure, review.loads())) else tuple(glyphs)
