"""What a space says of itself: its classification, its properties and its names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from bimloads.building.model import Element
from bimloads.survey.interior.classification import kind_of_code
from bimloads.survey.interior.kinds import BY_LOAD, KINDS
from bimloads.survey.interior.lexicon import Hit, Reader, lexicon, plain
from bimloads.text import say

_JOINED = re.compile(r"[/+&,;]| (?:and|und|et|en|e|y) ", re.IGNORECASE)
_USE_PROPERTY = re.compile(
    r"occupancy(type)?$|usage|use$|function|funktion|fonction|funcao|funcion|funzione|functie|nutzung|uso$|"
    r"destinazione|utilizacao|categor(y|ie|ia)( ?description)?$|(room|space) ?(type|name)$|raum(typ|art|name)$|"
    r"omniclass|uniclass|din ?277|sia ?416"
)
_TRUE = {"true", "t", ".t.", "yes", "1"}
_SUBTYPES = {"gfa": "gross", "parking": "garage"}
_GENERIC = [name for name, kind in KINDS.items() if kind.rank == 0] + ["hall"]
_BROAD = {"office": {"workplace", "staff"}, "dwelling": {"bedroom", "living", "kitchen", "bathroom", "domestic"}}


@dataclass(frozen=True)
class Reading:
    """The kind of room that a space claims to be."""

    kind: str
    sure: bool = True
    evidence: str = ""
    declared: bool = False
    """A classification or a property gave it, which is stronger than a name."""


UNKNOWN = Reading("room", sure=False)


class RoomReader:
    """Reads the spaces of one model."""

    def __init__(self, names: Sequence[str]) -> None:
        self._reader = Reader(lexicon("rooms"), names, _GENERIC)
        self._known: dict[str, Reading] = {}

    def name(self, name: str) -> Reading:
        """The kind of room that a name stands for.

        >>> RoomReader([]).name("Sala de Reuniões 2").kind
        'meeting'
        """
        key = re.sub(r"\d+", "0", name)
        if key not in self._known:
            self._known[key] = self._read(key)
        return self._known[key]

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

    def space(self, space: Element) -> Reading:
        """The strongest evidence that names a use. A name may still tell the finer kind within a declared use."""
        named = next((r for r in self._names(space) if KINDS[r.kind].use), None) or next(self._names(space), UNKNOWN)
        declared = next((r for r in self._declarations(space) if KINDS[r.kind].use and r.sure), None)
        if declared is None:
            return named
        refines = KINDS[named.kind].use == KINDS[declared.kind].use or named.kind in _BROAD.get(declared.kind, ())
        return replace(declared, kind=named.kind if refines else declared.kind, declared=True)

    def _names(self, space: Element) -> Iterator[Reading]:
        for name in (space.long_name, space.name, space.type_name):
            if (reading := self.name(name)) is not UNKNOWN:
                yield replace(reading, evidence=say('Name "{name}"', name=name))

    def _declarations(self, space: Element) -> Iterator[Reading]:
        if space.subtype in _SUBTYPES:
            yield Reading(_SUBTYPES[space.subtype], evidence=say("Space type {type}", type=space.subtype.upper()))
        for reference in space.classifications:
            system, code, title = [*(part.strip() for part in reference.split("|", 2)), "", ""][:3]
            shown = " ".join(filter(None, (system, code, title)))
            yield replace(self._coded(system, code, title), evidence=say('Classified as "{entry}"', entry=shown))
        for key, value in space.properties.items():
            if _USE_PROPERTY.search(plain(key.rpartition(".")[2])):
                evidence = say('Property {key} = "{value}"', key=key, value=value)
                yield replace(self._coded(key, value, value), evidence=evidence)

    def _coded(self, system: str, code: str, title: str) -> Reading:
        """A title is read before its code, since the numbers of a table change between its editions."""
        titled = self.name(title)
        if KINDS[titled.kind].use and titled.sure:
            return titled
        kind = kind_of_code(system, code)
        return Reading(kind) if kind else UNKNOWN


def _head(hits: Sequence[Hit]) -> Hit:
    """The word that says what the room is: by rank, then by the word order of its language."""

    def weight(pair: tuple[int, Hit]) -> tuple[bool, bool, int, int]:
        order, hit = pair
        rank = KINDS[hit.meaning].rank
        return rank > 1 and hit.sure, rank > 1 and hit.exact, rank, -order if hit.head_first else order - len(hits)

    return max(enumerate(sorted(hits, key=lambda hit: hit.position)), key=weight)[1]


def flagged(space: Element, name: str) -> bool:
    """Whether a yes-or-no property of the space is set, in whichever property set."""
    return any(key.endswith(f".{name}") and value.lower() in _TRUE for key, value in space.properties.items())
