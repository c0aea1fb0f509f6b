"""Catalogues, and the translation of a result's finished sentences."""

import json
import shutil
from string import Formatter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bimloads
from bimloads.outputs.report import extract, language
from bimloads.outputs.report.language import load_language, read_catalogue
from tests.outputs.report.results import CODES, page_of, sample
from tests.support.hand_result import hand_result

OTHER_LANGUAGES = [code for code in bimloads.report_languages() if code != "en"]


@pytest.fixture(scope="module")
def messages():
    return extract.messages()


@pytest.mark.parametrize("code", OTHER_LANGUAGES)
def test_the_catalogue_is_complete(code, messages):
    found = {kind: items for kind, items in extract.problems(read_catalogue(code), messages).items() if items}
    assert not found, f"Run: python -m bimloads.outputs.report.extract {code} --update"


def test_every_template_is_found_again_from_its_sentence():
    portuguese, wrong = load_language("pt"), []
    for template, target in read_catalogue("pt")["messages"].items():
        given, shown = {}, {}
        for _, name, spec, _ in Formatter().parse(template):
            if spec:
                given[name], shown[name] = 12, format(12, spec).replace(".", ",")
            elif name:
                given[name], shown[name] = ("Snow", "Neve") if name.endswith("_text") else ("X7", "X7")
        if portuguese.translate(template.format(**given)) != target.format(**shown):
            wrong.append(template)
    assert wrong == []


@pytest.mark.parametrize("code", CODES)
def test_no_sentence_of_a_result_stays_english(code):
    result, portuguese = sample("house", code), load_language("pt")
    sentences = {
        *(case.name for case in result.cases),
        *(load.note for case in result.cases for load in case.loads),
        *(item.message for item in result.findings),
        *(text for step in result.derivation for text in (step.subject, step.name)),
        *(item.description for item in result.inputs),
        *(space.evidence for space in result.building.spaces),
    }
    assert [text for text in sentences if text and portuguese.translate(text) == text] == []


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("Wind from 90°, lower c_pe, c_pi -0.30", "Vento de 90°, c_pe inferior, c_pi −0,30"),
        ("Glass, 2.5: read as glass, with a typical weight", "Glass, 2.5: interpretado como vidro, com peso típico"),
        ('Name "Roof", in a dwelling', 'Nome "Roof", num fogo'),
        ("Category A-balcony-edge", "Categoria A-bordo de varanda"),
        ("Category 35.1.1a", "Categoria 35.1.1a"),
        ("A new remark on the roof, left whole", "A new remark on the roof, left whole"),
    ],
)
def test_nested_sentences_are_translated_and_names_are_not(english, expected):
    assert load_language("pt").translate(english) == expected


@given(st.text(max_size=60))
def test_any_name_of_a_room_comes_through_unchanged(name):
    assert load_language("pt").translate(f'Name "{name}"') == f'Nome "{name}"'


def test_numbers_take_the_languages_marks_and_clauses_keep_their_points():
    english, portuguese = load_language("en"), load_language("PT_pt")
    assert english.number(-12345.678, 1) == "−12\u202f345.7"
    assert portuguese.number(-12345.678, 1) == "−12\u202f345,7"
    assert portuguese.number(-0.001, signed=True) == "0,00"
    assert [english.figure(x) for x in (0.48812, 25.0, 21499.4, 0.00123)] == ["0.488", "25", "21\u202f499", "0.00123"]
    assert portuguese.formula("min(1.5, 2 · 0.25), Table 7.1") == "min(1,5; 2 · 0,25); Quadro 7.1"
    assert portuguese.clause("EN 1991-1-3 5.3.6, Figure 5.7") == "EN 1991-1-3 5.3.6, Figura 5.7"


def test_an_unknown_language_names_those_there_are(tmp_path):
    with pytest.raises(bimloads.InputError, match="Choose one of en, pt"):
        bimloads.write_report(hand_result(), tmp_path / "report.html", "../xx")


def test_another_language_is_one_file(tmp_path, monkeypatch, messages, capsys):
    folder = shutil.copytree(language.CATALOGUES, tmp_path / "catalogues")
    for module in (language, extract):
        monkeypatch.setattr(module, "CATALOGUES", folder)
    monkeypatch.setattr(extract, "messages", lambda: messages)
    assert extract.main(["fr", "--update"]) == 1
    assert 'missing: "Summary"' in capsys.readouterr().out
    french = read_catalogue("fr")
    french["messages"]["Summary"] = "Résumé"
    (folder / "fr.json").write_text(json.dumps(french), encoding="utf-8")
    page = page_of(hand_result(), tmp_path, "fr")
    assert [heading.text for heading in page.all("h2")[:2]] == ["1 Résumé", "2 Site and inputs"]
    assert "10,0 × 6,0 × 6,0 m" in page.text
