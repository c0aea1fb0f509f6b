"""Several files of one building, several projects in one file, and IFC2X2."""

import copy
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bimloads
from bimloads.errors import InputError
from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.ifc.write import with_loads
from samples.builder import CONCRETE, INSULATION, Builder, rectangle
from samples.kit.step import global_id
from tests.ifc.models import SCHEMAS, box, read, with_records
from tests.ifc.reader import assert_recovered, complaints, opened
from tests.ifc.test_sorting import fates
from tests.support.hostile import SITE
from tests.support.same_loads import assert_same_loads

PROJECT = bimloads.parse_project({**SITE, "combinations": {"governing": True}})
FRAME = ("IfcSlab", "IfcColumn", "IfcBeam")


def office():
    """Two storeys with a parapet, windows, a door, columns, beams, and a duct on the roof."""
    model = Builder()
    block = model.building(12, 8, 6, storeys=2, room="Office", parapet=0.6)
    model.door(block.walls[0], at=2)
    for wall in block.walls[1::2]:
        model.window(wall, at=4)
    for z in (0, 3):
        for x in (4, 8):
            model.column((x, 4), z, z + 2.4)
        model.beam((0.3, 4, z + 2.8), (11.7, 4, z + 2.8), depth=0.4)
    model.prism("IfcFlowSegment", rectangle(3, 3, 5, 0.8), 6, 6.9)
    return model


def share(model, keep, *, own_ids=False, **options):
    """A file with some of the parts. Openings, doors and windows go with their walls."""
    file = copy.deepcopy(model)
    file.parts = [part for part in file.parts if part.parent or keep(part)]
    for part in file.parts if own_ids else ():
        part.id = global_id(f"again {part.id}")
    for name, value in options.items():
        setattr(file, name, value)
    return file.to_bytes()


def architecture(**options):
    return share(office(), lambda part: part.ifc_class not in FRAME, **options)


def structure(**options):
    return share(office(), lambda part: part.ifc_class in FRAME, name="Frame", **options)


def together(*files, names="abc"):
    first, *others = (source_from_bytes(file, name) for file, name in zip(files, names, strict=False))
    return read_model(first, others=others)


def kinds(model):
    return {finding.kind: finding for finding in model.findings}


@pytest.fixture(scope="module")
def whole():
    return bimloads.calculate(office().to_bytes(), PROJECT)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.randoms(use_true_random=True), st.sampled_from(SCHEMAS), st.sampled_from(["m", "mm", "ft"]), st.booleans())
def test_a_building_split_at_random_has_the_loads_of_the_whole(whole, random, schema, unit, own_ids):
    model = office()
    where = {part.id: random.choice(["a", "b", "ab"]) for part in model.parts}
    first = share(model, lambda part: "a" in where[part.id])
    second = share(model, lambda part: "b" in where[part.id], own_ids=own_ids, schema=schema, unit=unit, name="B")
    result = bimloads.calculate(first, PROJECT, with_models=[second])
    assert_same_loads(result, whole)
    assert [storey.z for storey in result.building.storeys] == [storey.z for storey in whole.building.storeys]
    assert len({entry.element for entry in result.account}) == len(result.account)
    warned = ({finding.kind for finding in one.findings if finding.level == "warning"} for one in (result, whole))
    assert next(warned) == next(warned)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_the_loads_go_into_the_first_file_which_stays_valid(schema):
    first = architecture(schema=schema)
    result = bimloads.calculate(first, PROJECT, with_models=[structure(unit="mm")])
    output, findings = with_loads(source_from_bytes(first, "model"), result)
    file = opened(output)
    assert (findings, complaints(file, rules=False)) == ((), [])
    assert_recovered(file, result)
    slabs = {part.id for part in office().parts if part.ifc_class == "IfcSlab"}
    named = [v.NominalValue[0].split() for v in file.by_type("IfcPropertySingleValue") if v.Name == "ElementsElsewhere"]
    assert slabs <= {key for keys in named for key in keys} <= set(result.elsewhere)


@pytest.mark.parametrize("swapped", [False, True])
def test_the_structural_model_wins_in_either_order(swapped):
    model = office()
    slab, drawn = model.parts[0], model.to_bytes()
    slab.solids = Builder().slab(rectangle(0, 0, 12, 8), 0, 0.3).solids
    files = [drawn, share(model, lambda part: part.ifc_class in FRAME)]
    found = together(*files[:: -1 if swapped else 1])
    (kept,) = [element for element in found.elements if element.id.startswith(slab.id)]
    assert (kept.id, kept.structural, kept.bounds[0, 2]) == (slab.id, True, pytest.approx(-0.3))
    assert fates(found)[f"{slab.id}~2"] == "duplicate"
    assert not any(element.structural for element in found.elements if element.role == "wall")


def test_a_name_tells_the_structural_model_where_the_contents_do_not():
    files = box(room=None).to_bytes(), box(room=None, unit="mm").to_bytes()
    assert "Estrutura" in kinds(together(*files, names=["Estrutura", "b"]))["structural_model"].message
    assert ": b." in kinds(together(*files))["structural_model"].message


def test_a_layered_element_stays_beside_its_core():
    layered, core = box(), box(room=None)
    layered.parts[0].material = ((CONCRETE, 0.12), (INSULATION, 0.08))
    core.parts[0].solids = Builder().slab(rectangle(0, 0, 10, 6), 0, 0.12).solids
    found, key = (
        together(layered.to_bytes(), share(core, lambda part: part is not None and part.id == core.parts[0].id)),
        core.parts[0].id,
    )
    assert [(e.id, e.structural) for e in found.elements if e.id.startswith(key)] == [(key, False), (f"{key}~2", True)]
    assert "moved_elements" not in kinds(found)


def test_crossed_braces_and_sheets_on_each_other_are_no_twins():
    one, two = box(), box(name="Other", room=None)
    one.beam((1, 1, 1), (5, 1, 2), 0.1, 0.1), two.beam((1, 1, 2), (5, 1, 1), 0.1, 0.1)
    one.slab(rectangle(1, 1, 4, 4), 0.005, 0.005), two.slab(rectangle(1, 1, 4, 4), 0.01, 0.005)
    assert len(together(one.to_bytes(), two.to_bytes()).elements) == len(read(one).elements) + 2


def test_one_global_id_in_two_places_counts_twice_with_a_warning():
    one, two = box(), box()
    column = one.column((2, 2), 0, 2.8)
    two.column((7, 2), 0, 2.8)
    assert kinds(together(one.to_bytes(), two.to_bytes()))["moved_elements"].elements == (column.id, f"{column.id}~2")


def test_what_one_file_demolishes_is_gone_from_both():
    one, two = box(), box()
    column = one.column((2, 2), 0, 2.8, properties={"Pset_ColumnCommon": {"Status": "DEMOLISH"}})
    two.column((2, 2), 0, 2.8)
    found = together(one.to_bytes(), two.to_bytes())
    assert (fates(found)[column.id], fates(found)[f"{column.id}~2"]) == ("demolished", "duplicate")


def test_three_files_with_the_same_elements():
    found = together(box().to_bytes(), box(unit="mm", name="B").to_bytes(), box(unit="ft").to_bytes())
    assert len(found.elements) == len(read(box()).elements) == len(found.left_out) / 2
    assert len(fates(found)) == 3 * len(found.elements)


def test_storeys_on_one_level_merge_under_the_architects_names():
    found = together(structure(storeys={-1.0: "Footings", -0.1: "SSL 0", 2.9: "SSL 1"}), architecture())
    assert [(storey.name, storey.z) for storey in found.storeys] == [
        ("Footings", -1),
        ("Level +0.00", 0),
        ("Level +3.00", 3),
    ]
    assert {element.storey for element in found.elements} <= {storey.id for storey in found.storeys}


def test_a_file_of_services_alone_gives_what_stands_on_the_others_roof():
    ducts = Builder(name="Services")
    outside, inside = (ducts.prism("IfcDuctSegment", rectangle(3, 3, 5, 0.8), z, z + 0.6) for z in (6, 4))
    found = fates(together(box().to_bytes(), ducts.to_bytes()))
    assert (found[outside.id], found[inside.id]) == ("plant", "services")


@pytest.mark.parametrize(
    ("offset", "distance"), [((300, 400, 0), "500.0"), ((0, 0, 120), "119.6"), ((5, 0, 0), "5.0"), ((0, -3, 0), "3.0")]
)
def test_files_that_do_not_lie_on_each_other_are_refused_with_the_distance(offset, distance):
    """The frame's middle is 0.4 m below that of the walls with their parapet."""
    with pytest.raises(InputError, match=f"b does not lie on a: it is {distance} m away"):
        together(architecture(), structure(offset=offset))


def test_shared_elements_show_a_small_offset():
    with pytest.raises(InputError, match=r"0\.8 m away"):
        together(office().to_bytes(), structure(offset=(0, 0, 0.8)))
    assert "0.10 m off" in kinds(together(office().to_bytes(), structure(offset=(0.1, 0, 0))))["models_offset"].message


@pytest.mark.parametrize("offset", [(1.5, 0, 0), (0, 0, 1.5)])
def test_a_doubtful_fit_is_a_warning(offset):
    assert "1.50 m off" in kinds(together(architecture(), structure(offset=offset)))["models_offset"].message


def test_terraces_at_opposite_ends_are_no_offset():
    one, two = box(), box(name="Other")
    one.slab(rectangle(-4, 0, 4, 6), 0), two.slab(rectangle(10, 0, 4, 6), 0)
    assert "models_offset" not in kinds(together(one.to_bytes(), two.to_bytes()))


def test_wings_in_files_of_their_own_may_come_in_any_order():
    wings = [box(name=name, offset=(x, 0, 0)).to_bytes() for name, x in (("A", 0), ("C", 20), ("B", 10))]
    assert [finding.level for finding in together(*wings).findings] == ["info"]


def test_a_file_with_no_geometry_is_refused():
    with pytest.raises(InputError, match="b has no building geometry"):
        together(box().to_bytes(), Builder().to_bytes())


def mapped(data, east, north, height=0.0, angle=0.0):
    x, y = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return with_records(data, f"#9000=IFCMAPCONVERSION($,$,{east:f},{north:f},{height:f},{x:.14f},{y:.14f},$);")


@pytest.mark.parametrize(
    "second",
    [
        mapped(structure(rotation=90, offset=(0, 0, 100)), 500_000, 6e6),
        mapped(structure(rotation=90, offset=(-3, 0, 0), unit="mm"), 500_003_000, 6e9, 100_000),
        mapped(structure(rotation=90, offset=(-3, 0, 0), unit="mm"), 500_003, 6e6, 100),
        structure(rotation=90, offset=(500_000, 6e6, 100)),
        mapped(structure(), 400_000, 5e6),
    ],
    ids=["turned", "in mm", "in metres though the project is in mm", "in map coordinates", "wrong"],
)
def test_map_conversions_bring_files_onto_each_other(second):
    found = together(mapped(architecture(), 500_000, 6e6, 100, angle=90), second)
    slab = next(element for element in found.elements if element.role == "slab")
    np.testing.assert_allclose(slab.bounds, [(0, 0, -0.2), (12, 8, 0)], atol=1e-5)
    assert ([storey.z for storey in found.storeys], found.north) == ([0, 3], -90)
    assert {finding.kind for finding in found.findings} == {"models_aligned", "structural_model"}


def test_north_comes_from_the_file_that_has_one():
    assert together(architecture(north=0), structure(north=30)).north == 30
    found = together(architecture(north=-20), structure(north=30))
    assert (found.north, kinds(found)["north_conflict"].level) == (-20, "warning")


def merged(first, second):
    """One file with the records of two."""
    records = second[second.index(b"DATA;") + 5 : second.rindex(b"ENDSEC;")]
    return with_records(first, re.sub(rb"#(\d+)", lambda found: b"#%d" % (int(found[1]) + 50_000), records).decode())


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_each_project_of_a_file_is_read_in_its_own_units(whole, schema):
    data = merged(architecture(unit="mm", schema=schema), structure(unit="ft", schema=schema))
    result = bimloads.calculate(data, PROJECT)
    assert_same_loads(result, whole)
    assert len(result.building.storeys) == 2
    assert "several_projects" in kinds(result)
    assert_recovered(opened(with_loads(source_from_bytes(data, "model"), result)[0]), result)


@pytest.mark.parametrize("name", [b"IFC2X2_FINAL", b"IFC2X2", b"IFC2x2_Platform", b"IFC2X3_FINAL"])
def test_ifc2x2_is_read_and_written_as_ifc2x3(whole, name):
    newer = share(office(), lambda part: True, schema="IFC2X3")
    older = source_from_bytes(newer.replace(b"'IFC2X3'", b"'%s'" % name), "model")
    assert len(read_model(older).elements) == len(read(newer).elements)
    assert list(kinds(read_model(older))) == ["older_schema"]
    assert with_loads(older, whole) == with_loads(source_from_bytes(newer, "model"), whole)


@pytest.mark.parametrize(
    ("data", "site", "row", "words"),
    [
        (box(north=20).to_bytes(), {}, ("20", "model"), "the model's true north"),
        (mapped(box().to_bytes(), 0, 0, angle=31.7), {}, ("-31.7", "model"), "map conversion"),
        (box().to_bytes(), {}, ("0", "default"), "not given"),
        (box(north=20).to_bytes(), {"north": 45}, ("45", "user"), "True north"),
    ],
    ids=["stated", "mapped", "unknown", "given"],
)
def test_the_north_that_was_used_is_among_the_inputs(data, site, row, words):
    result = bimloads.calculate(data, bimloads.parse_project({**SITE, "site": {**SITE["site"], **site}}))
    (found,) = [entry for entry in result.inputs if entry.key == "site.north"]
    assert (found.value, found.origin) == row
    assert words in found.description
