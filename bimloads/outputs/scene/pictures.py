"""The pictures of a run: wind per direction, snow per case, and uses per storey."""

import io
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image

from bimloads.building.model import Storey
from bimloads.geometry import Array, Vec2
from bimloads.loads.result import Case, LoadModel
from bimloads.loads.summary import FloorSummary
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.scene.ink import FAINT, Column
from bimloads.outputs.scene.marks import Style, action_limit, floor_mark, load_marks
from bimloads.outputs.scene.notes import draw_labels, draw_north, draw_wind, place_labels
from bimloads.outputs.scene.site import Site
from bimloads.outputs.scene.stage import Stage
from bimloads.outputs.scene.tables import use_table, zone_rows, zone_table

VIEW_SIZE = WIDTH, HEIGHT = 820, 640
HEADER = 84
MARGIN = 24
TALLEST = 4000
ELEVATION = 30
ASKEW = 38
"""The camera stands this many degrees beside the wind, to see a side wall too."""

SNOW_DEPTH = 0.05
"""The end of the scale is drawn as deep as this share of the building's size."""

SECTION_HEIGHT = 1.2
HATCHED = "* and hatching: rests on an assumption; see the report."


def pictures(result: LoadModel, site: Site, stage: Stage) -> Iterator[tuple[str, bytes]]:
    """Each picture's file name and its bytes."""
    stage.set_site(site)
    studio = Studio(result, site, stage)
    for cases in wind_directions(result):
        yield f"wind-from-{round(cases[0].bearing or 0) % 360:03}.png", studio.wind(cases)
    for case in result.cases:
        if case.action == "snow":
            yield f"snow-{re.sub(r'[^A-Za-z0-9+._-]', '_', case.id)}.png", studio.snow(case)
    for number, (storeys, floors) in enumerate(distinct_storeys(result), 1):
        yield f"uses-{number:02}.png", studio.uses(storeys, floors)


def wind_directions(result: LoadModel) -> list[list[Case]]:
    """The wind cases of each direction that are not accidental."""
    directions = defaultdict(list)
    for case in result.cases:
        if case.direction and not case.accidental:
            directions[round(case.bearing or 0) % 360].append(case)
    return list(directions.values())


def distinct_storeys(result: LoadModel) -> list[tuple[list[Storey], list[FloorSummary]]]:
    """Storeys whose floors have the same plans and uses, each group with the floors of its lowest."""
    floors = defaultdict(list)
    for floor in result.building.floors:
        floors[floor.storey].append(floor)
    groups: dict[object, tuple[list[Storey], list[FloorSummary]]] = {}
    for storey in sorted(result.building.storeys, key=lambda storey: storey.z):
        if own := floors[storey.id]:
            plan = frozenset(
                (floor.use, floor.assumed, round(floor.area, 1), *np.round(_plan_bounds(floor), 1)) for floor in own
            )
            groups.setdefault(plan, ([], own))[0].append(storey)
    return list(groups.values())


def turned(direction: Vec2, degrees: float) -> Vec2:
    """A direction in plan, turned anticlockwise."""
    (x, y), cos, sin = direction, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return x * cos - y * sin, x * sin + y * cos


@dataclass
class Studio:
    """Lays out pictures of one result."""

    result: LoadModel
    site: Site
    stage: Stage

    def wind(self, cases: Sequence[Case]) -> bytes:
        """One direction's first case from upwind, from downwind and from above, with the range of all its cases."""
        case, limit = cases[0], action_limit(self.result, "wind")
        loads = placed_loads(self.result, case.id)
        rows, labels = zone_rows(loads)
        self.stage.show_building(self.site.above_ground, "clad")
        self.stage.show_marks(load_marks(loads, labels, Style(self.site.size, limit)))
        sheet = self._sheet(f"Wind from {case.bearing or 0:.0f}°", f"{case.id}: {case.name}")
        wind = case.direction or self.site.axis
        self._view(sheet, (0, 0), "From upwind", turned(wind, ASKEW), ELEVATION, wind=wind)
        self._view(sheet, (1, 0), "From downwind", turned(wind, ASKEW + 180), ELEVATION, wind=wind)
        self._view(sheet, (0, 1), "From above", self._plan_up(), 90, wind=wind)
        values = defaultdict(list)
        for load in (load for other in cases for load in other.loads):
            values[load.surface or ""].append(load.value)
        column = Column(sheet, WIDTH + MARGIN, HEADER + HEIGHT, WIDTH - 2 * MARGIN)
        column.colour_bar(limit, f"Net pressure in {case.id}, kN/m²; positive towards the surface")
        column.table(zone_table(rows, limit, ("q_p", "c_pe", "c_pi"), values))
        column.skip()
        column.text(f"All cases: the range over the {len(cases)} from this direction.", larger=-2, colour=FAINT)
        return self._finish(sheet, column, 2, any(label.endswith("*") for label in labels))

    def snow(self, case: Case) -> bytes:
        """A snow case as a layer whose depth follows the load, and from above."""
        limit, loads = action_limit(self.result, "snow"), placed_loads(self.result, case.id)
        rows, labels = zone_rows(loads)
        style = Style(self.site.size, limit, relief=SNOW_DEPTH * self.site.size / limit)
        self.stage.show_building(self.site.above_ground, "solid")
        self.stage.show_marks(load_marks(loads, labels, style))
        sheet = self._sheet("Accidental snow" if case.accidental else "Snow", f"{case.id}: {case.name}")
        self._view(sheet, (0, 0), "Depth in proportion to the load", turned(self._plan_up(), 55), ELEVATION)
        self._view(sheet, (1, 0), "From above", self._plan_up(), 90)
        column = Column(sheet, WIDTH // 2, HEADER + HEIGHT, WIDTH)
        column.colour_bar(limit, "Snow load, kN/m² in plan")
        column.table(zone_table(rows, limit, ("s_k", "mu")))
        return self._finish(sheet, column, 1, any(label.endswith("*") for label in labels))

    def uses(self, storeys: Sequence[Storey], floors: Sequence[FloorSummary]) -> bytes:
        """A plan of the uses of equal storeys, with the room names of the lowest."""
        names = {space.element: space.name for space in self.result.building.spaces}
        texts = [names.get(floor.space or "") or floor.use.replace("_", " ") for floor in floors]
        marks = [floor_mark(floor, text, self.site.size) for floor, text in zip(floors, texts, strict=True)]
        largest = max(floors, key=lambda floor: floor.area)
        self.stage.show_section(min(z for _, _, z in largest.patch.outline) + SECTION_HEIGHT)
        self.stage.show_marks(marks)
        sheet = self._sheet("Uses", ", ".join(f"{storey.name} ({storey.z:+.2f} m)" for storey in storeys))
        width, height = 2 * WIDTH, 3 * HEIGHT // 2
        self.stage.window.SetSize(width, height)
        corners = self.site.corners(floor.patch for floor in floors)
        self.stage.aim(self._plan_up(), 90, corners, (4 * MARGIN, MARGIN, width - 4 * MARGIN, height - MARGIN))
        sheet.paste(self._photograph(None, rooms=True), (0, HEADER))
        self.stage.window.SetSize(*VIEW_SIZE)
        column = Column(sheet, WIDTH // 2, HEADER + height, WIDTH)
        column.table(use_table(self.result, floors))
        return self._finish(sheet, column, 1, any(floor.assumed for floor in floors), "Hatching: the use is a guess.")

    def _plan_up(self) -> Vec2:
        """Up the page in a plan: square to the building, and the more northerly way."""
        up = turned(self.site.axis, 90)
        return up if np.dot(up, self.result.building.north) > -1e-6 else turned(up, 180)

    def _sheet(self, title: str, about: str) -> Image.Image:
        sheet = Image.new("RGB", (2 * WIDTH, TALLEST), "white")
        header = Column(sheet, MARGIN, MARGIN / 2, 2 * WIDTH - 2 * MARGIN)
        header.text(f"{title}  ·  {self.result.building.name}", larger=10, bold=True, most=1)
        header.text(f"{about}  ·  {self.result.code_title}", larger=1, colour=FAINT, most=2)
        return sheet

    def _view(
        self,
        sheet: Image.Image,
        cell: tuple[int, int],
        caption: str,
        towards: Vec2,
        elevation: float,
        wind: Vec2 | None = None,
    ) -> None:
        drawn = [mark.border.reshape(-1, 3) - self.site.origin for mark in self.stage.marks]
        side, top = (4 * MARGIN, 3 * MARGIN) if wind else (2 * MARGIN, 2 * MARGIN)
        if wind and elevation == 90:
            side = top = 5 * MARGIN
        room = (side, top, WIDTH - side, HEIGHT - top)
        self.stage.aim(towards, elevation, np.concatenate([self.site.corners(), *drawn]), room)
        view = self._photograph(wind)
        Column(view, MARGIN, MARGIN / 2, WIDTH).text(caption, bold=True, colour=FAINT)
        sheet.paste(view, (cell[0] * WIDTH, HEADER + cell[1] * HEIGHT))

    def _photograph(self, wind: Vec2 | None, rooms: bool = False) -> Image.Image:
        view, owners, building = self.stage.photograph(), self.stage.visible_marks(), self.result.building
        if wind:
            draw_wind(view, owners, self.stage.axes, wind)
        draw_north(view, (view.width - 52, 52), self.stage.axes, building.north, building.north_known)
        draw_labels(view, place_labels(owners, [mark.label for mark in self.stage.marks], not rooms), not rooms)
        return view

    def _finish(self, sheet: Image.Image, column: Column, rows: int, assumed: bool, note: str = HATCHED) -> bytes:
        if assumed:
            column.skip(0.3)
            column.text(note, larger=-2, colour=FAINT)
        png = io.BytesIO()
        bottom = max(HEADER + rows * HEIGHT, round(column.y) + MARGIN)
        sheet.crop((0, 0, sheet.width, bottom)).save(png, "PNG", compress_level=3)
        return png.getvalue()


def _plan_bounds(floor: FloorSummary) -> Array:
    corners = np.array(floor.patch.outline)[:, :2]
    return np.concatenate([corners.min(axis=0), corners.max(axis=0)])
