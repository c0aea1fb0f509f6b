"""The command line, called as its users call it."""

import shutil
import sys
from types import SimpleNamespace

import pytest

from bimloads.cli import main
from tests.support.needs import ROOT


@pytest.fixture
def cli(monkeypatch, capfd, tmp_path):
    """Run `bimloads` in a folder that holds house.ifc and house.toml."""
    for suffix in ("ifc", "toml"):
        shutil.copy(ROOT / "samples" / f"house.{suffix}", tmp_path)
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["bimloads", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            main()
        out, err = capfd.readouterr()
        return SimpleNamespace(status=end.value.code, out=out, err=err)

    return call
