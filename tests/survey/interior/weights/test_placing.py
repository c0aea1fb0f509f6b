"""Weight acts where it lies."""

import math

import numpy as np
import pytest

from samples.builder import Builder, rectangle
from samples.kit.solids import Prism, across
from tests.survey.interior.surveyed import box
from tests.survey.interior.weights.weighed import RC, Weighed, close


@pytest.mark.parametrize("ifc_class", ["IfcColumn", "IfcBuildingElementProxy", "IfcMember"])
@pytest.mark.parametrize("feet", [[(4, 3), (16, 3), (4, 7), (16, 7)], [(4, 3), (7, 4.5), (10, 6)]])
def test_columns_in_one_element_bear_each_at_its_foot(ifc_class, feet):
    model, _ = box()
    columns = model.add(ifc_class, [Prism(rectangle(x - 0.2, y - 0.2, 0.4, 0.4), 0, 2.8) for x, y in feet], material=RC)
    found = Weighed(model)
    loads = found.loads(columns)
    assert [load.value for load in loads] == close([11.2] * len(feet))
    assert sorted(tuple(found.building.frame.to_world(load.point).round(3)[:2]) for load in loads) == sorted(feet)


def test_the_slabs_of_two_storeys_in_one_element_bear_each_on_its_own():
    model, block = box(3)
    model.parts.remove(block.floors[2])
    both = block.floors[1]
    both.solids, both.material = [*both.solids, *block.floors[2].solids], RC
    loads = Weighed(model).loads(both)
    assert sorted((load.face.centroid[2], load.value) for load in loads) == [close((3, 5)), close((6, 5))]
    assert len({load.storey for load in loads}) == 2


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcColumn", "IfcBeam"])
def test_a_slab_of_another_class_bears_on_its_area(ifc_class):
    model, block = box(2)
    model.parts.remove(block.floors[1])
    slab = model.prism(ifc_class, rectangle(0, 0, 20, 10), 2.8, 3, material=RC)
    assert [(load.value, load.face.area) for load in Weighed(model).loads(slab)] == [close((5, 200))]


@pytest.mark.parametrize(("profile", "centre"), [([(0, 0), (8, 0), (8, 2.8)], 16 / 3), ([(0, 0), (8, 0), (4, 2.8)], 4)])
def test_a_gable_is_heaviest_where_it_is_highest(profile, centre):
    """A triangle of 8 x 2.8 x 0.2 m: 56 kN, 14 kN/m under its tip, and 7 kN/m if it were spread evenly."""
    model = Builder(rotation=30)
    model.building(20, 10, 3)
    gable = model.add("IfcWall", [across((2, 2), (2 + 4 * math.sqrt(3), 6), profile, 0.2)], material=RC)
    found = Weighed(model)
    loads = found.loads(gable)
    forces = np.array([load.value * math.dist(load.start, load.end) for load in loads])
    middles = found.building.frame.to_world(np.array([np.add(load.start, load.end) / 2 for load in loads]))
    start = np.array([2 * math.sqrt(0.75) - 1, 1 + 2 * math.sqrt(0.75)])
    assert forces.sum() == close(56)
    assert math.dist(forces @ middles[:, :2] / 56, start) == close(centre)
    assert 12 < max(load.value for load in loads) <= 14


def test_raking_columns_in_one_piece_stand_and_are_no_paving():
    """A zigzag outside the façade, 0.5 m deep in height and 0.4 m thick, over 20 m."""
    model, _ = box()
    lower = [(x, 2.5 * (x // 2 % 2)) for x in range(0, 21, 2)]
    profile = [*lower, *((x, z + 0.5) for x, z in lower[::-1])]
    zigzag = model.add("IfcColumn", [across((0, -0.2), (20, -0.2), profile, 0.4)], material=RC)
    found = Weighed(model)
    assert found.weight(zigzag) == close(20 * 0.5 * 0.4 * 25)
    assert {load.zone for load in found.loads(zigzag)} == {"wall"}


def test_a_railing_round_a_corner_bears_along_both_legs():
    model, _ = box(2)
    rail = model.railing([(2, 2), (12, 2), (12, 8)], 3)
    found = Weighed(model)
    points = found.building.frame.to_world(np.array([load.point for load in found.loads(rail)]))
    assert np.minimum(abs(points[:, 1] - 2), abs(points[:, 0] - 12)).max() < 0.5
    assert len(points) > 8
