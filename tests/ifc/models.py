"""Small models, and results that name their elements."""

import re
from dataclasses import replace

import numpy as np

from bimloads.geometry import Face
from bimloads.ifc.read import read_model
from bimloads.ifc.source import source_from_bytes
from bimloads.ifc.write import with_loads
from bimloads.loads.result import Case, Load, Surface
from samples.builder import Builder
from tests.support.hand_result import hand_result

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")


def box(room="Office", **options):
    """The 10 x 6 x 6 m box of `hand_result`."""
    model = Builder(**options)
    model.building(10, 6, 6, storeys=2, room=room)
    return model


def read(model):
    return read_model(source_from_bytes(model if isinstance(model, bytes) else model.to_bytes(), "model"))


def written(data, result):
    return with_loads(source_from_bytes(data, "model"), result)[0]


def with_records(data, records):
    """A file with more records, given as text."""
    head, _, tail = data.rpartition(b"ENDSEC;")
    return head + records.encode() + b"\nENDSEC;" + tail


def number_of(data, pattern):
    """The number, with its #, of the first record that matches."""
    return re.search(rb"(#\d+)=" + pattern.encode(), data)[1].decode()


def volume(triangles):
    a, b, c = np.moveaxis(triangles - triangles[0, 0], 1, 0)
    return (a * np.cross(b, c)).sum() / 6


def result_for(model, origin=(0.0, 0.0), angle=0.0):
    """`hand_result`, tied to a slab and a room, with every other kind of load and a case that has none.

    The slope is 4 m wide, 4 m deep and 3 m high, so 20 m² with 16 m² in plan.
    """
    result = hand_result(origin, angle)
    ids = tuple(next(p.id for p in model.parts if p.ifc_class == name) for name in ("IfcSlab", "IfcSpace"))
    corners = tuple((x + origin[0], y + origin[1], z) for x, y, z in ((0, 0, 6), (4, 0, 6), (4, 4, 9), (0, 4, 9)))
    face = Face.from_points(corners)
    slope = Surface("slope", "roof", ids, corners, (), face.normal, 20, face.centroid)
    common = {"zone": "F", "basis": "code", "clause": "by hand", "terms": {"q_p": 0.9, "c_pe": -1.8}}
    loads = (
        Load(surface="slope", value=2, acts="down_on_plan", gradient=(0.5, 0, 0), force=(0, 0, -32), **common),
        Load(surface="slope", value=1, acts="down", force=(0, 0, -20), **common),
        Load(surface="slope", value=-1, acts="normal", force=(0, -12, 16), **common),
        Load(surface="slope", value=0.1, acts="along", force=(-2, 0, 0), **common),
        Load(line=corners[:2], value=0.5, acts="along", force=(0, -2, 0), elements=ids[:1], **common),
        Load(line=corners[1:3], value=1, acts="down", force=(0, 0, -5), **common),
    )
    kind = {"accidental": False, "category": "", "group": ""}
    more = (
        Case(id="X", name="On the slope", action="snow", resultant=(-2, -14, -41), loads=loads, **kind),
        Case(
            id="T", name="Temperature", action="temperature", psi=(0.6, 0.5, 0), resultant=(0, 0, 0), loads=(), **kind
        ),
    )
    cases = tuple(
        replace(case, loads=tuple(replace(load, elements=load.elements and ids[:1]) for load in case.loads))
        for case in result.cases
    )
    hot = replace(result.combinations[0], id="hot", kind="frequent", factors={"G": 1.0, "T": -0.5, "S": 1.0})
    return replace(
        result,
        reference=origin,
        surfaces=(*(replace(surface, elements=ids[:1]) for surface in result.surfaces), slope),
        cases=(*cases, *more),
        combinations=(*result.combinations, hot),
    )
