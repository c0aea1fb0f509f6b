"""What must hold of any loaded file."""

import numpy as np
import pytest

from tests.apply.receiver import Ifc, Saf


def kinds(done, level=None):
    return {finding.kind for finding in done.findings if level in (None, finding.level)}


def row_of(done, case):
    return next(row for row in done.balances if row.case == case)


def received(done):
    return (Ifc if done.files[0].suffix == ".ifc" else Saf)(done.files[0])


def assert_balanced(done, receiver=None, cases=None, rel=2e-5):
    """Each case adds up, and the file holds the force that is said to be on the members."""
    rows = [row for row in done.balances if cases is None or row.case in cases]
    written = (receiver or received(done)).resultants([row.case for row in rows])
    for row in rows:
        gross = sum(np.linalg.norm(load.force) for load in done.result.case_by_id[row.case].loads)
        parts = np.sum([row.own_weight, row.on_members, row.on_ground, row.lost], axis=0)
        assert parts == pytest.approx(row.before, abs=1e-6 * gross + 1e-4), row.case
        assert written[row.case][0] == pytest.approx(row.on_members, abs=rel * gross + 1e-4), row.case
    return written


def moment_of(result, case):
    """Of a case's even loads on surfaces, about the origin."""
    loads = result.case_by_id[case].loads
    return np.sum([np.cross(result.surface_by_id[load.surface].centroid, load.force) for load in loads], axis=0)
