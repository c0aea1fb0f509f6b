"""Whatever stands upright and keeps the wind out, whichever class the file gives it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from bimloads.building.model import Element
from bimloads.geometry import Array, Face, Plane
from bimloads.geometry.mesh import Indices, area_vectors, footprint, section
from bimloads.geometry.outlines import is_wider, union
from bimloads.geometry.tolerances import HAIRLINE, NULL_TRIANGLE_AREA
from bimloads.survey.envelope.parts.roof_planes import Patch
from bimloads.survey.envelope.tolerances import (
    DECK_JOINT,
    LAYER_STEP,
    LOWEST_PANEL,
    ROOM_HEIGHT,
    ROOM_WIDTH,
    SMALLEST_ROOF,
    TALLEST_BALUSTRADE,
    THICKEST_WALL,
    TOUCHING,
    WALL_JOG,
    WALL_REACH,
)

Shapes = NDArray[np.object_]
_BY_SHAPE = ("beam", "covering", "proxy", "slab", "roof", "member", "footing")
_MOST_TRIANGLES_OF_A_PANEL = 3000
"""A thin proxy with a finer mesh is a hedge, lettering or equipment."""
_UPRIGHT_SHARE = 0.6
"""A panel's two sides fill at least this share of its length times its height; a rafter's or a truss's do not."""


def hulls(point_sets: Sequence[Array]) -> Shapes:
    """The convex hull in plan of each array of points or triangles."""
    points = [points.reshape(-1, points.shape[-1])[:, :2] for points in point_sets]
    if not points:
        return np.empty(0, dtype=object)
    owners = np.repeat(np.arange(len(points)), [len(p) for p in points])
    return np.asarray(shapely.convex_hull(shapely.linestrings(np.concatenate(points), indices=owners)))


def thickness(convex: Shapes) -> Array:
    """The shorter side of the rectangle that has each convex shape's area and perimeter."""
    half = shapely.length(convex) / 2
    return np.asarray((half - np.sqrt(np.maximum(half**2 - 4 * shapely.area(convex), 0))) / 2)


def from_its_corner(face: Face) -> Face:
    """An upright face on the plane whose u starts at its left edge."""
    left = face.polygon.bounds[0]
    x, y, _ = face.plane.to_space((left, 0.0))
    return Face(
        Plane((float(x), float(y), 0.0), face.normal), shapely.transform(face.polygon, lambda uv: uv - (left, 0))
    )


class Walls:
    """Walls, glazing, wall panels and columns, with their shapes in plan."""

    def __init__(self, elements: Sequence[Element], decks: Sequence[Patch]) -> None:
        walls = {e.id for e in elements if e.role == "wall"}
        chosen = [e for e in elements if _may_stand(e, walls)]
        outlines = hulls([e.triangles for e in chosen])
        thin = thickness(outlines) < THICKEST_WALL
        kept = [i for i, e in enumerate(chosen) if _stands(e, outlines[i], bool(thin[i]))]
        self.elements = [chosen[i] for i in kept]
        hosts = {e.host for e in elements if e.role in ("door", "window")}
        # A wall with a window up to its top may have nothing left at the section, so it keeps its whole plan.
        self._is_sectioned = thin[kept] & np.array([e.id not in hosts for e in self.elements], dtype=bool)
        self.plans = _with_thickness(outlines[kept])
        for index in np.flatnonzero(~thin[kept]):
            self.plans[index] = _crooked_plan(self.elements[index].triangles)
        self.bottoms, self.tops = np.array([e.bounds[:, 2] for e in self.elements]).reshape(-1, 2).T
        self.is_post = np.array([_is_post(e, plan) for e, plan in zip(self.elements, self.plans, strict=True)], bool)
        # The joints between panes hold transoms, which are not walls.
        self._slack = np.array([0.0 if e.role == "wall" else DECK_JOINT / 2 for e in self.elements])
        given = np.array([e.given_role or "" for e in self.elements], dtype=str)
        self._encloses = (~self._balustrades(decks) | (given == "wall")) & (given != "screen")

    @cached_property
    def tree(self) -> shapely.STRtree:
        """An index of the plans."""
        return shapely.STRtree(self.plans)

    def in_plane(self, face: Face, behind: float) -> tuple[Indices, Shapes]:
        """The walls that stand along an upright face, or up to a distance behind it, and their boxes in its (u, z)."""
        start, bottom, end, top = face.polygon.bounds
        normal = np.array(face.normal[:2])
        ends = face.plane.to_space([(start, 0.0), (end, 0.0)])[:, :2]
        band = shapely.Polygon([*(ends + WALL_REACH * normal), *(ends[::-1] - behind * normal)])
        near = np.sort(self.tree.query(band, "intersects"))
        near = near[(self.tops[near] > bottom + TOUCHING) & (self.bottoms[near] < top - TOUCHING)]
        corners, owner = shapely.get_coordinates(shapely.intersection(self.plans[near], band), return_index=True)
        u = (corners - face.plane.origin[:2]) @ face.plane.axes[0, :2]
        left, right = np.full(len(near), np.inf), np.full(len(near), -np.inf)
        np.minimum.at(left, owner, u)
        np.maximum.at(right, owner, u)
        along = right - left > np.minimum(min(WALL_REACH, (end - start) / 2), shapely.length(self.plans[near]) / 5)
        return near[along], shapely.box(left[along], self.bottoms[near[along]], right[along], self.tops[near[along]])

    def _balustrades(self, decks: Sequence[Patch]) -> NDArray[np.bool_]:
        """Which walls are low, and have neither another wall nor a deck on top."""
        is_open = (self.tops - self.bottoms < TALLEST_BALUSTRADE) & ~self.is_post
        low = np.flatnonzero(is_open)
        middles = shapely.point_on_surface(self.plans[low])
        own, other = self.tree.query(middles, "dwithin", distance=WALL_JOG)
        own_tops = self.tops[low[own]]
        is_open[
            low[
                own[
                    (self.bottoms[other] < own_tops + WALL_JOG)
                    & (self.tops[other] > own_tops + np.where(self._slack[other], TOUCHING, WALL_JOG))
                ]
            ]
        ] = False
        spots = shapely.get_coordinates(middles)
        for deck in decks:
            near = np.flatnonzero(
                is_open[low] & (np.abs(self.tops[low] - np.mean(deck.z_range)) < np.ptp(deck.z_range) + THICKEST_WALL)
            )
            near = near[shapely.dwithin(deck.plan, middles[near], WALL_REACH)]
            gaps = deck.plane.z_at(spots[near]) - self.tops[low[near]]
            is_open[low[near[(gaps > -WALL_JOG) & (gaps < THICKEST_WALL)]]] = False
        return np.asarray(is_open)

    def plans_at(self, z: float) -> tuple[Shapes, Indices]:
        """The walls that enclose at a height, seen from above, and their indices. Lintels close their openings."""
        cut = np.flatnonzero((self.bottoms - self._slack < z) & (self.tops + self._slack > z) & self._encloses)
        plans, straight = self.plans[cut], np.flatnonzero(self._is_sectioned[cut])
        if len(straight):
            meshes = [self.elements[i].triangles for i in cut[straight]]
            triangles, owners = np.concatenate(meshes), np.repeat(straight, [len(mesh) for mesh in meshes])
            segments, crossed = section(triangles, z)
            above = triangles[:, :, 2].min(axis=1) > z
            points = np.concatenate([segments.reshape(-1, 2), triangles[above, :, :2].reshape(-1, 2)])
            owners = np.concatenate([np.repeat(owners[crossed], 2), np.repeat(owners[above], 3)])
            order = np.argsort(owners, kind="stable")
            shapely.linestrings(points[order], indices=owners[order], out=plans)
            plans[straight] = shapely.convex_hull(plans[straight])
        return _with_thickness(plans), cut


def _with_thickness(plans: Shapes) -> Shapes:
    """Walls that are mere surfaces get a hairline, so that they have an area in plan."""
    sheets = shapely.area(plans) < HAIRLINE / 2 * shapely.length(plans)
    plans[sheets] = shapely.buffer(plans[sheets], HAIRLINE, cap_style="square", join_style="mitre")
    return plans


def _may_stand(element: Element, walls: set[str]) -> bool:
    if element.given_role:
        return element.role in ("wall", "column")
    if element.role in ("door", "window"):
        return element.host not in walls
    if element.role not in _BY_SHAPE:
        return element.role in ("wall", "curtain_wall", "plate", "column")
    size = element.bounds[1] - element.bounds[0]
    return bool(
        size[2] > (ROOM_HEIGHT if element.role == "footing" else LOWEST_PANEL)
        and np.hypot(size[0], size[1]) > LOWEST_PANEL
        and len(element.triangles) < _MOST_TRIANGLES_OF_A_PANEL
    )


def _stands(element: Element, hull: BaseGeometry, thin: bool) -> bool:
    if _is_post(element, hull) or (thin and element.role in ("wall", "door", "window")):
        return True
    if element.role in ("wall", "door", "window"):
        return element.role == "wall" and bool(element.given_role or not lies(element))
    vectors = area_vectors(element.triangles)
    upright, lying = np.hypot(vectors[:, 0], vectors[:, 1]).sum() / 2, np.abs(vectors[:, 2]).sum() / 2
    height = element.bounds[1, 2] - element.bounds[0, 2]
    upright_least = _UPRIGHT_SHARE * height * hull.length / 2
    if height < min(LAYER_STEP, float(thickness(np.array([hull]))[0])) or upright < upright_least:
        return False
    if thin and element.role in ("column", "beam", "member") and _side_area(vectors) < upright_least:
        return False
    # A ring or a curve of wall in one piece stands on very little of the area that it encloses.
    return thin or bool(lying < THICKEST_WALL * upright / height and lying < hull.area / 3)


def lies(element: Element) -> bool:
    """Whether it is as large as a room, and lies rather than stands, as a floor or a roof does."""
    if min(element.bounds[1, :2] - element.bounds[0, :2]) < ROOM_WIDTH:
        return False
    vectors = area_vectors(element.triangles)
    lying, upright = np.abs(vectors[:, 2]).sum() / 2, np.hypot(vectors[:, 0], vectors[:, 1]).sum() / 2
    return bool(lying > max(2 * SMALLEST_ROOF, 0.71 * upright) and is_wider(footprint(element.triangles), ROOM_WIDTH))


def _side_area(vectors: Array) -> float:
    """What a straight piece shows from the side. The edges of a lattice's holes do not count."""
    across = np.linalg.eigh(vectors[:, :2].T @ vectors[:, :2])[1][:, 1]
    return float(np.abs(vectors[:, :2] @ across).sum() / 2)


def _is_post(element: Element, plan: BaseGeometry) -> bool:
    return element.role == "column" and plan.length < 2 * (LOWEST_PANEL + THICKEST_WALL)


def _crooked_plan(triangles: Array) -> BaseGeometry:
    """The plan of a curved or bent wall, which may be a mere surface without thickness."""
    solid = footprint(triangles, way="exact")  # On a curve, even a hairline decides where the façades break.
    if not solid.is_empty:
        return solid
    edges = shapely.linestrings(triangles[np.linalg.norm(area_vectors(triangles), axis=1) > NULL_TRIANGLE_AREA, :, :2])
    return union(shapely.buffer(np.asarray(edges), HAIRLINE, cap_style="square", join_style="mitre"))
