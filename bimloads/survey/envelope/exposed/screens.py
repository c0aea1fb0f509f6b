"""Free-standing walls: whatever stands upright in the open and is no façade, parapet or obstacle."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
import shapely.affinity
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Screen
from bimloads.building.model import Element
from bimloads.geometry import Face, Plane, polygons, vec3
from bimloads.geometry.outlines import area_of, grown, tidy, union, without_fins
from bimloads.survey.envelope.exposed.claimed import Claimed
from bimloads.survey.envelope.exposed.panels import Sheet, sheets_of, upright_panels
from bimloads.survey.envelope.exposed.tolerances import FACET_ANGLE, LEAST_SOLIDITY, LOWEST_SCREEN, SKIN
from bimloads.survey.envelope.parts.walls import from_its_corner
from bimloads.survey.envelope.tolerances import THICKEST_WALL, TOUCHING

_ALONGSIDE = math.cos(math.radians(3 * FACET_ANGLE))
"""A loaded face that is turned less against a sheet, and lies in it, stands for that part of it."""


def find_screens(elements: Sequence[Element], claimed: Claimed, known: Sequence[Screen] = ()) -> list[Screen]:
    """The parts of some elements that the wind sees from both sides and that nothing else has claimed.

    They come after the screens that are `known` already.
    """
    panels = [panel for element in claimed.in_the_open(elements) for panel in upright_panels(element)]
    panels = [p for p, shown in zip(panels, claimed.shows([p.triangles for p in panels]), strict=True) if shown]
    loaded, screens = _Loaded(claimed.parapets), list(known)
    for screen in known:
        loaded.add(screen.face)
    for sheet in sheets_of(panels):
        for part in _open_parts(sheet, claimed, loaded):
            given = any(panel.element.given_role == "screen" for panel, _ in part.panels)
            if part.panels and ((solidity := part.solidity) > LEAST_SOLIDITY or given):
                back, front = part.depths
                plane = Plane(vec3(np.add(part.plane.origin, front * np.array(part.plane.normal))), part.plane.normal)
                face = from_its_corner(Face(plane, polygons(part.shape)[0]))
                screens.append(Screen(face, round(front - back, 4), part.elements, round(solidity, 3)))
                loaded.add(face)
    return screens


class _Loaded:
    """Upright faces that have their load already."""

    def __init__(self, faces: Sequence[Face]) -> None:
        self._faces = list(faces)
        self._normals = [face.normal for face in faces]
        self._parapets = len(faces)

    def add(self, face: Face) -> None:
        self._faces.append(face)
        self._normals.append(face.normal)

    def on(self, sheet: Sheet) -> Iterator[BaseGeometry]:
        """The outlines of those that lie in a sheet."""
        plane, (back, front) = sheet.plane, sheet.depths
        for index in np.flatnonzero(np.abs(np.reshape(self._normals, (-1, 3)) @ plane.normal) > _ALONGSIDE):
            corners = self._faces[index].outline
            depths = (corners - plane.origin) @ plane.normal
            if depths.min() < front + THICKEST_WALL and depths.max() > back - THICKEST_WALL:
                outline = shapely.Polygon(plane.to_plane(corners))
                if outline.intersects(sheet.shape):
                    # Round an inner corner, a parapet's elements run on beyond its outer face.
                    shifts = (-SKIN, 0.0, SKIN) if index < self._parapets else (0.0,)
                    yield from (area_of(shapely.affinity.translate(outline, shift)) for shift in shifts)


def _open_parts(sheet: Sheet, claimed: Claimed, loaded: _Loaded) -> Iterator[Sheet]:
    hidden = union([claimed.section(sheet.plane, sheet.shape, sheet.depths), *loaded.on(sheet)])
    # Stretched upwards, one width tells both what is too narrow and what is too low.
    stretch = np.array([1.0, SKIN / LOWEST_SCREEN])
    left = shapely.transform(area_of(sheet.shape.difference(hidden)), lambda uv: uv * stretch)
    broad = without_fins(left, SKIN)
    for part in tidy(shapely.transform(broad, lambda uv: uv / stretch), TOUCHING / 8):
        if not claimed.is_fascia(sheet.plane, grown(part, -TOUCHING)):
            yield sheet.within(part)
