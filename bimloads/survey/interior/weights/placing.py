"""What an element is by its shape, and so where it bears. Walls are exported as beams, and slabs as walls."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bimloads.building.interior import Floor, Mass
from bimloads.building.model import Element
from bimloads.geometry import Face, vec3
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.tolerances import HEADROOM, LANDING, LEDGE, PARTITION
from bimloads.survey.interior.volumes import Solid
from bimloads.survey.interior.weights import tolerances as tol
from bimloads.survey.interior.weights.bearing import (
    bar_axis,
    by_height,
    foot_lines,
    plan_at,
    scattered,
    top_sides,
)
from bimloads.survey.interior.weights.gauging import gauged, tops_of
from bimloads.survey.interior.weights.items import LYING, Item
from bimloads.survey.interior.weights.shapes import Shape, pieces

BARS = frozenset({"beam", "column", "member", "chimney"})
PLATES = frozenset({"wall", "curtain_wall", "slab", "roof", "covering", "plate"})
FILLINGS = frozenset({"door", "window"})
FLIGHTS = frozenset({"stair", "ramp"})
"""Only the places of these hang on the floors."""
_ANY_SHAPE = BARS | {"proxy", "footing"}
_SPARSE = 0.83
"""What fills more of its box is in one piece, or as good as."""
_INTRICATE = 3000
"""An untyped object of more triangles has no line or face worth finding."""
_MOST_PIECES = 400
"""An element in more pieces is a grille or a screen, which bears as one."""


class Placer:
    """Places the elements of one building."""

    def __init__(self, shell: Shell, floors: Sequence[Floor]) -> None:
        self._shell = shell
        self._flights: dict[str, list[Face]] = defaultdict(list)
        for floor in floors:
            if floor.kind == "stair" and floor.elements:
                self._flights[floor.elements[0]].append(floor.face)

    def item(self, element: Element, solid: Solid, shape: Shape) -> Item:
        """The element with its places, its volume and its face, and no parts yet."""
        layered = sum(layer.thickness or 0.0 for layer in element.layers)
        if not solid.closed and element.role in PLATES and solid.thickness > max(tol.THICKEST_OPEN, 2 * layered):
            solid = replace(solid, volume=0.0)
        split = self._pieces(element, solid, shape)
        whole = sum(own.volume for _, own, _ in split)
        places, area = [], 0.0
        for piece, own, its_shape in split:
            masses = self._placed(piece, own, its_shape)
            places += [(mass, share * (own.volume / whole if whole else 1.0)) for mass, share in masses]
            area += _face_area(masses[0][0], piece, own, its_shape)
        places.sort(key=lambda place: -round(place[1], 6))
        usual = tol.SHEET_THICKNESS if element.role in ("wall", "slab", "roof", "stair", "ramp") else tol.PANE_THICKNESS
        room = shape.box * 1.01 if solid.volume else area * tol.THICKEST_OPEN
        stated = element.net_volume if not solid.closed and 0 < (element.net_volume or 0.0) < room else None
        volume = stated or solid.volume or solid.surface * (layered or usual)
        kind, is_skin = places[0][0].kind, element.id in self._shell.skin
        is_bar_panel = kind in ("beam", "column") and (is_skin or volume > tol.PLAIN * shape.box)
        is_rail_panel = kind == "fitting" and shape.is_upright and volume > tol.OPEN_WORK * shape.box
        is_panel = shape.is_flat and (is_bar_panel or is_rail_panel)
        is_plate = is_panel or kind in (*LYING, "wall") or element.role in FILLINGS
        return Item(element, solid, shape, places, volume, max(area, 1e-6), is_plate, is_skin)

    def _pieces(self, element: Element, solid: Solid, shape: Shape) -> list[tuple[Element, Solid, Shape]]:
        """Four columns in one element, or the slabs of several storeys."""
        whole = [(element, solid, shape)]
        sparse = 0 < solid.volume < shape.box * _SPARSE and shape.width > PARTITION
        one_level = element.role in PLATES - {"wall"} and not shape.is_upright and shape.thickness < HEADROOM
        if (
            not sparse
            or one_level
            or element.role not in PLATES | _ANY_SHAPE
            or len(element.triangles) > _MOST_PIECES * 50
        ):
            return whole
        meshes = pieces(element.triangles, shape.axes)
        if not 1 < len(meshes) <= _MOST_PIECES:
            return whole
        parts = [replace(element, triangles=mesh) for mesh in meshes]
        found = [(part, *size) for part, size in zip(parts, gauged(parts), strict=True)]
        if not math.isclose(sum(own.volume for _, own, _ in found), solid.volume, rel_tol=0.05):
            return whole
        return [piece for piece in found if piece[1].volume]

    def _placed(self, element: Element, solid: Solid, shape: Shape) -> list[tuple[Mass, float]]:
        low, high = element.bounds
        intricate = (
            element.role == "proxy" and len(element.triangles) > _INTRICATE and element.id not in self._shell.skin
        )
        if (element.role == "railing" or intricate) and shape.thickness > LEDGE and shape.length > tol.WIDEST_COLUMN:
            points = scattered(element.triangles)
            return [(self._on_storey(Mass(element.id, "fitting", (), point=p), p[2]), share) for p, share in points]
        mass = self._bearing(element, solid, shape) or Mass(
            element.id, "column", (), point=vec3(((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]))
        )
        foot = max(face.z_range[1] for face in mass.faces) if mass.kind == "slab" else float(low[2])
        return [(self._on_storey(mass, foot), 1.0)]

    def _on_storey(self, mass: Mass, foot: float) -> Mass:
        return replace(mass, storey=self._shell.storey_at(foot))

    def _bearing(self, element: Element, solid: Solid, shape: Shape) -> Mass | None:
        """None for a post."""
        role, triangles, (low, high) = element.role, element.triangles, element.bounds
        if role in FLIGHTS:
            faces = tuple(self._flights.get(element.id, ())) or (top_sides(triangles) if role == "ramp" else ())
            faces = faces or plan_at(triangles, float(low[2] + high[2]) / 2)
            return Mass(element.id, "stair", (), faces) if faces else None
        if role == "plant":
            faces = plan_at(triangles, float(low[2]))
            return Mass(element.id, "plant", (), faces, () if faces else foot_lines(triangles, element.bounds, shape))
        if role in FILLINGS or role == "railing":
            faces = () if shape.is_upright or role != "window" else plan_at(triangles, float(low[2] + high[2]) / 2)
            lines = () if faces else foot_lines(triangles, element.bounds, shape, straight=True)
            return Mass(element.id, "fitting", (), faces, lines)
        if _is_post(element, shape):
            return None
        if _stands(element, shape):
            lines, shares = by_height(triangles, solid, foot_lines(triangles, element.bounds, shape))
            return Mass(element.id, "finish" if role == "covering" else "wall", (), lines=lines, shares=shares)
        if _is_beam(element, shape):
            return Mass(element.id, "beam", (), lines=(bar_axis(triangles, element.bounds),))
        return self._lying(element)

    def _lying(self, element: Element) -> Mass | None:
        if not (faces := tops_of(element)):
            return None
        is_roof = element.id in self._shell.roofing or "roof" in (element.role, element.subtype, element.parent_role)
        if is_roof and element.given_role in (None, "roof"):
            return Mass(element.id, "roof", (), faces)
        return Mass(element.id, "finish" if element.role in ("covering", "terrain") else "slab", (), faces)


def bears_on_its_top(element: Element) -> bool:
    """Whether it is a bar or a plate that lies as a slab does."""
    if element.role not in BARS | PLATES or element.parent_role in FILLINGS:
        return False
    shape = gauged([element])[0][1]
    return not (_is_post(element, shape) or _stands(element, shape) or _is_beam(element, shape))


def _is_beam(element: Element, shape: Shape) -> bool:
    x, y, _ = (element.bounds[1] - element.bounds[0]).tolist()
    straight = shape.thickness < 2 * LANDING and (shape.width < 2 * LANDING or shape.is_upright)
    narrow = straight and shape.lying < 2 * LANDING * math.hypot(x, y)
    return element.role in _ANY_SHAPE and (narrow or element.given_role == "beam")


def _is_post(element: Element, shape: Shape) -> bool:
    x, y, height = (element.bounds[1] - element.bounds[0]).tolist()
    if element.given_role or element.role not in _ANY_SHAPE:
        return element.given_role == "column"
    if element.role in ("column", "chimney"):
        return max(x, y) < tol.WIDEST_COLUMN or (shape.length > 3.1 * shape.width and height > max(x, y))
    return bool(max(x, y) < LEDGE or (max(x, y) < 2 * PARTITION and height > 2 * max(x, y)))


def _stands(element: Element, shape: Shape) -> bool:
    """Whether it bears along its foot."""
    x, y, height = (element.bounds[1] - element.bounds[0]).tolist()
    if element.given_role:
        return element.role == "wall"
    if element.role in ("wall", "curtain_wall"):
        steep = shape.lying + shape.standing - shape.level
        return shape.level <= 2 * steep or shape.level * height < tol.WIDEST_WALL * steep
    if shape.is_flat and shape.is_upright and min(shape.width, height) > PARTITION:
        return True  # Also a truss or a row of raking columns, whose faces slope.
    tall = shape.standing > HEADROOM * 2 * math.hypot(x, y)
    return shape.standing > 2 * shape.lying and (element.role not in _ANY_SHAPE or tall)


def _face_area(mass: Mass, element: Element, solid: Solid, shape: Shape) -> float:
    if not solid.volume:
        return min(solid.surface, shape.width * shape.length) if mass.kind == "fitting" else solid.surface
    if mass.faces and element.role not in FILLINGS:
        return sum(face.area for face in mass.faces)
    if mass.lines and mass.kind in ("wall", "finish") and not (shape.is_upright and shape.thickness < PARTITION):
        height = float(np.ptp(element.bounds[:, 2]))
        return min(
            solid.surface / 2,
            max(shape.standing / 2, shape.face),
            height * sum(math.dist(*line) for line in mass.lines) * 1.1,
        )
    return shape.face
