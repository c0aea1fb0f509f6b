"""The triangles of products, in the world."""

from collections import defaultdict
from collections.abc import Mapping

from bimloads.building.model import Role
from bimloads.errors import InputError
from bimloads.geometry import Array
from bimloads.ifc import limits
from bimloads.ifc.meshing.shapes import Body, Shape, body_of, cut_shape
from bimloads.ifc.meshing.triangles import mesh
from bimloads.ifc.placements import Placements
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.source import Source

_DETAILED = ("door", "window", "proxy")
"""Handles, hinges and wheels make most of a model's triangles, and none of its loads."""


def world_triangles(
    source: Source, roles: Mapping[Record, Role], relations: Relations, placements: Placements
) -> dict[Record, Array]:
    """For each product that has a body and can be placed and meshed. Empty if its openings leave nothing of it."""
    placed = {
        product: (body, matrix)
        for product in roles
        if (body := body_of(product)) and (matrix := placements.of(product)) is not None
    }
    openings: dict[Record, list[tuple[Body, Array]]] = defaultdict(list)
    for product, (body, matrix) in placed.items():
        if body.cuts and (host := relations.voided.get(product.number)):
            openings[host].append((body, matrix))
    shapes: dict[Record, Shape] = {}
    for product, (body, matrix) in placed.items():
        hosts = [product] if roles[product] in ("door", "window", "opening") else [product, *relations.wholes(product)]
        shapes[product] = cut_shape(body, matrix, [opening for host in hosts for opening in openings.get(host, ())])
    meshes = mesh(
        source,
        fine={shape: None for product, shape in shapes.items() if roles[product] not in _DETAILED},
        coarse=[shape for product, shape in shapes.items() if roles[product] in _DETAILED],
    )
    local = {product: triangles for product, shape in shapes.items() if (triangles := meshes.get(shape)) is not None}
    if sum(map(len, local.values())) > limits.TRIANGLES:
        raise InputError(
            f"{source.name} has more than the limit of {limits.TRIANGLES:,} triangles. "
            "Export the architectural model alone, at a lower level of detail."
        )
    return {product: _moved(triangles, placed[product][1]) for product, triangles in local.items()}


def _moved(triangles: Array, matrix: Array) -> Array:
    corners: Array = triangles.reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]
    return corners.reshape(-1, 3, 3)
