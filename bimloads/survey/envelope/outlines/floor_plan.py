"""The plan of a building just above one floor."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.tolerances import (
    SECTION_HEIGHT,
)


@dataclass(frozen=True)
class Level:
    """The plan of the building just above one floor."""

    floor_z: float
    cover: BaseGeometry
    """What has a deck above the section; under a slope that crosses the section, down to the floor."""
    outline: BaseGeometry = field(default_factory=Polygon)
    """Round the outer faces of the walls."""
    roofless: BaseGeometry = field(default_factory=Polygon)
    """The part of the outline that is indoors by every sign, but has nothing above it."""
    is_open: bool = False
    """It has hardly any walls, and its outline is that of the slabs."""

    @property
    def z(self) -> float:
        """Height of the section."""
        return self.floor_z + SECTION_HEIGHT

    def floor(self, decks: Sequence[Patch]) -> list[Patch]:
        """The decks that are its floor."""
        return [deck for deck in decks if deck.is_flat and abs(deck.z_range[1] - self.floor_z) < SECTION_HEIGHT]
