"""What the project file may say to put the survey right."""

from dataclasses import dataclass
from typing import Self

from pydantic import model_validator

from bimloads.building.envelope import RoofShape
from bimloads.building.interior import Access, Detail, Material, Use
from bimloads.building.model import GivenRole
from bimloads.settings import Settings, setting


class SpaceCorrection(Settings):
    """The use of one or more spaces."""

    match: str = setting("GlobalId, or a name with * and ? as wildcards", min_length=1)
    use: Use = setting("What the space is used for")
    detail: Detail | None = setting("A finer use, for codes that tell it apart", None)
    access: Access | None = setting("Inside one dwelling, shared by the occupants, or open to the public", None)


class StoreyCorrection(Settings):
    """The use of a storey's floors, where no space settles it."""

    match: str = setting("GlobalId, or a name with * and ? as wildcards", min_length=1)
    use: Use = setting("Use of the storey's floors where no space settles it")


class RoofCorrection(Settings):
    """What geometry cannot tell about a roof, or told wrongly."""

    match: str = setting("Roof id such as R1, or the GlobalId or name of one of its elements", min_length=1)
    shape: RoofShape | None = setting("Shape whose tables apply", None)
    accessible: bool | None = setting("Whether people use it as a terrace", None)
    enclosed: bool | None = setting("Whether walls close the space beneath it; false for an open canopy", None)
    snow_guards: bool | None = setting("Whether guards keep the snow from sliding off", None)


class MaterialCorrection(Settings):
    """The weight of a material."""

    match: str = setting("Material name with * and ? as wildcards, or an element's GlobalId or name", min_length=1)
    unit_weight: float = setting("Weight per volume", unit="kN/m³", ge=0, le=250)
    material: Material | None = setting("Kind of material, for codes whose factors depend on it", None)


class ElementCorrection(Settings):
    """What an element is, or what it weighs."""

    match: str = setting("GlobalId, IFC class, or a name with * and ? as wildcards", min_length=1)
    role: GivenRole | None = setting("What it is, whatever its class and shape", None)
    weight: float | None = setting("Its weight per area of its face", None, unit="kN/m²", ge=0, le=250)
    total: float | None = setting("The whole weight of each element that matches", None, unit="kN", ge=0, le=1e6)

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if self.weight is not None and self.total is not None:
            raise ValueError("give weight or total, not both")
        if self.role is None and self.weight is None and self.total is None:
            raise ValueError("give a role, a weight or a total")
        return self


@dataclass(frozen=True)
class Corrections:
    """Everything that the survey takes from the project file. Where several entries match, the last one holds."""

    ground_level: float | None = None
    north: float | None = None
    use: Use | None = None
    ignore: tuple[str, ...] = ()
    spaces: tuple[SpaceCorrection, ...] = ()
    storeys: tuple[StoreyCorrection, ...] = ()
    roofs: tuple[RoofCorrection, ...] = ()
    materials: tuple[MaterialCorrection, ...] = ()
    elements: tuple[ElementCorrection, ...] = ()
    bays: bool = False
    """Cut the floors into structural bays, for alternate-bay patterns."""
