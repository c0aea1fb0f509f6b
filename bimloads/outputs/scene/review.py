"""What the window shows and says, apart from any window: the case, the colouring, the storey and the pick."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from itertools import chain
from typing import Literal

from bimloads.building.model import Storey
from bimloads.geometry import Array, Vec2
from bimloads.loads.result import Case, Combination, LoadModel
from bimloads.loads.summary import FloorSummary
from bimloads.loads.superpose import Placed, placed_loads
from bimloads.outputs.doubts import Doubt, doubts_of
from bimloads.outputs.palette import use_colour, zone_colour
from bimloads.outputs.scene.doubted import describe_doubt, doubt_legend, doubt_marks, made_up_marks, place_marks
from bimloads.outputs.scene.marks import (
    EVERYWHERE,
    GLYPH,
    Mark,
    Style,
    action_limit,
    floor_mark,
    is_pressure,
    load_marks,
    scale_limit,
    value_range,
)
from bimloads.outputs.scene.site import Look, Site
from bimloads.outputs.scene.tables import Table, kind_of, span, unit_of
from bimloads.outputs.scene.tolerances import SECTION_HEIGHT
from bimloads.text import fold

Colouring = Literal["pressure", "zone", "use"]
COLOURINGS: tuple[Colouring, ...] = ("pressure", "zone", "use")
BASES = {"code": "the code", "assumption": "an assumption", "user": "the project file"}
MOST_LEGEND_ROWS = 14
MOST_WARNINGS = 12
LONGEST_LABEL = 16


class Review:
    """One result being stepped through."""

    def __init__(self, result: LoadModel, site: Site, first: str | None = None) -> None:
        self.result, self.site = result, site
        self.entries: Sequence[Case | Combination] = (*result.cases, *result.combinations)
        first = first or next((case.id for case in result.cases if case.direction), result.cases[0].id)
        self.index = [entry.id for entry in self.entries].index(first)
        self.colouring: Colouring = "pressure"
        self.storey: Storey | None = None
        self.doubts = [doubt for doubt in doubts_of(result, site.backdrop) if doubt.visible]
        self.doubted: int | None = None
        """None while loads are on show; else 0 for all the warnings, or from 1 the place of one among `doubts`."""
        self._placed = lru_cache(maxsize=8)(partial(placed_loads, result))
        self._action_limit = cache(partial(action_limit, result))

    @property
    def entry(self) -> Case | Combination:
        """The case or combination on show."""
        return self.entries[self.index]

    def step(self, by: int) -> None:
        """Go to a neighbouring case or combination."""
        self.index, self.doubted = (self.index + by) % len(self.entries), None

    def step_doubts(self, by: int) -> None:
        """From the loads to the model with all its warnings, to each finding that can be shown, and back."""
        stops = [None, *range(len(self.doubts) + 1)]
        self.doubted = stops[(stops.index(self.doubted) + by) % len(stops)]

    @property
    def shown_doubts(self) -> list[Doubt]:
        """The finding on show, or else all the warnings."""
        return [self.doubts[self.doubted - 1]] if self.doubted else [d for d in self.doubts if d.in_overview]

    def places(self) -> list[Mark]:
        """The places that are in doubt for the loads on show."""
        ids = self.entry.factors if isinstance(self.entry, Combination) else [self.entry.id]
        actions = {"imposed"} if self.colouring == "use" else {self.result.case_by_id[case].action for case in ids}
        doubts = [doubt for doubt in self.shown_doubts if any(map(doubt.bears_on, actions))]
        return place_marks(doubts, self.site, self.heights)

    def jump(self, by: int) -> None:
        """Go to the start of a neighbouring action, wind direction or kind of combination."""
        groups = [(e.action, e.direction) if isinstance(e, Case) else e.kind for e in self.entries]
        distinct = list(dict.fromkeys(groups))
        self.index = groups.index(distinct[(distinct.index(groups[self.index]) + by) % len(distinct)])
        self.doubted = None

    def go_to(self, text: str) -> bool:
        """Go to the entry with this id, or else the first whose id or name holds the text; False if there is none."""
        wanted = fold(text)
        exact = (index for index, entry in enumerate(self.entries) if fold(entry.id) == wanted)
        near = (index for index, entry in enumerate(self.entries) if wanted in fold(f"{entry.id} {entry.name}"))
        found = next(chain(exact, near), None) if wanted else None
        if found is not None:
            self.index, self.doubted = found, None
        return found is not None

    def climb(self, by: int) -> None:
        """Isolate the storey above or below; past either end, all are shown."""
        stops = [None, *sorted(self.result.building.storeys, key=lambda storey: storey.z)]
        self.storey = stops[(stops.index(self.storey) + by) % len(stops)]

    def show_all_storeys(self) -> None:
        """End the isolation of a storey."""
        self.storey = None

    def recolour(self) -> None:
        """Go to the next way of colouring."""
        self.colouring = COLOURINGS[(COLOURINGS.index(self.colouring) + 1) % len(COLOURINGS)]
        self.doubted = None

    @property
    def heights(self) -> Vec2:
        """Between which the building is shown."""
        return self.site.heights(self.storey.id) if self.storey else EVERYWHERE

    @property
    def wind(self) -> Vec2 | None:
        """Where the wind of the case, or of the combination's wind case, blows."""
        ids = self.entry.factors if isinstance(self.entry, Combination) else [self.entry.id]
        directions = (self.result.case_by_id[case].direction for case in ids)
        return None if self.colouring == "use" or self.doubted is not None else next(filter(None, directions), None)

    @property
    def limit(self) -> float:
        """The end of the scale: one for all the cases of an action, and a combination's own."""
        if isinstance(self.entry, Case):
            return self._action_limit(self.entry.action)
        return scale_limit(self._placed(self.entry.id))

    def loads(self) -> list[Placed]:
        """The loads on show."""
        return [placed for placed in self._placed(self.entry.id) if self.doubted is None and self._on_storey(placed)]

    def floors(self) -> list[FloorSummary]:
        """The floors on show when colouring by use."""
        return [floor for floor in self.result.building.floors if not self.storey or floor.storey == self.storey.id]

    def marks(self) -> list[Mark]:
        """What to draw."""
        if self.doubted is not None:
            heights = self.backdrop()[0]
            doubted = doubt_marks(self.shown_doubts, self.site, heights, in_full=self.doubted > 0)
            return made_up_marks(self.result, self.site, heights) + doubted
        if self.colouring == "use":
            return [floor_mark(floor, floor.use.replace("_", " "), self.site.size) for floor in self.floors()]
        loads = self.loads()
        style = Style(self.site.size, self.limit if self.colouring == "pressure" else None, heights=self.heights)
        return load_marks(loads, [self._label(placed) for placed in loads], style)

    def backdrop(self) -> tuple[Vec2, Look]:
        """Between which heights the building is drawn, and how. Walls give way where they would hide loaded floors."""
        if self.doubted is not None:
            bottom, top = self.heights
            return (bottom, min(top, self.storey.z + SECTION_HEIGHT) if self.storey else top), "clad"
        kinds = {"floor"} if self.colouring == "use" else {kind_of(placed) for placed in self.loads()}
        indoors, clad = bool(kinds & {"floor", "slab"}) or kinds <= {"line", "point"}, "wall" in kinds
        if self.storey:
            bottom, top = self.heights
            return (bottom, min(top, self.storey.z + SECTION_HEIGHT) if indoors else top), "solid"
        return EVERYWHERE if indoors else self.site.above_ground, "clad" if clad else "outline" if indoors else "solid"

    def heading(self) -> list[str]:
        """A title, and the lines under it."""
        entry, storey = self.entry, f"Storey: {self.storey.name}" if self.storey else "All storeys"
        if self.doubted:
            return [*describe_doubt(self.shown_doubts[0]), storey]
        if self.doubted is not None:
            warnings = [finding for finding in self.result.findings if finding.level == "warning"][:MOST_WARNINGS]
            return ["Warnings", *(f"{number}. {one.message}" for number, one in enumerate(warnings, 1)), storey]
        if self.colouring == "use":
            return ["Uses", storey]
        if isinstance(entry, Combination):
            about = f"{entry.kind.replace('_', '-')}: {entry.clause}"
        else:
            about = (
                "Resultant x, y, z: " + ", ".join(f"{round(force, 1) + 0.0:.1f}" for force in entry.resultant) + " kN"
            )
        return [entry.id, entry.name, about, f"{self.index + 1} of {len(self.entries)} · {storey}"]

    def legend(self) -> Table:
        """The colours that the scale of pressures does not explain."""
        if self.doubted is not None:
            return doubt_legend(self.marks())
        if self.colouring == "use":
            rows = [(use_colour(use), use.replace("_", " ")) for use in sorted({floor.use for floor in self.floors()})]
        elif self.colouring == "zone":
            rows = [(zone_colour(zone), zone) for zone in sorted({load.zone for load, _ in self.loads()})]
        else:
            glyphs = [placed for placed in self.loads() if not is_pressure(placed)]
            rows = []
            for kind, unit in sorted({(kind_of(placed), unit_of(placed)) for placed in glyphs}):
                values = (placed[0].value for placed in glyphs if kind_of(placed) == kind)
                rows.append((GLYPH, f"{kind} loads, {span(values, '')} {unit}"))
        if len(rows) > MOST_LEGEND_ROWS:
            rows[MOST_LEGEND_ROWS - 1 :] = [("", f"and {len(rows) - MOST_LEGEND_ROWS + 1} more; click to tell")]
        return Table((), [(colour, [text]) for colour, text in rows], words=1)

    def describe(self, mark: Mark, point: Array) -> list[str]:
        """A headline about a mark that was clicked at a point, and its details."""
        if isinstance(mark.subject, FloorSummary):
            return self._describe_floor(mark.subject)
        if isinstance(mark.subject, Doubt):
            return describe_doubt(mark.subject)
        load, surface = placed = mark.subject
        lines = [f"{load.zone}: {span([load.value])} {unit_of(placed)}"]
        if surface and load.gradient:
            here = span([float(load.values_at(surface, point))])
            lines.append(f"That is the mean of {span(value_range(placed))}; here it is {here}.")
        if surface:
            lines.append(
                f"On {surface.area:.2f} m² of {surface.kind}" + (", per m² in plan" * (load.acts == "down_on_plan"))
            )
        lines.append(", ".join(f"{name}\u00a0=\u00a0{value:.4g}" for name, value in load.terms.items()))
        lines += [load.clause, f"From {BASES[load.basis]}" + (f": {load.note}" if load.note else "")]
        elements = surface.elements if surface else load.elements
        if not elements:
            return [*lines, "No element: the survey closed a gap here."]
        return [*lines, (f"{len(elements)} elements: " if len(elements) > 1 else "Element: ") + ", ".join(elements)]

    def _describe_floor(self, floor: FloorSummary) -> list[str]:
        lines = [floor.use.replace("_", " ") + " (a guess)" * floor.assumed, f"{floor.area:.2f} m² of {floor.kind}"]
        space = next((space for space in self.result.building.spaces if space.element == floor.space), None)
        return lines + ([space.name, space.evidence, f"Space: {space.element}"] if space else ["No space lies here."])

    def _label(self, placed: Placed) -> str:
        load, surface = placed
        lettered = isinstance(self.entry, Case) and (self.colouring == "zone" or self.entry.direction is not None)
        sign = "+" if load.acts == "normal" else ""
        text = load.zone[:LONGEST_LABEL] if lettered else span([load.value], sign)
        return text + "*" * (load.basis == "assumption") if surface else ""

    def _on_storey(self, placed: Placed) -> bool:
        load, surface = placed
        own = surface.storey if surface else load.storey
        if self.storey is None or own is not None:
            return self.storey is None or own == self.storey.id
        corners = surface.outline if surface else load.line or [load.point or (0.0, 0.0, 0.0)]
        bottom, top = self.heights
        return min(z for _, _, z in corners) <= top and max(z for _, _, z in corners) > bottom
