"""The union of many triangles."""

import numpy as np
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st

from bimloads.geometry.cover import covered

CORNERS = st.tuples(st.integers(0, 6), st.integers(0, 6))


def squares(cells):
    return np.array(
        [t for x, y in cells for t in ([(x, y), (x + 1, y), (x + 1, y + 1)], [(x, y), (x, y + 1), (x + 1, y + 1)])],
        float,
    )


def test_a_ring_keeps_its_hole_however_often_it_is_drawn():
    ring = squares([(x, y) for x in range(7) for y in range(7) if (x, y) != (1, 1)])
    expected = shapely.box(0, 0, 7, 7) - shapely.box(1, 1, 2, 2)
    assert covered(ring, 1e-4, way="quick").equals(expected)
    assert covered(np.concatenate([ring, ring[:, ::-1]]), 1e-4, way="quick").equals(expected)


def test_triangles_without_area_cover_nothing():
    assert covered(np.array([[(0, 0), (k, k), (2, 2)] for k in range(70)], float), 1e-4, way="quick").is_empty


@pytest.mark.parametrize(("count", "way"), [(33, "usual"), (1000, "usual"), (1001, "exact")])
def test_the_outline_of_a_load_is_corner_for_corner_that_of_geos(count, way):
    stairs = squares((x, x // 2) for x in range(count)) * 0.37
    expected = shapely.union_all(shapely.polygons(stairs), grid_size=1e-4)
    assert covered(stairs, 1e-4, way=way).equals_exact(expected, 0)


def test_a_very_fine_mesh_is_not_joined_one_by_one(monkeypatch):
    monkeypatch.setattr(shapely, "polygons", None)
    assert covered(squares((x, y) for x in range(40) for y in range(40)), 1e-4).equals(shapely.box(0, 0, 40, 40))


@settings(max_examples=60)
@given(st.lists(st.tuples(CORNERS, CORNERS, CORNERS), min_size=1, max_size=30))
@example([((0, 0), (0, 1), (1, 0)), ((0, 0), (0, 1), (1, 1)), ((0, 2), (1, 0), (1, 1)), *[((0, 0),) * 3] * 3])
def test_any_heap_covers_what_its_triangles_cover_one_by_one(heap):
    triangles = np.concatenate([heap, squares((x, 7) for x in range(33))])
    expected = shapely.union_all([one for one in shapely.polygons(triangles) if one.area])
    found = covered(triangles, 1e-6, way="quick")
    assert found.is_valid
    assert found.area == pytest.approx(expected.area, abs=1e-4)
    assert found.intersection(expected).area == pytest.approx(expected.area, abs=1e-4)
