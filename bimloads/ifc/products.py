"""The products of a file, and what their classes and types say that they are."""

from collections import Counter
from collections.abc import Iterable
from functools import cache

import numpy as np

from bimloads.ifc.classes import SPELLING, lineage
from bimloads.ifc.records import Record, Records
from bimloads.ifc.syntax import Word

GLOBAL_ID, NAME, DESCRIPTION, OBJECT_TYPE, PLACEMENT, REPRESENTATION, LONG_NAME = 0, 2, 3, 4, 5, 6, 7
"""Positions of attributes, the same in every schema. Only spaces, storeys, buildings and sites have a LongName."""

SPATIAL = {"IFCPROJECT", *(kind for kind in SPELLING if "IfcSpatialStructureElement" in lineage(kind))}

_NEVER_SOLID = {"IfcStructuralItem", "IfcStructuralActivity", "IfcPort"}
"""A file may have tens of thousands of these, which are looked at only if they have a shape."""

_PREDEFINED = {
    **dict.fromkeys(("IFCDOOR", "IFCDOORSTANDARDCASE", "IFCWINDOW", "IFCWINDOWSTANDARDCASE"), 10),
    **{"IFCSTAIRFLIGHT": 12, "IFCSPACE": 9, "IFCELEMENTASSEMBLY": 9, "IFCPROXY": 9},
}
"""Where PredefinedType is, if not at 8."""

_NO_SUBTYPE = ("", "NOTDEFINED", "ELEMENT", "COMPLEX", "PARTIAL")
_IMPLIED = {"IFCPILE": "pile", "IFCSHADINGDEVICE": "shading", "IFCPAVEMENT": "pavement"}
_EQUIPMENT = {"IfcDistributionElement", "IfcFurnishingElement", "IfcTransportElement"}


def identified(records: Iterable[Record]) -> dict[str, Record]:
    """Records by GlobalId. Where several have the same one, the second gets "~2" added to it, and so on."""
    seen: Counter[str] = Counter()
    found = {}
    for record in records:
        global_id = record.text(GLOBAL_ID)
        seen[global_id] += 1
        found[global_id if global_id and seen[global_id] == 1 else f"{global_id}~{seen[global_id]}"] = record
    return found


def products_of(records: Records) -> dict[str, Record]:
    """By GlobalId: the products of the known classes, and whatever else has a product's shape."""
    usual = records.is_a(kind for kind in records.scan.classes if kind in SPELLING and _is_usual(kind))
    definitions = records.is_a(["IFCPRODUCTDEFINITIONSHAPE", "IFCPRODUCTREPRESENTATION"])
    shaped = records.referring_to(definitions & records.referring_to(records.is_a(["IFCSHAPEREPRESENTATION"])))
    found = records.at(np.flatnonzero(usual | shaped))
    return identified(record for record in found if record.kind in SPELLING or record.numbers(REPRESENTATION))


def _is_usual(kind: str) -> bool:
    return _NEVER_SOLID.isdisjoint(lineage(kind))


def classes_of(product: Record, its_type: Record | None) -> tuple[str, ...]:
    """Nearest first. IFC2X3 tells a chiller or a toilet by its type alone, and so do some proxies."""
    return _classes(product.kind, its_type.kind.removesuffix("TYPE") if its_type else "")


@cache
def _classes(kind: str, typed: str) -> tuple[str, ...]:
    own, implied = lineage(kind), lineage(typed)
    refines = own[0] in implied or kind in ("IFCBUILDINGELEMENTPROXY", "IFCPROXY")
    return tuple(dict.fromkeys((*implied, *own))) if refines and not _EQUIPMENT.isdisjoint(implied) else own


def type_name_of(product: Record, its_type: Record | None) -> str:
    """The name of its type, or else its own word for that."""
    return (its_type.text(NAME) if its_type else "") or product.text(OBJECT_TYPE)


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
