"""The weight per area of each floor, roof and wall, against what is usual."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.checks.weights import of_weights
from bimloads.audit.doubts import told_of, weight_fix
from bimloads.audit.seeing.rays import Mask, Z, numbers
from bimloads.audit.seeing.scales import Scales
from bimloads.building.findings import Finding
from bimloads.geometry import Array
from bimloads.text import say

# fmt: off
USUAL = {
    # kind:         least  typical  most, in kN/m²
    "metal":        (0.043, 0.15,  1.3),  # From a bare sheet to a plate of 16 mm. More is a profile drawn solid.
    "wall":         (0.043, 4.0,  21.0),  # From a bare sheet to 0.8 m of stone.
    "floor":        (0.23,  5.0,  15.3),  # From boards on light joists to 0.5 m of concrete with its finishes.
    "flat roof":    (0.043, 6.0,  10.7),  # From a bare sheet to 0.3 m of concrete under screed and gravel.
    "pitched roof": (0.043, 1.0,   8.3),  # From a bare sheet to 0.25 m of concrete under tiles.
}
# fmt: on

METAL = 67.0
"""In kN/m³. What is heavier is steel, copper or zinc."""


def unusual_weights(scales: Scales, said: set[str]) -> Iterator[Finding]:
    """Each floor, roof and wall against the range of its kind, but for the elements that were `said` to be wrong."""
    scene, solids = scales.scene, scales.scene.solids
    judged = scales.weighed & ~scales.given & solids.flat & ~solids.named(said | told_of(scene, "amount"))
    least, typical, most = _ranges(scales)
    own = scales.weight / solids.face
    # A raft or a retaining wall is as thick as the ground asks.
    aloft = solids.high[Z] > scene.base[scene.grid.nearest(Z, solids.middle)] + tol.HEAD
    heavy = judged & aloft & (own > most) & (solids.face > tol.LEAST_FACE)
    if solids.face[heavy].sum() > tol.BROAD_FACE:
        message = say(
            "{area:.0f} m² of floor, roof or wall weigh {weight:.1f} kN/m², where {usual:.1f} is the most that is "
            "usual, and weight resists uplift. Give their weights; those in the fix are typical ones.",
            area=solids.face[heavy].sum(),
            weight=np.average(own[heavy], weights=solids.face[heavy]),
            usual=np.average(most[heavy], weights=solids.face[heavy]),
        )
        yield _finding(scales, heavy, typical, "audit_too_heavy", message)
    light = judged & (own < least) & (solids.face > tol.BROAD_FACE) & solids.are("slab", "roof", "wall")
    for owner in numbers(light):
        own[owner] = _with_neighbours(scales, owner) / solids.face[owner]
    if (light := light & (own < least)).any():
        message = say(
            "{area:.0f} m² of floor, roof or wall weigh {weight:.2g} kN/m² with all that lies against them, where "
            "{usual:.2g} is the least that is usual. Give their weights; those in the fix are typical ones.",
            area=solids.face[light].sum(),
            weight=np.average(own[light], weights=solids.face[light]),
            usual=np.average(least[light], weights=solids.face[light]),
        )
        yield _finding(scales, light, typical, "audit_too_light", message)


def _finding(scales: Scales, chosen: Mask, typical: Array, kind: str, message: str) -> Finding:
    solids = scales.scene.solids
    finding = of_weights(scales, chosen, typical * solids.face, kind, message)
    weights = {solids.index[name]: typical[solids.index[name]] for name in finding.elements}
    return replace(finding, fix=weight_fix(scales.scene, weights, "weight"))


def _ranges(scales: Scales) -> list[Array]:
    """The least, typical and most of each element's kind; not a number for what is no floor, roof or wall."""
    solids, laid = scales.scene.solids, scales.scene.laid
    slope, panel = np.abs(solids.normal[Z]), solids.are("slab", "roof", "wall", "plate", "covering")
    wall, floor = panel & (slope <= tol.UPRIGHT), panel & _carries(scales, laid.floor)
    planks = solids.are("beam", "proxy") & solids.wide
    roof = (panel | planks) & (slope > tol.UPRIGHT) & ~floor & _carries(scales, laid.wind)
    kinds = [(wall | roof) & (scales.unit_weight > METAL), wall, floor, roof & (slope > tol.LEVEL), roof]
    return [np.select(kinds, values, np.nan) for values in zip(*USUAL.values(), strict=True)]


def _carries(scales: Scales, surfaces: Mask) -> Mask:
    """The elements that mostly lie just under these surfaces."""
    view, count = scales.scene.views[Z], len(scales.weight)
    under = view.loads.of(surfaces).beside(view.model, tol.TOUCH, tol.DEPTH)
    return np.asarray(np.bincount(view.model.owner, under, count) > np.bincount(view.model.owner, minlength=count) / 2)


def _with_neighbours(scales: Scales, owner: int) -> float:
    """Its weight with that of the layers and joists that lie along it, each by its share within reach."""
    solids = scales.scene.solids
    normal = solids.normal[:, owner]
    reach = np.abs(normal) * tol.DEPTH + 1e-3
    low, high = solids.low[:, owner] - reach, solids.high[:, owner] + reach
    common = np.minimum(solids.high, high[:, None]) - np.maximum(solids.low, low[:, None])
    share: Array = np.clip((common + 1e-3) / (solids.high - solids.low + 1e-3), 0.0, 1.0).prod(axis=0)
    along = (np.abs(normal @ solids.normal) > tol.LEVEL) | solids.are("beam", "member")
    return float(scales.weight @ (share * along))
