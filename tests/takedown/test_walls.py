"""Which walls bear, what they carry, and the user's word on both."""

import tomllib

import pytest

from samples.builder import CONCRETE, Builder, Material, rectangle
from tests.takedown.buildings import GAMMA, HEIGHT, SLAB, Q, at, grid, kinds, taken

TOP = HEIGHT - SLAB
BOARD = Material("Plasterboard")


def box(storeys=1, base=0, outer=None, **place):
    """Concrete walls of 0.2 m whose axes are 12 x 6 m, under slabs that end on those axes."""
    model, corners = Builder(**place), rectangle(0, 0, 12, 6)
    for level in range(base, storeys + 1):
        model.storey(f"Level {level}", level * HEIGHT)
        model.slab(corners, level * HEIGHT, SLAB, kind="ROOF" if level == storeys else "FLOOR", name=f"Slab {level}")
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True) if level < storeys else ():
            model.wall(start, end, level * HEIGHT, level * HEIGHT + TOP, **(outer or {"material": CONCRETE}))
    return model


def why(done, part):
    return next(wall.why for wall in done.walls if wall.element == part.id)


def marked(flag):
    return {"Pset_WallCommon": {"LoadBearing": flag}}


def test_a_slab_on_four_walls_is_shared_at_45_degrees():
    """A long wall has the trapezium (12 + 6) / 2 x 3 = 27 m², and a short one the triangle 6 x 3 / 2 = 9 m²."""
    done = taken(box(2))
    for (x, y), area, length in (((6, 0), 27, 12), ((0, 3), 9, 6)):
        wall = at(done, x, y, kind="wall")
        assert (wall.founded, wall.length) == (True, pytest.approx(length))
        assert wall.loads["G"] == pytest.approx(2 * GAMMA * (area * SLAB + length * TOP * 0.2), rel=0.02)
        assert wall.loads["Q-B"] == pytest.approx(area * Q, rel=0.05)
    assert {wall.why for wall in done.walls} == {"concrete"}
    assert len(kinds(done)["walls_bear_by_shape"].elements) == 8


@pytest.mark.parametrize("rotation", [0, 30])
def test_the_user_gives_the_direction_of_a_span(rotation):
    """The floor spans between the long walls, and the roof stays as it was."""
    done = taken(box(2, rotation=rotation), takedown={"slabs": [{"match": "Slab 1", "span": 90 + rotation}]})
    lower = sorted((wall for wall in done.supports if wall.founded), key=lambda wall: wall.length)
    whole = done.foundations["Q-B"]
    assert [wall.loads["Q-B"] / whole for wall in lower] == pytest.approx([0, 0, 0.5, 0.5], abs=0.01)
    assert lower[0].loads["S-1"] / done.foundations["S-1"] == pytest.approx(9 / 72, rel=0.05)


def test_each_wall_has_its_reason():
    model = box()
    expected = {
        model.wall((3, 0.1), (3, 5.9), 0, TOP, 0.175): "thick",
        model.wall((5, 0.1), (5, 5.9), 0, TOP, 0.11): "light",
        model.wall((7, 0.1), (7, 5.9), 0, TOP, 0.15, material=BOARD): "light",
        model.wall((9, 0.1), (9, 5.9), 0, 2.0, 0.24): "unloaded",
        model.wall((10, 0.1), (10, 5.9), 0, TOP, 0.2, properties=marked(False)): "thick",
    }
    done = taken(model)
    assert {part: why(done, part) for part in expected} == expected
    assert {s.element for s in done.supports} == {wall.element for wall in done.walls if wall.bearing}


def test_the_models_own_marks_count_where_it_has_both_kinds():
    model = box()
    thin = model.wall((4, 0.1), (4, 5.9), 0, TOP, 0.1, properties=marked(True))
    thick = model.wall((8, 0.1), (8, 5.9), 0, TOP, 0.24, properties=marked(False))
    done = taken(model)
    assert (why(done, thin), why(done, thick)) == ("marked_bearing", "marked_not")


def test_the_user_says_which_walls_bear():
    model = box()
    thin = model.wall((4, 0.1), (4, 5.9), 0, TOP, 0.1, name="Spine")
    thick = model.wall((8, 0.1), (8, 5.9), 0, TOP, 0.24)
    entries = [{"match": "spi*", "bearing": True}, {"match": thick.id, "bearing": False}]
    done = taken(model, takedown={"walls": [*entries, {"match": "Slab 1", "bearing": True}]})
    assert (why(done, thin), why(done, thick)) == ("given_bearing", "given_not")
    assert [s.area > 10 for s in done.supports if s.element in (thin.id, thick.id)] == [True]
    assert '"Slab 1"' in kinds(done)["unmatched_entry"].message


def test_light_walls_bear_where_nothing_else_does_and_the_fix_settles_it():
    model = box(outer={"material": BOARD})
    done = taken(model)
    assert {wall.why for wall in done.walls} == {"needed"}
    assert done.unsupported["G"] == 0
    assert "walls_assumed_bearing" not in kinds(taken(model, **tomllib.loads(kinds(done)["walls_assumed_bearing"].fix)))


def test_infill_is_a_load_on_the_frame():
    """A wall of 5.6 x 3.25 x 0.2 m between two upper columns gives each of those under them half its weight."""
    model = grid(2)
    wall = model.wall((0.2, 6), (5.8, 6), HEIGHT, HEIGHT + TOP, material=Material("Clay brick", 1000))
    done, bare = taken(model), taken(grid(2))
    assert (why(done, wall), kinds(done)["infill_walls"].elements) == ("infill", (wall.id,))
    added = [at(done, x, 6).loads["G"] - at(bare, x, 6).loads["G"] for x in (0, 6, 12)]
    assert added == pytest.approx([5.6 * TOP * 0.2 * 9.81 / 2] * 2 + [0], rel=2e-3, abs=1e-3)


def test_a_floor_over_a_cellar_is_carried_and_one_beside_it_lies_on_the_ground():
    """The south wall runs on past the cellar, so it is founded in part."""
    model = box(0, base=-1)
    model.parts[-1].kind = "FLOOR"
    model.slab(rectangle(12, 0, 6, 6), 0, SLAB)
    corners = rectangle(0, 0, 18, 6)
    south, *_ = (
        model.wall(a, b, 0, TOP, material=CONCRETE) for a, b in zip(corners, corners[1:] + corners[:1], strict=True)
    )
    model.slab(corners, HEIGHT, SLAB, kind="ROOF")
    done = taken(model, site={"altitude": 600, "ground_level": 0})
    assert done.ground["G"] == pytest.approx((72 + 36) * SLAB * GAMMA, rel=0.02)
    parts = {s.founded: s.length for s in done.supports if s.element == south.id}
    assert parts == pytest.approx({False: 12, True: 6}, abs=0.3)


def test_a_pitched_roof_rests_on_its_walls_with_its_eaves_and_windows():
    model = Builder()
    house = model.building(12, 8, 5.6, roof="duopitch", pitch=35, overhang=0.6, storeys=2, room="Bedroom")
    model.window(house.walls[4], at=3.0)
    done = taken(model)
    assert not any(done.unsupported.values())
    assert done.ground["S-1"] == 0
    south, north = (at(done, 6, y, kind="wall").loads["S-1"] for y in (0, 8))
    assert south == pytest.approx(north, rel=0.01)


def test_a_roof_that_spans_far_is_reported():
    model = Builder()
    model.building(30, 24, 6)
    finding = kinds(taken(model))["long_span"]
    assert finding.level == "warning"
    fix = tomllib.loads(finding.fix)
    assert fix["takedown"]["slabs"] == [{"match": finding.elements[0], "span": 90}]
    assert "long_span" not in kinds(taken(model, **fix))


def test_a_parapet_with_the_roof_built_up_against_it_does_not_bear():
    model = grid(1, bays=(1, 1))
    parapet = model.wall((0, 0), (6, 0), HEIGHT, HEIGHT + 0.8, material=CONCRETE)
    model.slab(rectangle(-0.2, 0.1, 6.4, 6.1), HEIGHT + 0.5, 0.5, kind="ROOF", material=Material("Insulation"))
    assert why(taken(model), parapet) == "unloaded"


def test_a_pitched_roof_does_not_reach_the_walls_under_the_attic_floor():
    model = Builder()
    model.building(12, 8, 3.6, roof="duopitch", pitch=30)
    model.slab(rectangle(0.3, 0.3, 11.4, 7.4), 2.9)
    inner = model.wall((6, 0.3), (6, 7.7), 0, 2.7, 0.24)
    [support] = [support for support in taken(model).supports if support.element == inner.id]
    assert support.loads["S-1"] == 0
    assert support.loads["G"] > 7.4 * 2.7 * 0.24 * 12 + 10 * 0.2 * GAMMA


def test_a_light_wall_bears_the_column_that_stands_on_it():
    model = box()
    low = model.wall((4, 3), (8, 3), 0, 1.5, 0.1)
    post = model.column((6, 3), 1.5, TOP, 0.1)
    done = taken(model)
    assert why(done, low) == "needed"
    assert [support.rests_on for support in done.supports if support.element == post.id] == ["wall"]


def test_a_bulkhead_under_the_roof_is_never_taken_to_bear():
    model = Builder()
    model.building(14, 14, 4)
    bulkhead = model.wall((5, 7), (9, 7), 3.2, 3.8, 0.05, material=BOARD)
    done = taken(model)
    assert (why(done, bulkhead), done.unsupported["G"]) == ("light", 0)


def test_walls_carry_the_roof_that_is_assumed_where_the_model_has_none():
    model = Builder()
    model.parts.remove(model.building(10, 8, 6, storeys=2).roofs[0])
    done = taken(model)
    assert done.foundations["S-1"] == pytest.approx(0.8 * 10 * 8, rel=0.01)
