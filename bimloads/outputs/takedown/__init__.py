"""`<stem>.takedown.json`, `.csv` and `.html`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from bimloads.files import write_file
from bimloads.outputs.doubts import tags
from bimloads.outputs.exports.tables import as_csv
from bimloads.outputs.json_file import to_json
from bimloads.outputs.takedown.plans import plans_of
from bimloads.outputs.takedown.schedule import Schedule
from bimloads.takedown.result import Takedown
from bimloads.text import printable


def write_takedown(takedown: Takedown, folder: Path | str, stem: str) -> list[Path]:
    """Write a take-down as JSON, as CSV, and as one offline page with plans and schedules."""
    files = {"json": to_json(takedown), "csv": as_csv(_rows(takedown)), "html": _page(takedown).encode()}
    return [write_file(Path(folder) / f"{stem}.takedown.{suffix}", content) for suffix, content in files.items()]


def _page(takedown: Takedown) -> str:
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(kn=lambda value: f"{value:z,.1f}", plain=printable)
    schedule = Schedule(takedown)
    return environment.get_template("page.html").render(
        takedown=takedown, schedule=schedule, plans=plans_of(takedown, schedule), tags=tags
    )


def _rows(takedown: Takedown) -> Iterator[Sequence[object]]:
    """A row for each support, then the ground and what is unsupported. The founded rows and those two add up."""
    cases, kinds = [case.id for case in takedown.cases], list(dict.fromkeys(row.kind for row in takedown.combinations))
    reduced = list(takedown.supports[0].reduced) if takedown.supports else []
    suffixes = ("", " reduced") if reduced else ("",)
    header = [
        *("mark", "kind", "element", "name", "storey", "x", "y", "z", "length", "area", "founded", "rests_on", *cases),
        *(f"{case} reduced" for case in reduced),
        *(f"{kind} {end}{suffix}" for suffix in suffixes for kind in kinds for end in ("least", "greatest")),
    ]
    yield *header, "method"
    method = "tributary areas, no stiffness analysis"
    storeys: dict[str | None, str] = {storey.id: storey.name for storey in takedown.storeys}
    for one in takedown.supports:
        ranges = (one.extremes, one.reduced_extremes)[: len(suffixes)]
        yield (
            *(one.mark, one.kind, one.element, one.name, storeys.get(one.storey), *one.foot, one.length, one.area),
            *(str(one.founded).lower(), one.rests_on),
            *(round(value, 3) + 0.0 for value in (*one.loads.values(), *one.reduced.values())),
            *(value for own in ranges for kind in kinds for value in (own[kind].least, own[kind].greatest)),
            method,
        )
    for kind, loads in (("ground", takedown.ground), ("unsupported", takedown.unsupported)):
        row = [None, kind, *[None] * (header.index("rests_on") - 1), *(round(loads[case], 3) + 0.0 for case in cases)]
        yield *row, *[None] * (len(header) - len(row)), method
