"""Find shapes that are the same but for the numbers of their records, as the walls of typical floors are."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

from bimloads.ifc.meshing.shapes import Shape
from bimloads.ifc.records import Records

_REFERENCE = re.compile(rb"#(\d+)")
_MOST_RECORDS = 250
"""Comparing a larger item takes longer than meshing it."""


def first_alike(records: Records, shapes: Sequence[Shape], details: Mapping[Shape, Hashable]) -> dict[Shape, Shape]:
    """For each shape, the first with the same content.

    Cut shapes are compared, since cutting is the slow part, and those that place a type's shape, since that is quick.
    The latter are alike only if they are wanted in the same detail.
    """
    layouts = [_layout(records, shape) for shape in shapes]
    counts, contents = Counter(layouts), _Contents(records)

    def content(shape: Shape, layout: Hashable) -> Hashable:
        if layout is None:
            return details[shape], *(contents.placing(p) if isinstance(p, tuple) else p for p in shape.body.key)
        return (layout, *map(contents.of, shape.items)) if counts[layout] > 1 else shape

    first: dict[Hashable, Shape] = {}
    return {
        shape: first.setdefault(content(shape, layout), shape) for shape, layout in zip(shapes, layouts, strict=True)
    }


def _layout(records: Records, shape: Shape) -> Hashable:
    """How many items a shape has and where its openings are; None if nothing is cut from it."""
    if not shape.cuts and not shape.is_clipped(records):
        return None
    return len(shape.body.items), *((cut.axes, len(cut.body.items)) for cut in shape.cuts)


class _Contents:
    def __init__(self, records: Records) -> None:
        self._records = records
        self._contents: dict[int, Hashable] = {}

    def of(self, item: int) -> Hashable:
        if item not in self._contents:
            self._contents[item] = self._spelt_out(item)
        return self._contents[item]

    def placing(self, mapped: tuple[int, ...]) -> Hashable:
        """A type's shape by its number, and what its operator says."""
        return *mapped[:1], *map(self.of, mapped[1:])

    def _spelt_out(self, item: int) -> Hashable:
        """An item's records, numbered in the order in which they are reached."""
        reached, order = [b"%d" % item], {b"%d" % item: 0}
        content: list[object] = []
        for number in reached:
            record = self._records.get(int(number[:20]))
            if record is None or len(reached) > _MOST_RECORDS:
                return item
            pieces = _REFERENCE.split(self._records.values_text(record.row))
            content += [record.kind, *pieces[::2]]
            for named in pieces[1::2]:
                if named not in order:
                    order[named] = len(reached)
                    reached.append(named)
                content.append(order[named])
        return tuple(content)
