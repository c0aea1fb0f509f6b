"""Published imposed and snow loads, from IFC models of the buildings that they are for."""

import math

import pytest

from samples.builder import Builder
from tests.support.jobs import area_loads, at, ids, loaded

HOUSE = "Branco 2013, 3.5 and 4.4: house, imposed and snow loads, EN with the Portuguese annex"
BLOCK = "Branco 2013, Tabelas 20 and 21: apartment block, imposed and snow loads, EN with the Portuguese annex"
HALL = "Steel Buildings in Europe, Single-Storey, Part 3, Appendix A: snow on a stepped hall"


def imposed(result, zone):
    [value] = {
        load.value for case in ids(result, "imposed") for load, _ in area_loads(result, case) if load.zone == zone
    }
    return value


def step(result, symbol):
    return next(step.value for step in result.derivation if step.symbol == symbol)


def test_house(published):
    result = loaded("house", "en-pt")
    for name, zone, q_k in (
        ("floor", "A", 2.0),
        ("balcony edge", "A-balcony-edge", 5.0),
        ("rest of the balcony", "A-balcony", 2.0),
        ("stair", "A-stair", 3.0),
        ("roof", "H", 0.4),
    ):
        published(HOUSE, f"q_k, {name} [kN/m²]", q_k, imposed(result, zone))
    published(HOUSE, "s_k [kN/m²]", 0.488, step(result, "s_k"), abs=0.0005)
    slopes = [sorted((at(result, case, 7, 2), at(result, case, 7, 8))) for case in ("S-1", "S-2", "S-3")]
    assert slopes[1] == slopes[2]
    assert at(result, "S-2", 7, 2) == at(result, "S-3", 7, 8)
    published(HOUSE, "s, undrifted [kN/m²]", 0.3904, slopes[0][0], abs=0.00005)
    published(HOUSE, "s, drifted, lighter slope [kN/m²]", 0.1952, slopes[1][0], abs=0.00005)
    published(HOUSE, "s, drifted, heavier slope [kN/m²]", 0.3904, slopes[1][1], abs=0.00005)
    mu = sorted(load.terms["mu"] for load, surface in area_loads(result, "S-2") if surface.kind == "roof")
    published(HOUSE, "0.5 μ_1", 0.4, mu[0], abs=0.0005)
    published(HOUSE, "μ_1", 0.8, mu[1], abs=0.0005)
    assert not any(case.accidental for case in result.cases)


def test_house_with_alpha_a_and_an_exceptional_fall(published):
    result = loaded("house", "en-pt", settings={"alpha_a_area": 150, "snow_case": "B1"})
    published(HOUSE, "α_A for 150 m²", 0.65, step(result, "alpha_A"), abs=0.005)
    published(HOUSE, "q_k, floor, reduced [kN/m²]", 1.3, imposed(result, "A"), abs=0.005)
    published(HOUSE, "s_Ad [kN/m²]", 1.22, step(result, "s_Ad"), abs=0.0005)


def test_apartment_block(published):
    result = loaded("apartment-block", "en-pt")
    for name, zone, q_k in (
        ("floor", "A", 2.0),
        ("balcony edge", "A-balcony-edge", 5.0),
        ("stair", "A-stair", 3.0),
        ("shop", "D1", 4.0),
        ("parking", "F", 2.5),
        ("roof", "H", 0.4),
    ):
        published(BLOCK, f"q_k, {name} [kN/m²]", q_k, imposed(result, zone))
    published(BLOCK, "s_k [kN/m²]", 0.488, step(result, "s_k"), abs=0.00005)
    published(BLOCK, "μ_1", 0.8, step(result, "μ_1"), abs=0.00005)
    published(BLOCK, "s, undrifted [kN/m²]", 0.3904, at(result, "S-1", 12, 4), abs=0.00005)
    lighter = min(at(result, "S-2", 12, y) for y in (4, 12))
    published(BLOCK, "s, drifted, lighter slope [kN/m²]", 0.1952, lighter, abs=0.00005)
    published(BLOCK, "s, flat part [kN/m²]", 0.3904, at(result, "S-1", 12, -1), abs=0.00005)


def test_stepped_hall(published):
    """The upper hall's eaves, at 10.25 m, run along the step. The lower roof rises from 6 to 7.25 m beside them."""
    model = Builder()
    model.building(25, 10, 10.25, "duopitch", pitch=8.5, at=(10, 0), turn=90)
    model.building(40, 25, 6, "duopitch", pitch=math.degrees(math.atan(0.1)), at=(10, 0))
    result = loaded(model, settings={"s_k": 0.65, "snow_case": "B1"})
    close = {"abs": 0.001, "rel": 0.002}
    published(HALL, "s_Ad [kN/m²]", 1.3, step(result, "s_Ad"), **close)
    for case, name, half, full in (("S-4", "persistent", 0.26, 0.52), ("SA-4", "accidental", 0.52, 1.04)):
        lighter, heavier = sorted(at(result, case, x, 5) for x in (2, 8))
        published(HALL, f"upper roof, {name}, lighter slope [kN/m²]", half, lighter, **close)
        published(HALL, f"upper roof, {name}, heavier slope [kN/m²]", full, heavier, **close)
    published(HALL, "lower roof, undrifted [kN/m²]", 0.52, at(result, "S-1", 11, 5), **close)
    for name, y, l_s in (("ridge", 12.499, 6.0), ("eaves", 0.001, 8.5)):
        at_wall, further = at(result, "S-D", 10.001, y), at(result, "S-D", 14.001, y)
        published(HALL, f"lower roof, s at the wall, {name} [kN/m²]", 2.6, at_wall, **close)
        published(HALL, f"lower roof, μ_w, {name}", 4, at_wall / 0.65, **close)
        toe = next(x / 100 for x in range(400, 1000) if at(result, "S-D", 10.0001 + x / 100, y) < 0.5201)
        published(HALL, f"lower roof, l_s, {name} [m]", l_s, toe, **close)
        assert further >= 2.6 - 2.08 * 4 / l_s - 0.005
    assert at(result, "S-D", 30, 5) == pytest.approx(0.52)
