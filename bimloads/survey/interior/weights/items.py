"""An element on its way to a weight."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from bimloads.building.interior import Mass, Material, Part
from bimloads.building.materials import TYPICAL
from bimloads.building.model import Element
from bimloads.survey.interior.volumes import Solid
from bimloads.survey.interior.weights.shapes import Shape

CONCRETES: frozenset[Material] = frozenset(
    {"reinforced_concrete", "precast_concrete", "plain_concrete", "lightweight_concrete"}
)
MASONRY: frozenset[Material] = frozenset(
    {"aerated_concrete", "concrete_block", "hollow_brick", "solid_brick", "calcium_silicate", "stone"}
)
METALS: frozenset[Material] = frozenset({"steel", "aluminium", "other_metal"})
TIMBER: frozenset[Material] = frozenset({"softwood", "hardwood", "wood_board"})
LIGHT: frozenset[Material] = frozenset({"insulation", "air", "stud_frame", "plastic"})
FINISHES: frozenset[Material] = frozenset({"plaster", "plasterboard", "ceramic", "bitumen", "mortar", "plastic"})

LYING = ("slab", "roof", "finish")

DoubtKind = Literal[
    "default_material",
    "typical_weight",
    "material_list",
    "tapered_layer",
    "thicker_than_layers",
    "implausible_density",
    "bare_surface",
    "solid_metal",
    "finish_as_whole",
    "too_heavy",
    "too_light",
    "slabs_missing",
    "earth_cover",
]


@dataclass(frozen=True)
class Doubt:
    """Something unsure about one element's weight."""

    kind: DoubtKind
    size: float
    """In kN: how much it could change."""
    part: Part | None = None
    """The part that it is about, if not the whole."""


@dataclass(eq=False)
class Item:
    """An element that is weighed. Its parts are those of all of it, until `kept` takes off what is not weighed."""

    element: Element
    solid: Solid
    shape: Shape
    places: list[tuple[Mass, float]]
    """Where it bears, each with its share of the weight; the largest first."""
    volume: float
    area: float
    """Of its face."""
    is_plate: bool
    is_skin: bool
    """It is part of a roof or a façade."""
    parts: list[Part] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    kept: float = 1.0
    """The share of it that belongs to the building."""

    @property
    def kind(self) -> str:
        """That of its masses."""
        return self.places[0][0].kind

    @property
    def is_lying(self) -> bool:
        """Whether it is a floor, a roof, or a layer of one."""
        return self.kind in LYING and bool(self.places[0][0].faces)

    @property
    def is_given(self) -> bool:
        """Whether the project file sets all of its weight."""
        return all(part.origin in ("given", "user") for part in self.parts)

    @property
    def pitch(self) -> float:
        """That of its largest face."""
        faces = self.places[0][0].faces
        return max(faces, key=lambda face: face.area).pitch if faces else 90.0

    @property
    def depth(self) -> float:
        """Its mean thickness."""
        return self.volume / self.area

    @property
    def fill(self) -> float:
        """The share of its own box that it fills."""
        return min(1.0, self.volume / self.shape.box) if self.shape.box else 1.0

    @property
    def weight(self) -> float:
        """In kN, under no code: to judge and to rank, and never a load."""
        return weight_of(self.parts)

    @property
    def core(self) -> Part:
        """Its heaviest part."""
        return max(self.parts, key=lambda part: weight_of([part]))


def weight_of(parts: Iterable[Part]) -> float:
    """In kN, with typical unit weights where a code would give its own."""
    return sum(p.volume * (TYPICAL[p.material] if p.unit_weight is None else p.unit_weight) for p in parts)
