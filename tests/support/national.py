"""Running RSAEEP, SIA and NBR, and reading their results."""

from bimloads import NamedCase, combine_cases, parse_project
from bimloads.codes.code import Job
from bimloads.codes.registry import find_code
from bimloads.pipeline import load_building, survey_building
from bimloads.project.parse import code_settings
from bimloads.project.schema import options_of
from samples.builder import Builder
from tests.gravity.jobs import sample

SITES = {
    "rsaeep": {"district": "Bragança", "wind_zone": "B", "roughness": "II"},
    "sia": {"q_p0": 0.9, "terrain": "III", "altitude_correction": -200},
    "nbr": {"v0": 34, "terrain": "IV", "s3": 1.0},
}


class Standard:
    """One code on its usual site. Keyword arguments are its settings; `tables` are the project file's others."""

    def __init__(self, key):
        self.key = key

    def project(self, altitude=600, tables=None, **settings):
        own = {key: value for key, value in (SITES[self.key] | settings).items() if value is not None}
        return parse_project({"code": self.key, "site": {"altitude": altitude}, self.key: own, **(tables or {})})

    def job(self, building, **settings):
        project = self.project(**settings)
        return Job(building, code_settings(project, find_code(self.key)), options_of(project))

    def loaded(self, model, **settings):
        """The result for a sample's name, a `Builder` or a surveyed building."""
        project = self.project(**settings)
        if isinstance(model, Builder):
            model = survey_building(model.to_bytes(), project)
        return load_building(sample(model) if isinstance(model, str) else model, project)

    def combined(self, cases, actions=(), **settings):
        """The factors of each combination, by kind, of cases given as (id, action, category)."""
        project = self.project(tables={"actions": list(actions)}, **settings)
        found = {}
        for combination in combine_cases([NamedCase(*case) for case in cases], project):
            found.setdefault(combination.kind, []).append(combination.factors)
        return found


def box(*args, **kwargs):
    """A surveyed rectangular building, with its ridge along x."""
    model = Builder()
    model.building(*args, **kwargs)
    return survey_building(model.to_bytes())


def step(result, symbol):
    """The one value that a symbol has in the derivation."""
    [value] = {round(line.value, 9) for line in result.derivation if line.symbol == symbol}
    return value


def imposed_by_use(result, use):
    """The distinct imposed loads in kN/m² on the surfaces of a use."""
    loads = [load for case in result.cases if case.action == "imposed" for load in case.loads]
    return sorted({load.value for load in loads if load.use == use and load.surface})
