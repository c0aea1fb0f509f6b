"""From an IFC file to meshes with hints."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Layer, Model, Role
from bimloads.geometry import Array
from bimloads.ifc.descriptions import Descriptions
from bimloads.ifc.materials import Materials
from bimloads.ifc.meshing.shapes import body_of
from bimloads.ifc.meshing.triangles import NOTHING
from bimloads.ifc.meshing.world import placed_shapes, world_triangles
from bimloads.ifc.north import true_north
from bimloads.ifc.placements import Placements
from bimloads.ifc.products import (
    LONG_NAME,
    NAME,
    OBJECT_TYPE,
    REPRESENTATION,
    ROLES,
    SPATIAL,
    identified,
    role_of,
    subtype_of,
)
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.size import check_size
from bimloads.ifc.source import Source
from bimloads.ifc.storeys import read_storeys
from bimloads.ifc.tolerances import SMALLEST_TERRAIN
from bimloads.progress import Progress, silent
from bimloads.text import say

_OFTEN_FLAT = ("space", "opening", "terrain", "proxy")
"""These are often mere outlines or symbols, and nothing is lost with them."""


def read_model(source: Source, progress: Progress = silent, meanwhile: Sequence[Callable[[], object]] = ()) -> Model:
    """Mesh the building's elements and gather what the file says of them.

    `meanwhile` is work that must be done sooner or later; as much of it is done as fits in while the mesher runs.
    """
    relations, placements = Relations(source), Placements(source)
    products, storeys = identified(source.records, *ROLES), identified(source.records, "IFCBUILDINGSTOREY")
    roles = _roles(products, relations)
    placed = placed_shapes(roles, relations, placements)
    progress("Meshing the model", 0.2)
    with ThreadPoolExecutor(1) as beside:
        meshing = beside.submit(world_triangles, source, placed)
        hints = _Hints(
            {record: key for key, record in (*products.items(), *storeys.items())},
            roles,
            relations,
            Materials(source, roles, relations),
            Descriptions(source, [product for product, role in roles.items() if role == "space"], relations),
        )
        described = {product: hints.element(product) for product in roles}
        for work in takewhile(lambda _: not meshing.done(), meanwhile):
            work()
        triangles = meshing.result()
    elements = tuple(
        _with_mesh(element, product, mesh)
        for product, element in described.items()
        if len(mesh := triangles.get(product, NOTHING)) or element.role == "space"
    )
    doubts = check_size(source, elements)
    levels, measured = read_storeys(storeys, elements, placements, relations)
    north, two_norths = true_north(source)
    findings = (*doubts, *hints.unmeshed(triangles), *measured, *two_norths, *hints.materials.findings())
    return Model(source.name, source.schema, elements, levels, north, hints.descriptions.use_hints(), findings)


def _roles(products: Mapping[str, Record], relations: Relations) -> dict[Record, Role]:
    """The products to read. Left out are holes in what is not read, and the layers of a wall that has its own body."""
    roles = {}
    for product in products.values():
        wholes, voided = relations.wholes(product), relations.voided.get(product.number)
        doubled = product.kind == "IFCBUILDINGELEMENTPART" and wholes and _has_own_body(wholes[0])
        if (role := role_of(product, wholes)) and not doubled and (voided is None or voided.kind in ROLES):
            roles[product] = role
    return roles


def _has_own_body(whole: Record) -> bool:
    return whole.kind not in SPATIAL and body_of(whole) is not None


@dataclass(frozen=True)
class _Hints:
    ids: Mapping[Record | None, str]
    roles: Mapping[Record, Role]
    relations: Relations
    materials: Materials
    descriptions: Descriptions

    def element(self, product: Record) -> Element:
        """All but its triangles."""
        relations, role = self.relations, self.roles[product]
        whole, its_type = relations.whole.get(product.number), relations.type.get(product.number)
        parent = whole if whole in self.roles and whole and whole.kind not in SPATIAL else None
        opening = relations.filled.get(product.number, product)
        described = parent if parent and product.kind == "IFCBUILDINGELEMENTPART" else product
        element = Element(
            id=self.ids[product],
            role=role,
            triangles=NOTHING,
            name=product.text(NAME),
            type_name=(its_type.text(NAME) if its_type else "") or product.text(OBJECT_TYPE),
            subtype=subtype_of(described, relations.type.get(described.number)),
            parent=self.ids.get(parent),
            parent_role=self.roles[parent] if parent else None,
            host=self.ids.get(relations.voided.get(opening.number)),
            filling=self.ids.get(relations.filling.get(product.number)),
            storey=self.ids.get(relations.storey(product)),
            layers=self.materials.of(product) or self._inherited(parent),
        )
        if role == "space":
            return replace(
                element,
                long_name=product.text(LONG_NAME),
                classifications=self.descriptions.classifications(product),
                properties=self.descriptions.properties(product),
            )
        return element

    def _inherited(self, whole: Record | None) -> tuple[Layer, ...]:
        """The slabs of a roof have its build-up. The parts of anything else have its material, if it has only one."""
        if whole is None:
            return ()
        layers, role = self.materials.of(whole), self.roles[whole]
        return layers if role == "roof" or (len(layers) == 1 and role != "curtain_wall") else ()

    def unmeshed(self, triangles: Mapping[Record, Array]) -> list[Finding]:
        """The elements that have a shape in the file and none here, neither their own nor their parts'."""
        covered = {whole for product in triangles for whole in self.relations.wholes(product)}
        lost = [
            product
            for product, role in self.roles.items()
            if product not in triangles
            and product.numbers(REPRESENTATION)
            and (body_of(product) or not (role in _OFTEN_FLAT or product in covered))
        ]
        names = ", ".join(list(dict.fromkeys(product.text(NAME) or self.ids[product] for product in lost))[:3])
        message = say(
            "Elements whose shape cannot be read, and which neither weigh nor carry anything here: {count} ({names}). "
            "Repair them and export again, or add their loads by hand.",
            count=len(lost),
            names=names,
        )
        return [Finding("warning", message, tuple(self.ids[product] for product in lost))] if lost else []


def _with_mesh(element: Element, product: Record, triangles: Array) -> Element:
    element = replace(element, triangles=triangles)
    if product.kind == "IFCGEOGRAPHICELEMENT" and not _is_ground(element):
        return replace(element, role="proxy", subtype=element.subtype or "vegetation")
    return element


def _is_ground(element: Element) -> bool:
    if element.subtype in ("terrain", "vegetation"):
        return element.subtype == "terrain"
    length, width, height = np.ptp(element.bounds, axis=0)
    return bool(max(length, width) > max(SMALLEST_TERRAIN, 2 * height))
