"""Who is part of what, in what and of which type, from one pass over each kind of relationship."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from bimloads.errors import InputError
from bimloads.ifc import limits
from bimloads.ifc.records import Record, Records
from bimloads.ifc.source import Source


class Relations:
    """Each map goes from the number of a record to the record at the other end."""

    def __init__(self, source: Source) -> None:
        records = source.records
        self._name = source.name
        self.whole = dict(_pairs(records.of("IFCRELAGGREGATES"), 5, 4))
        self.container = dict(_pairs(records.of("IFCRELCONTAINEDINSPATIALSTRUCTURE"), 4, 5))
        self.type = dict(_pairs(records.of("IFCRELDEFINESBYTYPE"), 4, 5))
        self.voided = dict(_pairs(records.of("IFCRELVOIDSELEMENT"), 5, 4))
        """By opening."""
        self.filling = dict(_pairs(records.of("IFCRELFILLSELEMENT"), 4, 5))
        """By opening."""
        self.filled = dict(_pairs(records.of("IFCRELFILLSELEMENT"), 5, 4))
        """The opening, by door or window."""

    def wholes(self, part: Record) -> list[Record]:
        """What something is part of, innermost first."""
        found = [part]
        while whole := self.whole.get(found[-1].number):
            if whole in found or len(found) > limits.PART_DEPTH:
                problem = "is a part of itself, in a cycle of aggregates"
                if whole not in found:
                    problem = f"is in aggregates nested deeper than the limit of {limits.PART_DEPTH}"
                raise InputError(f"{self._name}: element #{whole.number} {problem}. Export the model again.")
            found.append(whole)
        return found[1:]

    def carriers(self, product: Record) -> list[Record]:
        """A product, then its whole, its opening or the element that it voids, and so on outwards."""
        found = [product]
        while len(found) <= limits.PART_DEPTH:
            key = found[-1].number
            if not (carrier := self.filled.get(key) or self.voided.get(key) or self.whole.get(key)):
                break
            found.append(carrier)
        return found

    def storey(self, product: Record) -> Record | None:
        """The storey of a product, of its whole, of the space that holds it, or of the element that it sits in."""
        place: Record | None = product
        for _ in range(limits.PART_DEPTH):
            if place is None or place.kind == "IFCBUILDINGSTOREY":
                return place
            key = place.number
            place = self.container.get(key) or self.whole.get(key) or self.voided.get(key) or self.filled.get(key)
        return None


def attached(records: Records, relationship: str, objects: Iterable[Record]) -> dict[int, list[Record]]:
    """What one kind of IfcRelAssociates or IfcRelDefines gives to some objects. No other of that kind is parsed."""
    rows = np.flatnonzero(records.is_a([relationship]) & records.referring_to(records.mask(objects)))
    found: dict[int, list[Record]] = defaultdict(list)
    for link in records.at(rows):
        for number in link.numbers(4):
            found[number] += link.all(5)
    return dict(found)


def _pairs(links: list[Record], keys: int, value: int) -> Iterator[tuple[int, Record]]:
    for link in links:
        if other := link.one(value):
            yield from ((number, other) for number in link.numbers(keys))
