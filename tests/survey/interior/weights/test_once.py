"""Volume that elements share is weighed once."""

import math
from itertools import product

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.survey.interior.volumes import measure
from bimloads.survey.interior.weights.overlaps import shared_volumes
from bimloads.survey.interior.weights.shapes import shapes_of
from samples.builder import Material, rectangle
from tests.survey.interior.surveyed import box
from tests.survey.interior.weights.test_masses import WALL
from tests.survey.interior.weights.weighed import RC, Weighed, close, layers

CUBE = WALL / (4, 0.3, 2.5) - 0.5


def shared(*meshes):
    volumes = [solid.volume for solid in measure(meshes)]
    bounds = np.array([[mesh.min(axis=(0, 1)), mesh.max(axis=(0, 1))] for mesh in meshes])
    return shared_volumes(meshes, volumes, shapes_of(meshes), bounds, {}).get((0, 1), 0.0)


def test_what_is_known_of_some_pairs_holds_among_others():
    # Each sloping block is 1 m square in the plane that it is turned in, and 2, 3 or 4 m along the axis.
    meshes = [CUBE * (1, length, 1) @ turn(30, 1) for length in (2, 3, 4)]
    known = {}

    def among(*chosen):
        some = [meshes[index] for index in chosen]
        bounds = np.array([[mesh.min(axis=(0, 1)), mesh.max(axis=(0, 1))] for mesh in some])
        return shared_volumes(some, [index + 2.0 for index in chosen], shapes_of(some), bounds, known)

    assert among(1, 2) == pytest.approx({(0, 1): 3})
    assert among(0, 1, 2) == pytest.approx({(0, 1): 2, (0, 2): 2, (1, 2): 3})
    assert len(known) == 3


def turn(degrees, axis):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.roll([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]], (axis + 1, axis + 1), (0, 1))


SIZES, SHIFTS = (st.tuples(*[st.integers(*ends).map(lambda n: n / 10)] * 3) for ends in ((2, 40), (-15, 15)))


@settings(max_examples=150)
@given(SIZES, SIZES, SHIFTS, st.integers(0, 90), st.tuples(*[st.sampled_from([0, 17, 45, 90])] * 2))
def test_two_blocks_share_their_common_plan_times_their_common_height_however_they_are_tipped(a, b, shift, angle, tips):
    first, second = CUBE * a, CUBE * b @ turn(angle, 2) + shift
    plans = [shapely.MultiPoint(mesh.reshape(-1, 3)[:, :2]).convex_hull for mesh in (first, second)]
    height = min(a[2] / 2, shift[2] + b[2] / 2) - max(-a[2] / 2, shift[2] - b[2] / 2)
    expected = shapely.intersection(*plans, grid_size=1e-9).area * max(height, 0)
    tipped = turn(tips[0], 0) @ turn(tips[1], 1)
    assert shared(first @ tipped, second @ tipped) == pytest.approx(expected, abs=0.0011)


@pytest.mark.parametrize(
    "mesh",
    [WALL[:, ::-1], np.concatenate([WALL, WALL]), np.concatenate([WALL, WALL[:, ::-1]]), WALL[:-2], WALL[2:]],
    ids=["inside out", "doubled", "two-sided", "no top", "no end"],
)
def test_an_unclean_mesh_shares_as_a_clean_one(mesh):
    """A slab takes the top 0.2 m of a wall of 4 x 0.3 m."""
    slab = CUBE * (10, 10, 0.2) + (0, 0, 2.4)
    assert shared(mesh @ turn(33, 2), slab @ turn(33, 2)) == close(0.24, rel=0.02)


def test_finely_meshed_solids_are_matched_too():
    """Two vaults of 400 facets, 0.1 m deep and one 0.04 m above the other, over 10 x 4 m."""
    xs = np.linspace(0, 10, 401)
    facet = CUBE * (0.025, 4, 0.1)
    vault = np.concatenate([np.add(facet, (x, 0, 0)) for x in xs[:-1]])
    vault[:, :, 2] += np.sin(vault[:, :, 0] * math.pi / 10)
    assert shared(vault, np.add(vault, (0, 0, 0.04))) == close(40 * 0.06)


def test_where_slab_walls_beam_and_column_meet_the_concrete_is_that_of_their_union():
    """The union is counted in cubes of 0.1 m."""
    model, block = box(2)
    block.floors[1].material = RC
    spans = {
        "IfcWall": [(4, 2, 0, 4.2, 8, 5), (2, 5, 0, 8, 5.2, 3)],
        "IfcBeam": [(1, 4.9, 2.5, 12, 5.3, 3)],
        "IfcColumn": [(3.9, 4.8, 0, 4.4, 5.4, 5.8)],
    }
    cells = np.zeros((200, 100, 60), dtype=bool)
    cells[:, :, 28:30] = True
    parts = [block.floors[1]]
    for ifc_class, own in spans.items():
        for x0, y0, z0, x1, y1, z1 in own:
            parts.append(model.prism(ifc_class, rectangle(x0, y0, x1 - x0, y1 - y0), z0, z1, material=RC))
            cells[tuple(slice(round(10 * a), round(10 * b)) for a, b in ((x0, x1), (y0, y1), (z0, z1)))] = True
    found = Weighed(model)
    assert found.weight(*parts) == close(cells.sum() / 1000 * 25, rel=1e-5)
    assert found.loads(block.floors[1])[0].value == close(5)


BLOCKS = st.tuples(st.sampled_from(["IfcWall", "IfcBeam", "IfcColumn", "IfcSlab"]), *[st.integers(3, 12)] * 6)


@settings(max_examples=12)
@given(st.lists(BLOCKS, min_size=2, max_size=6))
def test_any_blocks_of_concrete_weigh_as_their_union(blocks):
    """In cubes of 0.1 m. An element that is 97 % in others counts as a duplicate, hence the bound."""
    model, _ = box()
    cells, parts = np.zeros((24, 24, 24), dtype=bool), []
    for ifc_class, x, y, z, length, width, height in blocks:
        cells[x : x + length, y : y + width, z : z + height] = True
        plan = rectangle(4 + x / 10, 4 + y / 10, length / 10, width / 10)
        parts.append(model.prism(ifc_class, plan, z / 10, (z + height) / 10, material=RC))
    assert Weighed(model).weight(*parts) == close(cells.sum() / 1000 * 25, rel=0.03)


@pytest.mark.parametrize("structural", [False, True])
def test_a_slab_in_both_models_is_concrete_once_and_keeps_its_screed(structural):
    model, block = box(2)
    model.parts.remove(block.floors[1])
    model.slab(rectangle(0, 0, 20, 10), 3.08, 0.28, material=layers(("Screed", 0.08), ("Beton", 0.2)))
    engineers = model.slab(rectangle(0.05, 0.05, 19.9, 9.9), 3, material=Material("Beton"))
    for wall in block.walls[4:]:
        wall.solids = [type(solid)(solid.outline, 3.08, solid.top) for solid in wall.solids]
    found = Weighed(model, {engineers: {"structural": structural}})
    assert [found.volume("Beton"), found.volume("Screed")] == close([40, 16])
    assert not structural or found.weight(engineers) == close(19.9 * 9.9 * 5)


def test_the_structural_model_wins_though_it_is_lighter():
    model, _ = box()
    architects, engineers = (model.column((5, 5), 0, 2.8, material=m) for m in (RC, Material("Glulam")))
    found = Weighed(model, {engineers: {"structural": True}})
    assert (found.fate(architects), found.weight(engineers)) == ("duplicate", close(0.09 * 2.8 * 5))


def test_the_denser_keeps_what_two_share():
    model, _ = box()
    wall = model.wall((2, 5), (12, 5), 0, 2.8, 0.2, material=Material("Solid brick"))
    column = model.column((6, 5), 0, 2.8, 0.4, material=RC)
    found = Weighed(model)
    assert [found.weight(wall), found.weight(column)] == close([9.6 * 0.56 * 18, 11.2])


def test_a_light_floor_keeps_its_weight_per_area_where_a_wall_runs_through_it():
    """The 8 x 0.2 x 0.2 m in common weigh as concrete in all."""
    model, block = box(2)
    block.floors[1].material = Material("Cross laminated timber")
    wall = model.wall((5, 1), (5, 9), 0, 5.8, 0.2, material=RC)
    found = Weighed(model)
    assert found.loads(block.floors[1])[0].value == close(1)
    assert found.weight(wall, block.floors[1]) == close(1.6 * 5.8 * 25 + (40 - 0.32) * 5, rel=1e-5)


@pytest.mark.parametrize("details", [{"material": Material("Poliestireno")}, {"name": "Casetón 7"}])
def test_void_formers_keep_concrete_out(details):
    model, block = box()
    block.roofs[0].material = RC
    blocks = [
        model.prism("IfcBuildingElementProxy", rectangle(1 + x, 1 + y, 0.8, 0.8), 2.8, 2.95, **details)
        for x, y in product(range(5), range(4))
    ]
    found = Weighed(model)
    assert [found.weight(block.roofs[0]), found.weight(*blocks)] == close([(40 - 1.92) * 25, 1.92])
