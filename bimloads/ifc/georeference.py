"""Where a file says that its coordinates lie on the map."""

import math
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array, Vec3, vec3
from bimloads.ifc import limits
from bimloads.ifc.products import NAME
from bimloads.ifc.source import Source
from bimloads.ifc.units import project_scale, scale

_NAMES = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate")
_MAP_UNIT = 6


@dataclass(frozen=True)
class MapConversion:
    """Its scale is not kept: it converts units, or differs from 1 by less than a building can tell."""

    origin: Vec3
    """In the map's unit."""
    angle: float
    """Of the model's x axis, in degrees anticlockwise from east."""
    units: tuple[float, float]
    """The size of the map's unit by the file's word, and then the metre, which exporters often mean instead."""

    def matrix(self, reading: int) -> Array:
        """From the model to the map, in metres, with one of its `units`."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        x, y, z = (value * self.units[reading] for value in self.origin)
        return np.array([(cos, -sin, 0, x), (sin, cos, 0, y), (0, 0, 1, z), (0, 0, 0, 1)], float)


def map_conversion(source: Source) -> MapConversion | None:
    """The file's first. IFC2X3 keeps it in a property set."""
    records, length = source.records, project_scale(source, "LENGTHUNIT")
    for found in records.of("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED"):
        unit = system.one(_MAP_UNIT) if (system := found.one(1)) else None
        return _conversion([found.real(position) for position in range(2, 7)], (unit and scale(unit)) or length)
    if source.schema == "IFC2X3" and (named := records.containing(b"_MapConversion'")).any():
        for held in records.at(named.nonzero()[0]):
            if held.text(NAME).lower() == "epset_mapconversion":
                values = {value.text(0): value.real(2) for value in held.all(4)}
                return _conversion([values.get(name) for name in _NAMES], length)
    return None


def _conversion(values: list[float | None], unit: float) -> MapConversion:
    *origin, east, north = (value or 0.0 for value in values)
    origin = origin if max(map(abs, origin)) < limits.COORDINATE else [0.0, 0.0, 0.0]
    return MapConversion(vec3(origin), math.degrees(math.atan2(north, east)) if east or north else 0.0, (unit, 1.0))
