"""EN 1991-1-4 as the stand-in for the roofs, canopies and parapets that a code's tables lack."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from bimloads.codes.eurocode.wind.canopies import canopy_zones
from bimloads.codes.eurocode.wind.parapets import parapet_zones
from bimloads.codes.eurocode.wind.roofs import roof_zones
from bimloads.codes.wind.options import WindOptions
from bimloads.codes.wind.parapets import Fence
from bimloads.codes.wind.rules import Zone, stand_in
from bimloads.codes.wind.slopes import Slope
from bimloads.text import say


def borrowed_roof(slope: Slope, code: str, own: Sequence[float], clause: str) -> list[Zone]:
    """The Eurocode's zones, none milder than `own`: what the code's `clause` gives a like slope of a plain roof."""
    warning = say(
        "No table of {code} that we have covers some roofs. The zones of EN 1991-1-4 stand in, none milder than a like "
        "slope in {code}. Give your own coefficients under [[wind.zones]].",
        code=code,
    )
    return _marked((_at_least(zone, own, clause) for zone in roof_zones(slope)), warning)


def borrowed_canopy(slope: Slope, code: str, options: WindOptions) -> list[Zone]:
    """The Eurocode's net coefficients."""
    return _marked(canopy_zones(slope, options.canopy_blockage), _no_table(code))


def borrowed_parapet(fence: Fence, code: str) -> list[Zone]:
    """The Eurocode's net coefficients."""
    return _marked(parapet_zones(fence), _no_table(code))


def _no_table(code: str) -> str:
    return say(
        "We have no wind coefficients of {code} for canopies, balconies and parapets. Those of EN 1991-1-4 stand in. "
        "Give your own under [[wind.zones]].",
        code=code,
    )


def _marked(zones: Iterable[Zone], warning: str) -> list[Zone]:
    return [replace(zone, clause=f"Stand-in: {zone.clause}") for zone in stand_in(zones, warning)]


def _at_least(zone: Zone, own: Sequence[float], clause: str) -> Zone:
    low = min(*zone.c_pe, *own) if min(own) < 0 else zone.c_pe[0]
    high = max(*zone.c_pe, *own) if max(own) > 0 else zone.c_pe[-1]
    c_pe = (low, high) if low != high and (len(zone.c_pe) > 1 or high > 0) else (low,)
    if c_pe == zone.c_pe:
        return zone
    both = ", ".join(f"{value:.3g}" for value in (*zone.c_pe, *own))
    numbers = tuple(f"{pick}({both})" for pick in ("min", "max")[: len(c_pe)])
    local = (*zone.local, *c_pe) if zone.local else ()
    return replace(zone, c_pe=c_pe, clause=f"{zone.clause}; {clause}", numbers=numbers, local=local)
