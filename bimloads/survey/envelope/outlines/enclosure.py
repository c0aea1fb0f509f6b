"""What is indoors at one level: walls enclose it and a deck covers it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element, GivenRole
from bimloads.geometry import Array, Vec2, polygons
from bimloads.geometry.outlines import (
    area_of,
    filled,
    grown,
    is_wider,
    share_inside,
    union,
    without_fins,
    without_gaps,
)
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.ceilings import is_ceiling
from bimloads.survey.envelope.parts.roof_planes import Patch, ids_of
from bimloads.survey.envelope.parts.walls import Shapes, Walls
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    FIN_WIDTH,
    NEAR_BUILDING,
    ROOM_HEIGHT,
    ROOM_WIDTH,
    SMALLEST_BODY,
    SMALLEST_ROOF,
    THICKEST_WALL,
    WALL_GAP,
    WALL_JOG,
    WALL_REACH,
    YARD_WIDTH,
)

_OPEN_TO_SKY = 0.31
"""A walled place is a yard when more than this share of it has nothing above: eaves may shade the rest."""
_WALLED = 0.61
"""A covered place with walls along this share of its edge is a room that lacks a façade."""
_FINISHED = 0.43
"""Where walls enclose this share of what lies between them, a shallow open place is a porch or a loggia."""
_BARELY_WALLED = 0.29
"""The share that is enough where the walls enclose little else, so that the storey is plainly unfinished."""
_FEWEST_DOORS = 3
"""Fewer doors on an open floor are the gates of a garden."""
_LARGEST_STAIRWELL = 31.0
"""In m². A larger walled place with a stair in it may be a yard."""

_SKEW_PLAN = 0.79
"""A shape lies askew if a turned rectangle round it has less than this share of the area of one along the axes."""


class Signs:
    """Windows, doors, ceilings and spaces: the signs that a place without a roof is meant to be indoors."""

    def __init__(self, elements: Sequence[Element], covered_area: float) -> None:
        self._elements = elements
        self.covered_area = covered_area
        """How much of the whole model has any deck above it."""
        self._middles: dict[str, Array] = {}

    def given_role(self, decks: Sequence[Patch]) -> GivenRole | None:
        """What the project file says that some decks are."""
        names = set(ids_of(decks))
        return next((e.given_role for e in self._elements if e.given_role and e.id in names), None)

    def count_in(self, kind: str, region: BaseGeometry, bottom: float, top: float) -> int:
        """How many have their middle in a region, between two heights. A kind is a role, "ceiling" or "glazing"."""
        if kind not in self._middles:
            roles = ("window", "plate", "curtain_wall") if kind == "glazing" else (kind,)
            chosen = [e for e in self._elements if (is_ceiling(e) if kind == "ceiling" else e.role in roles)]
            self._middles[kind] = np.array([element.bounds.mean(axis=0) for element in chosen]).reshape(-1, 3)
        x, y, z = self._middles[kind].T
        between = (z > bottom) & (z < top)
        return int(shapely.contains_xy(region, x[between], y[between]).sum())


def enclosed(level: Level, floor: Sequence[Patch], walls: Walls, signs: Signs, below: BaseGeometry) -> Level:
    """The level with its outline, from its floor, the walls at its section and the outline of the storey below."""
    plans, cut = walls.plans_at(level.z)
    if walls.is_post[cut].all():
        return level
    solid, whole = union(plans), walls.plans[cut[~walls.is_post[cut]]]
    outline, cores = _ring(solid)
    cover = union([level.cover, _roofless_floor(level, floor, outline, signs)])
    if unwalled := _rooms_without_facade(cover, outline, whole, floor, below):
        outline, _ = _ring(union([solid, *whole, *unwalled]))
    outline = _with_passages(outline, solid, level.cover)
    rooms = (room for core in cores if not level.cover.covers(core) for room in polygons(grown(core, WALL_GAP / 2)))
    bare = [room for room in (*rooms, *unwalled) if _is_open_to_sky(room, level.cover)]
    roofless: list[Polygon] = []
    yards: list[Polygon] = []
    for place in polygons(without_gaps(union(bare), THICKEST_WALL)):
        top = _usual_top(walls, cut[shapely.dwithin(plans, place, WALL_JOG) & ~walls.is_post[cut]])
        is_indoors = top - level.floor_z > ROOM_HEIGHT and _lacks_roof(
            place, outline, (level.floor_z, top + WALL_JOG), signs, floor
        )
        (roofless if is_indoors else yards).append(place)
    if yards:
        outline = without_fins(area_of(outline.difference(union(yards))), FIN_WIDTH)
    indoors = union([level.cover, *roofless])
    kept = [part for part in polygons(outline, SMALLEST_BODY) if share_inside(part, indoors) > _OPEN_TO_SKY]
    return replace(level, outline=union(kept), roofless=union(roofless))


def _lacks_roof(place: Polygon, outline: BaseGeometry, storey: Vec2, signs: Signs, floor: Sequence[Patch]) -> bool:
    """Whether a place between tall walls and open to the sky is meant to be indoors, and so is no yard or terrace."""
    if given := signs.given_role([deck for deck in floor if share_inside(place, deck.plan) > 1 / 2]):
        return given == "floor"
    if signs.count_in("ceiling", place, *storey):
        return True
    if place.area < _LARGEST_STAIRWELL and signs.count_in("stair", place, storey[0] - ROOM_HEIGHT, storey[1]):
        return True
    rest = without_fins(area_of(outline.difference(place)), FIN_WIDTH)
    own_walls = grown(place, THICKEST_WALL).difference(grown(rest, WALL_REACH))
    shared_walls = grown(place, WALL_REACH).intersection(grown(rest, -WALL_REACH / 10))
    shared_walls = shared_walls.difference(grown(outline.boundary, THICKEST_WALL))
    # Rooms look out onto a terrace, and not into each other.
    if signs.count_in("window", own_walls, *storey) and not signs.count_in("glazing", shared_walls, *storey):
        return True
    if rest.dwithin(place, WALL_JOG):
        return False
    return (
        signs.covered_area < _OPEN_TO_SKY * place.area
        or signs.count_in("space", place, *storey) > 0
        or signs.count_in("door", place, *storey) >= _FEWEST_DOORS
    )


def _roofless_floor(level: Level, floor: Sequence[Patch], outline: BaseGeometry, signs: Signs) -> BaseGeometry:
    """Floors that are mostly open to the sky and not walled in, on which doors stand all the same."""
    if all(level.cover.covers(deck.plan) for deck in floor):
        return Polygon()
    beyond, storey = grown(outline, THICKEST_WALL), (level.floor_z, level.floor_z + ROOM_HEIGHT)
    return union(
        plan
        for plan in polygons(filled(without_gaps(union(deck.plan for deck in floor), THICKEST_WALL)), SMALLEST_ROOF)
        if share_inside(plan, level.cover) < _OPEN_TO_SKY
        and signs.count_in("door", plan.difference(beyond).difference(level.cover), *storey) >= _FEWEST_DOORS
    )


def _ring(solid: BaseGeometry) -> tuple[BaseGeometry, list[Polygon]]:
    """All that walls enclose, without free walls; and the rooms in it, shrunk by half a doorway."""
    swollen = polygons(grown(solid, WALL_GAP / 2))
    shells = [Polygon(part.exterior) for part in swollen]
    cores = []
    for hole in (Polygon(ring) for part in swollen for ring in part.interiors):
        islands = [shell for shell in shells if shell.area < hole.area and hole.contains(shell)]
        cores += polygons(hole.difference(union(islands)) if islands else hole)
    return without_fins(grown(union(shells), -WALL_GAP / 2), FIN_WIDTH), cores


def _with_passages(outline: BaseGeometry, solid: BaseGeometry, cover: BaseGeometry) -> BaseGeometry:
    """The outline parted again where a slot that was closed like a doorway runs between two buildings."""
    if cover.is_empty or cover.covers(outline):
        return outline
    for slot in polygons(
        without_fins(area_of(outline.difference(cover).difference(solid)), NEAR_BUILDING), ROOM_WIDTH / 2
    ):
        if is_wider(slot, WALL_GAP) or not _is_walled(slot, solid, _WALLED):
            continue
        parted = without_fins(area_of(outline.difference(slot)), FIN_WIDTH)
        if len(polygons(parted, SMALLEST_BODY)) > len(polygons(outline, SMALLEST_BODY)):
            outline = parted
    return outline


def _is_open_to_sky(room: Polygon, cover: BaseGeometry) -> bool:
    bare = area_of(room.difference(cover))
    return bare.area > _OPEN_TO_SKY * room.area and (
        is_wider(bare, YARD_WIDTH)
        or (is_wider(bare, FIN_WIDTH) and share_inside(bare, cover.convex_hull) < 1 / 2)
        or not cover.dwithin(room, WALL_GAP)
    )


def _usual_top(walls: Walls, indices: Sequence[int] | np.ndarray) -> float:
    """The height that half the length of these walls reaches."""
    order = np.asarray(indices)[np.argsort(walls.tops[indices])]
    lengths = np.cumsum(shapely.length(walls.plans[order]))
    return float(walls.tops[order[np.searchsorted(lengths, lengths[-1] / 2)]]) if len(order) else -np.inf


def _rooms_without_facade(
    cover: BaseGeometry, outline: BaseGeometry, walls: Shapes, floor: Sequence[Patch], below: BaseGeometry
) -> list[Polygon]:
    """Covered places between the walls through which the outline has leaked."""
    rooms, solid = [], cache(partial(union, walls))
    for roof in polygons(cover, SMALLEST_ROOF):
        if not is_wider(area_of(roof.difference(outline)), ROOM_WIDTH):
            continue
        under = area_of(solid().intersection(grown(roof, WALL_REACH)))
        if under.is_empty:
            continue
        between = area_of(_rectangle(under).intersection(grown(filled(roof, SMALLEST_ROOF), WALL_REACH)))
        if not below.is_empty:
            # Upstairs a room has another room or a wide floor beneath it, which the shade of the eaves has not.
            jutting = without_fins(area_of(union(deck.plan for deck in floor).difference(below)), ROOM_WIDTH)
            between = area_of(between.intersection(filled(union([below, jutting]))))
        built = union([outline, under])
        finished = share_inside(between, outline) > _FINISHED
        least, depth = (_WALLED, DEEPEST_LOGGIA) if finished else (_BARELY_WALLED, ROOM_WIDTH)
        for room in polygons(without_fins(area_of(between.difference(built)), ROOM_WIDTH)):
            if is_wider(room, depth) and _is_walled(room, built, least):
                rooms.append(room)
    return rooms


def _is_walled(place: Polygon, built: BaseGeometry, share: float) -> bool:
    return bool(place.boundary.intersection(grown(built, WALL_JOG / 4)).length > share * place.length)


def _rectangle(shape: BaseGeometry) -> BaseGeometry:
    """The rectangle round a shape: along the building's axes, unless another is clearly smaller."""
    turned = shapely.oriented_envelope(shape)
    return turned if turned.area < _SKEW_PLAN * shape.envelope.area else shape.envelope
