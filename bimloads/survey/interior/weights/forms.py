"""Light and hollow forms of construction, which are drawn as solids, and what they typically weigh."""

from dataclasses import dataclass, replace

from bimloads.building.interior import Material, Part
from bimloads.building.materials import TYPICAL
from bimloads.survey.interior.tolerances import PITCHED
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.items import CONCRETES, LIGHT, MASONRY, METALS, TIMBER, Item, weight_of
from bimloads.survey.interior.weights.naming import FormWord
from bimloads.survey.interior.weights.placing import BARS
from bimloads.text import say


@dataclass(frozen=True)
class Form:
    """A form with its typical weight: `per_area` in kN/m², and `per_volume` in kN/m³ of the solid that is drawn."""

    name: str
    material: Material
    per_area: float = 0.0
    per_volume: float = 0.0
    leeway: float = 1.35
    """The model's own figure stands up to so many times the typical one."""

    def applied(self, part: Part, area: float) -> Part:
        """The part at this weight."""
        kept = part.origin != "default" and any({part.material, self.material} <= own for own in (CONCRETES, METALS))
        unit_weight = self.per_area * area / part.volume + self.per_volume
        if kept and part.material == "lightweight_concrete":
            unit_weight *= TYPICAL[part.material] / TYPICAL[self.material]
        return Part(part.name, part.material if kept else self.material, part.volume, "typical", unit_weight, self.name)


HOLLOW_CORE = Form(say("hollow-core slab"), "precast_concrete", per_volume=14.5)
WAFFLE = Form(say("waffle slab"), "reinforced_concrete", per_volume=15.0)
RIBBED = Form(say("ribbed slab"), "reinforced_concrete", per_volume=12.5)
BEAM_AND_BLOCK = Form(say("beam-and-block floor"), "reinforced_concrete", per_volume=14.0)
BEAM_AND_FOAM = Form(say("beam-and-block floor with foam blocks"), "reinforced_concrete", per_volume=11.5)
COMPOSITE = Form(say("composite slab on a steel deck"), "reinforced_concrete", -0.7, 25.0, 1.0)
"""Solid concrete, less about 32 mm for the troughs, and the deck."""
FILLED_DECK = Form(say("steel deck with concrete in its troughs"), "reinforced_concrete", 0.1, 12.5)
CONCRETE_SANDWICH = Form(say("concrete sandwich panel"), "precast_concrete", per_volume=17.5, leeway=1.2)
SANDWICH = Form(say("sandwich panel"), "steel", 0.1, 0.4, 3.0)
SHEET = Form(say("profiled metal sheet"), "steel", 0.1, leeway=3.0)
GRATING = Form(say("grating"), "steel", 0.35, leeway=3.0)
FIBRE_CEMENT = Form(say("fibre-cement sheet"), "mortar", 0.18, leeway=2.0)
PLASTIC_SHEET = Form(say("plastic sheet"), "plastic", 0.04, leeway=4.0)
TILES = Form(say("tiles on battens"), "ceramic", 0.55, leeway=1.5)
TILED_ROOF = Form(say("tiles on a timber roof"), "ceramic", 0.75, leeway=2.0)
FRAMED = Form(say("studs or joists with their boards"), "stud_frame", 0.35, 1.5, 1.5)
STUDS = Form(say("layer of studs or joists"), "stud_frame", per_volume=1.5, leeway=2.0)
GLAZING = Form(say("glazing"), "glass", 0.5, leeway=1.7)
CEILING = Form(say("suspended ceiling"), "plasterboard", 0.25, leeway=2.0)
WINDOW = Form(say("window"), "glass", 0.4)
DOOR = Form(say("door"), "softwood", 0.3)

_FLOORS: dict[FormWord, Form] = {
    "hollow_core": HOLLOW_CORE,
    "waffle": WAFFLE,
    "beam_and_block": BEAM_AND_BLOCK,
    "composite": COMPOSITE,
    "ribbed": RIBBED,
}
_THINNEST_FLOOR = 0.093
"""A thinner layer is a topping or a plank, and solid."""
_DEEPEST_SHEET, _THICKEST_PANEL = 0.063, 0.213
"""Metal that is drawn thicker stands for a panel, and then for a whole framed wall or roof."""
_THICKEST_FLOOR_PLATE = 0.0133
"""Steel plate to walk on is no thicker, unless a strength class says that it is structure."""


@dataclass(frozen=True)
class Clues:
    """What tells the form of one layer of a plate."""

    item: Item
    part: Part
    own: frozenset[FormWord]
    """In the layer's name."""
    whole: frozenset[FormWord]
    """In the element's name, if this is its main layer."""
    materials: frozenset[Material]
    """All that these names hold."""
    others: frozenset[Material | None]
    """Of the element's other layers."""
    graded: bool
    """Its name has a strength class."""

    @property
    def words(self) -> frozenset[FormWord]:
        """In either name."""
        return self.own | self.whole

    @property
    def thickness(self) -> float:
        """Of the layer."""
        return self.part.volume / self.item.area

    @property
    def known(self) -> Material | None:
        """The layer's material, if the model tells it."""
        return None if self.part.origin == "default" else self.part.material


def as_built(clues: Clues) -> Part:
    """The layer at the typical weight of its form, unless it has none, or the model's own figure suits that form."""
    part, form = clues.part, _floor(clues) or _named(clues) or _by_material(clues)
    if form is None:
        return part
    typical = form.applied(part, clues.item.area)
    drawn, usual = weight_of([part]), weight_of([typical])
    stated = part.origin in ("density", "weight")
    if drawn > form.leeway * usual:
        return typical
    if stated:
        return part if drawn > usual / 10 or part.material in METALS else typical
    return typical if part.origin == "default" or part.material in LIGHT or form.material in CONCRETES else part


def _floor(clues: Clues) -> Form | None:
    """A concrete floor with voids, unless they are modelled."""
    item, known = clues.item, clues.known
    modelled = item.shape.is_flat and item.depth < tol.DRAWN_SOLID * item.shape.thickness and item.shape.thickness < 0.7
    if not (item.is_lying or item.kind == "beam") or modelled:
        return None
    concrete_beside = bool(clues.others & CONCRETES)
    if known in METALS and concrete_beside and item.kind == "slab" and clues.thickness > _THICKEST_FLOOR_PLATE:
        return FILLED_DECK
    if clues.thickness < _THINNEST_FLOOR or (
        "sheet" in clues.words and known not in CONCRETES and "composite" not in clues.words
    ):
        return None
    fits = known is None or known in CONCRETES | MASONRY or (not clues.others and known in {"insulation", "ceramic"})
    for word, form in _FLOORS.items():
        if word in clues.words and (
            fits
            or (word in clues.own and known not in TIMBER | METALS)
            or (word == "composite" and known in METALS and not clues.others)
        ):
            if word == "composite" and clues.others & METALS:
                return None
            return BEAM_AND_FOAM if form is BEAM_AND_BLOCK and "insulation" in clues.materials else form
    on_deck = "sheet" in clues.words and known in CONCRETES and "steel" in clues.materials
    return COMPOSITE if on_deck and not clues.others & METALS else None


def _named(clues: Clues) -> Form | None:
    """A light form that a name tells."""
    item, known, sole = clues.item, clues.known, not clues.others
    words = clues.words if sole else clues.own
    heavy = known in CONCRETES | MASONRY
    if "sandwich" in words or (
        known in METALS | {"insulation"} and sole and "insulation" in clues.materials and clues.materials & METALS
    ):
        return CONCRETE_SANDWICH if known in CONCRETES else None if heavy or known in TIMBER else SANDWICH
    if "grating" in words and not heavy and known not in TIMBER:
        return GRATING
    if item.kind == "roof" or item.element.subtype == "roofing":
        if "fibre_cement" in words and (known is None or known not in CONCRETES | METALS):
            return FIBRE_CEMENT
        tiled = known == "ceramic" or ("tiles" in words and known not in METALS | LIGHT | TIMBER | {"bitumen", "glass"})
        if tiled and item.pitch > PITCHED and not (known in CONCRETES and "tiles" not in clues.own):
            return TILED_ROOF if sole and clues.thickness > _THINNEST_FLOOR else TILES
        if known == "plastic" and sole and (clues.thickness < _DEEPEST_SHEET or "sheet" in words):
            return PLASTIC_SHEET
    if "sheet" in words and known is None:
        return SHEET
    framed = "framed" in clues.words and clues.thickness > _DEEPEST_SHEET and item.element.role not in BARS
    if framed and (known is None or known in {"softwood", "hardwood"} or (sole and known in METALS | LIGHT)):
        return FRAMED if sole else STUDS
    return None


def _by_material(clues: Clues) -> Form | None:
    """A plate that nobody makes so thick of this material."""
    item, material, sole, thickness = clues.item, clues.part.material, not clues.others, clues.thickness
    if material in METALS:
        return _metal(clues)
    if material == "glass":
        return None if item.kind == "slab" and thickness < _DEEPEST_SHEET else GLAZING if thickness > 0.033 else None
    if material == "stud_frame":
        return FRAMED if sole and item.element.role != "covering" else STUDS if clues.part.unit_weight else None
    if item.element.subtype == "ceiling" and item.kind == "finish" and sole and material not in CONCRETES | LIGHT:
        return CEILING if thickness > 0.033 and material not in TIMBER else None
    if sole and material == "plasterboard" and thickness > _DEEPEST_SHEET and item.element.role != "covering":
        return FRAMED
    return None


def _metal(clues: Clues) -> Form | None:
    """Cladding is sheet, whatever its class. A plate of the structure is solid."""
    item, element, thickness = clues.item, clues.item.element, clues.thickness
    named = bool(clues.words & {"sheet", "tiles"})
    if (
        element.role in BARS | {"proxy"}
        and item.fill < 0.43
        and not named
        and not (item.is_skin and item.shape.is_flat and item.is_lying)
    ):
        return None  # A girder, a truss or a frame.
    cladding = item.is_skin or item.kind in ("roof", "finish") or "curtain_wall" in (element.role, element.parent_role)
    structural = clues.graded and element.role in BARS | {"plate", "proxy"} and item.area < tol.LARGEST_PLATE
    if not named and not clues.others and thickness < tol.THICKEST_METAL:
        if (structural and thickness < _DEEPEST_SHEET) or (clues.graded and not cladding):
            return None
        small = item.area < tol.LARGEST_PLATE and thickness < _DEEPEST_SHEET and element.role != "wall"
        if not cladding and (small or (item.kind == "slab" and thickness < _THICKEST_FLOOR_PLATE)):
            return None
    if clues.part.origin == "default" and weight_of([clues.part]) < SHEET.leeway * SHEET.per_area * item.area:
        return None
    if thickness < _DEEPEST_SHEET or (named and thickness < _THICKEST_PANEL):
        return SHEET
    return STUDS if clues.others else SANDWICH if thickness < _THICKEST_PANEL else FRAMED


def as_section(item: Item, part: Part, hollow: bool) -> Part:
    """A bar of metal that is drawn solid, as a thin-walled section with its outline. `hollow` if a name says so."""
    element = item.element
    slight = element.role == "railing" or "curtain_wall" in (element.role, element.parent_role)
    wall = 0.003 if slight or part.material != "steel" else 0.008
    thickness, plain = item.solid.thickness, item.fill > 0.71
    if thickness > (0.023 if slight or (hollow and plain) else tol.THICKEST_ROD if plain else tol.THICKEST_METAL):
        weight = weight_of([replace(part, volume=item.solid.surface * wall, unit_weight=None)])
        if weight < weight_of([part]) / 2:
            return Part(
                part.name, part.material, part.volume, "typical", weight / part.volume, say("thin-walled section")
            )
    return part
