"""Loaded SAF files, solved by PyNiteFEA."""

import math

import numpy as np
import pytest

import bimloads
from samples.builder import Builder
from samples.frames import BLOCK_FRAME, Frame, apartment_frame
from tests.apply.checks import row_of
from tests.apply.models import loads_of, project
from tests.apply.receiver import Saf, reaction, sheets_of
from tests.support.needs import ROOT, shared


def assert_reactions(done, model, cases):
    """Within 0.5 % of each case's resultant, less what bears on the ground or is the members' own weight."""
    for case in cases:
        row = row_of(done, case)
        resultant = np.array(done.result.case_by_id[case].resultant) - row.on_ground - row.own_weight
        assert -reaction(model, case) == pytest.approx(resultant, abs=0.005 * np.linalg.norm(resultant) + 1e-4), case
        assert row.lost == pytest.approx((0, 0, 0), abs=1e-6)


@pytest.fixture(scope="module")
def hall(tmp_path_factory):
    files = shared("structures", "hall.ifc"), shared("structures", "hall-frames.xlsx")
    done = bimloads.apply_loads(*files, project(), out=tmp_path_factory.mktemp("hall"))
    saf = Saf(done.files[0])
    return done, saf, saf.solved(list(saf.named("LoadCase")))


def test_the_halls_reactions_are_the_resultants(hall):
    done, _, model = hall
    assert_reactions(done, model, done.result.case_by_id)


@pytest.fixture(scope="module")
def plane_frames(hall):
    """Without the struts between them, whose bending would hand 2 % of the gable frames' load on."""
    return hall[1].solved(["S-1"], only="F")


def test_an_inner_frame_takes_the_snow_of_its_bay(plane_frames):
    """0.8 s_k x 6 x 15 m."""
    assert reaction(plane_frames, "S-1", ("N2_0", "N2_4"))[2] == pytest.approx(0.8 * 1.0 * 6 * 15, rel=0.005)


def test_the_knee_moment_is_that_of_a_two_hinged_portal(plane_frames):
    """By the force method, for one section throughout: M = w L² (3 + 5m) / (16 N), with m = 1 + f / h,
    N = 2 (k + 1) + m + m (1 + 2m) and k = h / s. It leaves out axial strain."""
    span, h, f = 14.4, 5.7, 7.022452 - 5.7
    m, k = 1 + f / h, h / math.hypot(span / 2, f)
    by_hand = 0.8 * 1.0 * 6 * span**2 * (3 + 5 * m) / (16 * (2 * (k + 1) + m + m * (1 + 2 * m)))
    assert abs(plane_frames.members["F2_0"].moment("Mz", h, "S-1")) == pytest.approx(by_hand, rel=0.01)


def member_forces(model, case):
    return np.concatenate([member.f(case).ravel() for member in model.members.values()])


def test_the_short_combinations_give_the_member_envelopes_of_the_full_list(hall, apply):
    done, short, model = hall
    full = Saf(apply(done.result, shared("structures", "hall-frames.xlsx"), combinations="full").files[0])
    effects = {case: member_forces(model, case) for case in short.named("LoadCase")}
    few, many = short.combinations(), full.combinations()
    assert len(few) <= 60 < 1000 < len(many)
    assert all(factors["G-self"] == factors["G"] for _, factors in (*few.values(), *many.values()))
    for prefix in {name.rpartition("-")[0] for name in many}:
        envelopes = []
        for rows in (few, many):
            pairs = [short.extremes(*row, effects) for name, row in rows.items() if name.rpartition("-")[0] == prefix]
            envelopes.append([np.min(pairs, axis=(0, 1)), np.max(pairs, axis=(0, 1))])
        np.testing.assert_allclose(*envelopes, atol=1e-6, err_msg=prefix)


def test_a_frame_of_three_storeys_carries_its_floors_and_the_wind(apply):
    building, frame, xs, ys = Builder(), Frame("Storeys"), (0, 6, 12), (0, 5, 10)
    building.building(12.4, 10.4, 9, at=(-0.2, -0.2), storeys=3, room="Office")
    for low, high in ((0, 2.9), (2.9, 5.9), (5.9, 8.9)):
        for x, y in ((x, y) for x in xs for y in ys):
            frame.bar((x, y, low), (x, y, high), 0.4, 0.4)
            for east, north in ((x + 6, y), (x, y + 5)):
                if east in xs and north in ys:
                    frame.bar((x, y, high), (east, north, high))
            if not low:
                frame.support((x, y, 0))
    done = apply(loads_of(building), frame)
    cases = list(done.result.case_by_id)
    model = Saf(done.files[0]).solved(cases)
    assert_reactions(done, model, cases)
    # By tributary area the middle column has 6 x 5 m of roof. Continuous beams bring it up to a fifth more.
    assert 30 < reaction(model, "S-1", [frame.node((6, 5, 0))])[2] / 0.8 < 36


def test_the_committed_frame_is_what_the_script_makes():
    assert sheets_of(BLOCK_FRAME) == apartment_frame().sheets()


@pytest.mark.parametrize("code", ["en-pt", "sia"])
def test_brancos_block_goes_from_ifc_to_solved_base_shear(code, tmp_path):
    settings = bimloads.read_project(ROOT / "samples" / "apartment-block.toml")
    done = bimloads.apply_loads(
        ROOT / "samples" / "apartment-block.ifc", BLOCK_FRAME, settings, code=code, out=tmp_path
    )
    winds = [case for case in done.result.cases if case.action == "wind"]
    worst = [max(winds, key=lambda case: abs(case.resultant[axis])) for axis in (0, 1)]
    model = Saf(done.files[0]).solved([case.id for case in worst])
    assert_reactions(done, model, [case.id for case in worst])
    for axis, case in enumerate(worst):
        assert -reaction(model, case.id)[axis] == pytest.approx(case.storeys[0].shear[axis], rel=0.005)
        assert abs(case.storeys[0].shear[axis]) > 100
