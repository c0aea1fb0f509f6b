"""The kinds of room that the vocabulary knows, and the use of each."""

from dataclasses import dataclass
from typing import Literal

from bimloads.building.interior import Detail, Use


@dataclass(frozen=True)
class Kind:
    """A kind of room, with its use outside a dwelling."""

    use: Use | None
    """None where the word names no use, as "room"."""
    home: Literal["sign", "hint", "may", "apart", "never"]
    """A sign shows a dwelling, and a hint is usual in one. These, and a room that may lie in one, are residential
    there. A room apart keeps its use in a dwelling. One that is never in a dwelling shows another occupancy."""
    detail: Detail | None = None
    rank: int = 2
    """Of several words in one name, the highest rank says what the room is: "office corridor", "cellar stair"."""
    settled: bool = True
    """False where the name leaves the load open, outside a dwelling."""
    public: bool = False
    visited: bool = False
    """Guests, patients or pupils come to it, so the corridors that lead there are public."""


KINDS: dict[str, Kind] = {
    # Words for any room, or for a place in the building
    "room": Kind(None, "may", rank=0, settled=False),
    "chamber": Kind(None, "hint", rank=0, settled=False),
    "large_hall": Kind("assembly", "may", rank=0, settled=False),
    "hall": Kind("circulation", "may", rank=1),
    "cellar": Kind("storage", "may", rank=1, settled=False),
    "attic": Kind("storage", "may", "attic", rank=1, settled=False),
    "gallery": Kind("assembly", "may", rank=1, settled=False),
    # Dwellings and beds
    "dwelling": Kind("residential", "sign", rank=1),
    "bedroom": Kind("residential", "sign"),
    "living": Kind("residential", "sign"),
    "domestic": Kind("residential", "hint"),
    "guest_room": Kind("residential", "hint"),
    "hotel_room": Kind("residential", "never", "hotel_room", visited=True),
    "ward": Kind("residential", "never", "ward", visited=True),
    # Eating and meeting
    "kitchen": Kind("tables", "hint", "kitchen", settled=False),
    "kitchenette": Kind("office", "hint"),
    "catering": Kind("tables", "never", "kitchen"),
    "dining": Kind("tables", "hint", "restaurant"),
    "restaurant": Kind("tables", "never", "restaurant", public=True),
    "bar": Kind("tables", "may", "restaurant", settled=False, public=True),
    "lounge": Kind("tables", "hint"),
    "meeting": Kind("tables", "never"),
    "conference": Kind("tables", "never", "conference"),
    "classroom": Kind("tables", "never", "classroom", visited=True),
    "reading": Kind("tables", "may", "library", public=True),
    # Work
    "office": Kind("office", "may"),
    "workplace": Kind("office", "never"),
    "staff": Kind("office", "may", rank=1),
    "public_office": Kind("office", "never", visited=True),
    "treatment": Kind("office", "never", visited=True),
    "laboratory": Kind("office", "never", "laboratory", settled=False),
    "workshop": Kind("industrial", "may", "workshop"),
    "factory": Kind("industrial", "never"),
    # Gathering
    "waiting": Kind("fixed_seats", "never", public=True),
    "auditorium": Kind("fixed_seats", "never", public=True),
    "church": Kind("fixed_seats", "never", "church", public=True),
    "museum": Kind("assembly", "never", "museum", public=True),
    "assembly": Kind("assembly", "never", public=True),
    "fitness": Kind("sport", "may"),
    "sport": Kind("sport", "never", public=True),
    "crowd": Kind("crowd", "never", public=True),
    # Selling and storing
    "shop": Kind("retail", "never", public=True),
    "supermarket": Kind("retail", "never", "supermarket", public=True),
    "department_store": Kind("retail", "never", "department_store", public=True),
    "store": Kind("storage", "may", rank=3),
    "warehouse": Kind("storage", "never"),
    "archive": Kind("storage", "apart", "archive", rank=3),
    "library": Kind("storage", "may", "library", settled=False),
    # Vehicles
    "garage": Kind("garage", "apart"),
    "loading": Kind("heavy_vehicles", "never"),
    # Rooms that serve others
    "corridor": Kind("circulation", "may", rank=3),
    "common_corridor": Kind("circulation", "apart", rank=3),
    "public_corridor": Kind("circulation", "apart", rank=3, public=True),
    "reception": Kind("circulation", "may", public=True),
    "ramp": Kind("circulation", "apart", rank=1),
    "stair": Kind("stair", "apart", rank=3),
    "balcony": Kind("balcony", "apart", rank=3),
    "patio": Kind("balcony", "apart", rank=1, settled=False),
    "bathroom": Kind("sanitary", "hint", rank=3),
    "toilet": Kind("sanitary", "may", rank=3),
    "changing": Kind("sanitary", "may", rank=3),
    "laundry": Kind("plant", "hint", "laundry"),
    "plant": Kind("plant", "may", rank=3),
    "server": Kind("plant", "apart", "data_centre", rank=3),
    "lift_machinery": Kind("plant", "apart", "lift_machinery", rank=4),
    # No indoor floor
    "roof": Kind("roof", "apart", rank=1),
    "ceiling": Kind("not_a_floor", "apart", rank=1),
    "garden": Kind("not_a_floor", "apart", rank=1),
    "lift": Kind("not_a_floor", "apart", rank=1),
    "shaft": Kind("not_a_floor", "apart", rank=3),
    "void": Kind("not_a_floor", "apart", rank=4),
    "gross": Kind("not_a_floor", "apart", rank=4),
}

HOLES = ("void", "shaft", "lift")
"""Kinds of space that take their plan out of the floor they stand on."""

MINOR = 0.25
"""Rooms with a lesser share of the area, as an office's meeting rooms, do not set the load of its corridors."""

SERVING: frozenset[Use] = frozenset({"circulation", "stair", "balcony", "sanitary"})
"""Uses that take their load from the rooms they serve."""

OCCUPIED: tuple[Use, ...] = ("residential", "office", "tables", "fixed_seats", "retail", "assembly", "sport", "crowd")
"""Uses by people, from the usually lightest to the heaviest."""

OPEN_TO_ALL: tuple[Use, ...] = ("retail", "assembly", "fixed_seats", "sport", "crowd")

BY_LOAD: tuple[Use, ...] = (
    "not_a_floor",
    "roof",
    "residential",
    "sanitary",
    "garage",
    "office",
    "tables",
    "balcony",
    "circulation",
    "stair",
    "fixed_seats",
    "retail",
    "assembly",
    "sport",
    "crowd",
    "heavy_vehicles",
    "plant",
    "industrial",
    "storage",
)
"""Every use, from the usually lightest to the heaviest. Where two uses compete, the later one is on the safe side."""
