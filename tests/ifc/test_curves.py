"""Thin sections by their centre line, and rooms by their outline or as zones."""

import math

import numpy as np
import pytest

from bimloads.geometry.mesh import footprint, is_closed
from samples.builder import rectangle
from tests.ifc.models import box, number_of, read, volume, with_records
from tests.ifc.test_geometry import column

POINTS = "".join(
    f"#91{at}0=IFCCARTESIANPOINT(({x}.,{y}.));" for at, (x, y) in enumerate([(0, 0), (4, 0), (4, 2), (0, 2), (4, 1)])
)
LIST = "#9200=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(5.,1.),(4.,2.),(0.,2.)),$);"
HALF_CIRCLE = """#9201=IFCAXIS2PLACEMENT2D(#9140,$);#9202=IFCCIRCLE(#9201,1.);
#9203=IFCTRIMMEDCURVE(#9202,{},.PARAMETER.);
#9204=IFCPOLYLINE((#9100,#9110));#9205=IFCPOLYLINE((#9130,#9120));
#9206=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#9204);
#9207=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,{},#9203);#9208=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#9205);
#9300=IFCCOMPOSITECURVE((#9206,#9207,#9208),.F.);"""
SQUARE_U = "#9300=IFCPOLYLINE((#9100,#9110,#9120,#9130));"
ROUND_US = [
    LIST + "#9300=IFCINDEXEDPOLYCURVE(#9200,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5))),$);",
    LIST + "#9300=IFCINDEXEDPOLYCURVE(#9200,(IFCLINEINDEX((5,4)),IFCARCINDEX((4,3,2)),IFCLINEINDEX((2,1))),$);",
    HALF_CIRCLE.format("(#9110),(#9120),.T.", ".T."),
    HALF_CIRCLE.format("(IFCPARAMETERVALUE(1.570796327)),(IFCPARAMETERVALUE(4.71238898)),.F.", ".F."),
]
"""Two legs of 4 m, joined by half a circle of radius 1 m."""
THIN = "#9020=IFCCENTERLINEPROFILEDEF(.AREA.,$,#9300,0.02);#9021=IFCEXTRUDEDAREASOLID(#9020,#9005,#9006,3.);"


@pytest.mark.parametrize(
    ("curve", "length"),
    [(SQUARE_U, 10), (SQUARE_U.replace("#9130", "#9130,#9100"), 12), *((curve, 8 + math.pi) for curve in ROUND_US)],
)
def test_a_thin_section_has_its_length_times_its_thickness(curve, length):
    found, _ = column(POINTS + curve + THIN)
    assert volume(found.triangles) == pytest.approx(length * 0.02 * 3, rel=1e-3)


@pytest.mark.parametrize("curve", ["#9300=IFCPCURVE($,$);", POINTS.replace("(4.,", "(4.E300,") + SQUARE_U])
def test_a_centre_line_that_cannot_be_read_is_reported(curve):
    found, (finding,) = column(curve + THIN)
    assert (found, finding.kind) == (None, "unreadable_shape")


def room(curves, items="#9300", more=""):
    """A space on the upper storey, at z = 3 m, whose outline is drawn at z = 0."""
    data = box(room=None).to_bytes()
    storey = number_of(data, r"IFCBUILDINGSTOREY\(.*\+3")
    records = f"""#9000=IFCSPACE('room',$,'1',$,$,$,#9001,'Archive',$,$,$);#9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));
    #9002=IFCSHAPEREPRESENTATION($,'FootPrint','GeometricCurveSet',(#9003));#9003=IFCGEOMETRICCURVESET(({items}));
    #9004=IFCRELAGGREGATES('',$,$,$,{storey},(#9000));"""
    return read(with_records(data, records + POINTS + curves + more)).elements[-1]


@pytest.mark.parametrize(
    ("curves", "items", "area"),
    [
        (SQUARE_U, "#9300", 8),
        (ROUND_US[0] + "#9301=IFCPOLYLINE((#9130,#9100));", "#9300,#9301", 8 + math.pi / 2),
        (
            SQUARE_U.replace("#9130", "#9130,#9100")
            + "#9301=IFCCIRCLE(#9302,0.5);#9302=IFCAXIS2PLACEMENT2D(#9303,$);#9303=IFCCARTESIANPOINT((1.,1.));",
            "#9300,#9301",
            8 - math.pi / 4,
        ),
    ],
)
def test_an_outline_lies_flat_on_its_storey(curves, items, area):
    found = room(curves, items)
    assert footprint(found.triangles).area == pytest.approx(area, rel=1e-3)
    assert found.bounds[:, 2].tolist() == [3, 3]


def test_an_outline_with_a_height_is_a_prism():
    height = """#9010=IFCQUANTITYLENGTH('Height',$,$,2.5,$);#9011=IFCELEMENTQUANTITY('',$,'Q',$,$,(#9010));
    #9012=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#9000),#9011);"""
    found = room(SQUARE_U, more=height)
    assert is_closed(found.triangles)
    assert volume(found.triangles) == pytest.approx(20)


def test_a_space_whose_body_cannot_be_read_is_reported():
    data = box().to_bytes()
    records = """#9000=IFCSPACE('room',$,'1',$,$,$,#9001,'Archive',$,$,$);#9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));
    #9002=IFCSHAPEREPRESENTATION($,'Body','Brep',(#9999));"""
    assert [(f.kind, f.elements) for f in read(with_records(data, records)).findings] == [
        ("unreadable_space", ("room",))
    ]


def test_a_zone_is_a_space_where_there_is_none():
    model = box(room=None)
    model.space(rectangle(0, 0, 4, 6), 0, 2.8, "Office")
    zones = [
        model.prism("IfcSpatialZone", outline, z, z + 2.8, kind=kind)
        for outline, z, kind in (
            (rectangle(0, 0, 10, 6), 0, "OCCUPANCY"),
            (rectangle(0, 0, 10, 6), 3, None),
            (rectangle(0, 0, 4.2, 6), 0, "OCCUPANCY"),
            (rectangle(0, 0, 10, 6), 3, "THERMAL"),
            (rectangle(0, 0, 10, 6), 6, "CONSTRUCTION"),
        )
    ]
    found = read(model)
    beside, above = found.elements[-2:]
    assert [(zone.id, zone.role) for zone in (beside, above)] == [(zone.id, "space") for zone in zones[:2]]
    np.testing.assert_allclose(beside.bounds, [(4, 0, 0), (10, 6, 2.8)], atol=1e-3)
    assert {left.element for left in found.left_out} == {zone.id for zone in zones[2:]}
