"""Values of the project file that are probably slips are refused or warned of, never taken quietly."""

import pytest

from bimloads import InputError
from samples.builder import Builder, rectangle
from tests.support.jobs import job, loaded, sample, warned, weight


@pytest.fixture(scope="module")
def model():
    """20 x 10 x 3, with one room."""
    built = Builder()
    built.building(20, 10, 3)
    built.space(rectangle(0, 0, 10, 10), 0, 2.8, "Office")
    return built


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"permanent": {"finishes": 150}}, "allowance of 150"),
        ({"permanent": {"roof_finishes": 60}}, "allowance of 60"),
        ({"imposed": {"q_k": {"office": 200}}}, "given as 200"),
        ({"imposed": {"q_k": {"office": 0}}}, "given as 0"),
        ({"materials": [{"match": "*", "unit_weight": 240}]}, "unit_weight of 240"),
        ({"materials": [{"match": "*", "unit_weight": 0}]}, "weigh nothing"),
        ({"spaces": [{"match": "Office", "use": "roof"}]}, "100.0 m² of indoor floor carry no imposed load"),
        ({"storeys": [{"match": "*", "use": "not_a_floor"}]}, "m² of indoor floor carry no imposed load"),
    ],
)
def test_a_doubtful_value_is_used_with_a_warning(model, tables, words):
    assert len(warned(loaded(model, **tables), words)) == 1
    assert not warned(loaded(model), words)


def test_usual_values_raise_no_doubt(model):
    tables = {"permanent": {"finishes": 3}, "imposed": {"q_k": {"office": 5, "roof": 0}}}
    result = loaded(model, materials=[{"match": "*", "unit_weight": 25}], **tables)
    assert not warned(result, "Check")
    assert weight(result, "Q-B") == pytest.approx(5 * 200)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"actions": [{"name": "X", "kind": "variable", "psi": [0.3, 0.5, 0.7]}]}, "psi_2 is above psi_1"),
        ({"wind": {"q_p": 0.001}}, "q_p"),
        ({"settings": {"c_t": 0.01}}, "c_t"),
    ],
)
def test_an_absurd_value_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        job(sample("house"), **given)


@pytest.mark.parametrize(("case", "warnings"), [("A", 1), ("B2", 1), ("B3", 0)])
def test_a_milder_case_of_snow_than_the_annexs_is_warned_of(case, warnings):
    """Viseu is in case B3."""
    result = loaded("house", "en-pt", settings={"municipality": "Viseu", "snow_case": case})
    assert len(warned(result, "for exceptional snow")) == warnings
