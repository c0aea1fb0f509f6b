"""Small, valid IFC models from a few lines. Metres and degrees, whatever the unit of the file.

>>> model = Builder(schema="IFC2X3", unit="mm", rotation=30)
>>> house = model.building(15, 10, 7.5, roof="duopitch", pitch=17, storeys=2, room="Bedroom")
>>> window = model.window(house.walls[0], at=3.0)
>>> round(house.top, 2), model.to_bytes()[:13]
(9.03, b'ISO-10303-21;')

Single elements (walls, slabs, roofs, spaces, stairs, any prism or mesh) are in `samples.kit.elements`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from samples.kit.elements import Elements
from samples.kit.ifc_file import IfcFile
from samples.kit.materials import BRICK, CONCRETE, GLASS, INSULATION, STEEL, TILES, TIMBER, Material
from samples.kit.parts import Part
from samples.kit.roofs import Form, RoofForm, plumb_depth
from samples.kit.solids import XY, Loop, Outline, anticlockwise, inset, rectangle

__all__ = ["BRICK", "CONCRETE", "GLASS", "INSULATION", "STEEL", "TILES", "TIMBER"]
__all__ += ["Block", "Builder", "Material", "Part", "rectangle"]

WALL = 0.3
SLAB = 0.2
PARAPET = 0.2


@dataclass
class Block:
    """The parts of one closed building."""

    top: float
    """The highest point of its roof."""
    walls: list[Part] = field(default_factory=list)
    """Storey by storey from the ground, anticlockwise: on a rectangle south, east, north, west."""
    floors: list[Part] = field(default_factory=list)
    spaces: list[Part] = field(default_factory=list)
    roofs: list[Part] = field(default_factory=list)
    parapets: list[Part] = field(default_factory=list)


class Builder(Elements):
    """A model; see `Contents` for its schema, unit and place. Walls are 0.3 m of brick, and slabs 0.2 m of concrete."""

    def building(
        self,
        length: float,
        width: float,
        eaves: float,
        roof: Form = "flat",
        *,
        pitch: float = 20.0,
        other_pitch: float | None = None,
        spans: int = 3,
        rise: float | None = None,
        overhang: float = 0.0,
        parapet: float = 0.0,
        at: XY = (0.0, 0.0),
        turn: float = 0.0,
        base: float = 0.0,
        storeys: int = 1,
        room: str | None = None,
    ) -> Block:
        """A closed rectangular building with its corner `at`, `length` along x and its ridges along x, then turned.

        `eaves` is the z of the roof's top over the south wall's outer face. Monopitch and sawtooth roofs rise towards
        +y. `other_pitch` is that of the hip ends, or of the north slope of a duopitch or troughed roof. `spans` divide
        the width of a multi-span or sawtooth roof, and `rise` is a vault's (by default a fifth of the width).
        """
        form = RoofForm(roof, length, width, pitch, other_pitch or pitch, spans, rise or width / 5, overhang)
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))

        def placed(x: float, y: float) -> XY:
            return at[0] + x * cos - y * sin, at[1] + x * sin + y * cos

        faces = [[(*placed(x, y), z + eaves) for x, y, z in face] for face in form.faces()]
        outline = [placed(x, y) for x, y in rectangle(0, 0, length, width)]
        block = self.block(outline, eaves, faces, parapet=parapet, base=base, storeys=storeys, room=room)
        for (y, high), (next_y, low) in pairwise(form.section()):
            if y == next_y:
                depth, ends = plumb_depth(faces[0], SLAB), (placed(x, y - PARAPET / 2) for x in (WALL, length - WALL))
                self.wall(next(ends), next(ends), eaves + low - depth, eaves + high - depth, PARAPET, external=True)
        return block

    def block(
        self,
        outline: Outline,
        eaves: float,
        roof: Sequence[Loop] | None = None,
        *,
        courtyards: Sequence[Outline] = (),
        parapet: float = 0.0,
        base: float = 0.0,
        storeys: int = 1,
        room: str | None = None,
    ) -> Block:
        """A closed building on any outline, with equal storeys from `base` to `eaves`.

        The roof is flat unless the polygons of its top surface are given. `room` is the LongName of one space on each
        storey. A block that stands on another one's roof uses that roof as its lowest floor.
        """
        outline = anticlockwise(outline)
        rings = [(outline, False), *((anticlockwise(yard), True) for yard in courtyards)]
        inside, *round_yards = [inset(ring, -WALL if yard else WALL) for ring, yard in rings]
        levels = [base + (eaves - base) * index / storeys for index in range(storeys)]
        block = Block(max(z for face in roof for _, _, z in face) if roof else eaves)
        for z, next_z in pairwise([*levels, eaves]):
            self.storeys.setdefault(z, f"Level {z:+.2f}")
            if z != base or not any(part.kind == "ROOF" and part.level == base for part in self.parts):
                block.floors.append(self.slab(outline, z, SLAB, courtyards))
            top = roof if roof and next_z == eaves else next_z - SLAB
            for ring, yard in rings:
                block.walls += self.walls(ring, z, top, WALL, roof_thickness=SLAB, courtyard=yard)
            if room:
                block.spaces.append(self.space(inside, z, next_z - SLAB, room, holes=round_yards))
        block.roofs = self.roof(roof, SLAB) if roof else [self.slab(outline, eaves, SLAB, courtyards, kind="ROOF")]
        for ring, yard in rings if parapet else ():
            block.parapets += self.walls(ring, eaves, eaves + parapet, PARAPET, courtyard=yard, name="Parapet")
        return block

    def to_bytes(self) -> bytes:
        """The IFC file; always the same bytes for the same calls."""
        return IfcFile(self).text.encode("ascii")

    def write(self, path: Path) -> Path:
        """Write the IFC file and return its path."""
        path.write_bytes(self.to_bytes())
        return path
