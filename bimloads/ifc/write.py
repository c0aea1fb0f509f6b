"""Write a result into an IFC model as a structural analysis model, in place of any that we wrote before."""

from typing import TYPE_CHECKING

from bimloads.building.findings import Finding
from bimloads.ifc.analysis.graph import change_for
from bimloads.ifc.analysis.splice import spliced
from bimloads.ifc.sheet import MARK
from bimloads.ifc.source import Source, source_from_bytes
from bimloads.loads.result import LoadModel

if TYPE_CHECKING:
    import ifcopenshell


def with_loads(source: Source, result: LoadModel) -> tuple[bytes, tuple[Finding, ...]]:
    """The architect's bytes with our records appended. Equal input, and our own output, give equal bytes."""
    change = change_for(source, result)
    return spliced(source, change), change.findings


def write_loads(file: "ifcopenshell.file", result: LoadModel) -> tuple[Finding, ...]:
    """The same for an open file. It is part of the file's transaction, if one is running, and an error undoes it."""
    from bimloads.ifc.analysis.live import apply

    source = source_from_bytes(file.to_string().encode(), "The open model")
    change = change_for(source, result)
    apply(file, source.records, change)
    return change.findings


def written_members(file: "ifcopenshell.file") -> list["ifcopenshell.entity_instance"]:
    """The panels and lines of ours in an open file.

    Call it before and after `write_loads`. A member whose `id()` is in both lists was not touched, and no new member
    takes the id of a removed one.
    """
    return [item for item in file.by_type("IfcStructuralMember") if str(item.GlobalId).startswith(MARK)]
