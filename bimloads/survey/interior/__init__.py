"""The inside of a building: the use of its spaces, its floors and barriers, and what its elements weigh."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bimloads.building.envelope import Body
from bimloads.building.findings import Finding
from bimloads.building.interior import Barrier, Floor, Mass, Space, Use
from bimloads.building.model import LeftOut, Model
from bimloads.survey.corrections import Corrections
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.floors.barriers import with_edges
from bimloads.survey.interior.floors.bays import in_bays
from bimloads.survey.interior.floors.flights import apart, find_flights
from bimloads.survey.interior.floors.layout import Layout
from bimloads.survey.interior.floors.outdoors import Access, find_outdoors, split
from bimloads.survey.interior.floors.slab_tops import find_decks
from bimloads.survey.interior.floors.under_spaces import floorless_storeys, ground_rooms
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.clues import Clues
from bimloads.survey.interior.spaces.doubts import doubts
from bimloads.survey.interior.spaces.purpose import find_purpose, named_as, size_of
from bimloads.survey.interior.spaces.repeated import without_repeated_name
from bimloads.survey.interior.spaces.rooms import read_rooms
from bimloads.survey.interior.spaces.uses import Uses
from bimloads.survey.interior.weights.masses import find_masses

__all__ = ["Interior", "find_interior"]


@dataclass(frozen=True)
class Interior:
    """What was found inside the bodies."""

    use: Use
    use_evidence: str
    spaces: tuple[Space, ...]
    floors: tuple[Floor, ...]
    barriers: tuple[Barrier, ...]
    masses: tuple[Mass, ...]
    left_out: tuple[LeftOut, ...]
    bodies: tuple[Body, ...]
    """With `Roof.accessible` settled."""
    findings: tuple[Finding, ...]


# GEOS leaves floating-point flags set on sound results, which numpy would print as warnings.
@np.errstate(divide="ignore", invalid="ignore")
def find_interior(model: Model, bodies: Sequence[Body], outside: frozenset[str], corrections: Corrections) -> Interior:
    """Survey a model, in the building's frame. Elements whose ids are `outside` are no part of the building."""
    elements = [e for e in model.elements if e.role != "space" and len(e.triangles) and e.id not in outside]
    shell = Shell(bodies, model.storeys)
    space_entries, storey_entries = Entries("spaces", corrections.spaces), Entries("storeys", corrections.storeys)
    rooms = read_rooms([e for e in model.elements if e.role == "space"], model.storeys, space_entries)

    flights = find_flights(elements)
    indoors, sheltered = split(find_decks(elements), shell, rooms)
    outdoors = find_outdoors(sheltered, indoors, shell, Access(elements, rooms, flights), corrections.roofs)
    doors = [element for element in elements if element.role == "door"]
    named, clues = named_as(model.use_hints), Clues(flights, model.fittings, doors)
    rooms, renamed = without_repeated_name(rooms, named, size_of(indoors, shell))
    grounding = ground_rooms([clues.told(room) for room in rooms], [*indoors, *outdoors.surfaces], flights, shell)
    decks, flights = apart(grounding.surfaces, flights)

    purpose = find_purpose(grounding.rooms, named, corrections.use, size_of(decks, shell))
    uses = Uses(grounding.rooms, doors, shell, purpose, storey_entries)
    layout = Layout(uses, shell, clues)
    floors, barriers = with_edges(layout.floors([*decks, *flights]), elements, shell)
    masses, left_out, weighing = find_masses(model.elements, outside, shell, floors, corrections.materials)

    findings = [*space_entries.unused(), *storey_entries.unused()]
    findings += [*doubts(uses, floors), *renamed, *layout.findings(), *grounding.findings]
    findings += floorless_storeys(doors, decks, shell)
    findings += [*outdoors.findings, *weighing]
    if corrections.bays:
        floors, grid = in_bays(floors, elements, shell)
        findings.append(grid)
    return Interior(
        use=purpose.use,
        use_evidence=purpose.evidence,
        spaces=uses.spaces(),
        floors=tuple(floors),
        barriers=tuple(barriers),
        masses=masses,
        left_out=left_out,
        bodies=outdoors.bodies,
        findings=tuple(findings),
    )
