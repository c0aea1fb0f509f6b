"""The builder's concrete has 2,500 kg/m³, so a floor of the office weighs 20 x 12 x 0.2 m x 24.5 kN/m³."""

from dataclasses import replace

import pytest

from samples.builder import CONCRETE, STEEL, Builder, rectangle
from tests.audit.spoil import (
    as_site,
    box_of,
    changed,
    doubts,
    doubts_of,
    edited,
    ids,
    loaded,
    office,
    on,
    right_office,
    weighing,
    without,
)

GAMMA = 24.52
SLAB = 20 * 12 * 0.2 * GAMMA


def near(value):
    """Sizes keep three digits, and the audit's own estimates take 1 kg as 10 N."""
    return pytest.approx(value, rel=0.025)


@pytest.mark.parametrize("storey", [0, 1])
@pytest.mark.parametrize("account", [True, False])
def test_a_slab_without_its_weight_is_named(storey, account):
    block, model, result = right_office()
    spoilt = without(result if account else replace(result, account=()), ["permanent"], on(block.floors[storey]))
    found = doubts(model, spoilt)
    assert set(found) == {"unweighed"}
    finding = found["unweighed"]
    assert (finding.level, finding.action, finding.size) == ("warning", "permanent", near(SLAB))
    assert finding.elements == (block.floors[storey].id,)
    assert box_of(finding) == pytest.approx([0, 0, 3 * storey, 20, 12, 3 * storey], abs=0.01)


@pytest.mark.parametrize("fate", ["site", "furniture", "duplicate", "foundation", "in_parts"])
def test_no_fate_excuses_a_slab_in_the_building(fate):
    block, model, result = right_office()
    account = (replace(e, fate=fate, weight=0.0) if e.element == block.floors[1].id else e for e in result.account)
    spoilt = replace(without(result, ["permanent"], on(block.floors[1])), account=tuple(account))
    assert doubts(model, spoilt)["unweighed"].size == near(SLAB)


def test_proxy_walls_that_were_dropped_get_their_weight_from_one_entry():
    model, _ = office()
    outlines = [rectangle(1 + x, 2, 0.2, 4) for x in range(14)]
    walls = [model.prism("IfcBuildingElementProxy", o, 3, 5.8, material=CONCRETE, name="Core") for o in outlines]
    finding = doubts(*loaded(model, elements=as_site(*walls)))["unweighed"]
    assert (set(finding.elements), finding.size) == (ids(*walls), near(14 * 0.2 * 4 * 2.8 * GAMMA))
    assert finding.fix.count("[[elements]]") == 1
    assert doubts_of(model, finding.fix) == {}


def test_a_name_that_means_other_elements_too_is_not_used_in_a_fix():
    model, _ = office()
    walls = [model.wall((1 + x, 2), (1 + x, 6), 3, 5.8, name="Core") for x in range(14)]
    assert "Core" not in doubts(*loaded(model, elements=as_site(*walls[1:])))["unweighed"].fix


def test_a_small_weight_is_only_information():
    model, _ = office()
    post = model.column((5, 5), 3, 5.8)
    finding = doubts(*loaded(model, elements=as_site(post)))["unweighed"]
    assert (finding.level, finding.size) == ("info", near(0.3 * 0.3 * 2.8 * GAMMA))


def test_what_lies_in_a_weighed_solid_or_under_the_lowest_floor_needs_no_weight():
    model, _ = office()
    copy = model.slab(rectangle(0.05, 0.05, 19.9, 11.9), 3)
    footing = model.prism("IfcFooting", rectangle(0, 0, 20, 1), -1, -0.2, material=CONCRETE)
    assert doubts(*loaded(model, elements=as_site(copy, footing))) == {}


def test_nothing_is_weighed_when_the_project_says_so():
    assert doubts_of(office()[0], permanent={"self_weight": False}) == {}


def test_loads_that_fall_short_of_the_account():
    block, model, result = right_office()
    spoilt = replace(weighing(result, block.floors[1], 0.5), account=result.account)
    assert doubts(model, spoilt)["solid_volume"].size == near(SLAB / 2)


def test_a_volume_that_is_not_that_of_the_mesh():
    block, model, result = right_office()
    spoilt = weighing(result, block.floors[1], 0.5)
    account = tuple(replace(e, volume=24.0) if e.element == block.floors[1].id else e for e in spoilt.account)
    assert doubts(model, replace(spoilt, account=account))["solid_volume"].size == near(SLAB / 2)


@pytest.mark.parametrize(("stated", "size"), [(700.0, SLAB - 700), (1200.0, None), (7e5, None)])
def test_the_files_own_weight(stated, size):
    block, model, result = right_office()
    found = doubts(edited(model, block.floors[1], net_weight=stated), result)
    assert {kind: finding.size for kind, finding in found.items()} == ({"net_weight": near(size)} if size else {})
    assert doubts(edited(model, block.floors[1], net_weight=stated, given_total=SLAB), result) == {}


def test_the_files_own_volume_is_believed_where_its_other_figures_are_right():
    """A long wall has 19.7 x 0.3 x 2.8 m of brick at 11.8 kN/m³, and the file says that it has 10 m³."""
    block, model, result = right_office()
    alone = edited(model, block.walls[0], net_volume=10.0)
    assert doubts(alone, result) == {}
    for index, wall in enumerate(block.walls[1:], 1):
        alone = edited(alone, wall, net_volume=(11.7 if index % 2 else 19.7) * 0.3 * 2.8)
    finding = doubts(alone, result)["net_volume"]
    assert (finding.elements, finding.size) == ((block.walls[0].id,), near((19.7 * 0.3 * 2.8 - 10) * 11.77))
    assert doubts_of(office()[0], finding.fix) == {}


def test_a_slab_that_is_weighed_twice():
    """The result is that of two floors; in the model the second lies in the first."""
    block, model, result = right_office()
    first = next(element for element in model.elements if element.id == block.floors[1].id)
    finding = doubts(edited(model, block.floors[2], triangles=first.triangles), result)["weighed_twice"]
    assert finding.size == near(SLAB)
    assert float(finding.fix.split()[-1]) < 0.025 * SLAB


def test_a_slab_weighed_solid_round_its_void_formers():
    model, block = office()
    outlines = [rectangle(1 + 3 * x, 1, 2.5, 10) for x in range(6)]
    formers = [model.prism("IfcBuildingElementProxy", outline, 2.8, 2.93) for outline in outlines]
    finding = doubts(*loaded(model, elements=as_site(*formers)))["weighed_twice"]
    assert (finding.elements, finding.size) == ((block.floors[1].id,), near(6 * 2.5 * 10 * 0.13 * GAMMA))
    assert doubts_of(model, finding.fix, elements=as_site(*formers)) == {}


def test_paving_that_is_weighed():
    """The ground floor's weight is laid once more, on paving of the same size beside the building."""
    model, block = office()
    paving = model.slab(rectangle(20, 0, 20, 12), 0)
    read, result = loaded(model, elements=as_site(paving))
    case, floor = (
        result.case_by_id["G"],
        next(s for s in result.surfaces if s.kind == "slab" and on(block.floors[0])(s)),
    )
    outline = tuple((x + 20, y, z) for x, y, z in floor.outline)
    beside = replace(floor, id="paving", elements=(paving.id,), outline=outline, centroid=(30, 6, 0))
    load = replace(next(load for load in case.loads if load.surface == floor.id), surface="paving")
    cases = tuple(replace(c, loads=(*c.loads, load)) if c is case else c for c in result.cases)
    finding = doubts(read, replace(result, surfaces=(*result.surfaces, beside), cases=cases))["weighed_site"]
    assert (finding.elements, finding.size) == ((paving.id,), near(SLAB))
    assert doubts_of(model, finding.fix) == {}


@pytest.mark.parametrize(
    ("which", "factor", "kind", "typical"),
    [("roofs", 2.5, "too_heavy", 6.0), ("floors", 4, "too_heavy", 5.0), ("floors", 0.04, "too_light", 5.0)],
)
def test_an_unusual_weight_per_area(which, factor, kind, typical):
    block, model, result = right_office()
    part = getattr(block, which)[-1]
    finding = doubts(model, weighing(result, part, factor))[kind]
    assert (finding.elements, finding.size) == ((part.id,), near(abs(factor * SLAB - typical * 240)))
    assert doubts_of(office()[0], finding.fix) == {}


def test_a_profiled_sheet_weighed_as_solid_steel():
    """30 mm of steel are 2.35 kN/m², where a sheet has 0.15."""
    model = Builder()
    model.walls(rectangle(0, 0, 20, 12), 0, 5)
    sheet = model.slab(rectangle(0, 0, 20, 12), 5.03, 0.03, kind="ROOF")
    read, result = loaded(model)
    assert doubts(read, weighing(result, sheet, 7850 / 2500))["too_heavy"].size == near((2.31 - 0.15) * 240)


def test_a_light_layer_is_judged_with_the_floor_that_it_lies_on():
    model, _ = office()
    layer = model.slab(rectangle(0.3, 0.3, 19.4, 11.4), 3.05, 0.05)
    read, result = loaded(model)
    assert doubts(read, weighing(result, layer, 0.01)) == {}


def test_a_weight_from_the_project_file_is_not_doubted():
    block, model, result = right_office()
    heavy = weighing(result, block.roofs[0], 3)
    assert doubts(model, changed(heavy, ["permanent"], lambda load, s, c: replace(load, basis="user"))) == {}


def test_small_thick_plates_are_not_walls_of_metal():
    model, _ = office()
    for x in range(1, 19):
        model.prism("IfcPlate", rectangle(x, 5, 0.04, 1), 3, 4, material=STEEL)
    assert doubts_of(model) == {}


def test_many_thin_joists_inside_a_weighed_slab_need_no_weight():
    """Vertical rays pass between most of them, and one level ray meets them all."""
    model, _ = office()
    joists = [model.beam((x, 1, 2.99), (x, 11, 2.99), 0.06, 0.18) for x in range(1, 20)]
    assert doubts(*loaded(model, elements=as_site(*joists))) == {}
