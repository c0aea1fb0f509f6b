"""Shapes that are asked for again."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import shapely

from bimloads.geometry import repeats
from bimloads.geometry.mesh import joined
from bimloads.geometry.outlines import tidy, union


def two_boxes(reach=3):
    return [shapely.box(0, 0, 2, 1), shapely.box(1, 0, reach, 1)]


def test_equal_shapes_are_joined_once_and_shapes_a_hair_apart_anew():
    assert union(two_boxes()) is union(two_boxes())
    assert union(two_boxes(3.00001)).area == pytest.approx(3.00001, abs=1e-9)


def test_the_same_shape_under_another_hairline_is_tidied_anew():
    """A crack of 3 mm closes under a hairline of 2 mm, and stays under one of 1 mm."""
    cracked = shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.box(1.003, 0, 2, 1)])
    assert [len(tidy(cracked, hairline)) for hairline in (0.002, 0.001, 0.002)] == [1, 2, 1]


def test_triangles_that_were_changed_in_place_are_joined_anew():
    square = np.array([[(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)]], float)
    assert joined(square).area == 1
    square *= 2
    assert joined(square).area == 4


def test_threads_share_no_shape():
    with ThreadPoolExecutor(1) as other:
        assert other.submit(union, two_boxes()).result() is not union(two_boxes())


def test_what_is_kept_has_a_limit(monkeypatch):
    monkeypatch.setattr(repeats, "_MOST_BYTES", 1000)
    first = union(two_boxes())
    for reach in range(100, 110):
        union(two_boxes(reach))
    assert union(two_boxes()) is not first
