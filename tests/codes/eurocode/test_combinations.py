"""EN 1990 combinations, without a model."""

import pytest

from bimloads.codes.eurocode.combinations import scheme
from bimloads.codes.eurocode.imposed import imposed
from bimloads.errors import InputError
from bimloads.loads.combine import combine
from bimloads.loads.drafts import DraftCase
from tests.support.jobs import bare, floor, job, project

SBE = "Steel Buildings in Europe, Single-Storey, Part 3, 3.2.3 and 3.3: combination factors"


def case(name, action, category=None, accidental=False):
    return DraftCase(id=name, name=name, action=action, category=category or action, accidental=accidental, loads=())


G, S, W, Q = case("G", "permanent"), case("S", "snow"), case("W", "wind"), case("Q", "imposed", "A")


def combined(cases, *args, **kwargs):
    work = job(None, *args, **kwargs)
    made = scheme(cases, work.settings, work.options)
    return combine(made.actions, made.rules)


def factors(combinations, kind):
    return [combination.factors for combination in combinations if combination.kind == kind]


@pytest.mark.parametrize(
    ("kind", "leading", "expected"),
    [
        ("uls", "snow", {"G": 1.35, "S": 1.5, "W": 0.9}),
        ("uls", "wind", {"G": 1.35, "W": 1.5, "S": 0.75}),
        ("characteristic", "snow", {"W": 0.6}),
        ("characteristic", "wind", {"S": 0.5}),
        ("frequent", "snow", {"S": 0.2, "W": 0}),
        ("frequent", "wind", {"W": 0.2, "S": 0}),
    ],
)
def test_published_snow_and_wind_factors(published, kind, leading, expected):
    led = [c.factors for c in combined([G, S, W]) if (c.kind, c.leading) == (kind, leading)]
    fullest = max(led, key=lambda factors: sum(factors.values()))
    for name, value in expected.items():
        published(SBE, f"{kind}, {leading} leading: factor on {name}", value, fullest.get(name, 0.0), abs=0.001)


def test_default_kinds():
    assert {c.kind for c in combined([G, Q, S, W])} == {"uls", "equ", "characteristic", "frequent", "quasi_permanent"}


def test_equilibrium_and_set_c():
    found = combined([G, Q, W], settings={"set_c": True})
    assert {"G": 0.9, "W": 1.5} in factors(found, "equ")
    assert {"G": 1.1, "Q": 1.5, "W": 0.9} in factors(found, "equ")
    assert {"G": 1.0, "W": 1.3, "Q": 0.91} in factors(found, "geo")
    assert not factors(combined([G, Q], settings={"equilibrium": False}), "equ")


def test_6_10a_and_b():
    """6.10a: 1.35 G + 1.5 x 0.7 Q. 6.10b: 0.85 x 1.35 G + 1.5 Q. Favourable G stays at 1."""
    found = factors(combined([G, Q], settings={"expression": "6.10a/b"}), "uls")
    assert {"G": 1.35, "Q": 1.05} in found
    assert {"G": 1.1475, "Q": 1.5} in found
    assert {"G": 1.0, "Q": 1.5} in found
    assert {"G": 1.35, "Q": 1.5} not in found


def test_portugal_has_no_6_10a_and_b():
    with pytest.raises(InputError, match=r"en-pt\.expression"):
        project("en-pt", settings={"expression": "6.10a/b"})


@pytest.mark.parametrize(("reliability_class", "g", "q"), [(1, 1.215, 1.35), (3, 1.485, 1.65)])
def test_k_fi_changes_only_unfavourable_fundamental_factors(reliability_class, g, q):
    found = combined([G, Q], settings={"reliability_class": reliability_class})
    assert factors(found, "uls") == [{"G": g}, {"G": 1.0}, {"G": g, "Q": q}, {"G": 1.0, "Q": q}]
    assert {"G": 1.0, "Q": 1.0} in factors(found, "characteristic")


@pytest.mark.parametrize(("altitude", "accompanying", "lasting"), [(1000, 0.75, 0), (1001, 1.05, 0.2)])
def test_snow_factors_rise_above_1000_m(altitude, accompanying, lasting):
    found = combined([G, S, W], altitude=altitude)
    assert {"G": 1.35, "W": 1.5, "S": accompanying} in factors(found, "uls")
    assert max(f.get("S", 0) for f in factors(found, "quasi_permanent")) == lasting


def test_floors_act_as_one_with_their_own_psi():
    found = factors(combined([G, Q, case("E", "imposed", "E"), W]), "uls")
    assert all(("Q" in f) == ("E" in f) for f in found)
    assert {"G": 1.35, "Q": 1.5, "E": 1.5} in found
    assert {"G": 1.35, "W": 1.5, "Q": 1.05, "E": 1.5} in found


def test_exclusive_cases_never_meet_and_every_case_is_used():
    snows = [S, case("S2", "snow"), case("SA", "snow", accidental=True)]
    winds = [W, case("W2", "wind"), case("WA", "wind", accidental=True)]
    cases = [G, Q, case("H", "imposed", "H"), *snows, *winds]
    found = combined(cases, altitude=1200)
    for combination in found:
        snow, wind = (sum(c.id in combination.factors for c in group) for group in (snows, winds))
        assert max(snow, wind) <= 1
        assert not ("H" in combination.factors and snow + wind)
        assert (combination.kind == "accidental") == bool({"SA", "WA"} & set(combination.factors))
    assert {name for c in found for name in c.factors} == {c.id for c in cases}
    assert {"G": 1.0, "SA": 1.0, "W": 0.2, "Q": 0.3} in factors(found, "accidental")
    assert {"G": 1.0, "WA": 1.0, "Q": 0.5, "S": 0.2} in factors(found, "accidental")


def test_user_defined_actions():
    actions = [
        {"name": "T+", "kind": "temperature", "group": "T"},
        {"name": "T-", "kind": "temperature", "group": "T"},
        {"name": "Soil", "kind": "earth"},
        {"name": "Ex", "kind": "seismic"},
        {"name": "Hoist", "kind": "variable", "psi": [1, 0.9, 0]},
        {"name": "Stock", "kind": "variable", "category": "E"},
    ]
    found = combined([G, Q], actions=actions)
    assert not any({"T+", "T-"} <= set(c.factors) for c in found)
    assert all("Soil" in c.factors for c in found)
    assert {"G": 1.0, "Soil": 1.35, "Q": 1.5, "T-": 0.9, "Hoist": 1.5} in factors(found, "uls")
    assert {"G": 1.0, "Soil": 1.0, "Ex": 1.0, "Q": 0.3, "Stock": 0.8} in factors(found, "seismic")
    work = job(None, actions=actions)
    made = scheme([G], work.settings, work.options).notes.cases
    assert [(c.id, c.accidental, c.loads) for c in made][2:4] == [("Soil", False, ()), ("Ex", True, ())]


@pytest.mark.parametrize(
    ("actions", "message"),
    [
        ([{"name": "X", "kind": "variable"}], "no combination factors"),
        ([{"name": "G", "kind": "earth"}], 'Two load cases are called "G"'),
        ([{"name": "X", "kind": "earth", "group": "soil"}], "always acts"),
        ([{"name": "X", "kind": "earth", "psi": [1, 1, 1]}], "has no psi"),
        ([{"name": "X", "kind": "temperature", "group": "wind"}], "an action that bimloads makes"),
        ([{"name": k, "kind": k, "group": "g"} for k in ("temperature", "seismic")], "different kinds"),
    ],
)
def test_bad_user_defined_actions(actions, message):
    with pytest.raises(InputError, match=message):
        combined([G], actions=actions)


@pytest.mark.parametrize("category", ["kitchen", "wind"])
def test_unknown_category_lists_the_valid_ones(category):
    with pytest.raises(InputError, match=r"Choose one of A, B, C, D, E, F, G, H\.$"):
        combined([case("Q", "imposed", category)])


def test_alpha_n_leads_and_psi_accompanies_but_never_both():
    building = bare(floor("garage"), *(floor("office", level=n) for n in range(1, 6)))
    settings = {"alpha_n": True}
    found = combined([G, W, *imposed(job(building, settings=settings)).cases], settings=settings)
    assert {"G": 1.35, "Q-B-n": 1.5, "Q-F": 1.5, "W": 0.9} in factors(found, "uls")
    assert {"G": 1.35, "W": 1.5, "Q-B": 1.05, "Q-F": 1.05} in factors(found, "uls")
    assert {"G": 1.35} in factors(found, "uls")
    assert {c.factors["Q-B-n"] for c in found if "Q-B-n" in c.factors} == {1.5, 1.0}
    assert {c.factors["Q-B"] for c in found if "Q-B" in c.factors} == {1.05, 0.7, 0.5, 0.3}
    assert all(("Q-F" in c.factors) == bool({"Q-B", "Q-B-n"} & set(c.factors)) for c in found)
    assert not any({"Q-B", "Q-B-n"} <= set(c.factors) for c in found)


def test_patterns_are_alternatives_of_the_full_load():
    building = bare(*(floor("office", at=(10 * n, 0), bay=(n, 0)) for n in range(3)))
    found = combined([G, *imposed(job(building, imposed={"patterns": True})).cases])
    assert {frozenset(f) - {"G"} for f in factors(found, "uls")} == {
        frozenset(names) for names in ((), ("Q-B",), ("Q-B-p1",), ("Q-B-p2",))
    }
