"""The files of one building, however they are given."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from bimloads.ifc.source import Source, open_source, source_from_bytes
from bimloads.project.schema import Project

ModelFile = Path | str | bytes
"""The path of an `.ifc`, `.ifczip` or `.ifc.gz` file, or its content."""


def further_files(project: Project, with_models: Sequence[ModelFile]) -> list[ModelFile]:
    """The project's, then those that are given besides."""
    return [*project.building.models, *([with_models] if isinstance(with_models, ModelFile) else with_models)]


def sources_of(files: Iterable[ModelFile]) -> list[Source]:
    """Each file once, so that one project file can list them all, and each under a name of its own."""
    sources: list[Source] = []
    for file in files:
        source = source_from_bytes(file, _numbered(sources)) if isinstance(file, bytes) else open_source(Path(file))
        if any(source.name == other.name for other in sources):
            source = replace(source, name=f"{source.name} {len(sources) + 1}")
        if not any(source.data == other.data for other in sources):
            sources.append(source)
    return sources


def _numbered(earlier: list[Source]) -> str:
    return f"model {len(earlier) + 1}" if earlier else "model"
