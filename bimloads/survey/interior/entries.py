"""Entries of the project file, and which of them found what they name."""

from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

from bimloads.building.findings import Finding
from bimloads.survey.corrections import MaterialCorrection, SpaceCorrection, StoreyCorrection
from bimloads.text import matches, say

Entry = TypeVar("Entry", SpaceCorrection, StoreyCorrection, MaterialCorrection)


class Entries(Generic[Entry]):
    """The entries of one table."""

    def __init__(self, table: str, entries: Sequence[Entry]) -> None:
        self._table = table
        self._entries: Sequence[Entry] = entries
        self._used: set[str] = set()

    def last(self, global_id: str, *names: str) -> Entry | None:
        """The entry that holds for a thing."""
        found = [entry for entry in self._entries if matches(entry.match, global_id, *names)]
        self._used.update(entry.match for entry in found)
        return found[-1] if found else None

    def unused(self) -> Iterator[Finding]:
        """A warning for each entry that has matched nothing."""
        for pattern in dict.fromkeys(entry.match for entry in self._entries if entry.match not in self._used):
            message = say(
                '[[{table}]]: "{pattern}" matches nothing, so it has no effect. Give a GlobalId or a name.',
                table=self._table,
                pattern=pattern,
            )
            yield Finding("warning", message, kind="unmatched_entry")
