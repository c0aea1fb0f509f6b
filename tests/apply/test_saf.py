"""Reading workbooks as they come, and writing them back."""

import zipfile

import numpy as np
import openpyxl
import pytest
import shapely

from bimloads.errors import InputError
from bimloads.saf import workbook
from samples.builder import Builder
from samples.frames import Frame, write_sheets
from tests.apply.checks import assert_balanced, kinds, moment_of, received, row_of
from tests.apply.models import box, hall, loads_of, office, portals
from tests.apply.receiver import Saf, polygon, sheets_of

NODES, BARS = "StructuralPointConnection", "StructuralCurveMember"
LOADS = ("StructuralCurveAction", "StructuralPointAction")


def with_model(sheets, **values):
    for row in sheets["Model"]:
        row[1] = values.get(row[0].split()[0], row[1])
    return sheets


def loads_in(done):
    return [sheets_of(done.files[0])[sheet] for sheet in LOADS]


def test_wind_zones_keep_their_extent_as_regions_that_do_not_overlap(apply):
    done = apply(office(), box())
    saf = received(done)
    written = assert_balanced(done, saf)
    roof = [row for row in saf["SurfaceMemberRegion"] if row["2d member"] == "S6"]
    shapes = [shapely.Polygon(np.vstack(saf.curves(row, "edges"))[:, :2]) for row in roof]
    assert sum(shape.area for shape in shapes) == pytest.approx(shapely.union_all(shapes).area)
    assert min(2 * shape.area / shape.length for shape in shapes) > 0.04
    assert {(row["material"], row["thickness"], row["system plane at"]) for row in roof} == {("C30/37", 200, "Centre")}
    case = office().case_by_id["W000-a+"]
    zones = [(load, office().surface_by_id[load.surface]) for load in case.loads]
    loads = [row for row in saf["SurfaceAction"] if (row["load case"], row["2d member"]) == (case.id, "S6")]
    for load, surface in (pair for pair in zones if pair[1].kind == "roof"):
        (region,) = [
            row
            for row, shape in zip(roof, shapes, strict=True)
            if shape.contains(shapely.Point(np.add(surface.centroid[:2], 0.013)))
        ]
        (value,) = [row["value"] for row in loads if row["2d member region"] == region["name"]]
        assert value == pytest.approx(-load.value, rel=0.01), load.zone
    moved = row_of(done, case.id).moment_moved
    assert written[case.id][1] == pytest.approx(moment_of(office(), case.id) + moved, abs=0.5)


def test_a_drift_on_a_plate_falls_away_from_the_higher_building(apply):
    model, frame = Builder(), Frame("Annex")
    model.building(10, 10, 8, at=(-10, 0), room="Office")
    model.building(12, 10, 3, room="Office")
    frame.plate([(0, 0, 2.9), (12, 0, 2.9), (12, 10, 2.9), (0, 10, 2.9)])
    done = apply(loads_of(model), frame, shift=[0, 0, 0])
    saf = received(done)
    strips = [(saf.area_of(row), -row["value"]) for row in saf["SurfaceAction"] if row["load case"] == "S-D"]
    values = [value for _, value in sorted((round(sums[1] / sums[0], 3), round(value, 2)) for sums, value in strips)]
    assert len(set(values)) > 4
    assert (values[0] > 2, values[-1]) == (True, 0.8)
    assert_balanced(done, saf, ["S-D"])


def test_lines_stand_in_where_a_region_would_change_the_structure(apply):
    """One roof varies in thickness, and the other has a region of the engineer's and an opening."""
    varying, frame = box().sheets(), box()
    varying["StructuralSurfaceMember"][6][2:4] = "Variable in global X", "N1:200; N2:300"
    own, hole = (
        "; ".join(frame.node((x + east, y, 5.9)) for x, y in ((1, 0.5), (3, 0.5), (3, 6), (1, 6))) for east in (0, 6)
    )
    sheets = frame.sheets() | {
        "StructuralSurfaceMemberRegion": [["Name", "2D Member", "Nodes", "Edges"], ["R1", "S6", own, "Line;" * 4]],
        "StructuralSurfaceMemberOpening": [["Name", "2D Member", "Nodes", "Edges"], ["O1", "S6", hole, "Line;" * 4]],
    }
    sheets["StructuralSurfaceMemberOpening"][1][3] = sheets["StructuralSurfaceMemberRegion"][1][3] = (
        "Line;Line;Line;Line"
    )
    saf = received(done := apply(office(), varying))
    assert not [row for row in saf["SurfaceMemberRegion"] if row["2d member"] == "S6"]
    assert_balanced(done, saf)
    saf = received(done := apply(office(), sheets))
    rows = [row for row in saf["SurfaceMemberRegion"] if row["2d member"] == "S6"]
    theirs, *ours = [shapely.Polygon(np.vstack(saf.curves(row, "edges"))[:, :2]) for row in rows]
    assert max(shape.intersection(theirs).area for shape in ours) < 1e-6
    assert any(row["force action"] == "On opening edge" for row in saf["CurveAction"])
    assert_balanced(done, saf)


def test_an_arch_takes_its_loads_along_the_arc(apply):
    sheets = portals().sheets()
    for first in (13, 9, 5, 1):
        left, right = sheets[BARS][first + 1], sheets[BARS].pop(first + 2)
        left[3:5] = f"{left[3]}; {right[3].split('; ')[1]}", "Circular Arc"
    done = apply(hall(), sheets)
    assert "no_member" not in kinds(done)
    assert_balanced(done, rel=5e-4)


def test_a_curved_wall_takes_its_force_evenly_and_says_so(apply):
    frame = box()
    low, high = frame.node((6, -0.6, 0)), frame.node((6, -0.6, 2.9))
    a, b, c, d = frame.plates[1][5].split("; ")
    frame.plates[1][5:] = f"{a}; {low}; {b}; {c}; {high}; {d}", "Circular Arc; Line; Circular Arc; Line"
    done = apply(office(), frame)
    assert "curved_plates" in kinds(done, "warning")
    saf, arc = received(done), 2 * 30.3 * np.arcsin(6 / 30.3)
    saf.area_of = lambda load, flat=saf.area_of: (
        np.array([arc * 2.9, 0, 0, 0]) if load["2d member"] == "S2" else flat(load)
    )
    assert_balanced(done, saf, rel=2e-4)


@pytest.mark.parametrize(
    ("vertical", "axes"),
    [
        ("Y vertical", ((1, 0, 0), (0, 0, 1), (0, -1, 0))),
        ("X vertical", ((0, 0, 1), (1, 0, 0), (0, 1, 0))),
        ("minus Z vertical", ((1, 0, 0), (0, -1, 0), (0, 0, -1))),
        ("minus Y vertical", ((1, 0, 0), (0, 0, -1), (0, 1, 0))),
        ("minus X vertical", ((0, 0, -1), (1, 0, 0), (0, -1, 0))),
    ],
)
def test_any_axis_may_be_vertical(vertical, axes, apply):
    """`axes` are the file's X, Y and Z in the building."""
    done = apply(hall(), with_model(portals(lambda *point: np.dot(axes, point).tolist()).sheets(), Global=vertical))
    for case, (force, _) in received(done).resultants(["S-1", "W000-a+", "W090-a+"]).items():
        assert force == pytest.approx(np.dot(axes, hall().case_by_id[case].resultant), abs=1e-3)


def test_an_imperial_workbook_gets_imperial_loads(apply):
    sheets = with_model(box().sheets(), System="Imperial")
    sheets[NODES] = [[cell.replace("[m]", "[ft]") for cell in sheets[NODES][0]]] + [
        [name, *(value / 0.3048 for value in point)] for name, *point in sheets[NODES][1:]
    ]
    sheets["StructuralSurfaceMember"][0][3], sheets["StructuralMaterial"][0][3] = "Thickness [in]", "Unit mass [lb/ft3]"
    sheets["StructuralMaterial"][1][3] = 156
    for row in sheets["StructuralSurfaceMember"][1:]:
        row[3] /= 25.4
    saf = received(done := apply(office(), sheets))
    assert "Value [kip/ft2]" in saf.sheets["StructuralSurfaceAction"][0]
    assert sorted({round(row["thickness"]) for row in saf["SurfaceMemberRegion"]}) == [200, 300]
    assert kinds(done, "warning") == {"on_ground"}
    assert_balanced(done, saf)


@pytest.mark.parametrize(("version", "edge", "kind"), [("1.0.9", "On edge", None), ("2.1.0", "On edge", "Envelope")])
def test_an_older_version_gets_only_what_it_has(version, edge, kind, apply):
    sheets = with_model(box().sheets(), SAF=version)
    sheets["StructuralSurfaceMember"][6][2:4] = "Variable in global X", "N1:200; N2:300"
    saf = received(apply(office(), sheets))
    assert {row["force action"] for row in saf["CurveAction"] if row["internal edge"]} == {edge}
    assert {row[0] for row in saf.combinations().values()} == {kind}


def as_text(rows, comma):
    return [[repr(c).replace(".", comma) if isinstance(c, int | float) else c for c in row] for row in rows]


RESAVED = {
    "upper case": lambda name, rows: (name.upper(), [[str(c).upper() for c in rows[0]], *rows[1:]]),
    "spaces": lambda name, rows: (
        f"{name} ",
        [[f" {c}\xa0" if isinstance(c, str) else c for c in row] for row in rows],
    ),
    "blank rows": lambda name, rows: (name, [part for row in rows for part in ([], row, [None, ""])]),
    "a title": lambda name, rows: (name, [["Exported on Monday"], [], *([None, *row] for row in rows), ["The end"]]),
    "text": lambda name, rows: (name, as_text(rows, ".")),
    "decimal commas": lambda name, rows: (name, as_text(rows, ",")),
    "columns reversed": lambda name, rows: (name, [row[::-1] for row in rows]),
}


@pytest.mark.parametrize("change", RESAVED)
def test_a_workbook_saved_again_reads_the_same(change, apply):
    sheets = dict(RESAVED[change](*item) for item in portals().sheets().items())
    assert loads_in(apply(hall(), sheets)) == loads_in(apply(hall(), portals()))


def test_a_second_run_replaces_only_ours(apply):
    once = apply(office(), box())
    assert sheets_of(apply(office(), once.files[0]).files[0]) == sheets_of(once.files[0])
    # The engineer saves it again, with a load on one of our regions in one of our cases, and a copy of a case.
    book = openpyxl.load_workbook(once.files[0])
    loads, cases = book["StructuralSurfaceAction"], book["StructuralLoadCase"]
    mine = ["Mine", *next(row for row in loads.values if row[1] == "Q-B" or (row[1] == "W000-a+" and row[7]))[1:]]
    copy = ["Copy", *next(row for row in cases.values if row[0] == "S-1")[1:]]
    mine[1] = "Q-B"
    loads.append(mine)
    cases.append(copy)
    book.save(once.files[0])
    model = Builder()
    model.building(12.3, 8.3, 6, at=(-0.15, -0.15), storeys=2, room="Bedroom")
    again = apply(loads_of(model), once.files[0])
    saf = received(again)
    assert (saf.sheets["StructuralSurfaceAction"][1], "Copy" in saf.named("LoadCase")) == (mine, True)
    assert [row["name"] for row in saf["SurfaceAction"] if row["load case"] == "Q-B"] == ["Mine"]
    assert saf.resultants(["Q-B"])["Q-B"][0].any()
    assert "stale_cases" in kinds(again, "warning")
    assert_balanced(again, saf)
    assert_balanced(apply(again.result, again.files[0]))


def test_formulas_styles_and_other_sheets_stay(apply, tmp_path):
    book = openpyxl.load_workbook(write_sheets(portals().sheets(), tmp_path / "frame.xlsx"))
    book.create_sheet("Notes").append(["Span", f"={NODES}!C5-{NODES}!C2"])
    book["Notes"]["A1"].font = openpyxl.styles.Font(bold=True)
    book[BARS]["A2"] = "=B1 <&>"
    book[BARS]["A2"].data_type = "s"
    book.save(tmp_path / "frame.xlsx")
    done = apply(hall(), tmp_path / "frame.xlsx")
    with zipfile.ZipFile(tmp_path / "frame.xlsx") as before, zipfile.ZipFile(done.files[0]) as after:
        changed = {part for part in before.namelist() if before.read(part) != after.read(part)}
    assert changed == {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"}
    cells = [cell for row in openpyxl.load_workbook(done.files[0])[LOADS[0]] for cell in row if cell.value == "=B1 <&>"]
    assert {cell.data_type for cell in cells} == {"s"}
    assert_balanced(done, Saf(done.files[0]))


def changed(sheet, row, column, value):
    sheets = portals().sheets()
    sheets[sheet][row][column] = value
    return sheets


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Budget": [["Item", "Cost"], ["Steel", 3]]}, "a workbook, but no SAF file"),
        (changed(BARS, 2, 3, "N2; N999"), f'sheet {BARS}, row 3: B2 refers to "N999", which the sheet {NODES}'),
        (changed(BARS, 2, 2, "HEA200"), 'refers to "HEA200"'),
        (changed(BARS, 2, 3, "N2; N2"), "B2 has no length"),
        (changed(BARS, 2, 4, "Circular Arc"), "do not fit its 2 nodes"),
        (changed(BARS, 2, 0, "B1"), "B1 is also the name in row 2"),
        (changed(NODES, 2, 1, "1,250"), 'N2 has "1,250" as its Coordinate X'),
        (changed(NODES, 2, 3, None), "N2 has no value as its Coordinate Z"),
        (changed(NODES, 2, 3, 1e7), "more than the limit of 2,000 m"),
        (changed(NODES, 2, 3, "nan"), 'has "nan"'),
        (changed(NODES, 0, 1, "Coordinate X [ft]"), "since the sheet Model says Metric"),
        (changed(NODES, 0, 1, "East"), "has no column Coordinate X"),
        (changed("Model", 1, 1, "3.0.0"), '"3.0.0" as the SAF Version'),
        (changed("Model", 2, 1, None), "lacks the Global coordinate system"),
        (changed("Model", 4, 1, "Cubits"), "Metric or Imperial"),
        ({name: rows for name, rows in portals().sheets().items() if name != BARS}, "holds no members"),
    ],
)
def test_a_fault_is_named(sheets, words, apply):
    with pytest.raises(InputError, match=words):
        apply(hall(), sheets)


def test_a_workbook_that_unpacks_past_the_limit_is_refused(apply, monkeypatch):
    monkeypatch.setattr(workbook, "UNPACKED_SIZE", 2**20)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        apply(hall(), portals().sheets() | {"Results": [["x" * 30_000 + str(n)] for n in range(40)]})


def test_a_hairline_between_regions_becomes_no_region_and_keeps_its_force(apply):
    """The engineer's region stops 0.3 mm short of the roof's edge."""
    frame = box()
    own = "; ".join(frame.node((x, y, 5.9)) for x, y in ((3, 0), (11.9997, 0), (11.9997, 8), (3, 8)))
    rows = [["Name", "2D Member", "Nodes", "Edges"], ["R1", "S6", own, "Line;Line;Line;Line"]]
    saf = received(done := apply(office(), frame.sheets() | {"StructuralSurfaceMemberRegion": rows}))
    assert min(polygon(np.vstack(saf.curves(row, "edges")))[0] for row in saf["SurfaceMemberRegion"]) > 0.01
    assert_balanced(done, saf)
