"""How well a structure fits a building at some place."""

import math

import numpy as np
import shapely

from bimloads.geometry import Array, Frame
from bimloads.loads.result import LoadModel, Surface
from bimloads.loads.summary import Patch
from bimloads.structure.apply import tolerances as tol
from bimloads.structure.apply.model import Alignment
from bimloads.structure.model import Structure

_MOST_POINTS = 120
_MOST_DEPTHS = 8
_BEAM_WIDTH, _HALF_SLAB = 0.3, 0.1
_CLEARLY = 0.7
"""Another height must leave no more than this share of the misfit."""
_FAR = 1.0
"""In m. A member that is farther from its part of the building counts as this far."""


class Fit:
    """Columns and walls belong at the architect's walls and columns, and the other members under floors and roofs."""

    def __init__(self, result: LoadModel, structure: Structure) -> None:
        bodies, flat = result.building.bodies, math.cos(math.radians(tol.UPRIGHT))
        decks: list[Surface | Patch] = [surface for surface in result.surfaces if surface.kind in ("floor", "slab")]
        decks += [patch for body in bodies for roof in body.roofs for patch in roof.patches]
        self._decks = [deck for deck in decks if deck.normal[2] > flat]
        self.footprint = shapely.STRtree([shapely.Polygon(np.array(deck.outline)[:, :2]) for deck in self._decks])
        weights = [load for case in result.cases if case.action == "permanent" for load in case.loads]
        columns = {load.point[:2] for load in weights if load.point and load.zone == "column"}
        self._columns = np.array(sorted(columns)).reshape(-1, 2)
        walls = [[np.array(facade.patch.outline)[:, :2] for facade in body.facades] for body in bodies]
        lines = {tuple(end[:2] for end in load.line) for load in weights if load.line and load.zone == "wall"}
        fabric = [shapely.LineString(line) for line in (*sorted(lines), *(w for own in walls for w in own))]
        self._fabric = shapely.STRtree([*fabric, *map(shapely.Point, self._columns)])
        self.plans = _plans(result, walls, shapely.get_coordinates(self.footprint.geometries))
        """The direction of its axis and its corners: of the whole building, and of each body."""
        levels = [point[2] for deck in self._decks for point in deck.outline]
        self._ground = min(body.ground_z for body in bodies)
        self.heights = min(self._ground, *levels), max(levels)
        self._bases = sorted({self._ground, self.heights[0], *(storey.z for storey in result.building.storeys)})
        self._corners = structure.corners
        upright, lying, sizes = _samples(structure)
        self._play = tol.ABOVE_SLAB if structure.plates else tol.INSIDE_FACE
        self._stands = len(upright) > 0
        self._feet = _thinned((upright if self._stands else structure.corners)[:, :2])
        largest = np.argsort(-sizes, kind="stable")[: 4 * _MOST_POINTS]
        self._lying, self._weights = lying[largest], sizes[largest] / (sizes[largest].sum() or 1.0)
        self._middles = _thinned(np.concatenate([upright, lying]))

    def misfit(self, turn: float, shifts: Array) -> Array:
        """In plan and in m, for each shift."""
        points = shapely.points((Frame(angle=turn).to_world(self._feet) + shifts[:, None]).reshape(-1, 2))
        beside = np.maximum(_distances(self._fabric, points, _FAR) - tol.INSIDE_FACE, 0)
        outside = np.maximum(_distances(self.footprint, points, 2 * _FAR) - tol.ON_EDGE, 0)
        return np.asarray((beside + 2 * outside).reshape(len(shifts), -1).mean(axis=1))

    def to_columns(self, frame: Frame) -> Array:
        """The further shift that puts the structure's columns on the architect's, if three or more agree on it."""
        if len(self._columns) and self._stands:
            offsets = self._columns - frame.to_world(self._feet)[:, None]
            offsets = offsets[np.linalg.norm(offsets, axis=2) < 2 * tol.INSIDE_FACE]
            usual = np.median(offsets, axis=0) if len(offsets) else np.zeros(2)
            if (np.linalg.norm(offsets - usual, axis=1) < tol.SAME_STATION).sum() >= max(3, len(offsets) / 2):
                return np.asarray(usual)
        return np.zeros(2)

    def height(self, frame: Frame) -> float:
        """The shift in z."""
        plan = frame.to_world(self._lying[:, :2])
        point, deck = self.footprint.query(shapely.points(plan), "dwithin", tol.INSIDE_FACE)
        origins = np.array([deck.outline[0] for deck in self._decks])[deck]
        normals = np.array([deck.normal for deck in self._decks])[deck]
        above = origins[:, 2] - ((plan[point] - origins[:, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        depths = above - self._lying[point, 2]
        base, top = float(self._corners[:, 2].min()), float(self._corners[:, 2].max())

        def misfit(shift: float) -> float:
            off = np.full(len(plan), _FAR)
            np.minimum.at(off, point, np.maximum(depths - shift - tol.BESIDE_AXIS, shift - depths - tol.ABOVE_SLAB))
            hanging = base + shift - self._ground - tol.NEAR_GROUND if self._stands else 0.0
            short = abs(self.heights[1] - top - shift) - tol.OUTSIDE
            ends = np.clip([hanging, short], 0, _FAR) @ (0.3, 0.25)
            return float(ends + np.maximum(off, 0) @ self._weights)

        usual, index = np.unique((depths / tol.ABOVE_SLAB).round(), return_inverse=True)
        commonest = np.argsort(-np.bincount(index, self._weights[point], len(usual)), kind="stable")[:_MOST_DEPTHS]
        voted = [float(np.median(depths[index == one])) - _HALF_SLAB for one in commonest]
        shifts = [*(level - base for level in self._bases), *voted, self.heights[1] - top]
        misfits, here = list(map(misfit, shifts)), misfit(0.0)
        if min(misfits) > min(here - tol.BETTER_FIT, _CLEARLY * here):
            return 0.0
        good = [shift for shift, off in zip(shifts, misfits, strict=True) if off < min(misfits) + tol.SAME_FIT]
        best = next((shift for shift in voted if shift in good), good[0])
        return next(shift for shift in good if abs(shift - best) < self._play)  # Its base on a level, if that fits.

    def share_inside(self, alignment: Alignment) -> float:
        """Of the structure's members: those in the building, or in foundations under it."""
        points = alignment.frame.to_world(self._middles) + np.array([0, 0, alignment.shift[2]])
        near = _distances(self.footprint, shapely.points(points[:, :2]), 2 * tol.OUTSIDE) < tol.OUTSIDE
        if points[:, 2].max() < self.heights[0] - tol.OUTSIDE:
            return 0.0
        return float((near & (points[:, 2] < self.heights[1] + tol.OUTSIDE)).mean())


def _plans(result: LoadModel, walls: list[list[Array]], decks: Array) -> list[tuple[float, Array]]:
    bodies = result.building.bodies
    angles = [math.degrees(math.atan2(body.axis[1], body.axis[0])) for body in bodies]
    plans = [(angle, np.concatenate(own)) for angle, own in zip(angles, walls, strict=True) if own]
    if len(plans) > 1:
        plans.insert(0, (angles[0], np.concatenate([corners for _, corners in plans])))
    if not plans or np.abs(np.ptp(decks, axis=0) - np.ptp(plans[0][1], axis=0)).max() > tol.OTHER_SIZE / 2:
        plans.append((angles[0], decks))
    return plans


def _samples(structure: Structure) -> tuple[Array, Array, Array]:
    """Points on the upright members, points on the others, and the area that each of those stands for."""
    steep = math.sin(math.radians(tol.UPRIGHT))
    upright, lying, sizes = [], [], []
    for bar in structure.bars:
        start, end = bar.points[0], bar.points[-1]
        if abs(end[2] - start[2]) > steep * bar.length:
            upright.append(np.add(start, end) / 2)
        else:
            lying.append(np.add(start, bar.points[1]) / 2)
            sizes.append(bar.length * _BEAM_WIDTH)
    for plate in structure.plates:
        if plate.face.pitch > tol.UPRIGHT:
            upright.append(np.array(plate.face.inner_point))
        else:
            lying.append(np.array(plate.face.inner_point))
            sizes.append(plate.face.area)
    return np.array(upright).reshape(-1, 3), np.array(lying).reshape(-1, 3), np.array(sizes)


def _thinned(points: Array) -> Array:
    distinct = np.unique(points.round(3) + 0.0, axis=0)
    if len(distinct) <= _MOST_POINTS:
        return np.asarray(distinct)
    return np.asarray(distinct[np.random.default_rng(0).choice(len(distinct), _MOST_POINTS, replace=False)])


def _distances(tree: shapely.STRtree, points: object, most: float) -> Array:
    shapes = np.asarray(points)
    found = np.full(len(shapes), most)
    (index, _), distances = tree.query_nearest(shapes, most, return_distance=True, all_matches=False)
    found[index] = distances
    return found
