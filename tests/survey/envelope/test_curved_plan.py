"""The plan of a curved wall, on which the breaks between its façades hang."""

import numpy as np
import pytest
import shapely

from bimloads.building.model import Element
from bimloads.survey.envelope.parts.walls import Walls


@pytest.mark.parametrize(("radius", "segments"), [(8.0, 60), (40.0, 1100)])
def test_it_is_joined_one_by_one_however_fine_the_mesh(radius, segments):
    turns = np.linspace(0, np.pi, segments + 1)
    inner, outer = (
        np.column_stack([r * np.cos(turns), r * np.sin(turns), np.full(len(turns), 3.0)])
        for r in (radius - 0.15, radius + 0.15)
    )
    halves = (inner[:-1], outer[:-1], outer[1:]), (inner[:-1], outer[1:], inner[1:])
    top = np.concatenate([np.stack(corners, axis=1) for corners in halves])
    (plan,) = Walls([Element("wall", "wall", np.concatenate([top, top[:, ::-1] * (1, 1, 0)]))], []).plans
    one_by_one = shapely.union_all(shapely.polygons(top[:, :, :2]), grid_size=1e-4)
    assert plan.equals_exact(shapely.simplify(shapely.set_precision(one_by_one, 0), 2e-4), 0)
    assert plan.area == pytest.approx(np.pi * radius * 0.3, rel=0.002)
