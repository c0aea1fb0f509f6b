"""Spaces that a file gives as no IfcSpace with a body: outlines in plan, and spatial zones."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element, Model, Storey
from bimloads.geometry import Array
from bimloads.geometry.mesh import footprint
from bimloads.geometry.outlines import rings, union, without_fins
from bimloads.geometry.plan import polygons
from bimloads.ifc import tolerances as tol
from bimloads.ifc.meshing.curves import UnknownCurveError, curve_points
from bimloads.ifc.meshing.triangles import NOTHING
from bimloads.ifc.placements import Placements, moved
from bimloads.ifc.products import REPRESENTATION
from bimloads.ifc.records import Record
from bimloads.text import say

_SETS = {"IFCGEOMETRICCURVESET": (0,), "IFCGEOMETRICSET": (0,), "IFCANNOTATIONFILLAREA": (0, 1)}
"""Where each has its curves."""

_ZONE = "IfcSpatialZone"
_OF_SERVICES = ("thermal", "ventilation", "lighting")
"""Such zones follow the rooms less closely than any others."""


def outlined(space: Record, placements: Placements, radian: float, height: float | None) -> Array:
    """A prism on a space's outline, or a flat mesh if neither `height` nor a bounding box tells how high it is."""
    definition, matrix = space.one(REPRESENTATION), placements.of(space)
    shown = definition.all(2) if definition else []
    items = [item for one in shown if one.text(1).lower() in ("footprint", "plan", "") for item in one.all(3)]
    curves = [curve for item in items for curve in _curves(item)]
    try:
        lines = [curve_points(c, radian) * placements.length for c in curves if c.kind != "IFCCARTESIANPOINT"]
    except UnknownCurveError:
        return NOTHING
    if matrix is None or not (lines := [line for line in lines if len(line) > 1]):
        return NOTHING
    edges = shapely.union_all([shapely.LineString(line[:, :2]) for line in lines], grid_size=tol.OUTLINE_GRID)
    plan = shapely.build_area(edges)
    if plan.is_empty and len(lines) == 1 and len(lines[0]) > 2:
        plan = shapely.make_valid(shapely.Polygon(lines[0][:, :2]))
    boxes = [(item.real(3) or 0.0) for one in shown for item in one.all(3) if item.kind == "IFCBOUNDINGBOX"]
    floor = min(float(line[:, 2].min()) for line in lines)
    return moved(prism(plan, floor, floor + (height or max([0.0, *boxes]) * placements.length)), matrix)


def _curves(item: Record) -> list[Record]:
    return [curve for position in _SETS[item.kind] for curve in item.all(position)] if item.kind in _SETS else [item]


def prism(plan: BaseGeometry, bottom: float, top: float) -> Array:
    """Triangles that face outwards; only those of its top if it has no height."""
    faces = [NOTHING]
    for polygon in polygons(plan):
        pieces = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(polygon)))
        flat = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
        faces.append(_at(flat, top))
        if top > bottom:
            faces.append(_at(flat[:, ::-1], bottom))
            for ring in rings(polygon):
                a, b = (_at(ends, bottom) for ends in (ring, np.roll(ring, -1, axis=0)))
                c, d = _at(b[:, :2], top), _at(a[:, :2], top)
                faces += [np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)]
    return np.concatenate(faces)


def _at(points: Array, z: float) -> Array:
    return np.concatenate([points, np.full((*points.shape[:-1], 1), z)], axis=-1)


def on_its_storey(space: Element, triangles: Array, storeys: Sequence[Storey]) -> Element:
    """An outline is a drawing in plan, which is often left at z = 0 whatever its storey."""
    floor = float(triangles[..., 2].min())
    level = next((storey.z for storey in storeys if storey.id == space.storey), floor)
    lift = level - floor if abs(level - floor) > tol.STOREY_FIT else 0.0
    return replace(space, triangles=np.add(triangles, (0, 0, lift)))


def with_zones_as_spaces(model: Model) -> Model:
    """A zone is a space only where there is neither a space nor a smaller zone."""
    spaces = [element for element in model.elements if element.role == "space" and len(element.triangles)]
    if not any(space.ifc_class == _ZONE for space in spaces):
        return model
    plans = {space: footprint(space.triangles, way="quick") for space in spaces}
    taken = {space: plan for space, plan in plans.items() if space.ifc_class != _ZONE}
    zones = [space for space in spaces if space not in taken]
    changed: dict[Element, Element | None] = {}
    for zone in sorted(zones, key=lambda zone: (zone.subtype in _OF_SERVICES, plans[zone].area)):
        changed[zone] = _remainder(zone, plans[zone], taken)
        taken |= {zone: plans[zone]} if changed[zone] else {}
    gone = (zone.left_out("duplicate", say("A zone over other spaces")) for zone in zones if not changed[zone])
    elements = tuple(filter(None, (changed.get(element, element) for element in model.elements)))
    return replace(model, elements=elements, left_out=(*model.left_out, *gone))


def _remainder(zone: Element, plan: BaseGeometry, taken: Mapping[Element, BaseGeometry]) -> Element | None:
    bottom, top = zone.bounds[:, 2].tolist()
    heights = bottom - tol.STOREY_FIT, max(top - tol.STOREY_FIT, bottom + tol.STOREY_FIT)
    covered = union(other for space, other in taken.items() if heights[0] < space.bounds[0, 2] < heights[1])
    if plan.intersection(covered).area < tol.NARROWEST_ZONE**2:
        return zone
    triangles = prism(without_fins(plan.difference(covered), tol.NARROWEST_ZONE), bottom, top)
    return replace(zone, triangles=triangles) if len(triangles) else None
