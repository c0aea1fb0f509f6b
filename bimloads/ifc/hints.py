"""All that a file says of a product, but for its triangles."""

from collections.abc import Mapping
from dataclasses import replace

from bimloads.building.model import Element, Fate, Layer, LeftOut, Role
from bimloads.ifc.classes import lineage
from bimloads.ifc.descriptions import Descriptions
from bimloads.ifc.materials import Materials
from bimloads.ifc.meshing.triangles import NOTHING
from bimloads.ifc.products import LONG_NAME, NAME, SPATIAL, classes_of, subtype_of, type_name_of
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.source import Source
from bimloads.ifc.stated.quantities import Quantities

_CATALOGUED = ("plant", "door", "window")
"""These are as large as their type, so its weight is theirs."""


class Hints:
    """Describes the products of one project. `roles` are those of the products that are meshed."""

    def __init__(
        self,
        source: Source,
        ids: Mapping[Record, str],
        roles: Mapping[Record, Role],
        relations: Relations,
        quantities: Quantities,
    ) -> None:
        self._ids, self._roles, self._relations, self._quantities = ids, roles, relations, quantities
        self.materials = Materials(source, ids, relations)
        self.descriptions = Descriptions(source, [p for p, role in roles.items() if role == "space"], relations)

    def element(self, product: Record, role: Role) -> Element:
        """With no triangles."""
        relations = self._relations
        whole, its_type = relations.whole.get(product.number), relations.type.get(product.number)
        parent = whole if whole and whole in self._roles and whole.kind not in SPATIAL else None
        opening, filling = relations.filled.get(product.number, product), relations.filling.get(product.number)
        described = parent if parent and product.kind == "IFCBUILDINGELEMENTPART" else product
        ifc_class, superclasses = self._classes(product)
        element = Element(
            id=self._ids[product],
            role=role,
            triangles=NOTHING,
            name=product.text(NAME),
            type_name=type_name_of(product, its_type),
            subtype=subtype_of(described, relations.type.get(described.number)),
            parent=self._id(parent),
            parent_role=self._roles[parent] if parent else None,
            host=self._id(relations.voided.get(opening.number)),
            filling=self._id(filling if filling in self._roles else None),
            storey=self._id(relations.storey(product)),
            layers=self.materials.of(product) or self._inherited(parent),
            ifc_class=ifc_class,
            superclasses=superclasses,
            net_volume=self._quantities.volume(product),
            net_weight=self._quantities.weight(product, typical=role in _CATALOGUED),
        )
        if role == "space":
            return replace(
                element,
                long_name=product.text(LONG_NAME),
                classifications=self.descriptions.classifications(product),
                properties=self.descriptions.properties(product),
            )
        return element

    def left_out(self, product: Record, fate: Fate, reason: str) -> LeftOut:
        """What the account needs of a product that is no element."""
        type_name = type_name_of(product, self._relations.type.get(product.number))
        return LeftOut(self._ids[product], fate, reason, product.text(NAME), *self._classes(product), type_name)

    def _id(self, product: Record | None) -> str | None:
        return self._ids.get(product) if product else None

    def _classes(self, product: Record) -> tuple[str, tuple[str, ...]]:
        own, classes = lineage(product.kind)[0], classes_of(product, self._relations.type.get(product.number))
        return own, classes[1:] if classes[0] == own else tuple(name for name in classes if name != own)

    def _inherited(self, whole: Record | None) -> tuple[Layer, ...]:
        """The slabs of a roof have its build-up. The parts of anything else have its material, if it has only one."""
        if whole is None:
            return ()
        layers, role = self.materials.of(whole), self._roles[whole]
        return layers if role == "roof" or (len(layers) == 1 and role != "curtain_wall") else ()
