"""Writing into a file that is open in IfcOpenShell, as in Bonsai."""

import re
from dataclasses import replace

import ifcopenshell
import pytest

from bimloads.ifc.write import write_loads, written_members
from tests.ifc.models import SCHEMAS, box, result_for, written
from tests.ifc.reader import assert_recovered, complaints, members_of, opened


def lines(file):
    return sorted(file.to_string().splitlines())


def unnumbered(file):
    return sorted(re.sub(r"#\d+", "#", line) for line in lines(file))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_an_open_file_gets_the_same_graph_as_a_file_on_disk(schema):
    model = box(schema=schema, unit="mm")
    file = opened(model.to_bytes())
    for result in (result_for(model), result_for(model, (3, 4), 20)):
        assert write_loads(file, result) == ()
        assert unnumbered(file) == unnumbered(opened(written(model.to_bytes(), result)))
        assert_recovered(file, result)
    assert complaints(file, rules=False) == []


def test_only_what_differs_is_touched_and_ids_are_not_reused():
    model = box()
    file, result = opened(model.to_bytes()), result_for(model)
    write_loads(file, result)
    before, first = lines(file), {member.id(): member.Name for member in written_members(file)}
    write_loads(file, result)
    assert lines(file) == before
    write_loads(file, replace(result, surfaces=(*result.surfaces[:-1], result_for(model, (1, 1)).surfaces[-1])))
    second = {member.id(): member.Name for member in written_members(file)}
    assert [first[gone] for gone in first.keys() - second.keys()] == ["slope"]
    assert [(second[new], new > max(first)) for new in second.keys() - first.keys()] == [("slope", True)]
    assert all(file.by_guid(member.GlobalId) == member for member in written_members(file))


def test_each_write_is_one_step_of_the_callers_undo():
    model = box()
    file = opened(model.to_bytes())
    states = [lines(file)]
    for result in (result_for(model), result_for(model, (3, 4), 20)):
        file.begin_transaction()
        write_loads(file, result)
        file.end_transaction()
        states.append(lines(file))
    for step, state in ((file.undo, 1), (file.undo, 0), (file.redo, 1), (file.redo, 2)):
        step()
        assert lines(file) == states[state]


def test_an_engineers_group_follows_our_replaced_panels():
    model = box()
    file, result = opened(model.to_bytes()), result_for(model)
    write_loads(file, result)
    group = file.createIfcGroup(ifcopenshell.guid.new())
    file.createIfcRelAssignsToGroup(ifcopenshell.guid.new(), None, None, None, written_members(file)[:1], None, group)
    global_id = written_members(file)[0].GlobalId
    assert write_loads(file, replace(result, reference=(2000, 0))) == ()
    assert [member.GlobalId for member, _ in members_of(group)] == [global_id]


@pytest.mark.parametrize("in_transaction", [False, True])
def test_an_error_half_way_leaves_the_file_as_it_was(monkeypatch, in_transaction):
    model = box()
    file = opened(model.to_bytes())
    write_loads(file, result_for(model))
    if in_transaction:
        file.begin_transaction()
    before, transaction = lines(file), file.transaction
    monkeypatch.setattr("bimloads.ifc.analysis.groups._UNSPECIFIED", ".NOTDEFINED.,.NO_SUCH_VALUE.")
    with pytest.raises((RuntimeError, ValueError)):
        write_loads(file, result_for(model, (3, 4), 20))
    assert lines(file) == before
    assert file.transaction is transaction
    assert not in_transaction or transaction.operations == []


def test_a_load_that_is_no_number_changes_nothing():
    model = box()
    file, result = opened(model.to_bytes()), result_for(model)
    before, broken = lines(file), replace(result.cases[0].loads[0], value=float("nan"))
    with pytest.raises(ArithmeticError):
        write_loads(file, replace(result, cases=(replace(result.cases[0], loads=(broken,)),), combinations=()))
    assert lines(file) == before
