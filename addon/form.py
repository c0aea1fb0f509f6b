"""The project's keys as Blender properties, made from the library's own list so that a new code needs nothing here.

The scene stores the text of each key as it was typed, so a wrong value stays in its field until it is corrected.
"""

import json
from collections.abc import Callable
from functools import cache, lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

import bpy
from bpy.props import BoolProperty, EnumProperty, PointerProperty, StringProperty

from .guard import Refusal, explain, guarded

if TYPE_CHECKING:
    from bimloads import Project, ProjectField

_registered: list[type] = []


@cache
def fields() -> tuple["ProjectField", ...]:
    """Every key that a project may have."""
    from bimloads import parse_project, project_fields

    return project_fields(parse_project({}))


def texts(scene: Any) -> dict[str, str]:
    """The keys that are given, by path."""
    return dict(json.loads(scene.bimloads.project))


def project(scene: Any) -> "Project":
    """The project that the form holds."""
    return _parsed(scene.bimloads.project)


def fill(scene: Any, project: "Project") -> None:
    """Put a project into the form."""
    from bimloads import project_fields

    _store(scene, {field.path: field.value for field in project_fields(project)})


@lru_cache(maxsize=1)
def mistake(stored: str) -> str:
    """What is wrong with a stored form, if anything."""
    try:
        _parsed(stored)
    except Exception as error:
        return explain(error)
    return ""


def property_of(scene: Any, field: "ProjectField") -> str:
    """The name of the property that can show a key's value: a switch or a menu where that fits, and else text."""
    fits = field.choices and texts(scene).get(field.path, "") in ("", *field.choices)
    return f"{'choice' if fits else 'text'}_{fields().index(field)}"


def is_ready() -> bool:
    """Whether the properties exist. If not, they are made soon: Blender allows none to be added while it draws."""
    if not _registered and not bpy.app.timers.is_registered(_prepare_later):
        bpy.app.timers.register(_prepare_later)
    return bool(_registered)


def prepare() -> None:
    """Make the properties. This imports the library, which is left until the tab is first used."""
    if _registered:
        return
    if not hasattr(import_module("shapely"), "orient_polygons"):
        raise Refusal("This Bonsai brings a shapely older than 2.1, which bimloads needs. Update Bonsai.")
    annotations = {f"text_{index}": _text(field) for index, field in enumerate(fields())}
    annotations |= {f"choice_{index}": _choice(field) for index, field in enumerate(fields()) if field.choices}
    _registered.append(type("BimloadsForm", (bpy.types.PropertyGroup,), {"__annotations__": annotations}))
    bpy.utils.register_class(_registered[0])
    bpy.types.Scene.bimloads_form = PointerProperty(type=_registered[0])


def unregister() -> None:
    """Remove the properties."""
    if bpy.app.timers.is_registered(_prepare_later):
        bpy.app.timers.unregister(_prepare_later)
    if _registered:
        del bpy.types.Scene.bimloads_form
        bpy.utils.unregister_class(_registered.pop())


def redraw(context: Any) -> None:
    """Have the sidebar drawn again."""
    for area in (area for window in context.window_manager.windows for area in window.screen.areas):
        if area.type == "VIEW_3D":
            area.tag_redraw()


def _prepare_later() -> None:
    if guarded(bpy.context, prepare):
        redraw(bpy.context)


def _parsed(stored: str) -> "Project":
    from bimloads import change_project, parse_project

    return change_project(parse_project({}), json.loads(stored))


def _store(scene: Any, given: dict[str, str]) -> None:
    scene.bimloads.project = json.dumps({path: text for path, text in given.items() if text.strip()}, sort_keys=True)


def _bound(field: "ProjectField", read: Callable[[str], Any], write: Callable[[Any], str]) -> dict[str, Any]:
    """The arguments of a property that reads and writes one key's text."""

    def get(form: Any) -> Any:
        return read(texts(form.id_data).get(field.path, ""))

    def put(form: Any, value: Any) -> None:
        _store(form.id_data, {**texts(form.id_data), field.path: write(value)})

    unit, default = f" [{field.unit}]" * bool(field.unit), f". Default: {field.default}" * bool(field.default)
    name = field.path.rpartition(".")[2] + unit
    return {"name": name, "description": field.description.rstrip(".") + default, "get": get, "set": put}


def _text(field: "ProjectField") -> Any:
    return StringProperty(**_bound(field, str, str))


def _choice(field: "ProjectField") -> Any:
    if field.choices == ("true", "false") and field.default:
        return BoolProperty(
            **_bound(field, lambda text: (text or field.default) == "true", lambda on: "true" if on else "false")
        )
    options = ("", *field.choices)
    names = [f"Default ({field.default})" if field.default else "Not given", *field.choices]
    items = [(option or "NONE", name.replace('"', ""), "") for option, name in zip(options, names, strict=True)]
    return EnumProperty(
        items=items, **_bound(field, lambda text: options.index(text) if text in options else 0, options.__getitem__)
    )
