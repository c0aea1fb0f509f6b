"""The limit on cutting openings. The helper process finds the stand-ins for the meshers first on its path."""

import sys

import pytest

from bimloads.ifc import limits
from bimloads.ifc.meshing import apart, cutter, meshers
from samples.builder import Builder
from tests.ifc.models import read, volume

WHOLE, CUT = 5 * 3 * 0.2, (5 * 3 - 1.2 * 1.5) * 0.2

HANGS = "import itertools\ndef geometry_data_buffers(*_): sum(itertools.repeat(0))"
"""It never lets go of Python's lock, so no thread of Python's could stop it."""

DIES_ON_ONE_WALL = """
import os, re, sys
del sys.modules[__name__], sys.path[0]
import ifclite_geom
real = ifclite_geom.geometry_data_buffers
def guarded(text, quality, numbers):
    first = int(re.search(rb"VOIDSELEMENT[^#]*#(\\d+)", text)[1])
    return os._exit(1) if first in numbers else real(text, quality, numbers)
ifclite_geom.geometry_data_buffers = guarded
"""


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    def place(text):
        import ifclite_geom  # noqa: F401  (this process keeps the real one)

        (tmp_path / "ifclite_geom.py").write_text(text)
        monkeypatch.syspath_prepend(tmp_path)
        apart.end_helpers()

    yield place
    apart.end_helpers()


def walls(count):
    model = Builder()
    for index in range(count):
        wall = model.wall((0, index), (5, index), 0, 3, 0.2, name=f"Wall {index}")
        model.opening(wall, at=1 + index, width=1.2, height=1.5, sill=1)
    found = read(model)
    return [element for element in found.elements if element.role == "wall"], found.findings


def test_a_wall_whose_cutting_hangs_stays_whole_and_is_named(stand_in, monkeypatch):
    stand_in(HANGS)
    monkeypatch.setattr(limits, "CUT_SECONDS", 0.01)
    (wall,), (finding,) = walls(1)
    assert volume(wall.triangles) == pytest.approx(WHOLE)
    assert (finding.level, finding.kind, finding.elements) == ("warning", "openings_not_cut", (wall.id,))
    assert "Wall 0" in finding.message


def test_the_other_walls_are_still_cut(stand_in):
    stand_in(DIES_ON_ONE_WALL)
    found, (finding,) = walls(3)
    found.sort(key=lambda wall: wall.id not in finding.elements)
    assert [volume(wall.triangles) for wall in found] == pytest.approx([WHOLE, CUT, CUT])
    assert finding.elements == (found[0].id,)


def test_ifcopenshell_cuts_in_the_helper_too(monkeypatch):
    monkeypatch.setattr(meshers, "ifclite", lambda *_, **__: {})
    monkeypatch.delattr(cutter, "opened")
    (wall,), findings = walls(1)
    assert (volume(wall.triangles), findings) == (pytest.approx(CUT), ())


@pytest.mark.parametrize("interpreter", ["", "/nowhere/python", "/programs/FreeCAD"])
def test_where_no_helper_can_start_the_cutting_is_done_here(monkeypatch, interpreter):
    apart.end_helpers()
    monkeypatch.setattr(sys, "executable", interpreter)
    (wall,), findings = walls(1)
    assert (volume(wall.triangles), findings) == (pytest.approx(CUT), ())
