"""A structure on its centre lines and centre planes. Metres; z points up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from bimloads.geometry import Array, Face, Vec3


@dataclass(frozen=True, eq=False)
class Bar:
    """A beam, column or brace. A curved or kinked one has more than two points."""

    id: str
    points: tuple[Vec3, ...]
    name: str = ""
    carries: bool = True
    """False for bracing and ties, which no floor or cladding bears on."""

    @cached_property
    def stations(self) -> Array:
        """The distance of each point from the first, along the bar."""
        return np.concatenate([[0.0], np.linalg.norm(np.diff(self.points, axis=0), axis=1).cumsum()])

    @property
    def length(self) -> float:
        """Along the bar."""
        return float(self.stations[-1])


@dataclass(frozen=True, eq=False)
class Plate:
    """A slab or wall. The flat pieces of a curved one share its id."""

    id: str
    face: Face
    name: str = ""
    thickness: float | None = None


Member = Bar | Plate


@dataclass(frozen=True)
class Support:
    """Where the structure is held: at one point, along a line, or over a polygon."""

    id: str
    points: tuple[Vec3, ...]


@dataclass(frozen=True, eq=False)
class Structure:
    """Members that touch need not share a node: the transfer goes by where they lie."""

    bars: tuple[Bar, ...] = ()
    plates: tuple[Plate, ...] = ()
    supports: tuple[Support, ...] = ()
    nodes: Mapping[str, Vec3] = field(default_factory=dict)

    @cached_property
    def corners(self) -> Array:
        """The points (n, 3) of all members."""
        parts = [np.array(bar.points) for bar in self.bars] + [plate.face.outline for plate in self.plates]
        return np.concatenate(parts) if parts else np.empty((0, 3))
