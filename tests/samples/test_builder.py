"""The builder's models are valid IFC, and have the sizes that were asked for."""

import math
from typing import get_args

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest

from samples.builder import BRICK, INSULATION, Builder, rectangle
from samples.kit.roofs import Form


def opened(model):
    return ifcopenshell.file.from_string(model.to_bytes().decode())


def triangles(file, part):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, file.by_guid(part.id))
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def volume(file, parts):
    return sum(np.linalg.det(triangles(file, part)).sum() for part in parts) / 6


def one_of_everything(**options):
    model = Builder(north=20, **options)
    house = model.building(12, 8, 3, "duopitch", room="Escritório d'água")
    model.window(house.walls[0], 3)
    model.door(house.walls[1], 3)
    model.wall((4, 1), (4, 7), 0, 2.5, material=((BRICK, 0.15), (INSULATION, 0.05)))
    model.slab(rectangle(13, 0, 4, 4), 3, holes=[rectangle(14, 1, 1, 1)])
    model.space(
        rectangle(13, 0, 4, 4), 0, 2, classification=("Uniclass", "SL_20", "Office"), properties={"A": {"b": 1.5}}
    )
    model.column((14, 0.5), 0, 2.8)
    model.beam((13, 0, 2.8), (17, 0, 2.8))
    model.stair((20, 2, 0), (17, 2, 3), parent=model.add("IfcStair", []))
    model.ramp((25, 5, 0), (17, 5, 1))
    model.railing([(13, 0), (17, 0), (17, 4)], 3)
    model.terrain([(-5, -5, 0), (30, -5, 0), (30, 20, 0), (-5, 20, 0)])
    model.roof([[(0, 9, 3), (4, 9, 3), (4, 12, 4)]], parent=model.add("IfcRoof", []))
    return model


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "ft"), ("IFC4", "mm"), ("IFC4X3", "in")])
def test_models_pass_the_express_rules(schema, unit, tmp_path):
    log = ifcopenshell.validate.json_logger()
    path = one_of_everything(schema=schema, unit=unit).write(tmp_path / "model.ifc")
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    assert [entry["message"] for entry in log.statements] == []
    assert ifcopenshell.open(path).by_type("IfcSpace")[0].LongName == "Escritório d'água"


def test_the_same_calls_give_the_same_bytes():
    assert one_of_everything().to_bytes() == one_of_everything().to_bytes()


@pytest.mark.parametrize("unit", ["m", "mm", "ft", "in"])
def test_a_model_is_turned_and_then_moved(unit):
    model = Builder(unit=unit, rotation=90, offset=(100, 200, 10))
    (roof,) = model.building(12, 8, 3).roofs
    corners = triangles(opened(model), roof).reshape(-1, 3)
    assert [*corners.min(axis=0), *corners.max(axis=0)] == pytest.approx([92, 200, 12.8, 100, 212, 13])


RISES = {"flat": 0, "monopitch": 12, "duopitch": 6, "troughed": 0, "hipped": 6, "multispan": 2, "sawtooth": 4}


@pytest.mark.parametrize("form", get_args(Form))
def test_roofs_reach_their_height_and_cover_the_plan(form):
    model = Builder()
    block = model.building(20, 12, 8, form, pitch=30, turn=25)
    file = opened(model)
    roof = np.concatenate([triangles(file, part) for part in block.roofs])
    rise = 12 / 5 if form == "vault" else RISES[form] * math.tan(math.radians(30))
    in_plan = np.cross(roof[:, 1] - roof[:, 0], roof[:, 2] - roof[:, 0])[:, 2] / 2
    assert roof[..., 2].max() == pytest.approx(8 + rise)
    assert in_plan[in_plan > 0].sum() == pytest.approx(20 * 12)
    assert max(triangles(file, wall)[..., 2].max() for wall in block.walls) < 8 + rise


def test_mitred_walls_do_not_overlap_and_openings_are_cut():
    model = Builder()
    block = model.building(10, 6, 3.2)
    model.window(block.walls[0], 3, width=2, height=1)
    assert volume(opened(model), block.walls) == pytest.approx((10 * 6 - 9.4 * 5.4) * 3 - 2 * 1 * 0.3)
