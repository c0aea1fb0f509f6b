"""Characteristic speed and dynamic pressure. NBR 6123:2023 and 1988, chapters 4 and 5."""

import math
from typing import Literal

import numpy as np

SizeClass = Literal["A", "B", "C"]
Occupancy = Literal["essential", "crowded", "ordinary", "low", "temporary"]

GUST_FACTORS = {"A": 1.00, "B": 0.98, "C": 0.95}
"""F_r by class."""
CLADDING_SHARE_2023, CLADDING_S3_1988 = 0.92, 0.88

# fmt: off
TERRAINS = {
    #       least z  z_g    class: b, p
    "I":   ( 5.0, 250.0, {"A": (1.10, 0.060), "B": (1.11, 0.065), "C": (1.12, 0.070)}),
    "II":  ( 5.0, 300.0, {"A": (1.00, 0.085), "B": (1.00, 0.090), "C": (1.00, 0.100)}),
    "III": ( 5.0, 350.0, {"A": (0.94, 0.100), "B": (0.94, 0.105), "C": (0.93, 0.115)}),
    "IV":  ( 5.0, 420.0, {"A": (0.86, 0.120), "B": (0.85, 0.125), "C": (0.84, 0.135)}),
    "V":   (10.0, 500.0, {"A": (0.74, 0.150), "B": (0.73, 0.160), "C": (0.71, 0.175)}),
}

S3: dict[Occupancy, dict[int, float]] = {  # Table 4 of 2023, Table 3 of 1988
    "essential": {2023: 1.11, 1988: 1.10},
    "crowded":   {2023: 1.06, 1988: 1.00},
    "ordinary":  {2023: 1.00, 1988: 1.00},
    "low":       {2023: 0.95, 1988: 0.95},
    "temporary": {2023: 0.83, 1988: 0.83},
}
# fmt: on


def steepness(slope: float) -> float:
    """f in S1 = 1 + (2.5 - z/d) f, on the crest of a hill or escarpment with a mean slope in degrees. 5.2."""

    def by_tangent(theta: float) -> float:
        return math.tan(math.radians(theta - 3))

    if 6 <= slope <= 17:
        return by_tangent(slope)
    return float(np.interp(slope, (3, 6, 17, 45), (0, by_tangent(6), by_tangent(17), 0.31)))


def size_class(largest: float) -> SizeClass:
    """The class of a face by its largest dimension in m, taken to the centimetre. 5.3.2."""
    largest = round(largest, 2)
    return "A" if largest <= 20 else "B" if largest <= 50 else "C"


def profile(terrain: str, size: SizeClass, z: float) -> tuple[float, float, float, float]:
    """b, F_r, p and the height to use in m, for a height z above the ground."""
    least, z_g, classes = TERRAINS[terrain]
    b, p = classes[size]
    return b, GUST_FACTORS[size], p, min(max(z, least), z_g)


def roughness_factor(terrain: str, size: SizeClass, z: float) -> float:
    """S2 at z m above the ground. 5.3.3.

    >>> round(roughness_factor("II", "B", 20), 2)
    1.04
    """
    b, f_r, p, z = profile(terrain, size, z)
    return b * f_r * math.pow(z / 10, p)


def statistical_factor(*, probability: float, years: float) -> float:
    """S3 for a probability of being exceeded within a number of years. Annex B.

    >>> round(statistical_factor(probability=0.63, years=50), 2)
    1.0
    """
    return 0.54 * math.pow(-math.log(1 - probability) / years, -0.157)


def cladding_factor(s3: float, edition: int) -> float:
    """The S3 that cladding may take, given the building's."""
    return CLADDING_SHARE_2023 * s3 if edition == 2023 else min(CLADDING_S3_1988, s3)


def dynamic_pressure(v_k: float) -> float:
    """q in kN/m² for a speed in m/s. 4.2."""
    return 0.613e-3 * v_k**2
