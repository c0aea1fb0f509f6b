"""The kind of room that a name stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from bimloads.building.interior import Use
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS
from bimloads.survey.interior.words.lexicon import Hit, Reader, lexicon

_JOINED = re.compile(r"[/+&,;]| (?:and|und|et|en|e|y) ", re.IGNORECASE)
_GENERIC = [name for name, kind in KINDS.items() if kind.rank == 0] + ["hall"]
_WORK = ("office", "workplace", "staff", "workshop")


@dataclass(frozen=True)
class Reading:
    """The kind of room that a space claims to be."""

    kind: str
    sure: bool = True
    evidence: str = ""
    declared: bool = False
    """A classification or a property gave it, which is stronger than a name."""
    seen: bool = False
    """Its shape, doors or contents gave it."""
    repeated: Use | None = None
    """The use that its name tells, where that was set aside for being on most rooms."""


UNKNOWN = Reading("room", sure=False)


class RoomReader:
    """Reads the names of one model."""

    def __init__(self, names: Sequence[str]) -> None:
        self._reader = Reader(lexicon("rooms"), names, _GENERIC, lambda kind: KINDS[kind].use)
        self._known: dict[str, Reading] = {}
        self._mentioned: dict[str, set[str]] = {}

    def name(self, name: str) -> Reading:
        """The kind of room that a name stands for.

        >>> RoomReader([]).name("Sala de Reuniões 2").kind
        'meeting'
        """
        key = re.sub(r"\d+", "0", name)
        if key not in self._known:
            self._known[key] = self._read(key)
        return self._known[key]

    def mentions(self, name: str) -> set[str]:
        """Every kind that a name has a sure word for.

        >>> sorted(RoomReader([]).mentions("Balcony roof"))
        ['balcony', 'roof']
        """
        key = re.sub(r"\d+", "0", name)
        if key not in self._mentioned:
            self._mentioned[key] = {hit.meaning for hit in self._reader.hits(key) if hit.sure}
        return self._mentioned[key]

    def _read(self, name: str) -> Reading:
        """Of a name for two rooms in one, "office / archive", the heavier use holds, as a guess."""
        hits = self._reader.hits(name)
        if not hits:
            return UNKNOWN
        parts = [_head(found) for part in _JOINED.split(name) if (found := self._reader.hits(part))] if hits[1:] else []
        parts = [part for part in parts if KINDS[part.meaning].rank > 1 and KINDS[part.meaning].use != "not_a_floor"]
        if len(parts) < 2:
            head = _head(hits)
            return Reading(head.meaning, head.sure)
        signs = [part for part in parts if KINDS[part.meaning].home == "sign"]
        if signs and all(KINDS[part.meaning].home in ("sign", "hint", "may") for part in parts):
            return Reading(signs[0].meaning, signs[0].sure)
        heaviest = max(parts, key=lambda part: BY_LOAD.index(KINDS[part.meaning].use or "not_a_floor"))
        return Reading(heaviest.meaning, heaviest.sure and len({KINDS[part.meaning].use for part in parts}) == 1)


def _head(hits: Sequence[Hit]) -> Hit:
    """The word that says what the room is: by rank, then by the word order of its language.

    A place of work that leads the name is named after what is done there: "records office", "Büro Technik".
    """
    ordered = sorted(hits, key=lambda hit: hit.position)

    def weight(pair: tuple[int, Hit]) -> tuple[bool, bool, int, int]:
        order, hit = pair
        rank = KINDS[hit.meaning].rank
        return rank > 1 and hit.sure, rank > 1 and hit.exact, rank, -order if hit.head_first else order - len(hits)

    best = max(enumerate(ordered), key=weight)[1]
    leading = [hit for hit, first in ((ordered[0], True), (ordered[-1], False)) if hit.head_first == first]
    work = next((hit for hit in leading if hit.meaning in _WORK and hit.sure), None)
    if work and KINDS[best.meaning].use in ("storage", "plant", "retail", "industrial") and best.meaning != "store":
        return work
    return work if work and work.meaning == "staff" and best.meaning == "store" else best
