"""What the window shows and says, without a window."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from bimloads.building.findings import Finding
from bimloads.outputs.palette import rgb, use_colour, zone_colour
from bimloads.outputs.scene.review import Review
from bimloads.outputs.scene.site import Site
from tests.support.backdrops import boxes
from tests.support.hand_result import hand_result


def review_of(result, first=None):
    return Review(result, Site(result.building, None), first)


def test_it_opens_on_the_wind_and_steps_round_through_the_combinations():
    result = hand_result()
    review, seen = review_of(result), []
    for _ in review.entries:
        seen.append(review.entry.id)
        review.step(1)
    assert seen == ["W", *(combination.id for combination in result.combinations), "G", "S"]


def test_jumps_go_from_one_wind_direction_to_the_next(house):
    review, bearings = review_of(house.result), []
    for _ in range(4):
        bearings.append(review.entry.bearing)
        review.jump(1)
    assert sorted(bearings) == [0, 90, 180, 270]


@pytest.mark.parametrize(("typed", "found"), [("s", "S"), (" uls-2", "ULS-2"), ("weig", "G"), ("?", None), ("", None)])
def test_going_to_an_id_or_a_name(typed, found):
    review = review_of(hand_result())
    assert review.go_to(typed) == bool(found)
    assert review.entry.id == (found or "W")


def test_all_the_cases_of_an_action_share_one_scale(house):
    winds = [case for case in house.result.cases if case.action == "wind"]
    (limit,) = {review_of(house.result, case.id).limit for case in winds}
    assert limit >= max(abs(load.value) for case in winds for load in case.loads)


def test_colouring_by_zone_and_by_use(house):
    review = review_of(house.result)
    review.recolour()
    assert all(np.allclose(mark.colours, rgb(zone_colour(mark.subject[0].zone))) for mark in review.marks())
    assert {"A", "D", "F", "J"} <= {text for _, (text,) in review.legend().rows}
    review.recolour()
    assert all(np.allclose(mark.colours, rgb(use_colour(mark.subject.use))) for mark in review.marks())
    assert {"balcony", "garage", "residential", "stair"} <= {text for _, (text,) in review.legend().rows}
    assert review.wind is None


def test_a_storey_has_its_own_loads_and_its_strip_of_the_wall():
    """The upper floor is at 3 m, and a storey is cut out from half a metre below its level."""
    review = review_of(hand_result())
    review.climb(1)
    (wall,) = review.marks()
    assert (wall.triangles[..., 2].min(), wall.triangles[..., 2].max()) == pytest.approx((0, 2.5))
    review.go_to("G")
    assert [load.value for load, _ in review.loads()] == [20]
    review.climb(1)
    assert [load.value for load, _ in review.loads()] == [5, 8]
    review.climb(1)
    assert len(review.loads()) == 3


def test_walls_give_way_to_the_loads_on_the_floors():
    review = review_of(hand_result())
    assert review.backdrop()[1] == "clad"
    review.go_to("G")
    assert review.backdrop()[1] == "outline"
    review.climb(-1)
    assert review.backdrop() == ((2.5, 4.2), "solid")


def test_a_click_tells_value_terms_clause_and_element(house):
    review = review_of(house.result)
    mark = next(mark for mark in review.marks() if mark.label == "A")
    load, surface = mark.subject
    told = "\n".join(review.describe(mark, np.array(surface.centroid))).replace("\u00a0", " ")
    assert told.startswith(f"A: −{-load.value:.2f} kN/m²")
    assert all(part in told for part in ("c_pe = -1.2", "c_pi = ", "q_p = ", "EN 1991-1-4", surface.elements[0]))


def test_a_click_on_a_drift_tells_the_value_there():
    review = review_of(hand_result(), "S")
    assert "mean of +0.00 … +2.00; here it is +1.50" in review.describe(review.marks()[0], np.array([7.5, 3, 6]))[1]


def test_a_combination_shows_factored_values_and_its_wind():
    result = hand_result()
    wind_leads = next(c for c in result.combinations if c.factors == {"G": 1.35, "W": 1.5})
    review = review_of(result, wind_leads.id)
    assert {mark.label for mark in review.marks()} == {"+6.75", "+0.75", "−2.25", ""}
    assert review.wind == (0, 1)


def test_what_the_add_on_uses_needs_no_graphics_library():
    script = "import sys, bimloads.outputs.scene.sketch; sys.exit(bool({'pyvista', 'PIL'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_the_findings_are_stepped_through_and_a_case_brings_the_loads_back():
    roof = (((1.0, 1.0, 6.0), (5.0, 1.0, 6.0), (5.0, 5.0, 6.0), (1.0, 5.0, 6.0)),)
    findings = (
        Finding("warning", "Nowhere."),
        Finding("warning", "Bare.", ("tank",), "bare_roof", "snow", 12.0, "[site]\nnorth = 0", roof),
        Finding("info", "Odd.", ("tank",)),
    )
    result = replace(hand_result(), findings=findings)
    review = Review(result, Site(result.building, boxes({"tank": ((4, 2, 6), (6, 4, 8))})))
    review.step_doubts(1)
    assert (review.heading()[:3], review.wind) == (["Warnings", "1. Nowhere.", "2. Bare."], None)
    assert [(mark.label, len(mark.triangles)) for mark in review.marks()] == [("2", 2)]
    review.step_doubts(1)
    assert review.heading()[:4] == ["Warning 2 · 12 kN snow · bare_roof", "Bare.", "[site]", "north = 0"]
    assert [len(mark.triangles) for mark in review.marks()] == [12, 2]
    review.step_doubts(1)
    assert review.describe(review.marks()[0], None) == ["Info 3", "Odd."]
    review.step(0)
    assert (review.heading()[0], len(review.places())) == ("W", 1)
    review.go_to("G")
    assert review.places() == []


def test_a_surface_with_no_element_has_a_net_with_and_without_its_load():
    result = hand_result()
    surfaces = tuple(replace(s, elements=()) if s.kind == "wall" else s for s in result.surfaces)
    review = Review(replace(result, surfaces=surfaces), Site(result.building, None))
    assert {mark.kind: len(mark.net) > 0 for mark in review.marks()} == {"wall": True, "roof": False}
    review.step_doubts(1)
    (wall,) = review.marks()
    assert (len(wall.net) > 0, review.describe(wall, None)[0]) == (True, "Not in the model")
