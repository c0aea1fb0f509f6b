"""The triangles, colours, lines and tables that a picture is made of."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from bimloads.geometry import Face, Plane
from bimloads.loads.result import Load, Surface
from bimloads.loads.superpose import placed_loads
from bimloads.outputs.palette import PRESSURE, USES, ZONES, pressure_colours, rgb, zone_colour
from bimloads.outputs.scene.borders import border_lines
from bimloads.outputs.scene.marks import Style, action_limit, load_marks, scale_limit
from bimloads.outputs.scene.tables import MOST_ROWS, use_table, zone_rows, zone_table
from tests.support.hand_result import hand_result

RESULT = hand_result()


def placed(face, zone="H", value=-1.0, kind="roof", basis="code", terms=None):
    outline = tuple(map(tuple, face.outline))
    surface = Surface("s", kind, ("element",), outline, (), face.normal, face.area, face.centroid)
    fields = {"acts": "normal", "force": (0, 0, 0), "clause": "", "terms": terms or {}}
    return Load(surface="s", zone=zone, value=value, basis=basis, **fields), surface


def roof(*bounds, **options):
    return placed(Face(Plane.level(6), shapely.box(*bounds)), **options)


def marks_of(loads, limit=2.0, **style):
    return load_marks(loads, zone_rows(loads)[1], Style(10, limit, **style))


def area(triangles):
    return np.linalg.norm(np.cross(*np.moveaxis(triangles[:, 1:] - triangles[:, :1], 1, 0)), axis=1).sum() / 2


def length(segments):
    return np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1).sum()


def test_each_zone_of_the_house_is_covered_in_the_colour_of_its_value(house):
    limit = action_limit(house.result, "wind")
    loads = placed_loads(house.result, next(case.id for case in house.result.cases if case.direction))
    for (load, surface), mark in zip(loads, marks_of(loads, limit), strict=True):
        assert area(mark.triangles) == pytest.approx(surface.area, rel=1e-4)
        assert np.allclose(mark.colours, pressure_colours(load.value, limit))


def test_suction_is_blue_pressure_is_red_and_both_darken_as_they_grow():
    colours = pressure_colours(np.linspace(-1, 1, 21), 1.0)
    lightness = colours @ (0.21, 0.72, 0.07)
    assert (colours[:9, 2] > colours[:9, 0]).all()
    assert (colours[12:, 0] > colours[12:, 2]).all()
    assert (np.diff(lightness[:11]) > 0).all()
    assert (np.diff(lightness[10:]) < 0).all()


def test_zones_and_uses_have_colours_of_their_own():
    assert len(set(ZONES.values())) == len(ZONES)
    assert len(set(USES.values())) == len(USES)
    assert zone_colour("F_low") == zone_colour("F") != zone_colour("G")


@given(st.lists(st.floats(-50, 50).filter(lambda value: abs(value) > 1e-3), min_size=1, max_size=5))
def test_the_scale_holds_every_value_and_wastes_little(values):
    peak = max(map(abs, values))
    assert peak <= scale_limit([roof(0, 0, 1, 1, value=value) for value in values]) <= 1.34 * peak


def test_a_drift_is_as_deep_and_as_dark_as_its_load():
    """The load runs from 0 at x = 0 to 2 at x = 10, and the roof is at 6 m."""
    (mark,) = marks_of(placed_loads(RESULT, "S"), relief=0.5)
    points, colours = mark.triangles.reshape(-1, 3), mark.colours.reshape(-1, 3)
    assert mark.border[..., 2] == pytest.approx(6 + 0.5 * 0.2 * mark.border[..., 0])
    assert np.allclose(colours[np.isclose(points[:, 0], 0)], rgb(PRESSURE[3]))
    assert np.allclose(colours[np.isclose(points[:, 0], 10)], rgb(PRESSURE[-1]))


def test_line_and_point_loads_stand_on_where_they_act():
    _, ribbon, arrow = marks_of(placed_loads(RESULT, "G"))
    assert ribbon.triangles.min(axis=(0, 1)) == pytest.approx([0, 0, 3])
    assert ribbon.triangles[..., 0].max() == 10
    assert arrow.triangles[..., 2].min() == 0


def test_only_assumed_zones_are_hatched_and_starred():
    sure, assumed = marks_of([roof(0, 0, 4, 4, zone="F"), roof(4, 0, 8, 4, basis="assumption")])
    assert (sure.label, len(sure.hatch), assumed.label) == ("F", 0, "H*")
    assert len(assumed.hatch)
    assert shapely.box(3.99, -0.01, 8.01, 4.01).contains(shapely.multipoints(assumed.hatch.reshape(-1, 3)[:, :2]))


def test_pieces_of_one_zone_have_one_border():
    """An L of two rectangles, which share 2 m of the longer one's edge: 16 + 8 m apart, and 4 m less as one."""
    pieces = [roof(0, 0, 6, 2), roof(0, 2, 2, 4)]
    assert length(border_lines(marks_of(pieces), seams=True)) == pytest.approx(24)
    assert length(border_lines(marks_of(pieces), seams=False)) == pytest.approx(20)
    for other in (roof(0, 2, 2, 4, zone="I"), roof(0, 2, 2, 4, value=-0.5)):
        assert length(border_lines(marks_of([pieces[0], other]), seams=False)) == pytest.approx(24)


def test_the_top_of_a_wall_does_not_show_through_the_overhang():
    wall = placed(Face(Plane.upright((1, 1), (5, 1)), shapely.box(0, 0, 4, 6)), zone="D", kind="wall")
    assert length(border_lines(marks_of([roof(0, 0, 6, 6), wall]), seams=True)) == pytest.approx(24 + 6 + 4 + 6)


def test_a_label_means_one_row():
    loads = [
        roof(0, 0, 1, 1, zone="D", kind="wall", value=0.8),
        roof(0, 0, 1, 1, zone="D", kind="wall", value=0.6),
        roof(0, 0, 1, 1, zone="D", kind="wall", value=0.8),
        roof(0, 0, 1, 1, zone="D", kind="parapet"),
        roof(0, 0, 1, 1, zone="D", kind="soffit", basis="assumption"),
    ]
    rows, labels = zone_rows(loads)
    assert labels == ["D₂", "D₁", "D₂", "pD", "uD*"]
    assert [(row.label, len(row.loads)) for row in rows] == [("D₁", 1), ("D₂", 2), ("pD", 1), ("uD*", 1)]


def test_a_complex_roof_gets_ranges_instead_of_endless_rows():
    loads = [roof(0, 0, 1, 1, zone=zone, value=-step / 10) for zone in "FGHIJKLMN" for step in range(1, 8)]
    rows, _ = zone_rows(loads)
    assert len(rows) <= MOST_ROWS
    assert zone_table(rows, 1.0, ()).rows[0][1] == ["F", "roof", "−0.70 … −0.10"]


def test_the_table_shows_every_term_that_changes_the_load():
    terms = {"c_s_c_d": 0.9, "c_pe": -1.0, "q_p": 1.0, "c_other": 1.0}
    rows, _ = zone_rows([roof(0, 0, 1, 1, value=-0.9, terms=terms)])
    table = zone_table(rows, 1.0, ("q_p", "c_pe", "c_pi"), {"s": [-0.9, 0.2]})
    assert table.heads == ["Zone", "On", "q_p", "c_pe", "c_s_c_d", "Load", "All cases"]
    assert table.rows[0][1] == ["H", "roof", "1.00", "−1.00", "0.90", "−0.90", "−0.90 … +0.20"]


def test_the_table_of_uses_gives_areas_and_loads(house):
    """The balcony is 5 x 1.5 m; the Portuguese annex gives it 2 kN/m², and 5 on its outer metre."""
    upstairs = next(storey for storey in house.result.building.storeys if storey.name == "Piso 1")
    floors = [floor for floor in house.result.building.floors if floor.storey == upstairs.id]
    rows = {cells[0]: cells[2:] for _, cells in use_table(house.result, floors).rows}
    assert rows["balcony"] == ["7.5", "2.00 … 5.00"]
    assert rows["residential"][1] == "2.00"


def test_a_case_of_zeros_still_has_a_scale():
    load, surface = roof(0, 0, 1, 1)
    assert scale_limit([(replace(load, value=0.0), surface)]) == 1.0
