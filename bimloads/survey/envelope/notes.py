"""What the engineer should know about the envelope that was found."""

from collections.abc import Iterator, Sequence

from bimloads.building.envelope import Body
from bimloads.building.findings import Finding
from bimloads.geometry.outlines import area_of, filled, union, without_fins
from bimloads.survey.envelope.plots import Plot
from bimloads.survey.envelope.tolerances import ROOM_WIDTH, SMALLEST_ROOF
from bimloads.text import say


def notes(bodies: Sequence[Body], plots: Sequence[Plot], outside: frozenset[str]) -> Iterator[Finding]:
    """One line for each kind of assumption."""
    roofs = [roof for body in bodies for roof in body.roofs]
    if area := sum(part.face.area for roof in roofs for part in roof.faces if part.assumed):
        message = say(
            "The model has no roof over {area:.0f} m² ({roofs}). A surface on the tops of the walls stands in; "
            "model the roof to get its real loads.",
            area=area,
            roofs=", ".join(roof.id for roof in roofs if any(part.assumed for part in roof.faces)),
        )
        yield Finding("warning", message)
    if area := sum(facade.face.area for body in bodies for facade in body.facades if facade.assumed):
        message = say(
            "The model has no wall in {area:.0f} m² of the façades of {bodies}. They are taken as closed; "
            "if they are really open, check the internal pressure.",
            area=area,
            bodies=", ".join(body.id for body in bodies if any(facade.assumed for facade in body.facades)),
        )
        yield Finding("warning", message)
    if free := [body.id for body in bodies if not body.facades]:
        message = say(
            "No walls enclose {bodies}: taken as a free-standing canopy. If it is a closed building, model its walls.",
            bodies=", ".join(free),
        )
        yield Finding("warning", message)
    if (area := sum(part.face.area for body in bodies for part in body.sheltered)) > SMALLEST_ROOF:
        message = say(
            "{area:.0f} m² of roof or terrace lie under higher roofs or balconies and get no snow.", area=area
        )
        yield Finding("info", message)
    above = filled(union(tier.outline for body in bodies for tier in body.tiers), SMALLEST_ROOF)
    buried = without_fins(area_of(union(plot.footprint for plot in plots).difference(above)), ROOM_WIDTH)
    if buried.area > SMALLEST_ROOF:
        message = say(
            "{area:.0f} m² of basement lie beyond the walls above ground. No snow, earth or wind is put on their roof.",
            area=buried.area,
        )
        yield Finding("warning", message)
    if outside:
        message = say("Elements taken as terrain, planting or site works, and not loaded: {count}.", count=len(outside))
        yield Finding("info", message, tuple(sorted(outside)))
