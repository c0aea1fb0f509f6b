"""What an element is made of: from the project file, the model's densities, material names, or a default."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from bimloads.building.interior import Material, Part
from bimloads.building.model import Element, Layer
from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.tolerances import THICKEST_GLASS, THICKEST_MEMBRANE, THICKEST_METAL
from bimloads.survey.interior.weights.grades import SECTION, by_grade
from bimloads.survey.interior.words.lexicon import Reader, lexicon

GRAVITY = 9.80665e-3
"""From kg/m³ to kN/m³."""
DENSITIES = (0.5, 23000.0)
"""In kg/m³. Outside this range a density is a placeholder or in the wrong unit."""
LIGHTEST_MINERAL = 250.0
"""In kg/m³. Concrete, masonry, timber or metal that is lighter has its density in the wrong unit."""
HEAVIEST_HOLLOW = 2000.0
"""In kg/m³. A lower density for a thick layer of metal or glass already allows for its voids."""

PRECEDENCE: tuple[Material, ...] = (
    *("aerated_concrete", "lightweight_concrete", "hollow_brick", "calcium_silicate", "concrete_block"),
    *("precast_concrete", "plain_concrete", "reinforced_concrete", "plasterboard", "stud_frame", "wood_board"),
    *("insulation", "solid_brick", "aluminium", "stone", "hardwood", "softwood", "steel", "glass", "other_metal"),
    *("bitumen", "mortar", "plastic", "ceramic", "gravel", "plaster", "soil", "air"),
)
"""Of several materials in one name the first holds: "concrete block", "metal stud", "painted brick", "oak tile"."""

_THICKEST: dict[Material, float] = {
    "steel": THICKEST_METAL,
    "aluminium": THICKEST_METAL,
    "other_metal": THICKEST_METAL,
    "stud_frame": THICKEST_METAL,
    "glass": THICKEST_GLASS,
}
_LIGHT = {"insulation", "air", "stud_frame", "plastic"}
_FINISHES = {*_LIGHT, "plaster", "plasterboard", "ceramic", "bitumen", "mortar"}
_BY_NAME: dict[str, Material] = {name: name for name in get_args(Material)}


class Materials:
    """Reads the materials of one model."""

    def __init__(self, elements: Sequence[Element], entries: Entries[MaterialCorrection]) -> None:
        self._reader = Reader(lexicon("materials"), {layer.material for e in elements for layer in e.layers})
        self._entries = entries
        self._known: dict[str, list[Material]] = {}

    def named(self, name: str) -> list[Material]:
        """The materials in a name, the one that holds first."""
        key = SECTION.sub(" steel ", name).rstrip("0123456789")
        if key not in self._known:
            found = {_BY_NAME[hit.meaning] for hit in self._reader.hits(key) if hit.sure or hit.exact}
            self._known[key] = sorted(found, key=PRECEDENCE.index)
        return self._known[key]

    def parts(self, element: Element, volume: float, default: Material, thickness: float | None) -> tuple[Part, ...]:
        """An element's volume, shared among its materials. `thickness` is given for plates, and None for bars."""
        shares = self._shares(element)
        kinds = [self._kind(layer, plate=thickness is not None) for layer, _ in shares]
        if len(shares) == 1 and (kinds[0] is None or (kinds[0] == "air" and element.role != "plate")):
            kinds = [self._of_element(element)]
        core = max(range(len(shares)), key=lambda index: shares[index][1])
        return tuple(
            self._part(
                element,
                layer,
                Part(
                    layer.material,
                    kind or (default if index == core else "mortar"),
                    volume * share,
                    "name" if kind else "default",
                ),
                (thickness or 0.0) * share,
            )
            for index, ((layer, share), kind) in enumerate(zip(shares, kinds, strict=True))
        )

    def _shares(self, element: Element) -> list[tuple[Layer, float]]:
        """A list of materials without thicknesses or fractions is taken as all of its first structural one."""
        sizes = [max(layer.thickness or layer.fraction or 0.0, 0.0) for layer in element.layers]
        if total := sum(sizes):
            return [(layer, size / total) for layer, size in zip(element.layers, sizes, strict=True) if size]

        def order(layer: Layer) -> tuple[bool, bool, int]:
            kind = self._kind(layer, plate=True)
            return kind in _LIGHT, kind in _FINISHES, PRECEDENCE.index(kind) if kind else len(PRECEDENCE)

        return [(min(element.layers, key=order, default=Layer("")), 1.0)]

    def _kind(self, layer: Layer, *, plate: bool) -> Material | None:
        """A stud or rafter that is modelled as a bar is solid; only a layer of them is mostly air."""
        found = [*(self.named(layer.material) or by_grade(layer.material)), *self.named(layer.category)]
        return next((kind for kind in found if plate or kind != "stud_frame"), None)

    def _of_element(self, element: Element) -> Material | None:
        """The name of a wall or slab often tells its finish, which must not stand for the whole of it."""
        found = [*self.named(element.type_name), *self.named(element.name)]
        return next((kind for kind in found if element.role == "covering" or kind not in {*_FINISHES, "soil"}), None)

    def _part(self, element: Element, layer: Layer, read: Part, thickness: float) -> Part:
        if entry := self._entries.last(element.id, layer.material, element.name, element.type_name):
            return Part(read.name, entry.material or read.material, read.volume, "user", entry.unit_weight)
        least = DENSITIES[0] if read.origin == "default" or read.material in _LIGHT else LIGHTEST_MINERAL
        density = layer.density if layer.density is not None and least <= layer.density <= DENSITIES[1] else None
        thick = thickness > _THICKEST.get(read.material, thickness)
        if thick and (density > HEAVIEST_HOLLOW if density else read.material != "stud_frame"):
            return Part(read.name, "stud_frame", read.volume, "default")
        if density:
            return Part(read.name, read.material, read.volume, "density", density * GRAVITY)
        is_build_up = read.material in ("bitumen", "plastic") and thickness > THICKEST_MEMBRANE
        return replace(read, origin="default") if is_build_up else read
