"""A result small enough to check by hand: a 10 x 6 m box with storeys at 0 and 3 m and its roof at 6 m."""

import shapely

from bimloads.building.building import Building
from bimloads.building.envelope import Body, Roof, RoofFace, Tier
from bimloads.building.model import Storey
from bimloads.geometry import Face, Frame, Plane
from bimloads.loads.assemble import assemble
from bimloads.loads.combine import Action, Member, Rule, combine
from bimloads.loads.drafts import AreaLoad, DraftCase, LineLoad, PointLoad
from bimloads.loads.extremes import envelope
from bimloads.loads.result import LoadModel
from bimloads.loads.summarise import summarise

PLAN = shapely.box(0, 0, 10, 6)
ROOF = Face(Plane.level(6), PLAN)
SOUTH_WALL = Face(Plane.upright((0, 0), (10, 0)), shapely.box(0, 0, 10, 6))
FLOOR = Face(Plane.level(2.9), PLAN - shapely.box(4, 2, 6, 4))
COMMON = {"zone": "Z", "clause": "by hand", "elements": ("element",)}

CASES = (
    # 56 m² x 5 = 280 kN on the upper floor, 10 m x 8 = 80 kN along its south edge, and 20 kN at a corner of the ground.
    DraftCase(
        id="G",
        name="Weight",
        action="permanent",
        category="G",
        loads=(
            AreaLoad(face=FLOOR, kind="slab", value=5, **COMMON),
            LineLoad(start=(0, 0, 3), end=(10, 0, 3), value=8, **COMMON),
            PointLoad(point=(0, 0, 0), value=20, **COMMON),
        ),
    ),
    # From 0 at x = 0 to 2 at x = 10: 60 kN, acting at x = 20/3.
    DraftCase(
        id="S",
        name="Drift",
        action="snow",
        category="snow",
        loads=(AreaLoad(face=ROOF, kind="roof", value=1, gradient=(0.2, 0, 0), acts="down_on_plan", **COMMON),),
    ),
    # 30 kN towards +y on the south wall, and 10 x 2 x 1.5 = 30 kN of uplift on the roof's south strip.
    DraftCase(
        id="W",
        name="Wind",
        action="wind",
        category="wind",
        direction=(0, 1),
        loads=(
            AreaLoad(face=SOUTH_WALL, kind="wall", value=0.5, acts="normal", correlation=0.85, **COMMON),
            AreaLoad(face=ROOF.clip(shapely.box(0, 0, 10, 2))[0], kind="roof", value=-1.5, acts="normal", **COMMON),
        ),
    ),
)
ACTIONS = (
    Action("G", "permanent", ((Member("G", "G"),),)),
    Action("S", "variable", ((Member("S", "snow", (0.5, 0.2, 0)),),)),
    Action("W", "variable", ((Member("W", "wind", (0.6, 0.2, 0)),),)),
)
ULS = Rule(
    kind="uls",
    clause="6.10",
    permanent=lambda member: (1.35, 1.0),
    leading=lambda member: 1.5,
    accompanying=lambda member, lead: 1.5 * member.psi[0],
)


def hand_result(origin=(0.0, 0.0), angle=0.0):
    roof = Roof("R1", "main", "flat", (RoofFace(ROOF, ("element",)),), 0, (1, 0), (0.0,))
    body = Body("B1", (1, 0), 10, 6, 0.0, "given", 6, (Tier(PLAN, 0, 6, 6),), (), (roof,))
    storeys = (Storey("ground", "Ground", 0.0), Storey("upper", "Upper", 3.0))
    building = Building("Box", Frame(origin, angle), (0, 1), True, "office", "given", (body,), storeys)
    surfaces, cases = assemble(building, CASES, ACTIONS)
    combinations = combine(ACTIONS, [ULS])
    return LoadModel(
        code="en",
        code_title="By hand",
        building=summarise(building),
        surfaces=surfaces,
        cases=cases,
        combinations=combinations,
        envelope=envelope(cases, combinations),
    )
