"""Wind loads. EN 1991-1-4:2005."""

from bimloads.codes.eurocode.wind.rules import wind_loads
from bimloads.codes.eurocode.wind.settings import WindSettings
from bimloads.codes.eurocode.wind.site import peak_pressure

__all__ = ["WindSettings", "peak_pressure", "wind_loads"]
