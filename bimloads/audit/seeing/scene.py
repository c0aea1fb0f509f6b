"""A model and its result, seen along the three axes of the largest body."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing import masks
from bimloads.audit.seeing.laid import Laid
from bimloads.audit.seeing.rays import Grid, Hits, Indices, Mask, X, Y, Z, ranges
from bimloads.audit.seeing.solids import Solids
from bimloads.building.model import Element, Model
from bimloads.geometry import Array, Frame
from bimloads.loads.result import LoadModel

SKIN = ("wall", "curtain_wall", "slab", "roof", "covering", "plate", "door", "window", "chimney")
"""The roles that make a building's skin, whatever their shape."""

FRAME = ("beam", "column", "member", "footing")


@dataclass(frozen=True, eq=False)
class View:
    """All hits along one axis."""

    model: Hits
    loads: Hits


class Scene:
    """What the checks look at. Its frame and grid hang on the building, so its place and turn change nothing.

    Maps have one entry for each vertical ray.
    """

    def __init__(self, model: Model, result: LoadModel) -> None:
        self.model, self.result = model, result
        x, y = result.building.bodies[0].axis
        self.frame = Frame(result.reference, math.degrees(math.atan2(y, x)))
        self.solids = solids = Solids([element for element in model.elements if has_body(element)], self.frame)
        self.laid = laid = Laid(result, self.frame)
        self.fates = {entry.element: entry for entry in result.account}
        self._level = min(body.ground_z for body in result.building.bodies)
        self._loaded = laid.wind | laid.snow | laid.imposed
        self.terrain = solids.are("terrain") & ~self._lies_on_the_loads()
        self.solid = ~self.terrain & ~solids.are("opening")
        self.attached = self._attached()
        """The elements that carry a load, what stands under a loaded roof, and what is built onto those."""
        disowned = solids.named([name for name, entry in self.fates.items() if entry.fate != "weighed"])
        shaped = solids.are("proxy", *FRAME) & solids.built & self.attached
        self.skin = shaped | (solids.are(*SKIN) & (self.attached | ~disowned))
        self.grid = self._grid()
        facets = solids.facets(~self.terrain, self.grid)
        self.views = [View(self.grid.pierce(a, facets[a]), self.grid.pierce(a, laid.polygons)) for a in (X, Y, Z)]

    @cached_property
    def base(self) -> Array:
        """A map of the ground level that the result takes for the nearest body."""
        bodies = self.result.building.bodies
        every = np.arange(np.prod(self.grid.shape(Z)))
        base, nearest = np.full(len(every), bodies[0].ground_z), np.full(len(every), np.inf)
        if len({body.ground_z for body in bodies}) > 1:
            points, (low, high) = self.grid.points(Z, every, 0.0)[:Z], self.laid.boxes
            for body in bodies:
                own = np.array([surface.body == body.id for surface in self.laid.surfaces])
                first, last = low[:Z, own].min(axis=1, initial=np.inf), high[:Z, own].max(axis=1, initial=-np.inf)
                away = np.maximum(first[:, None] - points, points - last[:, None]).max(axis=0)
                base[away < nearest], nearest = body.ground_z, np.minimum(away, nearest)
        return base

    @cached_property
    def ground(self) -> Array:
        """A map of the ground: that level, or the terrain where it is higher."""
        size = self.solids.high - self.solids.low
        if not (land := self.terrain & (size[Z] < size[:Z].max(axis=0) / 2)).any():  # The rest are trees.
            return self.base
        return np.maximum(self.base, self.heights(self.grid.pierce(Z, self.solids.facets(land, self.grid)[Z])))

    @cached_property
    def roofed(self) -> Mask:
        """A map of where a loaded roof has rooms beneath it, and not the open air under eaves."""
        loads, laid = self.views[Z].loads, self.laid
        roofs = self.heights(loads.of(self._loaded & laid.are("roof")))
        return np.isfinite(roofs) & ~np.isfinite(self.heights(loads.of(laid.are("soffit"))))

    def heights(self, hits: Hits) -> Array:
        """A map of the highest of some hits from above; -inf where there is none."""
        top = hits.last()
        return self.grid.picture(Z, top.ray, top.depth, -np.inf)

    def lack_wind(self, axis: int, hits: Hits, before: Array | float, after: Array | float) -> Mask:
        """Which hits have no wind load within reach on their ray.

        Walls and roofs need one in every wind. Parapets and screens have none in a wind along them.
        """
        laid, loads = self.laid, self.views[axis].loads
        first, beyond = loads.span(hits.ray, hits.depth - before, hits.depth + after)
        free, lack = laid.wind & ~laid.always, np.full(len(hits), not laid.blown)
        for blown in laid.blown:
            count = np.append(0, np.cumsum((blown | free)[loads.owner]))
            lack |= count[beyond] == count[first]
        return lack

    def height_of(self, axis: int, hits: Hits) -> Array:
        """How far each hit lies above the ground."""
        points = self.grid.points(axis, hits.ray, hits.depth)
        return np.asarray(points[Z] - self.ground[hits.ray if axis == Z else self.grid.nearest(Z, points)])

    def mask(self, axis: int, ray: Indices) -> Mask:
        """A picture in which some rays along an axis are marked."""
        mask = np.zeros(self.grid.shape(axis), dtype=bool)
        mask.ravel()[ray] = True
        return mask

    def broad(self, axis: int, ray: Indices, width: float = tol.BROAD) -> Mask:
        """Which of some rays lie in a patch of them that is at least so wide both ways."""
        if not len(ray):
            return np.zeros(0, dtype=bool)
        return masks.broad(self.mask(axis, ray), self.cells(width) + 1).ravel()[ray]

    def cells(self, length: float) -> int:
        """How many steps of the grid make a length; one at least."""
        return max(1, round(length / self.grid.step))

    def _lies_on_the_loads(self) -> Mask:
        """Well above the ground and within the loaded plan, as a roof garden is."""
        (low, high), solids = self.laid.boxes, self.solids
        first, last = low[:Z].min(axis=1, keepdims=True) - tol.TOUCH, high[:Z].max(axis=1, keepdims=True) + tol.TOUCH
        within = ((solids.low[:Z] > first) & (solids.high[:Z] < last)).all(axis=0)
        return np.asarray(within & (solids.low[Z] > self._level + tol.HEAD))

    def _attached(self) -> Mask:
        """Boxes that touch pass it on, but not along the ground, where paving would join everything."""
        solids, laid = self.solids, self.laid
        named = {name for surface in laid.surfaces for name in surface.elements}
        attached = solids.named(named.union(*(load.elements or () for load in laid.weights)))
        raised = self.solid & (solids.high[Z] > self._level + tol.RAISED)
        passes = raised & (solids.are(*SKIN, *FRAME) | solids.built)
        fresh = attached & passes
        under_roofs = laid.boxes[0].copy()
        under_roofs[Z, laid.are("roof")] = self._level
        low, high = np.hstack([solids.low[:, fresh], under_roofs]), np.hstack([solids.high[:, fresh], laid.boxes[1]])
        for _ in range(tol.MOST_LINKS):
            loose = np.flatnonzero(self.solid & ~attached)
            reached = loose[touch(solids.low[:, loose], solids.high[:, loose], low, high)]
            attached[reached] = True
            if not len(reached := reached[passes[reached]]):
                break
            low, high = solids.low[:, reached], solids.high[:, reached]
        return attached

    def _grid(self) -> Grid:
        solids, (low, high) = self.solids, self.laid.boxes
        first, last = low.min(axis=1, keepdims=True) - tol.BESIDE, high.max(axis=1, keepdims=True) + tol.BESIDE
        standing = self.solid & (solids.high[Z] > self._level + tol.RAISED) & (self.skin | self.attached)
        standing &= ((solids.high > first) & (solids.low < last)).all(axis=0)
        low = np.maximum(np.hstack([low, solids.low[:, standing]]), first) - tol.MARGIN
        high = np.minimum(np.hstack([high, solids.high[:, standing]]), last) + tol.MARGIN
        spans = [_merged(low[axis], high[axis]) for axis in (X, Y, Z)]
        lengths = sorted(float((stops - starts).sum()) for starts, stops in spans)
        seen = max(solids.area[standing].sum(), lengths[1] * lengths[2])
        step = max(tol.FINEST_STEP, math.sqrt(seen / tol.MOST_HITS))
        x, y, z = (_ticks(*spans[axis], step, self._level if axis == Z else 0.0) for axis in (X, Y, Z))
        return Grid((x, y, z), step)


def has_body(element: Element) -> bool:
    """Whether the audit looks at an element."""
    return element.role != "space" and len(element.triangles) > 0


def touch(low: Array, high: Array, others_low: Array, others_high: Array) -> Mask:
    """Which boxes touch one of some others."""
    touching = np.zeros(low.shape[1], dtype=bool)
    for start in range(0, others_low.shape[1], 256):
        left, some = np.flatnonzero(~touching), slice(start, start + 256)
        near = low[:, left, None] < others_high[:, None, some] + tol.TOUCH
        near &= high[:, left, None] > others_low[:, None, some] - tol.TOUCH
        touching[left] = (near[X] & near[Y] & near[Z]).any(axis=1)
    return touching


def _merged(starts: Array, stops: Array) -> tuple[Array, Array]:
    """Intervals, with those that overlap made one."""
    starts, stops = np.sort(starts), np.sort(stops)
    gap = starts[1:] > stops[:-1]
    return starts[np.append(True, gap)], stops[np.append(gap, True)]


def _ticks(starts: Array, stops: Array, step: float, origin: float) -> Array:
    """They lie alike on both sides of the origin, so that it does not matter which way an axis points."""
    first, beyond = np.floor((starts - origin) / step), np.ceil((stops - origin) / step)
    return origin + (np.unique(ranges(first.astype(np.intp), beyond.astype(np.intp))[1]) + 0.5) * step
