"""Which products are meshed, in which role, and why the others are not."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Literal, TypeGuard, get_args

from bimloads.building.matching import means
from bimloads.building.model import Fate, Role
from bimloads.ifc.equipment.words import is_machine, is_solar
from bimloads.ifc.meshing.shapes import body_of
from bimloads.ifc.products import NAME, REPRESENTATION, SPATIAL, classes_of, subtype_of, type_name_of
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.stated.quantities import Quantities
from bimloads.text import say

Cause = Literal[
    "furniture",
    "services",
    "fixing",
    "reinforcement",
    "notional",
    "layer",
    "container",
    "demolished",
    "unreadable",
    "cut_away",
]
"""Why a product is no element."""

_CLASSES: dict[Role | Cause, str] = {
    "wall": "Wall",
    "curtain_wall": "CurtainWall",
    "slab": "Slab",
    "roof": "Roof",
    "covering": "Covering",
    "beam": "Beam",
    "column": "Column",
    "member": "Member",
    "plate": "Plate",
    "stair": "Stair StairFlight",
    "ramp": "Ramp RampFlight",
    "railing": "Railing",
    "door": "Door",
    "window": "Window",
    "opening": "OpeningElement VoidingFeature",
    "space": "Space SpatialZone",
    "footing": "Footing Pile DeepFoundation",
    "chimney": "Chimney",
    "terrain": "Site GeographicElement EarthworksElement Pavement Course Kerb",
    "plant": "EnergyConversionDevice FlowMovingDevice FlowStorageDevice TransportElement EquipmentElement",
    "proxy": "Element Proxy BuildingElementPart DiscreteAccessory ProjectionElement",
    "furniture": "FurnishingElement Vehicle Sign",
    "services": "DistributionElement ElectricalElement Coil CooledBeam MotorConnection TubeBundle",
    "fixing": "ElementComponent",
    "reinforcement": "ReinforcingElement",
    "container": "SpatialStructureElement",
    "notional": "Product FeatureElement VirtualElement GeotechnicalElement",
}
"""The nearest class above a product's own decides, so an element of a class that is not here is a proxy."""

_BY_CLASS = {f"Ifc{name}": verdict for verdict, names in _CLASSES.items() for name in names.split()}
_ROLES = frozenset(get_args(Role))
_RUNS = {"IfcFlowSegment", "IfcFlowFitting", "IfcFlowController", "IfcDistributionControlElement"}
"""These are often named after the machine that they serve."""

_PROVISIONS = ("provisionforvoid", "provisionforspace")
_NO_ROOMS = ("construction", "firesafety", "security", "interference", "reservation", "gross")
"""Beginnings of the kinds of zone that tell nothing of a floor's use."""

HEAVY_DEVICE = 1.0
"""In kN. A device of any class that the file gives this weight is plant; lighter ones are within the finishes."""


def fate_of(cause: Cause) -> tuple[Fate, str]:
    """With the reason in words."""
    fates: dict[Cause, tuple[Fate, str]] = {
        "furniture": ("furniture", say("Furniture, which the imposed load covers")),
        "services": ("services", say("Building services")),
        "fixing": ("services", say("A small fixing")),
        "reinforcement": ("duplicate", say("Reinforcement, which the weight of its concrete includes")),
        "notional": ("ignored", say("Not a solid part of the building")),
        "layer": ("duplicate", say("A layer of an element that has its own body")),
        "container": ("in_parts", say("The outline of a building or a storey")),
        "demolished": ("demolished", say("The model marks it for demolition")),
        "unreadable": ("unknown", say("Its shape cannot be read")),
        "cut_away": ("ignored", say("Its openings leave nothing of it")),
    }
    return fates[cause]


def is_role(verdict: Role | Cause) -> TypeGuard[Role]:
    """Whether a product with this verdict is meshed."""
    return verdict in _ROLES


def is_cause(verdict: Role | Cause) -> TypeGuard[Cause]:
    """Whether it is not."""
    return verdict not in _ROLES


@cache
def by_class(classes: tuple[str, ...]) -> Role | Cause:
    """What a product's classes alone make of it."""
    return next(_BY_CLASS[name] for name in classes if name in _BY_CLASS)


class Sorter:
    """Gives each product a role or a cause. `claimed` are the patterns of [[elements]]."""

    def __init__(
        self,
        ids: Mapping[Record, str],
        relations: Relations,
        quantities: Quantities,
        marked: Collection[Record],
        claimed: Sequence[str],
    ) -> None:
        self._ids, self._relations, self._quantities = ids, relations, quantities
        self._marked, self._claimed = marked, claimed

    def verdict(self, product: Record) -> Role | Cause:
        """A hole goes with what it is in."""
        if self._is_demolished(product):
            return "demolished"
        verdict = self._in_context(product)
        if verdict == "opening" and (host := self._relations.voided.get(product.number)):
            is_solid = not self._relations.voided.get(host.number) and is_role(self.verdict(host))
            return verdict if is_solid else "notional"
        if is_role(verdict) or verdict in ("layer", "container"):
            return verdict
        # What is said of a precast beam is not said of its reinforcement and bolts.
        named = [product, *(self._wholes(product) if verdict in ("furniture", "services") else ())]
        return "plant" if self.is_claimed(*named) else verdict

    def is_claimed(self, *products: Record) -> bool:
        """Whether the project file names any of them."""
        for one in products if self._claimed else ():
            its_type = self._relations.type.get(one.number)
            names = one.text(NAME), type_name_of(one, its_type)
            if any(means(p, self._ids.get(one, ""), names, classes_of(one, its_type)) for p in self._claimed):
                return True
        return False

    def is_solar(self, product: Record) -> bool:
        """Whether it or its whole has the class or the name of a solar panel."""
        for one in (product, *self._wholes(product)):
            its_type = self._relations.type.get(one.number)
            classes = classes_of(one, its_type)
            if "IfcSolarDevice" in classes or (_RUNS.isdisjoint(classes) and is_solar(self._words(one))):
                return True
        return False

    def _wholes(self, product: Record) -> list[Record]:
        return [whole for whole in self._relations.wholes(product) if whole.kind not in SPATIAL]

    def _words(self, product: Record) -> tuple[str, str]:
        return product.text(NAME), type_name_of(product, self._relations.type.get(product.number))

    def _is_demolished(self, product: Record) -> bool:
        """With its whole or its host. Only its GlobalId brings it back: a name or a class may mean its successor."""
        for one in self._relations.carriers(product) if self._marked else ():
            if self._ids.get(one) in self._claimed or (one is not product and one.kind in SPATIAL):
                return False
            if one in self._marked:
                return True
        return False

    def _in_context(self, product: Record) -> Role | Cause:
        """A layer or piece is what its whole is, and so is a proxy that is part of plant or of what is left out."""
        verdict, wholes = self._alone(product), self._wholes(product)
        is_piece = product.kind == "IFCBUILDINGELEMENTPART"
        if is_piece and wholes and body_of(wholes[0]):
            return "layer"
        whole = next((whole for whole in wholes if whole.kind != "IFCBUILDINGELEMENTPART"), None)
        if verdict != "proxy" or whole is None:
            return verdict
        above = self._alone(whole)
        return above if is_piece or above == "plant" or is_cause(above) else verdict

    def _alone(self, product: Record) -> Role | Cause:
        its_type = self._relations.type.get(product.number)
        classes = classes_of(product, its_type)
        verdict = by_class(classes)
        if product.kind == "IFCSPATIALZONE":
            is_room = product.numbers(REPRESENTATION) and not subtype_of(product, its_type).startswith(_NO_ROOMS)
            return verdict if is_room else "notional"
        if verdict not in ("proxy", "furniture", "services") or not _RUNS.isdisjoint(classes):
            return verdict
        if verdict == "proxy" and subtype_of(product, its_type) in _PROVISIONS:
            return "notional"
        words = self._words(product)
        is_heavy = verdict == "services" and (self._quantities.weight(product, typical=True) or 0.0) >= HEAVY_DEVICE
        return "plant" if is_heavy or is_solar(words) or is_machine(words) else verdict
