"""The rows of our loads, and of the nodes, edges and regions that they need. All are global, and along X, Y or Z."""

import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimloads.geometry import Array, Vec3, vec3
from bimloads.saf import references as sheet
from bimloads.saf.read import COORDINATES, SafModel, Side
from bimloads.saf.regions import EVEN, NARROWEST, Cell, cells_of, is_narrow, strips_of
from bimloads.saf.splice import Value
from bimloads.saf.tables import MARK
from bimloads.structure.apply.model import Patch, Placed, Run, Track
from bimloads.structure.apply.tolerances import ON_EDGE
from bimloads.structure.model import Bar, Plate

_LOAD = ("Name", "Load case", "Type", "Direction", "Coordinate system", "Force action")
_ALONG = ("Coordinate definition", "Origin")
HEADERS = {
    sheet.NODES: ("Name", *COORDINATES),
    sheet.EDGES: ("Name", "2D Member", "Nodes", "Segments"),
    sheet.REGIONS: (
        *("Name", "2D Member", "Nodes", "Edges"),
        *("Material", "Thickness [mm]", "System plane at", "Eccentricity ez [mm]"),
    ),
    sheet.ON_POINTS: (
        *(*_LOAD, "Reference node", "Reference member"),
        *(*_ALONG, "Position x [m]", "Repeat (n)", "Value [kN]"),
    ),
    sheet.ON_LINES: (
        *(*_LOAD, "Member", "2D Member", "2D Member Opening", "Edge", "Internal edge"),
        *("Location", *_ALONG, "Extent", "Eccentricity ey [mm]", "Eccentricity ez [mm]"),
        *("Start point [m]", "End point [m]", "Distribution", "Value 1 [kN/m]", "Value 2 [kN/m]"),
    ),
    sheet.ON_AREAS: (*_LOAD, "2D Member", "2D Member Region", "Location", "Value [kN/m2]"),
}
_RELATIVE = ("Relative", "From start")
_NO_COMPONENT = 1e-5
"""Of a load: what rounding leaves along an axis that it is square to."""

_Target = tuple[Value, ...]


class LoadRows:
    """Builds `rows`, in the order of HEADERS and in the file's units and axes."""

    def __init__(self, model: SafModel, placed: Placed) -> None:
        self.rows: dict[str, list[tuple[Value, ...]]] = {kind: [] for kind in HEADERS}
        self.smeared: dict[str, None] = {}
        """Curved plates, whose loads were spread over the whole member."""
        self._model, self._conventions, structure = model, model.conventions, placed.analysis.structure
        kinds = {"wind": "Wind", "snow": "Snow"}
        self._cases = {
            case.id: (placed.cases.names[case.id], kinds.get(case.action, "Standard"))
            for case in placed.cases.result.cases
        }
        self._axes = [
            ("XYZ"[n], int(np.abs(row).argmax()), float(row.sum())) for n, row in enumerate(model.conventions.axes.T)
        ]
        self._count: Counter[str] = Counter()
        self._nodes = {_spot(point): name for name, point in reversed(list(structure.nodes.items()))}
        self._made: set[str] = set()
        self._pieces: dict[str, list[Plate]] = defaultdict(list)
        for plate in structure.plates:
            self._pieces[plate.id].append(plate)
        self._whole: dict[tuple[str, str], Array] = defaultdict(lambda: np.zeros(3))
        for track in placed.tracks:
            self._track(track)
        patches: dict[Plate, list[Patch]] = defaultdict(list)
        for patch in placed.patches:
            patches[patch.plate].append(patch)
        for plate, own in patches.items():
            self._plate(plate, own)
        for (name, case), force in self._whole.items():
            self._on_area(case, name, None, vec3(force / sum(piece.face.area for piece in self._pieces[name])))

    def _track(self, track: Track) -> None:
        name, start, end = track.member.id, 0.0, 1.0
        if isinstance(track.member, Bar):
            if name not in self._model.tables[sheet.BARS].by_name:
                rib = self._model.tables[sheet.RIBS].by_name[name]
                raise rib.fault("is a rib, and takes its load from its plate", "Remove it from bearing under [apply].")
            target: _Target = ("On beam", name, None, None, None, None)
        elif found := self._side_under(track):
            side, start, end = found
            action = "On opening edge" if side.opening else "On edge"
            target = (action, None, None if side.opening else name, side.opening, side.number, None)
        elif self._is_curved(name):
            for case, runs in track.runs.items():
                self._smear(name, case, sum(np.add(first, last) * (b - a) / 2 for a, b, first, last in runs))
            return
        else:
            target = self._internal_edge(name, track.points)
        for case, runs in track.runs.items():
            self._on_line(case, target, runs, start, (end - start) / track.length)
        for case, forces in track.forces.items():
            for station, force in forces:
                self._on_point(case, track, station, force)

    def _side_under(self, track: Track) -> tuple[Side, float, float] | None:
        """The edge that a line lies on, and the relative positions of its ends."""
        ends, plate = np.array(track.points), track.member
        assert isinstance(plate, Plate)
        for side in self._model.sides[plate.id]:
            if side.opening and self._conventions.version < (2,):
                continue
            runs = np.diff(side.points, axis=0)
            lengths = np.maximum(np.linalg.norm(runs, axis=1), 1e-12)
            offsets = ends[:, None] - side.points[:-1]
            along = np.clip((offsets * runs).sum(axis=-1) / lengths**2, 0, 1)
            misses = offsets - along[..., None] * runs
            if not self._is_curved(plate.id):
                misses = misses - (misses @ plate.face.normal)[..., None] * plate.face.normal
            distances = np.linalg.norm(misses, axis=-1).max(axis=0)
            if distances[best := int(distances.argmin())] < ON_EDGE:
                start, end = ((lengths[:best].sum() + along[:, best] * lengths[best]) / lengths.sum()).tolist()
                return side, start, end
        return None

    def _plate(self, plate: Plate, patches: Sequence[Patch]) -> None:
        if self._is_curved(plate.id):
            for patch in patches:
                for case, value in patch.values.items():
                    self._smear(plate.id, case, np.multiply(value, patch.face.area))
            return
        cases = [case for case in self._cases if any(case in patch.values for patch in patches)]
        whole, cells = cells_of(plate, patches, cases, self._model.regions[plate.id])
        if len(self._pieces[plate.id]) > 1:  # An opening cuts it in two, and this is only one of them.
            cells = [Cell(plate.face, whole), *cells] if whole.any() else cells
        else:
            for case, value in zip(cases, whole.tolist(), strict=True):
                self._on_area(case, plate.id, None, value)
        for cell in cells:
            self._cell(plate, cell, cases)

    def _cell(self, plate: Plate, cell: Cell, cases: Sequence[str]) -> None:
        """A region of ours has its plate's thickness. Where that would change the structure, lines stand in."""
        region = None
        if cell.within:
            outline = dict(self._model.regions[plate.id])[cell.within]
            area = shapely.Polygon(plate.face.plane.to_plane(outline)).intersection(plate.face.polygon).area
            region = cell.within if math.isclose(area, cell.face.area, rel_tol=EVEN / 10) else None
        elif plate.thickness and len(self._pieces[plate.id]) == 1 and not is_narrow(cell.face):
            region = self._region(plate, cell.face.outline)
        if region:
            for case, value in zip(cases, cell.values.tolist(), strict=True):
                self._on_area(case, plate.id, region, value)
            return
        strips = [(ends, width) for ends, width in strips_of(cell.face) if math.dist(*ends) > NARROWEST / 2]
        covered = sum(math.dist(*ends) * width for ends, width in strips)
        for ends, width in strips:
            target = self._internal_edge(plate.id, [vec3(end) for end in ends])
            for case, value in zip(cases, (cell.values * width * cell.face.area / covered).tolist(), strict=True):
                self._on_line(case, target, [(0.0, 1.0, value, value)], 0.0, 1.0)
        for case, value in zip(cases, cell.values, strict=True) if not strips else ():
            self._whole[plate.id, case] += value * cell.face.area  # A speck.

    def _is_curved(self, name: str) -> bool:
        first, *others = self._pieces[name]
        return any(other.face.plane != first.face.plane for other in others)

    def _smear(self, name: str, case: str, force: Array | int) -> None:
        self._whole[name, case] += force
        self.smeared[name] = None

    def _on_point(self, case: str, track: Track, station: float, force: Vec3) -> None:
        row = self._model.tables[sheet.BARS].by_name[track.member.id]
        ends = row.names("Nodes") or [row["Begin node"], row["End node"]]
        place: _Target = ("On beam", None, row.name, *_RELATIVE, station / track.length, 1)
        if station in (0.0, track.length):
            place = ("In node", ends[-1 if station else 0], None, None, None, None, None)
        for head, value in self._components(case, force, "kN"):
            self.rows[sheet.ON_POINTS].append((*head, *place, value))

    def _on_line(self, case: str, target: _Target, runs: Sequence[Run], start: float, per_metre: float) -> None:
        common, rows = (*target, "Length", *_RELATIVE, "Full", 0, 0), self.rows[sheet.ON_LINES]
        size = self._conventions.size("kN/m")
        least = _NO_COMPONENT * max(math.hypot(*value) for run in runs for value in run[2:])
        for axis, index, sign in self._axes:
            for a, b, p, q in _joined([(a, b, first[index], last[index]) for a, b, first, last in runs], least):
                a, b, p, q = (
                    round(start + a * per_metre, 9),
                    round(start + b * per_metre, 9),
                    sign * p / size,
                    sign * q / size,
                )
                a, b, p, q = (a, b, p, q) if a < b else (b, a, q, p)
                shape = ("Uniform", (p + q) / 2, None) if abs(p - q) < least / size else ("Trapez", p, q)
                rows.append((*self._head(case, axis), *common, a, b, *shape))

    def _on_area(self, case: str, plate: str, region: str | None, value: Vec3) -> None:
        action = "On 2D member region" if region else "On 2D member"
        for head, part in self._components(case, value, "kN/m2"):
            self.rows[sheet.ON_AREAS].append((*head, action, plate, region, "Length", part))

    def _components(self, case: str, force: Vec3, unit: str) -> Iterator[tuple[_Target, float]]:
        for axis, index, sign in self._axes:
            if abs(force[index]) > _NO_COMPONENT * math.hypot(*force):
                yield self._head(case, axis), sign * force[index] / self._conventions.size(unit)

    def _head(self, case: str, axis: str) -> _Target:
        self._count[case] += 1
        name, kind = self._cases[case]
        return f"{MARK} {name} {self._count[case]}", name, kind, axis, "Global"

    def _internal_edge(self, plate: str, ends: Sequence[Vec3]) -> _Target:
        nodes = "; ".join(map(self._node, ends))
        name = self._add(sheet.EDGES, "E", (plate, nodes, "Line"))
        return "On internal edge" if self._conventions.version >= (2, 2) else "On edge", None, plate, None, None, name

    def _region(self, plate: Plate, outline: Array) -> str:
        row, nodes = self._model.tables[sheet.PLATES].by_name[plate.id], [self._node(vec3(p)) for p in outline]
        nodes = [node for node, before in zip(nodes, [nodes[-1], *nodes], strict=False) if node != before]
        offset = row.maybe("Analysis Z Eccentricity") or row.maybe("Eccentricity ez") or 0.0
        section = row["Material"], row.maybe("Thickness"), row["System plane at"] or "Centre", offset
        return self._add(sheet.REGIONS, "R", (plate.id, "; ".join(nodes), "; ".join(["Line"] * len(nodes)), *section))

    def _node(self, point: Vec3) -> str:
        if (spot := _spot(point)) not in self._nodes:
            place = (point @ self._conventions.axes / self._conventions.size("m")).round(6) + 0.0
            self._nodes[spot] = self._add(sheet.NODES, "N", tuple(place.tolist()))
        return self._nodes[spot]

    def _add(self, kind: str, letter: str, cells: _Target) -> str:
        """It is named after its content, so a later run never gives the name to something else."""
        name = f"{MARK}-{letter}{hashlib.blake2b(repr(cells).encode(), digest_size=6).hexdigest()}"
        if name not in self._made:
            self._made.add(name)
            self.rows[kind].append((name, *cells))
        return name


def _joined(runs: list[tuple[float, float, float, float]], least: float) -> list[tuple[float, float, float, float]]:
    """Along one axis, runs may continue each other though those along another do not."""
    joined: list[tuple[float, float, float, float]] = []
    for a, b, p, q in runs:
        if joined and joined[-1][1] == a:
            start, _, first, last = joined[-1]
            between = first + (q - first) * (a - start) / (b - start)
            if abs(between - last) < least and abs(between - p) < least:
                joined[-1] = start, b, first, q
                continue
        joined.append((a, b, p, q))
    return [run for run in joined if max(abs(run[2]), abs(run[3])) > least]


def _spot(point: Vec3) -> tuple[int, ...]:
    """Points in one cube of half a millimetre are one node. Round figures lie in the middle of a cube."""
    return tuple(round(value * 2000) for value in point)
