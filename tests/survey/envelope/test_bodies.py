"""Plans, tiers and façades. Expected values are the dimensions that the models are built with."""

import math
from itertools import pairwise

import pytest

from bimloads.errors import InputError
from samples import irregular
from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import area, body_of, envelope_of, near, on_columns, warnings

L_PLAN = [(0, 0), (24, 0), (24, 10), (10, 10), (10, 20), (0, 20)]
U_PLAN = [(0, 0), (30, 0), (30, 20), (22, 20), (22, 8), (8, 8), (8, 20), (0, 20)]
OBLIQUE_PLAN = [(0, 0), (20, 0), (20, 6), (12, 12), (0, 12)]


def test_a_box_has_four_facades_up_to_the_top_of_its_roof():
    model = Builder()
    block = model.building(20, 12, 9, storeys=3)
    body = body_of(model)
    assert (body.length, body.width, body.ground_z, body.roof_z, body.axis) == (20, 12, 0, near(9), (1, 0))
    assert sorted(facade.face.area for facade in body.facades) == near([108, 108, 180, 180])
    south = next(facade for facade in body.facades if facade.face.normal[1] < -0.9)
    assert set(south.elements) == {wall.id for wall in block.walls[::4]}
    assert south.face.polygon.bounds == near((0, 0, 20, 9))
    assert (body.soffits, len(body.tiers)) == ((), 1)


@pytest.mark.parametrize(
    ("plan", "plan_area", "perimeter"), [(L_PLAN, 340, 88), (U_PLAN, 432, 124), (OBLIQUE_PLAN, 216, 60)]
)
def test_an_irregular_plan_keeps_each_of_its_walls(plan, plan_area, perimeter):
    model = Builder()
    model.block(plan, 6, storeys=2)
    body = body_of(model)
    assert len(body.facades) == len(plan) == len(body.tiers[0].outline.exterior.coords) - 1
    assert (body.tiers[0].outline.area, area(body.facades)) == near((plan_area, 6 * perimeter))


def test_a_courtyard_is_a_hole_with_facades_and_its_paving_is_no_roof():
    model = Builder()
    model.block(rectangle(0, 0, 30, 24), 6, courtyards=[rectangle(10, 8, 10, 8)], storeys=2)
    paving = model.slab(rectangle(10, 8, 10, 8), -0.02)
    envelope = envelope_of(model)
    (body,) = envelope.bodies
    assert (area(body.roofs[0].faces), area(body.facades)) == near((640, 6 * (108 + 36)))
    assert (len(body.roofs), envelope.outside) == (1, {paving.id})


def test_a_round_tower_has_few_facades():
    model = Builder()
    model.block([(10 * math.cos(k * math.tau / 96), 10 * math.sin(k * math.tau / 96)) for k in range(96)], 9)
    body = body_of(model)
    assert 12 <= len(body.facades) <= 32
    assert (body.length, body.width) == pytest.approx((20, 20), abs=0.25)
    assert not body.soffits


def test_a_tower_on_a_podium_is_two_tiers_with_a_step():
    body = body_of(irregular.tower_on_podium())
    assert [(t.outline.area, t.bottom_z, t.top_z) for t in body.tiers] == [near((1200, 0, 8)), near((280, 8, 38))]
    tower, podium = body.roofs
    assert (tower.tier, podium.tier, podium.role, body.roof_z) == (1, 0, "secondary", near(38))
    steps = [edge for edge in podium.edges if edge.kind == "step"]
    assert [(edge.rise, edge.upper) for edge in steps] == [(near((30, 30)), tower.id)] * 4
    assert area(f for f in body.facades if f.tier == 1) == near(68 * 30)


def test_the_wall_under_a_flush_tower_belongs_to_the_tower():
    model = Builder()
    model.building(30, 20, 4)
    model.building(10, 8, 16, base=4, storeys=4)
    south = {f.tier: f.face.polygon.bounds for f in body_of(model).facades if f.face.normal[1] < -0.9}
    assert south == {0: near((0, 0, 20, 4)), 1: near((0, 0, 10, 16))}


def test_set_backs_and_twin_towers_each_get_a_tier():
    model = Builder()
    model.building(40, 20, 4)
    model.building(10, 10, 13, at=(2, 5), base=4, storeys=3)
    model.building(12, 12, 19, at=(25, 4), base=4, storeys=5)
    model.building(8, 8, 22, at=(27, 6), base=19)
    found = sorted((round(t.outline.area), round(t.bottom_z), round(t.top_z)) for t in body_of(model).tiers)
    assert found == [(64, 19, 22), (100, 4, 13), (144, 4, 19), (800, 0, 4)]


def test_separate_buildings_are_separate_bodies_largest_first():
    model = Builder()
    model.building(8, 6, 3)
    model.building(20, 10, 6, "duopitch", at=(20, 0), turn=30)
    large, small = envelope_of(model).bodies
    assert [(b.id, b.length, b.width) for b in (large, small)] == [("B1", near(20), near(10)), ("B2", 8, 6)]
    assert [large.axis, large.roofs[0].axis] == [near((math.sqrt(3) / 2, 0.5))] * 2
    assert [large.roofs[0].id, small.roofs[0].id] == ["R1", "R2"]


def test_a_storey_that_juts_out_has_a_soffit():
    model = Builder()
    model.building(20, 10, 3)
    model.block(rectangle(0, -3, 20, 13), 9, base=3.2, storeys=2)
    body = body_of(model)
    (soffit,) = body.soffits
    assert (soffit.face.area, soffit.face.centroid[2], soffit.face.normal, soffit.overhang) == (
        near(60),
        near(3),
        (0, 0, -1),
        False,
    )
    assert [(tier.outline.area, tier.top_z) for tier in body.tiers] == [near((200, 9)), near((260, 9))]


def test_loggias_leave_the_facade_in_one_piece_with_their_doors():
    model = Builder()
    notched = [(0, 0), (8, 0), (8, 2), (12, 2), (12, 0), (20, 0), (20, 12), (0, 12)]
    for z in range(0, 12, 3):
        model.slab(rectangle(0, 0, 20, 12), z)
        walls = model.walls(notched if z in (3, 6) else rectangle(0, 0, 20, 12), z, z + 2.8)
        if z in (3, 6):
            model.door(walls[2], 2.0, 1.5, 2.0)
    model.slab(rectangle(0, 0, 20, 12), 12)
    body = body_of(model)
    assert len(body.facades) == 4
    assert [opening.area for facade in body.facades for opening in facade.openings] == near([3, 3])


def test_a_curtain_wall_of_loose_panes_is_a_facade():
    model = Builder()
    block = model.building(12, 8, 4)
    model.parts.remove(block.walls[0])
    panes = [
        model.prism("IfcPlate", rectangle(x + 0.03, 0, 1.44, 0.03), z, z + 1.85)
        for x in [i * 1.5 for i in range(8)]
        for z in (0, 1.9)
    ]
    body = body_of(model)
    south = next(facade for facade in body.facades if facade.face.normal[1] < -0.9)
    assert (south.face.area, south.assumed) == (near(48), False)
    assert {pane.id for pane in panes} <= set(south.elements)


def test_plinths_pilasters_and_fins_do_not_change_the_facades():
    model = Builder()
    model.building(20, 10, 6, storeys=2)
    for x in (4, 8, 12, 16):
        model.column((x, 0), 0, 5.8, 0.4)
    model.wall((10, 10), (10, 13), 0, 2.5)
    body = body_of(model)
    assert (body.length, body.width, len(body.facades)) == (20, 10, 4)


def test_a_missing_facade_is_closed_with_a_warning():
    model = Builder()
    block = model.building(20, 10, 4)
    model.parts.remove(block.walls[1])
    envelope = envelope_of(model)
    (assumed,) = (facade for facade in envelope.bodies[0].facades if facade.assumed)
    assert (assumed.face.area, assumed.face.normal, assumed.elements) == (near(40), near((1, 0, 0)), ())
    assert warnings(envelope, "no wall in 40 m²")


def test_a_frame_of_slabs_and_columns_is_a_building_without_its_facades():
    model = Builder()
    for z in (3, 6, 9):
        model.slab(rectangle(0, 0, 12, 8), z)
        on_columns(model, 0, 0, 12, 8, z - 3, z - 0.2)
    body = body_of(model)
    assert (body.length, body.width, body.ground_z, body.roof_z) == near((12, 8, 0, 9))
    assert area(facade for facade in body.facades if facade.assumed) == near(40 * 9)


def test_a_model_of_paving_alone_is_refused():
    model = Builder()
    model.slab(rectangle(0, 0, 20, 10), 0)
    with pytest.raises(InputError, match="No building"):
        envelope_of(model)


def test_a_storey_without_roof_and_with_a_wall_missing_is_found_from_its_floor():
    model = Builder()
    block = model.building(20, 10, 3)
    model.parts = [part for part in model.parts if part not in (*block.roofs, block.walls[0])]
    for x in (5, 10, 15):
        model.door(model.wall((x, 0), (x, 9.7), 0, 2.8), 5)
    body = body_of(model)
    assert (body.length, body.width, body.roof_z, body.roofs[0].faces[0].assumed) == (20, 10, near(2.8), True)


def test_solid_balustrades_do_not_enclose_balconies():
    model = Builder()
    model.building(24, 12, 12, storeys=4)
    for z in (3, 6, 9):
        model.slab(rectangle(4, -2, 8, 2), z)
        for start, end in pairwise([(4.1, 0), (4.1, -1.9), (11.9, -1.9), (11.9, 0)]):
            model.wall(start, end, z, z + 1.2)
    body = body_of(model)
    assert (body.width, len(body.facades), [p.height for p in body.roofs[1].parapets]) == (12, 4, near([1.2] * 3))


def test_a_joint_between_panes_does_not_open_a_glass_box():
    model = Builder()
    model.slab(rectangle(0, 0, 12, 8), 0)
    model.slab(rectangle(0, 0, 12, 8), 4)
    for bottom, top in ((0, 1.04), (1.1, 3.8)):
        for pane in ((0, 0, 12, 0.03), (0, 7.97, 12, 0.03), (0, 0, 0.03, 8), (11.97, 0, 0.03, 8)):
            model.prism("IfcPlate", rectangle(*pane), bottom, top)
    assert area(facade for facade in body_of(model).facades if not facade.assumed) == near(160)


def test_a_bridge_joins_two_blocks_into_one_body():
    model = Builder()
    model.building(15, 12, 12, storeys=4)
    model.building(15, 12, 9, at=(25, 0), storeys=3)
    model.building(10, 3, 9, at=(15, 4), base=6)
    body = body_of(model)
    assert (body.length, body.roof_z, area(body.soffits)) == near((40, 12, 30))


def test_a_wall_that_leaves_a_hall_open_at_both_ends_is_a_facade():
    model = Builder()
    model.slab(rectangle(0.4, 0, 9.2, 30), 7)
    for x in (0.1, 9.9):
        model.prism("IfcBeam", rectangle(x - 0.1, 0, 0.2, 30), 0, 7)
    body = body_of(model)
    assert (body.length, body.width, area(f for f in body.facades if f.assumed)) == near((30, 10, 140))


def test_a_narrow_passage_parts_two_buildings():
    model = Builder()
    model.building(20, 10, 9, storeys=3)
    model.building(10, 10, 3, at=(21, 0))
    assert [(body.length, area(body.roofs[0].faces)) for body in envelope_of(model).bodies] == [
        near((20, 200)),
        near((10, 100)),
    ]


def test_a_roof_that_comes_down_to_the_ground_has_only_its_gables():
    model = Builder()
    model.slab(rectangle(0, 0, 20, 10), 0)
    model.roof([[(0, 0, 0), (20, 0, 0), (20, 5, 7), (0, 5, 7)], [(0, 5, 7), (20, 5, 7), (20, 10, 0), (0, 10, 0)]])
    for x in (0, 20):
        model.mesh("IfcWall", [[(x, 0, 0), (x, 10, 0), (x, 5, 7)]])
    body = body_of(model)
    assert (body.length, body.width, len(body.facades), body.soffits) == (pytest.approx(20, abs=0.01), near(10), 2, ())
    assert area(body.facades) == near(70)


def test_gables_that_run_out_under_the_eaves_do_not_widen_the_attic():
    model = Builder()
    block = model.building(16, 10, 3.2, "duopitch", pitch=35, overhang=1)
    model.slab(rectangle(0, 0, 16, 10), 2.6)
    model.parts = [part for part in model.parts if part not in block.walls[1::2]]
    for x in (0, 16):
        model.mesh(
            "IfcWall", [[(x, 0, 0), (x, 10, 0), (x, 10, 2.2), (x, 11, 2.2), (x, 5, 6.4), (x, -1, 2.2), (x, 0, 2.2)]]
        )
    body = body_of(model)
    assert (body.width, len(body.facades)) == (pytest.approx(10, abs=0.01), 4)


def test_a_wall_exported_as_a_footing_is_a_facade():
    model = Builder()
    block = model.building(20, 10, 4)
    block.walls[1].ifc_class = "IfcFooting"
    assert not any(facade.assumed for facade in body_of(model).facades)
