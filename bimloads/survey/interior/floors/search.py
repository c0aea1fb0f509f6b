"""Everything that people could stand on, and the rooms on it. Each step claims what those before it have left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bimloads.building.envelope import Body
from bimloads.building.findings import Finding, Stake
from bimloads.building.fixes import entries
from bimloads.building.model import Element, Model
from bimloads.geometry.outlines import area_of, share_inside, union
from bimloads.survey.corrections import Corrections
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.floors.access import Access
from bimloads.survey.interior.floors.beam_grids import beam_grids, open_bays
from bimloads.survey.interior.floors.flights import apart, find_flights
from bimloads.survey.interior.floors.given import with_given, without_roofs
from bimloads.survey.interior.floors.indoors import split
from bimloads.survey.interior.floors.missing import bare_storeys, ground_floors, missing_slabs
from bimloads.survey.interior.floors.outdoors import find_outdoors
from bimloads.survey.interior.floors.slab_tops import find_decks
from bimloads.survey.interior.floors.under_spaces import ground_rooms, joined_up
from bimloads.survey.interior.floors.upper_faces import Top, sifted, upper_faces
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.clues import Clues
from bimloads.survey.interior.spaces.placing import on_their_storeys
from bimloads.survey.interior.spaces.purpose import Named, size_of
from bimloads.survey.interior.spaces.repeated import without_repeated_name
from bimloads.survey.interior.spaces.rooms import Room, read_rooms
from bimloads.survey.interior.tolerances import PARTITION
from bimloads.survey.interior.walkable import WALKED_ROLES, Stack, Surface, box_of, ids_under
from bimloads.text import say


@dataclass(frozen=True)
class Walked:
    """The walkable surfaces of a model, before they have a use."""

    decks: list[Surface]
    flights: list[Surface]
    rooms: list[Room]
    clues: Clues
    bodies: tuple[Body, ...]
    """With `Roof.accessible` settled."""
    findings: list[Finding]


def walkable_elements(model: Model, outside: frozenset[str], shell: Shell) -> list[Element]:
    """Those of the building; and of the others, what the project file calls a floor, and the slabs of porches."""
    built = [element for element in model.elements if element.role != "space" and len(element.triangles)]
    return [e for e in built if e.id not in outside or e.given_role in WALKED_ROLES or _is_under_a_roof(e, shell)]


def _is_under_a_roof(element: Element, shell: Shell) -> bool:
    plan = box_of(element.bounds)
    if element.role != "slab" or not plan.dwithin(shell.plan, PARTITION):
        return False
    return share_inside(plan, union(area_of(face.plan) for face in shell.roofs_over(plan))) > 0.5


def find_walked(
    model: Model, elements: Sequence[Element], shell: Shell, named: Named | None, corrections: Corrections
) -> Walked:
    """Search the `elements` of the building."""
    tops, slopes = upper_faces(elements)
    slabs = Stack((top.plan, top.plan, top.z, top.z) for top in tops if top.grade != "other")
    spaces, moved = on_their_storeys([e for e in model.elements if e.role == "space"], slabs, shell)
    space_entries = Entries("spaces", corrections.spaces)
    rooms, flights = read_rooms(spaces, model.storeys, space_entries), find_flights(elements)
    access = Access(elements, rooms, flights, shell)

    tops, ceilings = sifted(tops, access, shell)
    decks = find_decks(tops, slopes, shell)
    parts, grids = split(decks, shell, rooms, access), beam_grids(elements, decks, rooms, shell, access)
    indoors = [*parts.indoors, *(replace(grid, sources=()) for grid in grids)]
    sheltered, within = without_roofs(parts.outdoors, elements)[0], [s for s in indoors if s.kind != "balcony"]
    outdoors = find_outdoors(sheltered, within, shell, access, corrections.roofs)
    floors = with_given([*indoors, *outdoors.surfaces], flights, elements)

    clues = Clues(flights, model.fittings, [element for element in elements if element.role == "door"])
    rooms = without_repeated_name(rooms, named, size_of(floors, shell))
    rooms, under_rooms = ground_rooms([clues.told(room) for room in rooms], floors, flights, shell)
    ground = list(ground_floors([*floors, *under_rooms], rooms, shell))
    storeys = bare_storeys([*decks, *floors, *under_rooms, *ground], shell, access)
    floors = joined_up(floors, [*under_rooms, *ground, *(replace(storey, sources=()) for storey in storeys)])
    floors, roofs = without_roofs(floors, elements)

    findings = [*space_entries.unused(), *moved, *_of_ceilings(ceilings), *parts.findings, *outdoors.findings]
    findings += [*missing_slabs(grids, under_rooms, storeys, ground), *_of_roofs(roofs)]
    findings += open_bays(grids, floors, shell)
    return Walked(*apart(floors, flights), rooms, clues, outdoors.bodies, findings)


def _of_roofs(roofs: Sequence[Surface]) -> list[Finding]:
    area = sum(roof.plan.area for roof in roofs)
    message = say(
        "{area:.1f} m² of floor carry no imposed load, because [[elements]] gives them the role roof. If people can "
        "get there, give them the role floor.",
        area=area,
    )
    stake = Stake(area, unloaded=True)
    return (
        [Finding("warning", message, ids_under(roofs), "floor_given_as_roof", "imposed", stake=stake)] if roofs else []
    )


def _of_ceilings(ceilings: Sequence[Top]) -> list[Finding]:
    ids = tuple(dict.fromkeys(top.element.id for top in ceilings))
    message = say("Thin slabs that are named as ceilings, and carry no imposed load: {count}.", count=len(ids))
    fix = entries("elements", ids, role="floor")
    return [Finding("info", message, ids, "slab_named_ceiling", "imposed", fix=fix)] if ids else []
