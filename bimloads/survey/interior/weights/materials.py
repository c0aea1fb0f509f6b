"""What an element is made of: from the project file, the model's own figures, names, or a default."""

from dataclasses import replace

from bimloads.building.interior import Material, Part
from bimloads.building.model import Element, Layer
from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.tolerances import PITCHED
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.forms import DOOR, WINDOW, Clues, as_built, as_section
from bimloads.survey.interior.weights.grades import SECTION, by_grade
from bimloads.survey.interior.weights.items import (
    CONCRETES,
    FINISHES,
    LIGHT,
    MASONRY,
    METALS,
    TIMBER,
    Doubt,
    Item,
    weight_of,
)
from bimloads.survey.interior.weights.layers import Share, shares_of
from bimloads.survey.interior.weights.naming import Names
from bimloads.survey.interior.weights.placing import FILLINGS

GRAVITY = 9.80665e-3
"""From kg/m³ to kN/m³."""

DENSITIES: dict[Material | None, tuple[float, float]] = {
    None: (5.0, 9000.0),
    **dict.fromkeys(CONCRETES | MASONRY | FINISHES | {"gravel", "soil", "glass"}, (250.0, 3600.0)),
    **dict.fromkeys(TIMBER, (100.0, 1500.0)),
    **dict.fromkeys(METALS, (20.0, 12_000.0)),
    "insulation": (3.0, 1000.0),
    "plastic": (10.0, 2500.0),
    "stud_frame": (5.0, 9000.0),
    "air": (0.5, 50.0),
}
"""In kg/m³. A figure outside its material's range is a placeholder, in the wrong unit, or another material's."""

FILLING_WEIGHTS = (0.05, 6.0)
"""In kN/m², from a plastic rooflight to a shelter's door. The model's figure for one must lie between."""

UNSURE = 0.5
"""The share of a default's or a typical weight that hangs on it."""

_MOST_PIECES = 200
"""A stated volume that is so many times the solid's is in another unit."""
_MOST_DOUBTED = 2.5
"""In kN/m². A plate is not doubted by more, even if it is drawn as a foot of steel."""
_THINNEST_TIMBER = 0.023
"""A bar or plate of unknown material that is thinner on average is steel."""


class Materials:
    """Reads the materials of one model."""

    def __init__(self, names: Names, entries: Entries[MaterialCorrection]) -> None:
        self._names, self._entries = names, entries

    def weigh(self, item: Item) -> None:
        """Give an item its parts, with the doubts about them."""
        element = item.element
        shares, doubts = shares_of(item, [self._of_layer(layer, item) for layer in element.layers])
        if len(shares) == 1:
            shares = [replace(shares[0], material=self._of_whole(item, shares[0]))]
        core = max(shares, key=lambda share: (share.material not in LIGHT, share.share))
        bulk = core.share >= max(share.share for share in shares) or core.share * item.depth > tol.THINNEST_CONCRETE
        read = [self._read(item, share, default(item) if share is core and bulk else "mortar") for share in shares]
        total = element.given_total if element.given_weight is None else element.given_weight * item.area
        if total is not None:
            item.parts = [
                replace(read[shares.index(core)], volume=item.volume, origin="given", unit_weight=total / item.volume)
            ]
            return
        parts = [self._dense(item, share, part) for share, part in zip(shares, read, strict=True)]
        if all(part.origin != "user" for part in parts) and (stated := self._stated(item, parts, core.material)):
            parts, doubts, item.doubts = stated, [], []
            if len(parts) > 1 or element.role in FILLINGS or element.role == "plant":
                item.parts = parts
                return
        if element.role in FILLINGS and not all(part.origin == "user" for part in parts):
            whole = Part(parts[0].name if len(parts) == 1 else "", "glass", item.volume, "default")
            item.parts = [(DOOR if element.role == "door" else WINDOW).applied(whole, item.area)]
            item.doubts = [Doubt("typical_weight", UNSURE * item.weight, item.parts[0])]
            return
        item.parts = [
            self._formed(item, part, share, shares, share is core) for part, share in zip(parts, shares, strict=True)
        ]
        item.doubts += [] if item.is_given else doubts
        if not item.solid.volume:
            sure = item.volume == element.net_volume or any(layer.thickness for layer in element.layers)
            sure = sure or item.core.origin in ("typical", "weight", "user")
            item.doubts.append(Doubt("bare_surface", 0.0 if sure else UNSURE * item.weight))

    def is_named(self, element: Element) -> bool:
        """Whether [[materials]] names the element itself."""
        return self._entry(element, Layer("")) is not None

    def _entry(self, element: Element, layer: Layer) -> MaterialCorrection | None:
        """The casing of a machine is not what it is made of."""
        material = "" if element.role == "plant" else layer.material
        return self._entries.last(element.id, material, element.name, element.type_name)

    def _of_layer(self, layer: Layer, item: Item) -> Material | None:
        """A stud or rafter that is modelled as a bar is solid; only a layer of them is mostly air."""
        solid = not item.is_plate or item.element.role in ("beam", "column", "member", "proxy")
        return next((kind for kind in self._names.of_layer(layer) if not solid or kind != "stud_frame"), None)

    def _of_whole(self, item: Item, share: Share) -> Material | None:
        """The one material of an element. Its finish, or the insulation in it, must not stand for the whole."""
        element, material = item.element, share.material
        named = self._names.of_layer(share.layer)
        if material == "insulation" and item.kind == "wall" and element.role != "covering":
            material = "hollow_brick" if {"solid_brick", "ceramic"} & set(named) else material
        if material == "insulation" and TIMBER & set(named) and "framed" in self._names.forms(share.layer.material):
            material = "stud_frame"
        coat = (
            material in ("plaster", "bitumen")
            and item.kind in ("beam", "column", "stair")
            and element.role != "covering"
        )
        if not (material is None or coat or (material == "air" and element.role != "plate")):
            return material
        found = [*self._names.materials(element.type_name), *self._names.materials(element.name)]
        if element.role in ("covering", "terrain"):
            return next(iter(found), None)
        if self._is_former(element):
            return "insulation"
        is_layer = element.role == "proxy" or (item.is_plate and item.depth < tol.THINNEST_CONCRETE)
        unfit = {"air", "stud_frame"} if is_layer else {*LIGHT, *FINISHES, "soil"}
        return next((kind for kind in found if kind not in unfit), None)

    def _is_former(self, element: Element) -> bool:
        return element.role == "proxy" and self._names.thing(element.name, element.type_name) == "former"

    def _read(self, item: Item, share: Share, otherwise: Material) -> Part:
        return Part(
            share.layer.material,
            share.material or otherwise,
            item.volume * share.share,
            "name" if share.material else "default",
        )

    def _dense(self, item: Item, share: Share, part: Part) -> Part:
        """With the unit weight of the project file, or the model's density if the material can have it."""
        if entry := self._entry(item.element, share.layer):
            return Part(part.name, entry.material or part.material, part.volume, "user", entry.unit_weight)
        if not (density := share.layer.density):
            return part
        stated = replace(part, origin="density", unit_weight=density * GRAVITY)
        least, most = DENSITIES[share.material]
        if least <= density <= most:
            return stated
        item.doubts.append(Doubt("implausible_density", abs(weight_of([stated]) - weight_of([part])), stated))
        return part

    def _stated(self, item: Item, parts: list[Part], material: Material | None) -> list[Part] | None:
        """The parts scaled to the weight that the model gives, if they can have it."""
        stated, read = item.element.net_weight, weight_of(parts)
        if not stated or stated < 0:
            return None
        if (net := item.element.net_volume) and item.shape.box * 1.01 < net < _MOST_PIECES * item.volume:
            stated *= item.volume / net  # Each piece of a wall that is cut at its storeys has the figures of the whole.
        least, most = DENSITIES[material] if len(parts) == 1 else (DENSITIES[None][0], DENSITIES["stone"][1])
        if item.element.role in FILLINGS:
            plausible = FILLING_WEIGHTS[0] <= stated / item.area <= FILLING_WEIGHTS[1]
        else:
            plausible = least <= stated / item.volume / GRAVITY <= most or not item.solid.volume
        if not plausible and item.element.role != "plant":
            own = Part(parts[0].name, parts[0].material, item.volume, "weight", stated / item.volume)
            item.doubts.append(Doubt("implausible_density", min(abs(stated - read), 10 * read), own))
            return None
        return [
            replace(
                part,
                origin="weight",
                unit_weight=stated * (weight_of([part]) / read / part.volume if read else 1 / item.volume),
            )
            for part in parts
        ]

    def _formed(self, item: Item, part: Part, share: Share, shares: list[Share], is_core: bool) -> Part:
        """The part at the typical weight of its form, where it is drawn as a solid that it is not."""
        element = item.element
        if part.origin == "user" or self._is_former(element):
            return part
        names = (element.name, element.type_name) if is_core else ()
        own, whole = self._names.forms(part.name), self._names.forms(*names)
        if item.is_plate or (item.shape.is_flat and item.kind == "beam" and (own | whole) - {"tube", "framed"}):
            materials = frozenset(kind for name in (part.name, *names) for kind in self._names.materials(name))
            others = frozenset(other.material for other in shares if other is not share)
            built = as_built(Clues(item, part, own, whole, materials, others, bool(by_grade(part.name))))
        elif part.material in METALS and item.solid.volume:
            hollow = "tube" in own | whole or any(SECTION.search(name) for name in (part.name, *names))
            built = as_section(item, part, hollow)
            if built is part and item.solid.thickness > tol.THICKEST_SECTION and item.fill > 0.71:
                item.doubts.append(Doubt("solid_metal", UNSURE * weight_of([part]), part))
        else:
            built = part
        if built is not part:
            sure = part.origin == "default" or (len(shares) > 1 and part.material in METALS)
            drawn = 0.0 if sure else abs(weight_of([part]) - weight_of([built]))
            drawn = min(drawn, _MOST_DOUBTED * item.area) if item.is_plate else drawn
            item.doubts.append(Doubt("typical_weight", max(drawn, UNSURE * weight_of([built])), built))
        return built


def default(item: Item) -> Material:
    """The usual material of such an element, for a model that names none that we know."""
    element, thickness = item.element, item.solid.thickness
    glazing = "curtain_wall" in (element.role, element.parent_role) or element.parent_role == "roof"
    if element.role in ("plate", "curtain_wall") and glazing:
        return "glass"
    if element.role == "member" and element.parent_role == "curtain_wall":
        return "aluminium"
    if element.role == "terrain":
        return "soil"
    if element.role == "covering" and not (item.kind == "roof" and element.subtype == "ceiling"):
        coverings: dict[str, Material] = {"ceiling": "plasterboard", "insulation": "insulation", "roofing": "bitumen"}
        return coverings.get(element.subtype, "mortar" if item.kind == "finish" else "softwood")
    metal = element.role in ("beam", "column", "member", "plate", "railing") or (not item.is_plate and item.fill < 0.43)
    if element.role == "plant" or 0 < thickness < (_THINNEST_TIMBER if metal else _THINNEST_TIMBER / 5):
        return "steel"
    thin = item.depth < tol.THINNEST_CONCRETE if item.is_plate else 0 < thickness < tol.THICKEST_SECTION
    light = thin and (item.kind == "roof" or element.role in ("proxy", "railing", "stair"))
    if light or element.role == "member" or (item.kind == "roof" and item.pitch > PITCHED):
        return "softwood"
    is_wall = element.role in ("wall", "chimney") or (element.role == "proxy" and item.kind == "wall")
    return "solid_brick" if is_wall else "reinforced_concrete"
