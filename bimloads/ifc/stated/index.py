"""Properties and quantities by name. They are most of a file, so only those that are asked for are parsed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

import numpy as np

from bimloads.ifc.records import Record, Records
from bimloads.ifc.scan import Rows, spellings
from bimloads.ifc.syntax import decode
from bimloads.text import fold

_NAMED = (
    *("IFCPROPERTYSINGLEVALUE", "IFCPROPERTYENUMERATEDVALUE", "IFCPROPERTYLISTVALUE"),
    *("IFCQUANTITYLENGTH", "IFCQUANTITYVOLUME", "IFCQUANTITYWEIGHT"),
)
_NAME = re.compile(rb"\(\s*'([^']*(?:''[^']*)*)")


class Stated:
    """The properties and quantities of one file."""

    def __init__(self, records: Records) -> None:
        self._records = records

    @cached_property
    def _rows(self) -> list[tuple[str, Rows]]:
        """Each name with its records, in the file's order."""
        scan, rows = self._records.scan, np.flatnonzero(self._records.is_a(_NAMED))
        starts = scan.brackets[rows]
        closed = np.append(scan.string_ends, len(scan.plain))[scan.string_ends.searchsorted(starts)]
        _, which = spellings(np.frombuffer(scan.plain, np.uint8), starts, np.minimum(closed, scan.ends[rows]))
        groups = np.split(rows[np.argsort(which, kind="stable")], np.bincount(which).cumsum())[:-1]
        groups.sort(key=lambda group: group[0])
        names = (_NAME.match(self._records.values_text(group[0])) for group in groups)
        return [(fold(decode(name[1])), group) for name, group in zip(names, groups, strict=True) if name]

    def named(self, wanted: Callable[[str], object]) -> Iterator[tuple[str, Record]]:
        """Those with a wanted name, and that name without case or accents."""
        for name, rows in self._rows:
            if wanted(name):
                yield from ((name, record) for record in self._records.at(rows))

    def owners(self, values: Iterable[Record]) -> dict[Record, list[Record]]:
        """For each object or type that has any of some properties or quantities, which ones, in the file's order."""
        records = self._records
        held: dict[int, list[Record]] = defaultdict(list)
        for holder, value in self._links(values):
            if holder.kind in ("IFCPROPERTYSET", "IFCELEMENTQUANTITY"):
                held[holder.row].append(value)
        found: dict[Record, list[Record]] = defaultdict(list)
        for user, holder in self._links(records.at(np.array(list(held), np.intp))):
            for owner in user.all(4) if user.kind == "IFCRELDEFINESBYPROPERTIES" else [user]:
                found[owner] += held[holder.row]
        return dict(found)

    def _links(self, named: Iterable[Record]) -> Iterable[tuple[Record, Record]]:
        """Each record that refers to one of some records, with that one."""
        records = self._records
        if not (chosen := records.mask(named)).any():
            return ()
        links = np.flatnonzero(np.append(chosen, False)[records.targets])
        return zip(records.at(records.scan.referrers[links]), records.at(records.targets[links]), strict=True)
