"""Level faces with headroom against the floors that carry imposed load."""

from collections.abc import Iterator, Sequence

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.doubts import given_matches, of_spots, owned_up, settled_roofs, surfaces_of, told, told_of
from bimloads.audit.seeing.rays import Hits, Mask, Z, numbers
from bimloads.audit.seeing.scene import FRAME, Scene, touch
from bimloads.audit.seeing.spots import Spots, area_of, broad_spots, named_by, places_of
from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.geometry import Array, Vec3
from bimloads.text import matches, say


def unloaded_floors(scene: Scene) -> Iterator[Finding]:
    """Where people could stand, with no imposed load."""
    laid, view, solids = scene.laid, scene.views[Z], scene.solids
    solid = view.model.of(scene.skin | (scene.attached & solids.are("stair", "ramp")))
    faces = view.model.of(_could_be_floor(scene) & ~solids.named(told_of(scene, "floor")))
    faces = faces[(np.abs(faces.normal(Z)) > tol.LEVEL) & (faces.normal(Z) * solids.sense[faces.owner] >= 0)]
    faces = faces[~view.loads.of(laid.floor).beside(faces, tol.FLOOR_DEPTH, tol.HEADROOM)]
    faces = faces[_has_headroom(scene, faces, solid)].distinct()
    faces = faces[_needs_load(scene, faces, solid) & ~_excused(scene, faces)]
    found = [spots for level in faces.levels() if len((spots := broad_spots(scene, Z, level)).hits)]
    # The floors that the project file takes off are told by their size alone.
    taken_off = sum(finding.size or 0.0 for finding in told(scene, "floor_taken_off")) / usual_load(scene)
    if (area := area_of(scene, found)) > taken_off * (1 + tol.SAME_AMOUNT):
        message = say(
            "{area:.0f} m² where people could stand carry no imposed load, at z = {levels} m. Give them the role "
            "floor or balcony; or roof, if nobody goes there.",
            area=area,
            levels=levels_of(found),
        )
        indoors = np.concatenate([scene.roofed[spots.hits.ray] for spots in found]).mean() > 0.5
        weathered = view.loads.of(laid.wind | laid.snow)
        yield of_spots(
            scene,
            found,
            kind="audit_unloaded_floor",
            action="imposed",
            message=message,
            size=usual_load(scene) * area,
            role="floor" if indoors else "balcony",
            unloaded=any(
                scene.broad(Z, s.hits.ray[~weathered.beside(s.hits, tol.DEPTH, tol.DEPTH)]).any() for s in found
            ),
        )


def _could_be_floor(scene: Scene) -> Mask:
    solids = scene.solids
    lying = solids.flat & (np.abs(solids.normal[Z]) > tol.LEVEL)
    by_shape = lying & scene.attached & solids.are("wall", "plate", "proxy", *FRAME)
    flooring = solids.are("covering") & solids.of_subtype("flooring")
    overhead = solids.of_subtype("roof", "ceiling", "roofing", "shading") | solids.parts_of("roof", "curtain_wall")
    walked_on = (solids.are("slab") | flooring | by_shape) & ~overhead
    return np.asarray(scene.skin & walked_on & solids.given(None, "floor", "balcony"))


def _has_headroom(scene: Scene, faces: Hits, solid: Hits) -> Mask:
    """Where the next face above is the top of a solid, this one lies under a wall."""
    following, beyond = solid.span(faces.ray, faces.depth + tol.HAIR, np.inf)
    above = solid[np.minimum(following, len(solid) - 1)]
    free = (above.depth > faces.depth + tol.HEADROOM) & (above.normal(Z) * scene.solids.sense[above.owner] <= 0)
    return np.asarray((following == beyond) | free)


def _needs_load(scene: Scene, faces: Hits, solid: Hits) -> Mask:
    """Paving and what stands on a floor need none. A roof's own load is enough outdoors."""
    laid, loads = scene.laid, scene.views[Z].loads
    height, ray = faces.depth - scene.base[faces.ray], faces.ray
    under_roof = loads.of(laid.wind & laid.are("roof")).between(ray, faces.depth + tol.HEADROOM, np.inf)
    indoors = under_roof & scene.roofed[ray]
    covered = under_roof | solid.between(ray, faces.depth + tol.HEADROOM, np.inf)
    aloft = faces.depth > scene.ground[ray] + tol.HEAD
    # What the sky sees and no wind loads is told as a roof.
    blown = loads.of(laid.wind).beside(faces, tol.DEPTH, tol.DEPTH)
    counts = indoors | (covered & (aloft | (height < -tol.HEAD))) | (aloft & blown)
    as_roof = loads.of(laid.imposed & ~laid.floor).beside(faces, tol.ROOF_LIGHT, tol.ROOF_LIGHT)
    landing = scene.solids.of_subtype("landing")[faces.owner]
    stands = loads.of(laid.floor).beside(faces, tol.HEADROOM, 0.0) & ~landing
    return np.asarray(counts & ~stands & (indoors | ~(as_roof | landing)))


def _excused(scene: Scene, faces: Hits) -> Mask:
    """In a shaft, or in a space that the project file says is no floor. The box round the space stands for it."""
    building = scene.result.building
    hollow = {s.element for s in building.spaces if s.use in ("not_a_floor", "roof") and s.area < tol.SHAFT}
    for pattern in given_matches(scene, "spaces", "use", "not_a_floor", "roof"):
        spaces = (element for element in scene.model.elements if element.role == "space")
        hollow |= {space.id for space in spaces if matches(pattern, space.id, space.name, space.long_name)}
    corners = [e.triangles.reshape(-1, 3) for e in scene.model.elements if e.id in hollow and len(e.triangles)]
    points, excused = scene.grid.points(Z, faces.ray, faces.depth).T, np.zeros(len(faces), dtype=bool)
    for local in map(scene.frame.to_local, corners if len(faces) else ()):
        excused |= _within(points, local, (tol.TOUCH, tol.TOUCH, tol.HEADROOM))
    return excused


def _within(points: Array, corners: Array, slack: Vec3) -> Mask:
    return np.asarray(((points > corners.min(axis=0) - slack) & (points < corners.max(axis=0) + slack)).all(axis=1))


def invented_floors(scene: Scene) -> Iterator[Finding]:
    """Imposed load above the ground on a floor that is not there."""
    laid, view = scene.laid, scene.views[Z]
    floors = view.loads.of((laid.q > 0) & ~owned_up(scene, "assumed_floor")).distinct()
    bars = scene.solids.are("beam", "member")
    framed = surfaces_of(scene, {scene.solids.elements[bar].id for bar in numbers(bars)})
    floors = floors[floors.depth > scene.base[floors.ray] + tol.RAISED].of(~framed)
    floors = floors[~view.model.beside(floors, tol.DEPTH, tol.DEPTH)]
    found = [broad_spots(scene, Z, level, tol.GAP) for level in floors.levels()]
    if area := area_of(scene, found):
        message = say(
            "{area:.0f} m² of loaded floor lie where the model has none, so its weight is missing. Add it to the "
            "model, or say that the spaces there are no floor.",
            area=area,
        )
        size = sum(float(spots.areas(scene) @ laid.q[spots.hits.owner]) for spots in found)
        spaces = _spaces_on(scene, found)
        yield Finding(
            "warning",
            message,
            tuple(spaces) or named_by(scene, found),
            kind="audit_invented_floor",
            action="imposed",
            size=size,
            fix=fixes.entries("spaces", spaces, use="not_a_floor") if spaces else None,
            places=places_of(scene, found),
        )


def _spaces_on(scene: Scene, floors: list[Spots]) -> list[str]:
    """The spaces whose floors are mostly among these."""
    points = np.hstack([scene.grid.points(Z, spots.hits.ray, spots.hits.depth) for spots in floors]).T
    spaces = []
    for floor in scene.result.building.floors:
        corners = scene.frame.to_local(floor.patch.outline)
        if floor.space and _within(points, corners, (0.0, 0.0, tol.TOUCH)).sum() * scene.grid.step**2 > floor.area / 2:
            spaces.append(floor.space)
    return list(dict.fromkeys(spaces))


def unreached_terraces(scene: Scene) -> Iterator[Finding]:
    """A floor's load under the open sky, with no door, stair, railing, space or floor indoors at its level."""
    laid, solids, loads = scene.laid, scene.solids, scene.views[Z].loads
    floors = loads.of(laid.q > 0)
    aloft = floors.depth > scene.ground[floors.ray] + tol.HEAD
    roofs = loads.of(laid.wind & laid.are("roof", "canopy")).last()
    outdoors = aloft & roofs[roofs.normal(Z) > tol.SAME_SLOPE].beside(floors, tol.TOUCH, tol.TOUCH)
    hits, open_hits = (np.bincount(owners, minlength=len(laid.q)) for owners in (floors.owner, floors.owner[outdoors]))
    meant = told_of(scene, "terrace").union(*(elements for _, elements in settled_roofs(scene, "accessible")))
    meant |= {element.id for element in solids.elements if element.given_role in ("floor", "balcony")}
    doubted = (open_hits > hits / 2) & ~surfaces_of(scene, meant)
    if not doubted.any():
        return
    (low, high), ways = laid.boxes, solids.are("door", "stair", "ramp", "railing")
    rooms = [scene.frame.to_local(f.patch.outline) for f in scene.result.building.floors if f.space]
    reached = (hits > 0) & ~doubted
    tops = solids.high.copy()
    tops[Z] = np.where(solids.are("door"), solids.low[Z], tops[Z])
    firsts = np.column_stack([solids.low[:, ways], low[:, reached], *(room.min(axis=0) for room in rooms)])
    lasts = np.column_stack([tops[:, ways], high[:, reached], *(room.max(axis=0) for room in rooms)])
    while firsts.size:
        left = np.flatnonzero(doubted)
        left = left[touch(low[:, left] - tol.FLOOR_DEPTH, high[:, left] + tol.FLOOR_DEPTH, firsts, lasts)]
        doubted[left], firsts, lasts = False, low[:, left], high[:, left]
    floors = floors.of(doubted).last()
    spots = broad_spots(scene, Z, floors)
    if area := area_of(scene, [spots]):
        elements = named_by(scene, [spots])
        message = say(
            "{area:.0f} m² under the open sky are loaded as a floor, but no door, stair or floor leads there. Say "
            "whether they are accessible.",
            area=area,
        )
        yield Finding(
            "warning",
            message,
            elements,
            kind="audit_unreached_floor",
            action="imposed",
            size=float(spots.areas(scene) @ laid.q[spots.hits.owner]),
            fix=fixes.entries("roofs", elements, accessible=False) if elements else None,
            places=places_of(scene, [spots]),
        )


def usual_load(scene: Scene) -> float:
    """The mean imposed load of the result's floors, in kN/m²."""
    q = scene.laid.q
    areas = np.array([surface.area for surface in scene.laid.surfaces]) * (q > 0)
    return float(q @ areas / areas.sum()) if areas.any() else tol.USUAL_IMPOSED


def levels_of(found: Sequence[Spots]) -> str:
    """The height of each, for a message."""
    return "; ".join(f"{round(float(np.median(spots.hits.depth)), 2) + 0.0:g}" for spots in found)
