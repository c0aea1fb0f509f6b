"""The audit runs on every model, so none may stop it."""

from dataclasses import replace

import numpy as np
import pytest

from bimloads.audit import audit
from bimloads.audit.seeing.scene import Scene
from samples.builder import Builder, rectangle
from tests.audit.spoil import Q_P, doubts, edited, loaded, on, right_office, without

ODD_MESHES = {
    "a point": lambda mesh: np.zeros((1, 3, 3)),
    "one triangle": lambda mesh: mesh[:1],
    "inside out": lambda mesh: mesh[:, ::-1],
    "drawn twice": lambda mesh: np.concatenate([mesh, mesh]),
    "far away": lambda mesh: mesh + 3e6,
    "huge": lambda mesh: mesh * 1e4,
}


@pytest.mark.parametrize("odd", ODD_MESHES)
def test_an_odd_mesh_hides_no_other_fault(odd):
    block, model, result = right_office()
    wall = next(element for element in model.elements if element.id == block.walls[0].id)
    spoilt = without(result, ["permanent"], on(block.floors[2]))
    found = doubts(edited(model, block.walls[0], triangles=ODD_MESHES[odd](wall.triangles)), spoilt)
    assert found["unweighed"].elements == (block.floors[2].id,)


def test_meshes_that_are_inside_out_or_drawn_twice_are_no_fault():
    _, model, result = right_office()
    for odd in ("inside out", "drawn twice"):
        elements = tuple(replace(e, triangles=ODD_MESHES[odd](e.triangles)) for e in model.elements)
        assert audit(replace(model, elements=elements), result) == ()


@pytest.mark.parametrize(
    "build",
    [
        lambda model: [model.column(at, 0, 3) for at in rectangle(0, 0, 5, 5)],
        lambda model: model.walls(rectangle(0, 0, 5, 5), 0, 3),
        lambda model: model.slab(rectangle(0, 0, 5, 5), 3),
        lambda model: model.space(rectangle(0, 0, 5, 5), 0, 3, "Office"),
    ],
    ids=["columns", "walls", "slab", "space"],
)
def test_a_model_of_one_kind_of_element_has_nothing_without_a_weight(build):
    model = Builder()
    build(model)
    assert "unweighed" not in doubts(*loaded(model))


def test_bodies_far_apart_are_seen_as_finely_as_near_ones():
    model = Builder()
    model.building(12, 8, 3)
    far = model.building(10, 8, 3, at=(900, 700), turn=30)
    read, result = loaded(model)
    assert Scene(read, result).grid.step < 0.14
    assert doubts(read, result) == {}
    finding = doubts(read, without(result, ["wind"], on(*far.roofs)))["roof_without_wind"]
    assert finding.size == pytest.approx(Q_P * 10 * 8, rel=0.03)
