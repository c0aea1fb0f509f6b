"""Columns under flat slabs and beams, against hand calculations."""

import tomllib
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.builder import Builder, rectangle
from tests.takedown.buildings import COLUMN, GAMMA, HEIGHT, SIDE, SLAB, Q, at, column, grid, kinds, slabs, taken


@cache
def five_storeys(code="en"):
    return taken(grid(5), code)


def test_a_column_under_flat_slabs_carries_its_bay_of_each():
    """An inner column has 6 x 6 m of each slab, an edge one 6 x 3.2 and a corner one 3.2 x 3.2."""
    done = five_storeys()
    for (x, y), area in {(6, 6): 36.0, (6, 0): 19.2, (12, 12): 10.24}.items():
        for level in range(5):
            support, above = at(done, x, y, level), 5 - level
            assert support.area == pytest.approx(above * area, rel=1e-3)
            assert support.loads["G"] == pytest.approx(above * (area * SLAB * GAMMA + COLUMN), rel=1e-3)
            assert support.loads["Q-B"] == pytest.approx((above - 1) * area * Q, rel=1e-3)
            assert support.loads["S-1"] == pytest.approx(0.8 * area, rel=1e-3)
            assert (support.founded, support.rests_on) == (level == 0, "column" if level else "ground")
    assert (done.ground["G"], done.ground["Q-B"]) == pytest.approx((12.4**2 * SLAB * GAMMA, 12.4**2 * Q))
    assert not any(done.unsupported.values())
    assert not {"unsupported", "long_span", "stands_on_slab"} & kinds(done).keys()


def test_columns_that_stand_on_each_other_share_a_mark():
    done = five_storeys()
    assert {at(done, 6, 6, level).mark for level in range(5)} == {"C5"}
    assert len({support.mark for support in done.supports}) == 9


def test_alpha_n_and_the_extremes():
    """EN 1991-1-1 (6.2): (2 + 2 x 0.7) / 4 = 0.85 under four floors. Snow accompanies with 1.5 x 0.5."""
    support = at(five_storeys(), 6, 6)
    g, q, s = 5 * (36 * SLAB * GAMMA + COLUMN), 4 * 36 * Q, 0.8 * 36
    winds = [load for case, load in support.loads.items() if case.startswith("W")]
    others = 1.35 * g + 0.75 * s + 0.9 * max(0, *winds)
    assert support.reduced == pytest.approx({"Q-B": 0.85 * q}, rel=1e-3)
    assert support.extremes["uls"].greatest == pytest.approx(others + 1.5 * q, rel=1e-3)
    assert support.reduced_extremes["uls"].greatest == pytest.approx(others + 1.5 * 0.85 * q, rel=1e-3)
    assert support.extremes["uls"].least == pytest.approx(g + 1.5 * min(winds), rel=1e-3)
    assert support.reduced_extremes["quasi_permanent"].greatest == pytest.approx(g + 0.3 * q, rel=1e-3)
    assert at(five_storeys(), 6, 6, 2).reduced["Q-B"] == pytest.approx(2 * 36 * Q, rel=1e-3)


def test_the_multipliers_of_nbr_and_none_under_sia():
    """NBR 6120 Table 19: 1, 1, 1 and 0.8 for four floors of 2.5 kN/m²."""
    assert list(at(five_storeys("nbr"), 6, 6).reduced.values()) == pytest.approx([3.8 * 36 * 2.5], rel=1e-3)
    support = at(five_storeys("sia"), 6, 6)
    assert (support.reduced, support.reduced_extremes) == ({}, support.extremes)


@pytest.mark.parametrize("alpha_n", [False, True])
def test_a_column_under_a_podium_is_not_reduced_for_the_tower_beside_it(alpha_n):
    model = grid(5, bays=(1, 1))
    for level in range(3):
        model.slab(rectangle(6.2, -0.2, 6, 6.4), level * HEIGHT, SLAB, kind="ROOF" if level == 2 else "FLOOR")
    for level, y in ((0, 0), (0, 6), (1, 0), (1, 6)):
        column(model, 12, y, level)
    support = at(taken(model, settings={"alpha_n": alpha_n}), 12, 0)
    least = support.loads["G"] + support.loads["Q-B"] + 0.5 * support.loads["S-1"]
    assert support.reduced_extremes["characteristic"].greatest >= least - 0.001
    assert support.reduced["Q-B"] == pytest.approx(support.loads["Q-B"]) == pytest.approx(3.2**2 * Q, rel=1e-3)


def test_a_column_that_runs_through_the_storeys_is_divided():
    model = Builder()
    slabs(model, 6, 6, 2)
    for x, y in ((0, 0), (6, 0), (0, 6), (6, 6)):
        model.column((x, y), 0, 2 * HEIGHT - SLAB, SIDE)
    done = taken(model)
    lower, upper = at(done, 0, 0), at(done, 0, 0, 1)
    assert (lower.element, lower.area, upper.area) == (upper.element, pytest.approx(20.48), pytest.approx(10.24))
    assert upper.loads["G"] == pytest.approx(10.24 * SLAB * GAMMA + COLUMN, rel=0.01)
    assert lower.loads["G"] == pytest.approx(2 * (10.24 * SLAB * GAMMA + COLUMN), rel=0.01)


def planted(x, y, *beams):
    """Two storeys of one bay, with a further upper column. Each beam is given by its ends in plan."""
    model = grid(2, bays=(1, 1))
    column(model, x, y, 1)
    for start, end in beams:
        model.beam((*start, HEIGHT - SLAB), (*end, HEIGHT - SLAB))
    done = taken(model)
    added = [at(done, *p).loads["S-1"] - at(done, *p, 1).loads["S-1"] for p in ((0, 0), (6, 0), (0, 6), (6, 6))]
    return done, [part / at(done, x, y, 1).loads["S-1"] for part in added]


@pytest.mark.parametrize(
    "beams", [[((0.2, 0), (5.8, 0))], [((0.2, 0), (2, 0)), ((2, 0), (5.8, 0))]], ids=["one", "two"]
)
def test_a_transfer_beam_hands_a_column_on_by_the_lever_rule(beams):
    done, shares = planted(2, 0, *beams)
    assert shares == pytest.approx([2 / 3, 1 / 3, 0, 0], abs=1e-4)
    assert at(done, 2, 0, 1).rests_on == "beam"
    assert kinds(done)["transfer_beams"].elements == (at(done, 2, 0, 1).element,)


def test_a_beam_hands_its_load_to_the_beams_that_it_frames_into():
    """At 2 of 6 m along a beam that lies at 1.5 of 6 m along two others."""
    _, shares = planted(1.5, 2, ((0.2, 0), (5.8, 0)), ((0.2, 6), (5.8, 6)), ((1.5, 0.15), (1.5, 5.85)))
    assert shares == pytest.approx([2 / 3 * 3 / 4, 2 / 3 / 4, 1 / 3 * 3 / 4, 1 / 3 / 4], abs=1e-4)


@pytest.mark.parametrize(("place", "expected"), [((3, 3), [0.25] * 4), ((2, 0), [2 / 3, 1 / 3, 0, 0])])
def test_a_column_on_a_slab_is_followed_and_reported(place, expected):
    done, shares = planted(*place)
    assert shares == pytest.approx(expected, abs=1e-4)
    assert at(done, *place, 1).rests_on == "slab"
    assert kinds(done)["stands_on_slab"].level == "warning"


def test_a_column_that_ends_in_the_air_is_reported_with_all_that_it_carries():
    model = grid(1, without=[(6, 6, 0)])
    short = model.column((6, 6), 1.5, HEIGHT - SLAB, SIDE)
    done = taken(model)
    assert done.unsupported["G"] == pytest.approx(36 * SLAB * GAMMA + SIDE**2 * 1.75 * GAMMA, rel=1e-3)
    assert [(s.founded, s.rests_on) for s in done.supports if s.element == short.id] == [(False, "nothing")]
    assert (kinds(done)["unsupported"].level, kinds(done)["unsupported"].elements) == ("warning", (short.id,))


def test_a_slab_that_touches_nothing_hangs_in_the_air():
    model = grid(2)
    island = model.slab(rectangle(2, 2, 2, 2), 1.5 * HEIGHT, 0.2)
    done = taken(model)
    assert [(item.element, item.loads["G"]) for item in done.hanging] == [(island.id, pytest.approx(4 * 0.2 * GAMMA))]


def test_a_portal_frame_takes_its_strip_of_the_roof():
    """Frames at 6 m over 15 m, at 10 degrees: each column of an inner one has 6 x 7.5 m."""
    model, rise = Builder(), 7.5 * 0.1763
    model.storey("Ground", 0)
    model.slab(rectangle(0, 0, 18, 15), 0)
    model.roof(
        [[(0, y, 6), (18, y, 6), (18, 7.5, 6 + rise), (0, 7.5, 6 + rise)][::way] for y, way in ((0, 1), (15, -1))]
    )
    for x in (0, 6, 12, 18):
        for y in (0, 15):
            model.column((x, y), 0, 5.3)
            model.beam((x, y, 5.8), (x, 7.5, 5.8 + rise))
    support = at(taken(model), 6, 0)
    assert (support.area, support.loads["S-1"]) == pytest.approx((45, 0.8 * 45), rel=5e-3)


def test_the_combinations_keep_an_empty_self_weight():
    support = at(taken(grid(2), permanent={"self_weight": False, "finishes": 1.0}), 6, 6)
    assert (support.loads["G"], support.loads["G-add"]) == pytest.approx((0, 36), rel=1e-3)


@settings(max_examples=5)
@given(
    st.sets(st.tuples(st.sampled_from([0, 6, 12]), st.sampled_from([0, 6]), st.integers(0, 1)), max_size=3),
    st.floats(0, 360),
    st.sampled_from(["m", "mm"]),
)
def test_turning_and_moving_a_model_changes_no_load(without, rotation, unit):
    here, there = (
        sorted(support.loads["G"] for support in taken(grid(2, (2, 1), without, **place)).supports)
        for place in ({}, {"rotation": rotation, "offset": (500_000.0, 4_000_000.0, 80.0), "unit": unit})
    )
    assert there == pytest.approx(here, rel=2e-3)


def test_the_user_says_what_stands_on_a_foundation_that_the_model_lacks():
    model = grid(1, without=[(6, 6, 0)])
    short = model.column((6, 6), 1.5, HEIGHT - SLAB, SIDE)
    done = taken(model, **tomllib.loads(kinds(taken(model))["unsupported"].fix))
    assert not any(done.unsupported.values())
    assert [s.founded for s in done.supports if s.element == short.id] == [True]


def test_a_thin_post_draws_no_load():
    model = grid(1)
    model.column((3, 3), 1.0, HEIGHT - SLAB, 0.04)
    done = taken(model)
    assert (at(done, 6, 6).area, done.unsupported["G"]) == (pytest.approx(36, rel=1e-3), 0)


def test_rafters_that_reach_the_ground_are_foundations():
    """An A-frame of 8 x 8 m with pairs of rafters at 4 m: each foot of the middle pair has 4 x 4 m."""
    model = Builder()
    model.storey("Ground", 0)
    model.slab(rectangle(0, 0, 8, 8), 0)
    model.roof([[(0, y, 0.9), (8, y, 0.9), (8, 4, 5.9), (0, 4, 5.9)][::way] for y, way in ((0, 1), (8, -1))], 0.1)
    for x in (0, 4, 8):
        for y in (0, 8):
            model.beam((x, y, 0.7), (x, 4, 5.7), 0.2, 0.4)
    done = taken(model)
    assert [at(done, 4, y, kind="column", within=1).area for y in (0, 8)] == pytest.approx([16, 16], rel=0.01)
    assert done.ground["S-1"] == pytest.approx(0, abs=0.01)
