"""The weight of each element, and where it bears."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from bimloads.building.findings import Finding
from bimloads.building.interior import Floor, Mass, Material
from bimloads.building.model import Element, Fate, LeftOut
from bimloads.geometry import Face, vec3
from bimloads.geometry.mesh import normals_and_areas
from bimloads.geometry.outlines import area_of, union
from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.volumes import Solid, measure
from bimloads.survey.interior.weights.bearing import bar_axis, centre_lines, plan_at, top_sides
from bimloads.survey.interior.weights.materials import Materials
from bimloads.survey.interior.weights.notes import doubts, is_massive, omissions
from bimloads.text import say

_BARS = {"beam", "column", "member", "chimney"}
_PLATES = {"wall", "curtain_wall", "slab", "roof", "covering", "plate"}
_STRUCTURE = {*_BARS, *_PLATES, "stair", "ramp"}
_FITTINGS = {"door", "window", "railing"}


class _Walked:
    """What the floors tell about weights."""

    def __init__(self, floors: Sequence[Floor], shell: Shell) -> None:
        self.flights: dict[str, list[Face]] = defaultdict(list)
        for floor in floors:
            if floor.kind == "stair" and floor.elements:
                self.flights[floor.elements[0]].append(floor.face)
        beyond = [floor.face.plan for floor in floors if not shell.plan.covers(floor.face.plan)]
        self.plan = union([shell.plan, *map(area_of, beyond)])
        """All that is built over or walked on."""


def find_masses(
    products: Sequence[Element],
    outside: frozenset[str],
    shell: Shell,
    floors: Sequence[Floor],
    corrections: Sequence[MaterialCorrection],
) -> tuple[tuple[Mass, ...], tuple[LeftOut, ...], list[Finding]]:
    """Weigh the structure and its finishes, and whatever else serves as a roof, a façade or a floor."""
    products = [e for e in products if e.role not in ("space", "opening") and len(e.triangles)]
    elements = [e for e in products if e.id not in outside]
    serving = shell.skin | {element for floor in floors for element in floor.elements}
    chosen = [e for e in elements if _is_weighed(e, serving)]
    solids = dict(zip(chosen, measure([e.triangles for e in chosen]), strict=True))
    twins = _twins(solids)
    skipped = {*twins, *_wholes(solids)}
    entries = Entries("materials", corrections)
    materials = Materials(chosen, entries)
    walked = _Walked(floors, shell)
    weighed = {
        element: mass
        for element, solid in solids.items()
        if element.id not in skipped and (mass := _mass(element, solid, shell, materials, walked))
    }
    left_out = [e.id for e in elements if e.role in {*_FITTINGS, "footing", "proxy"} and e not in solids]
    plinths = {element: slab for element, mass in weighed.items() if (slab := _top_of_plinth(element, mass, shell))}
    weighed |= plinths
    findings = [*entries.unused(), *doubts(weighed, solids), *omissions(twins, left_out, plinths)]

    def fate(element: Element) -> tuple[Fate, str]:
        if element.id in twins:
            return "duplicate", say("Another element fills its place")
        if element.id in skipped:
            return "in_parts", say("Weighed in its parts")
        if element.id in outside or (element in solids and solids[element].volume > tol.LEAST_VOLUME):
            return "site", say("Outside the building")
        if element.role == "footing":
            return "foundation", say("A foundation, which bears straight on the ground")
        return "unknown", say("Nothing tells its weight")

    reason = say("By its volume and materials")
    masses = tuple(replace(m, name=e.name, ifc_class=e.ifc_class, reason=reason) for e, m in weighed.items())
    return masses, tuple(LeftOut(e.id, *fate(e), e.name, e.ifc_class) for e in products if e not in weighed), findings


def _is_weighed(element: Element, serving: frozenset[str]) -> bool:
    if element.role == "proxy":
        return element.id in serving or element.parent_role in _STRUCTURE
    return element.role in _STRUCTURE and element.parent_role not in _FITTINGS


def _twins(solids: Mapping[Element, Solid]) -> list[str]:
    """Elements that repeat an earlier one in the same place."""
    first: dict[tuple[object, ...], str] = {}
    return [
        e.id
        for e, solid in solids.items()
        if first.setdefault(_fingerprint(e, solid), e.id) != e.id and solid.volume > tol.LEAST_VOLUME
    ]


def _fingerprint(element: Element, solid: Solid) -> tuple[object, ...]:
    """The two braces of a cross share their box and volume, but not the second moments of their corners."""
    corners = element.triangles.reshape(-1, 3) - element.bounds[0]
    figures = np.concatenate([element.bounds, corners.T @ corners / len(corners)]), solid.volume
    return element.role, *(np.rint(figure / tol.SAME_PLACE + 0.37).astype(np.int64).tobytes() for figure in figures)


def _wholes(solids: Mapping[Element, Solid]) -> list[str]:
    """Elements that have a body of their own and are modelled again in their parts."""
    in_parts: dict[str | None, float] = defaultdict(float)
    for element, solid in solids.items():
        in_parts[element.parent] += solid.volume
    return [e.id for e, solid in solids.items() if in_parts.get(e.id, 0.0) > 0.7 * solid.volume]


def _mass(element: Element, solid: Solid, shell: Shell, materials: Materials, walked: _Walked) -> Mass | None:
    volume = solid.volume or solid.surface * _sheet_thickness(element)
    if volume < tol.LEAST_VOLUME:
        return None
    mass = _placed(element, shell, walked)
    if (
        mass.kind in ("slab", "finish")
        and mass.faces
        and (built := _without_site(mass.faces, shell, walked.plan)) is not None
    ):
        volume *= sum(face.area for face in built) / sum(face.area for face in mass.faces)
        mass = replace(mass, faces=built)
        if not built:
            return None
    is_plate = element.role in _PLATES or (element.role == "proxy" and mass.kind in ("slab", "roof", "wall"))
    thickness = (solid.thickness or _sheet_thickness(element)) if is_plate else None
    foot = max(face.z_range[1] for face in mass.faces) if mass.kind == "slab" else float(element.bounds[0, 2])
    parts = materials.parts(element, volume, _default(element, mass, solid), thickness)
    return replace(mass, parts=parts, storey=shell.storey_at(foot))


def _without_site(faces: Sequence[Face], shell: Shell, plan: BaseGeometry) -> tuple[Face, ...] | None:
    """The part under the building of a slab on the ground that mostly lies outside it; None for any other slab."""
    largest = max(faces, key=lambda face: face.area)
    if largest.z_range[0] > shell.ground_at(largest.plan) + tol.NEAR_LEVEL:
        return None
    built = tuple(part for face in faces for part in face.clip_plan(plan) if part.area > tol.CRUMB)
    return built if sum(face.area for face in built) < 0.5 * sum(face.area for face in faces) else None


def _top_of_plinth(element: Element, mass: Mass, shell: Shell) -> Mass | None:
    """A massive slab of unknown material that reaches into the ground stands for a ground slab on fill."""
    if mass.kind != "slab" or not is_massive(mass) or [part.origin for part in mass.parts] != ["default"]:
        return None
    if element.bounds[0, 2] > shell.ground_at(mass.faces[0].plan) + tol.SAME_LEVEL:
        return None
    return replace(mass, parts=(replace(mass.parts[0], volume=tol.GROUND_SLAB * sum(f.area for f in mass.faces)),))


def _sheet_thickness(element: Element) -> float:
    usual = tol.SHEET_THICKNESS if element.role in ("wall", "slab", "roof", "stair", "ramp") else tol.PANE_THICKNESS
    return sum(layer.thickness or 0.0 for layer in element.layers) or usual


def _placed(element: Element, shell: Shell, walked: _Walked) -> Mass:
    """Shape decides where a weight bears, since walls are exported as beams and roofs as proxies."""
    low, high = element.bounds
    x, y, height = (high - low).tolist()
    post = Mass(element.id, "column", (), point=vec3(((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2])))
    if element.role in ("stair", "ramp"):
        faces = tuple(walked.flights.get(element.id, ())) or (
            top_sides(element.triangles) if element.role == "ramp" else ()
        )
        faces = faces or plan_at(element.triangles, float(low[2] + high[2]) / 2)
        return Mass(element.id, "stair", (), faces) if faces else post
    upright = max(x, y) < tol.LEDGE or (max(x, y) < 2 * tol.PARTITION and height > 2 * max(x, y))
    if element.role in ("column", "chimney") or (element.role in _BARS and upright):
        return post
    if element.role in ("wall", "curtain_wall"):
        return Mass(element.id, "wall", (), lines=centre_lines(element.triangles, element.bounds))
    lying, standing = _projections(element)
    if standing > 2 * lying and (element.role not in _BARS or standing > tol.HEADROOM * 2 * math.hypot(x, y)):
        lines = centre_lines(element.triangles, element.bounds)
        return Mass(element.id, "finish" if element.role == "covering" else "wall", (), lines=lines)
    if element.role in _BARS and lying < 2 * tol.LANDING * math.hypot(x, y):
        return Mass(element.id, "beam", (), lines=(bar_axis(element.triangles, element.bounds),))
    faces = top_sides(element.triangles)
    if not faces:
        return post
    if element.id in shell.roofing or "roof" in (element.role, element.subtype, element.parent_role):
        return Mass(element.id, "roof", (), faces)
    return Mass(element.id, "finish" if element.role == "covering" else "slab", (), faces)


def _projections(element: Element) -> tuple[float, float]:
    """The area of the faces that could be a roof, both sides counted, and that of the upright ones."""
    normals, areas = normals_and_areas(element.triangles)
    lying = float(areas[np.abs(normals[:, 2]) > 0.2].sum())
    return lying, float(areas.sum()) - lying


def _default(element: Element, mass: Mass, solid: Solid) -> Material:
    """The usual material of such an element, for a model that names none that we know."""
    glazing = "curtain_wall" in (element.role, element.parent_role) or element.parent_role == "roof"
    if element.role in ("plate", "curtain_wall") and glazing:
        return "glass"
    if element.role == "member" and element.parent_role == "curtain_wall":
        return "aluminium"
    if element.role == "covering":
        coverings: dict[str, Material] = {"ceiling": "plasterboard", "insulation": "insulation", "roofing": "bitumen"}
        return coverings.get(element.subtype, "mortar" if mass.kind == "finish" else "softwood")
    if element.role in ("beam", "column", "member", "plate") and 0 < solid.thickness < tol.THICKEST_METAL * 0.7:
        return "steel"
    pitched = mass.kind == "roof" and max(mass.faces, key=lambda face: face.area).pitch > tol.PITCHED
    if pitched or element.role == "member":
        return "softwood"
    return "solid_brick" if element.role in ("wall", "chimney") else "reinforced_concrete"
