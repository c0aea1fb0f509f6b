"""Outputs are whole or absent, whatever happens while they are written."""

import subprocess
import sys

import pytest

from bimloads.errors import InputError
from bimloads.files import write_file


def python(code, path):
    preamble = "import os, resource, sys, pathlib; from bimloads.files import *; path = pathlib.Path(sys.argv[1])\n"
    return subprocess.run([sys.executable, "-c", preamble + code, path], capture_output=True, text=True, check=False)


@pytest.fixture
def earlier(tmp_path):
    return write_file(tmp_path / "house.loads.ifc", "earlier")


def test_a_kill_leaves_the_earlier_output(earlier):
    done = python("with replacing(path) as scratch:\n scratch.write_text('half'); os.kill(os.getpid(), 9)", earlier)
    assert done.returncode == -9
    assert earlier.read_text() == "earlier"


def test_a_full_disk_leaves_the_earlier_output_and_no_scraps(earlier):
    done = python("resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)); write_file(path, 'x' * 9999)", earlier)
    assert "Cannot write" in done.stderr
    assert [path.read_text() for path in earlier.parent.iterdir()] == ["earlier"]


def test_a_read_only_folder_leaves_the_earlier_output(earlier):
    earlier.parent.chmod(0o555)
    # Permissions do not bind root, so the child gives its rights up first.
    code = "os.chdir(path.parent); os.geteuid() or os.seteuid(65534); write_file(pathlib.Path(path.name), 'new')"
    done = python(code, earlier)
    earlier.parent.chmod(0o755)
    assert "Cannot write house.loads.ifc: Permission denied" in done.stderr
    assert earlier.read_text() == "earlier"


def test_a_file_in_place_of_the_folder_is_named(earlier):
    with pytest.raises(InputError, match="another output folder"):
        write_file(earlier / "house.loads.json", "new")
