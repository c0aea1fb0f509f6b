"""Elements that the project file calls a floor, a balcony or a roof are one, whatever their shape and place."""

import math
from collections.abc import Sequence
from dataclasses import replace

from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.mesh import joined, plane_groups, upward
from bimloads.geometry.outlines import area_of, is_wider, union
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.volumes import settled
from bimloads.survey.interior.walkable import WALKED_ROLES, FloorKind, Surface, height_over, stacked


def with_given(surfaces: Sequence[Surface], flights: Sequence[Surface], elements: Sequence[Element]) -> list[Surface]:
    """The floors with whatever of those elements the rules have left out, and with the balconies as such."""
    found = list(surfaces)
    for face in (face for element in elements if element.given_role in WALKED_ROLES for face in _faces(element)):
        low, high = face.z_range
        near = stacked([*found, *flights]).near(face.plan, low - tol.NEAR_LEVEL, high + tol.NEAR_LEVEL)
        same = [other for other in near if abs(height_over(other, face)) < tol.NEAR_LEVEL]
        if face.kind == "balcony":
            others = [other for other in same if other in found and other.kind != "balcony"]
            found = [part for other in found for part in (other.without(face.plan) if other in others else [other])]
            found += [
                p for o in others for p in replace(o, kind="balcony").over(area_of(o.plan.intersection(face.plan)))
            ]
        found += [part for part in face.without(union(other.plan for other in same)) if is_wider(part.plan, tol.TREAD)]
    return found


def without_roofs(surfaces: Sequence[Surface], elements: Sequence[Element]) -> tuple[list[Surface], list[Surface]]:
    """What is left of some surfaces beside the elements that are given as roofs, and what is not.

    A terrace or balcony stays, since only `accessible` under [[roofs]] can have made it one.
    """
    roofs = stacked([face for element in elements if element.given_role == "roof" for face in _faces(element)])
    kept, gone = [], []
    for surface in surfaces:
        low, high = surface.z_range
        near = (
            roofs.near(surface.plan, low - tol.SAME_LEVEL, high + tol.SAME_LEVEL)
            if surface.kind in ("floor", "ramp")
            else []
        )
        plan = union(roof.plan for roof in near if abs(height_over(roof, surface)) < tol.SAME_LEVEL)
        if plan.is_empty:
            kept.append(surface)
        else:
            kept += [part for part in surface.without(plan) if is_wider(part.plan, tol.LEDGE)]
            gone += [part for part in surface.over(surface.plan & plan) if is_wider(part.plan, tol.LEDGE)]
    return kept, gone


def _faces(element: Element) -> list[Surface]:
    """Its upper faces, the highest first."""
    tops, faces = upward(settled(element.triangles), tol.STEEPEST_FLIGHT), []
    for plane, group in plane_groups(tops, least_area=tol.CRUMB / 10):
        level = plane.normal[2] > math.cos(math.radians(tol.LEVEL_PITCH))
        kind: FloorKind = "balcony" if element.given_role == "balcony" else "floor" if level else "ramp"
        plan = joined(tops[group, :, :2])
        faces += [Surface(plane, part, kind, ((element.id, plan),)) for part in polygons(plan, tol.CRUMB)]
    return sorted(faces, key=lambda face: -round(face.z, 3))
