"""From meshes and hints to a `Building`. Knows no design code and no IFC schema."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import chain

from bimloads.beside import Beside, jobs_put_off
from bimloads.building.building import Building
from bimloads.building.findings import Finding
from bimloads.building.model import Model
from bimloads.geometry import Frame, vec2, vec3
from bimloads.progress import Progress, silent
from bimloads.survey.corrections import Corrections
from bimloads.survey.envelope import find_envelope
from bimloads.survey.frame import local_frame
from bimloads.survey.given import as_given
from bimloads.survey.interior import find_interior
from bimloads.survey.interior.ahead import jobs_ahead, tried
from bimloads.survey.interior.spaces.open_air import without_open_air
from bimloads.survey.interior.weights.masses import Weighing
from bimloads.survey.interior.words.lexicon import lexicon
from bimloads.text import say

FIRST_PREPARATIONS: tuple[Callable[[], object], ...] = (partial(lexicon, "rooms"), partial(import_module, "numpy.ma"))
"""What the envelope needs. numpy would load that module at the first `unique`, in each process anew."""

PREPARATIONS: tuple[Callable[[], object], ...] = (
    *FIRST_PREPARATIONS,
    partial(lexicon, "materials"),
    partial(lexicon, "forms"),
    partial(lexicon, "objects"),
    partial(lexicon, "buildings"),
)
"""What the survey needs whatever the model, and can be done while one is read."""


def survey(model: Model, corrections: Corrections, progress: Progress = silent) -> Building:
    """Find the bodies, spaces, floors and weights of a model."""
    model = as_given(model, corrections)
    frame = local_frame(model.elements)
    local = _in_frame(model, frame)
    weighing = Weighing(local.elements, corrections.materials)
    progress("Finding roofs and façades", 0.0)
    with Beside(
        partial(find_envelope, replace(local, elements=without_open_air(local.elements)), corrections)
    ) as found:
        short = chain(jobs_ahead(local.elements), PREPARATIONS, weighing.jobs_before_envelope(), jobs_put_off())
        envelope = found.result(chain(short, [tried(weighing.find_overlaps)]))
    progress("Finding spaces, floors and weights", 0.5)
    interior = find_interior(local, envelope.bodies, envelope.outside, corrections, weighing)
    north = model.north if corrections.north is None else corrections.north
    turn = math.radians(north or 0.0)
    unknown = say("The model does not give true north, so bearings count from its +y axis. Set north under [site].")
    return Building(
        name=model.name,
        frame=frame,
        north=vec2(frame.turn_to_local((-math.sin(turn), math.cos(turn)))),
        north_known=north is not None,
        north_angle=north or 0.0,
        north_evidence=model.north_evidence,
        further=model.further,
        elsewhere=model.elsewhere,
        use=interior.use,
        use_evidence=interior.use_evidence,
        bodies=interior.bodies,
        storeys=interior.storeys,
        spaces=interior.spaces,
        floors=interior.floors,
        barriers=interior.barriers,
        masses=interior.masses,
        findings=(
            *model.findings,
            *(_in_world(finding, frame) for finding in envelope.findings),
            *interior.findings,
            *([Finding("info", unknown, kind="north_unknown")] if north is None else []),
        ),
        left_out=(*model.left_out, *interior.left_out),
    )


def _in_world(finding: Finding, frame: Frame) -> Finding:
    places = tuple(tuple(map(vec3, frame.to_world(outline).round(3))) for outline in finding.places or ())
    return replace(finding, places=places or None)


def _in_frame(model: Model, frame: Frame) -> Model:
    return replace(
        model,
        elements=tuple(replace(e, triangles=frame.to_local(e.triangles)) for e in model.elements),
        fittings=tuple(replace(f, position=vec3(frame.to_local(f.position))) for f in model.fittings),
    )
