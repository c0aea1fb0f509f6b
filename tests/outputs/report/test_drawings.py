"""The figures on the drawings are those of the standard's sketches."""

from itertools import pairwise

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from bimloads.outputs.report.drawings.dimensions import dimension
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.view import Piece, uncovered
from tests.outputs.report.results import page_of, sample
from tests.support.hand_result import hand_result


def drawings(node):
    """By caption: the labels, and the dimensions in the order of their chains."""
    return {
        figure.all("figcaption")[0].text: (
            sorted(text.text for text in figure.all("text", "label")),
            [text.text for text in figure.all("text", "figure")],
        )
        for figure in node.all("figure")
    }


def test_wind_zones_of_the_apartment_block(tmp_path):
    """b = 25, d = 16, h = 21, so e = 25. EN 1991-1-4 Figures 7.5 and 7.8: e/5 = 5, e/4 = 6.25 and e/10 = 2.5."""
    directions = page_of(sample("apartment-block"), tmp_path).all("article", "direction")
    assert [item.all("h3")[0].text.split()[-1] for item in directions] == ["0°", "90°", "180°", "270°"]
    north = drawings(directions[0])
    labels, figures = north["Roof plan"]
    assert [label for label in labels if len(label) == 1] == ["F", "F", "G", "H", "I", "J"]
    assert figures == ["6.25", "12.50", "6.25", "25.00", "5.50", "2.50", "5.50", "2.50", "16.00"]
    assert north["Windward, facing N"][0] == ["D"]
    assert north["Leeward, facing S"][0] == ["E"]
    # Seen from the west, north is on the left.
    assert north["Side, facing W"][1][:3] == ["5.00", "11.00", "16.00"]
    assert north["Side, facing E"][1][:3] == ["11.00", "5.00", "16.00"]


def test_zones_that_several_directions_share_are_drawn_once(tmp_path):
    directions = page_of(sample("house", "sia"), tmp_path).all("article", "direction")
    referring = [item for item in directions if not item.all("figure")]
    assert 0 < len(referring) < len(directions)
    assert all("The zones are those drawn for the bearing" in item.text for item in referring)


def test_a_drift_has_its_ends_on_the_section(tmp_path):
    snow = drawings(page_of(hand_result(), tmp_path).chapter("snow"))
    assert snow["Section S, in kN/m²"] == (["0.00", "2.00"], ["10.00"])


@pytest.mark.parametrize("angle", [0, 37, 200])
def test_map_coordinates_and_turning_change_no_dimension(angle, tmp_path):
    page = page_of(hand_result((512_345.0, 4_567_890.0), angle), tmp_path)
    assert drawings(page.chapter("building"))["Roof plan"][1] == ["10.00", "6.00"]
    assert drawings(page.chapter("wind"))["Roof plan"][1] == ["10.00", "2.00"]


@given(st.lists(st.integers(1, 3000), min_size=2, max_size=30))
def test_a_chain_adds_up_to_its_total_however_many_figures_are_left_out(widths):
    edges = [sum(widths[:index]) / 100 for index in range(len(widths) + 1)]
    shapes = [shapely.box(left, 0, right, 10) for left, right in pairwise(edges)]
    sheet = Sheet(bounds(shapes), fitting_scale(bounds(shapes), 150, 60), Margins(5, 5))
    dimension(sheet, shapes, "{:.2f}".format, axes=(0,))
    *chain, total = (float(text.text) for text in sheet.texts)
    assert total == pytest.approx(edges[-1])
    assert sum(chain or [total]) == pytest.approx(total)
    assert all(0 <= text.x <= sheet.width and 0 <= text.y <= sheet.height for text in sheet.texts)


def test_a_higher_roof_hides_the_one_beneath():
    low, high = uncovered([Piece(shapely.box(0, 0, 10, 10), "#000"), Piece(shapely.box(0, 0, 4, 10), "#fff")])
    assert (low.shape.area, high.shape.area) == (60, 40)
