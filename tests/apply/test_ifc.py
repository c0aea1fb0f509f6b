"""IFC analysis models."""

import ifcopenshell
import ifcopenshell.validate
import pytest

from bimloads.errors import InputError
from tests.apply.checks import assert_balanced, kinds, moment_of, received, row_of
from tests.apply.models import as_ifc, box, hall, office, office_model, portals

SOME = ("G", "S-1", "W000-a+", "W090-a+")
SECOND_MODEL = "#90=IFCSTRUCTURALANALYSISMODEL('0000000000000000000AAA',#5,'Annex',$,$,.LOADING_3D.,$,$,$,#15);"


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_each_schema_gets_valid_loads_where_they_belong(schema, apply):
    frame = box(walls=False)
    frame.bar((0, 0, 5.9), (12, 0, 5.9))
    done = apply(office(), text := as_ifc(frame, schema))
    ifc, log = received(done), ifcopenshell.validate.json_logger()
    written = assert_balanced(done, ifc, SOME)
    moved = row_of(done, "W000-a+").moment_moved
    assert written["W000-a+"][1] == pytest.approx(moment_of(office(), "W000-a+") + moved, abs=1)
    ifcopenshell.validate.validate(ifc.file, log)
    assert log.statements == []
    assert len(set(text.splitlines()) - set(done.files[0].read_text().splitlines())) == 2, "The units, and LoadedBy."
    assert ("self_weight_unmarked" in kinds(done)) == (schema == "IFC2X3")
    assert schema == "IFC2X3" or ifc.cases["G-self"].SelfWeightCoefficients == (0, 0, -1)
    assert apply(office(), done.files[0]).files[0].read_bytes() == done.files[0].read_bytes()


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_forces_are_in_the_axes_of_the_shared_placement(schema, apply):
    done = apply(hall(), as_ifc(portals(lambda x, y, z: (y, 50 - x, z)), schema, (50, 0, 0), (0, 1, 0)))
    assert (done.shift, done.turn) == ((0, 0, 0), 0)
    written = assert_balanced(done, cases=SOME)
    assert written["S-1"][1] == pytest.approx(moment_of(hall(), "S-1"), abs=0.1)


def test_the_engineers_combination_follows_our_case_into_the_next_run(apply):
    once = apply(hall(), as_ifc(portals()))
    file = ifcopenshell.open(once.files[0])
    own = file.createIfcStructuralLoadGroup(
        "1" * 22, None, "Mine", None, None, "LOAD_COMBINATION", "NOTDEFINED", "NOTDEFINED"
    )
    snow = next(case for case in file.by_type("IfcStructuralLoadCase") if case.Name == "S-1")
    file.createIfcRelAssignsToGroupByFactor("2" * 22, None, None, None, [snow], None, own, 1.5)
    (model,) = file.by_type("IfcStructuralAnalysisModel")
    model.LoadedBy = (own, *model.LoadedBy)
    again = apply(hall(), file.to_string())
    ifc = received(again)
    assert ifc.combinations["Mine"].IsGroupedBy[0].RelatedObjects == (ifc.cases["S-1"],)
    assert [group.Name for group in ifc.file.by_type("IfcStructuralAnalysisModel")[0].LoadedBy] == [
        g.Name for g in model.LoadedBy
    ]
    assert_balanced(again, ifc, SOME)


def test_one_of_several_models_is_chosen(apply):
    text = as_ifc(portals(), extra=SECOND_MODEL)
    assert "several_analysis_models" in kinds(apply(hall(), text), "warning")
    assert "several_analysis_models" not in kinds(apply(hall(), text, model="frame"))
    with pytest.raises(InputError, match="holds no structural members"):
        apply(hall(), text, model="Annex")
    with pytest.raises(InputError, match="It has: Frame, Annex"):
        apply(hall(), text, model="Shed")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (office_model().to_bytes().decode(), "holds no IfcStructuralAnalysisModel"),
        (
            as_ifc(portals()).replace("#101=IFCVERTEXPOINT", "#99=IFCVERTEXPOINT"),
            r'geometry of #\d+ "B1" is incomplete',
        ),
        (as_ifc(portals()).replace("#5,$,$,(#", "#5,$,$,(#9999,#"), "refers to a member that the file lacks"),
        (as_ifc(portals())[:3000], "truncated"),
    ],
    ids=["a building", "a vertex", "a member", "cut"],
)
def test_a_fault_is_named(text, words, apply):
    with pytest.raises(InputError, match=words):
        apply(hall(), text)
