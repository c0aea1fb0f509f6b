"""The findings of a take-down. Each is sized by the permanent and imposed load that hangs on it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.loads.result import LoadModel
from bimloads.takedown.result import Hanging, Support, Wall
from bimloads.takedown.tolerances import LONG_WAY
from bimloads.text import say

_MATERIAL = 0.03
"""A doubt about a greater share of the building's load is a warning."""

_NOTICEABLE = 10.0
"""In kN. More than this in the air is a warning, however large the building."""

_LOW = 3.0
"""In m above the ground. What hangs lower may stand on a slope, or on a foundation that is not modelled."""

_TRIFLE = 0.05
"""In kN. Less is not worth a line."""


def gravity(result: LoadModel, loads: Mapping[str, float]) -> float:
    """The permanent loads, and the heaviest arrangement of the imposed loads on floors and on roofs."""
    total = sum(loads[case.id] for case in result.cases if case.action == "permanent")
    imposed = {case.id for case in result.cases if case.action == "imposed"}
    arrangements: dict[bool, float] = {}
    for choice in (choice for row in result.envelope_combinations for choice in row.choices):
        for option in choice.options:
            key = choice.action == "roof"
            arrangements[key] = max(arrangements.get(key, 0.0), sum(loads[case] for case in imposed & option.keys()))
    return total + sum(arrangements.values())


def unmatched(table: str, patterns: Sequence[str]) -> Iterator[Finding]:
    """Entries of the project file that have no effect."""
    for pattern in patterns:
        message = say(
            '{table}: "{pattern}" matches no such element, so it has no effect. Give a GlobalId, a name '
            "or an IFC class.",
            table=table,
            pattern=pattern,
        )
        yield Finding("warning", message, kind="unmatched_entry")


def in_the_air(hanging: Sequence[Hanging], size: float, whole: float, result: LoadModel) -> Iterator[Finding]:
    """Load that reaches no foundation. `hanging` has the heaviest first."""
    if size > _TRIFLE:
        message = say(
            "Load finds no way to the ground, and is in no foundation's load. The most is at {place}. Model what "
            "holds it, or say which walls bear and what stands on the ground.",
            place=f"{hanging[0].name} ({', '.join(f'{value:z.1f}' for value in hanging[0].place)})".strip(),
        )
        elements = tuple(dict.fromkeys(item.element for item in hanging if item.element))
        ground = max(body.ground_z for body in result.building.bodies)
        low = [item.element for item in hanging if item.element and item.place[2] < ground + _LOW]
        fix = fixes.table("takedown", on_ground=low[: fixes.MOST_ENTRIES]) if low else None
        serious = size > min(_NOTICEABLE, _MATERIAL * whole)
        yield Finding("warning" if serious else "info", message, elements, "unsupported", size=_rounded(size), fix=fix)


def long_way(spans: Mapping[str, float], size: float, whole: float) -> Iterator[Finding]:
    """Decks that are carried by members far off, each with the direction of its shorter side."""
    if size > _TRIFLE:
        message = say(
            "Floors or roofs hand their load over more than {distance:g} m. Beams, trusses or columns may be missing "
            "from the model: check the plans, and give the direction of the span.",
            distance=LONG_WAY,
        )
        fix = "\n\n".join(_entry("slabs", key, span=spans[key]) for key in list(spans)[: fixes.MOST_ENTRIES]) or None
        yield Finding(_level(size, whole), message, tuple(spans), "long_span", size=_rounded(size), fix=fix)


def on_supports(
    result: LoadModel, supports: Sequence[Support], walls: Sequence[Wall], whole: float
) -> Iterator[Finding]:
    """Light walls that are taken to bear, and supports that stand on slabs and beams."""
    needed = {wall.element for wall in walls if wall.why == "needed"}
    elements, size = _heaviest(result, [support for support in supports if support.element in needed])
    if size > _TRIFLE:
        message = say(
            "Walls that are light, or that the model marks as not bearing, are taken to bear, because nothing else "
            "does near them: {count}. Say so if they do not, and model what does.",
            count=len(elements),
        )
        fix = _wall_entries(elements, bearing=True)
        yield Finding(_level(size, whole), message, elements, "walls_assumed_bearing", size=size, fix=fix)
    elements, size = _heaviest(result, [support for support in supports if support.rests_on == "slab"])
    if size > _TRIFLE:
        message = say(
            "Columns or bearing walls stand on a slab with nothing under them: {count}. Their load goes to the nearest "
            "members by the lever rule. Check that the slab can carry them.",
            count=len(elements),
        )
        yield Finding(_level(size, whole), message, elements, "stands_on_slab", size=size)
    elements, size = _heaviest(result, [support for support in supports if support.rests_on == "beam"])
    if size > _TRIFLE:
        message = say(
            "Columns or bearing walls stand on beams: {count}. These are taken as simply supported.",
            count=len(elements),
        )
        yield Finding("info", message, elements, "transfer_beams", size=size)


def judged_by_shape(walls: Sequence[Wall]) -> Iterator[Finding]:
    """Solid walls of which neither the model nor the user says whether they bear."""
    bearing = tuple(dict.fromkeys(wall.element for wall in walls if wall.why in ("concrete", "outer", "thick")))
    if bearing:
        message = say(
            "Walls are taken to bear by their material and thickness alone: {count}. If they do not, the other "
            "supports carry more.",
            count=len(bearing),
        )
        yield Finding("info", message, bearing, "walls_bear_by_shape", fix=_wall_entries(bearing, bearing=True))
    if infill := tuple(dict.fromkeys(wall.element for wall in walls if wall.why == "infill")):
        message = say(
            "Walls between columns are taken as infill, which carries nothing and is carried by the frame: {count}.",
            count=len(infill),
        )
        yield Finding("info", message, infill, "infill_walls", fix=_wall_entries(infill, bearing=False))


def _heaviest(result: LoadModel, supports: Sequence[Support]) -> tuple[tuple[str, ...], float]:
    """Their elements, the heaviest first, and their load in the storey where that is greatest."""
    sized = sorted(((gravity(result, support.loads), support) for support in supports), key=lambda pair: -pair[0])
    by_storey: dict[str | None, float] = {}
    for size, support in sized:
        by_storey[support.storey] = by_storey.get(support.storey, 0.0) + size
    return tuple(dict.fromkeys(support.element for _, support in sized)), _rounded(max(by_storey.values(), default=0.0))


def _level(size: float, whole: float) -> Literal["info", "warning"]:
    return "warning" if size > _MATERIAL * whole else "info"


def _rounded(size: float) -> float:
    return round(size, 1)


def _wall_entries(elements: Sequence[str], *, bearing: bool) -> str:
    chosen = list(dict.fromkeys(elements))[: fixes.MOST_ENTRIES]
    return "\n\n".join(_entry("walls", element, bearing=bearing) for element in chosen)


def _entry(table: str, match: str, **keys: object) -> str:
    return fixes.entries(table, [match], **keys).replace(f"[[{table}]]", f"[[takedown.{table}]]", 1)
