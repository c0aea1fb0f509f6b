"""Surveying built models, and what must hold for every body."""

import math

import numpy as np
import pytest
import shapely

from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.survey.corrections import Corrections
from bimloads.survey.envelope import find_envelope


def read(builder):
    return read_model(source_from_bytes(builder.to_bytes(), "model"))


def envelope_of(builder, leak=2e-3, **corrections):
    """The envelope in the builder's own coordinates, checked against the contract."""
    envelope = find_envelope(read(builder), Corrections(**corrections))
    for body in envelope.bodies:
        assert_sound(body, leak)
    return envelope


def body_of(builder, **options):
    (body,) = envelope_of(builder, **options).bodies
    return body


def assert_sound(body, leak=2e-3):
    """The faces close the body on its footprint, roofs do not overlap, and every index points somewhere."""
    plans = [part.face.plan for roof in body.roofs for part in roof.faces]
    assert sum(plan.area for plan in plans) == pytest.approx(shapely.union_all(plans, grid_size=1e-6).area, rel=1e-4)
    assert all(0 <= part.tier < len(body.tiers) for part in (*body.facades, *body.roofs, *body.soffits))
    assert all(tier.bottom_z < tier.top_z >= tier.eaves_z for tier in body.tiers)
    assert all(index < len(roof.faces) for roof in body.roofs for edge in roof.edges for index in edge.faces)
    if body.facades:
        assert [roof.role for roof in body.roofs].count("main") == 1
        assert body.roofs[0].role == "main"
        closing = [part for roof in body.roofs if roof.role != "canopy" for part in roof.faces]
        faces = [
            part.face for part in (*body.facades, *closing, *body.soffits, *(p for p in body.sheltered if not p.canopy))
        ]
        footprint = sum(tier.outline.area for tier in body.tiers if tier.bottom_z == body.ground_z)
        total = np.sum([face.area * np.array(face.normal) for face in faces], axis=0)
        assert total == pytest.approx([0, 0, footprint], abs=leak * sum(face.area for face in faces))


def area(parts):
    return sum(part.face.area for part in parts)


def edge_lengths(roof):
    """The length in plan of each kind of edge."""
    lengths = {}
    for edge in roof.edges:
        lengths[edge.kind] = lengths.get(edge.kind, 0) + math.dist(edge.start[:2], edge.end[:2])
    return lengths


def warnings(envelope, words):
    return [finding for finding in envelope.findings if finding.level == "warning" and words in finding.message]


def near(value):
    """Within a millimetre, or a thousandth of a square metre for each."""
    return pytest.approx(value, abs=2e-3, rel=1e-4)


def on_columns(model, x, y, length, width, bottom, top):
    for at in ((x + a, y + b) for a in (0.2, length - 0.2) for b in (0.2, width - 0.2)):
        model.column(at, bottom, top)


def level_ground(model, z=0.0, reach=60.0):
    return model.terrain([(-reach, -reach, z), (reach, -reach, z), (reach, reach, z), (-reach, reach, z)])
