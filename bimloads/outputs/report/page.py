"""Fills the templates, and inlines style and scripts under a policy that lets the page load nothing else."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup, escape

from bimloads import __version__
from bimloads.loads.result import LoadModel
from bimloads.outputs.palette import use_colour
from bimloads.outputs.report.chapters import chapters, horizontal
from bimloads.outputs.report.drawings.common import compass
from bimloads.outputs.report.language import Language
from bimloads.outputs.report.rows import References
from bimloads.outputs.report.viewer import viewer_data

T = TypeVar("T")

_HERE = Path(__file__).parent
_SCRIPTS = ("text.js", "model.js", "raster.js", "painter.js", "panel.js", "viewer.js", "combinations.js")
"""Joined in this order into one script."""

_SUBSCRIPT = re.compile(r"(?<=[^\W_])_([^\W_]+(?:,[^\W_]+)*)")


def render(result: LoadModel, language: Language) -> str:
    """The whole report."""
    style = _static("report.css")
    script = "\n".join(['"use strict";', *map(_static, _SCRIPTS)])
    dumps = partial(json.dumps, ensure_ascii=False, separators=(",", ":"))
    return (
        _environment(language)
        .get_template("report.html")
        .render(
            **chapters(result, language),
            result=result,
            building=result.building,
            version=__version__,
            tag=language.tag,
            policy=f"default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
            f"style-src {_digest(style)}; script-src {_digest(script)}",
            style=Markup(style),
            script=Markup(script),
            data=htmlsafe_json_dumps(viewer_data(result, language), dumps),
        )
    )


def _environment(language: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        optimized=False,
    )
    environment.globals.update(say=language.say, References=References, next_id=count(1).__next__)
    filters: dict[str, Callable[..., Any]] = {
        "t": language.translate,
        "word": language.word,
        "clause": cache(language.clause),
        "number": language.number,
        "figure": language.figure,
        "zone": language.zone,
        "given": partial(_given, language),
        "symbols": _subscripted,
        "horizontal": horizontal,
        "math": cache(lambda text: _subscripted(language.term(language.formula(text)))),
        "span": partial(_span, language),
        "sentence": lambda text: text[:1].upper() + text[1:],
        "compass": lambda bearing: language.word(compass(bearing), "compass"),
        "use_colour": use_colour,
        "evenly": _evenly,
    }
    environment.filters.update(filters)
    return environment


def _static(name: str) -> str:
    return (_HERE / "static" / name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _subscripted(text: str) -> Markup:
    """Text with what follows each underscore lowered.

    >>> str(_subscripted("c_pe,10 < 1"))
    'c<sub>pe,10</sub> &lt; 1'
    """
    return Markup(_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def _given(language: Language, value: str) -> str:
    """A value of the project file: as typed, but for the decimal mark of a number and the words for true and false."""
    if re.fullmatch(r"-?\d+(\.\d+)?", value):
        return value.replace(".", language.decimal).replace("-", "−")
    return {"true": language.say("yes"), "false": language.say("no")}.get(value, value)


def _span(language: Language, values: Iterable[float], decimals: int = 2) -> str:
    """One number, or the least and the greatest."""
    ordered = sorted(values)
    return " … ".join(dict.fromkeys(language.number(end, decimals) for end in ordered[:1] + ordered[-1:])) or "–"


def _evenly(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """The fewest runs of at most this many items, of nearly equal length.

    >>> _evenly("abcde", 4)
    ['abc', 'de']
    """
    runs = -(-len(items) // most)
    length = -(-len(items) // runs) if runs else 1
    return [items[start : start + length] for start in range(0, len(items), length)]
