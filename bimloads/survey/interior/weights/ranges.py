"""Each floor, roof and wall against what is usual for its kind."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimloads.building.interior import Floor, Material, Part
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.tolerances import NEAR_LEVEL, PITCHED, REACH
from bimloads.survey.interior.weights.defaults import default
from bimloads.survey.interior.weights.forms import SANDWICH, Form
from bimloads.survey.interior.weights.items import FINISHES, LIGHT, METALS, TIMBER, Doubt, Item, weight_of
from bimloads.survey.interior.weights.materials import MOST_DOUBTED, UNSURE
from bimloads.survey.interior.weights.tolerances import LARGEST_PLATE
from bimloads.text import say

FLOOR, FLAT_ROOF, PITCHED_ROOF, WALL = (0.25, 20.3), (0.03, 15.3), (0.03, 8.3), (0.05, 25.3)
"""The usual ranges in kN/m², up to 0.8 m of concrete, a roof garden on a slab, tiles on 0.3 m, and a metre of wall."""

THICK_FLOOR = Form(say("floor of unknown build-up"), "reinforced_concrete", 10.0)
THICK_FLAT_ROOF = Form(say("flat roof of unknown build-up"), "reinforced_concrete", 7.5)
THICK_PITCHED_ROOF = Form(say("pitched roof of unknown build-up"), "softwood", 1.25)
"""However thick it is drawn, what has no known material weighs no more than these."""

USUAL_SLAB = 5.0
"""In kN/m²: 0.2 m of concrete. It sizes the doubt about a missing slab, and loads nothing."""

THICKEST_FINISH: dict[Material, float] = {
    "plaster": 0.133,
    "plasterboard": 0.133,
    "mortar": 0.183,
    "ceramic": 0.093,
    "bitumen": 0.113,
    "plastic": 0.063,
}
"""In m. A thicker plate that names only such a material is named after its face."""

_SOFT = (FINISHES | LIGHT) - {"stud_frame"}
_THINNEST_SPAN = 0.093
"""A floor that is thinner in all is carried by something else."""


class Neighbours:
    """What lies behind or under a plate, by boxes."""

    def __init__(self, items: Sequence[Item]) -> None:
        self._items, self._places = items, {item: index for index, item in enumerate(items)}
        self._bounds = np.array([item.element.bounds for item in items]).reshape(-1, 2, 3)
        self._bars = np.array([item.kind == "beam" for item in items], dtype=bool)
        self._lying = np.array([item.is_lying for item in items], dtype=bool)
        self._walls = np.array([item.kind == "wall" for item in items], dtype=bool)

    def _bearing(self, among: np.ndarray) -> list[int]:
        return [index for index in np.flatnonzero(among).tolist() if _bears(self._items[index])]

    def _meeting(self, item: Item, reach: tuple[float, float, float]) -> tuple[np.ndarray, np.ndarray]:
        low, high = item.element.bounds + np.outer((-1, 1), reach)
        sizes = np.minimum(self._bounds[:, 1], high) - np.maximum(self._bounds[:, 0], low)
        near = (sizes > 0).all(axis=1)
        near[self._places[item]] = False
        return near, sizes

    def is_backed(self, item: Item) -> bool:
        """Whether a floor, roof or wall that can carry lies along most of it."""
        extent = item.element.bounds[1] - item.element.bounds[0]
        if item.is_lying:
            near, sizes = self._meeting(item, (0.0, 0.0, 2 * NEAR_LEVEL if item.kind == "roof" else NEAR_LEVEL))
            return bool(sizes[self._bearing(near & self._lying), :2].prod(axis=1).sum() > extent[:2].prod() / 2)
        near, sizes = self._meeting(item, (REACH / 2, REACH / 2, 0.0))
        sizes = sizes[self._bearing(near & self._walls)]
        return bool((sizes[:, :2].max(axis=1, initial=0.0) * sizes[:, 2]).sum() > extent[:2].max() * extent[2] / 2)

    def is_on_joists(self, item: Item) -> bool:
        """Whether beams lie under it, no further apart on average than boards can span."""
        near, sizes = self._meeting(item, (0.0, 0.0, REACH))
        return bool(sizes[near & self._bars, :2].max(axis=1, initial=0.0).sum() > item.area / 3.1)


def _bears(item: Item) -> bool:
    """Whether it has more than finishes in it, as far as its materials are known."""
    bearing = [part for part in item.parts if part.material not in _SOFT]
    thick = sum(part.volume for part in bearing) > _THINNEST_SPAN * item.area
    concrete = any("concrete" in part.material for part in bearing) and item.depth > _THINNEST_SPAN / 2
    framed = item.depth > 2 * _THINNEST_SPAN and any(part.material in TIMBER | METALS for part in bearing)
    return (
        item.is_given
        or thick
        or (framed and item.element.role != "covering")
        or (concrete and item.element.role != "covering")
    )


def hold_to_ranges(items: Sequence[Item], floors: Sequence[Floor], shell: Shell) -> None:
    """Put right the plates whose weight cannot be, and doubt those whose weight is unusual."""
    walked = _walked(items, floors, shell)
    neighbours = Neighbours(items)
    plates = [item for item in items if item.is_plate and item.kind != "fitting" and not item.is_given]
    for item in plates:
        _beyond_its_face(item, neighbours, item.element.id in walked)
        _capped(item)
    for item in plates:
        least, most = _range(item)
        weight = item.weight / item.area
        if weight > most:
            item.doubts.append(Doubt("too_heavy", (weight - most / 2) * item.area))
        elif item.area < LARGEST_PLATE:
            continue
        elif item.element.id in walked and item.is_lying and _lacks_its_slab(item, neighbours):
            item.doubts.append(Doubt("slabs_missing", USUAL_SLAB * item.area))
        elif weight < least and (item.is_skin or item.element.id in walked) and not neighbours.is_backed(item):
            item.doubts.append(Doubt("too_light", (4 * least - weight) * item.area))


def _walked(items: Sequence[Item], floors: Sequence[Floor], shell: Shell) -> set[str]:
    """The elements of indoor floors. Beside a ground slab, a finish that lies in no room is paving on the ground."""
    indoors = [f for f in floors if f.kind == "floor" and shell.plan.contains(shapely.Point(f.face.inner_point[:2]))]
    grounded = [floor for floor in indoors if floor.face.z_range[1] < shell.ground_at(floor.face.plan) + NEAR_LEVEL]
    on_ground = {element for floor in grounded for element in floor.elements}
    has_slab = any(_bears(item) for item in items if item.element.id in on_ground)
    paved = {floor.face for floor in grounded if has_slab and not floor.space}
    return {element for floor in indoors if floor.face not in paved for element in floor.elements}


def _range(item: Item) -> tuple[float, float]:
    if item.kind == "roof":
        return PITCHED_ROOF if item.pitch > PITCHED else FLAT_ROOF
    return FLOOR if item.is_lying else WALL


def _lacks_its_slab(item: Item, neighbours: Neighbours) -> bool:
    """A screed needs a slab. Boards and plates need that or joists."""
    if _bears(item) or neighbours.is_backed(item):
        return False
    spans = any(part.material in TIMBER | {"steel", "aluminium", "glass", "stud_frame"} for part in item.parts)
    return not (spans and neighbours.is_on_joists(item))


def _beyond_its_face(item: Item, neighbours: Neighbours, is_walked: bool) -> None:
    """A whole floor, roof or wall that names only its paint, its tiles or its insulation."""
    part = item.core
    if len(item.parts) > 1 or part.origin not in ("name", "density"):
        return
    insulation = part.material == "insulation" and (item.is_skin or is_walked)
    boards = _THINNEST_SPAN if is_walked and part.material in ("hardwood", "wood_board") else np.inf
    if not insulation and item.depth <= THICKEST_FINISH.get(part.material, boards):
        return
    if neighbours.is_backed(item) or (item.element.role == "covering" and item.kind != "roof"):
        item.doubts += [] if insulation else [Doubt("finish_as_whole", UNSURE * item.weight, part)]
    elif not insulation or (is_walked and item.depth > _THINNEST_SPAN):
        item.parts = [Part(part.name, default(item), part.volume, "default")]
    elif item.kind == "roof" and part.origin == "name":
        item.parts = [SANDWICH.applied(part, item.area)]
        item.doubts.append(Doubt("typical_weight", MOST_DOUBTED * item.area, item.parts[0]))
    elif item.kind == "wall":
        item.doubts.append(Doubt("finish_as_whole", 2 * item.weight, part))


def _capped(item: Item) -> None:
    if not item.is_lying:
        return
    form = THICK_FLOOR if item.kind != "roof" else THICK_PITCHED_ROOF if item.pitch > PITCHED else THICK_FLAT_ROOF
    for index, part in enumerate(item.parts):
        if (
            part.origin == "default"
            and part.material != "soil"
            and (over := weight_of([part]) - form.per_area * item.area) > 0
        ):
            item.parts[index] = replace(form.applied(part, item.area), material=part.material)
            item.doubts.append(
                Doubt("typical_weight", max(over, UNSURE * form.per_area * item.area), item.parts[index])
            )
