"""A body as upright cells, each from the ground or a soffit up to a roof; and its tiers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Tier
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import area_of, share_inside, tidy, union, without_fins
from bimloads.survey.envelope.ground.footprints import Plot
from bimloads.survey.envelope.ground.ground_level import Site
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, plan_of
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import ROOM_HEIGHT, SAME_TIER, SECTION_HEIGHT, SMALLEST_CANOPY, WALL_JOG


@dataclass(frozen=True, eq=False)
class Underside:
    """Where a storey has open air beneath it."""

    plan: Polygon
    z: float
    elements: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Cell:
    """A piece of a body's plan, enclosed from one height up to one plane."""

    top: Patch
    bottom: float
    sheet: Sheet
    """The roof that closes it; under a dormer, the dormer's host."""


def find_undersides(plot: Plot, site: Site, decks: Sequence[Patch], by_id: Mapping[str, Element]) -> list[Underside]:
    """The places whose lowest enclosed level is a storey or more above the ground."""
    found = []
    below: BaseGeometry = Polygon()
    for level in plot.levels:
        if below.covers(level.outline):
            continue
        jutting = without_fins(area_of(level.outline.difference(below)), WALL_JOG)
        below = union([below, level.outline])
        for plan in tidy(jutting) if level.floor_z > plot.ground.z + ROOM_HEIGHT else ():
            if plan.area < SMALLEST_CANOPY or site.terrain_under(plan) > level.floor_z - ROOM_HEIGHT:
                continue
            floors = [
                deck
                for deck in decks
                if abs(deck.z_range[1] - level.floor_z) < SECTION_HEIGHT and share_inside(plan, deck.plan) > 1 / 4
            ]
            beneath = [by_id[i] for i in ids_of(floors) if by_id[i].bounds[0, 2] > level.floor_z - SECTION_HEIGHT]
            z = min((float(element.bounds[0, 2]) for element in beneath), default=level.floor_z)
            found.append(Underside(plan, round(z, 4), ids_of(floors)))
    return found


def find_cells(tops: Mapping[Sheet, Sequence[Patch]], undersides: Sequence[Underside], ground_z: float) -> list[Cell]:
    """The tops of the rooms, cut where what lies beneath them changes."""
    cells = []
    for sheet, patches in tops.items():
        for patch in patches:
            raised = [u for u in undersides if u.plan.intersects(patch.plan) and u.z < patch.z_range[1]]
            parts = [(u.z, patch.plan.intersection(u.plan)) for u in raised]
            parts.append((ground_z, patch.plan.difference(union(u.plan for u in raised))))
            cells += [
                Cell(piece, bottom, sheet.host or sheet)
                for bottom, plan in parts
                for piece in patch.over(union(tidy(plan)))
            ]
    return cells


class Tiers:
    """The tiers of a body, from the bottom up."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        tops = _gathered([cell.sheet.z_range[1] for cell in cells])
        lowest = min(cell.bottom for cell in cells)
        stages = _gathered([*tops.values(), *(cell.bottom for cell in cells if cell.bottom > lowest)])
        spans = {cell: (stages.get(cell.bottom, lowest), stages[tops[cell.sheet.z_range[1]]]) for cell in cells}
        self._members: list[frozenset[Cell]] = []
        stretches: list[tuple[Polygon, float, float]] = []
        for low, high in pairwise(sorted({lowest, *stages.values()})):
            present = [cell for cell, (bottom, top) in spans.items() if min(bottom, top - SAME_TIER) <= low < top]
            for outline in sorted(polygons(plan_of(cell.top for cell in present)), key=lambda p: -round(p.area, 2)):
                members = frozenset(c for c in present if outline.intersects(c.top.plan.point_on_surface()))
                if members in self._members:
                    index = self._members.index(members)
                    stretches[index] = (outline, stretches[index][1], high)
                elif members:
                    self._members.append(members)
                    stretches.append((outline, low, high))
        self._ends = [high for _, _, high in stretches]
        self.all = tuple(
            _tier(outline, low, members, spans)
            for (outline, low, _), members in zip(stretches, self._members, strict=True)
        )

    def of(self, cell: Cell, z: float = float("inf")) -> int:
        """The index of the tier that a cell is in at a height; by default, of the highest that it is in."""
        own = [index for index, members in enumerate(self._members) if cell in members] or [0]
        return next((index for index in own if z <= self._ends[index] + SAME_TIER), own[-1])


def _gathered(heights: Sequence[float]) -> dict[float, float]:
    """For each height, the highest of those that are nearly the same."""
    leaders: dict[float, float] = {}
    leader = float("inf")
    for z in sorted(set(heights), reverse=True):
        leader = z if leader - z > SAME_TIER else leader
        leaders[z] = leader
    return leaders


def _tier(outline: Polygon, bottom: float, cells: frozenset[Cell], spans: Mapping[Cell, tuple[float, float]]) -> Tier:
    end = min(spans[cell][1] for cell in cells)
    closed = [cell for cell in cells if spans[cell][1] == end]
    top = max(cell.sheet.z_range[1] for cell in closed)
    return Tier(outline, bottom, top, min(cell.top.z_range[0] for cell in closed))
