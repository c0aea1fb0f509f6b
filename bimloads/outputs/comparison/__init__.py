"""`<stem>.compare.json` and `<stem>.compare.html`."""

from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from bimloads.files import write_file
from bimloads.loads.comparison import Comparison, Row
from bimloads.outputs.comparison.charts import bar_chart, profile_chart
from bimloads.outputs.doubts import size_text
from bimloads.outputs.json_file import to_json

_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00")
"""Okabe and Ito's colours, which colour-blind readers can tell apart."""


def cell(row: Row, code: str, unit: str) -> str:
    """A code's value with its difference from the first code; a dash where the code has no such value."""
    if code not in row.values:
        return "–"
    value = f"{row.values[code]:z.2f}" if unit == "kN/m²" else f"{row.values[code]:z,.1f}"
    return f"{value} ({row.differences[code]:+z.0f} %)" if code in row.differences else value


def write_comparison(comparison: Comparison, folder: Path, stem: str) -> list[Path]:
    """Write the comparison as JSON, and as one offline page with a chart and a table for each topic."""
    environment = Environment(loader=PackageLoader(__name__, "."), autoescape=True, undefined=StrictUndefined)
    codes = list(comparison.codes)
    page = environment.get_template("page.html").render(
        comparison=comparison,
        cell=cell,
        size_text=size_text,
        colours={code: _COLOURS[index % len(_COLOURS)] for index, code in enumerate(codes)},
        charts={
            topic.id: profile_chart(topic, codes, comparison.heights)
            if topic.id == "pressure"
            else bar_chart(topic, codes)
            for topic in comparison.topics
        },
    )
    return [
        write_file(folder / f"{stem}.compare.json", to_json(comparison, indent=1)),
        write_file(folder / f"{stem}.compare.html", page),
    ]
