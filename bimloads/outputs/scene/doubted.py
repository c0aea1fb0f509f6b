"""Findings as marks to draw and words to read."""

from collections.abc import Sequence

import numpy as np

from bimloads.building.findings import Finding
from bimloads.geometry import Face, Vec2
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.doubts import Doubt, is_made_up, skin, tags
from bimloads.outputs.palette import MADE_UP, NAMED, PLACE, rgb
from bimloads.outputs.scene.marks import EVERYWHERE, Mark, face_mark
from bimloads.outputs.scene.site import Site, face_of
from bimloads.outputs.scene.tables import Table

PALE_MADE_UP = "#ded9f3"
"""Under the net that marks a made-up surface, where no load colours it."""

NOT_MODELLED = Doubt(
    0, Finding("info", "The survey put this surface where the model has no element.", kind="made_up"), (), (), (), ()
)


def doubt_marks(
    doubts: Sequence[Doubt], site: Site, heights: Vec2 = EVERYWHERE, *, in_full: bool = False
) -> list[Mark]:
    """Each doubt by its places, or else by its elements; `in_full` by both. A place is drawn over an element."""
    named = [doubt for doubt in reversed(doubts) if in_full or not doubt.places]
    marks = [mark for doubt in named for mark in _elements(doubt, site, heights)]
    return marks + place_marks(doubts, site, heights)


def place_marks(doubts: Sequence[Doubt], site: Site, heights: Vec2 = EVERYWHERE) -> list[Mark]:
    """The places in doubt, hatched."""
    return [
        face_mark(doubt, str(doubt.number), face, PLACE, site.size, hatched=True)
        for doubt in doubts
        for face in _between([face_of(patch) for patch in doubt.places], heights)
    ]


def made_up_marks(result: LoadModel, site: Site, heights: Vec2 = EVERYWHERE) -> list[Mark]:
    """The walls and roofs that the model does not have."""
    faces = _between([one.face for one in skin(result) if is_made_up(one) and one.kind != "soffit"], heights)
    return [face_mark(NOT_MODELLED, "", face, PALE_MADE_UP, site.size, made_up=True) for face in faces]


def doubt_legend(marks: Sequence[Mark]) -> Table:
    """The colours that occur."""
    used = {tuple(mark.colours[0, 0]) for mark in marks if len(mark.colours)}
    rows = (
        (PLACE, PLACE, "in doubt"),
        (NAMED, NAMED, "named in a finding"),
        (PALE_MADE_UP, MADE_UP, "net: loaded, but not in the model"),
    )
    return Table((), [(shown, [text]) for colour, shown, text in rows if rgb(colour) in used], words=1)


def headline(doubt: Doubt) -> str:
    """Its number, size, action and kind."""
    return " · ".join((f"{doubt.finding.level.capitalize()} {doubt.number}", *tags(doubt.finding)))


def describe_doubt(doubt: Doubt) -> list[str]:
    """A headline, the message, and the first entry of the fix."""
    fix = (doubt.finding.fix or "").partition("\n\n")[0].splitlines()
    return [headline(doubt) if doubt.number else "Not in the model", doubt.finding.message, *fix]


def _elements(doubt: Doubt, site: Site, heights: Vec2) -> list[Mark]:
    faces = _between([*(surface.face for surface in doubt.surfaces), *map(face_of, doubt.floors)], heights)
    marks = [face_mark(doubt, str(doubt.number), face, NAMED, site.size) for face in faces]
    return [*marks, _meshes(doubt, site.backdrop, heights)] if site.backdrop and doubt.meshes else marks


def _meshes(doubt: Doubt, backdrop: Backdrop, heights: Vec2) -> Mark:
    triangles = backdrop.triangles[np.isin(backdrop.owners, doubt.meshes)]
    middles = triangles[..., 2].mean(axis=1)
    triangles = triangles[(middles >= heights[0]) & (middles <= heights[1])]
    return Mark(doubt, str(doubt.number), triangles, np.broadcast_to(rgb(NAMED), triangles.shape), np.empty((0, 2, 3)))


def _between(faces: Sequence[Face], heights: Vec2) -> list[Face]:
    return [part for face in faces for part in face.between(*heights)]
