"""Make a change in a file that is open in IfcOpenShell, as part of its current transaction or not at all."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import ifcopenshell
import numpy as np
from ifcopenshell.file import Transaction

from bimloads.ifc.analysis.change import Change
from bimloads.ifc.records import Records
from bimloads.ifc.syntax import Ref, Typed, Value, Word, parse

_New = dict[int, tuple[str, list[Value]]]
"""Class and values of the records to add, by the number that the change gives them."""


def apply(file: ifcopenshell.file, records: Records, change: Change) -> None:
    """Records that would be removed and added again unaltered are left alone, as removing is slow in IfcOpenShell."""
    new: _New = {}
    for number, text in enumerate(change.added.records, change.added.first_number):
        ifc_class, bracket, values = text.partition("(")
        new[number] = ifc_class, parse((bracket + values).encode())
    in_file = _unaltered(records, change, new)
    gone = set(records.scan.numbers[change.removed].tolist()) - set(in_file.values())
    with _all_or_nothing(file, records):
        # Later records refer to earlier ones, so nothing of ours needs unlinking in this order.
        for number in sorted(gone, reverse=True):
            file.remove(file.by_id(number))
        for number, (ifc_class, attributes) in new.items():
            if number not in in_file:
                in_file[number] = file.create_entity(ifc_class, *_live(file, attributes, in_file)).id()
        for edit in change.edits:
            file.by_id(edit.record.number)[edit.position] = _live(file, parse(f"({edit.value})".encode()), in_file)[0]


def _unaltered(records: Records, change: Change, new: _New) -> dict[int, int]:
    """For each new record that an earlier one equals, down to all that it refers to, the number of that one."""
    earlier: dict[str, deque[int]] = defaultdict(deque)
    for record in records.at(np.flatnonzero(change.removed)):
        earlier[f"{record.kind}{record.values}"].append(record.number)
    found: dict[int, int] = {}

    def renumbered(number: int) -> object:
        return found.get(number, "new") if number in new else number

    for number, (ifc_class, values) in new.items() if earlier else ():
        if equals := earlier.get(f"{ifc_class}{_mapped(values, renumbered)}"):
            found[number] = equals.popleft()
    return found


def _mapped(value: Value, convert: Callable[[int], object]) -> object:
    if isinstance(value, list):
        return [_mapped(item, convert) for item in value]
    return convert(value) if isinstance(value, Ref) else value


def _live(file: ifcopenshell.file, values: list[Value], in_file: dict[int, int]) -> list[object]:
    def converted(value: Value) -> object:
        if isinstance(value, list):
            return [converted(item) for item in value]
        if isinstance(value, Ref):
            return file.by_id(in_file.get(value, int(value)))
        if isinstance(value, Typed):
            return file.create_entity(value.type, value.value)
        if isinstance(value, Word):
            return {"T": True, "F": False}.get(value, str(value))
        return value

    return [converted(value) for value in values]


@contextmanager
def _all_or_nothing(file: Any, before: Records) -> Iterator[None]:
    """IfcOpenShell does not nest transactions, so ours stands in for the caller's and is then added to it."""
    outer, ours = file.transaction, Transaction(file)
    file.transaction = ours
    try:
        yield
    except BaseException:
        file.transaction = None
        made = (step["value"]["id"] for step in ours.operations if step["action"] == "create")
        known = {*before.scan.numbers.tolist(), *made}
        for half_made in [entity for entity in file if entity.id() not in known]:
            file.remove(half_made)
        ours.rollback()
        raise
    finally:
        file.transaction = outer
    if outer:
        outer.operations += ours.operations
