"""What the transfer returns. Values are scalars along the load's own direction; `member` is None for lost load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from bimloads.geometry import Array, Face, Vec2, Vec3
from bimloads.structure.model import Member


@dataclass(frozen=True, eq=False)
class OnArea:
    """An even load on a part of a plate, drawn in the plate's own plane."""

    member: Member | None
    face: Face
    value: float

    @property
    def size(self) -> float:
        """Its resultant."""
        return self.value * self.face.area

    @property
    def first_moment(self) -> Array:
        """Its resultant times the point where that acts."""
        return np.multiply(self.size, self.face.centroid)

    def times(self, factor: float) -> Self:
        """The same, scaled."""
        return replace(self, value=self.value * factor)


@dataclass(frozen=True, eq=False)
class OnLine:
    """A load per true length that varies evenly along a straight part of a bar, or along a line in a plate."""

    member: Member | None
    start: Vec3
    end: Vec3
    values: Vec2

    @property
    def size(self) -> float:
        """Its resultant."""
        return sum(self.values) / 2 * math.dist(self.start, self.end)

    @property
    def first_moment(self) -> Array:
        """Its resultant times the point where that acts."""
        (a, b), sixth = self.values, math.dist(self.start, self.end) / 6
        return np.array(
            [sixth * ((2 * a + b) * p + (a + 2 * b) * q) for p, q in zip(self.start, self.end, strict=True)]
        )

    def times(self, factor: float) -> Self:
        """The same, scaled."""
        return replace(self, values=(self.values[0] * factor, self.values[1] * factor))


@dataclass(frozen=True, eq=False)
class OnPoint:
    """A force at a point of a member."""

    member: Member | None
    point: Vec3
    value: float

    @property
    def size(self) -> float:
        """Its resultant."""
        return self.value

    @property
    def first_moment(self) -> Array:
        """Its resultant times the point where that acts."""
        return np.multiply(self.value, self.point)

    def times(self, factor: float) -> Self:
        """The same, scaled."""
        return replace(self, value=self.value * factor)


Share = OnArea | OnLine | OnPoint


@dataclass(frozen=True, eq=False)
class Tributary:
    """The part of a loaded face that one member takes."""

    member: Member
    face: Face
    size: float
    travel: float = 0.0
    """How far its farthest corner lies from the member, within the face."""


@dataclass(frozen=True, eq=False)
class Spread:
    """Where one load went. The sizes of `shares` and `lost` add up to the load."""

    shares: tuple[Share, ...] = ()
    lost: tuple[Share, ...] = ()
    """What found no member, left where it was."""
    tributaries: tuple[Tributary, ...] = ()
    """Of a load on a face."""

    @cached_property
    def sums(self) -> Array:
        """For the shares and for what is lost, a row with the size and the first moment."""
        return np.array([_sums(self.shares), _sums(self.lost)])


def _sums(shares: tuple[Share, ...]) -> Array:
    """As the sum of their first moments, but quicker."""
    forces: list[tuple[float, ...]] = []
    for share in shares:
        if isinstance(share, OnLine):
            (a, b), sixth = share.values, math.dist(share.start, share.end) / 6
            forces += [(sixth * (2 * a + b), *share.start), (sixth * (a + 2 * b), *share.end)]
        else:
            forces.append((share.size, *(share.point if isinstance(share, OnPoint) else share.face.centroid)))
    table = np.array(forces).reshape(-1, 4)
    return np.array([table[:, 0].sum(), *table[:, 0] @ table[:, 1:]])
