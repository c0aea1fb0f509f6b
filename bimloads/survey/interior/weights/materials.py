"""What an element is made of: from the project file, the model's own figures, names, or a default."""

from dataclasses import replace

from bimloads.building.interior import Material, Part
from bimloads.building.model import Element, Layer
from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.defaults import default
from bimloads.survey.interior.weights.figures import with_density, with_weight
from bimloads.survey.interior.weights.forms import DOOR, WINDOW
from bimloads.survey.interior.weights.grades import SECTION, SHEET_GRADE, by_grade
from bimloads.survey.interior.weights.items import (
    FINISHES,
    LIGHT,
    METALS,
    TIMBER,
    Doubt,
    Item,
    weight_of,
)
from bimloads.survey.interior.weights.layers import Share, shares_of
from bimloads.survey.interior.weights.naming import Names
from bimloads.survey.interior.weights.placing import FILLINGS
from bimloads.survey.interior.weights.recognition import Clues, as_built, as_section

UNSURE = 0.5
"""The share of a default's or a typical weight that hangs on it."""

MOST_DOUBTED = 2.5
"""In kN/m². A plate is not doubted by more, even if it is drawn as a foot of steel."""
_HOLLOW_METAL = 20.0
"""In kN/m³. A lower figure for a metal already allows for its voids."""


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
        if all(part.origin != "user" for part in parts) and (stated := with_weight(item, parts, core.material)):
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
        return with_density(item, part, share)

    def _formed(self, item: Item, part: Part, share: Share, shares: list[Share], is_core: bool) -> Part:
        """The part at the typical weight of its form, where it is drawn as a solid that it is not."""
        element = item.element
        if part.origin == "user" or self._is_former(element):
            return part
        names = (element.name, element.type_name) if is_core else ()
        own, whole = self._names.forms(part.name), self._names.forms(*names)
        own |= {"sheet"} if SHEET_GRADE.search(part.name) else set()
        graded = bool(by_grade(part.name))
        if item.is_plate or (item.shape.is_flat and item.kind == "beam" and (own | whole) - {"tube", "framed"}):
            materials = frozenset(kind for name in (part.name, *names) for kind in self._names.materials(name))
            others = frozenset(other.material for other in shares if other is not share)
            built = as_built(Clues(item, part, own, whole, materials, others, graded))
            solid = item.area > tol.SMALLEST_PANEL and item.depth > tol.PANE_THICKNESS and not graded and not others
        elif part.material in METALS and item.solid.volume:
            hollow = "tube" in own | whole or any(SECTION.search(name) for name in (part.name, *names))
            built = as_section(item, part, hollow)
            solid = item.solid.thickness > tol.THICKEST_SECTION
        else:
            return part
        if (
            built is part
            and solid
            and item.fill > tol.PLAIN
            and part.material in METALS
            and weight_of([part]) > _HOLLOW_METAL * part.volume
        ):
            item.doubts.append(Doubt("solid_metal", UNSURE * weight_of([part]), part))
        if built is not part:
            sure = part.origin == "default" or (len(shares) > 1 and part.material in METALS)
            drawn = 0.0 if sure else abs(weight_of([part]) - weight_of([built]))
            drawn = min(drawn, MOST_DOUBTED * item.area) if item.is_plate else drawn
            item.doubts.append(Doubt("typical_weight", max(drawn, UNSURE * weight_of([built])), built))
        return built
