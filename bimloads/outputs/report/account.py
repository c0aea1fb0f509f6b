"""The account's totals: by fate, and within a fate by reason."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, get_args

from bimloads.building.model import Fate
from bimloads.loads.result import Accounted

MOST_REASONS = 8
"""Rows under one fate. The list of products has every reason."""


class Total(NamedTuple):
    """Some products, added up."""

    name: str
    products: int
    volume: float | None
    weight: float


def totals_by_fate(account: Sequence[Accounted]) -> list[tuple[Total, list[Total]]]:
    """Each fate that occurs, with its weightiest or commonest reasons. The rest of them share a row with no name."""
    found: dict[str, dict[str, list[Accounted]]] = {fate: defaultdict(list) for fate in get_args(Fate)}
    for entry in account:
        found[entry.fate][entry.reason].append(entry)
    totals = []
    for fate, reasons in found.items():
        ordered = sorted(reasons.values(), key=lambda own: (-sum(entry.weight for entry in own), -len(own)))
        named = len(ordered) if len(ordered) <= MOST_REASONS else MOST_REASONS - 1
        rows = [total(own[0].reason, own) for own in ordered[:named]]
        rows += [total("", [entry for own in ordered[named:] for entry in own])] if ordered[named:] else []
        totals += [(total(fate, [entry for own in ordered for entry in own]), rows)] if rows else []
    return totals


def total(name: str, entries: Sequence[Accounted]) -> Total:
    """Their number, the volume that was weighed, and their weight."""
    volumes = [entry.volume for entry in entries if entry.volume is not None]
    return Total(name, len(entries), sum(volumes) if volumes else None, sum(entry.weight for entry in entries))
