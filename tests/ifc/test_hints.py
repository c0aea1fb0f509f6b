"""What a file says of its elements, storeys and site."""

import re

import pytest
from ifcopenshell.ifcopenshell_wrapper import schema_by_name

from bimloads.building.model import Layer
from bimloads.ifc.classes import SPELLING, lineage
from bimloads.ifc.products import _PREDEFINED
from bimloads.ifc.sorting import by_class
from samples.builder import Builder, Material, rectangle
from tests.ifc.models import SCHEMAS, box, number_of, read, with_records

SQUARE = rectangle(0, 0, 4, 4)
UNTYPED = ("fixing", "reinforcement", "container", "notional")
"""The predefined types of these are never read."""


def slab(records, schema="IFC4", change=lambda data: data):
    """A model of one slab, which the records call #SLAB."""
    model = Builder(schema=schema, unit="mm")
    model.prism("IfcSlab", SQUARE, 0, 0.2)
    data = change(model.to_bytes())
    return read(with_records(data, records.replace("#SLAB", number_of(data, "IFCSLAB"))))


def made_of(definition, more=""):
    records = f"#901=IFCMATERIAL('Steel',$,'metal');#902=IFCMATERIAL('Oak',$,$);#903={definition};{more}"
    return slab(records + "#900=IFCRELASSOCIATESMATERIAL('',$,$,$,(#SLAB),#903);")


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_the_class_tables_agree_with_the_schemas(schema):
    for entity in schema_by_name(schema).entities():
        name, above = entity.name().upper(), entity.supertype()
        if not above or not (above.name() == "IfcProduct" or above.name().upper() in SPELLING):
            continue
        assert lineage(name)[0] == entity.name()
        assert above.name() in lineage(name)
        attributes = [attribute.name() for attribute in entity.all_attributes()]
        if by_class(lineage(name)) not in UNTYPED and "PredefinedType" in attributes:
            assert attributes.index("PredefinedType") == _PREDEFINED.get(name, 8), name


@pytest.mark.parametrize("schema", SCHEMAS)
def test_layers_have_metres_and_densities(schema):
    model = Builder(schema=schema, unit="ft")
    layers = ((Material("Betão", density=2400), 0.2), (Material("Screed"), 0.05))
    model.prism("IfcSlab", SQUARE, 0, 0.25, material=layers, kind="LANDING", name="Laje")
    (element,) = read(model).elements
    assert (element.role, element.subtype, element.name) == ("slab", "landing", "Laje")
    assert element.layers == (
        Layer("Betão", thickness=pytest.approx(0.2), density=2400),
        Layer("Screed", thickness=pytest.approx(0.05)),
    )


@pytest.mark.parametrize(
    ("definition", "more", "layers"),
    [
        ("IFCMATERIALLIST((#901,#902))", "", [Layer("Steel", "metal"), Layer("Oak")]),
        (
            "IFCMATERIALLAYERSETUSAGE(#904,.AXIS3.,.POSITIVE.,0.,$)",
            "#904=IFCMATERIALLAYERSET((#905,#906),$,$);#905=IFCMATERIALLAYER(#902,20.,$,$,$,'finish',$);"
            "#906=IFCMATERIALLAYER($,40.,.T.,$,$,$,$);",
            [Layer("Oak", "finish", 0.02), Layer("Air", thickness=0.04)],
        ),
        (
            "IFCMATERIALCONSTITUENTSET($,$,(#904,#905))",
            "#904=IFCMATERIALCONSTITUENT($,$,#901,0.25,$);#905=IFCMATERIALCONSTITUENT($,$,#902,$,$);",
            [Layer("Steel", "metal", fraction=0.25), Layer("Oak")],
        ),
        (
            "IFCMATERIALPROFILESETUSAGE(#904,$,$)",
            "#904=IFCMATERIALPROFILESET($,$,(#905),$);#905=IFCMATERIALPROFILE($,$,#901,$,$,$);",
            [Layer("Steel", "metal")],
        ),
        ("IFCMATERIALLIST((#903))", "", []),
    ],
)
def test_each_way_to_give_materials(definition, more, layers):
    assert list(made_of(definition, more).elements[0].layers) == layers


TONNES_PER_CUBIC_MM = """
#910=IFCSIUNIT(*,.MASSUNIT.,.MEGA.,.GRAM.);#911=IFCSIUNIT(*,.VOLUMEUNIT.,.MILLI.,.CUBIC_METRE.);
#912=IFCDERIVEDUNITELEMENT(#910,1);#913=IFCDERIVEDUNITELEMENT(#911,-1);
#914=IFCDERIVEDUNIT((#912,#913),.MASSDENSITYUNIT.,$);"""


@pytest.mark.parametrize(
    ("value", "unit", "density", "findings"),
    [("7850.", "$", 7850, 0), ("7.85E-9", "#914", 7850, 0), ("0.", "$", None, 0), ("7.85E-9", "$", None, 1)],
)
def test_a_density_is_converted_or_else_left_out(value, unit, density, findings):
    stated = f"#904=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE({value}),{unit});"
    model = made_of(
        "IFCMATERIALLIST((#901))", f"{stated}#905=IFCMATERIALPROPERTIES($,$,(#904),#901);{TONNES_PER_CUBIC_MM}"
    )
    assert (model.elements[0].layers[0].density, len(model.findings)) == (pytest.approx(density), findings)


def test_a_density_in_the_projects_unit():
    records = "#901=IFCMATERIAL('Oak');#902=IFCGENERALMATERIALPROPERTIES(#901,$,$,7.E-10);" + TONNES_PER_CUBIC_MM
    records += "#900=IFCRELASSOCIATESMATERIAL('',$,$,$,(#SLAB),#901);"
    model = slab(records, "IFC2X3", lambda data: data.replace(b"UNITASSIGNMENT((", b"UNITASSIGNMENT((#914,"))
    assert model.elements[0].layers[0].density == pytest.approx(700)


def test_a_type_gives_its_name_kind_material_and_density():
    (element,) = slab("""#901=IFCSLABTYPE('',$,'Deck 200',$,$,(#905),$,$,$,.ROOF.);#902=IFCMATERIAL('CLT',$,$);
    #903=IFCRELDEFINESBYTYPE('',$,$,$,(#SLAB),#901);#904=IFCRELASSOCIATESMATERIAL('',$,$,$,(#901),#902);
    #905=IFCPROPERTYSET('',$,'Structure',$,(#906));
    #906=IFCPROPERTYSINGLEVALUE('Rohdichte',$,IFCMASSDENSITYMEASURE(480.),$);""").elements
    assert (element.type_name, element.subtype, element.layers) == ("Deck 200", "roof", (Layer("CLT", density=480),))


def test_parts_and_wholes():
    model = Builder()
    roof = model.add("IfcRoof", [], 3, material=Material("Tiles"))
    model.prism("IfcSlab", SQUARE, 3, 3.2, parent=roof)
    layered = model.add("IfcSlab", [], 0, kind="FLOOR")
    model.prism("IfcBuildingElementPart", SQUARE, 0, 0.2, parent=layered)
    solid = model.wall((0, 0), (4, 0), 0, 3)
    model.prism("IfcBuildingElementPart", rectangle(0, 0, 4, 0.1), 0, 3, parent=solid)
    deck, layer, wall = read(model).elements
    assert (deck.parent, deck.parent_role, deck.layers) == (roof.id, "roof", (Layer("Tiles"),))
    assert (layer.role, layer.subtype, layer.parent, layer.storey) == ("slab", "floor", layered.id, wall.storey)
    assert wall.id == solid.id


def test_planting_is_a_proxy_and_ground_is_terrain():
    model = box()
    model.mesh("IfcGeographicElement", [[(-9, -9, 0), (30, -9, 0), (30, 30, 2)]], name="Mesh")
    model.prism("IfcGeographicElement", rectangle(12, 0, 5, 5), 0, 9, name="Oak")
    assert [element.role for element in read(model).elements[-2:]] == ["terrain", "proxy"]


def test_elements_with_the_same_global_id_are_told_apart():
    model = Builder()
    first, second = (model.wall((0, y), (4, y), 0, 3) for y in (0, 4))
    found = read(model.to_bytes().replace(second.id.encode(), first.id.encode()))
    assert [element.id for element in found.elements] == [first.id, f"{first.id}~2"]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_space_has_its_names_classification_and_properties(schema):
    model = box(schema=schema)
    stated = {"Pset_SpaceCommon": {"Category": "Archive", "PubliclyAccessible": True, "NetPlannedArea": 9.0}}
    space = model.space(SQUARE, 0, 3, "Arquivo", name="1.02", properties=stated)
    space.classification, space.solids = ("Uniclass", "SL_25_70_02", "Archives"), []
    found = read(model).elements[-1]
    assert (found.name, found.long_name, len(found.triangles)) == ("1.02", "Arquivo", 0)
    assert found.classifications == ("Uniclass | SL_25_70_02 | Archives",)
    assert found.properties == {"Pset_SpaceCommon.Category": "Archive", "Pset_SpaceCommon.PubliclyAccessible": "True"}


def test_zones_enumerations_and_the_buildings_occupancy():
    data = box(name="Casa").to_bytes()
    space, building = number_of(data, "IFCSPACE"), number_of(data, r"IFCBUILDING\(")
    model = read(
        with_records(
            data,
            f"""#901=IFCZONE('',$,'Flat 1',$,$,$);#902=IFCRELASSIGNSTOGROUP('',$,$,$,({space}),$,#901);
            #903=IFCPROPERTYENUMERATEDVALUE('OccupancyType',$,(IFCLABEL('Hotel')),$);
            #904=IFCPROPERTYSET('',$,'Use',$,(#903));#905=IFCRELDEFINESBYPROPERTIES('',$,$,$,({space},{building}),#904);""",
        )
    )
    found = next(element for element in model.elements if element.role == "space")
    assert found.properties == {"IfcZone.Name": "Flat 1", "Use.OccupancyType": "Hotel"}
    assert model.use_hints == ("Hotel", "Casa")


def with_storeys(data, placed, elevation):
    """Take the storeys' placements away, or give them all one elevation."""
    storey = rb"(IFCBUILDINGSTOREY\((?:[^,]*,){5})(#\d+)(,.*,)([^,]*)\);"
    return re.sub(storey, lambda m: m[1] + (m[2] if placed else b"$") + m[3] + (elevation or m[4]) + b");", data)


@pytest.mark.parametrize(
    ("placed", "elevation", "measured"),
    [(True, None, 0), (True, b"0.", 0), (True, b"$", 0), (False, None, 0), (False, b"$", 1), (False, b"0.", 1)],
)
def test_storey_levels_come_from_whatever_is_usable(placed, elevation, measured):
    model = read(with_storeys(box(unit="mm", offset=(0, 0, 120)).to_bytes(), placed, elevation))
    assert [(storey.name, storey.z) for storey in model.storeys] == [("Level +0.00", 120), ("Level +3.00", 123)]
    assert [finding.level for finding in model.findings] == ["info"] * measured


MAP = "#900=IFCMAPCONVERSION($,$,500000.,6000000.,0.,{},$);"
TURNED = MAP.format("0.5,0.8660254037844386")
"""The model's x axis points 60° north of east, so north is 30° anticlockwise from x, or 60° clockwise from y."""
OLD_MAP = """#900=IFCPROPERTYSET('',$,'ePSet_MapConversion',$,(#901,#902));
#901=IFCPROPERTYSINGLEVALUE('XAxisAbscissa',$,IFCREAL(0.),$);#902=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,IFCREAL(-1.),$);"""


@pytest.mark.parametrize(
    ("schema", "stated", "records", "north", "warnings"),
    [
        ("IFC4", None, "", None, 0),
        ("IFC2X3", -50, "", -50, 0),
        ("IFC4", None, TURNED, -60, 0),
        ("IFC4X3", 0, TURNED, -60, 0),
        ("IFC4", 20, MAP.format("$,$"), 20, 0),
        ("IFC4", -58, TURNED, -58, 0),
        ("IFC4", 60, TURNED, -60, 1),
        ("IFC2X3", None, OLD_MAP, 90, 0),
    ],
)
def test_true_north(schema, stated, records, north, warnings):
    model = read(with_records(box(schema=schema, north=stated).to_bytes(), records))
    assert (model.north, len(model.findings)) == (pytest.approx(north), warnings)
