"""Keeps a message catalogue in step with the source.

python -m bimloads.outputs.report.extract pt            lists what is missing, stale or mismatched
python -m bimloads.outputs.report.extract fr --update   writes fr.json, with "" wherever a translation is missing
"""

import argparse
import ast
import json
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, nodes

from bimloads.files import write_file
from bimloads.outputs.report.language import CATALOGUES, Template, read_catalogue, report_languages

PACKAGE = Path(__file__).parents[2]

_MARKERS = ("say", "setting")
"""Functions whose first argument is a message."""


def messages(package: Path = PACKAGE) -> list[str]:
    """Every message in the package's modules and templates, once, in the order of the files."""
    found = [message for path in sorted(package.rglob("*.py")) for message in _in_module(path)]
    found += [message for path in sorted(package.rglob("templates/*")) for message in _in_template(path)]
    return list(dict.fromkeys(found))


def problems(catalogue: Mapping[str, Any], wanted: list[str]) -> dict[str, list[str]]:
    """Messages and words without a translation, translations of nothing, and those with other placeholders."""
    given = catalogue["messages"]
    words = [(group, key) for group, keys in read_catalogue("en")["words"].items() for key in keys]
    return {
        "missing": [message for message in wanted if not given.get(message)],
        "missing word": [f"{group}.{key}" for group, key in words if not catalogue["words"].get(group, {}).get(key)],
        "stale": sorted(given.keys() - set(wanted)),
        "mismatched": [key for key, text in given.items() if text and _names(key) != _names(text)],
    }


def updated(catalogue: Mapping[str, Any], wanted: list[str]) -> dict[str, Any]:
    """The catalogue with an entry for every message and word, and no others."""
    words = {
        group: {key: catalogue["words"].get(group, {}).get(key, "") for key in keys}
        for group, keys in read_catalogue("en")["words"].items()
    }
    return {**catalogue, "words": words, "messages": {key: catalogue["messages"].get(key, "") for key in wanted}}


def main(arguments: list[str] | None = None) -> int:
    """List a catalogue's problems; the exit status is 1 if it has any."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language", help="a code such as pt")
    parser.add_argument("--update", action="store_true", help="add empty entries and drop stale ones")
    options = parser.parse_args(arguments)
    code, wanted = options.language, messages()
    if code == "en":
        parser.error("the messages are written in English, so en.json holds only words")
    blank = {"tag": code, "decimal": ",", "thousands": "\u202f", "words": {}, "messages": {}}
    catalogue = read_catalogue(code) if code in report_languages() else blank
    if options.update:
        catalogue = updated(catalogue, wanted)
        write_file(CATALOGUES / f"{code}.json", json.dumps(catalogue, ensure_ascii=False, indent=1) + "\n")
    found = [(kind, item) for kind, items in problems(catalogue, wanted).items() for item in items]
    for kind, item in found:
        print(f"{kind}: {json.dumps(item, ensure_ascii=False)}")
    return 1 if found else 0


def _in_module(path: Path) -> Iterator[str]:
    """First arguments of the markers: literals, or names that the module gives to one."""
    found = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    named = {ast.unparse(node.targets[0]): node.value for node in found if isinstance(node, ast.Assign)}
    calls = (node for node in found if isinstance(node, ast.Call) and node.args)
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if (getattr(call.func, "id", None) or getattr(call.func, "attr", None)) in _MARKERS:
            first = named.get(ast.unparse(call.args[0]), call.args[0])
            if isinstance(first, ast.Constant) and isinstance(first.value, str):
                yield first.value


def _in_template(path: Path) -> Iterator[str]:
    for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name in _MARKERS and isinstance(call.args[0], nodes.Const):
            yield call.args[0].value


def _names(template: str) -> set[str]:
    return {name for name, _ in Template.parse(template).fields}


if __name__ == "__main__":
    sys.exit(main())
