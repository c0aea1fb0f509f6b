"""Where vertical lines meet a mesh."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.geometry.verticals import heights_at, heights_on_grid

TENTHS = st.integers(0, 6).map(lambda count: count / 10)
CORNERS = st.tuples(TENTHS, TENTHS, TENTHS)
TICKS = np.arange(13) / 20
"""Many of their points lie on an edge, or beside it by rounding alone."""


def test_a_slope_is_met_once_within_a_triangle_and_twice_on_a_shared_edge():
    """The plane is z = x / 2. The upright triangle has no height to give."""
    slope = np.array([[(0, 0, 0), (4, 0, 2), (4, 4, 2)], [(0, 0, 0), (0, 4, 0), (4, 4, 2)]], float)
    upright = np.array([[(3, 0, 0), (3, 4, 0), (3, 2, 9)]], float)
    heights, point = heights_at(np.concatenate([slope, upright]), np.array([(3.0, 1.0), (2.0, 2.0), (5.0, 1.0)]))
    assert point.tolist() == [0, 1, 1]
    assert heights == pytest.approx([1.5, 1.0, 1.0])


def test_points_beside_the_mesh_meet_nothing():
    triangle = np.array([[(0, 0, 0), (1, 0, 0), (0, 1, 0)]], float)
    assert not len(heights_at(triangle, np.array([(5.0, 5.0)]))[0])
    assert not len(heights_on_grid(triangle, np.array([5.0]), np.array([5.0]))[0])


@settings(max_examples=60)
@given(st.lists(st.tuples(CORNERS, CORNERS, CORNERS), min_size=1, max_size=8))
def test_points_and_grids_meet_the_triangles_that_geos_finds(heap):
    triangles = np.array(heap)
    points = np.array([(x, y) for y in TICKS for x in TICKS[:-2]])
    plans = [plan for plan in shapely.polygons(triangles[:, :, :2]) if plan.area > 1e-6]
    expected = sorted(index for plan in plans for index in np.flatnonzero(shapely.intersects_xy(plan, points)))
    loose, gridded = heights_at(triangles, points), heights_on_grid(triangles, TICKS[:-2], TICKS)
    assert sorted(loose[1]) == expected
    assert sorted(zip(*gridded, strict=True)) == sorted(zip(*loose, strict=True))
