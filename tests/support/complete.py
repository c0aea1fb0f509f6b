"""Complete buildings of a few blocks, drawn by lot, and the rays that find their outer faces."""

import random

import numpy as np

from samples.builder import Builder, rectangle

FORMS = ["flat", "flat", "flat", "monopitch", "duopitch", "duopitch", "hipped"]


def complete_building(seed):
    """Two to four blocks in a row or round a corner, with mixed roofs, parapets, eaves and canopies."""
    lot, model = random.Random(seed), Builder()
    x, count, first_length = 0.0, lot.randint(2, 4), 0.0
    for index in range(count):
        length, width = round(lot.uniform(6, 24), 1), round(lot.uniform(6, 14), 1)
        storeys, form = lot.randint(1, 4), lot.choice(FORMS)
        if index == count - 1 and lot.random() < 0.5:  # Along the south side of the first, which no other block is on.
            at = (round(lot.uniform(-3, 0), 1), -width)
            length = min(length, first_length - at[0])
        else:
            at, x = (x, 0.0 if not index else lot.choice([0.0, round(lot.uniform(0, 3), 1)])), x + length
        first_length = first_length or length
        form = "duopitch" if form == "hipped" and length <= width else form
        parapet = lot.choice([0, 0.3, 0.9, 1.4, 2.1]) if form == "flat" else 0
        overhang = 0 if form == "flat" else lot.choice([0, 0.3, 0.45, 0.8, 1.2])
        eaves = storeys * lot.choice([3.0, 3.0, 3.4, 4.2])
        pitch = lot.choice([8, 15, 25] if form == "monopitch" else [8, 15, 25, 35, 45])
        model.building(
            length, width, eaves, form, pitch=pitch, overhang=overhang, parapet=parapet, at=at, storeys=storeys
        )
        if at[1] >= 0 and storeys > 1 and lot.random() < 0.6:
            depth = lot.choice([1.0, 1.5, 2.5])
            model.slab(rectangle(at[0] + 1.5, at[1] + width, length - 3, depth), 2.9, name="Canopy", kind="ROOF")
    model.terrain([(-60, -60, 0), (160, -60, 0), (160, 80, 0), (-60, 80, 0)])
    return model


def _first_hits(triangles, origins, direction):
    """The distance along parallel rays to the first triangle; infinite where there is none."""
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    across = np.cross(direction, b)
    size = np.einsum("ij,ij->i", a, across)
    met = np.abs(size) > 1e-9
    a, b, across, size, corner = a[met], b[met], across[met], size[met], triangles[met, 0]
    turned, normal = np.cross(a, direction), np.cross(a, b)
    u, v, t = ((origins @ axis.T - np.einsum("ij,ij->i", corner, axis)) / size for axis in (across, turned, normal))
    return np.where((u >= 0) & (v >= 0) & (u + v <= 1), t, np.inf).min(axis=1, initial=np.inf)


def _views(triangles, step=0.9):
    """Rays from above and from four sides, as (origins, direction), on a grid that no round dimension lies on."""
    low, high = triangles.reshape(-1, 3).min(axis=0), triangles.reshape(-1, 3).max(axis=0)
    low[2] = 0.0
    for axis, sense in ((2, -1), (0, 1), (0, -1), (1, 1), (1, -1)):
        lines = [np.arange(a + 0.137, b, step) for a, b in zip(low, high, strict=True)]
        lines[axis] = np.array([low[axis] - 1 if sense > 0 else high[axis] + 1])
        yield np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 3), np.eye(3)[axis] * sense


def differences(model, loaded, reach=0.4, depth=0.5, from_above=False):
    """The points of a model's outer faces with no loaded surface there, and those of loaded surfaces with no model.

    Both are triangles. A point counts if the four rays `reach` beside it agree, so jogs and tops of walls do not.
    """
    missed, invented = [], []
    for origins, direction in list(_views(model))[: 1 if from_above else None]:
        a, b = np.eye(3)[direction == 0] * reach
        bundle = [origins + shift for shift in (0, a + b, a - b, b - a, -a - b)]
        solid, load = (np.array([_first_hits(mesh, rays, direction) for rays in bundle]) for mesh in (model, loaded))
        for found, near, far in ((missed, solid, load), (invented, load, solid)):
            wrong = (far > near + depth).all(axis=0)
            found += (origins[wrong] + near[0, wrong, None] * direction).round(1).tolist()
    return missed, invented
