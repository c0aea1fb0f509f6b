"""The data of the 3D view, as `scene.js` reads it: in the analysis model's axes with z up, from its middle."""

import base64
from array import array
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bimloads.geometry import Face
from bimloads.loads.result import LoadModel
from bimloads.outputs import palette
from bimloads.structure.apply.model import Placed


def view_data(result: LoadModel, placed: Placed) -> dict[str, Any]:
    """A case's loads are rows of 32-bit numbers, each of which begins with the index of its track or patch."""
    structure, alignment = placed.analysis.structure, placed.alignment
    origin = np.append(structure.corners[:, :2].mean(axis=0), 0.0)
    members = {member: index for index, member in enumerate((*structure.plates, *structure.bars))}

    def flat(points: ArrayLike) -> list[float]:
        return list((np.asarray(points) - origin).round(3).ravel().tolist())

    def rings(face: Face) -> list[list[float]]:
        return [flat(ring) for ring in (face.outline, *face.holes)]

    runs: dict[str, list[float]] = defaultdict(list)
    forces: dict[str, list[float]] = defaultdict(list)
    areas: dict[str, list[float]] = defaultdict(list)
    for index, track in enumerate(placed.tracks):
        for case, own in track.runs.items():
            for a, b, first, last in own:
                runs[case] += (index, a, b, *first, *last)
        for case, pairs in track.forces.items():
            for station, force in pairs:
                forces[case] += (index, station, *force)
    for index, patch in enumerate(placed.patches):
        for case, value in patch.values.items():
            areas[case] += (index, *value)
    left: dict[str, list[Any]] = defaultdict(list)
    for item in placed.unplaced:
        left[item.case] += [[int(item.on_ground), flat(place)] for place in item.places]
    bodies = result.building.bodies
    shell = [facade.patch for body in bodies for facade in body.facades]
    shell += [patch for body in bodies for roof in body.roofs for patch in roof.patches]
    return {
        "colours": {"scale": palette.PRESSURE, "building": palette.BUILDING, "ink": palette.INK},
        "shell": [flat(alignment.to_structure(np.array(patch.outline))) for patch in shell],
        "storeys": [[storey.name, storey.z - alignment.shift[2]] for storey in result.building.storeys],
        "plates": [[plate.name, rings(plate.face), plate.face.normal] for plate in structure.plates],
        "bars": [[bar.name, flat(bar.points), int(bar.carries)] for bar in structure.bars],
        "supports": [flat(support.points) for support in structure.supports],
        "tracks": [[members[track.member], flat(track.points)] for track in placed.tracks],
        "patches": [[members[p.plate], 0 if p.face is p.plate.face else rings(p.face)] for p in placed.patches],
        "cases": [
            {
                "id": placed.cases.names[case.id],
                "name": case.name,
                "action": case.action,
                "wind": case.direction and alignment.frame.turn_to_local(case.direction).tolist(),
                "runs": _packed(runs[case.id]),
                "forces": _packed(forces[case.id]),
                "areas": _packed(areas[case.id]),
                "left": left[case.id],
            }
            for case in result.cases
        ],
    }


def _packed(numbers: Iterable[float]) -> str:
    return base64.b64encode(array("f", numbers).tobytes()).decode()
