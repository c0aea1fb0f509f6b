"""What the stages of the survey tell each other."""

import pytest

from bimloads import inspect_model
from samples.builder import Builder, rectangle


@pytest.mark.parametrize(("name", "roof_z"), [("Roof", 6), ("Dachterrasse", 6), ("Office", 8.4)])
def test_only_a_room_behind_a_tall_parapet_shows_that_its_roof_is_missing(name, roof_z):
    model = Builder()
    model.building(30, 20, 6, parapet=2.4)
    model.space(rectangle(0.3, 0.3, 29.4, 19.4), 6, 8.4, name)
    assert inspect_model(model.to_bytes()).building.bodies[0].roof_z == pytest.approx(roof_z, abs=0.001)


def test_an_assumed_roof_is_shown_where_the_model_lies():
    model = Builder(offset=(1000, 2000, 0), rotation=90)
    model.walls(rectangle(0, 0, 12, 8), 0, 3)
    (finding,) = (f for f in inspect_model(model.to_bytes()).findings if f.kind == "roof_assumed")
    assert sorted(finding.places[0]) == [(992, 2000, 3), (992, 2012, 3), (1000, 2000, 3), (1000, 2012, 3)]
