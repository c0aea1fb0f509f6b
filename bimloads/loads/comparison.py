"""One building's results under several codes, side by side. Its field names are the keys of `<stem>.compare.json`."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from bimloads.building.findings import Finding
from bimloads.loads.result import Case, Load, LoadModel, Surface
from bimloads.loads.summarise import DECIMALS, bearing

_HEIGHT_STEPS = (1, 2, 5, 10, 20)
_MOST_HEIGHTS = 12
_FLAT_PITCH = 5.0
_SECTOR = 5
"""Faces whose bearing and pitch agree to this many degrees are one façade or slope."""
_LEAST_SHARE = 0.02
"""A façade or slope under this share of the walls or roofs gets no row."""
_NOTHING = 1e-6

_Values = dict[str, float]


@dataclass(frozen=True)
class Row:
    """One quantity by code. A code that does not have it is left out; that is not a zero."""

    name: str
    values: dict[str, float]
    differences: dict[str, float]
    """From the first code, in per cent; plus is larger in size. None is given from zero, or across a change of sign."""


@dataclass(frozen=True)
class Topic:
    """Quantities of one unit that belong in one table and chart."""

    id: str
    name: str
    unit: str
    rows: tuple[Row, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """The tables of `bimloads compare`."""

    format: int = 1
    building: str
    codes: dict[str, str]
    """Title by key; differences are measured from the first."""
    heights: tuple[float, ...]
    """Above the ground, of the rows of the topic "pressure"."""
    topics: tuple[Topic, ...]
    findings: dict[str, tuple[Finding, ...]]
    """Warnings by code; under "all", those that every code has, with their sizes under the first."""


def compare(
    results: Sequence[LoadModel], q_p: Mapping[str, Callable[[float], float]], s_k: Mapping[str, float | None]
) -> Comparison:
    """Compare the results of one survey, given each code's pressure over the height and its ground snow."""
    first = results[0]
    heights = _heights(max(body.roof_z - body.ground_z for body in first.building.bodies))
    measures: list[tuple[str, str, str, Callable[[LoadModel], _Values]]] = [
        ("imposed", "Imposed load by use, mean over its floors", "kN/m²", _imposed),
        ("snow", "Snow", "kN/m²", lambda result: _snow(result, s_k[result.code])),
        (
            "pressure",
            "Peak velocity pressure of the site",
            "kN/m²",
            lambda r: {f"at {z:g} m": q_p[r.code](z) for z in heights},
        ),
        ("applied", "Velocity pressure that the walls are loaded with", "kN/m²", _applied),
        ("facades", "Net wind pressure, mean over a façade", "kN/m²", lambda result: _wind_on(result, "wall")),
        ("slopes", "Net wind pressure, mean over a roof slope", "kN/m²", lambda result: _wind_on(result, "roof")),
        ("base_shear", "Wind base shear", "kN", _base_shear),
        ("vertical", "Total vertical load", "kN", _vertical),
        ("factored_forces", "Factored forces at the base, ultimate limit state", "kN", _factored(moments=False)),
        ("factored_moments", "Factored moments at the base, ultimate limit state", "kN·m", _factored(moments=True)),
    ]
    topics = [
        Topic(key, name, unit, _rows({r.code: measure(r) for r in results})) for key, name, unit, measure in measures
    ]
    warnings = {r.code: [finding for finding in r.findings if finding.level == "warning"] for r in results}
    shared = set.intersection(*({finding.message for finding in found} for found in warnings.values()))
    return Comparison(
        building=first.building.name,
        codes={result.code: result.code_title for result in results},
        heights=heights,
        topics=tuple(topic for topic in topics if topic.rows),
        findings={"all": tuple(f for f in warnings[first.code] if f.message in shared)}
        | {code: tuple(f for f in found if f.message not in shared) for code, found in warnings.items()},
    )


def _rows(by_code: Mapping[str, _Values]) -> tuple[Row, ...]:
    rows, first = [], next(iter(by_code))
    for name in dict.fromkeys(name for values in by_code.values() for name in values):
        values = {code: round(found[name], DECIMALS) + 0.0 for code, found in by_code.items() if name in found}
        base = values.get(first, 0.0)
        others = [code for code in values if code != first and abs(base) > _NOTHING and values[code] * base >= 0]
        rows.append(Row(name, values, {code: round(100 * (values[code] / base - 1), 2) + 0.0 for code in others}))
    return tuple(rows)


def _heights(top: float) -> tuple[float, ...]:
    step = next((step for step in _HEIGHT_STEPS if top / step <= _MOST_HEIGHTS), _HEIGHT_STEPS[-1])
    return (*map(float, range(step, math.ceil(round(top, 2)), step)), round(top, 2))


def _ordinary(result: LoadModel, action: str) -> list[Case]:
    return [case for case in result.cases if case.action == action and not case.accidental]


def _on_surfaces(result: LoadModel, case: Case) -> Iterator[tuple[Load, Surface]]:
    return ((load, result.surface_by_id[load.surface]) for load in case.loads if load.surface)


def _imposed_once(result: LoadModel) -> list[Load]:
    """Each imposed load once and in full, though patterns repeat it and the cases for columns reduce it."""
    loads = sorted((load for case in _ordinary(result, "imposed") for load in case.loads), key=lambda load: load.value)
    return list({(load.surface, load.line, load.zone, load.clause): load for load in loads}.values())


def _imposed(result: LoadModel) -> _Values:
    """All that weighs on the floors of a use, edge loads and movable partitions included, over their area in plan."""
    weights: _Values = defaultdict(float)
    areas: dict[str, _Values] = defaultdict(dict)
    for load in _imposed_once(result):
        use = load.use or "roof"
        weights[use] -= load.force[2]
        if load.surface:
            surface = result.surface_by_id[load.surface]
            areas[use][surface.id] = surface.area * abs(surface.normal[2])
    return {use: weights[use] / area for use in sorted(areas) if (area := sum(areas[use].values())) > _NOTHING}


def _snow(result: LoadModel, s_k: float | None) -> _Values:
    values = {} if s_k is None else {"on the ground": s_k}
    cases = [
        [(load, surface) for load, surface in _on_surfaces(result, case) if surface.kind == "roof"]
        for case in _ordinary(result, "snow")
    ]
    if cases and cases[0]:
        area = sum(surface.area * surface.normal[2] for _, surface in cases[0])
        values["on the roof, undrifted mean"] = -sum(load.force[2] for load, _ in cases[0]) / area
        values["on the roof, peak"] = max(
            float(load.values_at(surface, surface.face.outline).max()) for case in cases for load, surface in case
        )
    return values


def _applied(result: LoadModel) -> _Values:
    """Unlike the site's profile, this knows the building: its reference heights, and its class under NBR 6123."""
    placed = (pair for case in _ordinary(result, "wind") for pair in _on_surfaces(result, case))
    found = [load.terms["q_p"] for load, surface in placed if surface.kind == "wall"]
    return {"greatest": max(found), "least": min(found)} if found else {}


def _wind_on(result: LoadModel, kind: str) -> _Values:
    """The greatest and least area-weighted pressure over the wind cases, for faces that face the same way."""
    means: dict[tuple[str, int, int], list[float]] = defaultdict(list)
    for case in _ordinary(result, "wind"):
        sums: dict[tuple[str, int, int], list[float]] = defaultdict(lambda: [0.0, 0.0])
        for load, surface in _on_surfaces(result, case):
            if surface.kind == kind:
                total = sums[_orientation(result, surface)]
                total[0] += load.value * surface.area
                total[1] += surface.area
        whole = sum(area for _, area in sums.values())
        for orientation, (force, area) in sums.items():
            if area >= _LEAST_SHARE * whole:
                means[orientation].append(force / area)
    values: _Values = {}
    for (body, facing, pitch), found in sorted(means.items()):
        side = f"facing {facing:03d}°" if kind == "wall" else f"{pitch}° facing {facing:03d}°" if pitch else "flat"
        name = f"{body} {side}" if len(result.building.bodies) > 1 else side
        values |= {f"{name}, greatest": max(found), f"{name}, least": min(found)}
    return values


def _orientation(result: LoadModel, surface: Surface) -> tuple[str, int, int]:
    """Body, bearing and pitch in whole degrees; the bearing in sectors counted from the building's axis."""
    x, y, z = surface.normal
    pitch = math.degrees(math.atan2(math.hypot(x, y), z))
    if pitch < _FLAT_PITCH:
        return surface.body or "", 0, 0
    axis = result.building.bodies[0].axis
    facing = bearing(axis, result.building.north) + _SECTOR * round(bearing((x, y), axis) / _SECTOR)
    return surface.body or "", round(facing) % 360, round(pitch)


def _base_shear(result: LoadModel) -> _Values:
    """Along the wind, for the four directions that every code has, without any allowance for correlation."""
    shears: dict[int, float] = {}
    for case in _ordinary(result, "wind"):
        if (
            case.direction
            and case.bearing is not None
            and round(bearing(case.direction, result.building.bodies[0].axis)) % 90 == 0
        ):
            along = case.resultant[0] * case.direction[0] + case.resultant[1] * case.direction[1]
            origin = round(case.bearing) % 360
            shears[origin] = max(along, shears.get(origin, -math.inf))
    return {f"wind from {origin:03d}°": shear for origin, shear in sorted(shears.items())}


def _vertical(result: LoadModel) -> _Values:
    values = {}
    if permanent := _ordinary(result, "permanent"):
        values["permanent"] = -sum(case.resultant[2] for case in permanent)
    values["imposed"] = -sum(load.force[2] for load in _imposed_once(result))
    if snow := _ordinary(result, "snow"):
        values["snow, heaviest case"] = max(-case.resultant[2] for case in snow)
    if wind := _ordinary(result, "wind"):
        values["wind, greatest uplift"] = min(0.0, *(-case.resultant[2] for case in wind))
    return values


def _factored(*, moments: bool) -> Callable[[LoadModel], _Values]:
    def measure(result: LoadModel) -> _Values:
        values: _Values = {}
        for extreme in result.envelope:
            at_base = extreme.kind == "uls" and extreme.storey == result.building.storeys[0].id
            if at_base and extreme.quantity.startswith(("overturning", "torsion")) == moments:
                name = extreme.quantity.replace("_", " ")
                values |= {f"{name}, greatest": extreme.greatest, f"{name}, least": extreme.least}
        return values

    return measure
