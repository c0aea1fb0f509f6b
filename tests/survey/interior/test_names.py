"""The vocabulary: names of rooms and materials, however they are spelt."""

import tomllib
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.building.interior import Material
from bimloads.survey.interior.spaces.classification import kind_of_code
from bimloads.survey.interior.spaces.kinds import KINDS
from bimloads.survey.interior.spaces.names import RoomReader
from bimloads.survey.interior.weights.naming import PRECEDENCE, FormWord, Names, Thing
from bimloads.survey.interior.words.lexicon import NEUTRAL, vocabularies
from bimloads.text import fold

NAMES = {
    language: {name: use for use, names in table.items() for name in names.split("|")}
    for language, table in tomllib.loads((Path(__file__).parent / "room-names.toml").read_text("utf-8")).items()
}


@pytest.mark.parametrize("language", NAMES)
@pytest.mark.parametrize("spelt", [str, str.upper, fold, "1.02 - {} 3".format, lambda name: name.replace(" ", "_")])
def test_room_names_in_any_case_with_or_without_accents_and_numbers(language, spelt):
    names = {spelt(name): use for name, use in NAMES[language].items()}
    reader = RoomReader(list(names))
    assert {name: KINDS[reader.name(name).kind].use or "none" for name in names} == names


def test_the_models_language_settles_a_word_that_two_languages_share():
    assert RoomReader(["Oficina", "Pasillo", "Almacén", "Aseo"]).name("Oficina").kind == "office"
    assert RoomReader(["Oficina", "Arrumos", "Garagem", "Escritório"]).name("Oficina").kind == "workshop"
    assert not RoomReader(["Oficina"]).name("Oficina").sure


def test_of_two_rooms_in_one_name_the_heavier_holds_as_a_guess():
    reading = RoomReader([]).name("Office / Archive")
    assert (reading.kind, reading.sure) == ("archive", False)


@pytest.mark.parametrize(
    ("system", "code", "kind"),
    [
        ("Uniclass 2015", "SL_20_15_59", "office"),
        ("OmniClass", "13-75 11 11", "store"),
        ("DIN 277", "NUF 4.2", "archive"),
        ("SIA 416", "VF", "corridor"),
        ("Own system", "4.2", None),
    ],
)
def test_classification_codes(system, code, kind):
    assert kind_of_code(system, code) == kind


@pytest.mark.parametrize(
    ("name", "material"),
    [
        ("Concrete - Cast In Situ C30/37", "reinforced_concrete"),
        ("Masonry - Concrete Block", "concrete_block"),
        ("Metal - Stud Layer", "stud_frame"),
        ("Painted brick", "solid_brick"),
        ("Steel reinforced concrete", "reinforced_concrete"),
        ("Glass wool", "insulation"),
        ("Glas - Isolierverglasung Bronze", "glass"),
        ("Betão armado", "reinforced_concrete"),
        ("Tijolo furado 15", "hollow_brick"),
        ("Béton cellulaire", "aerated_concrete"),
        ("Laine de roche", "insulation"),
        ("Stahlbeton 2747937872", "reinforced_concrete"),
        ("Kalksandstein", "calcium_silicate"),
        ("Brettschichtholz GL24h", "softwood"),
        ("Trockenbau - Gipsplatte", "plasterboard"),
        ("Calcestruzzo armato", "reinforced_concrete"),
        ("Hormigón armado HA-25", "reinforced_concrete"),
        ("Acero S275", "steel"),
        ("Kalkzandsteen", "calcium_silicate"),
        ("Gewapend beton", "reinforced_concrete"),
    ],
)
def test_material_names(name, material):
    assert Names([]).materials(name)[0] == material


@pytest.mark.parametrize("language", vocabularies())
def test_every_key_of_a_vocabulary_is_a_known_kind(language):
    source = vocabularies()[language]
    assert {*source["rooms"], *source.get("buildings", ())} <= {*KINDS, NEUTRAL}
    assert set(source.get("materials", ())) <= {*PRECEDENCE, NEUTRAL}
    assert set(source.get("forms", ())) <= set(get_args(FormWord))
    assert set(source.get("objects", ())) <= set(get_args(Thing))


def test_every_material_has_its_precedence():
    assert sorted(PRECEDENCE) == sorted(get_args(Material))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text(max_size=300))
def test_any_text_is_read(name):
    assert RoomReader([name]).name(name).kind in KINDS
