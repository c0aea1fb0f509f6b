"""Telling the form of a plate or a bar from its names, its material and its size."""

from dataclasses import dataclass

from bimloads.building.interior import Material, Part
from bimloads.building.materials import TYPICAL
from bimloads.survey.interior.tolerances import PITCHED
from bimloads.survey.interior.weights import forms
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.forms import Form
from bimloads.survey.interior.weights.items import CONCRETES, LIGHT, MASONRY, METALS, TIMBER, Item, weight_of
from bimloads.survey.interior.weights.naming import FormWord
from bimloads.survey.interior.weights.placing import BARS

_FLOORS: dict[FormWord, Form] = {
    "hollow_core": forms.HOLLOW_CORE,
    "waffle": forms.WAFFLE,
    "beam_and_block": forms.BEAM_AND_BLOCK,
    "composite": forms.COMPOSITE,
    "ribbed": forms.RIBBED,
}
_INFILL = ("insulation", "ceramic")
_DEEPEST_FLOOR = 0.713
"""A deeper box is that of a slab that steps or bends, and tells nothing of its ribs."""
_THICKEST_PANE, _THICKEST_RAIL = 0.033, 0.023
"""Of glass or a ceiling's boards; and the mean thickness of a solid rail, 46 mm across."""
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
    item, known, shape = clues.item, clues.known, clues.item.shape
    modelled = shape.is_flat and item.depth < tol.DRAWN_SOLID * shape.thickness < tol.DRAWN_SOLID * _DEEPEST_FLOOR
    if not (item.is_lying or item.kind == "beam") or (modelled and known not in LIGHT):
        return None
    if known in METALS and clues.others & CONCRETES and item.kind == "slab":
        return forms.FILLED_DECK if clues.thickness > _THICKEST_FLOOR_PLATE else None
    on_deck = "sheet" in clues.words and known in CONCRETES and "steel" in clues.materials
    word = next((word for word in _FLOORS if _is_floor_of(word, clues)), "composite" if on_deck else None)
    if word is None or clues.thickness < _THINNEST_FLOOR or (word == "composite" and clues.others & METALS):
        return None
    return forms.BEAM_AND_FOAM if word == "beam_and_block" and "insulation" in clues.materials else _FLOORS[word]


def _is_floor_of(word: FormWord, clues: Clues) -> bool:
    """The word is about this layer: not about a ribbed sheet, nor about the screed on a ribbed slab."""
    known, sole = clues.known, not clues.others
    if word not in clues.words or known in TIMBER:
        return False
    if known in METALS or (known is None and "sheet" in clues.words):
        return word == "composite" and sole
    return word in clues.own or known is None or known in CONCRETES | MASONRY or (sole and known in _INFILL)


def _named(clues: Clues) -> Form | None:
    """A light form that a name tells."""
    item, known, sole = clues.item, clues.known, not clues.others
    words = clues.words if sole else clues.own
    solid = known in CONCRETES | MASONRY | TIMBER
    if "sandwich" in words and known in CONCRETES and item.kind == "wall":
        return forms.CONCRETE_SANDWICH
    faced = sole and "insulation" in clues.materials and bool(clues.materials & METALS)
    if not solid and ("sandwich" in words or faced):
        return forms.SANDWICH
    if not solid and "grating" in words:
        return forms.GRATING
    if (item.kind == "roof" or item.element.subtype == "roofing") and (roofing := _roofing(clues, words)):
        return roofing
    if "sheet" in words and known is None:
        return forms.SHEET
    framed = "framed" in clues.words and clues.thickness > _DEEPEST_SHEET and item.element.role not in BARS
    if framed and (known in (None, "softwood", "hardwood") or (sole and known in METALS | LIGHT)):
        return forms.FRAMED if sole else forms.STUDS
    return None


def _roofing(clues: Clues, words: frozenset[FormWord]) -> Form | None:
    known, sole = clues.known, not clues.others
    if "fibre_cement" in words and known not in CONCRETES | METALS:
        return forms.FIBRE_CEMENT
    mineral = known is None or known in MASONRY or known == "mortar"
    tiled = known == "ceramic" or ("tiles" in words and mineral) or ("tiles" in clues.own and known in CONCRETES)
    if tiled and clues.item.pitch > PITCHED:
        return forms.TILED_ROOF if sole and clues.thickness > _THINNEST_FLOOR else forms.TILES
    is_sheet = clues.thickness < _DEEPEST_SHEET or "sheet" in words
    return forms.PLASTIC_SHEET if known == "plastic" and sole and is_sheet else None


def _by_material(clues: Clues) -> Form | None:
    """A plate that nobody makes so thick of this material."""
    item, material, sole, thickness = clues.item, clues.part.material, not clues.others, clues.thickness
    is_covering = item.element.role == "covering"
    if material in METALS:
        return None if _is_solid_metal(clues) else _sheeting(clues)
    if material == "glass":
        return forms.GLAZING if thickness > (_DEEPEST_SHEET if item.kind == "slab" else _THICKEST_PANE) else None
    if material == "stud_frame":
        return forms.FRAMED if sole and not is_covering else forms.STUDS if clues.part.unit_weight else None
    if sole and item.kind == "finish" and item.element.subtype == "ceiling":
        return forms.CEILING if thickness > _THICKEST_PANE and material not in CONCRETES | LIGHT | TIMBER else None
    return (
        forms.FRAMED if sole and material == "plasterboard" and thickness > _DEEPEST_SHEET and not is_covering else None
    )


def _is_solid_metal(clues: Clues) -> bool:
    """A plate of the structure is solid. Cladding is sheet, whatever its class."""
    item, element, thickness = clues.item, clues.item.element, clues.thickness
    if clues.words & {"sheet", "tiles"}:
        return False
    is_member = element.role in BARS | {"proxy"}
    if is_member and item.fill < tol.OPEN_WORK and not (item.is_skin and item.shape.is_flat and item.is_lying):
        return True  # A girder, a truss or a frame.
    if (
        clues.part.origin == "default"
        and weight_of([clues.part]) < forms.SHEET.leeway * forms.SHEET.per_area * item.area
    ):
        return True
    if clues.others or thickness > tol.THICKEST_METAL:
        return False
    if item.is_skin or item.kind in ("roof", "finish") or "curtain_wall" in (element.role, element.parent_role):
        return clues.graded and item.area < tol.SMALLEST_PANEL and thickness < _DEEPEST_SHEET
    small = item.area < tol.LARGEST_PLATE and thickness < _DEEPEST_SHEET and element.role not in ("wall", "railing")
    return clues.graded or small or (item.kind == "slab" and thickness < _THICKEST_FLOOR_PLATE)


def _sheeting(clues: Clues) -> Form:
    if clues.thickness < (_THICKEST_PANEL if clues.words & {"sheet", "tiles"} else _DEEPEST_SHEET):
        return forms.SHEET
    return forms.STUDS if clues.others else forms.SANDWICH if clues.thickness < _THICKEST_PANEL else forms.FRAMED


def as_section(item: Item, part: Part, hollow: bool) -> Part:
    """A bar of metal that is drawn solid, as a thin-walled section with its outline. `hollow` if a name says so."""
    element, plain = item.element, item.fill > tol.PLAIN
    slight = element.role == "railing" or "curtain_wall" in (element.role, element.parent_role)
    solid_up_to = _THICKEST_RAIL if slight or (hollow and plain) else tol.THICKEST_ROD if plain else tol.THICKEST_METAL
    wall = forms.TUBE_WALL if slight or part.material != "steel" else forms.SECTION_WALL
    weight = TYPICAL[part.material] * item.solid.surface * wall
    if item.solid.thickness <= solid_up_to or weight > weight_of([part]) / 2:
        return part
    return Part(part.name, part.material, part.volume, "typical", weight / part.volume, forms.SECTION)
