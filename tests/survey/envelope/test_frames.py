"""Frames without façades, and frames that stand round a building. Expected values are the built dimensions."""

from itertools import product

import numpy as np
import pytest

from samples.builder import Builder, rectangle
from samples.kit.solids import Prism
from tests.survey.envelope.surveyed import area, body_of, envelope_of, near, warnings


def grid(model, x, y, length, width, bottom, top):
    xs, ys = np.linspace(x + 0.15, x + length - 0.15, 5), np.linspace(y + 0.15, y + width - 0.15, 4)
    return [model.column(at, bottom, top) for at in product(xs, ys)]


@pytest.mark.parametrize("storeys", [1, 3])
@pytest.mark.parametrize("basement", [(24, 15), (50, 30)])
def test_storeys_of_bare_frame_over_a_walled_storey_are_closed(storeys, basement):
    model = Builder()
    model.building(*basement, 3)
    for z in range(3, 3 + 3 * storeys, 3):
        grid(model, 0, 0, 24, 15, z, z + 2.8)
        model.slab(rectangle(0, 0, 24, 15), z + 3)
    body = body_of(model)
    assert (body.roof_z, area(body.facades)) == near((3 + 3 * storeys, 2 * sum(basement) * 3 + 78 * 3 * storeys))
    assert not [roof for roof in body.roofs if roof.role == "canopy"]


def test_a_bare_frame_beside_a_larger_walled_building_is_closed():
    model = Builder()
    model.building(40, 20, 6, storeys=2)
    for z in (0, 3, 6):
        grid(model, 40, 0, 24, 15, z, z + 2.8)
        model.slab(rectangle(40, 0, 24, 15), z + 3)
    assert body_of(model).length == near(64)


@pytest.mark.parametrize("top", [6.5, 8.0])
@pytest.mark.parametrize("one_piece", [False, True])
def test_an_open_frame_round_a_building_stays_open(top, one_piece):
    model = Builder()
    model.building(20, 12, 6, storeys=2)
    xs = np.linspace(-4, 23.7, 8)
    if one_piece:
        holes = [rectangle(x + 0.6, -3.4, 3.1, 18.8) for x in xs[:-1]]
        model.add("IfcBeam", [Prism(rectangle(-4, -4, 28, 20), top - 0.4, top, holes)])
        for y in (-4, 15.7):
            posts = [Prism(rectangle(x, y, 0.3, 0.3), 0, top - 0.4) for x in xs]
            model.add("IfcColumn", posts)
    else:
        for x in xs:
            model.beam((x, -4, top), (x, 16, top))
            for y in (-4, 16):
                model.column((x, y), 0, top - 0.5)
    body = body_of(model)
    assert (body.length, body.width, body.roof_z, area(body.facades), len(body.roofs)) == near((20, 12, 6, 384, 1))
    assert warnings(envelope_of(model), "open frame")


@pytest.mark.parametrize("foot", [-3.5, 0.0, 47.0])
def test_a_frame_stands_on_the_feet_of_its_columns_wherever_zero_is(foot):
    model = Builder()
    for z in (foot, foot + 3.5, foot + 7):
        grid(model, 0, 0, 24, 15, z, z + 3.3)
        model.slab(rectangle(0, 0, 24, 15), z + 3.5)
    body = body_of(model)
    assert (body.ground_z, area(body.facades)) == near((foot, 78 * 10.5))


def test_piles_under_a_floor_at_zero_are_no_storey():
    model = Builder()
    model.building(24, 15, 3)
    grid(model, 0, 0, 24, 15, -3.2, -0.2)
    assert body_of(model).ground_z == 0


@pytest.mark.parametrize("floor", [0.0, 3.0, 103.0])
def test_stilts_on_footings_give_the_ground_wherever_zero_is(floor):
    model = Builder()
    block = model.building(24, 15, floor + 3, base=floor)
    model.door(block.walls[0], 5)
    for column in grid(model, 0, 0, 24, 15, floor - 3, floor - 0.2):
        x, y = np.mean(column.solids[0].outline, axis=0)
        model.prism("IfcFooting", rectangle(x - 0.5, y - 0.5, 1, 1), floor - 3.4, floor - 3)
    body = body_of(model)
    assert (body.ground_z, area(body.soffits)) == near((floor - 3, 360))
