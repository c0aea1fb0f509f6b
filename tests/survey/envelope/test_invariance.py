"""What must not change the envelope, and what must hold on any heap of blocks."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimloads.survey.corrections import Corrections
from bimloads.survey.envelope import find_envelope
from bimloads.survey.frame import local_frame
from samples import irregular
from samples.builder import Builder, rectangle
from tests.survey.envelope.surveyed import area, assert_sound, read

FORMS = st.sampled_from(["flat", "monopitch", "duopitch", "hipped", "troughed", "multispan"])


def house(form="duopitch", **place):
    model = Builder(**place)
    block = model.building(16, 10, 6, form, overhang=0.5, storeys=2)
    model.building(6, 5, 3, at=(16, 1), parapet=0.6)
    model.slab(rectangle(2, -2, 4, 2), 3)
    model.window(block.walls[2], 4)
    return model


def in_own_frame(model):
    frame = local_frame(model.elements)
    local = replace(model, elements=tuple(replace(e, triangles=frame.to_local(e.triangles)) for e in model.elements))
    return find_envelope(local, Corrections())


def measures(model):
    (body,) = in_own_frame(model).bodies
    roofs = [(area(r.faces), area(r.parapets), len(r.edges), r.top_z, *r.axis, *r.pitches) for r in body.roofs]
    corner = (*body.tiers[0].outline.bounds[:2], 0)
    facades = sorted(
        (*np.round(np.subtract(f.face.centroid, corner), 2), f.face.area, f.tier, len(f.openings)) for f in body.facades
    )
    return [body.length, body.width, area(body.soffits), *(x for row in (*roofs, *facades) for x in row)]


@settings(max_examples=12, derandomize=True, deadline=None)
@given(FORMS, st.floats(0, 360), st.floats(-6e6, 6e6), st.sampled_from(["m", "mm", "ft"]))
def test_moving_turning_and_reuniting_change_nothing(form, rotation, east, unit):
    placed = house(form, rotation=rotation, offset=(east, -east / 2, 0.0), unit=unit)
    assert measures(read(placed)) == pytest.approx(measures(read(house(form))), abs=0.011, rel=1e-4)


@pytest.mark.parametrize(
    "change",
    [
        lambda e: replace(e, subtype="floor") if e.role == "slab" else e,
        lambda e: replace(e, triangles=e.triangles[:, ::-1]),
        lambda e: replace(e, role="proxy", subtype="") if e.role in ("wall", "slab") else e,
    ],
    ids=["roofs as floor slabs", "inside out", "all proxies"],
)
def test_types_and_windings_change_nothing(change):
    model = read(house())
    changed = replace(model, elements=tuple(map(change, model.elements)))
    assert measures(changed) == pytest.approx(measures(model), abs=1e-3)


BLOCKS = st.tuples(
    st.integers(6, 24),
    st.integers(6, 14),
    st.integers(3, 12),
    FORMS,
    st.integers(-8, 8),
    st.integers(-8, 8),
    st.sampled_from([0, 0, 90, 30]),
    st.sampled_from([0.0, 0.5]),
)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(BLOCKS, min_size=1, max_size=3))
def test_any_blocks_that_run_through_each_other_make_closed_bodies(blocks):
    model = Builder()
    tops = [
        model.building(max(a, b) + 1, min(a, b), eaves + 2, form, at=(x, y), turn=turn, overhang=overhang).top
        for a, b, eaves, form, x, y, turn, overhang in blocks
    ]
    bodies = in_own_frame(read(model)).bodies
    for body in bodies:
        assert_sound(body, leak=0.01)
    assert max(roof.top_z for body in bodies for roof in body.roofs) == pytest.approx(max(tops), abs=0.5)


@pytest.mark.parametrize(("rotation", "unit"), [(3, "in"), (47, "mm"), (211, "ft")])
def test_the_corners_of_a_tier_are_exact_under_hips(rotation, unit):
    model = irregular.l_shaped_hipped()
    model.rotation, model.unit, model.offset = rotation, unit, (0, 5, 0)
    corners = np.array(in_own_frame(read(model)).bodies[0].tiers[0].outline.exterior.coords)
    assert corners == pytest.approx(np.round(corners), abs=1e-5)
