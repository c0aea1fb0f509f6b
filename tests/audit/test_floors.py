"""Offices carry 3 kN/m². Areas are counted in cells of 0.13 m, which 3 % covers."""

from dataclasses import replace

import pytest

from samples.builder import STEEL, Builder, rectangle
from tests.audit.spoil import (
    as_site,
    box_of,
    changed,
    doubts,
    doubts_of,
    ids,
    lacking,
    loaded,
    office,
    right_office,
    without,
)

WITHIN_THE_WALLS = 19.4 * 11.4


def near(value):
    return pytest.approx(value, rel=0.03)


def at(*levels):
    return lambda surface: any(abs(surface.centroid[2] - z) < 0.1 for z in levels)


@pytest.mark.parametrize("storey", [0, 1, 2])
def test_a_storey_without_imposed_load_is_named(storey):
    block, model, result = right_office()
    found = doubts(model, without(result, ["imposed"], at(3 * storey)))
    assert set(found) == {"unloaded_floor"}
    finding = found["unloaded_floor"]
    assert (finding.level, finding.action, finding.size) == ("warning", "imposed", near(3 * WITHIN_THE_WALLS))
    assert finding.elements == (block.floors[storey].id,)
    assert f"z = {3 * storey} m" in finding.message
    assert box_of(finding) == pytest.approx([0.3, 0.3, 3 * storey, 19.7, 11.7, 3 * storey], abs=0.14)


def test_several_storeys_are_one_finding():
    _, model, result = right_office()
    finding = doubts(model, without(result, ["imposed"], at(3, 6)))["unloaded_floor"]
    assert (finding.size, len(finding.places)) == (near(2 * 3 * WITHIN_THE_WALLS), 2)
    assert "z = 3; 6 m" in finding.message


def test_a_floor_indoors_with_only_a_roofs_load_is_named():
    block, model, result = right_office()
    surfaces = tuple(replace(s, kind="roof") if s.kind == "floor" and at(3)(s) else s for s in result.surfaces)
    spoilt = changed(result, ["imposed"], lambda load, s, c: replace(load, use="roof") if s and at(3)(s) else load)
    assert doubts(model, replace(spoilt, surfaces=surfaces))["unloaded_floor"].elements == (block.floors[1].id,)


def test_a_mezzanine_that_was_dropped_gets_its_load_from_the_fix():
    model = Builder()
    model.building(20, 12, 7)
    mezzanine = model.slab(rectangle(0.3, 0.3, 8, 6), 3.5)
    finding = doubts(*loaded(model, elements=as_site(mezzanine)))["unloaded_floor"]
    assert (finding.elements, finding.size) == ((mezzanine.id,), near(3 * 8 * 6))
    assert doubts_of(model, finding.fix, elements=as_site(mezzanine)) == {}


def test_a_slab_with_no_headroom_needs_no_load():
    model = Builder()
    model.building(20, 12, 5)
    loft = model.slab(rectangle(0.3, 0.3, 8, 6), 3.5)
    assert "unloaded_floor" not in doubts(*loaded(model, elements=as_site(loft)))


def test_a_floor_that_the_user_calls_none_is_not_doubted():
    model, block = office()
    assert doubts_of(model, spaces=[{"match": block.spaces[1].id, "use": "not_a_floor"}]) == {}


def framed_hall(eaves, roof="flat", inner=(5, 10, 15)):
    """With beams at 3.5 m round 18 x 10 m, and some across it."""
    model = Builder()
    model.building(20, 12, eaves, roof)
    lines = [((1, y), (19, y)) for y in (1, 11)] + [((x, 1), (x, 11)) for x in (1, *inner, 19)]
    return model, [model.beam((*a, 3.5), (*b, 3.5), 0.2, 0.4, material=STEEL, name="Girder") for a, b in lines]


def test_a_beam_grid_without_a_slab_is_named():
    model, beams = framed_hall(7)
    finding = doubts(*loaded(model, elements=as_site(*beams)))["unloaded_beams"]
    assert finding.size == pytest.approx(3 * 18.2 * 10.2, rel=0.04)  # The beams are drawn three cells wide.
    assert (finding.level, set(finding.elements)) == ("warning", ids(*beams))
    assert doubts_of(model, finding.fix, elements=as_site(*beams)) == {}


@pytest.mark.parametrize("hall", [(4.5,), (3.8, "duopitch"), (7, "flat", ())], ids=["low", "ties", "ring"])
def test_beams_that_wait_for_no_floor(hall):
    model, beams = framed_hall(*hall)
    assert "unloaded_beams" not in doubts(*loaded(model, elements=as_site(*beams)))


def test_a_loaded_floor_that_is_not_there():
    block, model, result = right_office()
    finding = doubts(lacking(model, block.floors[1:2]), result)["invented_floor"]
    assert (finding.elements, finding.size) == ((block.spaces[1].id,), near(3 * WITHIN_THE_WALLS))


def test_a_floor_load_on_a_roof_that_nobody_reaches():
    model, block = office()
    read, result = loaded(model, roofs=[{"match": "R1", "accessible": True}])
    assert doubts(read, result) == {}
    unasked = replace(result, inputs=tuple(row for row in result.inputs if not row.key.startswith("roofs")))
    finding = doubts(read, unasked)["unreached_floor"]
    assert (set(finding.elements), finding.size) == (ids(*block.roofs), near(3 * 240))
    assert doubts_of(model, finding.fix, roofs=[{"match": "R1", "accessible": True}]) == {}
