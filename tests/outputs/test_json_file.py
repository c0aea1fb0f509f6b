"""Stored results."""

import json

import pytest

import bimloads
from tests.support.hand_result import hand_result


def test_a_stored_result_opens_whole(tmp_path):
    result = hand_result((6e6, 4e5), 30)
    assert bimloads.read_result(bimloads.write_result(result, tmp_path / "a.loads.json")) == result


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:200], "cut short"),
        (lambda text: "[1]", "not a result of bimloads"),
        (lambda text: json.dumps({**json.loads(text), "format": 2}), "later release"),
        (lambda text: text.replace('"resultant"', '"sum"'), "damaged at cases.0.resultant"),
        (lambda text: text.replace('"id":"s1"', '"id":"x"'), 'refers to "s1"'),
    ],
)
def test_a_damaged_result_is_refused_by_name(tmp_path, damage, message):
    path = bimloads.write_result(hand_result(), tmp_path / "a.loads.json")
    path.write_text(damage(path.read_text()))
    with pytest.raises(bimloads.InputError, match=message):
        bimloads.read_result(path)
