"""From a building and its loads to their take-down."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimloads.building.building import Building
from bimloads.building.matching import means
from bimloads.building.model import Element, Model
from bimloads.geometry import Array, Frame, vec2, vec3
from bimloads.geometry.outlines import smallest_rectangle
from bimloads.loads.result import LoadModel
from bimloads.loads.storeys import StoreyReduction
from bimloads.takedown import notes
from bimloads.takedown.flow.carrying import Carried, carry
from bimloads.takedown.flow.landing import Landing
from bimloads.takedown.flow.paths import AIR, GROUND, Paths
from bimloads.takedown.flow.sources import Columns, Source, sources_of
from bimloads.takedown.flow.spans import Spans
from bimloads.takedown.frame.contacts import find_contacts, find_footings
from bimloads.takedown.frame.decks import Decks, Ground
from bimloads.takedown.frame.finding import find_members
from bimloads.takedown.frame.members import Members
from bimloads.takedown.frame.walls import BEARING, covered, judge_walls
from bimloads.takedown.options import TakedownOptions
from bimloads.takedown.plans import beams_of, storeys_of, tributaries_of, walls_of
from bimloads.takedown.result import CaseTotal, Hanging, Takedown
from bimloads.takedown.supports import by_case, is_listed, supports_of
from bimloads.takedown.tolerances import PARALLEL


def follow_loads(
    model: Model, building: Building, result: LoadModel, reduction: StoreyReduction, options: TakedownOptions
) -> Takedown:
    """`model` is as the project file corrects it."""
    frame = building.frame
    elements = {e.id: replace(e, triangles=frame.to_local(e.triangles)) for e in model.elements if len(e.triangles)}
    members, decks = Members(find_members(building, elements)), Decks(building, elements)
    standing, idle_standing = _matched(options.on_ground, model, {mass.element for mass in building.masses})
    ground = Ground(building, elements, decks, members, standing.keys())
    contacts, footings = find_contacts(members), find_footings(members, decks, ground)
    wall_ids = {member.elements[0] for member in members.all if member.kind == "wall"}
    given_walls, idle_walls = _matched([entry.match for entry in options.walls], model, wall_ids)
    given_slabs, idle_slabs = _matched([entry.match for entry in options.slabs], model, set(decks.owners))
    given = {key: options.walls[number].bearing for key, number in given_walls.items()}
    verdicts = judge_walls(building, elements, members, contacts, footings, decks, given)
    active = np.array([m.kind != "wall" or verdicts[m.elements[0]] in BEARING for m in members.all], dtype=bool)
    spans = Spans(decks, {key: options.slabs[number].span - frame.angle for key, number in given_slabs.items()})
    paths = Paths(members, active, contacts, footings, ground, spans)
    columns = Columns(result, reduction)
    sources = sources_of(result, frame, columns, reduction)
    forces = np.array([source.forces for source in sources]).reshape(-1, columns.count)
    landing = Landing(members, paths.held, covered(building, members, decks), decks, ground, spans, sources)
    carried = carry(paths, forces, *landing.points())
    supports = tuple(supports_of(paths, carried, columns, result, reduction, elements, frame))
    walls, storeys = tuple(walls_of(building, elements, members, verdicts)), storeys_of(building, paths)
    founded, unlisted = (_sum(_ending(paths, carried, GROUND, listed), columns) for listed in (True, False))
    astray = [*_astray(paths, carried, sources)]
    hanging = _hanging(astray, columns, elements, frame)
    hanging.sort(key=lambda item: -notes.gravity(result, item.loads))
    unsupported = by_case(sum((row for _, _, row in astray), np.zeros(columns.count)), columns)
    totals = {case.id: 0.0 - case.resultant[2] for case in result.cases}
    whole = notes.gravity(result, totals)
    far = by_case(sum((share * forces[number] for number, share in landing.far.items()), 0 * founded), columns)
    far_decks = {key for number in landing.far for key in sources[number].elements}
    findings = [
        *notes.in_the_air(hanging, notes.gravity(result, unsupported), whole, result),
        *notes.long_way(_shorter_sides(decks, far_decks, frame), notes.gravity(result, far), whole),
        *notes.on_supports(result, supports, walls, whole),
        *notes.judged_by_shape(walls),
        *notes.unmatched("[[takedown.walls]]", idle_walls),
        *notes.unmatched("[[takedown.slabs]]", idle_slabs),
        *notes.unmatched("on_ground", idle_standing),
    ]
    findings.sort(key=lambda finding: (finding.level != "warning", -(finding.size or 0.0)))
    return Takedown(
        building=building.name,
        code=result.code,
        code_title=result.code_title,
        axis=vec2(frame.turn_to_world((1.0, 0.0)).round(9) + 0.0),
        storeys=building.storeys,
        cases=tuple(CaseTotal(case.id, case.name, case.action, totals[case.id]) for case in result.cases),
        combinations=result.envelope_combinations,
        reduction=reduction.rule,
        supports=supports,
        foundations=by_case(founded, columns),
        ground=by_case(carried.on_ground + unlisted, columns),
        unsupported=unsupported,
        hanging=tuple(hanging),
        walls=walls,
        beams=tuple(beams_of(building, members, storeys)),
        tributaries=tuple(tributaries_of(building, members, storeys, landing.areas)),
        findings=(*findings, *(finding for finding in result.findings if finding.level == "warning")),
    )


def _matched(patterns: Sequence[str], model: Model, among: Collection[str]) -> tuple[dict[str, int], list[str]]:
    """For each element, the number of the last pattern that names it or its whole; and the idle patterns."""
    products = {product.id: product for product in (*model.wholes, *model.elements)}
    found: dict[str, int] = {}
    idle: list[str] = []
    for number, pattern in enumerate(patterns):
        named = {
            key
            for key, product in products.items()
            if means(pattern, key, (product.name, product.type_name), (product.ifc_class, *product.superclasses))
        }
        own = [key for key in among if key in products and {key, products[key].parent} & named]
        found |= dict.fromkeys(own, number)
        idle += [] if own else [pattern]
    return found, idle


def _shorter_sides(decks: Decks, chosen: Collection[str], frame: Frame) -> dict[str, float]:
    """The way that each of some decks most likely spans, in degrees from the model's +x: down its slope, or across."""
    found = {}
    for face, plan, key in zip(decks.faces, decks.plans, decks.owners, strict=True):
        if key in chosen and key not in found and not plan.is_empty:
            (x, y), _, _ = smallest_rectangle(plan)
            x, y = face.facing if face.pitch > PARALLEL else (-y, x)
            found[key] = round(math.degrees(math.atan2(y, x)) + frame.angle, 1) % 180
    return found


def _ending(
    paths: Paths, carried: Carried, where: int, listed: bool | None = None
) -> Iterator[tuple[int, float, Array]]:
    """The member, station and forces of each bearing that ends in the ground, or in the air."""
    for index, bearings in paths.bearings.items():
        if listed in (None, is_listed(paths, carried, index)):
            for bearing, row in zip(bearings, carried.at_bearings[index], strict=True):
                if bearing.targets[0][0] == where:
                    yield index, bearing.station, row


def _sum(ends: Iterator[tuple[int, float, Array]], columns: Columns) -> Array:
    return sum((row for _, _, row in ends), np.zeros(columns.count))


def _astray(paths: Paths, carried: Carried, sources: Sequence[Source]) -> Iterator[tuple[str | None, Array, Array]]:
    """The element, place and forces of each load that ends in the air."""
    members = paths.members
    for index, station, row in _ending(paths, carried, AIR):
        yield members.all[index].elements[0], np.append(members.point_at(index, station), members.feet[index]), row
    for number, place, row in carried.astray:
        yield next(iter(sources[number].elements), None), place, row


def _hanging(
    astray: Sequence[tuple[str | None, Array, Array]], columns: Columns, elements: Mapping[str, Element], frame: Frame
) -> list[Hanging]:
    own = defaultdict(list)
    for element, place, row in astray:
        own[element].append((place, row))
    found = []
    for element, parts in own.items():
        place = max(parts, key=lambda part: float(np.abs(part[1]).sum()))[0]
        name = elements[element].name if element and element in elements else ""
        loads = by_case(np.sum([row for _, row in parts], axis=0), columns)
        if any(loads.values()):
            found.append(Hanging(element, name, vec3(frame.to_world(place).round(3) + 0.0), loads))
    return found
