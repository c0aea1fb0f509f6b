"""Materials, with the colours that viewers show."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    """A material; `density` in kg/m³ is written as a property when it is given."""

    name: str
    density: float | None = None
    colour: tuple[float, float, float] = (0.75, 0.75, 0.73)
    transparency: float = 0.0


Layers = tuple[tuple[Material, float], ...]
"""Materials with their thicknesses in m, the outer or upper one first."""

CONCRETE = Material("Reinforced concrete", 2500)
BRICK = Material("Clay brick masonry", 1200, (0.93, 0.89, 0.80))
TIMBER = Material("Timber", 500, (0.55, 0.38, 0.22))
STEEL = Material("Steel", 7850, (0.25, 0.28, 0.32))
GLASS = Material("Glass", 2500, (0.45, 0.62, 0.75), 0.3)
TILES = Material("Clay roof tiles", 2000, (0.70, 0.33, 0.22))
INSULATION = Material("Mineral wool insulation", 100, (0.90, 0.85, 0.45))
PARTITION = Material("Hollow brick", 900, (0.95, 0.94, 0.92))
SHEET = Material("Steel sheet", 7850, (0.62, 0.68, 0.74))
GRASS = Material("Grass", None, (0.52, 0.66, 0.42))

TILED_ROOF: Layers = ((TILES, 0.02), (INSULATION, 0.06), (CONCRETE, 0.12))
