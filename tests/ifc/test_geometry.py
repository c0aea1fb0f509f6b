"""Meshes: right in any unit and at any place, from either mesher."""

import math
import subprocess
import sys

import numpy as np
import pytest

import bimloads
from bimloads.ifc.meshing import meshers
from samples.builder import Builder, rectangle
from tests.ifc.models import SCHEMAS, box, number_of, read, volume, with_records
from tests.support.hostile import SITE

FAR = (512_345.678, 6_012_345.123, 0.0)
BLOCK = "#9020=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.);#9021=IFCEXTRUDEDAREASOLID(#9020,#9005,#9006,3.);"
"""2 x 1 x 3 m, standing on the origin."""


def wall_with_window(**options):
    model = Builder(**options)
    model.window(model.wall((0, 0), (5, 0), 0, 3, 0.2), at=2, width=1.2, height=1.5, sill=1)
    return model


def column(records, shapes="('Body','SweptSolid',(#9021))", placement="$"):
    """The box and a column of some geometry: the column as it is read, or None, and the findings."""
    data = box().to_bytes()
    context = number_of(data, "IFCGEOMETRICREPRESENTATIONSUB")
    shown = {f"#{9010 + index}": shape[1:] for index, shape in enumerate(shapes.split(";"))}
    text = "".join(f"{number}=IFCSHAPEREPRESENTATION({context},{shape};" for number, shape in shown.items())
    text += f"""#9000=IFCCOLUMN('column',$,'C1',$,$,{placement},#9001,$,$);
    #9001=IFCPRODUCTDEFINITIONSHAPE($,$,({",".join(shown)}));
    #9004=IFCCARTESIANPOINT((0.,0.,0.));#9005=IFCAXIS2PLACEMENT3D(#9004,$,$);#9006=IFCDIRECTION((0.,0.,1.));"""
    model = read(with_records(data, text + records))
    return next((element for element in model.elements if element.id == "column"), None), model.findings


@pytest.mark.parametrize("unit", ["m", "mm", "ft", "in"])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_wall_less_its_opening_in_any_schema_and_unit(schema, unit):
    wall, opening, window = read(wall_with_window(schema=schema, unit=unit)).elements
    assert volume(wall.triangles) == pytest.approx((5 * 3 - 1.2 * 1.5) * 0.2, rel=1e-5)
    np.testing.assert_allclose(wall.bounds, [(0, -0.1, 0), (5, 0.1, 3)], atol=1e-5)
    np.testing.assert_allclose(window.bounds[:, ::2], [(1.4, 1), (2.6, 2.5)], atol=1e-5)
    assert (opening.host, opening.filling, window.host, window.storey) == (wall.id, window.id, wall.id, wall.storey)


@pytest.mark.parametrize("unit", ["m", "mm"])
def test_a_model_turned_and_moved_6000_km_has_the_same_triangles(unit):
    cos, sin = math.cos(math.radians(37)), math.sin(math.radians(37))
    near, far = read(wall_with_window(unit=unit)), read(wall_with_window(unit=unit, offset=FAR, rotation=37))
    for here, there in zip(near.elements, far.elements, strict=True):
        back = (there.triangles - FAR) @ [(cos, -sin, 0), (sin, cos, 0), (0, 0, 1)]
        np.testing.assert_allclose(back, here.triangles, atol=1e-7)


def test_shapes_drawn_in_map_coordinates_keep_their_precision():
    model, (x, y, _) = Builder(), FAR
    model.window(model.wall((x, y), (x + 5, y), 0, 3, 0.2), at=2, width=1.2, height=1.5, sill=1)
    model.roof([[(x, y, 3), (x + 5, y, 3), (x + 5, y + 4.1, 4), (x, y + 4.1, 4)]])
    model.prism("IfcColumn", rectangle(0.123, 0.123, 0.3, 0.3), 0, 3)
    wall, _, _, roof, near = read(model).elements
    assert volume(wall.triangles) == pytest.approx(2.64, rel=1e-6)
    np.testing.assert_allclose(roof.bounds[:, :2] - (x, y), [(0, 0), (5, 4.1)], atol=1e-6)
    np.testing.assert_allclose(near.bounds[0], (0.123, 0.123, 0), atol=1e-6)


def test_an_opening_drawn_in_map_coordinates_cuts_a_placed_element_exactly():
    x, y, _ = FAR
    placed = f"""#9030=IFCCARTESIANPOINT(({x},{y},0.));#9031=IFCAXIS2PLACEMENT3D(#9030,$,$);
    #9032=IFCLOCALPLACEMENT($,#9031);#9033=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.3,0.3);
    #9034=IFCEXTRUDEDAREASOLID(#9033,#9031,#9006,4.);#9035=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#9034));
    #9036=IFCPRODUCTDEFINITIONSHAPE($,$,(#9035));#9037=IFCOPENINGELEMENT('hole',$,$,$,$,$,#9036,$,$);
    #9038=IFCRELVOIDSELEMENT('',$,$,$,#9000,#9037);"""
    found, _ = column(BLOCK + placed, placement="#9032")
    assert volume(found.triangles) == pytest.approx(6 - 0.27, rel=1e-6)
    assert np.abs(found.triangles[..., 1] - y).min() == pytest.approx(0.15, abs=1e-6)


def test_a_foot_that_is_defined_in_inches():
    data = wall_with_window(unit="ft").to_bytes()
    metre, dimensions = number_of(data, r"IFCSIUNIT\(\*,.LENGTH"), number_of(data, "IFCDIMENSIONAL")
    inch = f"#9000=IFCCONVERSIONBASEDUNIT({dimensions},.LENGTHUNIT.,'inch',#9001);"
    inch += f"#9001=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.0254),{metre});"
    data = with_records(data.replace(f"(0.3048),{metre}".encode(), b"(12.),#9000"), inch)
    assert volume(read(data).elements[0].triangles) == pytest.approx(2.64, rel=1e-5)


def test_both_meshers_give_the_same_loads(monkeypatch):
    model = Builder(unit="mm", rotation=20)
    house = model.building(15, 10, 6, "duopitch", storeys=2, overhang=0.5, room="Bedroom")
    model.window(house.walls[0], at=3)
    model.door(house.walls[1], at=4)
    model.column((7, 5), 0, 2.8)
    first = bimloads.calculate(model.to_bytes(), bimloads.parse_project(SITE))
    monkeypatch.setattr(meshers, "ifclite", lambda *_, **__: {})
    second = bimloads.calculate(model.to_bytes(), bimloads.parse_project(SITE))
    assert [(case.id, len(case.loads)) for case in first.cases] == [(case.id, len(case.loads)) for case in second.cases]
    for one, other in zip(first.cases, second.cases, strict=True):
        assert one.resultant == pytest.approx(other.resultant, rel=1e-4, abs=0.01)


def test_a_plain_model_is_read_and_written_without_importing_ifcopenshell(tmp_path):
    script = """import pathlib, sys
from bimloads.ifc import read, source, write
read.read_model(source.open_source(pathlib.Path(sys.argv[1])))
sys.exit("ifcopenshell" in sys.modules)"""
    subprocess.run([sys.executable, "-c", script, wall_with_window().write(tmp_path / "a.ifc")], check=True)


def test_an_item_that_ifclite_would_leave_out_goes_to_ifcopenshell():
    ellipse = """#9030=IFCCARTESIANPOINT((5.,0.));#9031=IFCAXIS2PLACEMENT2D(#9030,$);
    #9032=IFCELLIPSEPROFILEDEF(.AREA.,$,#9031,2.,1.);#9033=IFCEXTRUDEDAREASOLID(#9032,#9005,#9006,3.);"""
    found, findings = column(BLOCK + ellipse, "('Body','SweptSolid',(#9021,#9033))")
    assert (volume(found.triangles), findings) == (pytest.approx(6 + 6 * math.pi, rel=0.002), ())


def test_a_solid_from_ifcopenshell_faces_outwards():
    found, _ = column("#9021=IFCRECTANGULARPYRAMID(#9005,1.,2.,3.);", "('Body','CSG',(#9021))")
    assert volume(found.triangles) == pytest.approx(2)


@pytest.mark.parametrize(
    "broken",
    [
        {"records": BLOCK.replace("3.)", "0.)")},
        {"records": BLOCK.replace("(#9020,#9005", "(#9020,#9999")},
        {"records": BLOCK, "shapes": "('Body','SweptSolid',(#9021,#9999))"},
        {"records": BLOCK, "placement": "#9999"},
        {"records": "#9021=IFCBOUNDINGBOX(#9004,1.,1.,3.);", "shapes": "('Box','BoundingBox',(#9021))"},
    ],
)
def test_what_cannot_be_meshed_is_reported(broken):
    found, (finding,) = column(**broken)
    assert (found, finding.level, finding.elements) == (None, "warning", ("column",))
    assert "1 (C1)" in finding.message


def test_the_body_is_meshed_and_not_the_clearance():
    clearance = "#9022=IFCEXTRUDEDAREASOLID(#9020,#9005,#9006,9.);"
    found, _ = column(BLOCK + clearance, "('Clearance','SweptSolid',(#9022));('Body','SweptSolid',(#9021))")
    assert volume(found.triangles) == pytest.approx(6)


def test_a_round_column_given_as_a_proxy_is_meshed_finely():
    data = box().to_bytes()
    circle = BLOCK.replace("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.)", "IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.5)")
    proxy = "#9100=IFCBUILDINGELEMENTPROXY('proxy',$,$,$,$,$,#9101,$,$);#9101=IFCPRODUCTDEFINITIONSHAPE($,$,(#9102));"
    proxy += f"#9102=IFCSHAPEREPRESENTATION({number_of(data, 'IFCGEOMETRICREP')},'Body','SweptSolid',(#9021));"
    axes = "#9004=IFCCARTESIANPOINT((0.,0.,0.));#9005=IFCAXIS2PLACEMENT3D(#9004,$,$);#9006=IFCDIRECTION((0.,0.,1.));"
    found = read(with_records(data, circle + proxy + axes)).elements[-1]
    assert volume(found.triangles) == pytest.approx(3 * math.pi / 4, rel=0.015)


def test_a_column_on_a_grid():
    """The axes y = 2 and x = 7, each moved to its left, on a grid 1 m up: (7 - 0.25, 2 + 0.5, 1)."""
    points = "".join(
        f"#{9030 + n}=IFCCARTESIANPOINT(({p}));" for n, p in enumerate(["0.,2.", "9.,2.", "7.,0.", "7.,5."])
    )
    grid = """#9034=IFCPOLYLINE((#9030,#9031));#9035=IFCPOLYLINE((#9032,#9033));
    #9036=IFCGRIDAXIS('A',#9034,.T.);#9037=IFCGRIDAXIS('1',#9035,.T.);
    #9038=IFCCARTESIANPOINT((0.,0.,1.));#9039=IFCAXIS2PLACEMENT3D(#9038,$,$);#9040=IFCLOCALPLACEMENT($,#9039);
    #9041=IFCGRID('grid',$,$,$,$,#9040,$,(#9036),(#9037),$,$);
    #9042=IFCVIRTUALGRIDINTERSECTION((#9036,#9037),(0.5,0.25));#9043=IFCGRIDPLACEMENT(#9042,$);"""
    found, _ = column(BLOCK + points + grid, placement="#9043")
    np.testing.assert_allclose(found.bounds, [(5.75, 2, 1), (7.75, 3, 4)], atol=1e-6)


def test_a_tilted_placement_with_a_skew_reference_direction():
    """z along the world's y, and x the part of (1, 1, 0) that is square to it."""
    tilted = """#9030=IFCDIRECTION((0.,2.,0.));#9031=IFCDIRECTION((1.,1.,0.));#9032=IFCCARTESIANPOINT((1.,1.,1.));
    #9033=IFCAXIS2PLACEMENT3D(#9032,#9030,#9031);#9034=IFCLOCALPLACEMENT($,#9033);"""
    found, _ = column(BLOCK + tilted, placement="#9034")
    np.testing.assert_allclose(found.bounds, [(0, 1, 0.5), (2, 4, 1.5)], atol=1e-6)
    assert volume(found.triangles) == pytest.approx(6)


def test_a_wall_that_its_opening_replaces_is_gone_without_a_warning(monkeypatch):
    model = box()
    model.opening(model.wall((20, 0), (24, 0), 0, 3), at=2, width=4.2, height=3.2, sill=-0.1)
    monkeypatch.delattr(meshers, "open_shell")
    found = read(model)
    assert ([element.role for element in found.elements].count("wall"), found.findings) == (8, ())


def test_the_openings_of_a_whole_cut_its_parts():
    model = Builder()
    whole = model.add("IfcRoof", [], 3)
    model.prism("IfcSlab", rectangle(0, 0, 5, 4), 3, 3.2, parent=whole)
    model.prism("IfcOpeningElement", rectangle(1, 1, 1, 2), 2, 4, parent=whole)
    assert volume(read(model).elements[0].triangles) == pytest.approx(18 * 0.2, rel=1e-4)


def test_equal_walls_are_meshed_once_and_nearly_equal_ones_are_not(monkeypatch):
    model, counts, original = Builder(storeys={0: "0", 3: "1", 6: "2"}), [], meshers.ifclite
    for z, width in ((0, 1.0), (3, 1.0), (6, 1.01)):
        model.opening(model.wall((0, 0), (5, 0), z, z + 3, 0.2), at=2, width=width, height=2, sill=0.5)
    # The builder shares equal solids; here the second wall has a copy.
    data = model.to_bytes()
    solid = number_of(data, "IFCEXTRUDED")
    copy = data[data.index(f"\n{solid}=".encode()) :].split(b"\n")[1].decode().replace(f"{solid}=", "#9000=")
    data = with_records(data.replace(f"({solid}))".encode(), b"(#9000))", 1), copy)

    def counting(extract, **options):
        counts.append(extract.text.count(b"IFCRELVOIDS"))
        return original(extract, **options)

    monkeypatch.setattr(meshers, "ifclite", counting)
    walls = [element for element in read(data).elements if element.role == "wall"]
    assert [volume(wall.triangles) for wall in walls] == pytest.approx([2.6, 2.6, 2.596], rel=1e-5)
    assert ([wall.bounds[0, 2] for wall in walls], sum(counts)) == ([0, 3, 6], 2)


def test_furniture_services_and_reinforcement_are_never_meshed(monkeypatch):
    model, texts, original = box(), [], meshers.ifclite
    for name in ("IfcFurnishingElement", "IfcFlowTerminal", "IfcReinforcingBar"):
        thing = model.prism(name, rectangle(1.2345, 1, 1, 1), 0, 1)
        model.prism("IfcOpeningElement", rectangle(1.2345, 1, 0.5, 0.5), 0, 1, parent=thing)
        model.prism("IfcBuildingElementProxy", rectangle(1.2345, 1, 1, 1), 1, 2, parent=thing)
    monkeypatch.setattr(meshers, "ifclite", lambda extract, **o: texts.append(extract.text) or original(extract, **o))
    assert len(read(model).elements) == len(read(box()).elements)
    assert not any(b"1.2345" in text for text in texts)
