"""RSAEEP, Art. 9 and 12."""

import pytest

from bimloads import InputError
from tests.support.national import Standard

RSAEEP = Standard("rsaeep")
G, Q, S, W = ("G", "permanent"), ("Q", "imposed", "35.1.1c"), ("S", "snow"), ("W", "wind")


def test_example_in_the_commentary_to_article_9(published):
    """It takes psi_0 = 0.6 for wind, where Art. 24.3 gives this use 0.4."""
    events = [{"name": "E", "kind": "seismic"}, {"name": "Fa", "kind": "accidental"}]
    found = RSAEEP.combined([G, Q, W], events, psi={"wind": [0.6, 0.2, 0]})
    for kind, leading, printed in (
        ("uls", "Q", {"G": 1.5, "Q": 1.5, "W": 0.9}),
        ("uls", "W", {"G": 1.5, "Q": 1.05, "W": 1.5}),
        ("seismic", "E", {"G": 1.0, "E": 1.5, "Q": 0.4}),
        ("accidental", "Fa", {"G": 1.0, "Fa": 1.0, "Q": 0.4}),
    ):
        heaviest = max(found[kind], key=lambda factors: (factors.get(leading, 0), sum(factors.values())))
        assert set(heaviest) == set(printed)
        for case, factor in printed.items():
            published("Decreto-Lei 235/83, commentary to Art. 9", f"{case}, {leading} leading", factor, heaviest[case])


@pytest.mark.parametrize(
    ("categories", "psi", "wind"),
    [
        (("35.1.1a", "35.1.1d", "35.1.1e"), (0.4, 0.3, 0.2), 0.6),
        (("35.1.1b", "35.1.1c"), (0.7, 0.6, 0.4), 0.6),
        (("35.1.2a",), (0.7, 0.6, 0.4), 0.9),
        (("35.1.2b", "35.1.2c", "35.1.2d", "35.1.2e"), (0.8, 0.7, 0.6), 0.9),
        (("35.1.3",), (1.0, 1.0, 1.0), 0.9),
    ],
)
def test_psi_by_use_and_that_of_wind_beside_it(categories, psi, wind):
    for category in categories:
        found = RSAEEP.combined([G, ("Q", "imposed", category), S, W])
        assert {"G": 1.5, "S": 1.5, "Q": round(1.5 * psi[0], 6), "W": 0.6} in found["uls"]
        assert {"G": 1.5, "Q": 1.5, "S": 0.9, "W": wind} in found["uls"]
        assert {"G": 1.0, "W": 1.0, "Q": psi[1], "S": 0.3} in found["characteristic"]
        assert {"G": 1.0, "W": 0.2, "Q": psi[2]} in found["frequent"]
        assert found["quasi_permanent"] == [{"G": 1.0}, {"G": 1.0, "Q": psi[2]}]


@pytest.mark.parametrize("category", ["roof", "terrace"])
def test_roof_loads_only_lead_and_never_meet_snow_or_wind(category):
    found = RSAEEP.combined([G, ("R", "imposed", category), S, W])["uls"]
    assert [factors for factors in found if "R" in factors] == [{"G": 1.5, "R": 1.5}, {"G": 1.0, "R": 1.5}]


def test_the_raised_psi_of_wind_is_shown_and_holds_for_wind_given_by_name():
    steps = RSAEEP.loaded("apartment-block").derivation
    assert {s.value for s in steps if s.symbol == "ψ_0" and "wind" in s.name.lower()} == {0.4, 0.6}
    named = [{"name": "V", "kind": "variable", "category": "wind"}]
    assert {"G": 1.5, "Q": 1.5, "V": 0.9} in RSAEEP.combined([G, ("Q", "imposed", "35.1.2d")], named)["uls"]


def test_psi_in_the_wrong_order_are_refused():
    with pytest.raises(InputError, match="psi_2 is above psi_1"):
        RSAEEP.combined([G, Q], psi={"35.1.1c": [0.4, 0.6, 0.7]})


def test_the_users_factors():
    found = RSAEEP.combined([G, ("Q", "imposed", "35.1.3"), W], gamma_g=1.35, psi={"wind": [0.2, 0.2, 0]})
    assert {"G": 1.35, "Q": 1.5, "W": 0.3} in found["uls"]
