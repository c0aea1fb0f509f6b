"""Volume that elements share is weighed once: which of them keeps it, and from which layer the others lose it."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimloads.building.interior import Part
from bimloads.geometry import Array
from bimloads.survey.interior.weights.items import CONCRETES, LIGHT, MASONRY, METALS, TIMBER, Item
from bimloads.survey.interior.weights.overlaps import Known, shared_volumes
from bimloads.survey.interior.weights.tolerances import ALL_BUT

_KINDS = ("slab", "roof", "stair", "column", "beam", "wall", "finish")
"""Of two that are about as dense, the earlier keeps what they share, so that a slab's weight per area stays whole."""
_DENSITY_STEP = 0.25
"""Densities are compared in steps of this logarithm, so that all normal concrete is equally dense."""
_MOST_MEETING = 12
"""Of the elements that overlap two others in one place, so many of the largest are looked at."""
_INSIDE = 0.83
"""The share of a block that lies in a slab, from which it is a void former and no clash."""

_Loss = tuple[Item | None, float, float]
"""The keeper, if it decides the layer; the volume that is lost; and all that the two share."""


def weigh_once(items: Sequence[Item], is_former: Callable[[Item], bool], known: Known) -> dict[Item, float]:
    """Take out of each item's parts what another keeps. Returns the volume that each has lost."""
    solids = [item for item in items if item.solid.volume and item.kind in _KINDS and item.places]
    if len(solids) < 2:
        return {}
    bounds = np.array([item.element.bounds for item in solids])
    meshes, volumes = [item.element.triangles for item in solids], [item.solid.volume for item in solids]
    shared = shared_volumes(meshes, volumes, [item.shape for item in solids], bounds, known)
    partners: dict[int, dict[int, float]] = defaultdict(dict)
    for (i, j), volume in shared.items():
        partners[i][j] = partners[j][i] = volume

    def forms_voids(index: int) -> bool:
        cast = (v for j, v in partners[index].items() if solids[j].is_lying and solids[j].core.material in CONCRETES)
        return sum(cast) > _INSIDE * volumes[index] and is_former(solids[index])

    order = sorted(partners, key=lambda index: (not forms_voids(index), *_rank(solids[index]), index))
    place = {index: number for number, index in enumerate(order)}
    losses: dict[Item, list[_Loss]] = defaultdict(list)
    for index in order:
        item = solids[index]
        keepers = sorted((j for j in partners[index] if place[j] < place[index]), key=place.__getitem__)
        if not keepers or item.core.origin == "given":
            continue
        taken = _taken(index, keepers, partners, bounds)
        for j in keepers:
            keeper, shared_with = solids[j], partners[index][j]
            if sum(taken.values()) < item.volume / 3 and _runs_through(keeper, item):
                losses[keeper].append((None, taken[j] * _density(item) / _density(keeper), shared_with))
            else:
                losses[item].append((keeper, taken[j], shared_with))
    return {item: _reduce(item, own) for item, own in losses.items()}


def _density(item: Item) -> float:
    return max(item.weight / item.volume, 0.01)


def _runs_through(keeper: Item, item: Item) -> bool:
    """A floor keeps its weight per area, so a denser wall or column gives up what the floor weighs in its place."""
    upright = keeper.kind in ("wall", "column") and keeper.core.origin != "given"
    return item.is_lying and upright and _density(keeper) >= _density(item)


def _rank(item: Item) -> tuple[float, ...]:
    """The structural model first, then the denser; an untyped guess last."""
    guessed = item.core.origin == "default"
    density = round(math.log(_density(item) / 25) / _DENSITY_STEP)
    return (
        not item.element.structural,
        guessed and item.element.role == "proxy",
        -density,
        guessed,
        _KINDS.index(item.kind),
        -round(item.volume, 4),
    )


def _taken(
    index: int, keepers: Sequence[int], partners: Mapping[int, Mapping[int, float]], bounds: Array
) -> dict[int, float]:
    """What each keeper takes that no earlier one has taken. Where three meet, their boxes tell how much they share."""

    own, taken = partners[index], dict[int, float]()
    boxes = {k: np.array([np.maximum(*bounds[[index, k], 0]), np.minimum(*bounds[[index, k], 1])]) for k in keepers}
    fills = {k: own[k] / float((box[1] - box[0]).prod()) for k, box in boxes.items()}
    for k in keepers:
        earlier = sorted((j for j in partners[k] if j in taken), key=lambda j: -partners[k][j])[:_MOST_MEETING]
        gone = _covered(boxes[k], [(boxes[j], min(fills[j], fills[k])) for j in earlier]) if earlier else 0.0
        taken[k] = max(own[k] - min(gone, sum(min(partners[k][j], own[j]) for j in earlier)), 0.0)
    return taken


def _covered(box: Array, others: Sequence[tuple[Array, float]]) -> float:
    """The volume in a box of the union of other boxes, each of which is filled to some share."""
    clipped = np.clip([other for other, _ in others], box[0], box[1])
    cuts = np.sort(clipped.reshape(-1, 3), axis=0)
    middles, (dx, dy, dz) = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts, axis=0).T
    x, y, z = np.moveaxis((clipped[:, :1] < middles) & (middles < clipped[:, 1:]), 2, 0)
    fills = np.einsum("n,ni,nj,nk->nijk", [fill for _, fill in others], x, y, z).max(axis=0)
    return float(fills @ dz @ dy @ dx)


def _reduce(item: Item, losses: Sequence[_Loss]) -> float:
    volumes = np.array([part.volume for part in item.parts])
    total = sum(taken for _, taken, _ in losses)
    if total > ALL_BUT * item.volume:
        item.parts = []
        return item.volume
    for keeper, taken, shared in losses:
        if keeper and len(volumes) > 1 and (layer := _layer_round(item, keeper, shared)) is not None:
            volumes[layer] -= min(taken, volumes[layer])
    volumes *= (item.volume - total) / volumes.sum()
    item.parts = [
        replace(p, volume=volume) for p, volume in zip(item.parts, volumes.tolist(), strict=True) if volume > 1e-6
    ]
    return total


def _layer_round(item: Item, keeper: Item, shared: float) -> int | None:
    """The layer that the keeper lies in or repeats; None for one that runs through all of them."""
    if shared < keeper.volume / 2 and not (item.is_lying and (keeper.is_lying or keeper.kind == "beam")):
        return None
    material = keeper.core.material
    alike = next((family for family in (CONCRETES, MASONRY, TIMBER) if material in family), {material})

    def fitness(part: Part) -> tuple[bool, bool, bool, float]:
        framing = material in TIMBER | METALS and part.material in LIGHT
        return part.material in alike, framing, part.material in CONCRETES | MASONRY, part.volume

    return max(range(len(item.parts)), key=lambda index: fitness(item.parts[index]))
