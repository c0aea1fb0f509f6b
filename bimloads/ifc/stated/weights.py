"""A file's own weights, held against the meshes and handed from wholes to their parts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.model import Element
from bimloads.geometry.mesh import is_closed, volume
from bimloads.ifc.stated.quantities import GRAVITY
from bimloads.text import say

_DENSITIES = (5.0, 23_000.0)
"""In kg/m³, from under the lightest foam or casing to osmium. A weight outside these is in some other unit."""


def with_own_weights(elements: Sequence[Element], wholes: Sequence[Element]) -> tuple[list[Element], list[Finding]]:
    """The parts of a machine share its weight by their volumes, unless they have weights of their own."""
    parts: dict[str | None, list[Element]] = defaultdict(list)
    for element in elements:
        parts[element.parent].append(element)
    shares: dict[str, float] = {}
    for whole in wholes:
        if whole.role == "plant" and whole.net_weight and not any(part.net_weight for part in parts[whole.id]):
            sizes = {part.id: volume(part.triangles) or 1e-9 for part in parts[whole.id]}
            shares |= {key: whole.net_weight * size / sum(sizes.values()) for key, size in sizes.items()}
    weighed = [replace(e, net_weight=shares[e.id]) if e.id in shares else e for e in elements]
    wrong = {e.id: replace(e, net_weight=None) for e in weighed if e.net_weight and not _fits(e, e.net_weight)}
    message = say(
        "Weights in the model that cannot be those of their elements were not used: {count}.", count=len(wrong)
    )
    findings = [Finding("info", message, tuple(wrong), kind="implausible_weight", action="permanent")] if wrong else []
    return [wrong.get(element.id, element) for element in weighed], findings


def _fits(element: Element, weight: float) -> bool:
    if not len(element.triangles) or not is_closed(element.triangles) or not (least := volume(element.triangles)):
        return True
    most = max(least, float(np.ptp(element.bounds, axis=0).prod()))
    return _DENSITIES[0] * least <= weight / GRAVITY <= _DENSITIES[1] * most
