"""What the wind meets of the chimneys, plant and panels on a roof."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import shapely

from bimloads.building.envelope import Obstacle, Roof
from bimloads.building.model import Element
from bimloads.geometry import Array, Face, Plane, vec2
from bimloads.geometry.mesh import joined, plane_groups, upward
from bimloads.geometry.outlines import area_of, is_wider, sides, tidy, union, without_gaps
from bimloads.survey.envelope.exposed.tolerances import FACET_GAP, LEAST_TILT, LOWEST_SCREEN, SMALLEST_FACET
from bimloads.survey.envelope.parts.walls import hulls
from bimloads.survey.envelope.tolerances import DECK_JOINT, FLAT_PITCH, SAME_PLANE, THICKEST_WALL, TOUCHING, YARD_WIDTH

_MOST_SIDES = 12
"""An outline with more is taken as the rectangle round it."""
_PANELLED = 0.53
"""Tilted planes over this share of an obstacle's plan make it a panel, and not a box."""
_MOST_PANELS = 31
"""A top with more planes is a cowl or a dome."""


def with_plant(roof: Roof, by_id: Mapping[str, Element]) -> Roof:
    """The roof with the faces of its obstacles."""
    return replace(roof, obstacles=tuple(replace(o, faces=_faces(o, roof, by_id)) for o in roof.obstacles))


def _faces(obstacle: Obstacle, roof: Roof, by_id: Mapping[str, Element]) -> tuple[Face, ...]:
    elements = [by_id[name] for name in obstacle.elements if name in by_id]
    middle = obstacle.outline.point_on_surface()
    beneath = min((part.face for part in roof.faces), key=lambda face: round(face.plan.distance(middle), 3))
    panels = list(_panels(obstacle, elements, beneath))
    if sum(face.plan_area for face in panels) > _PANELLED * obstacle.outline.area:
        return tuple(panels)
    if not _is_box(obstacle, elements):
        return ()
    return tuple(_sides(obstacle, roof, max((float(e.bounds[1, 2]) for e in elements), default=math.inf)))


def _is_box(obstacle: Obstacle, elements: list[Element]) -> bool:
    """False for what is long and thin, or stands round an empty place. Its elements are then taken as screens."""
    outline = shapely.Polygon(obstacle.outline.exterior)
    if not elements or outline.length < 4 * YARD_WIDTH:
        return True
    seen = union(hulls([element.triangles for element in elements])).intersection(outline)
    return is_wider(outline, THICKEST_WALL) and seen.area > outline.area / 2


def _panels(obstacle: Obstacle, elements: list[Element], beneath: Face) -> Iterator[Face]:
    """Its planes that the sky sees and that are tilted, against the roof too."""
    if not elements or any(element.role in ("chimney", "wall") for element in elements):
        return
    triangles = np.concatenate([upward(element.triangles) for element in elements])
    groups = plane_groups(triangles, SAME_PLANE, TOUCHING, 2 * SMALLEST_FACET, _MOST_PANELS)
    left = area_of(obstacle.outline)
    for plane, indices in sorted(groups, key=lambda group: -round(triangles[group[1], :, 2].mean(), 3)):
        plan = without_gaps(joined(triangles[indices, :, :2]), DECK_JOINT)
        tilted = np.dot(plane.normal, beneath.normal) < math.cos(math.radians(LEAST_TILT))
        if tilted and plane.normal[2] < math.cos(math.radians(FLAT_PITCH)):
            seen = union(tidy(plan.intersection(left), LOWEST_SCREEN / 4))
            yield from plane.faces_over(seen)
        left = area_of(left.difference(plan))


def _sides(obstacle: Obstacle, roof: Roof, top: float) -> Iterator[Face]:
    outline = shapely.Polygon(obstacle.outline.exterior).simplify(FACET_GAP / 4)
    if shapely.get_num_coordinates(outline) > _MOST_SIDES + 1:
        outline = shapely.oriented_envelope(outline)
    for ends in sides(outline):
        feet = _roof_at(ends, roof)
        tops = np.maximum(np.minimum(feet + obstacle.height, top), feet + TOUCHING / 8)
        if (length := math.dist(*ends)) > TOUCHING and (tops - feet).mean() > TOUCHING:
            polygon = shapely.Polygon([(0, feet[0]), (length, feet[1]), (length, tops[1]), (0, tops[0])])
            yield Face(Plane.upright(vec2(ends[0]), vec2(ends[1])), polygon)


def _roof_at(points: Array, roof: Roof) -> Array:
    plans = np.array([part.face.plan for part in roof.faces], dtype=object)
    nearest = shapely.distance(np.asarray(shapely.points(points))[:, None], plans[None]).round(3).argmin(axis=1)
    return np.array([roof.faces[index].face.plane.z_at(point) for index, point in zip(nearest, points, strict=True)])
