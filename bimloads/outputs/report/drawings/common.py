"""What the plans of wind, snow and floors share: the north arrow, the building beneath, and compass names."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Vec2
from bimloads.loads.result import LoadModel, Surface
from bimloads.loads.summary import BodySummary
from bimloads.outputs.palette import pressure_colours, to_hex
from bimloads.outputs.report.drawings.dimensions import dimension
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.view import Piece, View, closed_union, uncovered
from bimloads.outputs.report.language import Language

GHOST = "#eeeeea"
"""The building where it carries none of the loads that are drawn."""

PLAN_MARGINS = Margins(13, 3)
"""With room for arrows on the left."""

LARGEST_SCALE = 2.0
"""A small body is drawn at most this much larger than the first, so that a shed does not fill a page."""

_SHADES = [to_hex(colour) for colour in pressure_colours(np.linspace(0, 0.62, 64), 1.0)]

_FEW_FACES = 2

_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


def compass(bearing: float) -> str:
    """The nearest of eight points of the compass.

    >>> compass(350.0), compass(230.0)
    ('N', 'SW')
    """
    return _COMPASS[round(bearing / 45) % len(_COMPASS)]


def load_colour(value: float, greatest: float) -> str:
    """A downward load's colour on the pressure scale, short of the end where black labels would be lost."""
    return _SHADES[round((len(_SHADES) - 1) * min(max(value / (greatest or 1.0), 0.0), 1.0))]


class Board:
    """Draws plans of one result in one language."""

    def __init__(self, result: LoadModel, language: Language) -> None:
        self.result, self.language = result, language
        self.bodies = {body.id: body for body in result.building.bodies}
        self.main = result.building.bodies[0]
        self._silhouettes: dict[tuple[str, View], BaseGeometry] = {}

    @cached_property
    def view(self) -> View:
        """The plan of the whole site, square to the largest body."""
        return View.plan(self.main)

    def body_of(self, surface: Surface) -> BodySummary:
        """The body that a surface is drawn with."""
        return self.bodies.get(surface.body or "", self.main)

    def titled(self, body: BodySummary, caption: str) -> str:
        """A caption that names its body, if there are several."""
        return f"{body.id} · {caption}" if len(self.bodies) > 1 else caption

    def silhouette(self, body: BodySummary, view: View) -> BaseGeometry:
        """All that a view shows of a body."""
        if (body.id, view) not in self._silhouettes:
            patches = [*(f.patch for f in body.facades), *(patch for roof in body.roofs for patch in roof.patches)]
            self._silhouettes[body.id, view] = closed_union(view.shapes(patches))
        return self._silhouettes[body.id, view]

    def scale(self, body: BodySummary, width: float, height: float) -> float:
        """The scale at which a body's plan fits this much paper."""
        own, main = (
            fitting_scale(bounds([self.silhouette(item, View.plan(item))]), width, height) for item in (body, self.main)
        )
        return min(own, LARGEST_SCALE * main)

    def plan(self, body: BodySummary, pieces: Sequence[Piece], scale: float, caption: str) -> Sheet:
        """A dimensioned plan of pieces, the lowest first, over the body's silhouette."""
        view = View.plan(body)
        sheet = self.sheet(self.silhouette(body, view), uncovered(pieces), scale, PLAN_MARGINS, caption)
        self.north(sheet, view)
        return sheet

    def sheet(self, ghost: BaseGeometry, pieces: Sequence[Piece], scale: float, room: Margins, caption: str) -> Sheet:
        """A labelled and dimensioned drawing of pieces that do not overlap."""
        sheet = Sheet(bounds([ghost, *(piece.shape for piece in pieces)]), scale, room, caption)
        sheet.fill([Piece(ghost, GHOST), *pieces])
        sheet.label(pieces)
        dimension(sheet, _zones([piece for piece in pieces if not piece.minor] or pieces), self.language.number)
        return sheet

    def north(self, sheet: Sheet, view: View) -> None:
        """The north arrow, at the top of the left margin."""
        sheet.extend_to(0, 14)
        sheet.pointer((6, 7), view.direction(self.result.building.north), self.language.word("N", "compass"))

    def wind(self, sheet: Sheet, centre: Vec2, towards: Vec2) -> None:
        """The wind arrow, with its word beneath."""
        sheet.arrow(centre, towards, 9, "wind")
        sheet.extend_to(0, centre[1] + 8)
        sheet.text(centre[0], centre[1] + 3.3 + 3 * abs(towards[1]), self.language.say("wind"))


def _zones(pieces: Sequence[Piece]) -> list[BaseGeometry]:
    """The shapes to dimension: a zone that lies on many faces, as on a vault, is one."""
    alike: dict[str, list[BaseGeometry]] = {}
    for piece in pieces:
        alike.setdefault(piece.short_label or piece.label, []).append(piece.shape)
    return [
        zone for shapes in alike.values() for zone in (shapes if len(shapes) <= _FEW_FACES else [closed_union(shapes)])
    ]


def lowest_first(surfaces: Iterable[Surface]) -> list[Surface]:
    """The order in which a plan is drawn."""
    return sorted(surfaces, key=lambda surface: surface.centroid[2])
