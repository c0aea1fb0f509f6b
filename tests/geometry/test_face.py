"""Faces and frames against elementary geometry."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from bimloads.geometry import Face, Frame, Plane, half_plane

# 4 m along the eaves and 5 m up the slope: a 3-4-5 section.
SLOPE = Face.from_points([(0, 0, 2), (4, 0, 2), (4, 4, 5), (0, 4, 5)])
HOLED = Face(Plane.level(3), shapely.box(0, 0, 10, 6) - shapely.box(1, 1, 3, 3) - shapely.box(6, 2, 7, 5))


def test_a_sloping_face_knows_its_size_and_slope():
    assert (SLOPE.area, SLOPE.plan_area, SLOPE.plan.area) == pytest.approx((20, 16, 16))
    assert SLOPE.normal == pytest.approx((0, -0.6, 0.8))
    assert SLOPE.pitch == pytest.approx(math.degrees(math.atan(3 / 4)))
    assert SLOPE.facing == pytest.approx((0, -1))
    assert SLOPE.centroid == pytest.approx((2, 2, 3.5))


def test_a_wall_faces_to_the_right_of_its_run():
    wall = Face(Plane.upright((0, 0), (5, 0)), shapely.box(0, 1, 5, 4))
    assert wall.normal == pytest.approx((0, -1, 0))
    assert wall.z_range == pytest.approx((1, 4))
    assert wall.centroid == pytest.approx((2.5, 0, 2.5))


def test_clipping_in_plan_keeps_the_slope():
    (part,) = SLOPE.clip_plan(half_plane((0, 3), (0, 1)))
    assert part.area == pytest.approx(4 * 1.25)
    assert part.z_range == pytest.approx((4.25, 5))


@given(st.floats(1, 6))
def test_cutting_at_a_height_loses_nothing(z):
    assert sum(f.area for f in SLOPE.between(-math.inf, z) + SLOPE.between(z, math.inf)) == pytest.approx(20, abs=1e-5)


def test_second_moment_of_a_rectangle_is_b_h_cubed_over_twelve():
    rectangle = Face(Plane.level(0), shapely.box(7, 1, 11, 3))
    assert rectangle.second_moment == pytest.approx(np.diag([2 * 4**3 / 12, 4 * 2**3 / 12, 0]))


def test_triangles_and_hole_free_pieces_tile_a_holed_face():
    a, b, c = np.moveaxis(HOLED.triangles(), 1, 0)
    assert np.cross(b - a, c - a)[:, 2].sum() / 2 == pytest.approx(60 - 4 - 3)
    pieces = HOLED.without_holes()
    assert sum(piece.area for piece in pieces) == pytest.approx(53)
    assert not any(piece.holes for piece in pieces)


def test_a_frame_turns_anticlockwise():
    assert Frame((10, 20), 90).to_world((1, 0, 5)) == pytest.approx((10, 21, 5))


@given(st.floats(-6e6, 6e6), st.floats(-360, 360))
def test_a_frame_is_undone_to_a_micrometre_at_map_coordinates(offset, angle):
    frame = Frame((offset, -offset), angle)
    assert frame.to_local(frame.to_world(SLOPE.outline)) == pytest.approx(SLOPE.outline, abs=1e-6)
