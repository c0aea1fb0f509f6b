"""What to paint for each finding, and the surfaces that the survey made up."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from bimloads.building.findings import Finding
from bimloads.geometry import Vec3, vec3
from bimloads.loads.result import LoadModel, Surface
from bimloads.loads.summary import Patch
from bimloads.outputs.backdrop import Backdrop

LEAST_PLACE = 1e-6
"""In m². An outline with less has no plane."""

WIDESPREAD = 0.1
"""Elements with more than this share of all faces, such as every brick wall, would drown a picture of all warnings."""


@dataclass(frozen=True)
class Doubt:
    """A finding with what shows it."""

    number: int
    """Its place among the result's findings, from 1."""
    finding: Finding
    places: tuple[Patch, ...]
    meshes: tuple[int, ...]
    """Its elements, as indices into the backdrop's."""
    surfaces: tuple[Surface, ...]
    """In place of the elements that have no mesh there: what they carry."""
    floors: tuple[Patch, ...]
    """In place of its spaces."""
    widespread: bool = False

    @property
    def visible(self) -> bool:
        """Whether there is anything to paint."""
        return bool(self.places or self.meshes or self.surfaces or self.floors)

    @property
    def in_overview(self) -> bool:
        """Whether a picture of all the warnings shows it: by its places, or else by its elements."""
        return self.finding.level == "warning" and (bool(self.places) or (self.visible and not self.widespread))

    def bears_on(self, action: str) -> bool:
        """Whether it is to be painted over an action's loads. A roof in doubt is so for snow and for wind."""
        own = self.finding.action
        return own in (None, action) or {own, action} == {"snow", "wind"}


def doubts_of(result: LoadModel, backdrop: Backdrop | None) -> list[Doubt]:
    """One for each finding."""
    meshes = {backdrop.elements[index].id: index for index in np.unique(backdrop.owners).tolist()} if backdrop else {}
    floors: dict[str | None, list[Patch]] = defaultdict(list)
    for floor in result.building.floors:
        floors[floor.space].append(floor.patch)
    carried = _carried(result)
    areas = backdrop.areas * [not element.aside for element in backdrop.elements] if backdrop else np.empty(0)
    all_carried = sum({surface.id: surface.area for own in carried.values() for surface in own}.values())
    doubts = []
    for number, finding in enumerate(result.findings, 1):
        unmeshed = [element for element in finding.elements if element not in meshes]
        surfaces = {s.id: s for element in unmeshed if element not in floors for s in carried.get(element, ())}
        own = [meshes[element] for element in finding.elements if element in meshes]
        share = areas[own].sum() / (areas.sum() or 1.0) + sum(s.area for s in surfaces.values()) / (all_carried or 1.0)
        doubts.append(
            Doubt(
                number,
                finding,
                places=tuple(filter(None, map(_patch, finding.places or ()))),
                meshes=tuple(own),
                surfaces=tuple(surfaces.values()),
                floors=tuple(patch for element in unmeshed for patch in floors.get(element, ())),
                widespread=len(finding.elements) > 1 and bool(share > WIDESPREAD),
            )
        )
    return doubts


def is_made_up(surface: Surface) -> bool:
    """Whether the survey put a surface where the model has no element."""
    return not surface.elements and surface.kind != "friction"


def skin(result: LoadModel) -> list[Surface]:
    """The outer faces as surveyed. One wind case covers them all, once."""
    loads = next((case.loads for case in result.cases if case.direction), ())
    return [result.surface_by_id[load.surface] for load in loads if load.surface and load.acts == "normal"]


def size_text(size: float) -> str:
    """A finding's size in English.

    >>> size_text(1800.0), size_text(48.5), size_text(2.64), size_text(0.06)
    ('1,800 kN', '48 kN', '2.6 kN', '0.1 kN')
    """
    return f"{size:,.{size_decimals(size)}f} kN"


def tags(finding: Finding) -> list[str]:
    """Its size with its action, and its kind, as far as it has them.

    >>> tags(Finding("warning", "No roof.", kind="no_roof", action="snow", size=90.0))
    ['90 kN snow', 'no_roof']
    """
    size = " ".join(filter(None, (size_text(finding.size) if finding.size else None, finding.action)))
    return [tag for tag in (size, finding.kind) if tag]


def size_decimals(size: float) -> int:
    """A size is an estimate, so only a small one has a decimal."""
    return 1 if size < 10 else 0


def _carried(result: LoadModel) -> dict[str, list[Surface]]:
    """For each element, its surfaces in the first case that has any."""
    carried: dict[str, list[Surface]] = {}
    for case in result.cases:
        own = defaultdict(list)
        for surface in (result.surface_by_id[load.surface] for load in case.loads if load.surface):
            for element in surface.elements:
                if element not in carried:
                    own[element].append(surface)
        carried |= own
    return carried


def _patch(outline: tuple[Vec3, ...]) -> Patch | None:
    if len(outline) < 3:
        return None
    corners = np.subtract(outline, outline[0])
    normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2
    area = np.linalg.norm(normal)
    return Patch(outline, (), vec3(normal / area)) if area > LEAST_PLACE else None
