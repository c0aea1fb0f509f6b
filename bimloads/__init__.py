"""Imposed, snow and wind loads from an architect's IFC model.

The names below are the whole public API; docs/api.md describes them. Each is imported on first use, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bimloads.errors import InputError
    from bimloads.loads.result import LoadModel
    from bimloads.outputs.exports import export_result
    from bimloads.outputs.json_file import read_result, write_result
    from bimloads.pipeline.calculate import calculate, inspect_model
    from bimloads.pipeline.run import run
    from bimloads.pipeline.standalone import NamedCase, combine_cases, site_values
    from bimloads.project.file import read_project, write_project
    from bimloads.project.parse import parse_project
    from bimloads.project.schema import Project

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "LoadModel",
    "NamedCase",
    "Project",
    "calculate",
    "combine_cases",
    "export_result",
    "inspect_model",
    "parse_project",
    "read_project",
    "read_result",
    "run",
    "site_values",
    "write_project",
    "write_result",
]

_HOMES = {
    "errors": ("InputError",),
    "loads.result": ("LoadModel",),
    "outputs.exports": ("export_result",),
    "outputs.json_file": ("read_result", "write_result"),
    "pipeline.calculate": ("calculate", "inspect_model"),
    "pipeline.run": ("run",),
    "pipeline.standalone": ("NamedCase", "combine_cases", "site_values"),
    "project.file": ("read_project", "write_project"),
    "project.parse": ("parse_project",),
    "project.schema": ("Project",),
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"bimloads.{module}"), name)
        raise AttributeError(f"module 'bimloads' has no attribute {name!r}")
