"""A surveyed building."""

from dataclasses import dataclass

from bimloads.building.envelope import Body
from bimloads.building.findings import Finding
from bimloads.building.interior import Barrier, Floor, Mass, Space, Use
from bimloads.building.model import LeftOut, Storey
from bimloads.geometry import Frame, Vec2


@dataclass(frozen=True)
class Building:
    """All that a design code may know of a model.

    Coordinates are in `frame`, which lies at the building and along its walls, so that neither map coordinates nor a
    turned model change a load. z is the model's own.
    """

    name: str
    frame: Frame
    north: Vec2
    """Unit vector towards true north."""
    north_known: bool
    """False where neither the model nor the project file gives north, and the model's +y stands in."""
    use: Use
    use_evidence: str
    bodies: tuple[Body, ...]
    storeys: tuple[Storey, ...] = ()
    """Lowest first."""
    spaces: tuple[Space, ...] = ()
    floors: tuple[Floor, ...] = ()
    barriers: tuple[Barrier, ...] = ()
    masses: tuple[Mass, ...] = ()
    findings: tuple[Finding, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    """Every product with a body that has no mass."""
    north_angle: float = 0.0
    """True north in the model, in degrees anticlockwise from its +y."""
    north_evidence: str = ""
    """What in the model gave it."""
    further: tuple[str, ...] = ()
    """The names of the files that were read with the first."""
    elsewhere: frozenset[str] = frozenset()
    """The elements that only those have."""
