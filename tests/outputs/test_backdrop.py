"""The model behind the loads: what it holds, how it is thinned and packed, and what a finding paints on it."""

import base64
import zlib
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.building.findings import Finding
from bimloads.building.model import Element, Model
from bimloads.loads.result import Accounted
from bimloads.outputs.backdrop import backdrop_of
from bimloads.outputs.doubts import doubts_of
from bimloads.outputs.report import mesh
from tests.support.backdrops import box_triangles, boxes, meshes
from tests.support.hand_result import hand_result


def sheet(cells, size):
    """A level square of so many cells each way."""
    cell = np.array([[(0, 0, 0), (1, 0, 0), (1, 1, 0)], [(0, 0, 0), (1, 1, 0), (0, 1, 0)]])
    places = np.stack(np.meshgrid(range(cells), range(cells), [0]), axis=-1).reshape(-1, 1, 1, 3)
    return (places + cell).reshape(-1, 3, 3) * size / cells


def unpacked(packed):
    folded = np.frombuffer(zlib.decompress(base64.b64decode(packed["stream"])), np.uint8).reshape(4, -1).T.copy()
    folded = folded.view("<u4").ravel().astype(np.int64)
    differences, count = (folded >> 1) ^ -(folded & 1), 3 * packed["corners"]
    corners = differences[:count].reshape(3, -1).cumsum(axis=1).T * packed["step"]
    return corners[differences[count:].cumsum()].reshape(-1, 3, 3)


def test_it_holds_the_solids_near_the_building_and_knows_which_are_no_part_of_it():
    def element(name, role, x):
        return Element(name, role, box_triangles((x, 0, 0), (x + 1, 1, 1)))

    elements = (
        *(element("wing", "wall", 20), element("stray", "wall", 500), element("room", "space", 1)),
        *(element("ground", "terrain", 1), element("tree", "proxy", -5)),
    )
    result = replace(hand_result(), account=(Accounted("tree", "site", "Planting"),))
    backdrop = backdrop_of(Model("Box", "IFC4", elements), result)
    drawn = [backdrop.elements[index] for index in np.unique(backdrop.owners)]
    assert [(one.id, one.aside) for one in drawn] == [("wing", False), ("ground", True), ("tree", True)]


def test_a_fine_mesh_is_thinned_without_holes_and_a_plain_one_is_left_alone():
    pane = box_triangles((0, 0, 0.001), (3, 0.006, 2))
    thin = meshes({"sheet": sheet(128, 3.2), "pane": pane}).thinned(4000)
    assert len(thin.owners) <= 4000
    assert thin.areas[0] == pytest.approx(3.2**2)
    assert (thin.triangles[thin.owners == 1] == pane).all()


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(0, 2**16), st.integers(0, 200), st.floats(-5e6, 5e6))
def test_packing_moves_no_corner_by_more_than_half_a_step(seed, count, far):
    triangles = np.random.default_rng(seed).uniform(-80, 80, (count, 3, 3))
    _, packed = mesh.within_budget(meshes({"one": triangles + np.array([far, -far, 0])}), (far, -far, 0.0))
    assert unpacked(packed) == pytest.approx(triangles, abs=0.501 * mesh.STEP)


def test_a_model_that_packs_badly_keeps_its_largest_faces_within_the_budget(monkeypatch):
    monkeypatch.setattr(mesh, "MOST_BYTES", 5000)
    gravel = np.random.default_rng(1).uniform(0, 1, (5000, 3, 3))
    _, packed = mesh.within_budget(meshes({"gravel": gravel, "wall": box_triangles((0, 0, 0), (9, 1, 3))}), (0, 0, 0))
    assert len(base64.b64decode(packed["stream"])) <= 5000
    assert packed["counts"][1] == 12


def test_an_element_is_painted_by_its_mesh_or_else_by_what_it_carries():
    flat = (((0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (2.0, 0.0, 0.0)), ())
    findings = (Finding("warning", "Odd.", ("element",)), Finding("warning", "Gone.", ("another",), places=flat))
    result = replace(hand_result(), findings=findings)
    stored, gone = doubts_of(result, None)
    assert ([surface.kind for surface in stored.surfaces], gone.visible) == (["slab"], False)
    meshed, _ = doubts_of(result, boxes({"element": ((0, 0, 0), (10, 6, 6))}))
    assert (meshed.meshes, meshed.surfaces) == ((0,), ())


def test_a_warning_about_much_of_the_model_stays_out_of_the_overview():
    backdrop = boxes({str(x): ((x, 0, 0), (x + 1, 1, 1)) for x in range(50)})
    findings = tuple(Finding("warning", "Odd.", tuple(map(str, range(count)))) for count in (4, 30))
    doubts = doubts_of(replace(hand_result(), findings=findings), backdrop)
    assert [(doubt.visible, doubt.in_overview) for doubt in doubts] == [(True, True), (True, False)]
