"""From a model and a project to a result, in memory."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

from bimloads.audit import audit
from bimloads.beside import Beside, jobs_put_off
from bimloads.building.building import Building
from bimloads.building.findings import Finding
from bimloads.building.model import Model
from bimloads.codes.code import Job
from bimloads.geometry import vec2
from bimloads.ifc.ahead import Opened
from bimloads.ifc.read import read_model
from bimloads.ifc.source import Source
from bimloads.layout.gravity.patterns import unpatterned
from bimloads.loads import unconfirmed
from bimloads.loads.assemble import Measured, assemble
from bimloads.loads.drafts import Loading
from bimloads.loads.extremes import envelope
from bimloads.loads.findings import ranked, with_findings
from bimloads.loads.result import LoadModel
from bimloads.loads.summarise import DECIMALS, summarise
from bimloads.loads.summary import BuildingSummary
from bimloads.loads.totals import centre_in_plan
from bimloads.pipeline.combining import combined, with_lightest, without_taken
from bimloads.pipeline.sources import ModelFile, further_files, sources_of
from bimloads.progress import Progress, silent, within
from bimloads.project.inputs import inputs_of
from bimloads.project.parse import chosen_code, code_settings
from bimloads.project.schema import Project, corrections_of, options_of
from bimloads.survey import FIRST_PREPARATIONS, PREPARATIONS, survey
from bimloads.survey.given import as_given

_PATIENCE = 2.0
"""In s. Checks that were put off would slow the mesher, but nobody should wait longer to hear of a slip."""


@dataclass(frozen=True)
class Inspection:
    """What was found in a model, before any code is applied."""

    building: BuildingSummary
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Surveyed:
    """The first file, the model read from all, and the building found in that."""

    source: Source
    model: Model
    building: Building


def inspect_model(
    model: ModelFile,
    project: Project | None = None,
    *,
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> Inspection:
    """Survey a model. No site data is needed; a project's corrections apply."""
    building = read_and_survey(model, project or Project(), progress, with_models=with_models).building
    return Inspection(summarise(building), ranked(building.findings))


def calculate(
    model: ModelFile,
    project: Project,
    *,
    code: str | None = None,
    with_models: Sequence[ModelFile] = (),
    progress: Progress = silent,
) -> LoadModel:
    """The loads and combinations of a model under `code`, or else under the project's code. Writes nothing."""
    check_site(project, code)
    surveyed = read_and_survey(model, project, within(progress, 0.0, 0.7), with_models=with_models)
    return load_and_audit(surveyed, project, code, within(progress, 0.7, 1.0))


def check_site(project: Project, code: str | None) -> None:
    """Ask for missing site values before the slow part."""
    code_settings(project, chosen_code(project, code))


def read_and_survey(
    model: ModelFile,
    project: Project,
    progress: Progress = silent,
    meanwhile: Sequence[Callable[[], object]] = (),
    *,
    with_models: Sequence[ModelFile] = (),
) -> Surveyed:
    """Read and survey a model. If it is meshed in this process, some of `meanwhile` is done during that."""
    progress("Reading the model", 0.0)
    source, *others = sources_of([model, *further_files(project, with_models)])
    claimed = [entry.match for entry in project.elements]
    meshing = model.meshing if isinstance(model, Opened) else None
    if meshing and not others and not claimed:
        progress("Meshing the model", 0.2)
        read = meshing.result(FIRST_PREPARATIONS, _PATIENCE)
    else:
        if meshing:
            meshing.cancel()
        work = chain(PREPARATIONS, meanwhile, jobs_put_off())
        read = read_model(source, within(progress, 0.1, 0.5), work, others=others, claimed=claimed)
    return Surveyed(source, read, survey(read, corrections_of(project), within(progress, 0.5, 1.0)))


def survey_building(model: ModelFile, project: Project | None = None, progress: Progress = silent) -> Building:
    """The building in a model."""
    return read_and_survey(model, project or Project(), progress).building


def load_and_audit(
    surveyed: Surveyed, project: Project, code: str | None = None, progress: Progress = silent
) -> LoadModel:
    """Apply a code, and hold the result against the model's meshes."""
    result = load_building(surveyed.building, project, code, within(progress, 0.0, 0.9))
    progress("Auditing the result", 0.9)
    return with_findings(result, audit_findings(result, surveyed, project))


def audit_findings(result: LoadModel, surveyed: Surveyed, project: Project) -> tuple[Finding, ...]:
    """What the second witness has to say."""
    return audit(as_given(surveyed.model, corrections_of(project)), result)


def load_building(
    building: Building, project: Project, code: str | None = None, progress: Progress = silent
) -> LoadModel:
    """Apply a code to a surveyed building."""
    standard = chosen_code(project, code)
    job = Job(building, code_settings(project, standard), options_of(project))
    loading, measured = Loading(), Measured(building)
    *others, wind = standard.parts
    with Beside(partial(wind, job)) as blown:
        for done, part in enumerate(others):
            progress("Laying out the loads", 0.6 * done / len(standard.parts))
            loading += part(job)
        loading += blown.result(measured.jobs_ahead(loading.cases))
    progress("Combining the cases", 0.6)
    loading = without_taken(loading, project.actions)
    scheme = with_lightest(standard.scheme(loading.cases, job.settings, job.options), loading.cases, project.actions)
    loading += scheme.notes + Loading(findings=unpatterned(loading.cases, job.options.imposed))
    surfaces, cases = assemble(building, loading.cases, scheme.actions, measured)
    combinations = combined(scheme, cases, project.combinations)
    result = LoadModel(
        code=standard.key,
        code_title=standard.title,
        code_editions=standard.editions,
        building=summarise(building),
        inputs=inputs_of(project, standard.key, job.settings, building),
        reference=vec2(building.frame.to_world(centre_in_plan(building)).round(DECIMALS)),
        surfaces=surfaces,
        cases=cases,
        combinations=combinations.listed,
        envelope_combinations=combinations.envelopes,
        combination_rule=combinations.rule,
        envelope=envelope(cases, combinations.listed),
        derivation=loading.derivation,
        imposed=loading.imposed,
        cladding=loading.cladding,
        unconfirmed=unconfirmed.listed(loading.unconfirmed),
        account=loading.account,
        elsewhere=tuple(sorted(building.elsewhere)),
    )
    findings = (*building.findings, *loading.findings, *combinations.findings, *unconfirmed.told(result.unconfirmed))
    return with_findings(result, findings)
