"""Which walls bear, and why."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimloads.building.building import Building
from bimloads.building.interior import Part
from bimloads.building.model import Element
from bimloads.geometry import Array
from bimloads.takedown import tolerances as tol
from bimloads.takedown.frame.contacts import Contacts, Footings
from bimloads.takedown.frame.decks import Decks
from bimloads.takedown.frame.members import Mask, Members
from bimloads.takedown.result import Why

_CONCRETES = frozenset({"reinforced_concrete", "precast_concrete", "plain_concrete"})
_MASONRY = frozenset(
    {"lightweight_concrete", "aerated_concrete", "concrete_block", "hollow_brick", "solid_brick", "calcium_silicate"}
)
_STRONG = _CONCRETES | _MASONRY | {"stone", "softwood", "hardwood"}
BEARING: frozenset[Why] = frozenset({"given_bearing", "marked_bearing", "concrete", "outer", "thick", "needed"})


@dataclass(frozen=True)
class _Wall:
    """An element with its members, and the thickness of what could bear in it."""

    element: Element
    pieces: list[int]
    core: float
    concrete: float
    glazed: bool
    outer: bool


def judge_walls(
    building: Building,
    elements: Mapping[str, Element],
    members: Members,
    contacts: Contacts,
    footings: Footings,
    decks: Decks,
    given: Mapping[str, bool],
) -> dict[str, Why]:
    """The verdict on each wall, by its GlobalId. One that would not bear does after all, where nothing else can."""
    walls, resting = _walls(building, elements, members), contacts.only(contacts.rests)
    loaded = _loaded(members, resting, decks)
    marked = any(wall.element.load_bearing for wall in walls)
    verdicts: dict[str, Why] = {}
    bearing = members.is_column.copy()
    bearing[resting.giver[members.is_beam[resting.giver] & members.is_column[resting.taker]]] = True
    for wall in walls:
        why = _verdict(wall, members, given.get(wall.element.id), loaded=loaded[wall.pieces].any(), marked=marked)
        verdicts[wall.element.id], bearing[wall.pieces] = why, why in BEARING

    def promote(chosen: list[_Wall]) -> bool:
        for wall in chosen:
            verdicts[wall.element.id], bearing[wall.pieces] = "needed", True
        return bool(chosen)

    stands = np.isin(np.arange(len(members)), list(footings))
    upright = stands | np.isin(np.arange(len(members)), resting.giver[members.is_wall[resting.giver]])
    spare = [
        w for w in walls if verdicts[w.element.id] in ("light", "marked_not") and (loaded & upright)[w.pieces].any()
    ]
    for outer in (True, False):
        promote([wall for wall in spare if wall.outer == outer and _is_needed(wall, members, bearing)])
    while True:
        held = stands | np.isin(np.arange(len(members)), resting.giver[(bearing | members.is_beam)[resting.taker]])
        under = np.isin(np.arange(len(members)), resting.taker[(bearing & ~held & ~members.is_beam)[resting.giver]])
        idle = (wall for wall in walls if verdicts[wall.element.id] in ("light", "marked_not", "infill"))
        if not promote([wall for wall in idle if under[wall.pieces].any()]):
            return verdicts


def _verdict(wall: _Wall, members: Members, given: bool | None, *, loaded: bool | np.bool_, marked: bool) -> Why:
    """A wall's LoadBearing = False counts only in a model that has it True on some."""
    if given is not None:
        return "given_bearing" if given else "given_not"
    if wall.element.load_bearing:
        return "marked_bearing"
    if wall.glazed:
        return "glazed"
    if not loaded:
        return "unloaded"
    if marked and wall.element.load_bearing is not None:
        return "marked_not"
    if wall.concrete > tol.THINNEST_CONCRETE:
        return "concrete"
    if _is_infill(wall, members):
        return "infill"
    if wall.outer and wall.core > tol.THINNEST_CONCRETE:
        return "outer"
    return "thick" if wall.core > tol.THINNEST_MASONRY else "light"


def _walls(building: Building, elements: Mapping[str, Element], members: Members) -> list[_Wall]:
    pieces: dict[str, list[int]] = defaultdict(list)
    for index in np.flatnonzero(members.is_wall).tolist():
        pieces[members.all[index].elements[0]].append(index)
    parts: dict[str, list[Part]] = defaultdict(list)
    for mass in building.masses:
        parts[mass.element] += mass.parts
    skin = _skin(building)
    walls = []
    for key, own in pieces.items():
        element, width = elements[key], float(np.median(members.widths[own]))
        known = [part for part in parts[key] if part.origin != "default"]
        whole = sum(part.volume for part in parts[key]) or 1.0
        unknown = 1 - sum(part.volume for part in known) / whole
        core, concrete, glass = (_volume(known, kinds) / whole for kinds in (_STRONG, _CONCRETES, {"glass"}))
        glazed = glass > 0.5 or "curtain_wall" in (element.role, element.parent_role)
        walls.append(_Wall(element, own, width * (core + unknown), width * concrete, glazed, key in skin))
    return walls


def _volume(parts: Sequence[Part], materials: frozenset[str] | set[str]) -> float:
    return sum(part.volume for part in parts if part.material in materials)


def _loaded(members: Members, resting: Contacts, decks: Decks) -> Mask:
    """The members that reach a deck, or that another rests on. A roof's build-up against a parapet does neither."""
    owner, stations = members.probes
    owner, stations = owner[members.is_wall[owner]], stations[members.is_wall[owner]]
    bottoms, tops = members.heights_at(owner, stations)
    low = np.minimum(bottoms + tol.EMBEDDED, (bottoms + tops) / 2)
    probe, deck, z = decks.between(members.point_at(owner, stations), low, tops + tol.REACH.depth, tol.FLOOR_EDGE)
    loaded = np.zeros(len(members), dtype=bool)
    reaches = z - decks.depths[deck] < tops[probe] + tol.HEAD_GAP
    parapet = (z < bottoms[probe] + tol.THROUGH_FLOOR) & (z < tops[probe] - tol.BESIDE) & decks.is_slab[deck]
    loaded[owner[probe[reaches & ~parapet]]] = True
    loaded[resting.taker] = True
    return loaded


def _points_of(index: int, members: Members) -> Array:
    return members.point_at(index, members.lengths[index] * np.linspace(0.1, 0.9, 5))


def _alongside(index: int, members: Members) -> Mask:
    """The members that reach the height of a wall's head, and could carry in its place."""
    foot, head = members.feet[index], members.tops[index].mean()
    reach = members.heads > max(head - tol.REACH.depth, foot + tol.EMBEDDED)
    return np.asarray(reach & (members.feet < head + np.where(members.is_beam, tol.SEAT, -tol.SEAT)))


def _is_infill(wall: _Wall, members: Members) -> bool:
    """Whether most of it lies within a frame: between columns, and near one."""
    inside = 0.0
    for index in wall.pieces:
        columns = members.starts[
            members.is_column & _alongside(index, members) & (members.heads - members.feet > tol.SHORTEST_COLUMN)
        ]
        if len(columns) > 3:
            points = _points_of(index, members)
            near = np.linalg.norm(points[:, None] - columns, axis=2).min(axis=1) < tol.BAY_REACH
            hull = shapely.multipoints(columns).convex_hull
            between = shapely.dwithin(hull, shapely.points(points), tol.THROUGH_FLOOR)
            inside += members.lengths[index] * (near & between).mean()
    return bool(inside > 0.7 * members.lengths[wall.pieces].sum())


def _is_needed(wall: _Wall, members: Members, bearing: Mask) -> bool:
    for index in wall.pieces:
        others = members.shapes[bearing & _alongside(index, members)]
        if not len(others):
            return True
        around, middle = shapely.GeometryCollection(list(others)), shapely.Point(_points_of(index, members)[2])
        if middle.distance(around) > tol.USUAL_HALF_SPAN or middle.distance(around.convex_hull) > tol.USUAL_CANTILEVER:
            return True
    return False


def covered(building: Building, members: Members, decks: Decks) -> Mask:
    """The inner walls that end under a floor. A pitched roof over that floor does not reach them."""
    skin = _skin(building)
    inner = np.array([member.elements[0] not in skin for member in members.all], dtype=bool) & members.is_wall
    points = members.point_at(index := np.flatnonzero(inner), members.lengths[index] / 2)
    heads = members.heads[index]
    point, deck, _ = decks.between(points, heads - tol.TIE, heads + tol.EMBEDDED, 0.0)
    return np.isin(np.arange(len(members)), index[point[decks.is_slab[deck]]])


def _skin(building: Building) -> set[str]:
    return {key for body in building.bodies for facade in body.facades for key in facade.elements}
