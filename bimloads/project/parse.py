"""Checking a project's keys and values, with messages that say how to put them right."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypeVar, cast

from pydantic import ValidationError, create_model
from pydantic_core import ErrorDetails

from bimloads.codes.code import Code
from bimloads.codes.registry import all_codes, code_keys, find_code, known_key
from bimloads.errors import InputError
from bimloads.project.fields import Key, keys_of
from bimloads.project.schema import Project
from bimloads.settings import Settings

S = TypeVar("S", bound=Settings)

_OWN_KEYS = [name for name in Project.model_fields if name != "codes"]


def parse_project(data: Mapping[str, Any]) -> Project:
    """A project from data laid out like the file.

    Unknown keys and wrong values are refused at once. Site values that are still missing are asked for when their code
    is used, so that a file in the making can be opened.

    >>> parse_project({"site": {"altitud": 600}})
    Traceback (most recent call last):
    bimloads.errors.InputError: site.altitud: unknown key. Did you mean site.altitude?
    """
    return _project_of(data, tables_checked=True)


def parse_own_keys(data: Mapping[str, Any]) -> Project:
    """The same, but that the tables of the codes are taken as they are, so that no code is loaded."""
    return _project_of(data, tables_checked=False)


def _project_of(data: Mapping[str, Any], *, tables_checked: bool) -> Project:
    problems, tables = [], {}
    for name in (name for name in data if name not in _OWN_KEYS):
        if name not in code_keys():
            problems.append(_unknown_key(name, "", [*_OWN_KEYS, *code_keys()]))
        elif isinstance(data[name], Mapping):
            tables[name] = dict(data[name])
            problems += _problems(find_code(name).settings, data[name], name, complete=False) if tables_checked else []
        else:
            problems.append(f"{name}: must be a table. Put its keys under a line [{name}].")
    own = {name: value for name, value in data.items() if name in _OWN_KEYS}
    problems += _problems(Project, own, "", complete=True)
    if problems:
        raise InputError("\n".join(problems))
    if own.get("code") is not None:
        own["code"] = known_key(own["code"])
    return Project.model_validate({**own, "codes": tables})


def chosen_code(project: Project, key: str | None = None) -> Code[Any]:
    """The code that is asked for, or else the project's."""
    key = key or project.code
    if key is None:
        raise InputError(f"No code is chosen. Give the project a code: {', '.join(code_keys())}.", lacks="code")
    return find_code(key)


def code_settings(project: Project, code: Code[S]) -> S:
    """The project's table for a code, which must now be complete."""
    table = project.codes.get(code.key, {})
    if problems := _problems(code.settings, table, code.key, complete=True):
        named = {problem.partition(":")[0] for problem in problems}
        absent = [f"{code.key}.{key.name}" for key in keys_of(code.settings) if key.required and key.name not in table]
        absent += ["site.altitude"] * (project.site.altitude is None)
        if absent := [path for path in absent if path not in named]:
            problems.append(f"Also not given, and usually needed: {', '.join(absent)}.")
        way_out = "Give the project these site values. They are never guessed."
        raise InputError("\n".join([*problems, way_out]), lacks="site")
    return code.settings.model_validate(table)


def given_settings(project: Project, code: Code[S]) -> S:
    """The project's table for a code as far as it is given, for work that needs no site values."""
    table = project.codes.get(code.key, {})
    declared = code.settings.model_fields.items()
    given: dict[str, Any] = {name: (key.annotation, key) for name, key in declared if (key.alias or name) in table}
    partial_table = create_model("Given", __base__=Settings, **given)
    return cast(S, code.settings.model_construct(**dict(partial_table.model_validate(table))))


def _problems(table: type[Settings], data: Mapping[str, Any], prefix: str, *, complete: bool) -> list[str]:
    try:
        table.model_validate(data)
    except ValidationError as failure:
        errors = [e for e in failure.errors() if complete or (e["loc"] and e["type"] != "missing")]
        lines: dict[str, str] = {}
        # A union reports once for each of its members; a member of the wrong type altogether says least.
        for error in sorted(errors, key=lambda error: (-len(error["loc"]), error["type"].endswith("_type"))):
            path, line = _explain(error, table, prefix)
            if not any(known == path or known.startswith((f"{path}.", f"{path}[")) for known in lines):
                lines[path] = line
        return list(lines.values())
    return []


def _explain(error: ErrorDetails, table: type[Settings], prefix: str) -> tuple[str, str]:
    path, key, siblings = _locate(error["loc"], table, prefix)
    if error["type"] == "extra_forbidden":
        name = str(error["loc"][-1])
        return f"{path}.{name}", _unknown_key(name, path, [key.name for key in siblings if key.name != "codes"])
    if error["type"] == "missing":
        return path, f"{path}: missing. {key.hint if key else 'Give it'}."
    reason = error["msg"].removeprefix("Value error, ").removeprefix("Input ").rstrip(".")
    given = "" if isinstance(error["input"], Mapping) else f" = {str(error['input'])[:60]}"
    return path, f"{path}{given}: {reason}."


def _locate(place: Sequence[int | str], table: type[Settings], path: str) -> tuple[str, Key | None, list[Key]]:
    """The dotted name of an error's place, its key, and the keys of the table there. Skips pydantic's own labels."""
    key, keys = None, keys_of(table)
    for step in place:
        if isinstance(step, int):
            path += f"[{step + 1}]"
        elif found := next((key for key in keys if key.name == step), None):
            key, path = found, f"{path}.{step}".lstrip(".")
            keys = keys_of(found.table) if found.table else []
    return path, key, keys


def _unknown_key(name: str, table: str, valid: Sequence[str]) -> str:
    prefix = f"{table}." if table else ""
    by_folded = {key.lower(): key for key in valid}
    elsewhere = [path for path in _all_paths() if path.endswith(f".{name}") or path == name]
    near = [prefix + by_folded[key] for key in get_close_matches(str(name).lower(), by_folded, n=1)]
    if meant := (near if table and near else elsewhere or near):
        return f"{prefix}{name}: unknown key. Did you mean {' or '.join(meant)}?"
    return f"{prefix}{name}: unknown key. The keys here are {', '.join(valid)}."


def _all_paths() -> Iterator[str]:
    yield "code"
    tables = {key.name: key.table for key in keys_of(Project) if key.table and not key.repeated}
    for name, table in (tables | {code.key: code.settings for code in all_codes()}).items():
        yield from (f"{name}.{key.name}" for key in keys_of(table))
