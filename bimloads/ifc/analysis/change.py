"""What must change in a file, whether it is text or open in IfcOpenShell."""

from dataclasses import dataclass

from bimloads.building.findings import Finding
from bimloads.ifc.records import Record
from bimloads.ifc.scan import Mask
from bimloads.ifc.sheet import Sheet


@dataclass(frozen=True)
class Edit:
    """A new value for one attribute of someone else's record."""

    record: Record
    position: int
    value: str
    """STEP text: a reference, a list of them, or $."""


@dataclass(frozen=True)
class Change:
    """Records to remove, to edit and to add."""

    removed: Mask
    edits: tuple[Edit, ...]
    added: Sheet
    findings: tuple[Finding, ...]
