"""The faces that could be floors. A slab is one by its class; any other element by its shape and its place."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, Plane, polygons
from bimloads.geometry.mesh import areas_of, joined, normals_and_areas, plane_groups, upward
from bimloads.geometry.outlines import is_wider, share_inside, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.remembered import remembered
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.volumes import settled
from bimloads.survey.interior.walkable import WALKED_ROLES, FloorKind, Stack, Surface

Grade = Literal["slab", "plank", "other"]
"""A slab is a floor by itself. A plank is one beside a slab, or with others. Any other face needs evidence."""

_NEVER = ("door", "window", "opening", "space", "terrain", "plant")
_WAYS = ("stair", "ramp")
_LEVEL = math.cos(math.radians(tol.LEVEL_PITCH))


@dataclass(frozen=True, eq=False)
class Top:
    """A level upper face of an element."""

    element: Element
    plan: BaseGeometry
    z: float
    grade: Grade


def is_flight(element: Element) -> bool:
    """Whether the model calls it a stair, a ramp or a landing. One that is as flat and wide as a storey is a slab."""
    landing = element.role == "slab" and (element.subtype == "landing" or element.parent_role in _WAYS)
    if not (landing or element.role in _WAYS):
        return False
    x, y, height = element.bounds[1] - element.bounds[0]
    return bool(height > tol.LANDING or min(x, y) < tol.DEEPEST_BALCONY)


def upper_faces(elements: Sequence[Element]) -> tuple[list[Top], list[Surface]]:
    """The level faces that are wide enough to stand on, and the slabs that slope like a ramp."""
    tops, slopes = [], []
    for element in elements:
        for plane, plan, low, high in faces_of(element):
            grade = _grade(element, plan)
            if plane.normal[2] > _LEVEL and high - low < tol.NEAR_LEVEL:
                tops.append(Top(element, plan, (low + high) / 2, grade))
            elif grade != "other":
                kind: FloorKind = "floor" if plane.normal[2] > _LEVEL else "ramp"
                slopes += [Surface(plane, part, kind, ((element.id, plan),)) for part in polygons(plan, tol.CRUMB)]
    return tops, slopes


@remembered
def faces_of(element: Element) -> tuple[tuple[Plane, BaseGeometry, float, float], ...]:
    """The faces of one element that could be floors, each with its plan and its lowest and highest z."""
    return tuple(_faces(element)) if _may_be_floor(element) else ()


def _role(element: Element) -> str:
    return element.parent_role or "proxy" if element.role == "proxy" else element.role


def _height(element: Element) -> float:
    return float(element.bounds[1, 2] - element.bounds[0, 2])


def _is_slab(element: Element) -> bool:
    flooring = (element.role, element.subtype) == ("covering", "flooring")
    return flooring or element.role in _WAYS or _role(element) in ("slab", "roof")


def _may_be_floor(element: Element) -> bool:
    if element.given_role:
        return element.given_role in (*WALKED_ROLES, "roof")
    if element.role in _NEVER or is_flight(element) or element.parent_role in (*_NEVER, "curtain_wall"):
        return False
    if element.parent_role in _WAYS and element.role not in ("slab", *_WAYS):
        return False
    if (element.role, element.subtype) == ("covering", "ceiling") and _height(element) < tol.THICKEST_CEILING:
        return False
    x, y, _ = element.bounds[1] - element.bounds[0]
    return bool(min(x, y) > (tol.TREAD if _is_slab(element) else tol.LANDING))


def _grade(element: Element, plan: BaseGeometry) -> Grade:
    if _is_slab(element):
        return "slab"
    role, flat = _role(element), _height(element) < tol.HEADROOM
    if flat and role in ("beam", "plate"):
        return "plank"
    built = role in ("footing", "wall") or (flat and role != "covering")
    return "plank" if built and is_wider(plan, tol.RAFT) else "other"


def _faces(element: Element) -> Iterator[tuple[Plane, BaseGeometry, float, float]]:
    width = 0.0 if _is_slab(element) else tol.LANDING
    if width and not _has_a_broad_face(element.triangles):
        return
    tops = upward(settled(element.triangles), tol.STEEPEST_RAMP)
    areas = areas_of(tops)
    for plane, group in plane_groups(tops, least_area=tol.CRUMB / 10):
        if areas[group].sum() > max(tol.CRUMB, width**2):
            plan, heights = joined(tops[group, :, :2]), tops[group, :, 2]
            if not width or is_wider(plan, width):
                yield plane, plan, float(np.min(heights)), float(np.max(heights))


def _has_a_broad_face(triangles: Array) -> bool:
    """Spares the joining of triangles on oblique walls, beams and railings, whose level ones are all slender."""
    normals, areas = normals_and_areas(triangles)
    lying = np.abs(normals[:, 2]) > math.cos(math.radians(tol.STEEPEST_RAMP))
    longest = np.linalg.norm(triangles[lying] - triangles[lying][:, [1, 2, 0]], axis=2).max(axis=1)
    return bool((2 * areas[lying] > 0.7 * tol.LANDING * longest).any() or areas[lying].sum() > 2 * tol.RAFT**2)


def sifted(tops: Sequence[Top], access: Access, shell: Shell) -> tuple[list[Top], list[Top]]:
    """The tops that people could stand on, and those that their name alone shows to be ceilings."""
    ceilings = [top for top in tops if top.grade != "other" and _is_ceiling(top, access)]
    sure = [top for top in tops if top.grade != "other" and top not in ceilings]
    floors = Stack((top, top.plan, top.z, top.z) for top in sure)
    claimed = (_claimed(top, floors, access, shell) for top in tops if top.grade == "other")
    return [*sure, *filter(None, claimed)], ceilings


def _is_ceiling(top: Top, access: Access) -> bool:
    thin = not top.element.given_role and _height(top.element) < tol.THICKEST_CEILING
    return thin and access.called(top.element) == "ceiling" and not access.stood_on(top.plan, top.z, tol.THRESHOLD)


def _claimed(top: Top, floors: Stack[Top], access: Access, shell: Shell) -> Top | None:
    """What stands on a floor is furniture, and what lies low with no floor beneath it is a foundation."""
    element, plan, z = top.element, top.plan, top.z
    if share_inside(plan, union(f.plan for f in floors.near(plan, z - tol.HEADROOM, z + tol.HEADROOM))) > 0.5:
        return None
    flat, wide = _height(element) < tol.HEADROOM, is_wider(plan, tol.WALKWAY)
    if element.role == "covering" and is_wider(plan, tol.RAFT):
        on_a_storey = any(abs(storey.z - z) < tol.THRESHOLD for storey in shell.storeys)
        return replace(top, grade="slab") if on_a_storey or access.stood_on(plan, z, tol.THRESHOLD) else None
    if z < shell.ground_at(plan) + tol.LOWEST_STOREY and not floors.near(plan, -math.inf, z - tol.HEADROOM):
        return None
    beside = floors.near(plan, z - tol.LEDGE, z + tol.LEDGE, tol.REACH)
    landing = flat and _role(element) in ("footing", "wall")
    if wide and element.subtype != "ceiling" and (beside or landing or access.stood_on(plan, z, tol.THRESHOLD)):
        return replace(top, grade="slab")
    return replace(top, grade="plank") if flat and _height(element) > tol.THICKEST_CEILING else None
