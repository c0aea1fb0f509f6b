"""What the engineer should know about the weights: one finding for each kind of matter, with its size and its fix."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from bimloads.building import fixes
from bimloads.building.findings import Finding, Stake
from bimloads.building.materials import TYPICAL
from bimloads.building.model import Element
from bimloads.survey.interior.volumes import measure
from bimloads.survey.interior.weights import fates
from bimloads.survey.interior.weights.items import Doubt, DoubtKind, Item, weight_of
from bimloads.survey.interior.weights.materials import UNSURE
from bimloads.survey.interior.weights.sentences import about, about_typical
from bimloads.survey.interior.weights.shapes import shapes_of
from bimloads.text import say

SOLAR_PANELS = 0.25
"""In kN/m², with their rails and no ballast."""
MACHINES = 2.0
"""In kN per m³ of the box round a machine."""
GROUND_SLAB = 5.0
"""In kN/m²: 0.2 m of concrete."""
OBJECTS = 5.0
"""In kN/m³ of something that could be furniture or concrete. These four size a doubt, and load nothing."""

_EXAMPLES, _LONGEST_NAME = 3, 40
_Doubted = list[tuple[Item, Doubt]]


class Notes:
    """Writes the findings about the weights of one model."""

    def __init__(self, products: Sequence[Element], verdicts: Mapping[str, fates.Verdict]) -> None:
        self._products, self._verdicts = products, verdicts
        self._names = Counter(name for e in products for name in {e.name, e.type_name})

    def doubts(self, items: Sequence[Item], lost: Mapping[Item, float]) -> Iterator[Finding]:
        """Defaults, typical values and unusual weights."""
        matters: dict[tuple[DoubtKind, str], _Doubted] = defaultdict(list)
        for item in items:
            left = 1 - lost.get(item, 0.0) / item.volume
            own = [replace(doubt, size=doubt.size * left) for doubt in item.doubts]
            own += [Doubt("default_material", UNSURE * weight_of([p]), p) for p in item.parts if p.origin == "default"]
            for doubt in own:
                form = doubt.part.form if doubt.part and doubt.kind == "typical_weight" else ""
                matters[doubt.kind, form].append((item, replace(doubt, size=doubt.size * item.kept)))
        for (kind, form), doubted in matters.items():
            doubted.sort(key=lambda pair: -round(pair[1].size, 3))
            elements = tuple(dict.fromkeys(item.element.id for item, _ in doubted))
            names = _some(_example(item, doubt) for item, doubt in doubted)
            message = about_typical(form, doubted, len(elements), names) if form else about(kind, len(elements), names)
            size = sum(doubt.size for _, doubt in doubted) or None
            yield Finding(
                "warning" if size else "info", message, elements, kind, "permanent", size, self._fix(kind, doubted)
            )

    def _fix(self, kind: DoubtKind, doubted: _Doubted) -> str:
        if kind == "slabs_missing":
            return fixes.table("building", models=["structure.ifc"])
        if kind == "earth_cover":
            return fixes.entries("elements", (item.element.id for item, _ in doubted), role="site")
        if kind == "default_material":
            return _unit_weights(doubted)
        return self._weights([(item.element, *_as_weighed(item)) for item in dict.fromkeys(i for i, _ in doubted)])

    def _weights(self, wanted: Sequence[tuple[Element, str, float]]) -> str:
        """An entry for each (element, key, value): by a name where that means just those with the value."""
        alike = Counter((name, key, _rounded(v)) for e, key, v in wanted for name in {e.name, e.type_name})
        entries: dict[str, dict[str, float]] = {}
        for element, key, value in wanted:
            usable = (
                n
                for n in (element.type_name, element.name)
                if n.strip() and alike[n, key, _rounded(value)] == self._names[n]
            )
            entries.setdefault(next(usable, element.id), {key: _rounded(value)})
        return _joined(
            fixes.entries("elements", [match], **keys) for match, keys in list(entries.items())[: fixes.MOST_ENTRIES]
        )

    def _left_out(self, verdict: fates.Verdict) -> list[Element]:
        return [element for element in self._products if self._verdicts.get(element.id) == verdict]

    def unweighed(self) -> Iterator[Finding]:
        """What is on or in the building, and has a weight that nothing tells."""
        if panels := self._left_out(fates.SOLAR):
            areas = [shape.face for shape in shapes_of([e.triangles for e in panels])]
            message = say(
                "Solar panels whose weight is missing from the loads: {count} ({names}). Give it, with any ballast, "
                "under [[elements]].",
                count=len(panels),
                names=_some(map(_name, panels)),
            )
            fix = self._weights([(element, "weight", SOLAR_PANELS) for element in panels])
            yield _asking(
                "solar_panels_not_weighed", message, panels, SOLAR_PANELS * sum(areas), fix, Stake(unloaded=True)
            )
        if plant := self._left_out(fates.PLANT):
            plant, weights = _heaviest_first(plant, [MACHINES * s.box for s in shapes_of([e.triangles for e in plant])])
            message = say(
                "Plant whose weight is missing from the loads: {count} ({names}). Give the maker's weights under "
                "[[elements]].",
                count=len(plant),
                names=_some(map(_name, plant)),
            )
            fix = self._weights([(element, "total", weight) for element, weight in zip(plant, weights, strict=True)])
            yield _asking("plant_not_weighed", message, plant, sum(weights), fix, Stake(unloaded=True))
        if objects := self._left_out(fates.UNTYPED):
            solids = measure([element.triangles for element in objects])
            objects, weights = _heaviest_first(objects, [OBJECTS * (s.volume or s.surface / 50) for s in solids])
            message = say(
                "Untyped objects that are not weighed, as nothing tells what they are: {count} ({names}). Give their "
                "weight or role under [[elements]], or ignore them.",
                count=len(objects),
                names=_some(map(_name, objects)),
            )
            fix = self._weights([(element, "total", weight) for element, weight in zip(objects, weights, strict=True)])
            yield _asking("objects_not_weighed", message, objects, sum(weights), fix, None)

    def settled(
        self, items: Sequence[Item], lost: Mapping[Item, float], paving: Mapping[Item, float]
    ) -> Iterator[Finding]:
        """What was decided with no doubt left."""

        def note(
            kind: str, elements: Iterable[Element], message: Callable[[int], str], fix: str | None = None
        ) -> list[Finding]:
            ids = tuple(dict.fromkeys(element.id for element in elements))
            return [Finding("info", message(len(ids)), ids, kind, "permanent", fix=fix)] if ids else []

        yield from note(
            "duplicate_elements",
            self._left_out(fates.COPY),
            lambda count: say("Elements that repeat others in their place, weighed once: {count}.", count=count),
        )
        clashing = {item: volume for item, volume in lost.items() if item.parts}
        yield from note(
            "shared_volume",
            (item.element for item in clashing if sum(clashing.values()) >= 0.05),
            lambda count: say(
                "Elements that overlap others: {count}. The {volume:.1f} m³ that they share are weighed once.",
                count=count,
                volume=sum(clashing.values()),
            ),
        )
        yield from note(
            "open_mesh",
            (
                item.element
                for item in items
                if item.solid.volume and not item.solid.closed and not item.core.is_weighed_whole
            ),
            lambda count: say("Elements with an open mesh, whose volume is an estimate: {count}.", count=count),
        )
        yield from note(
            "paving",
            (item.element for item in paving if sum(paving.values()) >= 1),
            lambda _: say(
                "{area:.0f} m² of ground slab lie outside the building and are taken for paving, which is not weighed.",
                area=sum(paving.values()),
            ),
            fixes.entries("elements", (item.element.id for item in paving), role="floor"),
        )


def _unit_weights(doubted: _Doubted) -> str:
    """By the material's name where that takes one default throughout, and else by the element."""
    parts = [(item.element, doubt.part) for item, doubt in doubted if doubt.part]
    defaults = Counter(name for name, _ in {(part.name, part.material) for _, part in parts})
    wanted = {
        part.name if part.name.strip() and (defaults[part.name] == 1 or len(element.layers) > 1) else element.id: part
        for element, part in parts
    }
    firsts = list(wanted.items())[: fixes.MOST_ENTRIES]
    return _joined(fixes.entries("materials", [match], unit_weight=TYPICAL[part.material]) for match, part in firsts)


def ground_as_slab(paving: Iterable[Item]) -> Iterator[Finding]:
    """Slabs that are mostly paving, and heavier under the building than any floor, may stand for the ground itself."""
    heavy = [i for i in paving if 0 < i.kept < 1 / 2 and not i.is_given and i.weight > 2 * GROUND_SLAB * i.area]
    if heavy:
        message = say(
            "A thick slab reaches far beyond the building, and may stand for the ground. Under the building it weighs "
            "{weight:.1f} kN/m²; give the floor's real weight under [[elements]].",
            weight=max(item.weight / item.area for item in heavy),
        )
        size = sum((item.weight - GROUND_SLAB * item.area) * item.kept for item in heavy)
        fix = fixes.entries("elements", (item.element.id for item in heavy), weight=GROUND_SLAB)
        yield _asking("ground_as_slab", message, [item.element for item in heavy], size, fix, None)


def _asking(
    kind: str, message: str, elements: Sequence[Element], size: float, fix: str, stake: Stake | None
) -> Finding:
    return Finding("warning", message, tuple(e.id for e in elements), kind, "permanent", size, fix, stake=stake)


def _heaviest_first(elements: Sequence[Element], weights: Sequence[float]) -> tuple[list[Element], list[float]]:
    order = sorted(range(len(elements)), key=lambda index: -round(weights[index], 3))
    return [elements[index] for index in order], [weights[index] for index in order]


def _as_weighed(item: Item) -> tuple[str, float]:
    """The key and value of the entry that would confirm its weight."""
    per_area = item.weight / item.area
    return ("weight", per_area) if item.is_plate and per_area < 250 else ("total", item.weight * item.kept)


def _example(item: Item, doubt: Doubt) -> str:
    part = doubt.part
    if part and doubt.kind == "default_material":
        return f"{part.name.strip()[:_LONGEST_NAME] or _name(item.element)} → {part.material.replace('_', ' ')}"
    if part and doubt.kind == "implausible_density":
        return f"{part.name.strip()[:_LONGEST_NAME] or _name(item.element)}: {part.unit_weight:.3g} kN/m³"
    if doubt.kind in ("too_heavy", "too_light"):
        return f"{_name(item.element)}: {item.weight / item.area:.2g} kN/m²"
    return part.name.strip()[:_LONGEST_NAME] if part and part.name.strip() else _name(item.element)


def _name(element: Element) -> str:
    """Without the number that an exporter puts after a colon."""
    head, colon, tail = element.name.strip().rpartition(":")
    name = head if colon and tail.isdigit() else element.name.strip()
    return name[:_LONGEST_NAME] or element.type_name[:_LONGEST_NAME] or element.ifc_class or element.id


def _some(names: Iterable[str]) -> str:
    return ", ".join(list(dict.fromkeys(names))[:_EXAMPLES])


def _joined(entries: Iterable[str]) -> str:
    return "\n\n".join(entries)


def _rounded(value: float) -> float:
    return float(f"{min(value, 1e6):.3g}")
