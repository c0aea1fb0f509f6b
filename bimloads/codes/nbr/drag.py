"""Overall drag, friction and the effect of tall neighbours. NBR 6123:2023, 6.1 and 6.4.

l1 is the width across the wind, l2 the depth along it and h the height, in m.
"""

import math

import numpy as np

FRICTION = {"smooth": 0.01, "corrugated": 0.02, "ribbed": 0.04}
"""C_f by the relief across the wind."""
ECCENTRICITY, ECCENTRICITY_WITH_NEIGHBOURS = 0.075, 0.15
"""Of the drag force, as a share of l1."""
SHELTERED_LEEWARD = 2 / 3
"""Factor on the leeward wall's coefficient in high turbulence."""

# fmt: off
_PLANS = (   4,    3,    2,  1.5,    1,  0.8,  0.6,  0.4,  0.3,  0.2)  # l1/l2
_LOW_TURBULENCE = {  # by h/l1; digitised from Figure 4
    0.5: (1.26, 1.22, 1.15, 1.11, 1.01, 0.94, 0.82, 0.71, 0.63, 0.52),
      1: (1.33, 1.31, 1.27, 1.22, 1.13, 1.05, 0.93, 0.78, 0.71, 0.61),
    1.5: (1.38, 1.37, 1.33, 1.30, 1.20, 1.12, 0.99, 0.82, 0.74, 0.65),
      2: (1.42, 1.41, 1.37, 1.33, 1.25, 1.17, 1.01, 0.85, 0.76, 0.65),
      3: (1.48, 1.46, 1.43, 1.40, 1.32, 1.23, 1.08, 0.89, 0.79, 0.68),
      4: (1.52, 1.51, 1.48, 1.44, 1.37, 1.30, 1.12, 0.92, 0.81, 0.70),
      6: (1.60, 1.60, 1.58, 1.52, 1.44, 1.37, 1.19, 0.97, 0.85, 0.71),
     10: (1.71, 1.74, 1.74, 1.70, 1.56, 1.47, 1.30, 1.04, 0.90, 0.73),
     20: (1.91, 1.96, 1.97, 1.93, 1.78, 1.62, 1.45, 1.16, 1.00, 0.78),
     40: (2.10, 2.16, 2.20, 2.16, 2.00, 1.82, 1.60, 1.30, 1.10, 0.88),
}
_HIGH_TURBULENCE = {  # Figure 5
    0.5: (1.16, 1.07, 0.97, 0.92, 0.84, 0.80, 0.76, 0.71, 0.67, 0.62),
      1: (1.31, 1.17, 1.04, 0.98, 0.91, 0.87, 0.81, 0.75, 0.72, 0.67),
      2: (1.40, 1.26, 1.08, 1.03, 0.96, 0.92, 0.86, 0.78, 0.75, 0.70),
      3: (1.46, 1.32, 1.13, 1.06, 0.99, 0.95, 0.90, 0.80, 0.77, 0.73),
      4: (1.50, 1.36, 1.18, 1.10, 1.02, 0.98, 0.93, 0.83, 0.78, 0.73),
      6: (1.62, 1.44, 1.25, 1.17, 1.08, 1.04, 0.98, 0.88, 0.81, 0.73),
}
# fmt: on


def drag_coefficient(*, l1: float, l2: float, h: float, high_turbulence: bool = False) -> float:
    """C_a, linear in the logarithms of both ratios. Past the chart's edge, the edge is held.

    >>> drag_coefficient(l1=20, l2=10, h=40)
    1.37
    """
    chart = _chart(high_turbulence)
    by_height = [np.interp(math.log(l1 / l2), np.log(_PLANS[::-1]), row[::-1]) for row in chart.values()]
    return float(np.interp(math.log(h / l1), np.log(list(chart)), by_height))


def on_chart(*, l1: float, l2: float, h: float, high_turbulence: bool = False) -> bool:
    """Whether the chart reaches to these proportions."""
    chart = _chart(high_turbulence)
    return min(_PLANS) <= l1 / l2 <= max(_PLANS) and min(chart) <= h / l1 <= max(chart)


def admits_high_turbulence(*, l1: float, l2: float) -> bool:
    """Whether a building is deep enough for the high-turbulence values."""
    return l2 / l1 > 1 / 3


def neighbour_factor(*, gap: float, a: float, b: float) -> float:
    """f_v for a tall neighbour at a clear distance in m from a building of plan a x b, with a >= b."""
    d_star = min(b, math.hypot(a, b) / 2)
    return float(np.interp(gap / d_star, (1.0, 3.0), (1.3, 1.0)))


def friction_start(*, l1: float, h: float) -> float:
    """The distance in m from the windward face beyond which friction counts."""
    return 4 * min(h, l1)


def _chart(high_turbulence: bool) -> dict[float, tuple[float, ...]]:
    return dict((_HIGH_TURBULENCE if high_turbulence else _LOW_TURBULENCE).items())
