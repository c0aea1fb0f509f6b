"""Refuse geometry that would keep a mesher busy for ever."""

import numpy as np

from bimloads.errors import InputError
from bimloads.ifc import limits
from bimloads.ifc.scan import Mask
from bimloads.ifc.source import Source


def check_geometry(source: Source, items: Mask, geometry: Mask) -> None:
    """Look for cycles, deep nesting and runaway repetition among some items and all that they refer to.

    A record is visited once all that refer to it have been, and passes on the number of times that it is used.
    """
    records = source.records
    named = records.targets[geometry[records.scan.referrers]]
    waiting = np.bincount(named[named >= 0], minlength=len(records))
    uses, rows = items.astype(float), np.flatnonzero(geometry & (waiting == 0))
    for _ in range(limits.REFERENCE_DEPTH):
        references = records.references_of(rows)
        references = references[records.targets[references] >= 0]
        rows = records.targets[references]
        if not len(rows):
            break
        np.add.at(uses, rows, np.minimum(uses[records.scan.referrers[references]], 1e30))
        np.subtract.at(waiting, rows, 1)
        rows = records.distinct(rows[waiting[rows] == 0])
    else:
        raise _refusal(source, f"is nested deeper than the limit of {limits.REFERENCE_DEPTH} records")
    if waiting.any():
        number = records.scan.numbers[_in_cycle(source, waiting > 0)]
        raise _refusal(source, f"refers to itself, in a cycle through record #{number}")
    sizes = (records.scan.ends - records.scan.starts) * geometry
    if (uses * sizes).sum() > limits.EXPANDED_BYTES + limits.EXPANDED_RATIO * float(sizes.sum()):
        raise _refusal(source, "repeats shapes within shapes beyond the limit of what can be meshed")


def _in_cycle(source: Source, stuck: Mask) -> int:
    """Every record that still waits has a referrer that waits too, so walking back ends in a cycle."""
    records = source.records
    among = stuck[records.scan.referrers] & (records.targets >= 0)
    referrer = dict(zip(records.targets[among].tolist(), records.scan.referrers[among].tolist(), strict=True))
    row, seen = int(stuck.argmax()), set()
    while row not in seen:
        seen.add(row)
        row = referrer[row]
    return row


def _refusal(source: Source, problem: str) -> InputError:
    return InputError(f"{source.name}: its geometry {problem}. Export the model again.")
