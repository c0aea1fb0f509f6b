"""What loads stand on: a panel for each surface, a line or a point, each tied to its building elements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bimloads.geometry import Vec3
from bimloads.ifc.analysis.topology import Topology
from bimloads.ifc.classes import lineage
from bimloads.ifc.products import products_of
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.source import Source
from bimloads.ifc.syntax import label
from bimloads.ifc.tolerances import STUB_LENGTH
from bimloads.loads.result import Load, LoadModel, Surface


@dataclass(frozen=True)
class Member:
    """A written panel, line or point."""

    reference: str
    key: str
    """The same in every run for as long as its geometry and elements stay the same."""
    item: str
    """Its face, edge or vertex."""


class Members:
    """Writes each member when the first load needs it."""

    def __init__(self, source: Source, result: LoadModel, sheet: Sheet, topology: Topology) -> None:
        self._surfaces, self._sheet, self._topology = result.surface_by_id, sheet, topology
        self._elsewhere = frozenset(result.elsewhere)
        self._old = source.schema == "IFC2X3"
        self._products = products_of(source.records)
        self._written: dict[object, Member] = {}
        self.references: list[str] = []
        """All that are written so far."""
        self.missing: dict[str, None] = {}
        """Elements that the result names and the file does not have."""
        self.foreign: dict[str, list[str]] = {}
        """By member, its elements that are in the building's other files. IFC has no link to those."""

    def under(self, load: Load) -> Member:
        """The member that a load covers."""
        place = load.surface or (load.line, load.point, load.elements)
        if place not in self._written:
            if load.surface:
                self._written[place] = self._panel(self._surfaces[load.surface])
            elif load.line:
                self._written[place] = self._line(*load.line, load.elements or ())
            elif load.point:
                self._written[place] = self._point(load.point, load.elements or ())
        return self._written[place]

    def _panel(self, surface: Surface) -> Member:
        face = self._topology.face(surface)
        values = f"{label(surface.id)},{label(surface.kind)},'LoadPanel',{self._placed('Face', face)},.USERDEFINED.,$"
        key = f"{surface.kind}{surface.centroid}{surface.area}{surface.normal}"
        return self._member("IFCSTRUCTURALSURFACEMEMBER", key, values, face, surface.elements)

    def _line(self, start: Vec3, end: Vec3, elements: Sequence[str], role: str = "LoadLine") -> Member:
        edge = self._topology.edge(start, end)
        values = f"'Line',$,'{role}',{self._placed('Edge', edge)},.USERDEFINED."
        if not self._old:
            steep = abs(end[2] - start[2]) > math.dist(start[:2], end[:2])
            values += f",{self._topology.direction((1.0, 0.0, 0.0) if steep else (0.0, 0.0, 1.0))}"
        return self._member("IFCSTRUCTURALCURVEMEMBER", f"{start}{end}", values, edge, elements)

    def _point(self, point: Vec3, elements: Sequence[str]) -> Member:
        """A node. IFC allows none without a member, so a short upright line stands on it."""
        stub = self._line(point, (point[0], point[1], point[2] + STUB_LENGTH), elements, "LoadStub")
        vertex = self._topology.vertex(point)
        values = f"'Point',$,'LoadPoint',{self._placed('Vertex', vertex)},{'$' if self._old else '$,$'}"
        node = self._member("IFCSTRUCTURALPOINTCONNECTION", stub.key, values, vertex, ())
        self._sheet.relate("IFCRELCONNECTSSTRUCTURALMEMBER", stub.key, f"{stub.reference},{node.reference},$,$,$,$")
        return node

    def _placed(self, kind: str, item: str) -> str:
        return f"{self._topology.placement()},{self._topology.shape(kind, item)}"

    def _member(self, ifc_class: str, key: str, values: str, item: str, elements: Sequence[str]) -> Member:
        key += ",".join(elements[:1])
        reference = self._sheet.rooted(ifc_class, key, values)
        self.references.append(reference)
        if foreign := [element for element in dict.fromkeys(elements) if element in self._elsewhere]:
            self.foreign[reference] = foreign
        elements = [element for element in elements if element not in self._elsewhere]
        self.missing.update((element, None) for element in elements if element not in self._products)
        assigned = []
        for product in (self._products[element] for element in dict.fromkeys(elements) if element in self._products):
            if self._old and "IfcElement" in lineage(product.kind):
                self._sheet.relate("IFCRELCONNECTSSTRUCTURALELEMENT", key, f"#{product.number},{reference}")
            else:
                assigned.append(f"#{product.number}")
        if assigned:
            self._sheet.relate("IFCRELASSIGNSTOPRODUCT", key, f"{listed(assigned)},$,{reference}")
        return Member(reference, key, item)
