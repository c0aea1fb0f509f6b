"""What the engineer should know of balconies and terraces: which are a guess, and which roofs could be one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from bimloads.building.findings import Finding, Stake
from bimloads.building.fixes import entries
from bimloads.survey.interior.walkable import Surface, ids_under
from bimloads.text import say

Reason = Literal["assumed", "reached", "cover", "closed"]
"""Loaded with nothing to show the way there; a roof that is loaded for its door, railing or stair; not loaded since it
covers a door; not loaded since it is called a roof or shut off."""

_BEYOND_MAINTENANCE = 0.8
"""The share of a floor's load that a roof does not carry."""


@dataclass(frozen=True)
class Doubt:
    """An outdoor level, with the ids of the roofs in it."""

    reason: Reason
    surfaces: Sequence[Surface]
    roofs: Sequence[str]


def outdoor_findings(doubts: Sequence[Doubt]) -> Iterator[Finding]:
    """Only a guess has a stake. Where the model shows the answer, the finding is a note."""
    if assumed := [doubt for doubt in doubts if doubt.reason == "assumed"]:
        message = say(
            "{area:.1f} m² of roofs and outdoor slabs have no door or railing, but are loaded as terraces or "
            "balconies. Confirm it, or set accessible = false under [[roofs]] or the role roof under [[elements]].",
            area=_area(assumed),
        )
        yield _finding("outdoor_floor_assumed", message, assumed, Stake(_area(assumed), _BEYOND_MAINTENANCE))
    if reached := [doubt for doubt in doubts if doubt.reason == "reached"]:
        message = say(
            "{area:.1f} m² of roofs look accessible, and are loaded as terraces. Where they serve for maintenance "
            "only, set accessible = false under [[roofs]].",
            area=_area(reached),
        )
        yield _finding("roof_taken_as_terrace", message, reached, None)
    if unloaded := [doubt for doubt in doubts if doubt.reason in ("cover", "closed")]:
        message = say(
            "{area:.1f} m² of roofs and canopies lie beside a floor, but nothing leads onto them, so they carry no "
            "floor load. If people walk there, set accessible = true under [[roofs]].",
            area=_area(unloaded),
        )
        covers = _area([doubt for doubt in unloaded if doubt.reason == "cover"])
        yield _finding("roof_beside_floor", message, unloaded, Stake(covers, _BEYOND_MAINTENANCE) if covers else None)


def _area(doubts: Sequence[Doubt]) -> float:
    return sum(surface.plan.area for doubt in doubts for surface in doubt.surfaces)


def _finding(kind: str, message: str, doubts: Sequence[Doubt], stake: Stake | None) -> Finding:
    """Its fix says that people walk there. What the sky does not see is no roof, and is named by its elements."""
    roofs = [roof for doubt in doubts for roof in doubt.roofs]
    slabs = ids_under(surface for doubt in doubts if not doubt.roofs for surface in doubt.surfaces)
    lines = [entries("roofs", roofs, accessible=True)] * bool(roofs) + [
        entries("elements", slabs, role="floor")
    ] * bool(slabs)
    ids = ids_under(surface for doubt in doubts for surface in doubt.surfaces)
    return Finding("warning" if stake else "info", message, ids, kind, "imposed", fix="\n\n".join(lines), stake=stake)
