"""The ridges, hips, valleys, eaves, verges and steps of each roof."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from bimloads.building.envelope import RoofEdge
from bimloads.geometry import Array, vec2, vec3
from bimloads.survey.envelope.parts.borders import OPEN, Border, borders
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.roofs.grouping import Sheet
from bimloads.survey.envelope.tolerances import LEVEL_EDGE, NEAR_BUILDING, SEAM, TOUCHING


def find_edges(names: Mapping[Sheet, str]) -> dict[Sheet, list[RoofEdge]]:
    """The edges of all roofs, which are given with their ids."""
    faces = [(sheet, index, patch) for sheet in names for index, patch in enumerate(sheet.patches)]
    edges: dict[Sheet, list[RoofEdge]] = {sheet: [] for sheet in names}
    for border in borders([patch.plan for _, _, patch in faces], NEAR_BUILDING):
        if border.length < TOUCHING:
            continue
        sheet, index, patch = faces[border.own]
        heights = patch.plane.z_at(border.ends)
        start, end = (vec3((*xy, z)) for xy, z in zip(border.ends, heights, strict=True))
        edge = RoofEdge(_free_kind(patch, border), start, end, (index,))
        if border.other != OPEN:
            other, other_index, beyond = faces[border.other]
            rise = beyond.plane.z_at(border.ends) - heights
            if other is sheet and np.abs(rise).max() < SEAM:
                if other_index < index:
                    continue
                edge = RoofEdge(_joined_kind(patch, beyond, border), start, end, (index, other_index))
            elif _is_step(rise, patch, beyond, border):
                edge = RoofEdge("step", start, end, (index,), vec2(np.maximum(rise, 0.0)), names[other])
        _append(edges[sheet], edge)
    return edges


def _is_step(rise: Array, patch: Patch, beyond: Patch, border: Border) -> bool:
    """Whether the roof beyond is higher, or starts level and climbs above this one."""
    if np.abs(rise).max() > SEAM:
        return bool(rise.mean() > 0)
    climb = float(beyond.gradient @ border.outwards)
    return climb > LEVEL_EDGE and climb > float(patch.gradient @ border.outwards) + LEVEL_EDGE


def _free_kind(patch: Patch, border: Border) -> Literal["eaves", "verge", "high"]:
    if patch.is_flat:
        return "eaves"
    along, outwards = float(patch.gradient @ border.along), float(patch.gradient @ border.outwards)
    return "verge" if abs(along) > abs(outwards) * 0.97 else "high" if outwards > 0 else "eaves"


def _joined_kind(patch: Patch, beyond: Patch, border: Border) -> Literal["ridge", "hip", "valley", "fold"]:
    near, far = (float(part.gradient @ border.outwards) for part in (patch, beyond))
    if near * far >= 0 or min(abs(near), abs(far)) < LEVEL_EDGE / 4:
        sloping = abs(float(patch.gradient @ border.along)) > LEVEL_EDGE
        turns = float(patch.gradient @ beyond.gradient) < 0.87 * np.hypot(*patch.gradient) * np.hypot(*beyond.gradient)
        if not (sloping and turns):
            return "fold"
    if near < far:
        return "valley"
    return "hip" if abs(float(patch.gradient @ border.along)) > max(LEVEL_EDGE, near / 4) else "ridge"


def _append(edges: list[RoofEdge], edge: RoofEdge) -> None:
    """Add an edge, as part of the one before if it merely continues that."""
    if edges and _continues(edges[-1], edge):
        last = edges.pop()
        edge = RoofEdge(edge.kind, last.start, edge.end, edge.faces, (last.rise[0], edge.rise[1]), edge.upper)
    edges.append(edge)


def _continues(last: RoofEdge, edge: RoofEdge) -> bool:
    if (last.kind, last.faces, last.upper) != (edge.kind, edge.faces, edge.upper):
        return False
    first, second = np.subtract(last.end, last.start), np.subtract(edge.end, edge.start)
    share = np.linalg.norm(first) / (np.linalg.norm(first) + np.linalg.norm(second))
    between = np.array([*last.start, last.rise[0]]) * (1 - share) + np.array([*edge.end, edge.rise[1]]) * share
    corners = np.array([[*last.end, last.rise[1]], [*edge.start, edge.rise[0]]])
    return bool(np.abs(corners - between).max() < TOUCHING / 8)
