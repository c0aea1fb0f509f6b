"""Applying a result to a workbook or an IFC text in the test's folder."""

from itertools import count

import pytest

import bimloads
from samples.frames import Frame, write_sheets
from tests.apply.models import project
from tests.cli.conftest import cli

__all__ = ["cli"]


@pytest.fixture
def apply(tmp_path):
    """Takes a result, a frame or its sheets or an IFC text or a path, and keys of [apply]."""
    numbers = count()

    def call(result, structure, **options):
        folder = tmp_path / str(next(numbers))
        folder.mkdir()
        if isinstance(structure, str):
            (folder / "frame.ifc").write_text(structure)
            structure = folder / "frame.ifc"
        elif isinstance(structure, Frame | dict):
            structure = write_sheets(
                structure.sheets() if isinstance(structure, Frame) else structure, folder / "frame.xlsx"
            )
        return bimloads.apply_loads(result, structure, project(apply=options), out=folder)

    return call
