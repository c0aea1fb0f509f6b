"""A finely meshed vault or wave as a few strips."""

import numpy as np
import shapely

from bimloads.geometry import Array, vec2
from bimloads.geometry.mesh import joined, normals_and_areas
from bimloads.geometry.outlines import forwards, tidy, union
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.survey.envelope.parts.roof_planes import along_profile
from bimloads.survey.envelope.tolerances import SEAM, VAULT_SAG

_FEW_SLOPES = 12
"""A surface with no more slopes than this is taken as it is."""
_MOST_STRIPS = 16
"""For each arch."""
_MOST_STATIONS = 257
_SKEW = 0.043
"""The facets of a surface with one section all along lean less than this, on average, along it."""


def as_strips(top: Array) -> Array | None:
    """The upward triangles of a surface that is curved one way only, redrawn in strips; None for any other."""
    normals, areas = normals_and_areas(top)
    if len(np.unique(np.round(normals[areas > areas.max() / 100, :2] * 40) @ (1, 100))) <= _FEW_SLOPES:
        return None
    spread, directions = np.linalg.eigh((normals[:, :2].T * areas) @ normals[:, :2] / areas.sum())
    if spread[0] > _SKEW**2 or spread[0] > spread[1] / 30:
        return None
    along = _along_longest_edges(top, directions[:, 0])
    across = forwards((-along[1], along[0]))
    profile = _profile(np.stack([top[..., :2] @ across, top[..., 2]], axis=-1))
    if profile is None:
        return None
    strips = along_profile(union(tidy(joined(top[:, :, :2]))), vec2(across), profile)
    return np.concatenate([strip.face.triangles() for strip in strips]) if strips else None


def _along_longest_edges(top: Array, guess: Array) -> Array:
    """The direction of the level edges that run about the way guessed from the normals, which is more exact."""
    edges = (top - np.roll(top, 1, axis=1)).reshape(-1, 3)
    lengths = np.hypot(edges[:, 0], edges[:, 1])
    level = (np.abs(edges[:, 2]) < HAIRLINE / 4) & (np.abs(edges[:, :2] @ guess) > (1 - _SKEW**2 / 2) * lengths)
    if not level.any():
        return guess
    along = edges[level, :2] / lengths[level, None] * np.sign(edges[level, :2] @ guess)[:, None]
    middle = np.median(along, axis=0)
    return np.asarray(middle / np.hypot(*middle))


def _profile(flat: Array) -> Array | None:
    """The upper edge of triangles (n, 3, 2) seen along a vault, as few points (distance, z)."""
    stations = np.unique(np.round(flat[..., 0], 3))
    if len(stations) > _MOST_STATIONS:
        stations = stations[np.linspace(0, len(stations) - 1, _MOST_STATIONS).round().astype(int)]
    starts, ends = flat.reshape(-1, 2), np.roll(flat, 1, axis=1).reshape(-1, 2)
    sloping = np.abs(ends[:, 0] - starts[:, 0]) > HAIRLINE
    starts, spans = starts[sloping], (ends - starts)[sloping]
    heights = np.full(len(stations), -np.inf)
    for index, station in enumerate(stations):
        share = (station - starts[:, 0]) / spans[:, 0]
        cut = np.abs(share - 0.5) < 0.5 + HAIRLINE / 2 / np.abs(spans[:, 0])
        heights[index] = (starts[cut, 1] + share[cut].clip(0, 1) * spans[cut, 1]).max(initial=-np.inf)
    points = np.column_stack([stations, np.round(heights, 4)])[np.isfinite(heights)]
    if len(points) < _FEW_SLOPES:
        return None
    sag = VAULT_SAG
    while True:
        few = shapely.get_coordinates(shapely.simplify(shapely.LineString(points), sag))
        run, rise = np.diff(few, axis=0).T
        arches = max(1, int(np.count_nonzero((rise[:-1] > 0) & (rise[1:] <= 0))))
        if len(run) <= _MOST_STRIPS * arches or sag > SEAM:
            return few if (np.abs(rise) < 8 * run + SEAM).all() else None
        sag *= 1.7
