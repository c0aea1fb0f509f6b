"""A project as one line of text for each key: what a form shows, and what `--set` changes."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from bimloads.codes.registry import all_codes
from bimloads.errors import InputError
from bimloads.project.fields import Key, as_toml, keys_of
from bimloads.project.parse import parse_project
from bimloads.project.schema import Project


@dataclass(frozen=True)
class ProjectField:
    """One key of the project file. Values are text as `change_project` reads it, and empty where there is none."""

    path: str
    """Such as "code", "site.altitude" or "en-pt.terrain"."""
    value: str
    default: str
    description: str
    unit: str
    required: bool
    choices: tuple[str, ...]
    """Empty unless the key is a choice. Some such keys also take a table, as the terrain does for each direction."""


def project_fields(project: Project) -> tuple[ProjectField, ...]:
    """Every key that a project may have, those of all codes included, with this project's values."""
    given, codes = project.as_dict(), list(all_codes())
    keys = tuple(code.key for code in codes)
    fields = [ProjectField("code", project.code or "", "", "The design code", "", True, keys)]
    for key in (key for key in keys_of(Project) if key.table):
        if key.repeated:
            fields.append(_field(key.name, key, given))
        elif key.table:
            fields += (_field(f"{key.name}.{own.name}", own, given.get(key.name, {})) for own in keys_of(key.table))
    for code in codes:
        fields += (_field(f"{code.key}.{own.name}", own, given.get(code.key, {})) for own in keys_of(code.settings))
    return tuple(fields)


def change_project(project: Project, changes: Mapping[str, str]) -> Project:
    """The project with keys changed, each by its path. A value is TOML or else plain text; an empty one takes it out.

    >>> change_project(Project(), {"site.altitude": "612,5"}).site.altitude
    612.5
    """
    data = project.as_dict()
    for path, text in changes.items():
        *tables, key = path.strip().split(".")
        table = data
        for step in tables:
            table = table.setdefault(step, {}) if isinstance(table, dict) else None
        if not key or not isinstance(table, dict):
            raise InputError(f'"{path}" is not a key. Write it as TABLE.KEY, such as site.altitude.')
        table[key] = _value(text)
    return parse_project(dict(_given(data)))


def _given(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        kept = dict(_given(value)) if isinstance(value, dict) else value
        if kept != "" and (kept != {} or value == {}):
            yield key, kept


def _field(path: str, key: Key, table: Mapping[str, Any]) -> ProjectField:
    choices = () if key.repeated else tuple(map(_text, key.choices))
    inner = f" Keys: {', '.join(own.name for own in keys_of(key.table))}." if key.table else ""
    description = f"{key.description}.{inner}" if inner else key.description
    return ProjectField(
        path, _text(table.get(key.name)), _text(key.default), description, key.unit, key.required, choices
    )


def _value(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (tomllib.TOMLDecodeError, RecursionError):
        return text.strip()


def _text(value: Any) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) and _value(value) == value else as_toml(value)
