"""What the written file holds."""

import re
import sys
from dataclasses import replace

import pytest

import bimloads
from bimloads.building.findings import Finding
from bimloads.loads.result import Accounted, Step
from bimloads.outputs.report import page as filling
from samples.builder import Builder
from tests.outputs.report.results import CODES, page_of, sample
from tests.support.hand_result import hand_result
from tests.support.hostile import SITE


def test_it_opens_with_the_summary_and_what_to_confirm(tmp_path):
    fix = '[[roofs]]\nmatch = "R1"\n\n[[roofs]]\nmatch = "R2"'
    findings = (
        Finding("warning", "Check the roof.", ("element",), kind="odd_roof", action="snow", size=1230.0, fix=fix),
        Finding("info", "Trees are left out."),
    )
    page = page_of(replace(hand_result(), findings=findings), tmp_path)
    assert [node.attributes["id"] for node in page.all("section")][:4] == ["summary", "inputs", "building", "spaces"]
    summary = page.chapter("summary")
    assert "10.0 × 6.0 × 6.0 m" in summary.text
    (warning,) = summary.all("ol", "checklist")[0].all("li")
    assert warning.all("div", "size")[0].text == "1 230 kN snow"
    assert warning.all("div", "matter")[0].text == "Check the roof. odd_roof Show in 3D Elements: 1 element"
    assert [lines.text for lines in warning.all("pre")] == ['[[roofs]] match = "R1"', '[[roofs]] match = "R2"']
    assert summary.all("ol", "notes")[0].text == "Trees are left out."
    assert summary.rows()[1:] == [
        ["Permanent loads", "1", "G 380.0", "–", "–"],
        ["Snow", "1", "S 60.0", "–", "–"],
        ["Wind", "1", "–", "W 30.0", "W 30.0"],
    ]


def test_the_account_is_added_up_by_fate_and_reason(tmp_path):
    walls = [Accounted(f"w{n}", "weighed", "By volume", 10.0, volume=0.5) for n in range(3)]
    odd = [Accounted(f"s{n}", "site", f"Reason {n}") for n in range(20)]
    result = replace(hand_result(), account=(*odd, Accounted("t", "weighed", "As given", 40.0), *walls))
    rows = page_of(result, tmp_path).all("table", "account")[0].rows()
    assert rows[1:5] == [
        ["Weighed", "4", "1.5", "70.0"],
        ["As given", "1", "–", "40.0"],
        ["By volume", "3", "1.5", "30.0"],
        ["Site", "20", "–", "–"],
    ]
    assert rows[-2:] == [["Other reasons", "13", "–", "–"], ["All", "24", "1.5", "70.0"]]


def test_storey_forces_and_their_envelope(tmp_path):
    rows = page_of(hand_result(), tmp_path).chapter("forces").rows()
    # About the middle of the plan, on the ground: M_x = -30 x 3 - 30 x 2. Correlated: 0.85 x 30.
    assert ["W", "Wind", "−30.0", "0.0", "30.0", "−150", "0", "0", "25.5"] in rows
    assert ["Upper", "360.0", "60.0"] in rows
    greatest = next(row for row in rows if row[0] == "Ultimate limit state")
    assert greatest[2].endswith(" 603")  # 1.35 x 380 + 1.5 x 60
    assert rows[rows.index(greatest) + 1][1].endswith(" 335")  # 380 - 1.5 x 30


def test_a_short_list_of_combinations_is_printed_whole(tmp_path):
    result = hand_result()
    printed = page_of(result, tmp_path).all("ul", "printed")[0].all("li")
    assert [item.text.split()[0] for item in printed] == [item.id for item in result.combinations]
    assert any(item.text.endswith("1.35 G + 1.50 S + 0.90 W") for item in printed)


def test_a_long_list_prints_the_combinations_that_the_printed_envelopes_name(tmp_path):
    page = page_of(sample("house"), tmp_path)
    forces = page.chapter("forces")
    tables = [forces.all("table", "extremes")[0], *(d for d in forces.all("details") if "open" in d.attributes)]
    named = {link.text for table in tables for link in table.all("a")}
    assert {item.text for item in page.all("ul", "printed")[0].all("b")} == named


def test_a_derivation_gives_formula_numbers_value_and_clause(tmp_path):
    common = {"action": "snow", "subject": "Site", "clause": "5.2"}
    steps = (
        Step(name="Exposure", symbol="C_e", value=1.2, **common),
        Step(name="Heat", symbol="C_t", value=1, **common),
        Step(name="Load", symbol="s", formula="mu C_e s_k", numbers="0.8 · 1.2 · 2", value=1.92, unit="kPa", **common),
        Step(name="Factor", symbol="c", numbers="h = 9 < 15", value=1, basis="assumption", **common),
    )
    table = page_of(replace(hand_result(), derivation=steps), tmp_path).all("table", "derivation")[0]
    assert table.rows()[1:] == [
        ["Site"],
        ["Exposure Ce = 1.2 Heat Ct = 1", "5.2"],
        ["Load", "s = μ Ce sk = 0.8 · 1.2 · 2", "1.92 kPa", "5.2"],
        ["Factor", "c: h = 9 < 15", "1", "5.2 assumed"],
    ]


@pytest.mark.parametrize("code", CODES)
def test_every_code_shows_its_inputs_clauses_and_wind_values(code, tmp_path):
    result = sample("house", code)
    page = page_of(result, tmp_path)
    keys = {node.text for node in page.chapter("inputs").all("code")}
    assert {item.key for item in result.inputs} <= keys
    text = page.all("main")[0].text
    assert [step.clause for step in result.derivation if step.clause not in text] == []
    assert [item.clause for item in result.cladding if item.clause not in page.chapter("wind").text] == []
    tabled = {}
    for table in page.all("table", "zones"):
        heading, _, *rows = table.rows()
        for column, name in enumerate(heading):
            tabled[name] = {(re.split(r"[·*]", row[0])[0], row[column].lstrip("≈").replace("−", "-")) for row in rows}
    for case in (case for case in result.cases if case.action == "wind"):
        shown = {(zone, float(value)) for zone, value in tabled[case.id] if value != "–"}
        assert shown == {(load.zone, round(load.value, 2)) for load in case.loads}


def test_snow_is_tabled_on_the_plan_area(tmp_path):
    even = page_of(sample("apartment-block"), tmp_path).all("article", "snowfall")[0].rows()[1]
    assert even[3:8] == ["400.0 m²", "0.49", "0.80", "0.39 kN/m²", "156.2"]  # 25 x 16 x 0.8 x 0.488


@pytest.mark.parametrize(
    "changes",
    [
        {"combinations": (), "envelope": ()},
        {"cases": (), "surfaces": (), "combinations": (), "envelope": ()},
        {"combination_rule": "Only some are listed."},
    ],
)
def test_a_result_that_lacks_parts_keeps_its_chapters(changes, tmp_path):
    assert len(page_of(replace(hand_result(), **changes), tmp_path).all("section")) == 11


def test_actions_of_the_users_own_are_listed_without_forces(tmp_path):
    result = hand_result()
    heat = replace(result.cases[0], id="T", name="Heat", action="temperature", group="T", loads=(), storeys=())
    rows = page_of(replace(result, cases=(*result.cases, heat)), tmp_path).chapter("forces").rows()
    assert next(row for row in rows if row[0] == "T")[2] == "Its loads are applied in the analysis program."


def test_a_stored_result_gives_the_same_report(tmp_path):
    stored = bimloads.read_result(bimloads.write_result(sample("house"), tmp_path / "house.loads.json"))
    assert page_of(stored, tmp_path).all("main")[0].text == page_of(sample("house"), tmp_path).all("main")[0].text


def test_storeys_that_are_alike_are_drawn_once(tmp_path):
    model = Builder("Tower")
    model.building(20, 12, 36, storeys=12)
    page = page_of(bimloads.calculate(model.to_bytes(), bimloads.parse_project(SITE)), tmp_path)
    assert len(page.chapter("building").all("table", "narrow")[0].rows()) == 1 + 12
    assert 1 <= len(page.chapter("spaces").all("h3")) <= 3


def test_kept_templates_serve_every_language(tmp_path, monkeypatch):
    (tmp_path / "__pycache__").mkdir()
    for name in ("templates", "static"):
        (tmp_path / name).symlink_to(filling._HERE / name)
    fresh = page_of(sample("house"), tmp_path, "pt").text
    monkeypatch.setattr(filling, "_HERE", tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    page_of(sample("house"), tmp_path, "en")
    kept = sorted((tmp_path / "__pycache__").iterdir())
    kept[0].write_bytes(kept[0].read_bytes()[:100])
    assert page_of(sample("house"), tmp_path, "pt").text == fresh
