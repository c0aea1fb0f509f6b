"""Which classes of product make a building. Furniture, services, reinforcement and analysis items do not."""

from collections import Counter
from collections.abc import Sequence

from bimloads.building.model import Role
from bimloads.ifc.records import Record, Records
from bimloads.ifc.syntax import Word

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

SPATIAL = (
    "IFCPROJECT",
    "IFCSITE",
    "IFCBUILDING",
    "IFCBUILDINGSTOREY",
    "IFCSPACE",
    "IFCFACILITY",
    "IFCFACILITYPARTCOMMON",
)

_PREDEFINED = {
    **dict.fromkeys(("IFCDOOR", "IFCDOORSTANDARDCASE", "IFCWINDOW", "IFCWINDOWSTANDARDCASE"), 10),
    **{"IFCSTAIRFLIGHT": 12, "IFCSPACE": 9, "IFCELEMENTASSEMBLY": 9, "IFCPROXY": 9},
}
"""Where PredefinedType is, if not at 8."""

_NO_SUBTYPE = ("", "NOTDEFINED", "ELEMENT", "COMPLEX", "PARTIAL")
_IMPLIED = {"IFCPILE": "pile", "IFCSHADINGDEVICE": "shading", "IFCPAVEMENT": "pavement"}


def identified(records: Records, *classes: str) -> dict[str, Record]:
    """Records by GlobalId. Where several have the same one, the second gets "~2" added to it, and so on."""
    seen: Counter[str] = Counter()
    found = {}
    for record in records.of(*classes):
        global_id = record.text(GLOBAL_ID)
        seen[global_id] += 1
        found[global_id if global_id and seen[global_id] == 1 else f"{global_id}~{seen[global_id]}"] = record
    return found


def role_of(product: Record, wholes: Sequence[Record]) -> Role | None:
    """A layer or piece has the role of its whole, and a proxy that is part of furniture or services has none."""
    role = ROLES[product.kind]
    whole = next((whole for whole in wholes if whole.kind != "IFCBUILDINGELEMENTPART"), None)
    if role != "proxy" or whole is None or whole.kind in SPATIAL:
        return role
    return ROLES.get(whole.kind) if product.kind == "IFCBUILDINGELEMENTPART" or whole.kind not in ROLES else role


def subtype_of(product: Record, its_type: Record | None) -> str:
    """The predefined type, its own or its type's, or else what its class tells beyond its role. In lower case."""
    places = [(product, _PREDEFINED.get(product.kind, 8), OBJECT_TYPE)]
    if its_type and its_type.kind.endswith("TYPE"):
        places.append((its_type, 9, 8))
    for owner, position, free_text in places:
        word = owner.value(position)
        name = owner.text(free_text) if word == "USERDEFINED" else word if isinstance(word, Word) else ""
        if name not in _NO_SUBTYPE:
            return name.lower()
    return _IMPLIED.get(product.kind, "")
