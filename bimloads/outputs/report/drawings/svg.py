"""Sheets as SVG. Its units are millimetres on A4, and report.css makes an em of it ten of them."""

from collections.abc import Iterable, Iterator
from itertools import count

from markupsafe import Markup, escape

from bimloads.outputs.report.drawings.sheet import Shape, Sheet, Text


class Figures:
    """Writes the drawings of one page, in which every gradient needs an id of its own."""

    def __init__(self) -> None:
        self._ramps = count(1)

    def row(self, sheets: Iterable[Sheet]) -> Markup:
        """Drawings side by side, as far as they fit."""
        return Markup(f'<div class="drawings">{"".join(part for s in sheets for part in self._figure(s))}</div>')

    def _figure(self, sheet: Sheet) -> Iterator[str]:
        caption = escape(sheet.caption)
        yield f'\n<figure><svg role="img" aria-label="{caption}" width="{sheet.width / 10:.2f}em" '
        yield f'viewBox="0 0 {sheet.width:.1f} {sheet.height:.1f}"><g class="fills">'
        for shape in sheet.shapes:
            if shape.path:
                yield from self._filled(shape)
        yield "</g>"
        yield from (f'<path class="{style}" d="{"".join(paths)}"/>' for style, paths in sheet.lines.items())
        yield from map(_text, sheet.texts)
        yield f"</svg><figcaption>{caption}</figcaption></figure>"

    def _filled(self, shape: Shape) -> Iterator[str]:
        fill = shape.fill
        if not isinstance(fill, str):
            name, (x1, y1), (x2, y2) = f"ramp{next(self._ramps)}", fill.start, fill.end
            yield f'<linearGradient id="{name}" gradientUnits="userSpaceOnUse" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}">'
            for index, colour in enumerate(fill.colours):
                yield f'<stop offset="{index / (len(fill.colours) - 1):.2f}" stop-color="{colour}"/>'
            yield "</linearGradient>"
            fill = f"url(#{name})"
        yield f'<path d="{shape.path}" fill="{fill}"/>'
        if shape.assumed:
            yield f'<path d="{shape.path}" fill="url(#assumed)"/>'


def _text(item: Text) -> str:
    turn = f' transform="rotate(-90 {item.x} {item.y})"' if item.turned else ""
    return f'<text class="{item.style}" x="{item.x}" y="{item.y}"{turn}>{escape(item.text)}</text>'
