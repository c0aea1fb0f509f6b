"""Where an analysis model lies in the building. It stays where it is, unless another place fits clearly better."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from bimloads.building import fixes
from bimloads.building.findings import Finding
from bimloads.errors import InputError
from bimloads.geometry import Array, Frame, vec3
from bimloads.loads.result import LoadModel
from bimloads.structure.apply import tolerances as tol
from bimloads.structure.apply.fit import Fit
from bimloads.structure.apply.model import Alignment, AnalysisModel
from bimloads.structure.apply.options import ApplyOptions
from bimloads.structure.model import Structure
from bimloads.text import say

_STEP = 0.1
"""In m: of the search in plan."""


@dataclass(frozen=True)
class _Place:
    misfit: float
    turn: float
    shift: Array


def align(result: LoadModel, analysis: AnalysisModel, options: ApplyOptions) -> tuple[Alignment, list[Finding]]:
    """As the project gives it, or else as found. A structure that fits nowhere is refused."""
    fit, findings = Fit(result, analysis.structure), []
    if options.shift:
        alignment = Alignment(vec3(options.shift), options.turn or 0.0)
    else:
        place, rival = _in_plan(fit, result, analysis.structure, options.turn)
        height = fit.height(Frame(tuple(place.shift), place.turn))
        alignment = Alignment(vec3(np.append(place.shift, height).round(3) + 0.0), place.turn)
        if alignment != Alignment(turn=options.turn or 0.0):
            findings.append(_found(alignment, rival))
    if (inside := fit.share_inside(alignment)) < tol.LEAST_INSIDE:
        raise InputError(_elsewhere(fit, analysis, given=bool(options.shift)))
    if inside < tol.NEARLY_ALL:
        message = say(
            "About {share:.0f} % of the members lie outside the building. Check on the page that the two models lie "
            "right, or give shift and turn under [apply].",
            share=100 * (1 - inside),
        )
        findings.append(Finding("warning", message, kind="members_outside"))
    return alignment, findings


def _in_plan(fit: Fit, result: LoadModel, structure: Structure, turn: float | None) -> tuple[_Place, _Place | None]:
    """The best place, and one at another turn that is as good."""
    here = _Place(float(fit.misfit(turn or 0.0, np.zeros((1, 2)))[0]), turn or 0.0, np.zeros(2))
    if here.misfit < tol.BETTER_FIT:
        return here, None
    places = []
    for axis, corners in fit.plans:
        axes, tried = Frame(angle=axis), [axis - _main_axis(structure) + 90 * quarter for quarter in range(4)]
        for angle in [turn] if turn is not None else [round((a + 179.99) % 360 - 179.99, 2) + 0.0 for a in tried]:
            own = axes.to_local(Frame(angle=angle).to_world(structure.corners[:, :2]))
            other = axes.to_local(corners)
            slack = np.abs(np.ptp(own, axis=0) - np.ptp(other, axis=0))
            if slack.max() < tol.OTHER_SIZE:
                start = axes.to_world((other.min(axis=0) + other.max(axis=0) - own.min(axis=0) - own.max(axis=0)) / 2)
                places.append(_settled(fit, angle, start, axes.turn_to_world(np.eye(2)), slack))
    least = min((place.misfit for place in places), default=math.inf)
    if least > here.misfit - tol.BETTER_FIT:
        return here, None
    best, *others = sorted(
        (place for place in places if place.misfit < least + tol.SAME_FIT),
        key=lambda place: (round(abs(place.turn)), -place.turn, place.misfit),
    )
    return best, next((other for other in others if abs(other.turn - best.turn) > 1), None)


def _settled(fit: Fit, turn: float, shift: Array, axes: Array, slack: Array) -> _Place:
    """Slid along each axis to the middle of the range that fits best, and then onto the architect's columns."""
    for axis, room in zip(axes, slack, strict=True):
        count = math.ceil((room / 2 + tol.INSIDE_FACE) / _STEP)
        shifts = shift + np.arange(-count, count + 1)[:, None] * _STEP * axis
        misfits = fit.misfit(turn, shifts)
        good = np.flatnonzero(misfits < misfits.min() + 1e-4)
        ranges = np.split(good, np.flatnonzero(np.diff(good) > 1) + 1)
        shift = shifts[min(ranges, key=lambda steps: abs(steps.mean() - count))].mean(axis=0)
    shift = shift + fit.to_columns(Frame(tuple(shift), turn))
    return _Place(float(fit.misfit(turn, shift[None])[0]), turn, shift)


def _main_axis(structure: Structure) -> float:
    """The direction in plan, from 0° to 90°, that most of its members run along or across."""
    chains = [np.array(bar.points) for bar in structure.bars] + [plate.face.outline for plate in structure.plates]
    runs = np.concatenate([np.diff(chain[:, :2], axis=0) for chain in chains])
    angles, index = np.unique(np.degrees(np.arctan2(runs[:, 1], runs[:, 0])).round(2) % 90, return_inverse=True)
    return float(angles[np.bincount(index, np.linalg.norm(runs, axis=1)).argmax()])


def _found(alignment: Alignment, rival: _Place | None) -> Finding:
    (x, y, z), fix = alignment.shift, fixes.table("apply", shift=list(alignment.shift), turn=alignment.turn)
    message = say(
        "The analysis model does not lie where the building is. It was turned by {turn:g}° and shifted by "
        "({x:.2f}, {y:.2f}, {z:.2f}) m. Check that on the page, and give it in the project file.",
        turn=alignment.turn,
        x=x,
        y=y,
        z=z,
    )
    if rival:
        message = say(
            "{found_text} A turn of {turn:g}° with a shift of ({x:.2f}, {y:.2f}, {z:.2f}) m fits as well.",
            found_text=message,
            turn=rival.turn,
            x=rival.shift[0],
            y=rival.shift[1],
            z=z,
        )
    return Finding("warning", message, kind="structure_moved", fix=fix)


def _elsewhere(fit: Fit, analysis: AnalysisModel, *, given: bool) -> str:
    def told(points: Array) -> str:
        size, start = (
            sign.join(f"{v:z.1f}" for v in row) for sign, row in ((" x ", np.ptp(points, 0)), (", ", points.min(0)))
        )
        return f"measures {size} m from ({start})"

    west, south, east, north = shapely.total_bounds(fit.footprint.geometries)
    building = np.array([[west, south, fit.heights[0]], [east, north, fit.heights[1]]])
    why = "with the shift and turn under [apply]" if given else "and no shift or quarter turn makes it fit"
    return (
        f"{analysis.name} lies elsewhere than the building, {why}. It {told(analysis.structure.corners)}, and the "
        f"building {told(building)}. Check that it is the right file, its units and its vertical axis, or give shift "
        "and turn under [apply]."
    )
