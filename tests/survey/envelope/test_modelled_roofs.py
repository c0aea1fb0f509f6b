"""What is modelled outranks what could be assumed. Expected values are the built dimensions."""

import math
from itertools import pairwise

import numpy as np
import pytest

from samples import branco
from samples.builder import Builder, rectangle
from samples.kit import solids
from tests.survey.envelope.surveyed import area, body_of, envelope_of, near, on_columns, warnings


def tan(degrees):
    return math.tan(math.radians(degrees))


def without_roof(model, block):
    model.parts = [part for part in model.parts if part not in block.roofs]
    return model


def is_assumed(body):
    return any(part.assumed for part in (*body.facades, *(part for roof in body.roofs for part in roof.faces)))


@pytest.mark.parametrize(("length", "depth", "height"), [(30, 6, 4), (60, 3, 3), (40, 4, 6.5)])
@pytest.mark.parametrize("form", ["flat", "duopitch"])
def test_a_flat_annex_along_a_taller_block_keeps_its_own_roof(length, depth, height, form):
    model = Builder()
    model.building(length, 12, 8, form, storeys=2)
    model.building(length, depth, height, at=(0, -depth))
    body = body_of(model)
    assert [(roof.shape, roof.top_z) for roof in body.roofs[1:]] == [("flat", near(height))]
    assert not is_assumed(body)


def test_a_flat_link_between_two_gables_is_no_attic_floor():
    model = Builder()
    for x in (0, 16):
        model.building(12, 10, 3, "duopitch", pitch=40, at=(x, 0))
    model.building(4, 10, 3, at=(12, 0))
    assert not is_assumed(body_of(model))


@pytest.mark.parametrize("height", [1.6, 1.9, 2.4, 3.5])
def test_a_slab_behind_a_blind_parapet_is_the_roof(height):
    model = Builder()
    model.building(30, 20, 6, parapet=height)
    (roof,) = body_of(model).roofs
    assert (roof.top_z, [parapet.height for parapet in roof.parapets]) == (near(6), near([height] * 4))


def ribbed_hall(ribs, depth, pitch, ifc_class="IfcPlate", width=1.0, flank=0.02):
    """12 x 8 m, eaves at 4 m. Each sheet runs down a slope, and ends on a crest."""
    model, step = Builder(), width / ribs
    without_roof(model, model.building(12, 8, 4, "duopitch", pitch=pitch))
    rib = [(0, 0), (0.7 * step - 2 * flank, 0), (0.7 * step - flank, depth), (step - flank, depth)]
    profile = [*((k * step + x, z) for k in range(ribs) for x, z in rib), (width, depth)]
    for x0 in np.arange(0, 12 - width / 2, width):
        for y in (0, 8):
            ends = [[(x0 + x, v, z + h) for x, z in profile] for v, h in ((y, 4), (4, 4 + 4 * tan(pitch)))]
            quads = [[a, b, c, d] for (a, b), (d, c) in zip(*map(pairwise, ends), strict=True)]
            model.mesh(ifc_class, quads)
    return model


@pytest.mark.parametrize(
    ("ribs", "depth", "pitch", "ifc_class", "width"),
    [
        *((ribs, 0.04, 8, "IfcPlate", 1.0) for ribs in (1, 2, 3, 4, 7, 8, 12)),
        (3, 0.16, 6, "IfcSlab", 1.0),
        (5, 0.04, 25, "IfcBeam", 1.0),
        (5, 0.04, 40, "IfcBuildingElementProxy", 1.0),
        (4, 0.04, 15, "IfcMember", 1.0),
        (1, 0.06, 15, "IfcCovering", 0.4),
        (20, 0.04, 12, "IfcRoof", 12.0),
    ],
)
def test_ribbed_sheets_are_one_roof_on_their_crests(ribs, depth, pitch, ifc_class, width):
    body = body_of(ribbed_hall(ribs, depth, pitch, ifc_class, width, flank=0.01))
    (roof,) = body.roofs
    assert (roof.shape, len(roof.faces), roof.obstacles, is_assumed(body)) == ("duopitch", 2, (), False)
    assert (roof.pitches, roof.top_z) == (near((pitch,)), pytest.approx(4 + 4 * tan(pitch) + depth, abs=0.01))


def test_corrugated_sheets_that_end_in_mid_wave_are_one_roof():
    model = Builder()
    without_roof(model, model.building(12, 8, 4, "monopitch", pitch=10))
    waves = [(x, 0.025 * math.sin(x * math.tau / 0.16)) for x in np.linspace(0, 1, 51)]
    for x0 in range(12):
        ends = [[(x0 + x, y, 4 + y * tan(10) + z) for x, z in waves] for y in (0, 8)]
        model.mesh("IfcPlate", [[a, b, c, d] for (a, b), (d, c) in zip(*map(pairwise, ends), strict=True)])
    (roof,) = body_of(model).roofs
    assert (len(roof.faces), roof.pitches, roof.top_z) == (1, near((10,)), near(4 + 8 * tan(10) + 0.025))


@pytest.mark.parametrize(("form", "parapet"), [("monopitch", 0), ("duopitch", 0), ("flat", 0), ("flat", 0.8)])
def test_a_roof_typed_as_a_ceiling_is_the_roof(form, parapet):
    model = Builder()
    block = model.building(12, 8, 4, form, pitch=10, parapet=parapet)
    model.slab(rectangle(0.3, 0.3, 11.4, 7.4), 2.9)
    for part in block.roofs:
        part.ifc_class, part.kind = "IfcCovering", "CEILING"
    body = body_of(model)
    assert (body.roof_shape, body.roof_z, is_assumed(body)) == (form, near(block.top), False)


def test_a_thin_ceiling_between_higher_walls_shows_that_the_roof_is_missing():
    model = Builder()
    without_roof(model, model.building(12, 8, 4))
    model.prism("IfcCovering", rectangle(0.3, 0.3, 11.4, 7.4), 2.7, 2.75, kind="CEILING")
    (roof,) = body_of(model).roofs
    assert (roof.top_z, roof.faces[0].assumed) == (near(3.8), True)


def framed(model, at, length, width, eaves, pitch, ifc_class, *, purlins=False, whole=False):
    """Trusses 1.5 m apart, each one element with its tie and webs; or all of them in one."""
    (x0, y0), top, trusses = at, eaves + width / 2 * tan(pitch), []
    for x in np.linspace(x0 + 0.05, x0 + length - 0.05, round(length / 1.5) + 1):
        a, b, c, middle = (x, y0, eaves), (x, y0 + width, eaves), (x, y0 + width / 2, top), (x, y0 + width / 2, eaves)
        webs = [(middle, tuple(np.add(end, c) / 2)) for end in (a, b)]
        trusses.append([bar(p, q) for p, q in ((a, c), (b, c), (a, b), *webs)])
    for shapes in [[shape for truss in trusses for shape in truss]] if whole else trusses:
        model.add(ifc_class, shapes)
    for y in np.linspace(0.1, width - 0.1, 8) if purlins else ():
        z = top - abs(y - width / 2) * tan(pitch) + 0.15
        model.add(ifc_class, [bar((x0, y0 + y, z), (x0 + length, y0 + y, z))])
    return top


def bar(start, end):
    run = math.dist(start[:2], end[:2])
    return solids.across(
        start[:2], end[:2], [(0, start[2] - 0.15), (run, end[2] - 0.15), (run, end[2]), (0, start[2])], 0.1
    )


@pytest.mark.parametrize(
    "ifc_class", ["IfcBeam", "IfcMember", "IfcBuildingElementProxy", "IfcElementAssembly", "IfcRoof"]
)
@pytest.mark.parametrize("variant", ["trusses", "purlins", "whole", "attic floor"])
def test_bare_trusses_of_any_class_give_a_pitched_roof(ifc_class, variant):
    model = Builder()
    block = model.building(12, 8, 3)
    if variant != "attic floor":
        without_roof(model, block)
    top = framed(model, (0, 0), 12, 8, 3.15, 25, ifc_class, purlins=variant == "purlins", whole=variant == "whole")
    (roof,) = body_of(model).roofs
    assert (roof.shape, roof.pitches, roof.top_z) == ("duopitch", near((25,)), pytest.approx(top, abs=0.02))
    assert sum(part.face.plan_area for part in roof.faces if part.assumed) == pytest.approx(96, rel=0.01)


def test_a_lower_wing_with_only_rafters_is_part_of_the_body():
    model = Builder()
    model.building(30, 20, 9, storeys=3)
    without_roof(model, model.building(9, 6, 3, at=(30, 4)))
    top = framed(model, (30, 4), 9, 6, 3, 30, "IfcMember")
    body = body_of(model)
    assert (body.length, body.roofs[1].shape, body.roofs[1].top_z) == (39, "duopitch", pytest.approx(top, abs=0.02))


def test_a_lower_wing_with_only_joists_is_part_of_the_body():
    model = Builder()
    model.building(30, 20, 9, storeys=3)
    without_roof(model, model.building(9, 6, 3, at=(30, 4)))
    for x in range(31, 39):
        model.beam((x, 4, 3), (x, 10, 3), 0.1, 0.2)
    body = body_of(model)
    assert (body.length, body.roofs[1].top_z, body.roofs[1].faces[0].assumed) == (39, near(3), True)


def test_ring_beams_on_a_parapet_and_the_stays_of_a_screen_are_no_roof():
    model = Builder()
    model.building(7, 7, 6, parapet=2.0)
    for a, b in pairwise([(0.1, 0.1), (6.9, 0.1), (6.9, 6.9), (0.1, 6.9), (0.1, 0.1)]):
        model.beam((*a, 8.2), (*b, 8.2), 0.2, 0.2)
    model.building(30, 20, 4, at=(20, 0))
    model.wall((25, 10), (45, 10), 4, 6.5)
    for x in range(25, 46, 2):
        model.beam((x, 7.5, 4.1), (x, 9.9, 6.4), 0.1, 0.1)
    assert [(len(b.roofs), b.roof_z, is_assumed(b)) for b in envelope_of(model).bodies] == [
        (1, near(4), False),
        (1, near(6), False),
    ]


@pytest.mark.parametrize(("spacing", "roofs"), [(0.12, 2), (0.8, 1)])
def test_close_laid_slats_are_a_canopy_and_a_pergola_is_none(spacing, roofs):
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    on_columns(model, 12, 2, 4, 4, 0, 2.6)
    for y in np.arange(2.05, 6, spacing):
        model.beam((12, y, 2.8), (16, y, 2.8), 0.1, 0.2)
    envelope = envelope_of(model)
    (body,) = envelope.bodies
    assert (len(body.roofs), is_assumed(body), len(warnings(envelope, "pergola"))) == (roofs, False, 2 - roofs)


@pytest.mark.parametrize("eaves", [0.2, 0.35, 0.4, 1.0, 2.2, 3.0])
def test_a_canopy_is_whole_under_eaves_of_any_width(eaves):
    model = Builder()
    model.building(15, 10, 6, "duopitch", overhang=eaves, storeys=2)
    model.slab(rectangle(3, -2.5, 8, 2.5), 3)
    body = body_of(model)
    seen = [part for roof in body.roofs[1:] for part in roof.faces]
    assert area([*seen, *body.sheltered]) == near(20)
    assert all(part.canopy for part in body.sheltered)


def test_stacked_balconies_are_sheltered_canopies_and_their_finishes_count_once():
    model = Builder()
    model.building(20, 10, 12, storeys=4)
    for z in (3, 6, 9):
        model.slab(rectangle(2, -1.5, 5, 1.5), z - 0.1)
        model.prism("IfcCovering", rectangle(2, -1.5, 5, 1.5), z - 0.1, z)
    body = body_of(model)
    assert sorted((part.face.centroid[2], part.face.area) for part in body.sheltered) == [
        near((3, 7.5)),
        near((6, 7.5)),
    ]


@pytest.mark.parametrize("reach", [5.0, 5.3, 8.0])
def test_a_long_cantilever_is_a_canopy_too(reach):
    model = Builder()
    model.building(20, 10, 9, storeys=3)
    model.slab(rectangle(2, -reach, 10, reach), 4.5)
    assert area(body_of(model).roofs[1].faces) == near(10 * reach)


def test_an_open_stairwell_at_the_wall_does_not_hide_the_gables_of_a_missing_roof():
    model = branco.house()
    model.parts = [part for part in model.parts if part.kind != "ROOF"]
    (roof, *_) = body_of(model).roofs
    assert (roof.shape, roof.pitches) == ("duopitch", pytest.approx((17,), abs=0.5))
    assert sum(part.face.plan_area for part in roof.faces if part.assumed) == near(150)
