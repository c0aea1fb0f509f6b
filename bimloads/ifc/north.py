"""True north, from the model's context or its place on the map."""

import math

from bimloads.building.findings import Finding
from bimloads.building.fixes import table
from bimloads.ifc.products import NAME
from bimloads.ifc.source import Source
from bimloads.ifc.tolerances import SAME_NORTH
from bimloads.text import say


def true_north(source: Source) -> tuple[float | None, list[Finding]]:
    """Degrees anticlockwise from +y. Either source is often left at zero when the other one is set."""
    stated, mapped = _stated(source), _mapped(source)
    if stated is None or mapped is None:
        return (mapped if stated is None else stated), []
    if not stated or not mapped:
        return stated or mapped, []
    if abs(math.remainder(stated - mapped, 360)) <= SAME_NORTH:
        return stated, []
    message = say(
        "The model gives north as {stated:.0f}° and its map conversion as {mapped:.0f}°, which is used. "
        "Set north under [site].",
        stated=stated,
        mapped=mapped,
    )
    return mapped, [Finding("warning", message, kind="north_conflict", action="wind", fix=table("site", north=mapped))]


def _stated(source: Source) -> float | None:
    contexts = sorted(source.records.of("IFCGEOMETRICREPRESENTATIONCONTEXT"), key=lambda context: context.real(2) != 3)
    for direction in filter(None, (context.one(5) for context in contexts)):
        x, y, *_ = *direction.reals(0), 0.0, 0.0
        if x or y:
            return _degrees(-x, y)
    return None


def _mapped(source: Source) -> float | None:
    """A map conversion gives the model's x axis in eastings and northings. IFC2X3 keeps it in a property set."""
    records = source.records
    axes = [(found.real(5), found.real(6)) for found in records.of("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED")]
    if not axes and source.schema == "IFC2X3" and (named := records.containing(b"'XAxisAbscissa'")).any():
        for held in records.at(records.referring_to(named).nonzero()[0]):
            if held.text(NAME).lower() == "epset_mapconversion":
                values = {value.text(0): value.real(2) for value in held.all(4)}
                axes.append((values.get("XAxisAbscissa"), values.get("XAxisOrdinate")))
    return next((_degrees(-(north or 0.0), east or 0.0) if east or north else 0.0 for east, north in axes), None)


def _degrees(sine: float, cosine: float) -> float:
    return round(math.degrees(math.atan2(sine, cosine)), 6) + 0.0
