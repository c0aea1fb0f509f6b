"""Volumes, materials, and where weights bear. Volumes are those of the built shapes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior.volumes import measure
from samples.builder import Builder, Material, rectangle
from tests.survey.interior.surveyed import about, box, mass, surveyed, told

CORNERS = np.array([(x, y, z) for x in (0, 4) for y in (0, 0.3) for z in (0, 2.5)], dtype=float)
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
WALL = CORNERS[[triangle for a, b, c, d in QUADS for triangle in ((a, b, c), (a, c, d))]]
"""4 x 0.3 x 2.5 m = 3 m³."""


def volume(found):
    return sum(part.volume for part in found.parts)


def turned(triangles, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return triangles @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]) + 17


@pytest.mark.parametrize("angle", [0, 33])
@pytest.mark.parametrize(
    "mesh",
    [
        pytest.param(WALL, id="closed"),
        pytest.param(WALL[:, ::-1], id="inside out"),
        pytest.param(np.concatenate([WALL, WALL]), id="doubled"),
        pytest.param(np.concatenate([WALL, WALL[:, ::-1]]), id="two-sided"),
        pytest.param(WALL[:-2], id="no top"),
        pytest.param(WALL[4:8], id="only its two faces"),
        pytest.param(np.delete(WALL, [4, 5], axis=0), id="one face missing"),
    ],
)
def test_volume_of_a_faulty_mesh(mesh, angle):
    assert measure([turned(mesh, angle)])[0].volume == pytest.approx(3, rel=0.02)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.booleans(), min_size=12, max_size=12), st.integers(0, 90))
def test_winding_does_not_change_a_volume(flipped, angle):
    mesh = np.where(np.array(flipped)[:, None, None], WALL[:, ::-1], WALL)
    assert measure([turned(mesh, angle)])[0].volume == pytest.approx(3, rel=0.02)


def test_slabs_bear_on_faces_walls_and_beams_on_lines_and_columns_at_points():
    model, block = box()
    wall = model.wall((4, 1), (10, 9), 0, 2.8, 0.2)
    model.opening(wall, 5, 1, 2)
    beam, column = model.beam((12, 1, 2.8), (16, 4, 2.8), 0.3, 0.5), model.column((15, 8), 0, 2.8, 0.4)
    building = surveyed(model)
    found = [mass(building, part) for part in (block.floors[0], block.roofs[0], wall, beam, column)]
    assert [m.kind for m in found] == ["slab", "roof", "wall", "beam", "column"]
    assert [volume(m) for m in found] == about([40, 40, (28 - 2) * 0.2, 5 * 0.15, 0.16 * 2.8])
    assert [(face.area, face.centroid[2]) for m in found[:2] for face in m.faces] == [about((200, 0)), about((200, 3))]
    assert [math.dist(*line) for m in found[2:4] for line in m.lines] == about([10, 5])
    assert building.frame.to_world(found[4].point).tolist() == about([15, 8, 0])


def test_a_bent_wall_bears_along_its_legs():
    model, _ = box()
    wall = model.prism("IfcWall", [(2, 2), (8, 2), (8, 2.2), (2.2, 2.2), (2.2, 6), (2, 6)], 0, 2.8)
    lengths = sorted(math.dist(*line) for line in mass(surveyed(model), wall).lines)
    assert lengths == pytest.approx([3.9, 5.9], abs=0.2)


def test_a_pitched_roof_bears_on_its_slopes():
    model = Builder()
    block = model.building(12, 8, 3, "duopitch", pitch=30)
    found = mass(surveyed(model), block.roofs[0])
    slope = 12 * 4 / math.cos(math.radians(30))
    assert (found.faces[0].pitch, found.faces[0].area, volume(found)) == about((30, slope, 0.2 * slope))


def test_layers_share_the_volume_and_density_comes_before_name_before_default():
    model, block = box()
    layers = ((Material("Screed", 1800), 0.04), (Material("Lã de rocha"), 0.04), (Material("XK-9"), 0.12))
    block.floors[0].material = layers
    building = surveyed(model)
    parts = mass(building, block.floors[0]).parts
    assert [(part.material, part.origin) for part in parts] == [
        *(("mortar", "density"), ("insulation", "name"), ("reinforced_concrete", "default"))
    ]
    assert [part.volume for part in parts] == about([8, 8, 24])
    assert parts[0].unit_weight == about(1800 * 9.80665 / 1000)
    assert told(building, "XK-9")[0].elements == (block.floors[0].id,)


def test_the_project_file_comes_before_the_density():
    model, block = box()
    entries = (MaterialCorrection(match="clay brick*", unit_weight=9), MaterialCorrection(match="Adobe", unit_weight=1))
    building = surveyed(model, materials=entries)
    assert [(part.origin, part.unit_weight) for part in mass(building, block.walls[0]).parts] == [("user", 9)]
    assert len(told(building, '"Adobe" matches nothing')) == 1


@pytest.mark.parametrize("material", [Material("Aluminium"), Material("Metal - Stud Layer", 7850)])
def test_a_thick_layer_of_metal_is_not_solid(material):
    model, block = box()
    block.walls[0].material = material
    (part,) = mass(surveyed(model), block.walls[0]).parts
    assert (part.material, part.origin) == ("stud_frame", "typical")
    assert part.unit_weight * 0.3 == pytest.approx(0.35 + 1.5 * 0.3, rel=0.02)


def test_a_steel_bar_and_a_rafter_are_solid():
    model, _ = box()
    bars = [
        model.beam((1, y, 2.8), (9, y, 2.8), 0.1, 0.2, material=Material(name))
        for y, name in ((2, "Steel S355"), (4, "Timber rafter"))
    ]
    building = surveyed(model)
    assert [mass(building, bar).parts[0].material for bar in bars] == ["steel", "softwood"]


def test_a_repeated_element_is_weighed_once_but_both_braces_of_a_cross_are():
    model, _ = box()
    columns = [model.column((5, 5), 0, 2.8) for _ in range(2)]
    braces = [model.beam((8, 5, a), (12, 5, b), 0.1, 0.1) for a, b in ((0.2, 2.8), (2.8, 0.2))]
    building = surveyed(model)
    assert [mass(building, part) is not None for part in (*columns, *braces)] == [True, False, True, True]
    assert told(building, "weighed once")


def test_a_bare_surface_takes_a_stated_thickness():
    model, _ = box()
    sheet = model.mesh("IfcWall", [[(5, 1, 0), (5, 9, 0), (5, 9, 2.5), (5, 1, 2.5)]])
    building = surveyed(model)
    assert volume(mass(building, sheet)) == about(20 * 0.2)
    assert told(building, "bare surfaces")[0].level == "warning"


def test_of_a_ground_slab_that_is_mostly_paving_only_the_buildings_part_is_weighed():
    model, block = box()
    model.parts.remove(block.floors[0])
    slab = model.slab(rectangle(-20, -20, 60, 50), 0)
    assert volume(mass(surveyed(model), slab)) == about(200 * 0.2)


def test_a_wall_exported_as_a_beam_bears_at_its_foot():
    model, _ = box()
    panel = model.prism("IfcBeam", rectangle(3, 5, 6, 0.2), 0, 2.8)
    found = mass(surveyed(model), panel)
    assert (found.kind, found.lines[0][0][2]) == ("wall", about(0))


def test_a_whole_roof_named_after_its_membrane_is_reported():
    model, block = box()
    block.roofs[0].material = Material("Bitumen felt")
    assert told(surveyed(model), "Bitumen felt")[0].elements == (block.roofs[0].id,)


@pytest.mark.parametrize(
    ("name", "material", "expected"),
    [
        ("IPE300", "Default", "steel"),
        ("Viga IPE 200", "Default", "steel"),
        ("HEB 240", "Default", "steel"),
        ("Beam", "S355JR", "steel"),
        ("Beam", "GL24h", "softwood"),
        ("Beam", "C24", "softwood"),
        ("C24", "C30/37", "reinforced_concrete"),
        ("Beam", "Ipê", "hardwood"),
    ],
)
def test_sections_and_strength_classes_tell_the_material(name, material, expected):
    model, _ = box()
    beam = model.beam((1, 5, 2.5), (19, 5, 2.5), name=name, material=Material(material))
    [part] = mass(surveyed(model), beam).parts
    assert part.material == expected
    assert part.origin == ("typical" if expected == "steel" else "name"), "0.3 x 0.5 m of steel stands for a section"
