"""What a file says in words about its spaces and buildings: the evidence for their use."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from bimloads.ifc import limits
from bimloads.ifc.products import DESCRIPTION, LONG_NAME, NAME, OBJECT_TYPE
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations, attached
from bimloads.ifc.source import Source
from bimloads.ifc.syntax import Typed, Value, Word

_FLAGS = {"T": "True", "F": "False"}
_BUILDING_USE = re.compile(r"(?i)(occupancy|building ?type|usage|use|category|nutzung|project name|building name)\w*$")
_NUMBER_OR_BLANK = re.compile(rb"(\d\.?|\('')\),(\$|#\d+)\);?$")
_PROJECT_LONG_NAME = 5
_TYPE_PROPERTY_SETS = 5


class Descriptions:
    """Properties and classifications of a few objects. Those of all other objects are never parsed."""

    def __init__(self, source: Source, spaces: Collection[Record], relations: Relations) -> None:
        records = source.records
        self._project, self._buildings, self._types = source.project, records.of("IFCBUILDING"), relations.type
        objects = [*spaces, *self._buildings, source.project]
        types = [self._types[space.number] for space in spaces if space.number in self._types]
        self._sets = attached(records, "IFCRELDEFINESBYPROPERTIES", objects)
        self._references = attached(records, "IFCRELASSOCIATESCLASSIFICATION", [*objects, *types])
        self._texts: dict[tuple[str, bytes], tuple[str, str]] = {}
        self._zones: dict[int, str] = {}
        for link in records.at(np.flatnonzero(records.referring_to(records.is_a(["IFCZONE"])))):
            if link.kind == "IFCRELASSIGNSTOGROUP" and (zone := link.one(6)):
                self._zones |= dict.fromkeys(link.numbers(4), zone.text(NAME))

    def properties(self, owner: Record) -> dict[str, str]:
        """Texts and flags by "set.property". An object's own override its type's."""
        kind = self._types.get(owner.number)
        sets = [*(kind.all(_TYPE_PROPERTY_SETS) if kind else ()), *self._sets.get(owner.number, ())]
        found = {"IfcSpace.Description": owner.text(DESCRIPTION), "IfcZone.Name": self._zones.get(owner.number, "")}
        for held in sets:
            for value in held.all(4) if held.kind == "IFCPROPERTYSET" else ():
                name, text = self._named_text(value)
                if text:
                    found[f"{held.text(NAME)}.{name}"] = text
        return {key: text for key, text in found.items() if text}

    def classifications(self, owner: Record) -> tuple[str, ...]:
        """Each reference as "system | code | name"."""
        return tuple(
            dict.fromkeys(
                " | ".join(part.replace("|", "/") for part in (_system(found), found.text(1), found.text(2)))
                for found in self._classified(owner)
            )
        )

    def use_hints(self) -> tuple[str, ...]:
        """Occupancy and classification, then names, of the buildings and the project."""
        owners, hints = [*self._buildings, self._project], []
        for owner in owners:
            properties = self.properties(owner).items()
            hints += [text for key, text in properties if _BUILDING_USE.match(key.rpartition(".")[2])]
            hints += [found.text(2) for found in self._classified(owner)]
        for owner in owners:
            long_name = _PROJECT_LONG_NAME if owner is self._project else LONG_NAME
            hints += [owner.text(position) for position in (NAME, long_name, OBJECT_TYPE, DESCRIPTION)]
        return tuple(dict.fromkeys(hint for hint in hints if hint.strip() and hint != "Project Information"))

    def _named_text(self, held: Record) -> tuple[str, str]:
        """Exporters write the same property anew for each space."""
        if (key := (held.kind, held.written)) not in self._texts:
            text = _as_text(held)
            self._texts[key] = text and held.text(0), text
        return self._texts[key]

    def _classified(self, owner: Record) -> Iterator[Record]:
        for holder in filter(None, (owner, self._types.get(owner.number))):
            yield from (r for r in self._references.get(holder.number, ()) if r.kind == "IFCCLASSIFICATIONREFERENCE")


def _system(reference: Record) -> str:
    """The name of the classification at the top of a chain of references."""
    above: Record | None = reference
    for _ in range(limits.PART_DEPTH):
        if above is None or above.kind == "IFCCLASSIFICATION":
            return above.text(3) or above.text(0) if above else ""
        above = above.one(3)
    return ""


def _as_text(held: Record) -> str:
    if _NUMBER_OR_BLANK.search(held.written):  # Most properties are, and this saves parsing them.
        return ""
    if held.kind == "IFCPROPERTYREFERENCEVALUE" and (named := held.one(3)):
        return f"{named.text(1)} {named.text(2)}".strip() if named.kind == "IFCCLASSIFICATIONREFERENCE" else ""
    if held.kind not in ("IFCPROPERTYSINGLEVALUE", "IFCPROPERTYENUMERATEDVALUE", "IFCPROPERTYLISTVALUE"):
        return ""
    value = held.value(2)
    return ", ".join(filter(None, map(_word, value))) if isinstance(value, list) else _word(value)


def _word(value: Value) -> str:
    value = value.value if isinstance(value, Typed) else value
    return _FLAGS.get(value, "") if isinstance(value, Word) else value.strip() if isinstance(value, str) else ""
