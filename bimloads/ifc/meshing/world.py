"""The triangles of products, in the world."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from bimloads.building.model import Role
from bimloads.errors import InputError
from bimloads.geometry import Array
from bimloads.ifc import limits
from bimloads.ifc.meshing.shapes import Body, Shape, body_of, cut_shape
from bimloads.ifc.meshing.triangles import Detail, Meshed, ready_to_mesh
from bimloads.ifc.placements import Placements, moved
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.source import Source

_DETAIL: dict[Role, Detail] = {"door": "coarse", "window": "coarse", "proxy": "fine_if_plain", "plant": "coarse"}
"""Handles, hinges and wheels make most of a model's triangles, and none of its loads."""


@dataclass(frozen=True)
class Placed:
    """A product's shape, where it stands, and how finely it is wanted."""

    shape: Shape
    matrix: Array
    detail: Detail


def placed_shapes(roles: Mapping[Record, Role], relations: Relations, placements: Placements) -> dict[Record, Placed]:
    """For each product that has a body and a place. The openings of a whole cut its parts too."""
    placed = {
        product: (body, matrix)
        for product in roles
        if (body := body_of(product)) and (matrix := placements.of(product)) is not None
    }
    openings: dict[Record, list[tuple[Body, Array]]] = defaultdict(list)
    for product, (body, matrix) in placed.items():
        if body.cuts and (host := relations.voided.get(product.number)):
            openings[host].append((body, matrix))
    shapes = {}
    for product, (body, matrix) in placed.items():
        hosts = [product] if roles[product] in ("door", "window", "opening") else [product, *relations.wholes(product)]
        shape = cut_shape(body, matrix, [opening for host in hosts for opening in openings.get(host, ())])
        shapes[product] = Placed(shape, matrix, _DETAIL.get(roles[product], "fine"))
    return shapes


InWorld = tuple[dict[Record, Array], list[Record]]
"""Triangles for each product that can be meshed, none if its openings leave nothing; and those that are left uncut."""


def ready_for_world(source: Source, placed: Mapping[Record, Placed]) -> Callable[[], InWorld]:
    """Prepare the meshing of some products. What is returned does it, and suits a thread."""
    finest_last = sorted(placed.values(), key=lambda one: one.detail == "fine")
    return partial(_in_world, source, placed, ready_to_mesh(source, {one.shape: one.detail for one in finest_last}))


def _in_world(source: Source, placed: Mapping[Record, Placed], mesh: Callable[[], Meshed]) -> InWorld:
    meshes, uncut = mesh()
    local = {product: found for product, one in placed.items() if (found := meshes.get(one.shape)) is not None}
    if sum(map(len, local.values())) > limits.TRIANGLES:
        raise InputError(
            f"{source.name} has more than the limit of {limits.TRIANGLES:,} triangles. "
            "Export the architectural model alone, at a lower level of detail."
        )
    in_world = {product: moved(triangles, placed[product].matrix) for product, triangles in local.items()}
    return in_world, [product for product in local if uncut and placed[product].shape in uncut]
