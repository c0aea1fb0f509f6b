"""Stairs, landings and ramps, as a few planes through their treads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, Plane, half_plane, polygons, vec2, vec3
from bimloads.geometry.mesh import areas_of, joined, normals_and_areas, plane_groups, upward
from bimloads.geometry.outlines import area_of, is_wider, tidy, union, without_gaps
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.upper_faces import is_flight
from bimloads.survey.interior.remembered import remembered
from bimloads.survey.interior.volumes import settled
from bimloads.survey.interior.walkable import FloorKind, Surface, height_over, stacked

_OTHER_CLASSES = ("proxy", "footing", "member", "beam", "wall")
_LEVEL = math.cos(math.radians(tol.LEVEL_PITCH))
_FEWEST_STEPS = 4
_LEAST_TREAD = 0.123
"""In m²."""
_RISERS = (0.113, 0.233)
"""In m. The least and greatest rise of a step."""


@dataclass(frozen=True)
class _Tread:
    plan: Polygon
    centre: Array
    corners: Array
    is_landing: bool


def find_flights(elements: Sequence[Element]) -> list[Surface]:
    """Flights, landings and ramps. Where one is modelled twice, or has a finish, the larger is kept."""
    found = [surface for element in elements for surface in flights_of(element)]
    found.sort(key=lambda surface: -round(surface.plan.area, 2))
    stack, order = stacked(found), {surface: index for index, surface in enumerate(found)}
    kept = []
    for surface in found:
        near = stack.near(surface.plan, surface.z_range[0] - tol.NEAR_LEVEL, surface.z_range[1] + tol.NEAR_LEVEL)
        larger = [o.plan for o in near if order[o] < order[surface] and abs(height_over(o, surface)) < tol.NEAR_LEVEL]
        kept += surface.without(union(larger))
    return [surface for surface in kept if is_wider(surface.plan, tol.TREAD)]


@remembered
def flights_of(element: Element) -> tuple[Surface, ...]:
    """Those of one element, which as a rule has none."""
    return tuple(_surfaces(element)) if is_flight(element) or _is_stepped(element) else ()


def _is_stepped(element: Element) -> bool:
    """Whether an element of another class has even steps that move on as they rise, as shelves do not."""
    x, y, height = element.bounds[1] - element.bounds[0]
    if element.role not in _OTHER_CLASSES or element.given_role or min(x, y, height) < tol.LANDING:
        return False
    normals, areas = normals_and_areas(element.triangles)
    if areas[np.abs(normals[:, 2]) > _LEVEL].sum() < _FEWEST_STEPS * _LEAST_TREAD:
        return False
    tops = upward(element.triangles, tol.LEVEL_PITCH)
    heights, which = np.unique(np.round(tops[:, 0, 2] + 1.3e-4, 2), return_inverse=True)
    sizes = np.bincount(which, areas_of(tops))
    rises = np.diff(heights[sizes > _LEAST_TREAD])
    if ((rises > _RISERS[0]) & (rises < _RISERS[1])).sum() < max(_FEWEST_STEPS - 1, 0.4 * len(rises)):
        return False
    runs = _runs(list(_treads(tops, areas_of(tops))))
    rising = (Surface(plane, part, "stair", ()) for plane, plan in runs for part in polygons(plan))
    return any(np.ptp(run.z_range) > tol.LANDING and is_wider(run.plan, tol.LANDING) for run in rising)


def apart(decks: Sequence[Surface], flights: Sequence[Surface]) -> tuple[list[Surface], list[Surface]]:
    """Decks without what lies close under a flight, and flights without what lies in or close under a deck."""
    over_decks = stacked(decks)
    flights = [
        part
        for flight in flights
        for part in flight.without(
            union(
                area_of(_between(flight, deck, -tol.NEAR_LEVEL, tol.JOINT).intersection(deck.plan))
                for deck in over_decks.near(flight.plan, flight.z_range[0], flight.z_range[1] + tol.NEAR_LEVEL)
            )
        )
        if is_wider(part.plan, tol.TREAD)
    ]
    over_flights = stacked(flights)
    decks = [
        part
        for deck in decks
        for part in deck.without(
            union(
                _between(flight, deck, -tol.JOINT, tol.HEADROOM)
                for flight in over_flights.near(deck.plan, deck.z_range[0], deck.z_range[1] + tol.HEADROOM)
            )
        )
    ]
    return decks, flights


def _between(flight: Surface, deck: Surface, low: float, high: float) -> BaseGeometry:
    """The plan of the part of a flight that lies between two heights above a deck."""
    z = float(deck.plane.z_at(flight.plan.centroid.coords[0]))
    x, y, up = flight.plane.normal
    run = math.hypot(x, y)
    if run < 1e-6:
        return flight.plan if low < flight.z - z < high else Polygon()
    part: BaseGeometry = flight.plan
    uphill = np.array([-x, -y]) / run
    for height, towards in ((low, uphill), (high, -uphill)):
        contour = flight.plane.origin[:2] + uphill * (z + height - flight.plane.origin[2]) * up / run
        part = area_of(part.intersection(half_plane(vec2(contour), vec2(towards))))
    return part


def _surfaces(element: Element) -> Iterator[Surface]:
    tops = upward(settled(element.triangles), tol.STEEPEST_FLIGHT)
    normals, areas = normals_and_areas(tops)
    level = normals[:, 2] > _LEVEL
    treads = list(_treads(tops[level], areas[level]))
    planes = list(_runs(treads))
    if element.role == "ramp" or sum(tread.plan.area for tread in treads) < (areas * normals[:, 2])[~level].sum() / 2:
        planes += _slopes(tops[~level])
    for plane, plan in planes:
        kind: FloorKind = "ramp" if "ramp" in (element.role, element.parent_role) else "stair"
        yield from (Surface(plane, part, kind, ((element.id, plan),)) for part in tidy(plan) if part.area > tol.CRUMB)


def _slopes(tops: Array) -> list[tuple[Plane, BaseGeometry]]:
    """The sloping faces of a ramp, or of a stair that is modelled without steps."""
    groups = plane_groups(tops, tol.FACET_ANGLE, tol.FACET_GAP, least_area=tol.CRUMB / 10)
    plans = [(plane, joined(tops[group, :, :2])) for plane, group in groups]
    return [(plane, plan) for plane, plan in plans if is_wider(plan, tol.LEDGE)]


def _treads(tops: Array, areas: Array) -> Iterator[_Tread]:
    """The level faces that a foot fits on, from the lowest up."""
    order = np.argsort(tops[:, 0, 2], kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(tops[order, 0, 2]) > tol.JOINT / 2) + 1):
        if areas[group].sum() > tol.CRUMB:
            z = float(tops[group[-1], 0, 2])
            for plan in polygons(joined(tops[group, :, :2]), tol.CRUMB):
                if 4 * plan.area / plan.length > tol.TREAD * 2:
                    corners = shapely.get_coordinates(plan)
                    yield _Tread(plan, np.array([*plan.centroid.coords[0], z]), corners, is_wider(plan, tol.LANDING))


def _runs(treads: Sequence[_Tread]) -> Iterator[tuple[Plane, BaseGeometry]]:
    """Treads that follow each other, for as long as one plane fits them."""
    runs: list[list[_Tread]] = []
    for tread in treads:
        run = next((run for run in reversed(runs) if _continues(run, tread)), None)
        if run is None:
            runs.append([tread])
        else:
            run.append(tread)
    for run in runs:
        yield _plane(run), without_gaps(union(tread.plan for tread in run), tol.TREAD)


def _continues(run: Sequence[_Tread], tread: _Tread) -> bool:
    last = run[-1]
    if tread.is_landing or last.is_landing or not 0 < tread.centre[2] - last.centre[2] < tol.OFF_FLIGHT:
        return False
    if not last.plan.dwithin(tread.plan, tol.TREAD):
        return False
    plane = _plane([*run, tread])
    return all(np.abs(plane.z_at(t.corners) - t.centre[2]).max() < tol.OFF_FLIGHT for t in (*run, tread))


def _plane(run: Sequence[_Tread]) -> Plane:
    """Through the middle of the treads, rising from the first towards the last."""
    centres = np.array([tread.centre for tread in run])
    x, y, rise = (centres[-1] - centres[0]).tolist()
    going = math.hypot(x, y)
    if going < tol.JOINT:
        return Plane.level(float(centres[-1, 2]))
    normal = np.array([-rise * x / going, -rise * y / going, going]) / math.hypot(rise, going)
    return Plane(vec3(centres.mean(axis=0)), vec3(normal))
