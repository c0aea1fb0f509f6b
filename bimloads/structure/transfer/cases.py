"""The loads of a result on a structure, and the check that nothing went missing on the way."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array, Vec3, vec3
from bimloads.loads.result import Load, Surface
from bimloads.structure.transfer.engine import Transfer
from bimloads.structure.transfer.shares import Spread


@dataclass(frozen=True, eq=False)
class Landed:
    """One load on the structure. Each value of the spread, times `force`, is a force in kN, kN/m or kN/m²."""

    load: Load
    surface: Surface | None
    spread: Spread
    force: Array
    moment: Array
    """Of the load where it was, about the origin."""


@dataclass(frozen=True)
class Balance:
    """The forces in kN of some loads, before and after. `before` is `landed` plus `lost`."""

    before: Vec3
    landed: Vec3
    lost: Vec3
    moment_moved: Vec3
    """In kN·m: what moving the loads onto the members added to their moment."""
    lever: float
    """In m: that moment over the sum of the loads' sizes, so how far they moved on the whole."""


def land(transfer: Transfer, load: Load, surface: Surface | None, span: Vec3 | None = None) -> Landed:
    """A load of a result, with its surface if it has one. Even loads on one surface share their spread."""
    force = np.array(load.force)
    if surface is not None and load.gradient is not None:
        face, unit = surface.face, np.array(load.unit_force(surface))
        if size := load.value * face.area:
            unit = force / size if force.any() else unit
        first = size * np.array(face.centroid) + face.second_moment @ load.gradient
        return Landed(load, surface, transfer.face(face, load.value, load.gradient, span), unit, np.cross(first, unit))
    if surface is not None:
        spread, extent, centre = transfer.face(surface.face, span=span), surface.face.area, surface.face.centroid
    elif load.line is not None and (extent := math.dist(*load.line)):
        spread, centre = transfer.line(*load.line), vec3(np.mean(load.line, axis=0))
    else:
        centre = load.point or (load.line or ((0.0, 0.0, 0.0),))[0]
        spread, extent = transfer.point(centre), 1.0
    (x, y, z), (a, b, c) = centre, load.force
    return Landed(load, surface, spread, force / extent, np.array([y * c - z * b, z * a - x * c, x * b - y * a]))


def balance(loads: Iterable[Landed]) -> Balance:
    """Adds up loads, as a rule those of one case."""
    items = list(loads)
    forces = np.array([item.force for item in items]).reshape(-1, 3)
    given = np.array([item.load.force for item in items]).reshape(-1, 3)
    sums = np.array([item.spread.sums for item in items]).reshape(-1, 2, 4)
    landed, lost = sums[:, :, 0].T @ forces
    moved = np.cross(sums[:, :, 1:].sum(axis=1), forces).sum(axis=0) - sum((i.moment for i in items), np.zeros(3))
    gross = float(np.linalg.norm(given, axis=1).sum())
    lever = float(np.linalg.norm(moved)) / gross if gross else 0.0
    return Balance(vec3(given.sum(axis=0)), vec3(landed), vec3(lost), vec3(moved), lever)
