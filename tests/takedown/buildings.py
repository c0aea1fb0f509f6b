"""Frames whose loads are easy to follow by hand, and ways to read a take-down."""

import math

import pytest

import bimloads
from samples.builder import Builder, rectangle
from tests.support.jobs import SITES

GAMMA = 25.0
"""Of all concrete here, in kN/m³."""
Q, HEIGHT, SLAB, SIDE = 3.0, 3.5, 0.25, 0.4
"""The office load of EN 1991-1-1 Table 6.2, and the sizes of every frame."""
COLUMN = SIDE**2 * (HEIGHT - SLAB) * GAMMA
NATIONAL = {
    "nbr": {"v0": 34, "terrain": "IV", "s3": 1.0},
    "sia": {"q_p0": 0.9, "terrain": "III", "altitude_correction": 0},
}


def project(code="en", settings=None, **tables):
    base = {"site": {"altitude": 600}, "building": {"use": "office"}, code: (SITES | NATIONAL)[code] | (settings or {})}
    return bimloads.parse_project(
        {"code": code, "materials": [{"match": "*oncrete*", "unit_weight": GAMMA}]} | base | tables
    )


def taken(model, *args, **kwargs):
    """The take-down of a `Builder`, held to its balance."""
    done = bimloads.take_down(model.to_bytes(), project(*args, **kwargs))
    assert_balanced(done)
    return done


def assert_balanced(done):
    for case in done.cases:
        founded = sum(support.loads[case.id] for support in done.supports if support.founded)
        assert founded == pytest.approx(done.foundations[case.id], abs=0.01)
        assert sum(item.loads[case.id] for item in done.hanging) == pytest.approx(done.unsupported[case.id], abs=0.01)
        assert founded + done.ground[case.id] + done.unsupported[case.id] == pytest.approx(case.vertical, abs=0.01)


def slabs(model, length, width, storeys, name="Slab"):
    """One on the ground and one over each storey, to the outer faces of columns at the corners."""
    outline = rectangle(-SIDE / 2, -SIDE / 2, length + SIDE, width + SIDE)
    for level in range(storeys + 1):
        model.storey(f"Level {level}", level * HEIGHT)
        model.slab(outline, level * HEIGHT, SLAB, kind="ROOF" if level == storeys else "FLOOR", name=f"{name} {level}")


def column(model, x, y, level, under=SLAB):
    return model.column((x, y), level * HEIGHT, (level + 1) * HEIGHT - under, SIDE)


def grid(storeys=3, bays=(2, 2), without=(), **place):
    """Flat slabs on columns at 6 m. `without` lists (x, y, storey) of columns to leave out."""
    model = Builder(**place)
    slabs(model, 6 * bays[0], 6 * bays[1], storeys)
    for level in range(storeys):
        for x in range(0, 6 * bays[0] + 1, 6):
            for y in range(0, 6 * bays[1] + 1, 6):
                if (x, y, level) not in without:
                    column(model, x, y, level)
    return model


def at(done, x, y, level=0, kind="column", within=0.45):
    [found] = [s for s in done.supports if s.kind == kind and math.dist(s.foot, (x, y, level * HEIGHT)) < within]
    return found


def kinds(done):
    return {finding.kind: finding for finding in done.findings}
