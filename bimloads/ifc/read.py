"""From the IFC files of a building to meshes with hints."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from bimloads.building.findings import Finding
from bimloads.building.model import Model
from bimloads.errors import InputError
from bimloads.ifc.equipment.rooftop import Doubtful, Roofscape, with_rooftop_plant
from bimloads.ifc.federation.alignment import alignment, placed, placed_doubtful
from bimloads.ifc.federation.joining import joined
from bimloads.ifc.federation.merging import federated
from bimloads.ifc.federation.projects import by_project
from bimloads.ifc.georeference import map_conversion
from bimloads.ifc.omissions import omissions
from bimloads.ifc.products import products_of
from bimloads.ifc.reading import Reading
from bimloads.ifc.relations import Relations
from bimloads.ifc.rooms import with_zones_as_spaces
from bimloads.ifc.size import check_size, require_building
from bimloads.ifc.source import Source
from bimloads.progress import Progress, silent
from bimloads.text import say


@dataclass(frozen=True)
class _File:
    source: Source
    projects: Sequence[tuple[Model, Doubtful]]
    findings: Sequence[Finding]

    @property
    def model(self) -> Model:
        return joined([model for model, _ in self.projects])


def read_model(
    source: Source,
    progress: Progress = silent,
    meanwhile: Iterable[Callable[[], object]] = (),
    *,
    others: Sequence[Source] = (),
    claimed: Sequence[str] = (),
) -> Model:
    """Mesh the building's elements and gather what its files say of them, in the first one's coordinates.

    `meanwhile` is work that must be done sooner or later; as much of it is done as fits in while the mesher runs.
    What the patterns in `claimed` match is meshed even if it is furniture or services.
    """
    work, files = iter(meanwhile), []
    for done, one in enumerate((source, *others)):
        progress("Meshing the model", 0.2 + 0.8 * done / (1 + len(others)))
        files.append(_read_file(one, work, claimed))
    require_building([file.model for file in files])
    files = _aligned(files)
    projects = [project for file in files for project in file.projects]
    roofs = Roofscape([e for model, doubtful in projects for e in model.elements if e.id not in doubtful.panels])
    models = [joined([with_rooftop_plant(*project, roofs) for project in file.projects]) for file in files]
    model = with_zones_as_spaces(federated(models))
    own = (finding for file in files for finding in file.findings)
    return replace(model, findings=(*own, *omissions(model.left_out), *model.findings))


def _read_file(source: Source, work: Iterator[Callable[[], object]], claimed: Sequence[str]) -> _File:
    relations, projects, findings = Relations(source), [], []
    for seen, products in by_project(source, products_of(source.records), relations):
        projects.append(Reading(seen, products, relations, claimed).read(work))
        findings += check_size(seen, projects[-1][0].elements)
    if len(projects) > 1:
        message = say(
            "{file} holds {count} projects. Each was read in its own units.", file=source.name, count=len(projects)
        )
        findings.append(Finding("info", message, kind="several_projects"))
    if source.older:
        message = say(
            "{file} is {older}. It was read as IFC2X3, and a copy with loads is marked as that.",
            file=source.name,
            older=source.older,
        )
        findings.append(Finding("info", message, kind="older_schema"))
    return _File(source, projects, findings)


def _aligned(files: Sequence[_File]) -> list[_File]:
    """Each must lie on the first, or on what lies on that, in whatever order they are given."""
    done, waiting = {0: files[0]}, dict(enumerate(files[1:], 1))
    while waiting:
        base, refusals = joined([file.model for file in done.values()]), []
        for place, file in waiting.items():
            try:
                done[place] = _put_on(base, files[0].source, file)
            except InputError as refusal:
                refusals.append(refusal)
        if len(refusals) == len(waiting):
            raise refusals[0]
        waiting = {place: file for place, file in waiting.items() if place not in done}
    return [done[place] for place in sorted(done)]


def _put_on(base: Model, first: Source, file: _File) -> _File:
    points = [group for _, doubtful in file.projects for group in doubtful.points.values()]
    matrix, findings = alignment(base, file.model, points, (map_conversion(first), map_conversion(file.source)))
    projects = [(placed(model, matrix), placed_doubtful(doubtful, matrix)) for model, doubtful in file.projects]
    return _File(file.source, projects, (*file.findings, *findings))
