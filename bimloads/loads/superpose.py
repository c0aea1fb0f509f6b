"""The loads of a case or a combination, ready to show."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np
import shapely

from bimloads.building.findings import Basis
from bimloads.errors import InputError
from bimloads.geometry import Face, Frame, polygons, vec3
from bimloads.loads.result import Load, LoadModel, Surface
from bimloads.loads.summarise import world_patch
from bimloads.loads.tolerances import OVERLAY_GRID, SAME_LAYER_COSINE, SAME_LAYER_DISTANCE

Placed = tuple[Load, Surface | None]
"""A load with its surface, which line and point loads do not have."""

_LEAST_SURE_FIRST: tuple[Basis, ...] = ("assumption", "user", "code")


class _Term(NamedTuple):
    case: str
    factor: float
    load: Load
    surface: Surface


def placed_loads(result: LoadModel, name: str) -> list[Placed]:
    """The loads of the case or combination with this id.

    A combination's surfaces are cut wherever any of its loads changes. The value of each piece is the factored
    pressure towards it, per true area, and its terms are the share of each case. Line and point loads are factored.
    """
    if name in result.case_by_id:
        loads = result.case_by_id[name].loads
        return [(load, result.surface_by_id[load.surface] if load.surface else None) for load in loads]
    combination = next((c for c in result.combinations if c.id == name), None)
    if combination is None:
        near = get_close_matches(name, [*result.case_by_id, *(c.id for c in result.combinations)], n=3, cutoff=0.0)
        raise InputError(f'There is no case or combination "{name}". The nearest are {", ".join(near)}.')
    placed: list[Placed] = []
    terms = []
    for case, factor in combination.factors.items():
        for load, surface in placed_loads(result, case):
            if surface:
                terms.append(_Term(case, factor, load, surface))
            else:
                force = vec3(factor * component for component in load.force)
                placed.append(
                    (replace(load, value=factor * load.value, force=force, terms={case: factor * load.value}), None)
                )
    pieces = (piece for layer in _layers(terms) for piece in _overlay(layer))
    return [
        _sum(f"{name}/{i}", face, acting, combination.clause) for i, (face, acting) in enumerate(pieces, 1)
    ] + placed


def _layers(terms: list[_Term]) -> Iterator[list[_Term]]:
    """Groups of loads that lie in nearly one plane, as a slab's weight does with the floor on its finish."""
    normals = np.array([term.surface.normal for term in terms])
    centroids = np.array([term.surface.centroid for term in terms])
    free = np.ones(len(terms), dtype=bool)
    for seed in sorted(range(len(terms)), key=lambda i: (terms[i].surface.kind == "slab", -terms[i].surface.area)):
        if free[seed]:
            near = np.abs((centroids - centroids[seed]) @ normals[seed]) < SAME_LAYER_DISTANCE
            members = np.flatnonzero(free & near & (normals @ normals[seed] > SAME_LAYER_COSINE))
            free[members] = False
            yield [terms[seed], *(terms[i] for i in members if i != seed)]


def _overlay(layer: list[_Term]) -> Iterator[tuple[Face, list[_Term]]]:
    plane = layer[0].surface.face.plane
    shapes = shapely.make_valid(
        [
            shapely.Polygon(plane.to_plane(t.surface.outline), [plane.to_plane(h) for h in t.surface.holes])
            for t in layer
        ]
    )
    edges = shapely.union_all([p.boundary for shape in shapes for p in polygons(shape)], grid_size=OVERLAY_GRID)
    tree = shapely.STRtree(shapes)
    for cell in polygons(shapely.polygonize([edges])):
        if acting := [layer[i] for i in sorted(tree.query(cell.point_on_surface(), predicate="within"))]:
            yield Face(plane, cell), acting


def _sum(name: str, face: Face, acting: list[_Term], clause: str) -> Placed:
    force, gradient = np.zeros(3), np.zeros(3)
    shares: dict[str, float] = {}
    for case, factor, load, surface in acting:
        unit = factor * np.array(load.unit_force(surface))
        value, towards = float(load.values_at(surface, np.array(face.centroid))), -float(unit @ face.normal)
        force += unit * value * face.area
        gradient += towards * np.array(load.gradient or (0.0, 0.0, 0.0))
        shares[case] = shares.get(case, 0.0) + towards * value
    shown = next((term.surface for term in acting if term.surface.kind not in ("slab", "friction")), acting[0].surface)
    patch = world_patch(face, Frame())
    elements = tuple(dict.fromkeys(element for term in acting for element in term.surface.elements))
    surface = replace(
        shown,
        id=name,
        elements=elements,
        outline=patch.outline,
        holes=patch.holes,
        normal=patch.normal,
        area=face.area,
        centroid=face.centroid,
    )
    load = Load(
        surface=name,
        zone=" + ".join(dict.fromkeys(term.load.zone for term in acting)),
        value=sum(shares.values()),
        acts="normal",
        gradient=vec3(gradient) if gradient.any() else None,
        force=vec3(force),
        basis=min((term.load.basis for term in acting), key=_LEAST_SURE_FIRST.index),
        clause=clause,
        terms=shares,
    )
    return load, surface
