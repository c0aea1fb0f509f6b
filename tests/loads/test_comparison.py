"""The figures of `bimloads compare`."""

import math

import pytest

from bimloads.loads.comparison import compare
from samples.builder import Builder
from tests.support.jobs import sample
from tests.support.national import Standard


def rows_of(*results):
    codes = [result.code for result in results]
    topics = compare(results, dict.fromkeys(codes, lambda z: 1.0), dict.fromkeys(codes)).topics
    return {(topic.id, row.name): row for topic in topics for row in topic.rows}


def offices():
    model = Builder()
    model.building(30, 12, 21, storeys=7, room="Office")
    return model


def test_cases_for_columns_and_patterns_change_no_imposed_figure():
    plain, reduced, patterned = (
        rows_of(Standard("nbr").loaded(offices(), **settings))
        for settings in ({}, {"storey_reduction": True}, {"tables": {"imposed": {"patterns": True}}})
    )
    for rows in (plain, reduced, patterned):
        assert rows["imposed", "office"].values["nbr"] == pytest.approx(2.5)
        assert rows["vertical", "imposed"] == plain["vertical", "imposed"]


def test_movable_partitions_add_to_their_floor_under_every_code():
    """2 kN/m adds 30 % of it under RSAEEP, and 0.75 kN/m² under NBR 6120."""
    tables = {"imposed": {"movable_partitions": 2}}
    rows = rows_of(*(Standard(code).loaded(offices(), tables=tables) for code in ("rsaeep", "nbr")))
    assert rows["imposed", "office"].values == pytest.approx({"rsaeep": 3.0 + 0.6, "nbr": 2.5 + 0.75})
    assert rows["imposed", "roof"].values == pytest.approx({"rsaeep": 1.0, "nbr": 1.0})


def test_the_edge_load_counts_for_a_balcony_and_the_class_for_the_pressure():
    """The block is of class B: 0.613 (34 · 0.85 · 0.98 · 2.1^0.125)² = 592 N/m²."""
    result = Standard("nbr").loaded("apartment-block")
    rows = rows_of(result)
    area = sum(floor.face.plan_area for floor in sample("apartment-block").floors if floor.use == "balcony")
    edges = sum(
        math.dist(*edge)
        for floor in sample("apartment-block").floors
        if floor.use == "balcony"
        for edge in floor.free_edges
    )
    assert rows["imposed", "balcony"].values["nbr"] == pytest.approx(2.5 + 2 * edges / area, rel=1e-4)
    assert rows["applied", "greatest"].values["nbr"] == pytest.approx(0.592, abs=0.001)


def test_no_percentage_is_given_across_a_change_of_sign():
    """With c_pi = 0, the windward slope at 30° has at most -0.2 under RSAEEP, and +0.3 in Table 36 of SIA."""
    model = Builder()
    model.building(24, 12, 6.5, "duopitch", pitch=30)
    tables = {"wind": {"q_p": 1, "c_pi": 0}}
    rows = rows_of(
        Standard("rsaeep").loaded(model, tables=tables), Standard("sia").loaded(model, tables=tables, table=36)
    )
    row = rows["slopes", "30° facing 180°, greatest"]
    assert (row.values, row.differences) == (pytest.approx({"rsaeep": -0.2, "sia": 0.3}), {})
