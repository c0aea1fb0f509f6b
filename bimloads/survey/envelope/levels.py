"""What is indoors at each floor level: walls enclose it and a deck covers it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, polygons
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
from bimloads.survey.envelope.decks import is_ceiling
from bimloads.survey.envelope.patches import Patch
from bimloads.survey.envelope.straighten import straightened
from bimloads.survey.envelope.tolerances import (
    DEEPEST_LOGGIA,
    FIN_WIDTH,
    LARGEST_CARPORT,
    LEVEL_SPACING,
    NEAR_BUILDING,
    ROOM_HEIGHT,
    ROOM_WIDTH,
    SECTION_HEIGHT,
    SMALLEST_BODY,
    SMALLEST_ROOF,
    THICKEST_WALL,
    TOUCHING,
    WALL_GAP,
    WALL_JOG,
    WALL_REACH,
    YARD_WIDTH,
)
from bimloads.survey.envelope.walls import Shapes, Walls

_OPEN_TO_SKY = 0.31
"""A walled place is a yard when more than this share of it has nothing above: eaves may shade the rest."""
_WALLED = 0.61
"""A covered place with walls along this share of its edge is a room that lacks a façade."""
_FINISHED = 0.43
"""Where walls enclose this share of what lies between them, a shallow open place is a porch or a loggia."""
_BARELY_WALLED = 0.29
"""The share that is enough where the walls enclose little else, so that the storey is plainly unfinished."""
_BARE_FRAME = 0.34
"""Where walls enclose less of the slabs' area on every storey, they are cores and the façades are not modelled."""
_TALLEST_STOREY = 4.7
"""A little floor between two large ones that are closer than this, in m, is a landing."""
_POST_VOTE = 0.2
"""The foot of a column counts for a floor level as much as this area of floor does, in m²."""
_FEWEST_DOORS = 3
"""Fewer doors on an open floor are the gates of a garden."""
_WHOLE_STOREY = 0.79
"""Tall walls round this share of the storey below are a storey too, not a screen on a terrace."""


@dataclass(frozen=True)
class Level:
    """The plan of the building just above one floor."""

    floor_z: float
    cover: BaseGeometry
    """What has a deck above the section; under a slope that crosses the section, down to the floor."""
    outline: BaseGeometry = field(default_factory=Polygon)
    """Round the outer faces of the walls."""
    roofless: BaseGeometry = field(default_factory=Polygon)
    """The part of the outline that is indoors by every sign, but has nothing above it."""

    @property
    def z(self) -> float:
        """Height of the section."""
        return self.floor_z + SECTION_HEIGHT


def find_levels(elements: Sequence[Element], walls: Walls, decks: Sequence[Patch]) -> list[Level]:
    """The levels from the bottom up, basements included; their outline is empty where nothing is enclosed."""
    levels = _covered(_floor_heights(walls, decks), decks)
    signs = _Signs(elements)
    enclosed: list[Level] = []
    for level in levels:
        below = next((lower.outline for lower in reversed(enclosed) if not lower.outline.is_empty), Polygon())
        enclosed.append(_enclosed(level, _floor_of(level, decks), walls, signs, below, all_cover=levels[0].cover))
    enclosed = _with_bare_frames(enclosed, decks)
    outlines = straightened([level.outline for level in enclosed])
    return [replace(level, outline=outline) for level, outline in zip(enclosed, outlines, strict=True)]


def _floor_heights(walls: Walls, decks: Sequence[Patch]) -> list[float]:
    """Heights where much floor lies or much wall begins, no two close together, and without stair landings."""
    votes = [(d.z_range[1], d.plan.area) for d in decks if d.is_flat and d.plan.area > SMALLEST_BODY]
    tall = (walls.tops - walls.bottoms > SECTION_HEIGHT) & ~walls.is_post
    votes += zip(walls.bottoms[tall], shapely.length(walls.plans[tall]) / 4, strict=True)
    posts = (walls.tops - walls.bottoms > ROOM_HEIGHT) & walls.is_post
    votes += ((z, _POST_VOTE) for z in walls.bottoms[posts])
    if not votes:
        return []
    heights, index = np.unique(np.round([z for z, _ in votes], 4), return_inverse=True)
    weights = np.round(np.bincount(index, [weight for _, weight in votes]), 1)
    chosen: dict[float, float] = {}
    for k in np.argsort(-weights, kind="stable"):
        z = float(heights[k])
        below = max((other for other in chosen if other < z), default=-np.inf)
        above = min((other for other in chosen if other > z), default=np.inf)
        is_landing = above - below < _TALLEST_STOREY and weights[k] < min(chosen[below], chosen[above]) / 7
        if z - below > SECTION_HEIGHT - TOUCHING * 2 and above - z > LEVEL_SPACING and not is_landing:
            chosen[z] = float(weights[k])
    return sorted(chosen)


def _covered(heights: Sequence[float], decks: Sequence[Patch]) -> list[Level]:
    levels, left = [], list(decks)
    shade: BaseGeometry = Polygon()
    for floor_z in reversed(heights):
        z = floor_z + SECTION_HEIGHT
        above = [deck.plan for deck in left if deck.z_range[0] > z and not shade.covers(deck.plan)]
        if above:
            shade = without_gaps(union([shade, *above]), WALL_JOG)
            shapely.prepare(shade)
        left = [deck for deck in left if deck.z_range[0] <= z]
        sloping = [deck.higher_than(floor_z) for deck in left if deck.z_range[1] > z]
        levels.append(Level(floor_z, without_gaps(union([shade, *sloping]), WALL_JOG) if sloping else shade))
    return levels[::-1]


class _Signs:
    """Windows, doors, ceilings and spaces: the signs that a place without a roof is meant to be indoors."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self._elements = elements
        self._middles: dict[str, Array] = {}

    def count_in(self, kind: str, region: BaseGeometry, bottom: float, top: float) -> int:
        """How many have their middle in a region, between two heights. A kind is a role, "ceiling" or "glazing"."""
        if kind not in self._middles:
            roles = ("window", "plate", "curtain_wall") if kind == "glazing" else (kind,)
            chosen = [e for e in self._elements if (is_ceiling(e) if kind == "ceiling" else e.role in roles)]
            self._middles[kind] = np.array([element.bounds.mean(axis=0) for element in chosen]).reshape(-1, 3)
        x, y, z = self._middles[kind].T
        between = (z > bottom) & (z < top)
        return int(shapely.contains_xy(region, x[between], y[between]).sum())


def _enclosed(
    level: Level, floor: Sequence[Patch], walls: Walls, signs: _Signs, below: BaseGeometry, all_cover: BaseGeometry
) -> Level:
    plans, cut = walls.plans_at(level.z)
    if walls.is_post[cut].all():
        return level
    solid = union(plans)
    outline, cores = _ring(solid)
    open_floor = _roofless_floor(level, floor, outline, signs)
    whole = walls.plans[cut[~walls.is_post[cut]]]
    if unwalled := _rooms_without_facade(union([level.cover, open_floor]), outline, whole, floor, below):
        outline, _ = _ring(union([solid, *whole, *unwalled]))
    outline = _with_passages(outline, solid, level.cover)
    rooms = (room for core in cores if not level.cover.covers(core) for room in polygons(grown(core, WALL_GAP / 2)))
    bare = [room for room in (*rooms, *unwalled) if _is_open_to_sky(room, level.cover)]
    roofless: list[Polygon] = []
    yards: list[Polygon] = []
    for place in polygons(without_gaps(union(bare), THICKEST_WALL)) if bare else ():
        around = cut[shapely.dwithin(plans, place, WALL_JOG) & ~walls.is_post[cut]]
        top = _usual_top(walls, around)
        rest = without_fins(area_of(outline.difference(place)), FIN_WIDTH)
        alone = not rest.dwithin(place, WALL_JOG)
        own_walls = grown(place, THICKEST_WALL).difference(grown(rest, WALL_REACH))
        party_walls = (
            grown(place, WALL_REACH)
            .intersection(grown(rest, -WALL_REACH / 10))
            .difference(grown(outline.boundary, THICKEST_WALL))
        )
        storey = (level.floor_z, top + WALL_JOG)
        indoors = top - level.floor_z > ROOM_HEIGHT and (
            signs.count_in("ceiling", place, *storey)
            or (signs.count_in("window", own_walls, *storey) and not signs.count_in("glazing", party_walls, *storey))
            or (
                alone
                and (
                    all_cover.area < _OPEN_TO_SKY * place.area
                    or signs.count_in("space", place, *storey)
                    or _tops(grown(place, WALL_JOG), below)
                )
            )
        )
        (roofless if indoors else yards).append(place)
    if yards:
        outline = without_fins(area_of(outline.difference(union(yards))), FIN_WIDTH)
    kept = [
        p for p in polygons(outline, SMALLEST_BODY) if share_inside(p, union([level.cover, *roofless])) > _OPEN_TO_SKY
    ]
    return replace(level, outline=union(kept), roofless=union(roofless))


def _floor_of(level: Level, decks: Sequence[Patch]) -> list[Patch]:
    return [deck for deck in decks if deck.is_flat and abs(deck.z_range[1] - level.floor_z) < SECTION_HEIGHT]


def _roofless_floor(level: Level, floor: Sequence[Patch], outline: BaseGeometry, signs: _Signs) -> BaseGeometry:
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
    swollen = grown(solid, WALL_GAP / 2)
    whole = filled(swollen)
    return without_fins(grown(whole, -WALL_GAP / 2), FIN_WIDTH), polygons(whole.difference(swollen))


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


def _tops(place: BaseGeometry, below: BaseGeometry) -> bool:
    return any(share_inside(part, place) > _WHOLE_STOREY for part in polygons(below))


def _rooms_without_facade(
    cover: BaseGeometry, outline: BaseGeometry, walls: Shapes, floor: Sequence[Patch], below: BaseGeometry
) -> list[Polygon]:
    """Covered places between the walls through which the outline has leaked."""
    rooms = []
    for roof in polygons(cover, SMALLEST_ROOF):
        if not is_wider(area_of(roof.difference(outline)), ROOM_WIDTH):
            continue
        under = area_of(union(walls).intersection(grown(roof, WALL_REACH)))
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
    return turned if turned.area < _WHOLE_STOREY * shape.envelope.area else shape.envelope


def _with_bare_frames(levels: list[Level], decks: Sequence[Patch]) -> list[Level]:
    """Where slabs are stacked with hardly any walls between them, the slabs give the outline."""
    floors = [
        filled(union(deck.plan for deck in _floor_of(level, decks)))
        if is_wider(area_of(level.cover.difference(level.outline)), ROOM_WIDTH)
        else Polygon()
        for level in levels
    ]
    stacked = [
        without_fins(area_of(level.cover.intersection(floor)), ROOM_WIDTH)
        for level, floor in zip(levels, floors, strict=True)
    ]
    walled = union(level.outline for level in levels)
    largest = max((part.area for part in polygons(walled)), default=0.0)
    frames = union(
        part
        for part in polygons(union(stacked), SMALLEST_ROOF)
        if share_inside(part, walled) < _BARE_FRAME
        and part.area > largest
        and not _is_carport(part, levels, stacked, decks)
    )
    if frames.is_empty:
        return levels
    lowest = next(level.floor_z for level, plan in zip(levels, stacked, strict=True) if plan.intersects(frames))
    # Columns under the lowest slab are a storey, unless that slab is at or below the zero level: then they are piles.
    start = lowest if lowest < SECTION_HEIGHT else -SECTION_HEIGHT
    plan = filled(frames, 4 * SMALLEST_ROOF)
    return [
        replace(
            level,
            outline=without_fins(
                union([level.outline, filled(level.cover, 4 * SMALLEST_ROOF).intersection(plan)]), FIN_WIDTH
            ),
        )
        if level.floor_z >= start
        else level
        for level in levels
    ]


def _is_carport(
    plan: Polygon, levels: Sequence[Level], stacked: Sequence[BaseGeometry], decks: Sequence[Patch]
) -> bool:
    """Whether a place between slabs is one small storey under a real roof."""
    storeys = [level for level, part in zip(levels, stacked, strict=True) if share_inside(plan, part) > _BARE_FRAME]
    roofed = all(deck.elements for deck in decks)
    return roofed and plan.area < LARGEST_CARPORT and all(level is levels[0] for level in storeys)
