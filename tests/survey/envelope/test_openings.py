"""Openings by façade, with the sizes that they are built with."""

from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import body_of, near


def openings(model):
    return {
        tuple(round(part) for part in facade.face.normal[:2]): sorted(
            (o.kind, round(o.area, 3)) for o in facade.openings
        )
        for facade in body_of(model).facades
        if facade.openings
    }


def test_windows_doors_and_bare_holes_are_in_their_own_facades():
    model = Builder()
    south, east, north, _ = model.building(12, 8, 4).walls
    model.window(south, 0.9, 1.0, 1.5)
    model.door(south, 6, 1.0, 2.0)
    model.window(east, 4, 2.0, 1.0)
    model.opening(north, 6, 1.1, 2.0)
    assert openings(model) == {
        (0, -1): [("door", 2), ("window", 1.5)],
        (1, 0): [("window", 2)],
        (0, 1): [("void", 2.2)],
    }


def test_an_opening_has_its_element_and_centre():
    model = Builder()
    window = model.window(model.building(12, 8, 4).walls[0], 3, 1.0, 1.0, sill=1.0)
    (opening,) = (opening for facade in body_of(model).facades for opening in facade.openings)
    assert (opening.element, opening.centre) == (window.id, near((3, 0, 1.5)))


def test_inner_doors_and_basement_windows_do_not_count():
    model = Builder()
    block = model.building(12, 8, 3, base=-3, storeys=2)
    model.window(block.walls[0], 3, 0.8, 0.5, sill=1.0)
    model.door(model.wall((6, 0.3), (6, 7.7), 0, 2.8), 0.45, 0.8)
    model.door(block.walls[4], 9, 1.0, 2.0)
    assert openings(model) == {(0, -1): [("door", 2)]}


def test_a_hole_through_two_leaves_counts_once():
    model = Builder()
    model.slab(rectangle(0, 0, 12, 8), 3)
    outer = model.walls(rectangle(0, 0, 12, 8), 0, 2.8, 0.1)
    inner = model.walls(rectangle(0.2, 0.2, 11.6, 7.6), 0, 2.8, 0.15)
    model.opening(outer[0], 5, 1.2, 1.0, sill=1.0)
    model.window(inner[0], 4.8, 1.2, 1.0, sill=1.0)
    assert openings(model) == {(0, -1): [("window", 1.2)]}


def test_a_wide_gate_does_not_break_the_facade():
    model = Builder()
    model.opening(model.building(20, 12, 7).walls[0], 10, 6, 5)
    assert openings(model) == {(0, -1): [("void", 30)]}
    assert len(body_of(model).facades) == 4


def test_glazing_up_to_the_top_of_its_wall_still_closes_the_building():
    model = Builder()
    south, *_ = model.building(12, 8, 3).walls
    model.wall((0.3, 2), (11.7, 2), 0, 2.8)
    model.window(south, 6.3, 11.4, 2.0, sill=0.9)
    assert (body_of(model).width, openings(model)) == (8, {(0, -1): [("window", 22.8)]})
