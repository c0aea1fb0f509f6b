"""Tributary areas: the plane shared out among its carriers, each point to the nearest."""

import math
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array
from bimloads.geometry.outlines import union
from bimloads.structure.transfer.layer import Carriers, Indices, Shapes
from bimloads.structure.transfer.tolerances import PARALLEL, SAME_DEPTH, SAME_LINE, SITE_INSET, SITE_SPACING, TOUCHING

_SHAKES = (1e-9, 1e-7, 1e-5, 1e-3)
"""Points on a regular grid defeat the Voronoi diagram, so they are moved by the least of these, in m, that works."""


def tiles(carriers: Carriers, bounds: BaseGeometry, plates: Shapes) -> tuple[Indices, Shapes]:
    """The carriers that get a part of the plane, and those parts. Together they cover `bounds`.

    What lies well within the plates is nearer to no load that they leave, and is passed over.
    """
    owner, sites = _sites(carriers, _well_within(tuple(plates)))
    frame = shapely.box(*bounds.buffer(1).bounds)
    if len(set(owner.tolist())) < 2:
        return owner[:1], np.array([frame] * len(owner[:1]), dtype=object)
    carrying, group = np.unique(owner, return_inverse=True)
    return carrying, _cells(sites.tobytes(), group.tobytes(), frame)


@lru_cache(maxsize=8)
def _well_within(plates: tuple[BaseGeometry, ...]) -> BaseGeometry:
    return union(plates).buffer(-2 * SAME_LINE, join_style="mitre")


@lru_cache(maxsize=8)
def _cells(packed_sites: bytes, packed_groups: bytes, frame: BaseGeometry) -> Shapes:
    """The Voronoi cells of each group of sites, joined. Storeys are often alike."""
    sites, group = np.frombuffer(packed_sites).reshape(-1, 2), np.frombuffer(packed_groups, np.intp)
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


def _sites(carriers: Carriers, covered: BaseGeometry) -> tuple[Indices, Array]:
    """Points along the carriers, spaced from both ends so that those of two members mirror each other at a corner."""
    steps = np.floor(np.maximum(carriers.lengths / 2 - 2 * SITE_INSET, -1e-9) / SITE_SPACING).astype(int) + 1
    counts = 2 * steps + 1
    owner = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts) - steps[owner]
    half = carriers.lengths[owner] / 2
    along = half + np.sign(rank) * (half - SITE_INSET - (np.abs(rank) - 1) * SITE_SPACING)
    sites = carriers.seen[owner, 0] + along[:, None] * carriers.directions[owner]
    needed = ~shapely.contains_xy(covered, sites[:, 0], sites[:, 1])
    owner, sites = owner[needed], sites[needed]
    shown = ~_hidden(carriers, owner, sites)
    owner, sites = owner[shown], sites[shown].round(6)
    first = np.sort(np.unique(sites.round(4) @ (1, 1j), return_index=True)[1])
    return owner[first], sites[first]


def _hidden(carriers: Carriers, owner: Indices, sites: Array) -> NDArray[np.bool_]:
    """The points that lie behind another carrier, as a truss's bottom chord does, or a slab's edge under its beam."""
    own, other = shapely.STRtree(carriers.shapes).query(carriers.shapes, "dwithin", SAME_LINE)
    aligned = np.abs((carriers.directions[own] * carriers.directions[other]).sum(axis=1))
    alike = (aligned > math.cos(math.radians(PARALLEL))) | (carriers.lengths[own] + carriers.lengths[other] == 0)
    own, other = own[alike & (own != other)], other[alike & (own != other)]
    first = owner.searchsorted(own)
    counts = owner.searchsorted(own, "right") - first
    site = np.arange(counts.sum()) + np.repeat(first - (counts.cumsum() - counts), counts)
    other = np.repeat(other, counts)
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
