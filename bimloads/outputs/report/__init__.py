"""The calculation report: one HTML file that works offline and prints on A4."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from bimloads.files import write_file
from bimloads.outputs.report.language import load_language, report_languages

if TYPE_CHECKING:
    from bimloads.loads.result import LoadModel

__all__ = ["report_languages", "write_report"]


def write_report(result: LoadModel, path: Path | str, lang: str = "en") -> Path:
    """Write the report of a result in one of `report_languages()`."""
    from bimloads.outputs.report.page import render  # Late, so that listing the languages costs no numpy or jinja2.

    return write_file(Path(path), render(result, load_language(lang)))
