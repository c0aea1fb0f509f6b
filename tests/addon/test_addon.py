"""The built extension, installed into real Blender. Only Bonsai is faked: see inside/."""

import ast
import json
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

from tests.support.needs import ROOT, require

pytestmark = pytest.mark.xdist_group("blender")

INSIDE = Path(__file__).with_name("inside")
BLENDER = Path(os.environ.get("BLENDER_PYTHON", ROOT / ".nox" / "blender" / "bin" / "python"))
STEPS = [
    node.name
    for node in ast.parse((INSIDE / "steps.py").read_text(encoding="utf-8")).body
    if isinstance(node, ast.FunctionDef)
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    require(BLENDER.exists(), "Blender as a module (nox -s blender)")
    return tmp_path_factory.mktemp("Blender à mão")


@pytest.fixture(scope="module")
def extension(folder):
    subprocess.run([sys.executable, ROOT / "addon" / "build.py", "--out", folder], check=True)
    (path,) = folder.glob("*.zip")
    return path


@pytest.fixture(scope="module")
def outcomes(folder, extension):
    for ending in ("ifc", "toml"):
        shutil.copy(ROOT / "samples" / f"house.{ending}", folder)
    command = [sys.executable, "-m", "bimloads", "run", "house.ifc", "--no-pictures", "--out", "cli"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    (folder / "resources").mkdir()
    environment = {**os.environ, "BLENDER_USER_RESOURCES": str(folder / "resources"), "PYTHONPATH": ""}
    done = subprocess.run(
        [BLENDER, INSIDE / "drive.py", extension], cwd=folder, env=environment, capture_output=True, timeout=600
    )
    said = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode == 0, said
    return json.loads((folder / "outcomes.json").read_text(encoding="utf-8")), said


def test_the_zip_brings_our_wheels_for_both_pythons_and_none_of_bonsais(extension):
    with zipfile.ZipFile(extension) as archive:
        manifest = tomllib.loads(archive.read("blender_manifest.toml").decode())
        wheels = [Path(name).name for name in archive.namelist() if name.endswith(".whl")]
    names = {wheel.split("-")[0] for wheel in wheels}
    assert {"bimloads", "pydantic", "ifclite_geom"} <= names
    assert not {"ifcopenshell", "numpy", "shapely", "vtk", "pyvista"} & names
    assert sorted(wheel.split("-")[2] for wheel in wheels if wheel.startswith("pydantic_core")) == ["cp311", "cp313"]
    assert (manifest["license"], manifest["blender_version_min"]) == (["SPDX:GPL-3.0-or-later"], "4.2.0")


def test_blenders_own_tool_finds_the_zip_valid(extension):
    tool = next(BLENDER.parents[1].glob("lib/*/site-packages/bpy/*/scripts/addons_core/bl_pkg/cli/blender_ext.py"))
    done = subprocess.run([BLENDER, tool, "validate", extension], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("step", STEPS)
def test_in_blender(outcomes, step):
    if failure := outcomes[0][step]:
        pytest.fail(failure, pytrace=False)


def test_blender_printed_no_traceback(outcomes):
    assert "Traceback" not in outcomes[1], outcomes[1]


def test_the_add_on_uses_only_the_public_api():
    import bimloads

    nodes = [node for path in (ROOT / "addon").glob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    imports = [
        node for node in nodes if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("bimloads")
    ]
    assert {node.module for node in imports} == {"bimloads"}
    assert {alias.name for node in imports for alias in node.names} <= set(bimloads.__all__)
