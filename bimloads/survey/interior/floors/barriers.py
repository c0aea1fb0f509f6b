"""The edges of floors where people could fall: free edges of balconies, and barriers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.interior import Barrier, Floor
from bimloads.building.model import Element
from bimloads.geometry import Array, Vec3, vec3
from bimloads.geometry.mesh import normals_and_areas
from bimloads.geometry.outlines import grown, sides, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.layout import by_place
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.walkable import Stack, box_of


@dataclass(frozen=True, eq=False)
class _Railing:
    """The upper faces of a railing's bars, and its box in plan."""

    element: str
    tops: Array
    box: BaseGeometry

    @cached_property
    def corners(self) -> Array:
        """One corner of each face in plan, which is enough to pass over most of them."""
        return np.ascontiguousarray(self.tops[:, 0, :2])


def with_edges(floors: Sequence[Floor], elements: Sequence[Element], shell: Shell) -> tuple[list[Floor], list[Barrier]]:
    """The floors with their free edges, and a barrier along each of those and wherever a railing guards a drop."""
    stack, rails = by_place(floors), Stack(_rails(elements, floors))
    finished, barriers = [], []
    for floor in floors:
        low, high = floor.face.z_range
        near = rails.near(floor.face.plan, low + tol.RAIL_HEIGHTS[0], high + tol.RAIL_HEIGHTS[1], tol.REACH)
        outdoors = floor.kind in ("balcony", "terrace")
        edges = _sides(floor) if near or outdoors else []
        if not outdoors:
            edges = [edge for edge in edges if any(_guarded(floor, edge, near))]
        edges = list(_open_parts(floor, edges, stack, shell.inside(high) if outdoors else None)) if edges else []
        edged = replace(floor, free_edges=tuple(_lifted(floor, edge) for edge in edges)) if outdoors else floor
        finished.append(edged)
        for edge in edges:
            guarded = list(_guarded(edged, edge, near))
            if outdoors and high > shell.ground_at(floor.face.plan) + tol.NEAR_LEVEL:
                height = max((barrier.height for barrier in guarded), default=tol.USUAL_BARRIER)
                railings = tuple(dict.fromkeys(e for barrier in guarded for e in barrier.elements))
                guarded = [Barrier(*_lifted(floor, edge), height, edged, railings or floor.elements)]
            barriers += guarded
    return finished, barriers


def _rails(
    elements: Sequence[Element], floors: Sequence[Floor]
) -> Iterator[tuple[_Railing, BaseGeometry, float, float]]:
    """Railings, and stairs whose mesh rises so far above their treads that it must include one."""
    heads: dict[str, float] = {}
    for floor in floors:
        if floor.kind == "stair" and floor.elements:
            heads[floor.elements[0]] = max(heads.get(floor.elements[0], -math.inf), floor.face.z_range[1])
    for element in elements:
        if element.role in ("railing", "stair"):
            low, high = element.bounds[:, 2].tolist()
            if element.role == "railing" or high > heads.get(element.id, math.inf) + tol.RAIL_HEIGHTS[0]:
                lying = np.abs(normals_and_areas(element.triangles)[0][:, 2]) > 0.5
                box = box_of(element.bounds)
                tops = element.triangles[lying] if lying.any() else element.triangles
                yield _Railing(element.id, tops, box), box, low, high


def _sides(floor: Floor) -> list[Array]:
    """With the floor on their left."""
    edges = sides(shapely.simplify(floor.face.plan, tol.JOINT / 3))
    return [edge for edge in edges if math.dist(*edge) > tol.SHORTEST_EDGE]


def _open_parts(
    floor: Floor, edges: Sequence[Array], floors: Stack[Floor], building: BaseGeometry | None
) -> Iterator[Array]:
    """The stretches of its sides beyond which lies no other floor and no building."""
    plan, (low, high) = floor.face.plan, floor.face.z_range
    others = [f for f in floors.near(plan, low - tol.OFF_FLIGHT, high + tol.OFF_FLIGHT, tol.PROBE) if f is not floor]
    plans = np.array([other.face.plan for other in others], dtype=object)
    for edge in edges:
        dx, dy = (edge[1] - edge[0]) / math.dist(*edge)
        outwards, middle = tol.PROBE * np.array([dy, -dx]), edge.mean(axis=0)
        z = floor.face.plane.z_at(middle)
        probe = shapely.LineString(edge + outwards)
        met = [others[index].face for index in np.flatnonzero(shapely.intersects(probe, plans))]
        beyond: list[BaseGeometry] = [face.plan for face in met if abs(face.plane.z_at(middle) - z) < tol.OFF_FLIGHT]
        beyond += [building] if building and building.intersects(probe) else []
        for part in shapely.get_parts(probe.difference(grown(union(beyond), tol.JOINT / 100)) if beyond else probe):
            if part.length > tol.SHORTEST_EDGE:
                yield shapely.get_coordinates(part)[[0, -1]] - outwards


def _lifted(floor: Floor, edge: Array) -> tuple[Vec3, Vec3]:
    start, end = np.column_stack([edge, floor.face.plane.z_at(edge)])
    return vec3(start), vec3(end)


def _guarded(floor: Floor, edge: Array, railings: Sequence[_Railing]) -> Iterator[Barrier]:
    """The stretches of an edge that have a rail beside them, at the height of a hand."""
    length = math.dist(*edge)
    along = (edge[1] - edge[0]) / length
    across = np.array([along[1], -along[0]])
    spans: list[tuple[float, float, float, str]] = []
    line = shapely.LineString(edge)
    for railing in (railing for railing in railings if line.dwithin(railing.box, tol.REACH)):
        near = railing.tops[np.abs(railing.corners @ across - edge[0] @ across) < tol.REACH]
        beside = near[(np.abs((near[:, :, :2] - edge[0]) @ across) < tol.REACH).all(axis=1)]
        heights = (beside[:, :, 2] - floor.face.plane.z_at(beside[:, :, :2])).max(axis=1, initial=-math.inf)
        at_hand = (heights > tol.RAIL_HEIGHTS[0]) & (heights < tol.RAIL_HEIGHTS[1])
        stations = np.clip((beside[at_hand, :, :2] - edge[0]) @ along, 0, length)
        rows = np.column_stack([stations.min(axis=1), stations.max(axis=1), heights[at_hand]])
        spans += [
            (start, end, height, railing.element) for start, end, height in rows[rows[:, 1] > rows[:, 0]].tolist()
        ]
    runs: list[list[tuple[float, float, float, str]]] = []
    reach = -math.inf
    for span in sorted(spans):
        if span[0] > reach + tol.SHORTEST_EDGE:
            runs.append([])
        runs[-1].append(span)
        reach = max(reach, span[1])
    for run in runs:
        start, end = run[0][0], max(span[1] for span in run)
        if end - start > tol.REACH + tol.JOINT:
            ends = _lifted(floor, edge[0] + np.outer([start, end], along))
            yield Barrier(*ends, round(max(span[2] for span in run), 3), floor, tuple(sorted({s[3] for s in run})))
