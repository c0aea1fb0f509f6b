"""Shapes, edges and what stands on roofs. Expected values are the dimensions that the models are built with."""

import math
from itertools import pairwise

import pytest

from bimloads.survey.corrections import RoofCorrection
from samples import irregular
from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import area, body_of, edge_lengths, envelope_of, near, on_columns, warnings


def tan(degrees):
    return math.tan(math.radians(degrees))


def frustum(length, width, rings):
    """Faces between rectangles (inset, z), and the flat top."""
    loops = [[(x, y, z) for x, y in rectangle(i, i, length - 2 * i, width - 2 * i)] for i, z in rings]
    sides = [[a[k], a[(k + 1) % 4], b[(k + 1) % 4], b[k]] for a, b in pairwise(loops) for k in range(4)]
    return [*sides, loops[-1]]


@pytest.mark.parametrize(
    ("form", "pitches", "top", "edges"),
    [
        ("flat", (0,), 6, {"eaves": 72}),
        ("monopitch", (20,), 6 + 12 * tan(20), {"eaves": 24, "high": 24, "verge": 24}),
        ("duopitch", (20,), 6 + 6 * tan(20), {"eaves": 48, "ridge": 24, "verge": 24}),
        ("troughed", (-20,), 6, {"high": 48, "valley": 24, "verge": 24}),
        ("hipped", (20,), 6 + 6 * tan(20), {"eaves": 72, "ridge": 12, "hip": 24 * math.sqrt(2)}),
        ("multispan", (20,), 6 + 2 * tan(20), {"eaves": 48, "ridge": 72, "valley": 48, "verge": 24}),
        ("sawtooth", (20,), 6 + 4 * tan(20), {"eaves": 24, "high": 72, "step": 48, "verge": 24}),
    ],
)
def test_each_form_with_its_pitch_top_and_edges(form, pitches, top, edges):
    model = Builder()
    model.building(24, 12, 6, form)
    body = body_of(model)
    (roof,) = body.roofs
    assert (roof.shape, roof.pitches, body.roof_z, roof.axis) == (form, near(pitches), near(top), (1, 0))
    assert edge_lengths(roof) == pytest.approx(edges, abs=0.01)
    assert (roof.parapets, roof.obstacles, len(body.tiers)) == ((), (), 1)


@pytest.mark.parametrize("rise", [0.8, 2.4, 5.0])
def test_a_vault_of_separate_facets(rise):
    model = Builder()
    model.building(24, 12, 6, "vault", rise=rise)
    body = body_of(model)
    assert ([roof.shape for roof in body.roofs], body.roof_z, len(body.facades)) == (["vault"], near(6 + rise), 4)


def test_a_finely_meshed_vault_becomes_few_strips():
    model = Builder()
    arc = [(6 - 10 * math.sin(a), 10 * math.cos(a) - 2) for a in (math.asin(0.6) * (1 - k / 60) for k in range(121))]
    faces = [[(0, *a), (24, *a), (24, *b), (0, *b)] for a, b in pairwise(arc)]
    model.walls(rectangle(0, 0, 24, 12), 0, 5.9)
    model.mesh("IfcRoof", faces)
    body = body_of(model)
    (roof,) = body.roofs
    assert (roof.shape, body.roof_z) == ("vault", near(8))
    assert len(roof.faces) <= 16


def test_a_dome_is_complex_and_has_a_bounded_number_of_faces():
    model = Builder()

    def at(ring, k):
        radius, angle = 10 * math.sin(ring * 0.08), k * math.tau / 48
        return radius * math.cos(angle), radius * math.sin(angle), 10 * math.cos(ring * 0.08)

    quads = [[at(r, k), at(r + 1, k), at(r + 1, k + 1), at(r, k + 1)] for r in range(12) for k in range(48)]
    model.mesh("IfcRoof", [quad if quad[0] != quad[3] else quad[:3] for quad in quads])
    model.walls([at(12, k)[:2] for k in range(48)], 0, 5.7)
    body = body_of(model, leak=0.02)
    assert (body.roofs[0].shape, body.roof_z) == ("complex", pytest.approx(10, abs=0.2))
    assert sum(len(roof.faces) for roof in body.roofs) <= 100


def test_intersecting_hipped_roofs_have_a_valley():
    (roof,) = body_of(irregular.l_shaped_hipped()).roofs
    diagonal = 5 * math.sqrt(2)
    assert roof.shape == "hipped"
    assert edge_lengths(roof) == pytest.approx(
        {"eaves": 88, "ridge": 24, "hip": 5 * diagonal, "valley": diagonal}, abs=0.01
    )


def test_gabled_roofs_that_run_through_each_other_are_cut_at_their_valleys():
    model = Builder()
    model.building(24, 10, 4, "duopitch", pitch=35)
    model.building(20, 10, 4, "duopitch", pitch=35, at=(17, -5), turn=90)
    body = body_of(model)
    (roof,) = body.roofs
    assert (roof.shape, sum(part.face.plan_area for part in roof.faces)) == ("complex", near(340))
    assert edge_lengths(roof)["valley"] == pytest.approx(4 * 5 * math.sqrt(2), abs=0.02)


@pytest.mark.parametrize(
    "ifc_class", ["IfcRoof", "IfcSlab", "IfcCovering", "IfcBuildingElementProxy", "IfcPlate", "IfcWall", "loose"]
)
def test_the_class_of_a_roof_does_not_matter(ifc_class):
    model = Builder()
    faces = [[(0, 0, 3), (12, 0, 3), (12, 4, 5), (0, 4, 5)], [(0, 4, 5), (12, 4, 5), (12, 8, 3), (0, 8, 3)]]
    model.walls(rectangle(0, 0, 12, 8), 0, faces)
    if ifc_class == "loose":
        for a, b, c, d in faces:
            model.mesh("IfcBuildingElementProxy", [[a, b, c]])
            model.mesh("IfcBuildingElementProxy", [[a, d, c]])
    else:
        model.roof(faces, 0.2, ifc_class, kind="FLOOR" if ifc_class == "IfcSlab" else None)
    (roof,) = body_of(model).roofs
    assert (roof.shape, len(roof.faces), area(roof.faces)) == ("duopitch", 2, near(24 * math.hypot(4, 2)))
    assert not any(part.assumed for part in roof.faces)


def test_layers_and_drainage_falls_are_one_flat_face():
    model = Builder()
    model.building(20, 10, 6, parapet=0.8)
    corners = [(x, y, 6.2) for x, y in rectangle(0.2, 0.2, 19.6, 9.6)]
    model.roof([[a, b, (10, 5, 6.05)] for a, b in pairwise([*corners, corners[0]])], 0.05, "IfcCovering")
    (roof,) = body_of(model).roofs
    assert (roof.shape, len(roof.faces), area(roof.faces), len(roof.parapets)) == ("flat", 1, near(200), 4)
    assert 6.05 < roof.top_z < 6.2


def test_overhangs_are_roof_with_soffits_and_do_not_widen_the_body():
    model = Builder()
    model.building(15, 10, 5, "duopitch", pitch=30, overhang=0.6)
    body = body_of(model)
    assert (body.length, body.width, body.tiers[0].eaves_z) == near((15, 10, 5))
    assert sum(part.face.plan_area for part in body.roofs[0].faces) == near(16.2 * 11.2)
    assert sum(soffit.face.plan_area for soffit in body.soffits) == near(16.2 * 11.2 - 150)
    assert all(soffit.overhang and soffit.face.normal[2] < 0 for soffit in body.soffits)


@pytest.mark.parametrize("annex", ["flat", "duopitch"])
def test_under_eaves_above_a_lower_roof_the_facade_is_at_the_wall(annex):
    model = Builder()
    model.building(12, 10, 7, "duopitch", overhang=0.8)
    model.building(6, 6, 3, annex, at=(12, 2))
    body = body_of(model)
    east = sorted(round(f.face.centroid[0], 3) for f in body.facades if f.face.normal[0] > 0.9)
    assert set(east) == {12, 18}
    assert sum(part.face.plan_area for part in body.sheltered) == near(0.8 * 6)


def test_a_roof_inside_its_parapet_runs_on_to_the_outer_face():
    model = Builder()
    model.walls(rectangle(0, 0, 20, 10), 0, 7)
    model.slab(rectangle(0.3, 0.3, 19.4, 9.4), 6)
    body = body_of(model)
    (roof,) = body.roofs
    assert (area(roof.faces), area(body.facades), area(roof.parapets)) == near((200, 360, 60))
    assert [parapet.height for parapet in roof.parapets] == near([1] * 4)


def test_a_railing_is_no_parapet():
    model = Builder()
    model.building(20, 10, 6)
    model.railing([(0.1, 0.1), (19.9, 0.1), (19.9, 9.9)], 6)
    (roof,) = body_of(model).roofs
    assert (roof.parapets, roof.obstacles) == ((), ())


def test_chimneys_plant_and_skylights_are_obstacles_with_the_roof_beneath_them():
    model = Builder()
    block = model.building(30, 20, 6)
    model.parts.remove(block.roofs[0])
    model.slab(rectangle(0, 0, 30, 20), 6, holes=[rectangle(20, 8, 4, 3)])
    model.prism("IfcColumn", rectangle(3, 3, 0.6, 0.8), 0, 7.5)
    model.prism("IfcBuildingElementProxy", rectangle(10, 10, 2, 3), 6, 8)
    model.prism("IfcPlate", rectangle(20, 8, 4, 3), 6.55, 6.6)
    body = body_of(model)
    (roof,) = body.roofs
    assert (body.roof_z, area(roof.faces), len(body.facades)) == near((6, 600, 4))
    assert sorted((o.outline.area, o.height) for o in roof.obstacles) == [
        near((0.48, 1.5)),
        near((6, 2)),
        near((12, 0.6)),
    ]


def test_a_stair_head_is_a_tier_but_not_the_main_roof():
    model = Builder()
    model.building(30, 20, 9, storeys=3)
    model.building(5, 4, 12, at=(10, 8), base=9)
    body = body_of(model)
    assert (body.roof_z, [roof.role for roof in body.roofs], len(body.tiers)) == (near(9), ["main", "secondary"], 2)


@pytest.mark.parametrize("form", ["flat", "duopitch"])
def test_a_dormer_does_not_change_the_main_roof(form):
    model = Builder()
    model.building(20, 12, 5, "duopitch", pitch=45)
    if form == "flat":
        model.block(rectangle(8, 2, 4, 2), 9, base=6.8)
    else:
        model.building(3.5, 4, 8.5, "duopitch", pitch=30, at=(12, 2), turn=90, base=6.8)
    body = body_of(model)
    assert [(roof.role, roof.shape) for roof in body.roofs] == [("main", "duopitch"), ("dormer", form)]
    assert (body.roofs[0].pitches, len(body.tiers), len(body.facades)) == ((45,), 1, 7)


def test_a_mansard_edge_is_a_trim_of_a_flat_roof():
    model = Builder()
    model.block(rectangle(0, 0, 30, 20), 6, frustum(30, 20, [(0, 6), (1, 6 + tan(60))]))
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.trim.kind, roof.trim.width, roof.trim.pitch) == ("flat", "mansard", near(1), near(60))


def test_a_curved_edge_is_a_trim_with_its_radius():
    model = Builder()
    quarter = [(1.5 - 1.5 * math.cos(k * math.pi / 8), 6 + 1.5 * math.sin(k * math.pi / 8)) for k in range(5)]
    model.walls(rectangle(0, 0, 30, 20), 0, 6)
    model.mesh("IfcRoof", frustum(30, 20, quarter))
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.trim.kind, roof.trim.width, roof.top_z) == ("flat", "curved", near(1.5), near(7.5))


def test_balconies_and_canopies_hang_on_the_body_and_only_the_top_one_is_seen():
    model = Builder()
    model.building(20, 10, 9, storeys=3)
    for z in (3, 6):
        model.slab(rectangle(2, -1.5, 5, 1.5), z)
    model.slab(rectangle(10, -3, 6, 3), 2.8)
    body = body_of(model)
    assert [(r.role, area(r.faces), r.top_z) for r in body.roofs[1:]] == [
        ("canopy", near(18), near(2.8)),
        ("canopy", near(7.5), near(6)),
    ]
    assert (body.length, body.width) == (20, 10)


def test_a_canopy_over_a_roof_terrace_has_air_beneath_it():
    model = Builder()
    model.building(30, 20, 6)
    model.slab(rectangle(5, 5, 8, 6), 9)
    on_columns(model, 5, 5, 8, 6, 6, 8.8)
    body = body_of(model)
    assert ([roof.role for roof in body.roofs], len(body.facades), area(body.sheltered)) == (
        ["main", "canopy"],
        4,
        near(48),
    )


@pytest.mark.parametrize("paved", [False, True])
def test_a_carport_is_a_free_standing_canopy(paved):
    model = Builder()
    model.slab(rectangle(0, 0, 12, 8), 3)
    on_columns(model, 0, 0, 12, 8, 0, 2.8)
    if paved:
        model.slab(rectangle(0, 0, 12, 8), 0)
    envelope = envelope_of(model)
    (body,) = envelope.bodies
    assert (body.facades, body.roofs[0].role, body.ground_z, body.roof_z) == ((), "canopy", 0, near(3))
    assert warnings(envelope, "free-standing canopy")


@pytest.mark.parametrize(("form", "storeys"), [("flat", 1), ("flat", 2), ("duopitch", 1), ("monopitch", 2)])
def test_a_missing_roof_is_assumed_on_the_tops_of_the_walls(form, storeys):
    model = Builder()
    block = model.building(20, 10, 6, form, storeys=storeys)
    model.parts = [part for part in model.parts if part not in block.roofs]
    model.window(block.walls[-2], 5)
    envelope = envelope_of(model)
    (roof,) = envelope.bodies[0].roofs
    assert (roof.shape, roof.top_z) == (form, pytest.approx(block.top - 0.2, abs=0.1))
    assert all(part.assumed and not part.elements for part in roof.faces)
    assert warnings(envelope, "no roof over")


def test_an_attic_floor_between_gables_is_not_the_roof():
    model = Builder()
    block = model.building(12, 8, 3.5, "duopitch", pitch=40)
    model.parts = [part for part in model.parts if part not in block.roofs]
    model.slab(rectangle(0.3, 0.3, 11.4, 7.4), 3, holes=[rectangle(4, 3, 3, 2.5)])
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.pitches, roof.faces[0].assumed) == ("duopitch", pytest.approx((40,), abs=1), True)


def test_bare_rafters_give_the_assumed_roof():
    model = Builder()
    model.slab(rectangle(0, 0, 30, 12), 0)
    for x in (0.15, 6, 12, 18, 24, 29.85):
        for y in (0, 12):
            model.column((x, y), 0, 4.5)
            model.beam((x, y, 5), (x, 6, 5 + 6 * tan(15)))
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.pitches, roof.faces[0].assumed) == ("duopitch", (15,), True)


def test_corrections_set_shape_and_guards_by_id_or_element_and_the_last_holds():
    model = Builder()
    block = model.building(20, 10, 6, "duopitch", pitch=8)
    entries = (
        RoofCorrection(match="r1", shape="hipped", snow_guards=True),
        RoofCorrection(match=block.roofs[1].id, shape="flat"),
        RoofCorrection(match="R7", snow_guards=False),
    )
    envelope = envelope_of(model, roofs=entries)
    (roof,) = envelope.bodies[0].roofs
    assert (roof.shape, roof.snow_guards) == ("flat", True)
    assert warnings(envelope, '"R7" matches no roof')


def test_the_project_file_encloses_a_canopy_and_opens_a_hall_and_ids_stay():
    model = Builder()
    for x, length, width in ((0, 30, 15), (40, 12, 8)):
        model.slab(rectangle(x, 0, length, width), 4)
        on_columns(model, x, 0, length, width, 0, 3.8)
    model.slab(rectangle(0, 0, 30, 15), 0)

    def found(*entries):
        return {body.roofs[0].id: area(body.facades) for body in envelope_of(model, roofs=entries).bodies}

    assert found() == near({"R1": 90 * 4, "R2": 0})
    swapped = (RoofCorrection(match="R1", enclosed=False), RoofCorrection(match="R2", enclosed=True))
    assert found(*swapped) == near({"R1": 0, "R2": 40 * 4})
    assert not warnings(envelope_of(model, roofs=swapped), "enclosed =")


def test_a_terrace_wholly_under_the_roof_is_outdoors():
    model = Builder()
    model.building(12, 10, 3)
    model.walls(rectangle(0, 0, 9.5, 10), 3, 5.8)
    model.slab(rectangle(0, 0, 12, 10), 6)
    body = body_of(model)
    assert (area(body.sheltered), area(body.soffits), area(body.facades)) == near((25, 25, 44 * 3 + 39 * 3))
    assert not any(facade.assumed for facade in body.facades)


def test_a_coping_is_part_of_the_parapet_and_no_roof():
    model = Builder()
    model.building(20, 10, 6, parapet=0.9)
    model.slab(rectangle(-0.15, -0.15, 20.3, 10.3), 7, 0.1, holes=[rectangle(0.35, 0.35, 19.3, 9.3)], kind="ROOF")
    body = body_of(model)
    (roof,) = body.roofs
    assert (body.roof_z, area(roof.faces), [parapet.height for parapet in roof.parapets]) == (
        near(6),
        near(200),
        near([1] * 4),
    )


def test_a_vault_that_reaches_far_beyond_its_walls_stays_one_roof():
    model = Builder()
    block = model.building(30, 24, 4, "vault", rise=2)
    model.parts = [part for part in model.parts if part in block.roofs]
    model.walls(rectangle(0, 6, 30, 18), 0, 3.8)
    body = body_of(model)
    (roof,) = body.roofs
    assert (roof.shape, body.width, sum(soffit.face.plan_area for soffit in body.soffits)) == ("vault", 18, near(180))


def test_eaves_mouldings_are_not_faces_of_the_roof():
    model = Builder()
    model.building(12, 8, 3, "hipped", pitch=22)
    cornice = [
        (x - 0.4, y - 0.4, z)
        for x, y, z in (p for f in frustum(12.8, 8.8, [(0, 2.9), (0.1, 2.92), (0.25, 3), (0.4, 3)])[:-1] for p in f)
    ]
    model.mesh("IfcCovering", [cornice[k : k + 4] for k in range(0, len(cornice), 4)])
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.pitches, len(roof.faces)) == ("hipped", (22,), 4)


def test_a_porch_almost_hidden_by_the_eaves_does_not_rise_to_them():
    model = Builder()
    model.building(12, 8, 9, "duopitch", overhang=1.2, storeys=3)
    model.building(3, 1.5, 2.5, at=(4, -1.5))
    body = body_of(model)
    assert max(f.face.z_range[1] for f in body.facades if f.face.centroid[1] < -1) == near(2.5)
    assert sum(part.face.plan_area for part in body.roofs[0].faces) == near(14.4 * 10.4)


def test_a_cone_keeps_every_facet():
    model = Builder()
    ring = [(6 * math.cos(k * math.tau / 32), 6 * math.sin(k * math.tau / 32)) for k in range(33)]
    model.walls(ring[:-1], 0, 3.9)
    model.mesh("IfcRoof", [[(*a, 4), (*b, 4), (0, 0, 8)] for a, b in pairwise(ring)])
    (roof,) = body_of(model).roofs
    assert (roof.shape, len(roof.faces), any(part.assumed for part in roof.faces)) == ("complex", 32, False)


def test_a_wide_roof_at_three_degrees_is_flat_but_keeps_its_ridge():
    model = Builder()
    model.building(60, 40, 8, "duopitch", pitch=3)
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.top_z, roof.parapets) == ("flat", near(8 + 20 * tan(3)), ())


def test_small_half_hips_leave_a_roof_duopitch():
    model = Builder()
    south = [(0, 0, 3), (16, 0, 3), (16, 3.5, 6.5), (14.5, 5, 8), (1.5, 5, 8), (0, 3.5, 6.5)]
    west = [(0, 6.5, 6.5), (0, 3.5, 6.5), (1.5, 5, 8)]
    model.block(
        rectangle(0, 0, 16, 10), 3, [south, west, *([(16 - x, 10 - y, z) for x, y, z in f] for f in (south, west))]
    )
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.pitches) == ("duopitch", (45,))


def test_solar_panels_on_a_slope_are_obstacles():
    model = Builder()
    model.building(16, 10, 5, "duopitch", pitch=45)
    for x in (2, 6, 10):
        model.roof([[(x, 1, 6.3), (x + 3, 1, 6.3), (x + 3, 4, 9.3), (x, 4, 9.3)]], 0.04, "IfcBuildingElementProxy")
    (roof,) = body_of(model).roofs
    assert (roof.shape, len(roof.faces), [o.height for o in roof.obstacles]) == ("duopitch", 2, near([0.3] * 3))


def test_several_pitched_roofs_at_several_heights_make_the_body_complex():
    model = Builder()
    for x, eaves, pitch in ((0, 4, 20), (8, 9, 30), (16, 6, 20)):
        model.building(8, 7, eaves, "duopitch", pitch=pitch, at=(x, 0))
    body = body_of(model)
    assert (body.roof_shape, body.roof_pitches, {roof.shape for roof in body.roofs}) == (
        "complex",
        (30, 20),
        {"duopitch"},
    )


def test_the_inner_teeth_of_a_low_sawtooth_are_not_clutter():
    model = Builder()
    model.building(30, 18, 6, "sawtooth", pitch=15, spans=6, overhang=0.8)
    (roof,) = body_of(model).roofs
    assert (roof.shape, len(roof.faces), roof.obstacles) == ("sawtooth", 6, ())


def test_an_unmodelled_gutter_does_not_part_two_spans():
    model = Builder()
    model.walls(rectangle(0, 0, 30, 20.5), 0, 5.8)
    slopes = [pair for y in (0, 10.5) for pair in pairwise([(y, 6), (y + 5, 7.5), (y + 10, 6)])]
    model.roof([[(0, *a), (30, *a), (30, *b), (0, *b)] for a, b in slopes])
    (roof,) = body_of(model, leak=0.01).roofs
    assert (roof.shape, sum(part.face.plan_area for part in roof.faces)) == ("multispan", near(615))


def test_a_lean_to_that_meets_a_flat_roof_is_a_roof_of_its_own():
    model = Builder()
    model.building(20, 12, 6, storeys=2)
    model.building(20, 4, 6 - 4 * tan(25), "monopitch", pitch=25, at=(0, -4))
    assert [(roof.shape, roof.trim) for roof in body_of(model).roofs] == [("flat", None), ("monopitch", None)]


def test_the_steps_of_a_sawtooth_are_where_they_are_drawn():
    model = Builder()
    model.building(24, 18, 5, "sawtooth", spans=3)
    (roof,) = body_of(model).roofs
    assert sorted(edge.start[1] for edge in roof.edges if edge.kind == "step") == near([6, 12])
