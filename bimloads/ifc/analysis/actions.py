"""Loads as structural actions. Pressures are in the panel's own axes, and everything else in the model's."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from bimloads.geometry import Array, Vec3, vec3
from bimloads.geometry.mesh import areas_of, centres_of
from bimloads.ifc.analysis.force_units import Scales
from bimloads.ifc.analysis.members import Member
from bimloads.ifc.analysis.topology import Topology, plane_of
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.syntax import label, real
from bimloads.ifc.tolerances import WRITTEN_DECIMALS
from bimloads.loads.result import Load, Surface

VARIATION = "Variation about the mean"
"""The description of the second action of a varying load."""

_UNITS = {"PLANAR": "kN/m2", "LINEAR": "kN/m", "SINGLE": "kN"}


@lru_cache(maxsize=4096)
def force_record(kind: str, value: Vec3, scale: float) -> str:
    """A PLANAR, LINEAR or SINGLE force that is given in kN and m. Programs list it by its name, so that is its value.

    >>> force_record("PLANAR", (0.0, 0.0, -1.5), 1000)
    "IFCSTRUCTURALLOADPLANARFORCE('z -1.5 kN/m2',0.,0.,-1500.)"
    """
    name = ", ".join([f"{axis} {part:.4g}" for axis, part in zip("xyz", value, strict=True) if part]) or "0"
    parts = ",".join([real(part * scale) for part in value])
    return f"IFCSTRUCTURALLOAD{kind}FORCE('{name} {_UNITS[kind]}',{parts}{'' if kind == 'PLANAR' else ',$,$,$'})"


class Actions:
    """Writes an action for a load and connects it to its member."""

    def __init__(
        self, surfaces: Mapping[str, Surface], sheet: Sheet, topology: Topology, scales: Scales, *, old: bool
    ) -> None:
        self._surfaces, self._sheet, self._topology, self._scales, self._old = surfaces, sheet, topology, scales, old
        self._samples: dict[str, Array] = {}

    def write(self, case_id: str, load: Load, member: Member) -> list[str]:
        """The actions of one load.

        A varying load is its mean, and a variation about that which has no resultant. So a program that knows only
        uniform loads, as Bonsai does, still has the whole force. It shows none in IFC2X3, where one action will do.
        """
        if not (load.surface and load.gradient):
            parts = [("$", *self._uniform(load))]
        elif self._old:
            parts = [("$", *self._varying(load, self._surfaces[load.surface], member, 0.0))]
        else:
            variation = self._varying(load, self._surfaces[load.surface], member, load.value)
            parts = [("$", *self._uniform(load)), (f"'{VARIATION}'", *variation)]
        key, name, actions = f"{case_id}/{member.key}", label(f"{case_id} {load.zone}"), []
        for description, ifc_class, values in parts:
            actions.append(self._sheet.rooted(ifc_class, key, f"{name},{description},$,{values}"))
            self._sheet.relate("IFCRELCONNECTSSTRUCTURALACTIVITY", key, f"{member.reference},{actions[-1]}")
        return actions

    def _uniform(self, load: Load) -> tuple[str, str]:
        applied = f"$,$,{self._force(load, load.value)},{self._manner(load)}"
        if not load.surface and not load.line:
            return "IFCSTRUCTURALPOINTACTION", applied
        ifc_class = "IFCSTRUCTURALPLANARACTION" if load.surface else "IFCSTRUCTURALLINEARACTION"
        return ifc_class, applied if self._old else f"{applied},.CONST."

    def _varying(self, load: Load, surface: Surface, member: Member, less: float) -> tuple[str, str]:
        """Three samples fix the plane of the load's values, each `less` a constant."""
        add, topology = self._sheet.add, self._topology
        if surface.id not in self._samples:
            self._samples[surface.id] = _sample_points(surface)
        points = self._samples[surface.id]
        forces = [self._force(load, value - less) for value in load.values_at(surface, points).tolist()]
        if not self._old:
            places = plane_of(surface).to_plane(points).round(WRITTEN_DECIMALS) * self._scales.length
            locations = listed(listed(map(real, place)) for place in places.tolist())
            samples = add(f"IFCSTRUCTURALLOADCONFIGURATION('{VARIATION}',{listed(forces)},{locations})")
            return "IFCSTRUCTURALSURFACEACTION", f"$,$,{samples},{self._manner(load)},.BILINEAR."
        shape, context = topology.shape("Face", member.item), topology.context()
        spots = [
            add(f"IFCSHAPEREPRESENTATION({context},'Reference','GeometricSet',({topology.point(vec3(point))}))")
            for point in points
        ]
        aspect = add(f"IFCSHAPEASPECT({listed(spots)},$,$,.F.,{shape})")
        values = f"{topology.placement()},{shape},{forces[0]},{self._manner(load)},{aspect},{listed(forces[1:])}"
        return "IFCSTRUCTURALPLANARACTIONVARYING", values

    def _manner(self, load: Load) -> str:
        """The attributes from GlobalOrLocal to ProjectedOrTrue."""
        axes = ".LOCAL_COORDS." if load.surface and load.acts == "normal" else ".GLOBAL_COORDS."
        start = f"{axes},.F.,$" if self._old else f"{axes},$"
        if not load.surface and not load.line:
            return start
        return f"{start},{'.PROJECTED_LENGTH.' if load.surface and load.acts == 'down_on_plan' else '.TRUE_LENGTH.'}"

    def _force(self, load: Load, value: float) -> str:
        kind = "PLANAR" if load.surface else "LINEAR" if load.line else "SINGLE"
        scale = self._scales.planar if load.surface else self._scales.linear if load.line else self._scales.force
        x, y, z = load.unit_force() if load.acts == "along" else (0.0, 0.0, -1.0)
        return self._sheet.shared(force_record(kind, (value * x, value * y, value * z), scale))


def _sample_points(surface: Surface) -> Array:
    """Three points inside a surface and far apart: the corners of its largest triangle, drawn a little inwards."""
    triangles = surface.face.triangles()
    if not len(triangles):
        return np.asarray(plane_of(surface).to_space([(0, 0), (1, 0), (0, 1)]))
    largest = triangles[(2 * areas_of(triangles)).round(6).argmax()]
    return np.asarray((largest + (centres_of(largest[None]) - largest) / 10).round(WRITTEN_DECIMALS))
