"""What names tell of a weight: the material, the form of construction, and what an untyped object is."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, get_args

from bimloads.building.interior import Material
from bimloads.building.model import Element, Layer
from bimloads.survey.interior.weights.grades import SECTION, by_grade
from bimloads.survey.interior.words.lexicon import Hit, Reader, lexicon

PRECEDENCE: tuple[Material, ...] = (
    *("aerated_concrete", "lightweight_concrete", "hollow_brick", "calcium_silicate", "concrete_block"),
    *("precast_concrete", "plain_concrete", "reinforced_concrete", "plasterboard", "stud_frame", "wood_board"),
    *("insulation", "solid_brick", "aluminium", "stone", "hardwood", "softwood", "steel", "glass", "other_metal"),
    *("bitumen", "mortar", "plastic", "ceramic", "gravel", "plaster", "soil", "air"),
)
"""Of several materials in one name the first holds: "concrete block", "metal stud", "painted brick", "oak tile"."""

FormWord = Literal[
    "hollow_core",
    "waffle",
    "ribbed",
    "beam_and_block",
    "composite",
    "sandwich",
    "sheet",
    "fibre_cement",
    "tiles",
    "framed",
    "grating",
    "tube",
]
Thing = Literal[
    "structure", "former", "opening", "terrain", "planting", "vehicle", "furniture", "services", "plant", "solar"
]

_MATERIALS: dict[str, Material] = {name: name for name in get_args(Material)}
_FORMS: dict[str, FormWord] = {name: name for name in get_args(FormWord)}
_THINGS: dict[str, Thing] = {name: name for name in get_args(Thing)}
_DIGITS = re.compile(r"\d+")
_CLAUSE = re.compile(r"[:,;(]| - | (?:with|for|on|in|mit|für|com|para|con|avec|pour|met) ", re.IGNORECASE)
"""What follows one of these only says more of the thing before it."""


class Names:
    """Reads the names of one model."""

    def __init__(self, elements: Sequence[Element]) -> None:
        materials = {layer.material for element in elements for layer in element.layers}
        objects = {_stem(name) for e in elements for name in (e.name, e.type_name)}
        self._readers = {
            "materials": Reader(lexicon("materials"), materials),
            "forms": Reader(lexicon("forms"), materials),
            "objects": Reader(lexicon("objects"), objects),
        }
        self._hits = cache(self._read)
        self._materials: dict[str, list[Material]] = {}
        self._layers: dict[Layer, list[Material]] = {}

    def _read(self, section: str, name: str) -> list[Hit]:
        """Only materials may be misspelt: a "profile" is nothing "profiled"."""
        hits = self._readers[section].hits(name, near=section == "materials")
        return [hit for hit in hits if hit.sure or hit.exact]

    def materials(self, name: str) -> list[Material]:
        """The materials in a name, the one that holds first."""
        if name not in self._materials:
            hits = self._hits("materials", _stem(SECTION.sub(" steel ", name)))
            self._materials[name] = sorted({_MATERIALS[hit.meaning] for hit in hits}, key=PRECEDENCE.index)
        return self._materials[name]

    def of_layer(self, layer: Layer) -> list[Material]:
        """The materials in a layer's name, and then in its category."""
        if layer not in self._layers:
            own = self.materials(layer.material) or by_grade(layer.material)
            self._layers[layer] = [*own, *self.materials(layer.category)]
        return self._layers[layer]

    def forms(self, *names: str) -> frozenset[FormWord]:
        """The forms of construction in any of the names."""
        return frozenset(_FORMS[hit.meaning] for name in names for hit in self._hits("forms", _stem(name)))

    def thing(self, *names: str) -> Thing | None:
        """What an object is, by the first name that tells: "wall cabinet" is furniture, and "tree pit wall" not."""
        for clause in (clause for name in names for clause in _CLAUSE.split(name)):
            if hits := self._hits("objects", _stem(clause)):
                return _THINGS[min(hits, key=lambda hit: hit.position if hit.head_first else -hit.position).meaning]
        return None


def _stem(name: str) -> str:
    """Without the numbers that make each element's name its own."""
    return _DIGITS.sub(" ", name).strip(" :#_-")
