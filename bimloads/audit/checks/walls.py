"""Walls that the wind sees against the façades that carry it, both ways round."""

from collections.abc import Iterator

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.doubts import of_spots, owned_up, settled_roofs, told_of
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Mask, X, Y, Z
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.spots import Spots, area_of, broad_spots, named_by, owners_of, places_of
from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.geometry import Array
from bimloads.text import say


def missed_walls(scene: Scene) -> Iterator[Finding]:
    """Upright skin that the wind reaches, with no wind load at it."""
    laid, top = scene.laid, scene.views[Z]
    if not laid.q_p:
        return
    cover = np.maximum(scene.heights(top.model.of(scene.skin)), scene.heights(top.loads.of(laid.wind)))
    found = [spots for axis in (X, Y) for spots in _missed(scene, axis, cover)]
    if area := area_of(scene, found):
        message = say(
            "{area:.0f} m² of wall in the open air lack wind. Give them the role wall if they close rooms in, screen "
            "if they stand free, or site.",
            area=area,
        )
        # What only stands before a loaded wall has its load, though in another place.
        alone = [(s.axis, s.hits.ray[scene.lack_wind(s.axis, s.hits, tol.RECESS, tol.RECESS)]) for s in found]
        closing = np.concatenate([_closes_rooms(scene, spots, cover) for spots in found]).mean() > 0.5
        yield of_spots(
            scene,
            found,
            kind="audit_wall_without_wind",
            action="wind",
            message=message,
            size=laid.q_p * area,
            role="wall" if closing else "screen",
            unloaded=any(scene.broad(axis, rays).any() for axis, rays in alone),
        )


def _missed(scene: Scene, axis: int, cover: Array) -> Iterator[Spots]:
    """The wind reaches the outermost face on a ray, and one with open sky before it. A free wall counts once."""
    view, grid = scene.views[axis], scene.grid
    skin, loads = view.model.of(scene.skin), view.loads.of(scene.laid.wind)
    wanted = ~scene.solids.named(told_of(scene, "skin") | scene.laid.open_frames)
    walls = skin[(np.abs(skin.normal(Z)) <= tol.UPRIGHT) & wanted[skin.owner]].facing(axis)
    depth = tol.DEPTH / np.abs(walls.normal(axis))
    walls = walls[scene.lack_wind(axis, walls, depth, depth)]
    for side in (-1, 1):
        before = grid.points(axis, walls.ray, walls.depth + side * tol.SLOT / 2)
        under = grid.nearest(Z, before)
        height, reach = before[Z] - scene.ground[under], np.where(before[Z] > cover[under], tol.SLOT, np.inf)
        span = (walls.depth + side * tol.HAIR, walls.depth + side * reach)[::side]
        exposed = (height > 0) & ~skin.between(walls.ray, *span) & ~loads.between(walls.ray, *span)
        exposed[exposed] = scene.broad(axis, walls.ray[exposed])
        # A garden wall stays low, and has no roof behind it.
        behind = grid.nearest(Z, grid.points(axis, walls.ray, walls.depth - side * tol.SLOT))
        high = walls.ray[
            exposed & (height > np.where(scene.roofed[behind] & (cover[behind] > before[Z]), tol.RAISED, tol.HEAD))
        ]
        seeds = scene.mask(axis, high[scene.broad(axis, high, tol.ABOVE_HEAD)])
        if seeds.any():
            found = walls[exposed & masks.joined_to(scene.mask(axis, walls.ray[exposed]), seeds).ravel()[walls.ray]]
            yield Spots(axis, found)
            walls = walls[~found.beside(walls, tol.DEPTH, tol.DEPTH)]


def _closes_rooms(scene: Scene, spots: Spots, cover: Array) -> Mask:
    """Whether each has a loaded roof over rooms just behind it."""
    hits, grid = spots.hits, scene.grid
    sides = [grid.points(spots.axis, hits.ray, hits.depth + side * tol.THICKEST) for side in (-1, 1)]
    roofs = np.where(scene.roofed, cover, -np.inf)
    return np.asarray(np.any([roofs[grid.nearest(Z, points)] > points[Z] for points in sides], axis=0))


def invented_walls(scene: Scene) -> Iterator[Finding]:
    """Wind on a façade that is not there."""
    laid = scene.laid
    closed = {body for body, _ in settled_roofs(scene, "enclosed")}
    confirmed = np.array([surface.body in closed for surface in laid.surfaces])
    walls = laid.wind & laid.are("wall") & ~confirmed & ~owned_up(scene, "assumed_wall")
    found = [_in_the_air(scene, axis, side, walls) for axis in (X, Y) for side in (-1, 1)]
    if not (area := area_of(scene, found)):
        return
    message = say(
        "{area:.0f} m² of loaded façade lie where the model has no wall. Say whether the building is enclosed there.",
        area=area,
    )
    bodies = {laid.surfaces[owner].body for owner in owners_of(scene, found)}
    roofs = [body.roofs[0].id for body in scene.result.building.bodies if body.id in bodies and body.roofs]
    yield Finding(
        "warning",
        message,
        named_by(scene, found),
        kind="audit_invented_wall",
        action="wind",
        size=laid.q_p * area,
        fix=fixes.entries("roofs", roofs, enclosed=True) if roofs else None,
        places=places_of(scene, found),
    )


def _in_the_air(scene: Scene, axis: int, side: int, surfaces: Mask) -> Spots:
    view = scene.views[axis]
    walls = view.loads[surfaces[view.loads.owner] & (view.loads.normal(axis) * side > 0)].facing(axis).distinct()
    walls = walls[~view.model.beside(walls, *(tol.RECESS, tol.DEPTH)[::side])]
    return broad_spots(scene, axis, walls[scene.height_of(axis, walls) > 0], tol.DOORWAY)
