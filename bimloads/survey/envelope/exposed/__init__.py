"""What the wind meets beside the façades and roofs: screens, open frames, plant and loggias. See docs/wind.md."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimloads.building.envelope import Body, Facade
from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element
from bimloads.geometry import Face
from bimloads.geometry.mesh import volume
from bimloads.geometry.tolerances import HAIRLINE
from bimloads.survey.envelope.exposed.claimed import Claimed
from bimloads.survey.envelope.exposed.gardens import without_gardens
from bimloads.survey.envelope.exposed.members import Frames
from bimloads.survey.envelope.exposed.plant import with_plant
from bimloads.survey.envelope.exposed.recesses import Recesses
from bimloads.survey.envelope.exposed.screens import find_screens
from bimloads.survey.envelope.exposed.tolerances import FINE_MESH
from bimloads.survey.envelope.outlines.floor_plan import Level
from bimloads.survey.envelope.parts.walls import Walls
from bimloads.text import say

_WALLING = ("wall", "curtain_wall", "plate", "railing", "chimney", "door", "window", "plant")
_BARS = ("column", "beam", "member", "chimney", "plant", "proxy")
_INFILLED = ("railing", "curtain_wall", "stair", "ramp")
_BLOCK = 0.53
"""A plain proxy that fills this share of the box round it is a solid block."""


def with_exposed(
    bodies: Sequence[Body], elements: Sequence[Element], walls: Walls, levels: Sequence[Level], outside: frozenset[str]
) -> tuple[tuple[Body, ...], frozenset[str], list[Finding]]:
    """The bodies with all that stands in the wind, and what is still `outside` them."""
    by_id, recesses = {element.id: element for element in elements}, Recesses(elements, walls, levels)
    bodies = [recesses.of(replace(b, roofs=tuple(with_plant(roof, by_id) for roof in b.roofs))) for b in bodies]
    terrain = [element for element in elements if element.role == "terrain"]
    claimed = Claimed(bodies, terrain)
    given = frozenset(element.id for element in elements if element.given_role == "screen")
    outside -= given
    roofing = {name for body in bodies for roof in body.roofs for part in roof.faces for name in part.elements}
    standing = {element.id for element, is_post in zip(walls.elements, walls.is_post, strict=True) if not is_post}
    obstacles = [obstacle for body in bodies for roof in body.roofs for obstacle in roof.obstacles]
    standing |= {name for obstacle in obstacles if not obstacle.faces for name in obstacle.elements}
    upright = [e for e in elements if e.id in standing or _is_solid(e, e.id in outside or e.id in roofing)]
    # What the project file calls a screen is one however close it stands to a façade.
    asked = find_screens([e for e in elements if e.id in given], Claimed(bodies, terrain, HAIRLINE)) if given else []
    screens = find_screens([e for e in upright if e.id not in given], claimed, asked)
    screens, findings = without_gardens(screens, claimed, outside, by_id)
    walling = {name for screen in screens for name in screen.elements}
    taken = outside | walling | roofing
    bars = [e for e in elements if e.role in _BARS and e.parent_role not in _INFILLED and e.id not in taken]
    members = list(Frames(claimed, screens).of([e for e in bars if e.subtype != "vegetation"]))
    owners = claimed.nearest([shapely.Point(screen.face.centroid[:2]) for screen in screens])
    found = tuple(
        replace(
            body,
            screens=tuple(screen for screen, owner in zip(screens, owners, strict=True) if owner == index),
            members=tuple(member for owner, member in members if owner == index),
        )
        for index, body in enumerate(bodies)
    )
    gaps = [gap for body in bodies for gap in recesses.unwalled(body)]
    gaps = [gap for gap in gaps if gap[0].centroid[2] > claimed.ground_at(np.array([gap[0].centroid[:2]]))[0]]
    return found, outside - walling, [*findings, *_filled(gaps)]


def _is_solid(element: Element, settled: bool) -> bool:
    """Whether its upright faces would stop the wind. Of what is `settled` as roof or site, only walls are tried."""
    if settled or element.role != "proxy":
        return element.role == "wall" or (element.role in _WALLING and not settled)
    if element.subtype == "vegetation" or len(element.triangles) > FINE_MESH:
        return False
    return volume(element.triangles) > _BLOCK * float(np.prod(np.ptp(element.bounds, axis=0)))


def _filled(gaps: Sequence[tuple[Face, Facade]]) -> Iterator[Finding]:
    if gaps:
        area = sum(face.area for face, _ in gaps)
        message = say(
            "{area:.0f} m² of the façades have no wall, and no loggia was found behind them. They are taken as closed, "
            "so the floors and walls behind get no snow or wind. If they stay open, load those by hand.",
            area=area,
        )
        elements = tuple(dict.fromkeys(name for _, facade in gaps for name in facade.elements))
        yield Finding("warning", message, elements, kind="filled_recess", action="wind", stake=Stake(area))
