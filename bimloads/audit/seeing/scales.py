"""What a result says that each element weighs."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Mask, Z, numbers
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.sharing import sharing
from bimloads.geometry import Array, Vec3, vec3

_CONCRETE, _STEEL, _TIMBER = 25.0, 78.5, 6.0
"""In kN/m³. They size a missing weight that nothing else tells."""


class Scales:
    """Each array has one entry for each solid of the scene. The weights are those of the loads, not of the account."""

    def __init__(self, scene: Scene) -> None:
        self.scene, solids = scene, scene.solids
        self.weight, self.volume = np.zeros(len(solids)), np.zeros(len(solids))
        """In kN, and the m³ that this rests on."""
        self.given = np.array([e.given_weight is not None or e.given_total is not None for e in solids.elements])
        """The project file has set the weight."""
        self.assumed = np.zeros(len(solids), dtype=bool)
        for load in scene.laid.weights:
            owners = [solids.index[name] for name in scene.laid.elements_of(load) if name in solids.index]
            for owner in owners:
                self.weight[owner] -= load.force[Z] / len(owners)
                self.volume[owner] = max(self.volume[owner], load.terms.get("volume", 0.0))
                self.given[owner] |= load.basis == "user"
                self.assumed[owner] |= load.basis == "assumption"
        self.booked = np.full(len(solids), np.nan)
        """The weight in the account, of those that it calls weighed."""
        for name, entry in scene.fates.items():
            if entry.fate == "weighed" and (number := solids.index.get(name)) is not None:
                self.booked[number], self.volume[number] = entry.weight, entry.volume or self.volume[number]
        self.weighed: Mask = self.weight > 0
        self.sharing = sharing(scene)

    def have_fate(self, *fates: str) -> Mask:
        """Those that the account gives one of these fates."""
        return self.scene.solids.named([name for name, entry in self.scene.fates.items() if entry.fate in fates])

    def shared_with(self, others: Mask) -> Array:
        """The volume that each has in common with some others."""
        first, second, shared = self.sharing.first, self.sharing.second, self.sharing.shared
        count = len(self.weight)
        both = np.bincount(first, shared * others[second], count) + np.bincount(second, shared * others[first], count)
        return both.astype(float)

    @cached_property
    def unit_weight(self) -> Array:
        """In kN/m³: its own, else that of the weighed elements of its materials, else a guess by its kind."""
        solids = self.scene.solids
        known = self.weighed & (self.volume > 0)
        own = np.divide(self.weight, self.volume, out=np.zeros(len(solids)), where=known)
        made_of = [tuple(layer.material for layer in element.layers) for element in solids.elements]
        alike: dict[tuple[str, ...], list[float]] = defaultdict(list)
        for owner in numbers(known):
            alike[made_of[owner]].append(own[owner])
        medians = {materials: sorted(values)[len(values) // 2] for materials, values in alike.items() if materials}
        for owner in numbers(~known):
            own[owner] = self._by_density(owner) or medians.get(made_of[owner]) or self._by_kind(owner)
        return own

    def _by_density(self, owner: int) -> float:
        layers = self.scene.solids.elements[owner].layers
        shares = [layer.thickness or layer.fraction or 1.0 for layer in layers]
        densities = [layer.density for layer in layers if layer.density]
        return float(np.average(densities, weights=shares)) / 100 if layers and len(densities) == len(layers) else 0.0

    def _by_kind(self, owner: int) -> float:
        solids = self.scene.solids
        role = solids.elements[owner].role
        if role in ("door", "window"):
            return _TIMBER
        return _STEEL if solids.thin_walled[owner] and role in ("beam", "column", "member", "railing") else _CONCRETE

    @cached_property
    def plan(self) -> Mask:
        """A map of the building: where it has a loaded floor or a roof over rooms, and a wall's width round that."""
        scene = self.scene
        floors = scene.mask(Z, scene.views[Z].loads.of(scene.laid.floor).ray)
        return masks.grown(floors | scene.roofed.reshape(floors.shape), scene.cells(tol.TOUCH)).ravel()

    def share(self, where: Mask) -> Array:
        """Of each element's plan: the part that lies in a map. One that no ray meets counts by its middle."""
        scene, count = self.scene, len(self.weight)
        hits, size = scene.views[Z].model, scene.solids.high - scene.solids.low
        every, inside = (np.bincount(owners, minlength=count) for owners in (hits.owner, hits.owner[where[hits.ray]]))
        # The rays end a little beyond the building, and paving need not.
        upright = np.abs(scene.solids.normal[Z]) < tol.LEVEL
        whole = np.where(
            upright, every, np.maximum(every, scene.solids.area * scene.solids.flat * 0.8 / scene.grid.step**2)
        )
        rays = scene.grid.nearest(Z, scene.solids.middle)
        near = np.abs(scene.grid.points(Z, rays, 0.0) - scene.solids.middle)[:Z].max(axis=0) < scene.grid.step
        seen = (every > 0) & (size[:Z].min(axis=0) > scene.grid.step)
        return np.where(seen, inside / np.maximum(whole, 1), where[rays] & near)

    def places(self, owners: Sequence[int]) -> tuple[tuple[Vec3, ...], ...]:
        """For each of the first few elements, an outline in the plane that it mostly lies in."""
        return tuple(
            tuple(map(vec3, self.scene.frame.to_world(self.scene.solids.outline(owner)).round(3) + 0.0))
            for owner in owners[: tol.MOST_PLACES]
        )
