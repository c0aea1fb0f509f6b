"""No cliffs: a small change of a dimension makes a small change of every total, or else a finding tells of it."""

from itertools import pairwise

import pytest

from bimloads.survey.envelope import tolerances as tol
from tests.pipeline import swept
from tests.survey.envelope.test_modelled_roofs import ribbed_hall

STEP = 0.004
"""In m, to either side of a tolerance."""
JUMP = 0.03

SWEEPS = [
    (swept.eaves_over_a_canopy, [tol.SMALLEST_OVERHANG, tol.NEAR_BUILDING, 2.5 - tol.DECK_WIDTH, 2.5]),
    (swept.eaves_over_an_annex, [tol.SMALLEST_OVERHANG, tol.NEAR_BUILDING, tol.WIDEST_EAVES, 4 - tol.DECK_WIDTH]),
    (swept.parapet, [tol.LOWEST_UPSTAND, tol.SECTION_HEIGHT, tol.TALLEST_BALUSTRADE, tol.ROOM_HEIGHT]),
    (swept.gap, [tol.TOUCHING, tol.WALL_JOG, tol.NEAR_BUILDING, tol.WALL_GAP]),
    (swept.step, [tol.SEAM, tol.LAYER_STEP, tol.SAME_TIER, tol.GABLE_RISE]),
    (swept.jog, [tol.WALL_JOG, tol.SHORTEST_FACADE]),
    (swept.canopy_depth, [tol.DECK_WIDTH, tol.LONGEST_OVERHANG]),
    (swept.canopy_gap, [tol.NEAR_BUILDING, tol.WIDEST_EAVES]),
    (swept.flat_overhang, [tol.SMALLEST_OVERHANG, tol.LONGEST_OVERHANG]),
    (swept.wall_thickness, [tol.THICKEST_WALL]),
    (swept.proxy_roof_thickness, [tol.THICKEST_DECK]),
    (swept.roof_hole, [tol.DECK_JOINT, tol.YARD_WIDTH]),
]


def untold_jumps(before, after):
    """The totals that jump, though neither side has a finding of its own about their action.

    A doubt about a roof or a façade names one action, and bears on wind and snow alike.
    """
    kinds = [{(f.kind, f.action) for f in result.findings} for result in (before, after)]
    told = {action for _, action in kinds[0] ^ kinds[1]}
    told |= {"wind", "snow"} if told & {"wind", "snow"} else set()
    first, second = swept.totals(before), swept.totals(after)
    return {
        key: (first[key], second[key])
        for key in first
        if abs(first[key] - second[key]) > JUMP * max(first[key], second[key]) and key[0] not in told
    }


@pytest.mark.parametrize(
    ("build", "limit"),
    [pytest.param(build, limit, id=f"{build.__name__}-{limit:g}") for build, limits in SWEEPS for limit in limits],
)
def test_no_total_jumps_at_a_tolerance_without_a_finding(build, limit):
    assert untold_jumps(swept.loaded(build(limit - STEP)), swept.loaded(build(limit + STEP))) == {}


def test_the_number_of_ribs_changes_no_snow_or_wind():
    results = [swept.totals(swept.loaded(ribbed_hall(ribs, 0.04, 8, flank=0.01))) for ribs in (1, 4, 7, 8)]
    for first, second in pairwise({key: v for key, v in found.items() if key[0] != "permanent"} for found in results):
        assert first == pytest.approx(second, rel=1e-3)
