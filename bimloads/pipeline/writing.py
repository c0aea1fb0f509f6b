"""Audit a result, and write it as IFC, JSON and report, on two cores where there are two."""

from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

from bimloads.beside import Beside, has_second_core, put_off
from bimloads.building.findings import Finding
from bimloads.files import flush_to_disk, holds, replacing, write_file
from bimloads.ifc.source import Source
from bimloads.ifc.write import prepare_for_loads, with_loads
from bimloads.loads.findings import with_findings
from bimloads.loads.result import LoadModel
from bimloads.outputs.backdrop import Backdrop, backdrop_of
from bimloads.outputs.json_file import prepare_json, to_json
from bimloads.outputs.report.language import load_language
from bimloads.outputs.report.page import Draft, draft, finish, load_templates
from bimloads.outputs.scene import remove_pictures
from bimloads.pipeline.calculate import Surveyed, audit_findings
from bimloads.project.schema import Project


class Writer:
    """Writes the files of one run. `source` is its model, if that is open already."""

    def __init__(self, folder: Path, stem: str, lang: str, source: Source | None) -> None:
        self._language, self._pictures = load_language(lang), folder / f"{stem}.pictures"
        self.files = tuple(folder / f"{stem}.{ending}" for ending in ("loads.ifc", "loads.json", "report.html"))
        if has_second_core():
            put_off(partial(load_templates, self._language), prepare_json)
            if source:
                put_off(partial(prepare_for_loads, source))

    def write(
        self, loaded: LoadModel, surveyed: Surveyed, project: Project, settings: Mapping[str, Any]
    ) -> tuple[LoadModel, Backdrop]:
        """The result with the findings of the audit and of writing, and the meshes for its pictures."""
        ifc, stored, report = self.files
        with (
            replacing(ifc) as scratch,
            Beside(partial(audit_findings, loaded, surveyed, project)) as auditing,
            Beside(partial(_write_ifc, scratch, surveyed.source, loaded, settings), after=auditing) as writing,
        ):
            backdrop = backdrop_of(surveyed.model, loaded)
            drafted = draft(loaded, self._language, backdrop)
            result = with_findings(loaded, auditing.result())
            texts = cache(partial(self._texts, drafted, result))
            if findings := writing.result([texts]):  # Which is seldom.
                result = with_findings(result, findings)
            text, page = self._texts(drafted, result) if findings else texts()
        unchanged = holds(stored, text)
        write_file(stored, text)
        if not unchanged:
            remove_pictures(self._pictures)
        write_file(report, page)
        return result, backdrop

    def _texts(self, drafted: Draft, result: LoadModel) -> tuple[bytes, str]:
        return to_json(result), finish(drafted, result, self._language)


def _write_ifc(path: Path, source: Source, result: LoadModel, settings: Mapping[str, Any]) -> tuple[Finding, ...]:
    content, findings = with_loads(source, result, settings)
    path.write_bytes(content)
    flush_to_disk(path)
    return findings
