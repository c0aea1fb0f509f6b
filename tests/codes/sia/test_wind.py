"""SIA 261's wind, on built models with the ridge along x. The wind is named by the angle that it blows towards."""

import math

import pytest

from bimloads import InputError, site_values
from bimloads.codes.sia.annex_c import TABLES
from bimloads.codes.sia.pressure import size_reduction
from tests.support.jobs import warned
from tests.support.national import Standard, box, c_pe, c_pi, extents, step, wind_cases, zones

SIA = Standard("sia")


def like(table, d=8.0):
    """The building that a table was measured on."""
    rise = math.tan(math.radians(table.pitch)) * d / (1 if table.form == "monopitch" else 2)
    d = 20 if table.number in (31, 36) else d
    return box(table.b_d * d, d, table.h_d[1] * d - rise * d / 8, table.form, pitch=table.pitch or 20)


@pytest.mark.parametrize(
    ("terrain", "expected"),
    [
        ("II", (1.280, 1.460, 1.676, 1.821)),
        ("IIa", (1.061, 1.228, 1.433, 1.575)),
        ("III", (0.853, 1.003, 1.193, 1.329)),
        ("IV", (0.739, 0.739, 0.900, 1.020)),
    ],
)
def test_profile(terrain, expected):
    q_p = site_values(SIA.project(terrain=terrain, q_p0=1)).q_p
    assert [q_p(z) for z in (3, 10, 20, 30)] == pytest.approx(expected, abs=0.0005)


def test_profile_at_its_limits(published):
    lake, village, town = (site_values(SIA.project(terrain=name, q_p0=1)).q_p for name in ("II", "III", "IV"))
    published("Public implementations of SIA 261:2014", "c_h at 10 m, category II", 1.460, lake(10), abs=0.0005)
    assert town(31) == village(31)
    with pytest.raises(InputError, match="up to 200 m"):
        town(201)


@pytest.mark.parametrize("number", TABLES)
def test_the_printed_force_coefficients_follow_from_the_pressures(number):
    """A check of every c_pe against the table's own c_f, which a slip in either would break."""
    table = TABLES[number]
    slope = math.tan(math.radians(table.pitch)) / table.h_d[1]

    def across(c):
        if table.form == "monopitch":
            return c["A"] - (1 - slope) * c["B"] - slope * (c["E"] + c["F"] + c["G"] + c["H"]) / 4
        return (1 - slope / 2) * (c["A"] - c["B"]) + slope / 4 * (c["E"] + c["F"] - c["G"] - c["H"])

    forces = {"c_f1": across, "c_f2": lambda c: c["C"] - c["D"], "c_f3": lambda c: sum(c[z] for z in "EFGH") / 4}
    for angle, row in table.outside.items():
        signs = [{name: cell[end] for name, cell in row.items()} for end in (0, -1)]
        for name, force in forces.items():
            assert min(abs(force(c) - table.inside[angle][name][0]) for c in signs) < 0.016, (angle, name)


@pytest.mark.parametrize("number", TABLES)
def test_each_table_is_chosen_for_its_own_building_and_its_zones_give_its_force(number):
    table = TABLES[number]
    result = SIA.loaded(like(table), tables={"wind": {"q_p": 1, "c_pi": 0}})
    body, onto_a = result.building.bodies[0], 270 if table.form == "monopitch" else 90
    assert (step(result, "Table"), zones(result, onto_a)["A"].clause) == (number, f"SIA 261 Table {number}")
    for phi, row in table.inside.items():
        forces = [case.resultant for case in wind_cases(result, onto_a + (phi if table.form == "monopitch" else -phi))]
        across = [y * math.sin(math.radians(onto_a)) / (body.length * body.roof_z) for _, y, _ in forces]
        assert pytest.approx(row["c_f1"][0], abs=0.016) in across
        assert pytest.approx(row["c_f3"][0], abs=0.016) in [-z / (body.length * body.width) for _, _, z in forces]


def test_twelve_directions_mirror_the_zones():
    house = box(16, 8, 11.3, "duopitch", pitch=10)
    result = SIA.loaded(house)
    corners = {45: (0, 0, 8, 4), 75: (0, 0, 8, 4), 135: (8, 0, 16, 4), 225: (8, 4, 16, 8), 285: (0, 4, 8, 8)}
    assert {towards: extents(result, towards)["E"] for towards in corners} == corners
    assert (extents(result, 135)["C"], c_pe(result, 135)["C"]) == ((16, 0, 16, 8), 0.35)
    for own, count in ((result, 12), (SIA.loaded(house, oblique=False), 4)):
        assert len({case.direction for case in own.cases if case.direction}) == count


def test_plus_or_minus_is_two_cases():
    result = SIA.loaded(like(TABLES[36]))
    assert ([c_pe(result, 45, signs)["E"] for signs in (0, 1)], c_pi(result, 45)) == ([-0.2, 0.2], [-0.1, 0.1])


def test_along_a_monopitch_roof_both_orders_of_the_quarters_are_covered():
    result = SIA.loaded(like(TABLES[40]))
    assert (extents(result, 0)["A"], extents(result, 0)["E"]) == ((0, 8, 32, 8), (0, 4, 16, 8))
    assert [[c_pe(result, 0, signs)[zone] for zone in "EF"] for signs in (0, 1)] == [[-0.8, -0.8], [-0.2, -0.8]]


def test_a_building_like_no_table_takes_the_worst_of_three_or_the_users():
    """0.5 : 5 : 1 and flat is closest to Tables 31, 35 and 32."""
    hall = box(60, 12, 6)
    result = SIA.loaded(hall)
    assert [c_pe(result, 90)[zone] for zone in "ABCEG"] == [0.8, -0.4, -0.85, -1.1, -0.5]
    assert (c_pi(result, 90), zones(result, 90)["A"].basis) == ([-0.35, 0.15], "assumption")
    assert warned(result, "like none of Tables 31 to 40")
    chosen = SIA.loaded(hall, table=31)
    assert (c_pe(chosen, 90)["E"], zones(chosen, 90)["E"].basis) == (-0.5, "user")
    assert warned(chosen, "as asked")


@pytest.mark.parametrize(
    ("b", "h", "c_red"),
    [(10, 10, 0.883), (50, 25, 0.772), (20 * math.sqrt(2), 20, 0.8125), (3, 3, 1), (900, 30, 0.524)],
)
def test_size_reduction(b, h, c_red):
    assert size_reduction(b=b, h=h) == pytest.approx(c_red)


def test_c_red_acts_on_the_resultant_and_c_d_on_the_outside():
    """A cube of 10 m: c_f1 = 1.05 and c_red = 0.883."""
    result = SIA.loaded(box(10, 10, 10), c_d=1.2, tables={"wind": {"q_p": 1}})
    [case] = wind_cases(result, 90)
    assert (case.resultant[1], case.correlated_resultant[1]) == pytest.approx((126, 126 * 0.883), rel=1e-4)
    assert max(line.value for line in result.derivation if line.symbol == "Q_1") == pytest.approx(126 * 0.883, rel=1e-4)
    assert zones(result, 90)["A"].value == pytest.approx(1.2 * 0.75 + 0.35, abs=1e-6)
    assert {row.zone: row.suction for row in result.cladding}["m"] == pytest.approx(-1.5 - 0.1)


def test_a_plan_with_wings_is_like_no_table():
    assert zones(SIA.loaded("l-shaped-hipped"), 90)["A"].clause.startswith("Stand-in: SIA 261 Tables 36, ")


def test_a_slender_building_asks_for_c_d():
    """By hand: q_p = 1.338, z_s = 27, I_v = 0.2222, v_m = 26.84, L = 88.47, n = 1.022, B² = 0.600, R² = 0.291 and
    k_p = 3.598, so c_d = (1 + 2 · 3.598 · 0.2222 · 0.9438)/(1 + 7 · 0.2222 · 0.7745) = 1.138.
    """
    result = SIA.loaded(box(10, 10, 45))
    assert warned(result, "Give c_d")
    assert step(result, "c_d") == pytest.approx(1.138, abs=0.002)
    wall = zones(result, 90, c_pi=-0.5)["A"]
    assert (wall.value, wall.basis) == (pytest.approx(1.338 * (1.138 * 0.85 + 0.5), abs=0.003), "assumption")
    assert step(SIA.loaded(box(10, 10, 39)), "c_d") == 1


def test_a_roof_flatter_than_its_table_keeps_its_uplift():
    """22° is 0.4 of the way from Table 36 (30°, +0.3) to Table 33 (10°, -1.05): 0.3 - 0.4 · 1.35 = -0.24."""
    result = SIA.loaded(box(26, 12, 4, "duopitch", pitch=22))
    assert [c_pe(result, 90, signs)["E"] for signs in (0, 1)] == [-0.24, 0.3]
    assert zones(result, 90)["E"].clause == "Stand-in: SIA 261 Tables 36, 33"
    assert "suction_added" in [finding.kind for finding in result.findings]


@pytest.mark.parametrize("form", ["hipped", "multispan", "vault"])
def test_walls_under_a_roof_of_another_form_are_not_given_as_a_tables_own(form):
    wall = zones(SIA.loaded(box(30, 12, 6, form, pitch=25)), 0)["A"]
    assert (wall.basis, wall.clause.startswith("Stand-in")) == ("assumption", True)


def test_the_pressure_at_the_top_acts_on_the_podium_too():
    result = SIA.loaded("tower-on-podium")
    pressures = {load.terms["q_p"] for load in wind_cases(result, 90)[0].loads if load.terms.get("c_pi")}
    assert list(pressures) == [pytest.approx(site_values(SIA.project()).q_p(result.building.bodies[0].roof_z))]
