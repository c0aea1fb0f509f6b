"""What must hold for the wind of RSAEEP, SIA and NBR on any building."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.builder import Builder, rectangle
from tests.support.jobs import sample
from tests.support.national import SITES, Standard, box, skin, wind_cases


def check_tiling(building, code):
    body, result = building.bodies[0], Standard(code).loaded(building)
    roofs = [part for roof in body.roofs if roof.role != "canopy" for part in roof.faces]
    whole = sum(part.face.area for part in (*body.facades, *roofs))
    for case in (case for case in result.cases if case.action == "wind"):
        assert sum(surface.area for _, surface in skin(result, case)) == pytest.approx(whole, rel=1e-4)
        assert np.dot(case.resultant[:2], case.direction) > 0
        assert all(load.basis != "code" for load in case.loads if "EN 1991" in load.clause)


@pytest.mark.parametrize("code", SITES)
@pytest.mark.parametrize("name", ["l-shaped-hipped", "tower-on-podium", "multi-span-hall"])
def test_zones_tile_the_irregular_samples(name, code):
    check_tiling(sample(name), code)


@pytest.mark.parametrize("code", SITES)
def test_a_free_standing_canopy_takes_the_eurocodes_forces(code):
    """RSAEEP adds friction of 0.05 on its 60 m². The columns' own force is left aside."""
    model = Builder()
    model.slab(rectangle(0, 0, 10, 6), 3, kind="ROOF")
    for corner in rectangle(0.5, 0.5, 9, 5):
        model.column(corner, 0, 2.8)
    result = Standard(code).loaded(model, tables={"wind": {"q_p": 1}})
    forces = [case.resultant for case in wind_cases(result, 0)]
    assert sorted(z for _, _, z in forces) == pytest.approx([-0.2 * 60, 1.3 * 60], abs=0.01)
    posts = sum(load.force[0] for load in wind_cases(result, 0)[0].loads if "7.7" in load.clause)
    assert forces[0][0] - posts == pytest.approx(3.0 * (code == "rsaeep"), abs=0.01)


def test_the_fascia_of_a_canopy_under_rsaeep():
    """Annex I, 3.3: 1.3 w on each fascia that stands across the wind."""
    model = Builder()
    model.slab(rectangle(0, 0, 10, 6), 3, kind="ROOF")
    model.walls(rectangle(0, 0, 10, 6), 3, 3.8, 0.2, name="Parapet")
    for corner in rectangle(0.5, 0.5, 9, 5):
        model.column(corner, 0, 2.8)
    result = Standard("rsaeep").loaded(model, tables={"wind": {"q_p": 1}})
    loads = [load for load in wind_cases(result, 0)[0].loads if result.surface_by_id[load.surface].kind == "parapet"]
    assert sum(load.force[0] for load in loads) == pytest.approx(2 * 1.3 * 6 * 0.8)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(
    st.sampled_from(["flat", "monopitch", "duopitch", "hipped"]),
    st.integers(12, 60),
    st.integers(6, 12),
    st.integers(3, 30),
    st.integers(6, 55),
    st.integers(0, 359),
)
def test_zones_tile_any_box(form, length, width, eaves, pitch, turn):
    building = box(length, width, eaves, form, pitch=pitch, turn=turn)
    for code in SITES:
        check_tiling(building, code)
