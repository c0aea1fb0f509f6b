"""How an element's volume is shared among its materials."""

from dataclasses import dataclass

import numpy as np

from bimloads.building.interior import Material
from bimloads.building.materials import TYPICAL
from bimloads.building.model import Layer
from bimloads.geometry import Array
from bimloads.geometry.mesh import normals_and_areas
from bimloads.survey.interior.weights.items import CONCRETES, FINISHES, LIGHT, MASONRY, TIMBER, Doubt, Item
from bimloads.survey.interior.weights.naming import PRECEDENCE
from bimloads.survey.interior.weights.tolerances import OFF_LAYERS

USUAL_THICKNESS: dict[Material, float] = {
    "bitumen": 0.01,
    "plastic": 0.002,
    "plaster": 0.015,
    "plasterboard": 0.025,
    "ceramic": 0.015,
    "mortar": 0.05,
    "gravel": 0.05,
    "wood_board": 0.02,
    "air": 0.04,
    "steel": 0.001,
    "aluminium": 0.002,
    "other_metal": 0.001,
    "glass": 0.012,
}
"""In m, of the layers in a list that gives none."""
INSULATED = 0.4
"""The share that insulation takes of a plate whose list gives no thicknesses."""

_LAID_TO_FALLS: tuple[Material, ...] = (
    "insulation",
    "lightweight_concrete",
    "mortar",
    "plain_concrete",
    "gravel",
    "soil",
)
"""The layer that gives a flat roof its fall, the likeliest first."""
_UNKNOWN_LAYER = 0.01
"""In m. In a list that names the structure, a material that is not known is a coat or a sheet."""
_LEAST_FALL = 0.0031
"""Upper and lower faces whose mean slopes differ by less are parallel."""
_OTHER_UNIT = 7.1
"""Layers that are so many times thinner than their solid are in another unit, or say nothing of its size."""


@dataclass(frozen=True)
class Share:
    """A layer with the material that its name tells, and its share of the volume."""

    layer: Layer
    material: Material | None
    share: float


def shares_of(item: Item, materials: list[Material | None]) -> tuple[list[Share], list[Doubt]]:
    """`materials` are those of the element's layers."""
    layers = item.element.layers
    if len(layers) < 2:
        return [Share(layers[0], materials[0], 1.0) if layers else Share(Layer(""), None, 1.0)], []
    fractions = np.array([max(layer.fraction or 0.0, 0.0) for layer in layers])
    thicknesses = np.array([max(layer.thickness or 0.0, 0.0) for layer in layers])
    gammas = np.array([TYPICAL[material or "mortar"] for material in materials])
    doubts: list[Doubt] = []
    if fractions.any() and not (thicknesses[fractions == 0] > 0).any():
        sizes = fractions
    elif thicknesses.any():
        sizes, doubts = _fitted(item, thicknesses, materials, gammas)
    else:
        sizes = _guessed(item, materials)
        spread = float(np.ptp(gammas)) if None not in materials else float(gammas.max())
        doubts = [Doubt("material_list", item.volume * min(spread, float(sizes @ gammas / sizes.sum())) / 2)]
    shares = zip(layers, materials, (sizes / sizes.sum()).tolist(), strict=True)
    return [Share(*share) for share in shares if share[2] > 0], doubts


def _fitted(
    item: Item, thicknesses: Array, materials: list[Material | None], gammas: Array
) -> tuple[Array, list[Doubt]]:
    """Where the solid tapers, one layer does, and the others keep their thickness. Otherwise all are scaled alike."""
    total = float(thicknesses.sum())
    extra = item.depth - total
    if not item.is_lying or abs(extra) <= OFF_LAYERS * total / 10 or item.depth > _OTHER_UNIT * total:
        return thicknesses, []
    falling = [
        i for kind in _LAID_TO_FALLS for i, own in enumerate(materials) if own == kind and thicknesses[i] > -extra
    ]
    if falling and _tapers(item):
        varying = max((i for i in falling if materials[i] == materials[falling[0]]), key=lambda i: thicknesses[i])
        fitted = thicknesses + extra * (np.arange(len(thicknesses)) == varying)
        size = abs(float((fitted - thicknesses * item.depth / total) @ gammas)) * item.area
        return fitted, [Doubt("tapered_layer", size)]
    if extra < OFF_LAYERS * total:
        return thicknesses, []
    return thicknesses, [Doubt("thicker_than_layers", extra * item.area * float(thicknesses @ gammas) / total)]


def _tapers(item: Item) -> bool:
    """Whether the upper faces slope otherwise than the lower ones."""
    normals, areas = normals_and_areas(item.element.triangles)
    slopes = np.hypot(normals[:, 0], normals[:, 1])
    sides = [side for side in (normals[:, 2] > 0.9, normals[:, 2] < -0.9) if side.any()]
    means = [float(np.average(slopes[side], weights=areas[side])) for side in sides]
    return len(means) == 2 and abs(means[0] - means[1]) > _LEAST_FALL


def _guessed(item: Item, materials: list[Material | None]) -> Array:
    """In a plate, thin layers take their usual thickness and the rest share what is left. A bar is all one material."""

    def order(index: int) -> tuple[bool, bool, int]:
        kind = materials[index]
        return kind in LIGHT, kind in FINISHES, PRECEDENCE.index(kind) if kind else len(PRECEDENCE)

    sizes = np.zeros(len(materials))
    if not item.is_plate:
        sizes[min(range(len(materials)), key=order)] = 1.0
        return sizes
    sizes += [USUAL_THICKNESS.get(material, 0.0) if material else 0.0 for material in materials]
    if any(material in CONCRETES | MASONRY | TIMBER for material in materials):
        sizes += [0.0 if material else _UNKNOWN_LAYER for material in materials]
    layers = item.element.layers
    first = np.array([layers.index(layer) == index for index, layer in enumerate(layers)])
    insulating = first & [material == "insulation" for material in materials]
    bulk, sizes = first & (sizes == 0) & ~insulating, sizes * first
    if not bulk.any() and not insulating.any():
        return np.asarray(sizes)
    sizes *= min(1.0, item.depth / 2 / max(sizes.sum(), 1e-9))
    left = item.depth - sizes.sum()
    warm = 0.0 if not insulating.any() else INSULATED * item.depth if bulk.any() else left
    return np.asarray(sizes + insulating * warm / max(insulating.sum(), 1) + bulk * (left - warm) / max(bulk.sum(), 1))
