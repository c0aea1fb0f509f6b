"""The speed-up of wind over hills and cliffs. EN 1991-1-4:2005, A.3. Lengths are in m."""

import math

import numpy as np

from bimloads.codes.eurocode.wind.settings import Orography

SHALLOW, STEEP = 0.05, 0.3
"""Upwind slopes H/L_u below which there is no speed-up, and above which it grows no more."""

# fmt: off
_CREST    = (0.1552, -0.8575, 1.8133, -1.9115, 1.0124)  # polynomials in z/L_e, the highest power first
_UPWIND   = (0.3542, -1.0577, 2.6456)
_DOWNWIND = (-0.3056, 1.0212, -1.7637)
_CLIFF = (                                              # A, B and C, in log10(z/L_e)
    (-1.3420, -0.8222,  0.4609, -0.0791),
    (-1.0196, -0.8910,  0.5343, -0.1156),
    ( 0.8030,  0.4236, -0.5738,  0.1606),
)
# fmt: on


def location_factor(feature: Orography, z: float) -> float:
    """s at z above the local ground. (A.4) to (A.13); 0 outside their ranges."""
    x, l_u = feature.distance, feature.upwind_length
    l_e = max(l_u, feature.height / STEEP)
    u = z / l_e
    if u > 2:
        return 0.0
    crest = float(np.polyval(_CREST, u))
    if x <= 0:
        s = crest * math.exp(np.polyval(_UPWIND, u) * x / l_u) if x >= -1.5 * l_u else 0.0
    elif l_d := feature.downwind_length:
        s = crest * math.exp(np.polyval(_DOWNWIND, u) * x / l_d) if x <= 2 * l_d else 0.0
    elif x < 0.1 * l_e:
        s = crest + (_behind_cliff(0.1, u) - crest) * x / (0.1 * l_e)
    else:
        s = _behind_cliff(x / l_e, u) if x <= 3.5 * l_e else 0.0
    return max(s, 0.0)


def speed_up(feature: Orography) -> float:
    """The factor on s in c_o = 1 + factor s. (A.1) to (A.3)."""
    slope = feature.height / feature.upwind_length
    return 0.0 if slope < SHALLOW else 2 * min(slope, STEEP)


def _behind_cliff(x: float, z: float) -> float:
    """(A.7), with x and z as shares of L_e."""
    terms = [np.polyval(row, math.log10(max(z, 0.1))) for row in _CLIFF]
    return float(np.polyval(terms, math.log10(x)))
