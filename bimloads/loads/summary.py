"""The building as a result tells it: `building` in the JSON. World coordinates."""

from dataclasses import dataclass
from typing import Literal

from bimloads.building.interior import Access, Detail, Use
from bimloads.building.model import Storey
from bimloads.geometry import Vec2, Vec3


@dataclass(frozen=True)
class Patch:
    """A plane polygon to draw."""

    outline: tuple[Vec3, ...]
    holes: tuple[tuple[Vec3, ...], ...]
    normal: Vec3


@dataclass(frozen=True)
class OpeningSummary:
    """A window, door or void in a façade."""

    element: str
    kind: str
    area: float


@dataclass(frozen=True)
class FacadeSummary:
    """A plane piece of outer wall."""

    bearing: float
    """The way it faces, clockwise from true north."""
    area: float
    assumed: bool
    openings: tuple[OpeningSummary, ...]
    patch: Patch


@dataclass(frozen=True)
class RoofSummary:
    """One roof, with its own shape: that may also be troughed or sawtooth."""

    id: str
    role: str
    shape: str
    pitches: tuple[float, ...]
    top_z: float
    plan_area: float
    parapet_height: float
    accessible: bool
    assumed: bool
    elements: tuple[str, ...]
    patches: tuple[Patch, ...]


@dataclass(frozen=True)
class ScreenSummary:
    """A plane piece of free-standing wall."""

    area: float
    solidity: float
    elements: tuple[str, ...]
    patch: Patch


@dataclass(frozen=True)
class BodySummary:
    """A body: the smallest rectangle round its façades, its levels, and its main roof."""

    id: str
    length: float
    width: float
    axis: Vec2
    ground_z: float
    ground_evidence: str
    roof_z: float
    roof_shape: Literal["flat", "monopitch", "duopitch", "hipped", "multispan", "vault", "complex"]
    """A troughed roof is duopitch with negative pitches, and a sawtooth is multispan."""
    roof_pitches: tuple[float, ...]
    roofs: tuple[RoofSummary, ...]
    facades: tuple[FacadeSummary, ...]
    screens: tuple[ScreenSummary, ...] = ()


@dataclass(frozen=True)
class SpaceSummary:
    """A space and its use."""

    element: str
    name: str
    use: Use
    assumed: bool
    evidence: str
    access: Access
    area: float
    detail: Detail | None = None
    storey: str | None = None


@dataclass(frozen=True)
class FloorSummary:
    """A piece of walkable surface and its use."""

    kind: str
    use: Use
    assumed: bool
    area: float
    patch: Patch
    space: str | None = None
    storey: str | None = None


@dataclass(frozen=True)
class MaterialSummary:
    """A material of the model and what it is taken for."""

    name: str
    material: str
    origin: str
    volume: float
    unit_weight: float | None = None
    """Where the model or the project file gives it; otherwise each code has its own."""


@dataclass(frozen=True, kw_only=True)
class BuildingSummary:
    """What was found in a model."""

    name: str
    north: Vec2
    north_known: bool
    use: Use
    use_evidence: str
    storeys: tuple[Storey, ...]
    bodies: tuple[BodySummary, ...]
    spaces: tuple[SpaceSummary, ...]
    floors: tuple[FloorSummary, ...]
    materials: tuple[MaterialSummary, ...]
