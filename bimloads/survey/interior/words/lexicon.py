"""Finding the words of the vocabulary files in names, however they are spelt."""

import re
import tomllib
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, Literal

from bimloads.text import fold

NEUTRAL = "neutral"
"""The meaning of words that tell nothing, listed so that they are not taken for a typo or a compound."""

LONGEST_NAME = 200
"""Characters of a name that are read."""
LONGEST_PHRASE = 6
SHORTEST_STEM = 4
"""Shorter words turn up by chance inside longer ones."""
SHORTEST_TYPO = 5
SURE_LENGTH = 7
"""A misspelt or shortened word of this length is unlikely to be another word."""
SPOKEN_SHARE = 0.2
"""A language with this share of the leading language's words is taken to be used in the model."""

_PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ı": "i"})
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_CAMEL_CASE = re.compile(r"(?<=[a-zà-ÿ]{2})(?=[A-ZÀ-Þ])")
_WORD = re.compile(r"[^\W\d_]+")
_UNSPACED_SCRIPT = re.compile("[\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff]")
_ENDINGS = ("s", "es", "e", "en", "n", "er")
_LINKS = ("", "s", "e", "n", "en", "es")


@dataclass(frozen=True)
class Language:
    """How a language builds its names."""

    code: str
    head_first: bool
    """The word that says what a thing is comes first: "sala de reuniões" against "meeting room"."""
    compounds: bool


@dataclass(frozen=True)
class Entry:
    """What a term means in one language."""

    meaning: str
    language: Language
    abbreviation: bool


@dataclass(frozen=True)
class Hit:
    """A term found in a name. It is not sure when it is a short near miss, or another language could claim it."""

    meaning: str
    position: int
    head_first: bool
    exact: bool = True
    sure: bool = True


def plain(text: str) -> str:
    """The text without case, accents and letters that only some keyboards have."""
    return (text.lower() if text.isascii() else fold(text).translate(_PLAIN_LETTERS)).replace("'s ", "s ")


class Lexicon:
    """One section of all the vocabulary files. A term's key is its letters alone, so spacing never matters."""

    def __init__(self, section: str, sources: Mapping[str, Mapping[str, Any]]) -> None:
        self.fillers = {word for source in sources.values() for word in plain(source.get("fillers", "")).split()}
        self.entries: dict[str, list[Entry]] = {}
        for code, source in sources.items():
            language = Language(code, source["head"] == "first", source.get("compounds", False))
            for meaning, terms in source.get(section, {}).items():
                self._add(meaning, terms, language)

    def _add(self, meaning: str, terms: str, language: Language) -> None:
        word, abbreviation = Entry(meaning, language, False), Entry(meaning, language, True)
        for spelling in dict.fromkeys((terms, terms.translate(_SPELT_OUT))):
            for term in plain(spelling).split(","):
                entry = abbreviation if term.rstrip().endswith(".") else word
                if key := "".join(self._words(term)):
                    known = self.entries.setdefault(key, [])
                    if entry not in known:
                        known.append(entry)

    def _words(self, text: str) -> list[str]:
        words: list[str] = _WORD.findall(text)
        return [word for word in words if word not in self.fillers] or words

    def words(self, name: str) -> list[str]:
        """The words of a name, without numbers and punctuation."""
        return _WORD.findall(plain(_CAMEL_CASE.sub(" ", name[:LONGEST_NAME].replace("\ufeff", "")) + " "))

    def phrases(self, words: list[str], counts: Callable[[str], object] = bool) -> Iterator[tuple[int, int, str]]:
        """Start, end and key of the terms among the words; the longest that `counts` first, and no word twice."""
        free = [True] * len(words)
        for size in range(min(LONGEST_PHRASE, len(words)), 0, -1):
            for start in range(len(words) - size + 1):
                key = self._phrase(words[start : start + size]) if all(free[start : start + size]) else None
                if key and counts(key):
                    free[start : start + size] = [False] * size
                    yield start, start + size, key

    def _phrase(self, words: list[str]) -> str | None:
        """Fillers such as "de" are skipped inside a term, unless they are part of it, as in "en suite"."""
        telling = [word for word in words if word not in self.fillers]
        if len(telling) < len(words) and telling[:1] == words[:1] and telling[-1:] == words[-1:]:
            return self._key("".join(telling)) or self._key("".join(words))
        return self._key("".join(words)) if telling or words[1:] else None

    def _key(self, letters: str) -> str | None:
        if letters in self.entries:
            return letters
        stems = (letters.removesuffix(ending) for ending in _ENDINGS)
        return next((stem for stem in stems if len(stem) >= SHORTEST_STEM and self.is_word(stem)), None)

    def is_word(self, key: str) -> bool:
        """Whether the key is a term written in full."""
        return any(not entry.abbreviation for entry in self.entries.get(key, ()))

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.entries)

    def starting_with(self, letters: str) -> list[str]:
        """The keys that begin with these letters."""
        return self._sorted[bisect_left(self._sorted, letters) : bisect_left(self._sorted, letters + "\uffff")]


class Reader:
    """Reads the names of one model. Its languages, told from all its names, settle words that languages share."""

    def __init__(
        self,
        lexicon: Lexicon,
        names: Iterable[str],
        generic: Iterable[str] = (),
        effect: Callable[[str], object] = str,
    ) -> None:
        """`generic` meanings tell little. Meanings with the same `effect` are no rivals."""
        self.lexicon, self.effect = lexicon, effect
        self.generic = {NEUTRAL, *generic}
        self.votes: dict[str, float] = {}
        spellings = {tuple(lexicon.words(name)) for name in set(names)}
        keys = {key for words in spellings for _, _, key in lexicon.phrases(list(words))}
        for key in sorted(key for key in keys if len(key) > 2 or not key.isascii()):
            codes = {entry.language.code for entry in lexicon.entries[key]}
            for code in codes:
                self.votes[code] = self.votes.get(code, 0.0) + (1.0 if lexicon.is_word(key) else 0.5) / len(codes)
        self.least_votes = SPOKEN_SHARE * max(self.votes.values(), default=0.0)

    def hits(self, name: str, *, near: bool = True) -> list[Hit]:
        """The terms in a name. Compounds, typos and shortened words count where no telling word is spelt in full."""
        words = self.lexicon.words(name)
        found, rest = [], dict(enumerate(words))
        for start, end, key in self.lexicon.phrases(words, lambda key: self._hit(key, 0)):
            if hit := self._hit(key, start):
                ending = words[end - 1].removeprefix(key) if end - start == 1 else ""
                found.append(replace(hit, exact=ending in ("", "s", "es")))
                for position in range(start, end):
                    del rest[position]
        found += [hit for position, word in rest.items() for hit in self._inside(word, position)]
        if near and all(hit.meaning in self.generic for hit in found):
            found += [hit for position, word in rest.items() if (hit := self._near(word, position))]
        return [hit for hit in found if hit.meaning != NEUTRAL]

    def _votes(self, entry: Entry) -> float:
        return round(self.votes.get(entry.language.code, 0.0), 6)

    def _spoken(self, entry: Entry) -> bool:
        return self._votes(entry) >= self.least_votes

    def _hit(self, key: str, position: int) -> Hit | None:
        short = len(key) < SHORTEST_STEM and key.isascii()
        entries = [e for e in self.lexicon.entries[key] if self._spoken(e) or not (e.abbreviation or short)]
        if not entries:
            return None
        best = max(entries, key=lambda entry: (self._votes(entry), entry.meaning not in self.generic))
        equals = [entry.meaning for entry in entries if self._votes(entry) == self._votes(best)]
        rivals = {self.effect(meaning) for meaning in equals if meaning not in self.generic}
        foreign_letters = len(key) <= 2 and best.abbreviation and not self._votes(best)
        return Hit(best.meaning, position, best.language.head_first, sure=len(rivals) < 2 and not foreign_letters)

    def _inside(self, word: str, position: int) -> list[Hit]:
        if _UNSPACED_SCRIPT.search(word):
            return list(self._substrings(word, position))
        entry = self._compound(word)
        return [Hit(entry.meaning, position, entry.language.head_first, exact=False)] if entry else []

    def _substrings(self, word: str, position: int) -> Iterator[Hit]:
        start = 0
        while start < len(word):
            end = next((end for end in range(len(word), start, -1) if word[start:end] in self.lexicon.entries), 0)
            if end and _UNSPACED_SCRIPT.search(word[start:end]) and (hit := self._hit(word[start:end], position)):
                yield hit
            start = max(end, start + 1)

    def _stem(self, key: str) -> Entry | None:
        entries = [e for e in self.lexicon.entries.get(key, ()) if e.language.compounds and not e.abbreviation]
        return max(entries, key=self._votes, default=None)

    def _compound(self, word: str) -> Entry | None:
        """A compound means what its last part means or, where that is only "room", what the part before it does."""
        for cut in range(2, len(word) - 2):
            head = self._stem(word[cut:])
            if head is None:
                continue
            stems = [word[:cut].removesuffix(link) for link in _LINKS]
            before = next(filter(None, map(self._stem, [*stems, word[:cut] + "e", word[:cut] + "en"])), None)
            whole = before is not None and cut >= SURE_LENGTH  # Two known parts show their language by themselves.
            if not (self._spoken(head) or whole or len(word) - cut >= SURE_LENGTH):
                continue
            if head.meaning in self.generic:
                before = before or next(filter(None, map(self._compound, dict.fromkeys(stems))), None)
                if before and before.meaning != NEUTRAL:
                    return before
            if before or (len(word) - cut >= SHORTEST_STEM and cut > 2):
                return head
        return None

    def _near(self, word: str, position: int) -> Hit | None:
        """The one meaning of the terms that the word misspells by a letter, or shortens."""
        if len(word) < SHORTEST_TYPO:
            return None
        typos = [key for key in self.lexicon.starting_with(word[0]) if _one_slip(word, key)]
        for keys in (typos, self.lexicon.starting_with(word)):
            entries = [e for key in keys for e in self.lexicon.entries[key] if not e.abbreviation]
            entries = [entry for entry in entries if self._spoken(entry) or len(word) >= SURE_LENGTH]
            if not entries:
                continue
            most = max(map(self._votes, entries))
            meanings = Counter(entry.meaning for entry in entries if self._votes(entry) == most)
            if len(meanings) == 1:
                best = max(entries, key=self._votes)
                return Hit(best.meaning, position, best.language.head_first, False, len(word) >= SURE_LENGTH)
        return None


def _one_slip(word: str, key: str) -> bool:
    """Whether one letter is added, dropped, changed or swapped with the next. Short words may not have one changed."""
    if abs(len(word) - len(key)) > 1 or len(key) <= SHORTEST_TYPO:
        return False
    same = next((i for i, (a, b) in enumerate(zip(word, key, strict=False)) if a != b), min(len(word), len(key)))
    a, b = word[same:], key[same:]
    changed = a[1:] == b[1:] and len(word) >= SURE_LENGTH
    return changed or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


@cache
def vocabularies() -> dict[str, dict[str, Any]]:
    """The vocabulary files by language code, English first."""
    paths = [path for path in (files(__package__) / "vocabulary").iterdir() if path.name.endswith(".toml")]
    paths.sort(key=lambda path: (path.name != "en.toml", path.name))
    return {path.name.removesuffix(".toml"): tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}


@cache
def lexicon(section: Literal["rooms", "buildings", "materials", "forms", "objects"]) -> Lexicon:
    """The terms of one section, in every language."""
    return Lexicon(section, vocabularies())
