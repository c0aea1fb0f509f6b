"""The model's solids, and its own quantities, against what was weighed."""

from collections.abc import Iterator

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.doubts import role_fix, told_of, weight_fix
from bimloads.audit.seeing.rays import Indices, Mask, Z, numbers, ranges
from bimloads.audit.seeing.scales import Scales
from bimloads.audit.seeing.scene import SKIN
from bimloads.audit.seeing.spots import Spots, area_of, places_of
from bimloads.building.findings import Finding
from bimloads.geometry import Array
from bimloads.text import say


def of_weights(scales: Scales, chosen: Mask, right: Array, kind: str, message: str) -> Finding:
    """A finding about elements that should weigh otherwise, the one that is furthest out first."""
    error = np.abs(right - scales.weight)
    owners = sorted(numbers(chosen), key=error.round(3).__getitem__, reverse=True)
    return Finding(
        "warning",
        message,
        tuple(scales.scene.solids.elements[owner].id for owner in owners),
        kind=kind,
        action="permanent",
        size=float(error[owners].sum()),
        fix=weight_fix(scales.scene, {owner: right[owner] for owner in owners}),
        places=scales.places(owners),
    )


def unweighed(scales: Scales) -> Iterator[Finding]:
    """Solids in or on the building that have no weight, and that lie in no other that has one."""
    scene, solids = scales.scene, scales.scene.solids
    typed = solids.are(*SKIN, "beam", "column", "member", "stair", "ramp")
    panel = solids.built & (solids.face > tol.BROAD_FACE)
    loose = solids.are("proxy", "railing", "terrain", "plant")
    believed = scales.have_fate("furniture", "services") & ~typed & ~panel
    believed |= scales.have_fate("ignored") & ~(typed & panel)
    believed |= scales.have_fate("in_parts") & ~solids.are("slab", "wall", "roof", "beam", "column")
    chosen = scene.solid & ~scales.weighed & ~scales.given & ~believed & ~scales.have_fate("demolished")
    chosen &= (~loose | solids.built | solids.are("terrain") | scales.have_fate("weighed")) & _in_the_building(scales)
    chosen &= ~solids.named(told_of(scene, "unweighed"))
    measured = scales.sharing.volume
    inside = np.divide(scales.shared_with(scales.weighed), measured, out=np.zeros(len(solids)), where=measured > 0)
    # The rays tell nothing of what is thin every way, and there the account is believed.
    vague = np.abs(measured - solids.volume) > solids.volume / 2
    inside[(vague | (inside > 0.5)) & scales.have_fate("duplicate", "in_parts")] = 1.0
    inside[_twins(scales, chosen)] = 1.0
    volume = np.where(inside < 1 - tol.SAME_AMOUNT, solids.volume * (1 - inside), 0.0)
    right = volume * scales.unit_weight
    right = np.where(np.isnan(scales.booked), right, scales.booked)
    chosen &= right > tol.CRUMB
    if right[chosen].sum() > tol.LEAST_WEIGHT:
        message = say(
            "Solids in or on the building have no weight: {count}, of about {weight:.0f} kN. Give each its weight; "
            "those in the fix are estimates.",
            count=int(chosen.sum()),
            weight=right[chosen].sum(),
        )
        yield of_weights(scales, chosen, right, "audit_unweighed", message)


def _twins(scales: Scales, chosen: Mask) -> Indices:
    """Those that have the box of a weighed element."""
    solids = scales.scene.solids
    boxes = np.vstack([solids.low, solids.high])
    weighed = boxes[:, scales.weighed][:, np.argsort(boxes[0, scales.weighed])]
    slots = (np.searchsorted(weighed[0], boxes[0, chosen] + way * tol.SAME_BOX) for way in (-1, 1))
    one, other = ranges(*slots)
    owners = np.flatnonzero(chosen)[one]
    return owners[(np.abs(boxes[:, owners] - weighed[:, other]) < tol.SAME_BOX).all(axis=0)]


def _in_the_building(scales: Scales) -> Mask:
    """Over its plan and not under its lowest floor, or built onto it overhead. A footing must rise above a floor."""
    scene, solids = scales.scene, scales.scene.solids
    floors = scene.views[Z].loads.of(scene.laid.floor)
    under = scene.grid.nearest(Z, solids.middle)
    lowest = scene.grid.picture(Z, floors.ray[::-1], floors.depth[::-1], np.inf)[under]
    level = np.where(lowest < scene.base[under] + tol.RAISED, lowest, scene.base[under])
    level += np.where(solids.are("slab"), -tol.FLOOR_DEPTH, tol.TOUCH)
    level = np.where(solids.are("footing") | scales.have_fate("foundation"), lowest + tol.HEADROOM, level)
    within = (scales.share(scales.plan) > 0.5) & (solids.high[Z] > level)
    return np.asarray(within | (scene.attached & scene.skin & (solids.low[Z] > scene.ground[under] + tol.HEAD)))


def weighed_site(scales: Scales) -> Iterator[Finding]:
    """Slabs on the ground that are weighed where no roof is over them and no load on them."""
    scene, solids, laid = scales.scene, scales.scene.solids, scales.scene.laid
    lying = scales.weighed & ~scales.given & solids.flat & (np.abs(solids.normal[Z]) > tol.LEVEL)
    lying &= solids.given(None)
    loads = scene.views[Z].loads
    weights = loads.of(laid.are("slab"))
    top = scene.views[Z].model.of(scales.weighed).last().of(lying)
    top = top[(top.depth < scene.ground[top.ray] + tol.RAISED) & weights.beside(top, tol.DEPTH, tol.DEPTH)]
    top = top[~loads.of(laid.wind | laid.snow | laid.imposed).beside(top, np.inf, np.inf)]
    top = top[scene.broad(Z, top.ray, tol.GAP)]
    if not (area := area_of(scene, spots := [Spots(Z, top)])):
        return
    beyond = np.minimum(np.bincount(top.owner, minlength=len(solids)) * scene.grid.step**2 / solids.face, 1.0)
    right, wholly = scales.weight * (1 - beyond), beyond > 1 - tol.SAME_AMOUNT
    partly = {owner: right[owner] for owner in numbers((beyond > 0) & ~wholly)}
    site = role_fix(scene, [solids.elements[owner] for owner in numbers(wholly)], "site")
    message = say(
        "{area:.0f} m² of slab on the ground outside the building are in its weight. If they are paving, leave them "
        "out: weight resists uplift.",
        area=area,
    )
    yield Finding(
        "warning",
        message,
        tuple(solids.elements[owner].id for owner in numbers(beyond > 0)),
        kind="audit_weighed_site",
        action="permanent",
        size=float(scales.weight @ beyond),
        fix="\n\n".join(fix for fix in (site, weight_fix(scene, partly)) if fix),
        places=places_of(scene, spots),
    )
