"""--with and `models`, on every command that reads a model."""

import json
import shutil

import pytest

import bimloads
from tests.ifc.test_federation import architecture, structure


@pytest.fixture
def files(cli, tmp_path):
    """job/a.ifc with its project file, and job/engineer/frame.ifc. Only the latter has slabs."""
    (tmp_path / "job" / "engineer").mkdir(parents=True)
    (tmp_path / "job" / "a.ifc").write_bytes(architecture())
    (tmp_path / "job" / "engineer" / "frame.ifc").write_bytes(structure(schema="IFC2X3", unit="mm"))
    shutil.copy("house.toml", "job/a.toml")
    return "job/a.ifc", "--with", "job/engineer/frame.ifc"


def test_run_writes_the_loads_of_both_into_the_first(cli, files, tmp_path):
    assert cli("run", *files, *files[1:], "--no-pictures").status == 0
    result = bimloads.read_result("out/a.loads.json")
    assert [row.value for row in result.inputs if row.key == "building.models"] == ['["frame"]']
    assert len(result.elsewhere) == 9
    assert (tmp_path / "out" / "a.loads.ifc").read_bytes().startswith(architecture()[:200])
    assert "--with" in cli("export", "out/a.loads.json", "--format", "csv", *files[1:]).err


@pytest.mark.parametrize(
    "command", [["run"], ["inspect"], ["view"], ["compare", "--codes", "en,sia"], ["export", "--format", "csv"]]
)
def test_every_command_reads_the_further_files(cli, files, command):
    done = cli(*command, *files, "--with", "absent.ifc")
    assert (done.status, "Cannot read absent.ifc" in done.err) == (2, True)


def test_init_lists_them_relative_to_the_project_file_and_saving_keeps_that(cli, files, tmp_path):
    assert cli("init", *files, "--code", "en", "--project", "job/new.toml").status == 0
    assert 'models = ["engineer/frame.ifc"]' in (tmp_path / "job" / "new.toml").read_text(encoding="utf-8")
    by_project = cli("inspect", "job/a.ifc", "--project", "job/new.toml", "--json").out
    assert json.loads(by_project) == json.loads(cli("inspect", *files, "--json").out)
    saved = bimloads.write_project(bimloads.read_project("job/new.toml"), "moved.toml")
    assert 'models = ["job/engineer/frame.ifc"]' in saved.read_text(encoding="utf-8")


def test_an_output_never_replaces_a_further_file(cli, files, tmp_path):
    further = shutil.copy(files[2], tmp_path / "a.loads.ifc")
    done = cli("run", files[0], "--with", further, "--out", ".")
    assert (done.status, "would replace" in done.err) == (2, True)


def test_a_path_with_an_escape_in_it_is_refused():
    with pytest.raises(bimloads.InputError, match="backslash twice"):
        bimloads.parse_project({"building": {"models": ["models\tower.ifc"]}})
