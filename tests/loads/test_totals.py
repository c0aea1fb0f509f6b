"""Resultants, storey forces, their envelope and superposition. Moments are about the centre of the plan, (5, 3)."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimloads.errors import InputError
from bimloads.loads.extremes import envelope, governing
from bimloads.loads.superpose import placed_loads
from tests.support.hand_result import hand_result

RESULT = hand_result()


def forces(case, storey):
    row = RESULT.case_by_id[case].storeys[storey]
    return row.vertical, *row.shear, *row.overturning, row.torsion


def test_weights_count_in_the_storey_that_they_lie_in():
    # The line load lies 3 m south of the centre; the point load 3 m south and 5 m west.
    assert forces("G", 1) == pytest.approx((360, 0, 0, 80 * 3, 0, 0))
    assert forces("G", 0) == pytest.approx((380, 0, 0, 100 * 3, -20 * 5, 0))


def test_a_varying_load_has_its_exact_moment():
    assert forces("S", 0) == pytest.approx((60, 0, 0, 0, 60 * (20 / 3 - 5), 0))


def test_wind_is_cut_at_each_level():
    # The uplift acts 2 m south of the centre.
    assert forces("W", 0) == pytest.approx((-30, 0, 30, -30 * 3 - 30 * 2, 0, 0))
    assert forces("W", 1) == pytest.approx((-30, 0, 15, -15 * 1.5 - 30 * 2, 0, 0))


def test_correlation_changes_its_own_resultant_only():
    wind = RESULT.case_by_id["W"]
    assert wind.resultant == pytest.approx((0, 30, 30))
    assert wind.correlated_resultant == pytest.approx((0, 25.5, 30))
    assert wind.bearing == 180


def test_the_envelope_names_the_governing_combinations():
    vertical = next(e for e in RESULT.envelope if (e.storey, e.quantity) == ("ground", "vertical"))
    by_id = {combination.id: combination.factors for combination in RESULT.combinations}
    assert (vertical.least, vertical.greatest) == pytest.approx((380 - 1.5 * 30, 1.35 * 380 + 1.5 * 60))
    assert (by_id[vertical.least_in], by_id[vertical.greatest_in]) == ({"G": 1, "W": 1.5}, {"G": 1.35, "S": 1.5})


def test_the_short_list_keeps_the_envelope_and_states_its_rule():
    short, rule = governing(RESULT.cases, RESULT.combinations)
    assert envelope(RESULT.cases, short) == RESULT.envelope
    assert len(short) < len(RESULT.combinations)
    assert rule.startswith(f"{len(short)} of 10 combinations")


def test_a_combination_is_cut_where_its_loads_change():
    combination = next(c for c in RESULT.combinations if c.factors == {"G": 1.35, "S": 1.5, "W": 0.9})
    placed = placed_loads(RESULT, combination.id)
    roof = sorted((surface.area, load.value) for load, surface in placed if surface and surface.kind == "roof")
    assert np.array(roof) == pytest.approx(np.array([(20, 1.5 - 0.9 * 1.5), (40, 1.5)]))
    total = np.sum([load.force for load, _ in placed], axis=0)
    assert total == pytest.approx((0, 0.9 * 30, -1.35 * 380 - 1.5 * 60 + 0.9 * 30))


def test_an_unknown_case_gets_the_nearest_ids():
    with pytest.raises(InputError, match=r'no case or combination "ULS1".*ULS-1'):
        placed_loads(RESULT, "ULS1")


@given(st.floats(-6e6, 6e6), st.floats(0, 360))
def test_totals_turn_with_the_building(offset, angle):
    for moved, case in zip(hand_result((offset, offset), angle).cases, RESULT.cases, strict=True):
        for a, b in zip(moved.storeys, case.storeys, strict=True):
            sizes = [(r.vertical, np.hypot(*r.shear), np.hypot(*r.overturning), r.torsion) for r in (a, b)]
            assert sizes[0] == pytest.approx(sizes[1], abs=1e-5)
