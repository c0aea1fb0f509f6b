"""The second witness: holds a finished result against the model's raw meshes. It only reports, and changes no load.

See docs/audit.md.
"""

from collections.abc import Iterator

from bimloads.audit.checks.amounts import wrong_amounts
from bimloads.audit.checks.beam_grids import unloaded_beam_grids
from bimloads.audit.checks.floors import invented_floors, unloaded_floors, unreached_terraces
from bimloads.audit.checks.roofs import roof_doubts
from bimloads.audit.checks.shear import unusual_shear
from bimloads.audit.checks.usual import unusual_weights
from bimloads.audit.checks.walls import invented_walls, missed_walls
from bimloads.audit.checks.weights import unweighed, weighed_site
from bimloads.audit.seeing.scales import Scales
from bimloads.audit.seeing.scene import Scene, has_body
from bimloads.building.findings import Finding
from bimloads.building.model import Model
from bimloads.loads.result import LoadModel


def audit(model: Model, result: LoadModel) -> tuple[Finding, ...]:
    """Where the result and the model differ. The model is the one that the project file has corrected.

    Each finding has its size; `loads.findings.with_findings` tells from that whether it is a warning.
    """
    if not result.surfaces or not any(map(has_body, model.elements)):
        return ()
    scene = Scene(model, result)
    # A wall that is missed or invented explains an odd base shear.
    walls = [*missed_walls(scene), *invented_walls(scene)] or [*unusual_shear(scene)]
    floors = [*unloaded_floors(scene), *unloaded_beam_grids(scene), *invented_floors(scene), *unreached_terraces(scene)]
    return (*walls, *roof_doubts(scene), *floors, *_weights(scene))


def _weights(scene: Scene) -> Iterator[Finding]:
    if any((row.key, row.value) == ("permanent.self_weight", "false") for row in scene.result.inputs):
        return
    scales = Scales(scene)
    amounts = list(wrong_amounts(scales))
    yield from (*unweighed(scales), *weighed_site(scales), *amounts)
    yield from unusual_weights(scales, {element for finding in amounts for element in finding.elements})
