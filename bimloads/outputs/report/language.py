"""Sentences, words and numbers in the reader's language, from one catalogue per language.

A result holds finished English sentences. They are translated by finding the template that made them.
"""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from pathlib import Path
from string import Formatter
from typing import Any, NamedTuple

from bimloads.errors import InputError

CATALOGUES = Path(__file__).with_name("catalogues")

_MOST_READINGS = 40
"""Ways to cut one sentence along one template that are tried. Only a name that repeats the template gives several."""

_LONGEST_SENTENCE = 2000
"""Characters. Longer text comes from a model, and stays as it is."""

_WORD_FIELDS = frozenset({"use", "uses", "shape", "shapes", "kind", "kinds", "action", "role", "detail", "access"})
"""Placeholders that hold one of a fixed set of values, or a list of them, and so are translated like `_text` ones."""

_NUMBER = re.compile(r"\s*[-+−]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?%?")
_DECIMAL_POINT = re.compile(r"(?<![\w.])(\d+)\.(\d+)(?!\.?\d)")
_REFERENCE = re.compile(r"((?:Tables?|Figures?|Quadro|Tabela|§|[Ee]q\.|Expression) ?[\w.]+)")
_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "eta": "η",
    "mu": "μ",
    "rho": "ρ",
    "psi": "ψ",
    "xi": "ξ",
}
_GREEK_NAME = re.compile(rf"(?<![^\W_])(?:{'|'.join(_GREEK)})(?![a-z])")
_SEPARATOR = re.compile(r"(; |, )")


def report_languages() -> tuple[str, ...]:
    """The codes of the languages that the report can be written in."""
    return tuple(sorted(path.stem for path in CATALOGUES.glob("*.json")))


def load_language(code: str) -> "Language":
    """The language with this code; "PT" and "pt-PT" both mean "pt"."""
    key = code.strip().lower().replace("_", "-")
    found = next((name for name in (key, key.partition("-")[0]) if name in report_languages()), None)
    if found is None:
        raise InputError(f'There is no report in the language "{code}". Choose one of {", ".join(report_languages())}.')
    return Language(read_catalogue(found), read_catalogue("en")["words"])


def read_catalogue(code: str) -> dict[str, Any]:
    """A catalogue as it is stored."""
    return dict(json.loads((CATALOGUES / f"{code}.json").read_text(encoding="utf-8-sig")))


class Template(NamedTuple):
    """A template cut at its placeholders: one more literal than there are fields."""

    literals: tuple[str, ...]
    fields: tuple[tuple[str, bool], ...]
    """Each placeholder's name, and whether it has a number format."""

    @classmethod
    def parse(cls, template: str) -> "Template":
        """Cut a template of `say`."""
        literals, fields = [""], []
        for literal, name, spec, _ in Formatter().parse(template):
            literals[-1] += literal
            if name is not None:
                fields.append((name, bool(spec)))
                literals.append("")
        return cls(tuple(literals), tuple(fields))

    def readings(self, text: str) -> Iterator[tuple[str, ...]]:
        """Each choice of values with which the template gives this text."""
        if text.startswith(self.literals[0]) and text.endswith(self.literals[-1]):
            position = 0
            for literal in self.literals:
                if (position := text.find(literal, position)) < 0:
                    return
            yield from self._values(text[len(self.literals[0]) :], 0)

    def _values(self, rest: str, index: int) -> Iterator[tuple[str, ...]]:
        if index == len(self.fields):
            if not rest:
                yield ()
            return
        literal, numeric = self.literals[index + 1], self.fields[index][1]
        end = len(rest) - len(literal) if index + 1 == len(self.fields) else rest.find(literal)
        while end >= 0:
            if not numeric or _NUMBER.fullmatch(rest[:end]):
                yield from ((rest[:end], *others) for others in self._values(rest[end + len(literal) :], index + 1))
            end = rest.find(literal, end + 1)


class Language:
    """One catalogue. Whatever it lacks stays English."""

    def __init__(self, catalogue: Mapping[str, Any], english_words: Mapping[str, Mapping[str, str]]) -> None:
        self.tag: str = catalogue["tag"]
        self.decimal: str = catalogue["decimal"]
        self._marks = str.maketrans({".": self.decimal, ",": catalogue["thousands"], "-": "−"})
        self._messages: dict[str, str] = {key: text for key, text in catalogue["messages"].items() if text}
        self._words = {
            group: {**words, **{key: word for key, word in catalogue["words"].get(group, {}).items() if word}}
            for group, words in english_words.items()
        }
        self._loose_words = {
            spelling: self._words[group][key]
            for group, words in reversed(list(english_words.items()))
            for key, english in words.items()
            for spelling in (key, key.replace("_", " "), english)
        }
        self._known: dict[str, str | None] = {}

    def say(self, template: str, /, **values: object) -> str:
        """A sentence of the report's own. The template must be a literal, as it is the key in the catalogues."""
        target = Template.parse(self._messages.get(template, template))
        specs = {name: spec for _, name, spec, _ in Formatter().parse(template) if name and spec}
        shown = {name: format(value, specs.get(name, "")) for name, value in values.items()}
        return _fill(target, shown | {name: shown[name].translate(self._marks) for name in specs})

    def word(self, value: str, group: str) -> str:
        """One of a fixed set of values, such as a use or a roof shape, in words."""
        return self._words[group].get(value) or self.translate(value.replace("_", " "))

    def term(self, name: str) -> str:
        """The name of a term or a symbol, with Greek letters for their names."""
        return self._words["term"].get(name) or _GREEK_NAME.sub(lambda found: _GREEK[found[0]], name)

    def zone(self, name: str) -> str:
        """The name of a zone or a category. A code's own letters stay as they are."""
        return name if len(name) <= 2 else self.translate(name).replace("_", " ")

    def translate(self, text: str | None) -> str:
        """A sentence or name that a result holds."""
        return self._lookup(text) or text if text else ""

    def number(self, value: float | None, decimals: int = 2, signed: bool = False) -> str:
        """A number with the language's marks and a true minus sign; a dash for none."""
        if value is None:
            return "–"
        rounded = round(value, decimals) + 0.0
        return f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}".translate(self._marks)

    def figure(self, value: float, least_decimals: int = 0) -> str:
        """A number to three decimals or four figures, whichever is coarser, without needless zeros."""
        size = abs(value)
        decimals = 6 if 0 < size < 0.01 else max(min(3, 4 - len(str(int(size)))), least_decimals)
        while decimals > least_decimals and round(value, decimals) == round(value, decimals - 1):
            decimals -= 1
        return self.number(value, decimals)

    def formula(self, text: str) -> str:
        """A formula or a list of values with the language's decimal mark. References to tables keep their points."""
        if self.decimal == ".":
            return text
        parts = _REFERENCE.split(self.translate(text))
        parts[::2] = [_DECIMAL_POINT.sub(rf"\1{self.decimal}\2", part.replace(", ", "; ")) for part in parts[::2]]
        return self.clause("".join(parts))

    def clause(self, text: str) -> str:
        """A reference to a standard, with its few words translated."""
        words = self._words["clause"]
        return self._clause_words.sub(lambda found: words[found[0]], text)

    @cached_property
    def _clause_words(self) -> re.Pattern[str]:
        longest_first = sorted(self._words["clause"], key=len, reverse=True)
        return re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")

    @cached_property
    def _templates(self) -> list[tuple[Template, str]]:
        """Templates with placeholders and their translations, the most specific first."""
        parsed = [(Template.parse(key), text) for key, text in self._messages.items() if "{" in key]
        return sorted(parsed, key=lambda pair: -sum(map(len, pair[0].literals)))

    def _lookup(self, text: str) -> str | None:
        if text not in self._known:
            self._known[text] = None  # A template that is one bare placeholder must not recurse.
            if self._messages and len(text) <= _LONGEST_SENTENCE:
                plain = self._messages.get(text) if "{" not in text else None
                self._known[text] = plain or self._match(text) or self._loose_words.get(text) or self._list(text)
        return self._known[text]

    def _match(self, text: str) -> str | None:
        """By the template that leaves least of the text untranslated."""
        best: tuple[int, str | None] = (len(text), None)
        for template, target in self._templates:
            for values in islice(template.readings(text), _MOST_READINGS):
                left, shown = self._shown(template, values)
                if left < best[0]:
                    best = left, _fill(Template.parse(target), shown)
        return best[1]

    def _shown(self, template: Template, values: tuple[str, ...]) -> tuple[int, dict[str, str]]:
        """How many characters stay as they are, and the values as they are shown."""
        left, shown = 0, {}
        for (name, numeric), value in zip(template.fields, values, strict=True):
            inner = self._lookup(value) if name.endswith("_text") or name in _WORD_FIELDS else None
            shown[name] = value.translate(self._marks) if numeric else inner or value
            left += 0 if numeric else len(value) // 2 if inner else len(value)
        return left, shown

    def _list(self, text: str) -> str | None:
        """Several sentences or words that were joined with commas or semicolons."""
        parts = _SEPARATOR.split(text)
        items = [self._lookup(item) for item in parts[::2]] if len(parts) > 1 else []
        if not items or not all(items):
            return None
        parts[::2] = [item or "" for item in items]
        return "".join(parts)


def _fill(template: Template, values: Mapping[str, str]) -> str:
    filled = (values.get(name, f"{{{name}}}") for name, _ in template.fields)
    return template.literals[0] + "".join(map("".join, zip(filled, template.literals[1:], strict=True)))
