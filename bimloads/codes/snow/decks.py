"""Snow on terraces that are no roof of a body, such as the deck of a basement that reaches beyond the walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from bimloads.building.building import Building
from bimloads.building.envelope import Roof, RoofEdge, RoofFace
from bimloads.building.interior import Floor
from bimloads.codes.snow.roofscape import Line
from bimloads.codes.snow.tolerances import JOINED, LEAST_DECK, SAME_CORNER
from bimloads.geometry import Face, Plane, polygons, vec2, vec3
from bimloads.geometry.outlines import area_of, union, without_fins


def with_decks(building: Building) -> Building:
    """The building with a flat roof, "T1", "T2", ..., for each terrace that the sky sees outside its roofs."""
    levels: dict[float, list[Floor]] = {}
    for floor in (floor for floor in building.floors if floor.kind == "terrace"):
        levels.setdefault(round(floor.face.centroid[2], 3), []).append(floor)
    if not levels:
        return building
    roofs, bodies = [roof for body in building.bodies for roof in body.roofs], list(building.bodies)
    covered, count = union(area_of(part.face.plan) for roof in roofs for part in roof.faces), 0
    for z, floors in sorted(levels.items(), reverse=True):
        plan = union(area_of(floor.face.plan) for floor in floors)
        for deck in polygons(without_fins(area_of(plan.difference(covered)), LEAST_DECK)):
            count += 1
            index = min(range(len(bodies)), key=lambda i: min(t.outline.distance(deck) for t in bodies[i].tiers))
            elements = tuple(dict.fromkeys(e for f in floors if f.face.plan.intersects(deck) for e in f.elements))
            faces = (RoofFace(Face(Plane.level(z), deck), elements),)
            body, edges = bodies[index], tuple(_steps(deck, z, roofs))
            roof = Roof(f"T{count}", "secondary", "flat", faces, 0, body.axis, (0.0,), edges, accessible=True)
            bodies[index] = replace(body, roofs=(*body.roofs, roof))
        covered = union([covered, plan])
    return replace(building, bodies=tuple(bodies))


def _steps(deck: Polygon, z: float, roofs: Sequence[Roof]) -> Iterator[RoofEdge]:
    """The stretches of a deck's outline that lie under the edge of a higher roof."""
    above = [(roof.id, part.face) for roof in roofs if roof.role != "canopy" for part in roof.faces]
    tree = shapely.STRtree([area_of(face.plan) for _, face in above])
    oriented = shapely.orient_polygons(deck.simplify(SAME_CORNER))
    for start, end in (pair for ring in shapely.get_rings(oriented) for pair in pairwise(ring.coords)):
        line = Line.between(start, end)
        inwards = line.left * JOINED
        probe = shapely.LineString([line.start - inwards, line.end - inwards])
        for index in np.sort(tree.query(probe, "intersects")):
            upper, face = above[index]
            for part in shapely.get_parts(probe.intersection(tree.geometries[index])):
                corners = shapely.get_coordinates(part) + inwards
                ends = corners[np.argsort(corners @ (line.end - line.start))[[0, -1]]]
                rise = face.plane.z_at(ends) - z
                if part.length > SAME_CORNER and rise.min() > 0:
                    yield RoofEdge("step", vec3((*ends[0], z)), vec3((*ends[1], z)), (0,), vec2(rise), upper)
