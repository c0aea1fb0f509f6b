"""The account of a result."""

import pytest

from samples.builder import Builder, rectangle
from tests.support.jobs import loaded, weight


def test_each_product_with_a_body_has_one_entry_and_the_weights_add_up():
    model = Builder()
    block = model.building(10, 6, 3, room="Office")
    model.window(block.walls[0], 3)
    columns = [model.column((5, 3), 0, 2.8) for _ in range(2)]
    paving = model.slab(rectangle(14, 0, 5, 5), 0)
    result = loaded(model)
    bodies = [part.id for part in model.parts if part.ifc_class not in ("IfcSpace", "IfcOpeningElement")]
    assert sorted(entry.element for entry in result.account) == sorted(bodies)
    assert all(entry.reason for entry in result.account)
    assert sum(entry.weight for entry in result.account) == pytest.approx(weight(result, "G"), abs=0.001)
    fates = {entry.element: entry.fate for entry in result.account}
    assert [fates[part.id] for part in (*columns, paving)] == ["weighed", "duplicate", "site"]


def test_without_self_weight_the_account_says_so():
    model = Builder()
    model.building(10, 6, 3)
    assert {(e.fate, e.weight) for e in loaded(model, permanent={"self_weight": False}).account} == {("ignored", 0)}
