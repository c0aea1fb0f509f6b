"""Single elements of a building. Metres and degrees; every height is a z in the model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import Unpack

import numpy as np

from samples.kit import solids
from samples.kit.materials import BRICK, CONCRETE, GLASS, STEEL, TIMBER, Layers, Material
from samples.kit.parts import Contents, Details, Part
from samples.kit.roofs import plumb_depth, underside
from samples.kit.solids import XY, XYZ, Loop, Mesh, Outline, Prism, Solid
from samples.kit.step import global_id

RISER = 0.175
PANE = 0.04
CLEARANCE = 0.05
"""An opening reaches this far beyond both faces of its wall, so that it cuts cleanly."""


@dataclass
class Elements(Contents):
    """Each method adds elements and returns them. All take the keywords of `Details`."""

    _numbers: "count[int]" = field(default_factory=count, init=False, repr=False)

    def storey(self, name: str, z: float) -> None:
        """A storey. Elements find theirs by height."""
        self.storeys[z] = name

    def add(
        self, ifc_class: str, shapes: Sequence[Solid], level: float | None = None, **details: Unpack[Details]
    ) -> Part:
        """An element of any class. With no solids it is a whole, to be named as the `parent` of its parts."""
        level = min((shape.bottom for shape in shapes), default=0.0) if level is None else level
        part = Part(global_id(f"{self.name}/part {next(self._numbers)}"), ifc_class, shapes, level, **details)
        self.parts.append(part)
        return part

    def prism(self, ifc_class: str, outline: Outline, bottom: float, top: float, **details: Unpack[Details]) -> Part:
        """An upright prism of any class."""
        return self.add(ifc_class, [Prism(outline, bottom, top)], **details)

    def mesh(self, ifc_class: str, faces: Sequence[Loop], closed: bool = False, **details: Unpack[Details]) -> Part:
        """Loose triangles or other plane faces, of any class."""
        return self.add(ifc_class, [Mesh(faces, closed)], **details)

    def slab(
        self,
        outline: Outline,
        top: float,
        thickness: float = 0.2,
        holes: Sequence[Outline] = (),
        **details: Unpack[Details],
    ) -> Part:
        """A level slab, by default a concrete floor."""
        details = {"kind": "FLOOR", "material": CONCRETE, **details}
        return self.add("IfcSlab", [Prism(outline, top - thickness, top, holes)], top, **details)

    def roof(
        self, faces: Sequence[Loop], thickness: float = 0.2, ifc_class: str = "IfcSlab", **details: Unpack[Details]
    ) -> list[Part]:
        """One slab under each polygon of a roof's top surface. Edges are plumb, so the plan is exact."""
        details = {"kind": "ROOF" if ifc_class == "IfcSlab" else None, "material": CONCRETE, **details}
        slabs = [solids.sweep(solids.distinct(face), (0, 0, -plumb_depth(face, thickness))) for face in faces]
        level = min(z for face in faces for _, _, z in face)
        return [self.add(ifc_class, [slab], level, **details) for slab in slabs]

    def wall(
        self, start: XY, end: XY, bottom: float, top: float, thickness: float = 0.2, **details: Unpack[Details]
    ) -> Part:
        """A single wall, centred on a line."""
        outline = solids.strip(start, end, thickness / 2, thickness / 2)
        return self._wall(Prism(outline, bottom, top), (outline[0], outline[1], thickness), details)

    def walls(
        self,
        outline: Outline,
        bottom: float,
        top: float | Sequence[Loop],
        thickness: float = 0.3,
        *,
        roof_thickness: float = 0.2,
        courtyard: bool = False,
        **details: Unpack[Details],
    ) -> list[Part]:
        """Mitred walls with their outer faces on an outline, anticlockwise from its first corner; also for parapets.

        `top` is a height, or the top surface of a roof, whose underside the walls then follow.
        """
        outer = solids.anticlockwise(outline)[:: -1 if courtyard else 1]
        inner = solids.inset(outer, thickness)
        walls = []
        for (start, inner_start), (end, inner_end) in pairwise([*zip(outer, inner, strict=True), (outer[0], inner[0])]):
            plan = [start, end, inner_end, inner_start]
            tops = underside(start, end, top, roof_thickness) if isinstance(top, Sequence) else [(0.0, top)]
            level = len({z for _, z in tops}) == 1
            solid = Prism(plan, bottom, tops[0][1]) if level else _gable(plan, bottom, tops)
            walls.append(self._wall(solid, (start, end, thickness), {"external": True, **details}))
        return walls

    def opening(self, wall: Part, at: float, width: float, height: float, sill: float = 0.0) -> Part:
        """An empty hole whose centre is `at` from the start of a wall, and whose sill is `sill` above its foot."""
        hole = _in_wall(wall, at, width, height, sill, None)
        return self.add("IfcOpeningElement", [hole], kind="OPENING", parent=wall)

    def window(
        self,
        wall: Part,
        at: float,
        width: float = 1.2,
        height: float = 1.2,
        sill: float = 0.9,
        **details: Unpack[Details],
    ) -> Part:
        """A window in its opening."""
        return self._filling("IfcWindow", wall, (at, width, height, sill), {"material": GLASS, **details})

    def door(
        self,
        wall: Part,
        at: float,
        width: float = 0.9,
        height: float = 2.1,
        sill: float = 0.0,
        **details: Unpack[Details],
    ) -> Part:
        """A door in its opening."""
        return self._filling("IfcDoor", wall, (at, width, height, sill), {"material": TIMBER, **details})

    def space(
        self,
        outline: Outline,
        bottom: float,
        top: float,
        long_name: str | None = None,
        *,
        holes: Sequence[Outline] = (),
        classification: tuple[str, str, str] | None = None,
        **details: Unpack[Details],
    ) -> Part:
        """A room. Its `name` is a number unless one is given; `classification` is system, code and name."""
        space = self.add("IfcSpace", [Prism(outline, bottom, top, holes)], **details)
        space.name = space.name or str(len(self.parts))
        space.long_name, space.classification = long_name, classification
        return space

    def column(self, at: XY, bottom: float, top: float, size: float = 0.3, **details: Unpack[Details]) -> Part:
        """A square column."""
        outline = solids.rectangle(at[0] - size / 2, at[1] - size / 2, size, size)
        return self.prism("IfcColumn", outline, bottom, top, **_made_of(CONCRETE, details))

    def beam(self, start: XYZ, end: XYZ, width: float = 0.3, depth: float = 0.5, **details: Unpack[Details]) -> Part:
        """A beam that hangs from the line along the middle of its top."""
        return self.add("IfcBeam", [_bar(start, end, width, depth)], **_made_of(CONCRETE, details))

    def ramp(self, start: XYZ, end: XYZ, width: float = 3.0, depth: float = 0.2, **details: Unpack[Details]) -> Part:
        """A ramp flight, by the line along the middle of its top."""
        level = min(start[2], end[2])
        return self.add("IfcRampFlight", [_bar(start, end, width, depth)], level, **_made_of(CONCRETE, details))

    def stair(self, foot: XYZ, head: XYZ, width: float = 1.2, waist: float = 0.2, **details: Unpack[Details]) -> Part:
        """A straight flight along a centre line, from the foot of its first riser to the back of its top tread."""
        run, rise = math.dist(foot[:2], head[:2]), head[2] - foot[2]
        steps = max(1, round(rise / RISER))
        treads = [(run * (i + back) / steps, foot[2] + rise * (i + 1) / steps) for i in range(steps) for back in (0, 1)]
        profile = [(0.0, foot[2] - waist), *treads, (run, head[2] - waist - rise / steps)]
        flight = solids.across(foot[:2], head[:2], profile, width)
        return self.add("IfcStairFlight", [flight], foot[2], **_made_of(CONCRETE, details))

    def railing(self, path: Sequence[XY], bottom: float, height: float = 1.1, **details: Unpack[Details]) -> Part:
        """A railing along a path: a handrail on posts about a metre apart."""
        bar, top = 0.02, bottom + height
        shapes = [Prism(solids.strip(a, b, bar, bar), top - 2 * bar, top) for a, b in pairwise(path)]
        spaced = [np.linspace(a, b, max(1, round(math.dist(a, b))) + 1)[1:] for a, b in pairwise(path)]
        for x, y in np.vstack([path[0], *spaced]):
            shapes.append(Prism(solids.rectangle(x - bar / 2, y - bar / 2, bar, bar), bottom, top - 2 * bar))
        return self.add("IfcRailing", shapes, **_made_of(STEEL, details))

    def terrain(self, outline: Sequence[XYZ], **details: Unpack[Details]) -> Part:
        """Plane ground, level or sloping, as a surface."""
        details = {"name": "Terrain", "kind": "TERRAIN", **details}
        return self.mesh("IfcGeographicElement", [outline], **details)

    def _wall(self, solid: Solid, line: tuple[XY, XY, float], details: Details) -> Part:
        wall = self.add("IfcWall", [solid], **_made_of(BRICK, details))
        wall.line = line
        return wall

    def _filling(self, ifc_class: str, wall: Part, place: tuple[float, float, float, float], details: Details) -> Part:
        details = {"parent": self.opening(wall, *place), "external": wall.external, **details}
        filling = self.add(ifc_class, [_in_wall(wall, *place, PANE)], **details)
        filling.size = place[1:3]
        return filling


def _made_of(material: Material | Layers, details: Details) -> Details:
    return {"material": material, **details}


def _bar(start: XYZ, end: XYZ, width: float, depth: float) -> Mesh:
    run = math.dist(start[:2], end[:2])
    profile = [(0, start[2] - depth), (run, end[2] - depth), (run, end[2]), (0, start[2])]
    return solids.across(start[:2], end[:2], profile, width)


def _in_wall(wall: Part, at: float, width: float, height: float, sill: float, depth: float | None) -> Prism:
    """A block of some depth in the middle of a wall, or right through it."""
    if wall.line is None:
        raise ValueError("Openings go in walls.")
    start, end, thickness = wall.line
    half = thickness / 2 + CLEARANCE if depth is None else depth / 2
    a, b = solids.upright(start, end, [(at - width / 2, 0), (at + width / 2, 0)])
    foot = wall.solids[0].bottom + sill
    return Prism(solids.strip(a[:2], b[:2], thickness / 2 + half, half - thickness / 2), foot, foot + height)


def _gable(plan: Sequence[XY], bottom: float, tops: Sequence[XY]) -> Mesh:
    """A mitred wall whose top follows points (distance along it, z). Both faces get the same stations."""
    start, end, inner_end, inner_start = plan
    length = math.dist(start, end)
    first, last = (float(np.subtract(p, start) @ np.subtract(end, start)) / length for p in (inner_start, inner_end))
    stations, heights = zip(*tops, strict=True)
    mitres = [(s, float(np.interp(s, stations, heights))) for s in (first, last)]
    profile = [(min(0, first), bottom), *sorted([*tops, *mitres], key=lambda p: p[0]), (max(length, last), bottom)]
    outer = [(min(max(s, 0), length), z) for s, z in profile]
    low, high = mitres[0][1], mitres[1][1]
    inner = [
        (max(min(s, last), first) - first, low if s < first else high if s > last else z) for s, z in profile[1:-1]
    ]
    inner = [(0.0, bottom), *inner, (last - first, bottom)]
    return solids.loft(solids.upright(start, end, outer), solids.upright(inner_start, inner_end, inner))
