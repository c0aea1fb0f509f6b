"""Every walkable surface is loaded once. Areas are those of the built rectangles."""

import math

import pytest

from bimloads.survey.corrections import RoofCorrection
from samples.builder import Builder, rectangle
from samples.kit.fit_out import balcony, dogleg, pierce, rooms, stairwell
from tests.survey.interior.surveyed import about, area, box, floors, row, surveyed, told, uses


def length(edges):
    return sum(math.dist(start, end) for start, end in edges)


def test_rooms_meet_on_the_centre_lines_of_their_partitions():
    model, _ = box()
    rooms(model, [("Office", 0.3, 0.3, 12, 9.7), ("Archive", 12, 0.3, 19.7, 4), ("Shop", 12, 4, 19.7, 9.7)], 0, 2.8)
    building = surveyed(model)
    assert [area(building, use=use) for use in ("office", "storage", "retail")] == about([120, 32, 48])
    assert [len(floor.face.outline) for floor in building.floors] == [4, 4, 4]


def test_oblique_rooms_and_thick_walls_leave_no_gap():
    model, _ = box()
    model.space([(0.3, 0.3), (8, 0.3), (12, 9.7), (0.3, 9.7)], 0, 2.8, "Office")
    model.space([(8.6, 0.3), (19.7, 0.3), (19.7, 5), (10.6, 5)], 0, 2.8, "Archive")
    model.space([(10.65, 5.1), (19.7, 5.1), (19.7, 9.7), (12.6, 9.7)], 0, 2.8, "Shop")
    building = surveyed(model)
    assert (area(building), len(building.floors)) == (about(200), 3)


@pytest.mark.parametrize(("ifc_class", "kind"), [("IfcSlab", "FLOOR"), ("IfcCovering", "FLOORING")])
@pytest.mark.parametrize("depth", [0.02, 0.15, 0.45])
def test_a_finish_or_raised_floor_is_not_loaded_as_well(ifc_class, kind, depth):
    model, _ = box(2)
    for west in (0.3, 10.05):
        model.prism(ifc_class, rectangle(west, 0.3, 9.65, 9.4), 3 + depth - 0.02, 3 + depth, kind=kind)
    building = surveyed(model)
    assert area(building) == about(400)
    assert len({round(floor.face.centroid[2], 2) for floor in building.floors}) == 2


def test_ceilings_roof_layers_and_furniture_are_no_floors():
    model, _ = box(2)
    model.prism("IfcCovering", rectangle(0.3, 0.3, 19.4, 9.4), 2.3, 2.35, kind="CEILING")
    model.slab(rectangle(0.3, 0.3, 19.4, 9.4), 5.4, 0.05, name="Ceiling as a slab")
    model.slab(rectangle(0, 0, 20, 10), 6.2, name="Insulation")
    model.prism("IfcBuildingElementProxy", rectangle(2, 2, 2, 2.2), 0, 0.5, name="Bed")
    assert [floor.face.centroid[2] for floor in surveyed(model).floors] == about([0, 3])


def test_planks_exported_as_beams_make_one_floor():
    model, block = box(2, length=12)
    model.parts.remove(block.floors[1])
    for index in range(10):
        model.prism("IfcBeam", rectangle(1.2 * index + 0.005, 0, 1.19, 10), 2.8, 3)
    (floor,) = floors(surveyed(model), 3)
    assert (floor.face.area, len(floor.elements)) == (about(119.9), 10)


@pytest.mark.parametrize("name", ["Void", "Room"])
def test_a_hole_is_not_loaded(name):
    model, block = box(2)
    pierce(block.floors[1], rectangle(8.05, 0.3, 3.9, 9.4))
    row(model, ["Office", "Office", name, "Office", "Office"], 3)
    building = surveyed(model)
    assert (uses(building)[name], area(building, 3)) == ("not_a_floor", about(200 - 3.9 * 9.4))


def test_a_shaft_is_not_loaded_though_the_slab_has_no_hole():
    model, _ = box(room="Office")
    model.space(rectangle(5, 4, 2, 2), 0, 2.8, "Lift shaft")
    assert area(surveyed(model)) == about(196)


def test_floor_that_no_space_covers_takes_the_storeys_use():
    model, _ = box()
    row(model, ["Shop", "Shop"])
    building = surveyed(model)
    (bare,) = floors(building, space=None)
    assert (bare.use, bare.assumed, bare.face.area) == ("retail", True, about((20 - 7.95) * 10))
    assert area(building) == about(200)
    assert told(building, "in no space")


def test_spaces_stand_in_for_missing_slabs():
    model, block = box(2)
    for z, slab in zip((0, 3), block.floors, strict=True):
        model.parts.remove(slab)
        row(model, ["Office"] * 4, z, start=2)
    building = surveyed(model)
    assert [area(building, z) for z in (0, 3)] == about([15.9 * 9.4] * 2)
    assert len(told(building, "no slab under them")[0].elements) == 8


def test_a_shell_with_neither_slabs_nor_spaces_has_a_ground_floor():
    model, block = box()
    model.parts.remove(block.floors[0])
    building = surveyed(model)
    assert (area(building), len(told(building, "no ground floor"))) == (about(200), 1)


def test_a_tall_space_gives_its_use_to_every_floor_it_runs_through():
    model, _ = box(3)
    model.space(rectangle(0.3, 0.3, 19.4, 9.4), 0, 8.8, "Warehouse")
    assert [(floor.use, floor.assumed) for floor in surveyed(model).floors] == [("storage", False)] * 3


def test_paving_is_no_floor_and_a_basement_beyond_the_walls_is():
    model, _ = box(room="Office")
    model.slab(rectangle(-10, -10, 40, 9.9), 0, name="Paving")
    model.block(rectangle(0, 0, 20, 16), 0, base=-3, room="Parking")
    building = surveyed(model, ground_level=0.0)
    assert (area(building, use="garage"), area(building, 0, kind="floor")) == (about(320), about(200))
    assert area(building, 0, kind="terrace") == about(120)


def test_flights_and_landing_serve_the_floor_above():
    model, block = box(2, room="Shop")
    dogleg(model, (5, 3), 0, 3)
    pierce(block.floors[1], stairwell((5, 3)))
    stairs = floors(surveyed(model), kind="stair")
    assert {(floor.use, floor.serves, floor.access) for floor in stairs} == {("stair", "retail", "public")}
    assert sorted(floor.face.plan_area for floor in stairs) == about([1.3 * 2.5, 1.3 * 2.5, 2.7 * 1.3])
    assert sorted(floor.face.pitch for floor in stairs) == about([0, *[math.degrees(math.atan(1.5 / 2.5))] * 2])


def test_a_stair_modelled_twice_is_loaded_once():
    model, block = box(2, room="Office")
    pierce(block.floors[1], rectangle(5, 4.4, 5, 1.2))
    for _ in range(2):
        model.stair((5, 5, 0), (10, 5, 3))
    assert area(surveyed(model), kind="stair") == about(6)


@pytest.mark.parametrize(("width", "use"), [(3.0, "garage"), (1.5, "circulation")])
def test_a_ramp_between_garages_carries_cars_if_it_is_wide_enough(width, use):
    model, block = box(2, length=30, room="Parking")
    pierce(block.floors[1], rectangle(5, 5 - width / 2, 20, width))
    model.ramp((5, 5, 0), (25, 5, 3), width)
    (ramp,) = floors(surveyed(model), kind="ramp")
    assert (ramp.use, ramp.face.plan_area) == (use, pytest.approx(20 * width, rel=0.03))


def test_stacked_balconies_have_three_free_edges_with_barriers():
    model, _ = box(3, room="Bedroom")
    for z in (3, 6):
        balcony(model, 4, 9, 0, -1.5, z)
    building = surveyed(model)
    found = floors(building, kind="balcony")
    assert [(f.use, f.serves, f.access) for f in found] == [("balcony", "residential", "private")] * 2
    assert [(f.face.area, length(f.free_edges)) for f in found] == [about((7.5, 8))] * 2
    assert length((barrier.start, barrier.end) for barrier in building.barriers) == about(16)
    for barrier in building.barriers:
        (x0, y0, _), (x1, y1, _), (x, y, _) = barrier.start, barrier.end, barrier.floor.face.centroid
        assert (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 0, "the floor is on the left, the drop on the right"
    assert all(roof.accessible for roof in building.bodies[0].roofs if roof.role == "canopy")


def set_back():
    """A roof of 10 x 10 m at 3 m, beside an upper storey."""
    model = Builder()
    model.building(20, 10, 3, room="Office")
    return model, model.building(10, 10, 6, base=3, room="Office")


def test_a_roof_is_a_terrace_only_where_a_door_leads_onto_it():
    model, upper = set_back()
    assert not floors(surveyed(model), kind="terrace")
    model.door(upper.walls[1], 5)
    building = surveyed(model, ground_level=0.0)
    (terrace,) = floors(building, kind="terrace")
    assert (terrace.use, terrace.face.area, length(terrace.free_edges)) == ("office", about(100), about(30))
    assert sorted((roof.top_z, roof.accessible) for roof in building.bodies[0].roofs) == [(3, True), (6, False)]
    assert told(building, "look accessible")


def test_a_space_named_terrace_makes_a_roof_accessible():
    model, _ = set_back()
    model.space(rectangle(10, 0.3, 9.7, 9.4), 3, 4, "Roof terrace")
    assert area(surveyed(model), kind="terrace") == about(100)


@pytest.mark.parametrize(("accessible", "expected"), [(True, 200), (False, 0)])
def test_the_project_file_settles_whether_roofs_are_accessible(accessible, expected):
    model, upper = set_back()
    model.door(upper.walls[1], 5)
    building = surveyed(model, ground_level=0.0, roofs=(RoofCorrection(match="R*", accessible=accessible),))
    assert area(building, kind="terrace") == about(expected)
    assert {roof.accessible for roof in building.bodies[0].roofs} == {accessible}
    assert not told(building, "look accessible")


def test_a_railing_at_a_hole_is_a_barrier_and_one_in_mid_floor_is_not():
    model, block = box(2, room="Shop")
    pierce(block.floors[1], rectangle(6, 3, 5, 4))
    railing = model.railing([(6, 2.9), (11, 2.9)], 3, 1.0)
    model.railing([(14, 3), (14, 7)], 3)
    (barrier,) = surveyed(model).barriers
    assert (math.dist(barrier.start, barrier.end), barrier.height) == about((5, 1))
    assert (barrier.elements, barrier.floor.use) == ((railing.id,), "retail")


def test_bays_follow_the_columns_on_request():
    model, _ = box(length=18, room="Office")
    for x in (6, 12):
        model.column((x, 5), 0, 2.8)
    assert len(surveyed(model).floors) == 1
    cut = surveyed(model, bays=True).floors
    assert sorted(floor.bay for floor in cut) == [(i, j) for i in range(3) for j in range(2)]
    assert [floor.face.area for floor in cut] == about([30] * 6)


def test_bays_share_out_the_free_edges_of_a_balcony():
    model, _ = box(2, room="Bedroom")
    model.column((7, 5), 0, 2.8)
    balcony(model, 4, 9, 0, -1.5, 3)
    pieces = floors(surveyed(model, bays=True), kind="balcony")
    assert sorted(length(piece.free_edges) for piece in pieces) == about([3.5, 4.5])


def test_a_balcony_above_a_podium_is_no_terrace():
    """It has air beneath it, although the podium's floor lies further down."""
    model, _ = box(storeys=3)
    podium = rectangle(0, -8, 20, 8)
    model.walls(podium, 0, 2.8)
    for z in (0, 3):
        model.slab(podium, z)
    model.slab(rectangle(2, -1.5, 6, 1.5), 6, name="Balcony")
    assert area(surveyed(model), 6, kind="balcony") == about(9)
