"""What classifications and properties declare of spaces, weighed against their names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from bimloads.building.model import Element
from bimloads.survey.interior.spaces.classification import kind_of_code
from bimloads.survey.interior.spaces.kinds import BY_LOAD, KINDS
from bimloads.survey.interior.spaces.names import UNKNOWN, Reading, RoomReader
from bimloads.survey.interior.words.lexicon import plain
from bimloads.text import say

_USE_PROPERTY = re.compile(
    r"occupancy ?(type)?$|usage|\buse$|(space|room)use$|function|funktion|fonction|funcao|funcion|funzione|functie|"
    r"nutzung|\buso$|destinazione|utilizacao|(c|k)ategor(y|ie|ia)( ?description)?$|(room|space) ?type$|raum(typ|art)$|"
    r"omniclass|uniclass|din ?277|sia ?416"
)
_NAME_PROPERTY = re.compile(r"(room|space|raum) ?name$|^ifcspace\.description$")
_TRUE = {"true", "t", ".t.", "yes", "1"}
_SUBTYPES = {"gfa": "gross", "parking": "garage"}
_AT_HOME = {name for name, kind in KINDS.items() if kind.home != "never"}
_BROAD = {
    "office": {"meeting", "conference", "reception"},
    "workplace": {"meeting", "conference", "reception"},
    "dwelling": _AT_HOME,
    "living": {*_AT_HOME, "restaurant", "waiting"},
    "corridor": {"stair", "lift", "shaft"},
    "plant": {"lift", "shaft"},
}
"""Classes that are wider than their word, and the kinds of room that they include."""
_HEAVY = ("storage", "plant", "industrial")
_BLANKET = 0.9
"""A source that gives this share of the spaces one class, against names of several uses, is a program's default."""


def read_spaces(spaces: Sequence[Element], other_names: Sequence[str]) -> list[Reading]:
    """What each space is. A declaration is stronger than a name, as long as its source agrees with the other names.

    `other_names` of the model help to tell its language.
    """
    reader = RoomReader([*other_names, *(name for space in spaces for name in (space.long_name, space.name))])
    named = [_named(space, reader) for space in spaces]
    declared = [{source: r for source, r in _declarations(space, reader) if _tells(r)} for space in spaces]
    classes: dict[str, Counter[str]] = defaultdict(Counter)
    against: dict[str, list[str | None]] = defaultdict(list)
    for name, sources in zip(named, declared, strict=True):
        for source, reading in sources.items():
            classes[source][reading.kind] += 1
            if _tells(name) and not _agrees(name, reading):
                against[source].append(KINDS[name.kind].use)
    defaults = {s for s in classes if len(set(against[s])) > 1 and max(classes[s].values()) > _BLANKET * len(spaces)}
    readings = []
    for name, sources in zip(named, declared, strict=True):
        first = next((source for source in sources if source not in defaults), None)
        readings.append(name if first is None else _weighed(name, sources[first], trusted=len(against[first]) < 2))
    return readings


def flagged(space: Element, name: str) -> bool:
    """Whether a yes-or-no property of the space is set, in whichever property set."""
    return any(key.endswith(f".{name}") and value.lower() in _TRUE for key, value in space.properties.items())


def _tells(reading: Reading) -> bool:
    return reading.sure and KINDS[reading.kind].use is not None


def _agrees(name: Reading, declared: Reading) -> bool:
    return KINDS[name.kind].use == KINDS[declared.kind].use or name.kind in _BROAD.get(declared.kind, ())


def _weighed(name: Reading, declared: Reading, *, trusted: bool) -> Reading:
    """Where the two disagree the result is a guess, and a store or plant room keeps its heavier load."""
    if not _tells(name):
        return replace(declared, sure=trusted, declared=True)
    own, given = KINDS[name.kind].use or "roof", KINDS[declared.kind].use or "roof"
    if own == given:
        return replace(declared, kind=name.kind if KINDS[name.kind].settled else declared.kind, declared=True)
    if _agrees(name, declared) or name.kind in ("roof", "gross"):
        return name
    if declared.kind == "gross":
        return declared
    keeps = own in _HEAVY and BY_LOAD.index(own) > BY_LOAD.index(given)
    first, second = (name, declared) if keeps else (declared, name)
    evidence = say("{first_text}, against: {second_text}", first_text=first.evidence, second_text=second.evidence)
    return Reading(first.kind, trusted and not keeps, evidence, declared=True)


def _named(space: Element, reader: RoomReader) -> Reading:
    """The first name that tells a use, or else the first that is a word for a room. A description only hints."""
    vague = UNKNOWN
    others = (value for key, value in space.properties.items() if _role(key) == "name")
    for index, name in enumerate((space.long_name, space.name, space.type_name, *others)):
        if (reading := reader.name(name)) is not UNKNOWN:
            sure = reading.sure and (index < 3 or len(name.split()) < 4)
            reading = Reading(reading.kind, sure, say('Name "{name}"', name=name))
            if KINDS[reading.kind].use:
                return reading
            vague = reading if vague is UNKNOWN else vague
    return vague


@lru_cache(maxsize=4096)
def _role(key: str) -> str | None:
    if _NAME_PROPERTY.search(plain(key)):
        return "name"
    return "use" if _USE_PROPERTY.search(plain(key.rpartition(".")[2])) else None


def _declarations(space: Element, reader: RoomReader) -> Iterator[tuple[str, Reading]]:
    """Each with its source: the space's type, a classification system, or a property."""
    if space.subtype in _SUBTYPES:
        yield "", Reading(_SUBTYPES[space.subtype], evidence=say("Space type {type}", type=space.subtype.upper()))
    for reference in space.classifications:
        system, code, title = [*(part.strip() for part in reference.split("|", 2)), "", ""][:3]
        evidence = say('Classified as "{entry}"', entry=" ".join(filter(None, (system, code, title))))
        yield f"|{system}", replace(_coded(system, code, title, reader), evidence=evidence)
    for key, value in space.properties.items():
        if _role(key) == "use":
            evidence = say('Property {key} = "{value}"', key=key, value=value)
            yield key, replace(_coded(key, value, value, reader), evidence=evidence)


def _coded(system: str, code: str, title: str, reader: RoomReader) -> Reading:
    """A title is read before its code, since the numbers of a table change between its editions."""
    if _tells(titled := reader.name(title)):
        return titled
    kind = kind_of_code(system, code)
    return Reading(kind) if kind else UNKNOWN
