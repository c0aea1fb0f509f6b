"""Tributary areas: the plane shared out among its carriers, each point to the nearest."""

import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from bimloads.geometry import Array
from bimloads.structure.transfer.layer import Carriers, Indices
from bimloads.structure.transfer.tolerances import PARALLEL, SAME_DEPTH, SAME_LINE, SITE_INSET, SITE_SPACING, TOUCHING

_SHAKES = (0.0, 1e-6, 1e-4, 1e-3)
"""Points on a regular grid can defeat the Voronoi diagram. They are then moved by these amounts, in m."""


def tiles(carriers: Carriers, bounds: BaseGeometry) -> tuple[Indices, NDArray[np.object_]]:
    """The carriers that get a part of the plane, and those parts. Together they cover `bounds`."""
    owner, sites = _sites(carriers)
    frame = shapely.box(*bounds.buffer(1).bounds)
    if len(set(owner.tolist())) < 2:
        return owner[:1], np.array([frame] * len(owner[:1]), dtype=object)
    starts = np.flatnonzero(np.diff(owner, prepend=-1))
    for shake in _SHAKES:
        shaken = sites + shake * np.random.default_rng(0).uniform(-1, 1, sites.shape)
        try:
            diagram = shapely.voronoi_polygons(shapely.multipoints(shaken), extend_to=frame, ordered=True)
            cells = shapely.get_parts(diagram)
            parts = np.array([_joined(group) for group in np.split(cells, starts[1:])], dtype=object)
        except GEOSException:
            continue
        whole = shapely.box(*shapely.total_bounds(cells)).area
        if len(cells) == len(sites) and math.isclose(shapely.area(parts).sum(), whole, rel_tol=1e-7):
            return owner[starts], parts
    raise ArithmeticError("The tributary areas do not cover their plane")


def _joined(cells: NDArray[np.object_]) -> BaseGeometry:
    try:
        joined = shapely.coverage_union_all(cells)
    except GEOSException:
        joined = None
    if joined is None or not joined.is_valid:
        joined = shapely.union_all(shapely.make_valid(cells), grid_size=1e-8)
    return shapely.simplify(joined, 1e-7)


def _sites(carriers: Carriers) -> tuple[Indices, Array]:
    """Points along the carriers, spaced from both ends so that those of two members mirror each other at a corner."""
    steps = np.floor(np.maximum(carriers.lengths / 2 - 2 * SITE_INSET, -1e-9) / SITE_SPACING).astype(int) + 1
    counts = 2 * steps + 1
    owner = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts) - steps[owner]
    half = carriers.lengths[owner] / 2
    along = half + np.sign(rank) * (half - SITE_INSET - (np.abs(rank) - 1) * SITE_SPACING)
    sites = carriers.seen[owner, 0] + along[:, None] * carriers.directions[owner]
    shown = ~_hidden(carriers, owner, sites)
    owner, sites = owner[shown], sites[shown].round(6)
    first = np.sort(np.unique(sites.round(4) + 0.0, axis=0, return_index=True)[1])
    return owner[first], sites[first]


def _hidden(carriers: Carriers, owner: Indices, sites: Array) -> NDArray[np.bool_]:
    """The points that lie behind another carrier, as a truss's bottom chord does, or a slab's edge under its beam."""
    site, other = shapely.STRtree(carriers.shapes).query(shapely.points(sites), "dwithin", SAME_LINE)
    own = owner[site]
    fraction, distance = carriers.nearest(other, sites[site])
    lead = carriers.cost_at(own, carriers.nearest(own, sites[site])[0]) - carriers.cost_at(other, fraction)
    aligned = np.abs((carriers.directions[own] * carriers.directions[other]).sum(axis=1))
    beside = (aligned > math.cos(math.radians(PARALLEL))) & (fraction > 0) & (fraction < 1)
    props = (carriers.lengths[own] == 0) & (carriers.lengths[other] == 0)
    lead = lead.round(6)
    wins = (lead > SAME_DEPTH) | ((distance < TOUCHING) & ((lead > 0) | ((lead == 0) & (other < own))))
    hidden = np.zeros(len(sites), dtype=bool)
    hidden[site[(other != own) & (beside | props) & wins]] = True
    return hidden
