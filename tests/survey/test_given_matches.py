"""[[elements]] and `ignore` reach every product: by GlobalId, name or class, and whether it was meshed or not."""

import pytest

from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.survey.corrections import Corrections, ElementCorrection
from bimloads.survey.given import as_given
from samples.builder import rectangle
from tests.ifc.models import box, with_records


def given(model, ignore=(), **entry):
    entries = (ElementCorrection(**entry),) if entry else ()
    data = model if isinstance(model, bytes) else model.to_bytes()
    read = read_model(source_from_bytes(data, "model"), claimed=[e.match for e in entries])
    return as_given(read, Corrections(elements=entries, ignore=ignore))


@pytest.mark.parametrize("match", ["id", "safe*", "IfcFurniture", "ifcfurnishingelement"])
def test_furniture_can_be_given_a_weight(match):
    model = box()
    safe = model.prism("IfcFurniture", rectangle(1, 1, 1, 1), 0, 2, name="Safe 1")
    found = given(model, match=safe.id if match == "id" else match, total=20)
    assert [(e.id, e.role, e.given_total) for e in found.elements if e.given_total] == [(safe.id, "plant", 20)]
    assert (found.left_out, found.findings) == ((), ())


def test_a_class_matches_its_subclasses_and_a_name_no_class():
    model = box()
    wall = model.prism("IfcWallStandardCase", rectangle(12, 0, 4, 0.2), 0, 2, name="Garden")
    assert wall.id in {e.id for e in given(model, match="IfcWall", role="screen").elements if e.given_role}
    assert wall.id not in {e.id for e in given(model, match="*wall*", role="screen").elements if e.given_role}


def test_the_parts_of_a_whole_share_its_total():
    model = box()
    whole = model.add("IfcElementAssembly", [], 6, name="Sign")
    for x in (1, 3, 5):
        model.prism("IfcPlate", rectangle(x, 1, 2, 0.1), 6, 7, parent=whole)
    assert [e.given_total for e in given(model, match="Sign", total=6).elements[-3:]] == pytest.approx([2, 2, 2])


def test_the_role_of_a_whole_does_not_bring_back_its_reinforcement():
    model = box()
    whole = model.add("IfcElementAssembly", [], 3, name="Precast")
    for ifc_class in ("IfcBuildingElementProxy", "IfcReinforcingBar"):
        model.prism(ifc_class, rectangle(1, 1, 4, 0.3), 2.4, 2.8, parent=whole)
    assert [e.ifc_class for e in given(model, match="Precast", role="beam").elements if e.given_role] == [
        "IfcBuildingElementProxy"
    ]


def test_the_layers_of_a_whole_share_its_weight():
    model = box()
    whole = model.add("IfcWall", [], 0, name="Facing")
    for y in (-1.0, -1.1):
        for x in (0, 5):
            model.prism("IfcBuildingElementPart", rectangle(x, y, 5, 0.1), 0, 3, parent=whole)
    assert [e.given_weight for e in given(model, match="Facing", weight=3).elements[-4:]] == pytest.approx([1.5] * 4)


def test_only_its_global_id_brings_back_what_is_demolished():
    model = box()
    wall = model.wall((12, 0), (16, 0), 0, 3, name="Old", properties={"Pset_WallCommon": {"Status": "DEMOLISH"}})
    assert given(model, match=wall.id, role="wall").elements[-1].id == wall.id
    found = given(model, match="Old", role="wall")
    assert [left.fate for left in found.left_out] == ["demolished"]
    assert "left out. The model marks it for demolition." in found.findings[-1].message


def test_ignoring_a_shape_that_cannot_be_read_settles_its_warning():
    broken = """#9000=IFCCOLUMN('column',$,'C1',$,$,$,#9001,$,$);#9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));
    #9002=IFCSHAPEREPRESENTATION($,'Body','Brep',(#9999));"""
    data = with_records(box().to_bytes(), broken)
    assert [(left.fate, f.kind) for left in given(data).left_out for f in given(data).findings] == [
        ("unknown", "unreadable_shape")
    ]
    found = given(data, ignore=("C1",))
    assert ([left.fate for left in found.left_out], [f.level for f in found.findings]) == (["ignored"], ["info"])


def test_a_shape_that_cannot_be_read_takes_a_total_at_the_foot_of_its_box():
    boxed = """#9000=IFCCOLUMN('column',$,'C1',$,$,$,#9001,$,$);#9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));
    #9002=IFCSHAPEREPRESENTATION($,'Box','BoundingBox',(#9003));#9003=IFCBOUNDINGBOX(#9004,1.,1.,2.8);
    #9004=IFCCARTESIANPOINT((4.,2.,3.));"""
    found = given(with_records(box().to_bytes(), boxed), match="C1", total=70)
    block = found.elements[-1]
    assert (block.id, block.given_total, found.left_out, found.findings) == ("column", 70, (), ())
    assert block.bounds.mean(axis=0) == pytest.approx((4.5, 2.5, 3), abs=0.05)
