"""From the weighed elements of a building to members. The survey has told columns, walls and beams by their shapes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from bimloads.building.building import Building
from bimloads.building.interior import Mass
from bimloads.building.model import Element
from bimloads.geometry import Array, Vec2, vec2, vec3
from bimloads.geometry.outlines import linked
from bimloads.takedown import tolerances as tol
from bimloads.takedown.frame.members import STATIONS, Kind, Member, Members

_NO_STRUCTURE = ("door", "window", "railing", "covering", "stair", "ramp", "plant", "terrain", "chimney")
_BARS = ("beam", "member")
_PIECE_REACH = 0.6
"""Of an element in several pieces, the corners this close to a piece's line or point are that piece's."""


def find_members(building: Building, elements: Mapping[str, Element]) -> list[Member]:
    """Every column, beam and wall, bearing or not. `elements` are in the building's frame."""
    masses: dict[str, list[Mass]] = defaultdict(list)
    for mass in building.masses:
        if mass.kind in ("column", "wall", "beam") and _may_carry(elements.get(mass.element), mass):
            masses[mass.element].append(mass)
    for left in building.left_out:
        if left.fate == "duplicate" and (element := elements.get(left.element)) and (bar := _built_in(element)):
            masses[element.id].append(bar)
    found = [member for key, own in masses.items() for member in _members_of(elements[key], own)]
    levels = [storey.z for storey in building.storeys]
    upright = (piece for member in found if member.kind != "beam" for piece in _by_storey(member, levels))
    return [*upright, *_joined([member for member in found if member.kind == "beam"])]


def _built_in(element: Element) -> Mass | None:
    """A rafter or joist that has no weight, because it lies wholly within its deck, still tells how that spans."""
    if element.role not in _BARS:
        return None
    corners, middle = np.unique(element.triangles.reshape(-1, 3), axis=0), element.bounds.mean(axis=0)
    direction = np.linalg.eigh(np.cov(corners.T, bias=True))[1][:, 2]
    along = (corners - middle) @ direction
    mass = Mass(
        element.id,
        "beam",
        (),
        lines=((vec3(middle + along.min() * direction), vec3(middle + along.max() * direction)),),
    )
    lies = abs(direction[2]) < math.sin(math.radians(tol.STEEPEST_BEAM))
    return mass if lies and _may_carry(element, mass) else None


def _may_carry(element: Element | None, mass: Mass) -> bool:
    """The mullions and panes of a curtain wall carry nothing."""
    if element is None or element.given_role:
        return element is not None
    if element.role in _NO_STRUCTURE or element.parent_role in _NO_STRUCTURE:
        return False
    return mass.kind == "wall" or "curtain_wall" not in (element.role, element.parent_role)


def _members_of(element: Element, masses: Sequence[Mass]) -> Iterator[Member]:
    corners = element.triangles.reshape(-1, 3)
    for mass in masses:
        lines = _straightened(np.array(mass.lines or [(mass.point, mass.point)]))
        for line in lines:
            own = corners if len(masses) == len(lines) == 1 else _corners_of(corners, line, mass, masses)
            if len(own) and (member := _member(element, mass, line, own)):
                yield member


def _straightened(lines: Array) -> list[Array]:
    """With the lengths joined in which the weight of a gable is given."""
    found = [lines[0]]
    for line in lines[1:]:
        whole = np.array([found[-1][0], line[1]])
        straight = math.dist(*whole) > math.dist(*found[-1]) + math.dist(*line) - 1e-4
        if straight and math.dist(found[-1][1], line[0]) < tol.TIE:
            found[-1] = whole
        else:
            found.append(line)
    return found


def _corners_of(corners: Array, line: Array, mass: Mass, masses: Sequence[Mass]) -> Array:
    """Those of one piece: near it in plan, and below the next piece above."""
    near = _distances(corners, line) < _PIECE_REACH
    if mass.kind == "beam":
        return np.asarray(corners[near & (np.abs(corners[:, 2] - line[:, 2].mean()) < np.ptp(line[:, 2]) / 2 + 1)])
    feet = np.array([np.mean(other.lines[0], axis=0) if other.lines else other.point for other in masses])
    above = feet[(feet[:, 2] > line[0, 2] + tol.TIE) & (_distances(feet, line) < _PIECE_REACH), 2]
    between = (corners[:, 2] > line[0, 2] - tol.TIE) & (corners[:, 2] < above.min(initial=np.inf) - tol.TIE)
    return np.asarray(corners[near & between])


def _distances(points: Array, line: Array) -> Array:
    run, offsets = line[1, :2] - line[0, :2], points[:, :2] - line[0, :2]
    along = np.clip(offsets @ run / max(float(run @ run), 1e-12), 0, 1)
    return np.asarray(np.linalg.norm(offsets - along[:, None] * run, axis=1))


def _member(element: Element, mass: Mass, line: Array, corners: Array) -> Member | None:
    length, rise = math.dist(line[0, :2], line[1, :2]), abs(line[1, 2] - line[0, 2])
    if mass.kind == "column" or rise > length * math.tan(math.radians(tol.STEEPEST_BEAM)):
        return _column(element, corners)
    is_bar = element.role in _BARS and element.parent_role != "curtain_wall"
    kind: Kind = "beam" if mass.kind == "beam" or is_bar else "wall"
    if length < tol.SHORTEST_MEMBER:
        return None
    x, y = (line[1, :2] - line[0, :2]) / length
    along, across = ((corners[:, :2] - line[0, :2]) @ np.array([[x, -y], [y, x]])).T
    width = min(float(np.ptp(across)), 2 * _PIECE_REACH)
    bottoms, tops = _heights(along, corners[:, 2], length, inset=min(length / 4, tol.BESIDE) * (kind == "beam"))
    if kind == "wall":
        bottoms = np.full(len(STATIONS), corners[:, 2].min())
        if tops.max() - bottoms[0] < tol.SHORTEST_MEMBER:
            return None
    return Member((element.id,), kind, vec2(line[0]), vec2(line[1]), width, tops, bottoms)


def _heights(along: Array, z: Array, length: float, inset: float) -> tuple[Array, Array]:
    """The underside and the top of the convex outline in elevation, so that openings do not count."""
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(along.round(3), z)))
    a, b = hull[:-1], hull[1:]
    a, b = a[a[:, 0] != b[:, 0]], b[a[:, 0] != b[:, 0]]
    if not len(a):
        return np.full(len(STATIONS), z.min()), np.full(len(STATIONS), z.max())
    low, high = hull[:, 0].min(), hull[:, 0].max()
    inset = min(max(inset, tol.TIE), (high - low) / 2)
    share = (np.clip(STATIONS * length, low + inset, high - inset)[:, None] - a[:, 0]) / (b[:, 0] - a[:, 0])
    heights, within = a[:, 1] + share * (b[:, 1] - a[:, 1]), (share >= 0) & (share <= 1)
    return np.where(within, heights, np.inf).min(axis=1), np.where(within, heights, -np.inf).max(axis=1)


def _column(element: Element, corners: Array) -> Member | None:
    low, high = float(corners[:, 2].min()), float(corners[:, 2].max())
    if high - low < tol.SHORTEST_MEMBER:
        return None
    band = min((high - low) / 4, tol.SEAT)
    foot, head = corners[corners[:, 2] < low + band, :2], corners[corners[:, 2] > high - band, :2]
    start, end = ((part.min(axis=0) + part.max(axis=0)) / 2 for part in (foot, head))
    width = float(max(np.ptp(foot, axis=0).max(), np.ptp(head, axis=0).max()))
    leans = math.dist(start, end) > width / 2
    if width < tol.THINNEST_COLUMN:
        return None
    is_strut = element.role != "column" and high - low < tol.SHORTEST_COLUMN
    tops, bottoms = np.full(len(STATIONS), high), np.full(len(STATIONS), low)
    return Member((element.id,), "column", vec2(start), vec2(end if leans else start), width, tops, bottoms, is_strut)


def _by_storey(member: Member, levels: Sequence[float]) -> Iterator[Member]:
    cuts = [member.foot]
    for level in levels:
        if cuts[-1] + tol.LEAST_STOREY < level < member.head - tol.LEAST_STOREY:
            cuts.append(level)
    if len(cuts) == 1:
        yield member
        return
    for low, high in pairwise([*cuts, member.head]):
        if member.kind == "column":
            first, last = ((z - member.foot) / (member.head - member.foot) for z in (low, high))
        else:
            above = np.flatnonzero(member.tops > low)
            first, last = STATIONS[max(above[0] - 1, 0)], STATIONS[min(above[-1] + 1, len(STATIONS) - 1)]
        tops = np.interp(first + STATIONS * (last - first), STATIONS, member.tops).clip(low, high)
        start, end = _between(member, first), _between(member, last)
        yield replace(member, start=start, end=end, tops=tops, bottoms=np.full(len(STATIONS), low))


def _between(member: Member, fraction: float) -> Vec2:
    return vec2(np.add(member.start, fraction * np.subtract(member.end, member.start)))


def _joined(beams: list[Member]) -> Iterator[Member]:
    """Beams that go straight on from each other's ends are one, so that a joint in a span is no free end."""
    table = Members(beams)
    ends = np.concatenate([np.c_[table.starts, table.tops[:, 0]], np.c_[table.ends, table.tops[:, -1]]])
    slopes = (table.tops[:, -1] - table.tops[:, 0]) / np.maximum(table.lengths, 1e-9)
    outwards = np.c_[table.directions, slopes] / np.hypot(1, slopes)[:, None]
    outwards = np.concatenate([-outwards, outwards])
    points = np.asarray(shapely.points(ends[:, :2]))
    a, b = shapely.STRtree(points).query(points, "dwithin", tol.BESIDE / 2)
    meet = (np.abs(ends[a, 2] - ends[b, 2]) < tol.BESIDE) & ((outwards[a] * outwards[b]).sum(axis=1) < -0.99995)
    pairs = zip((a[meet] % max(len(beams), 1)).tolist(), (b[meet] % max(len(beams), 1)).tolist(), strict=True)
    for group in linked(len(beams), pairs):
        yield beams[group[0]] if len(group) == 1 else _as_one([beams[i] for i in group], table.directions[group[0]])


def _as_one(beams: Sequence[Member], direction: Array) -> Member:
    points = np.concatenate([np.linspace(beam.start, beam.end, len(STATIONS)) for beam in beams])
    order = np.argsort(points @ direction)
    along = points[order] @ direction
    tops, bottoms = (
        np.interp(along[0] + STATIONS * (along[-1] - along[0]), along, np.concatenate(heights)[order])
        for heights in ([beam.tops for beam in beams], [beam.bottoms for beam in beams])
    )
    elements = tuple(dict.fromkeys(element for beam in beams for element in beam.elements))
    width = max(beam.width for beam in beams)
    return Member(elements, "beam", vec2(points[order[0]]), vec2(points[order[-1]]), width, tops, bottoms)
