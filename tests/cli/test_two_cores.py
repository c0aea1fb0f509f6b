"""What the command line does early, late or beside changes nothing that its user gets."""

import subprocess
import sys
from functools import partialmethod

import pytest

import bimloads
from bimloads.beside import Beside
from tests.ifc.models import box, with_records
from tests.support.needs import ROOT

SAMPLES = ROOT / "samples"
SITE = 'code = "en"\n[site]\naltitude = 600\n[en]\nv_b0 = 30\nterrain = "III"\ns_k = 0.5\n'
CORRECTED = '[imposed]\npatterns = true\n[[materials]]\nmatch = "*concrete*"\nunit_weight = 20\n'
LOAD_WITHOUT_UNIT = "#9000=IFCSTRUCTURALLOADPLANARFORCE($,0.,0.,-2000.);"


def command(folder, model, project, *flags):
    (folder / "site.toml").write_text(project)
    arguments = ["run", model, "--project", folder / "site.toml", "--out", folder / "out", "--no-pictures", *flags]
    return subprocess.run([sys.executable, "-m", "bimloads", *arguments], capture_output=True, text=True, cwd=ROOT)


def assert_as_the_library(folder, model, project):
    ended = command(folder, model, project)
    assert ended.returncode == 0, ended.stderr
    one = bimloads.run(model, bimloads.read_project(folder / "site.toml"), out=folder / "one", pictures=False)
    assert {path.name: path.read_bytes() for path in (folder / "out").iterdir()} == {
        path.name: path.read_bytes() for path in one.files
    }
    assert one.files[-1].name in ended.stdout
    return one.result


@pytest.mark.parametrize("project", [SITE, SITE + CORRECTED], ids=["plain", "corrected"])
def test_two_cores_write_the_same_bytes_as_one(tmp_path, project):
    assert_as_the_library(tmp_path, SAMPLES / "apartment-block.ifc", project)


def test_a_finding_of_the_ifc_writer_reaches_the_files_that_were_drafted_without_it(tmp_path):
    (tmp_path / "box.ifc").write_bytes(with_records(box().to_bytes(), LOAD_WITHOUT_UNIT))
    result = assert_as_the_library(tmp_path, tmp_path / "box.ifc", SITE)
    assert "loads_without_unit" in {finding.kind for finding in result.findings}
    assert "without a unit" in (tmp_path / "out" / "box.report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("sample", ["apartment-block", "multi-span-hall", "l-shaped-hipped"])
def test_jobs_done_ahead_change_no_result(monkeypatch, sample):
    """How many are done hangs on the machine's speed, so all and none must give the same."""
    model, project = SAMPLES / f"{sample}.ifc", bimloads.read_project(SAMPLES / f"{sample}.toml")
    none, done = bimloads.calculate(model, project), []

    def all_first(work, result, meanwhile=(), patience=0.0):
        done.extend(job() for job in meanwhile)
        return result(work)

    monkeypatch.setattr(Beside, "result", partialmethod(all_first, Beside.result))
    assert bimloads.calculate(model, project) == none
    assert done


@pytest.mark.parametrize(
    ("project", "flags", "told"),
    [
        (SITE + "[sia]\nterain = 3\n", (), "site.toml: sia.terain: unknown key"),
        (SITE.replace("altitude", "altitud") + "[sia]\nterain = 3\n", (), "sia.terain: unknown key"),
        (SITE.replace("v_b0 = 30", "v_b0 = -1"), (), "site.toml: en.v_b0 = -1"),
        (SITE.replace("v_b0 = 30", ""), (), "en.v_b0: missing"),
        (SITE, ("--lang", "xx"), '"xx"'),
    ],
    ids=["unused table", "two tables", "wrong value", "missing value", "language"],
)
def test_a_slip_whose_check_is_put_off_is_told_and_nothing_is_written(tmp_path, project, flags, told):
    ended = command(tmp_path, SAMPLES / "house.ifc", project, *flags)
    assert (ended.returncode, told in ended.stderr, (tmp_path / "out").exists()) == (2, True, False), ended.stderr


def test_a_slip_in_the_project_is_told_before_a_fault_of_the_model(tmp_path):
    (tmp_path / "cut.ifc").write_bytes(box().to_bytes()[:2000])
    assert "sia.terain: unknown key" in command(tmp_path, tmp_path / "cut.ifc", SITE + "[sia]\nterain = 3\n").stderr


def test_a_model_after_the_options_is_run_as_well(tmp_path):
    ended = command(tmp_path, SAMPLES / "house.ifc", SITE, SAMPLES / "l-shaped-hipped.ifc")
    assert (ended.returncode, len(list((tmp_path / "out").glob("*.loads.json")))) == (0, 2), ended.stderr


def test_a_run_that_fails_while_writing_leaves_no_scratch_file(tmp_path):
    (tmp_path / "out" / "house.loads.ifc").mkdir(parents=True)
    ended = command(tmp_path, SAMPLES / "house.ifc", SITE)
    assert (ended.returncode, "Cannot write" in ended.stderr) == (2, True), ended.stderr
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["house.loads.ifc"]
