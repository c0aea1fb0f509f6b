"""What materials usually weigh, under no code."""

from collections.abc import Mapping

from bimloads.building.interior import Material

TYPICAL: Mapping[Material, float] = {
    "reinforced_concrete": 25.0,
    "precast_concrete": 25.0,
    "plain_concrete": 24.0,
    "lightweight_concrete": 18.0,
    "aerated_concrete": 7.0,
    "concrete_block": 18.0,
    "hollow_brick": 13.0,
    "solid_brick": 18.0,
    "calcium_silicate": 20.0,
    "stone": 27.0,
    "mortar": 22.0,
    "plaster": 15.0,
    "plasterboard": 9.0,
    "ceramic": 21.0,
    "softwood": 5.0,
    "hardwood": 7.5,
    "wood_board": 8.0,
    "steel": 78.5,
    "aluminium": 27.0,
    "other_metal": 89.0,
    "glass": 25.0,
    "plastic": 14.0,
    "bitumen": 14.0,
    "insulation": 1.0,
    "gravel": 20.0,
    "soil": 20.0,
    "stud_frame": 1.5,
    "air": 0.0,
}
"""Stand-ins in kN/m³ for materials that a code's table lacks: the heavy end of what is usual. No standard's values."""
