"""From a result and an analysis model to the loads on its members."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bimloads.errors import InputError
from bimloads.geometry import Array, Vec3, vec3
from bimloads.loads.findings import ranked
from bimloads.loads.result import Case, LoadModel
from bimloads.progress import Progress, silent
from bimloads.structure.apply import doubts
from bimloads.structure.apply.align import align
from bimloads.structure.apply.bracing import with_bracing
from bimloads.structure.apply.cases import cases_for
from bimloads.structure.apply.gather import gather
from bimloads.structure.apply.model import AnalysisModel, CaseBalance, Placed, Unplaced
from bimloads.structure.apply.moving import moved
from bimloads.structure.apply.options import ApplyOptions
from bimloads.structure.apply.own_weight import own_weight
from bimloads.structure.apply.spans import Spans
from bimloads.structure.apply.tolerances import LONGEST_MEMBER, NEAR_GROUND, NO_LOAD
from bimloads.structure.transfer import Landed, OnArea, OnLine, Reach, Share, Transfer, balance, land
from bimloads.text import printable


def place(result: LoadModel, analysis: AnalysisModel, options: ApplyOptions, progress: Progress = silent) -> Placed:
    """Every load ends on a member, in the model's own weight, on the ground, or in the list of what is lost."""
    structure, findings = with_bracing(analysis.structure, options)
    analysis = replace(analysis, structure=structure)
    alignment, found = align(result, analysis, options)
    _check_sizes(analysis)
    result = moved(result, alignment)
    own = own_weight(result, analysis)
    cases, about_cases = cases_for(result, analysis, options, own.left_out)
    transfer = Transfer(structure, Reach(options.depth, options.overhang, max(Reach.sideways, options.overhang)))
    faces = dict.fromkeys(on.face for items in own.loads.values() for _, on in items if on)
    spans, landed = dict(zip(faces, map(Spans(transfer, options).of, faces), strict=True)), {}
    for face, span in spans.items():
        transfer.expect(face, span)
    for done, (case, items) in enumerate(own.loads.items()):
        progress("Putting the loads on the members", done / len(own.loads))
        landed[case] = [land(transfer, load, on, spans[on.face] if on else None) for load, on in items]
    tracks, patches = gather(landed)
    if not tracks and not patches:
        raise InputError(
            f"No load finds a member of {analysis.name} within reach, so it lies elsewhere than the building. Check "
            "that it is the right file, or give shift and turn under [apply]."
        )
    ground = max(body.ground_z for body in result.building.bodies) - alignment.shift[2]
    lowest = min([ground, *(storey.z - alignment.shift[2] for storey in result.building.storeys)])
    base = min(max(float(structure.corners[:, 2].min()), lowest), ground)
    unplaced = {c.id: list(_unplaced(c, landed[c.id], base + NEAR_GROUND)) for c in result.cases}
    balances = tuple(_balance(c, landed[c.id], unplaced[c.id], own.left_out.get(c.id, 0.0)) for c in result.cases)
    left = tuple(item for items in unplaced.values() for item in items)
    findings += [*analysis.findings, *found, *about_cases, *doubts.about_weight(own, analysis)]
    findings += [*doubts.about_unplaced(left, result, options), *doubts.about_paths(landed)]
    return Placed(
        analysis=analysis,
        alignment=alignment,
        cases=cases,
        tracks=tracks,
        patches=patches,
        unplaced=left,
        balances=balances,
        findings=ranked(findings),
    )


def _check_sizes(analysis: AnalysisModel) -> None:
    sizes = [(bar.length, bar.name) for bar in analysis.structure.bars]
    sizes += [(plate.face.polygon.exterior.length / 2, plate.name) for plate in analysis.structure.plates]
    size, name = max(sizes)
    if size > LONGEST_MEMBER:
        raise InputError(
            f'{analysis.name}: the member "{printable(name)}" measures {size:,.0f} m, more than the limit of '
            f"{LONGEST_MEMBER:,.0f} m. Check the coordinates of its nodes."
        )


def _unplaced(case: Case, landed: Sequence[Landed], base: float) -> Iterator[Unplaced]:
    """One entry for each zone and set of elements. Floor loads and weights at the base are on the ground."""
    groups: dict[tuple[str, tuple[str, ...], bool], list[tuple[Array, tuple[Vec3, ...]]]] = defaultdict(list)
    for item in landed:
        for share in item.spread.lost:
            outline, elements = _outline(share), item.surface.elements if item.surface else item.load.elements or ()
            on_ground = case.action in ("permanent", "imposed") and max(point[2] for point in outline) < base
            groups[item.load.zone, elements, on_ground].append((share.size * item.force, outline))
    for (zone, elements, on_ground), parts in groups.items():
        force = np.sum([force for force, _ in parts], axis=0)
        if np.abs(force).max() > NO_LOAD:
            yield Unplaced(case.id, zone, elements, on_ground, vec3(force), tuple(outline for _, outline in parts))


def _outline(share: Share) -> tuple[Vec3, ...]:
    if isinstance(share, OnArea):
        return tuple(map(vec3, share.face.outline))
    return (share.start, share.end) if isinstance(share, OnLine) else (share.point,)


def _balance(case: Case, landed: Sequence[Landed], unplaced: Sequence[Unplaced], own: float) -> CaseBalance:
    sums = balance(landed)
    ground = sum((np.array(item.force) for item in unplaced if item.on_ground), np.zeros(3))
    return CaseBalance(
        case=case.id,
        before=case.resultant,
        own_weight=(0.0, 0.0, 0.0 - own),
        on_members=sums.landed,
        on_ground=vec3(ground),
        lost=vec3(sums.lost - ground),
        moment_moved=sums.moment_moved,
        lever=sums.lever,
    )
