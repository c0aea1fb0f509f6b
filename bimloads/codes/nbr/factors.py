"""Tables 1 to 7 of NBR 8681:2003, and its check of rigid-body equilibrium."""

from typing import Literal, NamedTuple

import numpy as np

from bimloads.errors import InputError
from bimloads.geometry import Vec3

Situation = Literal["normal", "special", "exceptional"]
"""Construction combinations take the factors of special ones."""
Structure = Literal[1, 2, "bridge", "large_bridge"]


class Gamma(NamedTuple):
    """A row of partial factors for unfavourable effects."""

    normal: float
    special: float
    exceptional: float

    def of(self, situation: Situation) -> float:
        """The factor in one kind of combination."""
        return self[self._fields.index(situation)]


class Fatigue(NamedTuple):
    """A row of Table 7, with the row of Table 6 that the same load takes."""

    psi: float
    cycles: int
    category: str


TYPE_1_ABOVE = 5.0
"""A building with an imposed load above this, in kN/m², is of type 1."""
EARTHQUAKE_PSI_2, FIRE_PSI_2 = 0.0, 0.7
"""Notes to Table 6: the factor that psi_2 may take when these lead."""

# fmt: off
PERMANENT = {  # Table 1; 1.0 where favourable
    "steel":                  Gamma(1.25, 1.15, 1.10),
    "precast":                Gamma(1.30, 1.20, 1.15),
    "cast_in_place":          Gamma(1.35, 1.25, 1.15),
    "factory_made":           Gamma(1.35, 1.25, 1.15),
    "factory_made_additions": Gamma(1.40, 1.30, 1.20),
    "general":                Gamma(1.50, 1.40, 1.30),
}
GROUPED_PERMANENT: dict[Structure, Gamma] = {  # Table 2; 1.0 where favourable
    "large_bridge":           Gamma(1.30, 1.20, 1.10),
    "bridge":                 Gamma(1.35, 1.25, 1.15),
    1:                        Gamma(1.35, 1.25, 1.15),
    2:                        Gamma(1.40, 1.30, 1.20),
}
SETTLEMENT =                  Gamma(1.2,  1.2,  0.0)  # Table 3, shrinkage too; 0 where favourable
VARIABLE = {  # Table 4
    "truncated":              Gamma(1.2,  1.1,  1.0),
    "temperature":            Gamma(1.2,  1.0,  1.0),
    "wind":                   Gamma(1.4,  1.2,  1.0),
    "general":                Gamma(1.5,  1.3,  1.0),
}
GROUPED_VARIABLE: dict[Structure, Gamma] = {  # Table 5
    "large_bridge":           Gamma(1.5,  1.3,  1.0),
    "bridge":                 Gamma(1.5,  1.3,  1.0),
    1:                        Gamma(1.5,  1.3,  1.0),
    2:                        Gamma(1.4,  1.2,  1.0),
}
PSI: dict[str, Vec3] = {  # Table 6
    "residential":         (0.5, 0.4, 0.3),
    "commercial":          (0.7, 0.6, 0.4),
    "storage":             (0.8, 0.7, 0.6),
    "wind":                (0.6, 0.3, 0.0),
    "temperature":         (0.6, 0.5, 0.3),
    "footbridge":          (0.6, 0.4, 0.3),
    "road_bridge":         (0.7, 0.5, 0.3),
    "railway":             (0.8, 0.7, 0.5),
    "railway_specialised": (1.0, 1.0, 0.6),
    "crane":               (1.0, 0.8, 0.5),
}
FATIGUE = {  # Table 7. A main beam's value depends on its span.
    "footbridge":          Fatigue(0.0,         0, "footbridge"),
    "road_deck":           Fatigue(0.8, 2_000_000, "road_bridge"),
    "road_cross_beam":     Fatigue(0.7, 2_000_000, "road_bridge"),
    "road_main_beam":      Fatigue(0.5, 2_000_000, "road_bridge"),
    "road_substructure":   Fatigue(0.0, 2_000_000, "road_bridge"),
    "railway_specialised": Fatigue(1.0, 2_000_000, "railway_specialised"),
    "railway":             Fatigue(0.8, 2_000_000, "railway"),
    "crane_light":         Fatigue(0.0,    20_000, "crane"),
    "crane_moderate":      Fatigue(1.0,   100_000, "crane"),
    "crane_heavy":         Fatigue(1.0,   500_000, "crane"),
    "crane_severe":        Fatigue(1.0, 2_000_000, "crane"),
}
# fmt: on

ROOF_PSI: Vec3 = (0.8, 0.7, 0.6)
"""Table 6 has no row for roofs. NBR 8800 gives these."""


def building_type(largest_imposed: float) -> Literal[1, 2]:
    """Type 1 or 2 of Tables 2 and 5, from the largest imposed load in kN/m²."""
    return 1 if round(largest_imposed, 6) > TYPE_1_ABOVE else 2


def fatigue_level(category: str, span: float | None = None) -> Fatigue:
    """The row of Table 7. A road bridge's main beam takes its span in m; without one, the shortest."""
    row = FATIGUE[category]
    if category == "road_main_beam" and span is not None:
        return row._replace(psi=float(np.interp(span, (100, 200, 300), (0.5, 0.4, 0.3))))
    return row


def equilibrium_margin(
    *,
    stabilising: float,
    permanent: float = 0.0,
    variable: float = 0.0,
    stabilising_variable: float = 0.0,
    resistance: float = 0.0,
    gamma_gs: float = 1.0,
    gamma_gn: float,
    gamma_q: float,
) -> float:
    """What is left of the stabilising effect; equilibrium holds where it is not negative. 5.1.7.

    All effects are characteristic, positive and in one unit. `permanent` and `variable` destabilise.
    `stabilising_variable` is the least value of an action that necessarily comes with the destabilising one, and takes
    1.0. `resistance` is the design resistance of a foundation's failure surface.

    >>> equilibrium_margin(stabilising=200, permanent=40, variable=80, gamma_gn=1.35, gamma_q=1.4)
    34.0
    """
    if min(stabilising, permanent, variable, stabilising_variable, resistance) < 0:
        raise InputError("Effects in the equilibrium check are sizes. Give each as a positive number on its own side.")
    return gamma_gs * stabilising + resistance - (gamma_gn * permanent + gamma_q * variable - stabilising_variable)
