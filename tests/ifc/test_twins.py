"""Products that place one type's shape are meshed once, where they place it alike."""

import numpy as np
import pytest

from bimloads.ifc.meshing import meshers
from tests.ifc.models import box, number_of, read, volume, with_records

DISC = """#9000=IFCCARTESIANPOINT((0.,0.,0.));#9001=IFCAXIS2PLACEMENT3D(#9000,$,$);#9002=IFCLOCALPLACEMENT($,#9001);
#9003=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#9004=IFCDIRECTION((0.,0.,1.));
#9005=IFCEXTRUDEDAREASOLID(#9003,#9001,#9004,1.);#9006=IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',(#9005));
#9007=IFCREPRESENTATIONMAP(#9001,#9006);"""
"""A metre in radius and in height."""


def placing(*uses):
    """The triangles of products that are each (class, x, scale), with an operator of their own."""
    data = box().to_bytes()
    context = number_of(data, "IFCGEOMETRICREPRESENTATIONCONTEXT")
    records = DISC.format(context=context)
    for index, (kind, x, scale) in enumerate(uses):
        n = 9010 + 10 * index
        records += f"""#{n}=IFCCARTESIANPOINT(({x}.,0.,0.));
        #{n + 1}=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#{n},{scale}.,$);#{n + 2}=IFCMAPPEDITEM(#9007,#{n + 1});
        #{n + 3}=IFCSHAPEREPRESENTATION({context},'Body','MappedRepresentation',(#{n + 2}));
        #{n + 4}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n + 3}));
        #{n + 5}=IFC{kind}('use{index}',$,$,$,$,#9002,#{n + 4},$,$);"""
    elements = {element.id: element for element in read(with_records(data, records)).elements}
    return [elements[f"use{index}"].triangles for index in range(len(uses))]


def test_equal_operators_add_no_work_for_the_mesher(monkeypatch):
    counts, ifclite = [], meshers.ifclite
    monkeypatch.setattr(
        meshers, "ifclite", lambda small, **how: counts.append(len(small.numbers)) or ifclite(small, **how)
    )
    (alone,) = placing(("COLUMN", 3, 1))
    many = placing(*[("COLUMN", 3, 1)] * 4)
    assert counts[0] == counts[1]
    assert all(np.array_equal(alone, mesh) for mesh in many)


def test_operators_that_differ_keep_their_place_and_size():
    meshes = placing(("COLUMN", 3, 1), ("COLUMN", 7, 1), ("COLUMN", 3, 2))
    assert [mesh[..., 0].max() for mesh in meshes] == pytest.approx([4, 8, 5], abs=0.02)
    assert [mesh[..., 2].max() for mesh in meshes] == pytest.approx([1, 1, 2])


def test_a_round_proxy_stays_round_beside_a_door_of_the_same_type():
    _, proxy = placing(("DOOR", 3, 1), ("BUILDINGELEMENTPROXY", 3, 1))
    assert volume(proxy) == pytest.approx(np.pi, rel=0.02)
