"""Light and hollow forms of construction, which are drawn as solids, and what they typically weigh."""

from dataclasses import dataclass

from bimloads.building.interior import Material, Part
from bimloads.building.materials import TYPICAL
from bimloads.survey.interior.weights.items import CONCRETES, METALS
from bimloads.text import say


@dataclass(frozen=True)
class Form:
    """A form with its typical weight: `per_area` in kN/m², and `per_volume` in kN/m³ of the solid that is drawn."""

    name: str
    material: Material
    per_area: float = 0.0
    per_volume: float = 0.0
    leeway: float = 1.35
    """The model's own figure stands up to so many times the typical one."""

    def applied(self, part: Part, area: float) -> Part:
        """The part at this weight."""
        kept = part.origin != "default" and any({part.material, self.material} <= own for own in (CONCRETES, METALS))
        unit_weight = self.per_area * area / part.volume + self.per_volume
        if kept and part.material == "lightweight_concrete":
            unit_weight *= TYPICAL[part.material] / TYPICAL[self.material]
        return Part(part.name, part.material if kept else self.material, part.volume, "typical", unit_weight, self.name)


HOLLOW_CORE = Form(say("hollow-core slab"), "precast_concrete", per_volume=14.5)
WAFFLE = Form(say("waffle slab"), "reinforced_concrete", per_volume=15.0)
RIBBED = Form(say("ribbed slab"), "reinforced_concrete", per_volume=12.5)
BEAM_AND_BLOCK = Form(say("beam-and-block floor"), "reinforced_concrete", per_volume=14.0)
BEAM_AND_FOAM = Form(say("beam-and-block floor with foam blocks"), "reinforced_concrete", per_volume=11.5)
COMPOSITE = Form(say("composite slab on a steel deck"), "reinforced_concrete", -0.7, 25.0, 1.0)
"""Solid concrete, less about 32 mm for the troughs, and the deck."""
FILLED_DECK = Form(say("steel deck with concrete in its troughs"), "reinforced_concrete", 0.1, 12.5)
CONCRETE_SANDWICH = Form(say("concrete sandwich panel"), "precast_concrete", per_volume=17.5, leeway=1.2)
SANDWICH = Form(say("sandwich panel"), "steel", 0.1, 0.4, 3.0)
SHEET = Form(say("profiled metal sheet"), "steel", 0.1, leeway=3.0)
GRATING = Form(say("grating"), "steel", 0.35, leeway=3.0)
FIBRE_CEMENT = Form(say("fibre-cement sheet"), "mortar", 0.18, leeway=2.0)
PLASTIC_SHEET = Form(say("plastic sheet"), "plastic", 0.04, leeway=4.0)
TILES = Form(say("tiles on battens"), "ceramic", 0.55, leeway=1.5)
TILED_ROOF = Form(say("tiles on a timber roof"), "ceramic", 0.75, leeway=2.0)
FRAMED = Form(say("studs or joists with their boards"), "stud_frame", 0.35, 1.5, 1.5)
STUDS = Form(say("layer of studs or joists"), "stud_frame", per_volume=1.5, leeway=2.0)
GLAZING = Form(say("glazing"), "glass", 0.5, leeway=1.7)
CEILING = Form(say("suspended ceiling"), "plasterboard", 0.25, leeway=2.0)
WINDOW = Form(say("window"), "glass", 0.4)
DOOR = Form(say("door"), "softwood", 0.3)

SECTION = say("thin-walled section")
SECTION_WALL, TUBE_WALL = 0.008, 0.003
"""In m, round the outline of a bar that is drawn solid: of steel; and of other metals, railings and mullions."""
