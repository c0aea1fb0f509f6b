"""The data of the 3D view and of the lists, as `static/model.js` and `static/doubts.js` read it.

Points are in metres from a local origin. Whatever repeats is stored once and named by its index.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from bimloads.geometry import Vec3
from bimloads.loads.result import Accounted, Case, Combination, Load, LoadModel
from bimloads.loads.tolerances import SAME_LAYER_COSINE, SAME_LAYER_DISTANCE
from bimloads.outputs import palette
from bimloads.outputs.backdrop import Backdrop
from bimloads.outputs.doubts import Doubt, is_made_up, size_decimals, skin
from bimloads.outputs.report.drawings.view import Outlined
from bimloads.outputs.report.language import Language
from bimloads.outputs.report.rows import value_range

_COLOURS = {
    "pressure": palette.PRESSURE,
    "building": palette.BUILDING,
    "ink": palette.INK,
    "glass": palette.GLASS,
    "aside": palette.ASIDE,
    "madeUp": palette.MADE_UP,
    "place": palette.PLACE,
    "named": palette.NAMED,
}


class _Pool:
    """Numbers each distinct value."""

    def __init__(self) -> None:
        self.index: dict[Any, int] = {}

    def __call__(self, value: Hashable) -> int:
        return self.index.setdefault(value, len(self.index))


class _Packer:
    """Shortens the parts of one result."""

    def __init__(self, result: LoadModel, language: Language) -> None:
        self.result, self.language = result, language
        self.origin = (*result.reference, 0.0)
        self.texts, self.values, self.sources, self.elements, self.element_sets = (_Pool() for _ in range(5))
        self.words = _Pool()
        self.surfaces = {surface.id: index for index, surface in enumerate(result.surfaces)}
        self.cases = {case.id: index for index, case in enumerate(result.cases)}
        self.storeys: dict[str | None, int] = {s.id: index for index, s in enumerate(result.building.storeys)}

    def points(self, points: Iterable[Vec3]) -> list[float]:
        x0, y0, _ = self.origin
        return [round(value, 3) for x, y, z in points for value in (x - x0, y - y0, z)]

    def polygon(self, item: Outlined, normal: Vec3) -> list[Any]:
        return [[self.points(ring) for ring in (item.outline, *item.holes)], [round(n, 5) for n in normal]]

    def load(self, load: Load) -> int:
        """The index of its value, which `case` pairs with its place."""
        source = self.sources((load.zone, load.basis, load.clause, load.note, load.acts, tuple(load.terms)))
        return self.values((source, load.value, load.gradient, *load.terms.values()))

    def case(self, case: Case) -> dict[str, Any]:
        return {
            "id": case.id,
            "name": self.language.translate(case.name),
            "action": self.language.word(case.action, "action"),
            "direction": case.direction,
            "areas": [n for x in case.loads if x.surface for n in (self.surfaces[x.surface], self.load(x))],
            "others": [
                [self.points(ends), self.load(x), self.element_sets(x.elements or ()), self.storeys.get(x.storey, -1)]
                for x in case.loads
                if (ends := x.line or (x.point and [x.point]))
            ],
        }

    def combination(self, item: Combination) -> list[Any]:
        factors = [number for case, factor in item.factors.items() for number in (self.cases[case], factor)]
        return [item.id, self.texts(self.language.word(item.kind, "combination")), self.texts(item.clause), *factors]

    def doubt(self, doubt: Doubt) -> list[Any]:
        size = doubt.finding.size
        return [
            int(doubt.in_overview),
            "" if size is None else f"{self.language.number(size, size_decimals(size))} kN",
            self.language.translate(doubt.finding.message),
            [self.polygon(patch, patch.normal) for patch in doubt.places],
            doubt.meshes,
            [index for index, case in enumerate(self.result.cases) if doubt.places and doubt.bears_on(case.action)],
            [self.surfaces[surface.id] for surface in doubt.surfaces],
            [self.polygon(patch, patch.normal) for patch in doubt.floors],
        ]

    def product(self, entry: Accounted) -> list[Any]:
        fate, reason = self.language.word(entry.fate, "fate"), self.language.translate(entry.reason)
        words = map(self.words, (entry.name, entry.ifc_class, fate, reason))
        return [self.elements(entry.element), *words, entry.volume and round(entry.volume, 3), round(entry.weight, 3)]

    def source(self, zone: str, basis: str, clause: str, note: str | None, acts: str, terms: Sequence[str]) -> Any:
        language = self.language
        return {
            "zone": language.zone(zone),
            "colour": palette.zone_colour(zone),
            "assumed": basis == "assumption",
            "basis": language.word(basis, "basis"),
            "clause": language.clause(clause),
            "note": language.translate(note),
            "acts": acts,
            "terms": [language.term(term) for term in terms],
        }


def viewer_data(
    result: LoadModel, language: Language, doubts: Sequence[Doubt], backdrop: Backdrop | None
) -> dict[str, Any]:
    """All that the page's scripts need but the meshes. An element that has one has the same index as its mesh."""
    pack, building = _Packer(result, language), result.building
    for index, element in enumerate(backdrop.elements if backdrop else ()):
        pack.elements(element.id if element.id not in pack.elements.index else f"{element.id} ({index})")
    shell = [facade.patch for body in building.bodies for facade in body.facades]
    shell += [patch for body in building.bodies for roof in body.roofs for patch in roof.patches]
    limits = _limits(result)
    data = {
        "tag": language.tag,
        "decimal": language.decimal,
        "labels": _labels(language),
        "colours": _COLOURS,
        "layer": {"distance": SAME_LAYER_DISTANCE, "cosine": SAME_LAYER_COSINE},
        "north": building.north,
        "axis": building.bodies[0].axis,
        "storeys": [[storey.name, storey.z] for storey in building.storeys],
        "shell": [pack.polygon(patch, patch.normal) for patch in shell],
        "surfaces": [
            [
                *pack.polygon(surface, surface.normal),
                pack.points([surface.centroid]),
                surface.kind,
                pack.element_sets(surface.elements),
                pack.storeys.get(surface.storey, -1),
                *[1] * is_made_up(surface),
            ]
            for surface in result.surfaces
        ],
        "cases": [pack.case(case) | {"limit": limits[case.action]} for case in result.cases],
        "combinations": [pack.combination(combination) for combination in result.combinations],
        "skin": [pack.surfaces[surface.id] for surface in skin(result)],
        "doubts": [pack.doubt(doubt) for doubt in doubts],
        "account": [pack.product(entry) for entry in result.account],
    }
    names = {space.element: space.name for space in building.spaces if space.name}
    element_sets = [[pack.elements(element) for element in elements] for elements in pack.element_sets.index]
    return data | {
        "values": [
            [source, round(value, 6), gradient or 0, *(round(term, 4) for term in terms)]
            for source, value, gradient, *terms in pack.values.index
        ],
        "sources": [pack.source(*source) for source in pack.sources.index],
        "elementSets": element_sets,
        "elements": list(pack.elements.index),
        "spaces": {index: names[element] for element, index in pack.elements.index.items() if element in names},
        "words": list(pack.words.index),
        "texts": [language.clause(text) for text in pack.texts.index],
    }


def _limits(result: LoadModel) -> dict[str, float]:
    """The end of the colour scale of each action, which all its cases share."""
    limits = dict.fromkeys((case.action for case in result.cases), 0.0)
    for case in result.cases:
        ranges = (value_range(x, result.surface_by_id[x.surface]) for x in case.loads if x.surface)
        limits[case.action] = max(limits[case.action], *(max(-low, high) for low, high in ranges), 0.0)
    return limits


def _labels(language: Language) -> dict[str, str]:
    return {
        "north": language.word("N", "compass"),
        "wind": language.say("wind"),
        "zone": language.say("Zone"),
        "terms": language.say("Terms"),
        "clause": language.say("Clause"),
        "basis": language.say("Basis"),
        "elements": language.say("Elements"),
        "note": language.say("Note"),
        "unloaded": language.say("No load acts here in this case."),
        "down": language.say("downwards"),
        "down_on_plan": language.say("downwards, on plan"),
        "normal": language.say("positive towards the surface"),
        "along": language.say("sideways, and not in the colours"),
        "sum": language.say("factored sum, towards the surface"),
        "madeUp": language.say("The survey put this surface where the model has no element."),
        "ifcClass": language.say("Class"),
        "fate": language.say("Fate"),
        "weight": language.say("Weight"),
        "mean": language.say("Mean"),
        "combinations": language.say("Combinations"),
    }
