"""Grids of level beams that wait for a floor, against the floors that carry imposed load."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.checks.floors import levels_of, usual_load
from bimloads.audit.doubts import of_spots, role_fix, told_of
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Hits, Indices, Mask, Z, numbers, ranges
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.spots import Spots, area_of
from bimloads.building.findings import Finding
from bimloads.text import say


def unloaded_beam_grids(scene: Scene) -> Iterator[Finding]:
    """Bays between level beams, with headroom under a level deck or roof, that have neither a deck nor a load."""
    solids, size = scene.solids, scene.solids.high - scene.solids.low
    beams = solids.are("beam", "member") & solids.given(None) & scene.attached & ~solids.named(told_of(scene, "floor"))
    beams &= ~solids.parts_of("curtain_wall", "railing", "stair", "roof")
    beams &= (size[Z] > tol.SHALLOWEST_BEAM) & (size[Z] < tol.FRAMING_DEPTH)
    length = np.hypot(*size[:Z])
    beams &= (length > np.maximum(tol.GAP, 3 * size[Z])) & (length < tol.LONGEST_BEAM)
    beams &= solids.high[Z] > scene.base[scene.grid.nearest(Z, solids.middle)] + tol.HEAD
    order = np.flatnonzero(beams)[np.argsort(solids.high[Z, beams], kind="stable")]
    levels = np.split(order, np.flatnonzero(np.diff(solids.high[Z, order]) > tol.TOUCH) + 1)
    view, planks = scene.views[Z], solids.wide & (np.abs(solids.normal[Z]) > tol.LEVEL)
    decks, loads = view.model.of(scene.skin & ~(beams & ~planks)), view.loads.of(scene.laid.imposed | scene.laid.wind)
    bays = [(level, spots) for level in levels if len(level) > 2 and (spots := _open_bays(scene, level, decks, loads))]
    if not bays:
        return
    found = [spots for _, spots in bays]
    message = say(
        "{area:.0f} m² of beam grid have headroom but no slab and no imposed load, at z = {levels} m. Give the beams "
        "the role floor; or beam, if they carry none.",
        area=area_of(scene, found),
        levels=levels_of(found),
    )
    size_kn, kind = usual_load(scene) * area_of(scene, found), "audit_unloaded_beams"
    finding = of_spots(scene, found, kind=kind, action="imposed", message=message, size=size_kn, role="floor")
    elements = [solids.elements[beam] for level, _ in bays for beam in level]
    yield replace(finding, elements=tuple(e.id for e in elements), fix=role_fix(scene, elements, "floor"))


def _open_bays(scene: Scene, beams: Indices, decks: Hits, loads: Hits) -> Spots | None:
    """None where most of the grid is decked, as round a stairwell or an atrium."""
    z, low, high = (
        float(np.median(scene.solids.high[Z, beams])),
        scene.solids.low[:, beams],
        scene.solids.high[:, beams],
    )
    # Drawing the beams is the slow part, and needless where each lies under a load.
    under = scene.grid.nearest(Z, (low + high) / 2)
    if loads.between(under, z - tol.FRAMING_DEPTH, z + tol.HEADROOM).all():
        return None
    lines = _drawn(scene, beams)
    span = scene.cells(tol.LONGEST_SPAN)
    rays = np.flatnonzero(lines | _between(lines, span) | _between(lines.T, span).T)
    reach = rays, z - tol.FRAMING_DEPTH, z + tol.HEADROOM
    free = rays[~decks.between(*reach) & ~loads.between(*reach)]
    if len(free) < len(rays) / 2:
        return None
    # Tie beams and ceiling joists lie under a slope, and a pergola under the sky.
    level = [hits[np.abs(hits.normal(Z)) > tol.SAME_SLOPE] for hits in (decks, loads)]
    free = free[level[0].between(free, z, np.inf) | level[1].between(free, z, np.inf)]
    free = free[scene.broad(Z, free, tol.GAP)]
    same, upwards = np.zeros(len(free), np.intp), np.array([[0.0], [0.0], [1.0]])
    return Spots(Z, Hits(free, np.full(len(free), z), same + beams[0], same, upwards)) if len(free) else None


def _drawn(scene: Scene, beams: Indices) -> Mask:
    """Their axes in plan, drawn thickly enough to meet across a column."""
    solids = scene.solids
    low, high = solids.low[:Z, beams].T, solids.high[:Z, beams].T
    narrow = (high - low) < tol.BROAD
    starts, ends = (np.where(narrow, (low + high) / 2, corner) for corner in (low, high))
    for oblique in numbers(~narrow[:, 0] & ~narrow[:, 1]):
        starts[oblique], ends[oblique] = solids.plan_axis(beams[oblique])
    counts = np.ceil(2 * np.hypot(*(ends - starts).T) / scene.grid.step).astype(np.intp) + 1
    beam, along = ranges(np.zeros_like(counts), counts + 1)
    points = starts[beam] + (along / counts[beam])[:, None] * (ends - starts)[beam]
    return masks.grown(scene.mask(Z, scene.grid.nearest(Z, points.T)), scene.cells(tol.TOUCH / 2))


def _between(lines: Mask, span: int) -> Mask:
    """Along each row, the cells between lines that are near enough, in rows that cross three or more.

    The ring beam of a hall is only two.
    """
    columns = np.arange(lines.shape[1])
    before = np.maximum.accumulate(np.where(lines, columns, -span - 1), axis=1)
    after = np.minimum.accumulate(np.where(lines, columns, len(columns) + span)[:, ::-1], axis=1)[:, ::-1]
    crossed = (np.diff(lines, axis=1, prepend=False) & lines).sum(axis=1, keepdims=True)
    return np.asarray((after - before <= span) & (crossed > 2))
