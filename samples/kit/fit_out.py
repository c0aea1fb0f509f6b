"""What turns a closed block into a building: rooms, stairs, balconies, rows of windows and the ground."""

from collections.abc import Iterable, Sequence
from math import dist

import shapely

from samples.kit.elements import Elements
from samples.kit.materials import GRASS, PARTITION, Layers, Material
from samples.kit.parts import Part
from samples.kit.solids import XY, Outline, Prism, anticlockwise, inset, rectangle

Room = tuple[str, float, float, float, float]
"""Name, then west, south, east and north on the centre lines of the partitions."""

PARTITION_THICKNESS = 0.1
FLIGHT, RUN, WELL = 1.3, 2.5, 0.1


def rooms(model: Elements, plan: Sequence[Room], bottom: float, top: float) -> None:
    """Rectangular rooms that fill a storey, with a partition wherever two of them meet."""
    boxes = [shapely.box(*room[1:]) for room in plan]
    shared = shapely.union_all([box.boundary for box in boxes]).difference(shapely.union_all(boxes).boundary)
    lines = (segment for line in shapely.get_parts(shared) for segment in _segments(line))
    edges = sorted(sorted((x, y) for x, y in line.coords) for line in lines)
    for start, end in _joined(edges):
        model.wall(start, end, bottom, top, PARTITION_THICKNESS, material=PARTITION, external=False, name="Partition")
    for name, west, south, east, north in plan:
        outline = rectangle(west, south, east - west, north - south)
        model.space(inset(outline, PARTITION_THICKNESS / 2), bottom, top, name)


def stairwell(at: XY) -> list[XY]:
    """The hole that `dogleg` needs in the floor above."""
    return rectangle(*at, 2 * FLIGHT + WELL, RUN + FLIGHT)


def dogleg(model: Elements, at: XY, bottom: float, top: float) -> None:
    """Two flights and a half landing: up towards +y, and back."""
    (x, y), half = at, (bottom + top) / 2
    stair = model.add("IfcStair", [], bottom, kind="HALF_TURN_STAIR")
    up, back = x + FLIGHT / 2, x + 1.5 * FLIGHT + WELL
    model.stair((up, y, bottom), (up, y + RUN, half), FLIGHT, parent=stair)
    model.slab(rectangle(x, y + RUN, 2 * FLIGHT + WELL, FLIGHT), half, kind="LANDING", name="Landing", parent=stair)
    model.stair((back, y + RUN, half), (back, y, top), FLIGHT, parent=stair)


def pierce(floor: Part, *holes: Outline) -> None:
    """Cut holes in a level slab."""
    floor.solids = [Prism(s.outline, s.bottom, s.top, [*s.holes, *holes]) for s in floor.solids if isinstance(s, Prism)]


def balcony(model: Elements, west: float, east: float, wall_y: float, edge_y: float, z: float) -> None:
    """A cantilevered slab on a wall that runs along x, with a railing on its three free sides."""
    corners = [(west, wall_y), (west, edge_y), (east, edge_y), (east, wall_y)]
    model.slab(corners, z, name="Varanda", external=True)
    rail = inset(anticlockwise(corners), 0.03)
    first = min(range(4), key=lambda i: abs(rail[i][1] - wall_y) + abs(rail[i - 1][1] - wall_y))
    model.railing(rail[first:] + rail[:first], z)


def windows(model: Elements, walls: Iterable[Part], bay: float, width: float, height: float, sill: float = 0.9) -> None:
    """One window in the middle of each bay of each wall; bays are stretched to fit."""
    for wall in walls:
        length = dist(*wall.line[:2]) if wall.line else 0.0
        bays = round(length / bay)
        for index in range(bays):
            model.window(wall, (index + 0.5) * length / bays, width, height, sill)


def finish(parts: Iterable[Part], material: Material | Layers) -> None:
    """Give elements another material."""
    for part in parts:
        part.material = material


def lawn(model: Elements, length: float, width: float, margin: float = 5.0) -> None:
    """Level ground at z = 0 round a rectangle with its corner at the origin."""
    inner = rectangle(0, 0, length, width)
    outer = inset(inner, -margin)
    quads = [[(*corner, 0.0) for corner in (outer[i - 1], outer[i], inner[i], inner[i - 1])] for i in range(4)]
    model.mesh("IfcGeographicElement", quads, name="Terrain", kind="TERRAIN", material=GRASS)


def _segments(line: shapely.LineString) -> list[shapely.LineString]:
    return [shapely.LineString(line.coords[i : i + 2]) for i in range(len(line.coords) - 1)]


def _joined(edges: Iterable[Sequence[XY]]) -> list[tuple[XY, XY]]:
    """Sorted edges along x or y, with those that continue each other made one."""
    starts: dict[tuple[XY, bool], XY] = {}
    for start, end in edges:
        along_x = start[1] == end[1]
        starts[end, along_x] = starts.pop((start, along_x), start)
    return [(start, end) for (end, _), start in starts.items()]
