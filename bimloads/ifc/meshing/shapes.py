"""What is to be meshed of a product: its body less its openings, in its own axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bimloads.geometry import Array
from bimloads.ifc.products import REPRESENTATION
from bimloads.ifc.records import Record, Records
from bimloads.ifc.tolerances import DIRECTION_DECIMALS, OPENING_PLACE_DECIMALS

_PREFERRED = ("body", "body-fallback", "facetation")
_NO_BODY = {"axis", "footprint", "box", "annotation", "profile", "plan", "clearance", "lighting", "cog"}
_NO_SOLID = ("curve", "point", "boundingbox", "geometriccurveset", "geometricset", "annotation", "fillarea", "text")


@dataclass(frozen=True)
class Body:
    """The items of a representation. Bodies that use the same items in the same way are equal."""

    key: tuple[int | tuple[int, ...], ...]
    """The number of each item; for a mapped one, those of its source and its operator."""
    items: tuple[int, ...] = field(compare=False)
    form: str = field(compare=False)
    """The representation's type."""
    cuts: bool = field(compare=False)
    """False for an opening that only shows where its element has a hole already."""


@dataclass(frozen=True)
class Cut:
    """An opening, with its origin (m), z and x in the axes of the element that it cuts."""

    body: Body
    axes: tuple[tuple[float, ...], ...]

    def to_own_axes(self, points: Array) -> Array:
        """Points of the element in the opening's axes."""
        origin, z, x = np.array(self.axes)
        return np.asarray((points - origin) @ np.array([x, np.cross(z, x), z]).T)


@dataclass(frozen=True)
class Shape:
    """Equal shapes are meshed once."""

    body: Body
    cuts: tuple[Cut, ...] = ()

    @property
    def items(self) -> list[int]:
        """Its own and its openings'."""
        return [*self.body.items, *(number for cut in self.cuts for number in cut.body.items)]

    def is_clipped(self, records: Records) -> bool:
        """Whether its own items have something cut from them."""
        return any((item := records.get(number)) and item.kind.startswith("IFCBOOLEAN") for number in self.body.items)


def body_of(product: Record) -> Body | None:
    """The representation that shows the product's solid or surface, rather than its axis, outline or clearance."""
    definition = product.one(REPRESENTATION)
    solid = [shown for shown in (definition.all(2) if definition else ()) if _is_solid(shown)]
    if not solid:
        return None
    best = min(solid, key=_rank)
    chosen = [shown for shown in solid if shown.values[:2] == best.values[:2]]
    items = tuple(number for shown in chosen for number in shown.numbers(3))
    mapped = {
        item.number: (*item.numbers(0), *item.numbers(1))
        for shown in chosen
        for item in shown.all(3)
        if item.kind == "IFCMAPPEDITEM"
    }
    key = tuple(mapped.get(number, number) for number in items)
    return Body(key, items, best.text(2), cuts=best.text(1).lower() != "reference")


def cut_shape(body: Body, placement: Array, openings: Sequence[tuple[Body, Array]]) -> Shape:
    """A body with openings, all given with their places in the world."""
    cuts = []
    for opening, place in openings:
        back = placement[:3, :3].T
        origin = (back @ (place[:3, 3] - placement[:3, 3])).round(OPENING_PLACE_DECIMALS)
        x, _, z = (back @ place[:3, :3]).round(DIRECTION_DECIMALS).T
        cuts.append(Cut(opening, tuple(map(tuple, (np.array([origin, z, x]) + 0.0).tolist()))))
    return Shape(body, tuple(cuts))


def _is_solid(shown: Record) -> bool:
    if shown.kind != "IFCSHAPEREPRESENTATION" or shown.text(1).lower() in _NO_BODY or not shown.numbers(3):
        return False
    return shown.text(1).lower() == "body" or not shown.text(2).lower().startswith(_NO_SOLID)


def _rank(shown: Record) -> tuple[bool, int]:
    name, context = shown.text(1).lower(), shown.one(0)
    drawing = context is not None and context.text(8).endswith(("PLAN_VIEW", "SECTION_VIEW", "ELEVATION_VIEW"))
    return drawing, _PREFERRED.index(name) if name in _PREFERRED else len(_PREFERRED)
