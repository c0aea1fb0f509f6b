"""The model's own densities and weights, as far as they can be believed."""

from dataclasses import replace

from bimloads.building.interior import Material, Part
from bimloads.survey.interior.weights.items import CONCRETES, FINISHES, MASONRY, METALS, TIMBER, Doubt, Item, weight_of
from bimloads.survey.interior.weights.layers import Share
from bimloads.survey.interior.weights.placing import FILLINGS

GRAVITY = 9.80665e-3
"""From kg/m³ to kN/m³."""

DENSITIES: dict[Material | None, tuple[float, float]] = {
    None: (5.0, 9000.0),
    **dict.fromkeys(CONCRETES | MASONRY | FINISHES | {"gravel", "soil", "glass"}, (250.0, 3600.0)),
    **dict.fromkeys(TIMBER, (100.0, 1500.0)),
    **dict.fromkeys(METALS, (20.0, 12_000.0)),
    "insulation": (3.0, 1000.0),
    "plastic": (10.0, 2500.0),
    "stud_frame": (5.0, 9000.0),
    "air": (0.5, 50.0),
}
"""In kg/m³. A figure outside its material's range is a placeholder, in the wrong unit, or another material's."""

FILLING_WEIGHTS = (0.05, 6.0)
"""In kN/m², from a plastic rooflight to a shelter's door. The model's figure for one must lie between."""

_MOST_PIECES = 200
"""A stated volume that is so many times the solid's is in another unit."""


def with_density(item: Item, part: Part, share: Share) -> Part:
    """The part at its layer's density, if its material can have that."""
    if not (density := share.layer.density):
        return part
    stated = replace(part, origin="density", unit_weight=density * GRAVITY)
    least, most = DENSITIES[share.material]
    if least <= density <= most:
        return stated
    item.doubts.append(Doubt("implausible_density", abs(weight_of([stated]) - weight_of([part])), stated))
    return part


def with_weight(item: Item, parts: list[Part], material: Material | None) -> list[Part] | None:
    """The parts scaled to the weight that the model gives, if they can have it. `material` is that of the core."""
    element, stated, read = item.element, item.element.net_weight, weight_of(parts)
    if not stated or stated < 0:
        return None
    if element.net_volume and item.shape.box * 1.01 < element.net_volume < _MOST_PIECES * item.solid.volume:
        stated *= item.volume / element.net_volume  # Each piece of a wall cut at its storeys has the whole's figures.
    least, most = DENSITIES[material] if len(parts) == 1 else (DENSITIES[None][0], DENSITIES["stone"][1])
    if element.role in FILLINGS:
        plausible = FILLING_WEIGHTS[0] <= stated / item.area <= FILLING_WEIGHTS[1]
    else:
        plausible = element.role == "plant" or not item.solid.volume or least <= stated / item.volume / GRAVITY <= most
    if not plausible:
        own = Part(parts[0].name, parts[0].material, item.volume, "weight", stated / item.volume)
        item.doubts.append(Doubt("implausible_density", min(abs(stated - read), 10 * read), own))
        return None
    shares = [weight_of([part]) / read if read else part.volume / item.volume for part in parts]
    return [
        replace(part, origin="weight", unit_weight=stated * share / part.volume)
        for part, share in zip(parts, shares, strict=True)
    ]
