"""Plane polygons in 3D, frames and tolerances. Metres and degrees; z points up."""

from bimloads.geometry.face import Face, Plane
from bimloads.geometry.frame import Frame
from bimloads.geometry.plan import half_plane, polygons
from bimloads.geometry.vectors import Array, Vec2, Vec3, vec2, vec3

__all__ = ["Array", "Face", "Frame", "Plane", "Vec2", "Vec3", "half_plane", "polygons", "vec2", "vec3"]
