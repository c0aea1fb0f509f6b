"""Which classes of product make a building. Furniture, services, reinforcement and analysis items do not."""

from collections import Counter

from bimloads.building.model import Role
from bimloads.ifc.records import Record, Records

GLOBAL_ID, NAME, DESCRIPTION, OBJECT_TYPE, PLACEMENT, REPRESENTATION, LONG_NAME = 0, 2, 3, 4, 5, 6, 7
"""Positions of attributes, the same in every schema. Only spaces, storeys, buildings and sites have a LongName."""

_CLASSES: dict[Role, str] = {
    "wall": "Wall WallStandardCase WallElementedCase",
    "curtain_wall": "CurtainWall",
    "slab": "Slab SlabStandardCase SlabElementedCase",
    "roof": "Roof",
    "covering": "Covering",
    "beam": "Beam BeamStandardCase",
    "column": "Column ColumnStandardCase",
    "member": "Member MemberStandardCase",
    "plate": "Plate PlateStandardCase",
    "stair": "Stair StairFlight",
    "ramp": "Ramp RampFlight",
    "railing": "Railing",
    "door": "Door DoorStandardCase",
    "window": "Window WindowStandardCase",
    "opening": "OpeningElement OpeningStandardCase",
    "space": "Space",
    "footing": "Footing Pile DeepFoundation CaissonFoundation",
    "chimney": "Chimney",
    "terrain": "Site GeographicElement EarthworksElement EarthworksFill Pavement Course Kerb",
    "proxy": "BuildingElementProxy BuildingElementPart ShadingDevice BuiltElement ElementAssembly CivilElement Proxy",
}
ROLES: dict[str, Role] = {f"IFC{name.upper()}": role for role, names in _CLASSES.items() for name in names.split()}
"""By class, subclasses included."""


def identified(records: Records, *classes: str) -> dict[str, Record]:
    """Records by GlobalId. Where several have the same one, the second gets "~2" added to it, and so on."""
    seen: Counter[str] = Counter()
    found = {}
    for record in records.of(*classes):
        global_id = record.text(GLOBAL_ID)
        seen[global_id] += 1
        found[global_id if global_id and seen[global_id] == 1 else f"{global_id}~{seen[global_id]}"] = record
    return found
