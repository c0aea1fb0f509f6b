"""How much there is of each material, from quantities, solids and parts."""

import re

import pytest

from samples.builder import Builder, Material, rectangle
from samples.kit.solids import Prism
from tests.ifc.models import number_of, read, with_records

SQUARE = rectangle(0, 0, 4, 4)
MATERIALS = """#901=IFCMATERIAL('Timber',$,$);#902=IFCMATERIAL('Screed',$,$);
#904=IFCMATERIALCONSTITUENT('Core',$,#901,$,$);#905=IFCMATERIALCONSTITUENT('Top',$,#902,$,$);
#906=IFCMATERIALLAYER(#901,150.,$,$,$,$,$);#907=IFCMATERIALLAYER(#902,{top},$,$,$,$,$);
#900=IFCRELASSOCIATESMATERIAL('',$,$,$,(#SLAB),#903);#903={made_of};"""
CONSTITUENTS, LIST = "IFCMATERIALCONSTITUENTSET($,$,(#904,#905))", "IFCMATERIALLIST((#901,#902))"
LAYERS = "IFCMATERIALLAYERSET((#906,#907),$,$)"


def layers(made_of, more="", top="50."):
    """Of a slab in mm that is two solids, #ONE of 0.15 m and #TWO of 0.05 m."""
    model = Builder(unit="mm")
    model.add("IfcSlab", [Prism(SQUARE, 0, 0.15), Prism(SQUARE, 0.15, 0.2)])
    data = model.to_bytes()
    one, two = (number.decode() for number in re.findall(rb"(#\d+)=IFCEXTRUDEDAREASOLID", data))
    records = (MATERIALS.format(made_of=made_of, top=top) + more).replace("#ONE", one).replace("#TWO", two)
    (slab,) = read(with_records(data, records.replace("#SLAB", number_of(data, "IFCSLAB")))).elements
    return [(layer.material, layer.thickness, layer.fraction) for layer in slab.layers]


def widths(*named):
    text = "".join(
        f"#92{at}=IFCQUANTITYLENGTH('Width',$,$,{width},$);"
        f"#93{at}=IFCPHYSICALCOMPLEXQUANTITY('{name}',$,(#92{at}),'Layer',$,$);"
        for at, (name, width) in enumerate(named)
    )
    members = ",".join(f"#93{at}" for at in range(len(named)))
    return f"""{text}#910=IFCELEMENTQUANTITY('',$,'Q',$,$,({members}));
    #911=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#SLAB),#910);"""


def aspects(*names):
    return "".join(
        f"#94{at}=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({item}));#95{at}=IFCSHAPEASPECT((#94{at}),'{name}',$,.T.,$);"
        for at, (name, item) in enumerate(zip(names, ("#ONE", "#TWO"), strict=False))
    )


COLOURS = """#960=IFCSURFACESTYLE('Timber',.BOTH.,());#961=IFCSTYLEDITEM(#ONE,(#960),$);
#962=IFCSURFACESTYLE('Screed',.BOTH.,());#963=IFCPRESENTATIONSTYLEASSIGNMENT((#962));#964=IFCSTYLEDITEM(#TWO,(#963),$);"""
UNSIZED = [("Timber", None, None), ("Screed", None, None)]
MEASURED = [("Timber", None, pytest.approx(0.75)), ("Screed", None, pytest.approx(0.25))]


@pytest.mark.parametrize("names", [("Core", "Top"), ("Timber", "Screed")])
def test_constituents_take_their_widths_from_the_quantities(names):
    found = layers(CONSTITUENTS, widths((names[1], "50."), (names[0], "150.")))
    assert found == [("Timber", pytest.approx(0.15), None), ("Screed", pytest.approx(0.05), None)]


@pytest.mark.parametrize(("made_of", "more"), [(CONSTITUENTS, aspects("Core", "Top")), (LIST, COLOURS)])
def test_named_solids_are_measured(made_of, more):
    assert layers(made_of, more) == MEASURED


def test_solids_overrule_only_the_thicknesses_that_they_belie():
    assert layers(LAYERS, COLOURS, top="20.") == MEASURED
    assert [thickness for _, thickness, _ in layers(LAYERS, COLOURS)] == pytest.approx([0.15, 0.05])


@pytest.mark.parametrize(
    ("made_of", "more"), [(LIST, ""), (CONSTITUENTS, widths(("Top", "50."))), (CONSTITUENTS, aspects("Core"))]
)
def test_what_is_known_only_in_part_stays_a_mere_list(made_of, more):
    assert layers(made_of, more) == UNSIZED


def test_thicknesses_that_are_all_zero_are_unknown():
    model = Builder()
    model.prism("IfcSlab", SQUARE, 0, 0.2, material=((Material("Timber"), 0.0), (Material("Screed"), 0.0)))
    assert [(x.material, x.thickness, x.fraction) for x in read(model).elements[0].layers] == UNSIZED


def test_parts_give_their_materials_to_a_whole_that_has_its_own_body():
    model = Builder()
    slab = model.prism("IfcSlab", SQUARE, 0, 0.2)
    for name, bottom, top in (("Timber", 0, 0.15), ("Screed", 0.15, 0.2)):
        model.prism("IfcBuildingElementPart", SQUARE, bottom, top, parent=slab, material=Material(name))
    found = read(model)
    assert [(x.material, x.thickness, x.fraction) for x in found.elements[0].layers] == MEASURED
    assert [left.fate for left in found.left_out] == ["duplicate"] * 2
