"""Project files on disk."""

import codecs
import os
import re
import tomllib
from collections.abc import Callable, Mapping, MutableMapping
from functools import partial
from pathlib import Path
from typing import Any

import tomlkit

from bimloads.beside import put_off
from bimloads.codes.registry import find_code
from bimloads.errors import InputError
from bimloads.files import read_file, write_file
from bimloads.project.parse import parse_own_keys, parse_project
from bimloads.project.schema import Project

LARGEST_PROJECT = 16 * 2**20
"""In bytes. A correction for each of 10,000 spaces takes about one megabyte."""

_TYPING_SLIPS = (
    (r"=[^#\"'\[{]*\d,\d", "Write the number with a decimal point, not a comma."),
    (r"[\u00a0\u202f]", "It has a no-break space. Type a plain one in its place."),
    (r"[“”„‘’]", 'Use straight quotes ("), not typographic ones.'),
    (r"=\s*(True|False|TRUE|FALSE)\b", "Write true or false in lower case."),
    (r"=\s*(#|$)", "Give it a value, or put # before the line."),
    (r"=\s*[^\W\d]", "Put text in quotes."),
    (r"=\s*[-\d.]+\s*[^\W\d]", "Give the number without its unit."),
)


def read_project(path: Path | str) -> Project:
    """Read a project file in UTF-8, UTF-16 or Windows-1252. The paths of its further models become absolute."""
    return _project_in(path, _text_of(Path(path)), parse_project)


def skim_project(path: Path) -> Project:
    """The same, but that checking the tables of the codes, which loads each code, is put off. See `beside.catch_up`."""
    text = _text_of(path)
    check = partial(_project_in, path, text, parse_project)
    try:
        project = _project_in(path, text, parse_own_keys)
    except InputError:
        return check()  # Which tells all that is wrong.
    put_off(*(partial(find_code, key) for key in project.codes), check)
    return project


def _project_in(path: Path | str, text: str, parse: Callable[[Mapping[str, Any]], Project]) -> Project:
    try:
        project = parse(_parse_toml(text))
    except InputError as error:
        raise InputError(f"{path}: {error}" if "\n" not in str(error) else f"{path}:\n{error}") from error
    return naming_models(project, [_anchored(model, Path(path)) for model in project.building.models])


def write_project(project: Project, path: Path | str) -> Path:
    """Write a project file. An existing one keeps its comments, and its layout wherever nothing changed."""
    path = Path(path)
    document = tomlkit.document()
    if path.exists():
        try:
            document = tomlkit.parse(_text_of(path))
        except tomlkit.exceptions.TOMLKitError as error:
            raise InputError(f"{path} is there already and is not TOML ({error}). Choose another name.") from error
    table = document.get("building")
    typed = table.get("models") if isinstance(table, Mapping) else None
    as_typed = {_anchored(str(model), path): str(model) for model in (typed if isinstance(typed, list) else ())}
    models = [as_typed.get(str(Path(model).resolve())) or relative_to(path, model) for model in project.building.models]
    _update(document, naming_models(project, models).as_dict())
    return write_file(path, document.as_string())


def relative_to(project_file: Path, model: Path | str) -> str:
    """A model's path as a project file gives it."""
    try:
        return Path(os.path.relpath(Path(model).resolve(), project_file.parent.resolve())).as_posix()
    except ValueError:  # It is on another drive.
        return str(Path(model).resolve())


def _anchored(model: str, project_file: Path) -> str:
    return str((project_file.parent / model.replace("\\", "/")).resolve())


def naming_models(project: Project, models: list[str]) -> Project:
    """The project with these as its further models."""
    if not models:
        return project
    return project.model_copy(update={"building": project.building.model_copy(update={"models": tuple(models)})})


def _text_of(path: Path) -> str:
    content = read_file(path, LARGEST_PROJECT)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return re.sub(r"\r\n?", "\n", content.decode(encoding))
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError as error:
        raise InputError("its arrays or tables are nested too deeply. Check that it is the right file.") from error
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()[:120]
        advice = next((advice for pattern, advice in _TYPING_SLIPS if re.search(pattern, line)), "It must be TOML.")
        raise InputError(f"cannot read `{line}`: {error}. {advice}") from error


def _update(table: MutableMapping[str, Any], data: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in data]:
        del table[key]
    for key, value in data.items():
        if isinstance(value, Mapping) and isinstance(table.get(key), MutableMapping):
            _update(table[key], value)
        elif key not in table or table[key] != value:
            table[key] = value
