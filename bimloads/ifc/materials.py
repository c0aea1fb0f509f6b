"""What elements are made of, with densities in kg/m³."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.model import Layer
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations, attached
from bimloads.ifc.source import Source
from bimloads.ifc.syntax import Typed
from bimloads.ifc.units import declared_unit, project_scale, scale
from bimloads.text import say

_DENSITIES = (1.0, 23_000.0)
"""From air to osmium, in kg/m³. Anything else is in some unit that the file does not admit to."""

_MEMBERS = {
    **{"IFCMATERIALLAYERSETUSAGE": 0, "IFCMATERIALLAYERSET": 0, "IFCMATERIALLIST": 0, "IFCMATERIALCONSTITUENTSET": 2},
    **{"IFCMATERIALPROFILESETUSAGE": 0, "IFCMATERIALPROFILESETUSAGETAPERING": 0, "IFCMATERIALPROFILESET": 2},
}
"""Where each kind of collection has its members."""

_COLLECTION_DEPTH = 2
_PROPERTY_LISTS = {"IFCMATERIALPROPERTIES": (3, 2), "IFCEXTENDEDMATERIALPROPERTIES": (0, 1)}
"""Where the material is, and where its properties are."""

_Named = tuple[tuple[str, ...], tuple[Layer, ...]]
"""The layers' own names, and the layers."""


class Materials:
    """The layers of some products."""

    def __init__(self, source: Source, products: Collection[Record], relations: Relations) -> None:
        self._source, self._relations = source, relations
        self._length = project_scale(source, "LENGTHUNIT")
        owners = [*products, *dict.fromkeys(relations.type.values())]
        self._definitions = attached(source.records, "IFCRELASSOCIATESMATERIAL", owners)
        self._implausible: dict[Record, None] = {}
        self._densities = self._material_densities() | self._element_densities()
        self._known: dict[Record, _Named] = {}

    def of(self, product: Record) -> tuple[Layer, ...]:
        """Its own, or else its type's. A density among an element's properties serves where it has one material."""
        owners, (_, layers) = self._owners(product), self._named_layers(product)
        density = next((self._densities[owner] for owner in owners if owner in self._densities), None)
        if density and len(layers) < 2 and not any(layer.density for layer in layers):
            return (replace(layers[0] if layers else Layer(""), density=density),)
        return layers

    def labels(self, product: Record) -> list[tuple[str, str]]:
        """For each of its layers, its own name and its material's."""
        return [(name, layer.material) for name, layer in zip(*self._named_layers(product), strict=True)]

    def findings(self) -> list[Finding]:
        """What was left out."""
        names = sorted({owner.text(0 if owner.kind == "IFCMATERIAL" else 2) for owner in self._implausible})
        message = say(
            "Densities in the model that no building material has were not used: {names}.", names=", ".join(names[:5])
        )
        return [Finding("info", message, kind="implausible_density", action="permanent")] if names else []

    def _owners(self, product: Record) -> list[Record]:
        return [product, *filter(None, [self._relations.type.get(product.number)])]

    def _named_layers(self, product: Record) -> _Named:
        found = (self._layers(d) for owner in self._owners(product) for d in self._definitions.get(owner.number, ()))
        return next((named for named in found if named[1]), ((), ()))

    def _layers(self, definition: Record) -> _Named:
        """Exporters write zeros for thicknesses or fractions that they do not know."""
        if definition not in self._known:
            parts = [definition]
            for _ in range(_COLLECTION_DEPTH):
                parts = [m for p in parts for m in (p.all(_MEMBERS[p.kind]) if p.kind in _MEMBERS else [p])]
            read = [(part, layer) for part in parts if (layer := self._layer(part))]
            names = tuple(part.text(0 if part.kind == "IFCMATERIALCONSTITUENT" else 3) for part, _ in read)
            sized = any(layer.thickness or layer.fraction for _, layer in read)
            layers = tuple(layer if sized else replace(layer, thickness=None, fraction=None) for _, layer in read)
            self._known[definition] = names, layers
        return self._known[definition]

    def _layer(self, part: Record) -> Layer | None:
        if part.kind == "IFCMATERIAL":
            return self._named(part, "", "")
        if part.kind.startswith("IFCMATERIALLAYER"):
            thickness = part.real(1)
            named = self._named(part.one(0), part.text(3) or ("Air" if part.text(2) == "T" else ""), part.text(5))
            return replace(named, thickness=None if thickness is None or thickness < 0 else thickness * self._length)
        if part.kind == "IFCMATERIALCONSTITUENT":
            fraction = part.real(3)
            named = self._named(part.one(2), part.text(0), part.text(4))
            return replace(named, fraction=fraction if fraction is not None and 0 <= fraction <= 1 else None)
        if part.kind.startswith("IFCMATERIALPROFILE") and (material := part.one(2)):
            return self._named(material, "", part.text(5))
        return None

    def _named(self, material: Record | None, name: str, category: str) -> Layer:
        if material is None:
            return Layer(name, category)
        return Layer(material.text(0) or name, material.text(2) or category, density=self._densities.get(material))

    def _material_densities(self) -> dict[Record, float]:
        records, found = self._source.records, {}
        for general in records.of("IFCGENERALMATERIALPROPERTIES"):
            if (material := general.one(0)) and (density := self._density(material, general.real(3), None)):
                found[material] = density
        for held in records.of(*_PROPERTY_LISTS):
            owner, properties = _PROPERTY_LISTS[held.kind]
            found |= self._among(held.all(owner), held.all(properties))
        return found

    def _element_densities(self) -> dict[Record, float]:
        """Property sets are most of a file, so only those that hold a density are parsed."""
        records = self._source.records
        found: dict[Record, float] = {}
        if not (stated := records.containing(b"IFCMASSDENSITYMEASURE")).any():
            return {}
        sets = records.referring_to(stated) & records.is_a(["IFCPROPERTYSET"])
        for user in records.at(np.flatnonzero(records.referring_to(sets))):
            owners = user.all(4) if user.kind == "IFCRELDEFINESBYPROPERTIES" else [user]
            found |= self._among(owners, [value for held in user.all(5) for value in held.all(4) if stated[value.row]])
        return found

    def _among(self, owners: list[Record], properties: Iterable[Record]) -> dict[Record, float]:
        for value in filter(_is_density, properties):
            if owners and (density := self._density(owners[0], value.real(2), value.one(3))):
                return dict.fromkeys(owners, density)
        return {}

    def _density(self, owner: Record, value: float | None, unit: Record | None) -> float | None:
        """Exporters write zero for a density that they do not know."""
        if not value:
            return None
        unit = unit or declared_unit(self._source, "MASSDENSITYUNIT")
        density = value * ((scale(unit) or 0.0) if unit else 1.0)
        if _DENSITIES[0] <= density <= _DENSITIES[1]:
            return density
        self._implausible[owner] = None
        return None


def _is_density(value: Record) -> bool:
    if value.kind != "IFCPROPERTYSINGLEVALUE" or len(value.values) < 3:
        return False
    measure = value.values[2]
    return value.text(0) == "MassDensity" or (isinstance(measure, Typed) and measure.type == "IFCMASSDENSITYMEASURE")
