"""Whether two results hold the same loads, wherever the building stands."""

import math
from collections import defaultdict

import pytest


def totals(result, actions):
    """For each case: its action, and by zone the size of the forces and the loaded area. Neither turns with a model."""
    cases = []
    for case in (case for case in result.cases if case.action in actions):
        zones = defaultdict(float)
        for load in case.loads:
            zones[load.zone, "force"] += math.copysign(math.hypot(*load.force), load.value)
            zones[load.zone, "area"] += result.surface_by_id[load.surface].area if load.surface else 0.0
        zones["all", "level"], zones["all", "down"] = math.hypot(*case.resultant[:2]), case.resultant[2]
        cases.append((case.action, dict(zones)))
    return cases


def assert_same_loads(result, other, actions=("permanent", "imposed", "snow", "wind"), rel=1e-4):
    """Cases are paired by their loads, as a wind's id holds its direction."""
    ours, theirs = totals(result, actions), totals(other, actions)
    assert len(ours) == len(theirs) > 0
    for action, zones in ours:
        twin = (action, pytest.approx(zones, rel=rel, abs=100 * rel))
        assert twin in theirs, f"no twin of the {action} case {zones}"
        theirs.remove(twin)
