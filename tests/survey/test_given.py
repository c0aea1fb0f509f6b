"""[[elements]] settles a misreading in three lines. Expected values are the built dimensions."""

import tomllib

import pytest

from bimloads import InputError, inspect_model, parse_project
from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import near


def inspected(model, *entries):
    return inspect_model(model.to_bytes(), parse_project({"elements": list(entries)}))


def kinds(inspection):
    return {finding.kind: finding for finding in inspection.findings}


def test_a_slab_behind_a_tall_parapet_is_doubted_until_it_is_called_a_roof_or_a_floor():
    model = Builder()
    slab = model.building(30, 20, 6, parapet=2.6).roofs[0]
    (entry,) = tomllib.loads(kinds(inspected(model))["tall_parapet"].fix)["elements"]
    assert entry == {"match": slab.id, "role": "roof"}
    assert "tall_parapet" not in kinds(inspected(model, entry))
    assert inspected(model, entry | {"role": "floor"}).building.bodies[0].roof_z == near(8.6)


def test_a_slab_between_false_gables_is_the_roof_if_the_project_says_so():
    model = Builder()
    block = model.building(12, 8, 3.5, "duopitch", pitch=40)
    model.parts = [part for part in model.parts if part not in block.roofs]
    model.slab(rectangle(0.3, 0.3, 11.4, 7.4), 3, name="Deck 3")
    assert inspected(model).building.bodies[0].roof_shape == "duopitch"
    assert inspected(model, {"match": "deck*", "role": "roof"}).building.bodies[0].roof_shape == "flat"


def test_the_fix_of_a_pergola_makes_it_a_roof():
    model = Builder()
    model.building(12, 8, 6, storeys=2)
    for y in range(2, 7):
        model.beam((12, y, 2.8), (16, y, 2.8), 0.1, 0.2)
    entries = tomllib.loads(kinds(inspected(model))["open_framing"].fix)["elements"]
    fixed = inspected(model, *entries)
    assert (fixed.building.bodies[0].roofs[1].plan_area, "open_framing" in kinds(fixed)) == (near(4 * 4.1), False)


def test_a_neighbour_is_site_with_its_doors():
    model = Builder()
    model.building(12, 8, 6)
    first = len(model.parts)
    model.door(model.building(30, 8, 9, at=(12, 0)).walls[0], 3)
    for part in model.parts[first:]:
        part.name = part.name if part.parent else "Next door"
    assert [b.length for b in inspected(model, {"match": "Next*", "role": "site"}).building.bodies] == [12]


def test_screens_enclose_nothing():
    model = Builder()
    model.building(12, 8, 6)
    model.slab(rectangle(12, 0, 5, 8), 3)
    model.walls(rectangle(12, 0, 5, 8), 0, 2.8, name="Louvres")
    assert inspected(model).building.bodies[0].length == 17
    (body,) = inspected(model, {"match": "Louvres", "role": "screen"}).building.bodies
    assert (body.length, body.roofs[1].role) == (12, "canopy")


def test_a_class_matches_and_the_last_entry_holds():
    model = Builder()
    model.building(12, 8, 6)
    model.prism("IfcBuildingElementProxy", rectangle(2, -2, 6, 2), 2.8, 3)
    as_plant = {"match": "IfcBuildingElementProxy", "role": "plant"}
    assert len(inspected(model, as_plant).building.bodies[0].roofs) == 1
    assert len(inspected(model, as_plant, as_plant | {"role": "roof"}).building.bodies[0].roofs) == 2


def test_an_entry_that_matches_nothing_is_a_warning():
    model = Builder()
    model.building(12, 8, 6)
    assert kinds(inspected(model, {"match": "Nothing", "weight": 1}))["unmatched_entry"].level == "warning"


@pytest.mark.parametrize(
    ("entry", "words"),
    [({}, "give a role"), ({"weight": 1, "total": 2}, "not both"), ({"role": "rof"}, "roof"), ({"total": -1}, "0")],
)
def test_an_entry_that_says_nothing_or_too_much_is_refused(entry, words):
    with pytest.raises(InputError, match=words):
        parse_project({"elements": [{"match": "Deck", **entry}]})
