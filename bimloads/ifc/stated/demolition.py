"""What a file marks for demolition: by a status, as IFC and ArchiCAD do, or by a phase, as Revit does."""

import re
from collections.abc import Iterable

from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.stated.index import Stated
from bimloads.ifc.syntax import Typed, Word
from bimloads.text import fold

_DEMOLITION = (
    r"(\b(demol|abbruch|abgebroch|abzubrech|abriss|abgeriss|ruckbau|derrib|slopen|sloop|gesloopt|rives|rivas|rivning|"
    r"nedriv|purettav|purku|wyburz|rozbior|bouran|bourat|odstran|bontand|снос|снес|демонт|to be removed)\w*|"
    r"拆除|解体|撤去|철거)"
)
_DEMOLISHED = re.compile(_DEMOLITION)
_FLAG = re.compile(rf"(is |to be |a |da |te )?{_DEMOLITION}")
_STATUS = re.compile(r"status|statut|\b(state|estado|etat|stato|stav|stan)\b|zustand|tila\b|статус|状态|ステータス")
_PHASE = re.compile(r"\b(phase|fase|faze|etap|стадия)|阶段|フェース")
_NEGATED = re.compile(r"\b(not?|non|nao|nicht|keine?|niet|geen|sans|sin|sem|ikke|не|partial\w*|parcial\w*)\b")
_NONE = re.compile(
    r"\W*(none|no|n/?a|null|keine?r?|aucun\S*|ningun[oa]?|nenhuma?|nessun[oa]?|geen|brak|zadn\w|ingen|нет|无|なし|0|1|)\W*"
)
"""What stands for no phase. Revit's number for none is -1."""


def marked_for_demolition(products: Iterable[Record], stated: Stated, relations: Relations) -> set[Record]:
    """The products that are marked themselves, or whose type is while they have no status of their own."""
    verdicts = {value: _marks(name, value) for name, value in stated.named(_may_mark)}
    if not any(verdicts.values()):
        return set()
    owners = stated.owners(value for value, verdict in verdicts.items() if verdict is not None)
    marked = set()
    for product in products:
        owner = product if product in owners else relations.type.get(product.number, product)
        if any(verdicts[value] for value in owners.get(owner, ())):
            marked.add(product)
    return marked


def _may_mark(name: str) -> bool:
    return bool(_STATUS.search(name) or _FLAG.fullmatch(name) or _is_last_phase(name))


def _is_last_phase(name: str) -> bool:
    return bool(_PHASE.search(name) and _DEMOLISHED.search(name.replace("_", " ").replace("phase", "phase ")))


def _marks(name: str, value: Record) -> bool | None:
    """None where it has no value that tells."""
    given = value.value(2)
    words = [one.value if isinstance(one, Typed) else one for one in (given if isinstance(given, list) else [given])]
    if len(words) != 1 or not isinstance(word := words[0], str):
        return None
    if isinstance(word, Word) and word in ("T", "F", "U"):
        return word == "T" if _FLAG.fullmatch(name) else None
    text = fold(word).replace("_", " ")
    if _is_last_phase(name):
        return not _NONE.fullmatch(text)
    if not _STATUS.search(name) or text in ("", "unset", "notknown"):
        return None
    return bool(_DEMOLISHED.search(text)) and not _NEGATED.search(text)
