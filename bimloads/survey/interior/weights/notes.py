"""What the engineer should know about the weights."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from bimloads.building.findings import Finding
from bimloads.building.interior import Mass
from bimloads.building.model import Element
from bimloads.survey.interior import tolerances as tol
from bimloads.survey.interior.notes import counted
from bimloads.survey.interior.volumes import Solid
from bimloads.text import say


def doubts(weighed: Mapping[Element, Mass], solids: Mapping[Element, Solid]) -> Iterator[Finding]:
    """Defaults and estimates."""
    masses = list(weighed.values())
    guessed = [(mass, part) for mass in masses for part in mass.parts if part.origin == "default"]
    volumes: dict[tuple[str, str], float] = defaultdict(float)
    for mass, part in guessed:
        volumes[part.name.strip() or mass.kind, part.material.replace("_", " ")] += part.volume
    if guessed:
        largest = sorted(volumes, key=lambda key: (-round(volumes[key], 3), key))[:3]
        message = say(
            "{share:.0%} of the volume has no material that can be weighed as named, and takes a default: {examples}. "
            "Give unit weights under [[materials]].",
            share=max(0.01, sum(volumes.values()) / sum(part.volume for mass in masses for part in mass.parts)),
            examples=", ".join(f"{name} → {material}" for name, material in largest),
        )
        yield Finding("warning", message, tuple(dict.fromkeys(mass.element for mass, _ in guessed)))
    yield from counted(
        "warning",
        [e.id for e in weighed if not solids[e].volume],
        lambda count: say(
            "Elements modelled as bare surfaces, weighed with the thickness of their layers or a usual one: {count}.",
            count=count,
        ),
    )
    yield from counted(
        "info",
        [e.id for e in weighed if solids[e].volume and not solids[e].closed],
        lambda count: say("Elements with an open mesh, whose volume is an estimate: {count}.", count=count),
    )
    yield from counted(
        "warning",
        [mass.element for mass in masses if is_massive(mass)],
        lambda count: say(
            "Slabs over 0.8 m thick, weighed as solid: {count}. If they include fill or voids, give a unit weight "
            "under [[materials]].",
            count=count,
        ),
    )


def is_massive(mass: Mass) -> bool:
    """Whether a slab or roof is thicker than is usual, and the project file has not given its weight."""
    volume = sum(part.volume for part in mass.parts if part.origin != "user")
    return mass.kind in ("slab", "roof") and volume > tol.THICKEST_SLAB * sum(face.area for face in mass.faces) > 1


def omissions(twins: Sequence[str], left_out: Sequence[str], plinths: Iterable[Element]) -> Iterator[Finding]:
    """What is not weighed."""
    yield from counted(
        "warning",
        (element.id for element in plinths),
        lambda count: say(
            "Ground slabs over 0.8 m thick and of unknown material, weighed as 0.2 m of concrete on fill: {count}. To "
            "weigh all of them, give a unit weight under [[materials]].",
            count=count,
        ),
    )
    yield from counted(
        "info",
        twins,
        lambda count: say("Elements that repeat another in its place, weighed once: {count}.", count=count),
    )
    yield from counted(
        "info",
        left_out,
        lambda count: say(
            "Doors, windows, railings, foundations and untyped objects, not weighed: {count}.", count=count
        ),
    )
