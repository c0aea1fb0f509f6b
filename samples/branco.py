"""The two buildings of R. H. V. Branco, "Aplicação dos Eurocódigos 0 e 1", Instituto Politécnico de Bragança, 2013.

The thesis gives their sizes, pitches and uses; the room plans are ours. It takes the openings to be spread evenly, so
here each façade's opening area is proportional to its length. Ridges run along x, and the eaves are flush.
"""

import math
from itertools import pairwise, zip_longest

from samples.builder import SLAB, WALL, Block, Builder, Part, rectangle
from samples.kit.fit_out import Room, balcony, dogleg, finish, lawn, pierce, rooms, stairwell, windows
from samples.kit.materials import CONCRETE, GLASS, STEEL, TILED_ROOF
from samples.kit.roofs import RoofForm

HOUSE_STAIR = (6.15, 5.8)
HOUSE_GROUND: list[Room] = [
    ("Garagem", 0.3, 0.3, 6.0, 6.0),
    ("Casa de banho", 0.3, 6.0, 6.0, 9.7),
    ("Entrada", 6.0, 0.3, 9.0, 4.5),
    ("Escada", 6.0, 4.5, 9.0, 9.7),
    ("Sala de estar", 9.0, 0.3, 14.7, 6.0),
    ("Cozinha", 9.0, 6.0, 14.7, 9.7),
]
HOUSE_UPSTAIRS: list[Room] = [
    ("Quarto 1", 0.3, 0.3, 6.0, 6.0),
    ("Casa de banho", 0.3, 6.0, 6.0, 9.7),
    ("Corredor", 6.0, 0.3, 9.0, 4.5),
    ("Escada", 6.0, 4.5, 9.0, 9.7),
    ("Quarto 2", 9.0, 0.3, 14.7, 6.0),
    ("Escritório", 9.0, 6.0, 14.7, 9.7),
]

BLOCK_STAIR = (11.15, 8.5)
STAIRCASE: Room = ("Caixa de escadas", 11.0, 7.0, 14.0, 12.4)
RAMP_WEST, RAMP_SOUTH = 7.5, 12.4
SHOP: list[Room] = [
    ("Loja A", 0.3, 0.3, 11.0, 12.4),
    ("Átrio de entrada", 11.0, 0.3, 14.0, 7.0),
    STAIRCASE,
    ("Loja B", 14.0, 0.3, 24.7, 12.4),
    ("Loja C", 0.3, 12.4, RAMP_WEST, 15.7),
    ("Rampa da garagem", RAMP_WEST, RAMP_SOUTH, 24.7, 15.7),
]
WEST_FLAT: list[Room] = [
    ("Sala de estar", 0.3, 0.3, 8.0, 7.0),
    ("Cozinha", 8.0, 0.3, 12.5, 7.0),
    ("Casa de banho", 0.3, 7.0, 3.5, 9.0),
    ("Corredor", 3.5, 7.0, 11.0, 9.0),
    ("Quarto 1", 0.3, 9.0, 6.0, 15.7),
    ("Quarto 2", 6.0, 9.0, 11.0, 15.7),
]
FLATS: list[Room] = [
    *WEST_FLAT,
    *((name, 25 - east, south, 25 - west, north) for name, west, south, east, north in WEST_FLAT),
    STAIRCASE,
    ("Patamar", 11.0, 12.4, 14.0, 15.7),
]


def house() -> Builder:
    """15 x 10 m, duopitch at 17°, ridge 9 m above the ground: a dwelling with a garage, a balcony and an attic.

    Floors are at 0, 2.8 and 5.6 m. The balcony is 5 x 1.5 m, on the south side at 2.8 m.
    """
    model = Builder("Moradia", north=0)
    shell = _shell(model, 15, 10, 17, 9, {0.0: "Rés do chão", 2.8: "Piso 1", 5.6: "Sótão"})
    for z, plan, above in ((0.0, HOUSE_GROUND, shell.floors[1]), (2.8, HOUSE_UPSTAIRS, shell.floors[2])):
        rooms(model, plan, z, z + 2.8 - SLAB)
        dogleg(model, HOUSE_STAIR, z, z + 2.8)
        pierce(above, stairwell(HOUSE_STAIR))
    model.space(rectangle(WALL, WALL, 14.4, 9.4), 5.6, 7.2, "Sótão habitável")

    # Every 2.5 m of wall has 1.68 m² of openings on each of the two main floors.
    front, upstairs = shell.walls[0], shell.walls[4]
    windows(model, [*shell.walls[1:4], *shell.walls[5:8]], 2.5, 1.2, 1.4)
    model.door(front, 3.2, 2.4, 2.1, name="Portão da garagem")
    model.door(front, 7.5, 0.8, 2.1)
    for wall, positions in ((front, (11.25, 13.75)), (upstairs, (1.25, 3.75, 11.25, 13.75))):
        for at in positions:
            model.window(wall, at, 1.2, 1.4)
    model.door(upstairs, 7.5, 1.6, 2.1)
    balcony(model, 5.0, 10.0, 0.0, -1.5, 2.8)
    lawn(model, 15, 10, margin=4)
    return model


def apartment_block() -> Builder:
    """25 x 16 m, duopitch at 19°, ridge 21 m above the ground: two parking basements, shops and five floors of flats.

    Floors are at -6, -3, 0, 3.5 and then every 2.9 m. Each floor of flats has two balconies of 6 x 1.5 m on the south
    side. The thesis's flat part is a canopy of 4 x 2 m over the entrance, with its top at 3 m.
    """
    model = Builder("Edifício de habitação e comércio", north=0)
    flats = {round(3.5 + 2.9 * index, 1): f"Piso {index + 1}" for index in range(5)}
    shell = _shell(model, 25, 16, 19, 21, {-6.0: "Cave -2", -3.0: "Cave -1", 0.0: "Rés do chão", **flats})
    levels = sorted(model.storeys)
    for index, (z, next_z) in enumerate(pairwise([*levels, 18.0])):
        walls = shell.walls[4 * index : 4 * index + 4]
        if z < 0:
            _parking(model, walls, shell.floors[index + 1], z, next_z)
        elif z == 0:
            _shops(model, walls, next_z)
        else:
            _flats(model, walls, z, next_z)
        if next_z in levels:
            dogleg(model, BLOCK_STAIR, z, next_z)
            pierce(shell.floors[index + 1], stairwell(BLOCK_STAIR))
        for x in (6.0, 11.0, 14.0, 19.0):
            model.column((x, 7.0), z, next_z - SLAB, 0.4)
    lawn(model, 25, 16)
    return model


def _shell(model: Builder, length: float, width: float, pitch: float, ridge: float, storeys: dict[float, str]) -> Block:
    """Floors, outer walls and a tiled duopitch roof."""
    eaves = ridge - width / 2 * math.tan(math.radians(pitch))
    form = RoofForm("duopitch", length, width, pitch, pitch, spans=1, rise=0, overhang=0)
    faces = [[(x, y, z + eaves) for x, y, z in face] for face in form.faces()]
    outline, block = rectangle(0, 0, length, width), Block(ridge)
    for z, next_z in zip_longest(storeys, list(storeys)[1:]):
        model.storey(storeys[z], z)
        block.floors.append(model.slab(outline, z, name="Laje"))
        block.walls += model.walls(outline, z, faces if next_z is None else next_z - SLAB, name="Parede exterior")
    whole = model.add("IfcRoof", [], eaves, name="Cobertura", kind="GABLE_ROOF")
    block.roofs = model.roof(faces, parent=whole, material=TILED_ROOF, name="Vertente")
    return block


def _parking(model: Builder, walls: list[Part], above: Part, z: float, next_z: float) -> None:
    finish(walls, CONCRETE)
    name, west, south, east, north = STAIRCASE
    core = rectangle(west, south, east - west, north - south)
    model.walls(core, z, next_z - SLAB, 0.1, material=CONCRETE, external=False)
    model.space(core, z, next_z - SLAB, name)
    model.space(rectangle(WALL, WALL, 24.4, 15.4), z, next_z - SLAB, "Estacionamento", holes=[core])
    model.ramp((RAMP_WEST, 14.05, z), (22.5, 14.05, next_z), width=3.3, name="Rampa")
    pierce(above, rectangle(RAMP_WEST, RAMP_SOUTH, 22.5 - RAMP_WEST, 3.3))


def _shops(model: Builder, walls: list[Part], next_z: float) -> None:
    """Openings 2.5 m high take up 60 % of each wall's length."""
    south, east, north, west = walls
    rooms(model, SHOP, 0, next_z - SLAB)
    windows(model, [north], 5, 3.0, 2.5, sill=0.3)
    windows(model, [west], 16 / 3, 3.2, 2.5, sill=0.3)
    for wall, width, positions in ((south, 3.0, (2.5, 7.5, 17.5, 22.5)), (east, 3.2, (3.0, 8.5))):
        for at in positions:
            model.window(wall, at, width, 2.5, sill=0.3)
    model.door(south, 12.5, 3.0, 2.5, name="Entrada")
    model.door(east, 14.0, 3.2, 2.5, name="Portão da garagem", material=STEEL)
    model.slab(rectangle(10.5, -2, 4, 2), 3.0, 0.15, kind="ROOF", name="Pala de entrada")


def _flats(model: Builder, walls: list[Part], z: float, next_z: float) -> None:
    """Each metre of wall has 0.672 m² of openings."""
    south, east, north, west = walls
    rooms(model, FLATS, z, next_z - SLAB)
    windows(model, [east, west], 4, 1.92, 1.4)
    for at in (1.7, 4.5, 8.5, 16.5, 20.5, 23.3):
        model.window(north, at, 1.7, 1.4)
    model.window(north, 12.5, 1.8, 1.4)
    for at in (9.2, 11.3, 13.7, 15.8):
        model.window(south, at, 1.5, 1.4)
    for at in (4.2, 20.8):
        model.door(south, at, 2.0, 2.1, material=GLASS)
        balcony(model, at - 3, at + 3, 0.0, -1.5, z)
