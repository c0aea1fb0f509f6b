"""Where the analysis model lies, what weighs what, and what finds no member."""

import math

import numpy as np
import pytest

import bimloads
from bimloads.errors import InputError
from samples.builder import CONCRETE, TILES, Builder, rectangle
from samples.frames import Frame
from tests.apply.checks import assert_balanced, kinds, received, row_of
from tests.apply.models import box, hall, loads_of, office, portals
from tests.apply.receiver import along, trapezoid

OWN_CASES = {
    "StructuralLoadGroup": [["Name", "Load group type", "Relation"], ["LG1", "Permanent", "Standard"]],
    "StructuralLoadCase": [
        ["Name", "Action type", "Load group", "Load type"],
        ["Own", "Permanent", "LG1", "Self weight"],
        ["G", "Permanent", "LG1", "Others"],
    ],
}


def on_bars(done, case):
    """The force on each bar from its line loads."""
    saf, forces = received(done), {}
    for load in (row for row in saf["CurveAction"] if row["load case"] == case):
        size = along(saf.line_of(load), load["start point"], load["end point"], *trapezoid(load))[0]
        forces[load["member"]] = forces.get(load["member"], 0) + size
    return forces


def seen_from(shift, turn):
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))

    def place(x, y, z):
        x, y = x - shift[0], y - shift[1]
        return x * cos + y * sin, y * cos - x * sin, z - shift[2]

    return place


@pytest.mark.parametrize(
    ("shift", "turn"),
    [((1.0, 0, 0), 0), ((0, 0, -2.5), 0), ((-4e5, 5e6, 312.0), 0), ((18.3, 0.3, 0), 90), ((3, 4, 0), 30)],
)
def test_a_shift_or_a_turn_is_found_and_stated(shift, turn, apply):
    done = apply(hall(), portals(seen_from(shift, turn)))
    assert (*done.shift, done.turn) == pytest.approx((*shift, turn), abs=0.01)
    (finding,) = [finding for finding in done.findings if finding.kind == "structure_moved"]
    assert ("fits as well" in finding.message) == any(shift[:2]), "The hall is the same after half a turn."
    assert f"turn = {float(turn)}" in finding.fix
    assert on_bars(done, "S-1")["B6"] == pytest.approx(-0.8 * 6 * 5.7, rel=1e-3)
    (x, y, _), angle = hall().case_by_id["W090-a+"].resultant, math.radians(turn)
    along_x = assert_balanced(done, cases=["W090-a+"])["W090-a+"][0][0]
    assert along_x == pytest.approx(x * math.cos(angle) + y * math.sin(angle), abs=0.01)


def test_the_turn_that_fits_an_l_shaped_building_is_found(apply):
    model, frame, place = Builder(), Frame("L"), seen_from((30, -7, 0), -90)
    model.block([(-0.2, -0.2), (12.2, -0.2), (12.2, 6.2), (6.2, 6.2), (6.2, 12.2), (-0.2, 12.2)], 3, room="Office")
    outline = [(0, 0), (6, 0), (12, 0), (12, 6), (6, 6), (6, 12), (0, 12), (0, 6)]
    frame.plate([place(x, y, 2.9) for x, y in outline])
    for x, y in outline:
        frame.bar(place(x, y, 0), place(x, y, 2.9))
    done = apply(loads_of(model), frame)
    assert (*done.shift, done.turn) == pytest.approx((30, -7, 0, -90), abs=0.01)
    assert not any("fits as well" in finding.message for finding in done.findings)


def test_a_given_place_is_used_as_it_is(apply):
    done = apply(hall(), portals(seen_from((18.6, 12, 0), 180)), shift=[18.6, 12, 0], turn=180)
    assert (done.shift, done.turn, "structure_moved" in kinds(done)) == ((18.6, 12, 0), 180, False)
    snow = on_bars(done, "S-2")
    assert snow["B6"] == pytest.approx(on_bars(apply(hall(), portals()), "S-2")["B6"], rel=1e-3)
    assert snow["B6"] != pytest.approx(snow["B7"], rel=0.1)


@pytest.mark.parametrize(
    ("place", "options", "words"),
    [
        (
            lambda x, y, z: (1000 * x, 1000 * y, 1000 * z),
            {},
            "no shift or quarter turn makes it fit.*18000.0 x 11400.0",
        ),
        (lambda x, y, z: (500 + 3 * x, y, z), {}, "no shift or quarter turn"),
        (lambda x, y, z: (x, y, z), {"shift": [40, 0, 0]}, "with the shift and turn under"),
    ],
)
def test_a_structure_that_lies_elsewhere_is_refused(place, options, words, apply):
    with pytest.raises(InputError, match=f"lies elsewhere than the building.*{words}"):
        apply(hall(), portals(place), **options)


def test_a_part_of_the_structure_stays_where_it_is_and_the_rest_of_the_load_is_listed(apply):
    """The two middle frames carry 6 m between them and 3 m on each side, of a roof that is 18.6 m long."""
    frame = portals()
    frame.bars = frame.bars[4:12]
    done = apply(hall(), frame)
    assert (done.shift, done.turn) == ((0, 0, 0), 0)
    assert row_of(done, "S-1").lost == pytest.approx((0, 0, -0.8 * 6.6 * 12), abs=0.01)
    assert sum(item.force[2] for item in done.unplaced if item.case == "S-1") == pytest.approx(
        -0.8 * 6.6 * 12, abs=0.01
    )
    (snow,) = [finding for finding in done.findings if (finding.kind, finding.action) == ("no_member", "snow")]
    assert (snow.level, snow.size) == ("warning", pytest.approx(63, abs=1))
    assert snow.elements
    assert_balanced(done)


def test_the_ground_floor_is_warned_of_until_it_is_confirmed(apply):
    done, confirmed = apply(hall(), portals()), apply(hall(), portals(), on_ground=True)
    assert row_of(done, "Q-E").on_ground == pytest.approx(hall().case_by_id["Q-E"].resultant)
    assert (kinds(done, "warning"), kinds(confirmed, "warning")) == ({"on_ground"}, set())


def test_sheeting_spans_from_frame_to_frame_unless_told_otherwise(apply):
    """In a bay of 6 x 5.79 m, the 45° rule leaves a rafter two triangles of 5.79² / 4, which are 16.5 m² on plan."""
    one_way, two_way = (on_bars(apply(hall(), portals(), span=span), "S-1") for span in ("auto", "two_way"))
    assert one_way["B6"] == pytest.approx(-0.8 * 6 * 5.7, rel=1e-4)
    assert "B18" not in one_way
    assert two_way["B6"] == pytest.approx(-0.8 * 16.5, rel=0.01)


def test_purlins_take_the_roof_and_bracing_takes_nothing(apply):
    frame, rise = portals(), math.tan(math.radians(10))
    purlins = [frame.bar((0.3, y, z), (18.3, y, z)) for y in (2.2, 4.1) for z in [4.7 + (y - 0.3) * rise]]
    purlins += [frame.bar((0.3, 12 - y, z), (18.3, 12 - y, z)) for y in (2.2, 4.1) for z in [4.7 + (y - 0.3) * rise]]
    diagonal = frame.bar((0.3, 0.3, 0), (6.3, 0.3, 4.7))
    declared = frame.bar((6.3, 0.3, 2), (12.3, 0.3, 4.7), kind="WallBracing")
    done = apply(hall(), frame)
    snow, wind = on_bars(done, "S-1"), on_bars(done, "W000-a+")
    assert snow[purlins[0]] == pytest.approx(-0.8 * 1.9 * 18, rel=0.002)
    assert not {"B6", diagonal, declared} & snow.keys()
    assert not {diagonal, declared} & wind.keys()
    assert [finding.elements for finding in done.findings if finding.kind == "taken_as_bracing"] == [(diagonal,)]
    told = apply(hall(), frame, bracing=[purlins[0], "Tie*"], bearing=[diagonal], span="two_way")
    assert diagonal in on_bars(told, "W000-a+")
    assert purlins[0] not in on_bars(told, "S-1")
    assert "no_such_bar" in kinds(told, "warning")


def weight_of(result, zone):
    return -sum(load.force[2] for load in result.case_by_id["G"].loads if load.zone == zone)


def test_members_weigh_themselves_and_the_rest_is_ours(apply):
    """The rim of two slabs lies outside the plates. The parapet is in no plate, and the ground slab on no member."""
    result = office()
    slab = (weight_of(result, "slab") + weight_of(result, "roof")) / 3 / (12.3 * 8.3)
    parapet = -sum(load.force[2] for load in result.case_by_id["G"].loads if load.line and load.line[0][2] > 5)
    with_walls, with_columns = (row_of(apply(result, box(walls)), "G") for walls in (True, False))
    assert -with_walls.on_members[2] == pytest.approx(2 * slab * (12.3 * 8.3 - 96) + parapet, rel=1e-4)
    assert -with_walls.own_weight[2] == pytest.approx(2 * slab * 96 + weight_of(result, "wall") - parapet, rel=1e-4)
    assert -with_columns.own_weight[2] == pytest.approx(2 * slab * 96, rel=1e-4)
    assert with_walls.on_ground[2] == pytest.approx(-slab * 12.3 * 8.3)


def test_a_member_stands_for_one_core_and_not_for_its_layers_or_its_neighbours(apply):
    """On 96 m² lie 0.2 m of concrete at 2,500 kg/m³, 0.02 m of tiles at 2,000, and a second slab of 0.05 m."""
    model, frame = Builder(), Frame("Slab")
    block = model.building(12, 8, 6, storeys=2, room="Office")
    block.floors[1].material = ((TILES, 0.02), (CONCRETE, 0.18))
    model.slab(rectangle(0.3, 0.3, 11.4, 7.4), 3.05, 0.05, name="Topping")
    model.beam((0.3, 4, 2.8), (11.7, 4, 2.8))
    model.column((6, 2), 0, 2.8)
    model.column((6, 6), 0, 2.8)
    frame.plate([(x, y, 2.9) for x, y in rectangle(0, 0, 12, 8)], 0.18)
    frame.bar((0, 4, 2.9), (12, 4, 2.9))
    frame.bar((6, 2, 0), (6, 2, 2.9))
    done = apply(loads_of(model), frame, shift=[0, 0, 0])
    concrete = 96 * 0.18 + 11.4 * 0.3 * 0.5 + 0.3 * 0.3 * 2.8
    assert -row_of(done, "G").own_weight[2] == pytest.approx(concrete * 2.5 * 9.80665, rel=1e-3)
    assert "lighter_members" not in kinds(done)
    assert_balanced(done, cases=["G"])


def test_plates_that_are_much_thinner_than_the_architects_are_warned_of(apply):
    frame = box(walls=False)
    for plate in frame.plates:
        plate[3] = 100
    (finding,) = [finding for finding in apply(office(), frame).findings if finding.kind == "lighter_members"]
    assert finding.size == pytest.approx(2 * 96 * 0.1 * 24.5, rel=0.01)


def test_the_engineers_self_weight_case_is_in_every_combination_and_names_do_not_clash(apply):
    done = apply(hall(), portals().sheets() | OWN_CASES)
    saf = received(done)
    assert [name for name, row in saf.named("LoadCase").items() if row["load type"] == "Self weight"] == ["Own"]
    assert all(factors["Own"] == factors["G-BL"] and "G" not in factors for _, factors in saf.combinations().values())
    assert saf.resultants(["G", "G-BL"])["G"][0] == pytest.approx(np.zeros(3))
    assert "cases_renamed" in kinds(done, "warning")
    with pytest.raises(InputError, match=r'no load case "Dead".*Own, G'):
        apply(hall(), portals().sheets() | OWN_CASES, self_weight_case="Dead")


def test_without_our_self_weight_only_one_case_is_filled_and_an_action_borrows_the_engineers_case(apply):
    model, sheets = Builder(), portals().sheets() | OWN_CASES
    model.building(18.6, 12, 5, "duopitch", pitch=10, room="Warehouse")
    sheets["StructuralLoadCase"] = [*sheets["StructuralLoadCase"][:2], ["Crane", "Permanent", "LG1", "Others"]]
    actions = [{"name": "Crane", "kind": "permanent"}]
    saf = received(apply(loads_of(model, permanent={"self_weight": False}, actions=actions), sheets))
    assert [name for name, row in saf.named("LoadCase").items() if row["load type"] == "Self weight"] == ["Own"]
    assert all({"Own", "Crane"} <= factors.keys() for _, factors in saf.combinations().values())


def test_kinds_choose_among_the_combinations_of_a_stored_result(apply, tmp_path):
    source = apply(hall(), portals()).files[0]
    with pytest.raises(InputError, match="Choose from frequent"):
        bimloads.apply_loads(hall(), source, bimloads.parse_project({"combinations": {"kinds": ["uls"]}}), out=tmp_path)


def test_the_height_follows_the_slabs_and_not_the_piles_or_small_bars(apply):
    def on_piles(lift):
        frame = Frame("Piled")
        for z in (2.9, 5.9):
            frame.plate([(x, y, z + lift) for x, y in rectangle(0, 0, 12, 8)])
        for x, y in rectangle(0, 0, 12, 8):
            frame.bar((x, y, lift - 9), (x, y, lift + 5.9))
        for x in range(12):
            frame.bar((x, 0, lift + 1.2), (x + 1, 0, lift + 1.2))
        return frame

    assert apply(office(), on_piles(0)).shift == (0, 0, 0)
    assert apply(office(), on_piles(9)).shift == pytest.approx((0, 0, -9), abs=0.01)


@pytest.mark.parametrize(("thickness", "level", "held"), [(0.2, 3.3, True), (0.04, 2.9, False)])
def test_a_plate_at_the_finished_floor_is_the_slab_but_no_plate_is_a_thin_covering(thickness, level, held, apply):
    model, frame = Builder(), Frame("Slab")
    model.parts.remove(model.building(12, 8, 6, storeys=2, room="Office").floors[1])
    model.slab(rectangle(0, 0, 12, 8), 3, thickness)
    frame.plate([(x, y, level) for x, y in rectangle(0, 0, 12, 8)])
    own = row_of(apply(loads_of(model), frame, shift=[0, 0, 0]), "G").own_weight[2]
    assert -own == pytest.approx(held * 96 * thickness * 2.5 * 9.80665, rel=1e-3)
