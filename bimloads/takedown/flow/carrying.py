"""The loads on the members, handed down from bearing to bearing."""

from dataclasses import dataclass

import numpy as np

from bimloads.geometry import Array
from bimloads.geometry.mesh import Indices
from bimloads.takedown.flow.paths import AIR, GROUND, Paths, lever


@dataclass(frozen=True)
class Carried:
    """Rows of forces, in the columns of the sources."""

    at_bearings: dict[int, Array]
    """By member, a row for each of its bearings."""
    on_ground: Array
    """What reaches the ground through no member."""
    astray: list[tuple[int, Array, Array]]
    """Sources that found no member: each with a place and the forces."""


def carry(paths: Paths, forces: Array, source: Indices, member: Indices, places: Array, shares: Array) -> Carried:
    """From shares of the sources' forces at places on members. Each member spans simply from bearing to bearing."""
    stations = {index: np.array([bearing.station for bearing in own]) for index, own in paths.bearings.items()}
    totals = {index: np.zeros((len(own) + 1, forces.shape[1])) for index, own in stations.items()}
    on_ground, astray = np.zeros(forces.shape[1]), []
    order = np.argsort(member, kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(member[order])) + 1) if len(order) else ():
        index = int(member[own[0]])
        if index == GROUND:
            on_ground += shares[own] @ forces[source[own]]
        elif index == AIR:
            astray = [(int(source[row]), places[row], shares[row] * forces[source[row]]) for row in own]
        else:
            before, after = lever(stations[index], paths.members.station_of(index, places[own, :2]))
            used, column = np.unique(source[own], return_inverse=True)
            weights = np.zeros((len(totals[index]), len(used)))
            np.add.at(weights, (before, column), shares[own] * (1 - after))
            np.add.at(weights, (before + 1, column), shares[own] * after)
            totals[index] += weights @ forces[used]
    for index in reversed(paths.bearings):
        for bearing, row in zip(paths.bearings[index], totals[index], strict=False):
            for taker, onto, share in bearing.targets:
                if taker >= 0:
                    before, after = lever(stations[taker], np.array(onto))
                    totals[taker][before] += share * (1 - after) * row
                    totals[taker][before + 1] += share * after * row
    return Carried({index: rows[:-1] for index, rows in totals.items()}, on_ground, astray)
