"""A take-down. Its field names are the keys of `<stem>.takedown.json`, so they are never renamed or removed.

Metres and kN, in the model's world coordinates. Loads are positive downwards.
"""

from dataclasses import dataclass
from typing import Literal

from bimloads.building.findings import Finding
from bimloads.building.model import Storey
from bimloads.geometry import Vec2, Vec3
from bimloads.loads.result import EnvelopeCombination

FORMAT = 1

METHOD = (
    "This is the tributary method, for first sizing, and no stiffness analysis. It follows vertical loads only: "
    "continuity, settlement and the overturning by wind are not in it."
)

Why = Literal[
    "given_bearing",
    "marked_bearing",
    "concrete",
    "outer",
    "thick",
    "needed",
    "given_not",
    "marked_not",
    "glazed",
    "unloaded",
    "infill",
    "light",
]
"""Why a wall bears, or from `given_not` on, why not."""

REASONS: dict[Why, str] = {
    "given_bearing": "The project file says that it bears",
    "marked_bearing": "The model marks it as load-bearing",
    "concrete": "A concrete wall under a floor, roof or beam",
    "outer": "A solid outer wall under a floor, roof or beam, outside any frame",
    "thick": "A solid wall over 13 cm thick under a floor, roof or beam, outside any frame",
    "needed": "Nothing else bears near it",
    "given_not": "The project file says that it does not bear",
    "marked_not": "The model marks it as not load-bearing, and marks others that are",
    "glazed": "A curtain wall or glazing",
    "unloaded": "It reaches no floor, roof or beam",
    "infill": "It fills a frame of columns",
    "light": "A thin or light wall, with bearing members near it",
}

Rest = Literal["ground", "column", "wall", "beam", "slab", "nothing"]


@dataclass(frozen=True)
class Range:
    """The least and the greatest load in one kind of combination, and the envelope combinations that give them."""

    least: float
    least_in: str
    greatest: float
    greatest_in: str


@dataclass(frozen=True, kw_only=True)
class Support:
    """What one storey has of a column or a bearing wall. A wall that is founded in part has an entry for each part."""

    element: str
    name: str
    kind: Literal["column", "wall"]
    mark: str
    """Such as C3 or W12. Columns that stand on each other share theirs."""
    storey: str | None
    foot: Vec3
    """Of a wall, the middle."""
    area: float
    """The floor and roof that it carries, those of all storeys above included."""
    founded: bool
    rests_on: Rest
    """What takes most of its load."""
    width: float
    length: float | None = None
    lines: tuple[tuple[Vec2, Vec2], ...] | None = None
    """Of a wall, in plan."""
    loads: dict[str, float]
    """At its foot, by case id."""
    reduced: dict[str, float]
    """The cases that the code reduces for the number of storeys, with that reduction."""
    extremes: dict[str, Range]
    """By kind of combination."""
    reduced_extremes: dict[str, Range]
    """The same with the reduced loads, where the code allows them."""


@dataclass(frozen=True)
class Wall:
    """The verdict on a wall."""

    element: str
    name: str
    storey: str | None
    bearing: bool
    why: Why
    reason: str
    thickness: float
    lines: tuple[tuple[Vec2, Vec2], ...]


@dataclass(frozen=True)
class Beam:
    """A beam that carries, in the storey under it."""

    elements: tuple[str, ...]
    storey: str | None
    line: tuple[Vec2, Vec2]


@dataclass(frozen=True)
class Tributary:
    """Floor or roof over a storey that goes straight to one column, wall or beam; with no element, to nothing."""

    element: str | None
    storey: str | None
    outline: tuple[Vec2, ...]
    holes: tuple[tuple[Vec2, ...], ...]
    area: float


@dataclass(frozen=True)
class Hanging:
    """Load that finds no way down, by the element that it lies on or ends in."""

    element: str | None
    name: str
    place: Vec3
    loads: dict[str, float]


@dataclass(frozen=True)
class CaseTotal:
    """A load case with its whole vertical load."""

    id: str
    name: str
    action: str
    vertical: float


@dataclass(frozen=True, kw_only=True)
class Takedown:
    """The vertical loads of a building, followed to the ground. `foundations`, `ground` and `unsupported` add up."""

    format: int = FORMAT
    method: str = METHOD
    building: str
    code: str
    code_title: str
    axis: Vec2
    """The direction of the building's walls, along which the plans are drawn."""
    storeys: tuple[Storey, ...]
    cases: tuple[CaseTotal, ...]
    combinations: tuple[EnvelopeCombination, ...]
    reduction: str
    """The code's reduction for storeys, or why there is none."""
    supports: tuple[Support, ...]
    foundations: dict[str, float]
    """The sum over the supports that are founded."""
    ground: dict[str, float]
    """What bears straight on the ground, as a ground slab and its partitions do."""
    unsupported: dict[str, float]
    hanging: tuple[Hanging, ...]
    walls: tuple[Wall, ...]
    beams: tuple[Beam, ...]
    tributaries: tuple[Tributary, ...]
    findings: tuple[Finding, ...]
    """Those of the take-down, then the warnings on the loads that it rests on."""
