"""Sizes and levels on the box of `hand_result`.

Its upper storey takes 280 + 80 = 360 kN of weight and its ground storey 20 kN. Snow is 60 kN on 60 m². Wind is 15 kN
across on each storey, and 30 kN of uplift on the upper one.
"""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.building.findings import Finding, Stake
from bimloads.loads.findings import ranked, with_findings
from bimloads.outputs.json_file import to_json
from tests.support.hand_result import hand_result

RESULT = hand_result()
ON_THE_WALL = (((0.0, 0.0, 3.5), (2.0, 0.0, 3.5), (2.0, 0.0, 5.5), (0.0, 0.0, 5.5)),)
ON_THE_ROOF = (((0.0, 0.0, 6.0), (2.0, 0.0, 6.0), (2.0, 2.0, 6.0), (0.0, 2.0, 6.0)),)
ON_THE_GROUND = (((0.0, 0.0, 0.0), (2.0, 0.0, 0.0), (2.0, 2.0, 0.0), (0.0, 2.0, 0.0)),)


def doubt(message="A doubt.", level="warning", **keys):
    return Finding(level, message, **{"kind": "doubt", **keys})


def told(*findings, result=RESULT):
    return with_findings(result, findings).findings


def stronger(action, factor):
    """The box with the storey totals of one action scaled."""

    def scaled(case):
        storeys = [replace(s, vertical=factor * s.vertical, shear=(0, factor * s.shear[1])) for s in case.storeys]
        return replace(case, storeys=tuple(storeys))

    return replace(RESULT, cases=tuple(scaled(case) if case.action == action else case for case in RESULT.cases))


@pytest.mark.parametrize(
    ("keys", "size"),
    [
        ({"action": "permanent", "stake": Stake(area=4)}, 20),  # 4 m² x 5
        ({"action": "snow", "stake": Stake(area=10, share=0.5)}, 5),  # 10 m² x 1 x 0.5
        ({"action": "wind", "stake": Stake(area=8)}, 6),  # 8 m² x (30 + 30) / (60 + 20)
        ({"action": "permanent", "stake": Stake(share=0.1), "elements": ("element",)}, 38),
        ({"action": "wind", "stake": Stake(), "elements": ("element",)}, 60),  # across and upwards do not cancel
        ({"action": "snow", "stake": Stake(share=0.25)}, 15),
        ({"action": "snow", "stake": Stake(area=10), "size": 7.0}, 7),
    ],
)
def test_a_stake_becomes_a_size(keys, size):
    (finding,) = told(doubt(**keys))
    assert (finding.size, finding.stake, finding.level) == (size, None, "warning")


@pytest.mark.parametrize("level", ["info", "warning"])
@pytest.mark.parametrize(("size", "expected"), [(10.7, "info"), (10.9, "warning")])
def test_three_per_cent_of_the_storey_is_a_warning(level, size, expected):
    """3 % of 360 kN is 10.8 kN."""
    assert told(doubt(level=level, action="permanent", size=size, places=ON_THE_ROOF))[0].level == expected


def test_a_storey_with_next_to_no_load_counts_as_a_tenth_of_the_heaviest():
    """3 % of 36 kN is 1.08 kN; of its own 20 kN it would be 0.6 kN."""
    levels = [told(doubt(action="permanent", size=size, places=ON_THE_GROUND))[0].level for size in (1.05, 1.1)]
    assert levels == ["info", "warning"]


def test_wind_on_a_wall_is_held_against_the_shear_and_on_a_roof_against_the_uplift():
    """Ten times the wind: 6 kN is 4 % of the storey's 150 kN across, and 2 % of its 300 kN upwards."""
    result = stronger("wind", 10)
    levels = [told(doubt(action="wind", size=6, places=p), result=result)[0].level for p in (ON_THE_WALL, ON_THE_ROOF)]
    assert levels == ["warning", "info"]


def test_a_share_of_everything_moves_each_storey_by_that_share():
    levels = [told(doubt(action="permanent", stake=Stake(share=share)))[0].level for share in (0.029, 0.031)]
    assert levels == ["info", "warning"]


def test_less_than_a_kilonewton_is_no_warning_unless_a_surface_has_no_load():
    assert told(doubt(action="wind", size=0.9))[0].level == "info"
    (finding,) = told(doubt(level="info", action="snow", stake=Stake(area=0.5, unloaded=True)))
    assert (finding.level, finding.size) == ("warning", 0.5)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"action": "imposed", "stake": Stake(area=50)},
        {"action": "snow", "stake": Stake(), "elements": ("another",)},
        {"action": "snow", "size": math.nan},
    ],
)
def test_a_size_that_cannot_be_told_is_not_zero(keys):
    (finding,) = told(doubt(**keys))
    assert (finding.level, finding.size, finding.stake) == ("warning", None, None)


def test_any_load_of_an_action_that_has_none_is_a_warning():
    assert told(doubt(level="info", action="imposed", size=2))[0].level == "warning"


def test_without_snow_a_roof_is_sized_by_its_wind():
    dry = replace(RESULT, cases=tuple(case for case in RESULT.cases if case.action != "snow"))
    (finding,) = told(doubt(action="snow", stake=Stake(area=8)), result=dry)
    assert (finding.action, finding.size) == ("wind", 6)


def test_a_stake_with_no_action_takes_the_one_that_it_moves_most():
    """8 m² are 40 of 342 kN of weight, 8 of 60 kN of snow, and 6 of 15 kN of shear."""
    (finding,) = told(doubt(stake=Stake(area=8)))
    assert (finding.action, finding.size) == ("wind", 6)


@pytest.mark.parametrize("keys", [{"size": 0.0}, {"size": 0.01}, {"stake": Stake(area=0)}, {"stake": Stake(share=0)}])
def test_empty_findings_are_dropped(keys):
    assert told(doubt(action="snow", **keys)) == ()


def test_repeats_are_merged_and_count_once_for_each_element():
    one, other = (doubt(action="snow", size=1.0, elements=(name,), fix=f'[[roofs]]\nmatch = "{name}"') for name in "ab")
    (finding,) = told(one, one, other)
    assert (finding.elements, finding.size, finding.level) == (("a", "b"), 2.0, "warning")
    assert finding.fix.count("[[roofs]]") == 2


def test_the_order_is_warnings_then_information_and_the_largest_first():
    findings = told(
        doubt("note", level="info"),
        doubt("small", action="permanent", size=2),
        doubt("untold"),
        doubt("large", action="snow", size=20),
        doubt("largest", action="permanent", size=200),
    )
    assert [finding.message for finding in findings] == ["largest", "large", "untold", "small", "note"]


def test_later_findings_leave_the_earlier_ones_as_they_are():
    first = with_findings(RESULT, [doubt("bare", action="snow", stake=Stake(area=0.5, unloaded=True))])
    assert told(doubt("later", action="snow", size=30), result=first)[1:] == first.findings


def test_without_loads_the_stakes_only_give_the_order():
    findings = ranked([doubt("small", stake=Stake(area=2)), doubt("large", level="info", stake=Stake(9, 1, True))])
    assert [(f.message, f.level, f.stake) for f in findings] == [("large", "warning", None), ("small", "warning", None)]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(
        st.builds(
            doubt,
            message=st.sampled_from("abc"),
            level=st.sampled_from(["info", "warning"]),
            action=st.sampled_from([None, "permanent", "imposed", "snow", "wind"]),
            size=st.none() | st.floats(-1e6, 1e6),
            elements=st.sampled_from([(), ("element",), ("another",)]),
            places=st.sampled_from([None, ON_THE_WALL, ON_THE_ROOF]),
            stake=st.none() | st.builds(Stake, st.none() | st.floats(0, 1e4), st.floats(0, 1), st.booleans()),
        ),
        max_size=6,
    )
)
def test_no_stake_and_no_empty_size_reaches_the_json(findings):
    stored = json.loads(to_json(with_findings(RESULT, findings)))["findings"]
    order = [(finding["level"] != "warning", -finding.get("size", 0)) for finding in stored]
    assert order == sorted(order)
    assert all("stake" not in finding and finding.get("size", 1) > 0 for finding in stored)
    assert all(finding.stake is None for finding in ranked(findings))
