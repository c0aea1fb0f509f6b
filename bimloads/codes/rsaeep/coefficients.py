"""External pressure coefficients δ_pe of RSAEEP, Annex I, as Branco 2013 prints them (Tabelas 13 and 14).

The plan has the long side a and the short side b, with the ridge along a; h is the height of the eaves. Wind at 0°
blows onto the long wall A, and at 90° onto the short wall C. Roof quarters E and F lie on A's side, E and G at C's end.
"""

from bisect import bisect_left

import numpy as np

HEIGHT_BANDS = (0.5, 1.5, 6.0)
"""Upper limits of h/b."""
PLAN_BANDS = (1.5, 4.0)
"""Upper limits of a/b."""
RATIO_DECIMALS = 2
"""Ratios are rounded before a band is picked, so that millimetres in a model do not change it."""

# fmt: off
_WALLS = (
    # 0°: A    B    C, D  90°: A, B  C     D
    (  # h/b ≤ 1/2
        ( 0.70, -0.20, -0.50, -0.50,  0.70, -0.20),  # a/b ≤ 3/2
        ( 0.70, -0.25, -0.60, -0.50,  0.70, -0.10),  # a/b ≤ 4
    ),
    (  # h/b ≤ 3/2
        ( 0.70, -0.25, -0.60, -0.60,  0.70, -0.25),  # a/b ≤ 3/2
        ( 0.70, -0.30, -0.70, -0.50,  0.70, -0.10),  # a/b ≤ 4
    ),
    (  # h/b ≤ 6
        ( 0.80, -0.25, -0.80, -0.80,  0.80, -0.25),  # a/b ≤ 3/2
        ( 0.70, -0.40, -0.70, -0.50,  0.80, -0.10),  # a/b ≤ 4
    ),
)

_DUOPITCH = (
    # pitch  0°: E, F  G, H  90°: E, G  F, H
    {  # h/b ≤ 1/2
         0: (-0.8, -0.4, -0.8, -0.4),
         5: (-0.9, -0.4, -0.8, -0.4),
        10: (-1.2, -0.4, -0.8, -0.6),
        20: (-0.4, -0.4, -0.7, -0.6),
        30: ( 0.0, -0.4, -0.7, -0.6),
        45: ( 0.3, -0.5, -0.7, -0.6),
    },
    {  # h/b ≤ 3/2
         0: (-0.8, -0.6, -1.0, -0.6),
         5: (-0.9, -0.6, -0.9, -0.6),
        10: (-1.1, -0.6, -0.8, -0.6),
        20: (-0.7, -0.5, -0.8, -0.6),
        30: (-0.2, -0.5, -0.8, -0.8),
        45: ( 0.2, -0.5, -0.8, -0.8),
    },
    {  # h/b ≤ 6
         0: (-0.7, -0.6, -0.9, -0.7),
         5: (-0.7, -0.6, -0.8, -0.8),
        10: (-0.7, -0.6, -0.8, -0.8),
        20: (-0.8, -0.6, -0.8, -0.8),
        30: (-1.0, -0.5, -0.8, -0.7),
        40: (-0.2, -0.5, -0.8, -0.7),  # Branco prints 45°; the sister table of NBR 6123 has 40°
        50: ( 0.2, -0.5, -0.8, -0.7),
    },
)
# fmt: on


def wall_coefficients(*, h_b: float, a_b: float, angle: int) -> dict[str, float]:
    """δ_pe of walls A to D for wind at 0° or 90°. Bands are not interpolated; beyond the last, it is held.

    >>> wall_coefficients(h_b=0.75, a_b=1.5, angle=0)
    {'A': 0.7, 'B': -0.25, 'C': -0.6, 'D': -0.6}
    """
    row = _WALLS[_band(h_b, HEIGHT_BANDS)][_band(a_b, PLAN_BANDS)]
    return dict(zip("ABCD", (row[i] for i in ((0, 1, 2, 2) if angle == 0 else (3, 3, 4, 5))), strict=True))


def roof_coefficients(*, h_b: float, pitch: float, angle: int) -> dict[str, float]:
    """δ_pe of the quarters E to H of a duopitch or flat roof, linear in the pitch. Beyond the last row, it is held."""
    rows = _DUOPITCH[_band(h_b, HEIGHT_BANDS)]
    columns = (0, 0, 1, 1) if angle == 0 else (2, 3, 2, 3)
    return {
        zone: float(np.interp(pitch, list(rows), [row[column] for row in rows.values()]))
        for zone, column in zip("EFGH", columns, strict=True)
    }


def steepest_pitch(h_b: float) -> float:
    """The pitch of the table's last row, in degrees."""
    return max(_DUOPITCH[_band(h_b, HEIGHT_BANDS)])


def covers(*, h_b: float, a_b: float) -> bool:
    """Whether the tables reach to these proportions."""
    return round(h_b, RATIO_DECIMALS) <= HEIGHT_BANDS[-1] and round(a_b, RATIO_DECIMALS) <= PLAN_BANDS[-1]


def _band(ratio: float, limits: tuple[float, ...]) -> int:
    return min(bisect_left(limits, round(ratio, RATIO_DECIMALS)), len(limits) - 1)
