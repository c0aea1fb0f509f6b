"""Outdoor surfaces that the sky does not see, and outdoor floors that are no roof, as roofs for snow and wind."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimloads.building.envelope import Body, Roof, RoofEdge, RoofFace
from bimloads.building.interior import Floor
from bimloads.building.volume import Volume
from bimloads.geometry import Face, polygons, vec2, vec3
from bimloads.geometry.outlines import area_of, grown, is_wider, tidy, union
from bimloads.layout.cases import surface_kind
from bimloads.layout.steps import steps_round
from bimloads.loads.result import SurfaceKind
from bimloads.text import say

JOINT = 0.033
"""In m. Faces this close in plan touch, and a narrower strip is left over from clipping."""
IN_PLANE = 0.113
"""In m. A face that keeps this close to a roof's plane continues it."""
SAME_DECK = 0.53
"""In m. A floor this close above or below a roof is that roof, or its finish."""
WALL_BEYOND = 0.39
"""In m. A wall is looked for this far beyond an edge, since a balcony may stop short of it."""
FLAT = 4.95
"""In degrees. A flatter face has only a fall."""


def with_covered(body: Body) -> Body:
    """The body with its sheltered faces among its roofs.

    One that continues a roof becomes part of that roof's face. Each of the others is a roof of its own, "B1-U1", ...
    """
    if not body.sheltered:
        return body
    roofs, volume = list(body.roofs), Volume([body])
    waiting, count = [part for part in body.sheltered if not grown(area_of(part.face.plan), -JOINT / 2).is_empty], 0
    while waiting:
        hosted = ((part, host) for part in waiting if (host := _host(part, roofs)))
        if found := next(hosted, None):
            part, (number, index, joined) = found
            roofs[number] = _extended(roofs[number], index, part, joined)
        else:
            part, count = waiting[0], count + 1
            roofs.append(lone_roof(f"{body.id}-U{count}", [part], body, canopy=part.canopy))
        waiting.remove(part)
    return replace(body, roofs=tuple(_with_walls(roof, volume) if roof.covered else roof for roof in roofs))


def lone_roof(name: str, parts: Sequence[RoofFace], body: Body, *, canopy: bool) -> Roof:
    """Faces of one plane as a roof, which is covered where another of the body's lies above it."""
    face = parts[0].face
    z, plan = face.centroid[2], union(area_of(part.face.plan) for part in parts)
    tiers = [(round(t.outline.distance(plan), 1), t.top_z < z - SAME_DECK, t.top_z) for t in body.tiers]
    above = (
        p.face for roof in body.roofs for p in roof.faces if p.face.z_range[1] > z and p.face.plan.intersects(plan)
    )
    covered = tuple(tidy(plan.intersection(union(area_of(other.plan) for other in above))))
    pitched, (x, y) = face.pitch >= FLAT, face.facing
    return Roof(
        name,
        "canopy" if canopy else "secondary",
        "monopitch" if pitched else "flat",
        tuple(parts),
        tiers.index(min(tiers)),
        (-y, x) if pitched else body.axis,
        (round(face.pitch, 2) if pitched else 0.0,),
        covered=covered,
    )


def by_cover(face: Face, roof: Roof) -> Iterator[tuple[Face, SurfaceKind, str | None]]:
    """A piece of a roof, cut where it passes under something else. Each part has its kind, and what is assumed."""
    kind = surface_kind(roof)
    near = list(compress(roof.covered, shapely.intersects(roof.covered, face.plan))) if roof.covered else []
    if not near:
        yield face, kind, None
        return
    whole = area_of(face.plan)
    under = area_of(whole.intersection(union(near)))
    if not (inside := polygons(under, JOINT**2)):
        yield face, kind, None
        return
    outside = tidy(whole.difference(under), JOINT / 100)
    note = say("It lies under a higher roof or floor, and is loaded as if it did not.")
    for piece in [part for plan in inside for part in face.plane.faces_over(plan)] if outside else [face]:
        yield piece, "canopy" if kind == "canopy" else "sheltered", note
    yield from ((piece, kind, None) for plan in outside for piece in face.plane.faces_over(plan))


def unroofed(floor: Floor, roofs: Iterable[Roof]) -> BaseGeometry:
    """The plan of a floor, without what is one of some roofs already."""
    plan, same = area_of(floor.face.plan), []
    for face in (part.face for roof in roofs for part in roof.faces):
        if face.plan.intersects(plan) and (shared := area_of(area_of(face.plan).intersection(plan))).area:
            middle = shapely.get_coordinates(shared.centroid)[0]
            if abs(face.plane.z_at(middle) - floor.face.plane.z_at(middle)) < SAME_DECK:
                same.append(area_of(face.plan))
    return area_of(plan.difference(union(same)))


def flights_outdoors(floors: Sequence[Floor], bodies: Sequence[Body]) -> list[tuple[int, Floor]]:
    """The stairs, landings and ramps that stand in the open, each with the index of the nearest body."""
    flights = [floor for floor in floors if floor.kind in ("stair", "ramp")]
    if not flights:
        return []
    indoors = Volume(bodies).holds(np.array([floor.face.inner_point for floor in flights]), slack=JOINT)
    outdoors = ((nearest_body(floor.face.plan, bodies), floor) for floor in np.array(flights, dtype=object)[~indoors])
    return [(index, floor) for index, floor in outdoors if floor.face.z_range[1] > bodies[index].ground_z + JOINT]


def nearest_body(plan: BaseGeometry, bodies: Sequence[Body]) -> int:
    """Its index."""
    return min(range(len(bodies)), key=lambda i: round(min(t.outline.distance(plan) for t in bodies[i].tiers), 3))


def _host(part: RoofFace, roofs: Sequence[Roof]) -> tuple[int, int, Face] | None:
    """The roof and the face that a part continues, and the two as one. The top of a room continues no canopy."""
    plan, corners = area_of(part.face.plan), part.face.outline
    for number, roof in sorted(enumerate(roofs), key=lambda item: (item[1].role == "canopy") != part.canopy):
        for index, own in enumerate(roof.faces if part.canopy or roof.role != "canopy" else ()):
            face = own.face
            if np.abs(face.plane.z_at(corners[:, :2]) - corners[:, 2]).max() > IN_PLANE:
                continue
            if face.plan.dwithin(plan, JOINT):
                both = tidy(grown(union([grown(area_of(face.plan), JOINT), grown(plan, JOINT)]), -JOINT))
                if len(both) == 1 and len(faces := face.plane.faces_over(both[0])) == 1:
                    return number, index, faces[0]
    return None


def _extended(roof: Roof, index: int, part: RoofFace, joined: Face) -> Roof:
    own = roof.faces[index]
    added = tidy(area_of(joined.plan).difference(area_of(own.face.plan)))
    face = replace(own, face=joined, elements=tuple(dict.fromkeys((*own.elements, *part.elements))))
    gone = grown(area_of(part.face.plan), 2 * JOINT)
    edges = (piece for edge in roof.edges for piece in (_beyond(edge, gone) if edge.faces == (index,) else [edge]))
    return replace(
        roof,
        faces=(*roof.faces[:index], face, *roof.faces[index + 1 :]),
        edges=tuple(edges),
        covered=(*roof.covered, *added),
    )


def _beyond(edge: RoofEdge, region: BaseGeometry) -> Iterator[RoofEdge]:
    """What is left of an edge outside a region, unless it only ends there."""
    line = shapely.LineString([edge.start[:2], edge.end[:2]])
    if line.intersection(region).length < 5 * JOINT < line.length or not line.intersects(region):
        yield edge
        return
    ends = np.array([(*edge.start, edge.rise[0]), (*edge.end, edge.rise[1])])
    for part in shapely.get_parts(line.difference(region)):
        if part.length > JOINT:
            shares = sorted(math.dist(point, edge.start[:2]) / line.length for point in part.coords)
            start, end = (ends[0] + share * (ends[1] - ends[0]) for share in (shares[0], shares[-1]))
            yield replace(edge, start=vec3(start[:3]), end=vec3(end[:3]), rise=vec2((start[3], end[3])))


def _with_walls(roof: Roof, volume: Volume) -> Roof:
    """The roof with a step wherever a covered part of it ends at a taller wall."""
    rooms, steps = [prism for prism in volume.rooms.all if prism.name != roof.id], list[RoofEdge]()
    covered = union(roof.covered)
    for index, part in enumerate(roof.faces):
        for plan in tidy(area_of(part.face.plan).intersection(covered)) if is_wider(covered, JOINT) else ():
            for edge in steps_round(plan, part.face.plane, rooms, WALL_BEYOND):
                (x, y, _), middle = np.subtract(edge.end, edge.start), np.mean([edge.start, edge.end], axis=0)
                beyond = middle + np.array([y, -x, 0.0]) / math.hypot(x, y) * WALL_BEYOND + (0, 0, SAME_DECK)
                steps += [] if volume.air.hold(beyond[None])[0] else [replace(edge, faces=(index,))]
    return replace(roof, edges=(*roof.edges, *steps))
