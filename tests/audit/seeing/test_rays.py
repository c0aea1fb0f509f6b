import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from bimloads.audit.seeing import masks
from bimloads.audit.seeing.rays import Grid, Polygons, Z

TICKS = np.arange(10) + 0.5
GRID = Grid((TICKS, TICKS, TICKS), 1.0)
MASKS = arrays(bool, (7, 9))


def on_a_slope(*polygons):
    """Each polygon is a list of rings in plan. They lie in the plane z = x."""
    rings = [(n, np.array(ring, float)[:, [0, 1, 0]]) for n, polygon in enumerate(polygons) for ring in polygon]
    starts, ends = (np.vstack([np.roll(ring, shift, axis=0) for _, ring in rings]).T for shift in (0, -1))
    normals = np.tile([[-(0.5**0.5)], [0], [0.5**0.5]], len(polygons))
    polygon = np.concatenate([[n] * len(ring) for n, ring in rings])
    return Polygons(starts, ends, polygon, normals, np.zeros(len(polygons)), np.arange(len(polygons)))


def test_rays_meet_a_polygon_but_not_its_hole():
    hits = GRID.pierce(Z, on_a_slope([[(0, 0), (6, 0), (6, 5), (0, 5)], [(1, 1), (1, 3), (4, 3), (4, 1)]]))
    assert len(hits) == 6 * 5 - 3 * 2
    assert hits.depth == pytest.approx(GRID.points(Z, hits.ray, 0.0)[0])


def test_a_ray_through_a_shared_edge_meets_one_triangle():
    hits = GRID.pierce(Z, on_a_slope([[(0, 0), (8, 0), (8, 8)]], [[(0, 0), (8, 8), (0, 8)]]))
    assert len(hits) == len(set(hits.ray)) == 64


@given(arrays(float, (3, 2), elements=st.integers(-300, 1300).map(lambda n: n / 101.3)))
def test_rays_meet_the_points_that_a_triangle_holds(corners):
    x, y, _ = GRID.points(Z, np.arange(100), 0.0)
    triangle = shapely.Polygon(corners)
    met = np.isin(np.arange(100), GRID.pierce(Z, on_a_slope([corners])).ray)
    clear = shapely.distance(triangle.exterior, shapely.points(x, y)) > 1e-9
    assert (met == shapely.contains_xy(triangle, x, y))[clear].all()


@given(MASKS)
def test_the_broad_parts_are_the_squares_that_fit(mask):
    squares = np.zeros_like(mask)
    for row, column in np.ndindex(6, 8):
        squares[row : row + 2, column : column + 2] |= mask[row : row + 2, column : column + 2].all()
    assert (masks.broad(mask, 2) == squares).all()


@given(MASKS, MASKS)
def test_the_parts_joined_to_seeds_are_those_that_a_flood_reaches(mask, seeds):
    flood = mask & seeds
    for _ in range(mask.size):
        wet = np.pad(flood, 1)
        flood = mask & (flood | wet[2:, 1:-1] | wet[:-2, 1:-1] | wet[1:-1, 2:] | wet[1:-1, :-2])
    assert (masks.joined_to(mask, seeds) == flood).all()


def test_a_gable_is_one_outline_and_a_ring_is_four():
    row, column = np.indices((20, 40))
    (gable,) = masks.outlines((column >= row) & (column < 40 - row))
    assert len(gable) == 4
    ring = np.ones((20, 20), bool)
    ring[5:15, 5:15] = False
    assert [shapely.Polygon(outline).area for outline in masks.outlines(ring)] == [100, 50, 50, 100]
