"""The use of spaces: the order of the evidence, context, and spaces that are no rooms."""

import pytest

from bimloads.survey.corrections import SpaceCorrection, StoreyCorrection
from samples.builder import rectangle
from tests.survey.interior.surveyed import about, area, box, floors, row, space, surveyed, told, uses


def test_project_file_before_classification_before_property_before_name():
    model, _ = box()
    shop = ("Uniclass 2015", "SL_20_50", "Retail spaces")
    seats = {"Pset_SpaceOccupancyRequirements": {"OccupancyType": "Auditorium"}}
    given, classified, described, _ = row(model, ["Office A", "Office B", "Office C", "Office D"], width=5)
    given.classification = classified.classification = shop
    given.properties = classified.properties = described.properties = seats
    building = surveyed(model, spaces=(SpaceCorrection(match="office a", use="sport"),))
    assert list(uses(building).values()) == ["sport", "retail", "fixed_seats", "office"]
    words = ["project file", "SL_20_50", "OccupancyType", "Office D"]
    assert all(word in found.evidence for word, found in zip(words, building.spaces, strict=True))


def test_a_classification_settles_a_room_whose_name_tells_nothing():
    model, _ = box()
    row(model, ["A-12"], classification=("OmniClass", "13-75 11 11", ""))
    found = space(surveyed(model), "A-12")
    assert (found.use, found.assumed) == ("storage", False)


def test_one_class_on_every_space_is_the_programs_default():
    model, _ = box()
    row(model, ["Büro", "Flur", "WC", "Technik", "Seminarraum"], classification=("", "2 HNF", "Büroarbeit"))
    assert list(uses(surveyed(model)).values()) == ["office", "circulation", "sanitary", "plant", "tables"]


def test_a_store_keeps_its_load_against_a_lighter_class():
    model, _ = box()
    row(model, ["Archive"], classification=("Uniclass 2015", "SL_20_15", "Offices"))
    found = space(surveyed(model), "Archive")
    assert (found.use, found.assumed) == ("storage", True)


def test_an_office_in_a_house_is_residential_and_its_garage_is_not():
    model, _ = box()
    row(model, ["Living room", "Bedroom", "Office", "Store", "Garage"])
    building = surveyed(model)
    assert list(uses(building).values()) == ["residential"] * 4 + ["garage"]
    assert building.use == "residential"
    assert not any(found.assumed for found in building.spaces)


def test_a_block_of_flats_has_shops_cellars_and_a_common_stair():
    model, _ = box(4)
    row(model, ["Loja", "Loja", "Arrumos", "Escada", "Corredor"])
    for z in (3, 6, 9):
        row(model, ["Quarto", "Cozinha", "Escritório", "Patamar", "Caixa de escadas"], z)
    building = surveyed(model)
    assert building.use == "residential"
    found = uses(building)
    assert [found[name] for name in ("Loja", "Arrumos", "Escritório", "Cozinha", "Patamar")] == [
        *("retail", "storage", "residential", "residential", "circulation")
    ]
    assert {(floor.serves, floor.access) for floor in floors(building, 6, use="stair")} == {("residential", "common")}


def test_a_caretakers_flat_does_not_make_the_offices_residential():
    model, _ = box(2)
    row(model, ["Open office", "Office", "Office", "Meeting room", "Office"])
    row(model, ["Bedroom", "Bathroom", "Stair", "Office 2", "Open office"], 3)
    building = surveyed(model)
    assert (building.use, uses(building)["Bedroom"], uses(building)["Office 2"]) == ("office", "residential", "office")


def test_bedrooms_of_a_hotel_are_hotel_rooms():
    model, _ = box(name="Hotel Avenida")
    row(model, ["Bedroom", "Bedroom 2", "Corridor", "Linen store", "Office"])
    building = surveyed(model)
    assert space(building, "Bedroom").detail == "hotel_room"
    assert list(uses(building).values())[2:] == ["circulation", "storage", "office"]


def test_unnamed_rooms_take_the_storeys_use_in_one_finding():
    model, _ = box(2)
    row(model, ["Shop", "Shop", "Shop", "X1", "X2"])
    row(model, ["Office", "Office", "Office", "Office", "X3"], 3)
    building = surveyed(model)
    assert [(s.use, s.assumed) for s in building.spaces if s.name[0] == "X"] == [
        *[("retail", True)] * 2,
        ("office", True),
    ]
    (finding,) = told(building, "use is a guess")
    assert (finding.level, len(finding.elements)) == ("warning", 3)


def test_a_corridor_serves_a_hall_but_not_a_store_or_a_small_meeting_room():
    model, _ = box(2)
    row(model, ["Office", "Office", "Corridor", "Auditorium", "Auditorium"])
    row(model, ["Store"], 3)
    model.space(rectangle(4, 0.3, 2, 9.4), 3, 5.8, "Corridor")
    model.space(rectangle(6.1, 0.3, 13, 7), 3, 5.8, "Office")
    model.space(rectangle(6.1, 7.4, 4, 2.3), 3, 5.8, "Meeting room")
    building = surveyed(model)
    assert [(f.serves, f.access) for f in floors(building, use="circulation")] == [
        ("fixed_seats", "public"),
        ("office", "common"),
    ]


def test_doors_tell_which_rooms_a_corridor_serves():
    model, _ = box(length=12)
    row(model, ["Shop", "Corridor", "Office"])
    model.wall((4, 0.3), (4, 9.7), 0, 2.8, 0.1)
    model.door(model.wall((8, 0.3), (8, 9.7), 0, 2.8, 0.1), 5)
    model.door(model.parts[1], 2)
    assert [floor.serves for floor in floors(surveyed(model), use="circulation")] == ["office"]


@pytest.mark.parametrize("name", ["Gross floor area", "Level 1", "Office"])
def test_a_space_round_the_others_is_not_loaded_as_well(name):
    model, _ = box()
    whole = model.space(rectangle(0, 0, 20, 10), 0, 3, name)
    row(model, ["Office 1", "Office 2", "Archive", "Office 3", "Office 4"])
    building = surveyed(model)
    assert uses(building)[name] == "not_a_floor"
    assert not floors(building, space=whole.id)
    assert (area(building), area(building, use="storage")) == (about(200), about(40))


def test_where_rooms_overlap_the_heavier_use_holds():
    model, _ = box()
    model.space(rectangle(0, 0, 12, 10), 0, 2.8, "Office")
    model.space(rectangle(8, 0, 12, 10), 0, 2.8, "Archive")
    building = surveyed(model)
    assert (area(building, use="office"), area(building, use="storage")) == (about(80), about(120))


def test_a_stray_space_and_one_on_the_roof_are_no_floors():
    model, _ = box(room="Office")
    model.space(rectangle(60, 40, 4, 4), 0, 2.8, "Room 7")
    model.space(rectangle(1, 1, 18, 8), 3, 4, "Room 8")
    building = surveyed(model)
    assert (uses(building)["Room 7"], uses(building)["Room 8"]) == ("not_a_floor", "roof")
    assert area(building) == about(200)


def test_corrections_of_storey_and_building_settle_floors_without_a_warning():
    model, _ = box(2)
    building = surveyed(model, use="office", storeys=(StoreyCorrection(match="Level +0*", use="retail"),))
    assert [(floor.use, floor.assumed) for floor in building.floors] == [("retail", False), ("office", False)]
    assert not told(building, "in no space")


def test_the_last_matching_entry_holds_and_one_that_matches_nothing_warns():
    model, _ = box()
    first, _ = row(model, ["Sala 1", "Sala 2"], width=10)
    entries = (
        SpaceCorrection(match="Sala*", use="storage", detail="archive"),
        SpaceCorrection(match=first.id, use="not_a_floor"),
        SpaceCorrection(match="Arquivo", use="storage"),
    )
    building = surveyed(model, spaces=entries, storeys=(StoreyCorrection(match="Cave", use="garage"),))
    assert list(uses(building).values()) == ["not_a_floor", "storage"]
    assert {floor.detail for floor in building.floors} == {"archive"}
    assert area(building) < 200 - 9.9 * 9.4 + 0.01
    assert [finding.level for finding in told(building, "matches nothing")] == ["warning"] * 2


@pytest.mark.parametrize(
    ("name", "storeys", "use", "guessed"),
    [("Escola Básica", 1, "tables", False), ("Model", 1, "residential", True), ("Model", 6, "office", True)],
)
def test_without_spaces_the_buildings_name_or_size_tells_its_use(name, storeys, use, guessed):
    building = surveyed(box(storeys, name=name)[0])
    assert {(floor.use, floor.assumed) for floor in building.floors} == {(use, True)}
    assert bool(told(building, "building's use")) == guessed
    assert len(told(building, "in no space")) == (not guessed), "one finding tells of both"


def test_homely_words_in_a_school_are_guesses():
    model, _ = box()
    row(model, ["Classroom 1", "Classroom 2", "Playroom", "Classroom 3", "Sleeping room"])
    building = surveyed(model)
    found = [space(building, name) for name in ("Playroom", "Sleeping room")]
    assert [(room.use, room.assumed) for room in found] == [("tables", True), ("residential", True)]


@pytest.mark.parametrize(("name", "use"), [("Warehouse Nord", "storage"), ("Office block", "circulation")])
def test_a_large_hall_is_a_guess_that_follows_the_building(name, use):
    found = space(surveyed(box(name=name, room="Hall")[0]), "Hall")
    assert (found.use, found.assumed) == (use, True)
