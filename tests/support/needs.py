"""Things outside the repository that some tests need."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"


def require(present, what):
    """Skip the test when something is absent, except in CI, where that is a failure."""
    if not present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{what} is needed")


def shared(*parts):
    """A path in the folder of fact sheets and public models beside the repository."""
    require(SHARED.is_dir(), "../shared")
    return SHARED.joinpath(*parts)
