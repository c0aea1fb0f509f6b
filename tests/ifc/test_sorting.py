"""Each product with a body is an element or is left out with a reason, and plant is found in any class."""

import gzip

import ifcopenshell
import pytest
from ifcopenshell.ifcopenshell_wrapper import schema_by_name

from bimloads.ifc.classes import SPELLING
from bimloads.ifc.meshing import meshers
from samples.builder import Builder, rectangle
from tests.ifc.models import SCHEMAS, box, number_of, read, with_records
from tests.support.needs import shared


def fates(model):
    return {e.id: e.role for e in model.elements} | {left.element: left.fate for left in model.left_out}


def assert_all_accounted(data):
    file, model = ifcopenshell.file.from_string(data.decode("latin-1")), read(data)
    shaped = [product for product in file.by_type("IfcProduct") if product.Representation]
    bodies = {
        product.GlobalId: product.is_a()
        for product in shaped
        if any(shown.RepresentationIdentifier == "Body" for shown in product.Representation.Representations)
    }
    found = [(e.id, e.ifc_class) for e in model.elements] + [(e.element, e.ifc_class) for e in model.left_out]
    assert len(found) == len(dict(found))
    assert bodies.items() <= dict(found).items()
    assert all(left.reason for left in model.left_out)
    return model


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_product_of_every_class_has_exactly_one_fate(schema):
    model, entities = box(schema=schema), schema_by_name(schema.replace("X3", "X3_ADD2").replace("2X3_ADD2", "2X3"))
    for entity in entities.entities():
        if entity.name().upper() in SPELLING and not entity.is_abstract() and entity.name() != "IfcOpeningElement":
            model.prism(entity.name(), rectangle(1, 1, 1, 1), 0, 1)
    found = assert_all_accounted(model.to_bytes())
    assert {left.fate for left in found.left_out} == {"furniture", "services", "duplicate", "ignored", "in_parts"}


@pytest.mark.parametrize("name", ["models/bonsai-simple-house", "models/grethes-hus", "more-models/toilet-block"])
def test_so_has_each_product_of_a_public_model(name):
    assert assert_all_accounted(gzip.decompress(shared(f"{name}.ifc.gz").read_bytes())).left_out


def test_a_class_of_no_known_schema_is_read_as_a_proxy():
    model = box()
    thing = model.prism("IfcColumn", rectangle(1, 1, 1, 1), 0, 1)
    found = read(model.to_bytes().replace(b"IFCCOLUMN(", b"IFCPYLON(")).elements[-1]
    assert (found.id, found.role, found.ifc_class) == (thing.id, "proxy", "IFCPYLON")


@pytest.mark.parametrize(
    ("ifc_class", "name", "role", "subtype"),
    [
        ("IfcUnitaryEquipment", "", "plant", ""),
        ("IfcTank", "", "plant", ""),
        ("IfcSolarDevice", "", "plant", "solar"),
        ("IfcFlowTerminal", "Solcelle vinklet", "plant", "solar"),
        ("IfcBuildingElementProxy", "Painel fotovoltaico", "plant", "solar"),
        ("IfcFurniture", "Wärmepumpe", "plant", ""),
        ("IfcBuildingElementProxy", "Chiller plinth", "proxy", ""),
        ("IfcBuildingElementProxy", "PVC sheet", "proxy", ""),
    ],
)
def test_plant_by_its_class_or_its_name(ifc_class, name, role, subtype):
    model = box()
    model.prism(ifc_class, rectangle(1, 1, 2, 1), 0, 1, name=name)
    found = read(model).elements[-1]
    assert (found.ifc_class, found.role, found.subtype) == (ifc_class, role, subtype)


@pytest.mark.parametrize(
    ("ifc_class", "typed", "fate"),
    [
        ("IfcDistributionElement", "CHILLER", "plant"),
        ("IfcEnergyConversionDevice", "COOLEDBEAM", "services"),
        ("IfcBuildingElementProxy", "TANK", "plant"),
        ("IfcBuildingElementProxy", "FURNITURE", "furniture"),
        ("IfcWall", "TANK", "wall"),
    ],
)
def test_a_generic_class_is_told_by_its_type(ifc_class, typed, fate):
    model = box(schema="IFC2X3")
    thing = model.prism(ifc_class, rectangle(1, 1, 2, 1), 0, 1)
    data = model.to_bytes()
    number = number_of(data, rf"\w+\('{thing.id.replace('$', '[$]')}")
    records = f"#9001=IFC{typed}TYPE('',$,'T',$,$,$,$,$,$,$);#9002=IFCRELDEFINESBYTYPE('',$,$,$,({number}),#9001);"
    assert fates(read(with_records(data, records)))[thing.id] == fate


@pytest.mark.parametrize("options", [{}, {"unit": "mm", "schema": "IFC2X3", "rotation": 30, "offset": (500, 90, 7)}])
def test_what_stands_bulky_on_a_roof_is_plant_and_nothing_indoors_is_meshed(options, monkeypatch):
    model, texts, original = box(**options), [], meshers.ifclite
    duct = model.beam((1, 1, 6.9), (7, 1, 6.9), 0.6, 0.6)
    duct.ifc_class = "IfcFlowSegment"
    expected = {
        duct: "plant",
        model.prism("IfcFurnishingElement", rectangle(1, 3, 2, 1), 6, 7.2): "plant",
        model.prism("IfcFlowSegment", rectangle(8, 4, 0.8, 0.8), 0, 7.5): "plant",
        model.prism("IfcFlowSegment", rectangle(5, 3, 0.1, 0.1), 0, 7): "services",
        model.prism("IfcFlowTerminal", rectangle(6, 3, 1, 1), 5.7, 6.1): "services",
        model.prism("IfcFurnishingElement", rectangle(4, 5, 0.5, 0.5), 6, 6.9): "furniture",
        model.prism("IfcFlowSegment", rectangle(1.2345, 1, 6, 0.6), 5, 5.6): "services",
        model.prism("IfcFurnishingElement", rectangle(1.2345, 3, 2, 1), 3, 5): "furniture",
        model.prism("IfcFurnishingElement", rectangle(1.2345, -3, 2, 1), 0, 2): "furniture",
    }
    model.slab(rectangle(0, -4, 10, 4), 0)
    monkeypatch.setattr(meshers, "ifclite", lambda extract, **o: texts.append(extract.text) or original(extract, **o))
    found = fates(read(model))
    assert [found[part.id] for part in expected] == list(expected.values())
    assert not any(b"1.2345" in text or b"1234.5" in text for text in texts)


def test_furniture_in_a_room_with_no_roof_stays_furniture():
    model = Builder()
    model.parts.remove(model.building(10, 6, 6, storeys=2).roofs[0])
    wardrobe = model.prism("IfcFurniture", rectangle(1, 3, 2, 1), 3, 5)
    assert fates(read(model))[wardrobe.id] == "furniture"


def test_a_plate_named_as_a_solar_panel_is_plant_unless_it_is_the_roof():
    model = box()
    (row,) = model.roof([[(1, 1, 6.2), (9, 1, 6.2), (9, 2, 6.7), (1, 2, 6.7)]], 0.04, "IfcRoof", name="PV panels")
    carport = model.slab(rectangle(10, 0, 3, 5), 2.5, 0.04, name="PV panels")
    model.slab(rectangle(10, 0, 3, 5), 0)
    found = read(model)
    assert (fates(found)[row.id], fates(found)[carport.id]) == ("plant", "slab")
    assert [(finding.kind, finding.elements) for finding in found.findings] == [("solar_by_name", (row.id,))]


def test_small_pumps_fixings_and_provisions_for_voids_are_left_out():
    model = box()
    expected = {
        model.prism("IfcPump", rectangle(1, 1, 0.3, 0.2), 0, 0.3): "services",
        model.prism("IfcDiscreteAccessory", rectangle(2, 1, 0.2, 0.2), 0, 0.02): "services",
        model.prism("IfcDiscreteAccessory", rectangle(3, 1, 2, 0.2), 0, 1): "proxy",
        model.prism("IfcBuildingElementProxy", rectangle(3, 3, 2, 1), 0, 1, kind="PROVISIONFORVOID"): "ignored",
    }
    found = fates(read(model))
    assert [found[part.id] for part in expected] == list(expected.values())


def test_sanitary_fittings_have_a_kind_and_a_place():
    model = box(unit="mm", offset=(100, 0, 0))
    model.prism("IfcSanitaryTerminal", rectangle(1, 1, 0.4, 0.6), 3, 3.4, kind="TOILETPAN")
    model.prism("IfcFlowTerminal", rectangle(2, 1, 0.4, 0.6), 0.7, 0.9, name="Waschbecken")
    model.prism("IfcBuildingElementProxy", rectangle(3, 1, 1.8, 0.8), 0, 0.6, name="Banheira")
    model.prism("IfcFlowTerminal", rectangle(5, 1, 0.2, 0.2), 0.7, 0.9, name="Toilet paper holder")
    model.prism("IfcBuildingElementProxy", rectangle(6, 1, 3, 3), 0, 2.5, name="WC")
    assert [(fitting.kind, fitting.position) for fitting in read(model).fittings] == [
        ("toilet", pytest.approx((101.2, 1.3, 3.2))),
        ("basin", pytest.approx((102.2, 1.3, 0.8))),
        ("bath", pytest.approx((103.9, 1.4, 0.3))),
    ]


def test_a_mapped_shape_is_found_where_its_mapping_puts_it():
    """A 0.4 m cube, doubled in size, turned a quarter and moved to (5, 2, 3), has its middle at (4.6, 2.4, 3.4)."""
    records = """#9000=IFCSANITARYTERMINAL('wc',$,$,$,$,$,#9001,$,.URINAL.);
    #9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));#9002=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#9003));
    #9003=IFCMAPPEDITEM(#9004,#9005);#9004=IFCREPRESENTATIONMAP($,#9006);
    #9005=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#9009,$,#9010,2.,$);#9009=IFCDIRECTION((0.,1.,0.));
    #9010=IFCCARTESIANPOINT((5.,2.,3.));#9006=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#9007));
    #9007=IFCTRIANGULATEDFACESET(#9008,$,$,((1,2,3)),$);
    #9008=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(0.4,0.,0.),(0.4,0.4,0.4)));"""
    (fitting,) = read(with_records(box().to_bytes(), records)).fittings
    assert fitting.position == pytest.approx((4.6, 2.4, 3.4))
