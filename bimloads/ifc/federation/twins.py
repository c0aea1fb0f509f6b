"""Elements that two files both have: by their GlobalId, or as the same shape in the same place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely

from bimloads.building.model import Element
from bimloads.geometry import Array
from bimloads.geometry.mesh import areas_of, centres_of, volume
from bimloads.ifc import tolerances as tol

_NO_MATTER = ("space", "opening", "terrain")
"""These are twins only of their own kind."""


def global_id(key: str) -> str:
    """Without the number that tells equal ones apart."""
    return key.partition("~")[0]


def twins(ours: Sequence[Element], theirs: Sequence[Element]) -> list[tuple[Element, Element]]:
    """Pairs of one of ours and one of theirs. None of theirs is in two."""
    by_id = {global_id(element.id): element for element in reversed(ours) if global_id(element.id)}
    found = {two: one for two in theirs if (one := by_id.get(global_id(two.id))) and _may_be_one(one, two)}
    form = cache(_form)
    for one, two in _in_one_box(ours, [element for element in theirs if element not in found]):
        if two not in found and _of_one_kind(one, two) and form(one).is_like(form(two)):
            found[two] = one
    return [(one, two) for two, one in found.items()]


def _of_one_kind(one: Element, two: Element) -> bool:
    return one.role == two.role or not (one.role in _NO_MATTER or two.role in _NO_MATTER)


def _may_be_one(one: Element, two: Element) -> bool:
    """One of the files may have moved or resized it. Far apart, they are two things whose GlobalIds were copied."""
    if not len(one.triangles) or not len(two.triangles):
        return one.role == two.role
    if one.role != two.role:
        return _of_one_kind(one, two) and bool(np.abs(one.bounds - two.bounds).max() <= tol.SHARED_APART)
    return bool(np.abs(one.bounds - two.bounds).min(axis=0).max() <= 2 * tol.SHARED_APART)


def _in_one_box(ours: Sequence[Element], theirs: Sequence[Element]) -> Iterator[tuple[Element, Element]]:
    ours, theirs = ([element for element in some if len(element.triangles)] for some in (ours, theirs))
    if not ours or not theirs:
        return
    first, second = (np.array([element.bounds for element in some]) for some in (ours, theirs))
    tree = shapely.STRtree(np.asarray(shapely.points(first[:, 0, :2])))
    two, one = tree.query(shapely.points(second[:, 0, :2]), "dwithin", 2 * tol.SAME_PLACE)
    same = np.abs(first[one] - second[two]).max(axis=(1, 2)) <= tol.SAME_PLACE
    yield from ((ours[a], theirs[b]) for a, b in zip(one[same].tolist(), two[same].tolist(), strict=True))


@dataclass(frozen=True)
class _Form:
    """Moments of a surface, which do not depend on how it is cut into triangles."""

    area: float
    volume: float
    centre: Array
    spread: Array

    def is_like(self, other: "_Form") -> bool:
        """Thin layers on each other differ in their centres, and the braces of a cross in their spread."""
        thickness = 2 * self.volume / self.area
        return bool(
            abs(self.area - other.area) <= tol.SAME_SHARE * self.area
            and abs(self.volume - other.volume) <= tol.SAME_SHARE * self.volume + tol.VOID_MARGIN**2 * self.area
            and np.linalg.norm(self.centre - other.centre) <= np.clip(thickness / 4, tol.VOID_MARGIN, tol.SAME_PLACE)
            and np.abs(self.spread - other.spread).max() <= tol.SAME_SHARE * np.trace(self.spread)
        )


def _form(element: Element) -> _Form:
    areas = areas_of(element.triangles)
    area = float(areas.sum()) or 1e-12
    centre = areas @ centres_of(element.triangles) / area
    # The middles of a triangle's sides integrate a square exactly.
    middles = (element.triangles + np.roll(element.triangles, 1, axis=1)) / 2 - centre
    return _Form(
        area, volume(element.triangles), centre, np.einsum("t,tci,tcj->ij", areas / area / 3, middles, middles)
    )
