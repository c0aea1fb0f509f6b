"""Which products are weighed. Whatever is solid and part of the building is, unless something tells otherwise."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from bimloads.building.interior import Floor
from bimloads.building.model import Element, Fate
from bimloads.geometry.outlines import area_of
from bimloads.survey.interior.remembered import remembered
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.tolerances import NEAR_LEVEL, RAFT, REACH
from bimloads.survey.interior.volumes import Solid
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.gauging import gauged
from bimloads.survey.interior.weights.items import CONCRETES, MASONRY, METALS, TIMBER
from bimloads.survey.interior.weights.naming import Names, Thing
from bimloads.survey.interior.weights.placing import BARS, FILLINGS, PLATES
from bimloads.survey.interior.weights.shapes import Shape
from bimloads.text import say

Verdict = tuple[Fate, str]

OUTSIDE: Verdict = "site", say("Outside the building")
PAVING: Verdict = "site", say("Paving outside the building")
GROUND: Verdict = "site", say("The ground, which does not lie on the building")
FOUNDATION: Verdict = "foundation", say("A foundation, below the lowest floor")
COPY: Verdict = "duplicate", say("Other elements fill its place")
IN_PARTS: Verdict = "in_parts", say("Weighed in its parts")
WITH_ITS_FILLING: Verdict = "in_parts", say("Weighed with the rest of its door or window")
TINY: Verdict = "ignored", say("Too small to weigh 0.01 kN")
VOID: Verdict = "ignored", say("It stands for an opening or a clear space")
PLANT: Verdict = "unknown", say("Plant whose weight is not given")
SOLAR: Verdict = "unknown", say("Solar panels whose weight is not given")
UNTYPED: Verdict = "unknown", say("Neither its name, its material nor its shape tells its weight")

_LOOSE: dict[Thing | None, Verdict] = {
    "planting": ("site", say("Named as planting")),
    "vehicle": ("furniture", say("Named as a vehicle or a person, which imposed load covers")),
    "furniture": ("furniture", say("Named as furniture, which imposed load covers")),
    "services": ("services", say("Named as a fitting of the services")),
    "opening": VOID,
}
_STRUCTURE = BARS | PLATES | {"stair", "ramp", "railing", "footing"}
_SOLID = CONCRETES | MASONRY | {"soil", "gravel", "mortar", "insulation"}
"""What is made of one of these is no casing round something else."""


class Fates:
    """Judges the products of one building. A verdict of None means that a product is weighed."""

    def __init__(self, names: Names, shell: Shell, floors: Sequence[Floor]) -> None:
        self._names, self._shell, self._floors = names, shell, floors
        self._serving = shell.skin | {element for floor in floors for element in floor.elements}
        self._tree = shapely.STRtree([area_of(floor.face.plan) for floor in floors])

    def thing(self, element: Element) -> Thing | None:
        """What its class or name calls something that is not typed as a part of a building."""
        if element.role == "plant":
            solar = element.ifc_class == "IfcSolarDevice" or "IfcSolarDevice" in element.superclasses
            return "solar" if solar or self._names.thing(element.name, element.type_name) == "solar" else "plant"
        if element.role != "proxy" or element.parent_role in _STRUCTURE:
            return "terrain" if element.role == "terrain" else None
        thing = "planting" if element.subtype == "vegetation" else self._names.thing(element.name, element.type_name)
        if thing == "planting" or element.ifc_class == "IfcGeographicElement":
            x, y, height = element.bounds[1] - element.bounds[0]
            soil = any("soil" in self._names.of_layer(layer)[:1] for layer in element.layers)
            return "terrain" if (soil or thing != "planting") and height < min(x, y) else "planting"
        return thing

    def by_name(self, element: Element) -> Verdict | None:
        """What its class and names settle."""
        thing, layers = self.thing(element), element.layers
        if thing in ("plant", "solar") and not element.net_weight:
            return SOLAR if thing == "solar" else PLANT
        if element.given_role:
            return None
        if len(layers) == 1 and element.role not in FILLINGS and self._is_void(layers[0].material):
            return VOID
        if element.role == "footing" and self._is_founded(element):
            return FOUNDATION
        return _LOOSE.get(thing)

    def _is_void(self, material: str) -> bool:
        return not self._names.materials(material) and self._names.thing(material) == "opening"

    def _is_founded(self, element: Element) -> bool:
        """Whether it ends at or below the lowest floor over it or, with none there, the ground."""
        middle = shapely.Point(element.bounds[:, :2].mean(axis=0))
        near = self._tree.query(middle, "dwithin", distance=REACH)
        ground = self._shell.ground_at(middle)
        lowest = min((self._floors[index].face.z_range[0] for index in near), default=ground)
        return bool(element.bounds[1, 2] < min(lowest, ground + tol.HIGHEST_PLINTH) + NEAR_LEVEL)

    def by_shape(self, element: Element, solid: Solid, shape: Shape) -> Verdict | None:
        """An untyped object is weighed if it serves as a part of a building, or is named, made or shaped like one."""
        if element.role != "proxy" or element.id in self._serving or element.parent_role in _STRUCTURE:
            return None
        if element.net_weight or self.thing(element) in ("structure", "former"):
            return None
        made_of = {next(iter(self._names.of_layer(layer)), None) for layer in element.layers}
        thin = len(made_of) == 1 and solid.thickness < tol.THICKEST_METAL and made_of <= TIMBER | METALS | {"glass"}
        if solid.volume and made_of and (made_of <= _SOLID or thin):
            return None
        shaped = len(made_of) < 2 and solid.volume > 0 and _is_shaped_like_structure(shape, solid, made_of <= {None})
        if shape.length > tol.TALLEST_FURNITURE and (shaped or made_of & (CONCRETES | MASONRY)):
            return None
        plan = shapely.box(*element.bounds[:, :2].ravel())
        buried = element.bounds[1, 2] < self._shell.ground_at(plan) + NEAR_LEVEL and shape.width > RAFT
        return GROUND if buried and not solid.closed else UNTYPED


def _is_shaped_like_structure(shape: Shape, solid: Solid, no_material: bool) -> bool:
    """A plate or a bar, a post, or the walls round a core."""
    upright = np.abs(shape.axes[:, 2])
    height = float(upright @ (shape.thickness, shape.width, shape.length))
    if height < tol.TALLEST_FURNITURE:
        shelf = no_material and shape.is_upright and shape.is_flat and shape.thickness > tol.THICKEST_LOW_WALL
        return shape.thickness < tol.THICKEST_UNTYPED and not shelf
    post = shape.width < 2 * tol.THICKEST_UNTYPED
    core = solid.closed and solid.volume < tol.OPEN_WORK * shape.box and shape.standing > 4 * shape.lying
    return post or shape.thickness < tol.THICKEST_UNTYPED or (core and solid.thickness < tol.THICKEST_UNTYPED)


def repeated(solids: Mapping[Element, Solid]) -> dict[str, Verdict]:
    """Exact copies, and what is modelled both as a whole and in parts."""
    first: dict[tuple[object, ...], str] = {}
    found: dict[str, Verdict] = {}
    for element in sorted(solids, key=lambda e: (e.given_weight is None and e.given_total is None, not e.structural)):
        if first.setdefault(fingerprint(element), element.id) != element.id:
            found[element.id] = COPY
    parts: dict[str | None, list[Element]] = defaultdict(list)
    for element in solids:
        parts[element.parent].append(element)
    for element, solid in solids.items():
        if own := parts.get(element.id):
            told = element.role == "proxy" or (element.given_total is not None and own[0].given_total is not None)
            if told or (element.role not in FILLINGS and sum(solids[part].volume for part in own) > 0.7 * solid.volume):
                found[element.id] = IN_PARTS
    return found


@remembered
def fingerprint(element: Element) -> tuple[object, ...]:
    """The two braces of a cross share their box and volume, but not the second moments of their corners."""
    corners, solid = element.triangles.reshape(-1, 3) - element.bounds[0], gauged([element])[0][0]
    figures = np.concatenate([element.bounds.ravel(), (corners.T @ corners).ravel() / len(corners), [solid.volume]])
    return element.role, element.layers, np.rint(figures / tol.SAME_PLACE + 0.37).astype(np.int64).tobytes()


def of_fillings(shapes: Mapping[Element, Shape]) -> dict[str, Verdict]:
    """A door or window in parts has one weight, which its own body carries, or else its largest part."""
    groups: dict[str, list[Element]] = defaultdict(list)
    for element in shapes:
        is_part = element.parent_role in FILLINGS and element.given_total is None and not element.net_weight
        groups[element.parent if is_part and element.parent else element.id].append(element)
    found: dict[str, Verdict] = {}
    for whole, own in groups.items():
        carrier = max(own, key=lambda e: (e.id == whole, round(shapes[e].face, 4)))
        found |= {element.id: WITH_ITS_FILLING for element in own if element is not carrier}
    return found
