"""A floor is a floor under any class, and as the project file says; furniture, footings and ceilings are none."""

import pytest

from bimloads.survey.corrections import ElementCorrection, RoofCorrection
from samples.builder import Builder, rectangle
from samples.kit.fit_out import balcony, pierce
from samples.kit.solids import Prism
from tests.survey.interior.surveyed import about, area, box, floors, of_kind, row, settled_by, surveyed

CLASSES = ["IfcWall", "IfcFooting", "IfcBuildingElementProxy", "IfcMember", "IfcColumn", "IfcPlate", "IfcCovering"]
CLASSES += ["IfcRoof", "IfcStair", "IfcRamp", "IfcCurtainWall"]


def without_upper_slab(**options):
    model, block = box(2, length=12, **options)
    model.parts.remove(block.floors[1])
    return model


@pytest.mark.parametrize("ifc_class", CLASSES)
def test_an_upper_slab_of_any_class(ifc_class):
    model = without_upper_slab()
    slab = model.prism(ifc_class, rectangle(0, 0, 12, 10), 2.8, 3)
    assert [(floor.face.area, floor.elements) for floor in floors(surveyed(model), 3)] == [(about(120), (slab.id,))]


def test_a_thick_ceiling_at_a_storey_is_its_floor():
    model = without_upper_slab()
    model.prism("IfcCovering", rectangle(0, 0, 12, 10), 2.8, 3, kind="CEILING")
    assert area(surveyed(model), 3) == about(120)


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcBuildingElementProxy"])
def test_planks_of_any_class(ifc_class):
    model = without_upper_slab()
    for index in range(15):
        model.prism(ifc_class, rectangle(0.8 * index, 0, 0.8, 10), 2.8, 3)
    assert area(surveyed(model), 3) == about(120)


def test_landings_exported_as_footings_with_no_flights():
    model, block = box(2, name="Office block")
    pierce(block.floors[1], rectangle(4, 3, 5, 2.4))
    model.prism("IfcFooting", rectangle(4, 3, 1.5, 2.4), 2.75, 3)
    model.prism("IfcFooting", rectangle(7.8, 3, 1.2, 2.4), 1.25, 1.5)
    building = surveyed(model)
    assert (area(building, 3), area(building, 1.5, use="stair")) == about((200 - 3.5 * 2.4, 1.2 * 2.4))


@pytest.mark.parametrize("ifc_class", ["IfcBuildingElementProxy", "IfcFooting"])
def test_a_flight_of_another_class_is_a_stair_and_shelves_are_not(ifc_class):
    model, block = box(2, room="Office")
    pierce(block.floors[1], rectangle(5, 4.4, 5, 1.2))
    model.stair((5, 5, 0), (10, 5, 3)).ifc_class = ifc_class
    model.add(ifc_class, [Prism(rectangle(15, 2, 1, 2), 0.2 * i, 0.2 * i + 0.02) for i in range(1, 9)])
    assert area(surveyed(model), kind="stair") == about(6)


def test_a_balcony_and_its_parapet_as_one_proxy():
    model, _ = box(2, room="Bedroom")
    solids = [Prism(rectangle(4, -1.5, 5, 1.5), 2.8, 3), Prism(rectangle(4, -1.5, 5, 0.1), 3, 4.1)]
    model.add("IfcBuildingElementProxy", solids)
    assert area(surveyed(model), kind="balcony") == about(7.5)


def test_furniture_ducts_and_pad_footings_are_no_floors():
    model = Builder()
    model.parts.remove(model.building(20, 10, 7).floors[0])
    model.prism("IfcFooting", rectangle(3, 3, 2, 2), -1.5, -1)
    model.prism("IfcBuildingElementProxy", rectangle(8, 2, 3, 6), 0, 2.6, name="Container")
    model.prism("IfcBuildingElementProxy", rectangle(14, 1, 1.2, 8), 4, 4.5, name="Duct")
    assert [floor.face.centroid[2] for floor in surveyed(model, ground_level=0.0).floors] == about([0])


def loft(pitch):
    """A bungalow 10 m wide whose ceiling is a slab at 2.8 m, 0.2 m under the eaves."""
    model = Builder()
    model.building(12, 10, 3, "duopitch", pitch=pitch, room="Living room")
    return model, model.slab(rectangle(0.3, 0.3, 11.4, 9.4), 2.8)


@pytest.mark.parametrize(("pitch", "loaded", "at_stake"), [(14, 0, 0), (18, 0, 1.92), (25, 0, 4.37), (30, 1, 0)])
def test_a_ceiling_under_a_low_loft_is_no_floor(pitch, loaded, at_stake):
    """At 18° the roof is 1.513 m above the slab from 1.313 / tan 18° = 4.04 m in, so over a width of 1.92 m.

    At 25° that is 4.37 m, and there is standing height over 2.2 m; at 30° over 3.7 m.
    """
    building = surveyed(loft(pitch)[0])
    assert area(building, 2.8) == about(loaded * 11.4 * 9.4)
    stakes = [finding.stake.area if finding.stake else 0 for finding in of_kind(building, "low_loft")]
    assert stakes == ([] if loaded else [pytest.approx(11.4 * at_stake, abs=0.1)])


def test_a_wide_loft_under_a_shallow_roof_is_a_floor():
    """Its ridge is 0.2 + 10 tan 14° = 2.7 m above it."""
    model = Builder()
    model.building(24, 20, 3, "duopitch", pitch=14)
    model.slab(rectangle(0.3, 0.3, 23.4, 19.4), 2.8)
    assert area(surveyed(model), 2.8) == about(23.4 * 19.4)


def test_a_low_loft_is_a_floor_where_a_space_or_the_project_file_says_so():
    model, _ = loft(18)
    assert area(settled_by(model, *of_kind(surveyed(model), "low_loft")), 2.8) == about(11.4 * 9.4)
    model.space(rectangle(1, 3, 10, 4), 2.8, 4, "Attic")
    assert area(surveyed(model), 2.8) == about(11.4 * 9.4)


@pytest.mark.parametrize(("thickness", "expected"), [(0.03, 0), (0.2, 11.4 * 9.4)])
def test_a_thin_slab_named_ceiling_is_no_floor_under_a_high_roof(thickness, expected):
    model, slab = loft(40)
    model.parts.remove(slab)
    model.slab(rectangle(0.3, 0.3, 11.4, 9.4), 2.8, thickness, name="Forro de gesso")
    building = surveyed(model)
    assert (area(building, 2.8), len(of_kind(building, "slab_named_ceiling"))) == (about(expected), not expected)


def given(model, role, **more):
    return surveyed(model, elements=(ElementCorrection(match="This", role=role),), **more)


@pytest.mark.parametrize(("role", "kind"), [("floor", "terrace"), ("balcony", "balcony")])
def test_a_roof_or_paving_given_as_floor_or_balcony(role, kind):
    model, block = box(room="Office")
    block.roofs[0].name = "This"
    model.slab(rectangle(0, -14, 20, 4), 0, name="This")
    building = given(model, role)
    assert (area(building, 3, kind=kind), area(building, 0)) == (about(200), about(280))
    assert building.bodies[0].roofs[0].accessible


def test_anything_given_as_a_floor_is_one():
    model, _ = loft(8)
    model.parts[-1].name = "This"
    assert area(given(model, "floor"), 2.8) == about(11.4 * 9.4)


def test_a_balcony_given_as_a_roof_unless_it_is_also_accessible():
    model, _ = box(2, room="Bedroom")
    balcony(model, 4, 9, 0, -1.5, 3)
    model.parts[-2].name = "This"
    assert area(given(model, "roof"), kind="balcony") == 0
    assert area(given(model, "roof", roofs=(RoofCorrection(match="This", accessible=True),))) == about(407.5)


def test_an_indoor_slab_given_as_a_roof_is_unloaded_with_a_warning():
    model, block = box(2)
    block.floors[1].name = "This"
    row(model, ["Office"] * 5, 3)
    building = given(model, "roof")
    (finding,) = of_kind(building, "floor_given_as_roof")
    assert (area(building, 3), finding.stake.area, finding.stake.unloaded) == (0, about(200), True)
