"""The chapter on spaces: each storey's plans of uses and imposed loads, and its list of spaces."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.interior import Use
from bimloads.loads.result import Load, Surface
from bimloads.loads.summary import FloorSummary, SpaceSummary
from bimloads.outputs.palette import use_colour
from bimloads.outputs.report.drawings.common import Board, load_colour
from bimloads.outputs.report.drawings.sheet import Box, Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.view import Piece, uncovered

_HALF_PAGE, _WHOLE_PAGE = (80, 55), (160, 55)
"""The paper for one plan, in mm."""

_LEGIBLE_SCALE = 1.7
"""In mm per m. The two plans of a storey go side by side only if they keep this scale."""

_HEAVY_FLOOR = 7.5
"""In kN/m²: the load that takes the darkest colour."""

_ALIKE_DECIMALS = 1
"""Storeys whose floors agree to a decimetre are drawn once."""


@dataclass
class StoreyGroup:
    """A storey, or several with the same floors and loads."""

    names: list[str]
    spaces: list[list[SpaceSummary]]
    """In the order of their numbers on the plan; of each number, its space in every storey of the group."""
    uses: list[Use]
    assumed: bool
    loads: list["FloorLoad"]
    sheets: list[Sheet] = field(default_factory=list)


class FloorLoad(NamedTuple):
    """An entry of the key to a plan of imposed loads."""

    value: float
    zone: str

    @classmethod
    def of(cls, load: Load) -> "FloorLoad":
        """To the decimals that are shown."""
        return cls(round(load.value, 2), load.zone)

    @property
    def colour(self) -> str:
        """The heavier the darker, alike in every report."""
        return load_colour(self.value, _HEAVY_FLOOR)


def storey_groups(board: Board) -> Iterator[StoreyGroup]:
    """Lowest first, and last whatever lies in no storey."""
    building = board.result.building
    names: dict[str | None, str] = {storey.id: storey.name for storey in building.storeys}
    names[None] = board.language.say("In no storey")
    floors: dict[str | None, list[tuple[FloorSummary, BaseGeometry]]] = {key: [] for key in names}
    spaces: dict[str | None, list[SpaceSummary]] = {key: [] for key in names}
    loads: dict[str | None, list[tuple[Load, Surface]]] = {key: [] for key in names}
    shapes = board.view.shapes(floor.patch for floor in building.floors)
    for floor, shape in zip(building.floors, shapes, strict=True):
        if not shape.is_empty:
            floors[floor.storey if floor.storey in names else None].append((floor, shape))
    for space in building.spaces:
        spaces[space.storey if space.storey in names else None].append(space)
    for load, surface in _imposed(board):
        loads[surface.storey if surface.storey in names else None].append((load, surface))

    groups: dict[Hashable, StoreyGroup] = {}
    for key, name in names.items():
        ordered = _in_reading_order(spaces[key], floors[key])
        likeness = _likeness(floors[key], ordered, loads[key])
        if group := groups.get(likeness):
            group.names.append(name)
            for alike, space in zip(group.spaces, ordered, strict=True):
                alike.append(space)
        elif floors[key] or ordered:
            uses = sorted({floor.use for floor, _ in floors[key]})
            assumed = any(f.assumed for f, _ in floors[key]) or any(x.basis == "assumption" for x, _ in loads[key])
            entries = sorted({FloorLoad.of(load) for load, _ in loads[key]})
            groups[likeness] = group = StoreyGroup([name], [[space] for space in ordered], uses, assumed, entries)
            if floors[key]:
                group.sheets += _plans(board, floors[key], ordered, loads[key])
    yield from groups.values()


def _imposed(board: Board) -> list[tuple[Load, Surface]]:
    """Each floor's load in the first case that has it; patterns and reduced loads come later."""
    found: dict[str, tuple[Load, Surface]] = {}
    for load in (load for case in board.result.cases if case.action == "imposed" for load in case.loads):
        if load.surface and (surface := board.result.surface_by_id[load.surface]).kind == "floor":
            found.setdefault(surface.id, (load, surface))
    return sorted(found.values(), key=lambda placed: placed[1].centroid[2])


def _in_reading_order(
    spaces: Sequence[SpaceSummary], floors: Sequence[tuple[FloorSummary, BaseGeometry]]
) -> list[SpaceSummary]:
    corners = {floor.space: shape.bounds for floor, shape in sorted(floors, key=lambda item: item[0].area)}

    def place(space: SpaceSummary) -> tuple[bool, float, float]:
        left, _, _, top = corners.get(space.element, (0.0, 0.0, 0.0, 0.0))
        return space.element not in corners, -round(top), left

    return sorted(spaces, key=place)


def _likeness(
    floors: Sequence[tuple[FloorSummary, BaseGeometry]],
    spaces: Sequence[SpaceSummary],
    loads: Sequence[tuple[Load, Surface]],
) -> Hashable:
    boxes = shapely.bounds([shape for _, shape in floors]).round(_ALIKE_DECIMALS).tolist()
    return (
        frozenset(
            (floor.use, floor.assumed, round(floor.area, _ALIKE_DECIMALS), *box)
            for (floor, _), box in zip(floors, boxes, strict=True)
        ),
        tuple((space.use, space.detail, space.assumed, round(space.area, _ALIKE_DECIMALS)) for space in spaces),
        frozenset((load.zone, load.value, load.basis, round(s.area, _ALIKE_DECIMALS)) for load, s in loads),
    )


def _plans(
    board: Board,
    floors: Sequence[tuple[FloorSummary, BaseGeometry]],
    spaces: Sequence[SpaceSummary],
    loads: Sequence[tuple[Load, Surface]],
) -> Iterator[Sheet]:
    numbers: dict[str | None, str] = {space.element: str(number) for number, space in enumerate(spaces, 1)}
    largest = {floor.space: floor for floor, _ in sorted(floors, key=lambda item: item[0].area)}
    uses = [
        Piece(shape, use_colour(f.use), numbers.get(f.space, "") if largest[f.space] is f else "", f.assumed)
        for f, shape in sorted(floors, key=lambda item: item[0].patch.outline[0][2])
    ]
    box = bounds([piece.shape for piece in uses])
    first = _plan(board, box, uses, Margins(12, 2), board.language.say("Uses"))
    board.north(first, board.view)
    yield first
    if loads:
        margins = first.margins if first.width > _HALF_PAGE[0] + 14 else Margins(4, 2)
        yield _plan(board, box, _load_pieces(board, loads), margins, board.language.say("Imposed loads, in kN/m²"))


def _load_pieces(board: Board, loads: Sequence[tuple[Load, Surface]]) -> list[Piece]:
    """Floors with the same load as one piece, the heaviest on top."""
    alike: dict[tuple[FloorLoad, bool], list[BaseGeometry]] = {}
    for (load, _), shape in zip(loads, board.view.shapes(surface for _, surface in loads), strict=True):
        alike.setdefault((FloorLoad.of(load), load.basis == "assumption"), []).append(shape)
    pieces = [
        Piece(part, entry.colour, board.language.figure(entry.value, 1), assumed)
        for (entry, assumed), shapes in sorted(alike.items())
        for part in shapely.get_parts(shapely.union_all(shapes, grid_size=0.01))
    ]
    return uncovered(pieces)


def _plan(board: Board, box: Box, pieces: Sequence[Piece], margins: Margins, caption: str) -> Sheet:
    scale = min(fitting_scale(box, *_HALF_PAGE), 2 * board.scale(board.main, *_HALF_PAGE))
    if scale < _LEGIBLE_SCALE:
        scale = max(scale, min(fitting_scale(box, *_WHOLE_PAGE), 1.5 * _LEGIBLE_SCALE))
    sheet = Sheet(box, scale, margins, caption)
    sheet.fill(pieces)
    sheet.label(pieces)
    return sheet
