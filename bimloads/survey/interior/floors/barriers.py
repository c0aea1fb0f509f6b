"""The edges of floors where people could fall: free edges of balconies, and barriers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.interior import Barrier, Floor
from bimloads.building.model import Element
from bimloads.geometry import Array, Vec3, vec3
from bimloads.geometry.mesh import extremes, normals_and_areas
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


class _Handrails:
    """Those faces of some railings that are at the height of a hand above one floor."""

    def __init__(self, floor: Floor, railings: Sequence[_Railing]) -> None:
        tops = np.concatenate([np.empty((0, 3, 3)), *(railing.tops for railing in railings)])
        heights = extremes(tops[:, :, 2] - floor.face.plane.z_at(tops[:, :, :2]))[1]
        at_hand = np.flatnonzero((heights > tol.RAIL_HEIGHTS[0]) & (heights < tol.RAIL_HEIGHTS[1]))
        self._railings, self._heights, self._plans = railings, heights[at_hand], tops[at_hand, :, :2]
        self._owners = np.repeat(np.arange(len(railings)), [len(railing.tops) for railing in railings])[at_hand]
        self._corners = np.ascontiguousarray(self._plans[:, 0])
        """One of each face, which is enough to pass over most of them."""

    def along(self, floor: Floor, edge: Array) -> Iterator[Barrier]:
        """The stretches of an edge that have a rail beside them."""
        length = math.dist(*edge)
        along = (edge[1] - edge[0]) / length
        across = np.array([along[1], -along[0]])
        near = np.flatnonzero(np.abs(self._corners @ across - edge[0] @ across) < tol.REACH)
        if not len(near):
            return
        close = shapely.dwithin(shapely.LineString(edge), [railing.box for railing in self._railings], tol.REACH)
        near = near[close[self._owners[near]]]
        offsets = (self._plans[near] - edge[0]).reshape(-1, 2)
        starts, ends = extremes(np.clip(offsets @ along, 0, length).reshape(-1, 3))
        beside = np.flatnonzero((extremes(np.abs(offsets @ across).reshape(-1, 3))[1] < tol.REACH) & (ends > starts))
        order = beside[np.argsort(starts[beside])]
        gaps = starts[order[1:]] > np.maximum.accumulate(ends[order])[:-1] + tol.SHORTEST_EDGE
        for run in np.split(order, np.flatnonzero(gaps) + 1) if len(order) else ():
            start, end = starts[run[0]], ends[run].max()
            if end - start > tol.REACH + tol.JOINT:
                line = _lifted(floor, edge[0] + np.outer([start, end], along))
                elements = sorted({self._railings[owner].element for owner in set(self._owners[near[run]].tolist())})
                yield Barrier(*line, round(float(self._heights[near[run]].max()), 3), floor, tuple(elements))


def with_edges(floors: Sequence[Floor], elements: Sequence[Element], shell: Shell) -> tuple[list[Floor], list[Barrier]]:
    """The floors with their free edges, and a barrier along each of those and wherever a railing guards a drop."""
    stack, rails = by_place(floors), Stack(_rails(elements, floors))
    finished, barriers = [], []
    for floor in floors:
        low, high = floor.face.z_range
        near = rails.near(floor.face.plan, low + tol.RAIL_HEIGHTS[0], high + tol.RAIL_HEIGHTS[1], tol.REACH)
        outdoors = floor.kind in ("balcony", "terrace")
        if not near and not outdoors:
            finished.append(floor)
            continue
        handrails = _Handrails(floor, near)
        edges = [edge for edge in _sides(floor) if outdoors or any(handrails.along(floor, edge))]
        edges = list(_open_parts(floor, edges, stack, shell.inside(high) if outdoors else None)) if edges else []
        edged = replace(floor, free_edges=tuple(_lifted(floor, edge) for edge in edges)) if outdoors else floor
        finished.append(edged)
        for edge in edges:
            guarded = list(handrails.along(edged, edge))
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
