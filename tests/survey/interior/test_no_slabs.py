"""Floors that a model shows only by beams, doors or partitions, and slabs that the envelope has left outside."""

from dataclasses import replace
from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.survey import survey
from bimloads.survey.corrections import Corrections
from bimloads.survey.envelope import find_envelope
from bimloads.survey.interior import find_interior
from samples.builder import Builder, rectangle
from samples.kit.fit_out import pierce
from tests.survey.interior.surveyed import about, area, box, floors, of_kind, surveyed


def frame(xs, ys, levels, **placement):
    """Columns and beams 0.3 m wide on a grid, and nothing else."""
    model = Builder(**placement)
    for at in product(xs, ys):
        model.column(at, 0, levels[-1])
    for z in levels:
        for (a, b), y in product(pairwise(xs), ys):
            model.beam((a, y, z), (b, y, z))
        for (a, b), x in product(pairwise(ys), xs):
            model.beam((x, a, z), (x, b, z))
    return model


def joists(model, xs, z, **details):
    return [model.beam((x, 0.1, z), (x, 9.9, z), 0.1, 0.25, **details) for x in xs]


@settings(derandomize=True, max_examples=8, deadline=None)
@given(st.integers(1, 3), st.integers(1, 2), st.sampled_from([4.0, 7.5, 11.0]), st.sampled_from([0.0, 37.0]))
def test_a_bare_frame_has_a_floor_on_each_level_but_the_roof(across, along, span, rotation):
    xs, ys = [span * i for i in range(across + 1)], [6.0 * i for i in range(along + 1)]
    building = surveyed(frame(xs, ys, [3.5, 7, 10.5], rotation=rotation))
    for z in (3.5, 7):
        assert xs[-1] * ys[-1] - 0.01 < area(building, z) < (xs[-1] + 0.3) * (ys[-1] + 0.3) + 0.01
    assert area(building, 10.5) == 0


def test_the_missing_weight_is_told_and_each_level_is_a_storey():
    """Two floors at 5 kN/m², between 12 x 6 m on the axes and 12.3 x 6.3 m over the beams."""
    model = read_model(source_from_bytes(frame([0, 6, 12], [0, 6], [3.5, 7, 10.5]).to_bytes(), "model.ifc"))
    building = survey(replace(model, storeys=()), Corrections())
    (finding,) = of_kind(building, "beams_without_slab")
    assert (finding.action, len(finding.elements)) == ("permanent", 14)
    assert 720 <= finding.size <= 775
    assert [storey.z for storey in building.storeys] == about([0, 3.5, 7])
    assert [floor.storey for floor in building.floors] == [storey.id for storey in building.storeys]


def test_a_frame_whose_only_slab_is_its_roof_has_all_its_floors():
    model = frame([0, 6, 12], [0, 6, 12], [3.5, 7, 10.5])
    model.slab(rectangle(-0.15, -0.15, 12.3, 12.3), 10.7, kind="ROOF")
    building = surveyed(model)
    assert [area(building, z) for z in (0, 3.5, 7)] == about([12.3**2] * 3)


def test_an_atrium_in_a_frame_stays_open():
    building = surveyed(frame([0, 5, 20, 25], [0, 5, 20, 25], [3.5, 7]))
    assert 25**2 - 15**2 <= area(building, 3.5) <= 25.3**2 - 14.7**2 + 0.1
    assert [finding.stake.area for finding in of_kind(building, "bay_taken_as_void")] == about([14.7**2])


def test_crane_beams_along_a_hall_are_no_floor():
    model = Builder()
    model.building(20, 10, 9)
    for x, y in product((1, 7, 13), (0.8, 9.2)):
        model.beam((x, y, 6), (x + 6, y, 6))
    assert area(surveyed(model)) == about(200)


@pytest.mark.parametrize("spacing", [0.6, 5.0])
def test_joists_or_beams_between_walls(spacing):
    model, block = box(2)
    model.parts.remove(block.floors[1])
    joists(model, [spacing * i for i in range(1, round(20 / spacing))], 3)
    assert area(surveyed(model), 3) == about(200)


def test_a_storey_that_is_half_slab_and_half_joists():
    model, block = box(2)
    model.parts.remove(block.floors[1])
    model.slab(rectangle(0, 0, 10, 10), 3)
    joists(model, range(11, 20), 2.9)
    assert area(surveyed(model), 3) == about(200)


def test_beams_under_a_slab_or_across_its_hole_add_nothing():
    model, block = box(2)
    pierce(block.floors[1], rectangle(3, 2, 14, 6))
    joists(model, [1, 2, 5, 10, 15, 18], 2.8)
    building = surveyed(model)
    assert (area(building, 3), of_kind(building, "beams_without_slab")) == (about(200 - 84), [])


def test_ring_beams_and_the_ties_of_a_roof_are_no_floor():
    model = Builder()
    model.building(20, 10, 6, "duopitch", pitch=35)
    for start, end in pairwise([*(ring := rectangle(0.15, 0.15, 19.7, 9.7)), ring[0]]):
        model.beam((*start, 3), (*end, 3))
    joists(model, range(2, 20, 2), 5.8)
    assert area(surveyed(model)) == about(200)


def test_the_bottom_chords_of_deep_trusses_are_no_floor():
    model = Builder()
    model.building(20, 10, 9)
    joists(model, (4, 8, 12, 16), 6)
    for x, (low, high) in product((4, 8, 12, 16), [(2.5, 0.5), (2.5, 5), (7.5, 5), (7.5, 9.5)]):
        model.beam((x, low, 6), (x, high, 8.8), 0.1, 0.1)
    assert area(surveyed(model)) == about(200)


@pytest.mark.parametrize("door", [True, False])
def test_bare_joists_outdoors_are_a_balcony_behind_a_door_and_else_a_pergola(door):
    model, block = box(2)
    for x in range(4, 9):
        model.beam((x, -2, 3), (x, 0, 3), 0.1, 0.2)
    if door:
        model.door(block.walls[4], 6)
    assert area(surveyed(model, ground_level=0.0), kind="balcony") == pytest.approx(4.1 * 2 * door, abs=0.02)


@pytest.mark.parametrize(("doors", "partitions", "expected"), [(1, 1, 200), (0, 2, 200), (0, 0, 0)])
def test_a_storey_with_doors_or_partitions_but_no_slab_is_loaded(doors, partitions, expected):
    model, block = box(3)
    model.parts.remove(block.floors[1])
    walls = [model.wall((x, 0.3), (x, 9.7), 3, 5.8) for x in (5, 12)[:partitions]]
    for wall in walls[:doors]:
        model.door(wall, 4)
    building = surveyed(model)
    assert (area(building, 3), len(of_kind(building, "storey_without_slab"))) == (about(expected), bool(expected))


def test_floors_that_the_envelope_has_left_outside_are_loaded():
    """The envelope is made to end at the first floor, under a canopy."""
    model = read_model(source_from_bytes(box(4)[0].to_bytes(), "model.ifc"))
    (body,) = find_envelope(model, Corrections()).bodies
    low = replace(body.tiers[0], top_z=3.0, eaves_z=3.0)
    misread = replace(body, tiers=(low,), roofs=tuple(replace(roof, role="canopy") for roof in body.roofs))
    interior = find_interior(model, [misread], frozenset(), Corrections())
    assert [(floor.face.centroid[2], floor.face.area) for floor in floors(interior, kind="floor")] == [
        about((z, 200)) for z in (0, 3, 6, 9)
    ]


def test_the_lowest_floor_of_a_house_on_a_slope_is_its_ground_floor():
    model, _ = box()
    # The ground falls from the floor's level at x = 10 to 2.5 m under it at the west wall.
    model.terrain([(-20, -20, -7.5), (40, -20, 7.5), (40, 30, 7.5), (-20, 30, -7.5)])
    building = surveyed(model)
    assert (area(building, kind="floor"), of_kind(building, "no_ground_floor")) == (about(200), [])
