"""Rooms whose name tells nothing, or tells wrong: their shape and contents speak, and every guess has its fix."""

import pytest

from samples.builder import rectangle
from samples.kit.fit_out import pierce
from tests.survey.interior.surveyed import about, area, box, floors, of_kind, row, settled_by, space, surveyed, uses


def along_a_corridor(room, corridor, name="Model", width=2.0, doors=4):
    """Four rooms of 5 m along the south side of a box of 20 x 10 m, and a strip along the north side."""
    model, _ = box(name=name)
    y = 9.7 - width
    wall = model.wall((0.3, y - 0.05), (19.7, y - 0.05), 0, 2.8, 0.1)
    for index in range(4):
        model.space(rectangle(5 * index + 0.05, 0.3, 4.9, y - 0.4), 0, 2.8, f"{room} {index + 1}")
    for index in range(doors):
        model.door(wall, 5 * index + 2)
    if corridor:
        model.space(rectangle(0.3, y, 19.4, width), 0, 2.8, corridor)
    return model


@pytest.mark.parametrize(
    ("width", "doors", "use"),
    [(3.0, 4, "circulation"), (3.0, 1, "office"), (4.5, 4, "office"), (1.5, 0, "circulation")],
)
def test_a_long_narrow_space_with_many_doors_is_a_corridor(width, doors, use):
    found = space(surveyed(along_a_corridor("Office", "0.17", width=width, doors=doors)), "0.17")
    assert (found.use, found.assumed) == (use, True)


def test_a_name_outranks_the_shape():
    assert uses(surveyed(along_a_corridor("Office", "Archive")))["Archive"] == "storage"


def test_floor_in_no_space_between_the_doors_of_a_hotel_is_its_corridor():
    (corridor,) = floors(surveyed(along_a_corridor("Hotel room", None)), space=None)
    assert (corridor.use, corridor.access, corridor.assumed) == ("circulation", "public", True)


@pytest.mark.parametrize(("width", "use"), [(4.0, "stair"), (12.0, "office")])
def test_a_room_with_a_flight_is_a_stair_unless_it_is_a_hall(width, use):
    model, block = box(2, name="Office block")
    model.space(rectangle(0.3, 0.3, width, 9.4), 0, 2.8, "X")
    model.stair((1, 2, 0), (1, 7, 3))
    pierce(block.floors[1], rectangle(0.4, 2, 1.2, 5))
    assert uses(surveyed(model))["X"] == use


@pytest.mark.parametrize(
    ("kinds", "depth", "use"),
    [
        (["TOILETPAN"], 2.0, "sanitary"),
        (["URINAL", "URINAL", "WASHHANDBASIN"], 5.0, "sanitary"),
        (["TOILETPAN"], 9.0, "office"),
        (["SINK"], 1.2, "office"),
        (["WASHHANDBASIN"], 4.0, "office"),
    ],
)
def test_a_small_room_with_sanitary_fittings_is_a_toilet(kinds, depth, use):
    model, _ = box(2, name="Office block")
    for z, name in ((0, "X"), (3, "Above")):
        model.space(rectangle(0.3, 0.3, 3, depth), z, z + 2.8, name)
    for index, kind in enumerate(kinds):
        model.prism("IfcSanitaryTerminal", rectangle(0.5 + 0.8 * index, 0.4, 0.4, 0.6), 0, 0.5, kind=kind)
    assert uses(surveyed(model)) == {"X": use, "Above": "office"}


@pytest.mark.parametrize("name", ["Technik", "Store", "Local technique", "Shaft", "Corridor"])
def test_one_name_on_every_room_does_not_make_a_house_something_else(name):
    model, _ = box(2, length=12)
    for z in (0, 3):
        row(model, [name] * 3, z)
    building = surveyed(model)
    assert (building.use, area(building, use="residential", assumed=True)) == ("residential", about(240))


def test_the_heavier_use_that_was_set_aside_is_at_stake_in_one_finding():
    model, _ = box()
    row(model, ["Plant room"] * 4 + ["Kitchen"])
    building = surveyed(model)
    (finding,) = of_kind(building, "repeated_name")
    assert (len(finding.elements), finding.stake.area) == (4, about(4 * 3.9 * 9.4))
    assert not of_kind(building, "space_use_guessed")
    settled = settled_by(model, finding)
    assert (uses(settled)["Plant room"], of_kind(settled, "repeated_name")) == ("residential", [])


@pytest.mark.parametrize(("name", "storeys"), [("Depot", 1), ("Model", 5)])
def test_a_depot_or_a_large_building_may_be_all_stores(name, storeys):
    model, _ = box(storeys, name=name)
    for z in range(0, 3 * storeys, 3):
        row(model, ["Store"] * 5, z)
    assert area(surveyed(model), use="storage") == about(200 * storeys)


@pytest.mark.parametrize("name", ["Plant room", "Garage"])
def test_the_only_space_of_a_house_does_not_give_it_its_use(name):
    model, _ = box(2)
    row(model, [name])
    building = surveyed(model)
    assert (building.use, area(building, 3, use="residential")) == ("residential", about(200))


@pytest.mark.parametrize(
    ("name", "names", "kind"),
    [
        ("Model", [], "building_use_guessed"),
        ("Model", ["Shop", "Shop"], "floor_in_no_space"),
        ("Office block", ["Office", 'Odd "name"', "X?", "X1", ""], "space_use_guessed"),
    ],
)
def test_the_fix_of_a_guess_settles_it_and_changes_no_use(name, names, kind):
    model, _ = box(name=name)
    row(model, names)
    before = surveyed(model)
    (finding,) = of_kind(before, kind)
    after = settled_by(model, finding)
    assert (finding.action, finding.stake.area > 0, of_kind(after, kind)) == ("imposed", True, [])
    assert [floor.use for floor in after.floors] == [floor.use for floor in before.floors]
