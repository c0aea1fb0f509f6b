"""RSAEEP's wind, on built models with the ridge along x. The wind is named by the angle that it blows towards."""

import pytest

from bimloads import InputError, site_values
from bimloads.codes.rsaeep.coefficients import roof_coefficients, wall_coefficients
from bimloads.pipeline import survey_building
from samples.builder import Builder
from tests.support.jobs import warned
from tests.support.national import Standard, box, c_pe, c_pi, extents, skin, wind_cases, zones

RSAEEP = Standard("rsaeep")


@pytest.mark.parametrize(
    ("roughness", "expected"),
    [
        ("I", (0.715, 0.715, 0.788, 0.908, 1.094, 1.430, 1.538)),
        ("II", (0.932, 1.036, 1.119, 1.249, 1.442, 1.763, 1.861)),
    ],
)
def test_dynamic_pressure(roughness, expected):
    for settings, factor in (({"wind_zone": "A"}, 1), ({}, 1.2), ({"any_direction": True}, 1.2 * 1.3)):
        q_p = site_values(RSAEEP.project(roughness=roughness, **settings)).q_p
        assert [q_p(h) / factor for h in (5, 15, 20, 30, 50, 100, 120)] == pytest.approx(expected, abs=0.0005)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"wind_zone": "A", "altitude": 601}, "zone B"),
        ({"wind_zone": "A", "district": "Açores", "altitude": 10}, "zone B"),
        ({"wind_zone": None}, "wind_zone"),
        ({"w_k": 1, "any_direction": True}, "any_direction"),
        ({"w_k": 1, "tables": {"wind": {"q_p": 2}}}, "one of them"),
        ({"openings": "all", "dominant_opening": 0}, "not both"),
    ],
)
def test_contradictions_are_refused(settings, words):
    with pytest.raises(InputError, match=words):
        site_values(RSAEEP.project(**settings))


@pytest.mark.parametrize(
    ("h_b", "a_b", "across", "along"),
    [
        (0.5, 1.0, (0.7, -0.2, -0.5), (-0.5, 0.7, -0.2)),
        (0.5, 1.51, (0.7, -0.25, -0.6), (-0.5, 0.7, -0.1)),
        (0.51, 1.5, (0.7, -0.25, -0.6), (-0.6, 0.7, -0.25)),
        (1.5, 4.0, (0.7, -0.3, -0.7), (-0.5, 0.7, -0.1)),
        (1.51, 1.5, (0.8, -0.25, -0.8), (-0.8, 0.8, -0.25)),
        (9.0, 9.0, (0.7, -0.4, -0.7), (-0.5, 0.8, -0.1)),
    ],
)
def test_wall_bands_are_not_interpolated(h_b, a_b, across, along):
    at_0, at_90 = (wall_coefficients(h_b=h_b, a_b=a_b, angle=angle) for angle in (0, 90))
    assert (tuple(at_0[wall] for wall in "ABC"), tuple(at_90[wall] for wall in "BCD")) == (across, along)


@pytest.mark.parametrize(
    ("h_b", "pitch", "expected"),
    [(0.5, 0, (-0.8, -0.4, -0.8, -0.4)), (0.5, 25, (-0.2, -0.4, -0.7, -0.6)), (3, 45, (0.0, -0.5, -0.8, -0.7))],
)
def test_roofs_are_interpolated_in_pitch(h_b, pitch, expected):
    at_0, at_90 = (roof_coefficients(h_b=h_b, pitch=pitch, angle=angle) for angle in (0, 90))
    assert (at_0["F"], at_0["G"], at_90["G"], at_90["F"]) == pytest.approx(expected)


def test_quarters_follow_the_ridge_and_each_slope_its_own_pitch():
    """Slopes of 20° and 45° meet 10/(1 + tan 20°) = 7.33 m from the south wall."""
    result = RSAEEP.loaded(box(20, 10, 4, "duopitch", pitch=20, other_pitch=45))
    found = extents(result, 0)
    assert [found[zone] for zone in "EFGH"] == [
        (0, 0, 10, 7.33),
        (10, 0, 20, 7.33),
        (0, 7.33, 10, 10),
        (10, 7.33, 20, 10),
    ]
    assert [(c_pe(result, way)["E"], c_pe(result, way)["G"]) for way in (90, 270)] == [(-0.4, -0.5), (0.3, -0.4)]


@pytest.mark.parametrize(
    ("settings", "across", "along"),
    [
        ({}, [-0.3, 0.2], [-0.3, 0.2]),
        ({"openings": "long"}, [0.2], [-0.3]),
        ({"openings": "short"}, [-0.3], [0.2]),
        ({"dominant_opening": 180}, [0.525], [-0.375]),
        ({"dominant_opening": 90}, [-0.45], [-0.075]),
    ],
)
def test_internal_pressure(settings, across, along):
    result = RSAEEP.loaded(box(20, 10, 4), **settings)
    assert (c_pi(result, 90), c_pi(result, 0)) == (across, along)


@pytest.mark.parametrize(
    ("walls", "across"), [((0, 2), [0.2]), ((1, 3), [-0.3]), ((0, 1, 2, 3), [-0.3]), ((0,), [-0.3, 0.2, 0.525])]
)
def test_internal_pressure_from_the_surveyed_openings(walls, across):
    model = Builder()
    block = model.building(14, 10, 4)
    for index in walls:
        model.window(block.walls[index], 4, 2, 1.5)
    assert c_pi(RSAEEP.loaded(survey_building(model.to_bytes()), openings="surveyed"), 90) == across


def test_strips_take_the_pressure_at_their_top():
    result = RSAEEP.loaded(box(20, 15, 30), strip_height=10, wind_zone="A")
    front = {
        s.centroid[2]: load.terms["q_p"] for load, s in skin(result, wind_cases(result, 90)[0]) if load.zone == "A"
    }
    assert front == pytest.approx({5: 0.932, 15: 1.119, 25: 1.249}, abs=0.0005)


def test_a_hipped_roof_takes_the_eurocodes_zones_but_no_less_than_a_duopitch_roof():
    """At 20° and h/b = 0.75, EN 1991-1-4 has H = -0.27 and F = -0.77; a windward slope of RSAEEP has -0.7."""
    result = RSAEEP.loaded(box(15, 10, 7.5, "hipped", pitch=20))
    assert (c_pe(result, 90)["H"], c_pe(result, 90)["F"]) == pytest.approx((-0.7, -0.767), abs=0.001)
    load = zones(result, 90)["H"]
    assert (load.basis, load.clause[:18]) == ("assumption", "Stand-in: EN 1991-")
    assert warned(result, "[[wind.zones]]")


def test_only_the_first_slope_of_many_takes_the_windward_suction():
    """At 10° that is -1.2, which on the inner slopes would pull the hall against the wind."""
    result = RSAEEP.loaded(box(40, 36, 6, "multispan", pitch=10, spans=3))
    loads = skin(result, wind_cases(result, 90)[0])
    rising = {
        s.centroid[1] > 6: load.terms["c_pe"] for load, s in loads if load.zone in "HI" and -0.9 < s.normal[1] < 0
    }
    assert (rising[False], rising[True] > -0.7) == (-1.2, True)


def test_wings_are_more_slender_than_the_box_round_them():
    """An L of 24 x 20 m with wings 8 m wide covers 288 m², so h/b is 8/12 and not 8/20."""
    model = Builder()
    model.block([(0, 0), (24, 0), (24, 8), (8, 8), (8, 20), (0, 20)], 8)
    assert [c_pe(RSAEEP.loaded(model), 90)[zone] for zone in "BCH"] == [-0.25, -0.6, -0.6]


def test_beyond_the_tables_and_the_static_method():
    result = RSAEEP.loaded(box(14, 12, 100))
    assert {load.basis for load in zones(result, 90).values()} == {"assumption"}
    assert warned(result, "end at h/b = 6")
    assert warned(result, "natural frequencies")
    # The last row has -0.25 to leeward; EN 1991-1-4 Table 7.1 has -0.7 from h/d = 5.
    assert [c_pe(result, 90)[zone] for zone in "AB"] == [0.8, -0.7]
    assert all(load.clause.startswith("Stand-in") for load in zones(result, 90).values())


def test_roughness_may_differ_by_direction():
    """Zone B at 10 m: 1.2 · 0.932 over open ground, and 1.2 · 0.715 over the town."""
    result = RSAEEP.loaded(box(20, 10, 6), roughness="I", sectors=[{"wind_from": "W", "roughness": "II"}])
    found = {round(case.bearing): case.loads[0].terms["q_p"] for case in result.cases if case.action == "wind"}
    assert found == pytest.approx({0: 0.858, 90: 0.858, 180: 0.858, 270: 1.119}, abs=0.001)


def test_cladding_takes_a_stand_in_or_the_users_coefficient():
    for settings, suction, basis in (({}, -2.2, "assumption"), ({"c_pe_local": -1.4}, -1.6, "user")):
        rows = RSAEEP.loaded(box(20, 10, 4), w_k=1, **settings).cladding
        assert min((row.suction, row.basis) for row in rows) == (pytest.approx(suction), basis)
