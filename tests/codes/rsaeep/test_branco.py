"""The Recomputed values of Branco 2013 under RSAEEP, from the sample IFC files."""

from functools import cache

import pytest

from tests.support.jobs import at
from tests.support.national import Standard, imposed_by_use, zones

RSAEEP = Standard("rsaeep")
SOURCE = "Branco 2013: RSAEEP"


@cache
def house(**settings):
    return RSAEEP.loaded("house", openings="all", **settings)


def test_imposed_loads(published):
    for use, q_k in (("roof", 0.3), ("residential", 2.0), ("garage", 4.0)):
        [computed] = imposed_by_use(house(), use)
        published(SOURCE, f"house, {use} [kN/m²]", q_k, computed)
    inner, edge = imposed_by_use(house(), "balcony")
    published(SOURCE, "house, balcony's edge strip [kN/m²]", 5.0, edge)
    assert (inner, imposed_by_use(house(), "stair")) == (2.0, [2.0])
    block = RSAEEP.loaded("apartment-block")
    published(SOURCE, "block, shared stair of the flats [kN/m²]", 3.0, imposed_by_use(block, "stair")[0])


def test_snow(published):
    pairs = [tuple(at(house(), case, 7, y) for y in (2, 8)) for case in ("S-1", "S-2", "S-3")]
    even, south, north = sorted(pairs, key=lambda pair: (round(sum(pair), 3), pair[1]))
    assert (even, south) == (pytest.approx((1.1, 1.1)), pytest.approx(north[::-1], abs=1e-4))
    s_k = house().case_by_id["S-1"].loads[0].terms["s_k"]
    published(SOURCE, "house, s_0k [kN/m²]", 1.375, s_k)
    for name, mu, s, computed in (("1", 0.8533, 1.17333, south[0]), ("2", 0.8, 1.1, south[1])):
        published(SOURCE, f"house, μ_{name}", mu, computed / s_k, abs=0.00005)
        published(SOURCE, f"house, s_{name} [kN/m²]", s, computed, abs=0.000005)


@pytest.mark.parametrize(("zone", "w_k"), [("A", 0.932), ("B", 1.119)])
def test_dynamic_pressure(published, zone, w_k):
    computed = zones(house(wind_zone=zone), 90)["A"].terms["q_p"]
    published(SOURCE, f"house, w_k in zone {zone} [kN/m²]", w_k, computed, abs=0.0005)


@pytest.mark.parametrize(
    ("angle", "names", "delta_pe", "as_read", "by_formula"),
    [
        (0, "A", 0.70, 1.0800, 1.1188),
        (0, "B", -0.25, 0.0540, 0.0559),
        (0, "CD", -0.60, -0.3240, -0.3357),
        (0, "EF", -0.82, -0.5616, -0.5818),
        (0, "GH", -0.53, -0.2484, -0.2573),
        (90, "AB", -0.60, -0.3240, -0.3357),
        (90, "C", 0.70, 1.0800, 1.1188),
        (90, "D", -0.25, 0.0540, 0.0559),
        (90, "EG", -0.80, -0.5400, -0.5594),
        (90, "FH", -0.60, -0.3240, -0.3357),
    ],
)
def test_wind(published, angle, names, delta_pe, as_read, by_formula):
    """The ridge runs along x, so wind at 0° blows along y. The thesis reads w_k = 1.08 from a graph."""
    for name in names:
        load, read = (zones(result, 90 - angle)[name] for result in (house(), house(w_k=1.08)))
        assert (load.terms["c_pi"], load.basis) == (-0.3, "code")
        assert read.value == pytest.approx(as_read, abs=0.00005)
        published(SOURCE, f"house, δ_pe of {name} at {angle}°", delta_pe, load.terms["c_pe"], abs=0.005)
        published(SOURCE, f"house, net on {name} at {angle}° [kN/m²]", by_formula, load.value, abs=0.00005)
