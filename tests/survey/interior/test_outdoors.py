"""Balconies, terraces and porches with no door or railing, and the roofs, covers and lids that look like them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.builder import Builder, rectangle
from tests.survey.interior.surveyed import about, area, box, of_kind, settled_by, surveyed


def interior_door(model, z):
    model.door(model.wall((5, 0.3), (5, 9.7), z, z + 2.8), 4)


@pytest.mark.parametrize("door", [True, False])
def test_a_floor_slab_that_runs_on_outside_is_a_balcony_and_with_no_door_a_guess(door):
    model, block = box(2, room="Office")
    model.parts.remove(block.floors[1])
    model.slab(rectangle(0, -1.5, 20, 11.5), 3)
    if door:
        model.door(block.walls[4], 5)
    building = surveyed(model, ground_level=0.0)
    assert (area(building, kind="balcony", assumed=not door), area(building, 3, kind="floor")) == about((30, 200))
    assert len(of_kind(building, "outdoor_floor_assumed")) == (not door)


def test_the_fix_confirms_stacked_balconies_with_neither_door_nor_railing():
    model, _ = box(3, room="Bedroom")
    for z in (3, 6):
        model.slab(rectangle(4, -1.5, 5, 1.5), z)
    (finding,) = of_kind(surveyed(model), "outdoor_floor_assumed")
    settled = settled_by(model, finding)
    assert (finding.stake.area, area(settled, kind="balcony", assumed=False)) == about((15, 15))


@pytest.mark.parametrize(
    ("depth", "z", "details"),
    [(0.6, 3, {}), (1.5, 2.4, {}), (1.5, 3, {"kind": "ROOF"}), (1.5, 3, {"name": "Vordach"})],
    ids=["cornice", "not level", "typed", "named"],
)
def test_what_shows_a_slab_to_be_no_balcony(depth, z, details):
    model, _ = box(2, room="Office")
    model.slab(rectangle(4, -depth, 5, depth), z, **details)
    assert area(surveyed(model)) == about(400)


@pytest.mark.parametrize(("entrance", "expected"), [(True, 0), (False, 7.5)])
def test_where_the_storey_has_doors_a_slab_over_the_entrance_with_none_is_its_cover(entrance, expected):
    model, block = box(2, room="Office")
    model.slab(rectangle(4, -1.5, 5, 1.5), 3)
    interior_door(model, 3)
    model.door(block.walls[0], 6 if entrance else 16)
    building = surveyed(model)
    assert area(building, kind="balcony") == about(expected)
    assert [finding.stake.area for finding in of_kind(building, "roof_beside_floor")] == about([7.5] * entrance)


@pytest.mark.parametrize("storeys", [2, 3])
def test_the_lid_of_a_balcony_box_is_no_balcony(storeys):
    model, _ = box(storeys, room="Bedroom")
    for z in (3, 5.8):
        model.slab(rectangle(4, -2, 3, 2), z, 0.1, name="Balkon")
    for x in (4.05, 6.95):
        model.wall((x, -2), (x, 0), 3, 5.7, 0.1)
    building = surveyed(model)
    assert (area(building, 3, kind="balcony"), area(building, kind="balcony")) == about((6, 6))


@pytest.mark.parametrize(("name", "expected"), [('1 1/2" Metal Roof Deck', 0), ("Roof decking", 0), ("Terraço", 200)])
def test_a_roof_deck_is_a_way_of_building_and_a_terrace_is_a_place(name, expected):
    model, block = box(2, room="Office")
    block.roofs[0].name, block.roofs[0].kind = name, "FLOOR"
    assert area(surveyed(model), 6) == about(expected)


def set_back(kind, parapet=0.0):
    """A roof of 10 x 10 m at 3 m, beside an upper storey."""
    model = Builder()
    model.building(10, 10, 3, at=(10, 0), parapet=parapet, room="Office").roofs[0].kind = kind
    return model, model.building(10, 10, 6, storeys=2, room="Office")


@pytest.mark.parametrize(
    ("kind", "parapet", "doors", "expected"),
    [("FLOOR", 0, False, 100), ("ROOF", 1.1, False, 100), ("ROOF", 0, False, 0), ("FLOOR", 0, True, 0)],
)
def test_a_flat_roof_beside_a_floor_is_a_terrace_unless_its_type_or_the_doors_deny_it(kind, parapet, doors, expected):
    model, _ = set_back(kind, parapet)
    if doors:
        interior_door(model, 3)
    building = surveyed(model)
    (finding,) = of_kind(building, "outdoor_floor_assumed" if expected else "roof_beside_floor")
    assert area(building, kind="terrace") == pytest.approx(expected, rel=0.09), "with or without the parapet's strip"
    assert area(settled_by(model, finding), kind="terrace") == pytest.approx(100, rel=0.09)


@pytest.mark.parametrize(("sill", "expected"), [(0.0, 100), (0.6, 0)])
def test_a_window_down_to_the_floor_may_be_a_sliding_door(sill, expected):
    model, block = set_back("ROOF")
    model.window(block.walls[5], 5, 2.4, 2.1, sill)
    assert area(surveyed(model), kind="terrace") == about(expected)


def test_a_stair_head_does_not_make_the_roof_a_terrace():
    model, block = box(2, room="Office")
    block.roofs[0].kind = "FLOOR"
    model.walls(rectangle(8, 3, 3, 5), 6, 8.5)
    model.slab(rectangle(8, 3, 3, 5), 8.7, kind="ROOF")
    assert area(surveyed(model), kind="terrace") == 0


@settings(derandomize=True, max_examples=12, deadline=None)
@given(st.floats(0.65, 2.5), st.floats(-0.7, 0.2))
def test_a_slab_beside_a_floor_is_loaded_or_named_whatever_its_depth_and_step(depth, step):
    model, _ = box(2, room="Office")
    slab = model.slab(rectangle(4, -depth, 5, depth), 3 + step)
    building = surveyed(model)
    assert area(building, kind="balcony") > 0 or slab.id in of_kind(building, "roof_beside_floor")[0].elements


def test_an_outdoor_landing_at_the_head_of_a_flight():
    model, _ = box(2, room="Office")
    model.slab(rectangle(4, -0.8, 1.5, 0.8), 3)
    model.stair((10.5, -0.4, 0), (5.5, -0.4, 3), 0.8)
    assert area(surveyed(model), 3, kind="balcony") == about(1.2)


@pytest.mark.parametrize(("depth", "expected"), [(3.0, 18), (0.8, 0)])
def test_paving_under_a_roof_is_a_porch_but_not_under_mere_eaves(depth, expected):
    model, _ = box(room="Living room")
    model.slab(rectangle(4, -4, 6, 4), 0)
    model.slab(rectangle(4, -depth, 6, depth), 2.6, kind="ROOF")
    assert area(surveyed(model), 0, kind="terrace") == about(expected)


def test_a_closed_porch_with_no_slab_has_a_floor():
    model = Builder()
    block = model.block([(0, 0), (4, 0), (4, -2), (6.2, -2), (6.2, 0), (12, 0), (12, 8), (0, 8)], 3)
    model.parts.remove(block.floors[0])
    model.slab(rectangle(0, 0, 12, 8), 0)
    assert area(surveyed(model)) == about(96 + 4.4)
