"""Faces, edges and vertices, in the file's length unit and the analysis model's axes."""

from collections.abc import Sequence
from itertools import pairwise

from bimloads.geometry import Plane, Vec2, Vec3, vec3
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.source import Source
from bimloads.ifc.syntax import real
from bimloads.ifc.tolerances import ORIGIN_GRID, WRITTEN_DECIMALS
from bimloads.loads.result import Surface


class Topology:
    """Writes geometry. The model's axes are the world's, moved to the whole kilometre `near` the building.

    In someone else's analysis model they are those of its placement, `within`.
    """

    def __init__(self, source: Source, sheet: Sheet, length: float, near: Vec2 = (0.0, 0.0), within: str = "$") -> None:
        self._sheet, self._length = sheet, length
        self._old = source.schema == "IFC2X3"
        self._origin = [round(value / ORIGIN_GRID) * ORIGIN_GRID for value in (*near, 0.0)]
        self._points: dict[Vec3, str] = {}
        self._within = within if within != "$" and not self._old else None
        if self._within is None:
            origin = sheet.add(f"IFCCARTESIANPOINT({listed(real(value * length) for value in self._origin)})")
            self._placement = f"IFCLOCALPLACEMENT({within},{sheet.add(f'IFCAXIS2PLACEMENT3D({origin},$,$)')})"
        self._parent_context = _model_context(source)

    def placement(self) -> str:
        """The shared placement. IFC2X3 lets a placement place only one product, so there each is new."""
        return self._within or (self._sheet.add if self._old else self._sheet.shared)(self._placement)

    def context(self) -> str:
        """The context of our representations."""
        shared, parent = self._sheet.shared, self._parent_context
        if parent is None:
            axes = shared(f"IFCAXIS2PLACEMENT3D({shared('IFCCARTESIANPOINT((0.,0.,0.))')},$,$)")
            parent = shared(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{axes},$)")
        return shared(f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Reference','Model',*,*,*,*,{parent},$,.GRAPH_VIEW.,$)")

    def shape(self, kind: str, item: str) -> str:
        """A product's shape, from one Face, Edge or Vertex."""
        representation = self._sheet.add(f"IFCTOPOLOGYREPRESENTATION({self.context()},'Reference','{kind}',({item}))")
        return self._sheet.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({representation}))")

    def point(self, point: Vec3) -> str:
        """A point given in the world, in metres."""
        if point not in self._points:
            moved = (round(value - start, WRITTEN_DECIMALS) for value, start in zip(point, self._origin, strict=True))
            coordinates = listed([real(value * self._length) for value in moved])
            self._points[point] = self._sheet.add(f"IFCCARTESIANPOINT({coordinates})")
        return self._points[point]

    def direction(self, direction: Vec3) -> str:
        """A direction."""
        return self._sheet.shared(f"IFCDIRECTION({listed(map(real, direction))})")

    def vertex(self, point: Vec3) -> str:
        """A vertex, shared by all that meet there."""
        return self._sheet.shared(f"IFCVERTEXPOINT({self.point(point)})")

    def edge(self, start: Vec3, end: Vec3) -> str:
        """A straight edge."""
        return self._sheet.shared(f"IFCEDGE({self.vertex(start)},{self.vertex(end)})")

    def face(self, surface: Surface) -> str:
        """A face on `plane_of` its surface, with a bound for each hole."""
        add, plane = self._sheet.add, plane_of(surface)
        bounds = [add(f"IFCFACEOUTERBOUND({self._loop(surface.outline)},.T.)")]
        bounds += [add(f"IFCFACEBOUND({self._loop(hole)},.T.)") for hole in surface.holes]
        axes = f"{self.point(plane.origin)},{self.direction(plane.normal)},{self.direction(vec3(plane.axes[0]))}"
        on = self._sheet.shared(f"IFCPLANE({self._sheet.shared(f'IFCAXIS2PLACEMENT3D({axes})')})")
        return add(f"IFCFACESURFACE({listed(bounds)},{on},.T.)")

    def _loop(self, corners: Sequence[Vec3]) -> str:
        sides = [(start, end) for start, end in pairwise([*corners, corners[0]]) if start != end]
        edges = [
            self._sheet.shared(f"IFCORIENTEDEDGE(*,*,{self.edge(*sorted(side))},.{'FT'[side[0] < side[1]]}.)")
            for side in sides or [(corners[0], corners[0])]
        ]
        return self._sheet.add(f"IFCEDGELOOP({listed(edges)})")


def plane_of(surface: Surface) -> Plane:
    """A panel's own axes: from its first corner, x level and z along its normal."""
    return Plane(surface.outline[0], surface.normal)


def _model_context(source: Source) -> str | None:
    solid = [context for context in source.project.all(7) if context.real(2) == 3]
    whole = [context for context in solid if context.kind == "IFCGEOMETRICREPRESENTATIONCONTEXT"]
    return next((f"#{c.number}" for c in sorted(whole, key=lambda c: c.text(1).lower() != "model")), None)
