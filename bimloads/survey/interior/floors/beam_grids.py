"""Floors that a model shows only by their beams or joists."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.mesh import joined, upward
from bimloads.geometry.outlines import area_of, filled, grown, is_wider, share_inside, union, without_fins, without_gaps
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.rooms import Room
from bimloads.survey.interior.walkable import Stack, Surface, level_over, stacked
from bimloads.text import say

_ROLES = ("beam", "member", "proxy")
_DEEPEST = 1.63
"""In m. A deeper member is a truss or a wall."""
_SLENDER = 43.0
"""No floor beam spans more than this many times its depth. Rails, hangers and wind braces do."""
_USUAL_SPAN = 6.0
"""In m. A longer beam may run on over several supports."""
_OUTSIZE = 1.53
"""A bay with this many times the usual area stands out from the others."""
_SLABBED = 0.11
"""A level with this share of its plan in slabs has its floors modelled, and a gap in them is likely a hole."""


@dataclass(frozen=True, eq=False)
class _Beam:
    element: str
    plan: BaseGeometry
    z: float
    length: float
    middle: BaseGeometry


def beam_grids(
    elements: Sequence[Element], decks: Sequence[Surface], rooms: Sequence[Room], shell: Shell, access: Access
) -> list[Surface]:
    """A floor on each level of beams that has headroom and no slab. Its sources are the beams."""
    members = [e for e in elements if e.role in _ROLES and e.given_role in (None, "beam")]
    members = [e for e in members if e.parent_role not in ("curtain_wall", "stair", "ramp", "railing", "roof")]
    site = _Site(elements, members, decks, rooms, shell, access)
    found: list[Surface] = []
    for level in _levels(site.bare([beam for element in members if (beam := _as_beam(element))])):
        heights = sorted(level, key=lambda beam: beam.z)
        z = heights[int(np.searchsorted(np.cumsum([b.length for b in heights]), sum(b.length for b in level) / 2))].z
        taken = [s.plan for s in (*decks, *found) if abs(s.z - z) < tol.LOWEST_STOREY]
        found += site.floors(level, z, union(taken))
    return found


def _as_beam(element: Element) -> _Beam | None:
    """A member whose top is level. Several that were exported as one count too."""
    x, y, depth = (element.bounds[1] - element.bounds[0]).tolist()
    length, z = math.hypot(x, y), float(element.bounds[1, 2])
    if length < tol.PORCH or not min(length, _USUAL_SPAN) / _SLENDER < depth < min(_DEEPEST, length / 2):
        return None
    corners = element.triangles.reshape(-1, 3)
    top = corners[corners[:, 2] > z - min(tol.THRESHOLD, depth / 2), :2]
    if len(top) < 2 or math.hypot(*np.ptp(top, axis=0)) < 0.7 * length:
        return None
    plan: BaseGeometry = shapely.LineString(top).convex_hull
    if plan.area > tol.LANDING * length:
        faces = upward(element.triangles, tol.LEVEL_PITCH)
        plan = joined(faces[faces[:, 0, 2] > z - tol.SAME_LEVEL, :, :2], way="quick")
        if plan.is_empty or is_wider(plan, tol.WALKWAY):
            return None
        length = plan.length / 2
    return _Beam(element.id, plan, z, length, plan.point_on_surface())


def _levels(beams: Sequence[_Beam]) -> Iterator[list[_Beam]]:
    """The beams round the heights that have the most length. Joists may lie on top of their girders."""
    heights, lengths = np.array([b.z for b in beams]), np.array([b.length for b in beams])
    left = np.ones(len(beams), dtype=bool)
    while left.any():
        steps, which = np.unique(np.round(heights[left] + 1.3e-4, 2), return_inverse=True)
        z = steps[np.argmax(np.bincount(which, lengths[left]).round(1))]
        level = left & (np.abs(heights - z) < tol.OFF_FLIGHT)
        left &= ~level
        yield [beams[index] for index in np.flatnonzero(level).tolist()]


class _Site:
    """What lies round the beams."""

    def __init__(
        self,
        elements: Sequence[Element],
        members: Sequence[Element],
        decks: Sequence[Surface],
        rooms: Sequence[Room],
        shell: Shell,
        access: Access,
    ) -> None:
        self._walls = [element for element in elements if element.role in ("wall", "curtain_wall")]
        self._members, self._decks, self._shell, self._access = members, stacked(decks), shell, access
        self._rooms = Stack((room, room.plan, room.z, room.top) for room in rooms if room.area)

    def bare(self, beams: Sequence[_Beam]) -> list[_Beam]:
        """Those with no slab on them or beside them."""
        near = self._decks.near
        return [b for b in beams if not near(b.middle, b.z - tol.NEAR_LEVEL, b.z + tol.HEADROOM, tol.LEDGE)]

    def floors(self, beams: Sequence[_Beam], z: float, taken: BaseGeometry) -> list[Surface]:
        """The bays between the beams of one level, where they lie indoors or a door leads onto them."""
        inside = self._shell.inside(z)
        if len(beams) < 2 or inside.is_empty:
            return []
        slabbed = share_inside(inside, taken) > _SLABBED
        on_a_storey = not slabbed and any(abs(storey.z - z) < tol.OFF_FLIGHT for storey in self._shell.storeys)
        if not on_a_storey:
            free = self._clear_of_walls(beams, z)
            beams = free if slabbed or not free else beams
        if len(beams) < (2 if on_a_storey else 3):
            return []
        bars = union(shapely.buffer([beam.plan for beam in beams], tol.JOINT / 100, join_style="mitre"))
        spanned = _spanned(bars, on_a_storey=on_a_storey)
        if slabbed:
            holes = area_of(filled(taken).difference(taken))
            spanned = union([spanned.difference(holes), without_gaps(bars, tol.WIDEST_JOISTS)])
            tall = [
                r.plan for r in self._rooms.near(spanned, z + tol.HEADROOM, math.inf) if r.z < z - tol.LOWEST_STOREY
            ]
            spanned = without_fins(spanned.difference(union([taken, *tall])), tol.WALKWAY)
        spacing = spanned.area / sum(beam.length for beam in beams)
        plan = _to_the_walls(area_of(spanned.intersection(inside)), area_of(inside.difference(taken)), 2 * spacing)
        sources = tuple((beam.element, beam.plan) for beam in beams)
        indoors = level_over(z, without_fins(self._under_a_floor(plan, z), tol.WALKWAY), sources)
        outdoors = level_over(z, without_fins(spanned.difference(union([inside, taken])), tol.WALKWAY), sources)
        return [
            *(part for part in indoors if self._is_floor(part)),
            *(replace(part, kind="balcony") for part in outdoors if self._is_balcony(part)),
        ]

    def _clear_of_walls(self, beams: Sequence[_Beam], z: float) -> list[_Beam]:
        """Without the ring beams and lintels."""
        walls = [wall for wall in self._walls if wall.bounds[0, 2] < z and wall.bounds[1, 2] > z - tol.NEAR_LEVEL]
        hulls = [shapely.LineString(wall.triangles.reshape(-1, 3)[:, :2]).convex_hull for wall in walls]
        thin = [hull for hull in hulls if hull.area < tol.PARTITION * hull.length / 2]
        tree = shapely.STRtree([grown(hull, tol.PROBE) for hull in thin])
        return [beam for beam in beams if not len(tree.query(beam.middle, "within"))]

    def _under_a_floor(self, plan: BaseGeometry, z: float) -> BaseGeometry:
        """Without the ties of a roof that comes down to them, unless the loft is in use."""
        low, high = z - tol.HEADROOM, z + tol.STANDING
        faces = [face for face in self._shell.roofs_over(plan) if face.z_range[0] < high and face.z_range[1] > low]
        roofs = union(area_of(face.plan) for face in faces)
        lofts = polygons(area_of(plan.intersection(roofs)), tol.CRUMB)
        used = [p for p in lofts if self._access.stood_on(grown(p, -tol.PARTITION), z, tol.OFF_FLIGHT)]
        return union([plan.difference(roofs), *used])

    def _is_floor(self, part: Surface) -> bool:
        """Neither ground beams, nor the bottom chords of trusses, whose webs rise from all over them."""
        plan, z = part.plan, part.z
        low = z < self._shell.ground_at(plan) + tol.NEAR_LEVEL
        if low and not self._decks.near(plan, -math.inf, z - tol.LOWEST_STOREY):
            return False
        boxes = np.array([member.bounds for member in self._members])
        sizes = boxes[:, 1] - boxes[:, 0]
        rising = (np.abs(boxes[:, 0, 2] - z) < tol.OFF_FLIGHT) & (sizes[:, 2] > tol.HEADROOM)
        middles = boxes[rising & (np.hypot(*sizes[:, :2].T) > tol.PARTITION)].mean(axis=1)
        webs = shapely.contains_xy(grown(plan, -tol.PARTITION), middles[:, 0], middles[:, 1]).sum()
        return bool(webs < max(4, len(part.sources) / 4)) or self._access.stood_on(plan, z, tol.OFF_FLIGHT)

    def _is_balcony(self, part: Surface) -> bool:
        """Bare joists outdoors are a pergola, unless a door opens onto them."""
        raised = part.z > self._shell.ground_at(part.plan) + tol.NEAR_LEVEL
        return raised and self._access.has_door(part.plan, part.z)


def _spanned(bars: BaseGeometry, *, on_a_storey: bool) -> BaseGeometry:
    """The beams with the bays between them.

    Away from any storey, one wide bay is a hall with its side rails, and so are beams that only run round its edge.
    """
    bays = [shapely.Polygon(ring) for part in polygons(bars) for ring in part.interiors]
    usual = float(np.median([bay.area for bay in bays])) if len(bays) > (0 if on_a_storey else 1) else 0.0
    voids = [bay for bay in bays if bay.area > _OUTSIZE * usual and is_wider(bay, tol.WIDEST_BAY)]
    whole = shapely.simplify(area_of(filled(bars).difference(union(voids))), tol.JOINT / 10)
    spanned = area_of(without_gaps(whole, tol.WIDEST_BAY).intersection(bars.convex_hull))
    return spanned if on_a_storey or bays or bars.intersects(grown(spanned, -tol.WALKWAY)) else shapely.Polygon()


def open_bays(grids: Sequence[Surface], floors: Sequence[Surface], shell: Shell) -> Iterator[Finding]:
    """The bays indoors that were too wide to be taken for a floor."""
    stack, area, beams = stacked(floors), 0.0, list[str]()
    for grid in grids:
        extent = area_of(grid.plan.convex_hull.intersection(shell.inside(grid.z)))
        there = stack.near(extent, grid.z - tol.LOWEST_STOREY, grid.z + tol.LOWEST_STOREY)
        for void in polygons(extent.difference(union(floor.plan for floor in there))):
            if is_wider(void, tol.WIDEST_BAY):
                area += void.area
                beams += [beam for beam, plan in grid.sources if plan.dwithin(void, tol.JOINT)]
    if area:
        message = say(
            "{area:.1f} m² between beams are too wide for a bay, so they are taken for a void and not loaded. If there "
            "is a floor, add its slab or a space to the model.",
            area=area,
        )
        yield Finding("warning", message, tuple(beams), "bay_taken_as_void", "imposed", stake=Stake(area, 0.5))


def _to_the_walls(plan: BaseGeometry, free: BaseGeometry, reach: float) -> BaseGeometry:
    """With the end bays, which span from the last beam to a wall."""
    plan = area_of(plan.intersection(free))
    rest = area_of(free.difference(plan))
    narrow = area_of(rest.difference(without_fins(rest, max(reach, tol.PARTITION))))
    return union([plan, narrow.intersection(grown(plan, max(reach, tol.PARTITION)))])
