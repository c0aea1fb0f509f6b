"""The base shear against the velocity pressure times the silhouette."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.doubts import told
from bimloads.audit.seeing.rays import Hits, X, Y, Z
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.spots import Spots, elements_of, named_by, places_of
from bimloads.building.findings import Finding
from bimloads.loads.result import Case, Load
from bimloads.text import say

LEAST, MOST_IF_LOW, MOST_IF_TALL = 0.47, 1.41, 1.73
"""Force coefficients. The codes give the walls of a low block 1.0 to 1.3, and those of one that is as tall as it is
deep, or taller, up to 1.6. Oblique walls make less."""

TYPICAL = 1.2
"""An unusual shear is sized by how far it is from this coefficient."""


def unusual_shear(scene: Scene) -> Iterator[Finding]:
    """The wind along an axis whose shear is furthest outside the usual range. Oblique winds are not judged."""
    found: list[Finding] = []
    silhouette, fronts = cache(partial(_silhouette, scene)), cache(partial(_fronts, scene))
    for direction, cases in scene.laid.winds.items() if not told(scene, "shear") else ():
        local = scene.frame.turn_to_local(direction)
        axis = X if abs(local[X]) > abs(local[Y]) else Y
        if abs(local[axis]) > 0.999:
            found += _judged(scene, axis, 1 if local[axis] > 0 else -1, cases, silhouette, fronts)
    if found:
        yield max(found, key=lambda finding: round(finding.size or 0.0, 1))


def _judged(
    scene: Scene,
    axis: int,
    side: int,
    cases: Sequence[Case],
    silhouette: Callable[[int], Hits],
    fronts_of: Callable[[int, int], Hits],
) -> Iterator[Finding]:
    surfaces, cell = scene.result.surface_by_id, scene.grid.step**2
    pressed = [[load for load in case.loads if load.surface and "q_p" in load.terms] for case in cases]
    on_walls = [[load for load in loads if surfaces[load.surface or ""].kind == "wall"] for loads in pressed]
    pressures = [load.terms["q_p"] * load.terms.get("c_s_c_d", 1.0) for load in on_walls[0] or pressed[0]]
    if not pressures or not (scene.laid.wind & scene.laid.always).any():
        return
    if any(load.basis == "user" for loads in on_walls for load in loads):
        return
    model, fronts = silhouette(axis), max(fronts_of(axis, side), fronts_of(axis, -side), key=len)
    low, high = (corners[:, scene.laid.wind & scene.laid.always] for corners in scene.laid.boxes)
    size_of = high.max(axis=1) - low.min(axis=1)
    usual = float(np.interp(size_of[Z] / max(size_of[axis], tol.TOUCH), (0.25, 1.0), (MOST_IF_LOW, MOST_IF_TALL)))
    least, most = LEAST * min(pressures) * len(model) * cell, usual * max(pressures) * len(fronts) * cell
    shear, of_walls = (max(_along(loads, cases[0]) for loads in sets) for sets in (pressed, on_walls))
    if shear < least:
        spots, q_p = Spots(axis, model), min(pressures)
        elements = tuple(element.id for element in elements_of(scene, [spots]))
    elif of_walls > most > 0:
        spots, q_p, shear = Spots(axis, fronts), max(pressures), of_walls
        elements = named_by(scene, [spots])
    else:
        return
    plain = q_p * len(spots.hits) * cell
    message = say(
        "The base shear of {shear:.0f} kN is {ratio:.2f} times q_p times the silhouette; {least:.2f} to {most:.2f} is "
        "usual. Check the walls that carry wind in case {case}.",
        shear=shear,
        ratio=shear / plain,
        least=LEAST,
        most=usual,
        case=cases[0].id,
    )
    places, size = places_of(scene, [spots]), abs(shear - TYPICAL * plain)
    yield Finding("warning", message, elements, kind="audit_base_shear", action="wind", size=size, places=places)


def _along(loads: Sequence[Load], case: Case) -> float:
    x, y = case.direction or (0.0, 0.0)
    return sum(load.force[X] * x + load.force[Y] * y for load in loads)


def _silhouette(scene: Scene, axis: int) -> Hits:
    """One hit on each ray that meets a wall of the model above the ground and under a loaded roof."""
    model = scene.views[axis].model.of(scene.skin)
    model = model[np.abs(model.normal(Z)) <= tol.UPRIGHT]
    model = model[scene.height_of(axis, model) > 0]
    return model[scene.roofed[scene.grid.nearest(Z, scene.grid.points(axis, model.ray, model.depth))]].last()


def _fronts(scene: Scene, axis: int, side: int) -> Hits:
    """The loaded walls that face a wind. One behind another counts again, but not in a narrow, closed courtyard."""
    walls = scene.laid.wind & scene.laid.are("wall")
    along, across = (scene.views[a].loads.of(walls) for a in (axis, X + Y - axis))
    fronts = along[along.normal(axis) * side < -0.1].distinct()
    before = scene.grid.points(axis, fronts.ray, fronts.depth - side * tol.TOUCH)
    height = scene.laid.boxes[1][Z, fronts.owner] - scene.base[scene.grid.nearest(Z, before)]
    ray, at = scene.grid.nearest(X + Y - axis, before), before[X + Y - axis]
    flanked = across.between(ray, -np.inf, at) & across.between(ray, at, np.inf)
    screened = along.between(fronts.ray, *(before[axis] - side * height, before[axis])[::side])
    return fronts[~(flanked & screened)]
