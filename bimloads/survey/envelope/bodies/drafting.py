"""From the sheets of the roofs to bodies with their tiers, façades, roofs and soffits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Obstacle, Roof, RoofEdge, RoofFace, Tier
from bimloads.building.model import Element
from bimloads.geometry import Vec2, polygons
from bimloads.geometry.outlines import filled, is_wider, smallest_rectangle
from bimloads.survey.envelope.bodies.facades import find_facades
from bimloads.survey.envelope.bodies.openings import Openings
from bimloads.survey.envelope.bodies.soffits import under_overhangs, under_rooms
from bimloads.survey.envelope.bodies.tiers import Cell, Tiers, Underside, find_cells
from bimloads.survey.envelope.ground.ground_level import Ground
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of, in_plane_of, merged, plan_of
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.survey.envelope.roofs.edges import find_edges
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.roofs.shapes import find_form
from bimloads.survey.envelope.roofs.upstands import Upstands
from bimloads.survey.envelope.tolerances import MAIN_ROOF_SHARE, SAME_TIER, SMALLEST_ROOF, TOUCHING, TOWER_HEIGHT


@dataclass(frozen=True, eq=False)
class Massing:
    """A body before its faces are drawn."""

    ground: Ground
    tops: Mapping[Sheet, Sequence[Patch]]
    """Each of its roofs with the patches where that is the top of a room; none for a canopy."""
    undersides: Sequence[Underside] = ()
    sheltered: Sequence[Patch] = ()
    """Canopies, or parts of them, under something higher."""

    @cached_property
    def plan(self) -> BaseGeometry:
        """What it encloses, or what a free-standing canopy covers."""
        rooms = [patch for patches in self.tops.values() for patch in patches]
        return plan_of(rooms or [patch for sheet in self.tops for patch in sheet.patches])

    @cached_property
    def sheets(self) -> list[Sheet]:
        """The main roof, then the other roofs, the dormers and the canopies, each from the largest down."""
        ordered = sorted(
            (sheet for sheet in self.tops if not sheet.hidden),
            key=lambda s: (not self.tops[s], s.host is not None, -round(s.plan.area, 1), *np.round(s.plan.bounds, 1)),
        )
        roofs = [sheet for sheet in ordered if self.tops[sheet] and sheet.host is None] or ordered
        tall = [
            sheet
            for sheet in roofs
            if sheet.plan.area > MAIN_ROOF_SHARE * self.plan.area
            or (sheet.z_range[1] > roofs[0].z_range[1] + TOWER_HEIGHT and sheet.plan.area > 4 * SMALLEST_ROOF)
        ] or roofs[:1]
        top = max(sheet.z_range[1] for sheet in tall)
        main = next(sheet for sheet in tall if sheet.z_range[1] > top - SAME_TIER / 2)
        return [main, *(sheet for sheet in ordered if sheet is not main)]


class Drafter:
    """Draws the faces of bodies from what a model holds."""

    def __init__(
        self,
        elements: Sequence[Element],
        walls: Walls,
        levels: Sequence[Level],
        massings: Sequence[Massing],
        clutter: Sequence[Obstacle],
        known: Sequence[Body],
    ) -> None:
        self._massings = sorted(
            massings, key=lambda m: (not any(m.tops.values()), -round(m.plan.area, 1), *np.round(m.plan.bounds, 1))
        )
        sheets = [sheet for massing in self._massings for sheet in massing.sheets]
        self._names = _named(sheets, [roof for body in known for roof in body.roofs])
        self._edges = find_edges(self._names)
        self._by_id = {element.id: element for element in elements}
        self._walls, self._clutter, self._openings = walls, clutter, Openings(elements, levels)
        roofing = {*ids_of(p for sheet in sheets for p in sheet.patches), *(e for o in clutter for e in o.elements)}
        self._upstands = Upstands(elements, frozenset(roofing), walls)

    def bodies(self) -> tuple[Body, ...]:
        """The bodies, largest first and free-standing canopies last."""
        return tuple(self._body(f"B{number}", massing) for number, massing in enumerate(self._massings, 1))

    def _body(self, name: str, massing: Massing) -> Body:
        axis, length, width = smallest_rectangle(massing.plan)
        main, ground = massing.sheets[0], massing.ground
        cells = find_cells(massing.tops, massing.undersides, ground.z)
        if not cells:
            outline = max(polygons(filled(massing.plan)), key=lambda polygon: polygon.area)
            tier = Tier(outline, ground.z, main.z_range[1], main.z_range[0])
            roofs = tuple(self._roof(sheet, "canopy", 0, axis, frozenset()) for sheet in massing.sheets)
            top, below = main.z_range[1], _sheltered(massing)
            return Body(name, axis, length, width, ground.z, ground.evidence, top, (tier,), (), roofs, (), below)
        tiers = Tiers(cells)
        facades = self._openings.placed(find_facades(cells, tiers, self._walls))
        walling = frozenset(element for facade in facades for element in facade.elements)
        found, soffits = [], under_rooms(massing.undersides, cells, tiers)
        for sheet in massing.sheets:
            index = _tier_of(sheet, massing.tops[sheet], cells, tiers)
            role: Literal["main", "secondary", "dormer", "canopy"] = "canopy"
            if massing.tops[sheet]:
                role = "main" if sheet is main else "dormer" if sheet.host else "secondary"
                soffits += under_overhangs(sheet, massing.tops[sheet], index, self._by_id)
            found.append(self._roof(sheet, role, index, axis, walling))
        return Body(
            name,
            axis,
            length,
            width,
            ground.z,
            ground.evidence,
            main.z_range[1],
            tiers.all,
            tuple(facades),
            tuple(found),
            tuple(soffits),
            _sheltered(massing),
            ground_rise=0.0 if ground.is_assumed else ground.doubt,
        )

    def _roof(
        self,
        sheet: Sheet,
        role: Literal["main", "secondary", "dormer", "canopy"],
        tier: int,
        axis: Vec2,
        walling: frozenset[str],
    ) -> Roof:
        edges: list[RoofEdge] = self._edges[sheet]
        form = find_form(sheet.patches, edges, axis)
        faces = tuple(RoofFace(p.face, p.elements, assumed=not p.elements) for p in sheet.patches)
        modelled = any(patch.elements for patch in sheet.patches)
        parapets = self._upstands.parapets(sheet, edges) if modelled else []
        # The façade that a canopy stands a little off is no parapet of it.
        parapets = [wall for wall in parapets if role != "canopy" or not walling.issuperset(wall.elements)]
        taken = walling | {element for parapet in parapets for element in parapet.elements}
        obstacles = [o for o in self._clutter if sheet.plan.intersects(o.outline.point_on_surface())]
        obstacles += self._upstands.obstacles(sheet, taken) if modelled else []
        return Roof(
            self._names[sheet],
            role,
            form.shape,
            faces,
            tier,
            form.axis,
            form.pitches,
            tuple(edges),
            tuple(parapets),
            _distinct(obstacles),
            form.trim,
        )


def _named(sheets: Sequence[Sheet], known: Sequence[Roof]) -> dict[Sheet, str]:
    """Ids in order; but a sheet that lies where a known roof does keeps its id, which the project file may use."""
    names: dict[Sheet, str] = {}
    for roof in known:
        middle = shapely.Point(max((part.face for part in roof.faces), key=lambda face: face.area).inner_point[:2])
        if same := next((sheet for sheet in sheets if sheet not in names and sheet.plan.intersects(middle)), None):
            names[same] = roof.id
    numbers = count(len(known) + 1)
    return {sheet: names.get(sheet) or f"R{next(numbers)}" for sheet in sheets}


def _tier_of(sheet: Sheet, tops: Sequence[Patch], cells: Sequence[Cell], tiers: Tiers) -> int:
    """The tier that a roof closes, or that a canopy hangs on."""
    own = [cell for cell in cells if cell.sheet is (sheet.host or sheet)]
    if tops and own:
        return tiers.of(max(own, key=lambda cell: round(cell.top.plan.area, 2)))
    z = sheet.z_range[1]
    beside = [cell for cell in cells if cell.sheet.z_range[1] > z - SAME_TIER] or cells
    return tiers.of(min(beside, key=lambda cell: round(cell.top.plan.distance(sheet.plan), 2)), z)


def _distinct(obstacles: Sequence[Obstacle]) -> tuple[Obstacle, ...]:
    """A skylight and its kerb, or a housing and its lid, as one obstacle."""
    kept: list[Obstacle] = []
    for obstacle in sorted(obstacles, key=lambda o: -round(o.outline.area, 2)):
        middle = obstacle.outline.point_on_surface()
        index = next((i for i, larger in enumerate(kept) if shapely.intersects(larger.outline, middle)), None)
        if index is None:
            kept.append(obstacle)
        else:
            larger = kept[index]
            kept[index] = Obstacle(
                larger.outline, max(larger.height, obstacle.height), larger.elements + obstacle.elements
            )
    return tuple(kept)


def _sheltered(massing: Massing) -> tuple[RoofFace, ...]:
    parts = [
        part
        for sheet, tops in massing.tops.items()
        for top in tops
        for part in ([top] if sheet.hidden else top.outside(in_plane_of(top, sheet.patches)))
    ]
    return tuple(
        RoofFace(part.face, part.elements, assumed=not part.elements, canopy=is_canopy)
        for group, is_canopy in ((parts, False), (massing.sheltered, True))
        for part in merged(group)
        if is_wider(part.plan, TOUCHING / 2)
    )
