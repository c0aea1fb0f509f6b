"""A plan of each storey: its columns and walls, and the floor or roof over them shared out. In pixels, y down."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bimloads.geometry import Array, Vec2
from bimloads.outputs.takedown.schedule import Schedule
from bimloads.takedown.result import Support, Takedown, Tributary

_WIDTH, _HEIGHT, _MARGIN = 1040.0, 700.0, 76.0
_LARGEST_SCALE = 60.0
"""Pixels to the metre."""
_LETTER, _LINE = 7.2, 12.0
"""The room that a label takes."""
_TINTS = ("#cfe3f5", "#fbe3bd", "#cdebdc", "#f1d5e5", "#f5f1bd", "#dcd8f0", "#e6dccf", "#c9ecef")


@dataclass(frozen=True)
class Mark:
    """A path with its class, its colour or stroke width, and what a pointer over it tells."""

    kind: str
    path: str
    title: str
    fill: str = "none"
    width: float = 1.0


@dataclass
class Plan:
    """One storey."""

    width: float
    height: float
    bar: tuple[float, float]
    """A round length in m, and in pixels."""
    marks: list[Mark] = field(default_factory=list)
    labels: list[tuple[float, float, str]] = field(default_factory=list)


class _Paper:
    """One scale and place for all storeys, along the building's walls."""

    def __init__(self, takedown: Takedown) -> None:
        x, y = takedown.axis
        self._turn = np.array([[x, y], [y, -x]])
        points = [support.foot[:2] for support in takedown.supports] + [item.place[:2] for item in takedown.hanging]
        points += [end for wall in takedown.walls for line in wall.lines for end in line]
        points += [end for beam in takedown.beams for end in beam.line]
        points += [corner for area in takedown.tributaries for corner in area.outline]
        turned = np.array(points or [(0.0, 0.0)]) @ self._turn
        self._low, extent = turned.min(axis=0), np.maximum(np.ptp(turned, axis=0), 1.0)
        self.scale = float(min(_WIDTH / extent[0], _HEIGHT / extent[1], _LARGEST_SCALE))
        self._margins = np.array([_MARGIN, _MARGIN / 2])
        self.size = (extent * self.scale + 2 * self._margins).round().tolist()

    def at(self, points: Sequence[Sequence[float]]) -> Array:
        return np.asarray((np.array(points)[:, :2] @ self._turn - self._low) * self.scale + self._margins)

    def path(self, lines: Sequence[Sequence[Sequence[float]]], close: str = "") -> str:
        return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in self.at(line)) + close for line in lines)

    def square(self, centre: Sequence[float], side: float) -> str:
        (x, y), side = self.at([centre])[0], max(side * self.scale, 6.0)
        return f"M{x - side / 2:.1f},{y - side / 2:.1f}h{side:.1f}v{side:.1f}h{-side:.1f}z"


def plans_of(takedown: Takedown, schedule: Schedule) -> dict[str | None, Plan]:
    """By storey, from the top down. A storey with nothing to show has none."""
    paper = _Paper(takedown)
    metres = 10.0 ** math.floor(math.log10(250 / paper.scale))
    plans = {}
    for storey in schedule.names:
        plan = Plan(paper.size[0], paper.size[1], (metres, round(metres * paper.scale, 1)))
        supports = schedule.by_storey.get(storey, [])
        plan.marks += _areas(paper, [area for area in takedown.tributaries if area.storey == storey], supports)
        if not supports and not plan.marks:
            continue
        for wall in (wall for wall in takedown.walls if wall.storey == storey and not wall.bearing):
            title = f"{wall.name or wall.element}: does not bear. {wall.reason}"
            plan.marks.append(Mark("idle", paper.path(wall.lines), title, width=_stroke(paper, wall.thickness)))
        beams = [beam.line for beam in takedown.beams if beam.storey == storey]
        plan.marks += [Mark("beam", paper.path(beams), "Beams")] if beams else []
        plan.marks += [
            _support(paper, support, schedule) for support in sorted(supports, key=lambda s: s.kind != "wall")
        ]
        plan.labels += _labels(paper, supports, schedule)
        plans[storey] = plan
    return plans


def _stroke(paper: _Paper, thickness: float) -> float:
    return round(max(thickness * paper.scale, 1.5), 1)


def _areas(paper: _Paper, areas: Sequence[Tributary], supports: Sequence[Support]) -> Iterator[Mark]:
    """Neighbours get different tints, as far as there are enough."""
    if not areas:
        return
    marks = {support.element: support.mark for support in supports}
    shapes = shapely.make_valid([shapely.Polygon(paper.at(area.outline)) for area in areas])
    tree, tints = shapely.STRtree(shapes), dict[str | None, str]()
    for index in np.argsort([-area.area for area in areas], kind="stable").tolist():
        area = areas[index]
        if area.element not in tints:
            taken = {
                tints.get(areas[other].element) for other in tree.query(shapes[index], "dwithin", 0.5 * paper.scale)
            }
            tints[area.element] = next((tint for tint in _TINTS if tint not in taken), _TINTS[index % len(_TINTS)])
        path = paper.path([area.outline, *area.holes], "z")
        if area.element is None:
            yield Mark("lost", path, f"{area.area:.1f} m² that nothing carries", "#f4a3a3")
        else:
            yield Mark("area", path, f"{area.area:.1f} m² to {marks.get(area.element, 'a beam')}", tints[area.element])


def _support(paper: _Paper, support: Support, schedule: Schedule) -> Mark:
    kind = {"nothing": "hangs", "slab": "planted", "beam": "planted"}.get(support.rests_on, "held")
    load = schedule.design(support).greatest
    title = f"{support.mark} {support.name}: {support.area:.1f} m², {load:z,.1f} kN. Rests on: {support.rests_on}"
    if support.lines:
        return Mark(f"wall {kind}", paper.path(support.lines), title, width=_stroke(paper, support.width))
    return Mark(f"column {kind}", paper.square(support.foot, support.width), title)


def _labels(paper: _Paper, supports: Sequence[Support], schedule: Schedule) -> Iterator[tuple[float, float, str]]:
    """The heaviest first. One that finds no free place is left to the tables."""
    taken = np.empty((0, 4))
    for support in sorted(supports, key=lambda one: -schedule.design(one).greatest):
        text = f"{support.mark} {schedule.design(support).greatest:z,.0f}"
        half = np.array([len(text) * _LETTER, _LINE]) / 2
        for place in _places(paper, support, half):
            box = np.concatenate([place - half, place + half])
            if not ((taken[:, :2] < box[2:]) & (taken[:, 2:] > box[:2])).all(axis=1).any():
                taken = np.vstack([taken, box])
                yield round(float(place[0]), 1), round(float(place[1]) + _LINE / 3, 1), text
                break


def _places(paper: _Paper, support: Support, half: Array) -> list[Array]:
    """Beside a column, or beside the middle of a wall's longest line."""
    line: tuple[Vec2, Vec2] | None = max(support.lines or (), key=lambda ends: math.dist(*ends), default=None)
    ends = paper.at(line or (support.foot, support.foot))
    clear = half + max(support.width * paper.scale, 6.0) / 2 + 2
    sides = [(0, -1), (0, 1), (1, 0), (-1, 0)]
    if line:
        dx, dy = np.abs(ends[1] - ends[0])
        sides = sides[:2] if dx > dy else sides[2:]
    return [ends.mean(axis=0) + clear * side for side in sides]
