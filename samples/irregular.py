"""Buildings beyond the standards' boxes, with round sizes so that zones and drifts can be worked out by hand.

The ground is at z = 0, north is +y, and no roof overhangs.
"""

import math
from itertools import pairwise, product

from samples.builder import SLAB, WALL, Builder
from samples.kit.fit_out import Room, dogleg, finish, lawn, pierce, rooms, stairwell, windows
from samples.kit.materials import CONCRETE, GLASS, INSULATION, SHEET, STEEL, TILED_ROOF

L_GROUND: list[Room] = [
    ("Living room", 9.7, 0.3, 17.0, 9.7),
    ("Kitchen", 17.0, 0.3, 23.7, 9.7),
    ("Dining room", 0.3, 0.3, 6.7, 9.7),
    ("Stair", 6.7, 0.3, 9.7, 9.7),
    ("Bathroom", 0.3, 9.7, 9.7, 13.0),
    ("Guest bedroom", 0.3, 13.0, 9.7, 19.7),
]
L_UPSTAIRS = ("Bedroom 1", "Bedroom 2", "Study", "Stair", "Bathroom", "Bedroom 3")


def l_shaped_hipped() -> Builder:
    """An L with wings 10 m wide: (0, 0), (24, 0), (24, 10), (10, 10), (10, 20), (0, 20). Two storeys of 3 m.

    Every face of the roof slopes 30° from eaves at 6 m. The ridges, at 8.887 m, run from (5, 5) to (19, 5) and to
    (5, 15); the valley runs from (5, 5) to (10, 10).
    """
    model = Builder("L-shaped house", north=0)
    outline = [(0.0, 0.0), (24.0, 0.0), (24.0, 10.0), (10.0, 10.0), (10.0, 20.0), (0.0, 20.0)]
    a, b, c, d, e, f = ((x, y, 6.0) for x, y in outline)
    bend, east, north = ((x, y, 6 + 5 * math.tan(math.radians(30))) for x, y in ((5, 5), (19, 5), (5, 15)))
    faces = [
        [a, b, east, bend],
        [b, c, east],
        [c, d, bend, east],
        [d, e, north, bend],
        [e, f, north],
        [f, a, bend, north],
    ]
    model.storey("Ground floor", 0)
    model.storey("First floor", 3)
    house = model.block(outline, 6, faces, storeys=2)
    finish(house.roofs, TILED_ROOF)
    rooms(model, L_GROUND, 0, 3 - SLAB)
    rooms(model, [(name, *room[1:]) for name, room in zip(L_UPSTAIRS, L_GROUND, strict=True)], 3, 5.7)
    dogleg(model, (6.85, 5.0), 0, 3)
    pierce(house.floors[1], stairwell((6.85, 5.0)))
    windows(model, house.walls[1:], 3.4, 1.4, 1.4)
    model.door(house.walls[0], 24 * 2.5 / 7, 1.2)
    for bay in (0, 1, 3, 4, 5, 6):
        model.window(house.walls[0], 24 * (bay + 0.5) / 7, 1.4, 1.4)
    return model


def tower_on_podium() -> Builder:
    """A podium of 40 x 30 m, flat at 8 m with sharp eaves, with two storeys of shops.

    On it stands an office tower of 20 x 14 m, from (10, 8) to (30, 22), with ten storeys of 3 m. Its flat roof is at
    38 m, behind a parapet 1 m high and 0.2 m thick.
    """
    model = Builder("Tower on a podium", north=0)
    podium = model.building(40, 30, 8, storeys=2, room="Shop")
    tower = model.building(20, 14, 38, at=(10, 8), base=8, storeys=10, parapet=1, room="Office")
    model.storeys = {z: f"Level {index}" for index, z in enumerate(model.storeys)}
    finish(podium.walls, CONCRETE)
    windows(model, podium.walls[1:], 5, 4, 2.4, sill=0.6)
    for at in range(4, 40, 8):
        model.door(podium.walls[0], at, 6, 3, material=GLASS)
    windows(model, tower.walls, 7, 5.6, 1.5)
    for x, y, z in product((10.3, 20, 29.7), (8.3, 21.7), (0, 4)):
        model.column((x, y), z, z + 4 - SLAB, 0.6)
    lawn(model, 40, 30)
    return model


def multi_span_hall() -> Builder:
    """A steel warehouse, 48 m along x and 36 m across, with three duopitch spans of 12 m at 15°.

    Eaves and valleys are at 8 m and the ridges, along x, at 9.608 m. Portal frames stand every 8 m.
    """
    model = Builder("Multi-span hall", north=0)
    model.storey("Ground floor", 0)
    hall = model.building(48, 36, 8, "multispan", pitch=15, spans=3, room="Warehouse")
    finish(hall.walls, ((SHEET, 0.001), (INSULATION, WALL - 0.002), (SHEET, 0.001)))
    finish(hall.roofs, ((SHEET, 0.001), (INSULATION, SLAB - 0.002), (SHEET, 0.001)))
    # Solid bars with about the cross-section area of the rolled sections that they stand for.
    stations = [
        (y, 7.79 + min(y % 12, 12 - y % 12) * math.tan(math.radians(15))) for y in (0.5, 6, 12, 18, 24, 30, 35.5)
    ]
    for x in range(8, 48, 8):
        for y, z in stations[::2]:
            model.column((x, y), 0, z - 0.4, 0.12, material=STEEL)
        for start, end in pairwise(stations):
            model.beam((x, *start), (x, *end), 0.02, 0.4, material=STEEL)
    windows(model, hall.walls[::2], 8, 6, 1.5, sill=5)
    for gable, at in product(hall.walls[1::2], (6, 18, 30)):
        model.door(gable, at, 5, 5, material=STEEL)
    lawn(model, 48, 36)
    return model


def office_tower(storeys: int) -> Builder:
    """40 x 20 m with storeys of 3 m, each with 40 rooms, their partitions and 30 windows: a model of any size."""
    model = Builder(f"Office tower of {storeys} storeys")
    tower = model.building(40, 20, 3 * storeys, storeys=storeys, parapet=1)
    xs, ys = [WALL, *range(4, 40, 4), 40 - WALL], [WALL, 5, 10, 15, 20 - WALL]
    names = ("Office", "Office", "Meeting room", "Office", "Corridor", "Office", "Archive", "Toilet")
    cells = enumerate(product(pairwise(xs), pairwise(ys)))
    plan = [(names[i % len(names)], west, south, east, north) for i, ((west, east), (south, north)) in cells]
    for z in model.storeys:
        rooms(model, plan, z, z + 3 - SLAB)
    windows(model, tower.walls, 4, 2.4, 1.5)
    return model
