"""Roof forms over a rectangle, as the plane polygons of their top surface."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from shapely import LineString, Polygon

from samples.kit.solids import XY, XYZ, Loop, height_on, normal_of, strip

Form = Literal["flat", "monopitch", "duopitch", "troughed", "hipped", "multispan", "sawtooth", "vault"]
VAULT_FACETS = 16
JUST_INSIDE = 1e-8
"""A wall on the very edge of a roof is looked up this far inside it."""


@dataclass(frozen=True)
class RoofForm:
    """A roof over (0, 0) to (length, width), with ridges along x and its top at z = 0 over the wall at y = 0."""

    form: Form
    length: float
    width: float
    pitch: float
    other_pitch: float
    spans: int
    rise: float
    overhang: float

    def section(self) -> list[XY]:
        """Points (y, z) across the roof. Two with the same y are the upright face of a sawtooth."""
        width, slope, other = self.width, _slope(self.pitch), _slope(self.other_pitch)
        span = width / self.spans
        match self.form:
            case "flat":
                return [(0, 0), (width, 0)]
            case "monopitch":
                return [(0, 0), (width, width * slope)]
            case "multispan":
                return [(i * span / 2, i % 2 * span / 2 * slope) for i in range(2 * self.spans + 1)]
            case "sawtooth":
                return [point for i in range(self.spans) for point in ((i * span, 0), ((i + 1) * span, span * slope))]
            case "vault":
                return _arc(width, self.rise)
        ridge = width * other / (slope + other)
        return [(0, 0), (ridge, ridge * (-slope if self.form == "troughed" else slope)), (width, 0)]

    def faces(self) -> list[list[XYZ]]:
        """The top surface, overhang included."""
        if self.form == "hipped":
            return self._hipped()
        points = self.section()
        points[0], points[-1] = (
            _on_line(points[0], points[1], -self.overhang),
            _on_line(points[-1], points[-2], self.width + self.overhang),
        )
        west, east = -self.overhang, self.length + self.overhang
        return [[(west, *a), (east, *a), (east, *b), (west, *b)] for a, b in pairwise(points) if a[0] != b[0]]

    def _hipped(self) -> list[list[XYZ]]:
        """The eaves stay level, so hip ends of another pitch overhang by another amount."""
        slope, end_slope = _slope(self.pitch), _slope(self.other_pitch)
        top, low = self.width / 2 * slope, -self.overhang * slope
        run, out = top / end_slope, -low / end_slope
        if 2 * run > self.length + JUST_INSIDE:
            raise ValueError("The hip ends meet below the ridge: make them steeper or the building longer.")
        a, b = (-out, -self.overhang, low), (self.length + out, -self.overhang, low)
        c, d = (self.length + out, self.width + self.overhang, low), (-out, self.width + self.overhang, low)
        west, east = (run, self.width / 2, top), (self.length - run, self.width / 2, top)
        return [[a, b, east, west], [b, c, east], [c, d, west, east], [d, a, west]]


def plumb_depth(face: Loop, thickness: float) -> float:
    """How deep a sloping slab is, measured vertically."""
    return thickness / abs(float(normal_of(face)[2]))


def underside(start: XY, end: XY, faces: Sequence[Loop], thickness: float) -> list[XY]:
    """Points (distance along a line, z) on the underside of the roof slabs over it."""
    _, _, inner_end, inner_start = strip(start, end, JUST_INSIDE, 0)
    line, stretches = LineString([inner_start, inner_end]), []
    for face in faces:
        under = line.intersection(Polygon(face))
        for piece in getattr(under, "geoms", [under]):
            if piece.length > 1000 * JUST_INSIDE:
                depth = plumb_depth(face, thickness)
                ends = (piece.coords[0][:2], piece.coords[-1][:2])
                stretches.append(sorted((math.dist(inner_start, p), height_on(face, p) - depth) for p in ends))
    points = [(round(s, 6), round(z, 6)) for stretch in sorted(stretches) for s, z in stretch]
    return list(dict.fromkeys([(0.0, points[0][1]), *points[1:-1], (line.length, points[-1][1])]))


def _slope(pitch: float) -> float:
    return math.tan(math.radians(pitch))


def _on_line(a: XY, b: XY, y: float) -> XY:
    return y, a[1] + (b[1] - a[1]) * (y - a[0]) / (b[0] - a[0])


def _arc(span: float, rise: float) -> list[XY]:
    half_angle = 2 * math.atan(2 * rise / span)
    radius = span / 2 / math.sin(half_angle)
    angles = [half_angle * (2 * i / VAULT_FACETS - 1) for i in range(VAULT_FACETS + 1)]
    return [(span / 2 + radius * math.sin(angle), rise - radius * (1 - math.cos(angle))) for angle in angles]
