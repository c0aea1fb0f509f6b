"""What the plans of a take-down show beside the supports: walls, beams and tributary areas."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely
from shapely import Polygon

from bimloads.building.building import Building
from bimloads.building.model import Element
from bimloads.geometry import polygons
from bimloads.geometry.outlines import rings, union
from bimloads.takedown import tolerances as tol
from bimloads.takedown.flow.paths import Paths
from bimloads.takedown.frame.members import Members
from bimloads.takedown.frame.walls import BEARING
from bimloads.takedown.result import REASONS, Beam, Tributary, Wall, Why
from bimloads.takedown.supports import in_world, storey_at, storey_of

_LEAST_DRAWN = 0.02
"""In m². A smaller area cannot be seen in a plan."""


def walls_of(
    building: Building, elements: Mapping[str, Element], members: Members, verdicts: Mapping[str, Why]
) -> Iterator[Wall]:
    """Each wall in each storey that it stands in."""
    pieces = defaultdict(list)
    for member in (member for member in members.all if member.kind == "wall"):
        pieces[member.elements[0], storey_of(building.storeys, member)].append(member)
    for (key, storey), own in pieces.items():
        ends = (in_world(building.frame, np.array([member.start, member.end])) for member in own)
        why, lines = verdicts[key], tuple((start, end) for start, end in ends)
        yield Wall(key, elements[key].name, storey, why in BEARING, why, REASONS[why], round(own[0].width, 3), lines)


def storeys_of(building: Building, paths: Paths) -> dict[int, str | None]:
    """By member. A beam is in the storey of the highest thing that it rests on."""
    members, found = paths.members, dict[int, str | None]()
    order = {storey.id: storey.z for storey in building.storeys}
    for index, bearings in paths.bearings.items():
        under = [found[taker] for bearing in bearings for taker, _, _ in bearing.targets if taker >= 0]
        under += [storey_at(building.storeys, b.slab + tol.EMBEDDED) for b in bearings if b.slab is not None]
        own = storey_of(building.storeys, members.all[index])
        found[index] = (
            own if members.all[index].is_support else max(filter(None, under), key=order.__getitem__, default=own)
        )
    return found


def beams_of(building: Building, members: Members, storeys: Mapping[int, str | None]) -> Iterator[Beam]:
    """The beams that are part of the load path."""
    for index, storey in sorted(storeys.items()):
        if (member := members.all[index]).kind == "beam":
            start, end = in_world(building.frame, np.array([member.start, member.end]))
            yield Beam(member.elements, storey, (start, end))


def tributaries_of(
    building: Building, members: Members, storeys: Mapping[int, str | None], areas: Sequence[tuple[int, Polygon, float]]
) -> Iterator[Tributary]:
    """The pieces of floor and roof, joined for each element and storey."""
    pieces: dict[tuple[str | None, str | None], list[Polygon]] = defaultdict(list)
    for index, plan, z in areas:
        if index < 0:
            pieces[None, storey_at(building.storeys, z - tol.THROUGH_FLOOR)].append(plan)
        else:
            pieces[members.all[index].elements[0], storeys[index]].append(plan)
    for (element, storey), own in pieces.items():
        for polygon in polygons(shapely.simplify(union(shapely.make_valid(own)), tol.TIE), _LEAST_DRAWN):
            outline, *holes = (in_world(building.frame, ring) for ring in rings(polygon))
            yield Tributary(element, storey, outline, tuple(holes), round(polygon.area, 3))
