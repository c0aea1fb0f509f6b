"""The dynamic pressure of the wind. RSAEEP, Art. 20, 21 and 24."""

import math

ZONE_FACTORS = {"A": 1.0, "B": 1.2}
ANY_DIRECTION_FACTOR = 1.3
"""Art. 24.2: for structures that wind from any direction loads alike."""
ZONE_B_ALTITUDE = 600.0
"""Sites above this altitude in m are in zone B."""

# fmt: off
PROFILES = {
    #      m/s   exponent  constant below, m
    "I":  (18.0, 0.28,     15.0),
    "II": (25.0, 0.20,     10.0),
}
# fmt: on


def gust_speed(roughness: str, h: float) -> float:
    """v in m/s in zone A, at h m above the ground."""
    speed, exponent, least = PROFILES[roughness]
    return speed * math.pow(max(h, least) / 10, exponent) + 14


def dynamic_pressure(zone: str, roughness: str, h: float) -> float:
    """w_k in kN/m² at h m above the ground. Art. 24, from the law behind Figure 1.

    >>> round(dynamic_pressure("A", "II", 20), 3)
    1.119
    """
    return ZONE_FACTORS[zone] * 0.613e-3 * gust_speed(roughness, h) ** 2
