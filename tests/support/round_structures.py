"""An architect's model round each public analysis model, for none of which there is one."""

import math

from samples.builder import Builder, rectangle
from samples.kit.roofs import RoofForm


def _box(west, south, east, north, base, top, storeys=1):
    model = Builder()
    model.building(east - west, north - south, top, at=(west, south), base=base, storeys=storeys, room="Office")
    return model


def _hall():
    """12 x 20 m between the axes, with the ridge along y."""
    model, pitch = Builder(), math.degrees(math.atan(1 / 6))
    model.building(20.6, 12.6, 5.25, "duopitch", pitch=pitch, at=(12.3, -0.3), turn=90, room="Warehouse")
    return model


def _house():
    """The main house, 5 x 12 m. The example's annexes and loose test pieces stay outside."""
    model = Builder()
    faces = RoofForm("duopitch", 12.3, 5.3, 55.2, 55.2, spans=1, rise=0, overhang=0).faces()
    roof = [[(5.15 - y, x - 0.15, z + 3.7) for x, y, z in face] for face in faces]
    model.block(rectangle(-0.15, -0.15, 5.3, 12.3), 3.7, roof, room="Living room")
    return model


def _tower():
    """A podium of one storey under a tower of 18, which has a recess in each of three sides."""
    south = [(6, -0.05), (13.8, -0.05), (13.8, 1.95), (19.4, 1.95), (19.4, -0.05), (27.25, -0.05)]
    east = [(27.25, 8.35), (26.3, 8.35), (26.3, 13.9), (27.25, 13.9), (27.25, 22.3)]
    west = [(6, 22.3), (6, 14.9), (7.15, 14.9), (7.15, 7.35), (6, 7.35)]
    model = Builder()
    model.block(rectangle(-8.4, -4.75, 50.3, 31.75), 3.1, base=0.1, room="Shop")
    model.block([*south, *east, *west], 6.1, base=3.1, room="Office")
    model.block([*south, *east, *west], 60.3, base=6.1, storeys=17, parapet=1.0, room="Office")
    return model


BUILDINGS = {
    "structures/saf-hall-1.0.9.xlsx": _hall,
    "structures/saf-hall-2.1.0.xlsx": _hall,
    "structures/saf-house-2.0.0.xlsx": _house,
    "structures/saf-house-2.2.0.xlsx": _house,
    "structures/grid_of_beams.ifc": lambda: _box(-3.2, -0.2, 3.2, 5.2, -2.6, 0.4),
    "structures/slab_01.ifc": lambda: _box(-0.15, -0.15, 5.15, 3.15, -2.9, 0.1),
    "structures/structure_01.ifc": lambda: _box(-0.15, -0.15, 5.15, 4.15, 0, 3.1),
    "models/etabs-small-frame.ifc.gz": lambda: _box(-0.2, -0.2, 8.2, 8.2, 0.1, 6.1, 2),
    "models/etabs-tower-combinations.ifc.gz": _tower,
}
"""By the path of the analysis model in ../shared."""
