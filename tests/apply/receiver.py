"""What an analysis program makes of a loaded file. It shares no code with bimloads."""

import math
import re
from collections import defaultdict
from itertools import pairwise

import ifcopenshell
import ifcopenshell.util.placement
import numpy as np
import openpyxl

TO_METRIC = {"ft": 0.3048, "in": 25.4, "kip": 4.448222, "kip/ft": 14.593903, "kip/ft2": 47.880259}
AXES = dict(zip("XYZ", np.eye(3), strict=True))


def sheets_of(path):
    """Every cell as it is stored, by sheet, without empty rows and the empty ends of rows."""
    book, sheets = openpyxl.load_workbook(path, read_only=True), {}
    for sheet in book:
        rows = [list(row) for row in sheet.values]
        for row in rows:
            while row and row[-1] in (None, ""):
                row.pop()
        sheets[sheet.title] = [row for row in rows if row]
    book.close()
    return sheets


class Saf:
    """A workbook in m and kN, in its own axes. Headers are in lower case, without their units."""

    def __init__(self, path):
        self.sheets = sheets_of(path)
        self.tables = {}
        self.nodes = {r["name"]: np.array([r[f"coordinate {a}"] for a in "xyz"]) for r in self["PointConnection"]}

    def __getitem__(self, name):
        if name not in self.tables:
            header, *rows = self.sheets.get(f"Structural{name}", [[]])
            parts = [re.fullmatch(r"(.*?)\s*(?:\[(.*)\])?", text.lower()).groups() for text in header]
            self.tables[name] = []
            for row in rows:
                cells = defaultdict(lambda: None)
                for (key, unit), value in zip(parts, row, strict=False):
                    relative = key in ("start point", "end point", "position x")
                    metric = isinstance(value, int | float) and not relative
                    cells[key] = value * TO_METRIC.get(unit, 1) if metric else value or None if value != 0 else 0
                self.tables[name].append(cells)
        return self.tables[name]

    def named(self, sheet):
        if (sheet,) not in self.tables:
            self.tables[sheet,] = {row["name"]: row for row in self[sheet]}
            assert len(self.tables[sheet,]) == len(self[sheet]), f"{sheet} has a name twice"
        return self.tables[sheet,]

    def curves(self, row, column):
        points = [self.nodes[name.strip()] for name in row["nodes"].split(";")]
        points += points[:1] if column == "edges" else []
        curves = []
        for kind in row[column].split(";"):
            count = 2 if kind.strip() == "Circular Arc" else 1
            curves.append(_arc(*points[:3]) if count == 2 else np.array(points[:2]))
            points = points[count:]
        return curves

    def line_of(self, load):
        if load["force action"] == "On beam":
            return np.vstack(
                self.curves(self.named("CurveMember")[load["member"] or load["reference member"]], "segments")
            )
        if load["internal edge"]:
            return np.vstack(self.curves(self.named("CurveEdge")[load["internal edge"]], "segments"))
        sheet, key = ("Opening", " opening") if load["force action"] == "On opening edge" else ("", "")
        return self.curves(self.named(f"SurfaceMember{sheet}")[load[f"2d member{key}"]], "edges")[load["edge"] - 1]

    def area_of(self, load):
        """The area and its first moment."""
        if load["force action"] == "On 2D member region":
            return polygon(np.vstack(self.curves(self.named("SurfaceMemberRegion")[load["2d member region"]], "edges")))
        holes = [row for row in self["SurfaceMemberOpening"] if row["2d member"] == load["2d member"]]
        whole = polygon(np.vstack(self.curves(self.named("SurfaceMember")[load["2d member"]], "edges")))
        return whole - sum(polygon(np.vstack(self.curves(hole, "edges"))) for hole in holes)

    def resultants(self, cases):
        """The force, and the moment about the origin, of each of these cases."""
        totals = {case: np.zeros((4, 3)) for case in cases}
        for sheet in ("PointAction", "CurveAction", "SurfaceAction"):
            for load in (row for row in self[sheet] if row["load case"] in cases):
                assert load["coordinate system"] == "Global"
                if sheet == "SurfaceAction":
                    sums = load["value"] * self.area_of(load)
                elif sheet == "CurveAction":
                    assert (load["coordinate definition"], load["location"]) == ("Relative", "Length")
                    assert 0 <= load["start point"] < load["end point"] <= 1
                    sums = along(self.line_of(load), load["start point"], load["end point"], *trapezoid(load))
                else:
                    node = load["reference node"]
                    point = self.nodes[node] if node else at(self.line_of(load), load["position x"])
                    sums = load["value"] * np.array([1, *point])
                totals[load["load case"]] += np.outer(sums, AXES[load["direction"]])
        return {case: _force_and_moment(sums) for case, sums in totals.items()}

    def combinations(self):
        """The category and the factors of each."""
        found = {}
        for row in self["LoadCombination"]:
            numbers = [key.split()[-1] for key in list(row) if key.startswith("load case name") and row[key]]
            factors = {row[f"load case name {n}"]: row[f"load factor {n}"] * row[f"multiplier {n}"] for n in numbers}
            found[row["name"]] = row["type"], factors
        return found

    def extremes(self, kind, factors, effects):
        """The least and the greatest of some effects. In an envelope, an exclusive group gives one case or none."""
        groups, fixed = defaultdict(list), 0.0
        for case, factor in factors.items():
            group = self.named("LoadGroup")[self.named("LoadCase")[case]["load group"]]
            if kind == "Envelope" and group["load group type"] != "Permanent":
                assert group["relation"] == "Exclusive"
                groups[group["name"]].append(factor * effects[case])
            else:
                fixed = fixed + factor * effects[case]
        return [
            fixed + sum(pick(options, axis=0, initial=0) for options in groups.values()) for pick in (np.min, np.max)
        ]

    def solved(self, cases, only=""):
        """The frame in PyNiteFEA, with each of these cases as a combination. Sections are rectangles.

        `only` is how the names of the members to solve begin.
        """
        from Pynite import FEModel3D

        model = FEModel3D()
        for name, point in self.nodes.items():
            model.add_node(name, *point[[0, 2, 1]] * (1, 1, -1))  # Its y is up.
        for row in self["Material"]:
            weight = row["unit mass"] * 9.81e-3
            model.add_material(row["name"], row["e modulus"] * 1e3, row["g modulus"] * 1e3, 0.25, weight)
        for row in self["CrossSection"]:
            h, b = (float(size) / 1000 for size in row["parameters"].split(";"))
            model.add_section(row["name"], b * h, h * b**3 / 12, b * h**3 / 12, 0.2 * h * b**3)
        for row in (row for row in self["CurveMember"] if row["name"].startswith(only)):
            start, end = (name.strip() for name in row["nodes"].split(";"))
            upright = np.allclose(self.nodes[start][:2], self.nodes[end][:2])
            turned = 90 * (upright and row["lcs"] == "Y by vector")
            section = row["cross section"]
            model.add_member(row["name"], start, end, self.named("CrossSection")[section]["material"], section, turned)
        for row in self["PointSupport"]:
            model.def_support(row["node"], *(row[key] == "Rigid" for key in ("ux", "uz", "uy", "fix", "fiz", "fiy")))
        self._load(model, cases)
        for case in cases:
            model.add_load_combo(case, {case: 1.0})
            if self.named("LoadCase")[case]["load type"] == "Self weight":
                model.add_member_self_weight("FY", -1, case)
        model.analyze_linear(check_stability=False)
        return model

    def _load(self, model, cases):
        axes = {"X": ("FX", 1), "Y": ("FZ", -1), "Z": ("FY", 1)}
        for load in (row for row in self["CurveAction"] if row["load case"] in cases):
            (axis, sign), length = axes[load["direction"]], model.members[load["member"]].L()
            values, ends = sign * np.array(trapezoid(load)), (load["start point"] * length, load["end point"] * length)
            model.add_member_dist_load(load["member"], axis, *values, *ends, load["load case"])
        for load in (row for row in self["PointAction"] if row["load case"] in cases):
            axis, sign = axes[load["direction"]]
            if load["reference node"]:
                model.add_node_load(load["reference node"], axis, sign * load["value"], load["load case"])
            else:
                place = load["position x"] * model.members[load["reference member"]].L()
                model.add_member_pt_load(load["reference member"], axis, sign * load["value"], place, load["load case"])


def reaction(model, case, nodes=None):
    """The sum over some supports, or all, in SAF's axes."""
    held = [node for name, node in model.nodes.items() if nodes is None or name in nodes]
    return np.sum([(node.RxnFX[case], -node.RxnFZ[case], node.RxnFY[case]) for node in held], axis=0)


def trapezoid(load):
    return load["value 1"], load["value 2" if load["distribution"] == "Trapez" else "value 1"]


def polygon(points):
    """The area and its first moment, of a plane outline."""
    turns = np.cross(points - points[0], np.roll(points, -1, axis=0) - points[0]) / 2
    areas = turns @ (turns.sum(axis=0) / np.linalg.norm(turns.sum(axis=0)))
    return np.array([areas.sum(), *areas @ (points[0] + points + np.roll(points, -1, axis=0)) / 3])


def at(line, fraction):
    stations = np.concatenate([[0], np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()])
    return np.array([np.interp(fraction * stations[-1], stations, column) for column in line.T])


def along(line, start, end, first, last):
    """The size and the first moment of a trapezoid between two fractions of a line."""
    length = (end - start) * np.linalg.norm(np.diff(line, axis=0), axis=1).sum()
    a, b = (line[0] + t * (line[1] - line[0]) if len(line) == 2 else at(line, t) for t in (start, end))
    return length * np.array([(first + last) / 2, *((2 * first + last) * a + (first + 2 * last) * b) / 6])


def _arc(a, b, c):
    normal = np.cross(b - a, c - a)
    centre = np.linalg.solve([b - a, c - a, normal], [(b @ b - a @ a) / 2, (c @ c - a @ a) / 2, normal @ a])
    x, y = a - centre, np.cross(normal / np.linalg.norm(normal), a - centre)
    angles = np.linspace(0, math.atan2((c - centre) @ y, (c - centre) @ x) % math.tau, 200)[:, None]
    return centre + np.cos(angles) * x + np.sin(angles) * y


def _force_and_moment(sums):
    return sums[0], np.cross(np.eye(3), sums[1:]).sum(axis=0)


class Ifc:
    """An analysis model in m and kN, in the world's axes."""

    def __init__(self, path):
        self.file = ifcopenshell.open(path)
        units = {unit.UnitType: _size(unit) for unit in self.file.by_type("IfcUnitAssignment")[0].Units}
        self.length = units["LENGTHUNIT"]
        self.units = {kind: units[f"{name}FORCEUNIT"] / 1000 for kind, name in enumerate(("", "LINEAR", "PLANAR"))}
        groups = self.file.by_type("IfcStructuralLoadGroup")
        self.cases = {group.Name: group for group in groups if group.PredefinedType == "LOAD_CASE"}
        self.combinations = {group.Name: group for group in groups if group.PredefinedType == "LOAD_COMBINATION"}
        self._shapes = {}

    def resultants(self, cases):
        """As for SAF."""
        return {
            name: _force_and_moment(sum(map(self._sums, _actions(self.cases[name])), np.zeros((4, 3))))
            for name in cases
        }

    def _sums(self, action):
        (link,) = action.AssignedToStructuralItem
        assert link.RelatingElement.is_a("IfcStructuralMember")
        assert action.GlobalOrLocal == "GLOBAL_COORDS"
        shape, axes = self._shape(action if action.Representation else link.RelatingElement)
        load = action.AppliedLoad
        if load.is_a("IfcStructuralLoadSingleForce"):
            return np.outer([1, *shape], axes @ [load[1], load[2], load[3]]) * self.units[0]
        if load.is_a("IfcStructuralLoadPlanarForce"):
            return np.outer(shape, axes @ [load[1], load[2], load[3]]) * self.units[2]
        samples = [(0, load), (1, load)]
        if load.is_a("IfcStructuralLoadConfiguration"):
            length = math.dist(*shape) / self.length
            samples = [(place / length, value) for (place,), value in zip(load.Locations, load.Values, strict=True)]
            assert (len(samples) == 2) == (action.PredefinedType == "LINEAR")
        sums = np.zeros((4, 3))
        for (a, p), (b, q) in pairwise(samples):
            assert 0 <= a <= b <= 1 + 1e-5
            for weights, value in (((1, 0), p), ((0, 1), q)):
                sums += np.outer(along(shape, a, b, *weights), axes @ [value[1], value[2], value[3]])
        return sums * self.units[1]

    def _shape(self, product):
        key = product.Representation.id()
        if key not in self._shapes:
            matrix = ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement)
            (item,) = product.Representation.Representations[0].Items

            def point(vertex):
                return (matrix @ [*vertex.VertexGeometry.Coordinates, 1])[:3] * self.length

            def ring(bound):
                edges = bound.Bound.EdgeList
                return polygon(np.array([point(edge.EdgeElement[0 if edge.Orientation else 1]) for edge in edges]))

            if item.is_a("IfcFace"):
                outer, *holes = sorted(map(ring, item.Bounds), key=lambda sums: -sums[0])
                shape = outer - sum(holes)
            else:
                shape = np.array([point(item[0]), point(item[1])]) if item.is_a("IfcEdge") else point(item)
            self._shapes[key] = shape, matrix[:3, :3]
        return self._shapes[key]


def _actions(group):
    links = group.IsGroupedBy if isinstance(group.IsGroupedBy, tuple) else [group.IsGroupedBy]
    for member in (member for link in links for member in link.RelatedObjects):
        if member.is_a("IfcGroup"):
            yield from _actions(member)
        elif member.is_a("IfcStructuralAction"):
            yield member


def _size(unit):
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_size(element.Unit) ** element.Exponent for element in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        return unit.ConversionFactor.ValueComponent.wrappedValue * _size(unit.ConversionFactor.UnitComponent)
    prefix = {"MILLI": 1e-3, "KILO": 1e3, "MEGA": 1e6}.get(unit.Prefix, 1)
    return prefix / 1000 if unit.Name == "GRAM" else prefix
