"""The transfer against tributary areas worked out by hand."""

from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.geometry import Face
from bimloads.loads.result import Load, Surface
from bimloads.structure.model import Bar, Plate, Structure
from bimloads.structure.transfer import OnArea, OnLine, OnPoint, Transfer, balance, land


def level(x0, y0, x1, y1, z):
    return Face.from_points([(x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z)])


def wall(x0, y0, x1, y1, z0, z1):
    return Face.from_points([(x0, y0, z0), (x1, y1, z0), (x1, y1, z1), (x0, y0, z1)])


def bars(**ends):
    return tuple(Bar(name, points) for name, points in ends.items())


def by_member(spread):
    sizes = defaultdict(float)
    for share in (*spread.shares, *spread.lost):
        sizes[share.member and share.member.id] += share.size
    return dict(sizes)


JOISTS = bars(a=((0, 0, 3), (0, 5, 3)), b=((4, 0, 3), (4, 5, 3)), c=((10, 0, 3), (10, 5, 3)))
BAY = bars(s=((0, 0, 3), (6, 0, 3)), n=((0, 4, 3), (6, 4, 3)), w=((0, 0, 3), (0, 4, 3)), e=((6, 0, 3), (6, 4, 3)))


def test_bars_that_run_one_way_take_half_of_each_span():
    spread = Transfer(Structure(JOISTS)).face(level(0, 0, 10, 5, 3.3), 2.0)
    assert {s.member.id: s.values for s in spread.shares} == {
        "a": pytest.approx((4, 4)),
        "b": pytest.approx((10, 10)),
        "c": pytest.approx((6, 6)),
    }


def test_a_zone_keeps_its_extent_along_the_bar():
    (share,) = Transfer(Structure(JOISTS)).face(level(3, 1, 6, 2.5, 3.3)).shares
    assert (*share.start, *share.end, *share.values) == pytest.approx((4, 1, 3, 4, 2.5, 3, 3, 3))


def test_a_drift_stays_a_triangle():
    """From 0 at y = 0 to 2 kN/m² at y = 5, on a width of 5 m."""
    spread = Transfer(Structure(JOISTS)).face(level(0, 0, 10, 5, 3.3), 1.0, (0, 0.4, 0))
    assert [s.values for s in spread.shares if s.member.id == "b"] == [pytest.approx((0, 10), abs=1e-6)]


def test_a_closed_bay_follows_the_45_degree_rule():
    """Triangles of 4 · 2 / 2 = 4 m², and trapezoids of (6 + 2) / 2 · 2 = 8 m²."""
    spread = Transfer(Structure(BAY)).face(level(0, 0, 6, 4, 3.2))
    assert by_member(spread) == pytest.approx({"s": 8, "n": 8, "w": 4, "e": 4}, rel=2e-3)
    assert max(max(s.values) for s in spread.shares if isinstance(s, OnLine)) == pytest.approx(2, rel=0.02)
    assert len(spread.shares) == 3 + 3 + 2 + 2


def test_a_given_span_loads_only_the_bars_across_it():
    spread = Transfer(Structure(BAY)).face(level(0, 0, 6, 4, 3.2), span=(0, 1, 0))
    assert by_member(spread) == pytest.approx({"s": 12, "n": 12})


def test_columns_take_the_floor_above_them_and_not_the_one_they_stand_on():
    columns = tuple(Bar(f"{x},{y}", ((x, y, 0), (x, y, 3))) for x in (0, 6, 12) for y in (0, 6, 12))
    transfer = Transfer(Structure(columns))
    sizes = by_member(transfer.face(level(0, 0, 12, 12, 3.1)))
    assert (sizes["6,6"], sizes["0,6"], sizes["0,0"]) == pytest.approx((36, 18, 9))
    assert by_member(transfer.face(level(0, 0, 12, 12, 0.1))) == pytest.approx({None: 144})


def test_a_plate_takes_what_lies_on_it_and_its_edge_what_overhangs():
    slabs = (Plate("low", level(0, 0, 6, 4, 0)), Plate("slab", level(0, 0, 6, 4, 3)))
    area, edge = Transfer(Structure(plates=slabs)).face(level(2, 1, 7, 3, 3.15), 2.0).shares
    assert isinstance(area, OnArea)
    assert (area.member.id, area.value, *area.face.centroid) == pytest.approx(("slab", 2, 4, 2, 3))
    assert (edge.member.id, edge.start[0], edge.size, *edge.values) == pytest.approx(("slab", 6, 4, 2, 2))


def test_a_drift_on_a_plate_becomes_strips():
    spread = Transfer(Structure(plates=(Plate("p", level(0, 0, 8, 4, 3)),))).face(level(0, 0, 8, 4, 3), 1, (0.25, 0, 0))
    assert [share.value for share in spread.shares] == pytest.approx([0.125 + 0.25 * n for n in range(8)])


def test_wind_on_a_facade_goes_to_the_edges_of_the_slabs():
    slabs = tuple(Plate(str(z), level(0, 0, 6, 4, z)) for z in (0, 3, 6))
    spread = Transfer(Structure(plates=slabs)).face(wall(0, -0.2, 6, -0.2, 0, 7))
    assert by_member(spread) == pytest.approx({"0": 9, "3": 18, "6": 15})


def test_a_floor_bears_on_the_walls_below_it():
    walls = tuple(Plate(f"{y},{z}", wall(0, y, 6, y, z, z + 3)) for y in (0, 4) for z in (0, 3))
    assert by_member(Transfer(Structure(plates=walls)).face(level(0, 0, 6, 4, 3.1))) == pytest.approx(
        {"0,0": 12, "4,0": 12}
    )


def test_neither_a_bottom_chord_nor_bracing_takes_the_roof():
    truss = bars(bottom=((4, 0, 2.2), (4, 5, 2.2)), web=((4, 0, 2.2), (4, 2.5, 3)))
    brace = Bar("brace", ((0, 0, 3), (4, 5, 3)), carries=False)
    spread = Transfer(Structure((*truss, brace, *JOISTS))).face(level(0, 0, 10, 5, 3.3))
    assert by_member(spread) == pytest.approx({"a": 10, "b": 25, "c": 15})


def test_what_lies_out_of_reach_is_lost_and_not_dropped():
    """The last bar takes half its span and 3 m of overhang."""
    transfer = Transfer(Structure(JOISTS))
    assert by_member(transfer.face(level(7, 0, 20, 5, 3.3))) == pytest.approx({"c": 30, None: 35})
    assert by_member(transfer.face(level(0, 0, 10, 5, 6))) == pytest.approx({None: 50})
    assert by_member(Transfer(Structure()).point((0, 0, 0), 4)) == {None: 4}


def test_a_wall_stands_on_the_beam_under_it_or_else_on_the_slab():
    transfer = Transfer(Structure(BAY, (Plate("slab", level(0, 0, 6, 4, 3)),)))
    assert by_member(transfer.line((1, 0.1, 3.1), (5, 0.1, 3.1), 5)) == pytest.approx({"s": 20})
    assert by_member(transfer.line((3, 0, 3.1), (3, 4, 3.1), 5)) == pytest.approx({"slab": 20})
    (post,) = transfer.line((2, 2, 5.1), (2, 2, 3.1), 5).shares
    assert isinstance(post, OnPoint)
    assert (*post.point, post.value) == pytest.approx((2, 2, 3, 10))


def test_a_wall_across_joists_is_shared_between_them():
    spread = Transfer(Structure(JOISTS)).line((0, 2, 3.2), (10, 2, 3.2))
    assert by_member(spread) == pytest.approx({"a": 2, "b": 5, "c": 3})


def test_the_balance_tells_how_far_the_moment_moved():
    """10 kN at x = 3 goes to the bar at x = 4."""
    face = level(2.5, 0, 3.5, 5, 3.3)
    surface = Surface("s", "floor", (), tuple(map(tuple, face.outline)), (), face.normal, 5, face.centroid)
    load = Load(surface="s", zone="", value=2, acts="down", force=(0, 0, -10), basis="code", clause="", terms={})
    result = balance([land(Transfer(Structure(JOISTS)), load, surface)])
    assert (*result.landed, *result.moment_moved, result.lever) == pytest.approx((0, 0, -10, 0, 10, 0, 1))


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_force_is_conserved_on_any_structure(seed):
    random = np.random.default_rng(seed)
    ends = random.uniform((0, 0, 2), (12, 12, 4), (random.integers(1, 12), 2, 3)).round(seed % 3)
    members = tuple(Bar(str(n), tuple(map(tuple, pair))) for n, pair in enumerate(ends))
    transfer = Transfer(Structure(members, (Plate("p", level(2, 2, 5, 7, 3)), Plate("w", wall(1, 1, 9, 3, 0, 5)))))
    face = Face.from_points(random.uniform((-4, -4, 2), (16, 16, 5), (3, 3)))
    spread = transfer.face(face, 2.0, tuple(0.05 * face.plane.axes[0]))
    assert sum(by_member(spread).values()) == pytest.approx(2 * face.area, rel=1e-10)
    areas = [part.face.area for part in (*spread.tributaries, *spread.lost)]
    assert sum(areas) == pytest.approx(face.area, rel=1e-4)
    a, b = face.outline[:2]
    assert sum(by_member(transfer.line(tuple(a), tuple(b))).values()) == pytest.approx(np.linalg.norm(a - b))


@pytest.mark.parametrize("spacing", [3, 9])
def test_telling_of_a_face_beforehand_changes_no_load(spacing):
    """At the wider spacing the nearest bar lies outside the part of the plane that is tiled first."""
    joists = tuple(Bar(str(n), ((n * spacing, 0, 3), (n * spacing, 5, 3))) for n in range(8))
    face, told = level(spacing + 1, 1, spacing + 5.5, 4, 3.2), Transfer(Structure(joists))
    told.expect(face)
    assert by_member(told.face(face)) == pytest.approx(by_member(Transfer(Structure(joists)).face(face)))
    assert len(by_member(told.face(face))) > 1
