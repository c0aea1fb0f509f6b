"""What property sets and quantities state: weights, volumes and demolition."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import bimloads
from bimloads.errors import InputError
from bimloads.ifc.source import source_from_bytes
from bimloads.ifc.stated.index import Stated
from samples.builder import Builder, rectangle
from tests.ifc.models import box, number_of, read, with_records
from tests.ifc.test_sorting import fates
from tests.support.hostile import SITE

G = 9.80665e-3
TONNE = "#9010=IFCSIUNIT(*,.MASSUNIT.,.MEGA.,.GRAM.);#9011=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);"


def stating(*values, ifc_class="IfcTank", on_type=False, change=lambda data: data):
    """The box with a 2 m³ thing in it that has some properties or quantities; and that thing's id."""
    model = box()
    thing = model.prism(ifc_class, rectangle(1, 1, 2, 1), 0, 1)
    data = change(model.to_bytes())
    number = number_of(data, rf"\w+\('{thing.id.replace('$', '[$]')}")
    members = ",".join(f"#{9020 + index}" for index in range(len(values)))
    records = "".join(f"#{9020 + index}=IFC{value};" for index, value in enumerate(values)) + TONNE
    holder = "IFCELEMENTQUANTITY('',$,'Q',$,$," if "QUANTITY" in values[0] else "IFCPROPERTYSET('',$,'P',$,"
    records += f"#9000={holder}({members}));#9001=IFCRELDEFINESBYPROPERTIES('',$,$,$,({number}),#9000);"
    if on_type:
        records = records.replace(f"BYPROPERTIES('',$,$,$,({number}),#9000)", f"BYTYPE('',$,$,$,({number}),#9002)")
        records += f"#9002={ifc_class.upper()}TYPE('',$,'T',$,$,(#9000),$,$,$,$);"
    return read(with_records(data, records)), thing.id


def single(name, value, unit="$"):
    return f"PROPERTYSINGLEVALUE('{name}',$,IFC{value},{unit})"


BOX = box().to_bytes()


@given(st.lists(st.none() | st.text("ab',(;$", min_size=1, max_size=12), max_size=8))
@example(["owner's a", "owner's b", "owner", "owner'", None, "owner's a"])
def test_each_property_is_found_by_its_own_name(names):
    written = ["$" if name is None else "'" + name.replace("'", "''") + "'" for name in names]
    records = "".join(f"#{9000 + n}=IFCPROPERTYSINGLEVALUE({name},$,$,$);" for n, name in enumerate(written))
    stated = Stated(source_from_bytes(with_records(BOX, records), "model").records)
    found = {record.number - 9000: name for name, record in stated.named(bool) if record.number >= 9000}
    assert found == {n: name for n, name in enumerate(names) if name}


@pytest.mark.parametrize(
    ("values", "weight"),
    [
        (["QUANTITYWEIGHT('GrossWeight',$,$,900.,$)", "QUANTITYWEIGHT('NetWeight',$,$,800.,$)"], 800 * G),
        (["QUANTITYWEIGHT('GrossWeight',$,#9010,0.9,$)", "QUANTITYWEIGHT('NetWeight',$,$,0.,$)"], 900 * G),
        ([single("Weight", "MASSMEASURE(500.)"), single("OperatingWeight", "MASSMEASURE(2500.)")], 2500 * G),
        ([single("Betriebsgewicht", "FORCEMEASURE(12000.)")], 12),
        ([single("Peso", "LABEL('1,5 t')")], 1500 * G),
        ([single("Weight (kg)", "REAL(640.)")], 640 * G),
        ([single("Weight", "REAL(640.)")], None),
        ([single("Weight", "LABEL('1,500 kg')")], None),
        ([single("Cast unit rebar weight", "MASSMEASURE(640.)")], None),
    ],
)
def test_a_weight_is_read_only_where_its_unit_is_known(values, weight):
    model, _ = stating(*values)
    assert (model.elements[-1].net_weight, model.findings) == (pytest.approx(weight), ())


def test_a_weight_in_a_wrong_unit_is_not_used():
    """5,000 g in 2 m³ is lighter than any foam."""
    in_grams = lambda data: data.replace(b".KILO.,.GRAM.", b"$,.GRAM.")  # noqa: E731
    model, thing = stating("QUANTITYWEIGHT('NetWeight',$,$,5000.,$)", change=in_grams)
    assert model.elements[-1].net_weight is None
    assert [finding.elements for finding in model.findings if finding.kind == "implausible_weight"] == [(thing,)]


@pytest.mark.parametrize(
    ("ifc_class", "weight"), [("IfcTank", 700 * G), ("IfcSpaceHeater", 700 * G), ("IfcBeam", None)]
)
def test_the_weight_of_a_type_holds_only_for_things_of_one_size(ifc_class, weight):
    model, thing = stating(single("Weight", "MASSMEASURE(700.)"), ifc_class=ifc_class, on_type=True)
    assert (model.elements[-1].id, model.elements[-1].net_weight) == (thing, pytest.approx(weight))


def test_the_parts_of_a_machine_share_its_weight():
    model = box()
    whole = model.add("IfcChiller", [], 6, properties={"Data": {"Weight": "30 kN"}})
    for x, length in ((1, 1), (2, 2)):
        model.prism("IfcBuildingElementProxy", rectangle(x, 1, length, 1), 6, 7, parent=whole)
    found = [(e.role, e.net_weight) for e in read(model).elements[-2:]]
    assert found == [("plant", pytest.approx(10)), ("plant", pytest.approx(20))]


@pytest.mark.parametrize(
    ("values", "volume"),
    [
        (["QUANTITYVOLUME('GrossVolume',$,$,2.2,$)", "QUANTITYVOLUME('NetVolume',$,#9011,1900.,$)"], 1.9),
        (["QUANTITYVOLUME('GrossVolume',$,$,2.2,$)"], None),
        (["QUANTITYVOLUME('Volumen',$,$,2.2,$)", "QUANTITYVOLUME('Netto-Volumen',$,$,2.,$)"], 2),
        ([single("Volume", "VOLUMEMEASURE(2.)")], 2),
    ],
)
def test_the_net_volume(values, volume):
    assert stating(*values, ifc_class="IfcWall")[0].elements[-1].net_volume == pytest.approx(volume)


@pytest.mark.parametrize(
    ("value", "demolished"),
    [
        ("PROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('DEMOLISH')),$)", True),
        (single("Status", "LABEL('Demolished')"), True),
        (single("Renovation Status", "LABEL('To Be Demolished')"), True),
        (single("Umbau-Status", "LABEL('Abbruch')"), True),
        (single("\\X2\\00C9\\X0\\tat de r\\X2\\00E9\\X0\\novation", "LABEL('A d\\X2\\00E9\\X0\\molir')"), True),
        (single("Renovatiestatus", "LABEL('Te slopen')"), True),
        (single("Phase Demolished", "LABEL('New Construction')"), True),
        (single("PhaseDemolished", "LABEL('Phase 2')"), True),
        (single("Fase de derribo", "TEXT('Fase 1')"), True),
        (single("Стадия сноса", "LABEL('Новая конструкция')"), True),
        (single("To be demolished", "BOOLEAN(.T.)"), True),
        (single("To be demolished", "BOOLEAN(.F.)"), False),
        (single("Status", "LABEL('EXISTING')"), False),
        (single("Status", "LABEL('Not to be demolished')"), False),
        (single("Phase Demolished", "LABEL('None')"), False),
        (single("Phase abgebrochen", "LABEL('Keine')"), False),
        (single("Phase Demolished", "LABEL('')"), False),
        (single("Phase Demolished By Original", "BOOLEAN(.T.)"), False),
        (single("Phase Created", "LABEL('Demolition')"), False),
        (single("Stift Abbruch", "LABEL('Rot')"), False),
    ],
)
@pytest.mark.parametrize("on_type", [False, True])
def test_the_marks_of_demolition(value, demolished, on_type):
    model, thing = stating(value, ifc_class="IfcWall", on_type=on_type)
    assert fates(model)[thing] == ("demolished" if demolished else "wall")
    assert [(finding.kind, finding.elements) for finding in model.findings] == [("demolished", (thing,))] * demolished


GONE = {"Pset_Common": {"Status": "DEMOLISH"}}


def test_parts_openings_and_fillings_go_with_what_is_demolished():
    model = box()
    kept = {part.id for part in model.parts}
    model.door(model.wall((12, 0), (16, 0), 0, 3, properties=GONE), at=2)
    model.slab(rectangle(12, 0, 4, 4), 3, parent=model.add("IfcRoof", [], 3, properties=GONE))
    found = read(model)
    assert {element.id for element in found.elements} == kept
    assert [left.fate for left in found.left_out] == ["demolished"] * 4


def test_a_demolished_window_leaves_its_hole():
    model = box()
    window = model.window(next(part for part in model.parts if part.line), at=2, properties=GONE)
    found = read(model)
    assert (found.elements[-1].role, found.elements[-1].filling) == ("opening", None)
    assert fates(found)[window.id] == "demolished"


def test_a_demolished_pitched_roof_takes_no_snow():
    """The flat roof that stays takes 0.8 s_k on 10 x 6 m."""
    model = box()
    for slope in ([(0, 0, 6), (10, 0, 6), (10, 3, 9), (0, 3, 9)], [(0, 3, 9), (10, 3, 9), (10, 6, 6), (0, 6, 6)]):
        model.roof([slope], properties=GONE)
    result = bimloads.calculate(model.to_bytes(), bimloads.parse_project(SITE))
    assert result.case_by_id["S-1"].resultant[2] == pytest.approx(-0.8 * SITE["en"]["s_k"] * 60)


def test_a_model_that_is_all_demolished_is_refused():
    model = Builder()
    model.wall((0, 0), (4, 0), 0, 3, properties=GONE)
    with pytest.raises(InputError, match="marked for demolition"):
        read(model)
