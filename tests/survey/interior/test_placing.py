"""Rooms drawn a storey off, only as a footprint, or as zones give their use to the right floor."""

import pytest

from samples.builder import rectangle
from tests.survey.interior.surveyed import about, area, box, of_kind, surveyed

WHOLE = rectangle(0.3, 0.3, 19.4, 9.4)


def three_storeys(drawn, belongs=(0, 3, 6), names=("Shop", "Archive", "Office")):
    model, _ = box(3)
    for name, z, level in zip(names, drawn, belongs, strict=True):
        model.space(WHOLE, z, z + 2.8, name).level = level
    return surveyed(model)


def by_level(building):
    return [(round(floor.face.centroid[2]), floor.use, round(floor.face.area)) for floor in building.floors]


RIGHT = [(0, "retail", 200), (3, "storage", 200), (6, "office", 200)]


@pytest.mark.parametrize(
    ("drawn", "moved"),
    [((-3, 0, 3), 3), ((3, 6, 9), 3), ((0, 6, 12), 2), ((0, 0, 0), 2), ((0, 0, 6), 1)],
    ids=["down", "up", "elevation twice", "no elevation", "one storey"],
)
def test_rooms_drawn_off_their_storey_are_moved_to_it(drawn, moved):
    building = three_storeys(drawn)
    assert by_level(building) == RIGHT
    assert [len(finding.elements) for finding in of_kind(building, "spaces_moved")] == [moved]


def test_rooms_that_are_drawn_right_but_all_put_on_one_storey_stay():
    building = three_storeys((0, 3, 6), (0, 0, 0))
    assert (by_level(building), of_kind(building, "spaces_moved"), of_kind(building, "spaces_off_storey")) == (
        RIGHT,
        [],
        [],
    )


def test_a_room_that_fits_either_storey_stays_with_a_warning():
    building = three_storeys([0], [3], ["Archive"])
    (finding,) = of_kind(building, "spaces_off_storey")
    assert ([space.z for space in building.spaces], finding.stake.area) == (about([0]), about(19.4 * 9.4))


@pytest.mark.parametrize("below", [0.0, 0.25])
def test_rooms_with_no_height_at_or_under_the_finished_floor(below):
    model, _ = box(2)
    for z in (0, 3):
        for name, west, width in (("Office", 0.3, 13.65), ("Archive", 14.05, 5.65)):
            outline = [(x, y, z - below) for x, y in rectangle(west, 0.3, width, 9.4)]
            model.mesh("IfcSpace", [outline], name=name).level = z
    building = surveyed(model)
    assert (area(building, use="office"), area(building, use="storage")) == about((280, 120))


def test_a_zone_gives_its_use_to_the_floor_that_no_space_has():
    model, _ = box()
    model.prism("IfcSpatialZone", WHOLE, 0, 2.8, name="Storage")
    model.space(rectangle(0.3, 0.3, 4.7, 9.4), 0, 2.8, "Office")
    building = surveyed(model)
    assert (area(building, use="office"), area(building, use="storage")) == pytest.approx((50, 150), abs=0.5)


def test_a_zone_through_two_storeys_loads_both():
    model, _ = box(2)
    model.prism("IfcSpatialZone", WHOLE, 0, 5.8, name="Retail")
    assert area(surveyed(model), use="retail", assumed=False) == about(400)
