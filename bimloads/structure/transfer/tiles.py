"""Tributary areas: the plane shared out among its carriers, each point to the nearest."""

import math
from collections.abc import Hashable
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array, polygons
from bimloads.geometry.outlines import union
from bimloads.geometry.vectors import counted_off
from bimloads.structure.transfer.layer import Carriers, Indices, Shapes
from bimloads.structure.transfer.tolerances import (
    LEAST_AREA,
    PARALLEL,
    SAME_DEPTH,
    SAME_LINE,
    SITE_INSET,
    SITE_SPACING,
    TOUCHING,
)

_SHAKES = (1e-9, 1e-7, 1e-5, 1e-3)
"""Points on a regular grid defeat the Voronoi diagram, so they are moved by the least of these, in m, that works."""


def tiles(carriers: Carriers, window: BaseGeometry, covered: BaseGeometry, known: dict[Hashable, "Tiles"]) -> "Tiles":
    """Of a window in the plane. Storeys are often alike, and then share theirs.

    What lies outside is passed over. So is what lies well within `covered`, where plates take the load.
    """
    west, south, east, north = np.round(window.bounds, 3)
    frame = shapely.box(west - 1, south - 1, east + 1, north + 1)
    owner, sites = _sites(carriers, _uncovered(frame, covered))
    if (key := (owner.tobytes(), sites.tobytes(), frame)) not in known:
        known[key] = Tiles(owner, sites, frame)
    return known[key]


@lru_cache(maxsize=8)
def _uncovered(frame: BaseGeometry, covered: BaseGeometry) -> BaseGeometry:
    return frame.difference(covered.buffer(-2 * SAME_LINE, join_style="mitre"))


class Tiles:
    """A frame, shared out among the owners of some sites."""

    def __init__(self, owner: Indices, sites: Array, frame: BaseGeometry) -> None:
        self._owners, group = np.unique(owner, return_inverse=True)
        self._tree = shapely.STRtree(_cells(sites, group, frame) if len(self._owners) > 1 else [frame])
        self._known: dict[BaseGeometry, tuple[Indices, Shapes]] = {}

    def of(self, shape: BaseGeometry) -> tuple[Indices, Shapes]:
        """The polygons that a shape falls into, each with its carrier."""
        if not len(self._owners):
            return self._owners, np.empty(0, object)
        if shape not in self._known:
            found = [self._clipped(part) for part in polygons(shape, 0)]
            self._known[shape] = split(*map(np.concatenate, zip(*found, strict=True)))
        owners, areas = self._known[shape]
        return owners, areas.copy()

    def _clipped(self, polygon: Polygon) -> tuple[Indices, Shapes]:
        shapely.prepare(polygon)
        hit = np.sort(self._tree.query(polygon, "intersects"))
        areas = self._tree.geometries[hit]
        cut = ~shapely.covers(polygon, areas)
        if cut.any() and math.isclose(polygon.area, polygon.envelope.area, rel_tol=1e-7):
            clipped = shapely.clip_by_rect(areas[cut], *polygon.bounds)  # Far quicker, but not always valid.
            sound = shapely.is_valid(clipped)
            areas[np.flatnonzero(cut)[sound]] = clipped[sound]
            cut[cut] = ~sound
        areas[cut] = shapely.intersection(areas[cut], polygon)
        return self._owners[hit], areas


def split(owners: Indices, shapes: Shapes) -> tuple[Indices, Shapes]:
    """The polygons in the results of clipping, each with the owner of its result."""
    parts, index = shapely.get_parts(shapes, return_index=True)
    real = shapely.area(parts) > LEAST_AREA
    return owners[index[real]], parts[real]


def _cells(sites: Array, group: Indices, frame: BaseGeometry) -> Shapes:
    """The Voronoi cells of each group of sites, joined."""
    for shake in _SHAKES:
        shaken = sites + shake * np.random.default_rng(0).uniform(-1, 1, sites.shape)
        try:
            diagram = shapely.voronoi_polygons(shapely.multipoints(shaken), extend_to=frame, ordered=True)
            cells = shapely.get_parts(diagram)
            parts = _joined(cells, group) if len(cells) == len(sites) else cells[:0]
        except GEOSException:
            continue
        if math.isclose(shapely.area(parts).sum(), shapely.box(*shapely.total_bounds(cells)).area, rel_tol=1e-7):
            return parts
    raise ArithmeticError("The tributary areas do not cover their plane")


def _joined(cells: Shapes, group: Indices) -> Shapes:
    groups = np.asarray(shapely.geometrycollections(cells, indices=group))
    try:
        joined = np.asarray(shapely.coverage_union_all(groups[:, None], axis=1))
        joined = shapely.simplify(joined, 1e-6, preserve_topology=False)
    except GEOSException:
        joined = np.full(len(groups), None, dtype=object)
    for index in np.flatnonzero(~shapely.is_valid(joined)):
        joined[index] = shapely.simplify(union(shapely.make_valid(cells[group == index])), 1e-7)
    return joined


def _sites(carriers: Carriers, region: BaseGeometry) -> tuple[Indices, Array]:
    """Points along the carriers, spaced from both ends so that those of two members mirror each other at a corner."""
    steps = np.floor(np.maximum(carriers.lengths / 2 - 2 * SITE_INSET, -1e-9) / SITE_SPACING).astype(int) + 1
    owner, place = counted_off(2 * steps + 1)
    rank = place - steps[owner]
    half = carriers.lengths[owner] / 2
    along = half + np.sign(rank) * (half - SITE_INSET - (np.abs(rank) - 1) * SITE_SPACING)
    sites = carriers.seen[owner, 0] + along[:, None] * carriers.directions[owner]
    needed = shapely.contains_xy(region, sites[:, 0], sites[:, 1])
    owner, sites = owner[needed], sites[needed]
    shown = ~_hidden(carriers, owner, sites)
    owner, sites = owner[shown], sites[shown].round(6) + 0.0
    first = np.sort(np.unique(sites.round(4) @ (1, 1j), return_index=True)[1])
    return owner[first], sites[first]


def _hidden(carriers: Carriers, owner: Indices, sites: Array) -> NDArray[np.bool_]:
    """The points that lie behind another carrier, as a truss's bottom chord does, or a slab's edge under its beam."""
    low, high = carriers.seen.min(axis=1) - SAME_LINE, carriers.seen.max(axis=1) + SAME_LINE
    own, other = shapely.STRtree(carriers.shapes).query(np.asarray(shapely.box(*low.T, *high.T)))
    aligned = np.abs((carriers.directions[own] * carriers.directions[other]).sum(axis=1))
    alike = (aligned > math.cos(math.radians(PARALLEL))) | (carriers.lengths[own] + carriers.lengths[other] == 0)
    own, other = own[alike & (own != other)], other[alike & (own != other)]
    first = owner.searchsorted(own)
    pair, place = counted_off(owner.searchsorted(own, "right") - first)
    site, other = first[pair] + place, other[pair]
    fraction, distance = carriers.nearest(other, sites[site])
    beside = (distance <= SAME_LINE) & (((fraction > 0) & (fraction < 1)) | (carriers.lengths[other] == 0))
    site, other, fraction, distance = site[beside], other[beside], fraction[beside], distance[beside]
    own = owner[site]
    lead = carriers.cost_at(own, carriers.nearest(own, sites[site])[0]) - carriers.cost_at(other, fraction)
    lead = lead.round(6)
    wins = (lead > SAME_DEPTH) | ((distance < TOUCHING) & ((lead > 0) | ((lead == 0) & (other < own))))
    hidden = np.zeros(len(sites), dtype=bool)
    hidden[site[wins]] = True
    return hidden
