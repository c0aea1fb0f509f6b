"""A structure's straight pieces as arrays, so that each loaded plane can pick its own at once."""

import numpy as np

from bimloads.structure.model import Member, Structure


class Skeleton:
    """The pieces of the bars that carry, and then the edges of the plates."""

    def __init__(self, structure: Structure) -> None:
        bars = [bar for bar in structure.bars if bar.carries]
        self.plates = structure.plates
        self.members: list[Member] = [*bars, *self.plates]
        self.first_plate = len(bars)
        chains = [(index, np.array(bar.points)) for index, bar in enumerate(bars)]
        for index, plate in enumerate(self.plates, len(bars)):
            chains += [(index, np.vstack([ring, ring[:1]])) for ring in (plate.face.outline, *plate.face.holes)]
        ends = np.concatenate([np.empty((0, 2, 3)), *(np.stack([c[:-1], c[1:]], axis=1) for _, c in chains)])
        owner = np.array([index for index, chain in chains for _ in chain[1:]], dtype=int)
        real = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) > 0
        self.ends, self.owner = ends[real], owner[real]
        runs = self.ends[:, 1] - self.ends[:, 0]
        self.directions = runs / np.linalg.norm(runs, axis=1, keepdims=True)
        self.normals = np.array([plate.face.normal for plate in self.plates]).reshape(-1, 3)
        self.lowest = np.full(len(self.members), np.inf)
        np.minimum.at(self.lowest, self.owner, self.ends[:, :, 2].min(axis=1))
        self.centre = self.ends.mean(axis=(0, 1)) if len(self.ends) else np.zeros(3)
