"""One project of one file: each product with a body becomes an element, or is left out with its reason."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from bimloads.building.model import Element, Fitting, Layer, LeftOut, Model, Role, Storey
from bimloads.geometry import Array
from bimloads.geometry.mesh import volume
from bimloads.ifc import tolerances as tol
from bimloads.ifc.equipment.fittings import fitting_of
from bimloads.ifc.equipment.rooftop import Doubtful
from bimloads.ifc.hints import Hints
from bimloads.ifc.layers import sized_layers
from bimloads.ifc.meshing.samples import Sampler
from bimloads.ifc.meshing.shapes import body_of
from bimloads.ifc.meshing.triangles import NOTHING
from bimloads.ifc.meshing.world import placed_shapes, ready_for_world
from bimloads.ifc.north import true_north
from bimloads.ifc.omissions import not_cut, shapeless_spaces
from bimloads.ifc.placements import Placements
from bimloads.ifc.products import REPRESENTATION, subtype_of
from bimloads.ifc.records import Record
from bimloads.ifc.relations import Relations
from bimloads.ifc.rooms import on_its_storey, outlined
from bimloads.ifc.sorting import Cause, Sorter, fate_of, is_cause, is_role
from bimloads.ifc.source import Source
from bimloads.ifc.stated.bearing import load_bearing
from bimloads.ifc.stated.demolition import marked_for_demolition
from bimloads.ifc.stated.index import Stated
from bimloads.ifc.stated.quantities import Quantities
from bimloads.ifc.stated.weights import with_own_weights
from bimloads.ifc.storeys import read_storeys
from bimloads.ifc.units import project_scale

_OFTEN_FLAT = ("space", "opening", "terrain", "proxy", "plant")
"""These are often mere outlines or symbols, and nothing is lost with them."""

_UNLAYERED = ("door", "window", "opening", "space", "terrain", "plant")
"""These are not weighed by their materials."""

_SHEETS = ("slab", "roof", "covering", "plate", "curtain_wall", "window", "member")
"""What solar panels are drawn as, for want of a better tool."""


class Reading:
    """Sorts some products when it is made; `read` meshes them."""

    def __init__(
        self, source: Source, products: Mapping[str, Record], relations: Relations, claimed: Sequence[str]
    ) -> None:
        self._source, self._products, self._relations = source, products, relations
        self._ids, self._placements = {product: key for key, product in products.items()}, Placements(source)
        self._sampler, stated = Sampler(source.records, self._placements), Stated(source.records)
        self._quantities = Quantities(source, stated, relations)
        marked = marked_for_demolition(self._ids, stated, relations)
        self._sorter = Sorter(self._ids, relations, self._quantities, marked, claimed)
        verdicts = {product: self._sorter.verdict(product) for product in self._ids}
        self._roles = {product: verdict for product, verdict in verdicts.items() if is_role(verdict)}
        self._causes = {product: verdict for product, verdict in verdicts.items() if is_cause(verdict)}
        self._bearing = load_bearing(self._roles, stated, relations)

    def read(self, meanwhile: Iterator[Callable[[], object]]) -> tuple[Model, Doubtful]:
        """As much of the work in `meanwhile` is done as fits in while the mesher runs."""
        source = self._source
        placed = placed_shapes(self._roles, self._relations, self._placements)
        with ThreadPoolExecutor(1) as beside:
            meshing = beside.submit(ready_for_world(source, placed))
            hints = Hints(source, self._ids, self._roles, self._relations, self._quantities)
            described = {product: self._described(hints, product, role) for product, role in self._roles.items()}
            left_out = {p: hints.left_out(p, *fate_of(cause)) for p, cause in self._causes.items() if body_of(p)}
            points, fittings = self._unmeshed(left_out)
            layers = self._layers(hints)
            while not meshing.done() and (work := next(meanwhile, None)):
                work()
            triangles, uncut = meshing.result()
        covered = {whole for product in triangles for whole in self._relations.wholes(product)}
        elements, wholes = [], []
        for product, hinted in described.items():
            element = _with_mesh(hinted, triangles.get(product, NOTHING), layers.get(product, hinted.layers))
            if cause := self._cause(product, element, meshed=product in triangles, covered=product in covered):
                place = self._sampler.foot(product) if cause == "unreadable" else None
                left_out[product] = replace(hints.left_out(product, *fate_of(cause)), place=place)
            elif len(element.triangles) or element.role == "space":
                elements.append(element)
            elif product in covered:
                wholes.append(element)
        model = self._model(hints, elements, wholes, tuple(left_out.values()), fittings)
        model = replace(model, findings=(*model.findings, *not_cut([described[product] for product in uncut])))
        panels = [e.id for e in elements if e.role in _SHEETS and self._sorter.is_solar(self._products[e.id])]
        return model, Doubtful(points, lambda keys: self._as_plant(hints, keys), frozenset(panels))

    def _described(self, hints: Hints, product: Record, role: Role) -> Element:
        element = hints.element(product, role)
        if product in self._bearing:
            element = replace(element, load_bearing=self._bearing[product])
        return replace(element, subtype="solar") if role == "plant" and self._sorter.is_solar(product) else element

    def _layers(self, hints: Hints) -> dict[Record, tuple[Layer, ...]]:
        parts = defaultdict(list)
        for part in (product for product, cause in self._causes.items() if cause == "layer"):
            parts[self._relations.whole[part.number]].append(part)
        layered = dict.fromkeys(product for product, role in self._roles.items() if role not in _UNLAYERED)
        return sized_layers(self._source, layered, parts, hints.materials, self._quantities)

    def _outlined(self, element: Element, levels: Sequence[Storey]) -> Element:
        """A space with no body takes its outline."""
        if len(element.triangles) or not (space := self._products[element.id]).numbers(REPRESENTATION):
            return element
        radian = project_scale(self._source, "PLANEANGLEUNIT")
        triangles = outlined(space, self._placements, radian, self._quantities.height(space))
        return on_its_storey(element, triangles, levels) if len(triangles) else element

    def _unmeshed(self, left_out: Mapping[Record, LeftOut]) -> tuple[dict[str, Array], list[Fitting]]:
        """Where furniture and services are, and apart from them the sanitary fittings."""
        points, fittings = {}, []
        for product, left in left_out.items():
            if self._causes[product] in ("furniture", "services") and len(found := self._sampler.points(product)):
                if fitting := fitting_of(left, subtype_of(product, self._relations.type.get(product.number)), found):
                    fittings.append(fitting)
                else:
                    points[left.element] = found
        return points, fittings

    def _cause(self, product: Record, element: Element, *, meshed: bool, covered: bool) -> Cause | None:
        """Why a product that was to be meshed is left out after all."""
        if len(element.triangles):
            cause = _too_small(element)
            return None if cause is None or self._sorter.is_claimed(product) else cause
        if meshed:
            return None if element.role == "space" else "cut_away"
        if element.role == "space" or not product.numbers(REPRESENTATION):
            return None
        return "unreadable" if body_of(product) or not (element.role in _OFTEN_FLAT or covered) else None

    def _as_plant(self, hints: Hints, keys: Collection[str]) -> list[Element]:
        roles: dict[Record, Role] = {self._products[key]: "plant" for key in keys}
        triangles, _ = ready_for_world(self._source, placed_shapes(roles, self._relations, self._placements))()
        return [replace(hints.element(p, "plant"), triangles=mesh) for p, mesh in triangles.items() if len(mesh)]

    def _model(
        self,
        hints: Hints,
        meshed: Sequence[Element],
        wholes: Sequence[Element],
        left_out: tuple[LeftOut, ...],
        fittings: Iterable[Fitting],
    ) -> Model:
        source = self._source
        elements, wrong_weights = with_own_weights(meshed, wholes)
        storeys = {key: product for key, product in self._products.items() if product.kind == "IFCBUILDINGSTOREY"}
        levels, measured = read_storeys(storeys, elements, self._placements, self._relations)
        elements = [self._outlined(element, levels) for element in elements]
        shapeless = [e for e in elements if not len(e.triangles) and body_of(self._products[e.id])]
        north, north_evidence, two_norths = true_north(source)
        as_proxies = (fitting_of(e, e.subtype, e.bounds) for e in elements if e.role in ("proxy", "plant"))
        return Model(
            name=source.name,
            schema=source.schema,
            elements=tuple(elements),
            storeys=levels,
            north=north,
            north_evidence=north_evidence,
            use_hints=hints.descriptions.use_hints(),
            findings=(
                *shapeless_spaces(shapeless),
                *measured,
                *two_norths,
                *hints.materials.findings(),
                *wrong_weights,
            ),
            left_out=left_out,
            fittings=(*fittings, *filter(None, as_proxies)),
            wholes=tuple(wholes),
        )


def _too_small(element: Element) -> Cause | None:
    if element.ifc_class == "IfcDiscreteAccessory" and volume(element.triangles) < tol.LEAST_ACCESSORY:
        return "fixing"
    if element.role != "plant" or element.subtype == "solar" or element.net_weight or element.parent:
        return None
    return "services" if np.ptp(element.bounds, axis=0).max() < tol.LEAST_PLANT else None


def _with_mesh(element: Element, triangles: Array, layers: tuple[Layer, ...]) -> Element:
    element = replace(element, triangles=triangles, layers=layers)
    if element.ifc_class == "IfcGeographicElement" and len(triangles) and not _is_ground(element):
        return replace(element, role="proxy", subtype=element.subtype or "vegetation")
    return element


def _is_ground(element: Element) -> bool:
    if element.subtype in ("terrain", "vegetation"):
        return element.subtype == "terrain"
    length, width, height = np.ptp(element.bounds, axis=0)
    return bool(max(length, width) > max(tol.SMALLEST_TERRAIN, 2 * height))
