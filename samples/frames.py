"""Analysis models in SAF from a few lines. `python -m samples.frames` writes the frame of the apartment block."""

import math
from collections.abc import Sequence
from itertools import pairwise, product
from pathlib import Path

from openpyxl import Workbook

from samples.kit.solids import XYZ

Sheets = dict[str, list[list[object]]]

BLOCK_FRAME = Path(__file__).parent / "apartment-block.frame.xlsx"
_FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")


class Frame:
    """Concrete members of rectangular section. Metres, with z up; those that meet share their node."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.nodes: dict[XYZ, str] = {}
        self.sections: dict[tuple[float, float], str] = {}
        self.bars: list[list[object]] = []
        self.plates: list[list[object]] = []
        self.supports: list[list[object]] = []

    def node(self, point: XYZ) -> str:
        """The name of the node at a point."""
        x, y, z = (round(value, 6) for value in point)
        return self.nodes.setdefault((x, y, z), f"N{len(self.nodes) + 1}")

    def bar(self, start: XYZ, end: XYZ, depth: float = 0.5, width: float = 0.3, kind: str = "") -> str:
        """A straight bar. Its depth is upright, or along x in a column."""
        upright, name = start[:2] == end[:2], f"B{len(self.bars) + 1}"
        section = self.sections.setdefault((depth, width), f"{width * 100:g}x{depth * 100:g}")
        nodes, up = f"{self.node(start)}; {self.node(end)}", (1, 0, 0) if upright else (0, 0, 1)
        kind = kind or ("Column" if upright else "Beam")
        self.bars.append([name, kind, section, nodes, "Line", "Z by vector", 0, *up, "Centre", "Standard"])
        return name

    def plate(self, outline: Sequence[XYZ], thickness: float = 0.2) -> str:
        """A flat slab or wall."""
        name, nodes, edges = f"S{len(self.plates) + 1}", map(self.node, outline), ["Line"] * len(outline)
        self.plates.append([name, "C30/37", "Constant", thickness * 1000, "Centre", "; ".join(nodes), "; ".join(edges)])
        return name

    def support(self, point: XYZ, free: Sequence[str] = ()) -> None:
        """Fixed, but for the freedoms named."""
        held = ["Free" if freedom in free else "Rigid" for freedom in _FREEDOMS]
        self.supports.append([f"Sn{len(self.supports) + 1}", "Custom", "In node", self.node(point), *held])

    def sheets(self) -> Sheets:
        """The rows of each sheet."""
        coordinates = [f"Coordinate {axis} [m]" for axis in "XYZ"]
        placing = ["LCS", "LCS Rotation [deg]", *coordinates, "System line", "Behaviour in analysis"]
        thickness = ["Thickness type", "Thickness [mm]", "System plane at"]
        sections: list[list[object]] = [
            [name, "C30/37", "Parametric", "Rectangle", f"{depth * 1000:g};{width * 1000:g}"]
            for (depth, width), name in self.sections.items()
        ]
        sheets: Sheets = {
            "Project": [["Name", self.name]],
            "Model": [
                ["Name", self.name],
                ["SAF Version", "2.2.0"],
                ["Global coordinate system", "Z vertical"],
                ["LCS of cross-section", "ZYX"],
                ["System of units", "Metric"],
                ["National code", "EC-Standard-EN"],
            ],
            "StructuralMaterial": [
                ["Name", "Type", "Quality", "Unit mass [kg/m3]", "E modulus [MPa]", "G modulus [MPa]"],
                ["C30/37", "Concrete", "C30/37", 2500, 33000, 13750],
            ],
            "StructuralCrossSection": [
                ["Name", "Material", "Cross-section Type", "Shape", "Parameters [mm]"],
                *sections,
            ],
            "StructuralPointConnection": [["Name", *coordinates], *([name, *at] for at, name in self.nodes.items())],
            "StructuralCurveMember": [["Name", "Type", "Cross section", "Nodes", "Segments", *placing], *self.bars],
            "StructuralSurfaceMember": [["Name", "Material", *thickness, "Nodes", "Edges"], *self.plates],
            "StructuralPointSupport": [["Name", "Type", "Boundary condition", "Node", *_FREEDOMS], *self.supports],
        }
        return {name: [list(row) for row in rows] for name, rows in sheets.items() if name == "Project" or rows[1:]}


def write_sheets(sheets: Sheets, path: Path) -> Path:
    """Write a workbook and return its path."""
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def apartment_frame() -> Frame:
    """Columns and beams for Branco's block, of our own choosing. It has no slabs, so their weight is a load on it.

    The outer columns stand in the middle of the walls, and the beams lie in the middle of the floors.
    """
    frame = Frame("Estrutura do edifício de habitação e comércio")
    xs, ys = (0.15, 6.0, 11.0, 14.0, 19.0, 24.85), (0.15, 7.0, 12.4, 15.85)
    levels = [-6.0, *(z - 0.1 for z in (-3.0, 0.0, 3.5, 6.4, 9.3, 12.2, 15.1))]

    def roof(x: float, y: float) -> XYZ:
        return x, y, 20.7 - abs(y - 8) * math.tan(math.radians(19))

    for x in xs:
        for y in ys:
            frame.support((x, y, levels[0]))
            for foot, head in pairwise([*((x, y, z) for z in levels), roof(x, y)]):
                frame.bar(foot, head, 0.4, 0.4)
        for south, north in pairwise(sorted([*ys, 8.0])):
            frame.bar(roof(x, south), roof(x, north), kind="Rafter")
    for (west, east), y in product(pairwise(xs), (ys[0], 8.0, ys[-1])):
        frame.bar(roof(west, y), roof(east, y), 0.4)
    for z in levels[1:]:
        for y, (west, east) in product(ys, pairwise(xs)):
            frame.bar((west, y, z), (east, y, z))
        for x, (south, north) in product(xs, pairwise(ys)):
            frame.bar((x, south, z), (x, north, z), 0.6)
    return frame


if __name__ == "__main__":
    print(write_sheets(apartment_frame().sheets(), BLOCK_FRAME))
