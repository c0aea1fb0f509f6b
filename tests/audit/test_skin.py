"""Areas are counted in cells of 0.13 m, so an edge may be out by half of that: 3 % covers every size here."""

import tomllib
from dataclasses import replace

import pytest

from samples.builder import TIMBER, Builder, rectangle
from tests.audit.spoil import (
    Q_P,
    S_K,
    as_site,
    box_of,
    changed,
    doubts,
    doubts_of,
    edited,
    ids,
    lacking,
    loaded,
    office,
    on,
    right_office,
    without,
)


def near(value):
    return pytest.approx(value, rel=0.03)


def south(surface):
    return surface.kind == "wall" and surface.normal[1] < -0.9


def test_a_facade_without_wind_is_named_sized_and_painted():
    block, model, result = right_office()
    found = doubts(model, without(result, ["wind"], south))
    assert set(found) == {"wall_without_wind"}
    finding = found["wall_without_wind"]
    assert (finding.level, finding.action, finding.size) == ("warning", "wind", near(Q_P * 20 * 9))
    assert ids(*block.walls[::4]) <= set(finding.elements)
    assert {entry["match"] for entry in tomllib.loads(finding.fix)["elements"]} == ids(*block.walls[::4])  # No slab.
    assert 'role = "wall"' in finding.fix
    assert len(finding.places) == 1
    assert box_of(finding) == pytest.approx([0, 0, 0, 20, 0, 9], abs=0.14)


def test_a_facade_needs_its_load_in_every_wind():
    _, model, result = right_office()
    spoilt = changed(result, ["wind"], lambda load, s, case: None if case.direction[0] > 0.9 and south(s) else load)
    assert doubts(model, spoilt)["wall_without_wind"].size == near(Q_P * 20 * 9)


def test_a_low_facade_is_no_garden_wall():
    model = Builder()
    model.building(8, 5, 2.4)
    read, result = loaded(model)
    assert doubts(read, without(result, ["wind"], south))["wall_without_wind"].size == near(Q_P * 8 * 2.4)


def test_the_wall_of_a_courtyard_is_seen_though_no_ray_reaches_it_from_outside():
    model = Builder()
    model.block(rectangle(0, 0, 40, 40), 6, courtyards=[rectangle(10, 10, 20, 20)], storeys=2)
    read, result = loaded(model)
    spoilt = without(result, ["wind"], lambda surface: south(surface) and surface.centroid[1] > 20)
    assert doubts(read, spoilt)["wall_without_wind"].size == pytest.approx(Q_P * 20 * 6, rel=0.05)  # Cells of 0.25 m.


def test_an_oblique_wall_counts_once_with_its_true_area():
    model = Builder()
    model.block([(0, 0), (20, 0), (20, 6), (14, 12), (0, 12)], 6)
    read, result = loaded(model)
    spoilt = without(result, ["wind"], lambda surface: min(surface.normal[:2]) > 0.5)
    assert doubts(read, spoilt)["wall_without_wind"].size == near(Q_P * 6 * 2**0.5 * 6)


@pytest.mark.parametrize(
    ("actions", "kind", "action", "size"),
    [
        (["wind", "snow"], "unloaded_roof", "wind", Q_P * 240),
        (["wind"], "roof_without_wind", "wind", Q_P * 240),
        (["snow"], "roof_without_snow", "snow", 0.8 * S_K * 240),
    ],
)
def test_a_roof_without_its_loads_is_named(actions, kind, action, size):
    block, model, result = right_office()
    found = doubts(model, without(result, actions, lambda surface: surface.kind == "roof"))
    assert set(found) == {kind}
    assert (found[kind].level, found[kind].action, found[kind].size) == ("warning", action, near(size))
    assert set(found[kind].elements) == ids(*block.roofs)
    assert box_of(found[kind]) == pytest.approx([0, 0, 9, 20, 12, 9], abs=0.14)


def test_one_slope_without_snow_is_painted_on_its_plane():
    model = Builder()
    block = model.building(12, 10, 3, "duopitch", pitch=45)
    read, result = loaded(model)
    finding = doubts(read, without(result, ["snow"], lambda surface: surface.normal[1] < 0))["roof_without_snow"]
    assert (finding.elements, finding.size) == ((block.roofs[0].id,), near(0.8 * S_K * 12 * 5))
    assert box_of(finding) == pytest.approx([0, 0, 3, 12, 5, 8], abs=0.14)


def test_an_assumed_roof_with_wind_needs_snow_too():
    block, model, result = right_office()
    found = doubts(lacking(model, block.roofs), without(result, ["snow"], lambda surface: True))
    assert found["roof_without_snow"].size == near(0.8 * S_K * 240)


def test_a_small_surface_with_no_load_is_still_a_warning():
    model, _ = office()
    canopy = model.slab(rectangle(8, -1.5, 2, 1.5), 2.8, kind="ROOF")
    finding = doubts(*loaded(model, elements=as_site(canopy)))["unloaded_roof"]
    assert (finding.level, finding.elements) == ("warning", (canopy.id,))
    assert finding.size == pytest.approx(Q_P * 2 * 1.5, rel=0.15)  # A cell is a tenth of its width.
    assert doubts_of(model, finding.fix, elements=as_site(canopy)) == {}


def test_a_screen_on_the_roof_counts_once_and_its_fix_loads_it():
    model, _ = office()
    screen = model.wall((5, 6), (15, 6), 9, 12)
    finding = doubts(*loaded(model, elements=as_site(screen)))["wall_without_wind"]
    assert (finding.elements, finding.size) == ((screen.id,), near(Q_P * 10 * 3))
    assert 'role = "screen"' in finding.fix
    assert doubts_of(model, finding.fix, elements=as_site(screen)) == {}


def test_what_the_user_calls_site_is_not_doubted():
    model, _ = office()
    assert doubts_of(model, elements=as_site(model.wall((5, 6), (15, 6), 9, 12))) == {}


def test_a_pitched_roof_over_a_load_on_the_attic_slab():
    model = Builder()
    model.building(12, 8, 3)
    (roof,) = model.roof([[(0, 0, 3.3), (12, 0, 3.3), (12, 8, 4.5), (0, 8, 4.5)]], 0.1)
    finding = doubts(*loaded(model, elements=as_site(roof)))["roof_elsewhere"]
    assert (finding.elements, finding.size) == ((roof.id,), near(Q_P * 12 * 8))
    assert "roof_elsewhere" not in doubts_of(model, finding.fix, elements=as_site(roof))


def test_bare_rafters_over_a_flat_load():
    """Eleven rafters over 10 x 8 m, and their own width of 0.15 m."""
    model = Builder()
    model.building(12, 8, 3)
    rafters = [model.beam((x, 0, 3.3), (x, 8, 6), 0.15, 0.3, material=TIMBER, name="Rafter") for x in range(1, 12)]
    finding = doubts(*loaded(model, elements=as_site(*rafters)))["bare_rafters"]
    assert (set(finding.elements), finding.size) == (ids(*rafters), near(Q_P * 10.15 * 8))
    assert "bare_rafters" not in doubts_of(model, finding.fix, elements=as_site(*rafters))


def test_a_roof_that_is_not_there_points_to_the_slab_beneath():
    block, model, result = right_office()
    finding = doubts(lacking(model, block.roofs), result)["invented_roof"]
    assert finding.size == near(Q_P * 19.4 * 11.4)  # Within the walls.
    assert finding.elements == (block.floors[2].id,)
    assert box_of(finding) == pytest.approx([0.3, 0.3, 9, 19.7, 11.7, 9], abs=0.14)


def test_a_facade_that_is_not_there_is_settled_by_saying_that_it_is_closed():
    hall = Builder()
    block = hall.building(20, 12, 6)
    model, result = loaded(hall)
    finding = doubts(lacking(model, block.walls[:1]), result)["invented_wall"]
    assert finding.size == near(Q_P * 19.4 * 5.8)  # Between the side walls, under the roof slab.
    assert finding.fix == '[[roofs]]\nmatch = "R1"\nenclosed = true'
    _, confirmed = loaded(hall, roofs=[{"match": "R1", "enclosed": True}])
    assert doubts(lacking(model, block.walls[:1]), confirmed) == {}


def test_what_the_survey_says_it_assumed_is_not_said_twice():
    model = Builder()
    block = model.building(20, 12, 4, room="Office")
    model.parts = [part for part in model.parts if part not in (*block.roofs, block.walls[0])]
    read, result = loaded(model)
    assert {"invented_roof", "invented_wall"} <= set(doubts(read, replace(result, findings=())))
    assert doubts(read, result) == {}
    # But that the model has a roof under the assumed one is news.
    raised = next(element for element in read.elements if element.id == block.floors[0].id).triangles.copy()
    raised[..., 2] += 2.6
    finding = doubts(edited(read, block.floors[0], triangles=raised, subtype="roof"), result)["invented_roof"]
    assert finding.elements == (block.floors[0].id,)


@pytest.mark.parametrize(("factor", "said"), [(0.2, True), (1.0, False), (2.0, True)])
def test_base_shear_against_the_silhouette(factor, said):
    """Across the office h/d is 0.75, so D and E make 0.767 + 0.433 = 1.2, on 20 x 9 m."""
    _, model, result = right_office()
    spoilt = changed(
        result, ["wind"], lambda load, s, case: replace(load, basis="code", force=tuple(factor * f for f in load.force))
    )
    found = doubts(model, spoilt)
    assert set(found) == ({"base_shear"} if said else set())
    if said:
        assert found["base_shear"].size == near(abs(factor - 1) * 1.2 * Q_P * 20 * 9)


def test_no_snow_is_asked_for_where_none_falls():
    model, block = office()
    read, result = loaded(model, settings={"s_k": 0})
    assert doubts(read, result) == {}
    assert set(doubts(read, without(result, ["wind"], on(*block.roofs)))) == {"roof_without_wind"}
