"""The command, and the files that it writes."""

import csv
import json

import pytest
from typer.testing import CliRunner

import bimloads
from bimloads.cli.takedown import app
from tests.support.needs import shared
from tests.takedown.buildings import HEIGHT, assert_balanced, at, grid, project

HOSTILE = '=1+1 <script>alert("x")</script>'


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder, model = tmp_path_factory.mktemp("takedown"), grid(4, bays=(1, 1))
    model.column((3, 3), 1.5, HEIGHT - 0.25, name=HOSTILE)
    model.storeys[0.0] = HOSTILE
    bimloads.write_project(project(), folder / "grid.toml")
    outcome = CliRunner().invoke(app, ["takedown", str(model.write(folder / "grid.ifc")), "--out", str(folder)])
    assert outcome.exit_code == 0, outcome.output
    return outcome.output, *(
        (folder / f"grid.takedown.{end}").read_text("utf-8-sig") for end in ("json", "csv", "html")
    )


def test_every_output_names_the_method(written):
    assert all("no stiffness analysis" in " ".join(text.split()) for text in written)


def test_the_json_has_the_promised_keys(written):
    stored = json.loads(written[1])
    assert stored["format"] == 1
    assert all(
        {"element", "kind", "storey", "foot", "area", "founded", "loads"} <= s.keys() for s in stored["supports"]
    )
    assert stored["ground"].keys() == stored["supports"][0]["loads"].keys() == {case["id"] for case in stored["cases"]}


def test_the_csv_adds_up_to_each_case(written):
    rows = list(csv.DictReader(written[2].splitlines()))
    ends = [row for row in rows if row["founded"] != "false"]
    for case in json.loads(written[1])["cases"]:
        assert sum(float(row[case["id"]]) for row in ends) == pytest.approx(case["vertical"], abs=0.01)
    assert float(ends[0]["uls greatest reduced"]) < float(ends[0]["uls greatest"])


def test_the_page_has_a_plan_of_each_storey_and_the_schedule(written):
    stored, page = json.loads(written[1]), written[3]
    assert page.count("<svg") == 4
    assert page.count('class="column hangs"') == 1
    assert all(f"{s['reduced_extremes']['uls']['greatest']:,.1f}" in page for s in stored["supports"])
    assert sum(area["area"] for area in stored["tributaries"]) == pytest.approx(4 * 6.4**2, rel=1e-3)


def test_names_from_the_model_stay_text(written):
    assert "<script" not in written[3]
    assert "&lt;script" in written[3]
    assert not any(cell.startswith("=") for row in csv.reader(written[2].splitlines()) for cell in row)


def test_a_stored_result_is_refused(tmp_path):
    with pytest.raises(bimloads.InputError, match="Give the IFC model"):
        CliRunner().invoke(app, ["takedown", str(tmp_path / "a.loads.json")], catch_exceptions=False)


def test_a_model_with_no_members_has_all_its_roof_in_the_air(tmp_path):
    model = grid(1, bays=(1, 1), without=[(x, y, 0) for x in (0, 6) for y in (0, 6)])
    done = bimloads.take_down(model.to_bytes(), project())
    assert_balanced(done)
    assert (done.supports, done.unsupported["G"]) == ((), pytest.approx(6.4**2 * 0.25 * 25))
    assert len(bimloads.write_takedown(done, tmp_path, "bare")) == 3


def test_the_shared_grid_gives_its_hand_values():
    """An inner column has 36 m² of each of three slabs of 0.25 m, and its own 3 x 3.25 m of 0.4 x 0.4 m."""
    support = at(bimloads.take_down(shared("structures", "grid.ifc"), project()), 6, 6)
    expected = 108, 3 * 25 * (36 * 0.25 + 0.16 * 3.25), 2 * 36 * 3, 0.8 * 36
    assert (support.area, *(support.loads[case] for case in ("G", "Q-B", "S-1"))) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("name", ["models/fzk-haus", "models/duplex-apartment", "more-models/cypecad-frame"])
def test_a_public_model_adds_up_with_next_to_nothing_in_the_air(name):
    done = bimloads.take_down(shared(f"{name}.ifc.gz"), project())
    assert_balanced(done)
    assert done.unsupported["G"] < 0.01 * done.cases[0].vertical
    assert done.foundations["S-1"] == pytest.approx(next(c.vertical for c in done.cases if c.id == "S-1"), rel=0.05)
