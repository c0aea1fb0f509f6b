"""Which of our self-weight the analysis model holds itself, so that nothing is counted twice.

An element is the model's where a member lies in its place. Each part of a member stands for one element, the heaviest.
Only an element's core is the member: its other layers stay ours.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, Face, Vec3, polygons, vec3
from bimloads.geometry.outlines import area_of
from bimloads.loads.result import Case, Load, LoadModel, Surface
from bimloads.structure.apply import tolerances as tol
from bimloads.structure.apply.model import AnalysisModel
from bimloads.structure.model import Member, Plate
from bimloads.structure.transfer.layer import Indices

Item = tuple[Load, Surface | None]
_Range = tuple[float, float]
_PROBE = np.array([0.0, 0.0, tol.PROBE])
_SAME_WAY = math.cos(math.radians(tol.SAME_WAY))


@dataclass
class OwnWeight:
    """The loads that are still ours, and in kN what is not."""

    loads: dict[str, list[Item]]
    left_out: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    """By case."""
    elements: dict[str, None] = field(default_factory=dict)
    on_plates: dict[Plate, float] = field(default_factory=lambda: defaultdict(float))


def own_weight(result: LoadModel, analysis: AnalysisModel) -> OwnWeight:
    """Parts each element's weight between the analysis model and us."""
    own, members = OwnWeight({case.id: [] for case in result.cases}), _Members(analysis)
    weights: list[tuple[Case, Load, Surface | None]] = []
    for case in result.cases:
        for load in case.loads:
            surface = result.surface_by_id[load.surface] if load.surface else None
            if _could_be_a_member(case, load, surface):
                weights.append((case, load, surface))
            else:
                own.loads[case.id].append((load, surface))
    for case, load, surface in sorted(weights, key=lambda item: -item[1].value):
        held, rest = members.split(load, surface)
        core = load.terms.get("core", 1.0) if held else 1.0
        for member, share in held:
            own.left_out[case.id] -= core * share * load.force[2]
            if isinstance(member, Plate):
                own.on_plates[member] -= core * share * load.force[2]
            own.elements.update(dict.fromkeys(surface.elements if surface else load.elements or ()))
        own.loads[case.id] += [(_scaled(part, core), on) for part, on in rest]
        if core < 1:
            own.loads[case.id].append((_scaled(load, 1 - core), surface))
    return own


def _could_be_a_member(case: Case, load: Load, surface: Surface | None) -> bool:
    kinds = ("slab", "roof", "stair", "wall", "beam", "column")
    return case.action == "permanent" and load.zone in kinds and (surface is None or surface.kind == "slab")


def _section(load: Load) -> float:
    """A slab's thickness, or a wall's times its height. Infinite where the load does not tell."""
    unit_weight = load.terms.get("unit_weight")
    return load.value / unit_weight if unit_weight else math.inf


def _is_skin(load: Load, plate: Plate, height: float) -> bool:
    """Whether an element is too thin to be a plate: a covering, on a structure that the architect did not model."""
    return _section(load) < tol.THINNEST * (plate.thickness or 0.0) * height


def _scaled(load: Load, factor: float) -> Load:
    return load if factor == 1 else replace(load, value=load.value * factor, force=_times(load.force, factor))


def _times(force: Vec3, factor: float) -> Vec3:
    return force[0] * factor, force[1] * factor, force[2] * factor


class _Members:
    """The members, with the parts of them that already stand for an element."""

    def __init__(self, analysis: AnalysisModel) -> None:
        structure = analysis.structure
        pieces = [(bar, bar.points[n : n + 2]) for bar in structure.bars for n in range(len(bar.points) - 1)]
        self._bars, self._ends = [bar for bar, _ in pieces], np.array([ends for _, ends in pieces]).reshape(-1, 2, 3)
        self._plates = structure.plates
        self._normals = np.array([plate.face.normal for plate in self._plates]).reshape(-1, 3)
        boxes = [[plate.face.outline.min(axis=0), plate.face.outline.max(axis=0)] for plate in self._plates]
        self._boxes, self._bar_boxes = np.array(boxes).reshape(-1, 2, 3), np.sort(self._ends, axis=1)
        self._areas: dict[Plate, BaseGeometry] = {}
        self._lengths: dict[object, list[tuple[float, Array]]] = defaultdict(list)

    def split(self, load: Load, surface: Surface | None) -> tuple[list[tuple[Member, float]], list[Item]]:
        """The members in an element's place, each with its share of the load, and the parts that have none."""
        if surface:
            return self._slab(load, surface)
        if load.line and math.dist(*load.line) > 0:
            return self._line(load, np.array(load.line))
        column = self._column(np.array(load.line[0] if load.line else load.point))
        return ([(column, 1.0)], []) if column else ([], [(load, None)])

    def _slab(self, load: Load, surface: Surface) -> tuple[list[tuple[Member, float]], list[Item]]:
        face, held = surface.face, []
        rest: BaseGeometry = area_of(face.polygon)
        thickness = min(max(_section(load), tol.INSIDE_FACE), tol.OUTSIDE)
        for index in _near(self._boxes, face.outline, thickness + tol.ABOVE_SLAB):
            plate = self._plates[index]
            if abs(self._normals[index] @ face.normal) < _SAME_WAY or _is_skin(load, plate, 1.0):
                continue
            free = self._areas.get(plate, plate.face.polygon)
            common = area_of(rest.intersection(_seen(free, plate.face, face)))
            if common.area < tol.SAME_STATION**2:
                continue
            centre = face.plane.to_space(shapely.get_coordinates(common.centroid)[0])
            depth = (centre - plate.face.plane.origin) @ self._normals[index] / (self._normals[index] @ face.normal)
            if -tol.INSIDE_FACE < depth < thickness + tol.ABOVE_SLAB:
                self._areas[plate] = area_of(free.difference(_seen(common, face, plate.face)))
                rest = area_of(rest.difference(common))
                held.append((plate, common.area))
        if not held:
            return [], [(load, surface)]
        parts = [Face(face.plane, part) for part in polygons(rest, tol.SAME_STATION**2)]
        whole = sum(area for _, area in held) + sum(part.area for part in parts)
        return [(plate, area / whole) for plate, area in held], [
            (replace(load, force=_times(load.force, part.area / whole)), _part_of(surface, part)) for part in parts
        ]

    def _line(self, load: Load, ends: Array) -> tuple[list[tuple[Member, float]], list[Item]]:
        length = math.dist(*ends)
        way, wall = (ends[1] - ends[0]) / length, load.zone == "wall"
        free, held = [(0.0, length)], []
        for member, key, piece in self._walls(load, ends, way) if wall else self._beams(ends, way):
            open_ranges = [_along(piece, ends[0], way)]
            for z, taken in self._lengths[key]:
                if not wall or abs(z - ends[0, 2]) < tol.PROBE:
                    open_ranges = _without(open_ranges, _along(taken, ends[0], way))
            for low, high in open_ranges:
                for a, b in [(max(low, a), min(high, b)) for a, b in free if min(high, b) - max(low, a) > tol.ON_EDGE]:
                    self._lengths[key].append((ends[0, 2], ends[0] + np.outer((a, b), way)))
                    held.append((member, b - a))
                    free = _without(free, (a, b))
        if not held:
            pier = self._column(ends.mean(axis=0)) if wall and length < tol.PIER else None
            return ([(pier, 1.0)], []) if pier else ([], [(load, None)])
        free = [(a, b) for a, b in free if b - a > tol.INSIDE_FACE]  # Members run on to the centre of a joint.
        missing = sum(b - a for a, b in free) / length
        parts = [
            replace(load, line=(vec3(ends[0] + a * way), vec3(ends[0] + b * way)), force=_times(load.force, share))
            for a, b in free
            for share in [(b - a) / length]
        ]
        covered = sum(extent for _, extent in held)
        return [(member, (1 - missing) * extent / covered) for member, extent in held], [(p, None) for p in parts]

    def _walls(self, load: Load, ends: Array, way: Array) -> Iterator[tuple[Member, object, Array]]:
        """Upright plates over a wall's foot, each with its extent there, whatever its doors and windows."""
        probe = ends + _PROBE
        for index in _near(self._boxes, probe, tol.INSIDE_FACE):
            plate, normal = self._plates[index], self._normals[index]
            if plate.face.pitch < tol.UPRIGHT or abs(normal @ way) > math.sin(math.radians(tol.SAME_WAY)):
                continue
            outline, (low, high) = plate.face.outline, self._boxes[index, :, 2]
            if _is_skin(load, plate, min(high - ends[0, 2], tol.STOREY)):
                continue
            along = (outline - probe[0]) @ way
            middle = probe[0] + way * np.clip((along.min(), along.max()), 0, math.dist(*ends)).mean()
            if low <= probe[0, 2] < high and abs((middle - outline[0]) @ normal) < tol.INSIDE_FACE:
                yield plate, plate, probe[0] + np.outer((along.min(), along.max()), way)

    def _beams(self, ends: Array, way: Array) -> Iterator[tuple[Member, object, Array]]:
        """Pieces of bars along a beam's axis, the nearest first."""
        near = _near(self._bar_boxes, ends, tol.BESIDE_AXIS)
        pieces = self._ends[near]
        runs, offsets = pieces[:, 1] - pieces[:, 0], pieces.mean(axis=1) - ends[0]
        offsets = offsets - np.outer(offsets @ way, way)
        distances = np.linalg.norm(offsets, axis=1)
        found = (np.abs(runs @ way) > _SAME_WAY * np.linalg.norm(runs, axis=1)) & (distances < tol.BESIDE_AXIS)
        found &= np.linalg.norm(offsets[:, :2], axis=1) < tol.INSIDE_FACE
        for index in near[found][np.argsort(distances[found], kind="stable")].tolist():
            yield self._bars[index], index, self._ends[index]

    def _column(self, foot: Array) -> Member | None:
        """The upright bar above a point, or the wall that takes the column in."""
        probe = foot + _PROBE
        for index in _near(self._bar_boxes, probe[None], tol.INSIDE_FACE):
            start, end = self._ends[index]
            rise = end[2] - start[2]
            if abs(rise) > math.sin(math.radians(tol.UPRIGHT)) * math.dist(start, end):
                fraction = (probe[2] - start[2]) / rise
                if 0 <= fraction <= 1 and math.dist(start + fraction * (end - start), probe) < tol.INSIDE_FACE:
                    return self._bars[int(index)]
        for index in _near(self._boxes, probe[None], tol.ABOVE_SLAB):
            face = self._plates[index].face
            off = abs((probe - face.plane.origin) @ face.normal)
            beside = face.polygon.distance(shapely.Point(face.plane.to_plane(probe)))
            if face.pitch > tol.UPRIGHT and off < tol.ABOVE_SLAB and beside < tol.ON_EDGE:
                return self._plates[int(index)]
        return None


def _near(boxes: Array, points: Array, margin: float) -> Indices:
    inside = (boxes[:, 0] <= points.max(axis=0) + margin) & (boxes[:, 1] >= points.min(axis=0) - margin)
    return np.flatnonzero(inside.all(axis=1))


def _seen(shape: BaseGeometry, drawn_on: Face, seen_from: Face) -> BaseGeometry:
    """A shape in one face's plane, moved into another's: plumb, unless they are steep."""

    def move(uv: Array) -> Array:
        points = drawn_on.plane.to_space(uv)
        if seen_from.pitch < tol.UPRIGHT:
            points[:, 2] = seen_from.plane.z_at(points[:, :2])
        return seen_from.plane.to_plane(points)

    return area_of(shapely.transform(shape, move))


def _part_of(surface: Surface, part: Face) -> Surface:
    outline, holes = tuple(map(vec3, part.outline)), tuple(tuple(map(vec3, hole)) for hole in part.holes)
    return replace(surface, outline=outline, holes=holes, area=part.area, centroid=part.centroid)


def _along(ends: Array, start: Array, way: Array) -> _Range:
    low, high = sorted(((ends - start) @ way).tolist())
    return low, high


def _without(ranges: list[_Range], cut: _Range) -> list[_Range]:
    parts = [part for low, high in ranges for part in ((low, min(high, cut[0])), (max(low, cut[1]), high))]
    return [(low, high) for low, high in parts if high > low]
