"""Fills the templates, and inlines style and scripts under a policy that lets the page load nothing else."""

import json
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from bimloads import __version__
from bimloads.loads.result import LoadModel
from bimloads.outputs import palette
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.doubts import doubts_of, is_made_up
from bimloads.outputs.inline import policy_for
from bimloads.outputs.report.chapters import chapters
from bimloads.outputs.report.drawings.svg import Figures
from bimloads.outputs.report.filters import filters
from bimloads.outputs.report.language import Language
from bimloads.outputs.report.mesh import within_budget
from bimloads.outputs.report.rows import References
from bimloads.outputs.report.viewer import viewer_data

_HERE = Path(__file__).parent
_SCRIPTS = (
    *("text.js", "model.js", "doubts.js", "raster.js", "mesh.js", "pixels.js", "painter.js", "panel.js", "viewer.js"),
    *("combinations.js", "account.js"),
)
"""Joined in this order into one script."""

_LONGEST_FOOTER = 70
"""Characters of the building's name at the foot of each printed page."""


@dataclass(frozen=True)
class Draft:
    """The slow parts of a report, none of which depends on the findings."""

    backdrop: Backdrop | None
    mesh: dict[str, Any] | None
    chapters: dict[str, Any]


def draft(result: LoadModel, language: Language, backdrop: Backdrop | None) -> Draft:
    """The drawings, the tables and the packed model."""
    backdrop, mesh = within_budget(backdrop, (*result.reference, 0.0)) if backdrop else (None, None)
    return Draft(backdrop, mesh, chapters(result, language))


def render(result: LoadModel, language: Language, backdrop: Backdrop | None = None) -> str:
    """The whole report."""
    return finish(draft(result, language, backdrop), result, language)


def finish(drafted: Draft, result: LoadModel, language: Language) -> str:
    """The report of a result that may have gained findings since it was drafted."""
    backdrop, mesh = drafted.backdrop, drafted.mesh
    doubts = doubts_of(result, backdrop)
    style = _static("report.css") + _footer(f"{result.building.name[:_LONGEST_FOOTER]} · {result.code}")
    script = "\n".join(['"use strict";', *map(_static, _SCRIPTS)])
    dumps = partial(json.dumps, ensure_ascii=False, separators=(",", ":"))
    return (
        _environment(language)
        .get_template("report.html")
        .render(
            **drafted.chapters,
            drawings=Figures().row,
            result=result,
            doubts=doubts,
            has_model=mesh is not None,
            made_up=mesh is not None or any(map(is_made_up, result.surfaces)),
            palette=palette,
            building=result.building,
            version=__version__,
            tag=language.tag,
            policy=policy_for(style, script),
            style=Markup(style),
            script=Markup(script),
            data=htmlsafe_json_dumps(viewer_data(result, language, doubts, backdrop) | {"mesh": mesh}, dumps),
        )
    )


def load_templates(language: Language) -> None:
    """Have the templates ready for `render`."""
    environment = _environment(language)
    for name in environment.list_templates():
        environment.get_template(name)


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """Compiling takes as long as all the rest, so templates are kept as Python keeps modules: where it may write."""

    def __init__(self) -> None:
        super().__init__(str(_HERE / "__pycache__"), f"%s.jinja-{jinja2.__version__}.{sys.implementation.cache_tag}")

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)


@lru_cache(maxsize=4)
def _environment(language: Language) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        bytecode_cache=_CompiledTemplates(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        optimized=False,
    )
    environment.globals.update(say=language.say, References=References)
    environment.filters.update({name: _unfolded(function) for name, function in filters(language).items()})
    return environment


def _unfolded(function: Callable[..., Any]) -> Callable[..., Any]:
    """A filter that Jinja never applies while compiling, which would fix one language in the kept template."""
    return jinja2.pass_context(lambda _, *arguments: function(*arguments))


def _footer(text: str) -> str:
    """The rule for the foot of a page. Every character is escaped, as the text comes from the model."""
    escaped = "".join(f"\\{ord(character):06x}" for character in text)
    return f'@page {{ @bottom-left {{ content: "{escaped}"; }} }}\n'


def _static(name: str) -> str:
    return (_HERE / "static" / name).read_text(encoding="utf-8")
