"""An installed copy runs the main job from another folder, with its data files and templates."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support.needs import ROOT, require


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


def wheel(folder):
    pip("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", folder, ROOT)
    return next(folder.glob("bimloads-*.whl"))


def repository(folder):
    require(shutil.which("git") and (ROOT / ".git").exists(), "a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("origin", [wheel, repository])
def test_an_installed_copy_runs_the_main_job(tmp_path, origin):
    site = tmp_path / "site"
    pip("install", "--no-deps", "--no-build-isolation", "--target", site, origin(tmp_path))
    for suffix in ("ifc", "toml"):
        shutil.copy(ROOT / "samples" / f"house.{suffix}", tmp_path)

    def call(*command):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        return subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True, text=True).stdout

    assert call(sys.executable, "-c", "import bimloads; print(bimloads.__file__)").startswith(str(site))
    call(site / "bin" / "bimloads", "run", "house.ifc", "--lang=pt", "--no-pictures")
    call(site / "bin" / "bimloads", "compare", "house.ifc", "--codes=en-pt,rsaeep,sia,nbr")
    written = {path.name.removeprefix("house.") for path in (tmp_path / "out").iterdir()}
    assert written == {"loads.ifc", "loads.json", "report.html", "compare.json", "compare.html"}
