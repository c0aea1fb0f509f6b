"""Loads as structural actions. Pressures are in the panel's own axes, and everything else in the model's."""

from collections.abc import Mapping

import numpy as np

from bimloads.geometry import Array, vec3
from bimloads.ifc.analysis.force_units import Scales
from bimloads.ifc.analysis.members import Member
from bimloads.ifc.analysis.topology import Topology, plane_of
from bimloads.ifc.sheet import Sheet, listed
from bimloads.ifc.syntax import label, real
from bimloads.ifc.tolerances import WRITTEN_DECIMALS
from bimloads.loads.result import Load, Surface


class Actions:
    """Writes an action for a load and connects it to its member."""

    def __init__(
        self, surfaces: Mapping[str, Surface], sheet: Sheet, topology: Topology, scales: Scales, *, old: bool
    ) -> None:
        self._surfaces, self._sheet, self._topology, self._scales, self._old = surfaces, sheet, topology, scales, old

    def write(self, case_id: str, load: Load, member: Member) -> str:
        """The action of one load."""
        if load.surface and load.gradient:
            ifc_class, values = self._varying(load, self._surfaces[load.surface], member)
        else:
            ifc_class, values = self._uniform(load)
        key = f"{case_id}/{member.key}"
        action = self._sheet.rooted(ifc_class, key, f"{label(f'{case_id} {load.zone}')},$,$,{values}")
        self._sheet.relate("IFCRELCONNECTSSTRUCTURALACTIVITY", key, f"{member.reference},{action}")
        return action

    def _uniform(self, load: Load) -> tuple[str, str]:
        applied = f"$,$,{self._force(load, load.value)},{self._manner(load)}"
        if not load.surface and not load.line:
            return "IFCSTRUCTURALPOINTACTION", applied
        ifc_class = "IFCSTRUCTURALPLANARACTION" if load.surface else "IFCSTRUCTURALLINEARACTION"
        return ifc_class, applied if self._old else f"{applied},.CONST."

    def _varying(self, load: Load, surface: Surface, member: Member) -> tuple[str, str]:
        """Three samples fix the plane of the load's values."""
        add, topology = self._sheet.add, self._topology
        points = _sample_points(surface)
        forces = [self._force(load, value) for value in load.values_at(surface, points).tolist()]
        if not self._old:
            places = plane_of(surface).to_plane(points).round(WRITTEN_DECIMALS) * self._scales.length
            locations = listed(listed(map(real, place)) for place in places.tolist())
            samples = add(f"IFCSTRUCTURALLOADCONFIGURATION($,{listed(forces)},{locations})")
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
        scales = self._scales
        size = value * (scales.planar if load.surface else scales.linear if load.line else scales.force)
        parts = ",".join([real(size * part) for part in load.unit_force()]) if load.acts == "along" else None
        parts = parts or f"0.,0.,{real(-size)}"
        if load.surface:
            return self._sheet.shared(f"IFCSTRUCTURALLOADPLANARFORCE($,{parts})")
        return self._sheet.shared(f"IFCSTRUCTURALLOAD{'LINEAR' if load.line else 'SINGLE'}FORCE($,{parts},$,$,$)")


def _sample_points(surface: Surface) -> Array:
    """Three points inside a surface and far apart: the corners of its largest triangle, drawn a little inwards."""
    triangles = surface.face.triangles()
    if not len(triangles):
        return np.asarray(plane_of(surface).to_space([(0, 0), (1, 0), (0, 1)]))
    sides = triangles[:, 1:] - triangles[:, :1]
    largest = triangles[np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1).round(6).argmax()]
    return np.asarray((largest + (largest.mean(axis=0) - largest) / 10).round(WRITTEN_DECIMALS))
