"""The geometry of the comparison's charts, in SVG units. The page's template draws them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from bimloads.loads.comparison import Topic

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 520, 175, 495, 10, 24
_BAR, _GAP, _PROFILE_HEIGHT, _TICKS = 8, 9, 260, 5


@dataclass
class Chart:
    """Values run to the right, and rows or heights down the side."""

    height: float
    ticks: list[tuple[float, str]]
    """x and text."""
    labels: list[tuple[float, str]] = field(default_factory=list)
    """y and text."""
    bars: list[tuple[str, float, float, float, float]] = field(default_factory=list)
    """Code, x, y, width and height."""
    lines: dict[str, list[tuple[float, float]]] = field(default_factory=dict)
    width: float = WIDTH
    left: float = LEFT


def bar_chart(topic: Topic, codes: Sequence[str]) -> Chart:
    """A group of bars for each row."""
    x, ticks = _value_axis(topic)
    pitch = _BAR * len(codes) + _GAP
    chart = Chart(TOP + pitch * len(topic.rows) + BOTTOM, ticks)
    for index, row in enumerate(topic.rows):
        top = TOP + pitch * index
        chart.labels.append((top + _BAR * len(codes) / 2, row.name))
        for code, value in row.values.items():
            chart.bars.append(
                (code, min(x(0), x(value)), top + _BAR * codes.index(code), abs(x(value) - x(0)), _BAR - 1)
            )
    return chart


def profile_chart(topic: Topic, codes: Sequence[str], heights: Sequence[float]) -> Chart:
    """A line for each code, with the height upwards."""
    x, ticks = _value_axis(topic)
    levels = [(TOP + _PROFILE_HEIGHT * (1 - z / heights[-1]), row) for z, row in zip(heights, topic.rows, strict=True)]
    chart = Chart(TOP + _PROFILE_HEIGHT + BOTTOM, ticks)
    for y, row in reversed(levels):
        if not chart.labels or y - chart.labels[-1][0] > _BAR + _GAP:
            chart.labels.append((y, row.name))
    chart.lines = {code: [(x(row.values[code]), y) for y, row in levels] for code in codes}
    return chart


def _value_axis(topic: Topic) -> tuple[Callable[[float], float], list[tuple[float, str]]]:
    """A scale that holds zero and every value and ends on round numbers, with its ticks."""
    values = [0.0, *(value for row in topic.rows for value in row.values.values())]
    rough = (max(values) - min(values) or 1.0) / _TICKS
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough)
    first = math.floor(min(values) / step)
    last = max(first + 1, math.ceil(max(values) / step))

    def x(value: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * (value / step - first) / (last - first), 1)

    return x, [(x(index * step), f"{index * step:,.10g}") for index in range(first, last + 1)]
