"""Which bars take load. A floor or a sheet of cladding does not bear on the bracing behind it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.geometry import Vec3
from bimloads.structure.apply.options import ApplyOptions
from bimloads.structure.apply.tolerances import SAME_WAY
from bimloads.structure.model import Bar, Structure
from bimloads.text import matches, say

_PARALLEL = 0.9999
"""The cosine between two opposite sides of a bay."""
_GRID = 0.05
"""In m. Nodes are looked up on this grid."""


def with_bracing(structure: Structure, options: ApplyOptions) -> tuple[Structure, list[Finding]]:
    """Bracing is what the file calls so, the diagonals of rectangular bays, and what the project names."""

    def named(patterns: Sequence[str], bar: Bar) -> bool:
        return any(matches(pattern, bar.id, bar.name) for pattern in patterns)

    diagonals = _diagonals(structure.bars)
    bars, guessed = [], []
    for bar in structure.bars:
        if named(options.bracing, bar) or named(options.bearing, bar):
            bar = replace(bar, carries=not named(options.bracing, bar))
        elif bar.carries and bar in diagonals:
            guessed.append(bar.name)
            bar = replace(bar, carries=False)
        bars.append(bar)
    findings = []
    if guessed:
        message = say(
            "Bars that cross a bay from corner to corner were taken as bracing, and take no load: {count}.",
            count=len(guessed),
        )
        fix = fixes.table("apply", bearing=guessed[: fixes.MOST_ENTRIES])
        findings.append(Finding("info", message, tuple(guessed), kind="taken_as_bracing", fix=fix))
    if idle := [p for p in (*options.bracing, *options.bearing) if not any(named([p], bar) for bar in bars)]:
        message = say("No bar has these names, which [apply] gives: {names}. Correct them.", names=", ".join(idle))
        findings.append(Finding("warning", message, kind="no_such_bar"))
    return replace(structure, bars=tuple(bars)), findings


def _diagonals(bars: Sequence[Bar]) -> set[Bar]:
    """Bars whose ends are opposite corners of a rectangle of nodes, with bars along two opposite sides of it."""
    straight = [bar for bar in bars if len(bar.points) == 2 and bar.length > 0]
    ways: dict[tuple[int, ...], list[Vec3]] = defaultdict(list)
    for bar in straight:
        (x, y, z), (p, q, r), length = *bar.points, bar.length
        for end in bar.points:
            ways[_cell(end)].append(((p - x) / length, (q - y) / length, (r - z) / length))
    least = math.sin(math.radians(SAME_WAY))

    def closes(start: Vec3, end: Vec3, length: float) -> bool:
        run = [b - a for a, b in zip(start, end, strict=True)]
        for way in ways[_cell(start)]:
            part = _dot(run, way)
            if least < abs(part) / length < math.sqrt(1 - least**2):
                corners = [
                    [p + sign * part * w for p, w in zip(at, way, strict=True)] for at, sign in ((start, 1), (end, -1))
                ]
                parallel = any(abs(_dot(way, other)) > _PARALLEL for other in ways[_cell(end)])
                if parallel and all(_cell(corner) in ways for corner in corners):
                    return True
        return False

    return {bar for bar in straight if closes(bar.points[0], bar.points[1], bar.length)}


def _cell(point: Sequence[float]) -> tuple[int, ...]:
    return tuple(math.floor(value / _GRID + 0.37) for value in point)  # So that round figures lie inside a cell.


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
