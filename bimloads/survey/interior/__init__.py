"""The inside of a building: the use of its spaces, its floors and barriers, and what its elements weigh."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bimloads.beside import Beside
from bimloads.building.envelope import Body
from bimloads.building.findings import Finding
from bimloads.building.interior import Barrier, Floor, Mass, Space, Use
from bimloads.building.model import LeftOut, Model, Storey
from bimloads.survey.corrections import Corrections
from bimloads.survey.interior.ahead import tried
from bimloads.survey.interior.entries import Entries
from bimloads.survey.interior.floors.barriers import with_edges
from bimloads.survey.interior.floors.bays import in_bays
from bimloads.survey.interior.floors.layout import Layout
from bimloads.survey.interior.floors.search import find_walked, walkable_elements
from bimloads.survey.interior.floors.storeys import storeys_of
from bimloads.survey.interior.shell import Shell
from bimloads.survey.interior.spaces.doubts import doubts
from bimloads.survey.interior.spaces.purpose import find_purpose, named_as, size_of
from bimloads.survey.interior.spaces.uses import Uses
from bimloads.survey.interior.weights.masses import Weighing

__all__ = ["Interior", "find_interior"]


@dataclass(frozen=True)
class Interior:
    """What was found inside the bodies."""

    use: Use
    use_evidence: str
    spaces: tuple[Space, ...]
    floors: tuple[Floor, ...]
    barriers: tuple[Barrier, ...]
    masses: tuple[Mass, ...]
    left_out: tuple[LeftOut, ...]
    bodies: tuple[Body, ...]
    """With `Roof.accessible` settled."""
    storeys: tuple[Storey, ...]
    """The model's, or else those that its floors show. Lowest first."""
    findings: tuple[Finding, ...]


# GEOS leaves floating-point flags set on sound results, which numpy would print as warnings.
@np.errstate(divide="ignore", invalid="ignore")
def find_interior(
    model: Model,
    bodies: Sequence[Body],
    outside: frozenset[str],
    corrections: Corrections,
    weighing: Weighing | None = None,
) -> Interior:
    """Survey a model, in the building's frame. Elements whose ids are `outside` are no part of the building.

    `weighing` may have been begun.
    """
    shell = Shell(bodies, model.storeys)
    weighing = weighing or Weighing(model.elements, corrections.materials)
    with Beside(partial(_without_weights, model, shell, outside, corrections), bodies) as found:
        interior = found.result(map(tried, weighing.jobs_before_floors(shell, outside)) if model.storeys else ())
    storeyed = shell if model.storeys else Shell(bodies, interior.storeys)
    masses, left_out, findings = weighing.masses(storeyed, interior.floors, outside)
    interior = replace(interior, masses=masses, left_out=left_out, findings=(*interior.findings, *findings))
    if corrections.bays:
        floors, grid = in_bays(interior.floors, walkable_elements(model, outside, shell), storeyed)
        return replace(interior, floors=tuple(floors), findings=(*interior.findings, grid))
    return interior


def _without_weights(model: Model, shell: Shell, outside: frozenset[str], corrections: Corrections) -> Interior:
    named, elements = named_as(model.use_hints), walkable_elements(model, outside, shell)
    walked = find_walked(model, elements, shell, named, corrections)
    shell = shell if model.storeys else Shell(shell.bodies, storeys_of(walked.decks, shell.bodies[0].ground_z))

    storey_entries = Entries("storeys", corrections.storeys)
    purpose = find_purpose(walked.rooms, named, corrections.use, size_of(walked.decks, shell))
    uses = Uses(walked.rooms, [e for e in elements if e.role == "door"], shell, purpose, storey_entries)
    layout = Layout(uses, shell, walked.clues)
    floors, barriers = with_edges(layout.floors([*walked.decks, *walked.flights]), elements, shell)
    findings = (*storey_entries.unused(), *doubts(uses, floors), *layout.findings(), *walked.findings)
    return Interior(
        use=purpose.use,
        use_evidence=purpose.evidence,
        spaces=uses.spaces(),
        floors=tuple(floors),
        barriers=tuple(barriers),
        masses=(),
        left_out=(),
        bodies=walked.bodies,
        storeys=tuple(shell.storeys),
        findings=findings,
    )
