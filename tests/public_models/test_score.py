"""The public models against their facts and against physics, by ../shared/tools/score.py."""

import runpy

from tests.support.needs import shared


def test_the_public_models_keep_their_score(tmp_path):
    score = runpy.run_path(str(shared("tools", "score.py")))["score"]
    count = score(shared("models"), tmp_path)
    assert count["ran"] == count["models"] == 23
    assert count["clean"] >= 21
    assert count["spaces_right"] >= 0.95 * count["spaces"]
