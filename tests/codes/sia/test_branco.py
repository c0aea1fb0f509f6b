"""The Recomputed values of Branco 2013 under SIA, from the sample IFC files."""

from functools import cache

import pytest

from tests.support.jobs import at, ids
from tests.support.national import Standard, c_pi, imposed_by_use, step, zones

SIA = Standard("sia")
SOURCE = "Branco 2013: SIA"
SOUTH, NORTH, WEST, EAST = 180, 0, 270, 90


@cache
def loaded(name, **settings):
    model, terrain = {"house": ("house", "III"), "block": ("apartment-block", "IV")}[name]
    return SIA.loaded(model, terrain=terrain, table=35, **settings)


@pytest.mark.parametrize(
    ("name", "use", "q_k"),
    [
        ("house", "residential", 2.0),
        ("house", "roof", 0.4),
        ("block", "residential", 2.0),
        ("block", "balcony", 3.0),
        ("block", "stair", 4.0),
        ("block", "retail", 5.0),
        ("block", "garage", 2.0),
        ("block", "roof", 0.4),
    ],
)
def test_imposed_loads(published, name, use, q_k):
    published(SOURCE, f"{name}, {use} [kN/m²]", q_k, imposed_by_use(loaded(name), use)[0])


@pytest.mark.parametrize("name", ["house", "block"])
def test_snow(published, name):
    result = loaded(name)
    south = [at(result, case, 7, 2) for case in ids(result, "snow")]
    published(SOURCE, f"{name}, s_k [kN/m²]", 0.9224, step(result, "s_k"), abs=0.00005)
    published(SOURCE, f"{name}, snow on the full slope [kN/m²]", 0.7380, max(south), abs=0.00005)
    published(SOURCE, f"{name}, snow on the halved slope [kN/m²]", 0.3690, min(south), abs=0.00005)


def test_snow_on_the_flat_part(published):
    computed = at(loaded("block"), "S-1", 12.5, -1)
    published(SOURCE, "block, snow on the flat canopy [kN/m²]", 0.7380, computed, abs=0.00005)


@pytest.mark.parametrize(
    ("name", "c_h", "q_p", "digit"), [("house", 0.97760, 0.87984, 1e-5), ("block", 0.9133, 0.8220, 1e-4)]
)
def test_dynamic_pressure(published, name, c_h, q_p, digit):
    computed = zones(loaded(name), 90)["A"].terms["q_p"]
    published(SOURCE, f"{name}, c_h", c_h, computed / 0.9, abs=digit / 2)
    published(SOURCE, f"{name}, q_p [kN/m²]", q_p, computed, abs=digit / 2)


@pytest.mark.parametrize(
    ("name", "phi", "expected"),
    [
        ("house", 0, (0.7039, -0.3519, -0.7479, -0.7479, -0.9678, -0.9678, -0.4399, -0.4399)),
        ("house", 15, (0.4839, -0.3519, -0.7039, -0.6599, -0.9238, -0.8358, -0.4399, -0.4839)),
        ("house", 45, (0.3079, -0.4399, 0.3079, -0.4839, -0.8798, -0.6159, -0.6159, -0.3519)),
        ("house", 90, (-0.4839, -0.4839, 0.7479, -0.2200, -0.9238, -0.1760, -0.9238, -0.1760)),
        ("block", 0, (0.6576, -0.3288, -0.6987, -0.6987, -0.9041, -0.9041, -0.4110, -0.4110)),
        ("block", 90, (-0.4521, -0.4521, 0.6987, -0.2055, -0.8631, -0.1644, -0.8631, -0.1644)),
    ],
)
def test_outside_pressures(name, phi, expected):
    """The ridges run along x, so wind at φ blows towards 90° - φ."""
    loads = zones(loaded(name), 90 - phi)
    assert [loads[z].terms["q_p"] * loads[z].terms["c_pe"] for z in "ABCDEFGH"] == pytest.approx(expected, abs=0.00005)


@pytest.mark.parametrize(
    ("phi", "expected"),
    [
        (0, (-0.3079, 0.7039, -0.3519, -0.7479, -0.7479)),
        (15, (-0.3079, 0.4839, -0.3519, -0.7039, -0.5719)),
        (45, (-0.1320, 0.2200, -0.4839, 0.3079, -0.4839)),
        (90, (-0.0880, -0.2640, -0.2640, 0.7479, -0.2200)),
    ],
)
def test_inside_pressures(phi, expected):
    """Openings spread evenly, then dominant in walls A to D."""
    results = [loaded("house"), *(loaded("house", dominant_opening=wall) for wall in (SOUTH, NORTH, WEST, EAST))]
    assert [0.87984 * c_pi(result, 90 - phi)[0] for result in results] == pytest.approx(expected, abs=0.00005)


@pytest.mark.parametrize(
    ("name", "phi", "inside", "expected"),
    [
        ("house", 0, -0.35, (1.0118, -0.0440, -0.4399, -0.4399, -0.6599, -0.6599, -0.1320, -0.1320)),
        ("house", 15, -0.35, (0.7919, -0.0440, -0.3959, -0.3519, -0.6159, -0.5279, -0.1320, -0.1760)),
        ("house", 45, -0.15, (0.4399, -0.3079, 0.4399, -0.3519, -0.7479, -0.4839, -0.4839, -0.2200)),
        ("house", 90, -0.1, (-0.3959, -0.3959, 0.8358, -0.1320, -0.8358, -0.0880, -0.8358, -0.0880)),
        ("house", 90, 0.1, (-0.5719, -0.5719, 0.6599, -0.3079, -1.0118, -0.2640, -1.0118, -0.2640)),
        ("block", 0, -0.35, (0.945, -0.041, -0.411, -0.411, -0.616, -0.616, -0.123, -0.123)),
        ("block", 90, 0.1, (-0.534, -0.534, 0.616, -0.288, -0.945, -0.247, -0.945, -0.247)),
        ("block", 90, -0.1, (-0.370, -0.370, 0.781, -0.123, -0.781, -0.082, -0.781, -0.082)),
    ],
)
def test_net_pressures(published, name, phi, inside, expected):
    loads, digit = zones(loaded(name), 90 - phi, inside), 1e-4 if name == "house" else 1e-3
    for zone, value in zip("ABCDEFGH", expected, strict=True):
        quantity = f"{name}, net on {zone} at {phi}°, c_pi {inside:+} [kN/m²]"
        published(SOURCE, quantity, value, loads[zone].value, abs=digit / 2)
