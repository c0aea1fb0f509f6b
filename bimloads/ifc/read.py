"""From IFC files to meshes with hints."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bimloads.building.model import Model
from bimloads.ifc.equipment.rooftop import Roofscape, with_rooftop_plant
from bimloads.ifc.omissions import omissions
from bimloads.ifc.products import products_of
from bimloads.ifc.reading import Reading
from bimloads.ifc.relations import Relations
from bimloads.ifc.rooms import with_zones_as_spaces
from bimloads.ifc.size import check_size
from bimloads.ifc.source import Source
from bimloads.progress import Progress, silent


def read_model(
    source: Source,
    progress: Progress = silent,
    meanwhile: Sequence[Callable[[], object]] = (),
    *,
    claimed: Sequence[str] = (),
) -> Model:
    """Mesh the building's elements and gather what the file says of them.

    `meanwhile` is work that must be done sooner or later; as much of it is done as fits in while the mesher runs.
    What the patterns in `claimed` match is meshed even if it is furniture or services.
    """
    reading = Reading(source, products_of(source.records), Relations(source), claimed)
    progress("Meshing the model", 0.2)
    model, doubtful = reading.read(iter(meanwhile))
    doubts = check_size(source, model)
    model = with_zones_as_spaces(with_rooftop_plant(model, doubtful, Roofscape(model.elements, doubtful.panels)))
    return replace(model, findings=(*doubts, *omissions(model.left_out), *model.findings))
