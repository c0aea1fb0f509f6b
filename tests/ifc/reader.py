"""Reads loads back from an IFC file as an analysis program would: from the standard, with no code of the writer's."""

from collections import defaultdict
from itertools import pairwise

import ifcopenshell
import ifcopenshell.util.placement
import ifcopenshell.validate
import numpy as np

PREFIXES = {None: 1, "MEGA": 1e6, "KILO": 1e3, "CENTI": 1e-2, "MILLI": 1e-3}


def opened(data):
    return ifcopenshell.file.from_string(data.decode("latin-1"))


def complaints(file, rules=True):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return sorted(str(entry["message"]) for entry in log.statements)


def in_si(unit):
    if unit.is_a("IfcSIUnit"):
        return PREFIXES[unit.Prefix] * (1e-3 if unit.Name == "GRAM" else 1)
    if unit.is_a("IfcDerivedUnit"):
        return np.prod([float(in_si(element.Unit)) ** element.Exponent for element in unit.Elements])
    return unit.ConversionFactor.ValueComponent.wrappedValue * in_si(unit.ConversionFactor.UnitComponent)


def members_of(group):
    return [(member, getattr(link, "Factor", 1.0)) for link in group.IsGroupedBy for member in link.RelatedObjects]


def properties(entity):
    sets = [link.RelatingPropertyDefinition for link in entity.IsDefinedBy]
    return {value.Name: value.NominalValue.wrappedValue for held in sets for value in held.HasProperties}


class Loads:
    """The cases and combinations that the analysis model named "bimloads" reaches. kN and m, in the world."""

    def __init__(self, file):
        self.file = file
        units = [unit for unit in file.by_type("IfcProject")[0].UnitsInContext.Units if hasattr(unit, "UnitType")]
        self.units = {unit.UnitType: unit for unit in units}
        self.metre = in_si(self.units["LENGTHUNIT"])
        (self.model,) = [model for model in file.by_type("IfcStructuralAnalysisModel") if model.Name == "bimloads"]
        self.cases, self.factors = {}, {}
        for group in self.model.LoadedBy or ():
            factors = self._factors(group)
            if group.PredefinedType == "LOAD_COMBINATION":
                self.factors[group.Name] = factors

    def _factors(self, group):
        if group.PredefinedType == "LOAD_CASE":
            self.cases[group.Name] = group
            return {group.Name: 1.0}
        found = defaultdict(float)
        for member, factor in members_of(group):
            for case, inner in self._factors(member).items():
                found[case] += group.Coefficient * factor * inner
        return dict(found)

    def actions(self, group):
        for member, factor in members_of(group):
            if member.is_a("IfcStructuralAction"):
                yield member
            elif member.is_a("IfcStructuralLoadGroup"):
                assert factor == member.Coefficient == group.Coefficient == 1
                yield from self.actions(member)

    def total(self, case, about=(0, 0, 0)):
        """Force and moment of a case."""
        force, moment = np.zeros(3), np.zeros(3)
        for action in self.actions(self.cases[case]):
            for point, part in self._point_forces(action):
                force += part
                moment += np.cross(point - about, part)
        return force, moment

    def _point_forces(self, action):
        (link,) = _as_tuple(action.AssignedToStructuralItem)
        member = link.RelatingElement
        item = member.Representation.Representations[0].Items[0]
        matrix = ifcopenshell.util.placement.get_local_placement(member.ObjectPlacement)
        assert np.array_equal(matrix[:3, :3], np.eye(3))
        load = action.AppliedLoad
        if item.is_a("IfcFace"):
            forces = self._on_face(action, item)
        elif item.is_a("IfcEdge"):
            start, end = self._at(item.EdgeStart), self._at(item.EdgeEnd)
            intensity = self._kilo("LINEARFORCEUNIT", load.LinearForceX, load.LinearForceY, load.LinearForceZ)
            forces = [((start + end) / 2, intensity * np.linalg.norm(end - start))]
        else:
            forces = [(self._at(item), self._kilo("FORCEUNIT", load.ForceX, load.ForceY, load.ForceZ))]
        return [(point + matrix[:3, 3] * self.metre, force) for point, force in forces]

    def _on_face(self, action, face):
        """A fan of signed triangles for each loop. The middles of their sides integrate a linear load exactly."""
        position = face.FaceSurface.Position
        z, x = np.array(position.Axis.DirectionRatios), np.array(position.RefDirection.DirectionRatios)
        origin, axes = np.array(position.Location.Coordinates) * self.metre, np.array([x, np.cross(z, x), z])
        plane = self._plane_of_values(action, origin, axes)
        turn = axes if action.GlobalOrLocal == "LOCAL_COORDS" else np.eye(3)
        share = abs(z[2]) if action.ProjectedOrTrue == "PROJECTED_LENGTH" else 1.0
        for bound in face.Bounds:
            edges = bound.Bound.EdgeList
            ends = [(e.EdgeElement.EdgeStart, e.EdgeElement.EdgeEnd)[:: 1 if e.Orientation else -1] for e in edges]
            assert [end for _, end in ends] == [start for start, _ in [*ends[1:], ends[0]]]
            corners = [self._at(start) for start, _ in ends]
            for b, c in pairwise(corners[1:]):
                a = corners[0]
                area = np.cross(b - a, c - a) @ z / 2
                for point in ((a + b) / 2, (b + c) / 2, (c + a) / 2):
                    yield point, [1, *(axes[:2] @ (point - origin))] @ plane @ turn * share * area / 3

    def _plane_of_values(self, action, origin, axes):
        """The matrix that gives the load from (1, u, v)."""
        if action.is_a("IfcStructuralPlanarActionVarying"):
            values = [action.AppliedLoad, *action.SubsequentAppliedLoads]
            points = [shown.Items[0].Coordinates for shown in action.VaryingAppliedLoadLocation.ShapeRepresentations]
            places = (np.array(points) * self.metre - origin) @ axes[:2].T
        elif action.AppliedLoad.is_a("IfcStructuralLoadConfiguration"):
            assert action.PredefinedType == "BILINEAR"
            values, places = action.AppliedLoad.Values, np.array(action.AppliedLoad.Locations) * self.metre
        else:
            values, places = [action.AppliedLoad] * 3, [(0, 0), (1, 0), (0, 1)]
        forces = [self._kilo("PLANARFORCEUNIT", v.PlanarForceX, v.PlanarForceY, v.PlanarForceZ) for v in values]
        return np.linalg.solve([[1, u, v] for u, v in places], forces)

    def _at(self, vertex):
        return np.array(vertex.VertexGeometry.Coordinates) * self.metre

    def _kilo(self, unit, *values):
        return np.array(values) * in_si(self.units[unit]) / 1000


def _as_tuple(inverse):
    return inverse if isinstance(inverse, tuple) else (inverse,)


def assert_recovered(file, result):
    """Every case's resultant and every factor is in the file."""
    loads = Loads(file)
    assert loads.factors == {combination.id: combination.factors for combination in result.combinations}
    assert set(loads.cases) == {case.id for case in result.cases}
    for case in result.cases:
        size = sum(np.linalg.norm(load.force) for load in case.loads)
        np.testing.assert_allclose(loads.total(case.id)[0], case.resultant, rtol=0, atol=1e-4 + 2e-6 * size)
    return loads
