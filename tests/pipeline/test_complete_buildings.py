"""On a complete building, every outer face is loaded, no surface is assumed, and the audit is silent."""

import numpy as np
import pytest

from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from tests.pipeline.swept import loaded
from tests.support.complete import complete_building, differences


def triangles_of(result, action):
    ids = {load.surface for case in result.cases if case.action == action for load in case.loads if load.surface}
    surfaces = (result.surface_by_id[name] for name in ids)
    return np.concatenate([surface.face.triangles() for surface in surfaces if surface.kind != "friction"])


@pytest.mark.parametrize("seed", range(40))
def test_blocks_with_mixed_roofs_parapets_eaves_and_canopies(seed):
    model = complete_building(seed)
    result = loaded(model)
    elements = read_model(source_from_bytes(model.to_bytes(), "model")).elements
    solid = np.concatenate([element.triangles for element in elements if element.role != "terrain"])
    assert differences(solid, triangles_of(result, "wind")) == ([], [])
    assert differences(solid, triangles_of(result, "snow"), from_above=True) == ([], [])
    assert not [part for body in result.building.bodies for part in (*body.roofs, *body.facades) if part.assumed]
    assert [finding.message for finding in result.findings if finding.kind.startswith("audit_")] == []
