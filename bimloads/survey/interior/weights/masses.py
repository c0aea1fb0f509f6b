"""The weight of each element and where it bears, and the fate of each that has none."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from bimloads.building.findings import Finding
from bimloads.building.interior import Floor, Mass
from bimloads.building.model import Element, LeftOut
from bimloads.survey.corrections import MaterialCorrection
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.weights import fates
from bimloads.survey.interior.weights.earth import Ground, earth_cover
from bimloads.survey.interior.weights.fates import Fates, Verdict
from bimloads.survey.interior.weights.gauging import batches, gauged
from bimloads.survey.interior.weights.items import LIGHT, MASONRY, Doubt, Item
from bimloads.survey.interior.weights.materials import UNSURE, Materials
from bimloads.survey.interior.weights.naming import Names
from bimloads.survey.interior.weights.notes import Notes, ground_as_slab
from bimloads.survey.interior.weights.once import weigh_once
from bimloads.survey.interior.weights.overlaps import Known, shared_volumes
from bimloads.survey.interior.weights.placing import BARS, FILLINGS, FLIGHTS, PLATES, Placer
from bimloads.survey.interior.weights.ranges import hold_to_ranges
from bimloads.survey.interior.weights.tolerances import LEAST_VOLUME
from bimloads.text import say


class Weighing:
    """The products of one building, to be weighed. Its `jobs` are short, and none of them has to be done."""

    def __init__(self, products: Sequence[Element], corrections: Sequence[MaterialCorrection]) -> None:
        self._products = [e for e in products if e.role not in ("space", "opening") and len(e.triangles)]
        self._corrections = corrections
        self._ready: dict[Element, Item] = {}
        self._shared: Known = {}

    @cached_property
    def _names(self) -> Names:
        return Names(self._products)

    def jobs_before_envelope(self) -> Iterator[Callable[[], object]]:
        """Reading the names."""
        yield lambda: self._names
        for name in dict.fromkeys(name for element in self._products for name in (element.name, element.type_name)):
            yield from (partial(read, name) for read in (self._names.forms, self._names.materials))

    def jobs_before_floors(self, shell: Shell, outside: frozenset[str]) -> Iterator[Callable[[], object]]:
        """Placing and weighing what the floors have no bearing on."""
        built = [e for e in self._products if e.id not in outside]
        yield from (partial(gauged, batch) for batch in batches(built))
        ground = Ground(shell, ())
        yield from (partial(ground.carries, e) for e in self._products if e.id in outside and e.role != "terrain")
        if self._corrections:  # Weighing an element that is left out later would mark its entry as used.
            return
        placer, materials = Placer(shell, ()), Materials(self._names, Entries("materials", self._corrections))

        def weigh(element: Element) -> None:
            materials.weigh(item := placer.item(element, *gauged([element])[0]))
            self._ready[element] = item

        plain = [e for e in built if e.role not in FLIGHTS and e.parent_role not in FILLINGS]
        yield from (partial(weigh, element) for element in sorted(plain, key=lambda e: e.role == "proxy"))
        yield partial(self.find_overlaps, outside)

    def find_overlaps(self, outside: frozenset[str] = frozenset()) -> None:
        """A longer job: the volume that bars and plates share."""
        typed = [e for e in self._products if e.role in BARS | PLATES and e.parent_role not in FILLINGS]
        typed = [e for e in typed if e.id not in outside]
        sizes = zip(typed, gauged(typed), strict=True)
        if rows := [(e.triangles, solid.volume, shape, e.bounds) for e, (solid, shape) in sizes if solid.volume]:
            meshes, volumes, shapes, bounds = zip(*rows, strict=True)
            shared_volumes(meshes, volumes, shapes, np.array(bounds), self._shared)

    def masses(
        self, shell: Shell, floors: Sequence[Floor], outside: frozenset[str]
    ) -> tuple[tuple[Mass, ...], tuple[LeftOut, ...], list[Finding]]:
        """Each product with a body gets masses or is left out. Those `outside` count if the building carries them."""
        products, entries = self._products, Entries("materials", self._corrections)
        scales = _Scales(self._names, shell, floors, entries)
        items = scales.items(scales.claimed(products, outside), self._ready)
        hold_to_ranges(items, floors, shell)
        paving = {item: area for item in items if (area := scales.ground.without_paving(item))}
        lost = weigh_once([item for item in items if item.kept], scales.is_former, self._shared)
        items += scales.earth(products, items)
        verdicts = scales.verdicts
        verdicts |= {i.element.id: fates.COPY if i.kept else fates.PAVING for i in items if not i.kept or not i.parts}
        items = [item for item in items if item.element.id not in verdicts]
        notes = Notes(products, verdicts)
        findings = [*entries.unused(), *notes.doubts(items, lost), *notes.unweighed()]
        findings += [*notes.settled(items, lost, paving), *ground_as_slab(paving)]
        masses = tuple(mass for item in items for mass in _masses(item, lost.get(item, 0.0)))
        return masses, tuple(e.left_out(*verdicts[e.id]) for e in products if e.id in verdicts), findings


class _Scales:
    """Weighs elements one by one, and keeps the verdict on each that it leaves out."""

    def __init__(
        self, names: Names, shell: Shell, floors: Sequence[Floor], entries: Entries[MaterialCorrection]
    ) -> None:
        self._names, self._shell = names, shell
        self._fates, self._placer = Fates(self._names, shell, floors), Placer(shell, floors)
        self._materials = Materials(self._names, entries)
        self._walked = {element for floor in floors for element in floor.elements}
        self.ground = Ground(shell, floors)
        self.verdicts: dict[str, Verdict] = {}

    def claimed(self, products: Sequence[Element], outside: frozenset[str]) -> list[Element]:
        """Those that neither their place nor their name leaves out, in the role that they are weighed in."""
        found = []
        for element in products:
            thing, given = (
                self._fates.thing(element),
                element.given_weight is not None or element.given_total is not None,
            )
            away = thing == "terrain" or (element.id in outside and element.id not in self._walked)
            if given or (element.given_role and thing != "plant" and thing != "solar"):
                verdict = None
            elif away and not element.given_role and not self.ground.carries(element):
                verdict = fates.GROUND if thing == "terrain" else fates.OUTSIDE
            else:
                verdict = None if self._materials.is_named(element) else self._fates.by_name(element)
            if verdict:
                self.verdicts[element.id] = verdict
            else:
                found.append(_in_role(element, thing))
        return found

    def items(self, elements: Sequence[Element], ready: Mapping[Element, Item]) -> list[Item]:
        """With their parts, but for those that their shape leaves out. Some may be `ready`."""
        sizes = list(zip(elements, gauged(elements), strict=True))
        solids, shapes = {e: solid for e, (solid, _) in sizes}, {e: shape for e, (_, shape) in sizes}
        self.verdicts |= fates.of_fillings(shapes) | fates.repeated(solids)
        items = []
        for element in (element for element in elements if element.id not in self.verdicts):
            solid, shape = solids[element], shapes[element]
            given = (
                element.given_weight is not None or element.given_total is not None or self._materials.is_named(element)
            )
            if not solid.surface or (0 < solid.volume < LEAST_VOLUME and not given):
                self.verdicts[element.id] = fates.TINY
            elif not given and (verdict := self._fates.by_shape(element, solid, shape)):
                self.verdicts[element.id] = verdict
            elif element in ready:
                items.append(ready[element])
            else:
                items.append(self._placer.item(element, solid, shape))
                self._materials.weigh(items[-1])
        return items

    def earth(self, products: Sequence[Element], items: Sequence[Item]) -> list[Item]:
        """The part of the ground that covers rooms."""
        covers = earth_cover([e for e in products if self.verdicts.get(e.id) == fates.GROUND], items, self._shell)
        for item in covers:
            self._materials.weigh(item)
            item.doubts = [] if item.is_given else [Doubt("earth_cover", UNSURE * item.weight)]
            del self.verdicts[item.element.id]
        return covers

    def is_former(self, item: Item) -> bool:
        """Whether it could be a block or a box that keeps concrete out."""
        element = item.element
        untyped = element.role in ("proxy", "member", "plate") or element.parent_role == "slab"
        light = item.core.origin != "default" and item.core.material in LIGHT | MASONRY | {"ceramic"}
        return (untyped and light) or self._names.thing(element.name, element.type_name) == "former"


def _in_role(element: Element, thing: str | None) -> Element:
    if element.parent_role in FILLINGS:
        return replace(element, role=element.parent_role)
    if element.role == "proxy" and thing in ("plant", "solar", "terrain"):
        return replace(element, role="terrain" if thing == "terrain" else "plant")
    return element


def _masses(item: Item, lost: float) -> Iterator[Mass]:
    reason = _reason(item)
    if lost > item.volume / 1000:
        reason = say("{reason_text}, less what it shares with others", reason_text=reason)
    if item.kept < 1:
        reason = say("{reason_text}, less the paving outside", reason_text=reason)
    for mass, share in item.places:
        scale = share * item.kept
        parts = tuple(item.parts if scale == 1 else (replace(part, volume=part.volume * scale) for part in item.parts))
        named = replace(mass, name=item.element.name, ifc_class=item.element.ifc_class)
        yield replace(named, parts=parts, reason=reason, load_bearing=bool(item.element.load_bearing))


def _reason(item: Item) -> str:
    core = item.core
    if core.origin == "typical":
        return say("By a typical weight ({form_text})", form_text=core.form)
    if core.origin == "given":
        return say("By its weight in the project file")
    if core.origin == "weight":
        return say("By its weight in the model")
    return (
        say("By its volume, in a default material") if core.origin == "default" else say("By its volume and materials")
    )
