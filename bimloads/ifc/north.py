"""True north, from the model's context or its place on the map."""

import math

from bimloads.building.findings import Finding
from bimloads.building.fixes import table
from bimloads.ifc.georeference import map_conversion
from bimloads.ifc.source import Source
from bimloads.ifc.tolerances import SAME_NORTH
from bimloads.text import say


def true_north(source: Source) -> tuple[float | None, str, list[Finding]]:
    """Degrees anticlockwise from +y, and what gave them. Either source is often left at zero when the other is set."""
    stated, conversion = _stated(source), map_conversion(source)
    from_context, from_map = say("the model's true north"), say("the model's map conversion")
    if conversion is None:
        return stated, "" if stated is None else from_context, []
    mapped = degrees(-conversion.angle)
    if stated is None or (mapped and not stated):
        return mapped, from_map, []
    if not mapped or agree(stated, mapped):
        return stated, from_context, []
    message = say(
        "The model gives north as {stated:.0f}° and its map conversion as {mapped:.0f}°, which is used. "
        "Set north under [site].",
        stated=stated,
        mapped=mapped,
    )
    return mapped, from_map, [north_conflict(message, mapped)]


def north_conflict(message: str, used: float) -> Finding:
    """The warning that two norths differ."""
    return Finding("warning", message, kind="north_conflict", action="wind", fix=table("site", north=used))


def agree(one: float, other: float) -> bool:
    """Whether two norths are the same."""
    return abs(degrees(one - other)) <= SAME_NORTH


def degrees(angle: float) -> float:
    """From -180 to 180, without noise."""
    return round(math.remainder(angle, 360), 6) + 0.0


def _stated(source: Source) -> float | None:
    contexts = sorted(source.records.of("IFCGEOMETRICREPRESENTATIONCONTEXT"), key=lambda context: context.real(2) != 3)
    for direction in filter(None, (context.one(5) for context in contexts)):
        x, y, *_ = *direction.reals(0), 0.0, 0.0
        if x or y:
            return degrees(math.degrees(math.atan2(-x, y)))
    return None
