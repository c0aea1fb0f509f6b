"""From a model and a project to a take-down."""

from collections.abc import Sequence

from bimloads.building.building import Building
from bimloads.building.model import Model
from bimloads.codes.code import Job
from bimloads.loads.result import LoadModel
from bimloads.loads.storeys import StoreyReduction
from bimloads.pipeline.calculate import check_site, load_and_audit, read_and_survey
from bimloads.pipeline.sources import ModelFile
from bimloads.progress import Progress, silent, within
from bimloads.project.parse import chosen_code, code_settings
from bimloads.project.schema import Project, corrections_of, options_of
from bimloads.survey.given import as_given
from bimloads.takedown.following import follow_loads
from bimloads.takedown.result import Takedown
from bimloads.text import say


def take_down(
    model: ModelFile,
    project: Project,
    *,
    code: str | None = None,
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> Takedown:
    """The load on each column and bearing wall, by the tributary method: no stiffness analysis. Writes nothing."""
    check_site(project, code)
    surveyed = read_and_survey(model, project, within(progress, 0.0, 0.5), with_models=with_models)
    result = load_and_audit(surveyed, project, code, within(progress, 0.5, 0.7))
    progress("Following the loads to the ground", 0.7)
    return take_down_result(surveyed.model, surveyed.building, result, project)


def take_down_result(model: Model, building: Building, result: LoadModel, project: Project) -> Takedown:
    """The same, for a building that has its loads."""
    standard = chosen_code(project, result.code)
    reduction = StoreyReduction(say("No reduction for the number of storeys is made under this code."))
    if standard.storey_reduction:
        job = Job(building, code_settings(project, standard), options_of(project))
        reduction = standard.storey_reduction(job, result.cases)
    return follow_loads(as_given(model, corrections_of(project)), building, result, reduction, project.takedown)
