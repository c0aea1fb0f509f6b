"""The public models against their facts, against physics and against their skin, by ../shared/tools/score.py."""

import runpy

import pytest

from tests.support.needs import shared


@pytest.mark.parametrize(
    ("folder", "models", "least_clean", "least_spaces"), [("models", 23, 22, 175 / 176), ("more-models", 26, 23, 0.93)]
)
def test_the_public_models_keep_their_strict_score(folder, models, least_clean, least_spaces, tmp_path):
    score = runpy.run_path(str(shared("tools", "score.py")))["score"]
    count = score(shared(folder), tmp_path, strict=True)
    assert count["ran"] == count["models"] == models
    assert count["clean"] >= least_clean
    assert count["spaces_right"] / count["spaces"] >= least_spaces
