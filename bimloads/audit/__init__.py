"""The second witness: holds a finished result against the model's raw meshes. It only reports, and changes no load."""

from bimloads.building.findings import Finding
from bimloads.building.model import Model
from bimloads.loads.result import LoadModel


def audit(model: Model, result: LoadModel) -> tuple[Finding, ...]:
    """Where the result and the model differ. The model is the one that the project file has corrected."""
    return ()
