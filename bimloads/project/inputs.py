"""The settings that a result rests on, each with its origin."""

from collections.abc import Iterator

from pydantic_core import to_jsonable_python

from bimloads.building.building import Building
from bimloads.loads.result import Input
from bimloads.project.fields import as_toml, keys_of
from bimloads.project.schema import Project
from bimloads.settings import Settings
from bimloads.text import say

_MODELS = "building.models"
"""Listed by the names of the files that were read, however they were given, and without their folders."""


def inputs_of(project: Project, code: str, settings: Settings, building: Building) -> tuple[Input, ...]:
    """Every value in force under one code: those given, those from the model, and defaults."""
    own = [key.name for key in keys_of(Project) if key.table and key.name not in ("site", "apply")]
    return (
        *_rows("site", project.site),
        *_surveyed(project, building),
        *_rows(code, settings),
        *(row for name in own for row in _rows(name, getattr(project, name)) if row.key != _MODELS),
    )


def _surveyed(project: Project, building: Building) -> Iterator[Input]:
    if project.site.ground_level is None:
        body = building.bodies[0]
        ground = say("Ground level: {evidence_text}", evidence_text=body.ground_evidence)
        yield Input("site.ground_level", f"{round(body.ground_z, 3) + 0.0:g}", "m", "model", ground)
    if project.site.north is None:
        evidence = building.north_evidence or say("not given, so taken as +y")
        north = say("True north, anticlockwise from the model's +y: {evidence_text}", evidence_text=evidence)
        angle = f"{round(building.north_angle, 2) + 0.0:g}"
        yield Input("site.north", angle, "°", "model" if building.north_known else "default", north)
    if building.further:
        yield Input(_MODELS, as_toml(list(building.further)), "", "user", say("Further IFC files of the building"))
    if project.building.use is None:
        use = say("Use of the building: {evidence_text}", evidence_text=building.use_evidence)
        yield Input("building.use", building.use, "", "model", use)


def _rows(path: str, table: Settings | tuple[Settings, ...]) -> Iterator[Input]:
    if isinstance(table, tuple):
        for number, entry in enumerate(table, 1):
            given = entry.model_dump(mode="json", exclude_unset=True, exclude_none=True, by_alias=True)
            yield Input(f"{path}[{number}]", as_toml(given), "", "user", "")
        return
    attributes = {field.alias or name: name for name, field in type(table).model_fields.items()}
    for key in keys_of(type(table)):
        value = getattr(table, attributes[key.name])
        if key.table and isinstance(value, Settings | tuple):
            yield from _rows(f"{path}.{key.name}", value)
        elif value not in (None, (), {}):
            text = f"{value:.10g}" if isinstance(value, float) else value if isinstance(value, str) else None
            shown = as_toml(to_jsonable_python(value, exclude_none=True)) if text is None else text
            user = attributes[key.name] in table.model_fields_set
            yield Input(f"{path}.{key.name}", shown, key.unit, "user" if user else "default", key.description)
