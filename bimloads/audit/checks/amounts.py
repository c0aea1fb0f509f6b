"""How much each element weighs, against its mesh and the file's own quantities."""

from collections.abc import Iterator

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.checks.weights import of_weights
from bimloads.audit.doubts import told_of
from bimloads.audit.seeing.rays import Mask
from bimloads.audit.seeing.scales import Scales
from bimloads.building.findings import Finding
from bimloads.geometry import Array
from bimloads.text import say


def wrong_amounts(scales: Scales) -> Iterator[Finding]:
    """Each weighed element is told once, by the first witness against it. The file's own weight clears it."""
    solids, weight = scales.scene.solids, scales.weight
    stated = _by_net_weight(scales)
    left = scales.weighed & ~scales.given & ~solids.named(told_of(scales.scene, "amount"))
    left &= np.isnan(stated) | _differ(weight, stated)
    witnesses = {
        "audit_net_weight": stated,
        "audit_weighed_twice": _by_overlap(scales),
        "audit_solid_volume": _by_mesh(scales),
        "audit_net_volume": _by_net_volume(scales),
    }
    for kind, right in witnesses.items():
        chosen = left & np.isfinite(right)
        if np.abs(right - weight)[chosen].sum() > tol.LEAST_WEIGHT:
            left &= ~chosen
            message = say(
                "Elements weigh {weight:.1f} kN, but {right:.1f} kN {witness_text}: {count}. Give their weights.",
                weight=weight[chosen].sum(),
                right=right[chosen].sum(),
                witness_text=_WITNESSES[kind],
                count=int(chosen.sum()),
            )
            yield of_weights(scales, chosen, right, kind, message)


_WITNESSES = {
    "audit_net_weight": say("by the file's own NetWeight"),
    "audit_weighed_twice": say("without the other solids that lie in them"),
    "audit_solid_volume": say("by the volume of their solids"),
    "audit_net_volume": say("by the file's own NetVolume"),
}


def _differ(one: Array, other: Array) -> Mask:
    """Whether two amounts disagree. Where one is not a number, they do not."""
    return np.asarray(np.abs(one - other) > tol.SAME_AMOUNT * np.maximum(one, other))


def _by_overlap(scales: Scales) -> Array:
    """Without the solids that mostly lie in it and did not lighten it: weighed ones, and void formers."""
    solids, sharing = scales.scene.solids, scales.sharing
    volume = np.minimum(solids.volume, np.maximum(sharing.volume, solids.volume / 2))
    smaller = solids.volume[sharing.first].round(4) < solids.volume[sharing.second].round(4)
    inner, outer = np.where(smaller, sharing.first, sharing.second), np.where(smaller, sharing.second, sharing.first)
    former = solids.are("proxy") & ~scales.weighed & ~scales.have_fate("in_parts", "furniture", "services")
    buried = (sharing.shared > np.maximum(volume, sharing.volume)[inner] / 2) & scales.weighed[outer]
    buried &= scales.weighed[inner] | (former[inner] & (volume[inner] < volume[outer] * tol.SAME_AMOUNT))
    buried &= ~solids.thin_walled[inner] & ~solids.thin_walled[outer]  # The rays measure those badly.
    spared = np.where(scales.weighed, np.maximum(solids.volume - scales.volume, 0.0), 0.0)
    unspared = np.maximum(np.minimum(sharing.shared, volume[inner]) - spared[inner], 0.0)
    twice = np.minimum(np.bincount(outer, unspared * buried, len(solids)) - spared, scales.volume)
    return np.where(twice > tol.SAME_AMOUNT * volume, scales.weight - twice * scales.unit_weight, np.nan)


def _by_mesh(scales: Scales) -> Array:
    """Loads that are not the account's weight; or a volume that is neither the mesh's nor its unshared part, with no
    assumption to say why."""
    scene, solids, volume = scales.scene, scales.scene.solids, scales.volume
    least = np.minimum(solids.volume, scales.sharing.volume) - scales.shared_with(scene.solid)
    short = (volume < least) & _differ(volume, least) & ~solids.named(told_of(scene, "part_left_out"))
    wrong = short | ((volume > solids.volume) & _differ(volume, solids.volume))
    wrong &= (solids.volume > 0) & (volume > 0) & ~scales.assumed & ~_differ(solids.volume, scales.sharing.volume)
    by_volume = np.where(wrong, solids.volume * scales.unit_weight, np.nan)
    return np.where(_differ(scales.weight, scales.booked), scales.booked, by_volume)


def _by_net_volume(scales: Scales) -> Array:
    """The file's figure, where it is neither that of the mesh nor what was weighed: the mesh may be wrong.

    Exporters often write figures in another unit, or that of a whole on each of its parts. So one is believed only
    where the file's other figures for elements of its role are those of their meshes.
    """
    solids = scales.scene.solids
    stated = np.array([element.net_volume or np.nan for element in solids.elements])
    odd, checked = _differ(solids.volume, stated), np.isfinite(stated) & (solids.volume > 0)
    believed = np.zeros(len(solids), dtype=bool)
    for role in {element.role for element in solids.elements}:
        alike = solids.are(role)
        believed |= alike & ((odd & alike & checked).sum() < tol.ODD_FIGURES * (alike & checked).sum())
    possible = stated < (1 + tol.SAME_AMOUNT) * (solids.high - solids.low).prod(axis=0)
    wrong = believed & possible & odd & _differ(scales.volume, stated) & (scales.volume > 0)
    return np.where(wrong, stated * _kept(scales) * scales.unit_weight, np.nan)


def _by_net_weight(scales: Scales) -> Array:
    """The file's figure, unless no material is that heavy or the file's volume beside it is not the mesh's."""
    solids = scales.scene.solids
    weight, volume = np.array([(e.net_weight or np.nan, e.net_volume or np.nan) for e in solids.elements]).T
    wrong = (weight > tol.DENSEST * solids.volume) | _differ(solids.volume, volume)
    return np.where(wrong & (solids.volume > 0), np.nan, weight * _kept(scales))


def _kept(scales: Scales) -> Array:
    """The share that is weighed of each element of which a finding says that a part is left out; else 1."""
    solids = scales.scene.solids
    cut = solids.named(told_of(scales.scene, "part_left_out")) & (solids.volume > scales.volume)
    return np.divide(scales.volume, solids.volume, out=np.ones(len(solids)), where=cut)
