"""EN 1991-1-1 imposed loads on given floors."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimloads.building.interior import Barrier
from bimloads.codes.eurocode.imposed import imposed
from bimloads.codes.eurocode.reductions import alpha_a, alpha_n
from bimloads.errors import InputError
from tests.support.jobs import bare, floor, job, warned

BALCONY_EDGES = (((0, 2, 0), (0, 0, 0)), ((0, 0, 0), (6, 0, 0)), ((6, 0, 0), (6, 2, 0)))


def loads(*floors, code="en", **kwargs):
    return {case.id: case.loads for case in imposed(job(bare(*floors), code, **kwargs)).cases}


def total(case):
    return sum(load.value * load.face.plan_area for load in case)


@pytest.mark.parametrize(
    ("use", "more", "row", "recommended", "portuguese"),
    [
        ("residential", {}, "A", (2, 2), (2, 2)),
        ("office", {}, "B", (3, 4.5), (3, 4)),
        ("tables", {}, "C1", (3, 4), (3, 4)),
        ("fixed_seats", {}, "C2", (4, 4), (4, 4)),
        ("assembly", {}, "C3", (5, 4), (5, 4)),
        ("sport", {}, "C4", (5, 7), (5, 7)),
        ("crowd", {}, "C5", (5, 4.5), (6, 6)),
        ("retail", {}, "D1", (4, 4), (4, 4)),
        ("retail", {"detail": "department_store"}, "D2", (5, 7), (5, 6)),
        ("storage", {}, "E1", (7.5, 7), (7.5, 7)),
        ("garage", {}, "F", (2.5, 20), (2.5, 15)),
        ("heavy_vehicles", {}, "G", (5, 90), (5, 75)),
        ("circulation", {"serves": "office"}, "B", (3, 4.5), (3, 4)),
        ("circulation", {"serves": "office", "access": "public"}, "C3", (5, 4), (5, 4)),
        ("circulation", {"serves": "garage", "kind": "ramp"}, "F", (2.5, 20), (2.5, 15)),
        ("sanitary", {"serves": "residential"}, "A", (2, 2), (2, 2)),
        ("stair", {"serves": "residential", "kind": "stair"}, "A-stair", (2, 2), (3, 2)),
        ("stair", {"serves": "garage", "kind": "stair"}, "A-stair", (2, 2), (3, 2)),
        ("stair", {"serves": "retail"}, "D1-stair", (4, 4), (4, 4)),
        ("tables", {"kind": "terrace"}, "I-C1", (3, 4), (3, 4)),
    ],
)
def test_categories(use, more, row, recommended, portuguese):
    for code, expected in (("en", recommended), ("en-pt", portuguese)):
        loading = imposed(job(bare(floor(use, **more)), code))
        [value], [case] = loading.imposed, loading.cases
        assert (value.category, value.q_k, value.Q_k, value.area, value.basis) == (row, *expected, 100, "code")
        assert (case.id, case.loads[0].value, case.loads[0].use) == (f"Q-{row.removeprefix('I-')[0]}", expected[0], use)


def test_portuguese_balcony_has_a_heavy_strip_along_its_three_free_edges():
    """6 x 2 m: the strip leaves 4 x 1 m against the wall."""
    balcony = floor("balcony", (6, 2), kind="balcony", serves="residential", free_edges=BALCONY_EDGES)
    case = loads(balcony, code="en-pt")["Q-A"]
    assert {load.value: load.face.area for load in case} == pytest.approx({5.0: 8.0, 2.0: 4.0})
    assert [load.value for load in loads(balcony)["Q-A"]] == [2.5]


def test_balcony_without_known_edges_takes_the_strip_load_all_over():
    loading = imposed(job(bare(floor("balcony", kind="balcony", serves="office")), "en-pt"))
    assert [(load.value, load.basis) for load in loading.cases[0].loads] == [(5.0, "assumption")]
    assert warned(loading, "No free edge")


@pytest.mark.parametrize(("use", "value"), [("industrial", 7.5), ("plant", 7.5), ("circulation", 5.0)])
def test_uses_without_a_value_get_a_named_stand_in(use, value):
    loading = imposed(job(bare(floor(use))))
    assert (loading.cases[0].loads[0].value, loading.cases[0].loads[0].basis) == (value, "assumption")
    assert warned(loading, "stands in")[0].elements == ("slab",)


def test_the_users_load_replaces_the_stand_in_and_reaches_the_corridors():
    building = bare(floor("industrial"), floor("circulation", serves="industrial"))
    loading = imposed(job(building, imposed={"q_k": {"industrial": 12}}))
    assert [(load.value, load.basis) for load in loading.cases[0].loads] == [(12, "user"), (12, "user")]
    assert not loading.findings


@pytest.mark.parametrize(("given_load", "on_stair"), [(1.5, 3.0), (4.0, 4.0)])
def test_a_stair_keeps_its_own_minimum_under_the_users_load(given_load, on_stair):
    stair = floor("stair", kind="stair", serves="residential")
    assert loads(stair, code="en-pt", imposed={"q_k": {"residential": given_load}})["Q-A"][0].value == on_stair


def test_a_guessed_use_is_an_assumption():
    assert loads(floor("office", assumed=True))["Q-B"][0].basis == "assumption"


@pytest.mark.parametrize(("weight", "added"), [(0.4, 0.5), (1, 0.5), (1.01, 0.8), (2, 0.8), (3, 1.2)])
def test_movable_partitions_load_rooms_only(weight, added):
    floors = floor("office"), floor("stair", kind="stair", serves="office"), floor("garage")
    found = loads(*floors, imposed={"movable_partitions": weight})
    assert [load.value for load in (*found["Q-B"], *found["Q-F"])] == pytest.approx([3 + added, 3, 2.5])


def test_reduction_formulas_at_their_limits():
    assert [alpha_a(psi_0=0.7, area=a) for a in (10, 20, 50)] == pytest.approx([1, 1, 0.7])
    assert alpha_a(psi_0=0.7, area=1000, least=0.6) == 0.6
    assert [alpha_n(psi_0=0.7, n=n) for n in (1, 2, 3, 10)] == pytest.approx([1, 1, 0.9, 0.76])


def test_alpha_a_takes_partitions_along_and_spares_storage_and_small_floors():
    """0.5 + 10/50 = 0.7 on the large office, and 0.5 + 10/25 = 0.9 where the storey has only 25 m²."""
    floors = floor("office"), floor("office", (5, 5), level=1), floor("storage")
    found = loads(*floors, settings={"alpha_a_area": 50}, imposed={"movable_partitions": 2})
    assert [load.value for load in (*found["Q-B"], *found["Q-E"])] == pytest.approx([0.7 * 3.8, 0.9 * 3.8, 8.3])


@given(st.lists(st.integers(2, 30), min_size=3, max_size=12), st.booleans())
def test_every_column_gets_at_least_its_alpha_n(lengths, equal):
    lengths = [lengths[0]] * len(lengths) if equal else lengths
    found = loads(*(floor("office", (b, 10), n) for n, b in enumerate(lengths)), settings={"alpha_n": True})
    assert set(found) == {"Q-B", "Q-B-n"}
    for n in range(2, len(lengths) + 1):
        wanted = (2 + (n - 2) * 0.7) / n * total(found["Q-B"][-n:])
        assert total(found["Q-B-n"][-n:]) >= wanted - 1e-6
        assert not equal or total(found["Q-B-n"][-n:]) == pytest.approx(wanted)


@pytest.mark.parametrize("storeys", [2, 40])
def test_patterns_split_the_floors_in_two_however_many_storeys(storeys):
    floors = [floor("office", level=n, at=(10 * i, 0), bay=(i, 0)) for n in range(storeys) for i in range(3)]
    found = loads(*floors, imposed={"patterns": True})
    assert set(found) == {"Q-B", "Q-B-p1", "Q-B-p2"}
    assert [load.face.centroid for load in found["Q-B-p1"][:3]] == [(5, 5, 0), (25, 5, 0), (15, 5, 3)]
    assert total(found["Q-B-p1"]) + total(found["Q-B-p2"]) == total(found["Q-B"])


@pytest.mark.parametrize(
    "choices",
    [
        {"settings": {"alpha_n": True, "alpha_a_area": 30}},
        {"settings": {"alpha_n": True}, "imposed": {"patterns": True}},
    ],
)
def test_choices_that_exclude_each_other(choices):
    with pytest.raises(InputError, match="one of them"):
        loads(floor("office"), **choices)


@pytest.mark.parametrize(
    ("use", "value", "basis"),
    [
        ("residential", 0.5, "code"),
        ("tables", 0.5, "code"),
        ("retail", 1.0, "code"),
        ("crowd", 3.0, "code"),
        ("storage", 2.0, "code"),
        ("garage", 2.0, "assumption"),
    ],
)
def test_barriers_are_pushed_towards_the_drop_no_higher_than_1_2_m(use, value, basis):
    behind = floor(use)
    building = bare(behind, barriers=(Barrier((0, 0, 0), (10, 0, 0), 1.5, behind, ("rail",)),))
    [load] = imposed(job(building)).cases[-1].loads
    assert (load.value, load.basis, load.along, load.start) == (value, basis, (0, -1, 0), (0, 0, 1.2))
    assert len(imposed(job(building, imposed={"barriers": False})).cases) == 1
