"""What a model holds until it is written. Tests may change or remove parts freely."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypedDict

from samples.kit.materials import Layers, Material
from samples.kit.solids import XY, XYZ, Solid

Schema = Literal["IFC2X3", "IFC4", "IFC4X3"]
Unit = Literal["m", "mm", "ft", "in"]
Properties = Mapping[str, Mapping[str, str | bool | float]]
"""Values by property set and property."""


class Details(TypedDict, total=False):
    """What can be said of any element; see `Part`."""

    name: str
    kind: str | None
    material: Material | Layers | None
    properties: Properties
    external: bool | None
    parent: "Part | None"


@dataclass(eq=False)
class Part:
    """One IFC product."""

    id: str
    """Its GlobalId."""
    ifc_class: str
    solids: Sequence[Solid]
    level: float
    """It goes on the highest storey at or below this height."""
    name: str = ""
    kind: str | None = None
    """The predefined type, such as "ROOF"."""
    material: Material | Layers | None = None
    properties: Properties = field(default_factory=dict)
    external: bool | None = None
    parent: "Part | None" = None
    """What it is a part of, the element that an opening voids, or the opening that a door or window fills."""
    long_name: str | None = None
    classification: tuple[str, str, str] | None = None
    """System, code and name."""
    size: XY | None = None
    """Width and height of a door or window."""
    line: tuple[XY, XY, float] | None = None
    """Of a wall: start and end of its right-hand face, and its thickness."""


@dataclass
class Contents:
    """A whole model. `rotation` (about the origin) and then `offset` place it; angles are anticlockwise."""

    name: str = "Model"
    schema: Schema = "IFC4"
    unit: Unit = "m"
    offset: XYZ = (0.0, 0.0, 0.0)
    rotation: float = 0.0
    north: float | None = None
    """True north, from +y."""
    storeys: dict[float, str] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
