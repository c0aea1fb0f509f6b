"""The ground, and what is not building."""

import math

import pytest

from bimloads.errors import InputError
from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import area, body_of, envelope_of, level_ground, near, on_columns, warnings


def with_basement():
    model = Builder()
    block = model.building(20, 10, 106, base=97, storeys=3)
    return model, block


def test_terrain_gives_the_ground_and_the_basement_takes_no_wind():
    model, _ = with_basement()
    level_ground(model, 99.8)
    envelope = envelope_of(model)
    (body,) = envelope.bodies
    assert (body.ground_z, area(body.facades)) == near((99.8, 60 * 6.2))
    assert not warnings(envelope, "ground")


def test_without_terrain_the_lowest_outer_door_gives_the_ground_with_a_warning():
    model, block = with_basement()
    model.door(block.walls[4], 5)
    envelope = envelope_of(model)
    assert envelope.bodies[0].ground_z == near(100)
    assert warnings(envelope, "ground is assumed at z = 100.00")


def test_the_name_of_a_storey_tells_a_basement():
    model, _ = with_basement()
    model.storeys = dict(zip(model.storeys, ("Keller", "Wohnen", "Schlafen"), strict=True))
    assert body_of(model).ground_z == near(100)


def test_sloping_ground_counts_from_its_low_side():
    model, _ = with_basement()
    model.terrain([(-20, -20, 95), (40, -20, 101), (40, 30, 101), (-20, 30, 95)])
    envelope = envelope_of(model)
    # The ground rises 0.1 per metre along x, and is at 97 at the west wall.
    assert envelope.bodies[0].ground_z == pytest.approx(97, abs=0.15)
    assert any("slopes" in finding.message for finding in envelope.findings)


def test_the_project_file_sets_the_ground():
    model, _ = with_basement()
    level_ground(model, 100)
    body = body_of(model, ground_level=98.5)
    assert (body.ground_z, area(body.facades)) == near((98.5, 60 * 7.5))


def test_a_ground_level_above_the_roof_is_refused():
    model, _ = with_basement()
    with pytest.raises(InputError, match="ground_level"):
        envelope_of(model, ground_level=120)


def test_two_buildings_on_one_buried_garage_are_two_bodies():
    model = Builder()
    model.building(50, 20, 0, base=-3)
    model.building(15, 12, 9, at=(2, 4), storeys=3)
    model.building(12, 12, 6, at=(33, 4), storeys=2)
    level_ground(model, reach=90)
    envelope = envelope_of(model)
    assert [(b.length, b.width, b.ground_z) for b in envelope.bodies] == [(15, 12, 0), (12, 12, 0)]
    assert warnings(envelope, "676 m² of basement")


def test_site_works_are_outside_whatever_their_class():
    model = Builder()
    model.building(12, 8, 6, "duopitch", storeys=2)
    ring = [(16 + 3 * math.cos(k * math.tau / 12), 4 + 3 * math.sin(k * math.tau / 12), 7) for k in range(13)]
    crown = [[ring[k], ring[k + 1], (16, 4, tip)][::way] for k in range(12) for tip, way in ((12, 1), (3, -1))]
    site = [
        level_ground(model, -0.05),
        model.slab(rectangle(-30, -12, 70, 6), 0, name="Road"),
        model.slab(rectangle(0, -4, 12, 4), 0, kind="ROOF", name="Patio"),
        *model.walls(rectangle(-6, -5, 30, 20), 0, 2.0, 0.2),
        model.wall((-5.8, 4), (0, 4), 0, 2.0),
        model.mesh("IfcBuildingElementProxy", crown, closed=True, name="Tree"),
        model.prism("IfcBuildingElementProxy", rectangle(15.8, 3.8, 0.4, 0.4), 0, 4, name="Trunk"),
    ]
    envelope = envelope_of(model)
    (body,) = envelope.bodies
    assert (body.length, body.width, len(body.roofs)) == (12, 8, 1)
    assert envelope.outside == {part.id for part in site}


def test_an_outside_stair_and_its_landing_belong_to_the_building():
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    model.slab(rectangle(12, 2, 1.5, 1.5), 3)
    model.stair((18, 2.75, 0), (13.5, 2.75, 3))
    assert not envelope_of(model).outside


@pytest.mark.parametrize("plan", [rectangle(12, 0, 10, 8), rectangle(30, 0, 10, 8), rectangle(-2, -2, 16, 12)])
def test_a_neighbour_or_a_zoning_volume_modelled_as_a_solid_is_no_roof(plan):
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    model.prism("IfcBuildingElementProxy", plan, 0, 10)
    body = body_of(model)
    assert (len(body.roofs), body.roof_z, body.length) == (1, near(6), 12)


def test_ground_modelled_as_a_slab_buries_a_basement_with_windows():
    model, block = with_basement()
    for wall in block.walls[:4]:
        model.window(wall, 5, 4, 1.2)
    model.slab(rectangle(-15, -15, 50, 40), 100, holes=[rectangle(-1, -1, 22, 12)])
    body = body_of(model)
    assert (body.ground_z, len(body.roofs)) == (near(100), 1)


def test_paving_on_the_high_side_of_a_slope_is_no_canopy():
    model, _ = with_basement()
    model.terrain([(-20, -20, 97), (10, -20, 97), (10, 30, 97), (-20, 30, 97)])
    model.terrain([(10, -20, 100), (20, -20, 100), (20, 30, 100), (10, 30, 100)])
    model.slab(rectangle(20, 0, 4, 10), 100)
    assert len(body_of(model).roofs) == 1


def test_houses_on_a_hillside_each_stand_on_their_own_floor_with_one_warning():
    model = Builder()
    for index in range(4):
        model.building(10, 8 - index / 2, 6 + index * 0.7, at=(14 * index, 0), base=index * 0.7, storeys=2)
    envelope = envelope_of(model)
    assert [body.ground_z for body in envelope.bodies] == near([0, 0.7, 1.4, 2.1])
    assert len(warnings(envelope, "ground")) == 1


def test_a_house_on_stilts_has_air_beneath_it():
    model = Builder()
    model.building(12, 8, 6, base=3)
    on_columns(model, 0, 0, 12, 8, 0, 2.8)
    body = body_of(model)
    assert (body.ground_z, body.tiers[0].bottom_z, area(body.soffits)) == near((0, 2.8, 96))


def test_a_ground_level_far_below_the_building_gives_a_warning():
    model = Builder()
    model.building(12, 8, 6)
    assert warnings(envelope_of(model, ground_level=-20), "clear of the ground, by up to 19.8 m")


def blind_basement(floor):
    """A basement at `floor` under two storeys with windows and an entrance."""
    model = Builder()
    block = model.building(20, 10, floor + 9, base=floor, storeys=3)
    for wall in block.walls[4:]:
        model.window(wall, 3, 3, 1.4)
    model.door(block.walls[4], 8)
    return model, block


def test_a_door_in_a_blind_basement_does_not_win_over_the_entrance_at_zero():
    model, block = blind_basement(-3)
    model.door(block.walls[0], 8)
    (finding,) = warnings(envelope := envelope_of(model), "ground is assumed")
    # A storey of 3 m hangs on the doubt, against 6 m above the ground.
    assert (envelope.bodies[0].ground_z, finding.stake.share) == near((0, 0.5))
    assert finding.fix == "[site]\nground_level = 0.0"


def test_a_blind_garage_storey_at_zero_is_above_ground():
    model, block = blind_basement(0)
    model.door(block.walls[0], 8, 3)
    assert body_of(model).ground_z == 0


def test_zero_at_the_floor_of_a_blind_basement_does_not_win_over_the_entrance():
    assert body_of(blind_basement(0)[0]).ground_z == near(3)


@pytest.mark.parametrize("floor", [0, 40])
def test_the_feet_of_a_porch_win_over_a_basement_door(floor):
    model, block = blind_basement(floor)
    model.door(block.walls[0], 8)
    model.slab(rectangle(5, 10, 6, 3), floor + 6)
    for x in (5.2, 10.8):
        model.column((x, 12.8), floor + 3, floor + 5.8)
    assert body_of(model).ground_z == near(floor + 3)


@pytest.mark.parametrize("depth", [2, 12])
def test_a_pavement_at_the_upper_entrance_of_a_split_level_house_is_no_canopy(depth):
    model, block = blind_basement(-3)
    model.window(block.walls[0], 8, 8, 1.4)
    model.slab(rectangle(0, 10, 20, depth), 0)
    body = body_of(model)
    assert (body.ground_z, len(body.roofs)) == (-3, 1)


def test_a_railed_balcony_over_a_walk_out_basement_is_a_canopy():
    model, block = blind_basement(-3)
    model.window(block.walls[0], 8, 8, 1.4)
    model.slab(rectangle(2, -2, 8, 2), 0)
    model.railing([(2.1, 0), (2.1, -1.9), (9.9, -1.9), (9.9, 0)], 0)
    assert [area(roof.faces) for roof in body_of(model).roofs[1:]] == near([16])


def test_a_balcony_door_alone_does_not_bury_the_storey_at_zero():
    model = Builder()
    model.door(model.building(20, 10, 6, storeys=2).walls[4], 5)
    assert body_of(model).ground_z == 0
