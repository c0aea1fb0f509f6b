"""Sanitary fittings, by class and predefined type or else by name."""

import numpy as np

from bimloads.building.model import Element, Fitting, FittingKind, LeftOut
from bimloads.geometry import Array, vec3
from bimloads.ifc.equipment.words import fitting_named, is_accessory
from bimloads.ifc.tolerances import LARGEST_FITTING

_PREDEFINED: dict[str, FittingKind] = {
    **{"toiletpan": "toilet", "wcseat": "toilet", "cistern": "toilet", "urinal": "urinal", "bidet": "bidet"},
    **{"bath": "bath", "shower": "shower", "washhandbasin": "basin", "sink": "sink", "sanitaryfountain": "other"},
}
_GENERIC = ("IfcFlowTerminal", "IfcDistributionElement", "IfcDistributionFlowElement", "IfcBuildingElementProxy")


def fitting_of(product: Element | LeftOut, subtype: str, points: Array) -> Fitting | None:
    """The fitting that a product is, if it is one. `points` lie on its body."""
    classes = (product.ifc_class, *product.superclasses)
    is_sanitary = "IfcSanitaryTerminal" in classes
    if not len(points) or not (is_sanitary or product.ifc_class in _GENERIC or "IfcFurnishingElement" in classes):
        return None
    names = product.name, product.type_name
    kind = _PREDEFINED.get(subtype) or fitting_named(names)
    if kind is None and is_sanitary and not is_accessory(names):
        kind = "other"
    if kind is None or (not is_sanitary and np.ptp(points, axis=0).max() > LARGEST_FITTING):
        return None
    key = product.id if isinstance(product, Element) else product.element
    return Fitting(key, kind, vec3((points.min(axis=0) + points.max(axis=0)) / 2))
