"""From what a check has seen to a finding: what was told already, and the fix."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np
import tomlkit

from bimloads.audit import tolerances as tol
from bimloads.audit.seeing.rays import Mask, Z
from bimloads.audit.seeing.scene import Scene
from bimloads.audit.seeing.spots import Spots, elements_of, places_of
from bimloads.building import fixes
from bimloads.building.findings import Finding, Stake
from bimloads.building.model import Element, GivenRole
from bimloads.text import fold, matches

SAID_BY: Mapping[str, tuple[str, ...]] = {
    "skin": ("garden_walls", "open_framing", "buried_roof"),
    "assumed_roof": ("roof_assumed",),
    "assumed_wall": ("facade_assumed",),
    "floor": ("low_loft", "slab_named_ceiling", "floor_given_as_roof"),
    "floor_taken_off": ("floor_left_unloaded",),
    "assumed_floor": ("beams_without_slab", "spaces_without_slab", "storey_without_slab", "no_ground_floor"),
    "terrace": ("outdoor_floor_assumed", "roof_taken_as_terrace"),
    "unweighed": ("plant_not_weighed", "solar_panels_not_weighed", "objects_not_weighed"),
    "amount": (
        "too_heavy",
        "too_light",
        "typical_weight",
        "finish_as_whole",
        "slabs_missing",
        "implausible_weight",
        "implausible_density",
        "material_list",
        "thicker_than_layers",
        "solid_metal",
    ),
    "part_left_out": ("shared_volume", "paving"),
    "shear": ("free_canopy", "body_not_closed"),
}
"""For each matter, the kinds of finding by which the survey and the codes own up to it."""


def told(scene: Scene, matter: str) -> list[Finding]:
    """The findings that tell of a matter already."""
    return [finding for finding in scene.result.findings if finding.kind in SAID_BY[matter]]


def told_of(scene: Scene, matter: str) -> set[str]:
    """The elements that those name."""
    return {element for finding in told(scene, matter) for element in finding.elements}


def owned_up(scene: Scene, matter: str) -> Mask:
    """The surfaces that a finding says are assumed: those of its elements, and those that the result marks so."""
    elements = told_of(scene, matter)
    if not told(scene, matter):
        return np.zeros(len(scene.laid.surfaces), dtype=bool)
    if matter == "assumed_roof":
        roofs = (roof for body in scene.result.building.bodies for roof in body.roofs)
        elements = elements.union(*(roof.elements for roof in roofs if roof.assumed))
    nameless = [not surface.elements for surface in scene.laid.surfaces]
    return np.logical_or(surfaces_of(scene, elements), nameless)


def of_spots(
    scene: Scene,
    spots: Sequence[Spots],
    *,
    kind: str,
    action: str,
    message: str,
    size: float,
    role: GivenRole,
    unloaded: bool = True,
) -> Finding:
    """A finding about faces of the model that lack a load, which they get once they are given their role."""
    elements = elements_of(scene, spots)
    return Finding(
        "warning",
        message,
        tuple(element.id for element in elements),
        kind=kind,
        action=action,
        size=size,
        fix=role_fix(scene, elements, role),
        places=places_of(scene, spots),
        stake=Stake(unloaded=True) if unloaded else None,
    )


def role_fix(scene: Scene, elements: Sequence[Element], role: GivenRole) -> str | None:
    """Entries that give elements a role, but for those that have it from the project file already.

    The edge of a slab may lie in a doubted wall, and the top of a wall in a doubted roof. Those keep their roles.
    """
    solids = scene.solids
    upright = np.abs(solids.normal[Z]) <= tol.UPRIGHT
    if role in ("wall", "screen"):
        unfit = solids.are("slab", "roof", "covering") & ~upright
    else:
        unfit = solids.are("wall", "curtain_wall", "door", "window", "column") & upright & (role != "site")
    wanted = [element for element in elements if element.given_role != role and not unfit[solids.index[element.id]]]
    return fixes.entries("elements", [match for match, _ in _matches(scene, wanted)], role=role) if wanted else None


def weight_fix(scene: Scene, values: Mapping[int, float], key: str = "total") -> str:
    """Entries that give each of some solids its `total` in kN, or its `weight` in kN/m²; the first ones first."""
    short = {scene.solids.elements[owner]: float(f"{value:.3g}") for owner, value in values.items()}
    found = _matches(scene, list(short), short.__getitem__)
    return "\n\n".join(fixes.entries("elements", [match], **{key: short[element]}) for match, element in found)


def _matches(
    scene: Scene, elements: Sequence[Element], value: Callable[[Element], float] = lambda element: 0.0
) -> list[tuple[str, Element]]:
    """Each `match` with an element that it means: GlobalIds, or where these are too many, names that mean no other."""
    if len(elements) <= fixes.MOST_ENTRIES:
        return [(element.id, element) for element in elements]
    meant: dict[str, list[Element]] = defaultdict(list)
    for element in scene.model.elements:
        for name in {element.name, element.type_name, element.ifc_class, *element.superclasses} - {""}:
            meant[_folded(name)].append(element)
    wanted, left = set(elements), set(elements)
    found: list[tuple[str, Element]] = []
    for element in elements:
        if element in left and len(found) < fixes.MOST_ENTRIES:
            groups = (
                (name, meant[_folded(name)]) for name in (element.ifc_class, element.type_name, element.name) if name
            )
            fitting = (
                (name, group)
                for name, group in groups
                if not {"*", "?"} & set(name) and all(e in wanted and value(e) == value(element) for e in group)
            )
            match, group = max([(element.id, [element]), *fitting], key=lambda pair: len(pair[1]))
            found.append((match, element))
            left -= set(group)
    return found


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    return " ".join(name.lower().split()) if name.isascii() else fold(name)


def given_matches(scene: Scene, table: str, key: str, *values: object) -> list[str]:
    """The `match` of each entry in the project file that gives a key one of some values. The result lists them."""
    rows = (row.value for row in scene.result.inputs if row.key.startswith(f"{table}["))
    entries = (tomlkit.parse(f"entry = {row}").unwrap()["entry"] for row in rows)
    return [entry["match"] for entry in entries if entry.get(key) in values]


def settled_roofs(scene: Scene, key: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The body and the elements of each roof for which [[roofs]] sets a key to true."""
    patterns = given_matches(scene, "roofs", key, True)
    by_id = {element.id: element for element in scene.model.elements}
    for body in scene.result.building.bodies if patterns else ():
        for roof in body.roofs:
            names = [by_id[name].name for name in roof.elements if name in by_id]
            if any(
                matches(pattern, name, roof.id, *names) for pattern in patterns for name in (roof.id, *roof.elements)
            ):
                yield body.id, roof.elements


def surfaces_of(scene: Scene, elements: set[str]) -> Mask:
    """The surfaces that name any of some elements."""
    return np.array([not elements.isdisjoint(surface.elements) for surface in scene.laid.surfaces], dtype=bool)
