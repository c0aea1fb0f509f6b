"""Models side by side as one, and the renaming that keeps their ids apart."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from bimloads.building.model import Element, Model, Storey
from bimloads.ifc.north import agree, north_conflict
from bimloads.ifc.tolerances import SAME_STOREY
from bimloads.text import say


def joined(models: Sequence[Model], storey_order: Sequence[int] | None = None) -> Model:
    """All that the models hold, under the first one's name. Of storeys on one level, the first in the order stays."""
    if len(models) == 1:
        return models[0]
    storeys, merged = _merged([models[place].storeys for place in storey_order or range(len(models))])
    # A north of zero is often one that nobody set.
    with_north = sorted((model for model in models if model.north is not None), key=lambda model: not model.north)
    leading = [*with_north, models[0]][0]
    together = replace(
        models[0],
        elements=tuple(element for model in models for element in model.elements),
        storeys=storeys,
        north=leading.north,
        north_evidence=leading.north_evidence,
        use_hints=tuple(dict.fromkeys(hint for model in models for hint in model.use_hints)),
        findings=tuple(dict.fromkeys(finding for model in models for finding in model.findings)),
        left_out=tuple(left for model in models for left in model.left_out),
        fittings=tuple(fitting for model in models for fitting in model.fittings),
        wholes=tuple({whole.id: whole for model in reversed(models) for whole in model.wholes}.values()),
    )
    used = leading.north or 0.0
    if other := next((model for model in with_north if model.north and not agree(model.north, used)), None):
        message = say(
            "{other} gives north as {stated:.0f}°, and {first} as {used:.0f}°, which is used. Set north under [site].",
            other=other.name,
            stated=other.north,
            first=leading.name,
            used=used,
        )
        together = replace(together, findings=(*together.findings, north_conflict(message, used)))
    return renamed(together, merged)


def _merged(groups: Sequence[Sequence[Storey]]) -> tuple[tuple[Storey, ...], dict[str, str]]:
    """The storeys that stay, and the ids of those that take the others' places."""
    kept: list[Storey] = []
    merged = {}
    for group in groups:
        earlier = list(kept)
        for storey in group:
            distances = {other.id: abs(other.z - storey.z) for other in earlier}
            if distances and min(distances.values()) <= SAME_STOREY:
                merged[storey.id] = min(distances, key=distances.__getitem__)
            else:
                kept.append(storey)
    return tuple(sorted(kept, key=lambda storey: storey.z)), merged


def ids_of(model: Model) -> set[str]:
    """Of all its products."""
    ids = {element.id for element in (*model.elements, *model.wholes)}
    return ids | {storey.id for storey in model.storeys} | {left.element for left in model.left_out}


def renamed(model: Model, names: Mapping[str, str]) -> Model:
    """With new ids for some products, wherever those are named."""

    def new(key: str) -> str:
        return names.get(key, key)

    def element(e: Element) -> Element:
        if names.keys().isdisjoint(links := (e.id, e.parent, e.host, e.filling, e.storey)):
            return e
        parent, host, filling, storey = (link and new(link) for link in links[1:])
        return replace(e, id=new(e.id), parent=parent, host=host, filling=filling, storey=storey)

    return replace(
        model,
        elements=tuple(map(element, model.elements)),
        wholes=tuple(map(element, model.wholes)),
        storeys=tuple(replace(storey, id=new(storey.id)) for storey in model.storeys),
        findings=tuple(replace(f, elements=tuple(dict.fromkeys(map(new, f.elements)))) for f in model.findings),
        left_out=tuple(replace(left, element=new(left.element)) for left in model.left_out),
        fittings=tuple(replace(fitting, element=new(fitting.element)) for fitting in model.fittings),
    )
